//! Words the mistakes that an expression can have, with the likely mend.

use std::ops::Range;

use super::Diagnostic;
use super::tokens::Parsed;
use crate::logic::{Expr, Name, Sort};

/// The deepest nesting of an expression. Everything that walks one recurses, so it is bounded as it is read.
pub const MAX_NESTING: usize = 100;

/// An expression with the place it came from.
pub type Placed = (Expr, Range<usize>);

pub fn demand(placed: Placed, sort: Sort) -> Parsed<Expr> {
    if placed.0.sort() == sort { Ok(placed.0) } else { Err(mismatch(placed, &noun(sort), sort)) }
}

pub fn mismatch((found, span): Placed, expected: &str, wanted: Sort) -> Diagnostic {
    let error = Diagnostic::new(span, format!("expected {expected}, found {}", noun(found.sort())));
    match (found.sort(), wanted) {
        (sort, Sort::Bag) if sort.has_elements() => error.with_help(format!("its multiset is `{}`", found.bag())),
        (sort, Sort::Nat) if sort.is_collection() => error.with_help(format!("its size is `{}`", found.size())),
        (Sort::Elem, Sort::List) => error.with_help(format!("the list of that one element is `<{found}>`")),
        (Sort::List, Sort::Elem) => error.with_help(format!(
            "one element goes here, as in `a :: {found}`; for each of a list's, write `forall x (x in {found} implies ...)`"
        )),
        (Sort::Nat, Sort::Elem) => {
            error.with_help("a number is not an element: those belong to any ordered type, so name one as an input")
        }
        _ => error,
    }
}

pub fn noun(sort: Sort) -> String {
    match sort {
        Sort::Elem => "an element".to_owned(),
        Sort::Bool => "a formula".to_owned(),
        Sort::Bag => "a multiset".to_owned(),
        Sort::Nat => "a number".to_owned(),
        Sort::Declared(_) => format!("a value of `{sort}`"),
        _ => format!("a {}", sort.name().to_lowercase()),
    }
}

pub fn unknown(what: &str, word: &str, span: Range<usize>, known: impl Iterator<Item = Name>) -> Diagnostic {
    let error = Diagnostic::new(span, format!("unknown {what} `{word}`"));
    let typed = word.to_lowercase();
    // One slip in four letters, or a short prefix left out, as in `Sorted`.
    let slips = |name: Name| {
        let meant = name.as_str().to_lowercase();
        let is_comparable = meant.len().abs_diff(typed.len()) <= 3 && typed.len() <= 64;
        let slips = is_comparable.then(|| strsim::osa_distance(&meant, &typed))?;
        (slips <= typed.len() / 4 || (typed.len() > 3 && meant.ends_with(&typed))).then_some((slips, name))
    };
    match known.filter_map(slips).min() {
        Some((_, name)) => error.with_help(format!("did you mean `{name}`?")),
        None => error,
    }
}

pub fn too_deep(span: Range<usize>) -> Diagnostic {
    Diagnostic::new(span, format!("this is nested more than {MAX_NESTING} levels deep"))
}
