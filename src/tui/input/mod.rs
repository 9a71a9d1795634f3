//! From keys, the mouse and typed commands to changes of the state.

mod actions;
mod commands;
mod dispatch;
mod keymap;
mod mouse;
mod prompt;
mod values;

pub use actions::{Action, BINDINGS};
pub use commands::COMMANDS;
#[cfg(test)]
pub use keymap::Key;
pub use keymap::Keymap;
pub use prompt::{Prompt, Prompts, Purpose};
pub use values::{read_call, signature};
