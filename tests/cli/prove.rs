use std::collections::HashSet;

use serde_json::json;

use crate::{Folder, SORT};

#[test]
fn text_and_json_give_the_same_rules() {
    let folder = Folder::new();
    let algorithms = folder.run("prove sort.spec --json").exits(0).algorithms();
    assert_eq!(algorithms.len(), 1);
    assert!(algorithms[0].contains(&"Sort[<>] = <>".to_owned()));
    let text = folder.run("prove sort.spec").exits(0);
    assert_eq!(text.out, format!("Sort: proved\n  {}\n  cost O(n^2)\n", algorithms[0].join("\n  ")));
    assert_eq!(text.err, "");
    assert_eq!(folder.run("prove sort.spec --json").json()[0]["algorithms"][0]["cost"], "O(n^2)");
}

#[test]
fn each_spec_is_reported_in_file_order_and_one_failure_is_status_1() {
    let lines = Folder::new().run("prove all.spec --json").exits(1).json();
    let found: Vec<_> = lines.iter().map(|line| json!([line["spec"], line["status"]])).collect();
    assert_eq!(json!(found), json!([["Sort", "proved"], ["Pick", "refuted"], ["min", "proved"]]));
    assert_eq!(lines[1]["counterexample"], json!({"X": "<>"}));
    assert_eq!(lines[1]["algorithms"], json!([]));
}

#[test]
fn a_spec_is_chosen_by_any_of_its_functions() {
    let folder = Folder::new();
    let lines = folder.run("prove all.spec --spec Trim --json").exits(0).json();
    assert_eq!((lines.len(), &lines[0]["spec"]), (1, &json!("min")));
    folder.run("prove all.spec --spec Nope").exits(2).tells("the file has `Sort`, `Pick`, `min`");
}

#[test]
fn alternatives_differ_and_max_cuts_the_same_list_short() {
    let folder = Folder::new();
    let all = folder.run("prove sort.spec --all --json --timeout 300").exits(0).algorithms();
    assert!(all.len() >= 4);
    assert_eq!(all.iter().collect::<HashSet<_>>().len(), all.len());
    assert_eq!(folder.run("prove sort.spec --max 2 --json --timeout 300").exits(0).algorithms(), all[..2]);
    let best = folder.run("prove sort.spec --best --json --timeout 300").exits(0).algorithms();
    assert!(best.len() == 1 && all.contains(&best[0]));
    assert!(best[0].iter().any(|rule| rule.contains("Merge[Sort[")), "{best:?}");
}

#[test]
fn a_refutation_speaks_of_requires_only_if_there_is_one() {
    let folder = Folder::new().with("two.spec", "spec F[X: List] -> a: Elem requires X != <> ensures a in X and a < X");
    assert!(!folder.run("prove pick.spec").exits(1).prints("Counterexample: X = <>\n").out.contains("requires"));
    folder.run("prove two.spec").exits(1).prints("Counterexample: X = <0>\n").prints("meets `requires`");
}

#[test]
fn an_unknown_spec_names_the_limit_and_the_stuck_goal() {
    let folder = Folder::new();
    let ran = folder.run("prove sort.spec --timeout 0").exits(1).prints("Sort: unknown (time limit)");
    ran.prints("to prove  M[V*] = M[X0] and IsSorted[V*]").prints("--timeout");
    let line = &folder.run("prove sort.spec --timeout 0 --json").exits(1).json()[0];
    assert_eq!((&line["status"], &line["reason"]), (&json!("unknown"), &json!("time limit")));
    assert_eq!(line["stuck"]["goal"], "M[V*] = M[X0] and IsSorted[V*]");
    folder.run("prove sort.spec --max-nodes 2").exits(1).prints("unknown (memory limit)").prints("--max-nodes");
}

#[test]
fn json_has_its_documented_words_for_a_search_without_moves() {
    let folder = Folder::empty().with("above.spec", "spec above[a: Elem] -> b: Elem ensures a < b");
    let line = &folder.run("prove above.spec --json --timeout 300").exits(1).json()[0];
    assert_eq!((&line["reason"], line.get("reached")), (&json!("the moves ran out"), None));
}

#[test]
fn a_spec_that_is_met_but_not_within_its_bound_says_so_with_the_best_bound_reached() {
    let folder = Folder::empty().with("tight.spec", include_str!("../../proofs/unprovable/unordered-member.spec"));
    let command = "prove tight.spec --max-nodes 1500 --timeout 300";
    let told = "The spec can be met, but no algorithm was found within O(h). The best bound reached is O(n).";
    folder.run(command).exits(1).prints("Contains: unknown").prints(told);
    let line = &folder.run(&format!("{command} --json")).exits(1).json()[0];
    assert_eq!((&line["algorithms"], &line["reached"]), (&json!([]), &json!({"cost": "O(n)"})));
}

#[test]
fn a_disabled_tactic_is_not_used() {
    let folder = Folder::new();
    folder.run("prove min.spec --disable solve --max-nodes 300").exits(1).prints("min: unknown");
    folder.run("prove min.spec --max-nodes 300").exits(0);
    folder.run("prove min.spec --disable grow,generalize").exits(0);
    folder.run("prove min.spec --disable solve,covr").exits(2).tells("cover");
}

#[test]
fn a_requires_that_never_holds_is_warned_of() {
    let folder = Folder::new().with("v.spec", "spec F[X: List] -> V: List requires X != X ensures V = X");
    folder.run("prove v.spec").exits(0).prints("No rules are needed").tells("warning: the `requires` of F");
    assert_eq!(folder.run("prove v.spec --json").json()[0]["warnings"].as_array().unwrap().len(), 1);
    assert_eq!(folder.run("prove min.spec").err, "");
}

#[test]
fn an_unfinished_search_is_saved_and_goes_on() {
    let folder = Folder::new();
    folder.run("prove sort.spec --max-nodes 2 --save s.ron").exits(1);
    folder.run("check s.ron").exits(1).prints("Sort: unknown");
    folder.run("prove s.ron --save s.ron").exits(0);
    folder.run("check s.ron").exits(0).prints("Sort: proved");
}

#[test]
fn saving_replaces_other_work_only_by_force_and_a_spec_never() {
    let folder = Folder::new().with("notes.ron", "mine");
    folder.run("prove sort.spec --save notes.ron").exits(2).tells("--force");
    assert_eq!(folder.read("notes.ron"), "mine");
    folder.run("prove sort.spec --save notes.ron --force").exits(0).tells("Replaced notes.ron");
    folder.run("prove sort.spec --save notes.ron").exits(0);
    folder.run("prove sort.spec --save sort.spec --force").exits(2);
    assert_eq!(folder.read("sort.spec"), SORT);
    assert_eq!(folder.run("prove sort.spec --save missing/s.ron").exits(2).out, "");
}

#[test]
fn a_review_gives_two_outputs_and_the_premises_that_were_not_needed() {
    let source = "spec Any[X: List] -> a: Elem requires X != <> and IsSorted[X] ensures a in X
        spec Below[a: Elem] -> b: Elem ensures b <= a
        spec Least[X: List] -> a: Elem requires X != <> ensures a in X and a <= X
        spec Merge[X: List, Y: List] -> V: List requires IsSorted[X] and IsSorted[Y]
          ensures M[V] = M[X] + M[Y] and IsSorted[V]";
    let folder = Folder::new().with("loose.spec", source);
    let lines = folder.run("prove loose.spec --review --json").exits(0).json();
    assert_eq!(
        (&lines[0]["loose"]["input"], &lines[0]["unneeded"]),
        (&json!({"X": "<0, 1>"}), &json!(["IsSorted[X]"]))
    );
    assert_eq!(lines[1]["loose"], json!({"input": {"a": "1"}, "outputs": [{"b": "1"}, {"b": "0"}]}));
    assert_eq!((lines[2].get("loose"), &lines[2]["unneeded"]), (None, &json!([])));
    // A merge that inserts each element of one list needs only the other to be sorted.
    let inserts = lines[3]["algorithms"][0]["rules"].to_string().contains("Insert");
    assert_eq!(lines[3]["unneeded"].as_array().unwrap().len(), usize::from(inserts));
    assert!(folder.run("prove loose.spec --json").json()[0].get("unneeded").is_none());
}

#[test]
fn the_lemma_that_an_unknown_spec_lacks_can_be_pasted_into_its_file() {
    let others = "compare,compare-otherwise,condition,order,sample,cover-output,divide-and-conquer,split,extreme";
    let (folder, limits) = (Folder::new(), format!("--disable {others} --max-nodes 400"));
    folder.run(&format!("prove sort.spec {limits}")).exits(1).prints("would be a proof if 1 lemma held");
    let line = &folder.run(&format!("prove sort.spec --json {limits}")).json()[0];
    let lemma = line["attempt"]["lemmas"][0].as_str().unwrap();
    folder.write("both.spec", &format!("{lemma}\n{}", folder.read("sort.spec")));
    folder.run("prove both.spec").exits(0).prints("Insert: proved").prints("Sort[a :: U] = Insert[a, Sort[U]]");
}
