//! Finds what falls in a recursion, from the calls that were seen below one another.

use itertools::Itertools;

use super::fitting::spread;
use super::{Contracts, MAX_CALLS};
use crate::kernel::{Measure, has_extent};
use crate::logic::{Expr, Name, Value};
use crate::search::conjecture::rehearse;
use crate::search::samples::Val;

/// The most numbers whose sums are tried, and the most calls below one that are looked at.
const MAX_TERMS: usize = 8;
const MAX_BELOW: usize = 8;

impl Contracts<'_> {
    /// A measure for a cover set, under which the recursive calls of some functions were seen to fall.
    pub fn measure(&self, heads: &[Name], inputs: &[Expr]) -> Option<Measure> {
        let place = |term: Expr| inputs.iter().position(|input| input.extent() == term);
        let groups = self.falling(heads, inputs)?.into_iter().map(|group| group.into_iter().map(place).collect());
        groups.collect::<Option<Measure>>().filter(|measure| measure.len() <= inputs.len())
    }

    /// Sums of sizes that fall in lexicographic order. Each is the one that falls the most often, where none before does.
    pub(super) fn falling(&self, heads: &[Name], inputs: &[Expr]) -> Option<Vec<Vec<Expr>>> {
        let extents = inputs.iter().filter(|input| has_extent(input.sort())).map(|input| input.extent()).collect_vec();
        let sizes = inputs.iter().filter(|input| input.sort().is_collection()).map(|input| input.size());
        let terms = extents.iter().copied().chain(sizes).unique().take(MAX_TERMS).collect_vec();
        let all = self.rises(heads, inputs, &terms)?;
        let order = |count: usize| {
            let (mut rises, mut groups) = (all.clone(), Vec::new());
            let rise = |group: &[usize], each: &[i64]| group.iter().map(|&term| each[term]).sum::<i64>();
            while !rises.is_empty() {
                let level = (0..count.min(terms.len()))
                    .powerset()
                    .filter(|group| rises.iter().all(|each| rise(group, each) <= 0));
                let group = level.min_by_key(|group| rises.iter().filter(|each| rise(group, each) == 0).count())?;
                rises.retain(|each| rise(&group, each) == 0);
                groups
                    .push(Some(group).filter(|group| !group.is_empty())?.into_iter().map(|term| terms[term]).collect());
            }
            Some(groups).filter(|groups| !groups.is_empty())
        };
        order(extents.len()).or_else(|| order(terms.len()))
    }

    /// For each call below another, by how much each of some numbers has grown.
    fn rises(&self, heads: &[Name], inputs: &[Expr], terms: &[Expr]) -> Option<Vec<Vec<i64>>> {
        let numbers = |args: &[Value]| {
            let (row, mut lab) = (self.row(inputs.iter().copied(), args)?, self.catalog.lab());
            let number = |value: Val| if let Val::Nat(number) = value { Some(i64::from(number)) } else { None };
            terms.iter().map(|&term| number(lab.evaluate(term, &row))).collect::<Option<Vec<_>>>()
        };
        rehearse(self.tree, self.statement, |runs| {
            let calls = self
                .observed(runs)
                .iter()
                .filter(|call| heads.contains(&call.0))
                .map(|call| call.1.clone())
                .collect_vec();
            let below = |args: Vec<Value>| {
                let (before, inner) = (numbers(&args), runs.observe(heads, &args).1.into_iter());
                let inner = inner.filter(move |call| heads.contains(&call.0) && call.1 != args).take(MAX_BELOW);
                inner.filter_map(move |call| {
                    Some(numbers(&call.1)?.iter().zip(before.as_ref()?).map(|(new, old)| new - old).collect())
                })
            };
            spread(&calls, MAX_CALLS / 2).into_iter().flat_map(below).unique().collect()
        })
    }
}
