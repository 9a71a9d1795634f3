//! Collects the moves that tactics propose at a goal, and the lemmas that they pose.

use std::sync::Arc;

use super::{Script, Situation};
use crate::kernel::{Action, Rule};
use crate::logic::Name;
use crate::logic::{Bound, Expr, Op, Spec};
use crate::search::conjecture::{Arrangement, Conjecture};
use crate::search::tree::{Cost, Proposal, Tactic, Transposition};

/// What a move costs more if it passes over a sibling that can only help: recalling the facts
/// conjectured for its lemma, or settling a comparison that the goal makes.
fn surcharge(passed_over: Tactic) -> Cost {
    match passed_over {
        Tactic::Lemma => 6,
        Tactic::Condition => 2,
        _ => 0,
    }
}

/// A law as a person would state it: `P` for `P iff true`, and an implication for a disjunction with a denial.
fn plainly(law: Expr) -> Expr {
    match (law.op(), law.args()) {
        (Op::Iff, &[claim, truth]) if truth.as_truth() == Some(true) => claim,
        (Op::Iff, &[claim, truth]) if truth.as_truth() == Some(false) => claim.negated(),
        (Op::Or, parts) => {
            let (denied, rest): (Vec<Expr>, Vec<Expr>) = parts.iter().partition(|part| part.op() == Op::Not);
            if rest.is_empty() {
                law
            } else {
                Expr::all(denied.iter().map(|part| part.arg(0))).implies(Expr::any(rest))
            }
        }
        _ => law,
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
    /// The one that is making offers.
    pub tactic: Tactic,
    /// Whether the move being written has a recursive call, or comes after one. That leaves its lemmas less time.
    pub recurs: bool,
    proposals: Vec<Proposal>,
    /// Conjectures named here that are not yet lemmas.
    newcomers: Vec<(Arc<Arrangement>, Arc<Spec>)>,
    introduced: Vec<Arc<Spec>>,
}

impl<'a> Offers<'a> {
    pub fn new(at: &'a Situation<'a>, by_hand: bool) -> Self {
        let recurs = at.sequent.calls().iter().any(|call| call.callee == *at.spec);
        Self {
            at,
            by_hand,
            recurs,
            tactic: Tactic::Solve,
            proposals: Vec::new(),
            newcomers: Vec::new(),
            introduced: Vec::new(),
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
        let tree = self.at.tree;
        let siblings = tree[self.at.goal].moves.iter().map(|&other| tree[other].tactic);
        let cost = self.tactic.cost()
            + extra
            + siblings.filter(|&other| other != self.tactic).map(surcharge).max().unwrap_or(0);
        // A user is to hear why a step of theirs is refused, so even one that is too costly is offered.
        let is_asked_for = self.by_hand || self.tactic == Tactic::Plan;
        let steps = script.finish().filter(|steps| is_asked_for || tree.excess(steps).is_none());
        self.proposals.extend(steps.map(|steps| Proposal { tactic: self.tactic, cost, steps }));
    }

    /// Proposes a script for one less than the tactic's cost: it only continues the move before.
    pub fn offer_follow_up(&mut self, script: Script) {
        self.offer_repriced(script, |cost| cost - 1);
    }

    /// Proposes a script at next to no cost: samples have shown that it leads to a proof.
    pub fn offer_continuation(&mut self, script: Script) {
        let own = self.tactic.cost();
        self.offer_repriced(script, |cost| cost - own);
    }

    /// Proposes a script at a cost of its own: its tactic comes late because it is seldom needed, not because it is long.
    pub fn offer_at(&mut self, cost: Cost, script: Script) {
        self.offer_repriced(script, |_| cost);
    }

    fn offer_repriced(&mut self, script: Script, price: impl Fn(Cost) -> Cost) {
        let before = self.proposals.len();
        self.offer(0, script);
        self.proposals[before..].iter_mut().for_each(|proposal| proposal.cost = price(proposal.cost));
    }

    /// The fact that states a law, with the arguments in its order.
    pub fn pose_fact(&mut self, law: &Spec, stems: &[String], args: &[Expr]) -> Option<(Arc<Spec>, Vec<Expr>)> {
        let (callee, own, theirs) = self.lemma_for(Spec { ensures: plainly(law.ensures), ..law.clone() }, stems)?;
        let mut ordered = args.to_vec();
        own.inputs.iter().zip(&theirs.inputs).for_each(|(&from, &to)| ordered[to] = args[from]);
        Some((callee, ordered))
    }

    pub fn offer_cases(&mut self, extra: Cost, rule: Rule, guards: Vec<Expr>) {
        self.offer(extra, self.script().step(rule, Action::Decide { guards }));
    }

    /// Whether a call is neither made already, nor made with the same others in a sibling.
    pub fn is_new_call(&self, callee: &Spec, args: &[Expr]) -> bool {
        let (tree, made) = (self.at.tree, self.at.sequent.calls());
        let calls = made.iter().map(|call| (&*call.callee, &call.args[..])).chain([(callee, args)]);
        !made.iter().any(|call| call.callee.name == callee.name && *call.args == *args)
            && (self.by_hand || !tree.has_made(&Transposition::new(tree[self.at.goal].anchor, calls)))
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
        self.pose_within(self.budget().filter(|_| !conjecture.outputs.is_empty()), conjecture)
    }

    /// What a lemma that the move calls may cost.
    pub fn budget(&self) -> Option<Bound> {
        self.at.spec.cost.map(|whole| match whole {
            _ if !self.recurs => whole,
            Bound::Constant | Bound::Height | Bound::Linear => Bound::Constant,
            Bound::Linearithmic | Bound::Quadratic => Bound::Linear,
            Bound::Cubic => Bound::Quadratic,
        })
    }

    /// Lets terms call a lemma that has its names already, and is not yet in the tree.
    pub fn introduce(&mut self, spec: Arc<Spec>) {
        self.at.catalog.lab().admit(&spec);
        self.introduced.push(spec);
    }

    pub fn spec_named(&self, name: Name) -> Option<Arc<Spec>> {
        let known = self.at.tree.lemma_named(name).map(|lemma| &self.at.tree[lemma].spec);
        known.or_else(|| self.introduced.iter().find(|spec| spec.name == name)).cloned()
    }

    /// The same under a given bound, or none.
    pub fn pose_within(&mut self, budget: Option<Bound>, conjecture: &Conjecture) -> Option<Posed> {
        let unnamed = Spec { cost: budget, ..conjecture.generalize(self.at.theory())? };
        let unnamed = self.proved_in_time(&unnamed).unwrap_or(unnamed);
        let (callee, own, theirs) = self.lemma_for(unnamed, &conjecture.stems)?;
        let mut args = conjecture.inputs.clone();
        own.inputs.iter().zip(&theirs.inputs).for_each(|(&from, &to)| args[to] = conjecture.inputs[from]);
        let calls = callee.results(&args);
        let mut results = calls.clone();
        own.outputs.iter().zip(&theirs.outputs).for_each(|(&to, &from)| results[to] = calls[from]);
        let tree = self.at.tree;
        let is_stated = tree.lemma_named(callee.name).is_some_and(|lemma| tree.is_stated(lemma));
        Some(Posed { callee, args, results, rule: if is_stated { Rule::KnownFunction } else { Rule::Cascading } })
    }

    /// The same spec under another bound, if that has a proof which keeps this one too.
    fn proved_in_time(&self, unnamed: &Spec) -> Option<Spec> {
        let (tree, wanted) = (self.at.tree, unnamed.cost?);
        let bounds = [Bound::Constant, Bound::Height, Bound::Linear, Bound::Linearithmic, Bound::Quadratic].map(Some);
        bounds.into_iter().chain([None]).map(|cost| Spec { cost, ..unnamed.clone() }).find(|twin| {
            let lemma = self.at.stated_already(&self.at.catalog.arrange(twin)).flatten();
            lemma.and_then(|lemma| tree.bound(lemma)).is_some_and(|bound| bound <= wanted)
        })
    }

    /// Also gives the arrangement of `unnamed` and that of the lemma.
    pub fn lemma_for(&mut self, unnamed: Spec, stems: &[String]) -> Option<(Arc<Spec>, Arc<Arrangement>, Arrangement)> {
        let (tree, catalog) = (self.at.tree, self.at.catalog);
        let own = catalog.arrange(&unnamed);
        if let Some(lemma) = self.at.stated_already(&own)? {
            return Some((tree[lemma].spec.clone(), own, catalog.arrangement(lemma).clone()));
        }
        if !self.newcomers.iter().any(|(other, _)| other.form == own.form) {
            let is_reserved = |name| {
                tree.is_taken(name)
                    || tree.file().reserves(name)
                    || self.newcomers.iter().any(|(_, spec)| spec.names().any(|taken| taken == name))
            };
            let served = tree.file().specs[tree[tree[self.at.goal].lemma].knows].name;
            let named =
                Arc::new(catalog.christen(unnamed, stems, served, is_reserved).inheriting_measure(self.at.theory()));
            self.newcomers.push((own.clone(), named));
        }
        let (theirs, spec) = self.newcomers.iter().find(|(other, _)| other.form == own.form)?;
        Some((spec.clone(), own, Arrangement::clone(theirs)))
    }
}
