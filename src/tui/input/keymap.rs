//! Which key does what, and what keys are called.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use itertools::Itertools;

use super::{Action, BINDINGS};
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
    pub fn parse(text: &str) -> Option<Self> {
        let (mut rest, mut modifiers) = (text, KeyModifiers::NONE);
        for (prefix, modifier) in PREFIXES {
            if let Some(later) = rest.strip_prefix(prefix) {
                (rest, modifiers) = (later, modifiers | modifier);
            }
        }
        let named = NAMED.iter().find(|(name, _)| name.eq_ignore_ascii_case(rest)).map(|&(_, code)| code);
        let function = || Some(KeyCode::F(rest.strip_prefix(['f', 'F'])?.parse().ok()?));
        let code = named.or_else(|| rest.chars().exactly_one().ok().map(KeyCode::Char)).or_else(function)?;
        Some(Self(code, modifiers))
    }

    fn text(self, notation: Notation) -> String {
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

/// Shift is already in the character, or in `backtab`.
impl From<KeyEvent> for Key {
    fn from(event: KeyEvent) -> Self {
        Self(event.code, event.modifiers & (KeyModifiers::CONTROL | KeyModifiers::ALT))
    }
}

#[derive(Clone, Debug)]
pub struct Keymap(Vec<(Key, Action)>);

impl Default for Keymap {
    fn default() -> Self {
        let pairs = BINDINGS.iter().flat_map(|binding| binding.keys.split(' ').map(|key| (key, binding.action)));
        Self(pairs.filter_map(|(key, action)| Some((Key::parse(key)?, action))).collect())
    }
}

impl Keymap {
    pub fn action(&self, key: Key) -> Option<Action> {
        self.0.iter().find(|pair| pair.0 == key).map(|pair| pair.1)
    }

    pub fn keys(&self, action: Action, notation: Notation) -> impl Iterator<Item = String> {
        self.0.iter().filter(move |pair| pair.1 == action).map(move |pair| pair.0.text(notation))
    }

    /// Gives an action these keys alone, taking them from any other.
    pub fn rebind(&mut self, name: &str, keys: &[String]) -> Result<(), String> {
        let binding = BINDINGS.iter().find(|binding| binding.name == name);
        let action = binding.ok_or_else(|| format!("there is no action `{name}`"))?.action;
        let parse = |key: &String| {
            Key::parse(key).ok_or_else(|| format!("`{key}` is not a key, as `j`, `ctrl-n` and `pagedown` are"))
        };
        let keys: Vec<Key> = keys.iter().map(parse).try_collect()?;
        self.0.retain(|(key, bound)| *bound != action && !keys.contains(key));
        self.0.extend(keys.into_iter().map(|key| (key, action)));
        Ok(())
    }
}
