//! A text that is being written, and what a branch of a proof can refer back to in it.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::block::{Block, Span, Write, series, spans};
use super::grounds::needed_keys;
use crate::kernel::Sequent;
use crate::logic::{Expr, Name};

/// How much of a proof is told.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    /// As a paper would: routine steps are only named, and long terms get a letter.
    Brief,
    /// Every step, with the goal that it leaves.
    Full,
}

#[derive(Default)]
pub struct Page {
    pub blocks: Vec<Block>,
    numbers: usize,
    /// The lemmas of which it has said where they come from.
    pub introduced: FxHashSet<Name>,
}

impl Page {
    pub fn number(&mut self, formula: Expr) -> usize {
        self.numbers += 1;
        self.blocks.push(Block::Numbered(self.numbers, formula));
        self.numbers
    }

    pub fn begin(&mut self, heading: impl Into<String>) {
        self.blocks.push(Block::Paragraph(vec![Span::Strong(heading.into())]));
    }

    /// Goes on with the last paragraph, if nothing has ended it.
    pub fn say(&mut self, sentence: Vec<Span>) {
        match self.blocks.last_mut() {
            Some(Block::Paragraph(spans)) => spans.extend([Span::Text(" ".to_owned())].into_iter().chain(sentence)),
            _ => self.blocks.push(Block::Paragraph(sentence)),
        }
    }
}

/// How an assumption is referred to.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Citation {
    Number(usize),
    /// The condition of a case has no number, and is repeated.
    Formula(Expr),
}

pub fn cite(citations: &[Citation], write: Write) -> String {
    let order = |citation: &&Citation| if let Citation::Number(number) = citation { *number } else { usize::MAX };
    series(citations.iter().unique().sorted_by_key(order).map(|citation| match *citation {
        Citation::Number(number) => format!("({number})"),
        Citation::Formula(formula) => write(formula),
    }))
}

/// What has been shown on the way to a step.
#[derive(Clone, Default)]
pub struct Shown {
    /// The number of each assumption so far, if it has one.
    pub assumptions: Vec<Option<usize>>,
    /// Each long term with its letter.
    pub letters: Vec<(Expr, Expr)>,
}

impl Shown {
    pub fn abbreviated(&self, expr: Expr) -> Expr {
        expr.substitute(&self.letters)
    }

    pub fn spans(&self, tell: impl FnOnce(Write) -> String) -> Vec<Span> {
        spans(|write| tell(&|expr| write(self.abbreviated(expr))))
    }

    fn known(&self, sequent: &Sequent) -> Vec<(Citation, Expr)> {
        let cited = |(&formula, number): (&Expr, &Option<usize>)| {
            (number.map_or(Citation::Formula(formula), Citation::Number), formula)
        };
        sequent.assumptions().iter().zip(&self.assumptions).map(cited).collect()
    }

    /// What a claim that follows cannot do without.
    pub fn support(&self, sequent: &Sequent, claim: Expr) -> Vec<Citation> {
        needed_keys(sequent, &self.known(sequent), claim)
    }

    /// Where the parts of a claim are that were shown as they stand, and the other parts.
    pub fn look_up(&self, sequent: &Sequent, claim: Expr) -> (Vec<Citation>, Expr) {
        let known = self.known(sequent);
        let find = |part: Expr| known.iter().rfind(|pair| pair.1 == part).map(|pair| pair.0).ok_or(part);
        let (found, others): (Vec<_>, Vec<_>) = claim.conjuncts().into_iter().map(find).partition_result();
        (found, Expr::all(others))
    }
}
