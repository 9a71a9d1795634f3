//! A guess at how fast a proof's algorithm is, by which auxiliaries are chosen.

use super::{LemmaId, Move, Tactic, Tree};
use crate::kernel::Action;
use crate::logic::{Expr, Spec};

/// Growth on a scale where a logarithm adds 1 and a linear factor adds 2.
pub type Growth = u32;

/// Lower is better, field by field.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    /// The growth of the slowest auxiliary.
    auxiliary: Growth,
    /// The most recursive calls on one branch.
    recursions: u32,
    /// The cost of all its moves, and of those of its lemmas.
    pub size: u32,
    halves: bool,
    /// Whether it, or an auxiliary, looks further into its input than one constructor.
    pub peeks: bool,
    /// The longest chain of lemmas below it.
    height: u32,
}

/// Well below the kernel's bound on chains of lemmas.
const MAX_HEIGHT: u32 = 40;

impl Tree {
    pub fn covers_a_part(&self, this: &Move) -> bool {
        let is_input = |constant: &Expr| self[this.parent].sequent.arguments().contains(constant);
        matches!(&this.steps[0].step().action, Action::Cover { constant, .. } if !is_input(constant))
    }

    /// Whether a lemma is proved, and not at the end of too long a chain to add to.
    pub fn can_build_on(&self, lemma: LemmaId) -> bool {
        self[self[lemma].root].best.is_some_and(|(rank, _)| rank.height < MAX_HEIGHT)
    }
}

impl Rank {
    /// For a move whose subgoals and lemmas are proved.
    pub fn of(tree: &Tree, this: &Move) -> Self {
        let halves = this.tactic == Tactic::DivideAndConquer;
        let mut rank = Self { size: Self::own_size(tree, this), halves, ..Self::default() };
        rank.peeks = this.tactic == Tactic::Emptiness || tree.covers_a_part(this);
        for (below, _) in this.subgoals.iter().filter_map(|&goal| tree[goal].best) {
            rank.auxiliary = rank.auxiliary.max(below.auxiliary);
            rank.recursions = rank.recursions.max(below.recursions);
            rank.size = rank.size.saturating_add(below.size);
            rank.halves |= below.halves;
            rank.peeks |= below.peeks;
            rank.height = rank.height.max(below.height);
        }
        for lemma in this.lemmas.iter().map(|&lemma| &tree[lemma]) {
            let best = tree[lemma.root].best.map(|(best, _)| best).unwrap_or_default();
            rank.height = rank.height.max(best.height + 1);
            rank.peeks |= best.peeks && !lemma.spec.is_fact();
            rank.auxiliary = rank.auxiliary.max(if lemma.spec.is_fact() { 0 } else { best.growth(&lemma.spec) });
        }
        let own = tree[tree[this.parent].lemma].spec.name;
        let callees = this.steps.iter().filter_map(|step| step.step().action.callee());
        rank.recursions += callees.filter(|callee| callee.name == own).count() as u32;
        rank
    }

    /// The size of a move with its lemmas, but without its subgoals.
    pub fn own_size(tree: &Tree, this: &Move) -> u32 {
        let lemmas = this.lemmas.iter().filter(|&&lemma| !tree.is_stated(lemma));
        let sizes = lemmas.filter_map(|&lemma| tree[tree[lemma].root].best).map(|(rank, _)| rank.size);
        // A cover of a part doubles the rules, and seldom changes the idea. An accumulator retells one.
        sizes.fold(
            this.cost.saturating_add(if tree.covers_a_part(this) || this.tactic == Tactic::Accumulate {
                30
            } else {
                1
            }),
            u32::saturating_add,
        )
    }

    /// The growth of an algorithm that takes this way.
    pub fn growth(self, spec: &Spec) -> Growth {
        let only_trees = spec.inputs.iter().all(|input| !input.sort().is_recursive() || input.sort().is_branching());
        match self.recursions {
            0 => self.auxiliary,
            1 if only_trees => self.auxiliary + 1,
            _ if self.halves => self.auxiliary.max(1) + 1,
            _ => self.auxiliary + 2,
        }
    }

    /// Whether looking for something faster is pointless: one pass, with no looping auxiliary.
    pub fn is_lean(self) -> bool {
        self.auxiliary == 0 && self.recursions <= 1 && !self.peeks
    }
}
