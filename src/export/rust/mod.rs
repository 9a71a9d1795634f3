//! A self-contained Rust module: public functions on `Vec`s, over private ones on a stack-like list.

mod block;
mod joining;
mod lending;
mod loops;
mod lower;
mod overhead;
mod ownership;
mod plan;
mod statements;
mod support;
mod terms;
mod types;

use itertools::Itertools;

use self::plan::Function;
use self::support::{Support, USUAL_DEPTH};
use self::terms::{Terms, copying, lend};
pub(super) use self::types::data_names;
use self::types::{Form, Passing, form, is_boxed, is_copied, is_reference, needs_disposal};
use super::Unsupported;
use super::code::{commented, holds_elements, indented, tuple};
use super::names::{DataNames, Kind, Names};
use super::program::Program;
use crate::logic::{Expr, Sort, Spec};
use crate::syntax::Notation;

const RESERVED: &str = "abstract as async await become box break const continue crate do dyn else enum extern false \
    final fn for gen if impl in let loop macro match mod move mut override priv pub ref return self static struct \
    super trait true try type typeof unsafe unsized use virtual where while yield main args waiting result frame empty";

pub fn render(program: &Program) -> Result<String, Unsupported> {
    let (mut names, spelling) = (Names::new(snake_case, RESERVED), program.spelling());
    let specs = program.algorithm.specs().take(program.public);
    let public = specs.map(|spec| names.fresh(&spec.functions.iter().join("_"))).collect_vec();
    let (functions, data) = (plan::functions(program, &mut names)?, data_names(&program.algorithm.theory));
    let mut support = Support::new(&data, names.fresh("plus"));
    let (names, mut items) = (names.spelt(&spelling), Vec::new());
    for (index, (name, inner)) in public.iter().zip(&functions).enumerate() {
        let comment = commented(&spelling.text(&description(program, &functions, index, &data)), "///");
        support
            .include(inner.spec.inputs.iter().map(|input| input.sort()).filter(|&sort| form(sort) == Form::Declared));
        items.push(comment + &entry(name, inner, names.clone(), &data));
    }
    for index in plan::called(&functions, 0..program.public) {
        let function @ Function { spec, name, parameters, spares, .. } = &functions[index];
        support.include(parameters.iter().chain(&spec.outputs).map(|variable| variable.sort()).chain(spares.clone()));
        let (binders, body) = loops::function(Terms::new(&functions, index, names.clone(), &mut support));
        let rules = program.algorithm.definitions[index].rules();
        let rules = rules.iter().map(|rule| spelling.text(&rule.text(Notation::Ascii))).join("\n");
        let signature = private_signature(&binders, function, &data);
        items.push(format!("{}fn {name}{signature} {{\n{body}\n}}\n", commented(&rules, "//")));
    }
    let code = indented(&(items.join("\n") + &support.text()), 0, "    ");
    Ok(format!("//! Extracted by sortilege from a checked proof.\n\n{code}"))
}

/// What a public function promises: its spec, with the bound only if the code keeps it.
fn description(program: &Program, functions: &[Function], index: usize, data: &DataNames) -> String {
    let spec = functions[index].spec;
    let overhead = spec.cost.and_then(|bound| overhead::beyond(bound, functions, index));
    let claimed = Spec { cost: spec.cost.filter(|_| overhead.is_none()), ..spec.clone() };
    let disclaimer = overhead.map(|overhead| {
        let reason = overhead.reason(functions, data);
        format!(
            "The spec's bound holds of the rules, but is not claimed for this code, which may do more work:\n{reason}"
        )
    });
    let caveat = "`requires` is not checked: other input may panic, or give any result.";
    let remarks = [program.remark(index), disclaimer, spec.has_precondition().then(|| caveat.to_owned())];
    let statement = format!("```text\n{}\n```", Notation::Ascii.spec(&claimed));
    [statement].into_iter().chain(remarks.into_iter().flatten()).join("\n\n")
}

/// A public function, which converts lists and boxes on the way in and out.
fn entry(name: &str, inner: &Function, mut names: Names, data: &DataNames) -> String {
    let (spec, is_query) = (inner.spec, inner.is_query);
    let mut named = |variables: &[Expr]| {
        variables.iter().filter_map(|v| Some((names.of(Kind::Local, v.name()?), v.sort()))).collect_vec()
    };
    let (inputs, outputs) = (named(&spec.inputs), named(&spec.outputs));
    let passed = |name: &str, sort: Sort, is_lent: bool| match form(sort) {
        Form::Stack if is_lent => lend(&format!("List::from({name})"), sort),
        Form::Stack => format!("{name}.into()"),
        Form::Declared if is_query => name.to_owned(),
        _ if is_lent => lend(name, sort),
        _ if is_boxed(sort) => format!("Box::new({name})"),
        _ => name.to_owned(),
    };
    let returned = |(value, sort): &(String, Sort)| match form(*sort) {
        Form::Stack => format!("{value}.into()"),
        _ => format!("{}{value}", if is_boxed(*sort) { "*" } else { "" }),
    };
    let (mut binders, mut args, mut disposals) = (Vec::new(), Vec::new(), String::new());
    let mut parameters = inner.parameters.iter();
    for ((name, sort), &is_read) in inputs.iter().zip(&inner.reads) {
        let is_lent = is_read && parameters.next().is_some_and(|&parameter| is_reference(parameter));
        let is_disposed = (is_lent || !is_read) && !is_query && needs_disposal(*sort);
        binders.push(if is_read || is_disposed { name.clone() } else { format!("_{name}") });
        args.extend(is_read.then(|| passed(name, *sort, is_lent)));
        disposals.extend(is_disposed.then(|| format!("{name}.dispose();\n")));
    }
    args.extend(inner.spares.iter().map(|_| format!("&mut Vec::with_capacity({USUAL_DEPTH})")));
    let call = format!("{}({})", inner.path("T"), args.join(", "));
    let body = match &outputs[..] {
        _ if is_query => call + copying(&spec.outputs),
        [(_, sort)] if disposals.is_empty() => returned(&(call, *sort)),
        _ => {
            let results = tuple(outputs.iter().map(|(name, _)| name.clone()));
            format!("let {results} = {call};\n{disposals}{}", tuple(outputs.iter().map(returned)))
        }
    };
    let passing = if is_query { Passing::PublicQuery } else { Passing::Public };
    let written = |variables: &[Expr]| variables.iter().map(|v| passing.written(v.sort(), "", data)).collect();
    let generics = if holds_elements(&spec.inputs) || holds_elements(&spec.outputs) { "<T: Ord + Clone>" } else { "" };
    let signature = signature(generics, &binders, written(&spec.inputs), written(&spec.outputs));
    format!("pub fn {name}{signature} {{\n{body}\n}}\n")
}

fn private_signature(binders: &[String], function: &Function, data: &DataNames) -> String {
    let Function { spec, parameters, spares, is_query, .. } = function;
    let references = |variables: &[Expr]| variables.iter().filter(|variable| !is_copied(variable.sort())).count();
    let (generics, lifetime) = match (references(parameters), references(&spec.outputs)) {
        _ if !function.is_generic() => ("", ""),
        (0 | 2.., 1..) if *is_query => ("<'a, T: Ord + Clone>", "'a "),
        _ => ("<T: Ord + Clone>", ""),
    };
    let inputs = parameters.iter().map(|&parameter| Passing::of(parameter).written(parameter.sort(), lifetime, data));
    let stocks = spares.iter().map(|&sort| format!("&mut Vec<{}>", Passing::Moved.written(sort, "", data)));
    let giving = if *is_query { Passing::Borrowed } else { Passing::Moved };
    let outputs = spec.outputs.iter().map(|output| giving.written(output.sort(), lifetime, data));
    signature(generics, binders, inputs.chain(stocks).collect(), outputs.collect())
}

/// All that follows a function's name.
fn signature(generics: &str, binders: &[String], inputs: Vec<String>, outputs: Vec<String>) -> String {
    let parameters = binders.iter().zip(inputs).map(|(name, input)| format!("{name}: {input}"));
    format!("{generics}({}) -> {}", parameters.format(", "), tuple(outputs))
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
