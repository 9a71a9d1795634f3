//! Writes names, expressions and definitions in Coq, in the vocabulary of `assets/prelude.v`.

pub mod data;
pub mod matching;
pub mod names;
pub mod symbols;
mod syntax;

pub use syntax::{MAX_WEIGHT, Syntax, TOO_LARGE};
