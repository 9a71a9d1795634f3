//! Why the kernel said no.

use std::fmt;

use crate::logic::{Bound, Expr, Name};

/// What an entailment is needed for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Coverage,
    Exclusion,
    Precondition,
    Termination,
    Fact,
    Restatement,
    Goal,
    Contradiction,
}

impl fmt::Display for Purpose {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Coverage => "the cases may miss an input",
            Self::Exclusion => "two cases may overlap",
            Self::Precondition => "the call may break its precondition",
            Self::Termination => "the recursion may not terminate",
            Self::Fact => "the new assumption is unfounded",
            Self::Restatement => "the new goal is too weak",
            Self::Goal => "the goal is not proved",
            Self::Contradiction => "the assumptions may be consistent",
        })
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Rejection {
    #[error("{0}: `{1}` does not follow from the assumptions")]
    NotEntailed(Purpose, Expr),
    #[error("the rule's name does not fit what the step does")]
    Mislabelled,
    #[error("`{0}` is ill-sorted")]
    IllSorted(Expr),
    #[error("`{0}` is not in scope")]
    OutOfScope(Expr),
    #[error("`{0}` is not a Skolem constant of this goal")]
    NotAConstant(Expr),
    #[error("`{0}` is not a pattern of new, distinct constants")]
    NotAPattern(Expr),
    #[error("no case covers `{0}`")]
    MissingCase(Expr),
    #[error("the cases `{0}` and `{1}` overlap")]
    OverlappingCases(Expr, Expr),
    #[error("the measure must name inputs, and come before every case and recursive call")]
    BadMeasure,
    #[error("`{0}` is not a test that an algorithm can make")]
    NotAGuard(Expr),
    #[error("`{0}` is not built from constants, constructors and justified calls")]
    NotComputable(Expr),
    #[error("cases cannot be split while a call on metavariables is still to be justified")]
    SplitUnderPromise,
    #[error("the arguments do not fit `{0}`")]
    WrongArguments(Name),
    #[error("`{0}` is not another fact of the form `P[patterns] iff formula`")]
    NotAnEquivalence(Name),
    #[error("`{0}` is not a metavariable")]
    NotAMetavariable(Expr),
    #[error("`{0}` still holds a metavariable")]
    Unsolved(Expr),
    #[error("the goal `{0}` does not begin with `forall`")]
    NotUniversal(Expr),
    #[error("the algorithm is not shown to stay within {wanted}{}", only_within(*.reached))]
    TooCostly { wanted: Bound, reached: Option<Bound> },
    #[error("the proof or one of its formulas is too large")]
    TooLarge,
    #[error("the statement of `{0}` is ill-formed")]
    IllFormedSpec(Name),
    #[error("the subproofs are not of the cases of this step")]
    WrongPremises,
    #[error("the proof does not start from the statement of `{0}`")]
    WrongStart(Name),
    #[error("`{0}` is used but not proved")]
    Unproved(Name),
    #[error("`{0}` names two different things in one proof")]
    NameClash(Name),
    #[error("the counterexample does not meet `requires`")]
    InvalidInput,
    #[error("the absence of an output for the counterexample is not established")]
    OutputNotExcluded,
}

fn only_within(reached: Option<Bound>) -> String {
    reached.map(|bound| format!(", only within {bound}")).unwrap_or_default()
}
