//! Balanced trees come out as a textbook has them.

use itertools::Itertools;

use super::{rules, searched, settings};
use crate::algorithm::Runner;
use crate::logic::{Name, Value};
use crate::search::{LemmaId, Workspace};
use crate::syntax::Notation;

fn rules_of(workspace: &Workspace, spec: usize, function: &str) -> Vec<String> {
    let all = rules(&workspace.best_solution(LemmaId(spec)).unwrap());
    all.into_iter().filter(|rule| rule.starts_with(&format!("{function}["))).collect()
}

#[test]
fn insertion_and_deletion_share_one_repair_with_four_rotations() {
    let workspace = searched(include_str!("../../../proofs/balanced/avl-set.spec"), settings(false));
    let [inserting, deleting] = ["Insert", "Delete"].map(|name| {
        let spec = workspace.specs().find(|&spec| workspace[spec].spec.name.as_str() == name).unwrap();
        rules_of(&workspace, spec.0, "Repair")
    });
    assert_eq!(inserting, deleting);
    let nodes = inserting.iter().map(|rule| rule.matches("MakeFork").count()).sorted().collect_vec();
    assert_eq!(nodes, [1, 2, 2, 3, 3], "{inserting:#?}");
}

#[test]
fn the_hypothesis_says_how_the_height_may_change() {
    let workspace = searched(include_str!("../../../proofs/balanced/avl-insert.spec"), settings(false));
    let tighter = &workspace[workspace.lemma_named(Name::new("InsertA")).unwrap()].spec;
    let stated = Notation::Ascii.expr(tighter.ensures);
    assert!(stated.contains("Height[T] <= Height[S]") && stated.contains("Height[S] <= Height[T] + 1"), "{stated}");
}

#[test]
fn a_change_that_cannot_be_seen_is_returned() {
    let workspace = searched(include_str!("../../../proofs/balanced/two-three-insert.spec"), settings(false));
    assert_eq!(rules_of(&workspace, 0, "Grows")[0], "Grows[a, Tip] = true");
}

#[test]
fn leftist_heaps_merge_along_their_short_sides() {
    let workspace = searched(include_str!("../../../proofs/balanced/leftist-merge.spec"), settings(false));
    let merge = rules_of(&workspace, 0, "Merge").concat();
    assert!(merge.contains("Merge[R, ") && !merge.contains("Merge[L, "), "{merge}");
}

#[test]
#[ignore = "slow"]
fn large_valid_inputs_are_made_and_served() {
    for path in crate::testing::files("proofs/balanced", "spec") {
        let workspace = searched(&std::fs::read_to_string(&path).unwrap(), settings(false));
        for spec in workspace.specs() {
            let algorithm = workspace.best_solution(spec).unwrap().theorem.algorithm();
            let (runner, function) = (Runner::new(&algorithm), algorithm.spec().function(0));
            let input = runner.random_input(500, 1).unwrap_or_else(|| panic!("{path:?}"));
            assert!(input.iter().flat_map(Value::elements).count() > 200, "{path:?}");
            let results = runner.run(function, &input).unwrap().results;
            assert_ne!(runner.meets_spec(function, &input, &results), Some(false), "{path:?}");
        }
    }
}
