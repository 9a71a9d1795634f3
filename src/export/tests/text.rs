//! Proof texts.

use super::{LOOK_ALIKES, SORT, export, subjects, theorems, typeset};

#[test]
#[ignore = "needs pdflatex"]
fn latex_compiles() {
    for theorem in subjects().iter().rev().take(24).chain(&theorems(LOOK_ALIKES, false)) {
        typeset(&export("latex", theorem));
    }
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
