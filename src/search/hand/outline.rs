//! A user's own steps, as what is to be written into the spec file.

use crate::export::spec::{Entry, Outline};
use crate::kernel::Theorem;
use crate::search::tree::{GoalId, LemmaId, MoveId, Presence, Tactic, Tree};

impl Tree {
    /// The steps by hand in a statement, after the lemmas that they use and the file lacks. None if it has no such step.
    pub fn typed_entries(&self, statement: LemmaId) -> Vec<Entry> {
        let mut entries = Vec::new();
        self.steered_move(self[statement].root).into_iter().for_each(|_| self.enter(statement, &mut entries));
        entries
    }

    fn enter(&self, lemma: LemmaId, entries: &mut Vec<Entry>) {
        let outline = self.outline(self[lemma].root);
        let nodes = outline.iter().flat_map(Outline::nodes);
        let used = nodes.filter_map(|node| self.lemma_named(node.inference.step().action.callee()?.name));
        for used in used.filter(|&used| used != lemma && !self.file().places.contains_key(&self[used].spec.name)) {
            match self.best_solution(used) {
                _ if entries.iter().any(|entry| entry.spec == self[used].spec) => {}
                Some(solution) => entries.extend(self.new_entries(&solution.theorem)),
                None => self.enter(used, entries),
            }
        }
        entries.push(Entry { spec: self[lemma].spec.clone(), outline });
    }

    /// That of a theorem, after those of its lemmas that the file lacks.
    pub fn new_entries(&self, theorem: &Theorem) -> Vec<Entry> {
        let is_new =
            |entry: &Entry| entry.spec == *theorem.spec() || !self.file().places.contains_key(&entry.spec.name);
        Entry::with_lemmas(theorem).into_iter().filter(is_new).collect()
    }

    /// The latest move of a goal that is by hand, or has one below it.
    fn steered_move(&self, goal: GoalId) -> Option<MoveId> {
        let is_steered =
            |id: MoveId| self[id].by_hand || self[id].subgoals.iter().any(|&below| self.steered_move(below).is_some());
        self[goal].moves.iter().copied().rfind(|&id| self[id].presence == Presence::Active && is_steered(id))
    }

    fn outline(&self, goal: GoalId) -> Option<Outline> {
        // What the file's own `by` says is kept too, since that will be replaced.
        let planned = || {
            self[goal]
                .moves
                .iter()
                .copied()
                .find(|&id| self[id].tactic == Tactic::Plan && self[id].presence == Presence::Active)
        };
        let this = &self[self.steered_move(goal).or_else(planned)?];
        let (below, is_wanted) = (
            this.subgoals.iter().map(|&below| self.outline(below)).collect(),
            this.by_hand && this.tactic == Tactic::Fact,
        );
        this.steps
            .iter()
            .rfold(below, |below, step| vec![Some(Outline { inference: step.clone(), is_wanted, below })])
            .pop()?
    }
}
