//! The nodes of the search: lemmas, goals (OR) and moves (AND), held in flat tables.

use std::collections::BTreeSet;
use std::sync::Arc;
use std::time::Duration;

use super::{Flaw, Rank, Tactic, TacticSet};
use crate::kernel::{Inference, Proof, Refutation, Rejection, Sequent, Summary};
use crate::logic::{Bound, Spec, Value};

/// An index into `Tree::lemmas`, where the file's specs come first, in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct LemmaId(pub usize);

/// An index into `Tree::goals`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct GoalId(pub usize);

/// An index into `Tree::moves`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct MoveId(pub usize);

/// How far into a lemma's search something lies.
pub type Cost = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Open,
    /// The kernel has verified every step below, and those of the lemmas used.
    Proved,
    Failed,
}

/// Why the search left a spec.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// It has its answer, and the alternatives if they were asked for.
    Done,
    MovesRanOut,
    TimeLimit,
    MemoryLimit,
    /// Its statement calls a function that is not proved.
    MissingFunction,
}

/// A spec of the file, or a conjecture that some move cascaded.
#[derive(Clone, Debug)]
pub struct Lemma {
    pub spec: Arc<Spec>,
    pub root: GoalId,
    /// The moves that rely on it. The first gave rise to it, unless it is a spec of the file.
    pub users: Vec<MoveId>,
    /// How many of the file's specs it may use.
    pub knows: usize,
    /// How many rounds of sampling it has been through.
    pub sampled: usize,
    /// An input for which sampling found no output. That drops a cascaded conjecture;
    /// for a spec of the file it is only a hint, short of a `refutation`.
    pub doubt: Option<Vec<Value>>,
    pub refutation: Option<Refutation>,
    /// Where the rules after its `by` go wrong, so that no proof can follow them.
    pub flaw: Option<Flaw>,
    /// For a spec of the file that is met, but not within its bound: the least bound that was checked, if any.
    pub reached: Option<Option<Bound>>,
    /// The cost of its best proof, in a file that asks for bounds.
    pub(super) summary: Option<Summary>,
    /// For a spec of the file: the slices and the time spent on it, and why the search left it.
    pub effort: usize,
    pub elapsed: Duration,
    pub stop: Option<Stop>,
    /// What its own goals have spent on samples.
    pub evaluations: usize,
    /// The lemmas that rely on it.
    pub(super) callers: Vec<LemmaId>,
    /// How many goals its own tree has.
    pub(in crate::search) size: u64,
    /// Its moves that rely on other lemmas, and have at some time lacked nothing else.
    pub(in crate::search) dependents: BTreeSet<MoveId>,
}

impl Lemma {
    /// An input that has no valid output, or for which its `by` gives none.
    pub fn counterexample(&self) -> Option<&[Value]> {
        let flawed = self.flaw.as_ref().filter(|flaw| flaw.refutes()).map(|flaw| &flaw.input[..]);
        self.refutation.as_ref().map(Refutation::input).or(flawed)
    }
}

/// Proved when one of its moves is.
#[derive(Clone, Debug)]
pub struct Goal {
    pub lemma: LemmaId,
    /// The move that it is a case of; nothing for a lemma's root.
    pub parent: Option<MoveId>,
    pub sequent: Arc<Sequent>,
    /// Its alternatives, oldest first, retracted ones included.
    pub moves: Vec<MoveId>,
    pub tried: TacticSet,
    pub status: Status,
    /// Whether one of its moves is.
    pub is_pending: bool,
    pub cost: Cost,
    /// The nearest goal, itself or above, that is a root or a case of a split.
    pub(in crate::search) anchor: GoalId,
    /// Its best proved move.
    pub(in crate::search) best: Option<(Rank, MoveId)>,
}

/// Whether a move takes part in the proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Presence {
    Active,
    /// Cut off by the user, and still shown.
    Pruned,
    /// Undone: neither shown nor used.
    Retracted,
}

/// A chain of steps, of which only the last may branch or close.
/// Proved when the kernel accepts them and all its subgoals and lemmas are proved.
#[derive(Clone, Debug)]
pub struct Move {
    pub parent: GoalId,
    pub tactic: Tactic,
    pub cost: Cost,
    /// Never empty.
    pub steps: Vec<Arc<Inference>>,
    /// One for each premise of the last step.
    pub subgoals: Vec<GoalId>,
    /// The other specs that its steps use.
    pub lemmas: Vec<LemmaId>,
    pub by_hand: bool,
    pub presence: Presence,
    pub status: Status,
    /// Whether it is open only for want of proofs of lemmas that samples bear out, its own or those below it.
    pub is_pending: bool,
    /// The step that the kernel refused, and why.
    pub rejection: Option<(usize, Rejection)>,
    pub(super) rank: Option<Rank>,
}

impl Move {
    /// Its steps on top of a proof of each subgoal.
    pub fn proof(&self, below: Vec<Proof>) -> Option<Proof> {
        self.steps.iter().rev().try_fold(below, |below, step| Some(vec![Proof::new(step.clone(), below).ok()?]))?.pop()
    }
}
