//! Rewrites both sides of an equation until they meet. Terms that unfold alike count as one.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::equations::Equation;
use super::unfold::{MAX_WEIGHT, Unfolder, sum};
use crate::logic::{Expr, Op, Sort};

/// How many rewrites are tried in all.
const MAX_REWRITES: usize = 2000;
/// A chain with one more link is worth terms with this many fewer symbols.
const LINK_WEIGHT: usize = 8;

#[derive(Clone, Copy)]
pub struct Rewrite<'a> {
    pub before: Expr,
    pub after: Expr,
    pub by: &'a Equation,
}

struct Node<'a> {
    term: Expr,
    side: usize,
    links: usize,
    /// The node that it came from, and how.
    origin: Option<(usize, Rewrite<'a>)>,
}

/// Rewrites from the left side to the right side. Each begins with a term that unfolds as the last one's result does.
pub fn path<'a>(sides: [Expr; 2], equations: &'a [Equation], unfolder: &mut Unfolder) -> Option<Vec<Rewrite<'a>>> {
    if sides.iter().any(|side| side.weight() > MAX_WEIGHT) {
        return None;
    }
    let mut nodes = Vec::from([0, 1].map(|side| Node { term: sides[side], side, links: 0, origin: None }));
    let mut seen: FxHashMap<Expr, usize> = (0..2).map(|side| (unfolder.key(sides[side]), side)).collect();
    if seen.len() == 1 {
        return Some(Vec::new());
    }
    let (mut agenda, mut tried) = (BinaryHeap::from([Reverse((0, 0)), Reverse((0, 1))]), 0);
    while let Some(Reverse((_, parent))) = agenda.pop().filter(|_| tried < MAX_REWRITES) {
        let (side, links) = (nodes[parent].side, nodes[parent].links + 1);
        for rewrite in rewrites(nodes[parent].term, equations, unfolder).into_iter().take(MAX_REWRITES - tried) {
            tried += 1;
            let (key, place) = (unfolder.key(rewrite.after), nodes.len());
            let met = seen.get(&key).copied();
            if met.is_some_and(|other| nodes[other].side == side) || rewrite.after.weight() > MAX_WEIGHT {
                continue;
            }
            nodes.push(Node { term: rewrite.after, side, links, origin: Some((parent, rewrite)) });
            if let Some(other) = met {
                let (left, right) = if side == 0 { (place, other) } else { (other, place) };
                return Some(joined(&nodes, left, right));
            }
            seen.insert(key, place);
            agenda.push(Reverse((key.weight() + LINK_WEIGHT * links, place)));
        }
    }
    None
}

fn joined<'a>(nodes: &[Node<'a>], left: usize, right: usize) -> Vec<Rewrite<'a>> {
    let back_from = |end: usize| {
        std::iter::successors(nodes[end].origin, |&(parent, _)| nodes[parent].origin).map(|(_, rewrite)| rewrite)
    };
    let undone = |Rewrite { before, after, by }| Rewrite { before: after, after: before, by };
    back_from(left).collect_vec().into_iter().rev().chain(back_from(right).map(undone)).collect()
}

/// Those of the term as it stands come first, since they need no link to unfold it.
fn rewrites<'a>(term: Expr, equations: &'a [Equation], unfolder: &mut Unfolder) -> Vec<Rewrite<'a>> {
    let mut found = Vec::new();
    for view in [term, unfolder.unfolded(term).form].into_iter().dedup() {
        for by in equations {
            let [left, right] = by.sides;
            for sides in [[left, right], [right, left]] {
                let key = unfolder.key(sides[0]);
                if key.as_truth().is_some() {
                    continue;
                }
                let mut rule = Rule { key, sides, unfolder };
                let mut places = rule.at_each_place(view);
                if places.len() > 1 {
                    places.insert(0, sides.map(|side| rule.everywhere(view, side)));
                }
                found.extend(places.into_iter().map(|[before, after]| Rewrite { before, after, by }));
            }
        }
    }
    found
}

/// An equation in one direction.
struct Rule<'a, 'b> {
    /// That of the first side.
    key: Expr,
    sides: [Expr; 2],
    unfolder: &'a mut Unfolder<'b>,
}

impl Rule<'_, '_> {
    /// For each place where the first side fits: the term with that side there, and with the other.
    fn at_each_place(&mut self, term: Expr) -> Vec<[Expr; 2]> {
        let key = self.unfolder.key(term);
        if key == self.key {
            return vec![self.sides];
        }
        let mut found = Vec::new();
        for (index, &arg) in term.args().iter().enumerate().filter(|_| term.op() != Op::Forall) {
            let around = |new: Expr| rebuilt(term, [&term.args()[..index], &[new], &term.args()[index + 1..]].concat());
            found.extend(self.at_each_place(arg).into_iter().map(|pair| pair.map(around)));
        }
        if let Some(rest) = remainder(key, self.key).filter(|_| found.is_empty() && term.op() == Op::Sum) {
            found.push(self.sides.map(|side| sum(term.sort(), [side, rest])));
        }
        found
    }

    fn everywhere(&mut self, term: Expr, side: Expr) -> Expr {
        match term.op() {
            _ if self.unfolder.key(term) == self.key => side,
            Op::Forall => term,
            _ => rebuilt(term, term.args().iter().map(|&arg| self.everywhere(arg, side)).collect()),
        }
    }
}

fn rebuilt(term: Expr, args: Vec<Expr>) -> Expr {
    if term.op() == Op::Sum { sum(term.sort(), args) } else { Expr::new(term.op(), args) }
}

/// What is left of a sum without another, if it has all of that.
fn remainder(whole: Expr, part: Expr) -> Option<Expr> {
    if whole.op() != Op::Sum || part.op() != Op::Sum || whole.sort() != part.sort() {
        return None;
    }
    let unknowns = |total: Expr| total.args().iter().copied().filter(|each| !matches!(each.op(), Op::Number(_)));
    let mut rest = unknowns(whole).collect_vec();
    for taken in unknowns(part) {
        rest.remove(rest.iter().position(|&own| own == taken)?);
    }
    if whole.sort() == Sort::Nat {
        rest.push(Expr::number(whole.offset().1.checked_sub(part.offset().1)?));
    }
    Some(sum(whole.sort(), rest))
}
