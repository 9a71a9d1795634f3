//! The bytes of one key or mouse report, in the dialects of xterm, rxvt, PuTTY and the Linux console.
//!
//! Crossterm's own parser is private, takes the end of a read for the end of a key, and knows no keypad.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};

pub const ESC: u8 = 0x1b;
/// No key takes more bytes.
const LONGEST: usize = 64;

pub enum Token {
    Key(KeyEvent),
    /// A key after an ESC of its own: the key with Alt, or Esc and then the key.
    Escaped(KeyEvent),
    Mouse(MouseEvent),
    PasteStart,
    Unknown,
}

/// The first token and its length, or nothing if more must come. With `is_all`, no more will.
pub fn token(bytes: &[u8], is_all: bool) -> Option<(Token, usize)> {
    let escape = (Token::Key(KeyCode::Esc.into()), 1);
    let escaped = |(token, length)| match token {
        Token::Key(key) if key.code != KeyCode::Esc => Some((Token::Escaped(key), length + 1)),
        _ => None,
    };
    match bytes {
        [] => None,
        [ESC] => is_all.then_some(escape),
        [ESC, ESC, ESC, ..] => Some(escape),
        [ESC, b'[' | b'O'] if is_all => escaped(character(&bytes[1..])?),
        [ESC, b'[' | b'O', ..] => sequence(bytes).or(is_all.then_some((Token::Unknown, bytes.len()))),
        [ESC, rest @ ..] => escaped(token(rest, is_all)?).or(Some(escape)),
        _ => character(bytes).or(is_all.then_some((Token::Unknown, bytes.len()))),
    }
}

fn character(bytes: &[u8]) -> Option<(Token, usize)> {
    let control = |byte: u8| KeyEvent::new(KeyCode::Char(byte.to_ascii_lowercase().into()), KeyModifiers::CONTROL);
    let key = match *bytes.first()? {
        b'\r' => KeyCode::Enter.into(),
        b'\t' => KeyCode::Tab.into(),
        0x7f => KeyCode::Backspace.into(),
        0 => control(b' '),
        byte @ ..0x20 => control(byte + b'@'),
        _ => {
            let Some(first) = bytes.utf8_chunks().next()?.valid().chars().next() else {
                return Some((Token::Unknown, str::from_utf8(bytes).err()?.error_len()?));
            };
            let token = if first.is_control() { Token::Unknown } else { Token::Key(KeyCode::Char(first).into()) };
            return Some((token, first.len_utf8()));
        }
    };
    Some((Token::Key(key), 1))
}

/// What begins with `ESC [` or `ESC O`.
fn sequence(bytes: &[u8]) -> Option<(Token, usize)> {
    match *bytes {
        [_, b'[', b'M', button, column, row, ..] => {
            let numbers = [button, column, row].map(|byte| u32::from(byte.saturating_sub(32)));
            return Some((mouse(&numbers), 6));
        }
        [_, b'[', b'[', letter @ b'A'..=b'E', ..] => return Some((Token::Key(KeyCode::F(letter - b'@').into()), 4)),
        [_, b'[', b'M', ..] | [_, b'[', b'['] => return None,
        _ => {}
    }
    let Some(end) = (2..bytes.len()).find(|&at| !matches!(bytes[at], b'0'..=b'?')) else {
        return (bytes.len() > LONGEST).then_some((Token::Unknown, bytes.len()));
    };
    let (parameters, last) = (str::from_utf8(&bytes[2..end]).unwrap_or_default(), bytes[end]);
    let numbers: Vec<u32> = parameters.trim_start_matches('<').split(';').map(|n| n.parse().unwrap_or(0)).collect();
    let token = match (bytes[1], parameters, last) {
        // Another key has broken in.
        (_, "", ..=b' ' | 0x7f..) => return token(&bytes[..2], true),
        (_, _, ..=b' ' | 0x7f..) => return Some((Token::Unknown, end)),
        (b'O', ..) => match keypad(last).or_else(|| lettered(last)) {
            Some(code) if matches!(last, b'a'..=b'd') => Token::Key(KeyEvent::new(code, KeyModifiers::CONTROL)),
            Some(code) => Token::Key(KeyEvent::new(code, modifiers(numbers.last()))),
            None => return token(&bytes[..2], true),
        },
        (_, "200", b'~') => Token::PasteStart,
        (_, _, b'M') if parameters.starts_with('<') => mouse(&numbers),
        _ => key(&numbers, last).map_or(Token::Unknown, Token::Key),
    };
    Some((token, end + 1))
}

fn key(numbers: &[u32], last: u8) -> Option<KeyEvent> {
    let (code, held) = match (numbers, last) {
        (&[27, _, code], b'~') | (&[code, ..], b'u') => (coded(code)?, modifiers(numbers.get(1))),
        (&[number, ..], b'~' | b'$') => (numbered(number)?, modifiers(numbers.get(1))),
        (&[number], b'^' | b'@') => (numbered(number)?, KeyModifiers::CONTROL),
        _ => (lettered(last)?, modifiers(numbers.get(1))),
    };
    Some(KeyEvent::new(code, held))
}

/// Shift is left out: it is in the character, or changes nothing.
fn modifiers(parameter: Option<&u32>) -> KeyModifiers {
    let bits = parameter.map_or(0, |number| number.saturating_sub(1));
    let known = [(2, KeyModifiers::ALT), (4, KeyModifiers::CONTROL), (8, KeyModifiers::ALT)];
    known.into_iter().filter(|(bit, _)| bits & bit != 0).map(|(_, modifier)| modifier).collect()
}

fn lettered(letter: u8) -> Option<KeyCode> {
    Some(match letter {
        b'A' | b'a' => KeyCode::Up,
        b'B' | b'b' => KeyCode::Down,
        b'C' | b'c' => KeyCode::Right,
        b'D' | b'd' => KeyCode::Left,
        b'H' => KeyCode::Home,
        b'F' => KeyCode::End,
        b'Z' => KeyCode::BackTab,
        b'P'..=b'S' => KeyCode::F(letter - b'O'),
        _ => return None,
    })
}

fn numbered(number: u32) -> Option<KeyCode> {
    const FUNCTION_KEYS: [u32; 20] = [11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24, 25, 26, 28, 29, 31, 32, 33, 34];
    Some(match number {
        1 | 7 => KeyCode::Home,
        2 => KeyCode::Insert,
        3 => KeyCode::Delete,
        4 | 8 => KeyCode::End,
        5 => KeyCode::PageUp,
        6 => KeyCode::PageDown,
        _ => KeyCode::F(FUNCTION_KEYS.iter().position(|&known| known == number)? as u8 + 1),
    })
}

/// A key that is given by its code point, as some terminals do once a program has asked for it.
fn coded(code: u32) -> Option<KeyCode> {
    Some(match char::from_u32(code)? {
        '\r' => KeyCode::Enter,
        '\t' => KeyCode::Tab,
        '\x1b' => KeyCode::Esc,
        '\x7f' => KeyCode::Backspace,
        '\0'..' ' | '\u{e000}'..='\u{f8ff}' => return None,
        character => KeyCode::Char(character),
    })
}

/// The keypad in application mode. The host switches that mode off, so `w` is not its 7 but PuTTY's End.
fn keypad(letter: u8) -> Option<KeyCode> {
    Some(match letter {
        b'M' => KeyCode::Enter,
        b'I' => KeyCode::Tab,
        b'E' => KeyCode::KeypadBegin,
        b'X' => KeyCode::Char('='),
        b'w' => KeyCode::End,
        b'j'..=b'y' => KeyCode::Char((letter - b'@').into()),
        _ => return None,
    })
}

/// Presses and the wheel; releases and motion mean nothing here.
fn mouse(numbers: &[u32]) -> Token {
    const MODIFIER_BITS: u32 = 4 | 8 | 16;
    let &[button, column, row] = numbers else { return Token::Unknown };
    let kind = match button & !MODIFIER_BITS {
        0 => MouseEventKind::Down(MouseButton::Left),
        2 => MouseEventKind::Down(MouseButton::Right),
        64 => MouseEventKind::ScrollUp,
        65 => MouseEventKind::ScrollDown,
        _ => return Token::Unknown,
    };
    let [column, row] = [column, row].map(|place| u16::try_from(place.saturating_sub(1)).unwrap_or(u16::MAX));
    Token::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE })
}
