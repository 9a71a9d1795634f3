use serde_json::json;

use crate::{Folder, NUMBERS, SORT};

const LAWS: &str = "\
lemma Keeps[X: List] ensures M[Sort[X]] = M[X]
lemma Wrong[X: List] ensures IsSorted[X]
";

fn folder() -> Folder {
    Folder::empty().with("laws.spec", &[SORT, LAWS].concat()).with("n.ron", NUMBERS)
}

#[test]
fn a_lemma_is_proved_or_refuted_and_has_no_algorithms() {
    let folder = folder();
    for flags in ["--save laws.ron", "--max 2 --timeout 300", "--best --timeout 300"] {
        let lines = folder.run(&format!("prove laws.spec --json {flags}")).exits(1).json();
        assert_eq!(lines[1], json!({"spec": "Keeps", "status": "proved", "algorithms": []}));
        assert_eq!(lines[2]["counterexample"], json!({"X": "<1, 0>"}));
    }
    folder.run("prove laws.spec").exits(1).prints("\nKeeps: proved\n\nWrong: refuted").prints("`ensures` is false");
    folder.run("check laws.ron").exits(1).prints("Keeps: proved\n  lemma Keeps[X: List]");
}

#[test]
fn a_lemma_has_a_proof_text_but_nothing_to_run() {
    let folder = folder();
    folder.run("run laws.spec Keeps[<1>]").exits(2).tells("`Keeps` is a lemma");
    folder.run("export laws.spec --to rust").exits(0).prints("pub fn sort");
    let text = folder.run("export n.ron --to markdown --spec Total").exits(0).prints("# Proof of Total").out;
    assert!(!text.contains("algorithm"), "{text}");
}

#[test]
fn a_longer_search_still_shows_the_shortest_proof_of_a_lemma() {
    let folder = Folder::empty().with("reverse.spec", include_str!("../../proofs/laws/reverse.spec"));
    folder.run("prove reverse.spec --all --save reverse.ron").exits(0);
    for file in ["reverse.spec", "reverse.ron"] {
        let text = folder.run(&format!("export {file} --to markdown --spec FastIsNaive")).exits(0).out;
        assert!(text.contains("= Reverse[X]`\n\n**Proof.** We have\n"), "{text}");
    }
}
