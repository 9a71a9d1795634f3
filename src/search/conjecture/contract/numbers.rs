//! What a survey finds about numbers: results that are numbers, and the sizes and heights of others.

use itertools::Itertools;

use super::{Survey, Words};
use crate::logic::{Expr, Op, Sort};

impl Survey<'_> {
    /// How the numbers among the outputs compare with each other, and with the measures of the inputs.
    pub(super) fn numbers(&mut self, outputs: &[Expr], given: &[Expr]) -> Vec<Expr> {
        let numbers = outputs.iter().copied().filter(|each| each.sort() == Sort::Nat).collect_vec();
        let open = numbers.into_iter().filter(|&each| self.equation(each).is_none()).collect_vec();
        let mut found = open.iter().filter_map(|&number| self.difference(number)).collect_vec();
        for [first, second] in open.iter().copied().array_combinations() {
            let sum = Expr::total([first, second]);
            found.extend(self.equation(sum).or_else(|| self.difference(sum)));
            found.extend(self.bounds(first, second, 1));
        }
        let measures = given.iter().flat_map(|&term| self.words.measures(term)).collect_vec();
        for (&number, whole) in open.iter().cartesian_product(measures) {
            let halving = self.bounds(Expr::total([number, number]), whole, 1);
            found.extend(if halving.len() == 2 {
                halving
            } else {
                Vec::from_iter(self.first_true([number.below(whole), number.at_most(whole)]))
            });
        }
        found
    }

    /// An equation for a number that takes something away, as `k + n = Size[X]`. The language has no `-`.
    pub(super) fn difference(&mut self, number: Expr) -> Option<Expr> {
        let taken = self.inputs.iter().copied().filter(|input| input.sort() == Sort::Nat).chain([Expr::number(1)]);
        taken.collect_vec().into_iter().find_map(|taken| self.equation(Expr::total([number, taken])))
    }

    /// How a measure of a result compares with the same of the one input that has it.
    pub(super) fn changes(&mut self, measure: Expr, given: &[Expr]) -> Vec<Expr> {
        before(measure, given).map_or_else(Vec::new, |old| self.bounds(measure, old, 1))
    }

    /// The closest bounds of each number by the other, as far as they are within `slack`.
    pub(super) fn bounds(&mut self, first: Expr, second: Expr, slack: u32) -> Vec<Expr> {
        let closest = |(low, high): (Expr, Expr)| {
            self.first_true([low.below(high)].into_iter().chain((0..=slack).map(|more| low.at_most(high.plus(more)))))
        };
        [(first, second), (second, first)].into_iter().filter_map(closest).collect()
    }
}

/// For each two bounds that leave a number two values, that it has the first. A flag may tell which, as parity does.
pub fn ties(found: &[Expr]) -> Vec<Expr> {
    let bounds = found.iter().filter(|each| each.op() == Op::Le && each.arg(0).sort() == Sort::Nat);
    let tight = bounds.filter(|bound| found.contains(&bound.arg(1).at_most(bound.arg(0).plus(1))));
    tight.map(|bound| bound.arg(0).equals(bound.arg(1))).collect()
}

/// The same measure of the one input that has it.
pub fn before(measure: Expr, given: &[Expr]) -> Option<Expr> {
    let alike = given.iter().filter(|each| each.sort() == measure.arg(0).sort()).exactly_one().ok()?;
    Some(measure.map_args(|_| *alike))
}

/// That a measure of a term equals each other one that looks only at its top, as the level of a right child does.
pub fn level_with(words: &Words, term: Expr, measure: Expr) -> Vec<Expr> {
    let is_shallow = |view: &Expr| {
        words.symbols.iter().any(|each| each.head() == view.op() && each.recursive_calls().next().is_none())
    };
    let others =
        words.views(term).filter(|view| view.sort() == Sort::Nat && view.op() > measure.op()).filter(is_shallow);
    others.map(|other| other.equals(measure.map_args(|_| term))).collect()
}

/// Whether comparing two numbers may mean something: a height is not compared with a size.
pub fn are_alike(first: Expr, second: Expr) -> bool {
    let is_plain = |number: Expr| number.args().iter().all(|arg| arg.sort().constructors().len() == 1);
    first.op() == second.op() || is_plain(first) || is_plain(second)
}
