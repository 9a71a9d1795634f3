//! What came of one spec, as text for people and as a line of JSON.

use std::fmt::Write;

use itertools::Itertools;
use rustc_hash::FxHashSet;
use serde::Serialize;

use super::diagnosis;
use crate::logic::{Expr, Value};
use crate::search::{GoalId, LemmaId, Outcome, Review, Solution, Stop, Workspace};
use crate::syntax::Notation;
use crate::telling::nickname;

pub struct Report<'a> {
    workspace: &'a Workspace,
    spec: LemmaId,
    outcome: Outcome,
    /// Given with `--all`, which numbers them.
    alternatives: Option<Vec<Solution>>,
    /// Given with `--review`, of the first algorithm.
    review: Option<Review>,
}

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

fn rules(solution: &Solution, notation: Notation) -> Vec<String> {
    solution.theorem.algorithm().rules.iter().map(|rule| rule.text(notation)).collect()
}

/// A familiar name goes to the first algorithm that it fits.
fn named(solutions: &[Solution]) -> impl Iterator<Item = (&Solution, Option<String>)> {
    let mut given = FxHashSet::default();
    solutions.iter().map(move |one| (one, nickname(&one.theorem).filter(|name| given.insert(name.clone()))))
}

fn reason(stop: Option<Stop>) -> &'static str {
    stop.map_or("interrupted", Stop::reason)
}

impl<'a> Report<'a> {
    pub fn new(workspace: &'a Workspace, spec: LemmaId, outcome: Outcome) -> Self {
        Self { workspace, spec, outcome, alternatives: None, review: None }
    }

    pub fn listing(self, alternatives: Vec<Solution>) -> Self {
        Self { alternatives: Some(alternatives), ..self }
    }

    pub fn reviewed(self) -> Self {
        let Outcome::Proved(first) = &self.outcome else { return self };
        Self { review: Some(Review::of(&mut self.workspace.probe(), &first.theorem)), ..self }
    }

    pub fn is_proved(&self) -> bool {
        matches!(self.outcome, Outcome::Proved(_))
    }

    pub fn warnings(&self) -> Vec<String> {
        let lemma = &self.workspace[self.spec];
        let (name, mut warnings) = (lemma.spec.name, Vec::new());
        if lemma.spec.has_precondition() && self.workspace.seems_vacuous(self.spec) {
            warnings.push(format!("the `requires` of {name} seems never to hold: no small input meets it"));
        }
        if let Some(stop @ (Stop::TimeLimit | Stop::MemoryLimit)) =
            lemma.stop.filter(|_| self.is_proved() && !lemma.spec.is_fact())
        {
            warnings.push(format!("the search for alternatives of {name} stopped at the {}", stop.reason()));
        }
        warnings
    }

    fn stuck(&self, goal: GoalId, notation: Notation) -> Stuck {
        let sequent = &self.workspace[goal].sequent;
        Stuck {
            lemma: sequent.spec().name.to_string(),
            statement: notation.spec(sequent.spec()),
            assumptions: sequent.assumptions().iter().map(|&assumption| notation.expr(assumption)).collect(),
            goal: notation.expr(sequent.goal()),
        }
    }

    pub fn text(&self, notation: Notation) -> String {
        let heading = if self.alternatives.is_some() { "\n\nReview of algorithm 1" } else { "\n  Review:" };
        let indent = if self.alternatives.is_some() { "\n  " } else { "\n    " };
        let review =
            self.review.as_ref().map(|review| format!("{heading}{indent}{}", review.lines(notation).join(indent)));
        self.verdict(notation) + &review.unwrap_or_default()
    }

    fn verdict(&self, notation: Notation) -> String {
        let (workspace, name) = (self.workspace, self.workspace[self.spec].spec.name);
        let indented = |solution: &Solution| {
            let cost = solution.theorem.bound().map(|bound| format!("\n  cost {bound}")).unwrap_or_default();
            match rules(solution, notation).as_slice() {
                [] => "  No rules are needed: no input meets `requires`.".to_owned(),
                rules => format!("  {}{cost}", rules.join("\n  ")),
            }
        };
        let spec = &workspace[self.spec].spec;
        match (&self.outcome, &self.alternatives) {
            (Outcome::Proved(_), _) if spec.is_fact() => format!("{name}: proved"),
            (Outcome::Proved(solution), None) => format!("{name}: proved\n{}", indented(solution)),
            (Outcome::Proved(_), Some(all)) => {
                let entry = |((one, name), number): ((&Solution, Option<String>), usize)| {
                    let name = name.map(|name| format!(": {name}")).unwrap_or_default();
                    format!("Algorithm {number}{name}\n{}", indented(one))
                };
                let each = named(all).zip(1..).map(entry).join("\n\n");
                format!("{name}: proved, {} algorithm{}\n\n{each}", all.len(), if all.len() == 1 { "" } else { "s" })
            }
            (Outcome::Refuted(input), _) if input.is_empty() => {
                format!(
                    "{name}: refuted\n  {}",
                    if spec.is_fact() { "`ensures` is false." } else { "No output is valid." }
                )
            }
            (Outcome::Refuted(input), _) => {
                let input = workspace.input_text(self.spec, input, notation);
                let why = match (spec.has_precondition(), spec.is_fact()) {
                    (false, false) => "For this input, no output meets `ensures`.",
                    (true, false) => "This input meets `requires`, yet no output meets `ensures`.",
                    (false, true) => "For this input, `ensures` is false.",
                    (true, true) => "This input meets `requires`, yet `ensures` is false.",
                };
                format!("{name}: refuted\n  Counterexample: {input}\n  {why}")
            }
            (&Outcome::Unknown { stop, .. }, _) => {
                format!("{name}: unknown ({})\n{}", reason(stop), self.why_unknown(stop, notation))
            }
        }
    }

    fn why_unknown(&self, stop: Option<Stop>, notation: Notation) -> String {
        let (workspace, mut lines) = (self.workspace, Vec::from_iter(self.workspace.shortfall(self.spec)));
        lines.extend(diagnosis::lines(workspace, self.spec, notation));
        if let Some(input) = &workspace[self.spec].doubt {
            let input = workspace.input_text(self.spec, input, notation);
            lines.push(format!("No small output fits {input}, so the spec may have no solution."));
        }
        match stop {
            Some(Stop::TimeLimit) => lines.push("--timeout gives the search more time.".to_owned()),
            Some(Stop::MemoryLimit) => lines.push("--max-nodes gives the search more memory.".to_owned()),
            _ => {}
        }
        format!("  {}", lines.join("\n  "))
    }

    pub fn json(&self) -> String {
        let spec = &self.workspace[self.spec].spec;
        let mut line = Line { spec: spec.name.to_string(), warnings: self.warnings(), ..Line::default() };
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
                line.stuck = Some(self.stuck(attempt.frontier().next().unwrap_or(stuck), Notation::Ascii));
                let statement = |&(lemma, _): &(LemmaId, _)| self.workspace.source_text(lemma, Notation::Ascii);
                line.attempt = Some(Lacks {
                    goals: attempt.open.iter().map(|&goal| self.stuck(goal, Notation::Ascii)).collect(),
                    lemmas: attempt.missing.iter().map(statement).collect(),
                });
            }
        }
        if let Some(review) = &self.review {
            line.unneeded = Some(review.unneeded.iter().map(Expr::to_string).collect());
            line.loose = review.loose.as_ref().map(|loose| Loose {
                input: assignment(&spec.inputs, &loose.input),
                outputs: loose.outputs.each_ref().map(|output| assignment(&spec.outputs, output)),
            });
        }
        ascii(&serde_json::to_string(&line).expect("a line is plain data"))
    }
}

/// Spells the accented letters in JSON text as escapes.
fn ascii(json: &str) -> String {
    let mut text = String::with_capacity(json.len());
    for unit in json.encode_utf16() {
        match u8::try_from(unit) {
            Ok(byte @ ..0x7f) => text.push(byte.into()),
            _ => drop(write!(text, "\\u{unit:04x}")),
        }
    }
    text
}
