//! What a user says after `by`: as much of an algorithm or a proof as they know.
//!
//! A plan only tells the search which steps to propose. The kernel never sees one.

use super::{Expr, Name};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Plan {
    /// Those of the statement and of its auxiliaries, as written. The first that applies is taken.
    pub rules: Vec<PlanRule>,
    pub auxiliaries: Vec<Auxiliary>,
}

/// `head[patterns] = result if guard using hints`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PlanRule {
    /// A function of the spec, the lemma itself, or the symbol of an auxiliary.
    pub head: Name,
    pub patterns: Vec<Expr>,
    /// Each `?` in it is a metavariable. A lemma's rule has none.
    pub result: Option<Expr>,
    pub guard: Expr,
    pub hints: Vec<Hint>,
}

/// An item after `using`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Hint {
    /// A lemma or a spec, at these arguments.
    Instance(Name, Vec<Expr>),
    /// To be proved first.
    Formula(Expr),
}

/// A function that has rules and no spec. Its rules are also a definition of the theory, about which the search can
/// prove whatever facts it needs, and which an invented lemma computes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Auxiliary {
    /// As the user wrote it, and as the algorithm has it.
    pub name: Name,
    /// That of the definition, which is the same with a prime.
    pub symbol: Name,
}

impl PlanRule {
    /// All but its patterns.
    pub fn expressions(&self) -> impl Iterator<Item = Expr> {
        let hinted = self.hints.iter().flat_map(|hint| match hint {
            Hint::Instance(_, args) => &args[..],
            Hint::Formula(formula) => std::slice::from_ref(formula),
        });
        self.result.into_iter().chain([self.guard]).chain(hinted.copied())
    }
}

impl Plan {
    pub fn rules_for(&self, head: Name) -> impl Iterator<Item = &PlanRule> {
        self.rules.iter().filter(move |rule| rule.head == head)
    }

    pub fn auxiliary(&self, symbol: Name) -> Option<Auxiliary> {
        self.auxiliaries.iter().copied().find(|auxiliary| auxiliary.symbol == symbol)
    }
}
