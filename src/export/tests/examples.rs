//! Every export of the examples with numbers, data, functions, lemmas or bounds, and of those with several specs.

use std::fs;
use std::sync::{Arc, LazyLock};

use itertools::Itertools;

use super::agreement::{assert_haskell_agrees, assert_rust_agrees};
use super::code::trials;
use super::coq::assert_accepted;
use super::{export, export_all, theorems, tool, typeset, write};
use crate::kernel::Theorem;
use crate::testing::{plain_examples, rich_examples};

/// The theorems of each file. The other tests have each plain example's on its own.
static FILES: LazyLock<Vec<Vec<Arc<Theorem>>>> = LazyLock::new(|| {
    let proved = |path| theorems(&fs::read_to_string(path).unwrap(), false);
    let several = plain_examples().into_iter().map(proved).filter(|all| all.len() > 1);
    rich_examples().into_iter().map(proved).chain(several).collect()
});

fn with_code() -> impl Iterator<Item = Arc<Theorem>> {
    FILES.iter().flatten().filter(|theorem| !theorem.spec().is_fact()).cloned()
}

/// What `--all-specs` gives for each file where that differs from the export of one spec.
fn modules(key: &str) -> Vec<String> {
    let several = FILES.iter().filter(|all| all.iter().filter(|theorem| !theorem.spec().is_fact()).count() > 1);
    let modules = several.map(|all| export_all(key, all)).collect_vec();
    assert!(modules.len() >= 3);
    modules
}

/// Each file as a whole, and each theorem that is not its whole file.
fn proofs(key: &str) -> Vec<String> {
    let apart = FILES.iter().filter(|all| all.len() > 1).flatten().map(|theorem| export(key, theorem));
    FILES.iter().map(|all| export_all(key, all)).chain(apart).collect()
}

fn assert_each_compiles(key: &str, file: &str, compiler: &str, args: &[&str]) {
    let folder = tempfile::tempdir().unwrap();
    for module in modules(key) {
        write(folder.path(), file, &module);
        tool(folder.path(), compiler, &[args, &[file]].concat()).unwrap_or_else(|why| panic!("{why}\n{module}"));
    }
}

#[test]
#[ignore = "slow"]
fn their_rust_compiles_without_warnings_and_agrees_with_the_evaluator() {
    assert_rust_agrees(&trials(with_code()));
    let args = ["--edition=2021", "--crate-type=lib", "--emit=metadata", "--deny=warnings"];
    assert_each_compiles("rust", "all.rs", "rustc", &args);
}

#[test]
#[ignore = "slow"]
fn the_ordered_set_behaves_as_the_standard_one() {
    let folder = tempfile::tempdir().unwrap();
    let set = theorems(include_str!("../../../proofs/balanced/avl-set.spec"), false);
    write(folder.path(), "exported.rs", &export_all("rust", &set));
    write(folder.path(), "main.rs", include_str!("../../../tests/exports/against-btreeset.rs.txt"));
    tool(folder.path(), "rustc", &["--edition=2021", "main.rs"]).unwrap_or_else(|why| panic!("{why}"));
    tool(folder.path(), folder.path().join("main").to_str().unwrap(), &[]).unwrap_or_else(|why| panic!("{why}"));
}

#[test]
#[ignore = "needs ghc"]
fn their_haskell_compiles_and_agrees_with_the_evaluator() {
    assert_haskell_agrees(&trials(with_code()));
    assert_each_compiles("haskell", "Synthesized.hs", "ghc", &["-fno-code"]);
}

#[test]
#[ignore = "needs coq"]
fn coq_accepts_a_certificate_for_each_spec_and_lemma() {
    let certificates = proofs("coq");
    for (all, certificate) in FILES.iter().zip(&certificates) {
        assert!(certificate.matches("Print Assumptions").count() >= all.len(), "{certificate}");
    }
    assert_accepted(&certificates);
}

#[test]
#[ignore = "needs pdflatex"]
fn their_latex_compiles() {
    proofs("latex").iter().for_each(|text| typeset(text));
}
