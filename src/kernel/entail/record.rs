//! The record of a refutation, from which another prover can retrace it. Nothing here bears on a verdict.

use crate::logic::Expr;

/// Each collection with some of its members that are known to differ.
pub type Tally = Vec<(Expr, Vec<Expr>)>;

/// What entailment did, in order. A branch is contradictory where it ends; unless its last event says
/// otherwise, that is by the order among its elements and their membership.
#[derive(Clone, Debug)]
pub enum Event {
    /// A formula, or its negation, has this normal form. Those of its parts were recorded before.
    Normalized {
        formula: Expr,
        positive: bool,
        form: Expr,
    },
    /// A term has this normal form.
    Evaluated {
        term: Expr,
        form: Expr,
    },
    /// The formula of the next event came to this one, by a definition or by a law of its relation.
    Reduced(Expr),
    /// The atom of the next event came to these cases of an `if`.
    Branched {
        condition: Expr,
        cases: Expr,
    },
    /// The branch has this formula or its negation, and now takes the normal form of that.
    Held(Expr, bool),
    Follows(Expr, Reason),
    Equal(Expr, Expr, Equality),
    /// A new element shows that a `forall`, an order or an equation fails.
    Witness {
        denied: Expr,
        witness: Expr,
    },
    /// A branch begins, which supposes this formula or its negation.
    Opened(Expr, bool),
    /// It was contradictory, so the opposite holds.
    Closed,
    /// The branch has this formula or its negation, which is plainly false there.
    Impossible(Expr, bool),
    /// The numbers of the branch have no solution.
    Miscounted(Count, Tally),
    /// Each part of the normal form of this claim has been shown.
    Shown(Expr),
}

#[derive(Clone, Debug)]
pub enum Reason {
    Assumption,
    /// What a `forall` or a multiset equation says of an element; of its witness, if it is denied.
    Instance {
        universal: Expr,
        element: Expr,
        positive: bool,
    },
    /// The witness of a denied multiset equation is in one of its sides.
    Difference {
        equation: Expr,
        witness: Expr,
    },
    /// The sides of this equation hold the same elements.
    SameElements(Expr),
    /// The other parts of this disjunction are plainly false.
    LastCase(Expr),
    /// This literal is recorded as equal to it.
    Rewritten(Expr),
    /// Its sides differ only in numbers that are recorded as equal.
    Congruence,
    FiniteCases,
    /// It has the normal forms of this atom and of its negation.
    Question(Expr),
}

/// Why two expressions are equal. What it relies on is recorded as equal before, or is plain on the branch.
#[derive(Clone, Debug)]
pub enum Equality {
    /// The second has the head of the first, on these arguments.
    Arguments(Vec<Expr>),
    /// The first equals one of these, that one the other, and the other the second.
    Through(Expr, Expr),
    Arithmetic(Tally),
}

#[derive(Clone, Copy, Debug)]
pub enum Count {
    Sizes,
    /// How often this element occurs.
    Multiplicities(Expr),
}

/// It is off unless it was made by `on`.
#[derive(Debug, Default)]
pub struct Record(Option<Vec<Event>>);

impl Record {
    pub fn on() -> Self {
        Self(Some(Vec::new()))
    }

    pub fn is_on(&self) -> bool {
        self.0.is_some()
    }

    pub fn note(&mut self, event: impl FnOnce() -> Event) {
        if let Some(events) = &mut self.0 {
            events.push(event());
        }
    }

    pub fn take(&mut self) -> Option<Vec<Event>> {
        self.0.take()
    }
}
