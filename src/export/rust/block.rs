//! A function's body as straight statements: every call named, every match one level deep.

use itertools::Itertools;

use crate::logic::{Expr, Op};

/// Terms in here hold only variables and constructors.
#[derive(PartialEq)]
pub enum Block {
    Call {
        definition: usize,
        args: Vec<Expr>,
        results: Vec<Expr>,
        rest: Box<Block>,
    },
    /// One arm for each constructor, with variables for its fields.
    Match(Expr, Vec<(Expr, Block)>),
    If(Expr, Box<Block>, Box<Block>),
    Return(Vec<Expr>),
    Unreachable,
}

/// A recursion that only walks down one list, and combines each head with the result for its tail.
pub struct Fold<'a> {
    pub list: Expr,
    pub base: &'a Block,
    pub head: Expr,
    pub results: &'a [Expr],
    pub step: &'a Block,
}

impl Block {
    /// Cases that do the same are joined.
    pub fn branching(test: Expr, yes: Self, no: Self) -> Self {
        match no {
            _ if yes == no => yes,
            Self::If(second, also, rest) if *also == yes => Self::If(either(test, second), also, rest),
            _ => Self::If(test, Box::new(yes), Box::new(no)),
        }
    }

    /// This body of the definition `own` as a fold, if it is one.
    pub fn as_fold(&self, own: usize, parameters: &[Expr]) -> Option<Fold<'_>> {
        let Self::Match(list, arms) = self else { return None };
        let [(_, base), (cons, Self::Call { definition, args, results, rest: step })] = &arms[..] else { return None };
        let &[head, tail] = cons.args() else { return None };
        let is_fold = *definition == own
            && self.calls_of(own) == 1
            && base.calls_of(own) == 0
            && parameters.iter().map(|parameter| parameter.substitute(&[(*list, tail)])).eq(args.iter().copied())
            && step.needs().iter().all(|variable| *variable == head || results.contains(variable))
            && results.iter().any(|result| step.needs().contains(result));
        is_fold.then_some(Fold { list: *list, base, head, results, step })
    }

    /// The variables that it reads and does not itself bind, in order of first use.
    pub fn needs(&self) -> Vec<Expr> {
        let without =
            |block: &Block, bound: &[Expr]| block.needs().into_iter().filter(|v| !bound.contains(v)).collect_vec();
        let within = |terms: &[Expr]| terms.iter().flat_map(|term| term.pieces()).collect_vec();
        let all = match self {
            Self::Call { args, results, rest, .. } => [within(args), without(rest, results)].concat(),
            Self::Match(subject, arms) => [*subject]
                .into_iter()
                .chain(arms.iter().flat_map(|(pattern, arm)| without(arm, pattern.args())))
                .collect(),
            Self::If(test, yes, no) => [within(&[*test]), yes.needs(), no.needs()].concat(),
            Self::Return(results) => within(results),
            Self::Unreachable => Vec::new(),
        };
        all.into_iter().unique().collect()
    }

    /// Whether it does nothing but return these.
    pub fn returns(&self, terms: &[Expr]) -> bool {
        matches!(self, Self::Return(results) if results == terms)
    }

    /// Whether it passes on no list or tree that it builds, and calls only definitions that `borrow`.
    pub fn only_reads(&self, borrow: &impl Fn(usize) -> bool) -> bool {
        match self {
            Self::Call { definition, args, rest, .. } => {
                let is_at_hand = |arg: &Expr| arg.is_opaque() || !arg.sort().is_collection();
                borrow(*definition) && args.iter().all(is_at_hand) && rest.only_reads(borrow)
            }
            Self::Match(_, arms) => arms.iter().all(|(_, arm)| arm.only_reads(borrow)),
            Self::If(_, yes, no) => yes.only_reads(borrow) && no.only_reads(borrow),
            Self::Return(_) | Self::Unreachable => true,
        }
    }

    /// The most calls of one definition along any branch.
    pub fn calls_of(&self, wanted: usize) -> usize {
        match self {
            Self::Call { definition, rest, .. } => usize::from(*definition == wanted) + rest.calls_of(wanted),
            Self::Match(_, arms) => arms.iter().map(|(_, arm)| arm.calls_of(wanted)).max().unwrap_or(0),
            Self::If(_, yes, no) => yes.calls_of(wanted).max(no.calls_of(wanted)),
            Self::Return(_) | Self::Unreachable => 0,
        }
    }
}

fn either(first: Expr, second: Expr) -> Expr {
    let is_tie = second.op() == Op::Eq && first.args().iter().all(|side| second.args().contains(side));
    if first.op() == Op::Lt && is_tie { first.arg(0).at_most(first.arg(1)) } else { Expr::any([first, second]) }
}
