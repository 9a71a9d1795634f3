//! A self-contained Rust module: one public function on `Vec`s, over private ones on a stack-like list.

mod block;
mod function;
mod loops;
mod lower;
mod types;

use itertools::Itertools;

use self::block::Block;
use self::function::{Writer, copying, lend};
use self::lower::Lowering;
use self::types::{Passing, Support};
use super::Unsupported;
use super::code::{commented, indented, tuple};
use super::names::{Kind, Names};
use crate::algorithm::{Algorithm, Definition};
use crate::logic::{Expr, Sort, Spec};
use crate::syntax::Notation;

const RESERVED: &str = "abstract as async await become box break const continue crate do dyn else enum extern false \
    final fn for gen if impl in let loop macro match mod move mut override priv pub ref return self static struct \
    super trait true try type typeof unsafe unsized use virtual where while yield main args waiting result frame empty";

/// The private function for one definition.
struct Function {
    name: String,
    passing: Passing,
    block: Block,
}

pub fn render(algorithm: &Algorithm) -> Result<String, Unsupported> {
    let mut names = Names::new(snake_case, RESERVED);
    let public = names.fresh(&algorithm.spec().functions.iter().join("_"));
    let functions = functions(algorithm, &mut names)?;
    let (mut private, mut support, mut called) = (String::new(), Support::default(), vec![0]);
    // A function that only the statement mentions is not called, and is left out.
    for (index, (definition, function)) in algorithm.definitions.iter().zip(&functions).enumerate() {
        if called.contains(&index) {
            called.extend((0..functions.len()).filter(|&other| function.block.calls_of(other) > 0));
            let spec = &definition.spec;
            support.include(spec.inputs.iter().chain(&spec.outputs).map(|variable| variable.sort()));
            let (parameters, body) =
                Writer::new(&functions, index, names.clone(), &mut support).function(&definition.parameters());
            let rules = commented(&definition.rules().iter().map(|rule| rule.text(Notation::Ascii)).join("\n"), "//");
            let signature = signature(&function.name, &parameters, spec, function.passing);
            private += &format!("\n{rules}{signature} {{\n{body}\n}}\n");
        }
    }
    let code = indented(&(entry(algorithm.spec(), &public, &functions[0], names) + &private), 0, "    ");
    Ok(format!("//! Extracted by sortilege from a checked proof.\n\n{code}{}", support.text()))
}

/// A function borrows if it builds no list or tree, and calls only functions that borrow.
fn functions(algorithm: &Algorithm, names: &mut Names) -> Result<Vec<Function>, Unsupported> {
    let lower = |definition: &Definition, passing| Lowering::new(algorithm, passing).body(&definition.body);
    let mut functions = Vec::new();
    for definition in &algorithm.definitions {
        let spec = &definition.spec;
        let name = names.fresh(&(spec.functions.iter().join("_") + if functions.is_empty() { "_rules" } else { "" }));
        let is_query = spec.inputs.iter().any(|input| input.sort().is_collection())
            && match spec.outputs[..] {
                [only] => !only.sort().is_collection(),
                _ => spec.outputs.iter().all(|output| output.sort() == Sort::Bool),
            };
        let passing = if is_query { Passing::Borrowed } else { Passing::Moved };
        functions.push(Function { name, passing, block: lower(definition, passing)? });
    }
    loop {
        let borrows = |index: usize| functions[index].passing == Passing::Borrowed;
        let owner = (0..functions.len()).find(|&index| borrows(index) && !functions[index].block.only_reads(&borrows));
        let Some(index) = owner else { return Ok(functions) };
        functions[index].passing = Passing::Moved;
        functions[index].block = lower(&algorithm.definitions[index], Passing::Moved)?;
    }
}

/// The public function, which converts lists on the way in and out.
fn entry(spec: &Spec, name: &str, inner: &Function, mut names: Names) -> String {
    let mut named = |variables: &[Expr]| {
        variables.iter().filter_map(|v| Some((names.of(Kind::Local, v.name()?), v.sort()))).collect_vec()
    };
    let (inputs, outputs) = (named(&spec.inputs), named(&spec.outputs));
    let converted =
        |(name, sort): &(String, Sort)| format!("{name}{}", if *sort == Sort::List { ".into()" } else { "" });
    let lent = |(name, sort): &(String, Sort)| match sort {
        Sort::List => lend(&format!("List::from({name})"), *sort),
        Sort::Tree => name.clone(),
        _ => lend(name, *sort),
    };
    let call = |args: String| format!("{}({args})", inner.name);
    let body = match &outputs[..] {
        _ if inner.passing == Passing::Borrowed => call(inputs.iter().map(lent).join(", ")) + copying(&spec.outputs),
        [(_, sort)] => converted(&(call(inputs.iter().map(converted).join(", ")), *sort)),
        _ => format!(
            "let {} = {};\n{}",
            tuple(outputs.iter().map(|(name, _)| name.clone())),
            call(inputs.iter().map(converted).join(", ")),
            tuple(outputs.iter().map(converted))
        ),
    };
    let caveat = if spec.has_precondition() {
        "\n\n`requires` is not checked: other input may panic, or give any result."
    } else {
        ""
    };
    let comment = commented(&format!("```text\n{}\n```{caveat}", Notation::Ascii.spec(spec)), "///");
    let public = if inner.passing == Passing::Borrowed { Passing::PublicQuery } else { Passing::Public };
    let parameters = inputs.into_iter().map(|(name, _)| name).collect_vec();
    format!("{comment}pub {} {{\n{body}\n}}\n", signature(name, &parameters, spec, public))
}

fn signature(name: &str, parameters: &[String], spec: &Spec, passing: Passing) -> String {
    let holders = |variables: &[Expr]| variables.iter().filter(|variable| variable.sort().has_elements()).count();
    let (generics, lifetime) = match (holders(&spec.inputs), holders(&spec.outputs)) {
        (0, 0) => ("", ""),
        (2.., 1..) if passing == Passing::Borrowed => ("<'a, T: Ord + Clone>", "'a "),
        _ => ("<T: Ord + Clone>", ""),
    };
    let written = |variable: &Expr| passing.written(variable.sort(), lifetime);
    let parameters = parameters.iter().zip(&spec.inputs).map(|(name, input)| format!("{name}: {}", written(input)));
    format!("fn {name}{generics}({}) -> {}", parameters.format(", "), tuple(spec.outputs.iter().map(written)))
}

fn snake_case(name: &str) -> String {
    let mut snake = String::new();
    for (before, letter) in std::iter::once('_').chain(name.chars()).tuple_windows() {
        if letter.is_ascii_uppercase() && (before.is_ascii_lowercase() || before.is_ascii_digit()) {
            snake.push('_');
        }
        snake.push(letter.to_ascii_lowercase());
    }
    snake
}
