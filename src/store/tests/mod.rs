//! Tests that a saved state loses nothing and cannot be forged, and that files are read and written safely.

mod encodings;
mod forgery;
mod formats;
mod round_trip;
mod saving;

use std::time::Duration;

use super::{Document, OpenError};
use crate::search::{Settings, Workspace};
use crate::syntax::Notation;
use crate::testing::files;

const SORT: &str = include_str!("../../../proofs/paper/sort.spec");
const V1: &str = include_str!("../../../tests/formats/v1.ron");

/// Limited by nodes and never by time, so that a slow machine gets the same answers.
fn settings() -> Settings {
    Settings { timeout: Duration::MAX, ..Settings::default() }
}

fn fresh(source: &str) -> Document {
    Document::from_spec("f.spec", source, settings()).unwrap()
}

fn load(text: &str) -> Result<Document, OpenError> {
    Document::from_state("f.ron", text, settings())
}

fn message(opened: Result<Document, OpenError>) -> String {
    opened.err().expect("it should be refused").to_string()
}

/// The rules of each alternative for each spec.
fn algorithms(workspace: &Workspace) -> Vec<Vec<String>> {
    let solutions = workspace.specs().flat_map(|spec| workspace.solutions(spec, 20));
    let rules = solutions.map(|solution| solution.theorem.algorithm().rules.to_vec());
    rules.map(|rules| rules.iter().map(|rule| rule.text(Notation::Ascii)).collect()).collect()
}
