use crate::{Folder, NUMBERS};

#[test]
fn an_export_that_fails_is_status_1_and_prints_nothing() {
    let folder = Folder::empty().with("n.ron", NUMBERS);
    for target in ["rust", "haskell"] {
        let ran = folder.run(&format!("export n.ron --spec Total --to {target}")).exits(1);
        assert_eq!(ran.tells("`Total` is a lemma, and a lemma has no code").out, "");
    }
}

#[test]
fn all_specs_leaves_out_what_is_not_proved_and_says_so() {
    let ran = Folder::new().run("export all.spec --to rust --all-specs").exits(1).tells("left out Pick: refuted");
    ran.prints("pub fn sort").prints("pub fn min_trim");
    assert_eq!(Folder::new().run("export pick.spec --to rust --all-specs").exits(1).tells("nothing is proved").out, "");
}

#[test]
fn all_specs_has_each_function_once() {
    let ran = Folder::empty().with("n.ron", NUMBERS).run("export n.ron --to haskell --all-specs").exits(0);
    assert_eq!(ran.prints("double, before, always, join)").out.matches("double ::").count(), 1);
}

#[test]
fn an_auxiliary_can_be_named() {
    let folder = Folder::new();
    let ran = folder.run("export sort.spec --to rust --spec Insert").exits(0).prints("pub fn insert");
    assert!(!ran.out.contains("fn sort"));
    folder.run("prove sort.spec --spec Insert --save s.ron").exits(0).prints("Insert: proved");
    folder.run("check s.ron --spec Insert").exits(0).prints("spec Insert[");
    folder.run("export sort.spec --to rust --spec Nope").exits(2).tells("there is no spec `Nope`");
}

#[test]
fn familiar_algorithms_are_named() {
    let folder = Folder::new();
    folder.run("prove sort.spec --max 2 --timeout 300").exits(0).prints("Algorithm 1: Insert-Sort\n");
    for target in ["rust", "haskell", "markdown", "latex"] {
        folder.run(&format!("export sort.spec --to {target}")).exits(0).prints("a form of Insert-Sort.");
    }
}

/// The proof text of the sort that has this name.
fn told(folder: &Folder, name: &str, options: &str) -> String {
    let listed = folder.run("prove all.ron --all --json").json();
    let place = listed[0]["algorithms"].as_array().unwrap().iter().position(|each| each["name"] == name).unwrap();
    folder.run(&format!("export all.ron --to markdown --algorithm {}{options}", place + 1)).exits(0).out
}

#[test]
fn the_papers_sorts_are_told_briefly_and_with_their_reasons() {
    let folder = Folder::new();
    folder.run("prove sort.spec --all --save all.ron").exits(0);
    let formulas = |text: &str| text.lines().filter(|line| line.starts_with("> (")).count();
    let assert_in_order = |text: &str, parts: &[&str]| {
        let places = parts.iter().map(|part| text.find(part).unwrap_or_else(|| panic!("no `{part}` in {text}")));
        assert!(places.is_sorted(), "{text}");
    };
    let quick = told(&folder, "Quick-Sort", "");
    assert_in_order(
        &quick,
        &[
            "by cascading (ST-3) we conjecture the lemma SmEq, Bigger",
            "By (6), `SmEq[a0, U0]` is smaller than `a0 :: U0`",
            "we write `A` for `Sort[SmEq[a0, U0]]`",
            "From (6), (7) and (8) we obtain",
            "> (10) `A <= a0 :: B and IsSorted[a0 :: B]`",
            "Its precondition holds by (7) and (10).",
            "a form of Quick-Sort",
        ],
    );
    let detailed = told(&folder, "Quick-Sort", " --detail");
    assert!(formulas(&quick) <= 20 && formulas(&detailed) > 2 * formulas(&quick), "{quick}{detailed}");
    assert!(
        detailed.contains("Sort[SmEq[a0, U0]] <= a0 :: Sort[Bigger[a0, U0]]") && !detailed.contains("M[<>] = M[<>]")
    );
    assert_in_order(
        &told(&folder, "Min-Sort", ""),
        &["Provided that `Size[W*] < Size[X0]`", "`Size[W*] < Size[X0]` follows from `M[a* :: W*] = M[X0]`"],
    );
}
