//! What the threads share: the state, and a channel to the main loop.

use std::sync::mpsc::Sender;

use crossterm::event::Event;
use parking_lot::{Condvar, Mutex};

use crate::store::Recovery;
use crate::tui::state::{Delivery, Navigator};

pub enum Message {
    Input(Vec<Event>),
    Resized,
    /// Another process has asked this one to stop for now.
    Suspend,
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
