//! The partial proof of a lemma that lacks the least, and what it lacks.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::deadline;
use crate::search::tree::{GoalId, LemmaId, Move, MoveId, Presence, Status, Tactic, Tree};

/// A guess at the work that is left. An open goal with metavariables counts `WITNESS`.
type Distance = u32;

const WITNESS: Distance = 1000;
/// An attempt is checked only once it is chosen, and this many may be turned down.
const MAX_REFUSALS: usize = 60;

/// The most advanced attempt at a goal. With a proof of each open goal and missing lemma, it is a proof.
#[derive(Clone, Debug, Default)]
pub struct Attempt {
    /// Those that are not proved, each before the ones below it.
    pub moves: Vec<MoveId>,
    /// How many of its cases are proved.
    pub closed: usize,
    pub open: Vec<GoalId>,
    /// Each with the case that first needs it.
    pub missing: Vec<(LemmaId, GoalId)>,
}

impl Attempt {
    /// How far it got, in a sentence.
    pub fn summary(&self) -> String {
        let counted = |number: usize, noun: &str| format!("{number} {noun}{}", if number == 1 { "" } else { "s" });
        let (goals, lemmas) = (counted(self.open.len(), "goal"), counted(self.missing.len(), "lemma"));
        let closes =
            if self.closed == 0 { String::new() } else { format!("closes {}, and ", counted(self.closed, "case")) };
        match (self.open.len(), self.missing.len()) {
            _ if self.moves.is_empty() => "No attempt has made headway.".to_owned(),
            (0, _) => format!("The most advanced attempt would be a proof if {lemmas} held."),
            (_, 0) => format!("The most advanced attempt {closes}leaves {goals} open."),
            _ => format!("The most advanced attempt {closes}leaves {goals} and {lemmas} open."),
        }
    }

    /// Where it stopped: its open goals, and then those that wait for lemmas.
    pub fn frontier(&self) -> impl Iterator<Item = GoalId> {
        self.open.iter().copied().chain(self.missing.iter().map(|&(_, goal)| goal)).unique()
    }
}

struct Judge<'a> {
    tree: &'a Tree,
    refused: FxHashSet<MoveId>,
    /// Goals that seem false, the roots of lemmas among them.
    hopeless: FxHashSet<GoalId>,
    /// The move to take at a goal, where some move is better than none.
    chosen: FxHashMap<GoalId, MoveId>,
}

impl Tree {
    /// The most advanced one that the kernel accepts so far, and that leaves no goal or lemma which `seems_false`.
    pub fn attempt(&self, from: GoalId, seems_false: impl FnMut(GoalId) -> bool) -> Attempt {
        let found =
            deadline::optional("looking for the most advanced attempt", || self.sound_attempt(from, seems_false));
        found.flatten().unwrap_or_else(|| Attempt { open: vec![from], ..Attempt::default() })
    }

    fn sound_attempt(&self, from: GoalId, mut seems_false: impl FnMut(GoalId) -> bool) -> Option<Attempt> {
        let (refused, hopeless, chosen) = Default::default();
        let mut judge = Judge { tree: self, refused, hopeless, chosen };
        for _ in 0..MAX_REFUSALS {
            judge.chosen.clear();
            judge.goal(from);
            let mut attempt = Attempt::default();
            judge.follow(from, &mut attempt);
            // A lemma waits until its move lacks nothing else. So of those of a `by`, the untried are seldom the trouble.
            let is_planned = attempt.moves.iter().any(|&id| self[id].tactic == Tactic::Plan);
            attempt.missing.sort_by_key(|&(lemma, _)| is_planned && self[self[lemma].root].moves.is_empty());
            let is_refused = |&id: &MoveId| self[id].steps.iter().any(|step| step.verify().is_err());
            let roots = attempt.missing.iter().map(|&(lemma, _)| self[lemma].root);
            let mut left = attempt.open.iter().copied().chain(roots).filter(|&goal| goal != from);
            if let Some(id) = attempt.moves.iter().copied().find(is_refused) {
                judge.refused.insert(id);
            } else if let Some(goal) = left.find(|&goal| seems_false(goal)) {
                judge.hopeless.insert(goal);
                // Below a wrong witness, every other way ends in a false goal too.
                judge.refused.extend(self.path(goal).find(|&id| !self[self[id].parent].sequent.is_settled()));
            } else {
                return Some(attempt);
            }
        }
        None
    }

    /// The nearest goal, itself or above, that is a root or a case of a split.
    pub fn case_of(&self, goal: GoalId) -> GoalId {
        self[goal].anchor
    }

    /// Where the most advanced attempt stopped.
    pub fn stuck_goal(&self, from: GoalId) -> GoalId {
        self.attempt(from, |_| false).frontier().next().unwrap_or(from)
    }
}

impl Judge<'_> {
    fn follow(&self, goal: GoalId, attempt: &mut Attempt) {
        let tree = self.tree;
        match self.chosen.get(&goal) {
            _ if tree[goal].status == Status::Proved => attempt.closed += 1,
            None => attempt.open.push(goal),
            Some(&id) => {
                attempt.moves.push(id);
                for &lemma in tree[id].lemmas.iter().filter(|&&lemma| tree.status(lemma) != Status::Proved) {
                    if attempt.missing.iter().all(|&(known, _)| known != lemma) {
                        attempt.missing.push((lemma, tree.case_of(goal)));
                    }
                }
                tree[id].subgoals.iter().for_each(|&below| self.follow(below, attempt));
            }
        }
    }

    /// Also says whether the way there has a step by hand or from a `by`, which outweighs any distance.
    fn goal(&mut self, goal: GoalId) -> (bool, Distance) {
        deadline::checkpoint();
        let (tree, sequent) = (self.tree, &self.tree[goal].sequent);
        if tree[goal].status == Status::Proved {
            return (false, 0);
        }
        let recursions = sequent.calls().iter().filter(|call| call.callee == *sequent.spec()).count().min(2);
        let own = if sequent.is_settled() { WITNESS / 2 } else { WITNESS };
        let own = if tree[goal].parent.is_none() { 3 * own } else { own - own / 12 * recursions as Distance };
        let mut best = (false, own);
        for &id in &tree[goal].moves {
            if let Some(through) = self.through(id).filter(|new| (!new.0, new.1) < (!best.0, best.1)) {
                best = through;
                self.chosen.insert(goal, id);
            }
        }
        best
    }

    /// Nothing for a move that cannot be part of a proof.
    fn through(&mut self, id: MoveId) -> Option<(bool, Distance)> {
        let (tree, this) = (self.tree, &self.tree[id]);
        if this.presence != Presence::Active || this.rejection.is_some() || self.refused.contains(&id) {
            return None;
        }
        if this.subgoals.iter().any(|goal| self.hopeless.contains(goal)) {
            return None;
        }
        let lemmas: Distance = this.lemmas.iter().map(|&lemma| self.lemma(lemma, this)).sum::<Option<_>>()?;
        let below = this.subgoals.iter().map(|&goal| self.goal(goal)).collect_vec();
        let left = below.iter().fold(lemmas, |sum, &(_, distance)| sum.saturating_add(distance));
        // Taking a part apart closes a case too, but only postpones the difficulty.
        let narrows = below.iter().any(|&(_, distance)| distance == 0)
            && this.tactic != Tactic::Emptiness
            && !tree.covers_a_part(this);
        let left = if narrows && below.len() > 1 { left - left / 8 } else { left };
        let by_hand = this.by_hand || this.tactic == Tactic::Plan || below.iter().any(|&(by_hand, _)| by_hand);
        Some((by_hand, left.saturating_add(5 + 5 * this.cost.min(20))))
    }

    /// Nothing if it is false, or seems so.
    fn lemma(&self, id: LemmaId, user: &Move) -> Option<Distance> {
        use Tactic::{Arrange, ArrangeFirst, Cascade, Flatten, Inspect};
        let lemma = &self.tree[id];
        let length = (lemma.spec.requires.weight() + lemma.spec.ensures.weight()).min(100) as Distance;
        let made = self.tree[user.parent].sequent.calls().len()
            + user.steps.iter().filter_map(|step| step.step().action.callee()).count();
        match user.tactic {
            _ if self.tree.status(id) == Status::Proved => Some(0),
            _ if lemma.doubt.is_some() || lemma.refutation.is_some() || self.hopeless.contains(&lemma.root) => None,
            _ if lemma.spec.is_fact() => Some(WITNESS / 10 + length),
            // These only state the whole goal again, as does a lemma that is the first call of its case.
            Cascade | Flatten | Arrange | ArrangeFirst | Inspect => Some(2 * WITNESS + length),
            _ if made == 1 => Some(2 * WITNESS + length),
            _ if lemma.sampled < 2 => Some(WITNESS * 3 / 4 + length),
            _ => Some(WITNESS / 2 + length),
        }
    }
}
