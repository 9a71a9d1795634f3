//! Proof texts.

use super::{LOOK_ALIKES, SORT, export, export_numbers_and_data, subjects, theorems, typeset};

#[test]
#[ignore = "needs pdflatex"]
fn latex_compiles() {
    for theorem in subjects().iter().rev().take(24).chain(&theorems(LOOK_ALIKES, false)) {
        typeset(&export("latex", theorem));
    }
    typeset(&export_numbers_and_data("latex"));
}

#[test]
fn the_proof_text_has_numbered_formulas_cases_lemmas_and_the_algorithm() {
    let text = export("markdown", &theorems(SORT, false)[0]);
    let parts = [
        "## Theorem: Sort",
        "> (3) `M[V] = M[X] and IsSorted[V]`",
        "**Case 2.**",
        "Induction (ST-2).",
        "This uses (",
        "## Lemma: Insert",
        "**Case 2.1.**",
        "Sort[a :: U] = Insert[a, Sort[U]]\n",
    ];
    let places = parts.map(|part| text.find(part).unwrap_or_else(|| panic!("no `{part}` in {text}")));
    assert!(places.is_sorted(), "{places:?}");
}

#[test]
fn names_that_latex_lacks_stay_distinct() {
    let text = export("latex", &theorems(LOOK_ALIKES, false)[0]);
    assert!(text.contains(r"\textit{Lesser}[\textit{a\_2},\penalty1000  a]"), "{text}");
    assert!(text.contains(r"\text{if } \textit{a\_2} \leq  a}") && text.contains(r"\textit{ín}"), "{text}");
}

#[test]
fn a_text_for_a_file_defines_its_terms_and_has_each_proof_once() {
    let text = export_numbers_and_data("markdown");
    for part in [
        "`Sized` is `Tip` or `Fork[Nat, Sized, Elem, Sized]`.",
        "> (1) `Twice[n] = (if n = 0 then 0 else n + n)`",
        ": Double\n",
        ": Total\n",
        "\nDouble[n] = n + n\n",
    ] {
        assert_eq!(text.matches(part).count(), 1, "`{part}` in {text}");
    }
    let numbers = text.lines().filter_map(|line| line.strip_prefix("> (")?.split(')').next()?.parse::<usize>().ok());
    assert!(numbers.zip(1..).all(|(number, place)| number == place), "{text}");
    // The goal that a case rewrites was the last formula before the cases.
    let before = &text[text.find(": Before\n").unwrap()..];
    let goal = before.lines().find(|line| line.contains("`r* = None iff n0 = 0`")).unwrap().split(' ').nth(1).unwrap();
    assert!(before.contains(&format!("The goal {goal} becomes")), "{before}");
}
