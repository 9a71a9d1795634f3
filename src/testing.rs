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
