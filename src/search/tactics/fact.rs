//! Proves a goal that has no metavariables: by facts, by cases, by induction, or by a lemma that says more.

use std::sync::Arc;

use itertools::Itertools;

use super::cover;
use crate::kernel::{Action, Rule};
use crate::logic::pattern::{Match, match_terms};
use crate::logic::{Expr, Op, Role, Sort, Spec};
use crate::search::conjecture::{Claim, Fresh, Origin, Usage, equal_terms, generalizations, is_simpler};
use crate::search::goal::{Daring, Instance, Offers, Situation, View, needed};
use crate::search::tree::Tactic;

const MAX_COVERS: u32 = 5;
const MAX_SPLITS: u32 = 9;

/// Offers to conclude from some of a view's instances and `more`, and says if that works.
fn conclude(at: &Situation, offers: &mut Offers, extra: u32, view: &View, more: &[Instance]) -> bool {
    let instances = needed(at.sequent.context(), &[&view.instances[..], more].concat(), at.sequent.goal());
    let script = instances.and_then(|instances| offers.cite(offers.script(), &instances));
    // Before its own induction, an invented fact that rests on further ones is mostly those in other words.
    let is_reworded =
        awaits_induction(at) && !at.tree.is_stated(at.tree[at.goal].lemma) && offers.tactic != Tactic::Fact;
    let extra = extra + if is_reworded { 4 } else { 0 };
    script.map(|script| offers.offer(extra, script.step(Rule::Conclude, Action::Conclude))).is_some()
}

pub fn propose_facts(at: &Situation, offers: &mut Offers) {
    let view = at.view(Daring::Closed);
    let is_daring = view.instances.iter().any(|instance| instance.usage.origin == Origin::Conjectured);
    // A law may rewrite away what a proved fact or the hypothesis would have matched.
    if !(view.is_proved() && conclude(at, offers, 0, &view, &[])) && is_daring {
        let careful = at.view(Daring::None);
        let _ = careful.is_proved() && conclude(at, offers, 0, &careful, &[]);
    }
}

/// Says if it offered anything.
pub fn propose_laws(at: &Situation, offers: &mut Offers) -> bool {
    let view = at.view(Daring::Interactions);
    view.is_proved() && conclude(at, offers, 0, &view, &[])
}

fn is_compound(formula: Expr) -> bool {
    matches!(formula.op(), Op::And | Op::Or)
}

/// The literal of a formula to split on: the smallest, as conditions are.
fn pivot(view: &View, formula: Expr) -> Option<Expr> {
    fn literals(formula: Expr) -> Vec<Expr> {
        if is_compound(formula) {
            formula.args().iter().flat_map(|&part| literals(part)).collect()
        } else {
            vec![formula]
        }
    }
    let atoms = literals(formula).into_iter().map(|each| if each.op() == Op::Not { each.arg(0) } else { each });
    let mut atoms = atoms.unique().sorted_by_key(|atom| (atom.has_quantifier(), atom.weight()));
    atoms.find(|&atom| !view.entails(atom) && !view.entails(atom.negated()))
}

/// The step that brings a goal closer to being one literal under literal assumptions.
fn next_split(at: &Situation, view: &View) -> Option<Vec<(Rule, Action)>> {
    let (written, goal) = (at.sequent.goal(), at.normalize(at.sequent.goal()));
    let open = |whole: Expr| whole.conjuncts().into_iter().filter(|&part| !at.entails(part)).collect_vec();
    let has_cases = |goals: &[Expr]| goals.iter().any(|part| part.op() == Op::Or);
    let decide = |atom: Expr| vec![(Rule::Test, Action::Decide { guards: vec![atom, atom.negated()] })];
    let goals = if open(written).len() > 1 { open(written) } else { open(goal) };
    if goals.len() > 1 && (open(written).len() > 1 || !has_cases(&goals)) {
        return Some(vec![(Rule::Conjunction, Action::Split { goals })]);
    }
    if let [only] = goals[..]
        && goal.conjuncts().iter().any(|&part| part != only && part.has_quantifier() && at.entails(part))
    {
        return Some(vec![(Rule::Backward, Action::Restate { goal: only })]);
    }
    if let Some(universal) = [open(written), open(goal)]
        .into_iter()
        .find_map(|parts| parts.into_iter().exactly_one().ok().filter(|only| only.op() == Op::Forall))
    {
        let constant = cover::fresh_names(at).variable(Sort::Elem, Role::Constant);
        let restated = (universal != written).then_some((Rule::Backward, Action::Restate { goal: universal }));
        return Some(restated.into_iter().chain([(Rule::Arbitrary, Action::Fix { constant })]).collect());
    }
    let choices = view.goal.conjuncts().into_iter().filter(|part| part.op() == Op::Or);
    let assumed = view
        .assumptions
        .iter()
        .copied()
        .filter(|&part| part.op() == Op::Or && !part.args().iter().any(|&case| view.entails(case)));
    if let Some(atom) = choices.chain(assumed).find_map(|formula| pivot(view, formula)) {
        return Some(decide(atom));
    }
    match &goals[..] {
        [_, _, ..] => Some(vec![(Rule::Conjunction, Action::Split { goals })]),
        // What is left of a disjunction once its other parts are known to fail.
        [only] if only.op() == Op::Or => {
            let left = Expr::any(only.args().iter().copied().filter(|part| !at.entails(part.negated())));
            (left != *only && (left.op() == Op::And || left.op() == Op::Forall))
                .then(|| vec![(Rule::Backward, Action::Restate { goal: left })])
        }
        _ => None,
    }
}

/// Induction comes first in a fact, since it fixes the measure.
fn awaits_induction(at: &Situation) -> bool {
    at.spec.is_fact() && at.history.is_empty()
}

pub fn propose_cases(at: &Situation, offers: &mut Offers) {
    if let Some(steps) = next_split(at, &at.view(Daring::Closed)).filter(|_| at.count(&[Tactic::Cases]) < MAX_SPLITS) {
        let script = steps.into_iter().fold(offers.script(), |script, (rule, action)| script.step(rule, action));
        let is_permuted = at.tree[at.goal].moves.iter().any(|&id| at.tree[id].tactic == Tactic::Permute);
        offers.offer(if awaits_induction(at) || is_permuted { 5 } else { 0 }, script);
    }
}

/// The terms whose shapes keep an application from unfolding, and whether part of a pattern has matched already.
fn obstacles(at: &Situation, term: Expr) -> Vec<(Expr, bool)> {
    let Some(symbol) = term.op().symbol().and_then(|name| at.theory().symbol(name)) else {
        return if term.op() == Op::Size { vec![(term.arg(0), false)] } else { Vec::new() };
    };
    let stuck = symbol.clauses.iter().filter_map(|clause| match match_terms(&clause.patterns, term.args()) {
        Match::Stuck(obstacle) => {
            let has_begun =
                |(pattern, arg): (&Expr, &Expr)| pattern.role().is_none() && !arg.is_opaque() && arg.op() != Op::Size;
            Some((obstacle, clause.patterns.iter().zip(term.args()).any(has_begun)))
        }
        _ => None,
    });
    stuck
        .map(|(obstacle, has_begun)| (if obstacle.op() == Op::Sum { obstacle.arg(0) } else { obstacle }, has_begun))
        .unique()
        .collect()
}

/// Cover sets where the definitions are stuck. The first of a fact is its induction.
pub fn propose_cover(at: &Situation, offers: &mut Offers) {
    let (view, covers) = (at.view(Daring::Closed), at.count(&[Tactic::Induct]));
    let is_first = awaits_induction(at);
    if covers >= MAX_COVERS || (!is_first && !offers.by_hand && next_split(at, &view).is_some() && covers > 1) {
        return;
    }
    let goal = if view.goal.as_truth() == Some(true) { at.normalize(at.sequent.goal()) } else { view.goal };
    let applications = |formula: Expr| formula.subterms().filter(|part| !part.args().is_empty()).unique();
    let stuck = |formulas: &[Expr]| {
        formulas.iter().flat_map(|&each| applications(each)).flat_map(|term| obstacles(at, term)).collect_vec()
    };
    let (in_goal, in_assumptions) = (stuck(&[goal]), stuck(&view.assumptions));
    let is_waited_for = |list: &[(Expr, bool)], term: Expr| list.iter().filter(|(own, _)| *own == term).count();
    // An occurrence that a cover set does not unfold is left with a constructor that the hypothesis cannot match.
    let flaws = |term: Expr| {
        let holders =
            applications(goal).filter(|holder| holder.op().symbol().is_some() && holder.args().contains(&term));
        holders.filter(|&holder| !obstacles(at, holder).iter().any(|(own, _)| *own == term)).count()
    };
    let related = goal.leaves().into_iter().chain(at.sequent.arguments().iter().copied().filter(|_| is_first));
    let candidates = in_goal
        .iter()
        .chain(&in_assumptions)
        .map(|&(term, _)| term)
        .chain(related.filter(|term| matches!(term.op(), Op::Var(..) | Op::Call(_))));
    let is_coverable = |term: &Expr| {
        term.is_opaque()
            && term.op() != Op::If
            && !term.has_role(Role::Plain)
            && (term.sort().is_data() || term.sort() == Sort::Nat)
    };
    let ranked = candidates.filter(is_coverable).unique().map(|term| {
        let is_begun = in_goal.iter().chain(&in_assumptions).any(|&pair| pair == (term, true));
        let (waiting, is_atomic) = (
            is_waited_for(&in_goal, term),
            matches!(term.op(), Op::Var(..) | Op::Call(_)) || (!is_first && at.tree.file().applied(term).is_some()),
        );
        let extra = match () {
            _ if !is_atomic => 3 + u32::from(!is_begun) + u32::from(is_first),
            _ if waiting + is_waited_for(&in_assumptions, term) == 0 => {
                if is_first {
                    2
                } else {
                    4
                }
            }
            _ if is_first => u32::from(flaws(term) > 0) + u32::from(waiting == 0),
            _ if is_begun || !term.sort().is_recursive() => 0,
            _ => u32::from(waiting == 0) + 1 + covers / 2,
        };
        // Taking the argument of a call apart says nothing of its result.
        let is_passed = goal
            .subterms()
            .any(|part| matches!(part.op(), Op::Call(_)) && part.args().iter().any(|arg| arg.contains(term)));
        // An algorithm's case rests on facts more often than on further cases.
        let is_aside = !at.spec.is_fact() && term.role().is_none();
        (extra + 3 * u32::from(is_passed && !is_first) + 2 * u32::from(is_aside), std::cmp::Reverse(waiting), term)
    });
    for (rank, (extra, _, term)) in ranked
        .sorted_by_key(|&(extra, waiting, _)| (extra, waiting))
        .take(if offers.by_hand { 12 } else { 4 })
        .enumerate()
    {
        let measure = cover::measure(at, term);
        let action = Action::Cover { constant: term, patterns: cover::patterns_of(at, term), measure };
        offers.offer(extra.max(rank.min(1) as u32), offers.script().step(Rule::CoverSet, action));
    }
}

/// Conjectures wait until no split is left to make.
fn is_stuck(at: &Situation) -> bool {
    !at.tree[at.goal].moves.iter().any(|&id| at.tree[id].tactic == Tactic::Cases && at.tree[id].cost == 0)
}

fn conjectured(at: &Situation, spec: Spec, args: Vec<Expr>) -> Option<Instance> {
    let usage =
        at.may_pose(&spec).then(|| Usage::new(at.sequent.definitions(), Arc::new(spec), Origin::Conjectured))?;
    Some(Instance { usage: Arc::new(usage), args })
}

/// Closes the goal by lemmas, each of which says one of its parts of all terms that it can.
pub fn propose_general(at: &Situation, offers: &mut Offers) {
    if !is_stuck(at) && !offers.by_hand {
        return;
    }
    let (plain, rich) = (at.view(Daring::Closed), at.view(Daring::Interactions));
    // The lemma may have been proved for another goal since the cheaper tactics looked at this one.
    if !offers.by_hand && at.tree[at.goal].moves.iter().all(|&id| !at.tree[id].subgoals.is_empty()) {
        let _ = [&plain, &rich].into_iter().any(|view| view.is_proved() && conclude(at, offers, 0, view, &[]));
    }
    let mut seen: Vec<Expr> = Vec::new();
    for (view, is_rich) in [(&plain, false), (&rich, true)].into_iter().filter(|(view, _)| !view.is_proved()) {
        let goals = view.variants.iter().copied().sorted_by_key(|goal| goal.weight()).take(2).chain([view.goal]);
        for (place, goal) in goals.enumerate() {
            if seen.contains(&goal) || goal.conjuncts().len() > 4 {
                continue;
            }
            seen.push(goal);
            let premises = view.premises(goal != view.goal);
            let lemmas = |part: Expr| {
                let original = Claim::new(&premises, part);
                // The fact itself in other words is no easier.
                let is_new = |claim: &Claim| {
                    !awaits_induction(at)
                        || part != goal
                        || claim.is_wider(&original)
                        || (is_rich && goal.weight() < plain.goal.weight())
                };
                let stated =
                    generalizations(at.catalog, original.clone()).into_iter().filter(is_new).filter_map(|claim| {
                        let (conjecture, args) = claim.conjecture();
                        Some((claim.surcharge(), conjectured(at, conjecture.generalize(at.theory())?, args)?))
                    });
                stated.collect_vec()
            };
            let options = goal.conjuncts().into_iter().map(lemmas).collect_vec();
            for rank in
                0..options.iter().map(Vec::len).max().filter(|_| options.iter().all(|own| !own.is_empty())).unwrap_or(0)
            {
                let (costs, instances): (Vec<u32>, Vec<Instance>) =
                    options.iter().map(|own| own[rank.min(own.len() - 1)].clone()).unzip();
                let extra = costs.into_iter().max().unwrap_or(0) + 2 * rank as u32 + place.min(2) as u32;
                let extra = extra + u32::from(!is_rich && rich.goal != plain.goal);
                // The premises of a lemma may call for laws that the goal did not.
                if !conclude(at, offers, extra, view, &instances)
                    && instances.iter().any(|each| each.usage.spec.has_precondition())
                {
                    let owed = instances.iter().map(|each| each.usage.spec.precondition(&each.args));
                    let further = View::new(at, Expr::all(owed), Daring::Closed, None).instances;
                    conclude(at, offers, extra, view, &[further, instances].concat());
                }
            }
        }
    }
}

/// A term with variables for its constants, and for some of its constructor terms and repeated applications.
fn loosenings(at: &Situation, term: Expr) -> Vec<(Expr, Vec<Expr>)> {
    fn loosen(
        term: Expr,
        is_loose: &mut dyn FnMut(Expr) -> Option<bool>,
        names: &mut Fresh,
        pairs: &mut Vec<(Expr, Expr)>,
    ) -> Expr {
        term.map_args(|arg| {
            let is_leaf = matches!(arg.op(), Op::Var(..) | Op::Call(_));
            let Some(is_shared) = (if is_leaf { Some(true) } else { is_loose(arg) }) else {
                return loosen(arg, is_loose, names, pairs);
            };
            if let Some(&(variable, _)) = pairs.iter().find(|&&(_, own)| is_shared && own == arg) {
                return variable;
            }
            pairs.push((names.input(arg.sort()), arg));
            pairs[pairs.len() - 1].0
        })
    }
    let is_built = |part: Expr| part.constructor().is_some() || matches!(part.op(), Op::Number(_) | Op::Sum);
    let is_repeated = |part: Expr| term.subterms().filter(|&other| other == part).nth(1).is_some();
    let with_mask = |mask: u32| {
        let (mut place, mut pairs) = (0, Vec::new());
        let mut is_loose = |part: Expr| match is_built(part) {
            true => {
                place += 1;
                (mask >> (place - 1).min(2) & 1 == 0).then_some(false)
            }
            false => is_repeated(part).then_some(true),
        };
        let pattern = loosen(term, &mut is_loose, &mut Fresh::avoiding(at.theory(), []), &mut pairs);
        (pattern, pattern.variables().iter().map(|variable| variable.substitute(&pairs)).collect_vec())
    };
    (0..8).map(with_mask).filter(|(_, args)| args.len() <= 4).unique_by(|(pattern, _)| *pattern).collect()
}

/// Asks for a small term that is equal, on samples, to one that is in the way.
pub fn propose_equation(at: &Situation, offers: &mut Offers) {
    if !is_stuck(at) && !offers.by_hand {
        return;
    }
    let (view, rich) = (at.view(Daring::Closed), at.view(Daring::Interactions));
    let is_nested = |term: &Expr| {
        matches!(term.op(), Op::Apply(..))
            && term.args().iter().any(|arg| arg.role().is_none())
            && !term.has_role(Role::Plain)
            && !term.has_conditional()
    };
    let terms = [view.goal, rich.goal]
        .into_iter()
        .chain(view.variants.iter().copied())
        .flat_map(Expr::subterms)
        .filter(is_nested)
        .unique();
    let (mut offered, terms) = (0, terms.sorted_by_key(|term| std::cmp::Reverse(term.weight())).take(4));
    for (term, (pattern, args)) in
        terms.flat_map(|term| loosenings(at, term).into_iter().map(move |each| (term, each))).take(10)
    {
        let is_true = |other: &Expr| catalog_agrees(at, pattern, *other);
        for other in equal_terms(at.catalog, pattern).into_iter().take(4).filter(is_true).take(2).collect_vec() {
            let law = Spec::unnamed(pattern.variables(), Vec::new(), Expr::truth(true), pattern.equals(other));
            let result = other.substitute(&law.bind(&args, &[]));
            let Some(instance) = conjectured(at, law, args.clone()).filter(|_| offered < 3 && !result.contains(term))
            else {
                continue;
            };
            let rewritten = |daring| View::new(at, at.sequent.goal(), daring, Some((term, result)));
            let mut views = [Daring::Closed, Daring::Interactions].into_iter().map(rewritten);
            if views.any(|view| view.is_proved() && conclude(at, offers, 0, &view, std::slice::from_ref(&instance))) {
                offered += 1;
            } else if is_simpler(at.theory(), other, pattern)
                && result.weight() + 2 < term.weight()
                && !awaits_induction(at)
                && at.count(&[Tactic::Equate]) == 0
                && let Some(script) = offers.cite(offers.script(), &[instance])
            {
                offers.offer(2, script);
            }
        }
    }
}

fn catalog_agrees(at: &Situation, left: Expr, right: Expr) -> bool {
    at.catalog.lab().seems_true(Expr::truth(true), left.equals(right))
}
