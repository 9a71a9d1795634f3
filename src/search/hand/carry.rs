//! Makes the moves of one workspace again in another, whose file has changed. The kernel checks each anew.

use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Refusal;
use crate::kernel::{Action, Inference, Rejection, Step};
use crate::logic::{Expr, Op, Spec};
use crate::search::probe::Probe;
use crate::search::schedule::Workspace;
use crate::search::tree::{GoalId, LemmaId, MoveId, Presence, Proposal, Tree};

/// Where each node of the old tree is in the new one.
#[derive(Default)]
pub struct Carried {
    pub goals: FxHashMap<GoalId, GoalId>,
    pub moves: FxHashMap<MoveId, MoveId>,
    /// The moves whose goal is still there, but which do not apply to it.
    pub refused: FxHashMap<MoveId, Refusal>,
}

/// Each old variable of a lemma with the one in its place.
type Renaming = Vec<(Expr, Expr)>;

impl Tree {
    /// Some moves, with all that lead to them and to some goals, and with the best proofs of what those need.
    fn closure(&self, moves: &[MoveId], goals: &[GoalId]) -> FxHashSet<MoveId> {
        let mut kept: FxHashSet<MoveId> = moves.iter().copied().collect();
        let mut reached = moves.iter().map(|&id| self[id].parent).chain(goals.iter().copied()).collect_vec();
        while let Some(goal) = reached.pop() {
            let lemma = self[goal].lemma;
            let users = self[lemma].users.iter().copied().filter(|_| !self.is_stated(lemma));
            let user = || users.min_by_key(|id| (!kept.contains(id), self[*id].presence != Presence::Active));
            if let Some(above) = self[goal].parent.or_else(user).filter(|&above| kept.insert(above)) {
                reached.push(self[above].parent);
            }
        }
        let needs =
            |id: MoveId| self[id].subgoals.iter().copied().chain(self[id].lemmas.iter().map(|&lemma| self[lemma].root));
        let mut needed = kept.iter().flat_map(|&id| needs(id)).chain(goals.iter().copied()).collect_vec();
        while let Some(goal) = needed.pop() {
            needed.extend(self[goal].best.map(|(_, id)| id).filter(|&id| kept.insert(id)).into_iter().flat_map(needs));
        }
        kept
    }

    /// The lemma that takes the place of another tree's.
    fn namesake(&self, other: &Tree, lemma: LemmaId) -> Option<LemmaId> {
        self.lemma_named(other[lemma].spec.name)
    }
}

impl Workspace {
    /// Brings over some moves and goals, and the proofs of the specs that are stated as before.
    pub fn carry_from(&mut self, old: &Tree, moves: &[MoveId], goals: &[GoalId]) -> Carried {
        let mut lemmas = self.specs().filter_map(|new| Some((old.namesake(self, new)?, new))).collect_vec();
        let unchanged = lemmas.iter().filter(|&&(from, to)| old[from].spec == self[to].spec);
        let proved = unchanged.map(|&(from, _)| old[from].root).filter(|&root| old[root].best.is_some());
        let kept = old.closure(moves, &proved.chain(goals.iter().copied()).collect_vec());
        let mut carried = Carried::default();
        // From the top of the file, so that the cost of what a spec calls is known.
        lemmas.reverse();
        while let Some((from, to)) = lemmas.pop() {
            // A proof that was found under another `by`, or under none, need not follow this one.
            let [before, plan] = [old, &**self].map(|tree| tree.file().plans.get(&old[from].spec.name));
            if carried.goals.contains_key(&old[from].root) || (plan.is_some() && plan != before) {
                continue;
            }
            let (renaming, mut work) = (renaming(old, from, self, to), vec![(old[from].root, self[to].root)]);
            while let Some((from, to)) = work.pop() {
                carried.goals.insert(from, to);
                for &id in old[from].moves.iter().filter(|id| kept.contains(id)) {
                    match self.repeat(old, id, to, &renaming) {
                        Ok(new) => {
                            carried.moves.insert(id, new);
                            work.extend(old[id].subgoals.iter().copied().zip(self[new].subgoals.iter().copied()));
                            lemmas.extend(old[id].lemmas.iter().filter_map(|&l| Some((l, self.namesake(old, l)?))));
                        }
                        Err(refusal) => drop(carried.refused.insert(id, refusal)),
                    }
                }
            }
        }
        carried
    }

    fn repeat(&mut self, old: &Tree, id: MoveId, goal: GoalId, renaming: &Renaming) -> Result<MoveId, Refusal> {
        let (this, mut probe) = (&old[id], self.probe());
        let actions = this.steps.iter().map(|step| self.adapted(&step.step().action, renaming)).collect_vec();
        let only_rephrases = |action: &Action| matches!(action, Action::Restate { .. } | Action::Derive { .. });
        let has_substance = !actions.iter().all(only_rephrases);
        let callees = actions.iter().filter_map(Action::callee).cloned().collect_vec();
        let mut steps: Vec<Arc<Inference>> = Vec::new();
        for (step, action) in this.steps.iter().zip(actions) {
            let (may_go, concludes) = (has_substance && only_rephrases(&action), action == Action::Conclude);
            let step = Step { rule: step.step().rule, action };
            match self.repeat_step(goal, &steps, step, &callees, &mut probe) {
                Ok(step) => steps.push(step),
                Err(_) if may_go => {}
                // The witness may still be right, and only its proof be lacking.
                Err(refusal) if concludes && this.by_hand && !steps.is_empty() && !refusal.is_certain() => {}
                Err(refusal) => return Err(refusal),
            }
        }
        let proposal = Proposal { tactic: this.tactic, cost: this.cost, steps };
        if let Some(existing) = self.existing(goal, &proposal) {
            return Ok(existing);
        }
        let new = self.attach(goal, proposal, this.by_hand).map_err(Refusal::Rejected)?;
        self.set_presence(new, this.presence);
        Ok(new)
    }

    fn repeat_step(
        &self,
        goal: GoalId,
        before: &[Arc<Inference>],
        step: Step,
        callees: &[Arc<Spec>],
        probe: &mut Probe,
    ) -> Result<Arc<Inference>, Refusal> {
        let sequent = before.last().and_then(|last| last.premises().first()).unwrap_or(&self[goal].sequent);
        // The kernel takes any call in a formula for an opaque term, but a saved state could not name a stale one.
        for part in expressions(&step.action).into_iter().flat_map(Expr::subterms) {
            let Op::Call(function) = part.op() else { continue };
            let stated = self.lemma_named(function.spec).map(|lemma| &self[lemma].spec);
            let fits = |spec: &Arc<Spec>| {
                spec.inputs.iter().map(|input| input.sort()).eq(part.args().iter().map(|arg| arg.sort()))
                    && spec.results(part.args()).contains(&part)
            };
            if !stated.into_iter().chain(callees).any(fits) {
                return Err(Rejection::WrongArguments(function.name).into());
            }
        }
        let inference = Inference::new(sequent, step)?;
        inference.verify().map_err(|rejection| Refusal::explaining(probe, sequent, rejection))?;
        Ok(inference)
    }

    /// With the new names of variables, and the new statements of specs.
    fn adapted(&self, action: &Action, renaming: &Renaming) -> Action {
        let one = |expr: &Expr| expr.substitute(renaming);
        let all = |exprs: &[Expr]| exprs.iter().map(one).collect();
        let stated = |spec: &Arc<Spec>| {
            let lemma = self.lemma_named(spec.name).filter(|&lemma| self.is_stated(lemma));
            lemma.map_or(spec, |lemma| &self[lemma].spec).clone()
        };
        match action {
            Action::Cover { constant, patterns, measure } => {
                Action::Cover { constant: one(constant), patterns: patterns.clone(), measure: measure.clone() }
            }
            Action::Decide { guards } => Action::Decide { guards: all(guards) },
            Action::Call { callee, args } => Action::Call { callee: stated(callee), args: all(args) },
            Action::Recall { fact } => Action::Recall { fact: stated(fact) },
            Action::Derive { fact } => Action::Derive { fact: one(fact) },
            Action::Restate { goal } => Action::Restate { goal: one(goal) },
            Action::Solve { bindings } => {
                Action::Solve { bindings: bindings.iter().map(|(meta, term)| (one(meta), one(term))).collect() }
            }
            Action::Split { goals } => Action::Split { goals: all(goals) },
            Action::Fix { .. } | Action::Conclude | Action::Absurd => action.clone(),
        }
    }
}

fn expressions(action: &Action) -> Vec<Expr> {
    match action {
        Action::Cover { constant: one, .. } | Action::Derive { fact: one } | Action::Restate { goal: one } => {
            vec![*one]
        }
        Action::Decide { guards: all } | Action::Split { goals: all } => all.clone(),
        Action::Call { callee, args } => [&args[..], &[callee.requires, callee.ensures]].concat(),
        Action::Solve { bindings } => bindings.iter().map(|&(_, term)| term).collect(),
        Action::Recall { .. } | Action::Fix { .. } | Action::Conclude | Action::Absurd => Vec::new(),
    }
}

/// A variable that is gone is taken to be the new one at its place.
fn renaming(old: &Tree, from: LemmaId, new: &Tree, to: LemmaId) -> Renaming {
    let (old, new) = (&old[old[from].root].sequent, &new[new[to].root].sequent);
    let lists = [(old.arguments(), new.arguments()), (old.witnesses(), new.witnesses())];
    let pairs = lists.into_iter().flat_map(|(before, after)| {
        let places = before.iter().copied().zip(after.iter().copied());
        places.filter(|(was, is)| was.sort() == is.sort() && !after.contains(was) && !before.contains(is))
    });
    pairs.collect()
}
