//! The bounds that algorithms are given, above all those that only look cheap.

use std::sync::Arc;

use itertools::Itertools;

use super::{Bench, INSERT, SORT, SPECS, verdict};
use crate::kernel::{Rejection, Summary, Theorem};
use crate::logic::{Bound, Op};

const DATA: &str = "
    data Counted = Tip | Fork[Nat, Counted, Elem]
    data Bits = End | Bit[Bool, Bits]
    data Tagged = Bare | Tag[Elem, Bits, Tagged]
    data Lists = Done | More[List, Lists]";

/// A spec, which ensures nothing unless it says so; its script; and its bound, or `none`.
type Row = (&'static str, &'static str, &'static str);

/// Spells out `give V* := term` as the calls in it, the solution and the conclusion, and `use term` as the calls.
fn spelled(bench: &Bench, script: &str) -> String {
    let step = |text: &str| {
        let (terms, ending) = match text.split_once(' ') {
            Some(("give", rest)) => (rest.replace(":=", "|"), vec![format!("solve {rest}; conclude")]),
            Some(("use", rest)) => (rest.to_owned(), Vec::new()),
            _ => return text.to_owned(),
        };
        let parts = bench.language.exprs(&terms).into_iter().flat_map(|term| term.subterms()).collect_vec();
        let calls = parts.into_iter().rev().filter_map(|part| match part.op() {
            Op::Call(function) => Some(format!("call {}: {}", function.spec, part.args().iter().join(" | "))),
            _ => None,
        });
        calls.unique().chain(ending).join("; ")
    };
    script.split(';').map(str::trim).map(step).join("; ")
}

/// Each row may call those before it.
fn check(tables: &[&[Row]]) {
    let rows = tables.concat();
    let stated = |head: &str| format!("spec {head}{}", if head.contains("ensures") { "" } else { " ensures true" });
    let bench = Bench::new(&format!("{DATA}\n{}", rows.iter().map(|row| stated(row.0)).join("\n")));
    let (mut theorems, mut faults) = (Vec::<Arc<Theorem>>::new(), Vec::new());
    for (head, script, expected) in rows {
        let (name, script) = (head.split([',', '[']).next().unwrap(), spelled(&bench, script));
        assert_eq!(verdict(bench.run(name, &script)), "accepted", "{head}");
        let theorem = bench.theorem(name, &script, &theorems.iter().collect_vec()).unwrap();
        let found = theorem.bound().map_or("none".to_owned(), |bound| bound.to_string());
        faults.extend((found != expected).then(|| format!("{name} has {found}, not {expected}")));
        theorems.push(theorem);
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[rustfmt::skip]
const LISTS: &[Row] = &[
    ("Append[X: List, Y: List] -> V: List", "cover X0: <> | a0 :: U0; give V* := Y0; give V* := a0 :: Append[U0, Y0]", "O(n)"),
    ("Walk[X: List] -> p: Bool", "cover X0: <> | a0 :: U0; give p* := true; give p* := Walk[U0]", "O(n)"),
    ("Count[n: Nat] -> p: Bool", "cover n0: 0 | i0 + 1; give p* := true; give p* := Count[i0]", "O(n)"),
    ("Onto[T: Tree, Y: List] -> V: List",
     "cover T0 by 0: Leaf | Node[L0, a0, R0]; give V* := Y0; give V* := Onto[L0, a0 :: Onto[R0, Y0]]", "O(n)"),
];

#[test]
#[rustfmt::skip]
fn sorts() {
    check(&[LISTS, &[
        ("Insert[a: Elem, X: List] -> V: List requires IsSorted[X] ensures M[V] = {a} + M[X] and IsSorted[V]", INSERT, "O(n)"),
        ("Sort[X: List] -> V: List ensures M[V] = M[X] and IsSorted[V]", SORT, "O(n^2)"),
        ("min, Trim[X: List] -> m: Elem, W: List requires X != <> ensures M[m :: W] = M[X]",
         "cover X0: <> | <a0> | a0 :: b0 :: U0; absurd; give m* := a0 | W* := <>; use min[b0 :: U0];
          decide a0 <= min[b0 :: U0] | min[b0 :: U0] < a0; give m* := a0 | W* := b0 :: U0;
          give m* := min[b0 :: U0] | W* := a0 :: Trim[b0 :: U0]", "O(n)"),
        ("Select[X: List] -> V: List", "decide X0 = <> | X0 != <>; give V* := <>; give V* := min[X0] :: Select[Trim[X0]]", "O(n^2)"),
        ("Promised[X: List] -> V: List",
         "decide X0 = <> | X0 != <>; give V* := <>; call min: U*; call Promised: Trim[U*];
          solve U* := X0; solve V* := min[X0] :: Promised[Trim[X0]]; conclude", "O(n^2)"),
        ("Low, High[a: Elem, X: List] -> A: List, B: List ensures M[A] + M[B] = M[X]",
         "cover X0: <> | b0 :: U0; give A* := <> | B* := <>; decide b0 <= a0 | a0 < b0;
          give A* := b0 :: Low[a0, U0] | B* := High[a0, U0]; give A* := Low[a0, U0] | B* := b0 :: High[a0, U0]", "O(n)"),
        ("Quick[X: List] -> V: List",
         "cover X0: <> | a0 :: U0; give V* := <>; give V* := Append[Quick[Low[a0, U0]], a0 :: Quick[High[a0, U0]]]", "O(n^2)"),
        ("LowTwice[X: List] -> V: List",
         "cover X0: <> | a0 :: U0; give V* := <>; give V* := Append[LowTwice[Low[a0, U0]], LowTwice[U0]]", "none"),
        ("Merge[X: List, Y: List] -> V: List",
         "cover X0: <> | a0 :: U0; give V* := Y0; cover Y0: <> | b0 :: W0; give V* := a0 :: U0; decide a0 <= b0 | b0 < a0;
          give V* := a0 :: Merge[U0, b0 :: W0]; give V* := b0 :: Merge[a0 :: U0, W0]", "O(n)"),
        ("Odd, Even[X: List] -> A: List, B: List ensures M[A] + M[B] = M[X] and Size[B] <= Size[A] and Size[A] <= Size[B] + 1",
         "cover X0: <> | a0 :: U0; give A* := <> | B* := <>; give A* := a0 :: Even[U0] | B* := Odd[U0]", "O(n)"),
        ("Halving[X: List] -> V: List",
         "cover X0: <> | <a0> | a0 :: b0 :: U0; give V* := <>; give V* := <a0>;
          give V* := Merge[Halving[Odd[a0 :: b0 :: U0]], Halving[Even[a0 :: b0 :: U0]]]", "O(n log n)"),
        ("Uneven[X: List] -> V: List",
         "cover X0: <> | <a0> | a0 :: b0 :: U0; give V* := <>; give V* := <a0>;
          give V* := Merge[Uneven[<a0>], Uneven[b0 :: U0]]", "O(n^2)"),
        ("Slowly[X: List] -> V: List",
         "cover X0: <> | a0 :: U0; give V* := <>; give V* := Sort[a0 :: Append[Slowly[Odd[U0]], Slowly[Even[U0]]]]", "O(n^2)"),
        ("Beside[X: List, Y: List] -> p: Bool",
         "cover X0: <> | a0 :: U0; give p* := true; use Walk[Y0] | Beside[Odd[U0], Y0];
          decide Walk[Y0] and Beside[Odd[U0], Y0] | not (Walk[Y0] and Beside[Odd[U0], Y0]);
          give p* := Beside[Even[U0], Y0]; give p* := false", "O(n^2)"),
        ("Thrice[X: List] -> V: List",
         "cover X0: <> | a0 :: U0; give V* := <>;
          give V* := Merge[Thrice[Odd[U0]], Merge[Thrice[Even[U0]], Thrice[Odd[Odd[U0]]]]]", "none"),
        ("Pass[X: List] -> p: Bool", "give p* := Walk[Halving[X0]]", "O(n log n)"),
        ("Into[X: List, Y: List] -> V: List",
         "cover X0 by 0: <> | a0 :: U0; give V* := Y0; give V* := Into[U0, Merge[<a0>, Y0]]", "O(n^2)"),
        ("Resort[X: List] -> V: List", "cover X0: <> | a0 :: U0; give V* := <>; give V* := Sort[a0 :: Resort[U0]]", "O(n^3)"),
        ("Worse[X: List] -> V: List", "cover X0: <> | a0 :: U0; give V* := <>; give V* := Resort[a0 :: Worse[U0]]", "none"),
    ]]);
}

#[test]
#[rustfmt::skip]
fn accumulators_and_arguments_that_grow() {
    check(&[LISTS, &[
        ("Turn[X: List, Y: List] -> V: List", "cover X0 by 0: <> | a0 :: U0; give V* := Y0; give V* := Turn[U0, a0 :: Y0]", "O(n)"),
        ("Naive[X: List] -> V: List", "cover X0: <> | a0 :: U0; give V* := <>; give V* := Append[Naive[U0], <a0>]", "O(n^2)"),
        ("Front[X: List] -> V: List", "cover X0: <> | a0 :: U0; give V* := <>; give V* := Append[<a0, a0>, Front[U0]]", "O(n)"),
        ("Flat[T: Tree] -> V: List",
         "cover T0: Leaf | Node[L0, a0, R0]; give V* := <>; give V* := Append[Flat[L0], a0 :: Flat[R0]]", "O(n^2)"),
        ("AtEnd[X: List, Y: List] -> p: Bool",
         "cover X0 by 0: <> | a0 :: U0; give p* := Walk[Y0]; give p* := AtEnd[U0, a0 :: a0 :: Y0]", "O(n)"),
        ("AtLeaves[T: Tree, Y: List] -> p: Bool",
         "cover T0: Leaf | Node[L0, a0, R0]; give p* := Walk[Y0]; use AtLeaves[L0, Y0];
          decide AtLeaves[L0, Y0] | not AtLeaves[L0, Y0]; give p* := AtLeaves[R0, Y0]; give p* := false", "O(n^2)"),
        ("Doubling[X: List, Y: List] -> V: List",
         "cover X0 by 0: <> | a0 :: U0; give V* := Y0; give V* := Doubling[U0, Append[Y0, Y0]]", "none"),
        ("Blow[X: List] -> V: List", "cover X0: <> | a0 :: U0; give V* := <>; give V* := a0 :: Append[Blow[U0], Blow[U0]]", "none"),
        ("Tails[X: List] -> V: List", "cover X0: <> | a0 :: U0; give V* := <>; give V* := Append[U0, Tails[U0]]", "O(n^2)"),
        ("WalkTails[X: List] -> p: Bool", "give p* := Walk[Tails[X0]]", "O(n^2)"),
        ("TurnTails[X: List] -> V: List", "give V* := Naive[Tails[X0]]", "none"),
        ("Twice[X: List, Y: List] -> V: List",
         "cover X0 by 0: <> | a0 :: U0; give V* := Y0; give V* := Twice[U0, Twice[U0, a0 :: Y0]]", "none"),
        ("Phases[X: List, Y: List] -> p: Bool",
         "cover X0 by 0 1: <> | a0 :: U0; cover Y0: <> | b0 :: W0; give p* := true; give p* := Phases[<>, W0];
          give p* := Phases[U0, a0 :: Y0]", "O(n)"),
        ("Rounds[X: List, Y: List, Z: List] -> p: Bool",
         "cover Y0 by 0 1: <> | b0 :: W0; cover X0: <> | a0 :: U0; give p* := true; give p* := Rounds[U0, a0 :: Z0, <>];
          give p* := Rounds[X0, W0, b0 :: Z0]", "O(n^2)"),
        ("Refill[X: List, k: Nat, j: Nat] -> p: Bool",
         "cover X0 by 0 1: <> | a0 :: U0; give p* := true; cover k0: 0 | i0 + 1; give p* := Refill[U0, j0, j0 + j0];
          give p* := Refill[a0 :: U0, i0, j0]", "none"),
    ]]);
}

#[test]
#[rustfmt::skip]
fn trees() {
    check(&[LISTS, &[
        ("Mend[L: Tree, a: Elem, R: Tree] -> S: Tree",
         "cover L0: Leaf | Node[S0, b0, T0]; give S* := Node[Leaf, a0, R0]; give S* := Node[S0, b0, Node[T0, a0, R0]]", "O(1)"),
        ("Add[a: Elem, T: Tree] -> S: Tree",
         "cover T0: Leaf | Node[L0, b0, R0]; give S* := Node[Leaf, a0, Leaf]; decide a0 <= b0 | b0 < a0;
          give S* := Mend[Add[a0, L0], b0, R0]; give S* := Mend[L0, b0, Add[a0, R0]]", "O(h)"),
        ("Meld[S: Tree, T: Tree] -> R: Tree",
         "cover S0: Leaf | Node[L0, a0, R0]; give R* := T0; give R* := Mend[L0, a0, Meld[T0, R0]]", "O(h)"),
        ("Delete[a: Elem, T: Tree] -> S: Tree",
         "cover T0: Leaf | Node[L0, b0, R0]; give S* := Leaf; decide a0 = b0 | a0 < b0 | b0 < a0; give S* := Meld[L0, R0];
          give S* := Node[Delete[a0, L0], b0, R0]; give S* := Node[L0, b0, Delete[a0, R0]]", "O(h)"),
        ("Swap[a: Elem, b: Elem, T: Tree] -> S: Tree", "give S* := Add[b0, Delete[a0, T0]]", "O(h)"),
        ("Build[X: List] -> S: Tree", "cover X0: <> | a0 :: U0; give S* := Leaf; give S* := Add[a0, Build[U0]]", "O(n^2)"),
        ("TreeSort[X: List] -> V: List", "give V* := Onto[Build[X0], <>]", "O(n^2)"),
        ("WalkAll[T: Tree] -> p: Bool", "give p* := Walk[Onto[T0, <>]]", "O(n)"),
        ("Each[a: Elem, T: Tree] -> S: Tree",
         "cover T0: Leaf | Node[L0, b0, R0]; give S* := Leaf; give S* := Node[Each[a0, L0], b0, Add[a0, R0]]", "O(n^2)"),
        ("Graft[T: Tree] -> p: Bool",
         "cover T0: Leaf | Node[Leaf, a0, R0] | Node[Node[L0, b0, S0], a0, R0]; give p* := true; give p* := Graft[R0];
          give p* := Graft[Node[L0, b0, R0]]", "O(n)"),
        ("Hidden[T: Tree] -> p: Bool",
         "cover T0: Leaf | Node[L0, a0, R0]; give p* := true; use Hidden[L0]; decide Hidden[L0] | not Hidden[L0];
          give p* := true; give p* := Hidden[R0]", "O(n)"),
        ("Full[X: List] -> S: Tree", "cover X0: <> | a0 :: U0; give S* := Leaf; give S* := Node[Full[U0], a0, Full[U0]]", "O(n)"),
        ("DownFull[a: Elem, X: List] -> S: Tree", "give S* := Add[a0, Full[X0]]", "O(n)"),
        ("AllOfFull[X: List] -> V: List", "give V* := Onto[Full[X0], <>]", "none"),
        ("Sharing[X: List, T: Tree] -> V: List",
         "cover X0 by 0: <> | a0 :: U0; give V* := Onto[T0, <>]; give V* := Sharing[U0, Node[T0, a0, T0]]", "none"),
    ]]);
}

#[test]
#[rustfmt::skip]
fn numbers_and_nested_data() {
    check(&[LISTS, &[
        ("Fib[n: Nat, j: Nat, k: Nat] -> i: Nat", "cover n0 by 0: 0 | i0 + 1; give i* := j0; give i* := Fib[i0, k0, j0 + k0]", "O(n)"),
        ("Slow[n: Nat] -> k: Nat",
         "cover n0: 0 | 1 | i0 + 2; give k* := 0; give k* := 1; give k* := Slow[i0 + 1] + Slow[i0]", "none"),
        ("CountFib[n: Nat] -> p: Bool", "give p* := Count[Fib[n0, 0, 1]]", "none"),
        ("Power[n: Nat] -> k: Nat", "cover n0: 0 | i0 + 1; give k* := 1; give k* := Power[i0] + Power[i0]", "O(n)"),
        ("CountPower[n: Nat] -> p: Bool", "give p* := Count[Power[n0]]", "none"),
        ("Nodes[T: Tree] -> k: Nat", "cover T0: Leaf | Node[L0, a0, R0]; give k* := 0; give k* := Nodes[L0] + Nodes[R0] + 1", "O(n)"),
        ("CountNodes[T: Tree] -> p: Bool", "give p* := Count[Nodes[T0] + Nodes[T0]]", "O(n)"),
        ("Stored[C: Counted] -> k: Nat", "cover C0: Tip | Fork[n0, D0, a0]; give k* := 0; give k* := n0", "O(1)"),
        ("CountStored[C: Counted] -> p: Bool", "give p* := Count[Stored[C0]]", "none"),
        ("CountField[C: Counted] -> p: Bool", "cover C0: Tip | Fork[n0, D0, a0]; give p* := true; give p* := Count[n0]", "none"),
        ("Reload[C: Counted, k: Nat] -> p: Bool",
         "cover C0 by 0 1: Tip | Fork[n0, D0, a0]; give p* := true; cover k0: 0 | i0 + 1; give p* := Reload[D0, n0];
          give p* := Reload[Fork[n0, D0, a0], i0]", "none"),
        ("Scan[E: Bits] -> p: Bool", "cover E0: End | Bit[p0, F0]; give p* := true; give p* := Scan[F0]", "O(n)"),
        ("Spread[E: Bits, G: Tagged] -> H: Tagged ensures M[H] = M[G]",
         "cover G0: Bare | Tag[a0, F0, H0]; give H* := Bare; give H* := Tag[a0, E0, Spread[E0, H0]]", "O(h)"),
        ("Tags[G: Tagged] -> p: Bool",
         "cover G0: Bare | Tag[a0, F0, H0]; give p* := true; use Scan[F0]; decide Scan[F0] | not Scan[F0];
          give p* := Tags[H0]; give p* := false", "O(n^2)"),
        ("SpreadTags[E: Bits, G: Tagged] -> p: Bool", "give p* := Tags[Spread[E0, G0]]", "none"),
        ("First[J: Lists] -> p: Bool", "cover J0: Done | More[X0, K0]; give p* := true; give p* := Walk[X0]", "O(h)"),
        ("Unused[X: List] -> V: List", "use Walk[X0] | Power[3]; give V* := X0", "O(1)"),
    ]]);
}

#[test]
#[rustfmt::skip]
fn a_call_that_nothing_reads_costs_nothing() {
    check(&[LISTS, &[
        ("Pred[n: Nat, k: Nat] -> i: Nat", "cover n0: 0 | j0 + 1; give i* := 0; give i* := j0", "O(1)"),
        ("Idle[n: Nat] -> k: Nat", "cover n0: 0 | i0 + 1; give k* := 0; give k* := Pred[i0, Idle[i0]]", "O(1)"),
        ("Busy[n: Nat] -> k: Nat", "cover n0: 0 | i0 + 1; give k* := 0; give k* := Pred[Busy[i0], i0]", "O(n)"),
        ("Relay[n: Nat, k: Nat] -> i: Nat", "give i* := Pred[n0, Busy[k0]]", "O(1)"),
        ("Far[n: Nat] -> k: Nat", "cover n0: 0 | i0 + 1; give k* := 0; give k* := Relay[i0, Far[i0]]", "O(1)"),
        ("Drag[X: List, Y: List] -> p: Bool",
         "cover X0 by 0: <> | a0 :: U0; give p* := true; give p* := Drag[U0, Append[Y0, Y0]]", "O(n)"),
        ("Late[X: List, Y: List, Z: List] -> V: List",
         "cover X0 by 0: <> | a0 :: U0; give V* := Y0; give V* := Late[U0, Z0, Append[Z0, Z0]]", "none"),
        ("Tested[X: List, Y: List] -> p: Bool", "decide Y0 = <> | Y0 != <>; give p* := true; give p* := false", "O(1)"),
        ("Tests[X: List] -> p: Bool", "give p* := Tested[X0, Append[X0, X0]]", "O(n)"),
    ]]);
}

/// `Small` says that twice a number is no more than the number, but only of 0.
#[test]
fn a_fact_bounds_a_size_only_where_its_requires_holds() {
    let bench = Bench::new(
        "lemma Small[n: Nat] requires n = 0 ensures n + n <= n
         spec Id[n: Nat] -> k: Nat ensures k = n
         spec Power[n: Nat] -> k: Nat ensures true",
    );
    let small = bench.theorem("Small", "conclude", &[]).unwrap();
    let id = bench.theorem("Id", "solve k* := n0; conclude", &[]).unwrap();
    for calls in [
        "call Small: i0; call Id: j*; solve j* := i0",
        "call Small: j*; call Id: i0; solve j* := i0",
        "call Small: j*; call Id: j*; solve j* := i0",
        "call Small: i0; call Id: i0",
    ] {
        let script = format!(
            "cover n0: 0 | i0 + 1; solve k* := 1; conclude; {calls}; call Power: i0; call Power: Id[i0];
             solve k* := Power[i0] + Power[Id[i0]]; conclude"
        );
        assert_eq!(bench.theorem("Power", &script, &[&small, &id]).unwrap().bound(), None, "{calls}");
    }
}

#[test]
fn a_theorem_is_within_the_cost_of_its_spec() {
    let sort = |cost: &str| {
        let sorted = "M[V] = M[X] and IsSorted[V]";
        let bench = Bench::new(&SPECS.replace(sorted, &format!("{sorted} cost {cost}")));
        bench.theorem("Sort", SORT, &[&bench.theorem("Insert", INSERT, &[]).unwrap()]).map(|theorem| theorem.bound())
    };
    assert_eq!(sort("O(n^3)"), Ok(Some(Bound::Quadratic)));
    assert_eq!(sort("O(n^2)"), Ok(Some(Bound::Quadratic)));
    let rejection = sort("O(n log n)").unwrap_err();
    assert_eq!(rejection, Rejection::TooCostly { wanted: Bound::Linearithmic, reached: Some(Bound::Quadratic) });
    assert_eq!(rejection.to_string(), "the algorithm is not shown to stay within O(n log n), only within O(n^2)");
}

#[test]
fn the_height_of_a_list_is_its_length() {
    let script = "cover X0: <> | a0 :: U0; give p* := true; give p* := Walk[U0]";
    check(&[&[("Walk[X: List] -> p: Bool ensures true cost O(h)", script, "O(h)")]]);
}

#[test]
fn an_open_case_already_has_a_least_bound() {
    let bench = Bench::new(SPECS);
    let insert = bench.theorem("Insert", INSERT, &[]).unwrap();
    let least = |script: &str, is_known: bool| {
        let inferences = bench.run("Sort", &format!("cover X0: a0 :: U0 | <>; {script}")).unwrap();
        let known = |name| (is_known && name == insert.spec().name).then(|| insert.summary().clone());
        Summary::least_bound(&inferences.last().unwrap().premises()[0], known)
    };
    assert_eq!(least("call Sort: U*", true), Some(Bound::Constant));
    assert_eq!(least("call Sort: U0", true), Some(Bound::Linear));
    assert_eq!(least("call Sort: U0; call Insert: a0 | Sort[U0]", false), Some(Bound::Linear));
    assert_eq!(least("call Sort: U0; call Insert: a0 | Sort[U0]", true), Some(Bound::Quadratic));
    assert_eq!(least("call Sort: U0; call Copy: U0; call Sort: Copy[U0]", true), None);
}

/// A number that a function makes of an input may be far greater than that input.
#[test]
#[rustfmt::skip]
fn a_measure_of_ones_own_bounds_nothing_by_itself() {
    check(&[&[
        ("Plain[n: Nat] -> p: Bool ensures true decreases n", "cover n0: 0 | i0 + 1; give p* := true; give p* := Plain[i0]", "O(n)"),
        ("Twice[n: Nat] -> p: Bool ensures true decreases n + 1", "cover n0: 0 | i0 + 1; give p* := true; give p* := Twice[i0]", "O(n)"),
        ("Rise[n: Nat] -> p: Bool ensures true decreases if n = 0 then 1 else 0", "cover n0: 0 | i0 + 1; give p* := Rise[7]; give p* := true", "none"),
    ]]);
}
