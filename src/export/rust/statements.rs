//! Writes a `Block`. Inside a loop, a recursive call becomes a jump that leaves a frame behind.

use itertools::Itertools;

use super::block::Block;
use super::terms::Terms;
use super::types::{Form, Passing, form, is_boxed, is_copied, is_reference, variant};
use crate::export::code::tuple;
use crate::logic::{Expr, Name, Op, Role, Sort};

pub struct Writer<'a, 'b> {
    pub terms: Terms<'a, 'b>,
    /// Whether recursive calls become jumps, as they do in a loop on its way down.
    pub is_descending: bool,
    pub frames: Vec<Frame>,
    /// The outputs that stay slices until the loop is done.
    pub sliced: Vec<usize>,
}

/// What is left to do after one kind of recursive call.
pub struct Frame {
    pub saved: Vec<Expr>,
    /// Nothing if it only puts the saved element before the result, which can be done for all levels at once.
    pub code: Option<String>,
    /// The same with standard names, by which calls that leave the same to do share a frame.
    key: (Vec<(Sort, Passing)>, String),
}

impl Writer<'_, '_> {
    pub fn block(&mut self, block: &Block) -> String {
        match block {
            Block::Call { definition, args, results, rest } if self.is_descending && *definition == self.terms.own => {
                self.jump(args, results, rest)
            }
            Block::Call { definition, args, results, rest } => {
                let needed = rest.needs();
                let call = self.terms.call(*definition, args, results, &needed);
                if rest.returns(results) {
                    return self.leave(call);
                }
                format!("let {} = {call};\n{}", self.terms.binders(results, &needed), self.block(rest))
            }
            Block::Match(subject, arms) if is_known(block) => {
                let (shape, rest) = &arms[0];
                let (pattern, opened) = (self.pattern(*subject, *shape, rest), self.opened(*subject));
                let opening = self.opening(*subject, *shape, rest);
                format!("let {pattern} = {opened} else {{ unreachable!() }};\n{opening}{}", self.block(rest))
            }
            Block::Match(subject, arms) => {
                let opened = self.opened(*subject);
                let mut arms = arms.iter().map(|(shape, arm)| self.arm(*subject, *shape, arm));
                format!("match {opened} {{\n{}\n}}", arms.join("\n"))
            }
            Block::If(test, yes, no) => {
                let opening = format!("if {} {{\n{}\n}} else", self.terms.test(*test), self.block(yes));
                match **no {
                    Block::If(..) => format!("{opening} {}", self.block(no)),
                    _ => format!("{opening} {{\n{}\n}}", self.block(no)),
                }
            }
            Block::Let(variable, value, rest) => {
                let value = self.terms.values(&[*value], &rest.needs()).concat();
                format!("let {} = {value};\n{}", self.terms.name(*variable), self.block(rest))
            }
            Block::SplitEither { test, lists, heads, taken, rest } => {
                let tested = heads.iter().zip(lists).filter(|(head, _)| test.contains(**head));
                let peek =
                    |(&head, &list)| format!("let {} = {};\n", self.terms.name(head), self.terms.asking(list, "head"));
                let peeks: String = tested.map(peek).collect();
                let (method, test) = (self.terms.list_method("split_either"), self.terms.test(*test));
                let (parts, [first, second]) = ([*taken, lists[0], lists[1]], lists.map(|list| self.terms.name(list)));
                let parts = self.terms.binders(&parts, &rest.needs());
                format!("{peeks}let {parts} = List::{method}({test}, {first}, {second});\n{}", self.block(rest))
            }
            Block::Dispose(variable, rest) => {
                format!("{}.dispose();\n{}", self.terms.name(*variable), self.block(rest))
            }
            Block::Return(results) => {
                let owned = self.owned(results);
                let mut values = match self.terms.function().is_query {
                    true => self.terms.arguments(results, results, &[]),
                    false => self.terms.values(&owned, &[]),
                };
                for &output in &self.sliced {
                    let list = results[output];
                    values.insert(output, if list.is_bare() { "&[][..]".to_owned() } else { self.terms.name(list) });
                }
                self.leave(tuple(values))
            }
            Block::Unreachable => "panic!(\"the input breaks the precondition\")".to_owned(),
        }
    }

    fn owned(&self, results: &[Expr]) -> Vec<Expr> {
        (0..results.len()).filter(|output| !self.sliced.contains(output)).map(|output| results[output]).collect()
    }

    /// What a match looks at.
    fn opened(&mut self, subject: Expr) -> String {
        match form(subject.sort()) {
            Form::Stack => self.terms.asking(subject, if is_reference(subject) { "split_last" } else { "split" }),
            _ if is_boxed(subject.sort()) && !is_reference(subject) => self.terms.unboxed(subject),
            _ => self.terms.name(subject),
        }
    }

    fn arm(&mut self, subject: Expr, shape: Expr, arm: &Block) -> String {
        let (pattern, opening) = (self.pattern(subject, shape, arm), self.opening(subject, shape, arm));
        match self.block(arm) {
            lines if !opening.is_empty() => format!("{pattern} => {{\n{opening}{lines}\n}}"),
            line if !line.contains('\n') => format!("{pattern} => {},", line.trim_end_matches(';')),
            lines if matches!(arm, Block::Match(..)) && !is_known(arm) => format!("{pattern} => {lines},"),
            lines => format!("{pattern} => {{\n{lines}\n}}"),
        }
    }

    fn pattern(&mut self, subject: Expr, shape: Expr, arm: &Block) -> String {
        let needed = arm.needs();
        let fields = shape.args().iter().map(|&field| self.terms.binder(field, &needed)).collect_vec();
        let is_borrowed = is_reference(subject);
        match (form(shape.sort()), shape.constructor(), arm) {
            (Form::Declared, Some(constructor), _) => {
                let data = self.terms.data();
                format!("{}::{}", data.sort(shape.sort()), variant(constructor, fields, data))
            }
            (Form::Stack, ..) if !fields.is_empty() => {
                format!("{}({})", if is_borrowed { "Some" } else { "Ok" }, tuple(fields))
            }
            (Form::Stack, ..) if is_borrowed => "None".to_owned(),
            (Form::Stack, _, Block::Return(results)) if self.owned(results).iter().any(|term| term.contains(shape)) => {
                self.terms.empties = vec!["empty".to_owned()];
                "Err(empty)".to_owned()
            }
            (Form::Stack, ..) => "Err(_)".to_owned(),
            _ if shape.op() == Op::Sum => "_".to_owned(),
            _ => shape.to_string(),
        }
    }

    /// The statement that gives the parts that an arm needs the form of parameters, if any lacks it.
    fn opening(&mut self, subject: Expr, shape: Expr, arm: &Block) -> String {
        let (sort, needed, is_borrowed) = (shape.sort(), arm.needs(), is_reference(subject));
        let (mut names, mut values) = (Vec::new(), Vec::new());
        for &part in shape.args().iter().filter(|part| needed.contains(part)) {
            let name = self.terms.name(part);
            values.push(match form(sort) {
                Form::Copied(_) => format!("{} - {}", self.terms.name(subject), shape.offset().1),
                Form::Declared if is_borrowed && part.sort() == sort => format!("&**{name}"),
                Form::Declared if !is_borrowed && part.sort() != sort && is_boxed(part.sort()) => {
                    format!("Box::new({name})")
                }
                Form::Declared if is_borrowed && is_copied(part.sort()) => format!("*{name}"),
                Form::Declared if is_borrowed && form(part.sort()) == Form::Stack => format!("{name}.0.as_slice()"),
                _ => continue,
            });
            names.push(name);
        }
        if names.is_empty() { String::new() } else { format!("let {} = {};\n", tuple(names), tuple(values)) }
    }

    fn leave(&self, value: String) -> String {
        if self.is_descending { format!("break {value};") } else { value }
    }

    /// A recursive call inside the loop: saves what `rest` needs, and goes round again.
    fn jump(&mut self, args: &[Expr], results: &[Expr], rest: &Block) -> String {
        let parameters = &self.terms.function().parameters;
        if rest.returns(results) {
            return format!("args = {};", tuple(self.terms.arguments(parameters, args, &[])));
        }
        let saved = rest.needs().into_iter().filter(|variable| !results.contains(variable)).collect_vec();
        let next = tuple(self.terms.arguments(parameters, args, &saved));
        let values = saved.iter().map(|&variable| self.terms.name(variable)).collect_vec();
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
        let is_prepending = match (saved, results, rest) {
            (&[head], &[tail], Block::Return(lists)) if !is_reference(head) => {
                lists.iter().all(|list| form(list.sort()) == Form::Stack && list.args() == [head, tail])
            }
            _ => false,
        };
        let sorts = saved.iter().map(|&variable| (variable.sort(), Passing::of(variable))).collect();
        if is_prepending {
            return Frame { saved: saved.to_vec(), code: None, key: (sorts, String::new()) };
        }
        let code = self.finishing(results, rest);
        self.terms.aliases =
            saved.iter().chain(results).enumerate().map(|(index, &old)| (old, standard(index, old.sort()))).collect();
        let key = (sorts, self.finishing(results, rest));
        self.terms.aliases.clear();
        Frame { saved: saved.to_vec(), code: Some(code), key }
    }

    fn finishing(&mut self, results: &[Expr], rest: &Block) -> String {
        self.is_descending = false;
        let code = format!("let {} = result;\n{}", self.terms.binders(results, &rest.needs()), self.block(rest));
        self.is_descending = true;
        code
    }
}

/// Whether it is a match that has only the arm of one constructor among several.
fn is_known(block: &Block) -> bool {
    matches!(block, Block::Match(subject, arms) if arms.len() < subject.sort().constructors().len())
}

fn standard(index: usize, sort: Sort) -> Expr {
    Expr::var(Name::new(&format!("standard #{index}")), sort, Role::Constant)
}
