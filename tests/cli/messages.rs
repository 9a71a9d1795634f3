//! Errors, warnings and diagnoses, as a user reads them.

use crate::{Folder, Ran};

const FIND: &str = "data Option = None | Some[Elem]
function Nth[List, Nat] -> Option
  Nth[<>, _] := None
  Nth[x :: _, 0] := Some[x]
  Nth[_ :: xs, n + 1] := Nth[xs, n]
spec Found, Find[x: Elem, xs: List] -> found: Bool, i: Nat
  ensures found iff x in xs
  ensures found implies Nth[xs, i] = Some[x]
";

const UNFOLDED: &str = include_str!("unfolded.ron");

const NATS: &str = "data Nats = Done | More[Nat, Nats]\n";

fn prove(source: &str, options: &str) -> Ran {
    Folder::empty().with("f.spec", source).run(&format!("prove f.spec {options}"))
}

/// They must be the same on standard error and in JSON.
fn warnings(source: &str) -> Vec<String> {
    let ran = prove(source, "--json");
    let listed = ran.json().pop().unwrap()["warnings"].clone();
    let listed: Vec<String> = serde_json::from_value(listed).unwrap_or_default();
    assert_eq!(ran.err, listed.iter().map(|warning| format!("warning: {warning}\n")).collect::<String>());
    listed
}

#[test]
fn one_run_shows_all_errors_on_the_lines_that_an_editor_shows() {
    for end in ["\n", "\r\n", "\r", "\u{b}", "\u{c}", "\u{85}", "\u{2028}", "\u{2029}"] {
        let ran = prove(&"data D = A[T]\n# so\nlemma L[p: Bool]\n  ensures p <-> q\n".replace('\n', end), "").exits(2);
        let places: Vec<_> = ran.err.lines().filter_map(|line| line.strip_prefix(" --> f.spec:")).collect();
        assert_eq!(places, ["1:12", "4:13", "4:17"], "{end:?}");
    }
}

#[test]
fn a_comment_hides_nothing_that_an_editor_shows_on_the_next_line() {
    let folder = Folder::empty().with("f.spec", "# about\u{2028}lemma False[n: Nat] ensures n < n\n");
    folder.run("prove f.spec --save f.ron").exits(1).prints("False: refuted");
    assert_eq!(folder.run("check f.ron").exits(1).prints("False: refuted").err, "");
}

#[test]
fn two_ensures_are_both_met() {
    let folder = Folder::empty().with("f.spec", FIND);
    assert_eq!(folder.run("prove f.spec --save f.ron").exits(0).err, "");
    folder.run("check f.ron").prints("ensures (found iff x in xs) and (found implies Nth[xs, i] = Some[x])");
    assert_eq!(folder.run("run f.ron Found[7,<1,2>]").exits(0).out, "false\n");
    assert_eq!(folder.run("run f.ron Find[2,<1,2>]").exits(0).out, "1\n");
}

#[test]
fn a_result_that_ignores_the_input_is_warned_of_if_the_spec_allows_others() {
    for (source, symptom) in [
        (&*FIND.replace("xs\n  ensures", "xs and"), "Found gives `true` whatever its input"),
        ("spec Sort[X: List] -> V: List ensures IsSorted[V]", "Sort gives `<>` whatever its input"),
        ("spec Add[a: Elem, X: List] -> V: List ensures IsSorted[V] and a in V", "Add never reads its input `X`"),
    ] {
        let warnings = warnings(source);
        assert!(matches!(&warnings[..], [only] if only.starts_with(symptom) && only.contains("both")), "{warnings:?}");
    }
    for honest in [
        "spec Empty[X: List] -> V: List ensures Size[V] = 0",
        "spec Any[X: List] -> a: Elem requires X != <> ensures a in X",
        "spec Keep[lo: Elem, X: List] -> V: List requires lo <= X ensures M[V] = M[X] and lo <= V",
        "spec Some[] -> V: List ensures IsSorted[V]",
    ] {
        assert_eq!(warnings(honest), [""; 0], "{honest}");
    }
}

#[test]
fn looking_for_elements_where_there_are_none_is_warned_of() {
    for (statement, symptom) in [
        ("spec F[X: Nats] -> Y: Nats ensures M[Y] = M[X]", "in F, `M[Y]` is always `{}`"),
        ("lemma L[X: Nats] ensures 0 < Size[More[0, X]]", "`Size[More[0, X]]` is always 0"),
        ("lemma L[a: Elem, X: Nats] ensures a not in X", "`a in X` never holds"),
        ("predicate P[Nats] P[X] := X < X lemma L[Y: Nats] ensures P[Y]", "`X < X` always holds"),
    ] {
        let warnings = warnings(&format!("{NATS}{statement}"));
        assert!(warnings[0].contains(symptom) && warnings[0].contains("`Nats` has none"), "{warnings:?}");
    }
    assert_eq!(warnings(&format!("{NATS}data Row = Both[Nats, List] lemma L[R: Row] ensures M[R] = M[R]")), [""; 0]);
}

#[test]
fn a_comment_that_turns_its_line_around_is_warned_of() {
    assert!(warnings("lemma L[] ensures true # \u{202e}eslaf dna")[0].contains("line 1 holds U+202E"));
}

/// The search is ended by its nodes, so that a slow machine gets the same answer.
fn diagnosis(text: &str) -> String {
    let ran = Folder::empty().with("f", text).run("prove f --timeout 1000 --max-nodes 1").exits(1).prints(": unknown");
    assert!(ran.out.lines().count() <= 26 && ran.out.lines().all(|line| line.chars().count() <= 100), "{}", ran.out);
    ran.out
}

#[test]
fn a_diagnosis_speaks_in_the_terms_of_the_spec() {
    let text = diagnosis(UNFOLDED);
    assert!(text.contains("requires exists x (x = a or x in X)\n"), "{text}");
    assert!(text.contains("ensures forall x (Count[x, a :: X] <= Count[y, a :: X])\n"), "{text}");
    assert!(text.contains("assuming  forall x (Count[x, a0 :: U0] <= Count[Step[a0, U0], a0 :: U0])\n"), "{text}");
}

#[test]
fn a_formula_that_says_something_else_is_not_put_in_those_terms() {
    let text = diagnosis(&UNFOLDED.replace("Count[x, X] + 1 <= Count[y, X]", "Count[x, X] <= Count[y, X]"));
    assert!(text.contains("ensures forall x ((a != x or"), "{text}");
}

#[test]
fn a_diagnosis_of_a_huge_goal_is_short_and_json_has_the_rest() {
    let each = |list: &str| (9..69).map(|n| format!("Size[{list}] != {n}")).collect::<Vec<_>>().join(" and ");
    let ensures = format!("M[V] = M[X] and IsSorted[V] and {}", each("V"));
    let source = format!("spec F[X: List] -> V: List requires {} ensures {ensures}", each("X"));
    assert!(diagnosis(&source).contains("--json has each goal"));
    let line = prove(&source, "--timeout 1000 --max-nodes 1 --json").json().remove(0);
    let goal = line["attempt"]["goals"].as_array().unwrap().last().unwrap();
    assert!(goal["goal"].as_str().unwrap().ends_with(&each("V*")), "{goal}");
    assert_eq!(goal["assumptions"].as_array().unwrap().len(), 60);
}
