//! What is written as a spec file is proved again.

use std::fs;
use std::path::PathBuf;
use std::sync::Arc;

use itertools::Itertools;

use super::{target, theorems};
use crate::export::render;
use crate::syntax::parse_file;
use crate::telling::Detail;
use crate::testing::{files, is_in, plain_examples, rich_examples};

fn assert_proved_again(paths: Vec<PathBuf>) {
    for path in paths.into_iter().filter(|path| !is_in(path, "impossible")) {
        let source = fs::read_to_string(&path).unwrap();
        let (file, proved) = (parse_file(&source).unwrap(), theorems(&source, false));
        let written =
            render(target("spec"), &file, &proved.iter().map(Arc::as_ref).collect_vec(), Detail::Brief).unwrap();
        let again = parse_file(&written).unwrap_or_else(|error| panic!("{}", error.render("written", &written)));
        assert!(again.specs.iter().all(|spec| again.plans.contains_key(&spec.name)), "{path:?}:\n{written}");
        assert_eq!(theorems(&written, false).len(), again.specs.len(), "{path:?}");
    }
}

#[test]
fn the_examples_are_proved_again() {
    assert_proved_again(plain_examples());
}

#[test]
#[ignore = "slow"]
fn those_with_data_lemmas_and_given_algorithms_are_too() {
    assert_proved_again([rich_examples(), files("tests/specs/quick/by", "spec")].concat());
}
