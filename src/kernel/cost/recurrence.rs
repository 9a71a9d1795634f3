//! Adds up the work of all the calls in a recursion.

use itertools::Itertools;

use super::branch::{Branch, Tally};
use super::growth::{Callees, Growth, Inputs, Metric, Order};
use super::work::own_work;
use crate::kernel::{Sequent, has_extent};
use crate::logic::{Expr, Sort};

/// Stands for "and a few more". Any constant would be sound.
const FEW: i64 = 16;

pub fn solve(branches: &[Branch], callees: &Callees) -> Growth {
    let (recursive, last): (Vec<_>, Vec<_>) = branches.iter().partition(|branch| branch.recurses());
    let [inner, last] = [&recursive, &last].map(|some| Growth::sum(some.iter().map(|each| own_work(each, callees))));
    let Some(sequent) = recursive.first().map(|branch| branch.sequent) else { return last };
    if inner.order.max(last.order) == Order::Unbounded {
        return Growth::UNBOUNDED;
    }
    let is_chain = recursive.iter().all(|branch| branch.recursive_calls().count() == 1);
    let recursion = Recursion { sequent, branches: recursive, callees, is_chain };
    recursion.descent().map_or(Growth::UNBOUNDED, |descent| recursion.total(&descent, &inner, &last))
}

struct Recursion<'a> {
    /// That of any branch, for the spec and the measure, which they share.
    sequent: &'a Sequent,
    /// Those that recurse.
    branches: Vec<&'a Branch<'a>>,
    callees: &'a Callees,
    /// Whether none makes two recursive calls.
    is_chain: bool,
}

struct Descent {
    /// How many calls there are in all, and so also how deep they go.
    calls: Growth,
    /// Inputs of which the recursive calls on a branch get, together, no more than the branch has.
    shared: Inputs,
}

impl Recursion<'_> {
    fn descent(&self) -> Option<Descent> {
        let inputs = &self.sequent.spec().inputs;
        let all: Inputs = (0..inputs.len()).filter(|&input| has_extent(inputs[input].sort())).collect();
        let measure = self.sequent.measure().iter().map(|group| group.iter().copied().collect::<Inputs>());
        let small = (1..=2).flat_map(|count| all.iter().copied().combinations(count)).map(Inputs::from_iter);
        let choices = small.chain(measure.clone().take(1)).chain([all.clone()]).unique().collect_vec();
        // A chain is no longer than a number that falls along it.
        let sinks =
            |&some: &&Inputs| self.each_call(some, |_, args, own| total_rise(args, own).is_some_and(|by| by < 0));
        if let Some(some) = choices.iter().filter(|_| self.is_chain).find(sinks) {
            return Some(Descent { calls: self.scale(some, Metric::Height), shared: Inputs::new() });
        }
        // If each call is smaller and together they are no larger, then by induction at most 2n - 1 have any size.
        if let Some(some) = choices.iter().find(|some| self.grows_by(some, -1) && self.shares(some)) {
            return Some(Descent { calls: self.scale(some, Metric::Size), shared: some.clone() });
        }
        if !self.is_chain || measure.len() == 0 {
            return None;
        }
        // What only moves on to later groups of the measure falls, if the earlier ones count more often.
        let measured: Inputs = measure.clone().flatten().collect();
        let weighted = (1..=measure.len()).flat_map(|count| measure.clone().take(count).flatten()).collect_vec();
        if self.each_call(&weighted, |branch, args, own| branch.fits(self.callees, args, own, -1)) {
            return Some(Descent { calls: self.scale(&measured, Metric::Size), shared: Inputs::new() });
        }
        // The measure for termination falls along a chain, so it takes no value twice.
        // Its first group never rises; the others must be kept from it.
        let shared = if measure.len() > 1 { self.sources(&measured) } else { Inputs::new() };
        let size = self.scale(&(&measured | &shared), Metric::Size);
        let calls = measure.fold(Growth::default(), |calls, _| calls.times(&size));
        self.grows_by(&shared, 0).then_some(Descent { calls, shared })
    }

    /// `inner` is the work of a call that recurses, and `last` that of one that does not.
    fn total(&self, descent: &Descent, inner: &Growth, last: &Growth) -> Growth {
        let Descent { calls, shared } = descent;
        let split = shared | &inner.inputs;
        let is_half =
            |branch: &Branch, args: &[Expr], own: &[Expr]| branch.fits(self.callees, &args.repeat(2), own, FEW);
        let may_halve = inner.order != Order::Constant && !shared.is_empty() && calls.order <= Order::LINEAR;
        // Sizes fall geometrically until they are few, and then each call costs a constant.
        let inner = if may_halve && self.each_call(&split, is_half) && self.shares(&split) {
            let first = inner.at(self.scale(&split, Metric::Size));
            if self.is_chain { first } else { Growth { order: first.order.over_levels(), ..first } }
        } else {
            calls.times(&self.at_any_depth(inner, descent))
        };
        // A chain ends once. Ends that share out the inputs cost no more than one end that has them all.
        let is_once = self.is_chain || last.inputs.is_subset(shared);
        let ends = if is_once { Growth::default() } else { calls.clone() };
        Growth::sum([calls.clone(), inner, ends.times(&self.at_any_depth(last, descent))])
    }

    /// The work of a call somewhere in the recursion, in terms of the inputs of the first.
    /// What gains a constant at each level gains no more than the depth in all.
    fn at_any_depth(&self, work: &Growth, Descent { calls, shared }: &Descent) -> Growth {
        if work.inputs.is_subset(shared) {
            return work.at(self.scale(shared, Metric::Size));
        }
        let read = &work.inputs | &calls.inputs;
        if work.order == Order::Height && self.each_call(&read, |_, args, own| total_rise(args, own).is_some()) {
            return Growth::sum([self.scale(&read, Metric::Height), calls.clone()]);
        }
        let sources = self.sources(&work.inputs);
        let size = Growth::sum([self.scale(&sources, Metric::Size), calls.clone()]);
        if self.grows_by(&sources, FEW) { work.at(size) } else { Growth::UNBOUNDED }
    }

    fn scale(&self, some: &Inputs, metric: Metric) -> Growth {
        Growth::sum(some.iter().map(|&input| Growth::within(input, self.sequent.arguments()[input].sort(), metric)))
    }

    /// Tests the arguments of each recursive call in some places against the patterns of its branch there.
    fn each_call<'p>(
        &self,
        some: impl IntoIterator<Item = &'p usize> + Copy,
        test: impl Fn(&Branch, &[Expr], &[Expr]) -> bool,
    ) -> bool {
        self.branches.iter().all(|branch| {
            let own = pick(some, branch.sequent.arguments());
            branch.recursive_calls().all(|args| test(branch, &pick(some, args), &own))
        })
    }

    fn grows_by(&self, some: &Inputs, most: i64) -> bool {
        self.each_call(some, |branch, args, own| branch.fits(self.callees, args, own, most))
    }

    /// Whether the calls of each branch that makes several are together no larger than it is.
    fn shares(&self, some: &Inputs) -> bool {
        self.branches.iter().filter(|branch| branch.recursive_calls().count() > 1).all(|branch| {
            let args = branch.recursive_calls().flat_map(|args| pick(some, args)).collect_vec();
            branch.fits(self.callees, &args, &pick(some, branch.sequent.arguments()), 0)
        })
    }

    /// These inputs and those that flow into them. It is a guess, which `grows_by` then tests.
    fn sources(&self, some: &Inputs) -> Inputs {
        let (mut found, mut work) = (some.clone(), some.iter().copied().collect_vec());
        while let Some(input) = work.pop() {
            for branch in &self.branches {
                for arg in branch.recursive_calls().map(|args| args[input]) {
                    let tally = Tally::of(self.callees, [(arg, 1)]);
                    let parts = tally.map_or_else(|| arg.variables(), |tally| tally.unknowns.into_keys().collect());
                    let owners = parts.into_iter().filter_map(|part| branch.owner(part));
                    work.extend(owners.filter(|&owner| found.insert(owner)));
                }
            }
        }
        found
    }
}

fn pick<'p>(some: impl IntoIterator<Item = &'p usize>, terms: &[Expr]) -> Vec<Expr> {
    some.into_iter().map(|&place| terms[place]).collect()
}

/// By how much the heights of `terms` can add up to more than those of `patterns`. Each is set against one of its own.
fn total_rise(terms: &[Expr], patterns: &[Expr]) -> Option<i64> {
    let mut unused = patterns.to_vec();
    let paired = |&term: &Expr| {
        let (place, by) =
            unused.iter().enumerate().find_map(|(place, &pattern)| Some((place, rise(term, pattern)?)))?;
        unused.remove(place);
        Some(by)
    };
    // A term without constants would fit any pattern, so it chooses last.
    terms.iter().sorted_by_key(|term| term.leaves().iter().all(|leaf| !has_extent(leaf.sort()))).map(paired).sum()
}

/// By how much a term can be higher than a pattern from whose parts it is built.
fn rise(term: Expr, pattern: Expr) -> Option<i64> {
    if term.sort() != Sort::Nat && pattern.sort() != Sort::Nat {
        return data_rise(term, pattern);
    }
    let ((rest, more), (own, less)) = (term.offset(), pattern.offset());
    (term.sort() == pattern.sort() && (rest.is_none() || rest == own)).then(|| i64::from(more) - i64::from(less))
}

fn data_rise(term: Expr, pattern: Expr) -> Option<i64> {
    if !term.sort().is_data() || term.sort().is_enumeration() || term.is_bare() {
        return Some(-least_height(pattern));
    }
    if term.constructor().is_some() {
        return term.args().iter().try_fold(i64::MIN, |most, &field| Some(most.max(1 + data_rise(field, pattern)?)));
    }
    if term == pattern { Some(0) } else { Some(pattern.args().iter().find_map(|&part| data_rise(term, part))? - 1) }
}

fn least_height(pattern: Expr) -> i64 {
    let fields = pattern.args().iter().filter(|_| pattern.sort().is_data());
    fields.map(|&field| 1 + least_height(field)).max().unwrap_or(0)
}
