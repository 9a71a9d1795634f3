//! Puts into words which combinations of measures and tags are meant.

use std::cmp::Reverse;

use fixedbitset::FixedBitSet;
use itertools::Itertools;

use super::classes::{Class, Shapes};
use super::invariant::values_of;
use crate::logic::{Expr, Op, Sort};

/// The measures of some values, and then the places of some tags among their values.
/// Numbers are counted from the first, since an invariant goes by their differences.
pub type Point = Vec<i32>;

/// What the coordinates of a point stand for.
pub struct Chart {
    pub measures: Vec<Expr>,
    pub tags: Vec<Expr>,
    reach: i32,
}

struct Literal {
    formula: Expr,
    denial: Expr,
    /// The points that are meant and at which it holds, and the others at which it fails.
    admits: FixedBitSet,
    rejects: FixedBitSet,
}

type Test = Box<dyn Fn(&Point) -> bool>;

impl Shapes {
    pub fn point(&self, values: &[Class], tags: &[usize]) -> Point {
        let origin = values.first().and_then(|&first| self.measures(first).first()).copied().unwrap_or(0);
        let measures = values.iter().flat_map(|&class| self.measures(class).iter().enumerate());
        let relative = measures.map(|(place, &measure)| if self.is_number(place) { measure - origin } else { measure });
        relative.chain(tags.iter().map(|&tag| tag as i32)).collect()
    }

    pub fn chart(&self, values: &[Expr], tags: &[Expr]) -> Chart {
        Chart {
            measures: values.iter().flat_map(|&value| self.invariant.measured(value)).collect(),
            tags: tags.to_vec(),
            reach: self.reach,
        }
    }

    /// The rows of so many small classes whose measures are close enough for a description to tell them apart.
    pub fn neighbours(&self, count: usize) -> Vec<Vec<Class>> {
        let is_close = |row: &Vec<Class>| {
            let firsts = row.iter().filter_map(|&class| self.measures(class).first());
            firsts.minmax().into_option().is_none_or(|(least, most)| most - least <= self.reach)
        };
        std::iter::repeat_n(self.up_to(self.reach + 1), count)
            .multi_cartesian_product()
            .take(20_000)
            .filter(is_close)
            .collect()
    }
}

impl Chart {
    /// The simplest first, each with its denial.
    fn atoms(&self) -> Vec<(Expr, Expr, Test)> {
        let mut atoms: Vec<(Expr, Expr, Test)> = Vec::new();
        for (place, &tag) in (self.measures.len()..).zip(&self.tags).filter(|(_, tag)| tag.sort() == Sort::Nat) {
            for (value, most) in (0..).zip(values_of(Sort::Nat)).skip(1) {
                atoms.push((tag.at_most(most), most.below(tag), Box::new(move |point| point[place] <= value)));
            }
        }
        let mut both = |formula: Expr, denial: Expr, place: usize, value: i32| {
            atoms.push((formula, denial, Box::new(move |point| point[place] == value)));
            atoms.push((denial, formula, Box::new(move |point| point[place] != value)));
        };
        for (place, &tag) in (self.measures.len()..).zip(&self.tags) {
            let cases = values_of(tag.sort()).into_iter().map(|value| is(tag, value)).collect_vec();
            for (value, &case) in (0..).zip(&cases) {
                both(
                    case,
                    if let [a, b] = cases[..] { if case == a { b } else { a } } else { case.negated() },
                    place,
                    value,
                );
            }
        }
        for (place, &truth) in self.measures.iter().enumerate().filter(|(_, each)| each.sort() == Sort::Bool) {
            both(truth, truth.negated(), place, 1);
        }
        let numbers =
            self.measures.iter().copied().enumerate().filter(|(_, each)| each.sort() == Sort::Nat).collect_vec();
        let offsets = (-self.reach..=self.reach).sorted_by_key(|offset| offset.abs());
        for (offset, [(first, a), (second, b)]) in offsets.cartesian_product(numbers.into_iter().array_combinations()) {
            let equation = b.plus((-offset).max(0) as u32).equals(a.plus(offset.max(0) as u32));
            atoms.push((equation, equation.negated(), Box::new(move |point| point[second] == point[first] + offset)));
            for ((low, x), (high, y)) in [((first, a), (second, b)), ((second, b), (first, a))] {
                atoms.push((
                    within(x, y, offset),
                    within(y, x, -offset - 1),
                    Box::new(move |point| point[low] <= point[high] + offset),
                ));
            }
        }
        atoms
    }

    /// A conjunction that holds at the points that are meant and fails at the others. Its clauses conclude about
    /// `subjects`, where they speak of those.
    pub fn describe(&self, meant: &[Point], others: &[Point], subjects: &[Expr]) -> Option<Expr> {
        let others = others
            .iter()
            .unique()
            .sorted_by_key(|point| point.iter().map(|each| each.abs()).sum::<i32>())
            .collect_vec();
        let literal = |(formula, denial, test): (Expr, Expr, Test)| Literal {
            formula,
            denial,
            admits: meant.iter().positions(&test).collect(),
            rejects: others.iter().positions(|point| !test(point)).collect(),
        };
        let literals = self.atoms().into_iter().map(literal).collect_vec();
        let (mut open, mut clauses): (FixedBitSet, Vec<(Vec<&Literal>, FixedBitSet)>) =
            ((0..others.len()).collect(), Vec::new());
        while let Some(point) = open.minimum() {
            let usable = literals.iter().filter(|each| each.rejects.contains(point)).collect_vec();
            let options = usable.iter().filter_map(|&first| clause(first, &usable, meant.len(), &open));
            let (best, rejected) =
                options.min_by_key(|(own, rejected)| (own.len(), Reverse(rejected.intersection_count(&open))))?;
            open.difference_with(&rejected);
            clauses.push((best, rejected));
        }
        for place in (0..clauses.len()).rev() {
            let is_rejected_too =
                |point: usize| clauses.iter().enumerate().any(|(other, own)| other != place && own.1.contains(point));
            if clauses[place].1.ones().all(is_rejected_too) {
                clauses.remove(place);
            }
        }
        let worded = clauses
            .into_iter()
            .map(|(literals, _)| word(literals, subjects))
            .sorted_by_key(|(premise, _)| premise.weight());
        let grouped = worded.collect_vec();
        let under = |premise: Expr| Expr::all(grouped.iter().filter(|own| own.0 == premise).map(|own| own.1));
        Some(Expr::all(grouped.iter().map(|own| own.0).unique().map(|premise| premise.implies(under(premise)))))
    }
}

/// States that a tag has a value.
pub fn is(tag: Expr, value: Expr) -> Expr {
    value.as_truth().map_or_else(|| tag.equals(value), |truth| if truth { tag } else { tag.negated() })
}

/// `low <= high + slack`.
pub fn within(low: Expr, high: Expr, slack: i32) -> Expr {
    if slack < 0 { low.plus((-slack - 1) as u32).below(high) } else { low.at_most(high.plus(slack as u32)) }
}

/// A disjunction that begins with one literal and admits every point that is meant, with the points that it rejects.
fn clause<'a>(
    first: &'a Literal,
    usable: &[&'a Literal],
    meant: usize,
    open: &FixedBitSet,
) -> Option<(Vec<&'a Literal>, FixedBitSet)> {
    let (mut chosen, mut rejected, mut left): (_, _, FixedBitSet) =
        (vec![first], first.rejects.clone(), (0..meant).collect());
    left.difference_with(&first.admits);
    while !left.is_clear() {
        let still = &rejected & open;
        let gain = |each: &&&Literal| {
            Reverse((each.admits.intersection_count(&left), each.rejects.intersection_count(&still)))
        };
        let next = usable.iter().min_by_key(gain).filter(|next| !next.admits.is_disjoint(&left))?;
        left.difference_with(&next.admits);
        rejected.intersect_with(&next.rejects);
        chosen.push(next);
    }
    Some((chosen, rejected))
}

/// A clause as a premise and a conclusion.
fn word(literals: Vec<&Literal>, subjects: &[Expr]) -> (Expr, Expr) {
    let rank = |each: &&Literal| {
        let is_numeric = each.formula.args().first().is_some_and(|side| side.sort() == Sort::Nat);
        (
            subjects.iter().any(|&subject| each.formula.contains(subject)),
            is_numeric && each.formula.op() == Op::Eq,
            is_numeric,
            each.formula.has_symbol(),
        )
    };
    let highest = literals.iter().map(rank).max();
    let (concluded, denied): (Vec<&Literal>, Vec<&Literal>) =
        literals.into_iter().partition(|each| Some(rank(each)) == highest);
    (Expr::all(denied.iter().map(|each| each.denial).sorted()), Expr::any(concluded.iter().map(|each| each.formula)))
}
