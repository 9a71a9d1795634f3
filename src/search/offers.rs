//! Collects the moves that tactics propose at a goal, and the lemmas that they pose.

use std::sync::Arc;

use super::canonical::Arrangement;
use super::conjecture::Conjecture;
use super::script::Script;
use super::situation::Situation;
use super::tree::Cost;
use super::{GoalId, Status, Tactic};
use crate::kernel::{Action, Inference, Rule};
use crate::logic::{Expr, Name, Spec};

/// What a move costs more if it passes over a sibling that can only help: recalling the facts
/// conjectured for its lemma, or settling a comparison that the goal makes.
fn surcharge(passed_over: Tactic) -> Cost {
    match passed_over {
        Tactic::Lemma => 6,
        Tactic::Condition => 2,
        _ => 0,
    }
}

/// A move that is not yet in the tree.
#[derive(Clone, Debug)]
pub struct Proposal {
    pub tactic: Tactic,
    pub cost: Cost,
    pub steps: Vec<Arc<Inference>>,
}

/// A set of calls made since the last split. Another order of making them gives nothing new.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Transposition(GoalId, Vec<(Name, Vec<Expr>)>);

impl Transposition {
    pub fn new<'a>(anchor: GoalId, calls: impl Iterator<Item = (&'a Spec, &'a [Expr])>) -> Self {
        let mut calls: Vec<_> = calls.map(|(callee, args)| (callee.name, args.to_vec())).collect();
        calls.sort();
        Self(anchor, calls)
    }
}

/// A lemma for a conjecture, with the call of it that the conjecture was about.
pub struct Posed {
    pub callee: Arc<Spec>,
    pub args: Vec<Expr>,
    /// In the order of the conjecture's outputs.
    pub results: Vec<Expr>,
    /// `Cascading`, unless the lemma is a spec of the file.
    pub rule: Rule,
}

pub struct Offers<'a> {
    at: &'a Situation<'a>,
    /// A user sees every move; the search is spared the redundant ones.
    pub by_hand: bool,
    tactic: Tactic,
    proposals: Vec<Proposal>,
    /// Conjectures named here that are not yet lemmas.
    newcomers: Vec<(Arc<Arrangement>, Arc<Spec>)>,
}

impl<'a> Offers<'a> {
    pub fn new(at: &'a Situation<'a>, by_hand: bool) -> Self {
        Self { at, by_hand, tactic: Tactic::Solve, proposals: Vec::new(), newcomers: Vec::new() }
    }

    pub fn ask(&mut self, tactic: Tactic) {
        self.tactic = tactic;
        if tactic.is_timely(self.at) || (self.by_hand && tactic.suits(self.at)) {
            tactic.propose(self.at, self);
        }
    }

    pub fn finish(self) -> Vec<Proposal> {
        self.proposals
    }

    pub fn script(&self) -> Script<'a> {
        Script::new(self.at)
    }

    /// Proposes a script, at the tactic's cost plus `extra`, unless the kernel found it ill-formed.
    pub fn offer(&mut self, extra: Cost, script: Script) {
        let workspace = self.at.workspace;
        let siblings = workspace[self.at.goal].moves.iter().map(|&other| workspace[other].tactic);
        let cost = self.tactic.cost()
            + extra
            + siblings.filter(|&other| other != self.tactic).map(surcharge).max().unwrap_or(0);
        self.proposals.extend(script.finish().map(|steps| Proposal { tactic: self.tactic, cost, steps }));
    }

    /// Proposes a script for one less than the tactic's cost: it only continues the move before.
    pub fn offer_follow_up(&mut self, script: Script) {
        let before = self.proposals.len();
        self.offer(0, script);
        self.proposals[before..].iter_mut().for_each(|proposal| proposal.cost -= 1);
    }

    pub fn offer_cases(&mut self, extra: Cost, rule: Rule, guards: Vec<Expr>) {
        self.offer(extra, self.script().step(rule, Action::Decide { guards }));
    }

    /// Whether a call is neither made already, nor made with the same others in a sibling.
    pub fn is_new_call(&self, callee: &Spec, args: &[Expr]) -> bool {
        let (workspace, made) = (self.at.workspace, self.at.sequent.calls());
        let calls = made.iter().map(|call| (&*call.callee, &call.args[..])).chain([(callee, args)]);
        !made.iter().any(|call| call.callee.name == callee.name && *call.args == *args)
            && (self.by_hand
                || !workspace.transpositions.contains(&Transposition::new(workspace[self.at.goal].anchor, calls)))
    }

    /// Poses a conjecture and proposes to use it, under the name of a strategy.
    pub fn offer_lemma(&mut self, extra: Cost, strategy: Rule, conjecture: &Conjecture) {
        if let Some(Posed { callee, args, rule, .. }) = self.pose(conjecture)
            && self.is_new_call(&callee, &args)
        {
            self.offer(extra, self.script().call(Some(strategy), rule, &callee, &args));
        }
    }

    /// The lemma that states a conjecture: an old one if there is one. Nothing if that has failed,
    /// or is still in progress above, for that is induction or a loop.
    pub fn pose(&mut self, conjecture: &Conjecture) -> Option<Posed> {
        let (callee, own, theirs) =
            self.lemma_for(conjecture.generalize(&self.at.workspace.file.theory)?, &conjecture.stems)?;
        let mut args = conjecture.inputs.clone();
        own.inputs.iter().zip(&theirs.inputs).for_each(|(&from, &to)| args[to] = conjecture.inputs[from]);
        let calls = callee.results(&args);
        let mut results = calls.clone();
        own.outputs.iter().zip(&theirs.outputs).for_each(|(&to, &from)| results[to] = calls[from]);
        let workspace = self.at.workspace;
        let is_stated = workspace.lemma_named(callee.name).is_some_and(|lemma| workspace.is_stated(lemma));
        Some(Posed { callee, args, results, rule: if is_stated { Rule::KnownFunction } else { Rule::Cascading } })
    }

    /// Also gives the arrangement of `unnamed` and that of the lemma.
    pub fn lemma_for(&mut self, unnamed: Spec, stems: &[String]) -> Option<(Arc<Spec>, Arc<Arrangement>, Arrangement)> {
        let workspace = self.at.workspace;
        let (catalog, user) = (&workspace.catalog, workspace[self.at.goal].lemma);
        let own = catalog.arrange(&unnamed);
        let equals = catalog.with_form(&own.form);
        if equals.iter().any(|&lemma| workspace.reaches(lemma, user)) {
            return None;
        }
        if let Some(&lemma) =
            equals.iter().find(|&&lemma| !workspace.is_stated(lemma) || lemma.0 < workspace[user].knows)
        {
            let status = workspace.status(lemma);
            let is_usable = workspace.can_build_on(lemma) || (status == Status::Open && !workspace.is_stated(lemma));
            return is_usable.then(|| (workspace[lemma].spec.clone(), own, catalog.arrangement(lemma).clone()));
        }
        if !self.newcomers.iter().any(|(other, _)| other.form == own.form) {
            let is_reserved = |name| self.newcomers.iter().any(|(_, spec)| spec.names().any(|taken| taken == name));
            let named = Arc::new(catalog.christen(unnamed, stems, is_reserved));
            self.newcomers.push((own.clone(), named));
        }
        let (theirs, spec) = self.newcomers.iter().find(|(other, _)| other.form == own.form)?;
        Some((spec.clone(), own, Arrangement::clone(theirs)))
    }
}
