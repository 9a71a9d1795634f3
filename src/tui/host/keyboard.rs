//! Reads input, and puts together again the keys that a slow link has split.

use std::io;
use std::time::Duration;

use crossterm::event::{self, Event, KeyCode, KeyEventKind, KeyModifiers};

/// Keys that wait are handled together, up to this many, and get one frame.
const BATCH: usize = 256;
/// How long an Esc waits to see whether it starts a longer key. After that it counts as Esc as well.
const ESCAPE_WAIT: Duration = Duration::from_millis(40);

#[derive(Default)]
pub struct Keyboard {
    is_after_escape: bool,
    /// The parameters of a sequence whose start has come as keys.
    sequence: Option<String>,
}

impl Keyboard {
    /// Waits for at least one event.
    pub fn read(&mut self) -> io::Result<Vec<Event>> {
        let mut events = Vec::new();
        loop {
            self.take(event::read()?, &mut events);
            let wait = if self.is_after_escape { ESCAPE_WAIT } else { Duration::ZERO };
            if events.len() >= BATCH || (!events.is_empty() && !event::poll(wait)?) {
                return Ok(events);
            }
        }
    }

    fn take(&mut self, event: Event, events: &mut Vec<Event>) {
        let key = match event {
            Event::Key(key) if key.kind == KeyEventKind::Release => return,
            Event::Key(key) => key,
            other => return events.push(other),
        };
        let was_after_escape = std::mem::replace(&mut self.is_after_escape, key.code == KeyCode::Esc);
        let plain = key.code.as_char().filter(|_| !key.modifiers.intersects(KeyModifiers::CONTROL | KeyModifiers::ALT));
        match (self.sequence.take(), plain) {
            (None, Some('[' | 'O')) if was_after_escape => {
                events.pop_if(|last| last.as_key_event().is_some_and(|key| key.code == KeyCode::Esc));
                self.sequence = Some(String::new());
            }
            (Some(start), Some(next @ ('0'..='9' | ';' | '<'))) => self.sequence = Some(format!("{start}{next}")),
            (Some(parameters), Some(last)) => {
                events.extend(meaning(&parameters, last).map(|code| Event::Key(code.into())))
            }
            _ => events.push(Event::Key(key)),
        }
    }
}

/// Any other sequence, such as a mouse report, is dropped whole.
fn meaning(parameters: &str, last: char) -> Option<KeyCode> {
    Some(match (parameters, last) {
        (_, 'A') => KeyCode::Up,
        (_, 'B') => KeyCode::Down,
        (_, 'C') => KeyCode::Right,
        (_, 'D') => KeyCode::Left,
        (_, 'H') | ("1", '~') => KeyCode::Home,
        (_, 'F') | ("4", '~') => KeyCode::End,
        (_, 'Z') => KeyCode::BackTab,
        ("5", '~') => KeyCode::PageUp,
        ("6", '~') => KeyCode::PageDown,
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn mended(bytes: &str) -> Vec<KeyCode> {
        let (mut keyboard, mut events) = (Keyboard::default(), Vec::new());
        for character in bytes.chars() {
            let code = if character == '\x1b' { KeyCode::Esc } else { KeyCode::Char(character) };
            keyboard.take(Event::Key(code.into()), &mut events);
        }
        events.iter().filter_map(Event::as_key_event).map(|key| key.code).collect()
    }

    #[test]
    fn split_keys_are_put_together() {
        assert_eq!(mended("\x1b[A\x1bOB\x1b[6~j"), [KeyCode::Up, KeyCode::Down, KeyCode::PageDown, KeyCode::Char('j')]);
        assert_eq!(mended("\x1b[<0;12;7mq"), [KeyCode::Char('q')]);
        assert_eq!(mended("\x1bj[A"), [KeyCode::Esc, KeyCode::Char('j'), KeyCode::Char('['), KeyCode::Char('A')]);
    }
}
