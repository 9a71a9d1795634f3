//! The counted work of random recursions grows no faster than the kernel says: in the evaluator, in Rust and in Haskell.

use std::sync::{Arc, LazyLock};

use itertools::Itertools;

use super::bounds::{Sample, sample, worst_ratio};
use super::{recursions, seeds};
use crate::algorithm::{RunError, Runner};
use crate::export::tests::code::last_of;
use crate::export::tests::counting::{self, Case, LIMIT};
use crate::export::tests::{export, theorems};
use crate::kernel::{Action, Inference, Theorem};
use crate::logic::{Bound, Constructor, Value};
use crate::syntax::Notation;

/// The first two set the standard for the others. An odd and an even one, since a recursion may go down by two.
const SIZES: [i64; 5] = [12, 13, 24, 49, 96];
const SHAPES: usize = 3;
/// How much the work for each unit of the bound may rise. One degree more would make it eight times.
const TOLERANCE: f64 = 3.0;

/// `left_share` gives the size of a left subtree from that of the whole.
fn tree(elements: &[i64], left_share: fn(usize) -> usize) -> Value {
    if elements.is_empty() {
        return Value::construct(Constructor::Leaf, []);
    }
    let (left, rest) = elements.split_at(left_share(elements.len()));
    Value::construct(Constructor::Node, [tree(left, left_share), Value::Elem(rest[0]), tree(&rest[1..], left_share)])
}

static CASES: LazyLock<Vec<Case>> = LazyLock::new(|| {
    let of_size = |size: i64| -> [Case; SHAPES] {
        let rising = (0..size).collect_vec();
        [
            Case { list: Value::list(0..size), tree: tree(&rising, |size| size / 2) },
            Case { list: Value::list((0..size).rev()), tree: tree(&rising, |size| size - 1) },
            Case { list: Value::list((0..size).map(|place| place % 2)), tree: tree(&rising, |_| 0) },
        ]
    };
    SIZES.into_iter().flat_map(of_size).collect()
});

fn input(theorem: &Theorem, case: &Case) -> Vec<Value> {
    theorem.spec().inputs.iter().map(|input| case.value(input.sort())).collect()
}

/// `counts` are for the first so many cases.
fn outgrows(theorem: &Theorem, counts: &[u64], bound: Bound) -> bool {
    let samples: Vec<Sample> =
        counts.iter().zip(&*CASES).map(|(&count, case)| sample(count, &input(theorem, case))).collect();
    let (small, large) = samples.split_at(samples.len().min(2 * SHAPES));
    worst_ratio(large, bound) > TOLERANCE * worst_ratio(small, bound)
        || (bound < Bound::Cubic && counts.iter().any(|&count| count >= LIMIT))
}

/// The rewrites on each case, until they outgrow the bound, or a result is too large to go on.
fn rewrites(theorem: &Theorem, bound: Bound) -> Vec<u64> {
    let (algorithm, mut counts) = (theorem.algorithm(), Vec::new());
    let runner = Runner::new(&algorithm);
    for case in &*CASES {
        let run = match runner.run(theorem.spec().function(0), &input(theorem, case)) {
            Err(RunError::Overflow | RunError::OutOfMemory) => break,
            run => run.unwrap(),
        };
        counts.push(run.counts.rewrites);
        if outgrows(theorem, &counts, bound) || run.results[0].parts().nth(5000).is_some() {
            break;
        }
    }
    counts
}

fn assert_within(theorem: &Theorem, counts: &[u64], language: &str) {
    let bound = theorem.bound().unwrap();
    let rules = || theorem.definition().rules().iter().map(|rule| rule.text(Notation::Ascii)).join("\n");
    assert!(!outgrows(theorem, counts, bound), "{language} outgrows {bound}, with {counts:?} for\n{}", rules());
}

/// Those of so many seeds that have a bound.
fn bounded(per_round: u64) -> Vec<Arc<Theorem>> {
    seeds(per_round).map(recursions::theorem).filter(|theorem| theorem.bound().is_some()).collect()
}

fn has_step(theorem: &Theorem, is_wanted: impl Fn(&Inference) -> bool) -> bool {
    theorem.proof().inferences().any(|inference| is_wanted(inference))
}

fn uses_a_lemma_outside_its_requires(theorem: &Theorem) -> bool {
    has_step(theorem, |step| match &step.step().action {
        Action::Call { callee, args } => {
            callee.is_fact() && !step.sequent().context().entails(callee.precondition(args))
        }
        _ => false,
    })
}

fn calls_on_metavariables(theorem: &Theorem) -> bool {
    has_step(theorem, |step| matches!(&step.step().action, Action::Call { args, .. } if !args[0].is_ground()))
}

fn recurses_on_a_half(theorem: &Theorem) -> bool {
    let callee = |term: crate::logic::Expr| term.op().called().map(|function| function.spec.as_str());
    let mut parts = theorem.definition().body.expressions().into_iter().flat_map(|term| term.subterms());
    parts.any(|part| callee(part) == Some("Work") && matches!(callee(part.arg(0)), Some("Half" | "Odds")))
}

fn assert_has_every_kind(theorems: &[Arc<Theorem>], least: usize) {
    let kinds = [uses_a_lemma_outside_its_requires, calls_on_metavariables, recurses_on_a_half];
    let counts = kinds.map(|is_of_kind| theorems.iter().filter(|theorem| is_of_kind(theorem)).count());
    assert!(counts.iter().all(|&count| count >= least), "lemmas, metavariables and halves: {counts:?}");
}

#[test]
fn the_evaluator_keeps_each_checked_bound() {
    let (all, mut tight) = (bounded(1000), Vec::new());
    for theorem in &all {
        let bound = theorem.bound().unwrap();
        let counts = rewrites(theorem, bound);
        assert_within(theorem, &counts, "the evaluator");
        let lower = if bound > Bound::Linearithmic { Bound::Linear } else { Bound::Constant };
        tight.extend(outgrows(theorem, &counts, lower).then_some(bound));
    }
    assert_has_every_kind(&all, 30);
    // The test would not have taken these for a degree less.
    for bound in [Bound::Height, Bound::Linear, Bound::Linearithmic, Bound::Quadratic] {
        assert!(tight.contains(&bound), "nothing needs {bound}: {:?}", tight.iter().counts());
    }
}

const FULL_TREE: &str = include_str!("../../tests/exports/full-tree.spec");

fn guard_before_cover() -> Arc<Theorem> {
    last_of(include_str!("../../tests/exports/guard-before-cover.ron"))
}

#[test]
fn rust_keeps_each_bound_that_it_claims() {
    let all = [bounded(200), vec![guard_before_cover()], theorems(FULL_TREE, false)].concat();
    let (mut claiming, mut rightly_withdrawn) = (Vec::new(), 0);
    for batch in all.chunks(150) {
        for (theorem, counts) in batch.iter().zip(counting::in_rust(batch, &CASES)) {
            if export("rust", theorem).contains("cost O(") {
                assert_within(theorem, &counts, "Rust");
                claiming.push(theorem.clone());
            } else {
                rightly_withdrawn += usize::from(outgrows(theorem, &counts, theorem.bound().unwrap()));
            }
        }
    }
    assert_has_every_kind(&claiming, 5);
    assert!(rightly_withdrawn >= 5, "only {rightly_withdrawn} would have broken their claim");
}

#[test]
#[ignore = "needs ghc"]
fn haskell_keeps_each_checked_bound() {
    let all = bounded(200).into_iter().chain([guard_before_cover()]);
    let all = all.map(|theorem| (rewrites(&theorem, theorem.bound().unwrap()), theorem));
    // A result that is too large to be written out could not be computed in full.
    let (rewrites, all): (Vec<_>, Vec<_>) = all.filter(|(rewrites, _)| rewrites.len() == CASES.len()).unzip();
    assert_has_every_kind(&all, 5);
    // A function that starts a loop is one call more than the rules make.
    let allowed = |rewrites: &u64| 2 * rewrites;
    let limits = rewrites.iter().map(|each| each.iter().map(allowed).max().unwrap() + 1);
    let limited = all.iter().cloned().zip(limits).collect_vec();
    let calls = limited.chunks(150).flat_map(|batch| counting::in_haskell(batch, &CASES));
    for (theorem, rewrites, calls) in itertools::izip!(&all, &rewrites, calls) {
        let is_shared = calls.iter().zip(rewrites).all(|(&calls, rewrites)| calls <= allowed(rewrites));
        assert!(is_shared, "{calls:?} calls for {rewrites:?} rewrites in\n{}", export("haskell", theorem));
        assert_within(theorem, &calls, "Haskell");
    }
}
