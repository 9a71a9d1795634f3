//! Cascading (ST-3) the goal with one more input, in which the output grows.

use itertools::Itertools;

use crate::logic::{Bound, Expr};
use crate::search::conjecture::{Conjecture, has_all, placeholder};
use crate::search::goal::{Offers, Situation};
use crate::search::tree::reversal;

pub fn is_timely(at: &Situation) -> bool {
    at.history.is_empty()
        && at.accumulator().is_none()
        && matches!(at.spec.outputs[..], [only] if only.sort().is_data() && !only.sort().is_branching())
}

pub fn propose(at: &Situation, offers: &mut Offers) {
    let is_urgent = at.spec.cost.is_some_and(|bound| bound <= Bound::Linear);
    // Without a bound to meet, it only gives the spec itself one more algorithm.
    if is_urgent || at.tree.is_stated(at.tree[at.goal].lemma) {
        offer_joined(at, offers, if is_urgent { 0 } else { 4 });
    }
    if is_urgent && at.tree.is_stated(at.tree[at.goal].lemma) {
        offer_backwards(at, offers);
    }
}

/// The output also has the elements of a list that is ready. Those may lie above all the others.
fn offer_joined(at: &Situation, offers: &mut Offers, extra: u32) -> Option<()> {
    let (output, (sort, wanted)) = (at.sequent.witnesses()[0], at.wants().into_iter().exactly_one().ok()?);
    let (ready, empty) = (placeholder(0, sort), Expr::empty(sort)?);
    let given = Expr::union(at.pieces.live.iter().copied());
    let ensures = |contents: Expr| Expr::all([output.bag().equals(contents), has_all(&wanted, output)]);
    let is_all = at.pieces.exact
        && at.pieces.live.len() == 1
        && at.sequent.context().entails(ensures(given).implies(at.sequent.goal()));
    let is_ordered = at.vocabulary.order && !wanted.is_empty();
    let orders = [Expr::all(at.pieces.live.iter().map(|piece| piece.at_most(ready))), Expr::truth(true)];
    for order in orders.into_iter().skip(usize::from(!is_ordered)).filter(|_| is_all) {
        let conjecture = Conjecture {
            inputs: [&at.sequent.constants()[..], &[ready]].concat(),
            outputs: vec![output],
            requires: at.sequent.assumptions().iter().copied().chain([order, has_all(&wanted, ready)]).collect(),
            ensures: ensures(Expr::union(at.pieces.live.iter().copied().chain([ready]))),
            stems: vec![format!("{}{}", at.spec.name, if order.as_truth().is_some() { "Into" } else { "Onto" })],
        };
        let Some(posed) = offers.pose(&conjecture) else { continue };
        let start = |term: &Expr| term.substitute(&[(ready, empty)]);
        let script = offers.call(
            at,
            offers.script(),
            posed.rule,
            &posed.callee,
            &posed.args.iter().map(start).collect_vec(),
            false,
        );
        script
            .into_iter()
            .for_each(|script| offers.offer(extra, script.settle(vec![(output, start(&posed.results[0]))])));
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
