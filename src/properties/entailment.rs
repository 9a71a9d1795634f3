//! Entailment never claims what a small model denies.

use fastrand::Rng;
use itertools::Itertools;

use super::formulas::{PREDICATES, Writer};
use super::{assignments, seeds};
use crate::kernel::{Context, Definitions};
use crate::logic::tests::Language;
use crate::logic::{Expr, Function, Meaning, Sort, Value, small};

const FUNCTIONS: &str =
    "spec Back[X: List] -> V: List ensures true  spec top[a: Elem, X: List] -> b: Elem ensures true";

const VOCABULARIES: [&str; 9] = [
    "a0 | b0 | X0",
    "a0 | X0 | Y0",
    "X0 | Y0 | Z*",
    "a0 | b* | X0 | Y0",
    "a0 | b0 | c0 | X0",
    "a0 | S0 | T0",
    "a0 | X0 | T0 | p0",
    "a0 | X0 | p0 | q*",
    "a0 | X0 | Back[X0] | top[a0, X0]",
];
const FORMULAS: usize = 60;
const CONTEXTS: usize = 60;

/// The kernel knows nothing of these functions, so any meaning will do.
fn call(function: Function, args: &[Value]) -> Option<Value> {
    let elements = args.iter().flat_map(Value::elements).collect_vec();
    Some(match function.sort {
        Sort::Elem => Value::Elem(elements.into_iter().max()?),
        _ => Value::list(elements.into_iter().rev()),
    })
}

#[derive(Debug, Default)]
struct Tally {
    asked: usize,
    /// Claims that some model denies.
    false_claims: usize,
    /// Claims that hold in each model of the assumptions, of which there is one, but not in all models.
    consequences: usize,
    consequences_proved: usize,
}

#[test]
fn entailment_never_claims_what_a_small_model_denies() {
    let language = Language::new(&format!("{PREDICATES} {FUNCTIONS}"));
    let mut tally = Tally::default();
    seeds(27).for_each(|seed| question(&language, seed, &mut tally));
    println!("{tally:?}");
    assert!(tally.false_claims * 4 > tally.asked, "too few false claims: {tally:?}");
    assert!(tally.consequences_proved * 6 > tally.asked, "too few claims were entailed: {tally:?}");
    assert!(tally.consequences_proved * 2 > tally.consequences, "too many were missed: {tally:?}");
}

/// Evaluates a stock of formulas in every small model, and then asks about those that follow from
/// a few of the others and about those that very nearly do.
fn question(language: &Language, seed: u64, tally: &mut Tally) {
    let terms = language.exprs(VOCABULARIES[seed as usize % VOCABULARIES.len()]);
    let variables = terms.iter().copied().filter(|term| term.role().is_some()).collect_vec();
    let terms = terms.iter().map(|term| (term.to_string(), term.sort())).collect();
    let mut writer = Writer { rng: Rng::with_seed(seed), terms };
    // A quantifier can tell whether there is room between two elements.
    let spacing = writer.pick(&[1, 2]);
    let spaced = |elements: Vec<i64>| elements.into_iter().map(|element| element * spacing).collect();
    // Element variables take their share, and the collections need some left.
    let most = if variables.iter().filter(|variable| variable.sort() == Sort::Elem).count() > 1 { 5 } else { 4 };
    let models = assignments(&variables, (0..=most).flat_map(small::orderings).map(spaced));

    let mut meaning = Meaning::new(&language.theory).with_calls(&call);
    let mut stock: Vec<(Expr, Vec<bool>)> = Vec::new();
    while stock.len() < FORMULAS {
        let depth = writer.pick(&[0, 0, 0, 1, 1, 2]);
        let formula = language.expr(&writer.formula(depth));
        let truths = models.iter().map(|model| meaning.holds(formula, model).unwrap()).collect_vec();
        if !truths.iter().all_equal() || writer.rng.u8(..4) == 0 {
            stock.push((formula.negated(), truths.iter().map(|truth| !truth).collect()));
            stock.push((formula, truths));
        }
    }

    let definitions = Definitions::new(language.theory.clone());
    for _ in 0..CONTEXTS {
        writer.rng.shuffle(&mut stock);
        let (mut assumptions, mut remaining) = (Vec::new(), (0..models.len()).collect_vec());
        let (candidates, claims) = stock.split_at(writer.rng.usize(1..=6));
        for (formula, truths) in candidates {
            if remaining.iter().any(|&model| truths[model]) {
                remaining.retain(|&model| truths[model]);
                assumptions.push(*formula);
            }
        }
        let context = Context::new(&definitions, &assumptions);
        let denials = |truths: &[bool]| remaining.iter().copied().filter(|&model| !truths[model]).collect_vec();
        let claims = claims.iter().map(|(claim, truths)| (*claim, truths.contains(&false), denials(truths)));
        let (valid, invalid): (Vec<_>, Vec<_>) = claims.partition(|(.., denials)| denials.is_empty());
        for (claim, is_contingent, _) in valid.into_iter().take(8) {
            tally.asked += 1;
            tally.consequences += usize::from(is_contingent);
            tally.consequences_proved += usize::from(context.entails(claim) && is_contingent);
        }
        for (claim, _, denials) in invalid.into_iter().sorted_by_key(|(.., denials)| denials.len()).take(8) {
            tally.asked += 1;
            tally.false_claims += 1;
            let model = models[denials[0]].iter().map(|(variable, value)| format!("{variable} = {value}")).format(", ");
            assert!(!context.entails(claim), "seed {seed}: {assumptions:?} |- {claim}, but not for {model}");
        }
    }
}
