//! A self-contained Rust module: one public function on `Vec`s, over private ones on a stack-like list.
//!
//! Each file uses only those before it: `types`, `block`, `lower`, `plan`, `terms`, `statements`, `loops`.

mod block;
mod loops;
mod lower;
mod plan;
mod statements;
mod terms;
mod types;

use itertools::Itertools;

use self::plan::Function;
use self::terms::{Terms, copying, lend};
use self::types::{Form, Passing, Support, form};
use super::Unsupported;
use super::code::{commented, indented, require_functions, spelling, tuple};
use super::names::{Kind, Names};
use crate::algorithm::Algorithm;
use crate::logic::{Expr, Sort, Spec};
use crate::syntax::Notation;

const RESERVED: &str = "abstract as async await become box break const continue crate do dyn else enum extern false \
    final fn for gen if impl in let loop macro match mod move mut override priv pub ref return self static struct \
    super trait true try type typeof unsafe unsized use virtual where while yield main args waiting result frame empty";

pub fn render(algorithm: &Algorithm) -> Result<String, Unsupported> {
    require_functions(algorithm)?;
    let (mut names, spelling) = (Names::new(snake_case, RESERVED), spelling(algorithm));
    let public = names.fresh(&algorithm.spec().functions.iter().join("_"));
    let functions = plan::functions(algorithm, &mut names)?;
    let names = names.spelt(&spelling);
    let statement = spelling.text(&Notation::Ascii.spec(algorithm.spec()));
    let (mut code, mut support) = (entry(&statement, &public, &functions[0], names.clone()), Support::default());
    for index in plan::called(&functions) {
        let (definition, Function { spec, name, passing, .. }) = (&algorithm.definitions[index], &functions[index]);
        support.include(spec.inputs.iter().chain(&spec.outputs).map(|variable| variable.sort()));
        let terms = Terms::new(&functions, index, names.clone(), &mut support);
        let (parameters, body) = loops::function(terms, &definition.parameters());
        let rules = definition.rules().iter().map(|rule| spelling.text(&rule.text(Notation::Ascii))).join("\n");
        let signature = signature(name, &parameters, spec, *passing);
        code += &format!("\n{}{signature} {{\n{body}\n}}\n", commented(&rules, "//"));
    }
    Ok(format!(
        "//! Extracted by sortilege from a checked proof.\n\n{}",
        indented(&(code + &support.text()), 0, "    ")
    ))
}

/// The public function, which converts lists on the way in and out.
fn entry(statement: &str, name: &str, inner: &Function, mut names: Names) -> String {
    let spec = inner.spec;
    let mut named = |variables: &[Expr]| {
        variables.iter().filter_map(|v| Some((names.of(Kind::Local, v.name()?), v.sort()))).collect_vec()
    };
    let (inputs, outputs) = (named(&spec.inputs), named(&spec.outputs));
    let converted =
        |(name, sort): &(String, Sort)| format!("{name}{}", if form(*sort) == Form::Stack { ".into()" } else { "" });
    let lent = |(name, sort): &(String, Sort)| match form(*sort) {
        Form::Stack => lend(&format!("List::from({name})"), *sort),
        Form::Declared => name.clone(),
        _ => lend(name, *sort),
    };
    let call = |args: String| format!("{}({args})", inner.path("T"));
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
    let comment = commented(&format!("```text\n{statement}\n```{caveat}"), "///");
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
