//! Exports are compiled, run against the evaluator, or checked, by the tools that they are for.

pub mod agreement;
mod bounds;
mod clones;
pub mod code;
pub mod coq;
pub mod counting;
mod examples;
mod growth;
mod spec;
mod text;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Arc;
use std::time::Duration;

use super::{Target, Unsupported};
use crate::kernel::Theorem;
use crate::search::{LemmaId, Outcome, Settings, Workspace};
use crate::store::Document;
use crate::syntax::parse_file;
use crate::telling::Detail;
use crate::testing::{plain_examples, project};

const SORT: &str = include_str!("../../../proofs/paper/sort.spec");

/// Names that are one and the same once they are transliterated.
const LOOK_ALIKES: &str = "spec Lesser[α: Elem, a: Elem] -> ín: Elem ensures ín <= α and ín <= a and ín in {α, a}";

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

pub fn theorems(source: &str, all: bool) -> Vec<Arc<Theorem>> {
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

/// Every plain example's first proof, the awkward proofs, every sort, and the hostile names.
fn subjects() -> Vec<Arc<Theorem>> {
    let awkward = AWKWARD.map(|name| project().join(format!("tests/specs/{name}.spec")));
    let by_hand = Document::from_state("guards", COMPOUND_GUARDS, Settings::default()).unwrap().workspace;
    [
        first_proofs(plain_examples()),
        first_proofs(awkward),
        vec![by_hand.best_solution(LemmaId(0)).unwrap().theorem],
        theorems(SORT, true),
        theorems(HOSTILE, false),
    ]
    .concat()
}

fn target(key: &str) -> Target {
    Target::all().find(|target| target.key() == key).unwrap()
}

pub fn export(key: &str, theorem: &Theorem) -> String {
    render(target(key), theorem).unwrap()
}

/// A whole file that has data, numbers, a function and a lemma.
fn export_numbers_and_data(key: &str) -> String {
    let saved = include_str!("../../../tests/exports/numbers-and-data.ron");
    let workspace = Document::from_state("by hand", saved, Settings::default()).unwrap().workspace;
    let theorems: Vec<_> = workspace.specs().map(|spec| workspace.best_solution(spec).unwrap().theorem).collect();
    export_all(key, &theorems)
}

/// As `--all-specs` does, it passes over what the target has no use for.
fn export_all(key: &str, theorems: &[Arc<Theorem>]) -> String {
    let taken = theorems.iter().map(Arc::as_ref).filter(|theorem| target(key).check_statement(theorem.spec()).is_ok());
    render_all(target(key), &taken.collect::<Vec<_>>(), Detail::Brief).unwrap()
}

fn write(folder: &Path, name: &str, text: &str) -> PathBuf {
    fs::write(folder.join(name), text).unwrap();
    folder.join(name)
}

pub fn typeset(latex: &str) {
    let folder = tempfile::tempdir().unwrap();
    write(folder.path(), "proof.tex", latex);
    tool(folder.path(), "pdflatex", &["-halt-on-error", "-interaction=nonstopmode", "proof.tex"])
        .unwrap_or_else(|why| panic!("{why}"));
}

/// What a tool printed, or its complaint.
fn tool(folder: &Path, program: impl AsRef<std::ffi::OsStr>, args: &[&str]) -> Result<String, String> {
    let done = Command::new(program).args(args).current_dir(folder).output().expect("the tool is installed");
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    if done.status.success() { Ok(text(&done.stdout)) } else { Err(text(&done.stderr) + &text(&done.stdout)) }
}

/// For the targets that do not look at the text of the file.
fn render_all(target: Target, theorems: &[&Theorem], detail: Detail) -> Result<String, Unsupported> {
    super::render(target, &parse_file("").unwrap(), theorems, detail)
}

fn render(target: Target, theorem: &Theorem) -> Result<String, Unsupported> {
    render_all(target, &[theorem], Detail::Brief)
}
