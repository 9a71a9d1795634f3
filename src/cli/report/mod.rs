//! What came of one spec, as text for people.

mod json;

use std::cell::OnceCell;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::diagnosis;
use crate::deadline;
use crate::logic::Name;
use crate::search::{LemmaId, Outcome, Review, Solution, Stop, Workspace};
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
    warnings: OnceCell<Vec<String>>,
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

/// One for each thing that there was no time to finish for a spec.
pub fn omission_warnings(spec: Name) -> Vec<String> {
    deadline::omissions().into_iter().map(|what| format!("{what} was cut short for {spec}")).collect()
}

impl<'a> Report<'a> {
    pub fn new(workspace: &'a Workspace, spec: LemmaId, outcome: Outcome) -> Self {
        Self { workspace, spec, outcome, alternatives: None, review: None, warnings: OnceCell::new() }
    }

    pub fn listing(self, alternatives: Vec<Solution>) -> Self {
        Self { alternatives: Some(alternatives), ..self }
    }

    pub fn reviewed(self) -> Self {
        let Outcome::Proved(first) = &self.outcome else { return self };
        let review = deadline::optional("the review", || Review::of(&mut self.workspace.probe(), &first.theorem));
        Self { review, ..self }
    }

    pub fn is_proved(&self) -> bool {
        matches!(self.outcome, Outcome::Proved(_))
    }

    /// Those on the file as a whole are not among them: they are told once, when it is opened.
    pub fn warnings(&self) -> Vec<String> {
        let own = self.warnings.get_or_init(|| self.find_warnings());
        [own.clone(), omission_warnings(self.workspace[self.spec].spec.name)].concat()
    }

    fn find_warnings(&self) -> Vec<String> {
        let lemma = &self.workspace[self.spec];
        let (name, mut warnings) = (lemma.spec.name, Vec::new());
        if lemma.spec.has_precondition() && self.workspace.seems_vacuous(self.spec) {
            warnings.push(format!("the `requires` of {name} seems never to hold: no small input meets it"));
        }
        let theorem = if let Outcome::Proved(first) = &self.outcome { Some(&*first.theorem) } else { None };
        warnings.extend(self.workspace.suspicions(self.spec, theorem));
        if let Some(stop @ (Stop::TimeLimit | Stop::MemoryLimit)) =
            lemma.stop.filter(|_| self.is_proved() && !lemma.spec.is_fact())
        {
            warnings.push(format!("the search for alternatives of {name} stopped at the {}", stop.reason()));
        }
        warnings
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
            (Outcome::Refuted(input), _) if workspace[self.spec].refutation.is_none() => {
                let (input, why) =
                    (workspace.input_text(self.spec, input, notation), workspace.objections(self.spec, notation));
                format!("{name}: refuted (the algorithm is wrong)\n  Counterexample: {input}\n  {}", why.join("\n  "))
            }
            (Outcome::Unknown { .. }, _) if workspace[self.spec].flaw.is_some() => {
                format!(
                    "{name}: unknown (no proof can follow its `by`)\n  {}",
                    workspace.objections(self.spec, notation).join("\n  ")
                )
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
        lines.extend(workspace.objections(self.spec, notation));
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
}
