use crate::{Folder, PICK};

fn saved(spec: &str) -> Folder {
    let folder = Folder::new();
    folder.run(&format!("prove {spec} --save s.ron"));
    folder
}

#[test]
fn it_prints_the_statements_proved_without_the_spec_file() {
    let folder = saved("sort.spec");
    let proved = folder.run("prove sort.spec --json").out;
    std::fs::remove_file(folder.0.path().join("sort.spec")).unwrap();
    folder.run("check s.ron").exits(0).prints("Sort: proved").prints("ensures M[V] = M[X] and IsSorted[V]");
    assert_eq!(folder.run("check s.ron --json").exits(0).out, proved);
}

#[test]
fn a_saved_refutation_is_status_1() {
    let folder = saved("all.spec");
    folder.run("check s.ron").exits(1).prints("Pick: refuted").prints("min: proved");
    folder.run("check s.ron --spec Sort").exits(0);
}

#[test]
fn a_proof_does_not_pass_for_an_edited_statement() {
    let folder = saved("sort.spec");
    folder.write("s.ron", &folder.read("s.ron").replacen("M[V] = M[X] and", "M[V] = M[X] + M[X] and", 1));
    assert_eq!(folder.run("check s.ron").exits(1).tells("fails its check").out, "");
    folder.run("run s.ron Sort[<1>]").exits(1);
    folder.run("export s.ron --to rust").exits(1);
}

#[test]
fn what_is_no_saved_state_is_status_2() {
    let folder = saved("sort.spec");
    folder.run("check sort.spec").exits(2).tells("--save");
    let text = folder.read("s.ron");
    folder.write("s.ron", &text[..text.len() / 2]);
    folder.run("check s.ron").exits(2).tells("s.ron:");
}

#[test]
fn a_changed_spec_file_is_warned_of() {
    let folder = saved("sort.spec").with("sort.spec", PICK);
    folder.run("check s.ron").exits(0).prints("Sort: proved").tells("has changed since");
}

#[test]
fn a_step_on_a_formula_that_is_exponential_written_out_is_checked() {
    let source = "predicate P[Nat, Elem, List] P[0, a, X] := a in X P[n + 1, a, X] := P[n, a, X] iff a <= X \
        function W[Bool, Elem] -> Elem W[p, a] := if p then a else a \
        lemma L[a: Elem, X: List] ensures W[P[32, a, X], a] != a";
    let step = "(id: 0, goal: 0, subgoals: [], by_hand: true, steps: [(Conclude, Conclude)])";
    let state = format!(r#"(version: 2, source: ["{source}"], lemmas: [(name: "L", root: 0)], moves: [{step}])"#);
    let said = Folder::empty().with("l.ron", &state).run("check l.ron").exits(1).out;
    assert!(!said.contains("L: proved"), "{said}");
}
