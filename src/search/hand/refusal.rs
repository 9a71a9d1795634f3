//! Why a step by hand cannot be made.

use itertools::Itertools;

use crate::kernel::{Purpose, Rejection, Sequent};
use crate::logic::Expr;
use crate::search::probe::{Probe, Valuation};
use crate::search::tree::AttachError;
use crate::syntax::{Diagnostic, Notation};

#[derive(Debug)]
pub enum Refusal {
    Unreadable(Diagnostic),
    /// With values that meet the assumptions and break the condition, if any were found.
    Unmet(Condition, Option<Valuation>),
    Rejected(AttachError),
    /// What to do instead.
    Misplaced(String),
}

/// What a step needs of the assumptions.
#[derive(Debug)]
pub enum Condition {
    Precondition {
        call: Expr,
        part: Expr,
    },
    /// The inputs whose sizes count are in groups, of which the first that changes must fall.
    Descent {
        call: Expr,
        caller: Expr,
        measure: Vec<Vec<Expr>>,
    },
    Other(Purpose, Expr),
}

impl From<Diagnostic> for Refusal {
    fn from(error: Diagnostic) -> Self {
        Self::Unreadable(error)
    }
}

impl From<Rejection> for Refusal {
    fn from(rejection: Rejection) -> Self {
        Self::Rejected(rejection.into())
    }
}

impl Refusal {
    /// Nothing if the claim follows. Of several parts that do not, it names one that values break.
    pub(super) fn unless_entailed(
        probe: &mut Probe,
        sequent: &Sequent,
        claim: Expr,
        condition: impl Fn(Expr) -> Condition,
    ) -> Option<Self> {
        let doubtful = claim.conjuncts().into_iter().filter(|&part| !sequent.context().entails(part)).collect_vec();
        let broken = doubtful.iter().find_map(|&part| Some((part, Some(probe.counterexample(sequent, part)?))));
        let (part, values) = broken.or(doubtful.first().map(|&part| (part, None)))?;
        Some(Self::Unmet(condition(part), values))
    }

    /// The kernel's word, with values where it is about a claim.
    pub(super) fn explaining(probe: &mut Probe, sequent: &Sequent, rejection: Rejection) -> Self {
        match rejection {
            Rejection::NotEntailed(purpose, claim) => {
                Self::Unmet(Condition::Other(purpose, claim), probe.counterexample(sequent, claim))
            }
            other => other.into(),
        }
    }

    /// Whether values show that no further step could mend it.
    pub(super) fn is_certain(&self) -> bool {
        !matches!(self, Self::Unmet(_, None))
    }

    /// One or two whole sentences.
    pub fn text(&self, notation: Notation) -> String {
        match self {
            Self::Unreadable(Diagnostic { message, help: None, .. }) => format!("Cannot read it: {message}."),
            Self::Unreadable(Diagnostic { message, help: Some(help), .. }) => {
                format!("Cannot read it: {message}; {help}{}", if help.ends_with('?') { "" } else { "." })
            }
            Self::Unmet(condition, Some(values)) => condition.broken(values, notation),
            Self::Unmet(condition, None) => {
                format!("{} No small example breaks it, so a lemma may be missing.", condition.unproved(notation))
            }
            Self::Rejected(AttachError::Rejected(Rejection::SplitUnderPromise)) => {
                "A call here is on metavariables, so :take must give them values before any cases.".to_owned()
            }
            Self::Rejected(error) => format!("The kernel refuses this step: {error}."),
            Self::Misplaced(advice) => advice.clone(),
        }
    }
}

impl Condition {
    fn broken(&self, values: &Valuation, notation: Notation) -> String {
        let show = |expr: &Expr| notation.expr(*expr);
        let telling = Valuation(values.0.iter().filter(|(term, _)| term.is_opaque()).cloned().collect());
        let example = telling.equations(notation).join(", ");
        let fails = if example.is_empty() { "is false".to_owned() } else { format!("fails for {example}") };
        match self {
            Self::Precondition { call, part } => format!("{} requires {}, which {fails}.", show(call), show(part)),
            Self::Descent { call, caller, measure } => {
                format!("{} is not smaller than {}: {}. That {fails}.", show(call), show(caller), falling(measure))
            }
            Self::Other(Purpose::Goal, part) => format!("The goal then needs {}, which {fails}.", show(part)),
            Self::Other(Purpose::Fact, part) => format!("{} does not follow: it {fails}.", show(part)),
            Self::Other(purpose, part) => {
                format!("The kernel refuses this step: {purpose}, as {} {fails}.", show(part))
            }
        }
    }

    fn unproved(&self, notation: Notation) -> String {
        let show = |expr: &Expr| notation.expr(*expr);
        match self {
            Self::Precondition { call, part } => {
                format!("{} requires {}, which the kernel cannot derive.", show(call), show(part))
            }
            Self::Descent { call, caller, measure } => {
                format!("{} is not shown to be smaller than {}: {}.", show(call), show(caller), falling(measure))
            }
            Self::Other(_, part) => format!("The kernel cannot derive {} from the assumptions.", show(part)),
        }
    }
}

fn falling(measure: &[Vec<Expr>]) -> String {
    let size = |group: &Vec<Expr>| match &group[..] {
        [only] => format!("the size of {only}"),
        several => format!("the total size of {}", several.iter().join(" and ")),
    };
    match &measure.iter().filter(|group| !group.is_empty()).map(size).collect_vec()[..] {
        [] => "no input has a size that could fall".to_owned(),
        [first, later @ ..] => {
            format!("{first} must fall{}", later.iter().map(|size| format!(", or stay while {size} falls")).join(""))
        }
    }
}
