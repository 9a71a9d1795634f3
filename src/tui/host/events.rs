//! The main loop: takes messages, carries out effects, and draws when something has changed.

use std::io::{self, IsTerminal};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use ratatui::buffer::Buffer;

use super::ending::{self, Cause};
use super::shared::{Message, Shared};
use super::terminal::{Stopping, Terminal};
use super::{renewal, workers};
use crate::store::Recovery;
use crate::tui::state::{Effect, Navigator};
use crate::tui::{input, screen};

/// Frames that no key asked for stay under this many bytes a second, and this far apart.
const BYTES_PER_SECOND: f64 = 14_000.0;
const FRAME_GAP: Duration = Duration::from_millis(50);
/// How often an idle navigator looks whether its terminal is still there: a hang-up need not bring a signal.
/// The spec file is looked at as often.
const WATCH: Duration = Duration::from_secs(1);

pub fn run(navigator: Navigator, recovery: Option<Recovery>) -> io::Result<()> {
    let (sender, messages) = mpsc::channel();
    let mouse = navigator.preferences.mouse;
    let shared = Arc::new(Shared::new(navigator, recovery, sender));
    ending::keep_panics();
    workers::start_signals(&shared)?;
    let mut host = Host { shared: shared.clone(), terminal: Terminal::take(mouse)?, quiet_until: Instant::now() };
    ending::guard(&shared, || {
        if host.serve(&messages).is_err() {
            ending::perish(&shared, Cause::HangUp);
        }
    });
    ending::finish(&shared);
    Ok(())
}

struct Host {
    shared: Arc<Shared>,
    terminal: Terminal,
    /// No frame is drawn before this, unless a key asks for it.
    quiet_until: Instant,
}

impl Host {
    /// Returns when the user quits, and fails when the terminal does.
    fn serve(&mut self, messages: &Receiver<Message>) -> io::Result<()> {
        self.draw(false)?;
        workers::start_prover(&self.shared)?;
        let keyboard = workers::start_keyboard(&self.shared)?;
        let (mut is_stale, mut watched) = (false, Instant::now());
        loop {
            let patience = if is_stale { self.quiet_until.saturating_duration_since(Instant::now()) } else { WATCH };
            let (mut is_asked_for, mut is_input) = (false, false);
            match messages.recv_timeout(patience) {
                Ok(Message::Input(events)) => {
                    let mut navigator = self.shared.navigator.lock();
                    events.into_iter().for_each(|event| input::handle(&mut navigator, event));
                    (is_asked_for, is_input) = (true, true);
                }
                Ok(Message::Resized) => is_asked_for = true,
                Ok(Message::Suspend) => {
                    self.terminal.suspend(Stopping::Process)?;
                    is_asked_for = true;
                }
                Ok(Message::Continued) => {
                    self.terminal.retake()?;
                    is_asked_for = true;
                }
                Ok(Message::Progress) => is_stale = true,
                Ok(Message::Done(deliver)) => {
                    let mut navigator = self.shared.navigator.lock();
                    (is_asked_for, is_stale) = (navigator.wait.is_on(), true);
                    deliver(&mut navigator);
                    input::catch_up(&mut navigator);
                }
                Err(_) if !io::stdin().is_terminal() => return Err(io::ErrorKind::BrokenPipe.into()),
                Err(_) => {}
            }
            if watched.elapsed() >= WATCH {
                (is_stale, watched) = (self.shared.navigator.lock().watch() || is_stale, Instant::now());
            }
            if is_asked_for || (is_stale && Instant::now() >= self.quiet_until) {
                if !self.draw(is_asked_for)? {
                    return Ok(());
                }
                is_stale = self.renew_if_due()?;
            }
            if is_input {
                keyboard.send(()).map_err(io::Error::other)?;
            }
        }
    }

    /// Returns only if the process is still the same, and says whether the screen is then to be drawn anew.
    fn renew_if_due(&mut self) -> io::Result<bool> {
        let mut navigator = self.shared.navigator.lock();
        if !navigator.take_renewal() {
            return Ok(false);
        }
        let Err(why) = renewal::renew(&mut navigator, self.shared.recovery.as_ref());
        self.shared.recovery.iter().for_each(Recovery::discard);
        navigator
            .complain(format!("The memory of earlier searches is not freed: {why}. To free it, save and start again."));
        drop(navigator);
        self.terminal.retake().map(|()| true)
    }

    /// Draws a frame and carries out the effects that are due. False if one of them is to quit.
    fn draw(&mut self, is_asked_for: bool) -> io::Result<bool> {
        loop {
            let mut frame = Buffer::empty(self.terminal.area());
            let mut navigator = self.shared.navigator.lock();
            navigator.settle();
            let layout = screen::draw(&navigator, &mut frame);
            let cursor = layout.cursor;
            navigator.adopt(layout);
            let (effects, is_busy) = (std::mem::take(&mut navigator.effects), navigator.is_proving());
            drop(navigator);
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
                    Effect::Spawn(task) => workers::start_task(&self.shared, task),
                    Effect::Edit(path) => {
                        let outcome = self.terminal.edit(&path)?;
                        let mut navigator = self.shared.navigator.lock();
                        outcome
                            .and_then(|()| navigator.edited(&path))
                            .unwrap_or_else(|problem| navigator.complain(problem));
                    }
                }
            }
            if !is_screen_lost {
                return Ok(true);
            }
        }
    }
}
