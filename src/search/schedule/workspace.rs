//! A file's whole search. It runs in slices, one tactic on one goal at a time.

use std::ops::Deref;
use std::sync::Arc;
use std::time::{Duration, Instant};

use itertools::Itertools;

use super::agenda::Agenda;
use super::{Scope, Settings, sampling};
use crate::deadline::{self, Deadline, Stopped};
use crate::kernel::Rejection;
use crate::logic::{Spec, Value};
use crate::search::conjecture::rehearse;
use crate::search::conjecture::{Catalog, Rehearsal, Sampler, seems_vacuous};
use crate::search::goal::{Answers, Offers, Situation};
use crate::search::tactics;
use crate::search::tree::{
    AttachError, Cost, Flaw, GoalId, LemmaId, MoveId, Presence, Proposal, SharedTree, Status, Stop, Tactic, TacticSet,
    Tree,
};
use crate::syntax::SpecFile;

/// It reads as its tree, and every change to that goes through it.
#[derive(Clone)]
pub struct Workspace {
    tree: SharedTree,
    catalog: Catalog,
    agenda: Agenda,
    settings: Settings,
    /// The search for a spec without its bound, once that within the bound has stopped for this reason.
    relaxed: Option<(Box<Workspace>, Stop)>,
    head_start: Duration,
}

impl Deref for Workspace {
    type Target = Tree;

    fn deref(&self) -> &Tree {
        &self.tree
    }
}

impl Workspace {
    pub fn new(file: SpecFile, settings: Settings) -> Result<Self, AttachError> {
        let tree = Tree::new(file, settings.disabled)?;
        let mut catalog = Catalog::new(&tree.file().theory);
        catalog.follow(&tree);
        let (agenda, head_start) = Default::default();
        Ok(Self { tree: tree.into(), catalog, agenda, settings, relaxed: None, head_start })
    }

    /// A copy for one thread to read while another goes on searching. It shares the steps and sequents,
    /// and leaves out the cache of entailments, so only the tables are copied.
    pub fn snapshot(&mut self) -> Self {
        let answers = std::mem::take(&mut self.agenda.answers);
        let copy = Self { tree: Tree::clone(&self.tree).into(), ..self.clone() };
        self.agenda.answers = answers;
        copy
    }

    pub fn shared_tree(&self) -> SharedTree {
        self.tree.clone()
    }

    pub(in crate::search) fn catalog(&self) -> &Catalog {
        &self.catalog
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    pub fn set_settings(&mut self, settings: Settings) {
        self.tree.set_disabled(settings.disabled);
        (self.settings, self.agenda.stale, self.head_start) = (settings, true, Duration::ZERO);
    }

    pub fn scope(&self) -> Scope {
        self.agenda.scope
    }

    /// Also gives the specs their time and memory anew.
    pub fn set_scope(&mut self, scope: Scope) {
        (self.agenda.scope, self.agenda.stale) = (scope, true);
    }

    /// The goal that the search is now working for.
    pub fn target(&self) -> Option<GoalId> {
        self.agenda.target(&self.tree)
    }

    /// Searches until there is nothing more to do in the scope.
    pub fn run(&mut self) {
        while self.advance() {}
    }

    /// Counts time that was spent before the search began against the first spec.
    pub fn set_head_start(&mut self, spent: Duration) {
        self.head_start = spent;
    }

    /// Does one short slice of work. False if there was none left in the scope.
    /// If the spec's time or the caller's deadline runs out first, the slice is left to be done again.
    pub fn advance(&mut self) -> bool {
        let started = Instant::now();
        for lemma in (0..if self.agenda.stale { self.lemmas().len() } else { 0 }).map(LemmaId) {
            if self[lemma].stop.is_some() {
                self.tree.annotate(lemma, |lemma| lemma.stop = None);
            }
        }
        let Some(target) = self.target() else { return false };
        let owner = self[target].lemma;
        if self.agenda.turn_to(&self.tree, target) {
            (*self.tree.spent(owner).1, self.relaxed) = (std::mem::take(&mut self.head_start), None);
        }
        deadline::whole(|| if self.relaxed.is_some() { self.advance_relaxed(owner) } else { self.advance_for(target) });
        *self.tree.spent(owner).1 += started.elapsed();
        true
    }

    /// When a spec will have had so much time.
    fn deadline(&self, spec: LemmaId, time: Duration) -> Deadline {
        Deadline::after(time.saturating_sub(self[spec].elapsed))
    }

    fn advance_for(&mut self, target: GoalId) {
        let owner = self[target].lemma;
        let deadline = self.deadline(owner, self.settings.search_time(&self.tree, target));
        if self.has_unverified() && !deadline.has_passed() {
            return deadline.govern(|| self.tree.verify_waiting());
        }
        match self.agenda.next_goal(&self.tree, &self.catalog, &self.settings, target) {
            Ok(goal) => {
                let slice = deadline.attempt(|| {
                    if self[owner].effort == 0 && self.rehearse(owner, |rules| rules.plain_flaw()) {
                        return;
                    }
                    if self[owner].effort == sampling::SLICES_BEFORE_LARGER_INPUTS {
                        self.test_thoroughly(owner);
                    }
                    self.work_on(goal)
                });
                self.agenda.enqueue(&self.tree, goal);
                *self.tree.spent(owner).0 += usize::from(slice.is_ok());
            }
            Err(stop) => match self.deadline(owner, self.settings.timeout).attempt(|| self.wind_up(target, stop)) {
                Ok(Some(relaxed)) => self.relaxed = Some((Box::new(relaxed), stop)),
                Ok(None) | Err(Stopped) => self.tree.annotate(owner, |lemma| lemma.stop = Some(stop)),
            },
        }
    }

    fn test_thoroughly(&mut self, spec: LemmaId) {
        if self.status(spec) != Status::Proved && !self.rehearse(spec, |rules| rules.hidden_flaw()) {
            sampling::test_on_larger_inputs(&mut self.tree, &self.catalog, spec);
        }
    }

    /// Keeps the flaw that `find` picks in the rules after a spec's `by`, and says if there is one.
    fn rehearse(&mut self, spec: LemmaId, find: impl FnOnce(&Rehearsal) -> Option<Flaw>) -> bool {
        let flaw = rehearse(&self.tree, spec, find).flatten();
        flaw.map(|flaw| self.tree.annotate(spec, |lemma| lemma.flaw = Some(flaw))).is_some()
    }

    /// What is left to do for a target whose search has stopped: the last samples, and a search without its bound.
    fn wind_up(&mut self, target: GoalId, stop: Stop) -> Option<Self> {
        let owner = Some(self[target].lemma).filter(|&owner| self[owner].flaw.is_none())?;
        while stop == Stop::MovesRanOut
            && self[target].parent.is_none()
            && self[owner].refutation.is_none()
            && sampling::sample_if_due(&mut self.tree, &self.catalog, owner, Cost::MAX)
        {}
        if stop == Stop::MovesRanOut && self[owner].effort <= sampling::SLICES_BEFORE_LARGER_INPUTS {
            self.test_thoroughly(owner);
        }
        (stop != Stop::MissingFunction && self[owner].flaw.is_none()).then(|| self.without_bound(target))?
    }

    /// A short search for the alternatives of a spec that is not met within its bound, as if it had none.
    fn without_bound(&self, target: GoalId) -> Option<Self> {
        let spec = self[target].lemma;
        let is_open = self[spec].root == target && self.is_stated(spec) && self[spec].refutation.is_none();
        self[spec].spec.cost.filter(|_| is_open && self.best_solution(spec).is_none())?;
        let mut file = self.file().clone();
        file.specs[spec.0] = Arc::new(Spec { cost: None, ..Spec::clone(&file.specs[spec.0]) });
        let time = self.settings.timeout.saturating_sub(self[spec].elapsed).min(self.settings.timeout / 5);
        let timeout = time / (spec.0 as u32 + 1);
        let mut relaxed = Self::new(file, Settings { all: true, timeout, ..self.settings.clone() }).ok()?;
        relaxed.set_scope(Scope::Spec(spec));
        Some(relaxed)
    }

    fn advance_relaxed(&mut self, spec: LemmaId) {
        let deadline = self.deadline(spec, self.settings.timeout);
        let is_over = |(relaxed, _): &mut (Box<Self>, Stop)| deadline.has_passed() || !relaxed.advance();
        deadline.govern(|| {
            if let Some((relaxed, stop)) = self.relaxed.take_if(is_over) {
                let bounds = relaxed.solutions(spec, 50).into_iter().map(|solution| solution.theorem.bound());
                let bounds = deadline::first_and_more("comparing the bounds reached", bounds);
                let reached = bounds.into_iter().min_by_key(|bound| (bound.is_none(), *bound));
                self.tree.annotate(spec, |lemma| (lemma.stop, lemma.reached) = (Some(stop), reached));
            }
        })
    }

    fn work_on(&mut self, goal: GoalId) {
        let Some(tactic) = self.next_tactic(goal) else { return };
        let (lemma, cost) = (self[goal].lemma, self[goal].cost.saturating_add(tactic.cost()));
        if !sampling::sample_if_due(&mut self.tree, &self.catalog, lemma, cost) {
            let above = self[goal].parent.and_then(|parent| self.agenda.answers.get(&self[parent].parent));
            let inherited = above.filter(|_| self[goal].tried.is_empty()).map(Answers::inherited);
            let answers = self.agenda.answers.remove(&goal).or(inherited).unwrap_or_default();
            let situation = Situation::new(&self.tree, &self.catalog, goal, &answers);
            let mut offers = Offers::new(&situation, false);
            let before = self.catalog.lab().work;

            tactics::ask(tactic, &situation, &mut offers);
            let held_back =
                if self[goal].tried.is_empty() { tactics::held_back(&situation) } else { TacticSet::default() };
            let (proposals, tried) = (offers.finish(), held_back.with(tactic));
            let evaluations = self.catalog.lab().work - before;

            self.tree.charge(lemma, evaluations);
            for proposal in proposals {
                // A proposal is refused only if it would close a cycle of lemmas, and is then no loss.
                if self.existing(goal, &proposal).is_none() {
                    let _ = self.attach(goal, proposal, false);
                }
            }
            let tried = self[goal].tried.union(tried);
            self.tree.set_tried(goal, tried);
            if self.next_tactic(goal).is_some() {
                self.agenda.answers.insert(goal, answers);
            }
        }
    }

    /// Every move that applies at a goal, cheapest first, whatever the search would hold back.
    pub fn proposals(&self, goal: GoalId) -> Vec<Proposal> {
        let answers = Answers::default();
        let situation = Situation::new(&self.tree, &self.catalog, goal, &answers);
        let mut offers = Offers::new(&situation, true);
        Tactic::all()
            .filter(|&tactic| !self.settings.disabled.contains(tactic))
            .for_each(|tactic| tactics::ask(tactic, &situation, &mut offers));
        let is_same =
            |a: &Proposal, b: &Proposal| a.steps.iter().map(|s| s.step()).eq(b.steps.iter().map(|s| s.step()));
        let mut distinct: Vec<Proposal> = Vec::new();
        for proposal in offers.finish().into_iter().sorted_by_key(|proposal| proposal.cost) {
            if !distinct.iter().any(|earlier| is_same(earlier, &proposal)) {
                distinct.push(proposal);
            }
        }
        distinct
    }

    /// As `Tree::attach`.
    pub fn attach(&mut self, goal: GoalId, proposal: Proposal, by_hand: bool) -> Result<MoveId, AttachError> {
        let attached = self.tree.attach(goal, proposal, by_hand);
        deadline::whole(|| self.catalog.follow(&self.tree));
        self.agenda.stale |= by_hand && attached.is_ok();
        attached
    }

    /// As `Tree::adopt`.
    pub fn adopt(&mut self, id: MoveId) {
        self.tree.adopt(id);
    }

    /// Prunes, retracts or brings back a move.
    pub fn set_presence(&mut self, id: MoveId, presence: Presence) {
        self.tree.set_presence(id, presence);
        self.agenda.stale = true;
    }

    /// Has the kernel check a counterexample to a spec, and keeps it if it is the first.
    pub fn refute(&mut self, spec: LemmaId, input: Vec<Value>) -> Result<(), Rejection> {
        sampling::refute(&mut self.tree, spec, input)
    }

    /// Runs the rules after a spec's `by` on the input of a saved flaw. The flaw is kept only if it shows again.
    pub fn restore_flaw(&mut self, spec: LemmaId, input: &[Value]) {
        self.rehearse(spec, |rules| rules.flaw_on(input));
    }

    /// Runs the first rounds of sampling, which refute most false statements at once.
    pub fn test_on_samples(&mut self, spec: LemmaId) {
        while self[spec].refutation.is_none() && sampling::sample_if_due(&mut self.tree, &self.catalog, spec, 9) {}
    }

    /// Whether no small input meets a spec's `requires`.
    pub fn seems_vacuous(&self, lemma: LemmaId) -> bool {
        seems_vacuous(&self.catalog, &self[lemma].spec)
    }

    /// Records which tactics a saved search had tried at a goal.
    pub fn restore_tried(&mut self, goal: GoalId, tried: TacticSet) {
        self.tree.set_tried(goal, tried);
        self.agenda.stale = true;
    }

    /// Records the slices and the evaluations that a saved search had spent on a lemma.
    pub fn restore_effort(&mut self, lemma: LemmaId, effort: usize, evaluations: usize) {
        *self.tree.spent(lemma).0 = effort;
        self.tree.charge(lemma, evaluations);
    }

    /// Records how far a saved search had sampled a lemma, and what it had found.
    /// A doubt is shown to the user, so it is kept only if sampling raises it again.
    pub fn restore_samples(&mut self, lemma: LemmaId, sampled: usize, doubt: Option<Vec<Value>>) {
        let doubt = doubt.filter(|input| Sampler::new(&self.catalog, &self[lemma].spec).is_doubtful(input));
        self.tree.annotate(lemma, |lemma| (lemma.sampled, lemma.doubt) = (sampled, doubt));
    }
}
