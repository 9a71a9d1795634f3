use itertools::Itertools;

use super::Language;
use crate::logic::Expr;
use crate::logic::pattern::{Gap, Match, check_cover, first_impurity, match_terms, overlap};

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
        ("0; 2; n + 3", "Err(Missing([1]))"),
        ("0; n + 4294967295", "Err(Missing([1]))"),
        ("n + 2; 1; 0; 4294967295", "Err(Overlap(0, 3))"),
        ("a; b", "Err(Overlap(0, 1))"),
    ] {
        let parsed = rows.split(';').map(|row| language.exprs(row)).collect_vec();
        let sorts = parsed[0].iter().map(|pattern| pattern.sort()).collect_vec();
        let verdict = check_cover(&sorts, &parsed.iter().map(Vec::as_slice).collect_vec());
        assert_eq!(format!("{verdict:?}"), expected, "{rows}");
    }
}

#[test]
fn the_verdict_on_a_cover_agrees_with_matching_each_value() {
    let language = Language::new("data Wrap = Bare | Pair[Nat, Bool]");
    let (mut rng, mut covers) = (fastrand::Rng::with_seed(1), 0);
    let row = |number: &str, wrap: &str| language.exprs(&format!("{number} | {wrap}"));
    let pairs = |numbers: &[&str], truths: &[&str]| {
        let pairs = numbers.iter().cartesian_product(truths).map(|(number, truth)| format!("Pair[{number}, {truth}]"));
        pairs.chain(["Bare".to_owned()]).collect_vec()
    };
    let rows = |numbers: &[&str], wraps: Vec<String>| {
        numbers.iter().cartesian_product(&wraps).map(|(number, wrap)| row(number, wrap)).collect_vec()
    };
    let values = rows(&["0", "1", "2", "3"], pairs(&["0", "1", "2"], &["true", "false"]));
    let patterns = rows(&["0", "1", "2", "n", "n + 1", "n + 2"], pairs(&["0", "k", "k + 1"], &["true", "false", "p"]));
    let meets = |pattern: &[Expr], value: &[Expr]| matches!(match_terms(pattern, value), Match::Binds(_));
    for _ in 0..300 {
        // Rows that share no value, with now and then one more that may.
        let mut chosen: Vec<&[Expr]> = Vec::new();
        for _ in 0..rng.usize(20..400) {
            let pattern = &patterns[rng.usize(..patterns.len())];
            if chosen.iter().all(|other| !overlap(other, pattern)) || rng.u16(..900) == 0 {
                chosen.push(pattern);
            }
        }
        let takers = |value: &[Expr]| chosen.iter().filter(|pattern| meets(pattern, value)).count();
        match check_cover(&values[0].iter().map(|part| part.sort()).collect_vec(), &chosen) {
            Ok(()) => {
                assert!(values.iter().all(|value| takers(value) == 1), "{chosen:?}");
                covers += 1;
            }
            Err(Gap::Missing(shape)) => assert!(chosen.iter().all(|row| !overlap(row, &shape)), "{chosen:?}"),
            Err(Gap::Overlap(first, second)) => assert!(first < second && overlap(chosen[first], chosen[second])),
        }
    }
    assert!((30..270).contains(&covers), "{covers}");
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
