//! Cascading (ST-3) a stronger hypothesis: one that also says how the measures of a value change.

use itertools::Itertools;

use crate::kernel::Rule;
use crate::logic::{Expr, Sort};
use crate::search::conjecture::{Conjecture, any_element, placeholder, stems};
use crate::search::goal::{Offers, Situation};
use crate::search::shapes::{Direction, Shapes, erased};
use crate::search::tree::Tactic;

pub fn propose(at: &Situation, offers: &mut Offers) {
    let has_compared = at.sequent.calls().is_empty() && at.history.contains(&Tactic::Compare);
    let Some(shapes) = at.catalog.shapes(at.vocabulary).filter(|_| at.history.is_empty() || has_compared) else {
        return;
    };
    let shapes = &mut shapes.lock();
    match direction(at, shapes.invariant.sort) {
        Some(direction) if at.history.is_empty() => drop(offer_for_spec(at, offers, shapes, direction)),
        Some(Direction::Shrinking) => offer_extremes(at, offers, shapes),
        _ => {}
    }
}

/// Whether the output of a spec on one value has all its elements, or none but those.
fn direction(at: &Situation, sort: Sort) -> Option<Direction> {
    let only = |terms: &[Expr]| terms.iter().copied().filter(|term| term.sort() == sort).exactly_one().ok();
    let root = &at.tree[at.tree[at.tree[at.goal].lemma].root].sequent;
    let (old, new, x) = (only(root.arguments())?, only(root.witnesses())?, any_element());
    let is_within = |part: Expr, whole: Expr| {
        root.context().entails(root.goal().implies(Expr::forall(x, x.within(part).implies(x.within(whole)))))
    };
    match (is_within(old, new), is_within(new, old)) {
        (true, false) => Some(Direction::Growing),
        (false, true) => Some(Direction::Shrinking),
        _ => None,
    }
}

/// The lemma keeps what the spec says of elements and of the invariant. What else it asks of the root is left to do.
fn offer_for_spec(at: &Situation, offers: &mut Offers, shapes: &mut Shapes, direction: Direction) -> Option<()> {
    let (inputs, outputs, sort) = (at.sequent.constants(), at.sequent.metavariables(), shapes.invariant.sort);
    let is_tight = at.was_posed_by(Tactic::Tighten);
    let [old, new] = [&inputs, &outputs].map(|terms| terms.iter().copied().find(|term| term.sort() == sort));
    let (old, new) = old.zip(new).filter(|_| !is_tight && outputs.iter().all(|output| output.sort() != Sort::Bool))?;
    let kept = |formula: Expr| {
        formula.conjuncts().into_iter().filter(|&part| erased(part).as_truth() == Some(true) || !part.has_symbol())
    };
    let conjecture = Conjecture {
        requires: [shapes.invariant.holds_of(old)]
            .into_iter()
            .chain(kept(Expr::all(at.sequent.assumptions().iter().copied())))
            .collect(),
        ensures: Expr::all(kept(at.sequent.goal()).chain([shapes.invariant.holds_of(new)])),
        stems: at.spec.functions.iter().map(|name| format!("{name}A")).collect(),
        inputs,
        outputs: outputs.clone(),
    };
    let posed = offers.pose(&tightened(shapes, conjecture, direction, at.balance.is_none(), (old, new))?)?;
    let script = offers.call(at, offers.script(), posed.rule, &posed.callee, &posed.args, false)?;
    let bindings = outputs.into_iter().zip(posed.results).collect_vec();
    let is_enough = script.sequent().context().entails(at.sequent.goal().substitute(&bindings));
    offers.offer_continuation(if is_enough { script.solve(bindings) } else { script });
    Some(())
}

fn tightened(
    shapes: &mut Shapes,
    mut conjecture: Conjecture,
    direction: Direction,
    may_stay: bool,
    (old, new): (Expr, Expr),
) -> Option<Conjecture> {
    let (relation, flag) = shapes.drift(direction, may_stay, old, new)?;
    conjecture.ensures = Expr::all([conjecture.ensures, relation]);
    conjecture.outputs.extend(flag);
    conjecture.stems.extend(flag.map(|_| if direction == Direction::Growing { "Grows" } else { "Shrinks" }.to_owned()));
    Some(conjecture)
}

/// Where an element has gone from between two parts, the least of the upper one can take its place.
fn offer_extremes(at: &Situation, offers: &mut Offers, shapes: &mut Shapes) {
    let is_gone = |element: Expr| {
        at.sequent
            .arguments()
            .iter()
            .any(|&own| own != element && own.sort() == Sort::Elem && at.entails(own.equals(element)))
    };
    let gone = at.terms(Sort::Elem).into_iter().filter(|&element| is_gone(element)).collect_vec();
    for whole in
        at.collections().into_iter().filter(|&whole| gone.iter().any(|element| at.entails(element.at_most(whole))))
    {
        let (least, rest) = (placeholder(0, Sort::Elem), placeholder(1, whole.sort()));
        let order = if shapes.is_strict() { least.below(rest) } else { least.at_most(rest) };
        let conjecture = || Conjecture {
            inputs: vec![whole],
            outputs: vec![least, rest],
            requires: vec![shapes.invariant.holds_of(whole), whole.is_nil().negated()],
            ensures: Expr::all([
                whole.bag().equals(Expr::union([least, rest])),
                order,
                shapes.invariant.holds_of(rest),
            ]),
            stems: stems(&["least", "Rest"]),
        };
        if at.entails(whole.is_nil().negated()) {
            let (tight, plain) = (conjecture(), conjecture());
            let tight = tightened(shapes, tight, Direction::Shrinking, at.balance.is_none(), (whole, rest));
            offers.offer_lemma(0, Rule::Cascading, &tight.unwrap_or(plain));
        } else if at.is_undecided(whole.is_nil()) {
            offers.offer_cases(0, Rule::Test, vec![whole.is_nil(), whole.is_nil().negated()]);
        }
    }
}
