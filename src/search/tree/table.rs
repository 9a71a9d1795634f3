//! The tables of one file's search, and the ways to read them.

use std::ops::Index;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Goal, GoalId, Lemma, LemmaId, Move, MoveId, Status, Tactic, TacticSet};
use crate::kernel::Definitions;
use crate::logic::{Expr, Name, Spec};
use crate::syntax::SpecFile;

#[derive(Clone)]
pub struct Tree {
    pub(super) file: SpecFile,
    pub(super) definitions: Arc<Definitions>,
    pub(super) lemmas: Vec<Lemma>,
    pub(super) goals: Vec<Goal>,
    pub(super) moves: Vec<Move>,
    /// Every name in use, with its lemma unless the theory has it.
    pub(super) names: FxHashMap<Name, Option<LemmaId>>,
    /// The sets of calls already made below each anchor, in whatever order.
    pub(super) transpositions: FxHashSet<Transposition>,
    /// A goal has failed once all other tactics are spent.
    pub(super) disabled: TacticSet,
    /// Finished moves that stay open for now, since a deadline passed while the kernel was checking them.
    pub(super) unverified: Vec<MoveId>,
    pub(super) revision: u64,
    pub(super) outlook: u64,
    pub(super) setbacks: u64,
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

impl Tree {
    pub fn file(&self) -> &SpecFile {
        &self.file
    }

    pub fn definitions(&self) -> &Arc<Definitions> {
        &self.definitions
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

    /// How many goals and moves it has.
    pub fn nodes(&self) -> usize {
        self.goals.len() + self.moves.len()
    }

    /// How many goals a lemma's own tree has.
    pub fn goal_count(&self, lemma: LemmaId) -> u64 {
        self[lemma].size
    }

    /// Rises with every change to the tree or to a status.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// Rises whenever it may have changed which lemmas are worth proving.
    pub fn outlook(&self) -> u64 {
        self.outlook
    }

    /// Rises whenever a goal that was pending is open again.
    pub fn setbacks(&self) -> u64 {
        self.setbacks
    }

    /// The specs of the file.
    pub fn specs(&self) -> impl DoubleEndedIterator<Item = LemmaId> + use<> {
        (0..self.file.specs.len()).map(LemmaId)
    }

    pub fn is_stated(&self, lemma: LemmaId) -> bool {
        lemma.0 < self.file.specs.len()
    }

    /// Whether a user stated it in the course of a proof. It then stands among the specs of the file.
    pub fn is_posed(&self, lemma: LemmaId) -> bool {
        self.file.posed.contains(&self[lemma].spec.name)
    }

    /// The tactic that invented a lemma.
    pub fn posed_by(&self, lemma: LemmaId) -> Option<Tactic> {
        self[lemma].users.first().filter(|_| !self.is_stated(lemma)).map(|&user| self[user].tactic)
    }

    /// The lemma that has a function of this name, or is a fact of this name.
    pub fn lemma_named(&self, name: Name) -> Option<LemmaId> {
        *self.names.get(&name)?
    }

    pub fn status(&self, lemma: LemmaId) -> Status {
        self[self[lemma].root].status
    }

    /// The moves above a goal, nearest first.
    pub fn path(&self, goal: GoalId) -> impl Iterator<Item = MoveId> {
        std::iter::successors(self[goal].parent, |&above| self[self[above].parent].parent)
    }

    pub fn is_taken(&self, name: Name) -> bool {
        self.names.contains_key(&name)
    }

    pub fn has_made(&self, calls: &Transposition) -> bool {
        self.transpositions.contains(calls)
    }

    /// The cheapest tactic that is still to be tried at a goal.
    pub fn next_tactic(&self, goal: GoalId) -> Option<Tactic> {
        self[goal].tried.union(self.disabled).first_absent()
    }

    /// Whether `from` is `to`, or relies on it through any move.
    pub fn reaches(&self, from: LemmaId, to: LemmaId) -> bool {
        let (mut seen, mut work) = (FxHashSet::default(), vec![to]);
        // Upwards, because a lemma has few ancestors and may have many descendants.
        while let Some(lemma) = work.pop() {
            if lemma == from {
                return true;
            }
            work.extend(self[lemma].callers.iter().filter(|&&caller| seen.insert(caller)));
        }
        false
    }
}

impl Index<LemmaId> for Tree {
    type Output = Lemma;

    fn index(&self, id: LemmaId) -> &Lemma {
        &self.lemmas[id.0]
    }
}

impl Index<GoalId> for Tree {
    type Output = Goal;

    fn index(&self, id: GoalId) -> &Goal {
        &self.goals[id.0]
    }
}

impl Index<MoveId> for Tree {
    type Output = Move;

    fn index(&self, id: MoveId) -> &Move {
        &self.moves[id.0]
    }
}
