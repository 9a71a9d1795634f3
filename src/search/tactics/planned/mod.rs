//! Follows the `by` of a statement: its patterns are covers, its guards are decisions, and its calls are calls.
//!
//! While the plan has something to say at a goal, no other tactic is tried there, so the algorithm computes what
//! the rules say. What they leave open, be it a case, a hole or the goal after a witness, is an ordinary goal.

mod reading;

use itertools::Itertools;

use self::reading::{Advice, Obstacle};
use super::cover;
use crate::kernel::{Action, Context, Measure, Rule, descent, has_extent};
use crate::logic::{Expr, Hint, Op, PlanRule, Role, Sort, Spec, pattern};
use crate::search::conjecture::{abstracted, fact_stem, sharing};
use crate::search::goal::{Offers, Script, Situation};

pub fn has_a_say(at: &Situation) -> bool {
    reading::advice(at).is_some()
}

pub fn propose(at: &Situation, offers: &mut Offers) {
    let Some(advice) = reading::advice(at) else { return };
    // The user is to hear why a step of theirs is refused, so even one that is too costly is offered.
    offers.by_hand = true;
    offers.recurs |= match &advice {
        Ok(advice) => advice.bindings.iter().any(|&(_, term)| own_calls(at, term).next().is_some()),
        Err(_) => reading::rules(at).is_some_and(|rules| rules.iter().any(|rule| applies_and_recurses(at, rule))),
    };
    let script = match advice {
        _ if at.entails(Expr::truth(false)) => Some(offers.script().step(Rule::Contradiction, Action::Absurd)),
        Err(Obstacle::Shape(constant)) => {
            let (patterns, measure) =
                (cover::patterns(at, constant.sort()), measure(at).filter(|_| constant.role().is_some()));
            Some(offers.script().step(Rule::CoverSet, Action::Cover { constant, patterns, measure }))
        }
        Err(Obstacle::Test(atom)) => decide(at, offers, atom),
        Ok(advice) => carry_out(at, offers, advice),
    };
    script.into_iter().for_each(|script| offers.offer_at(0, script));
}

fn own_calls(at: &Situation, term: Expr) -> impl Iterator<Item = Expr> + use<> {
    let own = at.spec.name;
    term.subterms().filter(move |part| part.op().called().is_some_and(|function| function.spec == own))
}

/// The arguments of the calls that a rule makes of its own statement, or assumes it at.
fn recursive_calls<'r>(at: &Situation, rule: &'r PlanRule) -> impl Iterator<Item = &'r [Expr]> {
    let own = at.spec.name;
    let called = rule.result.into_iter().chain([rule.guard]).flat_map(|term| own_calls(at, term)).collect_vec();
    let assumed = rule.hints.iter().filter_map(move |hint| match hint {
        Hint::Instance(name, args) if *name == own => Some(&args[..]),
        _ => None,
    });
    called.into_iter().map(|call| -> &'r [Expr] { call.args() }).chain(assumed)
}

fn applies_and_recurses(at: &Situation, rule: &PlanRule) -> bool {
    pattern::overlap(&rule.patterns, at.sequent.arguments()) && recursive_calls(at, rule).next().is_some()
}

/// The one under which the most recursive calls plainly fall: the total size, or else one input before the others.
fn measure(at: &Situation) -> Option<Measure> {
    let rules = reading::rules(at).filter(|_| !at.sequent.is_committed())?;
    let measured = (0..at.spec.inputs.len()).filter(|&input| has_extent(at.spec.inputs[input].sort())).collect_vec();
    let others = |first: usize| measured.iter().copied().filter(|&other| other != first).collect_vec();
    let ordered = measured.iter().filter(|_| measured.len() > 1).map(|&first| vec![vec![first], others(first)]);
    let context = Context::new(at.sequent.definitions(), &[]);
    let misses = |measure: &Measure| {
        let claims =
            rules.iter().flat_map(|rule| recursive_calls(at, rule).map(|args| descent(measure, args, &rule.patterns)));
        claims.filter(|claim| !context.entails(claim.recast(Role::Plain, Role::Constant))).count()
    };
    [vec![measured.clone()]].into_iter().chain(ordered).min_by_key(misses).filter(|measure| measure.len() > 1)
}

fn decide<'a>(at: &Situation, offers: &mut Offers<'a>, atom: Expr) -> Option<Script<'a>> {
    // A guard has the constructor on the right.
    let atom = if atom.op() == Op::Eq && atom.arg(0).is_bare() { atom.arg(1).equals(atom.arg(0)) } else { atom };
    let (script, test) = match at.sequent.is_settled() {
        true => (offers.script(), atom),
        false => offers.compute(at, offers.script(), atom, false)?,
    };
    // If entailment cannot see what a case assumes, asking again would go round in a circle.
    let is_new = [test, test.opposite()].iter().all(|case| !at.sequent.assumptions().contains(case));
    let is_order = matches!(test.op(), Op::Le | Op::Lt) && test.args().iter().all(|arg| arg.sort() == Sort::Elem);
    let rule = if is_order { Rule::TwoConstants } else { Rule::Test };
    is_new.then(|| script.step(rule, Action::Decide { guards: vec![test, test.opposite()] }))
}

/// Cites the instances, gives the witnesses, and makes a goal of each formula that does not follow at once.
fn carry_out<'a>(at: &Situation, offers: &mut Offers<'a>, advice: Advice) -> Option<Script<'a>> {
    let (mut script, mut claims) = (offers.script(), Vec::new());
    for hint in advice.hints.into_iter().unique() {
        script = match hint {
            Hint::Instance(name, args) => {
                let callee = &at.tree[at.tree.lemma_named(name)?].spec;
                match () {
                    _ if !callee.is_fact() && !at.sequent.is_settled() => {
                        offers.compute(at, script, callee.results(&args)[0], true)?.0
                    }
                    _ if callee == at.spec => {
                        let script = offers.establish(at, script.clone(), at.sequent.descent(&args)).unwrap_or(script);
                        script.step(Rule::Induction, Action::Call { callee: callee.clone(), args })
                    }
                    _ if callee.is_fact() => script.step(Rule::Lemma, Action::Call { callee: callee.clone(), args }),
                    _ => script.step(Rule::KnownFunction, Action::Call { callee: callee.clone(), args }),
                }
            }
            Hint::Formula(fact) if script.sequent().context().entails(fact) => {
                script.step(Rule::Forward, Action::Derive { fact })
            }
            Hint::Formula(claim) => {
                claims.push(claim);
                script
            }
        };
    }
    let terms = advice.bindings.iter().map(|&(_, term)| term).collect_vec();
    script = cite_sharing(at, offers, script, &terms);
    let mut bindings = Vec::new();
    for (meta, term) in advice.bindings {
        let (further, computed) = offers.compute(at, script, term, true)?;
        (script, bindings) = (further, [bindings, vec![(meta, computed)]].concat());
    }
    let solve = |script: Script<'a>| match bindings.is_empty() {
        true => script,
        false => script.step(Rule::SolveMetavariable, Action::Solve { bindings: bindings.clone() }),
    };
    let solved = solve(script.clone());
    Some(match solved.sequent().clone() {
        open if !open.is_settled() => solved,
        settled if settled.context().entails(settled.goal()) => script.solve(bindings),
        _ if claims.is_empty() => solved,
        settled => {
            let goals = claims.iter().copied().chain([settled.goal()]).enumerate();
            let goals = goals.map(|(place, goal)| Expr::all(claims[..place].iter().copied()).implies(goal)).collect();
            solved.step(Rule::Conjunction, Action::Split { goals })
        }
    })
}

/// Where two auxiliaries divide an input for the recursive calls, neither says alone that the calls are smaller, or
/// that nothing is lost. The law about both comes before the calls, where the check of the cost sees it too.
fn cite_sharing<'a>(at: &Situation, offers: &mut Offers<'a>, mut script: Script<'a>, terms: &[Expr]) -> Script<'a> {
    let is_auxiliary = |part: &Expr| part.op().symbol().is_some_and(|name| at.tree.file().auxiliary(name).is_some());
    let divided = terms.iter().flat_map(|term| term.subterms()).filter(is_auxiliary);
    let divided = divided.filter(|part| part.sort().has_elements() && part.is_ground() && !part.has_call()).unique();
    for [first, second] in divided.array_combinations().filter(|[first, second]| first.args() == second.args()) {
        let pattern = abstracted(at.theory(), first, &[]);
        for law in sharing(at.catalog, [pattern, Expr::new(second.op(), pattern.variables())]) {
            let fact = Spec::unnamed(pattern.variables(), Vec::new(), Expr::truth(true), law);
            if let Some((callee, args)) = offers.pose_fact(&fact, &[fact_stem(law)], first.args()) {
                script = script.step(Rule::Lemma, Action::Call { callee, args });
            }
        }
    }
    script
}
