//! Which key does what.

use super::actions::{Action, BINDINGS};
use super::key::Key;
use crate::syntax::Notation;

#[derive(Clone, Debug)]
pub struct Keymap(Vec<(Key, Action)>);

impl Default for Keymap {
    fn default() -> Self {
        let pairs = BINDINGS.iter().flat_map(|binding| binding.keys.split(' ').map(|key| (key, binding.action)));
        Self(pairs.filter_map(|(key, action)| Some((Key::parse(key).ok()?, action))).collect())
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
    pub fn rebind(&mut self, action: Action, keys: &[Key]) {
        self.0.retain(|(key, bound)| *bound != action && !keys.contains(key));
        self.0.extend(keys.iter().map(|&key| (key, action)));
    }
}
