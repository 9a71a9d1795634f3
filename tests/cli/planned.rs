//! Specs that give their algorithm with `by`, and the forms of definitions that go with it.

use serde_json::json;

use crate::{Folder, SORT};

const TURN: &str = include_str!("../specs/quick/by/reverse-onto.spec");
const SIZE: &str = "spec Count[X: List] -> k: Nat ensures k = Size[X] by ";

fn folder(source: &str) -> Folder {
    Folder::empty().with("f.spec", source)
}

#[test]
fn the_given_algorithm_is_the_one_that_is_proved_saved_and_run() {
    let folder = folder(TURN);
    for line in ["prove f.spec --json --save f.ron", "prove f.ron --json"] {
        let found = folder.run(line).exits(0);
        assert_eq!(found.json()[0]["algorithms"][0]["cost"], "O(n)");
        assert_eq!(found.algorithms()[0].len(), 3, "{found:?}");
        assert_eq!(found.algorithms()[0][0], "Turn[X] = Go[X, <>]");
    }
    folder.run("check f.ron").exits(0).prints("Turn: proved");
    folder.run("run f.ron Turn[<1,2,3>]").exits(0).prints("<3, 2, 1>");
}

#[test]
fn holes_and_missing_cases_are_filled() {
    for sketch in ["Count[a :: U] = ? + Count[U]", "Count[<>] = 0", "Count[<>] = ? Count[_ :: U] = ?"] {
        folder(&[SIZE, sketch].concat()).run("run f.spec Count[<7,8,9>]").exits(0).prints("3");
    }
}

#[test]
fn a_wrong_algorithm_gets_a_smallest_input_that_a_saved_state_keeps() {
    for (source, input, part) in [
        (
            include_str!("wrong/avl-single-rotation.spec"),
            json!({"T": "Node[Node[Leaf, 0, Leaf], 1, Node[Node[Leaf, 2, Leaf], 3, Leaf]]"}),
            "IsAvl[S]",
        ),
        (include_str!("wrong/quick-sort-drops-equals.spec"), json!({"X": "<0, 0>"}), "M[V] = M[X]"),
        (include_str!("wrong/rank-skips-root.spec"), json!({"x": "1", "T": "Node[Leaf, 0, Leaf]"}), "k = Below[x, T]"),
        (include_str!("wrong/union-keeps-both.spec"), json!({"X": "<0>", "Y": "<0>"}), "Rises[V]"),
    ] {
        let folder = folder(source);
        for line in ["prove f.spec --json --save f.ron", "check f.ron --json"] {
            let found = &folder.run(line).exits(1).json()[0];
            assert_eq!((&found["status"], &found["reason"]), (&json!("refuted"), &json!("algorithm")));
            assert_eq!(found["counterexample"], input);
            assert_eq!(found["objections"][1], format!("That breaks this part of `ensures`: {part}"));
        }
    }
}

#[test]
fn a_saved_flaw_is_not_believed_of_rules_that_are_right() {
    let folder = folder(&[SIZE, "Count[<>] = 0 Count[_ :: U] = Count[U] + 2"].concat());
    folder.run("prove f.spec --save f.ron").exits(1).prints("the algorithm is wrong");
    folder.write("g.ron", &folder.read("f.ron").replace("Count[U] + 2", "Count[U] + 1"));
    let said = folder.run("check g.ron").out;
    assert!(!said.contains("refuted"), "{said}");
}

#[test]
fn a_call_that_leads_to_itself_or_breaks_a_requires_is_named() {
    let endless = [SIZE, "Count[<>] = 0 Count[a :: U] = Count[a :: U]"].concat();
    folder(&endless).run("prove f.spec").exits(1).prints("Count[<0>] leads to itself");
    let head = "spec Head[X: List] -> a: Elem requires X != <> ensures a in X
        spec Some[X: List] -> b: Elem requires X != <> ensures b in X by Some[_ :: U] = Head[U]";
    folder(head).run("prove f.spec").exits(1).prints("Some: unknown").prints("calls Head[<>]");
}

#[test]
fn rules_that_cannot_be_read_are_refused_at_their_cause() {
    for (rules, message) in [
        ("Sort[X] = X Spare[X] = X", "Spare"),
        ("Sort[a :: a :: U] = U", "cannot stand in these patterns"),
        ("Sort[X] = X cost O(n)", "`by` ends a statement"),
        ("Sort[X] = X if X = ?", "hole"),
    ] {
        folder(&format!("{SORT} by {rules}")).run("prove f.spec").exits(2).tells(message);
    }
}

#[test]
fn a_definition_takes_its_first_clause_that_matches_and_can_be_run() {
    let folder = folder(
        "function Sign[n: Nat, X: List] -> Nat
           Sign[0, _] := 0
           Sign[_, <>] := 1
           Sign[n, X] := let k := n + Size[X] in k + k
         predicate IsShort[X: List]
           IsShort[_ :: _ :: _] := false
           IsShort[_] := true
         lemma Nothing[X: List] ensures Sign[0, X] = 0",
    );
    folder.run("prove f.spec").exits(0);
    let calls = [
        ("Sign[0,<>]", "0"),
        ("Sign[5,<>]", "1"),
        ("Sign[5,<1>]", "12"),
        ("IsShort[<1>]", "true"),
        ("IsShort[<1,2>]", "false"),
    ];
    for (call, value) in calls {
        assert_eq!(folder.run(&format!("run f.spec {call}")).exits(0).out.trim(), value, "{call}");
    }
}

#[test]
fn a_call_that_is_no_smaller_is_named() {
    let growing = format!("{SORT} by Sort[X] = Go[X] Go[<>] = <> Go[a :: U] = Go[a :: a :: U]");
    folder(&growing).run("prove f.spec").exits(1).prints("Go[a0 :: a0 :: U0] is no smaller");
    let level = "spec F[n: Nat, X: List] -> V: List ensures V = <> decreases n by F[n, <>] = <> F[n, _ :: U] = F[n, U]";
    folder(level).run("prove f.spec").exits(1).prints("F[n0, U0] is no smaller");
}

#[test]
fn named_holes_keep_their_names_and_guards_are_found() {
    let sketch = folder(include_str!("../specs/quick/by/quick-sort-sketch.spec"));
    let rules = sketch.run("prove f.spec --json").exits(0).algorithms().remove(0);
    assert_eq!(rules[1], "Sort[a :: U] = Join[Sort[Low[a, U]], a, Sort[High[a, U]]]");
    sketch.run("run f.spec Sort[<2,3,1,2>]").exits(0).prints("<1, 2, 2, 3>");

    let insert =
        "spec Insert[a: Elem, X: List] -> V: List requires IsSorted[X] ensures M[V] = {a} + M[X] and IsSorted[V]";
    for (rules, found) in [
        ("Insert[a, b :: U] = b :: Insert[a, U] if ? Insert[a, X] = a :: X", "= b :: Insert[a, U] if b <"),
        (
            "Insert[a, b :: U] = if ?Before[a, b] then a :: b :: U else b :: Insert[a, U]",
            "= a :: b :: U if Before[a, b]",
        ),
    ] {
        let folder = folder(&format!("{insert} by {rules}"));
        folder.run("prove f.spec").exits(0).prints(found);
        folder.run("run f.spec Insert[2,<1,3>]").exits(0).prints("<1, 2, 3>");
    }
}

#[test]
fn the_pattern_of_a_let_has_to_match() {
    let second = |requires: &str| {
        folder(&format!(
            "spec Second[X: List] -> b: Elem requires {requires} ensures b in X by Second[_ :: U] = let b :: _ := U in b"
        ))
    };
    second("2 <= Size[X]").run("run f.spec Second[<4,5,6>]").exits(0).prints("5");
    second("X != <>").run("prove f.spec").exits(1).prints("Second[<0>] comes to <>, which a `let` does not match");
}

#[test]
fn a_measure_is_checked_where_it_is_stated() {
    let measures = folder(include_str!("../specs/quick/by/measures.spec"));
    measures.run("run f.spec Interleave[<1,2,3>,<7>]").exits(0).prints("<1, 7, 2, 3>");
    measures.run("prove f.spec --save f.ron").exits(0);
    measures.run("check f.ron").exits(0).prints("VisitFindsAll: proved");
    for (source, message) in [
        ("predicate P[X: List] decreases Size[X] P[X] := not P[X]", "falls in the call `P[X]`"),
        ("function F[m: Nat, n: Nat] -> Nat decreases m F[m, n] := if n <= m then F[n, m] else 0", "falls in the call"),
        ("function F[List] -> List decreases 0 F[X] := X", "a different name for each parameter"),
        ("function F[X: List] -> Nat decreases F[X] F[X] := 0", "cannot apply `F` itself"),
        ("function F[X: List] -> List decreases X F[X] := X", "expected a number"),
        ("spec F[X: List] -> V: List ensures V = X decreases Size[V] by F[X] = X", "only of the inputs"),
    ] {
        folder(&format!("{source} lemma L[n: Nat] ensures n = n")).run("prove f.spec").exits(2).tells(message);
    }
}

#[test]
fn a_proof_is_written_down_as_a_spec_file_that_keeps_the_comments() {
    let folder = folder(&format!("# Mine.\n{SORT}"));
    let written = folder.run("export f.spec --to spec").exits(0).out.clone();
    assert!(
        written.starts_with("# Mine.\n") && written.contains("spec Insert[") && !written.contains('?'),
        "{written}"
    );
    folder.write("g.spec", &written);
    assert_eq!(
        folder.run("prove g.spec --spec Sort --json").exits(0).algorithms(),
        folder.run("prove f.spec --json").exits(0).algorithms()
    );
    assert_eq!(folder.run("export g.spec --to spec").exits(0).out, written);
}
