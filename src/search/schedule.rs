//! Runs the search in slices, one tactic on one goal at a time, within its scope and limits.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::time::{Duration, Instant};

use rustc_hash::FxHashMap;

use super::offers::Offers;
use super::situation::{Answers, Situation};
use super::tree::Cost;
use super::{GoalId, LemmaId, Status, Stop, Tactic, Workspace};
use crate::logic::Expr;

/// The slices that a spec gets in all, when alternatives are sought.
const EFFORT_FOR_ALTERNATIVES: usize = 12_000;

/// Expressions are never freed, so they have a bound of their own: about 800 MB.
const MAX_EXPRESSIONS: usize = 6_000_000;

/// What the search works on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Scope {
    /// Each spec of the file in turn.
    #[default]
    File,
    /// One spec, after a first proof of those above it.
    Spec(LemmaId),
    /// One goal, up to its first proof.
    Subtree(GoalId),
}

#[derive(Clone, Default)]
pub struct Agenda {
    scope: Scope,
    /// For each lemma, its goals by the cost of their next tactic.
    pub(super) queues: Vec<BinaryHeap<Reverse<(Cost, GoalId)>>>,
    /// The lemmas worth working on, with their offsets; nothing when that has to be worked out.
    pub(super) wanted: Option<Vec<(LemmaId, Cost)>>,
    /// The goal being worked for, and how many nodes there were when that began.
    target: Option<(GoalId, usize)>,
    /// Whether the queues no longer reflect the tree.
    stale: bool,
    pub(super) answers: FxHashMap<GoalId, Answers>,
}

impl Agenda {
    pub fn add_lemma(&mut self) {
        self.queues.push(BinaryHeap::new());
    }

    pub fn priorities_changed(&mut self) {
        self.wanted = None;
    }
}

impl Workspace {
    pub fn scope(&self) -> Scope {
        self.agenda.scope
    }

    /// Also gives the specs their time and memory anew.
    pub fn set_scope(&mut self, scope: Scope) {
        self.agenda.scope = scope;
        self.reschedule();
    }

    pub(super) fn reschedule(&mut self) {
        self.agenda.stale = true;
    }

    /// Searches until there is nothing more to do in the scope.
    pub fn run(&mut self) {
        while self.advance() {}
    }

    /// Does one short slice of work. False if there was none left in the scope.
    pub fn advance(&mut self) -> bool {
        let started = Instant::now();
        if std::mem::take(&mut self.agenda.stale) {
            self.lemmas.iter_mut().for_each(|lemma| lemma.stop = None);
            self.agenda.target = None;
        }
        let Some(target) = self.target() else { return false };
        let owner = self[target].lemma;
        if self.agenda.target.is_none_or(|(current, _)| current != target) {
            self.begin(target);
        }
        match self.limit_reached(target).map_or_else(|| self.next_goal(target), Err) {
            Ok(goal) => {
                self.work_on(goal);
                self.lemmas[owner.0].effort += 1;
                self.lemmas[owner.0].elapsed += started.elapsed();
            }
            Err(stop) => {
                if stop == Stop::MovesRanOut && self[target].parent.is_none() {
                    self.finish_sampling(owner);
                }
                self.lemmas[owner.0].stop = Some(stop);
                self.revision += 1;
            }
        }
        true
    }

    /// The goal that the search is now working for.
    pub fn target(&self) -> Option<GoalId> {
        let is_due = |lemma: &LemmaId| self.agenda.stale || self[*lemma].stop.is_none();
        match self.agenda.scope {
            Scope::File => self.specs().find(is_due).map(|spec| self[spec].root),
            Scope::Spec(last) => self.specs().take(last.0 + 1).find(is_due).map(|spec| self[spec].root),
            Scope::Subtree(goal) => is_due(&self[goal].lemma).then_some(goal),
        }
    }

    fn begin(&mut self, target: GoalId) {
        self.agenda.target = Some((target, self.goals.len() + self.moves.len()));
        self.agenda.wanted = None;
        self.agenda.answers.clear();
        self.agenda.queues.iter_mut().for_each(BinaryHeap::clear);
        (0..self.goals.len()).for_each(|goal| self.enqueue(GoalId(goal)));
        let owner = self[target].lemma;
        self.lemmas[owner.0].elapsed = Duration::ZERO;
    }

    pub(super) fn seeks_alternatives(&self, target: GoalId) -> bool {
        self.settings.all
            && match self.agenda.scope {
                Scope::File => true,
                Scope::Spec(spec) => self[spec].root == target,
                Scope::Subtree(_) => false,
            }
    }

    fn limit_reached(&self, target: GoalId) -> Option<Stop> {
        let owner = &self[self[target].lemma];
        let before = self.agenda.target.map_or(0, |(_, before)| before);
        let added = self.goals.len() + self.moves.len() - before;
        // A spec may take half of what is left, so hopeless ones leave room for those after them.
        let allowance = self.settings.max_nodes.saturating_sub(before / 2);
        let is_proved = |name| self.lemma_named(name).is_some_and(|lemma| self.status(lemma) == Status::Proved);
        match self[target].status {
            Status::Proved if !self.seeks_alternatives(target) || owner.effort > EFFORT_FOR_ALTERNATIVES => {
                Some(Stop::Done)
            }
            Status::Failed => Some(Stop::MovesRanOut),
            _ if owner.elapsed >= self.settings.timeout => Some(Stop::TimeLimit),
            _ if added >= allowance || (owner.effort.is_multiple_of(64) && Expr::allocated() > MAX_EXPRESSIONS) => {
                Some(Stop::MemoryLimit)
            }
            _ if owner.spec.ensures.has_call() || owner.spec.requires.has_call() => owner
                .spec
                .mentioned_functions()
                .any(|function| !is_proved(function.spec))
                .then_some(Stop::MissingFunction),
            _ => None,
        }
    }

    /// The cheapest tactic that is still to be tried at a goal.
    pub(super) fn next_tactic(&self, goal: GoalId) -> Option<Tactic> {
        self[goal].tried.union(self.settings.disabled).first_absent()
    }

    pub(super) fn enqueue(&mut self, goal: GoalId) {
        if let Some(tactic) = self.next_tactic(goal) {
            let (lemma, priority) = (self[goal].lemma, self[goal].cost.saturating_add(tactic.cost()));
            self.agenda.queues[lemma.0].push(Reverse((priority, goal)));
        }
    }

    fn work_on(&mut self, goal: GoalId) {
        let Some(tactic) = self.next_tactic(goal) else { return };
        if !self.sample_if_due(self[goal].lemma, self[goal].cost.saturating_add(tactic.cost())) {
            let above = self[goal].parent.and_then(|parent| self.agenda.answers.get(&self[parent].parent));
            let inherited = above.filter(|_| self[goal].tried.is_empty()).map(Answers::inherited);
            let answers = self.agenda.answers.remove(&goal).or(inherited).unwrap_or_default();
            let situation = Situation::new(self, goal, &answers);
            let mut offers = Offers::new(&situation, false);
            offers.ask(tactic);
            let (proposals, tried) = (offers.finish(), situation.held_back().with(tactic));
            for proposal in proposals {
                // A proposal is refused only if it would close a cycle of lemmas, and is then no loss.
                if self.existing(goal, &proposal).is_none() {
                    let _ = self.attach(goal, proposal, false);
                }
            }
            self.goals[goal.0].tried = self[goal].tried.union(tried);
            if self.next_tactic(goal).is_some() {
                self.agenda.answers.insert(goal, answers);
            }
            self.refresh_goal(goal);
        }
        self.enqueue(goal);
    }
}
