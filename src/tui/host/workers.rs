//! The threads beside the main one. None is ever joined.

use std::io;
use std::sync::Arc;
use std::sync::mpsc::{self, Sender};

use parking_lot::{Mutex, MutexGuard};
use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGWINCH, SIGXFSZ};
use signal_hook::iterator::Signals;

use super::ending::{self, Cause};
use super::shared::{Message, Shared};
use super::{keyboard, terminal};
use crate::signals::is_ignored;
use crate::tui::keys::Decoder;
use crate::tui::state::{Delivery, Shift};

/// No less than a main thread has, which is what the kernel's bounds allow for.
const STACK: usize = 16 << 20;

fn start(shared: &Arc<Shared>, name: &str, work: impl FnOnce(&Shared) + Send + 'static) -> io::Result<()> {
    let (shared, builder) = (shared.clone(), std::thread::Builder::new().name(name.to_owned()).stack_size(STACK));
    builder.spawn(move || ending::guard(&shared, || work(&shared))).map(drop)
}

pub fn start_signals(shared: &Arc<Shared>) -> io::Result<()> {
    let heeded = [SIGHUP, SIGTERM, SIGINT, SIGQUIT, SIGTSTP].into_iter().filter(|&signal| !is_ignored(signal));
    let mut signals = Signals::new(heeded.chain([SIGCONT, SIGWINCH, SIGXFSZ]))?;
    start(shared, "signals", move |shared| {
        for signal in signals.forever() {
            match signal {
                SIGCONT => shared.send(Message::Continued),
                SIGTSTP => shared.send(Message::Suspend),
                SIGWINCH => shared.send(Message::Resized),
                // The write that went over a limit on file size fails, and says so.
                SIGXFSZ => {}
                // These are keys that were meant for the editor.
                SIGINT | SIGQUIT if terminal::is_with_editor() => {}
                _ => ending::perish(shared, Cause::Signal(signal)),
            }
        }
    })
}

pub fn start_prover(shared: &Arc<Shared>) -> io::Result<()> {
    start(shared, "prover", |shared| {
        let mut shift = None;
        loop {
            let mut navigator = shared.navigator.lock();
            shared.wake_prover.wait_while(&mut navigator, |navigator| !navigator.is_proving());
            let void = navigator.renew(&mut shift);
            MutexGuard::unlock_fair(navigator);
            drop(void);
            if let Some(report) = shift.as_mut().and_then(Shift::advance) {
                let old = shared.navigator.lock().receive(report);
                shared.send(Message::Progress);
                drop(old);
            }
        }
    })
}

/// After each message the thread waits for a word on the returned channel, so it never takes an editor's keys.
pub fn start_keyboard(shared: &Arc<Shared>) -> io::Result<Sender<()>> {
    let (go_on, permits) = mpsc::channel();
    start(shared, "keyboard", move |shared| {
        let mut decoder = Decoder::default();
        loop {
            let is_typing = shared.navigator.lock().prompts.open().is_some();
            let Ok(events) = keyboard::next_events(&mut decoder, is_typing, keyboard::receive) else {
                ending::perish(shared, Cause::HangUp)
            };
            shared.send(Message::Input(events));
            if permits.recv().is_err() {
                return;
            }
        }
    })?;
    Ok(go_on)
}

/// If no thread can be had the task is done here, as the user may be waiting for it to quit.
pub fn start_task(shared: &Arc<Shared>, task: Box<dyn FnOnce() -> Delivery + Send>) {
    let task = Arc::new(Mutex::new(Some(task)));
    let work =
        move |shared: &Shared| task.lock().take().into_iter().for_each(|task| shared.send(Message::Done(task())));
    if start(shared, "task", work.clone()).is_err() {
        work(shared);
    }
}
