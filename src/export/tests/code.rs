//! Rust and Haskell.

use std::fs;
use std::sync::Arc;

use itertools::Itertools;

use super::agreement::{Trial, assert_haskell_agrees, assert_rust_agrees, run_rust};
use super::{LOOK_ALIKES, SORT, export, export_numbers_and_data, first_proofs, subjects, theorems, tool, write};
use crate::algorithm::Runner;
use crate::kernel::Theorem;
use crate::search::Settings;
use crate::store::Document;
use crate::testing::files;

pub fn last_of(saved: &str) -> Arc<Theorem> {
    let workspace = Document::from_state("a proof by hand", saved, Settings::default()).unwrap().workspace;
    workspace.best_solution(workspace.specs().next_back().unwrap()).unwrap().theorem
}

/// Proofs by hand with guards and calls that the search never writes, and specs that call each other.
fn unusual() -> Vec<Arc<Theorem>> {
    let saved = files("tests/exports", "ron").into_iter().map(|path| last_of(&fs::read_to_string(path).unwrap()));
    saved.chain(first_proofs(files("tests/exports", "spec"))).chain(theorems(LOOK_ALIKES, false)).collect()
}

pub fn trials(theorems: impl IntoIterator<Item = Arc<Theorem>>) -> Vec<Trial> {
    let trial = |theorem: Arc<Theorem>| {
        let algorithm = theorem.algorithm();
        let input = |size| Runner::new(&algorithm).random_input(size, size as u64);
        let inputs = [0, 1, 2, 3, 5, 8].into_iter().filter_map(input).collect_vec();
        assert!(!inputs.is_empty(), "{}", theorem.spec().name);
        Trial { theorem, inputs }
    };
    theorems.into_iter().map(trial).collect()
}

#[test]
fn rust_of_the_examples_compiles_without_warnings_and_agrees_with_the_evaluator() {
    assert_rust_agrees(&trials([subjects(), unusual()].concat()));
}

#[test]
#[ignore = "slow"]
fn rust_of_the_quick_specs_compiles_without_warnings_and_agrees_with_the_evaluator() {
    let paths = files("tests/specs/quick", "spec").into_iter().filter(|path| !crate::testing::is_in(path, "lemmas"));
    assert_rust_agrees(&trials(first_proofs(paths).into_iter().filter(|theorem| !theorem.spec().is_fact())));
}

#[test]
#[ignore = "needs ghc"]
fn haskell_compiles_and_agrees_with_the_evaluator() {
    assert_haskell_agrees(&trials([subjects(), unusual()].concat()));
}

#[test]
fn rust_takes_long_lists_and_deep_trees() {
    let mut sorts = theorems(SORT, true).into_iter().map(|theorem| export("rust", &theorem));
    let merge_sort = sorts.find(|code| code.contains("Sort[a :: b :: U] = Merge[Sort[Odds")).unwrap();
    let discards = export("rust", &theorems("spec Clear[T: Tree] -> V: Tree ensures V = Leaf", false)[0]);
    let main = "
        println!(\"{}\", m0::sort((0..1_000_000).rev().collect()).into_iter().eq(0..1_000_000));
        use m1::Tree::{Leaf, Node};
        let right = || (0..300_000).fold(Leaf, |below, a| Node(Box::new(Leaf), a, Box::new(below)));
        let left = || (0..300_000).fold(Leaf, |below, a| Node(Box::new(below), a, Box::new(Leaf)));
        Node(Box::new(left()), 0, Box::new(right())).dispose();
        println!(\"{:?}\", m1::clear(right()));";
    assert_eq!(run_rust(&[merge_sort, discards], main), "true\nLeaf\n");
}

#[test]
fn code_and_its_comments_keep_look_alike_names_apart() {
    let theorem = &theorems(LOOK_ALIKES, false)[0];
    for (target, head) in [("rust", "(a_2: T, a: T)"), ("haskell", "lesser a_2 a")] {
        let code = export(target, theorem);
        assert!(code.contains("spec Lesser[a_2: Elem, a: Elem] -> in_2: Elem") && code.contains(head), "{code}");
    }
}

#[test]
fn the_best_sort_has_the_signature_that_rust_programmers_expect() {
    let code = export("rust", &theorems(SORT, false)[0]);
    assert!(code.contains("/// spec Sort[X: List] -> V: List\n"), "{code}");
    assert!(code.contains("\npub fn sort<T: Ord + Clone>(x: Vec<T>) -> Vec<T> {\n"), "{code}");
}

#[test]
fn a_rust_guard_borrows_what_it_asks_about() {
    let code = export("rust", &theorems(include_str!("../../../proofs/sets/nub.spec"), false)[0]);
    assert!(code.contains("(a: &T, x: &[T]) -> bool") && !code.contains(".clone()"), "{code}");
}

#[test]
fn rust_rebuilds_the_path_through_a_tree_in_the_boxes_that_it_had() {
    let insert = theorems(include_str!("../../../proofs/balanced/avl-insert.spec"), false);
    let main = "
        use m0::Avl::{self, Tip};
        struct Counting;
        static ALLOCATIONS: std::sync::atomic::AtomicUsize = std::sync::atomic::AtomicUsize::new(0);
        #[global_allocator]
        static ALLOCATOR: Counting = Counting;
        unsafe impl std::alloc::GlobalAlloc for Counting {
            unsafe fn alloc(&self, layout: std::alloc::Layout) -> *mut u8 {
                let is_node = layout == std::alloc::Layout::new::<Avl<u32>>();
                ALLOCATIONS.fetch_add(is_node.into(), std::sync::atomic::Ordering::Relaxed);
                unsafe { std::alloc::System.alloc(layout) }
            }
            unsafe fn dealloc(&self, pointer: *mut u8, layout: std::alloc::Layout) {
                unsafe { std::alloc::System.dealloc(pointer, layout) }
            }
        }
        (0..1000).fold(Tip, |tree, n| m0::insert(n * 389 % 1000, tree)).dispose();
        println!(\"{ALLOCATIONS:?}\");";
    let allocations: usize = run_rust(&[export("rust", &insert[0])], main).trim().parse().unwrap();
    // Two for the new node's parts, and one that holds the root during the call. `dispose` begins with one too.
    assert_eq!(allocations, 3 * 1000 + 1);
}

#[test]
fn a_rust_module_for_a_file_shares_its_types_and_panics_on_overflow() {
    let main = "
        use m0::{Sized2::Tip, always, before, double, join};
        println!(\"{:?} {:?} {}\", join(join(Tip, 'a', Tip, 1), 'b', Tip, 2), before(u64::MAX), always(vec![1]));
        let caught = std::panic::catch_unwind(|| double(1 << 63)).unwrap_err();
        println!(\"{}\", caught.downcast_ref::<String>().unwrap());";
    let expected = "Fork(4, Fork(2, Tip, 'a', Tip), 'b', Tip) Some(18446744073709551614) true\n\
        overflow: a number exceeds 64 bits\n";
    assert_eq!(run_rust(&[export_numbers_and_data("rust")], main), expected);
}

#[test]
#[ignore = "needs ghc"]
fn a_haskell_module_for_a_file_shares_its_types_and_fails_on_overflow() {
    let folder = tempfile::tempdir().unwrap();
    write(folder.path(), "Synthesized.hs", &export_numbers_and_data("haskell"));
    let main = "import Synthesized\nmain = print (join Tip 'b' Tip 2, before maxBound) >> print (double (2 ^ 63))\n";
    write(folder.path(), "Main.hs", main);
    let printed = tool(folder.path(), "runghc", &["Main.hs"]).unwrap_err();
    assert!(printed.contains("(Fork 4 Tip 'b' Tip,Some 18446744073709551614)"), "{printed}");
    assert!(printed.contains("overflow: a number exceeds 64 bits"), "{printed}");
}

#[test]
fn rust_clones_nothing_for_an_input_that_is_never_read() {
    let code = export("rust", &last_of(include_str!("../../../tests/exports/unread-input.ron")));
    assert!(code.contains("first(x)") && !code.contains(".clone()"), "{code}");
}
