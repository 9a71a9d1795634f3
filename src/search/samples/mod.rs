//! Trying formulas on sample values, some of them only partly known. It may prune and refute, and never proves.

mod bank;
mod code;
mod evaluate;
mod heap;
mod models;
mod narrow;
mod partial;

pub use bank::{Bank, Operator};
pub use evaluate::{Lab, Row};
pub use heap::Val;
pub use narrow::Solved;
