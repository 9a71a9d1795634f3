use crate::{Folder, NUMBERS};

#[test]
fn it_prints_the_value_alone() {
    let folder = Folder::new();
    for (call, value) in [
        ("Sort[<3,-1,2,3>]", "<-1, 2, 3, 3>\n"),
        ("Sort[<pear,apple,fig>]", "<apple, fig, pear>\n"),
        ("Sort[⟨⟩]", "<>\n"),
        ("min[<2,1>]", "1\n"),
        ("Trim[<2,1>]", "<2>\n"),
    ] {
        assert_eq!(folder.run(&format!("run all.spec {call}")).exits(0).out, value);
    }
}

#[test]
fn a_long_call_comes_from_standard_input() {
    let (falling, rising) = (itertools::join((0..20_000).rev(), ",\n"), itertools::join(0..20_000, ", "));
    let ran = Folder::new().feed("run sort.spec - --best", &format!("Sort[<{falling}>]\n")).exits(0);
    assert!(ran.out == format!("<{rising}>\n"));
}

#[test]
fn algorithms_are_numbered_as_prove_lists_them() {
    let folder = Folder::new();
    let all = folder.run("prove sort.spec --all --json --save s.ron --timeout 300").algorithms();
    let heads = |text: &str| text.split_inclusive('[').filter_map(head).collect::<Vec<_>>();
    let mut traces = std::collections::HashSet::new();
    for (rules, number) in all.iter().zip(1..).take(4) {
        let trace = folder.run(&format!("run s.ron Sort[<3,1,2>] --trace --algorithm {number}")).exits(0).out;
        assert!(trace.starts_with("Sort[<3, 1, 2>] -> ") && trace.ends_with("\n<1, 2, 3>\n"), "{trace}");
        let defined = heads(&rules.join("\n"));
        assert!(heads(&trace).iter().all(|name| defined.contains(name)), "{trace} is not of {rules:?}");
        traces.insert(trace);
    }
    assert_eq!(traces.len(), 4);
    assert_eq!(folder.run("run s.ron Merge[<1,3>,<2>]").exits(0).out, "<1, 2, 3>\n");
    folder.run("run s.ron Sort[<1>] --algorithm 999").exits(2).tells(&format!("go up to {}", all.len()));
}

/// The name before a closing `[`.
fn head(text: &str) -> Option<String> {
    text.strip_suffix('[')?.rsplit(|c: char| !c.is_alphanumeric()).next().map(str::to_owned)
}

#[test]
fn a_bad_call_is_status_2() {
    let folder = Folder::new();
    folder.run("run min.spec min[<>]").exits(2).tells("`X != <>`");
    folder.run("run sort.spec Srot[<1>]").exits(2).tells("unknown function `Srot`");
    folder.run("run sort.spec Sort[<1>,2]").exits(2).tells("`Sort[List]`");
    folder.run("run sort.spec Sort[<1,a>]").exits(2).tells("all integers or all words");
    folder.run("run sort.spec Sort[<99999999999999999999>]").exits(2).tells("64 bits");
    folder.feed("run sort.spec -", "").exits(2).tells("expected a call");
}

#[test]
fn an_unproved_spec_is_neither_run_nor_exported() {
    let folder = Folder::new();
    assert_eq!(folder.run("run pick.spec Pick[<1>]").exits(1).tells("Pick: refuted").out, "");
    assert_eq!(folder.run("export pick.spec --to rust").exits(1).tells("Pick: refuted").out, "");
}

#[test]
fn export_takes_the_last_spec_unless_told() {
    let folder = Folder::new();
    folder.run("export all.spec --to rust").exits(0).prints("pub fn min");
    folder.run("export all.spec --to rust --spec Sort").exits(0).prints("pub fn sort");
}

/// `Any` has many valid outputs, and the others must give the one that it gives.
const AGREEING: &str = "\
spec Any[X: List] -> V: Tree ensures M[V] = M[X] and IsSearchTree[V]
spec Same[X: List] -> W: Tree ensures W = Any[X]
spec Again[X: List] -> W: Tree ensures W = Same[X]
spec Sorted[X: List] -> S: List ensures M[S] = M[Any[X]] and IsSorted[S]
";

#[test]
fn a_function_has_one_meaning_in_each_choice_of_algorithms() {
    let folder = Folder::new().with("any.spec", AGREEING);
    let all = folder.run("prove any.spec --all --json --save any.ron --timeout 300").exits(0).json();
    let mut meanings = std::collections::HashSet::new();
    for choice in ["any.spec", "any.spec --best", "any.ron", "any.ron --best", "any.ron --algorithm 1"] {
        let value = |name: &str| folder.run(&format!("run {choice} {name}[<1,2,3,0>] --timeout 300")).exits(0).out;
        let any = value("Any");
        assert_eq!([value("Same"), value("Again")], [any.as_str(); 2], "{choice}");
        meanings.insert(any);
    }
    assert!(meanings.len() > 1, "the choices must differ for this to test anything");
    let best = folder.run("prove any.ron --best --json --timeout 300").exits(0).json();
    assert!(all[3]["algorithms"].as_array().unwrap().len() > 1);
    for (lines, caller) in [(&all, 1), (&all, 3), (&best, 1), (&best, 3)] {
        let listed = |spec: usize| lines[spec]["algorithms"].as_array().unwrap();
        for (callee, caller) in listed(0).iter().zip(listed(caller)) {
            let rules = caller["rules"].as_array().unwrap();
            assert!(callee["rules"].as_array().unwrap().iter().all(|rule| rules.contains(rule)), "{callee} {caller}");
        }
    }
}

#[test]
fn a_trace_prints_callers_first() {
    let least = "spec Least[X: List] -> a: Elem requires X != <> ensures a in X and a <= X";
    let trace = Folder::new().with("least.spec", least).run("run least.spec Least[<2,1,3>] --trace").exits(0).out;
    let calls: Vec<_> = trace.lines().filter_map(|line| line.split(" -> ").next()).collect();
    assert_eq!(calls, ["Least[<2, 1, 3>]", "  Least[<1, 3>]", "    Least[<3>]", "1"]);
}

#[test]
fn numbers_and_data_are_read_traced_and_printed() {
    let folder = Folder::empty().with("n.ron", NUMBERS);
    folder.run("run n.ron Join[Tip,pear,Tip,21]").exits(0).prints("Fork[42, Tip, pear, Tip]\n");
    assert_eq!(folder.run("run n.ron Before[8] --trace").exits(0).out, "Before[8] -> Some[7]\nSome[7]\n");
    assert_eq!(folder.run("run n.ron Double[9223372036854775808]").exits(2).tells("overflow").out, "");
}
