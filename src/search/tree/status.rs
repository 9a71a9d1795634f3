//! Keeps statuses and ranks true to the tree. This is where a finished move meets the kernel.

use super::{GoalId, MoveId, Presence, Rank, Status, Tree};
use crate::deadline;
use crate::kernel::Rejection;

/// A move that costs so much more than its tactic does is no reason to wait.
const FAR_FETCHED: u32 = 4;

enum Node {
    Goal(GoalId),
    Move(MoveId),
}

impl Tree {
    pub(super) fn refresh_move(&mut self, id: MoveId) {
        deadline::whole(|| self.propagate(Node::Move(id)));
    }

    pub(super) fn refresh_goal(&mut self, id: GoalId) {
        deadline::whole(|| self.propagate(Node::Goal(id)));
    }

    pub fn has_unverified(&self) -> bool {
        !self.unverified.is_empty()
    }

    /// Goes on with the checks that a deadline stopped.
    pub fn verify_waiting(&mut self) {
        std::mem::take(&mut self.unverified).into_iter().for_each(|id| self.refresh_move(id));
    }

    fn propagate(&mut self, start: Node) {
        self.revision += 1;
        let mut work = vec![start];
        while let Some(node) = work.pop() {
            match node {
                Node::Move(id) if self.update_move(id) => work.push(Node::Goal(self[id].parent)),
                Node::Goal(id) if self.update_goal(id) => match self[id].parent {
                    Some(parent) => work.push(Node::Move(parent)),
                    None => {
                        work.extend(self[self[id].lemma].users.iter().map(|&user| Node::Move(user)));
                        work.extend(self.summarize(self[id].lemma).map(Node::Move));
                    }
                },
                _ => {}
            }
        }
    }

    /// Says whether anything changed.
    fn update_move(&mut self, id: MoveId) -> bool {
        let this = &self[id];
        let needs =
            || this.subgoals.iter().map(|&goal| self[goal].status).chain(this.lemmas.iter().map(|&l| self.status(l)));
        let (mut rejection, mut is_unverified) = (this.rejection.clone(), false);
        let is_too_costly = matches!(rejection, Some((_, Rejection::TooCostly { .. })));
        let status =
            if is_too_costly || this.presence != Presence::Active || needs().any(|status| status == Status::Failed) {
                Status::Failed
            } else if needs().all(|status| status == Status::Proved) {
                let refused = || this.steps.iter().enumerate().find_map(|(at, step)| Some((at, step.verify().err()?)));
                let verdict = deadline::attempt(refused).map(|refusal| refusal.or_else(|| self.excess(&this.steps)));
                (is_unverified, rejection) = (verdict.is_err(), verdict.unwrap_or(None));
                match rejection {
                    _ if is_unverified => Status::Open,
                    None => Status::Proved,
                    Some(_) => Status::Failed,
                }
            } else {
                Status::Open
            };
        let rank = (status == Status::Proved).then(|| Rank::of(self, this));
        let is_pending = status == Status::Open
            && !this.tactic.is_speculative()
            && this.cost < this.tactic.cost() + FAR_FETCHED
            && this.subgoals.iter().all(|&goal| self[goal].is_pending || self[goal].status == Status::Proved);
        let changed = (status, rank, is_pending) != (this.status, this.rank, this.is_pending);
        let is_dependent =
            !this.lemmas.is_empty() && this.subgoals.iter().all(|&goal| self[goal].status == Status::Proved);
        let user = self[this.parent].lemma;
        self.outlook += u64::from(changed || self.is_waiting_for_lemmas(id));
        self.unverified.extend(is_unverified.then_some(id));
        if is_dependent {
            self.lemmas[user.0].dependents.insert(id);
        }
        let this = &mut self.moves[id.0];
        (this.status, this.rank, this.rejection, this.is_pending) = (status, rank, rejection, is_pending);
        changed
    }

    fn update_goal(&mut self, id: GoalId) -> bool {
        let (goal, lemma) = (&self[id], &self[self[id].lemma]);
        let is_root = goal.parent.is_none();
        let ranked = goal.moves.iter().filter_map(|&choice| Some((self[choice].rank?, choice)));
        let best = ranked.min_by_key(|&(rank, _)| (rank.growth(&lemma.spec), rank.peeks, rank));
        let is_impossible = is_root
            && (lemma.refutation.is_some()
                || lemma.flaw.is_some()
                || (lemma.doubt.is_some() && !self.is_stated(goal.lemma)));
        let is_spent =
            self.next_tactic(id).is_none() && goal.moves.iter().all(|&choice| self[choice].status == Status::Failed);
        let status = match best {
            Some(_) => Status::Proved,
            None if is_impossible || is_spent => Status::Failed,
            None => Status::Open,
        };
        let is_pending = status == Status::Open && goal.moves.iter().any(|&choice| self[choice].is_pending);
        let changed = (status, best, is_pending) != (goal.status, goal.best, goal.is_pending);
        self.setbacks += u64::from(goal.is_pending && !is_pending && status != Status::Proved);
        let goal = &mut self.goals[id.0];
        (goal.status, goal.best, goal.is_pending) = (status, best, is_pending);
        if changed && is_root {
            self.outlook += 1;
        }
        changed
    }

    /// Whether all that an open move lacks is a proof of its lemmas.
    pub fn is_waiting_for_lemmas(&self, id: MoveId) -> bool {
        self[id].status == Status::Open && self[id].subgoals.iter().all(|&goal| self[goal].status == Status::Proved)
    }
}
