//! Synthesizes algorithms from their specs by constructive proof. Start at [`ProofState`].

mod algorithm;
mod cli;
mod deadline;
mod export;
mod facade;
mod kernel;
mod logic;
#[cfg(test)]
mod properties;
mod search;
mod signals;
mod store;
mod syntax;
mod telling;
#[cfg(test)]
mod testing;
mod tui;

#[doc(hidden)]
pub use cli::main;
pub use facade::{Algorithm, Counterexample, Error, ErrorKind, Outcome, ProofState};
