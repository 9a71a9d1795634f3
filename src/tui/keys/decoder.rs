//! Turns bytes into events, however a link cuts and delays them.
//!
//! Only time tells the key Esc from the start of a longer key. The decoder has no clock: it says
//! how long to wait for the next byte, and is told when that time has passed.

use std::time::Duration;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};

use super::sequences::{ESC, Token, token};

/// The bytes of one key are closer than this on a good link, and closer than `LONGEST_GAP` on a bad one.
const USUAL_GAP: Duration = Duration::from_millis(40);
const LONGEST_GAP: Duration = Duration::from_millis(600);
/// A paste whose end is lost must not swallow the keys for ever.
const PASTE_GAP: Duration = Duration::from_secs(10);
const PASTE_END: &[u8] = b"\x1b[201~";

/// What has become of the ESC that the pending bytes begin with.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Escape {
    #[default]
    Fresh,
    /// A pause followed it, but it would close a prompt, so it waits.
    Held,
    /// A pause followed it, and it has counted as Esc. It may still begin a longer key.
    Told,
}

#[derive(Default)]
pub struct Decoder {
    pending: Vec<u8>,
    escape: Escape,
    paste: Option<Vec<u8>>,
    events: Vec<Event>,
}

impl Decoder {
    pub fn feed(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            if let Some(paste) = &mut self.paste {
                paste.push(byte);
                if paste.ends_with(PASTE_END) {
                    paste.truncate(paste.len() - PASTE_END.len());
                    self.end_paste();
                }
                continue;
            }
            if self.escape == Escape::Told && self.pending == [ESC] && !matches!(byte, b'[' | b'O') {
                (self.pending, self.escape) = Default::default();
            }
            self.pending.push(byte);
            self.decode(false);
        }
    }

    /// How long a silence may last before `lapse` is due. Nothing if no key is under way.
    pub fn patience(&self) -> Option<Duration> {
        match self.paste {
            Some(_) => Some(PASTE_GAP),
            None if self.is_after_escape() => Some(USUAL_GAP),
            None => (!self.pending.is_empty()).then_some(LONGEST_GAP),
        }
    }

    /// No byte came in time. `is_typing` says whether a prompt is open, after all the events so far.
    pub fn lapse(&mut self, is_typing: bool) {
        self.end_paste();
        if !self.is_after_escape() {
            self.decode(true);
        } else if is_typing {
            self.escape = Escape::Held;
        } else {
            self.events.extend(self.pending.drain(..).map(|_| Event::Key(KeyCode::Esc.into())));
            (self.pending, self.escape) = (vec![ESC], Escape::Told);
        }
    }

    pub fn take_events(&mut self) -> Vec<Event> {
        std::mem::take(&mut self.events)
    }

    fn is_after_escape(&self) -> bool {
        self.escape == Escape::Fresh && matches!(self.pending[..], [ESC] | [ESC, ESC])
    }

    fn end_paste(&mut self) {
        self.events.extend(self.paste.take().map(|text| Event::Paste(String::from_utf8_lossy(&text).into_owned())));
    }

    fn decode(&mut self, is_all: bool) {
        while let Some((token, length)) = token(&self.pending, is_all) {
            self.pending.drain(..length);
            match (token, std::mem::take(&mut self.escape)) {
                (Token::Key(key), Escape::Told) if key.code == KeyCode::Esc => {}
                (Token::Key(key), _) | (Token::Escaped(key), Escape::Told) => self.events.push(Event::Key(key)),
                // In a prompt this holds after a pause too: as two keys, they would have the rest run as commands.
                (Token::Escaped(key), _) => {
                    self.events.push(Event::Key(KeyEvent::new(key.code, key.modifiers | KeyModifiers::ALT)))
                }
                (Token::Mouse(mouse), _) => self.events.push(Event::Mouse(mouse)),
                (Token::PasteStart, _) => self.paste = Some(Vec::new()),
                (Token::Unknown, _) => {}
            }
        }
    }
}
