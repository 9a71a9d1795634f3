use itertools::Itertools;

use super::Language;
use crate::logic::pattern::{Match, check_cover, first_impurity, match_terms};

#[test]
fn rows_must_cover_every_value_once() {
    let language = Language::new("");
    for (rows, expected) in [
        ("X", "Ok(())"),
        ("a :: U; <>", "Ok(())"),
        ("<>; <a>; a :: b :: U", "Ok(())"),
        ("true; false", "Ok(())"),
        ("Leaf; Node[Leaf, a, R]; Node[Node[S, b, T], a, R]", "Ok(())"),
        ("<> | Y; a :: U | <>; a :: U | b :: V", "Ok(())"),
        // No column can be split first without splitting a row too.
        ("true | false | X; p | true | <>; false | q | a :: U; true | true | a :: U; false | false | <>", "Ok(())"),
        ("<>", "Err(Missing([_ :: _]))"),
        ("<>; a :: b :: U", "Err(Missing([_ :: <>]))"),
        ("true", "Err(Missing([false]))"),
        ("Leaf; Node[L, a, Leaf]", "Err(Missing([Node[_, _, Node[_, _, _]]]))"),
        ("<> | <>; a :: U | Y", "Err(Missing([<>, _ :: _]))"),
        ("<>; a :: U; <a>", "Err(Overlap(1, 2))"),
        ("<> | Y; X | <>; a :: U | b :: V", "Err(Overlap(0, 1))"),
        ("a; b", "Err(Overlap(0, 1))"),
    ] {
        let parsed = rows.split(';').map(|row| language.exprs(row)).collect_vec();
        let sorts = parsed[0].iter().map(|pattern| pattern.sort()).collect_vec();
        let verdict = check_cover(&sorts, &parsed.iter().map(Vec::as_slice).collect_vec());
        assert_eq!(format!("{verdict:?}"), expected, "{rows}");
    }
}

#[test]
fn a_pattern_has_constructors_and_distinct_variables() {
    let language = Language::new("spec F[X: List] -> V: List ensures true");
    for (row, impurity) in [
        ("a :: b :: U | Node[Leaf, c, Leaf] | true", None),
        ("a :: a :: U", Some("a")),
        ("a :: U | U", Some("U")),
        ("a :: F[U]", Some("F[U]")),
        ("a <= b", Some("a <= b")),
    ] {
        assert_eq!(first_impurity(&language.exprs(row)), impurity.map(|text| language.expr(text)), "{row}");
    }
}

#[test]
fn matching_waits_until_the_shape_is_known() {
    let language = Language::new("");
    let matching = |patterns, terms| match_terms(&language.exprs(patterns), &language.exprs(terms));
    assert_eq!(matching("a :: b :: U", "c :: X"), Match::Stuck(language.expr("X")));
    assert_eq!(matching("a :: b :: U", "<c>"), Match::Fails);
    assert_eq!(matching("<> | <>", "<c> | X"), Match::Fails);
    let Match::Binds(bindings) = matching("a :: U | V", "b :: c :: X | U") else { panic!("no match") };
    assert_eq!(language.expr("a <= U and V = U").substitute(&bindings), language.expr("b <= c :: X and U = c :: X"));
}
