//! Keys and what they mean: the bytes that a terminal sends, the names of keys, and the action of each.

mod actions;
mod decoder;
mod editing;
mod key;
mod keymap;
mod sequences;

pub use actions::{Action, BINDINGS};
pub use decoder::Decoder;
pub use editing::edit_for;
pub use key::{Key, is_ctrl_c};
pub use keymap::Keymap;
