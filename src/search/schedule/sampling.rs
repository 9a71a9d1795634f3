//! When a lemma is tested on samples, and what comes of it.

use std::sync::Arc;

use crate::kernel::{Refutation, Rejection, Theorem};
use crate::logic::Value;
use crate::search::conjecture::{Catalog, Sampler, Trial, theorems_for};
use crate::search::tree::{Cost, LemmaId, Status, Tree};

/// Round `n` puts `n` elements in the lists and trees. It is due once the search gets this far.
const ROUNDS: [Cost; 6] = [0, 0, 5, 9, 13, 17];
/// How many inputs of one round the kernel is asked about.
const ATTEMPTS: usize = 3;
/// Larger inputs are tried after so many slices, however shallow the search still is. Most true statements are
/// proved by then, and are spared the time.
pub const SLICES_BEFORE_LARGER_INPUTS: usize = 48;
/// The cases of its outputs that the kernel goes through, for an input of which nothing is suspected yet.
const FEW_SHAPES: usize = 2;

/// Runs the next round if the search has got as far as `cost`, and says whether it did.
pub fn sample_if_due(tree: &mut Tree, catalog: &Catalog, lemma: LemmaId, cost: Cost) -> bool {
    let (round, is_stated) = (tree[lemma].sampled, tree.is_stated(lemma));
    if tree.status(lemma) == Status::Proved || ROUNDS.get(round).is_none_or(|&due| due > cost) {
        return false;
    }
    let spec = tree[lemma].spec.clone();
    let (mut sampler, wanted) = (Sampler::new(catalog, &spec), if is_stated { ATTEMPTS } else { 1 });
    let doubts = match () {
        // An invented fact was tested before it was posed, so only a long search is cause to look again.
        _ if spec.is_fact() && round < if is_stated { 1 } else { 2 } => Vec::new(),
        // What was read off the small values of an invariant needs no further test.
        _ if !is_stated && catalog.vocabulary(lemma).invariant.is_some() => Vec::new(),
        _ if spec.is_fact() => sampler.counterexamples(round - 1, wanted),
        _ if is_stated || sampler.is_bounded() || !catalog.vocabulary(lemma).sizes => sampler.doubts(round, wanted),
        _ => Vec::new(),
    };
    for input in doubts {
        if !is_stated || (refute(tree, lemma, input.clone()).is_err() && sampler.is_certain(&input)) {
            tree.annotate(lemma, |lemma| lemma.doubt = lemma.doubt.take().or(Some(input)));
        }
    }
    // Only now, so that a round which is stopped is run again.
    tree.annotate(lemma, |lemma| lemma.sampled += 1);
    true
}

/// Has the kernel check a counterexample to a spec, and keeps it if it is the first.
pub fn refute(tree: &mut Tree, spec: LemmaId, input: Vec<Value>) -> Result<(), Rejection> {
    if tree[spec].refutation.is_none() {
        let refutation = Refutation::new(tree.definitions(), &tree[spec].spec, input, &mentioned(tree, spec))?;
        tree.annotate(spec, |lemma| lemma.refutation = Some(refutation));
    }
    Ok(())
}

/// Tests a statement of the file on inputs that the rounds do not reach.
pub fn test_on_larger_inputs(tree: &mut Tree, catalog: &Catalog, lemma: LemmaId) {
    if !tree.is_stated(lemma) || tree.status(lemma) == Status::Proved || tree[lemma].refutation.is_some() {
        return;
    }
    let (spec, known) = (tree[lemma].spec.clone(), mentioned(tree, lemma));
    let trial = Trial::of(tree, lemma, &known);
    let has_no_output =
        |input: &[Value]| Refutation::within(FEW_SHAPES, tree.definitions(), &spec, input.to_vec(), &known).is_ok();
    let Some(found) = (if spec.is_fact() { trial.breaking_fact() } else { trial.breaking_spec(&has_no_output) }) else {
        return;
    };
    let smallest = Sampler::new(catalog, &spec).smallest_up_to(found, ATTEMPTS);
    let _ = smallest.into_iter().any(|input| refute(tree, lemma, input).is_ok());
}

/// The theorems of the functions that a statement calls.
fn mentioned(tree: &Tree, lemma: LemmaId) -> Vec<Arc<Theorem>> {
    theorems_for(tree, lemma, [tree[lemma].spec.requires, tree[lemma].spec.ensures].into_iter())
}
