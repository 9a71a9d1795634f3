//! Spells names with the letters that a target has, so that distinct names stay distinct.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::logic::{Constructor, Expr, Function, Name, Op, Role};

/// Words of the notation, which a name must not come to look like.
const NOTATION: &str = "M Size Leaf Node true false not and or implies iff forall in if then else";

/// The new spelling of each word of a document that needs one.
#[derive(Clone, Default)]
pub struct Spelling(FxHashMap<String, String>);

impl Spelling {
    /// `texts` hold all the document's names, and nothing else beyond ASCII. A word that the target
    /// can write stays as it is; any other is transliterated, and numbered if it then clashes.
    pub fn new<'a>(texts: impl IntoIterator<Item = &'a str>, can_write: fn(char) -> bool) -> Self {
        let words = texts.into_iter().flat_map(runs).filter(|run| run.starts_with(is_in_word)).unique();
        let (kept, foreign): (Vec<_>, Vec<_>) = words.partition(|word| word.chars().all(can_write));
        let mut taken: FxHashSet<String> = kept.into_iter().chain(NOTATION.split(' ')).map_into().collect();
        Self(
            foreign
                .into_iter()
                .map(|word| (word.to_owned(), claim(&transliterated(word, can_write), &mut taken)))
                .collect(),
        )
    }

    pub fn text(&self, text: &str) -> String {
        runs(text).map(|run| self.0.get(run).map_or(run, String::as_str)).collect()
    }

    /// Only fit to be printed: a constructor cannot be renamed, so a name that prints alike stands for it.
    pub fn expr(&self, expr: Expr) -> Expr {
        let spelt = |name: Name| Name::new(&self.text(name.as_str()));
        let op = match expr.op() {
            Op::Var(name, sort, role) => Op::Var(spelt(name), sort, role),
            Op::Call(function) => Op::Call(Function { name: spelt(function.name), ..function }),
            Op::Predicate(name) => Op::Predicate(spelt(name)),
            Op::Apply(name, sort) => Op::Apply(spelt(name), sort),
            Op::Construct(declared @ Constructor::Declared(..)) => match spelt(Name::new(declared.name())) {
                name if expr.args().is_empty() => Op::Var(name, declared.sort(), Role::Plain),
                name => Op::Apply(name, declared.sort()),
            },
            nameless => nameless,
        };
        Expr::new(op, expr.args().iter().map(|&arg| self.expr(arg)))
    }
}

/// The names in an expression.
pub fn names_in(expr: Expr) -> impl Iterator<Item = &'static str> {
    expr.subterms().filter_map(|part| match part.op() {
        Op::Var(name, ..) | Op::Call(Function { name, .. }) | Op::Predicate(name) | Op::Apply(name, _) => {
            Some(name.as_str())
        }
        Op::Construct(declared @ Constructor::Declared(..)) => Some(declared.name()),
        _ => None,
    })
}

/// Takes `stem`, or else the first of `stem_2`, `stem_3`, ... that is free.
pub fn claim(stem: &str, taken: &mut FxHashSet<String>) -> String {
    let (mut word, mut number) = (stem.to_owned(), 1);
    while !taken.insert(word.clone()) {
        number += 1;
        word = format!("{stem}_{number}");
    }
    word
}

fn is_in_word(c: char) -> bool {
    !c.is_ascii() || c.is_ascii_alphanumeric() || c == '_'
}

/// A text cut into words and what lies between them.
fn runs(mut rest: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let is_word = is_in_word(rest.chars().next()?);
        let run;
        (run, rest) = rest.split_at(rest.find(|c| is_in_word(c) != is_word).unwrap_or(rest.len()));
        Some(run)
    })
}

fn transliterated(word: &str, can_write: fn(char) -> bool) -> String {
    let letter = |c: char| match deunicode::deunicode_char(c) {
        _ if can_write(c) => c.to_string(),
        plain => plain.unwrap_or("x").replace(|c: char| !c.is_ascii_alphanumeric(), ""),
    };
    let plain: String = word.chars().map(letter).collect();
    if plain.starts_with(|c: char| c.is_alphabetic() || c == '_') { plain } else { format!("v{plain}") }
}
