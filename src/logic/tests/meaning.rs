use super::Language;
use crate::logic::meaning::Undefined;
use crate::logic::{Constructor, Environment, Meaning, Value};

const PREDICATES: &str = "
    predicate Reverses[List, List, List]
      Reverses[<>, A, Y] := A = Y
      Reverses[a :: U, A, Y] := Reverses[U, a :: A, Y]
    predicate Even[List]
      Even[<>] := true
      Even[a :: U] := not Even[U]
    spec F[X: List] -> V: List ensures true";

fn leaf() -> Value {
    Value::Unit(Constructor::Leaf)
}

fn node(left: Value, element: i64, right: Value) -> Value {
    Value::construct(Constructor::Node, [left, Value::Elem(element), right])
}

fn check(bindings: Vec<(&str, Value)>, truths: &[&str], falsehoods: &[&str]) {
    let language = Language::new(PREDICATES);
    let env: Environment = bindings.into_iter().map(|(name, value)| (language.expr(name), value)).collect();
    let mut meaning = Meaning::new(&language.theory);
    for (formulas, truth) in [(truths, true), (falsehoods, false)] {
        for formula in formulas {
            assert_eq!(meaning.holds(language.expr(formula), &env), Ok(truth), "{formula}");
        }
    }
}

#[test]
fn each_relation_means_what_the_language_says() {
    let bindings = vec![
        ("a", Value::Elem(1)),
        ("b", Value::Elem(3)),
        ("X", Value::list([1, 3, 3])),
        ("Y", Value::list([3, 1, 3])),
        ("Z", Value::list([])),
        ("T", node(node(leaf(), 1, leaf()), 3, node(leaf(), 3, leaf()))),
        ("p", Value::truth(true)),
    ];
    let truths = [
        "a < b and a <= X and T <= b and {a} < <b, b>",
        "b < Z and Z < a and Z < Z",
        "M[X] = M[Y] and M[T] = {b, a, b} and X = <a, b, b>",
        "a in T and b in M[Z] + M[X] and a not in Z",
        "Size[T] = 3 and Size[M[X] + {a}] = Size[Y] + 1 and 4294967295 < 4294967295 + 1",
        "IsSorted[X] and IsSearchTree[T] and Reverses[X, <>, <b, b, a>]",
        "(p iff a < b) and (not p implies false)",
        "forall x (x in X iff x = a or x = b)",
        "not forall x (x <= a or b <= x)",
        "forall x (not forall y (x <= y))",
    ];
    let falsehoods = [
        "a < X",
        "X <= X",
        "X = Y",
        "M[X] = {a, a, b}",
        "M[X] = {a, b}",
        "IsSorted[Y]",
        "Even[X]",
        "forall x (x <= X or X <= x)",
        "forall x (forall y (not (b < y and y < x)))",
    ];
    check(bindings, &truths, &falsehoods);
}

#[test]
fn long_lists_do_not_exhaust_the_stack() {
    let bindings = vec![
        ("X", Value::list(0..100_000)),
        ("Y", Value::list((0..100_000).rev())),
        ("Z", Value::list((0..99_999).chain([0]))),
    ];
    let truths = ["IsSorted[X]", "Even[X]", "M[X] = M[Y]", "Reverses[X, <>, Y]", "Size[X] = 100000"];
    check(bindings, &truths, &["IsSorted[Z]", "X = Z", "M[X] = M[Z]", "Reverses[Z, <>, Y]"]);
}

#[test]
fn deep_trees_do_not_exhaust_the_stack() {
    let leftward = |first| (1..100_000).fold(node(leaf(), first, leaf()), |tree, e| node(tree, e, leaf()));
    let rightward = (0..100_000).rfold(leaf(), |tree, e| node(leaf(), e, tree));
    let bindings = vec![("L", leftward(0)), ("S", leftward(0)), ("T", leftward(2)), ("R", rightward)];
    let truths = ["IsSearchTree[L]", "IsSearchTree[R]", "L = S", "M[L] = M[R]"];
    check(bindings, &truths, &["IsSearchTree[T]", "L = T", "L = R"]);
}

#[test]
fn what_cannot_be_evaluated_is_undefined() {
    let language = Language::new(PREDICATES);
    let env: Environment = [(language.expr("X"), Value::list(0..1000))].into_iter().collect();
    let holds = |mut meaning: Meaning, formula| meaning.holds(language.expr(formula), &env);
    let plain = || Meaning::new(&language.theory);
    assert_eq!(holds(plain(), "X = Y"), Err(Undefined));
    assert_eq!(holds(plain(), "F[X] = X"), Err(Undefined));
    assert_eq!(holds(plain(), "X = <> and F[X] = X"), Ok(false));
    assert_eq!(holds(plain().with_calls(&|_, args| Some(args[0].clone())), "F[X] = X"), Ok(true));

    assert_eq!(holds(plain().within(500), "IsSorted[X]"), Err(Undefined));
    assert_eq!(holds(plain().within(5000), "IsSorted[X]"), Ok(true));
}
