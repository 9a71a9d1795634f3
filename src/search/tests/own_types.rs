//! A user's own list is served as the built-in one is.

use itertools::Itertools;

use super::{SORT, alternatives, searched, settings};
use crate::search::Outcome;
use crate::testing::files;

const CHAINS: &str = "data Chain = Stop | Link[Elem, Chain]

predicate IsRising[Chain]
  IsRising[Stop] := true
  IsRising[Link[a, C]] := a <= C and IsRising[C]
";

/// A text about lists, as one about chains. Its lists may have at most one `::` each.
fn on_chains(text: &str) -> String {
    let mut text = text.replace("List", "Chain").replace("IsSorted", "IsRising").replace("<>", "Stop");
    while let Some((before, after)) = text.split_once(" :: ") {
        let head = before.trim_end_matches(char::is_alphanumeric).len();
        let tail = after.len() - after.trim_start_matches(char::is_alphanumeric).len();
        text = format!("{}Link[{}, {}]{}", &before[..head], &before[head..], &after[..tail], &after[tail..]);
    }
    text
}

#[test]
fn chains_get_the_same_sorts() {
    let called = |source: &str| {
        let names =
            |rules: Vec<String>| rules.iter().filter_map(|rule| Some(rule.split_once('[')?.0.to_owned())).collect_vec();
        alternatives(&searched(source, settings(true))).into_iter().map(names).take(7).collect_vec()
    };
    assert_eq!(called(&format!("{CHAINS}{}", on_chains(SORT))), called(SORT));
}

#[test]
fn the_examples_on_lists_are_proved_on_chains() {
    for path in ["proofs/paper", "proofs/lists"].into_iter().flat_map(|folder| files(folder, "spec")) {
        let source = format!("{CHAINS}{}", on_chains(&std::fs::read_to_string(path).unwrap()));
        let workspace = searched(&source, settings(false));
        assert!(workspace.specs().all(|spec| matches!(workspace.outcome(spec), Outcome::Proved(_))), "{source}");
    }
}
