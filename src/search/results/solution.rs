//! Picks whole proofs out of the tree, and has the kernel make theorems of them.

use std::rc::Rc;
use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::algorithm::{self, Definition, RewriteRule};
use crate::deadline;
use crate::kernel::{Proof, Theorem};
use crate::logic::{Expr, Name, Op, Role};
use crate::search::tree::{GoalId, LemmaId, MoveId, Rank, Status, Tree};

/// One proof of a lemma, completed with the best auxiliaries known.
#[derive(Clone, Debug)]
pub struct Solution {
    pub theorem: Arc<Theorem>,
    /// Its moves in the lemma's own tree, each before those of its subgoals.
    pub moves: Vec<MoveId>,
}

/// Which algorithm every spec of the file stands for, when it is run and when another one calls it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pick {
    /// The one at this place in its list, from 0. A spec that has too few lends others its first.
    Place(usize),
    Cheapest,
}

/// A move with a choice for each of its subgoals.
struct Choice {
    id: MoveId,
    below: Vec<Rc<Choice>>,
    size: u64,
}

/// Candidates drawn for each solution wanted, since different proofs may give the same rules.
const SURPLUS: usize = 3;
/// What is cut short when time runs out. The first proof of a lemma never is.
const LISTING: &str = "listing the alternatives";

impl Tree {
    /// Proofs that differ in the lemma's own rules, simplest first.
    pub fn solutions(&self, lemma: LemmaId, max: usize) -> Vec<Solution> {
        let mut shelf = Shelf::new(max);
        shelf.stock_from(self, lemma, self.simplest(self[lemma].root, shelf.drawn()));
        shelf.listing(self, lemma)
    }

    /// The proof of a lemma that others use as their auxiliary.
    pub fn best_solution(&self, lemma: LemmaId) -> Option<Solution> {
        self.solution_beside(lemma, None)
    }

    /// The same, in which the functions that `chosen` defines keep their meaning.
    pub fn solution_beside(&self, lemma: LemmaId, chosen: Option<&Arc<Theorem>>) -> Option<Solution> {
        let mut shelf = Shelf::new(1);
        shelf.stock(self, lemma);
        let mut picker = Picker::new(self, &shelf, Pick::Place(0));
        for theorem in chosen.into_iter().flat_map(|chosen| chosen.lemmas().iter().chain([chosen])) {
            picker.theorems.extend(self.lemma_named(theorem.spec().name).map(|id| (id, Some(theorem.clone()))));
        }
        picker.solution(lemma)
    }

    /// The best proof of its lemma that takes this move.
    pub fn solution_through(&self, id: MoveId) -> Option<Solution> {
        let route = [id].into_iter().chain(self.path(self[id].parent)).collect_vec();
        let (lemma, mut shelf) = (self[self[id].parent].lemma, Shelf::new(1));
        shelf.stock_from(self, lemma, vec![self.best(self[lemma].root, &route)?]);
        shelf.listing(self, lemma).pop()
    }

    fn best(&self, goal: GoalId, route: &[MoveId]) -> Option<Rc<Choice>> {
        let id = route.iter().copied().find(|&id| self[id].parent == goal).or(self[goal].best.map(|(_, id)| id))?;
        let below = self[id].subgoals.iter().map(|&subgoal| self.best(subgoal, route)).collect::<Option<_>>()?;
        (self[id].status == Status::Proved).then(|| Rc::new(Choice { id, below, size: 0 }))
    }

    fn simplest(&self, goal: GoalId, count: usize) -> Vec<Rc<Choice>> {
        deadline::checkpoint();
        let mut choices = Vec::new();
        for &id in self[goal].moves.iter().filter(|&&id| self[id].status == Status::Proved) {
            // A fact has no rules to keep simple, so its simplest proof is the one with the fewest steps to read.
            let is_fact = self[goal].sequent.spec().is_fact();
            let own = if is_fact { self[id].steps.len() as u64 } else { Rank::own_size(self, &self[id]).into() };
            let mut partial = vec![(own, Vec::new())];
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

    /// The lemmas that some moves of one proof, or its statement, use.
    fn needs(&self, moves: &[MoveId]) -> Vec<LemmaId> {
        let stated = moves.iter().take(1).flat_map(|&id| self[self[id].parent].sequent.spec().mentioned_functions());
        let used = moves.iter().flat_map(|&id| self[id].lemmas.iter().copied());
        used.chain(stated.filter_map(|function| self.lemma_named(function.spec))).collect()
    }

    fn proof(&self, choice: &Choice) -> Option<Proof> {
        let below = choice.below.iter().map(|below| self.proof(below)).collect::<Option<Vec<_>>>()?;
        self[choice.id].proof(below)
    }
}

impl Choice {
    fn moves(&self) -> Vec<MoveId> {
        let (mut moves, mut stack) = (Vec::new(), vec![self]);
        while let Some(choice) = stack.pop() {
            moves.push(choice.id);
            stack.extend(choice.below.iter().rev().map(Rc::as_ref));
        }
        moves
    }
}

/// Proofs set aside for good, so that further search cannot change what a function means.
pub struct Shelf {
    /// The most proofs kept of a spec of the file. An auxiliary has one.
    max: usize,
    /// Each is completed with the first proofs of its lemmas.
    proofs: FxHashMap<LemmaId, Vec<Solution>>,
}

impl Shelf {
    pub fn new(max: usize) -> Self {
        Self { max, proofs: FxHashMap::default() }
    }

    pub fn has(&self, lemma: LemmaId) -> bool {
        self.proofs.contains_key(&lemma)
    }

    /// Sets aside the proofs that a lemma has now, and those of all that they use, unless that was done before.
    pub fn stock(&mut self, tree: &Tree, lemma: LemmaId) {
        if !self.has(lemma) {
            self.stock_from(tree, lemma, self.choices(tree, lemma));
        }
    }

    /// What a lemma stands for under a pick.
    pub fn solution(&self, tree: &Tree, lemma: LemmaId, pick: Pick) -> Option<Solution> {
        Picker::new(tree, self, pick).solution(lemma)
    }

    /// Each of a lemma's proofs, as the pick of its place completes it.
    pub fn listing(&self, tree: &Tree, lemma: LemmaId) -> Vec<Solution> {
        let complete = |(place, proof)| Picker::new(tree, self, Pick::Place(place)).complete(proof);
        deadline::first_and_more(LISTING, self.proofs.get(&lemma).into_iter().flatten().enumerate().map_while(complete))
    }

    /// The start of the listing, as far as there is time to work out its rules.
    pub fn algorithms(&self, tree: &Tree, lemma: LemmaId, max: usize) -> Vec<Solution> {
        let listed = self.listing(tree, lemma).into_iter().take(max);
        deadline::first_and_more(LISTING, listed.inspect(|solution| drop(solution.theorem.algorithm())))
    }

    fn drawn(&self) -> usize {
        self.max.saturating_mul(SURPLUS).min(30_000)
    }

    fn choices(&self, tree: &Tree, lemma: LemmaId) -> Vec<Rc<Choice>> {
        let root = tree[lemma].root;
        if tree.is_stated(lemma) {
            // A lone proof is soon drawn, and must not depend on the clock.
            let many = (self.max > 1).then(|| deadline::optional(LISTING, || tree.simplest(root, self.drawn())));
            many.flatten().unwrap_or_else(|| tree.simplest(root, SURPLUS))
        } else {
            tree.best(root, &[]).into_iter().collect()
        }
    }

    /// Lemmas are done deepest first from a stack, as their chain may be long.
    fn stock_from(&mut self, tree: &Tree, lemma: LemmaId, choices: Vec<Rc<Choice>>) {
        let task = |lemma, choices: Vec<Rc<Choice>>| {
            let needs = choices.iter().flat_map(|choice| tree.needs(&choice.moves())).unique().collect_vec();
            (lemma, choices, needs)
        };
        let (mut stack, mut seen) = (vec![task(lemma, choices)], FxHashSet::from_iter([lemma]));
        while let Some((lemma, choices, needs)) = stack.last_mut() {
            match needs.pop() {
                Some(need) if self.has(need) || !seen.insert(need) => {}
                Some(need) => stack.push(task(need, self.choices(tree, need))),
                None => {
                    let proofs = self.distinct(tree, choices);
                    self.proofs.extend((!proofs.is_empty()).then_some((*lemma, proofs)));
                    stack.pop();
                }
            }
        }
    }

    fn distinct(&self, tree: &Tree, choices: &[Rc<Choice>]) -> Vec<Solution> {
        let first = |name| Some(self.proofs.get(&tree.lemma_named(name)?)?[0].theorem.clone());
        let solutions = choices.iter().filter_map(|choice| {
            Some(Solution { theorem: Theorem::new(tree.proof(choice)?, first).ok()?, moves: choice.moves() })
        });
        // A lone proof needs no comparing, which would cost as much as making it.
        if choices.len() == 1 {
            return solutions.take(self.max).collect();
        }
        // What recurses as an earlier one does, and is no faster, only joins the results in a clumsier way.
        let mut fastest = FxHashMap::default();
        let is_news = |solution: &Solution| {
            let Some(calls) = recursion(&solution.theorem) else { return true };
            let bound = solution.theorem.bound();
            let slowness = (bound.is_none(), bound);
            let is_faster = fastest.get(&calls).is_none_or(|&earlier| slowness < earlier);
            if is_faster {
                fastest.insert(calls, slowness);
            }
            is_faster
        };
        let different = solutions.unique_by(|solution| fingerprint(solution.theorem.definition()));
        deadline::first_and_more(LISTING, different.filter(is_news).take(self.max))
    }
}

/// Gives each lemma on a shelf the one theorem that it has under a pick.
struct Picker<'a> {
    tree: &'a Tree,
    shelf: &'a Shelf,
    pick: Pick,
    theorems: FxHashMap<LemmaId, Option<Arc<Theorem>>>,
}

impl<'a> Picker<'a> {
    fn new(tree: &'a Tree, shelf: &'a Shelf, pick: Pick) -> Self {
        Self { tree, shelf, pick, theorems: FxHashMap::default() }
    }

    fn solution(&mut self, lemma: LemmaId) -> Option<Solution> {
        match (self.shelf.proofs.get(&lemma)?.as_slice(), self.pick) {
            ([only], _) => self.complete(only),
            (proofs, Pick::Place(place)) => self.complete(proofs.get(place).unwrap_or(&proofs[0])),
            (proofs, Pick::Cheapest) => {
                let completed = proofs.iter().filter_map(|proof| self.complete(proof));
                let extracted = completed.map(|solution| (solution.theorem.algorithm(), solution));
                let (algorithms, mut solutions): (Vec<_>, Vec<_>) =
                    deadline::first_and_more(LISTING, extracted).into_iter().unzip();
                Some(solutions.swap_remove(algorithm::cheapest(&algorithms)?))
            }
        }
    }

    /// A proof from the shelf, on top of the picked proofs of its lemmas.
    fn complete(&mut self, shelved: &Solution) -> Option<Solution> {
        let mut is_unchanged = true;
        for need in self.tree.needs(&shelved.moves) {
            if !self.theorems.contains_key(&need) {
                self.theorems.insert(need, None);
                let theorem = deadline::whole(|| self.solution(need)).map(|solution| solution.theorem);
                self.theorems.insert(need, theorem);
            }
            let first = self.shelf.proofs.get(&need).map(|proofs| Arc::as_ptr(&proofs[0].theorem));
            is_unchanged &= self.theorems[&need].as_ref().map(Arc::as_ptr) == first;
        }
        if is_unchanged {
            return Some(shelved.clone());
        }
        let picked = |name| self.theorems.get(&self.tree.lemma_named(name)?)?.clone();
        let theorem = Theorem::new(shelved.theorem.proof().clone(), picked).ok()?;
        Some(Solution { theorem, moves: shelved.moves.clone() })
    }
}

/// A rule's left side with its guards, and its result, without the names of their variables.
fn anonymous(rule: RewriteRule) -> (Expr, Expr) {
    let number = |(n, old): (usize, Expr)| (old, Expr::var(Name::new(&n.to_string()), old.sort(), Role::Plain));
    let pairs = rule.head().variables().into_iter().enumerate().map(number).collect_vec();
    (
        Expr::new(Op::And, [rule.head()].into_iter().chain(rule.guards)).substitute(&pairs),
        rule.result.substitute(&pairs),
    )
}

/// The recursive calls of each rule, if other functions join the results of several.
fn recursion(theorem: &Theorem) -> Option<Vec<(Expr, Vec<Expr>)>> {
    let is_own = |part: &Expr| matches!(part.op(), Op::Call(function) if function.spec == theorem.spec().name);
    let calls = |(case, result): (Expr, Expr)| (case, result.subterms().filter(is_own).sorted().dedup().collect_vec());
    let rules = theorem.definition().rules().into_iter().map(anonymous).map(calls).sorted().collect_vec();
    (theorem.spec().outputs.len() == 1 && rules.iter().any(|(_, calls)| calls.len() > 1)).then_some(rules)
}

/// A term in prefix form, with each function's arguments in a fixed order, so that mirror images are one.
fn unordered(term: Expr) -> Vec<Op> {
    [term.op()].into_iter().chain(term.args().iter().map(|&arg| unordered(arg)).sorted().flatten()).collect()
}

/// A definition's rules in no order.
fn fingerprint(definition: &Definition) -> Vec<(Expr, Vec<Op>)> {
    let parts = |(case, result): (Expr, Expr)| (case, unordered(result));
    definition.rules().into_iter().map(anonymous).map(parts).sorted().collect()
}
