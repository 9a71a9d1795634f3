//! Proofs that two expressions are equal: by chains, by their arguments, and up to what the kernel tidies.

use itertools::Itertools;

use super::propositional::combine;
use crate::export::coq::forms::{self, HOLDS, IDENTICAL, LOWERED, equal, identical};
use crate::export::coq::refutation::{Found, Literal, Piece, Refutation, lost, text};
use crate::logic::{Expr, Op, Role, Sort};

#[derive(Clone)]
pub struct Equal {
    pub left: Expr,
    pub right: Expr,
    /// It refutes that they are not `forms::equal`. Nothing if they are one expression.
    proof: Option<Refutation>,
}

/// Refutes that `from` and `to` are identical and that `motive`, with these for `variable`, holds of only the first.
pub fn leibniz((variable, motive): (Expr, Expr), (from, to): (Expr, Expr), (old, new): (Expr, Expr)) -> Refutation {
    let head = [text("use'equation"), Piece::SortOf(from), Piece::Motive(variable, motive)];
    let premises = [identical(from, to), old, forms::not(new)].map(Piece::Premise);
    Refutation::rule(head.into_iter().chain([from, to].map(Piece::Term)).chain(premises).collect())
}

fn substituting(from: Expr, to: Expr, motive: impl Fn(Expr) -> Expr) -> Refutation {
    let hole = forms::variable("z", from.sort(), Role::Plain);
    leibniz((hole, motive(hole)), (from, to), (motive(from), motive(to)))
}

impl Equal {
    pub fn itself(expr: Expr) -> Self {
        Self { left: expr, right: expr, proof: None }
    }

    pub fn new(left: Expr, right: Expr, proof: Refutation) -> Self {
        Self { left, right, proof: (left != right).then_some(proof) }
    }

    /// By a tactic of the prelude.
    pub fn law(tactic: &str, left: Expr, right: Expr) -> Self {
        Self::new(left, right, Refutation::law(tactic, equal(left, right)))
    }

    /// Between formulas, by truth tables and some lemmas.
    pub fn logically(left: Expr, right: Expr, lemmas: &[Refutation]) -> Found<Self> {
        if left == right {
            return Ok(Self::itself(left));
        }
        Ok(Self::new(left, right, combine(&[Literal::no(equal(left, right))], lemmas)?))
    }

    pub fn literal(&self) -> Literal {
        Literal::yes(equal(self.left, self.right))
    }

    /// For `combine`; nothing if there is nothing to say.
    pub fn lemma(&self) -> Option<Refutation> {
        self.proof.clone()
    }

    pub fn proof(&self) -> Found {
        match &self.proof {
            Some(proof) => Ok(proof.clone()),
            None if self.left.sort() == Sort::Bool => combine(&[self.literal().opposite()], &[]),
            None => {
                let denial = Piece::Premise(self.literal().opposite().stated());
                Ok(Refutation::rule(vec![text("use'itself"), Piece::SortOf(self.left), Piece::Term(self.left), denial]))
            }
        }
    }

    pub fn shortened(self) -> Self {
        Self { proof: self.proof.map(Refutation::shortened), ..self }
    }

    /// `refutation`, no longer needing this equality.
    fn serve(&self, refutation: Refutation) -> Found {
        refutation.given_by(self.literal(), || self.proof())
    }

    /// Between formulas, by truth tables and some equivalences.
    pub fn by_parts(left: Expr, right: Expr, parts: &[Self]) -> Found<Self> {
        let parts = parts.iter().filter(|part| part.proof.is_some());
        let assumed = [Literal::no(equal(left, right))].into_iter().chain(parts.clone().map(Self::literal));
        let pure = combine(&assumed.collect_vec(), &[])?;
        Ok(Self::new(left, right, parts.into_iter().try_fold(pure, |rest, part| part.serve(rest))?))
    }

    pub fn reversed(self) -> Found<Self> {
        let (left, right) = (self.left, self.right);
        if left.sort() == Sort::Bool {
            return Self::by_parts(right, left, &[self]);
        }
        let turned = Self::itself(left).serve(substituting(left, right, |hole| equal(hole, left)))?;
        Ok(Self::new(right, left, self.serve(turned)?))
    }

    pub fn then(self, next: Self) -> Found<Self> {
        let (left, right) = (self.left, next.right);
        match (&self.proof, &next.proof) {
            _ if self.right != next.left => Err(lost(equal(left, right))),
            (None, _) => Ok(next),
            (_, None) => Ok(self),
            _ if left.sort() == Sort::Bool => Self::by_parts(left, right, &[self, next]),
            _ => {
                let chained = substituting(next.left, right, |hole| equal(left, hole));
                Ok(Self::new(left, right, next.serve(self.serve(chained)?)?))
            }
        }
    }

    /// To an expression that differs from its right side only in what `bridge` sees through.
    pub fn tidied(self, to: Expr) -> Found<Self> {
        let from = self.right;
        self.then(bridge(from, to)?)
    }

    /// Equates `whole`, which is no `forall`, with its head on the right sides of `args`.
    pub fn inside(whole: Expr, args: &[Self]) -> Found<Self> {
        let on = |args: &[Expr]| Expr::new(whole.op(), args.iter().copied());
        let result = on(&args.iter().map(|arg| arg.right).collect_vec());
        if result == whole {
            return Ok(Self::itself(whole));
        }
        if forms::is_connective(whole) {
            return Self::by_parts(whole, result, args);
        }
        let (mut so_far, mut present) = (Self::itself(whole), whole.args().to_vec());
        for (index, arg) in args.iter().enumerate().filter(|(_, arg)| arg.proof.is_some()) {
            let with = |hole: Expr| on(&[&present[..index], &[hole], &present[index + 1..]].concat());
            let mut step = substituting(arg.left, arg.right, |hole| equal(whole, with(hole)));
            if arg.left.sort() == Sort::Bool {
                let same = identical(arg.left, arg.right);
                let tests = unwrapped(same)?.and_then(|tests| tests.proof);
                step = step.given(Literal::yes(same), combine(&[Literal::no(same), arg.literal()], tests.as_slice())?);
            }
            so_far = Self::new(whole, with(arg.right), so_far.serve(arg.serve(step)?)?);
            present[index] = arg.right;
        }
        Ok(so_far)
    }

    /// As `inside`, to the expression that the kernel builds from those arguments.
    pub fn mapped(whole: Expr, mut change: impl FnMut(Expr) -> Found<Self>) -> Found<Self> {
        let args: Vec<_> = whole.args().iter().map(|&arg| change(arg)).try_collect()?;
        let mut results = args.iter().map(|arg| arg.right);
        Self::inside(whole, &args)?.tidied(whole.map_args(|arg| results.next().unwrap_or(arg)))
    }

    /// Between two `forall`s, from lemmas that equate what they say of a variable that is free in neither.
    pub fn throughout(left: Expr, right: Expr, variable: Expr, lemmas: &[Refutation]) -> Found<Self> {
        let implies = |from: Expr, to: Expr| {
            let assumed = [Literal::yes(from), Literal::no(forms::opened(to, variable))];
            let lemmas = [lemmas, &[Refutation::instance(from, variable)]].concat();
            Ok(combine(&assumed, &lemmas)?.witnessed(to, variable))
        };
        Self::logically(left, right, &[implies(left, right)?, implies(right, left)?])
    }
}

/// Sees through a formula that only says that another one is true.
fn unwrapped(formula: Expr) -> Found<Option<Equal>> {
    let by = |tactic: &'static str, inner: Expr| {
        let claim = equal(formula, inner);
        Some(Equal::new(formula, inner, Refutation::fact(claim, Piece::Tactic(tactic, claim))))
    };
    Ok(match (forms::verbatim_head(formula), formula.args()) {
        (Some(HOLDS), &[inner]) => by("by'testing", inner),
        (Some(IDENTICAL), &[left, right]) if left.sort() == Sort::Bool => by("by'two'tests", left.equals(right)),
        (_, &[inner, yes, no]) if formula.op() == Op::If && [yes, no] == [true, false].map(Expr::truth) => {
            Some(Equal::logically(formula, inner, &[])?)
        }
        _ => None,
    })
}

/// Equates expressions that differ only in how sums are written, in the names of bound variables,
/// and in whether a formula is computed as a `bool`.
pub fn bridge(left: Expr, right: Expr) -> Found<Equal> {
    if left == right {
        return Ok(Equal::itself(left));
    }
    if let Some(first) = unwrapped(left)? {
        return first.tidied(right);
    }
    if let Some(last) = unwrapped(right)? {
        return bridge(left, last.right)?.then(last.reversed()?);
    }
    match (left.op(), right.op()) {
        _ if forms::verbatim_head(left) == Some(LOWERED) => Equal::law("by'numbers", left, left.arg(1)).tidied(right),
        (Op::Sum, _) | (_, Op::Sum) if left.sort() == Sort::Nat => sums(left, right),
        (Op::Forall, Op::Forall) => {
            let element = forms::new_element(&[left, right]);
            let bodies = bridge(forms::opened(left, element), forms::opened(right, element))?;
            Equal::throughout(left, right, element, bodies.proof.as_slice())
        }
        (own, other) if own == other && left.args().len() == right.args().len() => {
            let args: Vec<_> = left.args().iter().zip(right.args()).map(|(&a, &b)| bridge(a, b)).try_collect()?;
            Equal::inside(left, &args)
        }
        _ => Err(lost(equal(left, right))),
    }
}

/// Tidying a sum keeps its unknowns in their order.
fn sums(left: Expr, right: Expr) -> Found<Equal> {
    fn unknowns(sum: Expr) -> Vec<Expr> {
        match sum.op() {
            Op::Number(_) => Vec::new(),
            Op::Sum => sum.args().iter().flat_map(|&part| unknowns(part)).collect(),
            _ => vec![sum],
        }
    }
    let (lefts, rights) = (unknowns(left), unknowns(right));
    if lefts.len() != rights.len() {
        return Err(lost(equal(left, right)));
    }
    let differing = lefts.into_iter().zip(rights).filter(|(a, b)| a != b);
    let parts: Vec<_> = differing.map(|(a, b)| bridge(a, b)).try_collect()?;
    let literals = parts.iter().map(Equal::literal).chain([Literal::no(equal(left, right))]).collect_vec();
    let added = Refutation::absurd("by'numbers", &literals);
    Ok(Equal::new(left, right, parts.iter().try_fold(added, |rest, part| part.serve(rest))?))
}
