//! A report as one line of JSON, for scripts.

use std::fmt::Write;

use serde::Serialize;

use super::{Report, named, reason, rules};
use crate::logic::{Expr, Value};
use crate::search::{GoalId, LemmaId, Outcome, Solution, Stop};
use crate::syntax::Notation;

#[derive(Default, Serialize)]
struct Line {
    spec: String,
    status: &'static str,
    algorithms: Vec<Rules>,
    #[serde(skip_serializing_if = "Option::is_none")]
    counterexample: Option<Assignment>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    stuck: Option<Stuck>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reached: Option<Reached>,
    #[serde(skip_serializing_if = "Option::is_none")]
    attempt: Option<Lacks>,
    #[serde(skip_serializing_if = "Option::is_none")]
    loose: Option<Loose>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    objections: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    unneeded: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    warnings: Vec<String>,
}

#[derive(Serialize)]
struct Rules {
    rules: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cost: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<String>,
}

/// Its presence says that the spec can be met without its bound.
#[derive(Serialize)]
struct Reached {
    #[serde(skip_serializing_if = "Option::is_none")]
    cost: Option<String>,
}

#[derive(Serialize)]
struct Stuck {
    lemma: String,
    statement: String,
    assumptions: Vec<String>,
    goal: String,
}

/// What the most advanced attempt lacks.
#[derive(Serialize)]
struct Lacks {
    goals: Vec<Stuck>,
    lemmas: Vec<String>,
}

#[derive(Serialize)]
struct Loose {
    input: Assignment,
    outputs: [Assignment; 2],
}

type Assignment = serde_json::Map<String, serde_json::Value>;

fn assignment(variables: &[Expr], values: &[Value]) -> Assignment {
    variables.iter().zip(values).map(|(name, value)| (name.to_string(), value.to_string().into())).collect()
}

impl Report<'_> {
    pub fn json(&self) -> String {
        let spec = &self.workspace[self.spec].spec;
        let warnings = [self.workspace.file().warnings.clone(), self.warnings()].concat();
        let mut line = Line { spec: spec.name.to_string(), warnings, ..Line::default() };
        match &self.outcome {
            Outcome::Proved(first) => {
                let solutions = self.alternatives.as_deref().unwrap_or(std::slice::from_ref(first));
                line.status = "proved";
                let entry = |(one, name): (&Solution, _)| Rules {
                    rules: rules(one, Notation::Ascii),
                    cost: one.theorem.bound().map(|bound| bound.to_string()),
                    name,
                };
                line.algorithms = named(solutions).filter(|_| !spec.is_fact()).map(entry).collect();
            }
            Outcome::Refuted(input) => {
                line.status = "refuted";
                line.reason = self.workspace[self.spec].refutation.is_none().then_some("algorithm");
                line.counterexample = Some(assignment(&spec.inputs, input));
            }
            &Outcome::Unknown { stop, stuck } => {
                line.status = "unknown";
                // Scripts match on these words, so they stay as they are when those for people change.
                let ran_out = matches!(stop, Some(Stop::Done | Stop::MovesRanOut));
                line.reason = Some(if ran_out { "the moves ran out" } else { reason(stop) });
                let reached = self.workspace[self.spec].reached;
                line.reached = reached.map(|bound| Reached { cost: bound.map(|bound| bound.to_string()) });
                let attempt = self.workspace.diagnosis(self.workspace[self.spec].root);
                line.stuck = Some(self.stuck(attempt.frontier().next().unwrap_or(stuck)));
                let statement = |&(lemma, _): &(LemmaId, _)| self.workspace.source_text(lemma, Notation::Ascii);
                line.attempt = Some(Lacks {
                    goals: attempt.open.iter().map(|&goal| self.stuck(goal)).collect(),
                    lemmas: attempt.missing.iter().map(statement).collect(),
                });
            }
        }
        if !self.is_proved() {
            line.objections = self.workspace.objections(self.spec, Notation::Ascii);
        }
        if let Some(review) = &self.review {
            line.unneeded = Some(review.unneeded.iter().map(Expr::to_string).collect());
            line.loose = review.loose.as_ref().map(|loose| Loose {
                input: assignment(&spec.inputs, &loose.input),
                outputs: loose.outputs.each_ref().map(|output| assignment(&spec.outputs, output)),
            });
        }
        escaped(&serde_json::to_string(&line).expect("a line is plain data"))
    }

    fn stuck(&self, goal: GoalId) -> Stuck {
        let (lemma, wording) =
            (self.workspace.worded_spec(self.workspace[goal].lemma), self.workspace.worded_goal(goal));
        Stuck {
            lemma: lemma.name.to_string(),
            statement: Notation::Ascii.spec(&lemma),
            assumptions: wording.assumptions.iter().map(Expr::to_string).collect(),
            goal: wording.goal.to_string(),
        }
    }
}

/// JSON text with an escape for each character beyond ASCII, so that it reads alike in every locale.
fn escaped(json: &str) -> String {
    let mut text = String::with_capacity(json.len());
    for unit in json.encode_utf16() {
        match u8::try_from(unit) {
            Ok(byte @ ..0x7f) => text.push(byte.into()),
            _ => drop(write!(text, "\\u{unit:04x}")),
        }
    }
    text
}
