//! Proves a fact, which has no witness, from the smaller instances of it that are at hand.

use itertools::Itertools;

use crate::kernel::{Action, Rule};
use crate::logic::{Expr, Op};
use crate::search::goal::{Offers, Situation};

const MAX_INSTANCES: usize = 24;

pub fn propose(at: &Situation, offers: &mut Offers) {
    let parts = at.sequent.arguments().iter().flat_map(|argument| argument.subterms()).unique().collect_vec();
    let choices = at
        .spec
        .inputs
        .iter()
        .map(|input| parts.iter().copied().filter(|part| part.sort() == input.sort()).collect_vec());
    // Only instances about something that the goal mentions can help with it.
    let atoms = |formula: Expr| at.normalize(formula).subterms().filter(|part| matches!(part.op(), Op::Predicate(_)));
    let mentioned = atoms(at.sequent.goal()).collect_vec();
    let is_relevant = |args: &Vec<Expr>| {
        let about = atoms(at.spec.postcondition(args)).collect_vec();
        !about.is_empty() && about.iter().all(|atom| mentioned.contains(atom))
    };
    let smaller = choices.multi_cartesian_product().take(2000).filter(|args| at.entails(at.sequent.descent(args)));
    let mut instances = smaller.filter(is_relevant).take(MAX_INSTANCES).collect_vec();
    let suffice = |instances: &[Vec<Expr>]| {
        let known = instances.iter().map(|args| at.spec.postcondition(args)).collect_vec();
        at.sequent.context().clone().assuming(&known).entails(at.sequent.goal())
    };
    if instances.is_empty() || !suffice(&instances) {
        return;
    }
    for index in (0..instances.len()).rev() {
        let others = [&instances[..index], &instances[index + 1..]].concat();
        if suffice(&others) {
            instances = others;
        }
    }
    let call = |args| Action::Call { callee: at.spec.clone(), args };
    let script = instances.into_iter().fold(offers.script(), |script, args| script.step(Rule::Induction, call(args)));
    offers.offer(0, script.solve(Vec::new()));
}
