//! What the search says of a random spec is true: its algorithms meet it, and its counterexample has no output.

use std::time::Duration;

use fastrand::Rng;
use itertools::Itertools;

use super::formulas::{PREDICATES, Writer};
use super::rewriting::Rewriter;
use super::{assignments, seeds, values};
use crate::algorithm::{Algorithm, Runner};
use crate::logic::Sort::{Bool, Elem, List, Tree};
use crate::logic::{Environment, Meaning, Sort, Spec, Theory, Value, small};
use crate::search::{Outcome, Settings, Workspace};
use crate::syntax::parse_file;

const INPUT_ELEMENTS: usize = 4;
const OUTPUT_ELEMENTS: usize = 4;
const MAX_NODES: usize = 300;

type Variables = &'static [(&'static str, Sort)];

const INPUTS: [Variables; 7] = [
    &[("X", List)],
    &[("a", Elem), ("X", List)],
    &[("X", List), ("Y", List)],
    &[("a", Elem), ("b", Elem), ("X", List)],
    &[("a", Elem), ("X", List), ("p", Bool)],
    &[("T", Tree)],
    &[("a", Elem), ("T", Tree)],
];
const OUTPUTS: [Variables; 7] = [
    &[("V", List)],
    &[("V", List)],
    &[("S", Tree)],
    &[("m", Elem)],
    &[("q", Bool)],
    &[("m", Elem), ("V", List)],
    &[("V", List), ("W", List)],
];

/// Wholly random postconditions are mostly trivial or impossible, so one part ties the outputs to the inputs.
pub fn random_spec(seed: u64) -> String {
    let named = |variables: Variables| variables.iter().map(|&(name, sort)| (name.to_owned(), sort));
    let mut writer = Writer { rng: Rng::with_seed(seed), terms: Vec::new() };
    let (inputs, outputs) = (writer.pick(&INPUTS), writer.pick(&OUTPUTS));
    writer.terms.extend(named(inputs));
    let requires = if writer.rng.bool() { writer.formula(0) } else { "true".to_owned() };
    let bag = |variables: Variables| {
        let parts = variables.iter().filter(|(_, sort)| *sort != Bool);
        parts.map(|(name, sort)| if *sort == Elem { format!("{{{name}}}") } else { format!("M[{name}]") }).join(" + ")
    };
    let (given, wanted) = (bag(&inputs[writer.rng.usize(..2).min(inputs.len() - 1)..]), bag(outputs));
    let mut ensures = vec![match (outputs, writer.rng.u8(..6)) {
        ([(_, Bool)], _) => format!("(q iff {})", writer.formula(1)),
        ([(_, Elem)], _) => format!("m in {given}"),
        (_, 0) => format!("Size[{wanted}] = Size[{given}]"),
        (_, 1 | 2) => {
            writer.terms.push(("z".to_owned(), Elem));
            let condition = writer.formula(0);
            writer.terms.pop();
            format!("forall z (z in {wanted} iff z in {given} and {condition})")
        }
        _ => format!("{wanted} = {given}"),
    }];
    writer.terms.extend(named(outputs));
    let count = writer.pick(&[1, 2, 2, 2, 3]);
    while ensures.len() < count {
        let depth = writer.pick(&[0, 0, 1]);
        let formula = writer.formula(depth);
        if formula.split(|c: char| !c.is_alphabetic()).any(|word| outputs.iter().any(|(name, _)| *name == word)) {
            ensures.push(formula);
        }
    }
    let declare = |variables: Variables| variables.iter().map(|(name, sort)| format!("{name}: {sort}")).join(", ");
    let (functions, ensures) = (["F", "G"][..outputs.len()].join(", "), ensures.join(" and "));
    format!("spec {functions}[{}] -> {} requires {requires} ensures {ensures}", declare(inputs), declare(outputs))
}

#[test]
fn algorithms_meet_random_specs_and_counterexamples_are_real() {
    let (mut specs, mut proved, mut refuted, mut runs) = (0, 0, 0, 0);
    for seed in seeds(200) {
        let text = random_spec(seed);
        let file = parse_file(&format!("{PREDICATES} {text}")).unwrap();
        let (theory, spec) = (file.theory.clone(), file.specs[0].clone());
        let timeout = Duration::from_secs(3600);
        let settings = Settings { all: seed % 4 == 0, max_nodes: MAX_NODES, timeout, ..Settings::default() };
        let mut workspace = Workspace::new(file, settings).unwrap();
        workspace.run();
        let id = workspace.specs().next().unwrap();
        specs += 1;
        match workspace.outcome(id) {
            Outcome::Proved(_) => {
                proved += 1;
                for solution in workspace.solutions(id, 3) {
                    runs += check(&solution.theorem.algorithm()).unwrap_or_else(|fault| panic!("{text}: {fault}"));
                }
            }
            Outcome::Refuted(input) => {
                refuted += 1;
                let input: Environment = spec.inputs.iter().copied().zip(input).collect();
                assert_eq!(Meaning::new(&theory).holds(spec.requires, &input), Ok(true), "{text}: {}", show(&input));
                assert!(!has_output(&theory, &spec, &input), "{text}: {} has an output", show(&input));
            }
            Outcome::Unknown { .. } => {}
        }
    }
    let tally = format!("{specs} specs, {proved} proved, {refuted} refuted, {runs} runs");
    println!("{tally}");
    assert!(proved * 5 > specs && refuted * 5 > specs && runs > proved * 50, "too little was checked: {tally}");
}

/// Runs it on every small valid input, and says how many there were.
fn check(algorithm: &Algorithm) -> Result<usize, String> {
    let (spec, rewriter, runner) = (algorithm.spec(), Rewriter::new(algorithm), Runner::new(algorithm));
    let (tidy, mut runs) = (Rewriter::tidy(algorithm), 0);
    for mut env in assignments(&spec.inputs, (0..=INPUT_ELEMENTS).flat_map(small::orderings)) {
        if !rewriter.holds(spec.requires, &env)? {
            continue;
        }
        let args = values(&env);
        let results: Vec<_> =
            (0..spec.outputs.len()).map(|output| rewriter.call(spec.function(output), &args)).try_collect()?;
        env.extend(spec.outputs.iter().copied().zip(results.clone()));
        if !rewriter.holds(spec.ensures, &env)? {
            return Err(format!("{} breaks `ensures`", show(&env)));
        }
        if !runner.run(spec.function(0), &args).is_ok_and(|run| run.results == results) {
            return Err(format!("the rules give {}, but the evaluator does not", show(&env)));
        }
        if (0..results.len()).any(|output| tidy.call(spec.function(output), &args).as_ref() != Ok(&results[output])) {
            return Err(format!("the rules give {}, but the tidy ones do not", show(&env)));
        }
        runs += 1;
    }
    Ok(runs)
}

/// Tries small outputs, made of the input's elements and one more on either side.
fn has_output(theory: &Theory, spec: &Spec, input: &Environment) -> bool {
    let greatest = values(input).iter().flat_map(Value::elements).max().unwrap_or(0);
    let mut meaning = Meaning::new(theory);
    (0..=OUTPUT_ELEMENTS).any(|size| {
        let outputs = assignments(&spec.outputs, small::sequences(size, (-1..=greatest + 1).collect()));
        outputs
            .into_iter()
            .any(|output| meaning.holds(spec.ensures, &input.iter().cloned().chain(output).collect()).unwrap())
    })
}

fn show(env: &Environment) -> String {
    env.iter().map(|(variable, value)| format!("{variable} = {value}")).join(", ")
}
