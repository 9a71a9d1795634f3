//! Tests of the search as a whole: what it finds, and how it can be steered.

mod own_types;
mod paper;
mod refuting;
mod repairs;
mod specs;
mod steering;
mod stopping;
mod tidiness;

use std::time::Duration;

use super::{LemmaId, Settings, Solution, Workspace};
use crate::syntax::{Notation, parse_file};

/// Limited by nodes and never by time, so that a slow machine gets the same answers.
fn settings(all: bool) -> Settings {
    Settings { all, timeout: Duration::MAX, ..Settings::default() }
}

fn workspace(source: &str, settings: Settings) -> Workspace {
    Workspace::new(parse_file(source).unwrap(), settings).unwrap()
}

fn searched(source: &str, settings: Settings) -> Workspace {
    let mut workspace = workspace(source, settings);
    workspace.run();
    workspace
}

fn rules(solution: &Solution) -> Vec<String> {
    solution.theorem.algorithm().rules.iter().map(|rule| rule.text(Notation::Ascii)).collect()
}

/// The rules of each alternative for the last spec of a file.
fn alternatives(workspace: &Workspace) -> Vec<Vec<String>> {
    workspace.solutions(LemmaId(workspace.file().specs.len() - 1), 200).iter().map(rules).collect()
}

const SORT: &str = include_str!("../../../proofs/paper/sort.spec");
