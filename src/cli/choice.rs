//! Which spec of a file, and which of its algorithms.

use clap::ValueHint;
use itertools::Itertools;

use super::Failure;
use super::output::warn;
use super::progress::Progress;
use super::report::{Report, omission_warnings};
use super::search::SearchArgs;
use crate::deadline::{self, Deadline};
use crate::logic::Name;
use crate::search::{LemmaId, Outcome, Pick, Settings, Shelf, Solution, Workspace};
use crate::syntax::Notation;

/// How many of the simplest alternatives are numbered by default, and compete for `--best`.
pub const ALTERNATIVES: usize = 200;

/// The flags of `run` and `export` that pick an algorithm.
#[derive(clap::Args)]
pub struct Choice {
    /// Use the algorithm with this number in `prove --all`
    #[arg(long, value_name = "N", value_hint = ValueHint::Other, value_parser = positive_number, conflicts_with = "best")]
    algorithm: Option<usize>,
    /// Use the cheapest algorithm, by its checked bound and then by its counts on sample inputs
    #[arg(long)]
    best: bool,
    #[command(flatten)]
    search: SearchArgs,
}

pub fn positive_number(text: &str) -> Result<usize, &'static str> {
    text.parse().ok().filter(|&number| number > 0).ok_or("expected a whole number from 1 up")
}

impl Choice {
    pub fn settings(&self) -> Settings {
        self.search.settings(self.best || self.algorithm.is_some())
    }

    /// For a workspace that has these `settings`.
    pub fn chooser(&self, workspace: &Workspace) -> Chooser {
        let pick = if self.best { Pick::Cheapest } else { Pick::Place(self.algorithm.map_or(0, |number| number - 1)) };
        Chooser::new(workspace, pick, self.algorithm)
    }
}

/// One choice of algorithms for a whole file. A spec's proofs are set aside as soon as its search
/// ends, so a function means the same to every command, however far down the file that searches.
pub struct Chooser {
    shelf: Shelf,
    pick: Pick,
    /// How many specs, from the top, have had their search.
    settled: usize,
    /// That of the last of them.
    deadline: Deadline,
}

impl Chooser {
    /// A short list is the start of the usual one, so that a number means the same whatever `max` is.
    pub fn new(workspace: &Workspace, pick: Pick, max: Option<usize>) -> Self {
        let seeks_alternatives = workspace.settings().all;
        let mut shelf = Shelf::new(if seeks_alternatives { max.unwrap_or(0).max(ALTERNATIVES) } else { 1 });
        if !seeks_alternatives {
            // What a saved state has proved is used without any search.
            workspace.specs().for_each(|spec| shelf.stock(workspace, spec));
        }
        Self { shelf, pick, settled: 0, deadline: Deadline::after(workspace.settings().total_time()) }
    }

    /// Searches until a spec and those above it are settled.
    pub fn settle(&mut self, workspace: &mut Workspace, spec: LemmaId, progress: &Progress) {
        for next in (self.settled..=spec.0).map(LemmaId) {
            progress.settle(workspace, next);
            self.deadline = progress.deadline(workspace, next);
            deadline::forget_omissions();
            self.deadline.govern(|| self.shelf.stock(workspace, next));
            self.settled += 1;
        }
    }

    /// For all that is still to be done for the spec that was settled last.
    pub fn deadline(&self) -> &Deadline {
        &self.deadline
    }

    pub fn outcome(&self, workspace: &Workspace, spec: LemmaId) -> Outcome {
        self.deadline.govern(|| {
            self.shelf.solution(workspace, spec, self.pick).map_or_else(|| workspace.outcome(spec), Outcome::Proved)
        })
    }

    pub fn alternatives(&self, workspace: &Workspace, spec: LemmaId, max: usize) -> Vec<Solution> {
        self.deadline.govern(|| self.shelf.algorithms(workspace, spec, max))
    }

    /// Searches as far as need be. A spec that has too few algorithms gives its first.
    pub fn searched(&mut self, workspace: &mut Workspace, spec: LemmaId) -> Outcome {
        self.reach(workspace, spec, &Progress::default());
        let outcome = self.outcome(workspace, spec);
        if matches!(outcome, Outcome::Proved(_)) {
            omission_warnings(workspace[spec].spec.name).iter().for_each(|warning| warn(warning));
        }
        outcome
    }

    /// The same for a spec that must have the algorithm that was asked for.
    pub fn solution(&mut self, workspace: &mut Workspace, spec: LemmaId) -> Result<Solution, Failure> {
        match (self.searched(workspace, spec), self.pick) {
            (Outcome::Proved(_), Pick::Place(place @ 1..)) if !workspace[spec].spec.is_fact() => {
                let all = self.deadline.govern(|| self.shelf.listing(workspace, spec));
                let (name, number, count) = (workspace[spec].spec.name, place + 1, all.len());
                let lack = format!("there is no algorithm {number}: those of `{name}` go up to {count}");
                all.into_iter().nth(place).ok_or(Failure::Usage(lack))
            }
            (Outcome::Proved(solution), _) => Ok(solution),
            (outcome, _) => Err(Failure::Unproved(self.explain(workspace, spec, outcome))),
        }
    }

    /// Why a spec is not proved.
    pub fn explain(&self, workspace: &Workspace, spec: LemmaId, outcome: Outcome) -> String {
        self.deadline.govern(|| Report::new(workspace, spec, outcome).text(Notation::Ascii))
    }

    /// Settles a spec, unless one proof is all that is wanted and the shelf has it.
    fn reach(&mut self, workspace: &mut Workspace, spec: LemmaId, progress: &Progress) {
        if workspace.settings().all || !self.shelf.has(spec) {
            self.settle(workspace, spec, progress);
        }
    }

    /// A proved lemma that no chosen algorithm needs.
    pub fn auxiliary(&mut self, workspace: &Workspace, lemma: LemmaId) -> Option<Solution> {
        self.deadline.govern(|| {
            self.shelf.stock(workspace, lemma);
            self.shelf.solution(workspace, lemma, self.pick)
        })
    }

    /// The auxiliary of this name, which exists only once the search has come to the spec that needs it.
    pub fn seek(&mut self, workspace: &mut Workspace, name: &str, progress: &Progress) -> Option<(LemmaId, Solution)> {
        workspace.specs().collect_vec().into_iter().find_map(|spec| {
            self.reach(workspace, spec, progress);
            let lemma = named(workspace, name)?;
            Some((lemma, self.auxiliary(workspace, lemma)?))
        })
    }
}

/// The spec, lemma or auxiliary that has this name, or this function.
pub fn named(workspace: &Workspace, name: &str) -> Option<LemmaId> {
    workspace.lemma_named(Name::new(&crate::store::tidy(name)))
}

/// The spec that `--spec` names by any of its functions, or else all of the file's.
pub fn specs(workspace: &Workspace, name: Option<&str>) -> Result<Vec<LemmaId>, Failure> {
    let Some(name) = name else { return Ok(workspace.specs().collect()) };
    let found = named(workspace, name).filter(|&spec| workspace.is_stated(spec));
    found.map(|spec| vec![spec]).ok_or_else(|| {
        let known = workspace.specs().take(20).map(|spec| format!("`{}`", workspace[spec].spec.name)).join(", ");
        Failure::Usage(format!("there is no spec `{name}`; the file has {known}"))
    })
}
