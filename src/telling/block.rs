//! The pieces of a proof text, which a markup language or the navigator then dresses.

use std::cell::RefCell;

use itertools::Itertools;

use crate::algorithm::RewriteRule;
use crate::logic::{Expr, Sort};
use crate::syntax::Notation;

#[derive(Clone)]
pub enum Span {
    Text(String),
    Strong(String),
    Math(Expr),
}

#[derive(Clone)]
pub enum Block {
    Title(String),
    Section(String),
    Paragraph(Vec<Span>),
    /// A formula on a line of its own, with its number.
    Numbered(usize, Expr),
    /// A term, and then terms that are each equal to the one before.
    Chain(Expr, Vec<Link>),
    Rules(Vec<RewriteRule>),
}

#[derive(Clone)]
pub struct Link {
    pub term: Expr,
    pub reason: Vec<Span>,
}

impl Link {
    /// What stands between it and the term before.
    pub fn sign(&self, notation: Notation) -> &'static str {
        if self.term.sort() == Sort::Bool { notation.pick("iff", "⇔") } else { "=" }
    }
}

/// Without any markup.
pub fn plain(spans: &[Span], notation: Notation) -> String {
    let show = |span: &Span| match span {
        Span::Text(text) | Span::Strong(text) => text.clone(),
        Span::Math(expr) => notation.expr(*expr),
    };
    spans.iter().map(show).join("")
}

/// Puts a term or formula into words.
pub type Write<'a> = &'a dyn Fn(Expr) -> String;

/// Stands for a formula in a sentence until that is cut into spans. No name can hold it.
const SLOT: char = '\u{1}';

/// A sentence, with its formulas kept apart from its words.
pub fn spans(tell: impl FnOnce(Write) -> String) -> Vec<Span> {
    let formulas = RefCell::new(Vec::new());
    let sentence = tell(&|expr| {
        formulas.borrow_mut().push(expr);
        format!("{SLOT}{}{SLOT}", formulas.borrow().len() - 1)
    });
    let span = |(index, part): (usize, &str)| match part.parse::<usize>() {
        Ok(slot) if index % 2 == 1 => Span::Math(formulas.borrow()[slot]),
        _ => Span::Text(part.to_owned()),
    };
    sentence.split(SLOT).enumerate().map(span).collect()
}

/// As in `a, b and c`.
pub fn series(items: impl IntoIterator<Item = String>) -> String {
    match &items.into_iter().collect_vec()[..] {
        [before @ .., last] if !before.is_empty() => format!("{} and {last}", before.join(", ")),
        few => few.concat(),
    }
}

pub fn series_of(terms: &[Expr], write: Write) -> String {
    series(terms.iter().copied().map(write))
}
