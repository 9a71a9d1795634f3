//! Reads the terminal's input, and keeps the time for the decoder.

use std::io;
use std::time::Duration;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};
use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::io::Errno;

use crate::tui::keys::{Action, Decoder, Keymap, is_ctrl_c};

/// The keys in this many waiting bytes are handled together, and get one frame.
const BATCH: usize = 1024;

/// Waits for at least one event. `receive` gives the next bytes, or nothing if none come in the given time.
pub fn next_events(
    decoder: &mut Decoder,
    is_typing: bool,
    mut receive: impl FnMut(Option<Duration>) -> io::Result<Option<Vec<u8>>>,
) -> io::Result<Vec<Event>> {
    loop {
        match receive(decoder.patience())? {
            Some(bytes) => decoder.feed(&bytes),
            None => decoder.lapse(is_typing),
        }
        let events = decoder.take_events();
        if !events.is_empty() {
            return Ok(events);
        }
    }
}

/// Waits until there is something to read, and leaves it there.
pub fn await_input() -> io::Result<()> {
    match poll(&mut [PollFd::new(&io::stdin(), PollFlags::IN)], None) {
        Ok(_) | Err(Errno::INTR) => Ok(()),
        Err(error) => Err(error.into()),
    }
}

/// Reads past the buffer of `Stdin`, in which bytes would wait unseen by `poll`.
pub fn receive(patience: Duration) -> io::Result<Option<Vec<u8>>> {
    let (input, mut bytes) = (io::stdin(), [0; BATCH]);
    let timeout = Timespec::try_from(patience).ok();
    loop {
        let read = match poll(&mut [PollFd::new(&input, PollFlags::IN)], timeout.as_ref()) {
            Ok(0) => return Ok(None),
            ready => ready.and_then(|_| rustix::io::read(&input, &mut bytes[..])),
        };
        match read {
            Ok(0) => return Err(io::ErrorKind::UnexpectedEof.into()),
            Ok(length) => return Ok(Some(bytes[..length].to_vec())),
            Err(Errno::INTR | Errno::AGAIN) => {}
            Err(error) => return Err(error.into()),
        }
    }
}

/// Watches for a second Ctrl-C, which ends the program whatever the state would make of it.
pub struct Interrupts {
    /// False if the user has given the key another action.
    is_bound: bool,
    was_last: bool,
}

impl Interrupts {
    pub fn new(keymap: &Keymap) -> Self {
        let action = keymap.action(KeyEvent::new(KeyCode::Char('c'), KeyModifiers::CONTROL).into());
        Self { is_bound: action.is_none_or(|action| action == Action::Interrupt), was_last: false }
    }

    /// Says whether there is one that comes right after another, or after something else has set the ending going.
    pub fn follow(&mut self, events: &[Event], is_ending: bool) -> bool {
        let mut is_urged = false;
        for event in events {
            let is_one = event.as_key_event().is_some_and(is_ctrl_c);
            is_urged |= is_one && (is_ending || (self.was_last && self.is_bound));
            self.was_last = is_one;
        }
        is_urged
    }
}
