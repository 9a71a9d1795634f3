//! What came of a spec, and why a node failed.

use itertools::Itertools;

use super::Solution;
use crate::kernel::Action;
use crate::logic::Value;
use crate::search::tree::{GoalId, LemmaId, MoveId, Presence, Status, Stop, Tree};
use crate::syntax::{Notation, Words};

#[derive(Clone, Debug)]
pub enum Outcome {
    /// With the simplest proof.
    Proved(Solution),
    /// With a value for each input.
    Refuted(Vec<Value>),
    /// The search has left it, or has not got to its end if `stop` is nothing.
    Unknown { stop: Option<Stop>, stuck: GoalId },
}

impl Stop {
    pub fn reason(self) -> &'static str {
        match self {
            Self::Done | Self::MovesRanOut => "the search's own moves ran out",
            Self::TimeLimit => "time limit",
            Self::MemoryLimit => "memory limit",
            Self::MissingFunction => "its statement calls a function that is not proved",
        }
    }
}

impl Tree {
    pub fn outcome(&self, spec: LemmaId) -> Outcome {
        match (self.solutions(spec, 1).pop(), self[spec].counterexample()) {
            (Some(solution), _) => Outcome::Proved(solution),
            (None, Some(input)) => Outcome::Refuted(input.to_vec()),
            (None, None) => Outcome::Unknown { stop: self[spec].stop, stuck: self.stuck_goal(self[spec].root) },
        }
    }

    /// What to say of an unknown spec that the search has met without its bound.
    pub fn shortfall(&self, spec: LemmaId) -> Option<String> {
        let (wanted, reached) = self[spec].spec.cost.zip(self[spec].reached)?;
        let missed = format!("The spec can be met, but no algorithm was found within {wanted}.");
        Some(match reached {
            Some(bound) if bound <= wanted => format!("Without its `cost`, the search meets the spec within {bound}."),
            Some(bound) => format!("{missed} The best bound reached is {bound}."),
            None => format!("{missed} Those that were found have no checked bound."),
        })
    }

    /// The call that a goal is about, with the tests and calls above it, as in `Insert[a0, b0 :: U0] if b0 < a0`.
    pub fn case_text(&self, goal: GoalId, notation: Notation) -> String {
        let sequent = &self[goal].sequent;
        let cases = std::iter::successors(Some(goal), |&case| Some(self[self[case].parent?].parent));
        let guard = |case: GoalId| {
            let above = &self[self[case].parent?];
            let Action::Decide { guards } = &above.steps.last()?.step().action else { return None };
            Some(notation.expr(guards[above.subgoals.iter().position(|&other| other == case)?]))
        };
        let guards = cases.filter_map(guard).collect_vec().into_iter().rev().join(notation.pick(" and ", " ∧ "));
        let arguments = sequent.arguments().iter().map(|&argument| notation.expr(argument)).join(", ");
        let results = sequent.calls().iter().filter_map(|call| call.callee.results(&call.args).first().copied());
        let calls = results.map(|result| notation.expr(result)).join(", ");
        let part = |word: &str, text: &str| if text.is_empty() { String::new() } else { format!("{word} {text}") };
        format!("{}[{arguments}]{}{}", sequent.spec().name, part(" if", &guards), part(", after", &calls))
    }

    /// A value for each input of a lemma, as in `a = 0, X = <1>`.
    pub fn input_text(&self, lemma: LemmaId, input: &[Value], notation: Notation) -> String {
        let pairs = self[lemma].spec.inputs.iter().zip(input);
        pairs.map(|(variable, value)| format!("{variable} = {}", notation.value(value, &Words::default()))).join(", ")
    }

    pub fn why_goal_failed(&self, goal: GoalId, notation: Notation) -> Option<String> {
        let (id, lemma) = (self[goal].lemma, &self[self[goal].lemma]);
        (self[goal].status == Status::Failed).then(|| match (&lemma.refutation, &lemma.doubt) {
            (None, _) if lemma.root == goal && lemma.flaw.is_some() => self.objections(id, notation).join(" "),
            (Some(refutation), _) if lemma.root == goal => {
                format!("Refuted: there is no valid output for {}.", self.input_text(id, refutation.input(), notation))
            }
            (_, Some(input)) if lemma.root == goal => {
                format!("Sampling found no output for {}.", self.input_text(id, input, notation))
            }
            _ if self[goal].moves.is_empty() => {
                "The pieces do not make up a witness, and the search has no rule to try.".to_owned()
            }
            _ => "Every alternative that was tried has failed.".to_owned(),
        })
    }

    pub fn why_move_failed(&self, id: MoveId, notation: Notation) -> Option<String> {
        let this = &self[id];
        let failed_lemma = this.lemmas.iter().find(|&&lemma| self.status(lemma) == Status::Failed);
        (this.status == Status::Failed).then(|| match (&this.rejection, failed_lemma) {
            _ if this.presence != Presence::Active => "Pruned by hand.".to_owned(),
            (Some((_, rejection)), _) => format!("The kernel refused it: {rejection}."),
            (_, Some(&lemma)) => {
                let why = self.why_goal_failed(self[lemma].root, notation).unwrap_or_default();
                format!("Its lemma {} failed. {why}", self[lemma].spec.name)
            }
            _ if this.subgoals.len() > 1 => "One of its cases failed.".to_owned(),
            _ => this.subgoals.first().and_then(|&goal| self.why_goal_failed(goal, notation)).unwrap_or_default(),
        })
    }
}
