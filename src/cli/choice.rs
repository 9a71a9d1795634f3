//! Which spec of a file, and which of its algorithms.

use clap::ValueHint;
use itertools::Itertools;

use super::Failure;
use super::progress::Progress;
use super::report::Report;
use super::search::SearchArgs;
use crate::algorithm;
use crate::logic::Name;
use crate::search::{LemmaId, Outcome, Settings, Solution, Workspace};
use crate::syntax::Notation;

/// How many of the simplest alternatives are numbered by default, and compete for `--best`.
pub const ALTERNATIVES: usize = 200;

/// The flags of `run` and `export` that pick an algorithm.
#[derive(clap::Args)]
pub struct Choice {
    /// Use the algorithm with this number in `prove --all`
    #[arg(long, value_name = "N", value_hint = ValueHint::Other, value_parser = count, conflicts_with = "best")]
    algorithm: Option<usize>,
    /// Use the cheapest algorithm, by its counts on sample inputs
    #[arg(long)]
    best: bool,
    #[command(flatten)]
    search: SearchArgs,
}

pub fn count(text: &str) -> Result<usize, &'static str> {
    text.parse().ok().filter(|&count| count > 0).ok_or("expected a whole number from 1 up")
}

impl Choice {
    pub fn settings(&self) -> Settings {
        self.search.settings(self.best || self.algorithm.is_some())
    }

    /// Searches as far as need be, in a workspace that has these `settings`.
    pub fn solution(&self, workspace: &mut Workspace, spec: LemmaId) -> Result<Solution, Failure> {
        if workspace.settings().all || workspace.best_solution(spec).is_none() {
            Progress::default().settle(workspace, spec);
        }
        let first = match workspace.outcome(spec) {
            Outcome::Proved(first) => first,
            outcome => return Err(Failure::Unproved(Report::new(workspace, spec, outcome).text(Notation::Ascii))),
        };
        match self.algorithm {
            None if self.best => Ok(cheapest(workspace, spec).unwrap_or(first)),
            None => Ok(first),
            Some(number) => {
                let all = alternatives(workspace, spec, number);
                let (name, count) = (workspace[spec].spec.name, all.len());
                let lack = format!("there is no algorithm {number}: those of `{name}` go up to {count}");
                all.into_iter().nth(number - 1).ok_or(Failure::Usage(lack))
            }
        }
    }
}

/// A short list is the start of the usual one, so that a number means the same whatever `max` is.
pub fn alternatives(workspace: &Workspace, spec: LemmaId, max: usize) -> Vec<Solution> {
    let few = workspace.solutions(spec, max);
    if few.len() == max || max >= ALTERNATIVES {
        return few;
    }
    workspace.solutions(spec, ALTERNATIVES).into_iter().take(max).collect()
}

pub fn cheapest(workspace: &Workspace, spec: LemmaId) -> Option<Solution> {
    let mut solutions = workspace.solutions(spec, ALTERNATIVES);
    let algorithms = solutions.iter().map(|solution| solution.theorem.algorithm()).collect_vec();
    Some(solutions.swap_remove(algorithm::cheapest(&algorithms)?))
}

/// The spec that `--spec` names by any of its functions, or else all of the file's.
pub fn specs(workspace: &Workspace, name: Option<&str>) -> Result<Vec<LemmaId>, Failure> {
    let Some(name) = name else { return Ok(workspace.specs().collect()) };
    let found = workspace.lemma_named(Name::new(&crate::store::tidy(name))).filter(|&spec| workspace.is_stated(spec));
    found.map(|spec| vec![spec]).ok_or_else(|| {
        let known = workspace.specs().take(20).map(|spec| format!("`{}`", workspace[spec].spec.name)).join(", ");
        Failure::Usage(format!("there is no spec `{name}`; the file has {known}"))
    })
}
