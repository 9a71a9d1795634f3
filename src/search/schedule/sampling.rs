//! When a lemma is tested on samples, and what comes of it.

use itertools::Itertools;

use crate::kernel::{Refutation, Rejection};
use crate::logic::Value;
use crate::search::conjecture::{Catalog, Sampler};
use crate::search::tree::{Cost, LemmaId, Status, Tree};

/// Round `n` puts `n` elements in the lists and trees. It is due once the search gets this far.
const ROUNDS: [Cost; 6] = [0, 0, 5, 9, 13, 17];
/// How many inputs of one round the kernel is asked about.
const ATTEMPTS: usize = 3;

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
        let called = tree[spec].spec.mentioned_functions().filter_map(|function| tree.lemma_named(function.spec));
        let known = called.unique().filter_map(|lemma| Some(tree.best_solution(lemma)?.theorem)).collect_vec();
        let refutation = Refutation::new(tree.definitions(), &tree[spec].spec, input, &known)?;
        tree.annotate(spec, |lemma| lemma.refutation = Some(refutation));
    }
    Ok(())
}
