//! Writes recursion as a loop, so that its depth costs no native stack.
//!
//! With at most one recursive call on a branch, a function goes down saving what each level will need,
//! and then finishes the levels in reverse.

use itertools::Itertools;

use super::block::{Block, Fold};
use super::plan::Function;
use super::statements::{Frame, Writer};
use super::support::USUAL_DEPTH;
use super::terms::Terms;
use super::types::{Form, Passing, form, is_reference};
use crate::export::code::tuple;
use crate::export::names::DataNames;
use crate::logic::Expr;

/// The names of a function's parameters and of its spare boxes, and its body.
pub fn function(terms: Terms) -> (Vec<String>, String) {
    let (own, block, parameters) = (terms.own, &terms.function().block, &terms.function().parameters);
    let mut writer = Writer { terms, is_descending: false, frames: Vec::new(), sliced: Vec::new() };
    let (fold, is_loop) = (block.as_fold(own, parameters), block.calls_of(own) == 1);
    let needed = match &fold {
        Some(fold) => [fold.base.needs(), fold.step.needs(), vec![fold.list]].concat(),
        None if is_loop => parameters.to_vec(),
        None => block.needs(),
    };
    let mut declared = parameters.iter().map(|&parameter| writer.terms.binder(parameter, &needed)).collect_vec();
    let body = match fold {
        Some(fold) => folded(&mut writer, &fold),
        None if is_loop => looped(&mut writer, parameters, block),
        None => writer.block(block),
    };
    for &sort in &writer.terms.function().spares {
        let is_used = writer.terms.used_spares.contains(&sort);
        declared.push(writer.terms.spare(sort).filter(|_| is_used).unwrap_or("_".to_owned()));
    }
    (declared, body)
}

/// A list keeps its last element first, which is the order that a fold takes them in.
fn folded(writer: &mut Writer, fold: &Fold) -> String {
    let list = writer.terms.name(fold.list);
    let elements = if is_reference(fold.list) { list } else { list + ".0" };
    if let Block::Return(results) = fold.base {
        let empties = results.iter().filter(|&&result| Some(result) == Expr::empty(fold.list.sort())).count();
        writer.terms.empties = vec![format!("List::<T>(Vec::with_capacity({elements}.len()))"); empties];
    }
    let start = match writer.block(fold.base) {
        line if !line.contains('\n') => line,
        lines => format!("{{\n{lines}\n}}"),
    };
    let needed = fold.step.needs();
    let (head, below) = (writer.terms.binder(fold.head, &needed), writer.terms.binders(fold.results, &needed));
    let step = format!("result = {{\nlet {below} = result;\n{}\n}};", writer.block(fold.step));
    format!("let mut result = {start};\nfor {head} in {elements} {{\n{step}\n}}\nresult")
}

fn looped(writer: &mut Writer, parameters: &[Expr], block: &Block) -> String {
    let start = writer.terms.binders(parameters, parameters);
    let current = writer.terms.binders(parameters, &block.needs());
    writer.is_descending = true;
    writer.sliced = sliced_outputs(writer.terms.function(), writer.terms.own);
    // How a frame is written depends on how many kinds there are, which a first pass finds out.
    writer.block(block);
    let descent = format!("loop {{\nlet {current} = args;\n{}\n}}", writer.block(block));
    let Writer { terms, frames, sliced, .. } = writer;
    let end = final_result(terms.function().spec.outputs.len(), sliced);
    if frames.is_empty() {
        return format!("let mut args = {start};\n{descent}");
    }
    let opening = format!("let mut waiting = {};\nlet mut args = {start};", stack_for(terms, parameters));
    match &frames[..] {
        [Frame { code: None, .. }] => {
            format!("{opening}\nlet result = {descent};\nresult.{}(waiting)", terms.list_method("prefixed"))
        }
        [Frame { saved, code: Some(code), .. }] => format!(
            "{opening}\nlet mut result = {descent};\nwhile let Some({}) = waiting.pop() {{\nresult = {{\n{code}\n}};\n}}\n{end}",
            terms.binders(saved, saved)
        ),
        _ => format!(
            "{}\n{opening}\nlet mut result = {descent};\nwhile let Some(frame) = waiting.pop() {{\nresult = match frame {{\n{}\n}};\n}}\n{end}",
            frame_type(frames, terms.data()),
            frames.iter().enumerate().map(|(number, frame)| frame_arm(terms, number, frame)).join("\n")
        ),
    }
}

/// The outputs for which some level, on the way back, puts a lent list in place of what the level below gave.
/// Only the last of those lists need be cloned.
pub fn sliced_outputs(function: &Function, own: usize) -> Vec<usize> {
    if function.block.calls_of(own) != 1 || function.block.as_fold(own, &function.parameters).is_some() {
        return Vec::new();
    }
    let recursions = function.block.statements().into_iter().filter(|each| each.arguments_for(own).is_some());
    let later = recursions.flat_map(Block::statements).collect_vec();
    let is_sliced = |&output: &usize| {
        form(function.spec.outputs[output].sort()) == Form::Stack
            && later.iter().any(|each| matches!(each, Block::Return(results) if is_reference(results[output])))
            && function.block.only_hands_on(own, output, None)
    };
    (0..function.spec.outputs.len()).filter(is_sliced).collect()
}

fn final_result(outputs: usize, sliced: &[usize]) -> String {
    if sliced.is_empty() {
        return "result".to_owned();
    }
    tuple((0..outputs).map(|output| {
        let part = if outputs == 1 { "result".to_owned() } else { format!("result.{output}") };
        if sliced.contains(&output) { format!("List({part}.to_vec())") } else { part }
    }))
}

fn stack_for(terms: &mut Terms, parameters: &[Expr]) -> String {
    let lists = parameters.iter().filter(|each| form(each.sort()) == Form::Stack);
    match lists.map(|&list| terms.asking(list, "len")).join(" + ") {
        none if none.is_empty() && parameters.iter().any(|each| each.sort().is_branching()) => {
            format!("Vec::with_capacity({USUAL_DEPTH})")
        }
        none if none.is_empty() => "Vec::new()".to_owned(),
        length => format!("Vec::with_capacity({length})"),
    }
}

fn frame_type(frames: &[Frame], data: &DataNames) -> String {
    let saved = frames.iter().flat_map(|frame| frame.saved.iter().copied());
    let (lifetime, mut sorts) = (saved.clone().any(is_reference).then_some("'a"), saved.map(Expr::sort));
    let generics = match lifetime.into_iter().chain(sorts.any(|sort| sort.has_elements()).then_some("T")).join(", ") {
        none if none.is_empty() => none,
        some => format!("<{some}>"),
    };
    let mut variants = frames.iter().enumerate().map(|(number, frame)| {
        format!(
            "Then{number}({}),",
            frame.saved.iter().map(|&saved| Passing::of(saved).written(saved.sort(), "'a ", data)).join(", ")
        )
    });
    format!("enum Frame{generics} {{\n{}\n}}", variants.join("\n"))
}

fn frame_arm(terms: &mut Terms, number: usize, frame: &Frame) -> String {
    let saved = frame.saved.iter().map(|&variable| terms.name(variable)).join(", ");
    match &frame.code {
        Some(code) => format!("Frame::Then{number}({saved}) => {{\n{code}\n}}"),
        None => format!("Frame::Then{number}({saved}) => List::{}({saved}, result),", terms.list_method("cons")),
    }
}
