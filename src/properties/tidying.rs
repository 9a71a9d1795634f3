//! The rules that people are shown give what those of the proof do.

use itertools::Itertools;

use super::exports::trial;
use super::rewriting::Rewriter;
use super::seeds;
use crate::algorithm::RewriteRule;
use crate::export::tests::agreement::Trial;

#[test]
fn tidy_rules_agree_with_the_proof() {
    let (mut merged, mut erased, mut dropped) = (0, 0, 0);
    for (seed, Trial { theorem, inputs }) in seeds(400).map(|seed| (seed, trial(seed))) {
        let (algorithm, spec) = (theorem.algorithm(), theorem.spec());
        let (as_proved, tidy) = (Rewriter::unprinted(&algorithm), Rewriter::tidy(&algorithm));
        for (input, output) in inputs.iter().cartesian_product(0..spec.outputs.len()) {
            let expected = as_proved.call(spec.function(output), input).unwrap();
            assert_eq!(tidy.call(spec.function(output), input), Ok(expected), "seed {seed}");
        }
        let arity =
            |rule: &RewriteRule| algorithm.specs().find(|own| own.name == rule.function.spec).unwrap().inputs.len();
        let functions = algorithm.specs().map(|own| own.outputs.len()).sum::<usize>();
        merged += usize::from(algorithm.rules.iter().any(|rule| rule.branches.len() > 1));
        erased += usize::from(algorithm.rules.iter().any(|rule| rule.patterns.len() < arity(rule)));
        dropped += usize::from(algorithm.rules.iter().unique_by(|rule| rule.function).count() < functions);
    }
    assert!(merged.min(erased).min(dropped) >= 10, "only {merged} merged, {erased} erased, {dropped} dropped");
}
