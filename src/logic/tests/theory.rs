use super::Language;
use crate::logic::{Clause, Decrease, Expr, Name, Op, Sort, Symbol, Theory};

/// Defines `P[List, List]` over the prelude, by clauses of the form `patterns := body`.
fn define(clauses: &[&str]) -> String {
    let language = Language::new(
        "predicate P[List, List] P[X, Y] := true predicate Q[List] Q[X] := true spec F[X: List] -> V: List ensures true",
    );
    let clause = |text: &&str| {
        let (patterns, body) = text.split_once(":=").unwrap();
        Clause { patterns: language.exprs(patterns), body: language.expr(body) }
    };
    admit(clauses.iter().map(clause).collect())
}

fn admit(clauses: Vec<Clause>) -> String {
    let prelude = Language::new("").theory;
    let mut theory = Theory::clone(&prelude);
    let verdict = theory.define(Symbol::new(Name::new("P"), vec![Sort::List; 2], Sort::Bool, clauses));
    assert_eq!(theory == *prelude, verdict.is_err(), "a refused predicate must leave no trace");
    format!("{verdict:?}")
}

#[test]
fn only_total_and_terminating_predicates_are_admitted() {
    for (clauses, expected) in [
        (&["X | Y := IsSorted[X]"][..], "Ok(())"),
        (&["<> | Y := true", "a :: U | Y := P[U, a :: a :: Y]"], "Ok(())"),
        (&["X | <> := true", "X | <a> := P[X, <>]", "X | a :: b :: U := P[X, b :: U]"], "Ok(())"),
        (&[], "Err(Cover(Missing([_, _])))"),
        (&["<> | Y := true", "X | Y := false"], "Err(Cover(Overlap(0, 1)))"),
        (&["X | X := true"], "Err(NotAPattern(0, X))"),
        (&["X | Y := a in X"], "Err(IllFormed(0))"),
        (&["X | Y := Q[X]"], "Err(IllFormed(0))"),
        (&["X | Y := F[X] = Y"], "Err(IllFormed(0))"),
        (&["X | T := true"], "Err(IllFormed(0))"),
        (&["X | Y := M[X]"], "Err(IllFormed(0))"),
        (&["X | Y := not P[X, Y]"], "Err(NotStructural(0, P[X, Y]))"),
        (&["<> | Y := true", "a :: U | Y := not P[a :: U, Y]"], "Err(NotStructural(1, P[a :: U, Y]))"),
        (&["<> | Y := true", "a :: U | Y := P[Y, U]"], "Err(NotStructural(1, P[Y, U]))"),
        // Each call shrinks some argument, but the two undo each other.
        (
            &["<> | <> := true", "<> | b :: V := P[<b>, V]", "a :: U | Y := not P[U, a :: Y]"],
            "Err(NotStructural(2, P[U, a :: Y]))",
        ),
    ] {
        assert_eq!(define(clauses), expected, "{clauses:?}");
    }
}

#[test]
fn a_quantifier_may_not_rebind_a_pattern() {
    let language = Language::new("");
    let body = Expr::forall(language.expr("a"), language.expr("a in X"));
    assert_eq!(admit(vec![Clause { patterns: language.exprs("a :: X | Y"), body }]), "Err(IllFormed(0))");
}

#[test]
fn a_name_is_defined_once() {
    let mut theory = Theory::clone(&Language::new("").theory);
    assert_eq!(format!("{:?}", theory.define(theory.symbols()[0].clone())), "Err(Duplicate)");
}

#[test]
fn ill_sorted_expressions_are_recognized() {
    let language = Language::new("");
    for (op, args) in [
        (Op::Eq, "X | T"),
        (Op::Eq, "p | q"),
        (Op::Le, "a | 1"),
        (Op::Lt, "p | q"),
        (Op::In, "X | Y"),
        (Op::In, "a | b"),
        (Op::Sum, "M[X] | 1"),
        (Op::Size, "a"),
        (Op::Bag, "X"),
        (Op::Not, ""),
        (Op::And, "p | a"),
        (Op::Forall, "a0 | p"),
        (Op::Forall, "X | p"),
        (Op::Predicate(Name::new("IsSorted")), "T"),
    ] {
        assert!(!language.theory.is_well_sorted(Expr::new(op, language.exprs(args))), "{op:?} of {args}");
    }
}

#[test]
fn quantifiers_are_counted_through_predicates() {
    let language = Language::new(
        "predicate Beside[List] Beside[<>] := true Beside[a :: U] := forall x (x in U implies a < x) and Beside[U]
         predicate Under[List] Under[<>] := true Under[a :: U] := forall x (x in U implies Under[U])",
    );
    let depth = |formula| language.theory.quantifier_depth(language.expr(formula));
    assert_eq!(depth("IsSorted[X]"), 0);
    assert_eq!(depth("forall x (x in X) and not forall x (x in Y)"), 1);
    assert_eq!(depth("forall x, y (Beside[<x, y>])"), 3);
    assert_eq!(depth("forall x (Under[X])"), usize::MAX);
}

#[test]
fn with_a_measure_each_recursive_call_needs_its_guard() {
    let language = Language::new("predicate P[List, List] P[X, Y] := true");
    let parameters = language.exprs("X | Y");
    let admit = |measure: &str, guard: Option<&str>| {
        let decrease = |text: &str| Decrease { parameters: parameters.clone(), terms: vec![language.expr(text)] };
        let call = language.expr("P[Y, X]");
        let guarded = |text| Expr::conditional(decrease(text).falls(call, &parameters), call, Expr::truth(false));
        let clause = Clause { patterns: parameters.clone(), body: guard.map_or(call, guarded).negated() };
        let symbol = Symbol::new(Name::new("P"), vec![Sort::List; 2], Sort::Bool, vec![clause]);
        let verdict =
            Theory::clone(&Language::new("").theory).define(Symbol { measure: Some(decrease(measure)), ..symbol });
        format!("{verdict:?}")
    };
    assert_eq!(admit("Size[X]", Some("Size[X]")), "Ok(())");
    assert_eq!(admit("Size[X]", None), "Err(NotStructural(0, P[Y, X]))");
    assert_eq!(admit("Size[X]", Some("Size[Y]")), "Err(NotStructural(0, P[Y, X]))");
    assert_eq!(admit("Size[U]", None), "Err(IllFormed(0))");
    assert_eq!(admit("if P[X, Y] then 0 else 1", None), "Err(IllFormed(0))");
}
