//! Proof steps as data.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::logic::{Expr, Spec};

/// What a step does, and the name that the paper has for doing so.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    pub rule: Rule,
    pub action: Action,
}

/// A well-founded order on calls: groups of input positions, compared lexicographically by the
/// total extent of each group. Strict inclusion of multisets, the paper's order, makes a size fall.
pub type Measure = Vec<Vec<usize>>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Action {
    /// One case for each pattern of a constant, or of any term once the sequent is settled. A proof's first
    /// split may choose its measure; otherwise that is the total extent of the data and numbers.
    Cover { constant: Expr, patterns: Vec<Expr>, measure: Option<Measure> },
    /// One case for each guard. Exactly one must hold.
    Decide { guards: Vec<Expr> },
    /// Assumes what `callee` ensures on `args`; by induction, if it is the spec being proved.
    /// A fact computes nothing, so it takes any terms, and is assumed as `requires implies ensures`.
    /// With metavariables among `args`, the call's conditions are added to the goal.
    Call { callee: Arc<Spec>, args: Vec<Expr> },
    /// From here on, unfolds a predicate by a fact of the form `P[patterns] iff formula`.
    Recall { fact: Arc<Spec> },
    /// Assumes something that follows from the assumptions.
    Derive { fact: Expr },
    /// Replaces the goal by one from which it follows.
    Restate { goal: Expr },
    /// Gives metavariables their values, which may hold further metavariables.
    Solve { bindings: Vec<(Expr, Expr)> },
    /// At a settled sequent: one premise for each of some goals, from which together the old one follows.
    Split { goals: Vec<Expr> },
    /// At a settled sequent: replaces a goal `forall x (F)` by `F` of a new constant.
    Fix { constant: Expr },
    /// The goal follows from the assumptions.
    Conclude,
    /// The assumptions contradict each other.
    Absurd,
}

/// The paper's inference rules and strategies, and the few steps that it leaves unnamed.
/// A rule only labels a step. These names are part of the saved format.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Rule {
    Forward,
    Backward,
    ReduceComposite,
    SolveMetavariable,
    ExpandMultiset,
    CompressMultiset,
    UseEquivalence,
    TwoConstants,
    CoverSet,
    CoverMetavariable,
    DivideAndConquer,
    Induction,
    Cascading,
    PairMultisets,
    Split,
    SplitGoalEquation,
    KnownFunction,
    Test,
    Lemma,
    Conclude,
    Contradiction,
    Conjunction,
    Arbitrary,
}

impl Action {
    /// The spec whose theorem this relies on, which may be the one being proved.
    pub fn callee(&self) -> Option<&Arc<Spec>> {
        match self {
            Self::Call { callee, .. } | Self::Recall { fact: callee } => Some(callee),
            _ => None,
        }
    }
}

impl Step {
    /// Whether the label may stand on this kind of action.
    pub(super) fn is_well_labelled(&self, is_recursive: bool) -> bool {
        use Rule::*;
        let labels: &[Rule] = match self.action {
            Action::Cover { .. } => &[CoverSet, DivideAndConquer],
            Action::Decide { .. } => &[TwoConstants, Test, CoverMetavariable, DivideAndConquer],
            Action::Call { .. } if is_recursive => &[Induction],
            Action::Call { .. } => &[Cascading, KnownFunction, PairMultisets, Split, DivideAndConquer, Lemma],
            Action::Recall { .. } => &[Lemma],
            Action::Derive { .. } => &[Forward, ReduceComposite, UseEquivalence],
            Action::Restate { .. } => &[
                Backward,
                ReduceComposite,
                ExpandMultiset,
                CompressMultiset,
                UseEquivalence,
                PairMultisets,
                Split,
                SplitGoalEquation,
                DivideAndConquer,
            ],
            Action::Solve { .. } => &[SolveMetavariable, CoverMetavariable, Backward],
            Action::Split { .. } => &[Conjunction],
            Action::Fix { .. } => &[Arbitrary],
            Action::Conclude => &[Conclude],
            Action::Absurd => &[Contradiction],
        };
        labels.contains(&self.rule)
    }
}
