//! Writes one function. Values are moved or lent, and cloned only where they are needed again.

use itertools::Itertools;

use super::Function;
use super::block::Block;
use super::loops::Frame;
use super::types::{Passing, Support};
use crate::export::code::tuple;
use crate::export::names::{Kind, Names};
use crate::logic::{Constructor, Expr, Name, Op, Sort};

pub struct Writer<'a> {
    functions: &'a [Function],
    /// Which of them it writes.
    own: usize,
    names: Names,
    support: &'a mut Support,
    /// Whether recursive calls become jumps, as they do in a loop on its way down.
    pub(super) is_descending: bool,
    pub(super) frames: Vec<Frame>,
    /// Variables that go by another's name, while two frames are compared.
    pub(super) aliases: Vec<(Expr, Expr)>,
    /// Stands for `<>`, where an expression is at hand that saves an allocation.
    pub(super) spare: Vec<String>,
}

impl<'a> Writer<'a> {
    pub fn new(functions: &'a [Function], own: usize, names: Names, support: &'a mut Support) -> Self {
        let (frames, aliases, spare) = Default::default();
        Self { functions, own, names, support, is_descending: false, frames, aliases, spare }
    }

    /// The names of the parameters, and the body.
    pub fn function(mut self, parameters: &[Expr]) -> (Vec<String>, String) {
        let block = &self.functions[self.own].block;
        let fold = block.as_fold(self.own, parameters);
        let is_loop = block.calls_of(self.own) == 1;
        let needed = match &fold {
            Some(fold) => [fold.base.needs(), vec![fold.list]].concat(),
            None if is_loop => parameters.to_vec(),
            None => block.needs(),
        };
        let declared = parameters.iter().map(|&parameter| self.binder(parameter, &needed)).collect();
        let body = match fold {
            Some(fold) => self.fold(&fold),
            None if is_loop => self.looped(parameters, block),
            None => self.block(block),
        };
        (declared, body)
    }

    pub(super) fn passing(&self) -> Passing {
        self.functions[self.own].passing
    }

    pub(super) fn name(&mut self, variable: Expr) -> String {
        let name = variable.substitute(&self.aliases).name().unwrap_or(Name::new("v"));
        self.names.like(Kind::Local, name, name.as_str().split(' ').next().unwrap_or_default())
    }

    /// A borrowed list is a slice, which has its own methods.
    pub(super) fn method(&mut self, sort: Sort, name: &'static str) -> &'static str {
        if (sort, self.passing()) == (Sort::List, Passing::Borrowed) { name } else { self.support.method(sort, name) }
    }

    pub(super) fn binder(&mut self, variable: Expr, needed: &[Expr]) -> String {
        if needed.contains(&variable) { self.name(variable) } else { "_".to_owned() }
    }

    pub(super) fn binders(&mut self, variables: &[Expr], needed: &[Expr]) -> String {
        tuple(variables.iter().map(|&variable| self.binder(variable, needed)))
    }

    /// Terms from left to right; `later` are the variables needed after them.
    pub(super) fn terms(&mut self, terms: &[Expr], later: &[Expr]) -> Vec<String> {
        let mut uses = terms.iter().flat_map(|term| term.pieces()).chain(later.iter().copied()).collect_vec();
        terms.iter().map(|&term| self.term(term, &mut uses)).collect()
    }

    fn term(&mut self, term: Expr, uses: &mut Vec<Expr>) -> String {
        let Some(constructor) = term.constructor() else {
            uses.remove(0);
            let is_shared = term.sort() != Sort::Bool && self.passing() == Passing::Moved && uses.contains(&term);
            return self.name(term) + if is_shared { ".clone()" } else { "" };
        };
        let fields = term.args().iter().map(|&field| self.term(field, uses)).join(", ");
        match constructor {
            Constructor::Nil => {
                self.spare.pop().unwrap_or_else(|| format!("List::<T>::{}()", self.method(Sort::List, "new")))
            }
            Constructor::Cons => format!("List::{}({fields})", self.method(Sort::List, "cons")),
            Constructor::Leaf => "Tree::<T>::Leaf".to_owned(),
            Constructor::Node => format!("Tree::{}({fields})", self.method(Sort::Tree, "node")),
            Constructor::True | Constructor::False => term.to_string(),
        }
    }

    fn call(&mut self, callee: usize, args: &[Expr], results: &[Expr], later: &[Expr]) -> String {
        let Function { name, passing, .. } = &self.functions[callee];
        if *passing == self.passing() {
            return format!("{name}({})", self.terms(args, later).join(", "));
        }
        // What is put together just to be lent is a copy.
        let in_use = args.iter().flat_map(|arg| arg.pieces()).collect_vec();
        let lent = args.iter().map(|&arg| {
            let value = if arg.is_opaque() { self.name(arg) } else { self.terms(&[arg], &in_use).concat() };
            lend(&value, arg.sort())
        });
        format!("{name}({}){}", lent.format(", "), copying(results))
    }

    fn test(&mut self, test: Expr) -> String {
        let mut infix =
            |atom: Expr, symbol: &str| format!("{} {symbol} {}", self.name(atom.arg(0)), self.name(atom.arg(1)));
        match (test.op(), test.args()) {
            (Op::Not, &[inner]) if inner.op() == Op::Eq && inner.arg(0).sort() == Sort::Elem => infix(inner, "!="),
            (Op::Not, &[inner]) if inner.op() == Op::Le => infix(inner, ">"),
            (Op::Not, &[inner]) if inner.op() == Op::Lt => infix(inner, ">="),
            (Op::Not, &[inner]) => format!("!{}", self.test(inner)),
            (Op::Eq, &[left, right]) if right.is_empty_collection() => match left.constructor() {
                Some(_) => (left == right).to_string(),
                None => format!("{}.{}()", self.name(left), self.method(left.sort(), "is_empty")),
            },
            (Op::Or, parts) => parts.iter().map(|&part| self.test(part)).join(" || "),
            (Op::Eq, _) => infix(test, "=="),
            (Op::Le, _) => infix(test, "<="),
            (Op::Lt, _) => infix(test, "<"),
            _ => self.terms(&[test], &[]).concat(),
        }
    }

    pub(super) fn block(&mut self, block: &Block) -> String {
        match block {
            Block::Call { definition, args, results, rest } if self.is_descending && *definition == self.own => {
                self.jump(args, results, rest)
            }
            Block::Call { definition, args, results, rest } => {
                let needed = rest.needs();
                let call = self.call(*definition, args, results, &needed);
                if rest.returns(results) {
                    return self.leave(call);
                }
                format!("let {} = {call};\n{}", self.binders(results, &needed), self.block(rest))
            }
            Block::Match(subject, arms) => {
                let opened = self.opened(*subject);
                let mut arms = arms.iter().map(|(pattern, arm)| self.arm(*pattern, arm));
                format!("match {opened} {{\n{}\n}}", arms.join("\n"))
            }
            Block::If(test, yes, no) => {
                let opening = format!("if {} {{\n{}\n}} else", self.test(*test), self.block(yes));
                match **no {
                    Block::If(..) => format!("{opening} {}", self.block(no)),
                    _ => format!("{opening} {{\n{}\n}}", self.block(no)),
                }
            }
            Block::Return(results) => {
                let value = tuple(self.terms(results, &[]));
                self.leave(value)
            }
            Block::Unreachable => "panic!(\"the input breaks the precondition\")".to_owned(),
        }
    }

    /// What a match looks at.
    fn opened(&mut self, subject: Expr) -> String {
        let method = match (subject.sort(), self.passing()) {
            (Sort::List, Passing::Borrowed) => "split_last",
            (Sort::List, _) => "split",
            (Sort::Tree, Passing::Borrowed) => "parts",
            (Sort::Tree, _) => "into_parts",
            _ => return self.name(subject),
        };
        format!("{}.{}()", self.name(subject), self.method(subject.sort(), method))
    }

    fn arm(&mut self, pattern: Expr, arm: &Block) -> String {
        let is_moved_list = (pattern.sort(), self.passing()) == (Sort::List, Passing::Moved);
        let pattern = match (pattern.args(), arm) {
            _ if pattern.sort() == Sort::Bool => pattern.to_string(),
            ([], _) if !is_moved_list => "None".to_owned(),
            ([], Block::Return(results)) if results.iter().any(|result| result.contains(pattern)) => {
                self.spare = vec!["empty".to_owned()];
                "Err(empty)".to_owned()
            }
            ([], _) => "Err(_)".to_owned(),
            (fields, _) => {
                format!("{}({})", if is_moved_list { "Ok" } else { "Some" }, self.binders(fields, &arm.needs()))
            }
        };
        match self.block(arm) {
            line if !line.contains('\n') => format!("{pattern} => {},", line.trim_end_matches(';')),
            lines if matches!(arm, Block::Match(..)) => format!("{pattern} => {lines},"),
            lines => format!("{pattern} => {{\n{lines}\n}}"),
        }
    }

    fn leave(&self, value: String) -> String {
        if self.is_descending { format!("break {value};") } else { value }
    }
}

/// An owned value as the argument of a function that borrows.
pub fn lend(value: &str, sort: Sort) -> String {
    match sort {
        Sort::Bool => value.to_owned(),
        Sort::List => format!("&{value}.0"),
        _ => format!("&{value}"),
    }
}

/// What makes the result of a function that borrows an owned value.
pub fn copying(results: &[Expr]) -> &'static str {
    if results[0].sort() == Sort::Elem { ".clone()" } else { "" }
}
