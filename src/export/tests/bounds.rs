//! Which bounds exported Rust claims, and how much memory exported Haskell takes.

use super::code::last_of;
use super::{export, export_all, theorems, tool, write};

/// The comment on the public function for the last spec of a file.
fn promise(source: &str) -> String {
    let code = export("rust", theorems(source, false).last().unwrap());
    code[..code.find("pub fn").unwrap()].to_owned()
}

#[test]
fn rust_does_not_claim_a_bound_that_its_own_work_may_break_and_says_why() {
    let cases = [
        (include_str!("../../../tests/exports/full-tree.spec"), "`full_rules` clones a whole `Tree`"),
        ("spec Head[X: List] -> a: Elem requires X != <> ensures a in X cost O(1)", "goes through a whole `Vec`"),
        ("spec Clear[T: Tree] -> S: Tree ensures S = Leaf cost O(1)", "frees the whole `Tree` that it is given"),
        ("spec A, B[T: Tree] -> R: Tree, S: Tree ensures R = T and S = T cost O(h)", "clones a whole `Tree`"),
        (
            "function Left[Tree] -> Tree  Left[Leaf] := Leaf  Left[Node[L, a, R]] := L
            spec Down[T: Tree] -> S: Tree ensures S = Left[T] cost O(1)",
            "`down_rules` frees a whole `Tree`",
        ),
    ];
    for (source, reason) in cases {
        let comment = promise(source);
        assert!(!comment.contains("O(") && comment.contains("not claimed") && comment.contains(reason), "{comment}");
    }
}

#[test]
fn rust_claims_the_bounds_that_it_keeps() {
    let sources = [
        include_str!("../../../proofs/cost/sort.spec"),
        include_str!("../../../proofs/cost/flatten.spec"),
        include_str!("../../../proofs/cost/tree-delete.spec"),
        include_str!("../../../proofs/balanced/avl-insert.spec"),
        concat!(include_str!("../../../proofs/trees/insert.spec"), "cost O(h)"),
        "spec A, B[T: Tree] -> R: Tree, S: Tree ensures R = T and S = T cost O(n)",
        "spec Join[L: Tree, a: Elem, R: Tree] -> T: Tree ensures T = Node[L, a, R] cost O(1)",
    ];
    for comment in sources.map(promise) {
        assert!(comment.contains("cost O(") && !comment.contains("not claimed"), "{comment}");
    }
}

#[test]
fn haskell_keeps_a_call_in_scope_below_the_guard_that_made_it() {
    let code = export("haskell", &last_of(include_str!("../../../tests/exports/guard-before-cover.ron")));
    let body = &code[code.find("isOdd 0").unwrap()..];
    assert_eq!(body.matches("= isOdd").count(), 1, "{code}");
}

#[test]
#[ignore = "needs ghc"]
fn haskell_goes_through_long_lists_in_little_memory() {
    let folder = tempfile::tempdir().unwrap();
    let all = theorems(include_str!("../../../tests/exports/long-lists.spec"), false);
    write(folder.path(), "Synthesized.hs", &export_all("haskell", &all));
    let main = "import qualified Synthesized as S
import Data.List (foldl')
import System.Environment
main = do
  n <- fmap (read . head) getArgs :: IO Int
  print (S.length [1 .. n], S.smallest n [n, n - 1 .. 3], S.largest [2 .. n], S.count 1 (map (`mod` 2) [3 .. n]))
  print (foldl' (+) 0 (S.lefts (foldr (\\a -> S.Pair a 0) S.End [4 .. n])), S.tally (map (`mod` 3) [5 .. n]) (S.Totals 0 0))
";
    write(folder.path(), "Main.hs", main);
    // Without optimization, so that the strictness is the code's own.
    tool(folder.path(), "ghc", &["-O0", "-rtsopts", "Main.hs"]).unwrap_or_else(|why| panic!("{why}"));
    let printed = tool(folder.path(), folder.path().join("Main"), &["5000000", "+RTS", "-M16m"]);
    assert_eq!(printed.unwrap(), "(5000000,3,5000000,2499999)\n(12500002499994,Totals 4999996 9999992)\n");
}

#[test]
#[ignore = "needs ghc"]
fn a_haskell_loop_breaks_ties_as_the_rules_do() {
    let folder = tempfile::tempdir().unwrap();
    let all = theorems(include_str!("../../../tests/exports/long-lists.spec"), false);
    let rules = all.iter().flat_map(|theorem| theorem.definition().rules());
    let rules: Vec<_> = rules.map(|rule| rule.text(crate::syntax::Notation::Ascii)).collect();
    assert!(rules.contains(&"Smallest[a, b :: U] = b if b = Smallest[a, U]".to_owned()), "{rules:?}");
    write(folder.path(), "Synthesized.hs", &export_all("haskell", &all));
    let main = "import Data.Semigroup\nimport Synthesized (smallest)
main = print (smallest (Arg 1 'a') [Arg 2 'b', Arg 1 'c', Arg 1 'd'])\n";
    write(folder.path(), "Main.hs", main);
    assert_eq!(tool(folder.path(), "runghc", &["Main.hs"]).unwrap(), "Arg 1 'c'\n");
}
