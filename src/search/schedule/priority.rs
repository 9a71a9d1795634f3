//! Which goal is worked on next: the cheapest that could still serve the target.
//!
//! A lemma is worked on only once some move lacks nothing else, so conjectures that lead nowhere
//! cost no search. It then gets a share of the work, the smaller the deeper that move lies.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::search::conjecture::Catalog;
use crate::search::tree::{Cost, GoalId, LemmaId, MoveId, Status, Tactic, Tree};

/// How far alternatives are sought below a proved goal of the spec itself, and of a lemma.
const SPEC_HORIZON: Cost = 14;
const LEMMA_HORIZON: Cost = 13;
/// Once the spec is proved: how far the lemmas of its alternatives are followed.
const TOTAL_HORIZON: Cost = 22;
/// The same once it has a lean proof, which no deep cascade will beat.
const LEAN_HORIZON: Cost = 14;

/// What it costs to look for another proof of a goal that only waits for lemmas.
const PENDING_DELAY: Cost = 6;
const RETELLING_DELAY: Cost = 14;
/// The same for samples or a three-way split, which the first proof of a spec of lists and trees alone seldom needs.
const UNGUIDED_DELAY: Cost = 4;

/// So many take about as long as the work at one goal.
const EVALUATIONS_PER_GOAL: u64 = 8000;

/// Lemmas take turns by the size of their trees, which counts double for each two of offset past the first.
/// So a bushy search cannot starve an easy lemma, nor a hopeless lemma the rest.
fn burden(size: u64, offset: Cost) -> u64 {
    let offset = offset.saturating_sub(1);
    ((size + 4) * (2 + u64::from(offset % 2))).saturating_mul(1 << (offset / 2).min(40))
}

/// The tree, as seen from the goal that the search is working for.
pub struct Outlook<'a> {
    pub tree: &'a Tree,
    pub catalog: &'a Catalog,
    pub target: GoalId,
    pub seeks_alternatives: bool,
}

impl Outlook<'_> {
    /// The cost past which nothing is tried, lemma offsets included.
    pub fn horizon(&self) -> Cost {
        let best = self.tree[self.target].best;
        best.map_or(Cost::MAX, |(rank, _)| if rank.is_lean() { LEAN_HORIZON } else { TOTAL_HORIZON })
    }

    /// Samples have vetted the moves of such a lemma, so one that lacks only lemmas will most likely work out.
    fn is_guided(&self, lemma: LemmaId) -> bool {
        self.catalog.vocabulary(lemma).is_guided || self.tree[lemma].spec.is_fact()
    }

    /// Whether a move mostly retells another proof, and that is still to be found.
    fn is_premature(&self, id: MoveId) -> bool {
        let this = &self.tree[id];
        let retells = match this.tactic {
            Tactic::OutputLast | Tactic::SplitThree => true,
            Tactic::Arrange | Tactic::Accumulate => this.cost > this.tactic.cost(),
            _ => false,
        };
        retells && self.tree[self.target].best.is_none()
    }

    /// How much later than its cost says a goal's turn comes.
    pub fn delay(&self, goal: GoalId) -> Cost {
        if self.tree.path(goal).any(|id| self.is_premature(id)) {
            return RETELLING_DELAY;
        }
        // Rules that prove themselves are spared the search for a stronger spec.
        let is_planned = self.tree[goal].moves.iter().any(|&id| self.tree[id].tactic == Tactic::Plan);
        if is_planned && self.tree.next_tactic(goal) == Some(Tactic::Tighten) {
            return 1;
        }
        let is_seldom_needed = match self.tree.next_tactic(goal) {
            Some(Tactic::SplitThree) => self.tree[self.target].best.is_none(),
            next => next == Some(Tactic::Sample),
        };
        if is_seldom_needed && !self.is_guided(self.tree[goal].lemma) {
            return UNGUIDED_DELAY;
        }
        let has_invariant = self.catalog.vocabulary(self.tree[goal].lemma).invariant.is_some();
        let is_plain =
            |tactic: Tactic| tactic.cost() <= Tactic::Induction.cost() || self.tree[goal].sequent.is_settled();
        if has_invariant && !self.tree.next_tactic(goal).is_none_or(is_plain) {
            return 2 * PENDING_DELAY;
        }
        let mut above = [goal].into_iter().chain(self.tree.path(goal).map(|id| self.tree[id].parent));
        if !self.is_guided(self.tree[goal].lemma) || !above.any(|goal| self.tree[goal].is_pending) {
            return 0;
        }
        // One more cover set may make the lemmas needless.
        let is_cheap = self.tree[goal].sequent.is_settled()
            && self.tree.next_tactic(goal).is_some_and(|tactic| tactic.cost() <= Tactic::Laws.cost());
        if is_cheap { 1 } else { PENDING_DELAY }
    }

    pub fn burden(&self, lemma: LemmaId, offset: Cost) -> u64 {
        let (this, is_guided) = (&self.tree[lemma], self.is_guided(lemma));
        // Looking for witnesses takes far longer than anything else that is done at a goal.
        let size = if is_guided && !this.spec.is_fact() { 3 * this.size } else { this.size };
        burden(
            size + if this.spec.is_fact() { 0 } else { this.evaluations as u64 / EVALUATIONS_PER_GOAL },
            offset.saturating_add(if is_guided && self.tree[this.root].is_pending { PENDING_DELAY / 2 } else { 0 }),
        )
    }

    /// Whether work of this cost at a goal could still serve the target.
    pub fn matters(&self, goal: GoalId, cost: Cost) -> bool {
        let (tree, target) = (self.tree, self.target);
        let is_own = tree[goal].lemma == tree[target].lemma;
        let cost = tree.path(goal).fold(cost, |cost, above| cost.saturating_add(self.detour(above)));
        let is_improvable = |above: GoalId| match tree[above].best {
            None => tree[above].status == Status::Open,
            Some(_) if !self.seeks_alternatives => false,
            // Other ways to repair an invariant differ only in needless tests.
            Some(_) if self.catalog.vocabulary(tree[goal].lemma).invariant.is_some() => false,
            // Nothing beats a branch that ends without a call.
            Some((_, best)) if is_own => cost <= SPEC_HORIZON && tree[best].tactic != Tactic::Solve,
            Some((rank, _)) => cost <= LEMMA_HORIZON && !rank.is_lean() && !tree[tree[goal].lemma].spec.is_fact(),
        };
        let mut above = goal;
        while is_improvable(above) {
            match tree[above].parent {
                _ if above == target => return true,
                Some(parent) if tree[parent].status != Status::Failed => above = tree[parent].parent,
                parent => return parent.is_none() && !is_own,
            }
        }
        false
    }

    /// Where a proof is already known, these moves mostly yield it again in more cases.
    fn detour(&self, id: MoveId) -> Cost {
        let (tree, this) = (self.tree, &self.tree[id]);
        match this.tactic {
            _ if tree.covers_a_part(this) => 8,
            Tactic::Arrange => 8,
            Tactic::Compare | Tactic::CompareOtherwise | Tactic::Emptiness => 4,
            Tactic::FreeInduction | Tactic::Split | Tactic::Convert | Tactic::Extreme if tree[this.parent].cost > 1 => {
                4
            }
            _ => 0,
        }
    }

    /// The lemmas worth working on, with their offsets.
    pub fn wanted_lemmas(&self) -> Vec<(LemmaId, Cost)> {
        let (tree, target) = (self.tree, self.target);
        let mut wanted = Vec::new();
        let mut seen = vec![false; tree.lemmas().len()];
        let mut nearest = BinaryHeap::from([Reverse((Cost::MIN, tree[target].lemma))]);
        while let Some(Reverse((offset, lemma))) = nearest.pop() {
            if std::mem::replace(&mut seen[lemma.0], true) {
                continue;
            }
            wanted.push((lemma, offset));
            for &id in &tree[lemma].dependents {
                let (user, goal) = (&tree[id], &tree[tree[id].parent]);
                // A roundabout alternative is worth having, but not worth polishing.
                let is_roundabout = matches!(user.tactic, Tactic::Arrange | Tactic::Accumulate)
                    && goal.best.is_some_and(|(_, best)| best != id);
                let may_improve = user.status == Status::Proved && self.seeks_alternatives && !is_roundabout;
                if (may_improve || tree.is_waiting_for_lemmas(id))
                    && self.matters(user.parent, goal.cost.saturating_add(user.cost))
                {
                    // A whole goal made a lemma is no progress in itself, unlike the others, which completed a proof.
                    let own = match user.tactic {
                        Tactic::Cascade => user.cost,
                        _ if self.is_premature(id) => RETELLING_DELAY,
                        Tactic::Flatten | Tactic::Arrange => user.cost.min(4),
                        Tactic::Accumulate => user.cost.saturating_sub(Tactic::Accumulate.cost()),
                        Tactic::Tuple | Tactic::ArrangeFirst => 0,
                        Tactic::OutputShape => 1,
                        Tactic::OutputSizes => 0,
                        Tactic::Residual if tree.is_stated(lemma) => {
                            1 + user.cost - Tactic::Residual.cost().min(user.cost)
                        }
                        Tactic::Residual => user.cost,
                        _ if self.is_guided(lemma) && !user.tactic.is_speculative() => {
                            1 + user.cost.saturating_sub(user.tactic.cost())
                        }
                        _ => user.cost.div_ceil(2).max(2),
                    };
                    let offset = offset
                        .saturating_add(if self.is_guided(lemma) {
                            goal.cost.saturating_sub(1) * 2 / 3
                        } else {
                            goal.cost / 3
                        })
                        .saturating_add(own);
                    let is_wanted = |used: LemmaId| !is_roundabout || tree.status(used) != Status::Proved;
                    let cascaded = user.lemmas.iter().filter(|&&used| !tree.is_stated(used) && is_wanted(used));
                    nearest.extend(cascaded.map(|&used| Reverse((offset, used))));
                }
            }
        }
        wanted
    }
}
