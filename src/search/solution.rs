//! Picks whole proofs out of the tree, and has the kernel make theorems of them.

use std::rc::Rc;
use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::rank::Rank;
use super::{GoalId, LemmaId, MoveId, Status, Workspace};
use crate::algorithm::{Definition, RewriteRule};
use crate::kernel::{Proof, Theorem};
use crate::logic::{Expr, Name, Op, Role};

/// One proof of a lemma, completed with the best auxiliaries known.
#[derive(Clone, Debug)]
pub struct Solution {
    pub theorem: Arc<Theorem>,
    /// Its moves in the lemma's own tree, each before those of its subgoals.
    pub moves: Vec<MoveId>,
}

/// A move with a choice for each of its subgoals.
struct Choice {
    id: MoveId,
    below: Vec<Rc<Choice>>,
    size: u64,
}

/// Candidates drawn for each solution wanted, since different proofs may give the same rules.
const SURPLUS: usize = 3;

impl Workspace {
    /// Proofs that differ in the lemma's own rules, simplest first.
    pub fn solutions(&self, lemma: LemmaId, max: usize) -> Vec<Solution> {
        let mut builder = Builder { workspace: self, theorems: FxHashMap::default() };
        let choices = self.simplest(self[lemma].root, max.saturating_mul(SURPLUS).min(30_000));
        let solutions = choices.iter().filter_map(|choice| builder.solution(choice));
        solutions.unique_by(|solution| fingerprint(solution.theorem.definition())).take(max).collect()
    }

    /// The proof of a lemma that others use as their auxiliary.
    pub fn best_solution(&self, lemma: LemmaId) -> Option<Solution> {
        self.solution_through(self[self[lemma].root].best?.1)
    }

    /// The best proof of its lemma that takes this move.
    pub fn solution_through(&self, id: MoveId) -> Option<Solution> {
        let route = [id].into_iter().chain(self.path(self[id].parent)).collect_vec();
        let choice = self.best(self[self[self[id].parent].lemma].root, &route)?;
        Builder { workspace: self, theorems: FxHashMap::default() }.solution(&choice)
    }

    fn best(&self, goal: GoalId, route: &[MoveId]) -> Option<Rc<Choice>> {
        let id = route.iter().copied().find(|&id| self[id].parent == goal).or(self[goal].best.map(|(_, id)| id))?;
        let below = self[id].subgoals.iter().map(|&subgoal| self.best(subgoal, route)).collect::<Option<_>>()?;
        (self[id].status == Status::Proved).then(|| Rc::new(Choice { id, below, size: 0 }))
    }

    fn simplest(&self, goal: GoalId, count: usize) -> Vec<Rc<Choice>> {
        let mut choices = Vec::new();
        for &id in self[goal].moves.iter().filter(|&&id| self[id].status == Status::Proved) {
            let mut partial = vec![(u64::from(Rank::own_size(self, &self[id])), Vec::new())];
            for &subgoal in &self[id].subgoals {
                let options = self.simplest(subgoal, count);
                // Both are sorted, so a pair has at least as many smaller pairs as the product of its places.
                let pairs = partial.iter().enumerate().flat_map(|(place, (size, below))| {
                    options.iter().take(count / (place + 1)).map(move |option| (size + option.size, below, option))
                });
                let kept = pairs.sorted_by_key(|&(size, ..)| size).take(count);
                partial =
                    kept.map(|(size, below, option)| (size, [below, std::slice::from_ref(option)].concat())).collect();
            }
            choices.extend(partial.into_iter().map(|(size, below)| Rc::new(Choice { id, below, size })));
        }
        choices.sort_by_key(|choice| choice.size);
        choices.truncate(count);
        choices
    }
}

struct Builder<'a> {
    workspace: &'a Workspace,
    theorems: FxHashMap<LemmaId, Option<Arc<Theorem>>>,
}

impl Builder<'_> {
    fn solution(&mut self, choice: &Choice) -> Option<Solution> {
        let (mut moves, mut needed) = (Vec::new(), Vec::new());
        let proof = self.proof(choice, &mut moves)?;
        self.needs(&moves, &mut needed);
        // Lemmas are done deepest first from a stack, as their chain may be long.
        let mut waiting: FxHashMap<LemmaId, Option<Proof>> = FxHashMap::default();
        while let Some(&lemma) = needed.last() {
            if self.theorems.contains_key(&lemma) {
                needed.pop();
            } else if let Some(own) = waiting.remove(&lemma) {
                self.theorems.insert(lemma, own.and_then(|own| self.theorem(own)));
            } else {
                let (best, mut own_moves) = (self.workspace.best(self.workspace[lemma].root, &[]), Vec::new());
                waiting.insert(lemma, best.and_then(|best| self.proof(&best, &mut own_moves)));
                self.needs(&own_moves, &mut needed);
            }
        }
        Some(Solution { theorem: self.theorem(proof)?, moves })
    }

    /// Adds the lemmas that are not yet done among those that some moves, or their statement, use.
    fn needs(&self, moves: &[MoveId], needed: &mut Vec<LemmaId>) {
        let workspace = self.workspace;
        let stated = moves
            .first()
            .into_iter()
            .flat_map(|&id| workspace[workspace[id].parent].sequent.spec().mentioned_functions());
        let used = moves.iter().flat_map(|&id| workspace[id].lemmas.iter().copied());
        needed.extend(
            used.chain(stated.filter_map(|f| workspace.lemma_named(f.spec))).filter(|l| !self.theorems.contains_key(l)),
        );
    }

    fn theorem(&self, proof: Proof) -> Option<Arc<Theorem>> {
        Theorem::new(proof, |name| self.theorems.get(&self.workspace.lemma_named(name)?)?.clone()).ok()
    }

    fn proof(&self, choice: &Choice, moves: &mut Vec<MoveId>) -> Option<Proof> {
        moves.push(choice.id);
        let below = choice.below.iter().map(|below| self.proof(below, moves)).collect::<Option<Vec<_>>>()?;
        let mut steps = self.workspace[choice.id].steps.iter().rev();
        steps.try_fold(below, |below, step| Some(vec![Proof::new(step.clone(), below).ok()?]))?.pop()
    }
}

/// A definition's rules, without their order or the names of their variables.
fn fingerprint(definition: &Definition) -> Vec<Expr> {
    let anonymous = |rule: RewriteRule| {
        let number = |(n, old): (usize, Expr)| (old, Expr::var(Name::new(&n.to_string()), old.sort(), Role::Plain));
        let pairs = rule.head().variables().into_iter().enumerate().map(number).collect_vec();
        Expr::new(Op::And, [rule.head(), rule.result].into_iter().chain(rule.guards)).substitute(&pairs)
    };
    definition.rules().into_iter().map(anonymous).sorted().collect()
}
