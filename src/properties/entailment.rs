//! Entailment never claims what a small model denies.

use fastrand::Rng;
use itertools::Itertools;

use super::formulas::{PREDICATES, Writer};
use super::terms::{Composer, THEORY};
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

pub const DATA_VOCABULARIES: [&str; 8] = [
    "a0 | X0 | n0",
    "n0 | k0 | i0",
    "n0 | k0 | X0",
    "a0 | X0 | Y0",
    "a0 | E0 | F0 | X0",
    "G0 | p0 | C0 | D0 | n0",
    "a0 | J0 | n0",
    "a0 | O0 | X0",
];

impl Tally {
    fn assert_telling(&self) {
        println!("{self:?}");
        assert!(self.false_claims * 4 > self.asked, "too few false claims: {self:?}");
        assert!(self.consequences_proved * 8 > self.asked, "too few claims were entailed: {self:?}");
    }
}

#[test]
fn entailment_never_claims_what_a_small_model_denies() {
    let (language, mut tally) = (Language::new(&format!("{PREDICATES} {FUNCTIONS}")), Tally::default());
    for seed in seeds(27) {
        let terms = language.exprs(VOCABULARIES[seed as usize % VOCABULARIES.len()]);
        let variables = terms.iter().copied().filter(|term| term.role().is_some()).collect_vec();
        let terms = terms.iter().map(|term| (term.to_string(), term.sort())).collect();
        let mut writer = Writer { rng: Rng::with_seed(seed), terms };
        let draw = || {
            let depth = writer.pick(&[0, 0, 0, 1, 1, 2]);
            language.expr(&writer.formula(depth))
        };
        // Element variables take their share, and the collections need some left.
        let most = if variables.iter().filter(|variable| variable.sort() == Sort::Elem).count() > 1 { 5 } else { 4 };
        question(&language, (&variables, most), draw, seed, &mut tally);
    }
    tally.assert_telling();
    assert!(tally.consequences_proved * 6 > tally.asked, "too few claims were entailed: {tally:?}");
    assert!(tally.consequences_proved * 2 > tally.consequences, "too many were missed: {tally:?}");
}

#[test]
fn nor_does_it_of_data_numbers_and_functions() {
    let (language, mut tally) = (Language::new(THEORY), Tally::default());
    for seed in seeds(24) {
        let variables = language.exprs(DATA_VOCABULARIES[seed as usize % DATA_VOCABULARIES.len()]);
        let mut composer =
            Composer { rng: Rng::with_seed(seed), theory: &language.theory, variables: variables.clone() };
        let draw = || {
            let depth = composer.rng.usize(2..=3);
            composer.formula(depth)
        };
        question(&language, (&variables, 3), draw, seed, &mut tally);
    }
    tally.assert_telling();
    // Many of these need induction.
    assert!(tally.consequences_proved * 5 > tally.consequences * 2, "too many were missed: {tally:?}");
}

/// Evaluates a stock of formulas in every small model, and then asks about those that follow from
/// a few of the others and about those that very nearly do.
fn question(
    language: &Language,
    (variables, most_elements): (&[Expr], usize),
    mut draw: impl FnMut() -> Expr,
    seed: u64,
    tally: &mut Tally,
) {
    let mut rng = Rng::with_seed(seed);
    let models = assignments(variables, (0..=most_elements).flat_map(small::orderings));
    // A quantifier can tell whether there is room between two elements.
    let meaning = Meaning::new(&language.theory).with_calls(&call);
    let mut meaning = if rng.bool() { meaning } else { meaning.without_gaps() };
    let mut stock: Vec<(Expr, Vec<bool>)> = Vec::new();
    while stock.len() < FORMULAS {
        let formula = draw();
        let truths = models.iter().map(|model| meaning.holds(formula, model).unwrap()).collect_vec();
        if !truths.iter().all_equal() || rng.u8(..4) == 0 {
            stock.push((formula.negated(), truths.iter().map(|truth| !truth).collect()));
            stock.push((formula, truths));
        }
    }

    let definitions = Definitions::new(language.theory.clone());
    for _ in 0..CONTEXTS {
        rng.shuffle(&mut stock);
        let (mut assumptions, mut remaining) = (Vec::new(), (0..models.len()).collect_vec());
        let (candidates, claims) = stock.split_at(rng.usize(1..=6));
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
