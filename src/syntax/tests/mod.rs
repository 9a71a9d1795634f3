//! Tests of what is read, of what is refused and how, and of printing.

mod declarations;
mod limits;
mod looks;
mod near_misses;
mod notation;
mod several;

use super::landmarks::CONTEXTUAL;
use super::lexer::{KEYWORDS, SYMBOLS};
use super::scope::BUILT_IN;
use super::{Diagnostic, Notation, parse_file};
use crate::logic::{Bound, Expr, Sort};

/// The words and symbols that a saved state's source may hold, and the prelude that it relies on.
pub fn vocabulary() -> Vec<String> {
    let words = KEYWORDS.iter().chain(&CONTEXTUAL).chain(&BUILT_IN).map(|word| format!("word {word}"));
    let symbols = SYMBOLS.iter().map(|(spelling, symbol)| format!("symbol {spelling} {symbol}"));
    let sorts = Sort::BUILT_IN.map(|sort| format!("sort {sort}"));
    let bounds = Bound::ALL.map(|bound| format!("bound {bound}"));
    let theory = parse_file("").unwrap().theory;
    let prelude = theory.symbols().iter().map(|symbol| Notation::Ascii.symbol(symbol).replace("\n ", ""));
    words.chain(symbols).chain(sorts).chain(bounds).chain(prelude).collect()
}

/// A spec with variables of every sort.
fn ensuring(formula: &str) -> String {
    format!("spec F[a: Elem, b: Elem, X: List, T: Tree, p: Bool, q: Bool] -> V: List ensures {formula}")
}

fn formula(text: &str) -> Expr {
    parse_file(&ensuring(text)).unwrap_or_else(|error| panic!("{text}: {error}")).specs[0].ensures
}

fn refusals(source: &str) -> Vec<Diagnostic> {
    parse_file(source).err().unwrap_or_else(|| panic!("accepted: {source}")).0
}

/// A text with one mistake has one error.
#[track_caller]
fn refusal(source: &str) -> Diagnostic {
    let mut errors = refusals(source);
    assert_eq!(errors.len(), 1, "{errors:#?}");
    errors.remove(0)
}
