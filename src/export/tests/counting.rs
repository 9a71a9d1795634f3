//! Counts the work of exported code, by compiling it with a counter in every function and loop.

use std::sync::Arc;

use itertools::Itertools;

use super::agreement::run_rust;
use super::{export, tool, write};
use crate::kernel::Theorem;
use crate::logic::{Sort, Value};

/// A run in Rust is cut short after so much work.
pub const LIMIT: u64 = 3_000_000;

/// One value of each sort, from which any spec on those sorts can be given its input.
pub struct Case {
    pub list: Value,
    pub tree: Value,
}

impl Case {
    pub fn value(&self, sort: Sort) -> Value {
        match sort {
            Sort::List => self.list.clone(),
            Sort::Tree => self.tree.clone(),
            Sort::Nat => Value::Nat(self.list.elements().count() as u64),
            _ => Value::Elem(ELEMENT),
        }
    }

    /// The list's elements, and the tree's in preorder with -1 for each leaf.
    fn numbers(&self) -> [Vec<i64>; 2] {
        fn preorder(tree: &Value) -> Vec<i64> {
            match tree.fields() {
                [left, Value::Elem(root), right] => [vec![*root], preorder(left), preorder(right)].concat(),
                _ => vec![-1],
            }
        }
        [self.list.elements().collect(), preorder(&self.tree)]
    }
}

const ELEMENT: i64 = 1000;

const RUST_COUNTER: &str = "
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
    static WORK: AtomicUsize = AtomicUsize::new(0);
    #[derive(PartialEq, Eq, PartialOrd, Ord)]
    struct E(i64);
    impl Clone for E {
        fn clone(&self) -> Self {
            spend(1);
            Self(self.0)
        }
    }
    impl Drop for E {
        fn drop(&mut self) {
            WORK.fetch_add(1, Relaxed);
        }
    }
    struct Counting;
    #[global_allocator]
    static ALLOCATOR: Counting = Counting;
    unsafe impl std::alloc::GlobalAlloc for Counting {
        unsafe fn alloc(&self, layout: std::alloc::Layout) -> *mut u8 {
            WORK.fetch_add(1, Relaxed);
            unsafe { std::alloc::System.alloc(layout) }
        }
        unsafe fn dealloc(&self, pointer: *mut u8, layout: std::alloc::Layout) {
            WORK.fetch_add(1, Relaxed);
            unsafe { std::alloc::System.dealloc(pointer, layout) }
        }
    }
    fn spend(work: usize) {
        assert!(WORK.fetch_add(work, Relaxed) < LIMIT);
    }
    fn count<R>(run: impl FnOnce() -> R) {
        WORK.store(0, Relaxed);
        let _ = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| std::mem::forget(run())));
        println!(\"{}\", WORK.swap(0, Relaxed));
    }
    fn grow<R>(codes: &mut std::slice::Iter<i64>, leaf: fn() -> R, node: fn(Box<R>, E, Box<R>) -> R) -> R {
        match *codes.next().unwrap() {
            -1 => leaf(),
            root => node(Box::new(grow(codes, leaf, node)), E(root), Box::new(grow(codes, leaf, node))),
        }
    }
";

/// For each theorem and case: its calls, rounds of loops, allocations, and elements cloned, dropped or turned round.
/// A run that overflows counts as far as it got.
pub fn in_rust(theorems: &[Arc<Theorem>], cases: &[Case]) -> Vec<Vec<u64>> {
    let counted =
        |line: &str| match line.trim() {
            code if code.starts_with("//") => line.to_owned(),
            code if code.ends_with(".reverse();") => {
                format!("crate::spend({}); {code}", code.replace("reverse();", "len()"))
            }
            code if code.ends_with('{')
                && ["fn ", "loop {", "for ", "while "].iter().any(|word| code.contains(word)) =>
            {
                if code.starts_with("impl") { line.to_owned() } else { format!("{line} crate::spend(1);") }
            }
            _ => line.to_owned(),
        };
    let modules = theorems.iter().map(|theorem| export("rust", theorem).lines().map(counted).join("\n")).collect_vec();
    let rows = cases.iter().map(Case::numbers).map(|[list, tree]| format!("(&{list:?}, &{tree:?})")).join(", ");
    let mut main = format!("std::panic::set_hook(Box::new(|_| ()));\nlet cases: &[(&[i64], &[i64])] = &[{rows}];\n");
    for (index, (theorem, code)) in theorems.iter().zip(&modules).enumerate() {
        let signature = code.lines().find_map(|line| line.strip_prefix("pub fn ")).unwrap();
        let function = signature.split(['<', '(']).next().unwrap();
        let (mut values, mut args) = (String::new(), Vec::new());
        for (place, input) in theorem.spec().inputs.iter().enumerate() {
            let value = match input.sort() {
                Sort::List => "list.iter().map(|&each| E(each)).collect::<Vec<_>>()".to_owned(),
                Sort::Tree => format!("grow(&mut tree.iter(), || m{index}::Tree::Leaf, m{index}::Tree::Node)"),
                Sort::Nat => "list.len() as u64".to_owned(),
                _ => format!("E({ELEMENT})"),
            };
            values += &format!("let x{place} = {value};\n");
            let is_lent = input.sort() == Sort::Tree && signature.contains("&Tree");
            args.push(format!("{}x{place}", if is_lent { "&" } else { "" }));
        }
        let call = format!("m{index}::{function}({})", args.join(", "));
        main += &format!("for (list, tree) in cases {{\n{values}count(|| {call});\n}}\n");
    }
    // `run_rust` closes the brace that is left open here.
    let main = format!("{main}}}\nconst LIMIT: usize = {LIMIT};\n{RUST_COUNTER}\nmod end {{");
    let modules = modules.iter().map(|code| format!("#![allow(dead_code)]\n{code}")).collect_vec();
    table(&run_rust(&modules, &main), theorems.len(), cases.len())
}

const HASKELL_COUNTER: &str = "module Counter where
import Control.Exception
import Data.IORef
import System.IO.Unsafe

work :: IORef Int
work = unsafePerformIO (newIORef 0)

spend :: Int -> Bool
spend limit = unsafePerformIO (modifyIORef' work (+ 1) >> fmap (>= limit) (readIORef work))

stop :: a
stop = error \"too much work\"

count :: Eq r => r -> IO ()
count result = do
  writeIORef work 0
  _ <- try (evaluate (result == result)) :: IO (Either ErrorCall Bool)
  readIORef work >>= print

grow :: t -> (t -> Int -> t -> t) -> [Int] -> (t, [Int])
grow leaf _ (-1 : rest) = (leaf, rest)
grow leaf node (root : rest) = (node left root right, end)
  where (left, middle) = grow leaf node rest
        (right, end) = grow leaf node middle
";

/// For each theorem and case: the calls that it takes to compute all of the first result.
/// Each theorem comes with the number at which its runs are cut short.
pub fn in_haskell(theorems: &[(Arc<Theorem>, u64)], cases: &[Case]) -> Vec<Vec<u64>> {
    // The interpreter shares nothing of its own accord, so a first equation that never applies sees every call.
    let counted = |line: &str, limit: u64| match line.split_once(" :: ") {
        Some((name, kind)) if name.chars().all(|c| c.is_alphanumeric() || c == '_') => {
            format!("{line}\n{name}{} | Counter.spend {limit} = Counter.stop", " _".repeat(kind.matches("->").count()))
        }
        _ if line.starts_with("import Prelude") => format!("{line}\nimport qualified Counter"),
        _ => line.to_owned(),
    };
    let folder = tempfile::tempdir().unwrap();
    write(folder.path(), "Counter.hs", HASKELL_COUNTER);
    let (mut imports, mut runs) = (String::new(), String::new());
    for (index, (theorem, limit)) in theorems.iter().enumerate() {
        let (code, module) = (export("haskell", theorem), format!("M{index}"));
        let exported = code.lines().find_map(|line| line.strip_prefix("module Synthesized (")?.strip_suffix(") where"));
        let function = exported.unwrap().split(", ").find(|name| !name.ends_with("(..)")).unwrap();
        let text = code.replacen("Synthesized", &module, 1).lines().map(|line| counted(line, *limit)).join("\n");
        write(folder.path(), &format!("{module}.hs"), &text);
        let mut args = theorem.spec().inputs.iter().map(|input| match input.sort() {
            Sort::List => "list".to_owned(),
            Sort::Tree => format!("(fst (grow {module}.Leaf {module}.Node tree))"),
            Sort::Nat => "(fromIntegral (length list))".to_owned(),
            _ => format!("({ELEMENT} :: Int)"),
        });
        imports += &format!("import qualified {module}\n");
        runs += &format!("  mapM_ (\\(list, tree) -> count ({module}.{function} {})) cases\n", args.join(" "));
    }
    let rows = cases.iter().map(Case::numbers).map(|[list, tree]| format!("({list:?}, {tree:?})")).join(", ");
    let main = format!("import Counter\n{imports}cases :: [([Int], [Int])]\ncases = [{rows}]\nmain = do\n{runs}");
    write(folder.path(), "Main.hs", &main);
    let printed = tool(folder.path(), "runghc", &["Main.hs"]);
    table(
        &printed.unwrap_or_else(|why| panic!("{why}\nThe files are in {:?}", folder.keep())),
        theorems.len(),
        cases.len(),
    )
}

fn table(printed: &str, rows: usize, columns: usize) -> Vec<Vec<u64>> {
    let counts = printed.lines().map(|count| count.parse().unwrap()).collect_vec();
    assert!(counts.len() == rows * columns && !counts.contains(&0), "{printed}");
    counts.chunks(columns).map(<[u64]>::to_vec).collect()
}
