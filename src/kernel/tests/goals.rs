//! The steps that change the assumptions, the goal or the witnesses, and those that end a case.

use super::{Bench, SPECS, verdict};
use crate::kernel::{Action, Inference, Rule, Step};
use crate::logic::{Expr, Op};

#[test]
fn a_derived_fact_follows_from_the_assumptions() {
    let bench = Bench::new(SPECS);
    bench.accepts(&[(
        "Any",
        "decide X0 != <> | X0 = <>; derive 0 < Size[X0] and a0 = a0",
        &["[X0 != <>, 0 < Size[X0], a0 = a0] |- true"],
    )]);
    bench.rejects(&[
        ("Insert", "derive IsSorted[X0] and a0 <= X0", "NotEntailed(Fact, a0 <= X0)"),
        ("Copy", "derive M[V*] = M[X0]", "NotEntailed(Fact, M[V*] = M[X0])"),
        // It would say something of the constant that a later cover set takes to be new.
        ("Copy", "derive U0 = U0", "OutOfScope(U0)"),
        ("Copy", "derive a = a", "OutOfScope(a)"),
        ("Copy", "derive M[X0]", "IllSorted(M[X0])"),
        ("Copy", "derive IsSorted[Sort[X0]]", "NotEntailed(Fact, IsSorted[Sort[X0]])"),
    ]);
}

#[test]
fn a_restated_goal_implies_the_old_one() {
    let bench = Bench::new(SPECS);
    bench.accepts(&[
        ("Copy", "restate V* = X0", &["[] |- V* = X0"]),
        ("Copy", "restate M[V*] = M[U*] and M[U*] = M[X0]", &["[] |- M[V*] = M[U*] and M[U*] = M[X0]"]),
        ("Copy", "restate false", &["[] |- false"]),
    ]);
    bench.rejects(&[
        (
            "Sort",
            "restate M[V*] = M[X0]",
            "NotEntailed(Restatement, M[V*] = M[X0] implies M[V*] = M[X0] and IsSorted[V*])",
        ),
        ("Copy", "restate U* = X0", "NotEntailed(Restatement, U* = X0 implies M[V*] = M[X0])"),
        ("Copy", "restate V* = X0 and U0 = <>", "OutOfScope(U0)"),
        ("Copy", "restate X0", "IllSorted(X0)"),
    ]);
}

#[test]
fn a_metavariable_is_solved_by_a_computable_term() {
    let bench = Bench::new(SPECS);
    bench.accepts(&[
        ("Copy", "solve V* := a* :: U*", &["[] |- M[a* :: U*] = M[X0]"]),
        ("Copy", "solve V* := X0 | V* := <>", &["[] |- M[X0] = M[X0]"]),
    ]);
    bench.rejects(&[
        ("Copy", "solve X0 := <>", "NotAMetavariable(X0)"),
        ("Copy", "solve V* := Leaf", "IllSorted(Leaf)"),
        ("Copy", "solve V* := X", "NotComputable(X)"),
        ("Copy", "solve V* := Copy[X0]", "NotComputable(Copy[X0])"),
        ("Copy", "solve V* := a* :: V*", "Unsolved(a* :: V*)"),
        ("Copy", "cover X0: <> | a0 :: U0; solve V* := X0", "NotComputable(X0)"),
        ("Copy", "cover X0: <> | a0 :: U0; solve V* := U0", "NotComputable(U0)"),
        ("Any", "solve q* := a0 <= a0", "NotComputable(a0 <= a0)"),
    ]);
}

#[test]
fn a_case_ends_when_its_goal_follows_or_its_assumptions_clash() {
    let bench = Bench::new(SPECS);
    bench.accepts(&[("Copy", "solve V* := X0; conclude", &[]), ("min", "cover X0: <> | a0 :: U0; absurd", &[])]);
    bench.rejects(&[
        ("Sort", "solve V* := X0; conclude", "NotEntailed(Goal, IsSorted[X0])"),
        ("Any", "conclude", "Unsolved(V*)"),
        ("Any", "restate a* = a*; solve V* := <>; conclude", "Unsolved(a* = a*)"),
        ("min", "cover X0: a0 :: U0 | <>; absurd", "NotEntailed(Contradiction, false)"),
        ("Copy", "restate false; absurd", "NotEntailed(Contradiction, false)"),
    ]);
}

#[test]
fn a_merge_that_returns_an_argument_needs_it_sorted() {
    let bench = Bench::new(
        "spec Merge[X: List, Y: List] -> Z: List requires IsSorted[X] ensures M[Z] = M[X] + M[Y] and IsSorted[Z]",
    );
    bench.rejects(&[("Merge", "cover X0: <> | a0 :: U0; solve Z* := Y0; conclude", "NotEntailed(Goal, IsSorted[Y0])")]);
}

#[test]
fn a_step_bears_a_name_that_fits_it() {
    let bench = Bench::new(SPECS);
    let start = bench.start("Sort");
    for (rule, step) in [
        (Rule::Induction, "call Copy: X0"),
        (Rule::Cascading, "call Sort: U*"),
        (Rule::Forward, "restate false"),
        (Rule::Conclude, "absurd"),
        (Rule::Test, "cover X0: Y0"),
    ] {
        assert_eq!(verdict(Inference::new(&start, Step { rule, ..bench.step(&start, step) })), "Mislabelled", "{step}");
    }
}

#[test]
fn a_formula_that_no_text_can_spell_is_still_sort_checked() {
    let bench = Bench::new(SPECS);
    let fact = Expr::new(Op::Eq, bench.language.exprs("X0 | T0"));
    let step = Step { rule: Rule::Forward, action: Action::Derive { fact } };
    assert_eq!(verdict(Inference::new(&bench.start("Any"), step)), "IllSorted(X0 = T0)");
}
