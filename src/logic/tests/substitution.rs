use super::Language;
use crate::logic::{Expr, Role};

#[test]
fn substitution_is_simultaneous_and_minds_roles() {
    let language = Language::new("spec F[X: List] -> V: List ensures true");
    for (before, old, new, after) in [
        ("a <= b", "a | b", "b | a", "b <= a"),
        ("U = V", "U", "a :: U", "a :: U = V"),
        ("<a, a0, a*>", "a0", "b", "<a, b, a*>"),
        ("F[F[U]] = U", "F[U]", "V", "F[V] = U"),
        ("forall x (x in U implies a <= x)", "U | a", "V | b", "forall x (x in V implies b <= x)"),
    ] {
        let pairs: Vec<_> = language.exprs(old).into_iter().zip(language.exprs(new)).collect();
        assert_eq!(language.expr(before).substitute(&pairs), language.expr(after), "{before}");
    }
}

#[test]
fn a_bound_variable_neither_captures_nor_is_replaced() {
    let language = Language::new("");
    let formula = language.expr("forall x (forall x' (x <= a and x' <= x))");
    let (x, a, b) = (formula.arg(0), language.expr("a"), language.expr("b"));
    assert_eq!(
        formula.substitute(&[(a, x)]),
        language.expr("forall x'' (forall x' (x'' <= a and x' <= x''))").substitute(&[(a, x)])
    );
    assert_eq!(formula.substitute(&[(a, x)]).variables(), [x]);
    assert_eq!(formula.substitute(&[(x, b)]).variables(), [a]);

    let shadowing = Expr::all([a.below(b), Expr::forall(a, a.at_most(b))]);
    assert_eq!(shadowing.substitute(&[(a, language.expr("c"))]).to_string(), "c < b and forall a' (a' <= b)");
}

#[test]
fn an_expression_knows_what_it_holds() {
    let language = Language::new("spec F[X: List] -> V: List ensures true");
    let formula = language.expr("forall x (x in V* implies x in a0 :: F[V*])");
    assert_eq!(formula.variables(), language.exprs("V* | a0"));
    assert!(formula.has_call() && !formula.is_ground());
    assert!(formula.recast(Role::Meta, Role::Constant).is_ground());
    assert_eq!(
        language.expr("{a, a} + M[b :: F[U]] + M[Node[L, c, Leaf]]").pieces()[..],
        language.exprs("a | a | b | F[U] | L | c")
    );
}

#[test]
fn junctions_are_flat_and_drop_their_units() {
    let language = Language::new("");
    for (parts, all, any) in [
        ("", "true", "false"),
        ("p | true", "p", "true"),
        ("p | false | p", "false", "p"),
        ("p and q | p or a < b", "p and q and (p or a < b)", "p and q or p or a < b"),
    ] {
        assert_eq!(Expr::all(language.exprs(parts)), language.expr(all));
        assert_eq!(Expr::any(language.exprs(parts)), language.expr(any));
    }
}
