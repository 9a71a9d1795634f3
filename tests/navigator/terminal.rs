//! A pseudo-terminal with a program in it, and the screen that its output makes.

use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Condvar, Mutex, Once};
use std::time::Duration;

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};
use rustix::process::{Pid, Signal, kill_process};
use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGXFSZ};

pub const BINARY: &str = env!("CARGO_BIN_EXE_sortilege");
/// Only a failing test waits this long.
pub const PATIENCE: Duration = Duration::from_secs(60);

pub struct Output {
    pub bytes: Vec<u8>,
    pub parser: vt100::Parser,
}

pub struct Terminal {
    pub child: Box<dyn Child + Send + Sync>,
    master: Box<dyn MasterPty + Send>,
    keys: Box<dyn Write + Send>,
    pub output: Arc<(Mutex<Output>, Condvar)>,
}

/// A script may start the tests with signals ignored, and their programs would inherit that. A handler is not
/// inherited, so with one that does nothing, those get the default action and this process stays as it was.
fn stop_passing_on_ignored_signals() {
    static DONE: Once = Once::new();
    DONE.call_once(|| {
        for signal in [SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGXFSZ] {
            // SAFETY: the struct is plain data, and the call only fills it.
            let action = unsafe {
                let mut action: libc::sigaction = std::mem::zeroed();
                libc::sigaction(signal, std::ptr::null(), &mut action);
                action.sa_sigaction
            };
            if action == libc::SIG_IGN {
                signal_hook::flag::register(signal, Arc::default()).unwrap();
            }
        }
    });
}

/// A command with a home of its own, default signals, and nothing of the user's environment but the path.
pub fn command(program: &str, home: &Path) -> CommandBuilder {
    stop_passing_on_ignored_signals();
    let mut command = CommandBuilder::new(program);
    command.env_clear();
    command.env("PATH", std::env::var_os("PATH").unwrap_or_default());
    command.env("HOME", home);
    command.env("TERM", "xterm-256color");
    command.env("LANG", "C.UTF-8");
    command.cwd(home);
    command
}

pub fn recoveries(home: &Path) -> Vec<PathBuf> {
    let entries = home.join(".local/state/sortilege").read_dir().into_iter().flatten().flatten();
    entries
        .filter(|entry| entry.file_name().to_string_lossy().starts_with("recovery"))
        .map(|entry| entry.path())
        .collect()
}

impl Terminal {
    pub fn navigator(home: &Path, arguments: &[&str], size: (u16, u16)) -> Self {
        let mut command = command(BINARY, home);
        command.args(arguments);
        Self::start(command, size)
    }

    pub fn start(command: CommandBuilder, (cols, rows): (u16, u16)) -> Self {
        let pair = native_pty_system().openpty(PtySize { cols, rows, ..PtySize::default() }).unwrap();
        let child = pair.slave.spawn_command(command).unwrap();
        let output = Output {
            bytes: Vec::new(),
            parser: vt100::Parser::new(rows.try_into().unwrap(), cols.try_into().unwrap(), 0),
        };
        let output = Arc::new((Mutex::new(output), Condvar::new()));
        let (mut reader, shared) = (pair.master.try_clone_reader().unwrap(), output.clone());
        std::thread::spawn(move || {
            let mut chunk = [0; 1 << 16];
            while let Ok(length @ 1..) = reader.read(&mut chunk) {
                let mut output = shared.0.lock().unwrap();
                output.bytes.extend(&chunk[..length]);
                output.parser.process(&chunk[..length]);
                shared.1.notify_all();
            }
        });
        Self { child, keys: pair.master.take_writer().unwrap(), master: pair.master, output }
    }

    pub fn send(&mut self, keys: &str) -> &mut Self {
        self.keys.write_all(keys.as_bytes()).unwrap();
        self
    }

    #[track_caller]
    pub fn until(&mut self, what: &str, mut holds: impl FnMut(&Output) -> bool) -> &mut Self {
        let (output, wait) =
            self.output.1.wait_timeout_while(self.output.0.lock().unwrap(), PATIENCE, |output| !holds(output)).unwrap();
        let screen = wait.timed_out().then(|| output.parser.screen().contents());
        drop(output);
        assert!(screen.is_none(), "waited in vain for {what}, with this screen:\n{}", screen.unwrap_or_default());
        self
    }

    #[track_caller]
    pub fn shows(&mut self, text: &str) -> &mut Self {
        self.until(text, |output| output.parser.screen().rows(0, u16::MAX).any(|row| row.contains(text)))
    }

    pub fn resize(&mut self, cols: u16, rows: u16) -> &mut Self {
        self.output.0.lock().unwrap().parser.screen_mut().set_size(rows.try_into().unwrap(), cols.try_into().unwrap());
        self.master.resize(PtySize { rows, cols, ..PtySize::default() }).unwrap();
        self
    }

    pub fn signal(&mut self, signal: Signal) -> &mut Self {
        kill_process(Pid::from_raw(self.child.process_id().unwrap() as i32).unwrap(), signal).unwrap();
        self
    }

    /// From now on every write of the program blocks, as behind a link that has gone silent.
    pub fn freeze(&mut self) -> &mut Self {
        let flags = rustix::fs::OFlags::RDWR | rustix::fs::OFlags::NOCTTY;
        let device = rustix::fs::open(self.master.tty_name().unwrap(), flags, rustix::fs::Mode::empty()).unwrap();
        rustix::termios::tcflow(device, rustix::termios::Action::OOff).unwrap();
        self
    }

    /// Waits for the program to end, however it leaves the terminal, and gives its status.
    pub fn dies(&mut self) -> u32 {
        eventually("the program to end", || self.child.try_wait().unwrap()).exit_code()
    }

    pub fn bytes(&self) -> Vec<u8> {
        self.output.0.lock().unwrap().bytes.clone()
    }

    /// Waits for the program to end, checks that it left the terminal as it found it, and gives its status.
    pub fn ends(&mut self) -> u32 {
        let status = self.dies();
        self.until("the terminal to be restored", |Output { parser, .. }| {
            let screen = parser.screen();
            let has_mouse = screen.mouse_protocol_mode() != vt100::MouseProtocolMode::None;
            !(screen.alternate_screen() || screen.hide_cursor() || screen.bracketed_paste() || has_mouse)
        });
        assert!(
            format!("{:?}", self.master.get_termios().unwrap().local_flags).contains("ICANON"),
            "the terminal is still raw"
        );
        status
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        if let Ok(None) = self.child.try_wait() {
            let _ = self.child.kill();
        }
    }
}

#[track_caller]
pub fn eventually<T>(what: &str, mut look: impl FnMut() -> Option<T>) -> T {
    let pause = Duration::from_millis(10);
    let found = (0..PATIENCE.as_millis() / pause.as_millis()).find_map(|_| {
        std::thread::sleep(pause);
        look()
    });
    found.unwrap_or_else(|| panic!("waited in vain for {what}"))
}
