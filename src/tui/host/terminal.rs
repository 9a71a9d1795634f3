//! Takes the terminal, lends it to the shell or an editor, and gives it back. It asks it nothing.

use std::io::{self, Write};
use std::path::Path;
use std::process::Command;
use std::sync::atomic::{AtomicBool, Ordering};

use crossterm::clipboard::CopyToClipboard;
use crossterm::terminal::{disable_raw_mode, enable_raw_mode};
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use rustix::process::{Signal, kill_current_process_group};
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

static IS_TAKEN: AtomicBool = AtomicBool::new(false);
static IS_WITH_EDITOR: AtomicBool = AtomicBool::new(false);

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
pub fn restore() {
    if IS_TAKEN.swap(false, Ordering::SeqCst) {
        let _ = disable_raw_mode();
        let _ = send(LEAVE);
    }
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
        IS_TAKEN.store(true, Ordering::SeqCst);
        disable_raw_mode().and_then(|()| enable_raw_mode())?;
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
        if IS_TAKEN.load(Ordering::SeqCst) {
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
