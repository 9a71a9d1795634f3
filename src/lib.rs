#![allow(dead_code, unused_imports)]

mod algorithm;
mod cli;
mod export;
mod kernel;
mod logic;
#[cfg(test)]
mod properties;
mod search;
mod store;
mod syntax;
mod tui;

#[doc(hidden)]
pub use cli::main;
