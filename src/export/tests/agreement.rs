//! Runs a batch of exported algorithms, and compares their results with the evaluator's.

use std::sync::Arc;

use itertools::Itertools;

use super::{export, tool, write};
use crate::algorithm::Runner;
use crate::export::code::tuple;
use crate::export::names::DataNames;
use crate::export::{haskell, rust};
use crate::kernel::Theorem;
use crate::logic::{Sort, Value};

/// A theorem, with valid inputs for its algorithm.
pub struct Trial {
    pub theorem: Arc<Theorem>,
    pub inputs: Vec<Vec<Value>>,
}

impl Trial {
    /// Each input, with what the evaluator makes of it.
    pub fn runs(&self) -> Vec<(&[Value], Vec<Value>)> {
        let (algorithm, function) = (self.theorem.algorithm(), self.theorem.spec().function(0));
        let runner = Runner::new(&algorithm);
        self.inputs.iter().map(|input| (&input[..], runner.run(function, input).unwrap().results)).collect()
    }
}

/// Compiles some modules, named `m0`, `m1` and so on, without a warning, and gives what `main` prints.
pub fn run_rust(modules: &[String], main: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let mut root = String::new();
    for (index, code) in modules.iter().enumerate() {
        write(folder.path(), &format!("m{index}.rs"), code);
        root += &format!("#[deny(warnings)]\nmod m{index};\n");
    }
    write(folder.path(), "main.rs", &format!("{root}fn main() {{\n{main}\n}}\n"));
    let rustc = std::env::var("RUSTC").unwrap_or("rustc".to_owned());
    let printed = tool(folder.path(), &rustc, &["--edition=2021", "main.rs"])
        .and_then(|_| tool(folder.path(), folder.path().join("main"), &[]));
    printed.unwrap_or_else(|why| panic!("{why}\nThe files are in {:?}", folder.keep()))
}

/// The type of the elements in a test, and the number of its clones since that was last asked.
const COUNTED: &str = "
    static CLONES: std::sync::atomic::AtomicUsize = std::sync::atomic::AtomicUsize::new(0);
    #[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
    struct E(i64);
    impl Clone for E {
        fn clone(&self) -> Self {
            CLONES.fetch_add(1, std::sync::atomic::Ordering::Relaxed);
            Self(self.0)
        }
    }
    fn clones() -> usize {
        CLONES.swap(0, std::sync::atomic::Ordering::Relaxed)
    }
";

/// Gives for each trial how many elements each of its runs cloned.
pub fn assert_rust_agrees(trials: &[Trial]) -> Vec<Vec<usize>> {
    let modules = trials.iter().map(|trial| export("rust", &trial.theorem)).collect_vec();
    let mut main = COUNTED.to_owned();
    for (index, (trial, code)) in trials.iter().zip(&modules).enumerate() {
        let module = format!("m{index}");
        let signature = code.lines().find_map(|line| line.strip_prefix("pub fn ")).unwrap();
        let function = format!("{module}::{}", signature.split(['<', '(']).next().unwrap());
        let function = if signature.contains("T: Ord") { function + "::<E>" } else { function };
        let data = rust::data_names(trial.theorem.theory());
        let written = |value: &Value| in_rust(value, &module, &data);
        let passed = |value: &Value| {
            let name = format!("&{}", data.sort(value.sort()));
            let is_lent = signature.split([' ', '<', ',', ')']).contains(&name.as_str());
            format!("{}{}", if is_lent { "&" } else { "" }, written(value))
        };
        // A program, unlike a library, is warned of a function or a variant that it never uses.
        main += &format!("fn check{index}() {{\nlet _ = {function};\n");
        if code.contains("pub enum Tree<") {
            main += &format!(
                "let leaf = || Box::new({module}::Tree::Leaf);\n{module}::Tree::Node(leaf(), 0, leaf()).dispose();\n"
            );
        }
        for (input, output) in trial.runs() {
            let (args, results) = (input.iter().map(passed).join(", "), tuple(output.iter().map(written)));
            main += &format!(
                "if {function}({args}) != {results} {{ println!(\"{module}\"); }}\nprintln!(\"{{}}\", clones());\n"
            );
        }
        main += &format!("}}\ncheck{index}();\n");
    }
    let printed = run_rust(&modules, &main);
    assert_none_differs(&printed.lines().filter(|line| line.starts_with('m')).join("\n"), &modules);
    let mut clones = printed.lines().map(|count| count.parse().unwrap());
    trials.iter().map(|trial| clones.by_ref().take(trial.inputs.len()).collect()).collect()
}

pub fn assert_haskell_agrees(trials: &[Trial]) {
    let folder = tempfile::tempdir().unwrap();
    let modules = trials.iter().map(|trial| export("haskell", &trial.theorem)).collect_vec();
    let (mut imports, mut checks) = (String::new(), Vec::new());
    for (index, (trial, code)) in trials.iter().zip(&modules).enumerate() {
        let module = format!("M{index}");
        let exported = code.lines().find_map(|line| line.strip_prefix("module Synthesized (")?.strip_suffix(") where"));
        let functions = exported.unwrap().split(", ").filter(|name| !name.ends_with("(..)"));
        write(folder.path(), &format!("{module}.hs"), &code.replacen("Synthesized", &module, 1));
        let data = haskell::data_names(trial.theorem.theory());
        imports += &format!("import qualified {module}\n");
        for (input, output) in trial.runs() {
            let args = input.iter().map(|value| in_haskell(value, &module, &data)).join(" ");
            checks.extend(functions.clone().zip_eq(&output).map(|(function, value)| {
                format!("(\"m{index}\", {module}.{function} {args} == {})", in_haskell(value, &module, &data))
            }));
        }
    }
    let main = format!("main = putStr (unlines [name | (name, False) <- [{}]])\n", checks.join(",\n  "));
    write(folder.path(), "Main.hs", &format!("{{-# OPTIONS_GHC -Wno-unused-imports #-}}\n{imports}{main}"));
    let printed = tool(folder.path(), "runghc", &["--ghc-arg=-Werror=unused-imports", "Main.hs"]);
    assert_none_differs(&printed.unwrap_or_else(|why| panic!("{why}\nThe files are in {:?}", folder.keep())), &modules);
}

/// `printed` names the modules that gave a wrong result.
fn assert_none_differs(printed: &str, modules: &[String]) {
    let wrong = printed.lines().unique().map(|name| &modules[name[1..].parse::<usize>().unwrap()]).join("\n");
    assert!(wrong.is_empty(), "these disagree with the evaluator:\n{wrong}");
}

fn in_rust(value: &Value, module: &str, data: &DataNames) -> String {
    match (value.sort(), value.constructor()) {
        (Sort::Elem, _) => format!("E({value})"),
        (Sort::Bool, _) | (_, None) => value.to_string(),
        (Sort::List, _) => {
            format!("Vec::<E>::from([{}])", value.elements().map(|each| format!("E({each})")).join(", "))
        }
        (sort, Some(constructor)) => {
            let field = |field: &Value| match in_rust(field, module, data) {
                recursive if field.sort() == sort => format!("Box::new({recursive})"),
                list if field.sort() == Sort::List => list + ".into()",
                other => other,
            };
            let element = if sort.has_elements() { "::<E>" } else { "" };
            let path = format!("{module}::{}{element}::{}", data.sort(sort), data.constructor(constructor));
            if value.fields().is_empty() {
                path
            } else {
                format!("{path}({})", value.fields().iter().map(field).join(", "))
            }
        }
    }
}

fn in_haskell(value: &Value, module: &str, data: &DataNames) -> String {
    match (value.sort(), value.constructor()) {
        (Sort::Nat, _) => value.to_string(),
        (_, None) => format!("({value} :: Int)"),
        (Sort::Bool, Some(truth)) => truth.name().to_owned(),
        (Sort::List, _) => format!("({:?} :: [Int])", value.elements().collect_vec()),
        (sort, Some(constructor)) => {
            let fields = value.fields().iter().map(|field| in_haskell(field, module, data)).join(" ");
            let element = if sort.has_elements() { " Int" } else { "" };
            format!("({module}.{} {fields} :: {module}.{}{element})", data.constructor(constructor), data.sort(sort))
        }
    }
}
