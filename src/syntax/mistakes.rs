//! Words the mistakes that an expression can have, with the likely mend.

use std::ops::Range;

use super::diagnostic::{Kind, MAX_SHOWN};
use super::looks::{appearance, is_invisible, oddity};
use super::tokens::Tokens;
use super::{Diagnostic, unread};
use crate::logic::{Expr, Name, Sort};

/// The deepest nesting of an expression. Everything that walks one recurses, so it is bounded as it is read.
pub const MAX_NESTING: usize = 100;

/// An expression with the place it came from.
pub type Placed = (Expr, Range<usize>);

pub fn mismatch((found, span): Placed, expected: &str, wanted: Sort) -> Diagnostic {
    let error = Diagnostic::new(span, format!("expected {expected}, found {}", noun(found.sort())));
    if unread::is_within(found) {
        return error;
    }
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

pub fn unknown(tokens: &Tokens, what: &str, span: Range<usize>, known: impl Iterator<Item = Name>) -> Diagnostic {
    let word = if tokens.text[span.clone()] == *"ℳ" { "M" } else { &tokens.text[span.clone()] };
    let error = Diagnostic::new(span, format!("unknown {what} `{word}`")).of_kind(Kind::Unknown(Name::new(word)));
    // Looking through all names takes time, which is wasted on errors that are not shown.
    if tokens.log.is_some_and(|log| log.count() > 10 * MAX_SHOWN) {
        return error;
    }
    let (known, looks) = (known.collect::<Vec<_>>(), appearance(word));
    let is_alike = |name: &&str| !(word.is_ascii() && name.is_ascii()) && appearance(name) == looks;
    let alike = known.iter().map(|name| name.as_str()).filter(is_alike).min();
    let with = |rest: String| Diagnostic { message: format!("{}, {rest}", error.message), ..error.clone() };
    match alike.map(|name| (name, oddity(word, name), oddity(name, word))) {
        Some((name, Some(oddity), _)) => {
            return with(format!("which has {oddity}")).with_help(format!("type it again as `{name}`, without that"));
        }
        Some((name, _, Some(oddity))) => {
            return with(format!("since `{name}` is declared with {oddity}")).with_help("spell both alike");
        }
        _ => {}
    }
    let hidden = word.contains(is_invisible).then(|| oddity(word, "")).flatten();
    let error = hidden.map_or(error.clone(), |oddity| with(format!("which has {oddity}")));
    let typed = word.to_lowercase();
    // One slip in four letters, or a short prefix left out, as in `Sorted`.
    let slips = |name: Name| {
        let meant = name.as_str().to_lowercase();
        let is_comparable = meant.len().abs_diff(typed.len()) <= 3 && typed.len() <= 64;
        let slips = is_comparable.then(|| strsim::osa_distance(&meant, &typed))?;
        (slips <= typed.len() / 4 || (typed.len() > 3 && meant.ends_with(&typed))).then_some((slips, name))
    };
    match known.into_iter().filter_map(slips).min() {
        Some((_, name)) => error.with_help(format!("did you mean `{name}`?")),
        None => error,
    }
}

pub fn too_deep(span: Range<usize>) -> Diagnostic {
    Diagnostic::new(span, format!("this is nested more than {MAX_NESTING} levels deep")).of_kind(Kind::Limit)
}
