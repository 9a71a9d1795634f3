//! Switches each tactic off, and shows what is lost: `cargo bench --bench tactics`, or `-- NAME...` for some.
//!
//! A lost spec takes the whole time limit, so all of them take some minutes.

use std::process::{Command, Output};

/// A file that is proved with the tactic, and not without.
const NEEDED_BY: &[(&str, &str)] = &[
    ("lemma", "tests/specs/quick/neighbour-merge-down.spec"),
    ("solve", "tests/specs/quick/left-heavy-add.spec"),
    ("permute", "proofs/cost/duplicates.spec"),
    ("fact-induction", "tests/specs/quick/lemmas/turn-len.spec"),
    ("cases", "proofs/data/stable-sort.spec"),
    ("rebuild", "tests/specs/quick/balanced/two-three-least.spec"),
    ("tighten", "tests/specs/quick/balanced/two-three-least.spec"),
    ("divide-input", "proofs/cost/sort.spec"),
    ("cover", "proofs/lists/append.spec"),
    ("induct", "tests/specs/quick/lemmas/even-add.spec"),
    ("witness", "proofs/numbers/index.spec"),
    ("order", "proofs/lists/sort-three.spec"),
    ("condition", "tests/specs/quick/trim-tree-to-range.spec"),
    ("branch", "tests/specs/quick/same-set.spec"),
    ("output-head", "tests/specs/quick/balanced-max-heap-build.spec"),
    ("question", "tests/specs/quick/same-set.spec"),
    ("laws", "tests/specs/quick/lemmas/has-rev.spec"),
    ("tuple", "tests/specs/quick/problems/is-even-linear.spec"),
    ("compare", "tests/specs/quick/max-heap-push.spec"),
    ("induction", "proofs/sets/remove-all.spec"),
    ("known", "tests/specs/quick/calls-earlier.spec"),
    ("emptiness", "tests/specs/quick/bounds-of-tree.spec"),
    ("strengthen", "tests/specs/quick/lemmas/within-chain.spec"),
    ("equate", "tests/specs/quick/lemmas/rev-on-twice.spec"),
    ("arrange-first", "tests/specs/quick/problems/same-elements-fast.spec"),
    ("compose", "tests/specs/quick/longer-of-two.spec"),
    ("compare-otherwise", "tests/specs/quick/split-tree-with-verdict.spec"),
    ("halve", "tests/specs/quick/balanced-heap.spec"),
    ("take-out", "tests/specs/quick/find-repeat.spec"),
    ("residual", "proofs/numbers/halve.spec"),
    ("output-shape", "tests/specs/quick/problems/even-of-size.spec"),
    ("output-sizes", "proofs/functions/balanced-from-list.spec"),
    ("accumulate", "tests/specs/quick/problems/turn-sorted-linear.spec"),
    ("pair", "tests/specs/quick/both-ways.spec"),
    ("split", "tests/specs/quick/root-insert.spec"),
    ("test", "tests/specs/quick/find-repeat.spec"),
    ("extreme", "tests/specs/quick/balanced-max-heap-build.spec"),
    ("divide-and-conquer", "proofs/cost/sort.spec"),
    ("cover-output", "tests/specs/quick/balanced-max-heap-build.spec"),
    ("free-induction", "tests/specs/quick/level-tree-union.spec"),
    ("flatten", "tests/specs/quick/no-larger-tree.spec"),
    ("convert", "tests/specs/quick/either-property.spec"),
    ("inspect", "tests/specs/quick/move-to-front.spec"),
    ("cascade", "tests/specs/quick/above-a-list.spec"),
    ("arrange", "tests/specs/quick/second-distinct-least.spec"),
    ("sample", "tests/specs/quick/repeats.spec"),
];

/// Each of these gives one of the sorts.
const FOR_ALTERNATIVES: [&str; 2] = ["output-last", "split-three"];

fn main() {
    let chosen: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let help = String::from_utf8(prove(&["--help"]).stdout).unwrap();
    let rows = help.lines().skip_while(|line| !line.starts_with("Tactics")).skip(1);
    let tactics: Vec<&str> = rows.map_while(|row| row.split_whitespace().next()).collect();
    assert!(!tactics.is_empty(), "the help lists no tactics");
    let mut needless = Vec::new();
    for tactic in tactics.into_iter().filter(|&tactic| chosen.is_empty() || chosen.iter().any(|own| own == tactic)) {
        match loss(tactic) {
            Some(loss) => println!("{tactic:20}{loss}"),
            None => needless.push(tactic),
        }
    }
    assert!(needless.is_empty(), "nothing is known to need {needless:?}");
}

fn loss(tactic: &str) -> Option<String> {
    if FOR_ALTERNATIVES.contains(&tactic) {
        let sorts = |more: &[&str]| {
            let listing = prove(&[&["proofs/paper/sort.spec", "--all", "--json"], more].concat()).stdout;
            String::from_utf8_lossy(&listing).matches("\"rules\"").count()
        };
        let (with, without) = (sorts(&[]), sorts(&["--disable", tactic]));
        return (without < with).then(|| format!("{without} sorts of {with}"));
    }
    let &(_, file) = NEEDED_BY.iter().find(|(own, _)| *own == tactic)?;
    let statuses = [prove(&[file]), prove(&[file, "--disable", tactic])].map(|run| run.status.code());
    (statuses == [Some(0), Some(1)]).then(|| file.to_owned())
}

fn prove(args: &[&str]) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_sortilege"));
    command.current_dir(env!("CARGO_MANIFEST_DIR")).arg("prove").args(args).output().unwrap()
}
