//! What is written as a spec file is proved again.

use std::fs;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use itertools::Itertools;

use super::{target, theorems};
use crate::export::render;
use crate::search::{Settings, Workspace};
use crate::syntax::parse_file;
use crate::telling::Detail;
use crate::testing::{is_in, plain_examples, rich_examples};

fn assert_proved_again(paths: Vec<PathBuf>) {
    for path in paths.into_iter().filter(|path| !is_in(path, "impossible")) {
        let file = parse_file(&fs::read_to_string(&path).unwrap()).unwrap();
        let mut workspace = Workspace::new(file, Settings { timeout: Duration::MAX, ..Settings::default() }).unwrap();
        workspace.run();
        let proved = workspace.specs().map(|spec| workspace.best_solution(spec).unwrap().theorem).collect_vec();
        let proved = proved.iter().map(Arc::as_ref).collect_vec();
        // The workspace's file also has the definitions that the search adds.
        let written = render(target("spec"), workspace.file(), &proved, Detail::Brief).unwrap();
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
fn those_with_data_and_lemmas_are_too() {
    assert_proved_again(rich_examples());
}
