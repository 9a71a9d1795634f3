//! Follows the `by` of a statement: its patterns are covers, its guards are decisions, and its calls are calls.
//!
//! While the plan has something to say at a goal, no other tactic is tried there, so the algorithm computes what
//! the rules say. What they leave open, be it a case, a hole or the goal after a witness, is an ordinary goal.

mod course;
mod guards;
mod holes;
mod measure;
mod reading;
mod writing;

use itertools::Itertools;

use self::course::{Course, Purpose};
use self::reading::{Obstacle, Reader};
use self::writing::Writer;
use super::cover;
use crate::kernel::{Action, Measure, Rule};
use crate::logic::{Expr, Op, Role, Sort, pattern};
use crate::search::goal::{Offers, Script, Situation, bare_values};
use crate::search::tree::{Cost, Move, Tactic};

/// What a move costs more for doing without the contracts, and for following the rules for a stronger spec.
const DISTRUST: Cost = 5;
const STRENGTHENING: Cost = 4;

/// What a plan asks for at a goal.
enum Advice {
    Settle(Obstacle),
    /// Each metavariable with its witness. A fact has none, but the terms that its case is about.
    Follow(Vec<(Expr, Expr)>, Vec<Expr>),
    /// The rules have been followed, and their tables gone through. These are the terms that came of it.
    Recall(Vec<Expr>),
    /// No rule covers the case, which is mostly because it cannot arise.
    Exclude,
}

/// Whether a move of a plan went further than to find out which rule applies.
fn has_followed(this: &Move) -> bool {
    let mut actions = this.steps.iter().map(|step| &step.step().action);
    this.tactic == Tactic::Plan
        && match this.steps[0].sequent().is_settled() {
            true => !actions.any(|action| matches!(action, Action::Cover { .. } | Action::Decide { .. })),
            false => actions.any(|action| matches!(action, Action::Solve { .. })),
        }
}

fn advice(at: &Situation, course: &Course, reader: &mut Reader) -> Option<Advice> {
    let mut above = at.tree.path(at.goal).map(|id| &at.tree[id]).collect_vec();
    let is_followed = above.iter().any(|this| has_followed(this));
    above.retain(|this| this.tactic != Tactic::Lemma);
    // The induction of a fact is followed from its start or not at all.
    let is_astray = above.iter().any(|this| this.tactic != Tactic::Plan);
    if course.purpose == Purpose::Induction && is_astray {
        return None;
    }
    let (mut bindings, mut terms) = (Vec::new(), Vec::new());
    for (output, &head) in course.heads.iter().enumerate().filter(|_| !is_followed) {
        // A step by hand may have given it its witness.
        let meta = at.sequent.witnesses().get(output).copied();
        if meta.is_none_or(|meta| meta.role() == Some(Role::Meta)) {
            match (reader.follow(&course.rules, head, &course.arguments(at)), meta) {
                (Err(obstacle), _) => return Some(Advice::Settle(obstacle)),
                (Ok(term), Some(meta)) => bindings.extend(term.map(|term| (meta, term))),
                (Ok(term), None) => terms.extend(term),
            }
        }
    }
    if !bindings.is_empty() || !reader.hints.is_empty() {
        return Some(Advice::Follow(bindings, terms));
    }
    let has_tables = at.sequent.is_settled() && course.purpose != Purpose::Computing;
    if !has_tables
        && !is_followed
        && course.purpose == Purpose::Given
        && above.first().is_some_and(|this| this.tactic == Tactic::Plan)
    {
        return Some(Advice::Exclude);
    }
    if !has_tables || above.first().is_some_and(|this| this.tactic != Tactic::Plan) {
        return None;
    }
    Some(reader.tables().map_or_else(Advice::Settle, |more| Advice::Recall([terms, more].concat())))
}

/// Whether the plan has anything to offer at a goal, and if so whether it alone is to be heard.
pub fn say(at: &Situation) -> Option<bool> {
    let course = Course::of(at)?;
    let is_first = course.purpose == Purpose::Induction && at.history.is_empty();
    advice(at, &course, &mut Reader::new(at, &course))
        .map(|advice| !is_first && !matches!(advice, Advice::Recall(_) | Advice::Exclude))
}

pub fn propose(at: &Situation, offers: &mut Offers) {
    let Some(course) = Course::of(at) else { return };
    let mut reader = Reader::new(at, &course);
    let Some(advice) = advice(at, &course, &mut reader) else { return };
    reader.introduced.drain(..).for_each(|spec| offers.introduce(spec));
    let is_recursive = |(patterns, _): &(Vec<Expr>, Vec<Expr>)| pattern::overlap(patterns, at.sequent.arguments());
    offers.recurs |= match &advice {
        Advice::Follow(bindings, _) => {
            bindings.iter().flat_map(|pair| pair.1.subterms()).any(|part| part.is_call_of(at.spec.name))
        }
        _ => measure::recursive_calls(at, &course).iter().any(is_recursive),
    };
    if at.entails(Expr::truth(false)) {
        return offers.offer_at(0, offers.script().step(Rule::Contradiction, Action::Absurd));
    }
    let is_lacking = matches!(advice, Advice::Exclude) || reader.is_incomplete;
    if is_lacking && let Some(script) = (Writer { at, offers, course: &course, is_trusting: true }).contradiction() {
        offers.offer_at(0, script);
    }
    let measures = measure::choices(at, &course);
    if let Some(script) = named_results(at, offers, &reader, measures[0].clone()) {
        return offers.offer_at(0, script);
    }
    let covered = match advice {
        Advice::Settle(Obstacle::Shape(term)) if at.sequent.is_settled() || at.sequent.has_constant(term) => {
            Some((term, cover::patterns(at, term.sort())))
        }
        // Only a cover set can choose a measure, so an input is covered by one new name.
        _ => measures[0]
            .as_ref()
            .map(|measure| at.sequent.arguments()[measure[0][0]])
            .map(|input| (input, vec![cover::fresh_names(at).variable(input.sort(), Role::Constant)])),
    };
    // The tables of a case come after all the cases that need none.
    let is_late = at.tree.path(at.goal).next().is_some_and(|id| has_followed(&at.tree[id]) && !at.spec.is_fact());
    if let Some((constant, patterns)) = covered {
        for (measure, cost) in measures.into_iter().zip(Cost::from(is_late)..) {
            offers.offer_at(
                cost,
                offers.script().step(Rule::CoverSet, Action::Cover { constant, patterns: patterns.clone(), measure }),
            );
        }
        return;
    }
    let advice = match advice {
        Advice::Follow(bindings, terms) => match holes::filled(at, offers, &course, bindings) {
            Some(bindings) => Advice::Follow(bindings, terms),
            None => return,
        },
        other => other,
    };
    let mut written = |is_trusting| {
        write(&mut Writer { at, offers, course: &course, is_trusting }, &advice, &reader).filter(Script::has_steps)
    };
    // Guessing contracts takes time, and is spared where the rules prove themselves.
    let wary = (!matches!(advice, Advice::Recall(_))).then(|| written(false)).flatten();
    let trusting = (!wary.as_ref().is_some_and(Script::is_closed)).then(|| written(true)).flatten();
    let is_alike = trusting.as_ref().zip(wary.as_ref()).is_some_and(|(trusting, wary)| trusting.len() == wary.len());
    let scripts = trusting.filter(|_| !is_alike).into_iter().chain(wary);
    let kept = if matches!(advice, Advice::Settle(_)) { 1 } else { 2 };
    for (script, cost) in scripts.zip([0, DISTRUST]).take(kept) {
        offers.offer_at(cost + Cost::from(is_late && kept == 1), script);
    }
}

/// Begins a fact by giving a name to each result that it says much of. Its cases then unfold the definition in one
/// equation, and not in every part of the goal.
fn named_results<'a>(
    at: &Situation,
    offers: &Offers<'a>,
    reader: &Reader,
    mut measure: Option<Measure>,
) -> Option<Script<'a>> {
    let goal = Some(at.sequent.goal()).filter(|_| at.spec.is_fact() && at.history.is_empty())?;
    let is_large =
        |term: &Expr| term.args().iter().all(|arg| arg.role() == Some(Role::Constant)) && reader.leads_to_table(*term);
    let (mut script, mut fresh, mut names) = (offers.script(), cover::fresh_names(at), Vec::new());
    for term in goal.subterms().filter(is_large).duplicates() {
        let name = fresh.variable(term.sort(), Role::Constant);
        script = script
            .step(Rule::CoverSet, Action::Cover { constant: term, patterns: vec![name], measure: measure.take() });
        names.push((term, name));
    }
    (!names.is_empty()).then(|| script.restate(Rule::UseEquivalence, goal.substitute(&names)))
}

fn write<'a>(writer: &mut Writer<'_, '_, 'a>, advice: &Advice, reader: &Reader) -> Option<Script<'a>> {
    let script = writer.offers.script();
    match *advice {
        // A guess is not worth a second tree of cases, so a test relies on one only if its calls have to.
        Advice::Settle(_)
            if writer.is_trusting
                && settle(
                    &mut Writer { is_trusting: false, offers: writer.offers, ..*writer },
                    script.clone(),
                    advice,
                )
                .is_some_and(|wary| !wary.has_lemma()) =>
        {
            None
        }
        Advice::Settle(_) => settle(writer, script.clone(), advice)
            .filter(|plain| !plain.has_lemma() || reader.hints.is_empty())
            .or_else(|| {
                let (script, _) = writer.hints(script, &reader.hints)?;
                settle(writer, script, advice)
            }),
        Advice::Follow(ref bindings, ref terms) => {
            let (script, claims) = writer.hints(script, &reader.hints)?;
            let tested = reader.tested.iter().filter(|test| writer.at.sequent.is_settled() || test.has_symbol());
            let script = writer.contracts(script, &terms.iter().chain(tested).copied().collect_vec());
            writer.finish(script, bindings, &claims)
        }
        Advice::Recall(ref terms) => {
            let script = writer.contracts(script, &[&terms[..], &reader.tested].concat());
            // Entailment would go through a table of a table anew for each part of the goal.
            let derived = |script: Script<'a>, &fact: &Expr| {
                let is_new = !script.sequent().assumptions().contains(&fact);
                match is_new && script.sequent().context().entails(fact) {
                    true => script.step(Rule::Forward, Action::Derive { fact }),
                    false => script,
                }
            };
            Some(reader.outcomes.iter().fold(script, derived).concluded_if_it_follows())
        }
        Advice::Exclude => None,
    }
}

/// Tests a condition, or takes the result of a call apart.
fn settle<'a>(writer: &mut Writer<'_, '_, 'a>, script: Script<'a>, advice: &Advice) -> Option<Script<'a>> {
    let &Advice::Settle(obstacle @ (Obstacle::Shape(term) | Obstacle::Test(term))) = advice else { return None };
    // A guard has the constructor on the right.
    let term = if term.op() == Op::Eq && term.arg(0).is_bare() { term.arg(1).equals(term.arg(0)) } else { term };
    let (script, computed) = match writer.at.sequent.is_settled() {
        true => (writer.contracts(script, &[term]), term),
        false => writer.computed(script, term, false)?,
    };
    let is_excluded = |test: &Expr| script.sequent().context().entails(test.negated());
    let test = match obstacle {
        Obstacle::Test(_) => computed,
        Obstacle::Shape(_) => {
            match bare_values(term.sort()).map(|bare| computed.equals(bare)).find(|test| !is_excluded(test)) {
                Some(test) => test,
                None => return writer.offers.open(writer.at, script, computed),
            }
        }
    };
    // If entailment cannot see what a case assumes, asking again would go round in a circle.
    let is_new = [test, test.opposite()].iter().all(|case| !writer.at.sequent.assumptions().contains(case));
    let is_order = matches!(test.op(), Op::Le | Op::Lt) && test.args().iter().all(|arg| arg.sort() == Sort::Elem);
    let rule = if is_order { Rule::TwoConstants } else { Rule::Test };
    is_new.then(|| script.step(rule, Action::Decide { guards: vec![test, test.opposite()] }))
}

/// Whether the goal is the start of a spec whose own rules recurse. Its `ensures` may be too weak a hypothesis.
pub fn may_strengthen(at: &Situation) -> bool {
    let is_start = at.tree.file().plans.contains_key(&at.spec.name) && at.history.is_empty() && !at.spec.is_fact();
    is_start
        && at.tree.file().plans[&at.spec.name]
            .rules
            .iter()
            .flat_map(|rule| rule.computed())
            .flat_map(Expr::subterms)
            .any(|part| part.is_call_of(at.spec.name))
}

/// The same rules for a spec that says all that they seem to ensure, such as how the height of a tree can change.
pub fn propose_stronger(at: &Situation, offers: &mut Offers) {
    let Some(callee) = Course::of(at).and_then(|course| course.contracts?.stronger()) else { return };
    let (callee, args) = (offers.spec_named(callee.name).unwrap_or(callee), at.sequent.arguments().to_vec());
    let bindings = at.sequent.metavariables().into_iter().zip(callee.results(&args)).collect();
    // Only with a word on measures is a repair by a caller likely to be shown right.
    let is_measure = |part: Expr| matches!(part.op(), Op::Apply(_, Sort::Nat));
    let more = callee.ensures.conjuncts().into_iter().skip(at.spec.ensures.conjuncts().len());
    let cost = if more.flat_map(Expr::subterms).any(is_measure) { 0 } else { STRENGTHENING };
    offers.offer_at(cost, offers.script().step(Rule::Cascading, Action::Call { callee, args }).solve(bindings));
}
