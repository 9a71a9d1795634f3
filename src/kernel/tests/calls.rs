//! Calls, on known arguments and on metavariables, and facts recalled as clauses.

use std::sync::Arc;

use super::{Bench, SPECS, verdict};
use crate::kernel::{Action, Inference, Rule, Sequent, Step};
use crate::logic::tests::Language;

#[test]
fn a_call_assumes_what_its_spec_ensures() {
    Bench::new(SPECS).accepts(&[
        ("Any", "call Sort: a0 :: X0", &["[M[Sort[a0 :: X0]] = M[a0 :: X0], IsSorted[Sort[a0 :: X0]]] |- true"]),
        (
            "Any",
            "decide X0 != <> | X0 = <>; call min: X0",
            &["[X0 != <>, M[min[X0] :: Trim[X0]] = M[X0], min[X0] <= Trim[X0]] |- true"],
        ),
        // A later split reaches into the calls made before it.
        ("Copy", "call Sort: X0; cover X0: a0 :: U0 | <>; solve V* := Sort[a0 :: U0]; conclude", &[]),
    ]);
}

#[test]
fn a_call_needs_its_precondition_and_computable_arguments() {
    Bench::new(SPECS).rejects(&[
        ("Any", "call min: X0", "NotEntailed(Precondition, X0 != <>)"),
        ("Any", "call Merge: <a0> | Y0", "NotEntailed(Precondition, IsSorted[Y0])"),
        ("Any", "call Insert: X0", "WrongArguments(Insert)"),
        ("Any", "call Sort: T0", "IllSorted(T0)"),
        ("Any", "call Sort: U0", "NotComputable(U0)"),
        ("Any", "call Sort: Copy[X0]", "NotComputable(Copy[X0])"),
        ("Copy", "call Any: a* | X0 | X0 | Leaf | IsSorted[X0]", "NotComputable(IsSorted[X0])"),
        ("Any", "call Sort: X0; solve V* := Sort[Y0]", "NotComputable(Sort[Y0])"),
        // What one case has justified is not known in the other.
        ("Any", "decide p0 | not p0; call Sort: X0; skip; solve V* := Sort[X0]", "NotComputable(Sort[X0])"),
    ]);
}

#[test]
fn a_call_on_metavariables_leaves_its_conditions_to_the_goal() {
    let bench = Bench::new(SPECS);
    bench.accepts(&[
        (
            "Any",
            "call min: U*",
            &["[U* != <> implies M[min[U*] :: Trim[U*]] = M[U*] and min[U*] <= Trim[U*]] |- U* != <>"],
        ),
        ("Any", "call min: U*; solve V* := Trim[U*]; solve U* := a0 :: X0; conclude", &[]),
    ]);
    bench.rejects(&[
        ("Any", "call min: U*; solve V* := Trim[U*]; solve U* := X0; conclude", "NotEntailed(Goal, X0 != <>)"),
        ("Any", "call min: U*; restate true", "NotEntailed(Restatement, U* != <>)"),
        ("Any", "call min: U*; derive min[U*] <= Trim[U*]", "NotEntailed(Fact, min[U*] <= Trim[U*])"),
        ("Any", "call min: U*; solve U* := <>; absurd", "NotEntailed(Contradiction, false)"),
        ("Any", "call min: U*; solve U* := Trim[U*]", "Unsolved(Trim[U*])"),
        ("Any", "call min: U*; solve V* := Trim[U*] | U* := <a0>", "Unsolved(Trim[U*])"),
        // The guard would make the call before anything has shown that it may.
        ("Any", "call min: U*; solve U* := X0; decide a0 <= min[X0] | min[X0] < a0", "SplitUnderPromise"),
        ("Any", "call min: U*; cover X0: <> | b0 :: W0", "SplitUnderPromise"),
    ]);
}

#[test]
fn induction_is_on_the_very_spec_being_proved() {
    let (bench, other) = (Bench::new(SPECS), Language::new("spec Sort[X: List] -> V: List ensures false"));
    let action = Action::Call { callee: other.spec("Sort"), args: other.exprs("<>") };
    assert_eq!(
        verdict(Inference::new(&bench.start("Sort"), Step { rule: Rule::Induction, action })),
        "NameClash(Sort)"
    );
}

fn neighbours() -> Bench {
    let source = "
        predicate Chain[List]
          Chain[<>] := true
          Chain[<a>] := true
          Chain[a :: b :: U] := a <= b and Chain[b :: U]
        spec Tail[a: Elem, X: List] -> V: List requires Chain[a :: X] ensures V = X and Chain[V] and a <= V";
    let facts = [
        "spec Head[a: Elem, U: List] ensures Chain[a :: U] iff a <= U and Chain[U]",
        "spec OneWay[a: Elem, U: List] ensures Chain[a :: U] implies a <= U",
        "spec Guarded[U: List] requires U = <> ensures Chain[U] iff true",
        "spec Twice[a: Elem] ensures Chain[<a, a>] iff true",
        "spec Loose[a: Elem, U: List] ensures Chain[U] iff Chain[U] and a = a",
        "spec Calling[a: Elem] ensures Chain[<a>] iff Tail[a, <>] = <>",
        "spec Witness[U: List] -> p: Bool ensures Chain[U] iff p",
        "spec Circle[U: List] ensures Chain[U] iff not not Chain[U]",
    ];
    Bench::over(facts.into_iter().fold(Language::new(source), Language::stating))
}

#[test]
fn only_an_unconditional_equivalence_is_recalled() {
    neighbours().rejects(&[
        ("Tail", "recall OneWay", "NotAnEquivalence(OneWay)"),
        ("Tail", "recall Guarded", "NotAnEquivalence(Guarded)"),
        ("Tail", "recall Twice", "NotAnEquivalence(Twice)"),
        ("Tail", "recall Loose", "NotAnEquivalence(Loose)"),
        ("Tail", "recall Calling", "NotAnEquivalence(Calling)"),
        ("Tail", "recall Witness", "NotAnEquivalence(Witness)"),
        ("Head", "recall Head", "NotAnEquivalence(Head)"),
        ("Tail", "solve V* := X0; conclude", "NotEntailed(Goal, Chain[X0])"),
        ("Tail", "recall Circle; solve V* := X0; conclude", "NotEntailed(Goal, Chain[X0])"),
    ]);
}

#[test]
fn a_recalled_fact_must_be_proved() {
    let (bench, script) = (neighbours(), "recall Head; solve V* := X0; conclude");
    assert_eq!(verdict(bench.theorem("Tail", script, &[])), "Unproved(Head)");
    let head = bench.theorem("Head", "cover U0: <> | b0 :: W0; conclude; call Head: b0 | W0; conclude", &[]).unwrap();
    assert_eq!(verdict(bench.theorem("Tail", script, &[&head])), "accepted");

    // Nor can it be carried into a new proof, where nothing would ask for its theorem.
    let carried = Arc::clone(bench.run("Tail", "recall Head").unwrap()[0].premises()[0].definitions());
    assert_eq!(verdict(Sequent::initial(&carried, &bench.language.spec("Head"))), "WrongStart(Head)");
}
