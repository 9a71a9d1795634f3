//! From keys, the mouse and typed commands to changes of the state.

mod commands;
mod dispatch;
mod mouse;
mod prompt;
mod values;

pub use commands::COMMANDS;
pub use prompt::{Prompt, Prompts, Purpose};
pub use values::{read_call, signature};
