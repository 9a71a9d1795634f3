//! Writes recursion as a loop, so that its depth costs no native stack.
//!
//! With at most one recursive call on a branch, a function goes down saving what each level will need,
//! and then finishes the levels in reverse.

use itertools::Itertools;

use super::block::{Block, Fold};
use super::function::Writer;
use super::types::Passing;
use crate::export::code::tuple;
use crate::logic::{Constructor, Expr, Name, Role, Sort};

/// What is left to do after one kind of recursive call.
#[derive(Clone)]
pub struct Frame {
    saved: Vec<Expr>,
    /// Nothing if it only puts the saved element before the result, which can be done for all levels at once.
    code: Option<String>,
    /// The same with standard names, by which calls that leave the same to do share a frame.
    key: (Vec<Sort>, String),
}

impl Writer<'_> {
    /// A list keeps its last element first, which is the order that a fold takes them in.
    pub fn fold(&mut self, fold: &Fold) -> String {
        let list = self.name(fold.list);
        if let Block::Return(results) = fold.base {
            let empties = results.iter().filter(|result| result.constructor() == Some(Constructor::Nil)).count();
            self.spare = vec![format!("List(Vec::with_capacity({list}.0.len()))"); empties];
        }
        let start = match self.block(fold.base) {
            line if !line.contains('\n') => line,
            lines => format!("{{\n{lines}\n}}"),
        };
        self.spare.clear();
        let needed = fold.step.needs();
        let (head, below) = (self.binder(fold.head, &needed), self.binders(fold.results, &needed));
        let step = format!("result = {{\nlet {below} = result;\n{}\n}};", self.block(fold.step));
        let elements = if self.passing() == Passing::Moved { list + ".0" } else { list };
        format!("let mut result = {start};\nfor {head} in {elements} {{\n{step}\n}}\nresult")
    }

    pub fn looped(&mut self, parameters: &[Expr], block: &Block) -> String {
        let (start, current) = (self.binders(parameters, parameters), self.binders(parameters, &block.needs()));
        self.is_descending = true;
        // How a frame is written depends on how many kinds there are, which a first pass finds out.
        self.block(block);
        let descent = format!("loop {{\nlet {current} = args;\n{}\n}}", self.block(block));
        if self.frames.is_empty() {
            return format!("let mut args = {start};\n{descent}");
        }
        let opening = format!("let mut waiting = {};\nlet mut args = {start};", self.stack_for(parameters));
        match &self.frames.clone()[..] {
            [Frame { code: None, .. }] => {
                format!("{opening}\nlet result = {descent};\nresult.{}(waiting)", self.method(Sort::List, "prefixed"))
            }
            [Frame { saved, code: Some(code), .. }] => format!(
                "{opening}\nlet mut result = {descent};\nwhile let Some({}) = waiting.pop() {{\nresult = {{\n{code}\n}};\n}}\nresult",
                self.binders(saved, saved)
            ),
            frames => format!(
                "{}\n{opening}\nlet mut result = {descent};\nwhile let Some(frame) = waiting.pop() {{\nresult = match frame {{\n{}\n}};\n}}\nresult",
                self.frame_type(),
                frames.iter().enumerate().map(|(number, frame)| self.frame_arm(number, frame)).join("\n")
            ),
        }
    }

    fn stack_for(&mut self, parameters: &[Expr]) -> String {
        let lists = parameters.iter().filter(|each| each.sort() == Sort::List);
        match lists.map(|&list| format!("{}.{}()", self.name(list), self.method(Sort::List, "len"))).join(" + ") {
            none if none.is_empty() => "Vec::new()".to_owned(),
            length => format!("Vec::with_capacity({length})"),
        }
    }

    fn frame_type(&self) -> String {
        let generics = match self.passing() {
            _ if self.frames.iter().flat_map(|frame| &frame.saved).all(|saved| saved.sort() == Sort::Bool) => "",
            Passing::Borrowed => "<'a, T>",
            _ => "<T>",
        };
        let mut variants = self.frames.iter().enumerate().map(|(number, frame)| {
            format!(
                "Then{number}({}),",
                frame.saved.iter().map(|saved| self.passing().written(saved.sort(), "'a ")).join(", ")
            )
        });
        format!("enum Frame{generics} {{\n{}\n}}", variants.join("\n"))
    }

    fn frame_arm(&mut self, number: usize, frame: &Frame) -> String {
        let saved = frame.saved.iter().map(|&variable| self.name(variable)).join(", ");
        match &frame.code {
            Some(code) => format!("Frame::Then{number}({saved}) => {{\n{code}\n}}"),
            None => {
                format!("Frame::Then{number}({saved}) => List::{}({saved}, result),", self.method(Sort::List, "cons"))
            }
        }
    }

    /// A recursive call inside the loop: saves what `rest` needs, and goes round again.
    pub fn jump(&mut self, args: &[Expr], results: &[Expr], rest: &Block) -> String {
        if rest.returns(results) {
            return format!("args = {};", tuple(self.terms(args, &[])));
        }
        let saved = rest.needs().into_iter().filter(|variable| !results.contains(variable)).collect_vec();
        let (next, values) = (tuple(self.terms(args, &saved)), self.terms(&saved, &[]));
        let frame = self.frame(&saved, results, rest);
        let number = self.frames.iter().position(|known| known.key == frame.key).unwrap_or_else(|| {
            self.frames.push(frame);
            self.frames.len() - 1
        });
        let entry =
            if self.frames.len() == 1 { tuple(values) } else { format!("Frame::Then{number}({})", values.join(", ")) };
        format!("args = {next};\nwaiting.push({entry});")
    }

    fn frame(&mut self, saved: &[Expr], results: &[Expr], rest: &Block) -> Frame {
        let is_prepending = matches!((saved, results), (&[head], &[tail])
            if (head.sort(), tail.sort()) == (Sort::Elem, Sort::List)
                && rest.returns(&[Expr::construct(Constructor::Cons, [head, tail])]));
        let sorts = saved.iter().map(|variable| variable.sort()).collect();
        if is_prepending {
            return Frame { saved: saved.to_vec(), code: None, key: (sorts, String::new()) };
        }
        let code = self.finishing(results, rest);
        self.aliases =
            saved.iter().chain(results).enumerate().map(|(index, &old)| (old, standard(index, old.sort()))).collect();
        let key = (sorts, self.finishing(results, rest));
        self.aliases.clear();
        Frame { saved: saved.to_vec(), code: Some(code), key }
    }

    fn finishing(&mut self, results: &[Expr], rest: &Block) -> String {
        self.is_descending = false;
        let code = format!("let {} = result;\n{}", self.binders(results, &rest.needs()), self.block(rest));
        self.is_descending = true;
        code
    }
}

fn standard(index: usize, sort: Sort) -> Expr {
    Expr::var(Name::new(&format!("standard #{index}")), sort, Role::Constant)
}
