//! What a plan says at one goal.
//!
//! Its rules are tried in order against the goal's arguments. Whatever that cannot settle is the next step: a
//! constant that a pattern looks into, or a test that the assumptions leave open. So a plan needs no memory.

use std::borrow::Cow;

use itertools::Itertools;

use crate::kernel::Action;
use crate::logic::pattern::{Match, match_terms};
use crate::logic::{Expr, Hint, Name, Op, PlanRule, Role, Sort, Symbol};
use crate::search::goal::Situation;
use crate::search::tree::{Move, Tactic};

/// What has to be settled before a rule can be chosen.
pub enum Obstacle {
    Shape(Expr),
    Test(Expr),
}

/// What the rules that apply at a goal say, in the goal's own terms.
#[derive(Default)]
pub struct Advice {
    /// For each output that has a rule: its metavariable, and its witness.
    pub bindings: Vec<(Expr, Expr)>,
    pub hints: Vec<Hint>,
}

/// The rules for the lemma of a goal: its own `by`, or those of the auxiliary that it computes.
pub fn rules<'a>(at: &Situation<'a>) -> Option<Cow<'a, [PlanRule]>> {
    let file = at.tree.file();
    if file.plans.is_empty() {
        return None;
    }
    if at.tree.is_stated(at.tree[at.goal].lemma) {
        return file.plans.get(&at.spec.name).map(|plan| Cow::Borrowed(&plan.rules[..]));
    }
    let (Op::Eq | Op::Iff, &[output, value]) = (at.spec.ensures.op(), at.spec.ensures.args()) else { return None };
    let symbol = at.theory().symbol(file.auxiliary(value.op().symbol()?)?.symbol)?;
    (at.spec.outputs == [output] && at.spec.inputs == value.args()).then(|| computing(at, symbol).into())
}

/// The clauses of a definition, as the rules of the function that computes it.
fn computing(at: &Situation, symbol: &Symbol) -> Vec<PlanRule> {
    fn with_head(term: Expr, old: Op, new: Op) -> Expr {
        let inner = term.map_args(|arg| with_head(arg, old, new));
        if term.op() == old { Expr::new(new, inner.args().iter().copied()) } else { inner }
    }
    let rule = |patterns: &[Expr], body: Expr| PlanRule {
        head: at.spec.name,
        patterns: patterns.to_vec(),
        result: Some(with_head(body, symbol.head(), Op::Call(at.spec.function(0)))),
        guard: Expr::truth(true),
        hints: Vec::new(),
    };
    symbol.clauses.iter().map(|clause| rule(&clause.patterns, clause.body)).collect()
}

/// Nothing where the goal is left to the search: no rule covers it, or one has been followed already.
pub fn advice(at: &Situation) -> Option<Result<Advice, Obstacle>> {
    let rules = rules(at)?;
    let mut above = at.tree.path(at.goal).map(|id| &at.tree[id]);
    let is_split = |this: &Move| {
        matches!(this.steps.last().map(|step| &step.step().action), Some(Action::Cover { .. } | Action::Decide { .. }))
    };
    if above.any(|this| this.tactic == Tactic::Plan && !is_split(this)) {
        return stuck_auxiliary(at).map(|term| Err(Obstacle::Shape(term)));
    }
    let mut advice = Advice::default();
    for (output, head) in at.spec.names().enumerate() {
        // A step by hand may have given it its witness.
        let meta = at.sequent.witnesses().get(output).copied();
        if meta.is_some_and(|meta| meta.role() != Some(Role::Meta)) {
            continue;
        }
        if let Err(obstacle) = follow(at, &rules, head, meta, &mut advice) {
            return Some(Err(obstacle));
        }
    }
    (!advice.bindings.is_empty() || !advice.hints.is_empty()).then_some(Ok(advice))
}

/// An auxiliary that does not recurse is only a table of cases, so the goal after a witness goes through them.
/// Gives a term that one of them has to look into.
fn stuck_auxiliary(at: &Situation) -> Option<Expr> {
    let obstacle = |term: Expr| {
        let symbol = at.theory().symbol(at.tree.file().auxiliary(term.op().symbol()?)?.symbol)?;
        let mut fits = symbol.clauses.iter().map(|clause| match_terms(&clause.patterns, term.args()));
        let stuck = fits.find_map(|fit| if let Match::Stuck(obstacle) = fit { Some(obstacle) } else { None });
        stuck.filter(|_| symbol.recursive_calls().next().is_none() && !term.has_role(Role::Plain))
    };
    let is_open = at.has_plan() && at.sequent.is_settled() && !at.entails(at.sequent.goal());
    let shapes =
        at.sequent.assumptions().iter().filter(|each| each.op() == Op::Eq && each.arg(1).constructor().is_some());
    let shapes = shapes.map(|each| (each.arg(0), each.arg(1))).collect_vec();
    let known =
        |formula: Expr| at.normalize(shapes.iter().fold(formula, |formula, &shape| formula.substitute(&[shape])));
    let formulas = at.sequent.assumptions().iter().copied().filter(|_| is_open).map(known);
    formulas.flat_map(Expr::subterms).filter_map(obstacle).find(|term| matches!(term.op(), Op::Var(..) | Op::Call(_)))
}

/// Adds what the first rule for `head` that applies says, if there is one.
fn follow(
    at: &Situation,
    rules: &[PlanRule],
    head: Name,
    meta: Option<Expr>,
    advice: &mut Advice,
) -> Result<(), Obstacle> {
    for rule in rules.iter().filter(|rule| rule.head == head) {
        let bindings = match match_terms(&rule.patterns, at.sequent.arguments()) {
            Match::Fails => continue,
            Match::Stuck(constant) => return Err(Obstacle::Shape(constant)),
            Match::Binds(bindings) => bindings,
        };
        let here = |expr: &Expr| expr.substitute(&bindings);
        if !truth(at, here(&rule.guard))? {
            continue;
        }
        if let Some((meta, result)) = meta.zip(rule.result) {
            // Two outputs' rules number their holes alike.
            let holes = result.variables().into_iter().filter(|each| !each.is_ground());
            let own = |hole: Expr| {
                let name = Name::new(&format!("{}{}", hole.name()?, "'".repeat(advice.bindings.len())));
                Some((hole, Expr::var(name, hole.sort(), Role::Meta)))
            };
            let result = here(&result.substitute(&holes.filter_map(own).collect_vec()));
            advice.bindings.push((meta, without_tests(at, result)?));
        }
        advice.hints.extend(rule.hints.iter().map(|hint| match hint {
            Hint::Instance(name, args) => Hint::Instance(*name, args.iter().map(here).collect()),
            Hint::Formula(formula) => Hint::Formula(here(formula)),
        }));
        break;
    }
    Ok(())
}

/// From left to right, and no further than is needed, since a later test may rest on an earlier.
fn truth(at: &Situation, formula: Expr) -> Result<bool, Obstacle> {
    let some_is =
        |wanted: bool| formula.args().iter().try_fold(false, |found, &part| Ok(found || truth(at, part)? == wanted));
    Ok(match (formula.op(), formula.args()) {
        (Op::Not, &[inner]) => !truth(at, inner)?,
        (Op::And, _) => !some_is(false)?,
        (Op::Or, _) => some_is(true)?,
        (Op::Implies, &[premise, conclusion]) => !truth(at, premise)? || truth(at, conclusion)?,
        (Op::Iff, &[left, right]) => truth(at, left)? == truth(at, right)?,
        (Op::If, &[condition, yes, no]) => truth(at, if truth(at, condition)? { yes } else { no })?,
        (op, _) => {
            let atom = if op == Op::Forall { formula } else { with_plain_arguments(at, formula)? };
            [true, false]
                .into_iter()
                .find(|&holds| at.entails(if holds { atom } else { atom.negated() }))
                .ok_or(Obstacle::Test(atom))?
        }
    })
}

/// The term with each `if`, and each formula that stands for a value, settled.
fn without_tests(at: &Situation, term: Expr) -> Result<Expr, Obstacle> {
    match (term.op(), term.args()) {
        (Op::If, &[condition, yes, no]) => without_tests(at, if truth(at, condition)? { yes } else { no }),
        (Op::Var(..) | Op::Call(_) | Op::Predicate(_) | Op::Construct(_), _) => with_plain_arguments(at, term),
        _ if term.sort() == Sort::Bool => truth(at, term).map(Expr::truth),
        _ => with_plain_arguments(at, term),
    }
}

fn with_plain_arguments(at: &Situation, term: Expr) -> Result<Expr, Obstacle> {
    let mut args = term.args().iter().map(|&arg| without_tests(at, arg)).collect::<Result<Vec<_>, _>>()?.into_iter();
    Ok(term.map_args(|old| args.next().unwrap_or(old)))
}
