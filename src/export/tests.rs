//! Exports are compiled, run against the evaluator, or checked, by the tools that they are for.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Arc;
use std::time::Duration;

use itertools::Itertools;

use super::{Target, render};
use crate::algorithm::{Runner, random_input};
use crate::kernel::Theorem;
use crate::logic::{Constructor, Sort, Value};
use crate::search::{LemmaId, Outcome, Settings, Workspace};
use crate::store::Document;
use crate::syntax::parse_file;
use crate::testing::{files, project};

/// Keywords of each target, underscores, primes, accents, and names that differ only in case.
const HOSTILE: &str = "
predicate fix[List] fix[<>] := true  fix[S :: O] := S <= O and fix[O]
spec match, Match[type: Elem, Type: List] -> _: List, let': List
  requires fix[Type]
  ensures M[Type] = M[_] + M[let'] and _ <= type and type < let' and fix[_] and fix[let']
spec données_[end: List, Z0: Elem, où: Bool] -> self: List
  ensures M[self] = M[end] + {Z0} and fix[self]
spec List, length[x: List, X: List] -> data: Elem, naïve_名: List
  requires x != <> ensures M[data :: naïve_名] = M[x] + M[X] and forall nil (nil in x implies data <= nil)";

fn theorems(source: &str, all: bool) -> Vec<Arc<Theorem>> {
    let settings = Settings { all, timeout: Duration::MAX, ..Settings::default() };
    let mut workspace = Workspace::new(parse_file(source).unwrap(), settings).unwrap();
    workspace.run();
    let solutions =
        workspace.specs().filter(|&spec| !matches!(workspace.outcome(spec), Outcome::Refuted(_))).flat_map(|spec| {
            Some(workspace.solutions(spec, if all { 20 } else { 1 }))
                .filter(|found| !found.is_empty())
                .expect("a proof")
        });
    solutions.map(|solution| solution.theorem).collect()
}

/// A proof by hand may split on guards that the search never writes.
const COMPOUND_GUARDS: &str = r#"(version: 1,
  source: ["spec Between[a: Elem, b: Elem, c: Elem] -> r: Bool ensures r iff (a <= b and b <= c or a = c)"],
  lemmas: [(name: "Between", root: 0, proved: true)],
  moves: [
    (id: 0, goal: 0, subgoals: [1, 2], steps: [
      (Test, Decide(["not (a0 <= b0 and b0 <= c0 or a0 = c0)", "a0 <= b0 and b0 <= c0 or a0 = c0"]))]),
    (id: 1, goal: 1, steps: [(SolveMetavariable, Solve([("r*", "false")])), (Conclude, Conclude)]),
    (id: 2, goal: 2, steps: [(SolveMetavariable, Solve([("r*", "true")])), (Conclude, Conclude)]),
  ])"#;

/// Predicates that match on a result, cover sets on Booleans, and a size that is bounded only through equations.
const AWKWARD: [&str; 7] = [
    "quick/unsnoc-both-parts",
    "quick/weave-two-lists",
    "quick/add-when-asked",
    "quick/pick-by-flag",
    "quick/sort-by-flag",
    "quick/sort-either-way",
    "slow/set-tree-intersection",
];

fn first_proofs(files: impl IntoIterator<Item = PathBuf>) -> Vec<Arc<Theorem>> {
    files.into_iter().flat_map(|path| theorems(&fs::read_to_string(path).unwrap(), false)).collect()
}

/// Every example's first proof, the awkward proofs, every sort, and the hostile names.
fn subjects() -> Vec<Arc<Theorem>> {
    let awkward = AWKWARD.map(|name| project().join(format!("tests/specs/{name}.spec")));
    let by_hand = Document::from_state("guards", COMPOUND_GUARDS, Settings::default()).unwrap().workspace;
    [
        first_proofs(files("proofs", "spec")),
        first_proofs(awkward),
        vec![by_hand.best_solution(LemmaId(0)).unwrap().theorem],
        theorems(include_str!("../../proofs/paper/sort.spec"), true),
        theorems(HOSTILE, false),
    ]
    .concat()
}

fn export(key: &str, theorem: &Theorem) -> String {
    render(Target::all().find(|target| target.key() == key).unwrap(), theorem).unwrap()
}

fn write(folder: &Path, name: &str, text: &str) -> PathBuf {
    fs::write(folder.join(name), text).unwrap();
    folder.join(name)
}

/// What a tool printed, or its complaint.
fn tool(folder: &Path, program: impl AsRef<std::ffi::OsStr>, args: &[&str]) -> Result<String, String> {
    let done = Command::new(program).args(args).current_dir(folder).output().expect("the tool is installed");
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    if done.status.success() { Ok(text(&done.stdout)) } else { Err(text(&done.stderr) + &text(&done.stdout)) }
}

/// Valid inputs, each with what the evaluator makes of it.
fn runs(theorem: &Theorem) -> Vec<(Vec<Value>, Vec<Value>)> {
    let algorithm = theorem.algorithm();
    let inputs = [0, 1, 2, 3, 5, 8]
        .into_iter()
        .filter_map(|size| random_input(theorem.theory(), theorem.spec(), size, size as u64));
    let run = |input: Vec<Value>| {
        (input.clone(), Runner::new(&algorithm).run(theorem.spec().function(0), &input).unwrap().results)
    };
    Some(inputs.map(run).collect_vec()).filter(|runs| !runs.is_empty()).expect("a valid input")
}

fn in_rust(value: &Value, module: &str) -> String {
    match value.constructor() {
        Some(Constructor::Nil | Constructor::Cons) => format!("Vec::<i64>::from({:?})", value.elements().collect_vec()),
        Some(Constructor::Leaf) => format!("{module}::Tree::<i64>::Leaf"),
        Some(Constructor::Node) => {
            let [left, root, right] = [0, 1, 2].map(|field| in_rust(&value.fields()[field], module));
            format!("{module}::Tree::Node(Box::new({left}), {root}, Box::new({right}))")
        }
        Some(_) => value.to_string(),
        None => format!("{value}_i64"),
    }
}

fn in_haskell(value: &Value, module: &str) -> String {
    match value.constructor() {
        Some(Constructor::Nil | Constructor::Cons) => format!("({:?} :: [Int])", value.elements().collect_vec()),
        Some(Constructor::Leaf) => format!("({module}.Leaf :: {module}.Tree Int)"),
        Some(Constructor::Node) => {
            format!("({module}.Node {})", value.fields().iter().map(|field| in_haskell(field, module)).join(" "))
        }
        Some(truth) => format!("{truth:?}"),
        None => format!("({value} :: Int)"),
    }
}

#[test]
fn rust_compiles_without_warnings_and_agrees_with_the_evaluator() {
    let folder = tempfile::tempdir().unwrap();
    let (mut modules, mut checks) = (String::new(), String::new());
    for (index, theorem) in subjects().iter().chain(&first_proofs(files("tests/specs/quick", "spec"))).enumerate() {
        let (module, code) = (format!("m{index}"), export("rust", theorem));
        let signature = code.lines().find_map(|line| line.strip_prefix("pub fn ")).unwrap();
        let function = signature.split(['<', '(']).next().unwrap();
        write(folder.path(), &format!("{module}.rs"), &code);
        modules += &format!("pub mod {module};\n");
        for (input, output) in runs(theorem) {
            let written = |value: &Value| {
                let is_lent = value.sort() == Sort::Tree && signature.contains("&Tree");
                format!("{}{}", if is_lent { "&" } else { "" }, in_rust(value, &format!("all::{module}")))
            };
            let list = |values: &[Value]| values.iter().map(written).join(", ");
            checks += &format!(
                "assert_eq!(all::{module}::{function}({}), ({}), \"{module}\");\n",
                list(&input),
                list(&output)
            );
        }
        if code.contains("Sort[a :: b :: U] = Merge[Sort[Odds") {
            checks += &format!(
                "assert!(all::{module}::sort((0..1_000_000).rev().collect()).into_iter().eq(0..1_000_000)); println!(\"million\");\n"
            );
        }
    }
    write(folder.path(), "all.rs", &modules);
    write(folder.path(), "main.rs", &format!("#![allow(unused_parens)]\nfn main() {{\n{checks}}}\n"));
    let rustc = std::env::var("RUSTC").unwrap_or("rustc".to_owned());
    tool(folder.path(), &rustc, &["--edition=2021", "-Dwarnings", "--crate-type=lib", "all.rs"])
        .unwrap_or_else(|why| panic!("{why}"));
    tool(folder.path(), &rustc, &["--edition=2021", "--extern=all=liball.rlib", "main.rs"])
        .unwrap_or_else(|why| panic!("{why}"));
    assert_eq!(tool(folder.path(), folder.path().join("main"), &[]), Ok("million\n".to_owned()));
}

#[test]
fn the_best_sort_has_the_signature_that_rust_programmers_expect() {
    let code = export("rust", &theorems(include_str!("../../proofs/paper/sort.spec"), false)[0]);
    assert!(code.contains("/// spec Sort[X: List] -> V: List\n"), "{code}");
    assert!(code.contains("\npub fn sort<T: Ord + Clone>(x: Vec<T>) -> Vec<T> {\n"), "{code}");
}

#[test]
fn a_rust_guard_borrows_what_it_asks_about() {
    let code = export("rust", &theorems(include_str!("../../proofs/sets/nub.spec"), false)[0]);
    assert!(code.contains("(a: &T, x: &[T]) -> bool") && !code.contains(".clone()"), "{code}");
}

#[test]
#[ignore = "needs ghc"]
fn haskell_compiles_and_agrees_with_the_evaluator() {
    let folder = tempfile::tempdir().unwrap();
    let (mut imports, mut checks) = (String::new(), Vec::new());
    for (index, theorem) in subjects().iter().enumerate() {
        let (module, code) = (format!("M{index}"), export("haskell", theorem));
        let exported =
            code.lines().nth(1).unwrap().trim_start_matches("module Synthesized (").trim_end_matches(") where");
        write(folder.path(), &format!("{module}.hs"), &code.replacen("Synthesized", &module, 1));
        imports += &format!("import qualified {module}\n");
        for (input, output) in runs(theorem) {
            let args = input.iter().map(|value| in_haskell(value, &module)).join(" ");
            let results = exported.trim_start_matches("Tree (..), ").split(", ").zip_eq(&output);
            checks.extend(results.map(|(function, value)| {
                format!("(\"{module}\", {module}.{function} {args} == {})", in_haskell(value, &module))
            }));
        }
    }
    write(
        folder.path(),
        "Main.hs",
        &format!("{imports}main = print [name | (name, False) <- [{}]]\n", checks.join(",\n  ")),
    );
    assert_eq!(
        tool(folder.path(), "runghc", &["--ghc-arg=-Werror=unused-imports", "Main.hs"])
            .unwrap_or_else(|why| panic!("{why}")),
        "[]\n"
    );
}

const CLOSED: &str = "Closed under the global context\n";

#[test]
#[ignore = "needs coq"]
fn coq_accepts_every_certificate_without_assumptions() {
    let (folder, subjects) = (tempfile::tempdir().unwrap(), subjects());
    let check = |(index, theorem): (usize, &Arc<Theorem>)| {
        let name = format!("C{index}.v");
        write(folder.path(), &name, &export("coq", theorem));
        assert_eq!(tool(folder.path(), "coqc", &[&name]), Ok(CLOSED.to_owned()), "{}", theorem.spec().name);
    };
    std::thread::scope(|scope| {
        scope.spawn(|| subjects.iter().enumerate().step_by(2).for_each(check));
        subjects.iter().enumerate().skip(1).step_by(2).for_each(check);
    });
}

#[test]
#[ignore = "needs coq"]
fn coq_runs_a_certificate_and_rejects_one_with_a_spoilt_function() {
    let folder = tempfile::tempdir().unwrap();
    let certificate = export("coq", &theorems(include_str!("../../proofs/paper/sort.spec"), false)[0]);
    write(folder.path(), "Run.v", &format!("{certificate}Compute Sort [3; 1; 2].\n"));
    assert!(tool(folder.path(), "coqc", &["Run.v"]).unwrap().contains("= [1; 2; 3]"));
    for (right, wrong) in [("then (a :: b :: U)", "then (b :: a :: U)"), ("else b :: Insert a U", "else Insert a U")] {
        assert!(certificate.contains(right));
        write(folder.path(), "Spoilt.v", &certificate.replace(right, wrong));
        assert!(tool(folder.path(), "coqc", &["Spoilt.v"]).unwrap_err().contains("Error"));
    }
}

#[test]
#[ignore = "needs pdflatex"]
fn latex_compiles() {
    let folder = tempfile::tempdir().unwrap();
    for theorem in subjects().iter().rev().take(24) {
        write(folder.path(), "proof.tex", &export("latex", theorem));
        tool(folder.path(), "pdflatex", &["-halt-on-error", "-interaction=nonstopmode", "proof.tex"])
            .unwrap_or_else(|why| panic!("{why}"));
    }
}

#[test]
fn the_proof_text_has_numbered_formulas_cases_lemmas_and_the_algorithm() {
    let text = export("markdown", &theorems(include_str!("../../proofs/paper/sort.spec"), false)[0]);
    let parts = [
        "## Theorem: Sort",
        "> (3) `M[V] = M[X] and IsSorted[V]`",
        "**Case 2.**",
        "Induction (ST-2).",
        "This uses (",
        "## Lemma: Insert",
        "**Case 2.1.**",
        "Sort[a :: U] = Insert[a, Sort[U]]\n",
    ];
    let places = parts.map(|part| text.find(part).unwrap_or_else(|| panic!("no `{part}` in {text}")));
    assert!(places.is_sorted(), "{places:?}");
}
