//! The navigator: reads, steers and runs a proof in a terminal.
//!
//! `state` is pure: input changes it, and it asks for anything else as an `Effect`. `screen` draws
//! it, out of `panes` and `dialogs`. Only `host` knows of the terminal, signals and threads.

mod dialogs;
mod examples;
mod hints;
mod host;
mod input;
mod keys;
mod look;
mod panes;
mod screen;
mod settings;
mod state;
mod status_line;
#[cfg(test)]
mod tests;

pub use host::{LaunchError, Options, launch};
