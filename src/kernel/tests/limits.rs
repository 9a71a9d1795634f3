//! Whatever a saved file holds, the kernel answers: it neither hangs nor runs out of stack.

use itertools::Itertools;

use super::{Bench, COPY, SPECS, rules, verdict};
use crate::kernel::{Action, Inference, Rule, Step};

#[test]
fn a_proof_may_be_long_but_not_endless() {
    let bench = Bench::new(SPECS);
    let script = |steps: usize| "derive X0 = X0; ".repeat(steps) + COPY;
    assert_eq!(rules(&bench.theorem("Copy", &script(299), &[]).unwrap()), ["Copy[X] = X"]);
    assert_eq!(verdict(bench.run("Copy", &script(300))), "TooLarge");
}

#[test]
fn solving_cannot_grow_a_term_without_bound() {
    let bench = Bench::new("spec F[a: Elem] -> T: Tree ensures true");
    let doubling = "solve T* := Node[S*, a0, S*]; solve S* := Node[T*, a0, T*]; ";
    let deepening = "solve T* := Node[S*, a0, Leaf]; solve S* := Node[T*, a0, Leaf]; ";
    assert_eq!(verdict(bench.run("F", &(doubling.repeat(40) + "skip"))), "TooLarge");
    assert_eq!(verdict(bench.run("F", &(deepening.repeat(100) + "skip"))), "TooLarge");
}

#[test]
fn a_chain_of_lemmas_is_bounded() {
    let bench = Bench::new(&(0..=201).map(|n| format!("spec F{n}[X: List] -> V: List ensures true\n")).join(""));
    let on = |n: usize, lemma| bench.theorem(&format!("F{n}"), &format!("call F{}: X0; {COPY}", n - 1), &[&lemma]);
    let highest = (1..=200).try_fold(bench.theorem("F0", COPY, &[]).unwrap(), |lemma, n| on(n, lemma)).unwrap();
    assert_eq!(verdict(on(201, highest)), "TooLarge");
}

#[test]
fn a_long_measure_is_refused() {
    let inputs = (0..4000).map(|n| format!(", a{n}x: Elem")).join("");
    let bench = Bench::new(&format!("spec F[X: List, Y: List{inputs}] -> V: List ensures true"));
    let start = bench.start("F");
    let args = start.arguments()[2..].iter().copied();
    let cover = bench.run("F", &format!("cover X0 by {}: a0 :: U0 | <>", "0 1 ".repeat(2000))).unwrap();
    let args = bench.language.exprs("Y0 | U0").into_iter().chain(args).collect();
    let step = Step { rule: Rule::Induction, action: Action::Call { callee: start.spec().clone(), args } };
    assert_eq!(verdict(Inference::new(&cover[0].premises()[0], step).and_then(|call| call.verify())), "TooLarge");
}

#[test]
fn a_split_into_thousands_of_cases_is_refused() {
    let guards =
        (0..2000_u32).map(|n| (0..11).map(|bit| ["p0", "not p0"][(n >> bit & 1) as usize]).join(" and ")).join(" | ");
    assert_eq!(verdict(Bench::new(SPECS).run("Any", &format!("decide {guards}"))), "TooLarge");
}

#[test]
fn a_formula_whose_normal_form_is_exponential_gets_an_answer() {
    let chain = (0..60).map(|n| ["x in X", "x in Y", "x < a"][n % 3]).join(" iff ");
    let bench =
        Bench::new(&format!("spec F[a: Elem, X: List, Y: List] -> V: List requires forall x ({chain}) ensures a in V"));
    bench.rejects(&[("F", "solve V* := X0; conclude", "NotEntailed(Goal, a0 in X0)")]);
    let ground = bench.language.expr(&chain.replace('x', "b"));
    assert_eq!(bench.definitions.normalize(ground).weight(), ground.weight());
}

#[test]
fn deeply_nested_quantifiers_get_an_answer() {
    let bound = (0..12).map(|n| format!("x{n}x")).collect_vec();
    let body = bound.iter().map(|x| format!("{x} in X")).join(" or ");
    let bench = Bench::new(&format!(
        "spec F[a: Elem, b: Elem, c: Elem, d: Elem, e: Elem, X: List] -> V: List
           requires a < b and b < c and c < d and d < e and forall {} ({body}) ensures V = <>",
        bound.join(", ")
    ));
    bench.rejects(&[("F", "solve V* := X0; conclude", "NotEntailed(Goal, X0 = <>)")]);
}
