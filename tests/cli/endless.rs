//! Specs on which one phase or another would go on for minutes.

use itertools::Itertools;

/// Its proof is at once, but testing `requires` lists millions of elements for each input.
pub const HUGE_MULTISETS: &str = "
    function Full[Nat, Elem] -> Tree
      Full[0, a] := Leaf
      Full[n + 1, a] := Node[Full[n, a], a, Full[n, a]]
    spec F[a: Elem, n: Nat] -> k: Nat
      requires M[Full[n + 22, a]] = M[Full[n + 22, a]] and Size[Full[n + 22, a]] < n
      ensures k = n";

const FACTORIAL: &str = "
    function Mul[Nat, Nat] -> Nat
      Mul[0, n] := 0
      Mul[m + 1, n] := n + Mul[m, n]
    function Fact[Nat] -> Nat
      Fact[0] := 1
      Fact[n + 1] := Mul[Fact[n], n + 1]
    spec Room[n: Nat, k: Nat] -> r: Nat requires k < Fact[n] ensures r = k";

/// Each with the phase that it strains.
pub fn specs() -> Vec<(&'static str, String)> {
    let each = |count: usize, gap: &str, text: &dyn Fn(usize) -> String| (0..count).map(text).join(gap);
    let (inputs, elements) = (each(4999, ", ", &|n| format!("a{n}: Elem")), each(4999, ", ", &|n| format!("a{n}")));
    let doubling = each(39, "\n", &|n| format!("function F{m}[Nat] -> Nat F{m}[n] := F{n}[F{n}[n]]", m = n + 1));
    let wide = each(199, " | ", &|n| format!("C{n}[Elem, {}]", ["T"; 49].join(", ")));
    let (opened, members) = (each(30, "", &|n| format!("forall x{n} (")), each(30, " or ", &|n| format!("x{n} in X")));
    let sorted = "ensures M[V] = M[X] and IsSorted[V]";
    vec![
        ("reading", format!("spec F[{inputs}] -> b: Elem requires {{{elements}}} <= {{{elements}}} ensures b = a0")),
        ("sampling", format!("function F0[Nat] -> Nat F0[n] := n + 1\n{doubling}\nlemma L[n: Nat] ensures n < F39[n]")),
        (
            "quantifiers",
            format!("lemma L[X: List] ensures {opened}{members} or Size[X] < Size[X] + 1{}", ")".repeat(30)),
        ),
        ("one slice", format!("data T = E | {wide}\nspec F[X: T] -> V: List {sorted}")),
        ("a missed bound", format!("spec Sort[X: List] -> V: List {sorted} cost O(n)")),
        ("making inputs", FACTORIAL.to_owned()),
        ("testing requires", HUGE_MULTISETS.to_owned()),
    ]
}
