//! What keys are called, and which of them a terminal can send.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use itertools::Itertools;

use crate::syntax::Notation;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Key(pub KeyCode, pub KeyModifiers);

const NAMED: [(&str, KeyCode); 16] = [
    ("up", KeyCode::Up),
    ("down", KeyCode::Down),
    ("left", KeyCode::Left),
    ("right", KeyCode::Right),
    ("pageup", KeyCode::PageUp),
    ("pagedown", KeyCode::PageDown),
    ("home", KeyCode::Home),
    ("end", KeyCode::End),
    ("enter", KeyCode::Enter),
    ("backspace", KeyCode::Backspace),
    ("delete", KeyCode::Delete),
    ("insert", KeyCode::Insert),
    ("tab", KeyCode::Tab),
    ("backtab", KeyCode::BackTab),
    ("esc", KeyCode::Esc),
    ("space", KeyCode::Char(' ')),
];
const PREFIXES: [(&str, KeyModifiers); 2] = [("ctrl-", KeyModifiers::CONTROL), ("alt-", KeyModifiers::ALT)];

impl Key {
    /// The key as it arrives when this one is pressed. The error says why none would.
    pub fn parse(text: &str) -> Result<Self, String> {
        let (mut rest, mut modifiers) = (text, KeyModifiers::NONE);
        while let Some((prefix, modifier)) = PREFIXES.into_iter().find(|(prefix, _)| rest.starts_with(prefix)) {
            (rest, modifiers) = (&rest[prefix.len()..], modifiers | modifier);
        }
        let named = NAMED.iter().find(|(name, _)| name.eq_ignore_ascii_case(rest)).map(|&(_, code)| code);
        let character = || rest.chars().exactly_one().ok().filter(|c| !c.is_control()).map(KeyCode::Char);
        let function = || Some(KeyCode::F(rest.strip_prefix(['f', 'F'])?.parse().ok()?));
        let code = named.or_else(character).or_else(function);
        let code = code.ok_or_else(|| format!("`{text}` is not a key, as `j`, `ctrl-n` and `pagedown` are"))?;
        let sent = match code {
            KeyCode::F(0 | 21..) => Err("the function keys are f1 to f20"),
            KeyCode::Esc | KeyCode::Char('[' | 'O') if modifiers == KeyModifiers::ALT => {
                Err("other keys begin the same way")
            }
            _ if modifiers.contains(KeyModifiers::CONTROL) => with_control(code),
            _ => Ok(code),
        };
        sent.map(|code| Self(code, modifiers)).map_err(|why| format!("`{text}` cannot be used: {why}"))
    }

    pub fn text(self, notation: Notation) -> String {
        let name = match (self.0, notation) {
            (KeyCode::Up, Notation::Unicode) => "↑".to_owned(),
            (KeyCode::Down, Notation::Unicode) => "↓".to_owned(),
            (KeyCode::Left, Notation::Unicode) => "←".to_owned(),
            (KeyCode::Right, Notation::Unicode) => "→".to_owned(),
            (KeyCode::F(number), _) => format!("f{number}"),
            (code, _) => {
                NAMED.iter().find(|named| named.1 == code).map_or_else(|| code.to_string(), |named| named.0.into())
            }
        };
        PREFIXES.iter().filter(|prefix| self.1.contains(prefix.1)).map(|prefix| prefix.0).chain([&*name]).collect()
    }
}

/// A terminal has just 32 codes for characters with Ctrl, so several keys share one.
fn with_control(code: KeyCode) -> Result<KeyCode, &'static str> {
    const UNSENT: &str = "terminals have no code for it";
    let character = match code {
        KeyCode::Char(character) => character.to_ascii_lowercase(),
        KeyCode::Enter | KeyCode::Tab | KeyCode::BackTab | KeyCode::Backspace | KeyCode::Esc => return Err(UNSENT),
        _ => return Ok(code),
    };
    Ok(KeyCode::Char(match character {
        'i' => return Err("terminals send it as `tab`"),
        'm' => return Err("terminals send it as `enter`"),
        '[' | '3' => return Err("terminals send it as `esc`"),
        '?' | '8' => return Err("terminals send it as `backspace`"),
        'a'..='z' => character,
        ' ' | '@' | '2' => ' ',
        '\\' | '4' => '\\',
        ']' | '5' => ']',
        '^' | '6' => '^',
        '_' | '/' | '7' => '_',
        _ => return Err(UNSENT),
    }))
}

impl From<Key> for KeyEvent {
    fn from(Key(code, modifiers): Key) -> Self {
        Self::new(code, modifiers)
    }
}

/// Shift is already in the character, or in `backtab`.
impl From<KeyEvent> for Key {
    fn from(event: KeyEvent) -> Self {
        Self(event.code, event.modifiers & (KeyModifiers::CONTROL | KeyModifiers::ALT))
    }
}

/// It closes a prompt and, if repeated, ends the program, so it is known apart from the keymap.
pub fn is_ctrl_c(key: KeyEvent) -> bool {
    key.code == KeyCode::Char('c') && key.modifiers.contains(KeyModifiers::CONTROL)
}
