//! Tests of what is read, of what is refused and how, and of printing.

mod declarations;
mod limits;
mod near_misses;
mod notation;

use super::{Diagnostic, parse_file};
use crate::logic::Expr;

/// A spec with variables of every sort.
fn ensuring(formula: &str) -> String {
    format!("spec F[a: Elem, b: Elem, X: List, T: Tree, p: Bool, q: Bool] -> V: List ensures {formula}")
}

fn formula(text: &str) -> Expr {
    parse_file(&ensuring(text)).unwrap_or_else(|error| panic!("{text}: {error}")).specs[0].ensures
}

fn refusal(source: &str) -> Diagnostic {
    parse_file(source).err().unwrap_or_else(|| panic!("accepted: {source}"))
}
