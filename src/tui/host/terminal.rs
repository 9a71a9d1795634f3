//! Takes the terminal, lends it to the shell or an editor, and gives it back. It asks it nothing.

use std::io::{self, Write};
use std::path::Path;
use std::process::Command;
use std::sync::atomic::{AtomicBool, Ordering};

use crossterm::clipboard::CopyToClipboard;
use parking_lot::Mutex;
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use rustix::process::{Signal, kill_current_process_group};
use rustix::termios::{self, OptionalActions, SpecialCodeIndex, Termios};
use serde::{Deserialize, Serialize};
use signal_hook::consts::SIGTSTP;

use super::environment::variable;
use super::paint::Painter;
use super::palette::Palette;
use crate::signals::unhandled;

/// The alternate screen, no cursor, no wrapping, bracketed paste, and a keypad that sends its characters.
const ENTER: &str = "\x1b[?1049h\x1b[?25l\x1b[?7l\x1b[?2004h\x1b>";
/// Clicks and the wheel only: reports of mere motion would keep a link busy.
const MOUSE: &str = "\x1b[?1000h\x1b[?1006h";
const LEAVE: &str = "\x1b[?1006l\x1b[?1000l\x1b[?2004l\x1b[?7h\x1b[m\x1b[?1049l\x1b[?25h";
/// More than any display has; a larger size would only cost memory.
const LARGEST: (u16, u16) = (1000, 500);

/// While the terminal is taken, the modes that it is to get back.
static LENT: Mutex<Option<Modes>> = Mutex::new(None);
static IS_GIVEN_UP: AtomicBool = AtomicBool::new(false);
static IS_WITH_EDITOR: AtomicBool = AtomicBool::new(false);

/// What making a terminal raw changes, in a form that can be passed to another process.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Modes {
    /// For input, output, control and the line.
    flags: [libc::tcflag_t; 4],
    /// The bytes and the time that a read waits for.
    waits: [u8; 2],
}

impl Modes {
    fn of(termios: &Termios) -> Self {
        let Termios { input_modes, output_modes, control_modes, local_modes, special_codes, .. } = termios;
        Self {
            flags: [input_modes.bits(), output_modes.bits(), control_modes.bits(), local_modes.bits()],
            waits: [special_codes[SpecialCodeIndex::VMIN], special_codes[SpecialCodeIndex::VTIME]],
        }
    }

    fn set(self) -> io::Result<()> {
        let (mut termios, [input, output, control, local]) = (termios::tcgetattr(io::stdin())?, self.flags);
        termios.input_modes = termios::InputModes::from_bits_retain(input);
        termios.output_modes = termios::OutputModes::from_bits_retain(output);
        termios.control_modes = termios::ControlModes::from_bits_retain(control);
        termios.local_modes = termios::LocalModes::from_bits_retain(local);
        [termios.special_codes[SpecialCodeIndex::VMIN], termios.special_codes[SpecialCodeIndex::VTIME]] = self.waits;
        Ok(termios::tcsetattr(io::stdin(), OptionalActions::Now, &termios)?)
    }
}

/// Ctrl-Z stops the whole job, as the terminal would; a signal stops only the process that it was sent to.
pub enum Stopping {
    Job,
    Process,
}

pub struct Terminal {
    painter: Painter,
    mouse: bool,
}

fn send(text: &str) -> io::Result<()> {
    let mut output = io::stdout().lock();
    output.write_all(text.as_bytes()).and_then(|()| output.flush())
}

/// Errors are ignored, as the terminal may be gone.
fn restore() {
    let lent = LENT.lock().take();
    if let Some(modes) = lent {
        let _ = modes.set();
        let _ = send(LEAVE);
    }
}

/// The same, and no thread takes it again.
pub fn restore_for_good() {
    IS_GIVEN_UP.store(true, Ordering::SeqCst);
    restore();
}

pub fn lent_modes() -> Option<Modes> {
    *LENT.lock()
}

/// The process before this one has left the terminal taken.
pub fn inherit(modes: Option<Modes>) {
    *LENT.lock() = modes;
}

/// It is never cooked in between, which would turn an Enter that is typed just then into another key.
fn make_raw() -> io::Result<()> {
    let (mut lent, mut termios) = (LENT.lock(), termios::tcgetattr(io::stdin())?);
    if IS_GIVEN_UP.load(Ordering::SeqCst) {
        return Err(io::ErrorKind::BrokenPipe.into());
    }
    lent.get_or_insert(Modes::of(&termios));
    termios.make_raw();
    Ok(termios::tcsetattr(io::stdin(), OptionalActions::Now, &termios)?)
}

pub fn is_with_editor() -> bool {
    IS_WITH_EDITOR.load(Ordering::SeqCst)
}

impl Terminal {
    pub fn take(mouse: bool) -> io::Result<Self> {
        let mut terminal = Self { painter: Painter::new(Palette::detect(variable)), mouse };
        terminal.retake()?;
        Ok(terminal)
    }

    /// Sets every mode anew, as someone else may have changed them. The next frame is drawn whole.
    pub fn retake(&mut self) -> io::Result<()> {
        make_raw()?;
        self.painter.forget();
        send(&[ENTER, if self.mouse { MOUSE } else { "" }].concat())
    }

    /// A terminal that gives no size is taken for the classic one.
    pub fn area(&self) -> Rect {
        let size = crossterm::terminal::window_size().ok().filter(|size| size.columns > 0 && size.rows > 0);
        size.map_or(Rect::new(0, 0, 80, 24), |size| {
            Rect::new(0, 0, size.columns.min(LARGEST.0), size.rows.min(LARGEST.1))
        })
    }

    /// Returns how many bytes it took.
    pub fn show(&mut self, frame: Buffer, cursor: Option<Position>) -> io::Result<usize> {
        let changes = self.painter.paint(frame, cursor);
        if lent_modes().is_some() {
            send(&changes)?;
        }
        Ok(changes.len())
    }

    pub fn copy(&self, text: &str) -> io::Result<()> {
        crossterm::execute!(io::stdout(), CopyToClipboard::to_clipboard_from(text))
    }

    /// Returns when the shell continues the job.
    pub fn suspend(&mut self, stopping: Stopping) -> io::Result<()> {
        restore();
        // Unlike SIGSTOP, this does nothing where there is no shell to continue the job.
        unhandled(SIGTSTP, || match stopping {
            Stopping::Job => Ok(kill_current_process_group(Signal::TSTP)?),
            Stopping::Process => signal_hook::low_level::raise(SIGTSTP),
        })?;
        self.retake()
    }

    /// The inner error says why the editor failed.
    pub fn edit(&mut self, path: &Path) -> io::Result<Result<(), String>> {
        let editor = variable("VISUAL").or_else(|| variable("EDITOR")).unwrap_or_else(|| "vi".to_owned());
        restore();
        IS_WITH_EDITOR.store(true, Ordering::SeqCst);
        // The variable may hold flags, so a shell reads it; the path is only ever an argument.
        let run = || Command::new("sh").args(["-c", &format!("{editor} \"$1\""), "sh"]).arg(path).status();
        // Ctrl-Z in the editor must stop this process too.
        let status = unhandled(SIGTSTP, run);
        self.retake()?;
        IS_WITH_EDITOR.store(false, Ordering::SeqCst);
        Ok(match status {
            Ok(status) if status.success() => Ok(()),
            Ok(status) if status.code() == Some(127) => Err(format!("There is no editor `{editor}`; set $EDITOR.")),
            Ok(status) => Err(format!("The editor `{editor}` failed ({status}).")),
            Err(error) => Err(format!("Cannot start the editor `{editor}`: {error}.")),
        })
    }
}
