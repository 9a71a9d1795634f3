//! A function's body as straight statements: every call named, every match one level deep.

use itertools::Itertools;

use super::types::{Form, form, is_built, needs_disposal};
use crate::logic::{Expr, Op};

/// Terms in here hold only variables, constructors, numerals and sums.
#[derive(PartialEq)]
pub enum Block {
    Call {
        definition: usize,
        args: Vec<Expr>,
        results: Vec<Expr>,
        rest: Box<Block>,
    },
    /// One arm for each constructor, with variables for its fields; or for 0 to k - 1, and then `n + k`.
    Match(Expr, Vec<(Expr, Block)>),
    If(Expr, Box<Block>, Box<Block>),
    /// Frees a value that is no longer needed, and may be too deep to drop.
    Dispose(Expr, Box<Block>),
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
    /// A call whose results nothing reads is left out.
    pub fn calling(definition: usize, args: Vec<Expr>, results: Vec<Expr>, rest: Self) -> Self {
        let is_read = rest.needs().iter().any(|variable| results.contains(variable));
        if is_read { Self::Call { definition, args, results, rest: Box::new(rest) } } else { rest }
    }

    pub fn matching(subject: Expr, arms: Vec<(Expr, Self)>) -> Self {
        let is_reached = arms.iter().any(|(_, arm)| *arm != Self::Unreachable);
        if is_reached { Self::Match(subject, arms) } else { Self::Unreachable }
    }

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
        let is_fold = form(list.sort()) == Form::Stack
            && *definition == own
            && self.calls_of(own) == 1
            && base.calls_of(own) == 0
            && *base != Self::Unreachable
            && !base.needs().contains(list)
            && parameters.iter().map(|parameter| parameter.substitute(&[(*list, tail)])).eq(args.iter().copied())
            && step.needs().iter().all(|variable| *variable == head || results.contains(variable))
            && results.iter().any(|result| step.needs().contains(result));
        is_fold.then_some(Fold { list: *list, base, head, results, step })
    }

    /// The variables that it reads and does not itself bind, in order of first use.
    pub fn needs(&self) -> Vec<Expr> {
        let without =
            |block: &Block, bound: &[Expr]| block.needs().into_iter().filter(|v| !bound.contains(v)).collect_vec();
        let within = |terms: &[Expr]| terms.iter().flat_map(|term| term.leaves()).collect_vec();
        let all = match self {
            Self::Call { args, results, rest, .. } => [within(args), without(rest, results)].concat(),
            Self::Match(subject, arms) => [*subject]
                .into_iter()
                .chain(arms.iter().flat_map(|(pattern, arm)| without(arm, pattern.args())))
                .collect(),
            Self::If(test, yes, no) => [within(&[*test]), yes.needs(), no.needs()].concat(),
            Self::Dispose(variable, rest) => [vec![*variable], rest.needs()].concat(),
            Self::Return(results) => within(results),
            Self::Unreachable => Vec::new(),
        };
        all.into_iter().unique().collect()
    }

    /// Whether it does nothing but return these.
    pub fn returns(&self, terms: &[Expr]) -> bool {
        matches!(self, Self::Return(results) if results == terms)
    }

    /// Whether it passes on no data that it builds, and calls only definitions that `borrow`.
    pub fn only_reads(&self, borrow: &impl Fn(usize) -> bool) -> bool {
        match self {
            Self::Call { definition, args, rest, .. } => {
                let is_at_hand = |arg: &Expr| arg.is_opaque() || !is_built(arg.sort());
                borrow(*definition) && args.iter().all(is_at_hand) && rest.only_reads(borrow)
            }
            Self::Match(_, arms) => arms.iter().all(|(_, arm)| arm.only_reads(borrow)),
            Self::If(_, yes, no) => yes.only_reads(borrow) && no.only_reads(borrow),
            Self::Dispose(..) => false,
            Self::Return(_) | Self::Unreachable => true,
        }
    }

    /// The most calls of one definition along any branch.
    pub fn calls_of(&self, wanted: usize) -> usize {
        match self {
            Self::Call { definition, rest, .. } => usize::from(*definition == wanted) + rest.calls_of(wanted),
            Self::Match(_, arms) => arms.iter().map(|(_, arm)| arm.calls_of(wanted)).max().unwrap_or(0),
            Self::If(_, yes, no) => yes.calls_of(wanted).max(no.calls_of(wanted)),
            Self::Dispose(_, rest) => rest.calls_of(wanted),
            Self::Return(_) | Self::Unreachable => 0,
        }
    }

    /// Whether some branch returns without calling the definition `own`.
    pub fn has_base_case(&self, own: usize) -> bool {
        match self {
            Self::Call { definition, rest, .. } => *definition != own && rest.has_base_case(own),
            Self::Match(_, arms) => arms.iter().any(|(_, arm)| arm.has_base_case(own)),
            Self::If(_, yes, no) => yes.has_base_case(own) || no.has_base_case(own),
            Self::Dispose(_, rest) => rest.has_base_case(own),
            Self::Return(_) => true,
            Self::Unreachable => false,
        }
    }

    /// The same, disposing of each deep value among `owned`, or made later, once nothing needs it.
    pub fn disposing(self, owned: &[Expr], borrows: &impl Fn(usize) -> bool) -> Self {
        let needed = self.needs();
        let (kept, spent): (Vec<_>, Vec<_>) = owned
            .iter()
            .filter(|variable| needs_disposal(variable.sort()))
            .partition(|variable| needed.contains(variable));
        let rest = match self {
            Self::Call { definition, args, results, rest } => {
                let later = rest.needs();
                let stays = |variable: &Expr| borrows(definition) || later.contains(variable);
                let owned = kept.into_iter().filter(stays).chain(results.iter().copied()).collect_vec();
                Self::Call { definition, args, results, rest: Box::new(rest.disposing(&owned, borrows)) }
            }
            Self::Match(subject, arms) => {
                let others = kept.into_iter().filter(|&variable| variable != subject).collect_vec();
                let arm =
                    |(shape, arm): (Expr, Self)| (shape, arm.disposing(&[&others, shape.args()].concat(), borrows));
                Self::Match(subject, arms.into_iter().map(arm).collect())
            }
            Self::If(test, yes, no) => {
                Self::If(test, Box::new(yes.disposing(&kept, borrows)), Box::new(no.disposing(&kept, borrows)))
            }
            Self::Unreachable => return self,
            Self::Dispose(..) | Self::Return(_) => self,
        };
        spent.into_iter().rfold(rest, |rest, variable| Self::Dispose(variable, Box::new(rest)))
    }
}

/// `a < b` or `a = b` is one comparison. Rust would warn of `0 <= b`.
fn either(first: Expr, second: Expr) -> Expr {
    match (first.op(), first.args()) {
        (Op::Lt, &[low, high]) if low != Expr::number(0) && [low.equals(high), high.equals(low)].contains(&second) => {
            low.at_most(high)
        }
        _ => Expr::any([first, second]),
    }
}
