//! The proof tree as rows. No list of rows is kept: each row's neighbours are worked out from the
//! search, so a key costs the same in a tree of any size, and the prover may grow it at any time.
//!
//! Only branching indents. A goal has a row if it is a root or a case, or if nothing follows it;
//! the first row of one of several alternatives holds the rest of it.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::search::{GoalId, LemmaId, MoveId, Presence, Status, Tree};
use crate::store::Place;
use crate::telling::is_routine;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum View {
    /// What is proved; where nothing is yet, the most promising tries.
    Successful,
    Whole,
    /// The proof of one algorithm.
    Single,
}

#[derive(Clone, Copy)]
pub struct Outline<'a> {
    pub tree: &'a Tree,
    pub view: View,
    pub routine: bool,
    pub folds: &'a BTreeMap<Place, bool>,
    /// Moves that show in every view: those that lead to the selection, and to steps made by hand.
    pub pinned: [&'a BTreeSet<MoveId>; 2],
    /// A goal that has a row wherever it stands.
    pub aimed: Option<GoalId>,
    /// The moves of the algorithm on show.
    pub route: &'a [MoveId],
    /// For each move that some listed algorithm takes, the standing of the most notable one.
    pub standing: &'a FxHashMap<MoveId, usize>,
    /// Whether there are several algorithms to keep in sight.
    pub is_crowded: bool,
}

/// Of the tries at an unproved goal that got nowhere, only the first few are worth a row.
const FEW: usize = 3;

type Rows = SmallVec<[Place; 16]>;

impl Outline<'_> {
    fn is_in_view(&self, id: MoveId) -> bool {
        let (this, goal) = (&self.tree[id], &self.tree[self.tree[id].parent]);
        match self.view {
            _ if this.presence == Presence::Retracted => false,
            View::Whole => true,
            View::Single if !self.route.is_empty() => self.route.contains(&id),
            _ if this.presence == Presence::Pruned || self.pinned[1].contains(&id) => true,
            _ if this.status != goal.status => false,
            _ => {
                let alike = goal.moves.iter().filter(|&&other| self.tree[other].status == goal.status);
                this.status == Status::Proved || self.has_progress(id) || alike.take(FEW).any(|&other| other == id)
            }
        }
    }

    fn shown(&self, goal: GoalId) -> impl Iterator<Item = MoveId> {
        let is_pinned = |id: MoveId| self.pinned[0].contains(&id) && self.tree[id].presence != Presence::Retracted;
        self.tree[goal].moves.iter().copied().filter(move |&id| self.is_in_view(id) || is_pinned(id))
    }

    /// Lower comes first: proofs of notable algorithms, then moves that got somewhere, then dead ends.
    fn order(&self, id: MoveId) -> impl Ord + use<> {
        let this = &self.tree[id];
        let standing = self.standing.get(&id).copied().unwrap_or(usize::MAX);
        (this.status != Status::Proved, this.status == Status::Failed, standing, !self.has_progress(id), id)
    }

    fn has_progress(&self, id: MoveId) -> bool {
        self.tree[id].subgoals.iter().any(|&goal| self.tree[goal].status == Status::Proved)
    }

    pub fn hidden_alternatives(&self, goal: GoalId) -> usize {
        let present = self.tree[goal].moves.iter().filter(|&&id| self.tree[id].presence != Presence::Retracted);
        present.count() - self.shown(goal).count()
    }

    /// The steps of a move that have rows; at least one.
    fn steps(&self, id: MoveId) -> SmallVec<[usize; 8]> {
        let steps = &self.tree[id].steps;
        let kept: SmallVec<_> = (0..steps.len()).filter(|&index| self.routine || !is_routine(&steps[index])).collect();
        if kept.is_empty() { smallvec::smallvec![steps.len() - 1] } else { kept }
    }

    pub fn head(&self, id: MoveId) -> Place {
        Place::Step(id, self.steps(id)[0])
    }

    /// The last row of a move.
    pub fn tail(&self, id: MoveId) -> Place {
        Place::Step(id, self.steps(id).pop().unwrap_or(0))
    }

    fn is_alternative(&self, id: MoveId) -> bool {
        self.shown(self.tree[id].parent).nth(1).is_some()
    }

    /// The move that a row heads, if that is one of several.
    pub fn alternative_at(&self, place: Place) -> Option<MoveId> {
        match place {
            Place::Step(id, _) if self.is_alternative(id) && self.head(id) == place => Some(id),
            _ => None,
        }
    }

    /// Whether a goal is a root or a case.
    pub fn is_heading(&self, goal: GoalId) -> bool {
        self.tree[goal].parent.is_none_or(|above| self.tree[above].subgoals.len() > 1)
    }

    /// Whether the moves of a goal stand under a row of its own.
    fn has_row(&self, goal: GoalId) -> bool {
        self.is_heading(goal) || self.aimed == Some(goal)
    }

    /// Adds the rows of a goal's proof, up to where it branches.
    fn follow(&self, mut goal: GoalId, rows: &mut Rows) {
        loop {
            let mut moves: SmallVec<[MoveId; 16]> = self.shown(goal).collect();
            match moves[..] {
                [] if self.has_row(goal) => return,
                [] => return rows.push(Place::Goal(goal)),
                [only] => {
                    rows.extend(self.steps(only).into_iter().map(|index| Place::Step(only, index)));
                    let [next] = self.tree[only].subgoals[..] else { return };
                    if self.has_row(next) {
                        return rows.push(Place::Goal(next));
                    }
                    goal = next;
                }
                _ => {
                    moves.sort_by_cached_key(|&id| self.order(id));
                    return rows.extend(moves.into_iter().map(|id| self.head(id)));
                }
            }
        }
    }

    pub fn children(&self, place: Place) -> Rows {
        let mut rows = Rows::new();
        match place {
            Place::Goal(goal) if self.has_row(goal) => self.follow(goal, &mut rows),
            Place::Goal(_) => {}
            Place::Step(id, index) => {
                let (this, is_head) = (&self.tree[id], self.alternative_at(place).is_some());
                if is_head {
                    rows.extend(self.steps(id).into_iter().skip(1).map(|index| Place::Step(id, index)));
                }
                match this.subgoals[..] {
                    [next] if is_head && self.has_row(next) => rows.push(Place::Goal(next)),
                    [next] if is_head => self.follow(next, &mut rows),
                    [_, _, ..] if index + 1 == this.steps.len() => {
                        rows.extend(this.subgoals.iter().copied().map(Place::Goal))
                    }
                    _ => {}
                }
            }
        }
        rows
    }

    pub fn parent(&self, place: Place) -> Option<Place> {
        let mut goal = match place {
            Place::Goal(goal) if self.is_heading(goal) => {
                return self.tree[goal].parent.map(|id| Place::Step(id, self.tree[id].steps.len() - 1));
            }
            Place::Goal(goal) => goal,
            Place::Step(id, _) if self.is_alternative(id) && self.head(id) != place => return Some(self.head(id)),
            Place::Step(id, _) => self.tree[id].parent,
        };
        while let Some(above) = self.tree[goal].parent.filter(|_| !self.has_row(goal) || place == Place::Goal(goal)) {
            if self.is_alternative(above) {
                return Some(self.head(above));
            }
            goal = self.tree[above].parent;
        }
        Some(Place::Goal(goal))
    }

    /// Nearest first.
    pub fn ancestors(&self, place: Place) -> impl Iterator<Item = Place> {
        std::iter::successors(self.parent(place), |&above| self.parent(above))
    }

    pub fn root(&self, place: Place) -> Place {
        Place::Goal(self.tree[lemma_of(self.tree, place)].root)
    }

    pub fn is_open(&self, place: Place) -> bool {
        self.folds.get(&place).copied().unwrap_or_else(|| self.opens_by_itself(place))
    }

    /// The leading alternative is open, and so is a case, unless room is short and it is closed at once.
    fn opens_by_itself(&self, place: Place) -> bool {
        let tree = self.tree;
        match (place, self.alternative_at(place)) {
            (_, Some(id)) => {
                let leads = || self.shown(tree[id].parent).min_by_key(|&other| self.order(other)) == Some(id);
                let is_worth_reading = tree[id].status == Status::Proved || self.has_progress(id);
                tree[id].presence == Presence::Active && (self.pinned[1].contains(&id) || is_worth_reading && leads())
            }
            (Place::Goal(goal), _) if tree[goal].parent.is_some() && self.view != View::Single && self.is_crowded => {
                let goes_on = |id: MoveId| !tree[id].subgoals.is_empty() || tree[id].by_hand;
                tree[goal].status != Status::Proved
                    || self.shown(goal).any(|id| tree[id].status == Status::Proved && goes_on(id))
            }
            _ => true,
        }
    }

    pub fn sibling(&self, place: Place, offset: isize) -> Option<Place> {
        let siblings = self.children(self.parent(place)?);
        siblings.get(siblings.iter().position(|&sibling| sibling == place)?.checked_add_signed(offset)?).copied()
    }

    /// The rows under this one on screen.
    pub fn below(&self, place: Place) -> impl Iterator<Item = Place> {
        std::iter::successors(Some(place), |&row| {
            let child = self.is_open(row).then(|| self.children(row).first().copied()).flatten();
            child.or_else(|| std::iter::once(row).chain(self.ancestors(row)).find_map(|above| self.sibling(above, 1)))
        })
        .skip(1)
    }

    /// The rows over this one on screen, nearest first.
    pub fn above(&self, place: Place) -> impl Iterator<Item = Place> {
        let previous =
            |&row: &Place| self.sibling(row, -1).map(|sibling| self.bottom(sibling)).or_else(|| self.parent(row));
        std::iter::successors(Some(place), previous).skip(1)
    }

    /// The last row on screen of a subtree.
    pub fn bottom(&self, place: Place) -> Place {
        let last_child = |&row: &Place| self.is_open(row).then(|| self.children(row).pop()).flatten();
        std::iter::successors(Some(place), last_child).last().unwrap_or(place)
    }

    /// A row and all inside it, folded or not, in reading order.
    pub fn subtree(&self, place: Place) -> impl Iterator<Item = Place> {
        let mut stack = vec![place];
        std::iter::from_fn(move || {
            let next = stack.pop()?;
            stack.extend(self.children(next).into_iter().rev());
            Some(next)
        })
    }

    /// The row that stands for a place, which a change of tree or view may have left without one.
    pub fn row_for(&self, place: Place) -> Place {
        let tree = self.tree;
        let gone = moves_to(tree, place).filter(|&id| !self.shown(tree[id].parent).any(|shown| shown == id));
        match gone.last().map_or(place, |id| Place::Goal(tree[id].parent)) {
            Place::Goal(goal) if !self.has_row(goal) => {
                self.shown(goal).min_by_key(|&id| self.order(id)).map_or(Place::Goal(goal), |id| self.head(id))
            }
            Place::Goal(goal) => Place::Goal(goal),
            Place::Step(id, index) => {
                let steps = self.steps(id);
                Place::Step(id, steps.iter().copied().find(|&kept| kept >= index).unwrap_or(steps[steps.len() - 1]))
            }
        }
    }
}

/// The goal that a row is, or that its move works on.
pub fn goal_of(tree: &Tree, place: Place) -> GoalId {
    match place {
        Place::Goal(goal) => goal,
        Place::Step(id, _) => tree[id].parent,
    }
}

/// The lemma in whose tree a row is.
pub fn lemma_of(tree: &Tree, place: Place) -> LemmaId {
    tree[goal_of(tree, place)].lemma
}

/// The moves that lead to a place, nearest first, its own included.
pub fn moves_to(tree: &Tree, place: Place) -> impl Iterator<Item = MoveId> {
    let own = match place {
        Place::Step(id, _) => Some(id),
        Place::Goal(_) => None,
    };
    own.into_iter().chain(tree.path(goal_of(tree, place)))
}

pub fn status_of(tree: &Tree, place: Place) -> Status {
    match place {
        Place::Goal(goal) => tree[goal].status,
        Place::Step(id, _) => tree[id].status,
    }
}
