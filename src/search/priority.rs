//! Which goal is worked on next: the cheapest that could still serve the target.
//!
//! A lemma is worked on only once some move lacks nothing else, so conjectures that lead nowhere
//! cost no search. It then gets a share of the work, the smaller the deeper that move lies.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::tree::Cost;
use super::{GoalId, LemmaId, MoveId, Status, Stop, Tactic, Workspace};

/// How far alternatives are sought below a proved goal of the spec itself, and of a lemma.
const SPEC_HORIZON: Cost = 14;
const LEMMA_HORIZON: Cost = 13;
/// Once the spec is proved: how far the lemmas of its alternatives are followed.
const TOTAL_HORIZON: Cost = 22;
/// The same once it has a lean proof, which no deep cascade will beat.
const LEAN_HORIZON: Cost = 14;

/// Lemmas take turns by the size of their trees, which counts double for each two of offset past the first.
/// So a bushy search cannot starve an easy lemma, nor a hopeless lemma the rest.
fn burden(size: u64, offset: Cost) -> u64 {
    let offset = offset.saturating_sub(1);
    ((size + 4) * (2 + u64::from(offset % 2))).saturating_mul(1 << (offset / 2).min(40))
}

impl Workspace {
    pub(super) fn next_goal(&mut self, target: GoalId) -> Result<GoalId, Stop> {
        let wanted = self.agenda.wanted.take().unwrap_or_else(|| self.wanted_lemmas(target));
        let is_proved = self[target].status == Status::Proved;
        let horizon =
            self[target].best.map_or(Cost::MAX, |(rank, _)| if rank.is_lean() { LEAN_HORIZON } else { TOTAL_HORIZON });
        let goal = loop {
            let heads = wanted.iter().filter_map(|&(lemma, offset)| {
                let Reverse((cost, goal)) = *self.agenda.queues[lemma.0].peek()?;
                (cost.saturating_add(offset) <= horizon).then(|| (burden(self[lemma].size, offset), goal, cost))
            });
            let Some((_, goal, cost)) = heads.min() else {
                break Err(if is_proved { Stop::Done } else { Stop::MovesRanOut });
            };
            let lemma = self[goal].lemma;
            self.agenda.queues[lemma.0].pop();
            if self.matters(goal, cost, target) {
                break Ok(goal);
            }
            self.agenda.answers.remove(&goal);
        };
        self.agenda.wanted = Some(wanted);
        goal
    }

    /// Whether work of this cost at a goal could still serve the target.
    fn matters(&self, goal: GoalId, cost: Cost, target: GoalId) -> bool {
        let is_own = self[goal].lemma == self[target].lemma;
        let cost = self.path(goal).fold(cost, |cost, above| cost.saturating_add(self.detour(above)));
        let is_improvable = |above: GoalId| match self[above].best {
            None => self[above].status == Status::Open,
            Some(_) if !self.seeks_alternatives(target) => false,
            Some((_, best)) if is_own => cost <= SPEC_HORIZON && !self[best].tactic.closes_directly(),
            Some((rank, _)) => cost <= LEMMA_HORIZON && !rank.is_lean() && !self[self[goal].lemma].spec.is_fact(),
        };
        let mut above = goal;
        while is_improvable(above) {
            match self[above].parent {
                _ if above == target => return true,
                Some(parent) if self[parent].status != Status::Failed => above = self[parent].parent,
                parent => return parent.is_none() && !is_own,
            }
        }
        false
    }

    /// Where a proof is already known, these moves mostly yield it again in more cases.
    fn detour(&self, id: MoveId) -> Cost {
        let this = &self[id];
        match this.tactic {
            _ if self.covers_a_part(this) => 8,
            Tactic::Arrange => 8,
            Tactic::Compare | Tactic::CompareOtherwise | Tactic::Emptiness => 4,
            Tactic::FreeInduction | Tactic::Split | Tactic::Convert | Tactic::Extreme if self[this.parent].cost > 1 => {
                4
            }
            _ => 0,
        }
    }

    fn wanted_lemmas(&self, target: GoalId) -> Vec<(LemmaId, Cost)> {
        let mut wanted = Vec::new();
        let mut seen = vec![false; self.lemmas.len()];
        let mut nearest = BinaryHeap::from([Reverse((Cost::MIN, self[target].lemma))]);
        while let Some(Reverse((offset, lemma))) = nearest.pop() {
            if std::mem::replace(&mut seen[lemma.0], true) {
                continue;
            }
            wanted.push((lemma, offset));
            for &id in &self[lemma].dependents {
                let (user, goal) = (&self[id], &self[self[id].parent]);
                let may_improve = user.status == Status::Proved && self.seeks_alternatives(target);
                if (may_improve || self.is_waiting_for_lemmas(id))
                    && self.matters(user.parent, goal.cost.saturating_add(user.cost), target)
                {
                    // A whole goal made a lemma is no progress in itself, unlike the others, which completed a proof.
                    let own = match user.tactic {
                        Tactic::Cascade => user.cost,
                        Tactic::Flatten | Tactic::Arrange => user.cost.min(4),
                        _ => user.cost.div_ceil(2).max(2),
                    };
                    let offset = offset.saturating_add(goal.cost / 3).saturating_add(own);
                    let cascaded = user.lemmas.iter().filter(|&&used| !self.is_stated(used));
                    nearest.extend(cascaded.map(|&used| Reverse((offset, used))));
                }
            }
        }
        wanted
    }
}
