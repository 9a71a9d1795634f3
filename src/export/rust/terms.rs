//! Writes the expressions of one function. Values are moved or lent, and cloned only where they are needed again.

use itertools::Itertools;

use super::plan::Function;
use super::support::Support;
use super::types::{Form, Passing, form, is_copied, variant};
use crate::export::code::tuple;
use crate::export::names::{DataNames, Kind, Names};
use crate::logic::{Expr, Name, Op, Sort};

pub struct Terms<'a, 'b> {
    functions: &'a [Function<'a>],
    /// Which of them it writes.
    pub own: usize,
    names: Names,
    support: &'b mut Support<'a>,
    /// Variables that go by another's name, while two frames are compared.
    pub aliases: Vec<(Expr, Expr)>,
    /// Stands for `<>`, where an expression is at hand that saves an allocation.
    pub spare: Vec<String>,
}

impl<'a, 'b> Terms<'a, 'b> {
    pub fn new(functions: &'a [Function<'a>], own: usize, names: Names, support: &'b mut Support<'a>) -> Self {
        Self { functions, own, names, support, aliases: Vec::new(), spare: Vec::new() }
    }

    pub fn function(&self) -> &'a Function<'a> {
        &self.functions[self.own]
    }

    pub fn data(&self) -> &'a DataNames {
        self.support.data
    }

    pub fn passing(&self) -> Passing {
        self.function().passing
    }

    /// A function that takes and gives no elements has only empty collections, for which any type will do.
    fn element(&self) -> &'static str {
        if self.function().is_generic() { "T" } else { "()" }
    }

    pub fn name(&mut self, variable: Expr) -> String {
        let name = variable.substitute(&self.aliases).name().unwrap_or(Name::new("v"));
        self.names.like(Kind::Local, name, name.as_str().split(' ').next().unwrap_or_default())
    }

    /// A borrowed list is a slice, which has its own methods.
    pub fn list_method(&mut self, name: &'static str) -> &'static str {
        if self.passing() == Passing::Borrowed { name } else { self.support.list_method(name) }
    }

    pub fn binder(&mut self, variable: Expr, needed: &[Expr]) -> String {
        if needed.contains(&variable) { self.name(variable) } else { "_".to_owned() }
    }

    pub fn binders(&mut self, variables: &[Expr], needed: &[Expr]) -> String {
        tuple(variables.iter().map(|&variable| self.binder(variable, needed)))
    }

    /// Terms from left to right; `later` are the variables needed after them.
    pub fn values(&mut self, terms: &[Expr], later: &[Expr]) -> Vec<String> {
        let mut uses = terms.iter().flat_map(|term| term.leaves()).chain(later.iter().copied()).collect_vec();
        terms.iter().map(|&term| self.value(term, &mut uses)).collect()
    }

    fn value(&mut self, term: Expr, uses: &mut Vec<Expr>) -> String {
        let (sort, element, data) = (term.sort(), self.element(), self.data());
        match term.op() {
            Op::Number(numeral) => return numeral.to_string(),
            Op::Sum => {
                let parts = term.args().iter().map(|&part| self.value(part, uses)).collect_vec();
                return parts.into_iter().reduce(|left, right| self.support.sum(&left, &right)).unwrap_or_default();
            }
            _ => {}
        }
        let Some(constructor) = term.constructor() else {
            uses.remove(0);
            let is_shared = !is_copied(sort) && self.passing() == Passing::Moved && uses.contains(&term);
            return self.name(term) + if is_shared { ".clone()" } else { "" };
        };
        self.support.include([sort]);
        let fields = term.args().iter().map(|&field| self.value(field, uses)).collect_vec();
        match form(sort) {
            Form::Stack if fields.is_empty() => {
                self.spare.pop().unwrap_or_else(|| format!("List::<{element}>::{}()", self.list_method("new")))
            }
            Form::Stack => format!("List::{}({})", self.list_method("cons"), fields.join(", ")),
            Form::Declared => {
                let is_open = sort.has_elements() && !constructor.fields().iter().any(|field| field.has_elements());
                let path =
                    if is_open { format!("{}::<{element}>", data.sort(sort)) } else { data.sort(sort).to_owned() };
                let boxed =
                    |(value, &field): (String, &Sort)| if field == sort { format!("Box::new({value})") } else { value };
                format!(
                    "{path}::{}",
                    variant(constructor, fields.into_iter().zip(constructor.fields()).map(boxed), data)
                )
            }
            Form::Element | Form::Copied(_) => term.to_string(),
        }
    }

    pub fn call(&mut self, callee: usize, args: &[Expr], later: &[Expr]) -> String {
        let callee = &self.functions[callee];
        let path = callee.path(self.element());
        if callee.passing == self.passing() {
            return format!("{path}({})", self.values(args, later).join(", "));
        }
        // What is put together just to be lent is a copy.
        let in_use = args.iter().flat_map(|arg| arg.leaves()).collect_vec();
        let lent = args.iter().map(|&arg| {
            let value = if arg.is_opaque() { self.name(arg) } else { self.values(&[arg], &in_use).concat() };
            lend(&value, arg.sort())
        });
        format!("{path}({}){}", lent.format(", "), copying(&callee.spec.outputs))
    }

    pub fn test(&mut self, test: Expr) -> String {
        let (is_negated, core) = if test.op() == Op::Not { (true, test.arg(0)) } else { (false, test) };
        let not = if is_negated { "!" } else { "" };
        let (holds, fails) = match (core.op(), core.args()) {
            (Op::And | Op::Or, _) if is_negated => return format!("!({})", self.test(core)),
            (Op::Or, parts) => return parts.iter().map(|&part| self.test(part)).join(" || "),
            (Op::And, parts) => {
                let operand = |&part: &Expr| match self.test(part) {
                    looser if part.op() == Op::Or => format!("({looser})"),
                    tighter => tighter,
                };
                return parts.iter().map(operand).join(" && ");
            }
            (Op::Eq, &[left, right]) => match (right.constructor(), form(right.sort())) {
                (Some(_), Form::Stack) => {
                    return format!("{not}{}.{}()", self.name(left), self.list_method("is_empty"));
                }
                (Some(unit), Form::Declared) => {
                    let (sort, unit) = (self.data().sort(right.sort()), self.data().constructor(unit));
                    return format!("{not}matches!({}, {sort}::{unit})", self.name(left));
                }
                _ => ("==", "!="),
            },
            (Op::Le, _) => ("<=", ">"),
            (Op::Lt, _) => ("<", ">="),
            _ => return format!("{not}{}", self.name(core)),
        };
        self.values_in_place(core.args()).join(&format!(" {} ", if is_negated { fails } else { holds }))
    }

    /// Operands of a comparison, which takes nothing from them.
    fn values_in_place(&mut self, terms: &[Expr]) -> Vec<String> {
        terms.iter().flat_map(|&term| self.values(&[term], &[])).collect()
    }
}

/// An owned value as the argument of a function that borrows.
pub fn lend(value: &str, sort: Sort) -> String {
    match form(sort) {
        _ if is_copied(sort) => value.to_owned(),
        Form::Stack => format!("&{value}.0"),
        _ => format!("&{value}"),
    }
}

/// What makes the result of a function that borrows an owned value.
pub fn copying(outputs: &[Expr]) -> &'static str {
    if outputs.iter().all(|output| is_copied(output.sort())) { "" } else { ".clone()" }
}
