//! The main loop: takes messages, carries out effects, and draws when something has changed.

use std::io::{self, IsTerminal};
use std::path::Path;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use ratatui::buffer::Buffer;

use super::shared::{Cause, Message, Shared};
use super::terminal::{Stopping, Terminal};
use super::{ending, renewal, workers};
use crate::tui::screen;
use crate::tui::state::{Effect, Navigator};

/// Frames that no key asked for stay under this many bytes a second, and this far apart.
const BYTES_PER_SECOND: f64 = 14_000.0;
const FRAME_GAP: Duration = Duration::from_millis(50);
/// How often an idle navigator looks whether its terminal is still there: a hang-up need not bring a signal.
/// The spec file is looked at as often.
const WATCH: Duration = Duration::from_secs(1);

pub fn run(navigator: Navigator) -> io::Result<()> {
    let (sender, messages) = mpsc::channel();
    let mouse = navigator.preferences.mouse;
    let shared = Shared::new(navigator, sender);
    ending::prepare(&shared)?;
    workers::start_signals(&shared)?;
    let terminal = match Terminal::take(mouse) {
        // A signal was waiting already, and the ending has given the terminal up.
        Err(_) if shared.is_ending() => ending::stand_by(),
        taken => taken?,
    };
    let mut host = Host { shared: shared.clone(), terminal, quiet_until: Instant::now() };
    shared.guard(|| match host.serve(&messages) {
        Ok(()) if shared.is_ending() => {}
        Ok(()) => ending::finish(&shared),
        Err(_) => shared.end(Cause::HangUp),
    });
    if shared.is_ending() {
        ending::stand_by();
    }
    Ok(())
}

struct Host {
    shared: Arc<Shared>,
    terminal: Terminal,
    /// No frame is drawn before this, unless a key asks for it.
    quiet_until: Instant,
}

impl Host {
    /// Returns when the user quits or the process is ending, and fails when the terminal does.
    fn serve(&mut self, messages: &Receiver<Message>) -> io::Result<()> {
        workers::start_keeper(&self.shared)?;
        workers::start_prover(&self.shared)?;
        let keyboard = workers::start_keyboard(&self.shared)?;
        let (mut is_stale, mut watched) = (false, Instant::now());
        self.shared.send(Message::Awaited);
        loop {
            let patience = if is_stale { self.quiet_until.saturating_duration_since(Instant::now()) } else { WATCH };
            let message = messages.recv_timeout(patience).ok();
            if self.shared.is_ending() {
                return Ok(());
            }
            match message {
                Some(Message::Input) => self.shared.handle_input(),
                Some(Message::Suspend) => self.terminal.suspend(Stopping::Process)?,
                Some(Message::Continued) => self.terminal.retake()?,
                Some(Message::Progress) => is_stale = true,
                None if !io::stdin().is_terminal() => return Err(io::ErrorKind::BrokenPipe.into()),
                Some(Message::Awaited) | None => {}
            }
            let is_asked_for = !matches!(message, Some(Message::Progress) | None);
            if watched.elapsed() >= WATCH {
                (is_stale, watched) = (self.shared.change(Navigator::watch) || is_stale, Instant::now());
            }
            if is_asked_for || (is_stale && Instant::now() >= self.quiet_until) {
                if !self.draw(is_asked_for)? {
                    return Ok(());
                }
                is_stale = false;
            }
            if matches!(message, Some(Message::Input)) {
                self.answer(&keyboard);
            }
            is_stale |= renewal::renew_if_due(&self.shared);
        }
    }

    /// Lets the keyboard's thread read on.
    fn answer(&self, keyboard: &Sender<bool>) {
        let is_typing = self.shared.navigator.lock().prompts.open().is_some();
        // If that thread is gone, it has set the ending going.
        let _ = keyboard.send(is_typing);
    }

    /// Draws a frame and carries out the effects that are due. False if one of them is to quit.
    fn draw(&mut self, is_asked_for: bool) -> io::Result<bool> {
        loop {
            let mut frame = Buffer::empty(self.terminal.area());
            let (cursor, effects, is_busy) = self.shared.change(|navigator| {
                navigator.settle();
                let layout = screen::draw(navigator, &mut frame);
                let cursor = layout.cursor;
                navigator.adopt(layout);
                let effects = navigator.effects.extract_if(.., |effect| !matches!(effect, Effect::Spawn(_)));
                (cursor, effects.collect::<Vec<_>>(), navigator.is_proving())
            });
            let bytes = self.terminal.show(frame, cursor)?;
            if is_busy {
                self.shared.wake_prover.notify_one();
            }
            if is_busy || !is_asked_for {
                self.quiet_until =
                    Instant::now() + FRAME_GAP.max(Duration::from_secs_f64(bytes as f64 / BYTES_PER_SECOND));
            }
            let is_screen_lost =
                effects.iter().any(|effect| matches!(effect, Effect::Suspend | Effect::Redraw | Effect::Edit(_)));
            for effect in effects {
                match effect {
                    Effect::Quit => return Ok(false),
                    Effect::Suspend => self.terminal.suspend(Stopping::Job)?,
                    Effect::Redraw => self.terminal.retake()?,
                    Effect::Copy(text) => self.terminal.copy(&text)?,
                    Effect::Spawn(job) => self.shared.start_job(job),
                    Effect::Edit(path) => self.edit(&path)?,
                }
            }
            if self.shared.is_ending() {
                return Ok(false);
            }
            if !is_screen_lost {
                return Ok(true);
            }
        }
    }

    fn edit(&mut self, path: &Path) -> io::Result<()> {
        let outcome = {
            let _keys_are_the_editors = self.shared.keyboard.lock();
            self.terminal.edit(path)?
        };
        self.shared.change(|navigator| match outcome {
            Ok(()) => navigator.edited(path),
            Err(problem) => {
                navigator.files.end_editing();
                navigator.complain(problem);
            }
        });
        Ok(())
    }
}
