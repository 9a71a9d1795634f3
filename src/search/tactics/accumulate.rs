//! Cascading (ST-3) the goal with one more input, in which the output or an offset grows.

use itertools::Itertools;

use crate::logic::{Bound, Expr, Op, Sort};
use crate::search::conjecture::{Conjecture, has_all, placeholder};
use crate::search::goal::{Offers, Situation};
use crate::search::tree::{Tactic, reversal};

pub fn is_timely(at: &Situation) -> bool {
    at.history.is_empty() && at.accumulator().is_none() && at.spec.outputs.len() == 1
}

pub fn propose(at: &Situation, offers: &mut Offers) {
    let is_urgent = at.spec.cost.is_some_and(|bound| bound <= Bound::Linear);
    let sort = at.spec.outputs[0].sort();
    if is_urgent && !at.was_posed_by(Tactic::Accumulate) {
        at.sequent
            .constants()
            .into_iter()
            .filter(|input| input.sort() == Sort::Nat)
            .for_each(|number| offer_offset(at, offers, number));
    }
    if !sort.is_data() || sort.is_branching() {
        return;
    }
    // Without a bound to meet, it only gives the spec itself one more algorithm.
    if is_urgent || at.tree.is_stated(at.tree[at.goal].lemma) {
        offer_joined(at, offers, if is_urgent { 0 } else { 4 });
    }
    if is_urgent && at.tree.is_stated(at.tree[at.goal].lemma) {
        offer_backwards(at, offers);
    }
}

/// The output also has the elements of a list that is ready. Those may come after all the others.
fn offer_joined(at: &Situation, offers: &mut Offers, extra: u32) -> Option<()> {
    let (output, (sort, wanted)) = (at.sequent.witnesses()[0], at.wants().into_iter().exactly_one().ok()?);
    let (ready, empty) = (placeholder(0, sort), Expr::empty(sort)?);
    let given = Expr::union(at.pieces.live.iter().copied());
    let ensures = |contents: Expr| Expr::all([output.bag().equals(contents), has_all(&wanted, output)]);
    let is_all = at.pieces.exact
        && at.pieces.live.len() == 1
        && at.sequent.context().entails(ensures(given).implies(at.sequent.goal()));
    let is_ordered = at.vocabulary.order && !wanted.is_empty();
    let before =
        |&piece: &Expr| if super::pair::falls(at, sort, &wanted) { ready.at_most(piece) } else { piece.at_most(ready) };
    let orders = [Expr::all(at.pieces.live.iter().map(before)), Expr::truth(true)];
    for order in orders.into_iter().skip(usize::from(!is_ordered)).filter(|_| is_all) {
        let conjecture = Conjecture {
            inputs: [&at.sequent.constants()[..], &[ready]].concat(),
            outputs: vec![output],
            requires: at.sequent.assumptions().iter().copied().chain([order, has_all(&wanted, ready)]).collect(),
            ensures: ensures(Expr::union(at.pieces.live.iter().copied().chain([ready]))),
            stems: vec![format!("{}{}", at.spec.name, if order.as_truth().is_some() { "Into" } else { "Onto" })],
        };
        offer_from(at, offers, extra, &conjecture, (ready, empty));
    }
    Some(())
}

/// What grows at its far end is built the other way round, and turned once.
fn offer_backwards(at: &Situation, offers: &mut Offers) -> Option<()> {
    let output = at.sequent.witnesses()[0];
    let onto = reversal(at.theory(), output.sort())
        .filter(|own| at.sequent.goal().subterms().all(|part| part.op() != own.head()))?;
    let end = Expr::construct(output.sort().smallest()?, []);
    let conjecture = Conjecture {
        inputs: at.sequent.constants(),
        outputs: vec![output],
        requires: at.sequent.assumptions().to_vec(),
        ensures: at.sequent.goal().substitute(&[(output, onto.applied(&[output, end]))]),
        stems: vec![format!("{}Backwards", at.spec.name)],
    };
    let posed = offers.pose(&conjecture)?;
    let script = offers.call(at, offers.script(), posed.rule, &posed.callee, &posed.args, false)?;
    let (script, turned) = offers.compute(at, script, onto.applied(&[posed.results[0], end]), false)?;
    offers.offer(0, script.settle(vec![(output, turned)]));
    Some(())
}

/// Taking from a number is slow, so what it is compared with grows instead.
/// An element that is to be found is said to be one of those given, which the way back up will need.
fn offer_offset(at: &Situation, offers: &mut Offers, number: Expr) {
    fn shifted(formula: Expr, number: Expr, offset: Expr) -> Expr {
        match formula.op() {
            Op::Eq | Op::Le | Op::Lt if formula.args().contains(&number) => {
                formula.map_args(|side| if side == number { side } else { Expr::total([offset, side]) })
            }
            _ if formula.sort() == Sort::Bool => formula.map_args(|part| shifted(part, number, offset)),
            _ => formula,
        }
    }
    let (offset, output) = (placeholder(0, Sort::Nat), at.sequent.witnesses()[0]);
    let [requires, ensures] = [Expr::all(at.sequent.assumptions().iter().copied()), at.sequent.goal()]
        .map(|each| shifted(each, number, offset));
    let sources = at
        .collections()
        .into_iter()
        .filter(|_| output.sort() == Sort::Elem)
        .map(|whole| output.within(whole))
        .at_most_one();
    let conjecture = Conjecture {
        inputs: [&at.sequent.constants()[..], &[offset]].concat(),
        outputs: vec![output],
        requires: vec![requires, offset.at_most(number)],
        ensures: Expr::all([ensures].into_iter().chain(sources.ok().flatten())),
        stems: vec![format!("{}From", at.spec.name)],
    };
    if ensures != at.sequent.goal() && at.spec.inputs.iter().any(|input| input.sort().is_branching()) {
        offer_from(at, offers, 0, &conjecture, (offset, Expr::number(0)));
    }
}

/// Closes the goal by a lemma whose last input starts at some value.
fn offer_from(
    at: &Situation,
    offers: &mut Offers,
    extra: u32,
    conjecture: &Conjecture,
    start: (Expr, Expr),
) -> Option<()> {
    let posed = offers.pose(conjecture)?;
    let args = posed.args.iter().map(|arg| arg.substitute(&[start])).collect_vec();
    let script = offers.call(at, offers.script(), posed.rule, &posed.callee, &args, false)?;
    offers.offer(extra, script.settle(vec![(conjecture.outputs[0], posed.results[0].substitute(&[start]))]));
    Some(())
}
