//! The goals that wait for their next tactic, and the one that they are worked on for.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::Settings;
use super::priority::Outlook;
use crate::logic::Expr;
use crate::search::conjecture::Catalog;
use crate::search::goal::Answers;
use crate::search::tree::{Cost, GoalId, LemmaId, Status, Stop, Tactic, Tree};

/// The slices that a spec gets in all, when alternatives are sought.
const EFFORT_FOR_ALTERNATIVES: usize = 12_000;

/// Expressions are never freed, so those that one search adds have a bound of their own: about 800 MB.
const MAX_NEW_EXPRESSIONS: usize = 6_000_000;

/// What the search works on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Scope {
    /// Each spec of the file in turn.
    #[default]
    File,
    /// One spec, after a first proof of those above it.
    Spec(LemmaId),
    /// One goal, up to its first proof.
    Subtree(GoalId),
}

#[derive(Clone, Default)]
pub struct Agenda {
    pub scope: Scope,
    /// Whether the queues no longer reflect the tree.
    pub stale: bool,
    /// What has been asked at the goals that are still to be worked on.
    pub answers: FxHashMap<GoalId, Answers>,
    /// For each lemma, its goals by the cost of their next tactic.
    queues: Vec<BinaryHeap<Reverse<(Cost, GoalId)>>>,
    /// How many of the tree's goals have been queued, with its setbacks then and whether the target was proved.
    queued: usize,
    turns: (u64, bool),
    /// The lemmas worth working on, with their offsets, at some outlook of the tree.
    wanted: Option<(u64, Vec<(LemmaId, Cost)>)>,
    /// The goal being worked for, and how many nodes there were when that began.
    begun: Option<(GoalId, usize)>,
    /// How many expressions the process may come to hold. What earlier searches left does not count against this one.
    expression_ceiling: usize,
}

impl Agenda {
    /// The goal that the search is now working for.
    pub fn target(&self, tree: &Tree) -> Option<GoalId> {
        let is_due = |lemma: &LemmaId| self.stale || tree[*lemma].stop.is_none();
        // Those above the one that it is working for were left already.
        let first = self.begun.filter(|_| !self.stale).map_or(0, |(goal, _)| tree[goal].lemma.0);
        let first_due = |end: usize| (first..end).map(LemmaId).find(is_due).map(|spec| tree[spec].root);
        match self.scope {
            Scope::File => first_due(tree.file().specs.len()),
            Scope::Spec(last) => first_due(tree.file().specs.len().min(last.0 + 1)),
            Scope::Subtree(goal) => is_due(&tree[goal].lemma).then_some(goal),
        }
    }

    /// Starts afresh, and says so, unless it is already working for this target.
    pub fn turn_to(&mut self, tree: &Tree, target: GoalId) -> bool {
        let is_new = self.stale || self.begun.is_none_or(|(current, _)| current != target);
        if is_new {
            // The specs of a file share one allowance.
            let goes_on = !self.stale && self.begun.is_some();
            let expression_ceiling =
                if goes_on { self.expression_ceiling } else { Expr::allocated() + MAX_NEW_EXPRESSIONS };
            let begun = Some((target, tree.nodes()));
            *self = Self { scope: self.scope, begun, expression_ceiling, ..Self::default() };
        }
        is_new
    }

    pub fn enqueue(&mut self, tree: &Tree, goal: GoalId) {
        if let Some(tactic) = tree.next_tactic(goal) {
            self.queues[tree[goal].lemma.0].push(Reverse((tree[goal].cost.saturating_add(tactic.cost()), goal)));
        }
    }

    /// Takes the cheapest goal that could still serve the target out of its queue.
    pub fn next_goal(
        &mut self,
        tree: &Tree,
        catalog: &Catalog,
        settings: &Settings,
        target: GoalId,
    ) -> Result<GoalId, Stop> {
        let seeks_alternatives = settings.all
            && match self.scope {
                Scope::File => true,
                Scope::Spec(spec) => tree[spec].root == target,
                Scope::Subtree(_) => false,
            };
        let outlook = Outlook { tree, catalog, target, seeks_alternatives };
        if let Some(stop) = self.limit_reached(&outlook, settings) {
            return Err(stop);
        }
        // Either changes what has to wait.
        let turns = (tree.setbacks(), tree[target].best.is_some());
        if std::mem::replace(&mut self.turns, turns) != turns {
            (self.queues, self.queued) = (Vec::new(), 0);
        }
        self.queues.resize_with(tree.lemmas().len(), BinaryHeap::new);
        // No other spec of the file is worked on for this one.
        let may_serve = |&goal: &GoalId| tree[goal].lemma == tree[target].lemma || !tree.is_stated(tree[goal].lemma);
        let unqueued = std::mem::replace(&mut self.queued, tree.goals().len())..self.queued;
        unqueued.map(GoalId).filter(may_serve).for_each(|goal| self.enqueue(tree, goal));
        self.wanted.take_if(|(seen, _)| *seen != tree.outlook());
        let (_, wanted) = self.wanted.get_or_insert_with(|| (tree.outlook(), outlook.wanted_lemmas()));
        let horizon = outlook.horizon();
        loop {
            let heads = wanted.iter().filter_map(|&(lemma, offset)| {
                let Reverse((cost, goal)) = *self.queues[lemma.0].peek()?;
                (cost.saturating_add(offset) <= horizon).then(|| (outlook.burden(lemma, offset), goal, cost))
            });
            let Some((_, goal, cost)) = heads.min() else {
                return Err(if tree[target].status == Status::Proved { Stop::Done } else { Stop::MovesRanOut });
            };
            self.queues[tree[goal].lemma.0].pop();
            let own = tree[goal].cost.saturating_add(tree.next_tactic(goal).map_or(0, Tactic::cost));
            if outlook.matters(goal, own) {
                let due = own.saturating_add(outlook.delay(goal));
                if due <= cost {
                    return Ok(goal);
                }
                self.queues[tree[goal].lemma.0].push(Reverse((due, goal)));
                continue;
            }
            self.answers.remove(&goal);
        }
    }

    fn limit_reached(
        &self,
        &Outlook { tree, target, seeks_alternatives, .. }: &Outlook,
        settings: &Settings,
    ) -> Option<Stop> {
        let owner = &tree[tree[target].lemma];
        let before = self.begun.map_or(0, |(_, before)| before);
        let added = tree.nodes() - before;
        // A spec may take half of what is left, so hopeless ones leave room for those after them.
        let allowance = settings.max_nodes.saturating_sub(before / 2);
        let is_proved = |name| tree.lemma_named(name).is_some_and(|lemma| tree.status(lemma) == Status::Proved);
        match tree[target].status {
            Status::Proved if !seeks_alternatives || owner.effort > EFFORT_FOR_ALTERNATIVES => Some(Stop::Done),
            Status::Failed => Some(Stop::MovesRanOut),
            _ if owner.elapsed >= settings.search_time(tree, target) => Some(Stop::TimeLimit),
            _ if added >= allowance => Some(Stop::MemoryLimit),
            _ if owner.effort.is_multiple_of(64) && Expr::allocated() > self.expression_ceiling => {
                Some(Stop::MemoryLimit)
            }
            _ if owner.spec.ensures.has_call() || owner.spec.requires.has_call() => owner
                .spec
                .mentioned_functions()
                .any(|function| !is_proved(function.spec))
                .then_some(Stop::MissingFunction),
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::parse_file;

    #[test]
    fn a_spent_allowance_of_expressions_lasts_until_the_search_starts_again() {
        let file =
            parse_file("spec A[n: Nat] -> k: Nat ensures k = n  spec B[n: Nat] -> k: Nat ensures n < k").unwrap();
        let (settings, mut catalog) = (Settings::default(), Catalog::new(&file.theory));
        let tree = Tree::new(file, settings.disabled).unwrap();
        catalog.follow(&tree);
        let next = |agenda: &mut Agenda, target| {
            agenda.turn_to(&tree, target);
            agenda.next_goal(&tree, &catalog, &settings, target)
        };
        let (mut agenda, [first, second]) = (Agenda::default(), [0, 1].map(GoalId));
        assert_eq!(next(&mut agenda, first), Ok(first));
        assert!(agenda.expression_ceiling > MAX_NEW_EXPRESSIONS);
        agenda.expression_ceiling = 0;
        assert_eq!([first, second].map(|target| next(&mut agenda, target)), [Err(Stop::MemoryLimit); 2]);
        agenda.stale = true;
        assert_eq!(next(&mut agenda, second), Ok(second));
    }
}
