//! The ways to change the tree.

use std::sync::Arc;
use std::time::Duration;

use itertools::Itertools;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::{
    Cost, Goal, GoalId, Lemma, LemmaId, Move, MoveId, Presence, Status, Tactic, TacticSet, Transposition, Tree,
};
use crate::deadline;
use crate::kernel::{Definitions, Inference, Rejection, Sequent};
use crate::logic::{Name, Spec};
use crate::syntax::SpecFile;

/// A move that is not yet in the tree.
#[derive(Clone, Debug)]
pub struct Proposal {
    pub tactic: Tactic,
    pub cost: Cost,
    pub steps: Vec<Arc<Inference>>,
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

impl Tree {
    pub fn new(file: SpecFile, disabled: TacticSet) -> Result<Self, AttachError> {
        let file = super::reversal::completed(file);
        let constructors = file.theory.constructors().map(|constructor| Name::new(constructor.name()));
        let defined = file.theory.symbols().iter().map(|symbol| symbol.name).chain(constructors);
        let mut tree = Self {
            definitions: Definitions::new(file.theory.clone()),
            names: defined.map(|name| (name, None)).collect(),
            file,
            lemmas: Vec::new(),
            goals: Vec::new(),
            moves: Vec::new(),
            transpositions: FxHashSet::default(),
            disabled,
            unverified: Vec::new(),
            revision: 0,
            outlook: 0,
            setbacks: 0,
        };
        for (index, spec) in tree.file.specs.clone().iter().enumerate() {
            tree.add_lemma(spec, index)?;
        }
        Ok(tree)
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
        deadline::whole(|| self.add_move(goal, proposal, by_hand))
    }

    fn add_move(&mut self, goal: GoalId, proposal: Proposal, by_hand: bool) -> Result<MoveId, AttachError> {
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
        let callees = callees
            .filter(|callee| callee.name != self[user].spec.name)
            .unique_with_hasher(FxBuildHasher)
            .cloned()
            .collect_vec();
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
            if !self[lemma].callers.contains(&user) {
                self.lemmas[lemma.0].callers.push(user);
            }
            lemmas.push(lemma);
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
            is_pending: false,
            rejection: None,
            rank: None,
        });
        self.goals[goal.0].moves.push(id);
        self.refresh_move(id);
        self.refresh_goal(goal);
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
                    if let Some(name) = callee.names().find(|&name| self.is_taken(name) || !new_names.insert(name)) {
                        return Err(AttachError::NameTaken(name));
                    }
                    Sequent::initial(&self.definitions, callee)?;
                }
            }
        }
        Ok(())
    }

    fn add_lemma(&mut self, spec: &Arc<Spec>, knows: usize) -> Result<LemmaId, AttachError> {
        let id = LemmaId(self.lemmas.len());
        let sequent = Sequent::initial(&self.definitions, spec)?;
        self.names.extend(spec.names().map(|name| (name, Some(id))));
        self.lemmas.push(Lemma {
            spec: spec.clone(),
            root: GoalId(self.goals.len()),
            users: Vec::new(),
            knows,
            sampled: 0,
            doubt: None,
            refutation: None,
            flaw: None,
            reached: None,
            summary: None,
            effort: 0,
            evaluations: 0,
            elapsed: Duration::ZERO,
            stop: None,
            callers: Vec::new(),
            dependents: Default::default(),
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
        self.goals.push(Goal {
            lemma,
            parent,
            sequent,
            moves,
            tried,
            status: Status::Open,
            is_pending: false,
            cost,
            anchor,
            best: None,
        });
        self.lemmas[lemma.0].size += 1;
        id
    }

    /// Prunes, retracts or brings back a move.
    pub fn set_presence(&mut self, id: MoveId, presence: Presence) {
        self.moves[id.0].presence = presence;
        self.refresh_move(id);
    }

    /// Makes a move of the search the user's own.
    pub fn adopt(&mut self, id: MoveId) {
        self.moves[id.0].by_hand = true;
    }

    pub fn set_tried(&mut self, goal: GoalId, tried: TacticSet) {
        self.goals[goal.0].tried = tried;
        self.refresh_goal(goal);
    }

    pub fn set_disabled(&mut self, disabled: TacticSet) {
        self.disabled = disabled;
        (0..self.goals.len()).rev().for_each(|goal| self.refresh_goal(GoalId(goal)));
    }

    /// Records what is known of a lemma besides its moves: its samples, its refutation, why it was left.
    pub fn annotate(&mut self, lemma: LemmaId, change: impl FnOnce(&mut Lemma)) {
        change(&mut self.lemmas[lemma.0]);
        self.refresh_goal(self[lemma].root);
    }

    pub fn charge(&mut self, lemma: LemmaId, evaluations: usize) {
        self.lemmas[lemma.0].evaluations += evaluations;
    }

    /// The slices and the time spent on a spec, which bear on no status.
    pub fn spent(&mut self, spec: LemmaId) -> (&mut usize, &mut Duration) {
        let lemma = &mut self.lemmas[spec.0];
        (&mut lemma.effort, &mut lemma.elapsed)
    }
}
