//! A self-contained Rust module: public functions on `Vec`s, over private ones on a stack-like list.
//!
//! Each file uses only those before it: `types`, `support`, `block`, `lower`, `plan`, `terms`, `statements`, `loops`.

mod block;
mod loops;
mod lower;
mod plan;
mod statements;
mod support;
mod terms;
mod types;

use itertools::Itertools;

use self::plan::Function;
use self::support::Support;
use self::terms::{Terms, copying, lend};
pub(super) use self::types::data_names;
use self::types::{Form, Passing, form, is_copied, needs_disposal};
use super::Unsupported;
use super::code::{commented, holds_elements, indented, tuple};
use super::names::{DataNames, Kind, Names};
use super::program::Program;
use crate::logic::{Expr, Sort};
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
        let statement = format!("```text\n{}\n```", Notation::Ascii.spec(inner.spec));
        let caveat = "`requires` is not checked: other input may panic, or give any result.";
        let remarks = program.remark(index).into_iter().chain(inner.spec.has_precondition().then(|| caveat.to_owned()));
        let comment = commented(&spelling.text(&[statement].into_iter().chain(remarks).join("\n\n")), "///");
        support
            .include(inner.spec.inputs.iter().map(|input| input.sort()).filter(|&sort| form(sort) == Form::Declared));
        items.push(comment + &entry(name, inner, names.clone(), &data));
    }
    for index in plan::called(&functions, program.public) {
        let Function { spec, name, passing, parameters, .. } = &functions[index];
        support.include(parameters.iter().chain(&spec.outputs).map(|variable| variable.sort()));
        let (binders, body) = loops::function(Terms::new(&functions, index, names.clone(), &mut support));
        let rules = program.algorithm.definitions[index].rules();
        let rules = rules.iter().map(|rule| spelling.text(&rule.text(Notation::Ascii))).join("\n");
        let signature = signature(&binders, parameters, &spec.outputs, *passing, &data);
        items.push(format!("{}fn {name}{signature} {{\n{body}\n}}\n", commented(&rules, "//")));
    }
    let code = indented(&(items.join("\n") + &support.text()), 0, "    ");
    Ok(format!("//! Extracted by sortilege from a checked proof.\n\n{code}"))
}

/// A public function, which converts lists on the way in and out.
fn entry(name: &str, inner: &Function, mut names: Names, data: &DataNames) -> String {
    let (spec, is_query) = (inner.spec, inner.passing == Passing::Borrowed);
    let mut named = |variables: &[Expr]| {
        variables.iter().filter_map(|v| Some((names.of(Kind::Local, v.name()?), v.sort()))).collect_vec()
    };
    let (inputs, outputs) = (named(&spec.inputs), named(&spec.outputs));
    let converted =
        |(name, sort): &(String, Sort)| format!("{name}{}", if form(*sort) == Form::Stack { ".into()" } else { "" });
    let passed = |input @ (name, sort): &(String, Sort)| match form(*sort) {
        _ if !is_query => converted(input),
        Form::Stack => lend(&format!("List::from({name})"), *sort),
        Form::Declared => name.clone(),
        _ => lend(name, *sort),
    };
    let (mut binders, mut args, mut disposals) = (Vec::new(), Vec::new(), String::new());
    for (input @ (name, sort), &is_read) in inputs.iter().zip(&inner.reads) {
        let is_disposed = !is_read && !is_query && needs_disposal(*sort);
        binders.push(if is_read || is_disposed { name.clone() } else { format!("_{name}") });
        args.extend(is_read.then(|| passed(input)));
        disposals.extend(is_disposed.then(|| format!("{name}.dispose();\n")));
    }
    let call = format!("{}({})", inner.path("T"), args.join(", "));
    let body = match &outputs[..] {
        _ if is_query => call + copying(&spec.outputs),
        [(_, sort)] => converted(&(call, *sort)),
        _ => {
            let results = tuple(outputs.iter().map(|(name, _)| name.clone()));
            format!("let {results} = {call};\n{}", tuple(outputs.iter().map(converted)))
        }
    };
    let passing = if is_query { Passing::PublicQuery } else { Passing::Public };
    let signature = signature(&binders, &spec.inputs, &spec.outputs, passing, data);
    format!("pub fn {name}{signature} {{\n{disposals}{body}\n}}\n")
}

/// All that follows a function's name.
fn signature(binders: &[String], inputs: &[Expr], outputs: &[Expr], passing: Passing, data: &DataNames) -> String {
    let references = |variables: &[Expr]| variables.iter().filter(|variable| !is_copied(variable.sort())).count();
    let (generics, lifetime) = match (references(inputs), references(outputs)) {
        _ if !holds_elements(inputs) && !holds_elements(outputs) => ("", ""),
        (0 | 2.., 1..) if passing == Passing::Borrowed => ("<'a, T: Ord + Clone>", "'a "),
        _ => ("<T: Ord + Clone>", ""),
    };
    let written = |variable: &Expr| passing.written(variable.sort(), lifetime, data);
    let parameters = binders.iter().zip(inputs).map(|(name, input)| format!("{name}: {}", written(input)));
    format!("{generics}({}) -> {}", parameters.format(", "), tuple(outputs.iter().map(written)))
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
