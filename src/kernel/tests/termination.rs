//! Every recursive call must be shown smaller, by one measure for the whole proof.

use super::{Bench, INSERT, SPECS, rules};

#[test]
fn smaller_follows_from_the_assumptions_not_from_the_look_of_a_term() {
    let bench = Bench::new(&format!("{SPECS} spec Double[X: List] -> V: List ensures M[V] = M[X] + M[X]"));
    bench.accepts(&[
        ("Sort", "cover X0: a0 :: U0 | <>; call Copy: U0; call Sort: Copy[U0]; skip; solve V* := <>; conclude", &[]),
        ("Sort", "decide X0 != <> | X0 = <>; call min: X0; call Sort: Trim[X0]; skip; solve V* := <>; conclude", &[]),
    ]);
    bench.rejects(&[
        ("Sort", "call Sort: X0", "NotEntailed(Termination, Size[X0] < Size[X0])"),
        ("Sort", "call Sort: <>", "NotEntailed(Termination, Size[<>] < Size[X0])"),
        (
            "Sort",
            "cover X0: a0 :: U0 | <>; call Double: U0; call Sort: Double[U0]",
            "NotEntailed(Termination, Size[Double[U0]] < Size[a0 :: U0])",
        ),
    ]);
}

#[test]
fn a_spec_without_lists_or_trees_has_no_induction() {
    let bench = Bench::new("spec Less[a: Elem] -> b: Elem ensures b < a");
    bench.rejects(&[("Less", "call Less: a0", "NotEntailed(Termination, 0 < 0)")]);
}

#[test]
fn induction_on_a_metavariable_owes_its_descent() {
    let bench = Bench::new(SPECS);
    bench.accepts(&[(
        "Sort",
        "decide X0 != <> | X0 = <>; call min: X0; solve V* := a* :: W*; call Sort: U*; solve W* := Sort[U*];
         solve a* := min[X0] | U* := Trim[X0]; conclude",
        &[],
    )]);
    bench.rejects(&[
        (
            "Sort",
            "call Sort: U*; solve V* := Sort[U*]; solve U* := X0; conclude",
            "NotEntailed(Goal, M[Sort[X0]] = M[X0])",
        ),
        (
            "Any",
            "call Any: a0 | U* | <> | Leaf | p0; solve V* := <>; solve U* := X0; conclude",
            "NotEntailed(Goal, Size[X0] + Size[<>] + Size[Leaf] < Size[X0] + Size[Y0] + Size[T0])",
        ),
    ]);
}

#[test]
fn nested_induction_is_lexicographic() {
    let bench = Bench::new(SPECS);
    let merge = |measure: &str| {
        format!(
            "cover X0{measure}: <> | a0 :: U0; solve Z* := Y0; conclude; call Insert: a0 | Y0;
             call Merge: U0 | Insert[a0, Y0]"
        )
    };
    let insert = bench.theorem("Insert", INSERT, &[]).unwrap();
    let script = merge(" by 0 1") + "; solve Z* := Merge[U0, Insert[a0, Y0]]; conclude";
    assert_eq!(
        rules(&bench.theorem("Merge", &script, &[&insert]).unwrap())[1],
        "Merge[a :: U, Y] = Merge[U, Insert[a, Y]]"
    );
    bench.rejects(&[
        ("Merge", &merge(""), "NotEntailed(Termination, Size[U0] + Size[Insert[a0, Y0]] < Size[a0 :: U0] + Size[Y0])"),
        (
            "Merge",
            &merge(" by 1 0"),
            "NotEntailed(Termination, Size[Insert[a0, Y0]] < Size[Y0] or Size[Insert[a0, Y0]] <= Size[Y0] and Size[U0] < Size[a0 :: U0])",
        ),
        (
            "Merge",
            "cover X0 by 0 1: a0 :: U0 | <>; call Insert: a0 | U0; call Merge: Insert[a0, U0] | Y0",
            "NotEntailed(Termination, Size[Insert[a0, U0]] < Size[a0 :: U0] or Size[Insert[a0, U0]] <= Size[a0 :: U0] and Size[Y0] < Size[Y0])",
        ),
    ]);
}

#[test]
fn the_measure_is_chosen_once_and_names_collections() {
    Bench::new(SPECS).rejects(&[
        ("Any", "cover X0 by 0: <> | b0 :: U0", "BadMeasure"),
        ("Any", "cover X0 by 1+4: <> | b0 :: U0", "BadMeasure"),
        ("Any", "cover X0 by 5: <> | b0 :: U0", "BadMeasure"),
        ("Any", "cover X0 by 1 1 1 1 1 1: <> | b0 :: U0", "BadMeasure"),
        ("Any", "cover X0: <> | b0 :: U0; cover Y0 by 2: <> | c0 :: W0", "BadMeasure"),
        ("Any", "decide p0 | not p0; cover Y0 by 2: <> | c0 :: W0", "BadMeasure"),
    ]);
    let bench = Bench::new("spec F[X: List, Y: List] -> V: List requires X = <> implies Y = <> ensures true");
    bench.rejects(&[("F", "call F: U* | <>; cover X0 by 0: <> | a0 :: U0", "BadMeasure")]);
}

#[test]
fn a_split_for_divide_and_conquer_must_leave_both_parts_smaller() {
    let bench = Bench::new(&format!(
        "{SPECS} spec Left, Right[X: List] -> A: List, B: List ensures M[A] + M[B] = M[X]
         spec Odd, Even[X: List] -> A: List, B: List
           ensures M[A] + M[B] = M[X] and Size[B] <= Size[A] and Size[A] <= Size[B] + 1"
    ));
    bench.accepts(&[(
        "Sort",
        "cover X0: a0 :: b0 :: U0 | <a0> | <>; call Odd: a0 :: b0 :: U0;
         call Sort: Odd[a0 :: b0 :: U0]; call Sort: Even[a0 :: b0 :: U0];
         call Merge: Sort[Odd[a0 :: b0 :: U0]] | Sort[Even[a0 :: b0 :: U0]];
         solve V* := Merge[Sort[Odd[a0 :: b0 :: U0]], Sort[Even[a0 :: b0 :: U0]]]; conclude",
        &[],
    )]);
    bench.rejects(&[
        (
            "Sort",
            "cover X0: a0 :: U0 | <>; call Odd: a0 :: U0; call Sort: Odd[a0 :: U0]",
            "NotEntailed(Termination, Size[Odd[a0 :: U0]] < Size[a0 :: U0])",
        ),
        (
            "Sort",
            "cover X0: a0 :: b0 :: U0 | <a0> | <>; call Left: a0 :: b0 :: U0; call Sort: Left[a0 :: b0 :: U0]",
            "NotEntailed(Termination, Size[Left[a0 :: b0 :: U0]] < Size[a0 :: b0 :: U0])",
        ),
    ]);
}

#[test]
fn a_stated_measure_is_the_only_one() {
    let bench = Bench::new(
        "function Rest[List] -> Nat Rest[<>] := 0 Rest[_ :: U] := Size[U]
         spec ByNumber[n: Nat, X: List] -> V: List ensures true decreases n
         spec ByRest[X: List] -> V: List ensures true decreases Rest[X]
         spec InTurn[n: Nat, X: List] -> V: List ensures true decreases Size[X] + Size[X], n",
    );
    let verdict = |spec, script| super::verdict(bench.run(spec, script));
    for (spec, script) in [
        ("ByNumber", "cover n0: i0 + 1 | 0; call ByNumber: i0 | X0"),
        ("ByRest", "cover X0: a0 :: b0 :: U0 | <a0> | <>; call ByRest: b0 :: U0"),
        ("InTurn", "cover X0: a0 :: U0 | <>; call InTurn: n0 + 5 | U0"),
        ("InTurn", "cover n0: i0 + 1 | 0; call InTurn: i0 | X0"),
    ] {
        assert_eq!(verdict(spec, script), "accepted", "{script}");
    }
    for (spec, script) in [
        ("ByNumber", "cover X0: a0 :: U0 | <>; call ByNumber: n0 | U0"),
        ("ByRest", "cover X0: a0 :: U0 | <>; call ByRest: U0"),
        ("InTurn", "cover n0: i0 + 1 | 0; cover X0: a0 :: U0 | <>; call InTurn: i0 | a0 :: a0 :: U0"),
    ] {
        assert!(verdict(spec, script).starts_with("NotEntailed(Termination"), "{script}");
    }
    assert_ne!(verdict("ByNumber", "cover X0 by 1: a0 :: U0 | <>"), "accepted");
}
