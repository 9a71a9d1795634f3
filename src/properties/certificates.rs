//! Whatever the kernel accepts, Coq accepts.

use std::sync::Arc;
use std::time::Duration;

use fastrand::Rng;
use itertools::Itertools;

use super::entailment::DATA_VOCABULARIES;
use super::formulas::{PREDICATES, Writer};
use super::lemmas::Prover;
use super::synthesis::random_spec;
use super::terms::{Composer, THEORY};
use super::{algorithms, seeds};
use crate::export::tests::coq::{assert_accepted, certificate};
use crate::kernel::{Context, Definitions, Theorem};
use crate::logic::Expr;
use crate::logic::tests::Language;
use crate::search::{Settings, Workspace};
use crate::syntax::parse_file;

const VOCABULARIES: [&str; 5] =
    ["a0 | b0 | X0", "a0 | X0 | Y0", "a0 | b0 | c0 | X0", "a0 | S0 | T0", "a0 | X0 | T0 | p0"];
const LEMMAS_PER_SEED: usize = 6;

/// Only a `forall` without a range, where a `bool` is wanted, may be refused.
fn certificates(theorems: impl Iterator<Item = Arc<Theorem>>) -> Vec<String> {
    let (written, refused): (Vec<_>, Vec<_>) = theorems.map(|theorem| certificate(&theorem)).partition_result();
    let faults = refused.iter().filter(|refusal| !refusal.contains("give it a range")).collect_vec();
    assert!(faults.is_empty(), "{faults:#?}");
    println!("{} certificates, {} refusals", written.len(), refused.len());
    assert!(written.len() > refused.len(), "{refused:#?}");
    written
}

fn prover(language: &Language, seed: u64) -> Prover {
    Prover { rng: Rng::with_seed(seed), definitions: Definitions::new(language.theory.clone()), known: Vec::new() }
}

fn lemmas(mut prover: Prover, mut draw: impl FnMut() -> Expr) -> Vec<Arc<Theorem>> {
    let mut found = (0..40).filter_map(|_| prover.entailed(&mut draw)).take(LEMMAS_PER_SEED - 2).collect_vec();
    let argued = |round: usize| prover.argued(if round.is_multiple_of(2) { Expr::truth(true) } else { draw() }, draw());
    found.extend((0..200).filter_map(argued).take(2));
    found
}

fn lemmas_of_lists_and_trees(per_round: u64) -> Vec<String> {
    let language = Language::new(&format!("{PREDICATES} lemma Any[] ensures true"));
    certificates(seeds(per_round).flat_map(|seed| {
        let terms = language.exprs(VOCABULARIES[seed as usize % VOCABULARIES.len()]);
        let terms = terms.iter().map(|term| (term.to_string(), term.sort())).collect();
        let mut writer = Writer { rng: Rng::with_seed(seed), terms };
        lemmas(prover(&language, seed), || {
            let depth = writer.pick(&[0, 0, 0, 1, 1, 2]);
            language.expr(&writer.formula(depth))
        })
    }))
}

fn lemmas_of_data_and_functions(per_round: u64) -> Vec<String> {
    let language = Language::new(THEORY);
    certificates(seeds(per_round).flat_map(|seed| {
        let variables = language.exprs(DATA_VOCABULARIES[seed as usize % DATA_VOCABULARIES.len()]);
        let mut composer = Composer { rng: Rng::with_seed(seed), theory: &language.theory, variables };
        lemmas(prover(&language, seed), || {
            let depth = composer.rng.usize(1..=3);
            composer.formula(depth)
        })
    }))
}

fn synthesized(seed: u64) -> Option<Arc<Theorem>> {
    let file = parse_file(&format!("{PREDICATES} {}", random_spec(seed))).unwrap();
    let settings = Settings { max_nodes: 300, timeout: Duration::MAX, ..Settings::default() };
    let mut workspace = Workspace::new(file, settings).unwrap();
    workspace.run();
    Some(workspace.best_solution(workspace.specs().next()?)?.theorem)
}

#[test]
fn recording_changes_no_verdict() {
    let (language, mut verdicts) = (Language::new(THEORY), Vec::new());
    for seed in seeds(400) {
        let variables = language.exprs(DATA_VOCABULARIES[seed as usize % DATA_VOCABULARIES.len()]);
        let mut composer = Composer { rng: Rng::with_seed(seed), theory: &language.theory, variables };
        let [claim, assumptions @ ..] = [3, 2, 2, 2].map(|depth| composer.formula(depth));
        let definitions = Definitions::new(language.theory.clone());
        let verdict = Context::new(&definitions, &assumptions).entails(claim);
        assert_eq!(definitions.derivation(&assumptions, claim).is_some(), verdict, "{assumptions:?} |- {claim}");
        verdicts.push(verdict);
    }
    assert!(verdicts.contains(&true) && verdicts.contains(&false));
}

#[test]
fn every_entailment_is_retraced() {
    assert!(lemmas_of_lists_and_trees(20).len() + lemmas_of_data_and_functions(24).len() > 150);
}

#[test]
#[ignore = "needs coq"]
fn coq_accepts_random_lemmas_of_lists_and_trees() {
    assert_accepted(&lemmas_of_lists_and_trees(10));
}

#[test]
#[ignore = "needs coq"]
fn coq_accepts_random_lemmas_of_data_and_functions() {
    assert_accepted(&lemmas_of_data_and_functions(8));
}

#[test]
#[ignore = "needs coq"]
fn coq_accepts_random_algorithms_with_odd_names() {
    assert_accepted(&certificates(seeds(30).map(algorithms::theorem)));
}

#[test]
#[ignore = "needs coq"]
fn coq_accepts_what_the_search_finds_for_random_specs() {
    assert_accepted(&certificates(seeds(50).filter_map(synthesized)));
}
