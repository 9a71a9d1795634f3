//! A file's whole search, and the ways to change its tree.

use std::ops::Index;
use std::sync::Arc;
use std::time::Duration;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::catalog::Catalog;
use super::offers::{Offers, Transposition};
use super::schedule::Agenda;
use super::situation::{Answers, Situation};
use super::vocabulary::Vocabulary;
use super::{Goal, GoalId, Lemma, LemmaId, Move, MoveId, Presence, Proposal, Settings, Status, Tactic, TacticSet};
use crate::kernel::{Definitions, Rejection, Sequent};
use crate::logic::{Name, Spec};
use crate::syntax::SpecFile;

#[derive(Clone)]
pub struct Workspace {
    pub(super) file: SpecFile,
    pub(super) definitions: Arc<Definitions>,
    pub(super) settings: Settings,
    pub(super) lemmas: Vec<Lemma>,
    pub(super) goals: Vec<Goal>,
    pub(super) moves: Vec<Move>,
    pub(super) catalog: Catalog,
    pub(super) agenda: Agenda,
    /// The sets of calls already made below each anchor, in whatever order.
    pub(super) transpositions: FxHashSet<Transposition>,
    pub(super) revision: u64,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum AttachError {
    #[error("the steps do not lead on from this goal, one after the other")]
    Disconnected,
    #[error("the name `{0}` is already taken")]
    NameTaken(Name),
    #[error("the lemma `{0}` would depend on itself")]
    Cycle(Name),
    #[error(transparent)]
    Rejected(#[from] Rejection),
}

impl Workspace {
    pub fn new(file: SpecFile, settings: Settings) -> Result<Self, AttachError> {
        let mut workspace = Self {
            definitions: Definitions::new(file.theory.clone()),
            catalog: Catalog::new(&file.theory),
            file,
            settings,
            lemmas: Vec::new(),
            goals: Vec::new(),
            moves: Vec::new(),
            agenda: Agenda::default(),
            transpositions: FxHashSet::default(),
            revision: 0,
        };
        for (index, spec) in workspace.file.specs.clone().iter().enumerate() {
            workspace.add_lemma(spec, index)?;
        }
        Ok(workspace)
    }

    pub fn file(&self) -> &SpecFile {
        &self.file
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    pub fn lemmas(&self) -> &[Lemma] {
        &self.lemmas
    }

    pub fn goals(&self) -> &[Goal] {
        &self.goals
    }

    pub fn moves(&self) -> &[Move] {
        &self.moves
    }

    /// Rises with every change to the tree or to a status.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// The specs of the file.
    pub fn specs(&self) -> impl DoubleEndedIterator<Item = LemmaId> + use<> {
        (0..self.file.specs.len()).map(LemmaId)
    }

    pub fn is_stated(&self, lemma: LemmaId) -> bool {
        lemma.0 < self.file.specs.len()
    }

    /// The lemma that has a function of this name, or is a fact of this name.
    pub fn lemma_named(&self, name: Name) -> Option<LemmaId> {
        self.catalog.owner(name)
    }

    pub fn status(&self, lemma: LemmaId) -> Status {
        self[self[lemma].root].status
    }

    /// The moves above a goal, nearest first.
    pub fn path(&self, goal: GoalId) -> impl Iterator<Item = MoveId> {
        std::iter::successors(self[goal].parent, |&above| self[self[above].parent].parent)
    }

    /// Every move that applies at a goal, cheapest first, whatever the search would hold back.
    pub fn proposals(&self, goal: GoalId) -> Vec<Proposal> {
        let answers = Answers::default();
        let situation = Situation::new(self, goal, &answers);
        let mut offers = Offers::new(&situation, true);
        Tactic::all().filter(|&tactic| !self.settings.disabled.contains(tactic)).for_each(|tactic| offers.ask(tactic));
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

    /// The move of this goal that already takes these steps, whatever its presence.
    pub fn existing(&self, goal: GoalId, proposal: &Proposal) -> Option<MoveId> {
        let wanted = || proposal.steps.iter().map(|inference| inference.step());
        self[goal]
            .moves
            .iter()
            .copied()
            .find(|&id| self[id].steps.iter().map(|inference| inference.step()).eq(wanted()))
    }

    /// Adds a move to a goal, with a lemma for each conjecture that is new.
    /// Its subgoals are numbered first, then the roots of those lemmas.
    pub fn attach(&mut self, goal: GoalId, proposal: Proposal, by_hand: bool) -> Result<MoveId, AttachError> {
        let Proposal { tactic, cost, steps } = proposal;
        let user = self[goal].lemma;
        let mut premises = std::slice::from_ref(&self[goal].sequent);
        for step in &steps {
            if !matches!(premises, [only] if Arc::ptr_eq(only, step.sequent())) {
                return Err(AttachError::Disconnected);
            }
            premises = step.premises();
        }
        let premises = steps.last().ok_or(AttachError::Disconnected)?.premises().to_vec();
        let callees = steps.iter().filter_map(|step| step.step().action.callee());
        let callees = callees.filter(|callee| callee.name != self[user].spec.name).unique().cloned().collect_vec();
        self.check_callees(user, &callees)?;

        let id = MoveId(self.moves.len());
        let anchor = (premises.len() == 1).then_some(self[goal].anchor);
        if let (Some(anchor), [only]) = (anchor, &premises[..]) {
            self.transpositions
                .insert(Transposition::new(anchor, only.calls().iter().map(|call| (&*call.callee, &call.args[..]))));
        }
        let depth = self[goal].cost.saturating_add(cost);
        let subgoals =
            premises.into_iter().map(|sequent| self.add_goal(user, Some(id), sequent, depth, anchor)).collect();
        let mut lemmas = Vec::new();
        for callee in &callees {
            let lemma = self.lemma_named(callee.name).map_or_else(|| self.add_lemma(callee, self[user].knows), Ok)?;
            self.lemmas[lemma.0].users.push(id);
            self.catalog.note_use(user, lemma);
            lemmas.push(lemma);
        }
        if !lemmas.is_empty() {
            self.lemmas[user.0].dependents.push(id);
        }
        let (presence, status) = (Presence::Active, Status::Open);
        self.moves.push(Move {
            parent: goal,
            tactic,
            cost,
            steps,
            subgoals,
            lemmas,
            by_hand,
            presence,
            status,
            rejection: None,
            rank: None,
        });
        self.goals[goal.0].moves.push(id);
        self.refresh_move(id);
        self.refresh_goal(goal);
        if by_hand {
            self.reschedule();
        }
        Ok(id)
    }

    /// Everything that could go wrong with a move's lemmas, before anything is changed.
    fn check_callees(&self, user: LemmaId, callees: &[Arc<Spec>]) -> Result<(), AttachError> {
        let mut new_names = FxHashSet::default();
        for callee in callees {
            match self.lemma_named(callee.name) {
                Some(lemma) if self[lemma].spec != *callee => return Err(AttachError::NameTaken(callee.name)),
                Some(lemma) if self.reaches(lemma, user) => return Err(AttachError::Cycle(callee.name)),
                Some(_) => {}
                None => {
                    if let Some(name) =
                        callee.names().find(|&name| self.catalog.is_taken(name) || !new_names.insert(name))
                    {
                        return Err(AttachError::NameTaken(name));
                    }
                    Sequent::initial(&self.definitions, callee)?;
                }
            }
        }
        Ok(())
    }

    /// Whether `from` is `to`, or relies on it through any move.
    pub(super) fn reaches(&self, from: LemmaId, to: LemmaId) -> bool {
        let (mut seen, mut work) = (FxHashSet::default(), vec![to]);
        // Upwards, because a lemma has few ancestors and may have many descendants.
        while let Some(lemma) = work.pop() {
            if lemma == from {
                return true;
            }
            work.extend(self.catalog.callers(lemma).iter().filter(|&&caller| seen.insert(caller)));
        }
        false
    }

    fn add_lemma(&mut self, spec: &Arc<Spec>, knows: usize) -> Result<LemmaId, AttachError> {
        let id = LemmaId(self.lemmas.len());
        let sequent = Sequent::initial(&self.definitions, spec)?;
        self.catalog.enter(id, spec);
        self.agenda.add_lemma();
        self.lemmas.push(Lemma {
            spec: spec.clone(),
            root: GoalId(self.goals.len()),
            users: Vec::new(),
            knows,
            sampled: 0,
            doubt: None,
            refutation: None,
            effort: 0,
            elapsed: Duration::ZERO,
            stop: None,
            vocabulary: Vocabulary::of(&self.file.theory, spec),
            dependents: Vec::new(),
            size: 0,
        });
        self.add_goal(id, None, sequent, 0, None);
        Ok(id)
    }

    fn add_goal(
        &mut self,
        lemma: LemmaId,
        parent: Option<MoveId>,
        sequent: Arc<Sequent>,
        cost: u32,
        anchor: Option<GoalId>,
    ) -> GoalId {
        let id = GoalId(self.goals.len());
        let (moves, tried, anchor) = (Vec::new(), TacticSet::default(), anchor.unwrap_or(id));
        self.goals.push(Goal { lemma, parent, sequent, moves, tried, status: Status::Open, cost, anchor, best: None });
        self.lemmas[lemma.0].size += 1;
        self.enqueue(id);
        id
    }

    /// Prunes, retracts or brings back a move.
    pub fn set_presence(&mut self, id: MoveId, presence: Presence) {
        self.moves[id.0].presence = presence;
        self.refresh_move(id);
        self.reschedule();
    }

    /// Records which tactics a saved search had tried at a goal.
    pub fn restore_tried(&mut self, goal: GoalId, tried: TacticSet) {
        self.goals[goal.0].tried = tried;
        self.refresh_goal(goal);
        self.reschedule();
    }

    /// Records the slices that a saved search had spent on a spec.
    pub fn restore_effort(&mut self, spec: LemmaId, effort: usize) {
        self.lemmas[spec.0].effort = effort;
    }

    pub fn set_settings(&mut self, settings: Settings) {
        self.settings = settings;
        (0..self.goals.len()).rev().for_each(|goal| self.refresh_goal(GoalId(goal)));
        self.reschedule();
    }
}

impl Index<LemmaId> for Workspace {
    type Output = Lemma;

    fn index(&self, id: LemmaId) -> &Lemma {
        &self.lemmas[id.0]
    }
}

impl Index<GoalId> for Workspace {
    type Output = Goal;

    fn index(&self, id: GoalId) -> &Goal {
        &self.goals[id.0]
    }
}

impl Index<MoveId> for Workspace {
    type Output = Move;

    fn index(&self, id: MoveId) -> &Move {
        &self.moves[id.0]
    }
}
