//! Makes a move of a typed step.

use std::sync::Arc;

use itertools::Itertools;

use super::draft::{Draft, Drafted, Purport, closing};
use super::{Refusal, arguments};
use crate::kernel::{Action, Inference, Purpose, Rule};
use crate::logic::{Expr, Op, Role, Sort, Spec};
use crate::search::conjecture::Fresh;
use crate::search::goal::{Answers, Situation, bare_values};
use crate::search::schedule::Workspace;
use crate::search::tactics::{cover_measure, cover_patterns};
use crate::search::tree::{GoalId, MoveId, Proposal, Status, Tactic};
use crate::syntax::{Cases, Readings, Scope, parse_bindings, parse_cases, parse_expr, parse_instance};

/// The kinds of step that can be typed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verb {
    Take,
    Cases,
    Use,
    Have,
}

impl Verb {
    pub const ALL: [Self; 4] = [Self::Take, Self::Cases, Self::Use, Self::Have];

    /// The command that makes such a step.
    pub fn key(self) -> &'static str {
        ["take", "cases", "use", "have"][self as usize]
    }

    pub fn from_key(key: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|verb| verb.key() == key)
    }
}

fn misplaced<T>(advice: impl Into<String>) -> Drafted<T> {
    Err(Refusal::Misplaced(advice.into()))
}

impl Workspace {
    /// The move that a text stands for at a goal. It bears the name of the nearest tactic, so the search can go on.
    pub fn typed(&self, goal: GoalId, verb: Verb, text: &str) -> Result<Proposal, Refusal> {
        let (answers, specs) = (Answers::default(), self.usable_specs(goal));
        let (at, signatures) = (Situation::new(self, self.catalog(), goal, &answers), self.signatures_with(&specs));
        let (mut draft, mut scope) = (Draft::new(&at, self.probe()), Scope::new(&signatures, self.variables_at(goal)));
        let purport = if at.sequent.is_settled() { Purport::Mention } else { Purport::Test };
        let tactic = match verb {
            Verb::Take if at.sequent.is_settled() => {
                return misplaced("This goal has no metavariable left; :cases, :use and :have can prove it.");
            }
            Verb::Take => take(&mut draft, parse_bindings(text, scope)?)?,
            Verb::Cases => match parse_cases(text, scope)? {
                Cases::Usual(term) if purport == Purport::Test && term.role().is_none() && term.is_opaque() => {
                    open(&at, &mut draft, term)?
                }
                Cases::Usual(term) => cover(&at, &mut draft, term, cover_patterns(&at, term.sort()))?,
                Cases::Patterns(term, patterns) => cover(&at, &mut draft, term, named(&at, patterns)?)?,
                Cases::Guard(guard) => decide(&at, &mut draft, guard, purport)?,
            },
            Verb::Use => match parse_instance(text, scope, &specs)? {
                (fact, None) if fact.is_fact() && fact.ensures.op() == Op::Iff && fact != *at.spec => {
                    draft.step(Rule::Lemma, Action::Recall { fact })?;
                    draft.conclude_if_done()?;
                    Tactic::Lemma
                }
                (callee, args) => {
                    let args = args.map_or_else(|| only_instance(&at, &callee), Ok)?;
                    let purport = if callee.is_fact() { Purport::Mention } else { purport };
                    let args: Vec<Expr> = args.into_iter().map(|arg| draft.term(arg, purport)).try_collect()?;
                    draft.call(&callee, &args, purport)?;
                    draft.conclude_if_done()?;
                    if callee == *at.spec { Tactic::Induction } else { Tactic::Known }
                }
            },
            Verb::Have => {
                let fact = parse_expr(text, Sort::Bool, &mut scope, &mut Readings::default())?;
                if !fact.is_ground() {
                    return misplaced("A fact cannot speak of a metavariable; :take gives one its value.");
                }
                let fact = draft.term(fact, Purport::Mention)?;
                draft.establish(Purpose::Fact, fact)?;
                draft.step(Rule::Forward, Action::Derive { fact })?;
                draft.conclude_if_done()?;
                Tactic::Fact
            }
        };
        match draft.finish()? {
            steps if steps.is_empty() => misplaced("That is among the assumptions already."),
            steps => Ok(Proposal { tactic, cost: tactic.cost(), steps }),
        }
    }

    /// The move that names the fields of a call's result, in the last case of a move that has tested it.
    fn opening(&self, id: MoveId) -> Option<(GoalId, Proposal)> {
        let Action::Decide { guards } =
            &self[id].steps.last().filter(|_| self[id].tactic == Tactic::Inspect)?.step().action
        else {
            return None;
        };
        let (goal, test) = (*self[id].subgoals.last()?, Some(guards[0]).filter(|test| test.op() == Op::Eq)?);
        let answers = Answers::default();
        let at = Situation::new(self, self.catalog(), goal, &answers);
        let mut draft = Draft::new(&at, self.probe());
        let steps = draft.open(test.arg(0)).and_then(|()| draft.finish()).ok()?;
        Some((goal, Proposal { tactic: Tactic::Inspect, cost: 0, steps }))
    }

    /// Closes the cases of a move that cannot arise, or that follow at once, and goes on with one that needs no choice.
    pub fn close_plain_cases(&mut self, id: MoveId) {
        if let Some((goal, proposal)) =
            self.opening(id).filter(|(goal, proposal)| self.existing(*goal, proposal).is_none())
        {
            // Its lemma is new, or else usable, so it cannot fail to be attached.
            let _ = self.attach(goal, proposal, true);
        }
        for goal in self[id].subgoals.clone() {
            let sequent = Some(&self[goal].sequent).filter(|_| self[goal].status != Status::Proved);
            let step = sequent.and_then(|sequent| Inference::new(sequent, closing(sequent)?).ok());
            let proposal = step.map(|step| Proposal { tactic: Tactic::Solve, cost: 0, steps: vec![step] });
            if let Some(proposal) = proposal.filter(|proposal| self.existing(goal, proposal).is_none()) {
                // A step without a call cannot fail to be attached.
                let _ = self.attach(goal, proposal, false);
            }
        }
    }
}

fn only_instance(at: &Situation, callee: &Arc<Spec>) -> Drafted<Vec<Expr>> {
    let written = |args: &[Expr]| format!("{}[{}]", callee.name, args.iter().join(", "));
    match &arguments::likeliest(at, callee)[..] {
        [] => misplaced(format!("Nothing here fits it, so give its arguments: {}.", written(&callee.inputs))),
        [only] => Ok(only.clone()),
        several => {
            let listed = several.iter().take(3).map(|args| written(args)).join(", ");
            misplaced(format!(
                "Give its arguments, since several fit: {listed}{}",
                if several.len() > 3 { " and more." } else { "." }
            ))
        }
    }
}

fn take(draft: &mut Draft, mut bindings: Vec<(Expr, Expr)>) -> Drafted<Tactic> {
    for (_, term) in &mut bindings {
        *term = draft.term(*term, Purport::Witness)?;
    }
    draft.solve(bindings).map(|()| Tactic::Witness)
}

/// With a constant for each `_`.
fn named(at: &Situation, patterns: Vec<Expr>) -> Drafted<Vec<Expr>> {
    let declared = at.sequent.declared();
    let is_taken = |part: &Expr| declared.iter().any(|old| old.name() == part.name());
    if let Some(part) = patterns.iter().flat_map(|pattern| pattern.variables()).find(is_taken) {
        return misplaced(format!("`{part}` is in use already; a pattern needs new names, or `_`."));
    }
    let name = |pattern: Expr| {
        let mut fresh = Fresh::avoiding(at.theory(), [declared, &at.spec.outputs, &pattern.variables()].concat());
        let blanks = pattern.variables().into_iter().filter(|part| !part.is_ground());
        pattern.substitute(&blanks.map(|blank| (blank, fresh.variable(blank.sort(), Role::Constant))).collect_vec())
    };
    Ok(patterns.into_iter().map(name).collect())
}

fn cover(at: &Situation, draft: &mut Draft, term: Expr, patterns: Vec<Expr>) -> Drafted<Tactic> {
    let is_settled = at.sequent.is_settled();
    match term.sort() {
        Sort::Elem | Sort::Bag => misplaced(format!("`{term}` has no constructors; give a guard, such as an order.")),
        _ if !is_settled && !at.sequent.has_constant(term) => misplaced(format!(
            "An algorithm has patterns only for its inputs, and `{term}` is no part of one. \
             Give it without patterns, and its fields get names."
        )),
        _ => {
            let constant = draft.term(term, Purport::Mention)?;
            let measure = cover_measure(at, constant).filter(|_| !draft.sequent().is_committed());
            draft.step(Rule::CoverSet, Action::Cover { constant, patterns, measure })?;
            Ok(if is_settled { Tactic::Induct } else { Tactic::Cover })
        }
    }
}

/// Tests the result of a call against each constructor without fields. `close_plain_cases` then names the fields.
fn open(at: &Situation, draft: &mut Draft, term: Expr) -> Drafted<Tactic> {
    if term.sort() == Sort::Elem {
        return cover(at, draft, term, Vec::new());
    }
    let computed = draft.term(term, Purport::Test)?;
    let mut guards = bare_values(term.sort()).map(|bare| computed.equals(bare)).collect_vec();
    if guards.is_empty() {
        return draft.open(computed).map(|()| Tactic::Inspect);
    }
    guards.extend((!term.sort().is_enumeration()).then(|| Expr::all(guards.iter().map(|guard| guard.negated()))));
    draft.step(Rule::Test, Action::Decide { guards }).map(|()| Tactic::Inspect)
}

fn decide(at: &Situation, draft: &mut Draft, guard: Expr, purport: Purport) -> Drafted<Tactic> {
    let guard = draft.term(guard, purport)?;
    let is_order = matches!(guard.op(), Op::Le | Op::Lt) && guard.args().iter().all(|arg| arg.sort() == Sort::Elem);
    let rule = if is_order { Rule::TwoConstants } else { Rule::Test };
    draft.step(rule, Action::Decide { guards: vec![guard, guard.opposite()] })?;
    Ok(if at.sequent.is_settled() { Tactic::Cases } else { Tactic::Compare })
}
