//! Proof texts.

use super::{LOOK_ALIKES, SORT, export, export_numbers_and_data, render_all, subjects, target, theorems, typeset};
use crate::telling::Detail;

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
        "The goal then holds by (",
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
}

#[test]
fn citations_follow_their_formulas_when_a_text_has_several_theorems() {
    let proved = theorems(&format!("{SORT}\nspec Same[a: Elem] -> b: Elem ensures b = a"), false);
    let text = render_all(target("markdown"), &[&proved[1], &proved[0]], Detail::Brief).unwrap();
    let hypothesis =
        text.lines().find(|line| line.contains("`M[Sort[U0]] = M[U0]")).unwrap().split(' ').nth(1).unwrap();
    assert!(hypothesis != "(5)" && text.contains(&format!("Its precondition holds by {hypothesis}.")), "{text}");
}

#[test]
fn a_text_states_each_bound_and_conjectures_each_lemma_once() {
    let theorem = &theorems(include_str!("../../../proofs/balanced/avl-insert.spec"), false)[0];
    let text = export("markdown", theorem);
    assert!(text.contains("must take O(h) steps") && text.contains("must take O(1) steps"), "{text}");
    assert_eq!(text.matches("conjecture the lemma ComputeHeight,").count(), 1, "{text}");
    assert!(text.contains("We use ComputeHeight again."), "{text}");
}

#[test]
fn what_a_case_assumes_is_cited_as_known() {
    let text = export("markdown", &theorems(SORT, false)[0]);
    assert!(text.contains("We already have `a0 <= b0`. It remains to show"), "{text}");
}
