//! Reads the terminal's input, and keeps the time for the decoder.

use std::io;
use std::time::Duration;

use crossterm::event::Event;
use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::io::Errno;

use crate::tui::keys::Decoder;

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

/// Reads past the buffer of `Stdin`, in which bytes would wait unseen by `poll`.
pub fn receive(patience: Option<Duration>) -> io::Result<Option<Vec<u8>>> {
    let (input, mut bytes) = (io::stdin(), [0; BATCH]);
    let timeout = patience.and_then(|patience| Timespec::try_from(patience).ok());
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
