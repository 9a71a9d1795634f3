//! Switches each tactic off, and shows what is lost: `cargo bench --bench tactics`, or `-- NAME...` for some.
//!
//! A lost spec takes the whole time limit, so all of them take some minutes.

use std::process::Command;

use serde_json::Value;

/// Arguments of `prove` that fare worse without the tactic.
const NEEDED_BY: &[(&str, &str)] = &[
    ("by", "tests/specs/quick/by/majority.spec"),
    ("lemma", "tests/specs/quick/neighbour-merge-down.spec"),
    ("solve", "tests/specs/slow/sub-bag-with-rest.spec"),
    ("permute", "proofs/cost/duplicates.spec"),
    ("fact-induction", "tests/specs/quick/balanced/avl-counted-max.spec"),
    ("cases", "proofs/data/stable-sort.spec"),
    ("rebuild", "tests/specs/quick/balanced/two-three-least.spec"),
    ("tighten", "tests/specs/quick/balanced/two-three-least.spec"),
    ("divide-input", "proofs/cost/sort.spec"),
    ("cover", "proofs/lists/append.spec"),
    ("induct", "tests/specs/quick/lemmas/even-add.spec"),
    ("witness", "tests/specs/quick/balanced/avl-sized.spec"),
    ("order", "proofs/lists/sort-three.spec"),
    ("condition", "tests/specs/quick/plain-tree-absent.spec"),
    ("branch", "tests/specs/quick/problems/is-heap-linear.spec"),
    ("output-head", "proofs/paper/sort.spec --all"),
    ("question", "tests/specs/quick/validate-heap.spec"),
    ("laws", "tests/specs/quick/problems/sort-by-count.spec"),
    ("tuple", "tests/specs/quick/problems/is-even-linear.spec"),
    ("output-last", "proofs/paper/sort.spec --all"),
    ("compare", "tests/specs/quick/balanced/red-black-colour-of.spec"),
    ("induction", "tests/specs/slow/sub-bag-with-rest.spec"),
    ("known", "proofs/trees/heap-sort.spec --all"),
    ("emptiness", "tests/specs/slow/sub-bag-with-rest.spec"),
    ("strengthen", "tests/specs/quick/lemmas/within-chain.spec"),
    ("equate", "tests/specs/quick/lemmas/rev-on-twice.spec"),
    ("arrange-first", "tests/specs/quick/problems/same-elements-fast.spec"),
    ("compose", "tests/specs/quick/problems/fringe-linear.spec"),
    ("compare-otherwise", "tests/specs/quick/sorted-compress.spec"),
    ("halve", "tests/specs/quick/balanced-heap.spec"),
    ("take-out", "tests/specs/slow/venn-regions.spec"),
    ("residual", "proofs/numbers/halve.spec"),
    ("output-shape", "tests/specs/quick/problems/even-of-size.spec"),
    ("output-sizes", "proofs/functions/balanced-from-list.spec"),
    ("accumulate", "tests/specs/quick/problems/turn-sorted-linear.spec"),
    ("pair", "tests/specs/slow/leaves-and-inner.spec"),
    ("split", "tests/specs/quick/root-insert.spec"),
    ("test", "tests/specs/quick/sort-if-present.spec"),
    ("extreme", "tests/specs/slow/sorted-halves.spec"),
    ("divide-and-conquer", "proofs/cost/sort.spec"),
    ("cover-output", "proofs/paper/sort.spec --all"),
    ("free-induction", "tests/specs/quick/level-tree-union.spec"),
    ("flatten", "tests/specs/quick/level-tree-union.spec"),
    ("convert", "tests/specs/quick/sort-eight.spec"),
    ("inspect", "tests/specs/quick/move-to-front.spec"),
    ("cascade", "tests/specs/slow/symmetric-difference.spec"),
    ("split-three", "proofs/paper/sort.spec --all"),
    ("arrange", "tests/specs/quick/tree-disjoint-witness.spec"),
    ("sample", "tests/specs/quick/triple-the-size.spec"),
];

const BOUNDS: [&str; 7] = ["O(1)", "O(h)", "O(n)", "O(n log n)", "O(n^2)", "O(n^3)", "no bound"];

fn main() {
    let chosen: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let help = prove("--help");
    let rows = help.lines().skip_while(|line| !line.starts_with("Tactics")).skip(1);
    let tactics: Vec<&str> = rows.map_while(|row| row.split_whitespace().next()).collect();
    assert!(!tactics.is_empty(), "the help lists no tactics");
    let mut needless = Vec::new();
    for tactic in tactics.into_iter().filter(|&tactic| chosen.is_empty() || chosen.iter().any(|own| own == tactic)) {
        let arguments = NEEDED_BY.iter().find(|(own, _)| *own == tactic).map(|&(_, arguments)| arguments);
        match arguments.and_then(|arguments| Some((arguments, loss(tactic, arguments)?))) {
            Some((arguments, loss)) => println!("{tactic:20}{arguments:56}{loss}"),
            None => needless.push(tactic),
        }
    }
    assert!(needless.is_empty(), "nothing is known to need {needless:?}");
}

/// The first way in which a spec of the file fares worse.
fn loss(tactic: &str, arguments: &str) -> Option<String> {
    let [with, without] =
        [String::new(), format!("--disable {tactic}")].map(|flag| prove(&format!("{arguments} --json {flag}")));
    with.lines().zip(without.lines()).find_map(|(with, without)| {
        let [with, without] = [with, without].map(|line| serde_json::from_str::<Value>(line).unwrap());
        let [all, left] = [&with, &without].map(|spec| spec["algorithms"].as_array().unwrap().len());
        let [better, worse] = [&with, &without].map(|spec| {
            BOUNDS.iter().position(|&bound| spec["algorithms"][0]["cost"] == bound).unwrap_or(BOUNDS.len() - 1)
        });
        match () {
            _ if with["status"] != "proved" => None,
            _ if without["status"] != "proved" => Some("unknown".to_owned()),
            _ if left < all => Some(format!("{left} algorithms of {all}")),
            _ => (better < worse).then(|| format!("{} for {}", BOUNDS[worse], BOUNDS[better])),
        }
    })
}

fn prove(arguments: &str) -> String {
    let mut command = Command::new(env!("CARGO_BIN_EXE_sortilege"));
    command.current_dir(env!("CARGO_MANIFEST_DIR")).arg("prove").args(arguments.split_whitespace());
    String::from_utf8(command.output().unwrap().stdout).unwrap()
}
