//! The navigator: reads, steers and runs a proof in a terminal.
//!
//! Data flows one way. `keys` names what was pressed, `input` turns it into a change of `state`, and `screen`
//! draws that, out of `panes` and `dialogs`. Only `host` knows of the terminal, signals and threads.

mod commands;
mod dialogs;
mod examples;
mod host;
mod input;
mod keys;
mod look;
mod panes;
mod screen;
mod settings;
mod state;
#[cfg(test)]
mod tests;

pub use host::{LaunchError, Options, launch};
