//! A function's body as straight statements: every call named, every match one level deep.

use itertools::Itertools;

use super::types::{Form, form, is_built, is_copied, is_reference};
use crate::logic::{Expr, Name, Op, Role, Sort};

/// Terms in here hold only variables, constructors, numerals and sums.
#[derive(Clone, PartialEq)]
pub enum Block {
    Call {
        definition: usize,
        args: Vec<Expr>,
        results: Vec<Expr>,
        rest: Box<Block>,
    },
    /// One arm for each constructor, with variables for its fields; or for 0 to k - 1, and then `n + k`.
    /// Where the constructor is known, there is only its arm.
    Match(Expr, Vec<(Expr, Block)>),
    If(Expr, Box<Block>, Box<Block>),
    Let(Expr, Expr, Box<Block>),
    /// Takes the head off the first list if the test holds, and off the second if not. Neither is empty.
    SplitEither {
        test: Expr,
        lists: [Expr; 2],
        /// The references by which the test speaks of their heads.
        heads: [Expr; 2],
        taken: Expr,
        rest: Box<Block>,
    },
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

/// A variable that no text can spell; what follows the blank is dropped when it is written.
pub fn temporary(stem: &str, number: usize, sort: Sort) -> Expr {
    Expr::var(Name::new(&format!("{stem} {number}")), sort, Role::Constant)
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
        let is_at_hand = |variable: &Expr| {
            let stays = is_reference(*variable) || is_copied(variable.sort());
            *variable == head
                || results.contains(variable)
                || (stays && variable != list && parameters.contains(variable))
        };
        let is_fold = form(list.sort()) == Form::Stack
            && *definition == own
            && self.calls_of(own) == 1
            && base.calls_of(own) == 0
            && *base != Self::Unreachable
            && !base.needs().contains(list)
            && parameters.iter().map(|parameter| parameter.substitute(&[(*list, tail)])).eq(args.iter().copied())
            && step.needs().iter().all(is_at_hand)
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
            Self::Let(variable, value, rest) => [within(&[*value]), without(rest, &[*variable])].concat(),
            Self::SplitEither { test, lists, heads, taken, rest } => {
                let tested = test.leaves().into_iter().filter(|variable| !heads.contains(variable)).collect();
                [lists.to_vec(), tested, without(rest, &[*taken])].concat()
            }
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

    /// The blocks of which one comes after its first statement.
    pub fn branches(&self) -> Vec<&Self> {
        match self {
            Self::Call { rest, .. }
            | Self::Let(_, _, rest)
            | Self::SplitEither { rest, .. }
            | Self::Dispose(_, rest) => {
                vec![rest]
            }
            Self::Match(_, arms) => arms.iter().map(|(_, arm)| arm).collect(),
            Self::If(_, yes, no) => vec![yes, no],
            Self::Return(_) | Self::Unreachable => Vec::new(),
        }
    }

    /// Itself and all the blocks inside it.
    pub fn statements(&self) -> Vec<&Self> {
        [self].into_iter().chain(self.branches().into_iter().flat_map(Self::statements)).collect()
    }

    /// The arguments, if it begins with a call of that definition.
    pub fn arguments_for(&self, wanted: usize) -> Option<&[Expr]> {
        match self {
            Self::Call { definition, args, .. } if *definition == wanted => Some(args),
            _ => None,
        }
    }

    /// Whether it passes on no data that it builds, and calls only definitions that `borrow`.
    pub fn only_reads(&self, borrow: &impl Fn(usize) -> bool) -> bool {
        let is_at_hand = |arg: &Expr| arg.is_opaque() || !is_built(arg.sort());
        self.statements().into_iter().all(|statement| match statement {
            Self::Call { definition, args, .. } => borrow(*definition) && args.iter().all(is_at_hand),
            _ => true,
        })
    }

    /// The most calls of one definition along any branch.
    pub fn calls_of(&self, wanted: usize) -> usize {
        let later = self.branches().into_iter().map(|branch| branch.calls_of(wanted)).max();
        usize::from(self.arguments_for(wanted).is_some()) + later.unwrap_or(0)
    }

    /// Whether that output of the definition `own` is always empty, a lent list, or what the recursion gave for it
    /// (`below`), which nothing else reads.
    pub fn only_hands_on(&self, own: usize, output: usize, below: Option<Expr>) -> bool {
        let (read, below) = match self {
            Self::Call { definition, results, .. } if *definition == own => (Vec::new(), Some(results[output])),
            Self::Call { args, .. } => (args.clone(), below),
            Self::Match(term, _) | Self::If(term, ..) | Self::Let(_, term, _) => (vec![*term], below),
            Self::SplitEither { lists, .. } => (lists.to_vec(), below),
            Self::Dispose(..) | Self::Unreachable => (Vec::new(), below),
            Self::Return(results) => {
                let mut others = results.clone();
                let list = others.remove(output);
                if !(list.is_bare() || is_reference(list) || Some(list) == below) {
                    return false;
                }
                (others, below)
            }
        };
        !read.iter().any(|term| below.is_some_and(|list| term.contains(list)))
            && self.branches().into_iter().all(|branch| branch.only_hands_on(own, output, below))
    }

    /// Whether some branch returns without calling the definition `own`.
    pub fn has_base_case(&self, own: usize) -> bool {
        let is_later = || self.branches().into_iter().any(|branch| branch.has_base_case(own));
        matches!(self, Self::Return(_)) || (self.arguments_for(own).is_none() && is_later())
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
