//! Cascading (ST-3) that the outputs lead, for specs without a multiset equation: their shape first, or their sizes.

use itertools::Itertools;

use super::cascade::stems;
use super::residual::{has_outputs, replace};
use crate::logic::{Expr, Op, Sort};
use crate::search::conjecture::{Conjecture, opaque_terms, placeholder, replace_elements};
use crate::search::goal::{Offers, Situation};
use crate::search::samples::Solved;
use crate::search::tree::Tactic;

/// After one cover set, with one output to find.
pub fn follows_cover(at: &Situation) -> bool {
    at.history == [Tactic::Cover] && matches!(at.spec.outputs[..], [only] if only.sort().is_branching())
}

/// The output is a constructor on recursive calls, and a lemma finds its other fields and their arguments.
pub fn propose_shape(at: &Situation, offers: &mut Offers) {
    let (arguments, &[output]) = (at.sequent.arguments(), at.sequent.witnesses()) else { return };
    let Ok(place) = arguments.iter().positions(|each| !each.is_opaque() && !each.args().is_empty()).exactly_one()
    else {
        return;
    };
    let (covered, whole) = (arguments[place], placeholder(0, arguments[place].sort()));
    for &head in output.sort().constructors().iter().filter(|head| head.recursive_fields().next().is_some()) {
        let sort = |field: Sort| if field == output.sort() { covered.sort() } else { field };
        let outputs =
            head.fields().iter().enumerate().map(|(index, &field)| placeholder(index + 1, sort(field))).collect_vec();
        let args = |part: Expr| [&arguments[..place], &[part], &arguments[place + 1..]].concat();
        let parts = head.recursive_fields().map(|index| outputs[index]).collect_vec();
        let result = |part: Expr| at.spec.results(&args(part))[0];
        let shape =
            Expr::construct(head, outputs.iter().map(|&each| if parts.contains(&each) { result(each) } else { each }));
        let granted =
            parts.iter().flat_map(|&part| at.normalize(at.spec.postcondition(&args(part))).conjuncts()).collect_vec();
        let equations = granted
            .iter()
            .filter(|fact| fact.op() == Op::Eq)
            .flat_map(|fact| [(fact.arg(0), fact.arg(1)), (fact.arg(1), fact.arg(0))]);
        let pairs = equations.filter(|(old, new)| old.has_call() && !new.has_call()).collect_vec();
        let goal = at.normalize(at.spec.ensures.substitute(&at.spec.bind(&args(whole), &[shape])));
        // Samples will tell whether a result does have the elements of its argument.
        let restated = |part: Expr| {
            parts.iter().try_fold(replace(part, &pairs), |part, &each| replace_elements(part, result(each), each))
        };
        let open = goal
            .conjuncts()
            .into_iter()
            .filter(|part| !granted.contains(part))
            .map(restated)
            .collect::<Option<Vec<_>>>();
        let Some(open) = open.filter(|open| !open.iter().any(|part| part.has_call())) else { continue };
        let ensures = Expr::all(open.into_iter().chain(parts.iter().map(|&part| at.spec.precondition(&args(part)))));
        // An element of which nothing is asked may be any that is at hand.
        let spare = outputs
            .iter()
            .filter(|each| each.sort() == Sort::Elem && !ensures.contains(**each))
            .zip(at.terms(Sort::Elem).into_iter().cycle());
        let shape = shape.substitute(&spare.map(|(&field, element)| (field, element)).collect_vec());
        let outputs = outputs.iter().copied().filter(|&each| shape.contains(each)).collect_vec();
        let inputs = opaque_terms(ensures).into_iter().filter(|term| !outputs.contains(term)).collect_vec();
        let base = Expr::empty(whole.sort()).unwrap_or(Expr::number(0));
        let has_parts = (base.sort() == whole.sort()).then(|| whole.equals(base).negated());
        let requires = at.spec.precondition(&args(whole)).conjuncts().into_iter().chain(has_parts).collect();
        let conjecture = Conjecture { inputs, outputs: outputs.clone(), requires, ensures, stems: stems(at, &outputs) };
        let Some(posed) = has_outputs(at, &conjecture).then(|| offers.pose(&conjecture)).flatten() else { continue };
        at.catalog.lab().admit(&posed.callee);
        let witness =
            shape.substitute(&outputs.into_iter().zip(posed.results).collect_vec()).substitute(&[(whole, covered)]);
        let claim =
            Expr::all([at.sequent.goal().substitute(&[(output, witness)]), super::guided::conditions(at, witness)]);
        let assumed = Expr::all(at.sequent.assumptions().iter().copied());
        if !at.catalog.lab().breaking(&at.sequent.constants(), assumed, claim).is_empty() {
            continue;
        }
        let given = posed.args.iter().map(|arg| arg.substitute(&[(whole, covered)])).collect_vec();
        let script = offers.call(at, offers.script(), posed.rule, &posed.callee, &given, true);
        if let Some((script, witness)) = script.and_then(|script| offers.compute(at, script, witness, true)) {
            offers.offer(0, script.settle(vec![(output, witness)]));
        }
    }
}

pub fn has_sizes_to_choose(at: &Situation) -> bool {
    at.history.is_empty()
        && at.vocabulary.sizes
        && at.spec.outputs.iter().filter(|output| output.sort().is_collection()).count() > 1
}

/// One lemma finds how large the outputs are to be, by numbers alone, and another finds outputs that large.
pub fn propose_sizes(at: &Situation, offers: &mut Offers) {
    let (outputs, inputs) = (at.sequent.metavariables(), at.sequent.constants());
    let measured =
        |terms: &[Expr]| terms.iter().filter(|term| term.sort().is_collection()).map(|term| term.size()).collect_vec();
    let named = |sizes: Vec<Expr>, first: usize| {
        sizes.into_iter().zip(first..).map(|(size, index)| (size, placeholder(index, Sort::Nat))).collect_vec()
    };
    let (wanted, given) = (named(measured(&outputs), 0), named(measured(&inputs), outputs.len()));
    let sizes = [&wanted[..], &given[..]].concat();
    let is_numeric = |part: &Expr| opaque_terms(part.substitute(&sizes)).iter().all(|term| term.sort() == Sort::Nat);
    let (numeric, others): (Vec<Expr>, Vec<Expr>) = at.sequent.goal().conjuncts().into_iter().partition(is_numeric);
    let total = |pairs: &[(Expr, Expr)]| Expr::total(pairs.iter().map(|&(size, _)| size));
    let sums = (0..3).map(|more| (more, total(&wanted).plus(more).equals(total(&given))));
    let Some((more, sum)) = sums
        .into_iter()
        .find(|&(_, sum)| holds_of_outputs(at, sum))
        .filter(|_| numeric.iter().any(|part| part.op() != Op::Eq))
    else {
        return;
    };
    let numbers = wanted.iter().map(|&(_, name)| name).collect_vec();
    let counts = Expr::all(numeric.into_iter().chain([sum])).substitute(&sizes);
    let counting = Conjecture {
        inputs: opaque_terms(counts).into_iter().filter(|term| !numbers.contains(term)).collect(),
        outputs: numbers.clone(),
        requires: Vec::from_iter((more > 0).then(|| Expr::number(more).at_most(total(&given)).substitute(&sizes))),
        ensures: counts,
        stems: (0..numbers.len()).map(|index| format!("Share{}", char::from(b'A' + index as u8 % 26))).collect(),
    };
    let cutting = Conjecture {
        inputs: [&inputs[..], &numbers[..]].concat(),
        outputs: outputs.clone(),
        requires: at.sequent.assumptions().iter().copied().chain([sum.substitute(&wanted)]).collect(),
        ensures: Expr::all(others.into_iter().chain(wanted.iter().map(|&(size, name)| size.equals(name)))),
        stems: stems(at, &outputs),
    };
    let mut script = || {
        let (first, second) = [&counting, &cutting]
            .iter()
            .all(|each| has_outputs(at, each))
            .then(|| offers.pose(&counting).zip(offers.pose(&cutting)))??;
        let (mut script, mut lengths) = (offers.script(), Vec::new());
        for &(size, name) in &given {
            let (further, length) = offers.compute(at, script, size, false)?;
            script = further;
            lengths.push((name, length));
        }
        let instance =
            |terms: &[Expr], pairs: &[(Expr, Expr)]| terms.iter().map(|term| term.substitute(pairs)).collect_vec();
        let script = offers.call(at, script, first.rule, &first.callee, &instance(&first.args, &lengths), true)?;
        let chosen = numbers.iter().copied().zip(instance(&first.results, &lengths)).collect_vec();
        let script = offers.call(at, script, second.rule, &second.callee, &instance(&second.args, &chosen), true)?;
        Some(script.settle(outputs.iter().copied().zip(instance(&second.results, &chosen)).collect()))
    };
    if let Some(script) = script() {
        offers.offer(0, script);
    }
}

/// Whether a formula holds of the outputs that are found for some samples, before any cover set.
fn holds_of_outputs(at: &Situation, formula: Expr) -> bool {
    let lab = &mut at.catalog.lab();
    let rows = lab.models(&at.sequent.constants(), Expr::all(at.sequent.assumptions().iter().copied()), 12);
    rows.into_iter().all(|mut row| {
        let Solved::Found(outputs) = lab.outputs(at.spec, &row.iter().map(|&(_, value)| value).collect_vec()) else {
            return true;
        };
        row.extend(at.sequent.witnesses().iter().copied().zip(outputs));
        lab.holds(formula, &row)
    })
}
