//! The threads beside the main one, and what they share with it. None is ever joined.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Sender};

use crossterm::event::Event;
use parking_lot::{Condvar, Mutex, MutexGuard};

use super::ending::{self, Cause};
use super::keyboard::Keyboard;
use crate::store::Recovery;
use crate::tui::state::{Delivery, Navigator};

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
    /// Whether the prover has worked since the last frame, so that one message serves for many slices.
    pub has_progressed: AtomicBool,
    sender: Sender<Message>,
}

impl Shared {
    pub fn new(navigator: Navigator, recovery: Option<Recovery>, sender: Sender<Message>) -> Self {
        Self {
            navigator: Mutex::new(navigator),
            recovery,
            wake_prover: Condvar::new(),
            has_progressed: false.into(),
            sender,
        }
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
        let mut navigator = shared.navigator.lock();
        loop {
            shared.wake_prover.wait_while(&mut navigator, |navigator| !navigator.session.prover.is_busy());
            navigator.advance();
            if !shared.has_progressed.swap(true, Ordering::Relaxed) {
                shared.send(Message::Progress);
            }
            MutexGuard::bump(&mut navigator);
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
