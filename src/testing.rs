//! What the tests of several folders share.

use std::fs;
use std::path::{Path, PathBuf};

use itertools::Itertools;

pub fn project() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The files of one kind in a folder of the project and below it, in order. There must be some.
pub fn files(folder: &str, extension: &str) -> Vec<PathBuf> {
    let (mut found, mut work) = (Vec::new(), vec![project().join(folder)]);
    while let Some(path) = work.pop() {
        if path.is_dir() {
            work.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|own| own == extension) {
            found.push(path);
        }
    }
    assert!(!found.is_empty(), "{folder} has no .{extension} file");
    found.into_iter().sorted().collect()
}

pub fn is_in(path: &Path, folder: &str) -> bool {
    path.parent().is_some_and(|parent| parent.ends_with(folder))
}

/// The spec files of `proofs` on which the search comes to an end.
pub fn examples() -> Vec<PathBuf> {
    files("proofs", "spec").into_iter().filter(|path| !is_in(path, "unprovable")).collect()
}

/// The folders of `proofs` that have numbers, data, functions, lemmas or bounds. Their searches take longer.
const RICH: [&str; 8] = ["numbers", "functions", "data", "reported", "laws", "cost", "balanced", "stuck"];

pub fn rich_examples() -> Vec<PathBuf> {
    RICH.iter().flat_map(|folder| files(&format!("proofs/{folder}"), "spec")).collect()
}

pub fn plain_examples() -> Vec<PathBuf> {
    examples().into_iter().filter(|path| !RICH.iter().any(|folder| is_in(path, folder))).collect()
}
