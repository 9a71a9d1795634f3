//! The threads beside the main one, and what they share with it. None is ever joined.

use std::io;
use std::sync::Arc;
use std::sync::mpsc::{self, Sender};

use crossterm::event::Event;
use parking_lot::{Condvar, Mutex, MutexGuard};

use super::ending::{self, Cause};
use super::keyboard::Keyboard;
use crate::store::Recovery;
use crate::tui::state::{Delivery, Navigator, Shift};

/// No less than a main thread has, which is what the kernel's bounds allow for.
const STACK: usize = 16 << 20;

pub enum Message {
    Input(Vec<Event>),
    /// The process was stopped, and others have had the terminal.
    Continued,
    Progress,
    Done(Delivery),
}

pub struct Shared {
    pub navigator: Mutex<Navigator>,
    pub recovery: Option<Recovery>,
    pub wake_prover: Condvar,
    sender: Sender<Message>,
}

impl Shared {
    pub fn new(navigator: Navigator, recovery: Option<Recovery>, sender: Sender<Message>) -> Self {
        Self { navigator: Mutex::new(navigator), recovery, wake_prover: Condvar::new(), sender }
    }

    /// Once the main loop has ended, nobody needs to be told.
    pub fn send(&self, message: Message) {
        let _ = self.sender.send(message);
    }
}

pub fn start(shared: &Arc<Shared>, name: &str, work: impl FnOnce(&Shared) + Send + 'static) -> io::Result<()> {
    let (shared, builder) = (shared.clone(), std::thread::Builder::new().name(name.to_owned()).stack_size(STACK));
    builder.spawn(move || ending::guard(&shared, || work(&shared))).map(drop)
}

pub fn start_prover(shared: &Arc<Shared>) -> io::Result<()> {
    start(shared, "prover", |shared| {
        let mut shift = None;
        loop {
            let mut navigator = shared.navigator.lock();
            shared.wake_prover.wait_while(&mut navigator, |navigator| !navigator.session.prover.is_busy());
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
        let mut keyboard = Keyboard::default();
        loop {
            let Ok(events) = keyboard.read() else { ending::perish(shared, Cause::HangUp) };
            shared.send(Message::Input(events));
            if permits.recv().is_err() {
                return;
            }
        }
    })?;
    Ok(go_on)
}

pub fn start_task(shared: &Arc<Shared>, task: Box<dyn FnOnce() -> Delivery + Send>) {
    if let Err(error) = start(shared, "task", |shared| shared.send(Message::Done(task()))) {
        shared.send(Message::Done(Box::new(move |navigator| {
            navigator.complain(format!("Cannot start a thread: {error}."))
        })));
    }
}
