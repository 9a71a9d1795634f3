//! Writes recursion as a loop, so that its depth costs no native stack.
//!
//! With at most one recursive call on a branch, a function goes down saving what each level will need,
//! and then finishes the levels in reverse.

use itertools::Itertools;

use super::block::{Block, Fold};
use super::statements::{Frame, Writer};
use super::terms::Terms;
use super::types::{Form, Passing, form, is_copied};
use crate::export::names::DataNames;
use crate::logic::Expr;

/// The names of a function's parameters, and its body.
pub fn function(terms: Terms) -> (Vec<String>, String) {
    let (own, block, parameters) = (terms.own, &terms.function().block, &terms.function().parameters);
    let mut writer = Writer { terms, is_descending: false, frames: Vec::new() };
    let (fold, is_loop) = (block.as_fold(own, parameters), block.calls_of(own) == 1);
    let needed = match &fold {
        Some(fold) => [fold.base.needs(), vec![fold.list]].concat(),
        None if is_loop => parameters.to_vec(),
        None => block.needs(),
    };
    let declared = parameters.iter().map(|&parameter| writer.terms.binder(parameter, &needed)).collect();
    let body = match fold {
        Some(fold) => folded(writer, &fold),
        None if is_loop => looped(writer, parameters, block),
        None => writer.block(block),
    };
    (declared, body)
}

/// A list keeps its last element first, which is the order that a fold takes them in.
fn folded(mut writer: Writer, fold: &Fold) -> String {
    let list = writer.terms.name(fold.list);
    if let Block::Return(results) = fold.base {
        let empties = results.iter().filter(|&&result| Some(result) == Expr::empty(fold.list.sort())).count();
        writer.terms.spare = vec![format!("List::<T>(Vec::with_capacity({list}.0.len()))"); empties];
    }
    let start = match writer.block(fold.base) {
        line if !line.contains('\n') => line,
        lines => format!("{{\n{lines}\n}}"),
    };
    let needed = fold.step.needs();
    let (head, below) = (writer.terms.binder(fold.head, &needed), writer.terms.binders(fold.results, &needed));
    let step = format!("result = {{\nlet {below} = result;\n{}\n}};", writer.block(fold.step));
    let elements = if writer.terms.passing() == Passing::Moved { list + ".0" } else { list };
    format!("let mut result = {start};\nfor {head} in {elements} {{\n{step}\n}}\nresult")
}

fn looped(mut writer: Writer, parameters: &[Expr], block: &Block) -> String {
    let start = writer.terms.binders(parameters, parameters);
    let current = writer.terms.binders(parameters, &block.needs());
    writer.is_descending = true;
    // How a frame is written depends on how many kinds there are, which a first pass finds out.
    writer.block(block);
    let descent = format!("loop {{\nlet {current} = args;\n{}\n}}", writer.block(block));
    let Writer { mut terms, frames, .. } = writer;
    if frames.is_empty() {
        return format!("let mut args = {start};\n{descent}");
    }
    let opening = format!("let mut waiting = {};\nlet mut args = {start};", stack_for(&mut terms, parameters));
    match &frames[..] {
        [Frame { code: None, .. }] => {
            format!("{opening}\nlet result = {descent};\nresult.{}(waiting)", terms.list_method("prefixed"))
        }
        [Frame { saved, code: Some(code), .. }] => format!(
            "{opening}\nlet mut result = {descent};\nwhile let Some({}) = waiting.pop() {{\nresult = {{\n{code}\n}};\n}}\nresult",
            terms.binders(saved, saved)
        ),
        _ => format!(
            "{}\n{opening}\nlet mut result = {descent};\nwhile let Some(frame) = waiting.pop() {{\nresult = match frame {{\n{}\n}};\n}}\nresult",
            frame_type(&frames, terms.passing(), terms.data()),
            frames.iter().enumerate().map(|(number, frame)| frame_arm(&mut terms, number, frame)).join("\n")
        ),
    }
}

fn stack_for(terms: &mut Terms, parameters: &[Expr]) -> String {
    let lists = parameters.iter().filter(|each| form(each.sort()) == Form::Stack);
    match lists.map(|&list| format!("{}.{}()", terms.name(list), terms.list_method("len"))).join(" + ") {
        none if none.is_empty() => "Vec::new()".to_owned(),
        length => format!("Vec::with_capacity({length})"),
    }
}

fn frame_type(frames: &[Frame], passing: Passing, data: &DataNames) -> String {
    let mut sorts = frames.iter().flat_map(|frame| &frame.saved).map(|saved| saved.sort());
    let lifetime = (passing == Passing::Borrowed && !sorts.clone().all(is_copied)).then_some("'a");
    let generics = match lifetime.into_iter().chain(sorts.any(|sort| sort.has_elements()).then_some("T")).join(", ") {
        none if none.is_empty() => none,
        some => format!("<{some}>"),
    };
    let mut variants = frames.iter().enumerate().map(|(number, frame)| {
        format!(
            "Then{number}({}),",
            frame.saved.iter().map(|saved| passing.written(saved.sort(), "'a ", data)).join(", ")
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
