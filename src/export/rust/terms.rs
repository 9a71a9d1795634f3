//! Writes the expressions of one function. Values are moved or lent, and cloned only where they are needed again.

use itertools::Itertools;

use super::plan::Function;
use super::support::{BoxMethod, Support};
use super::types::{Form, form, is_boxed, is_copied, is_reference, variant};
use crate::export::code::tuple;
use crate::export::names::{DataNames, Kind, Names};
use crate::logic::{Constructor, Expr, Name, Op, Sort};

pub struct Terms<'a, 'b> {
    functions: &'a [Function<'a>],
    /// Which of them it writes.
    pub own: usize,
    names: Names,
    support: &'b mut Support<'a>,
    /// Variables that go by another's name, while two frames are compared.
    pub aliases: Vec<(Expr, Expr)>,
    /// Stands for `<>`, where an expression is at hand that saves an allocation.
    pub empties: Vec<String>,
    /// The sorts whose spare boxes it has used so far.
    pub used_spares: Vec<Sort>,
}

impl<'a, 'b> Terms<'a, 'b> {
    pub fn new(functions: &'a [Function<'a>], own: usize, names: Names, support: &'b mut Support<'a>) -> Self {
        Self { functions, own, names, support, aliases: Vec::new(), empties: Vec::new(), used_spares: Vec::new() }
    }

    pub fn function(&self) -> &'a Function<'a> {
        &self.functions[self.own]
    }

    pub fn data(&self) -> &'a DataNames {
        self.support.data
    }

    /// A function that takes and gives no elements has only empty collections, for which any type will do.
    fn element(&self) -> &'static str {
        if self.function().is_generic() { "T" } else { "()" }
    }

    pub fn name(&mut self, variable: Expr) -> String {
        let name = variable.substitute(&self.aliases).name().unwrap_or(Name::new("v"));
        self.names.like(Kind::Local, name, name.as_str().split(' ').next().unwrap_or_default())
    }

    pub fn list_method(&mut self, name: &'static str) -> &'static str {
        self.support.list_method(name)
    }

    /// A call of a method without arguments. A borrowed list is a slice, which has its own.
    pub fn asking(&mut self, list: Expr, method: &'static str) -> String {
        format!("{}.{}()", self.name(list), if is_reference(list) { method } else { self.list_method(method) })
    }

    /// The name of its stock of spare boxes for a sort, if it has one.
    pub fn spare(&mut self, sort: Sort) -> Option<String> {
        let index = self.function().spares.iter().position(|&own| own == sort)?;
        self.used_spares.push(sort);
        Some(self.names.like(Kind::Local, Name::new(&format!("spare #{index}")), "spare"))
    }

    /// The value that a variable owns, out of its box, which is kept if it may be of use.
    pub fn unboxed(&mut self, variable: Expr) -> String {
        let (name, sort) = (self.name(variable), variable.sort());
        match self.spare(sort) {
            Some(spare) => format!("{name}.{}({spare})", self.support.box_method(sort, BoxMethod::Unboxed)),
            None => format!("*{name}"),
        }
    }

    fn boxed(&mut self, value: &str, sort: Sort) -> String {
        match self.spare(sort) {
            Some(spare) => format!("{value}.{}({spare})", self.support.box_method(sort, BoxMethod::Boxed)),
            None => format!("Box::new({value})"),
        }
    }

    pub fn binder(&mut self, variable: Expr, needed: &[Expr]) -> String {
        if needed.contains(&variable) { self.name(variable) } else { "_".to_owned() }
    }

    pub fn binders(&mut self, variables: &[Expr], needed: &[Expr]) -> String {
        tuple(variables.iter().map(|&variable| self.binder(variable, needed)))
    }

    /// Owned values from left to right; `later` are the variables needed after them.
    pub fn values(&mut self, terms: &[Expr], later: &[Expr]) -> Vec<String> {
        let mut uses = terms.iter().flat_map(|term| term.leaves()).chain(later.iter().copied()).collect_vec();
        terms.iter().map(|&term| self.value(term, &mut uses)).collect()
    }

    /// As `values`, but lent where the parameter is a reference.
    pub fn arguments(&mut self, parameters: &[Expr], args: &[Expr], later: &[Expr]) -> Vec<String> {
        let pairs = parameters.iter().map(|&parameter| is_reference(parameter)).zip(args.iter().copied()).collect_vec();
        let those = |are_lent: bool| pairs.iter().filter(|pair| pair.0 == are_lent).map(|pair| pair.1).collect_vec();
        let mut moved = self.values(&those(false), &[&those(true), later].concat()).into_iter();
        let written = |&(is_lent, arg): &(bool, Expr)| match is_lent {
            true if is_reference(arg) => self.name(arg),
            true => lend(&self.name(arg), arg.sort()),
            false => moved.next().unwrap_or_default(),
        };
        pairs.iter().map(written).collect()
    }

    fn value(&mut self, term: Expr, uses: &mut Vec<Expr>) -> String {
        let sort = term.sort();
        match term.op() {
            Op::Number(numeral) => numeral.to_string(),
            Op::Sum => {
                let parts = term.args().iter().map(|&part| self.value(part, uses)).collect_vec();
                parts.into_iter().reduce(|left, right| self.support.sum(&left, &right)).unwrap_or_default()
            }
            _ if is_boxed(sort) && (is_reference(term) || !term.is_opaque()) => {
                let node = self.field(term, uses);
                self.boxed(&node, sort)
            }
            Op::Construct(constructor) => self.built(constructor, term, uses),
            _ => {
                uses.remove(0);
                let name = self.name(term);
                match form(sort) {
                    Form::Stack if is_reference(term) => format!("List({name}.to_vec())"),
                    _ if is_reference(term) || (!is_copied(sort) && uses.contains(&term)) => name + ".clone()",
                    _ => name,
                }
            }
        }
    }

    /// A value as a constructor of another sort holds it: without a box.
    fn field(&mut self, term: Expr, uses: &mut Vec<Expr>) -> String {
        match term.constructor() {
            _ if !is_boxed(term.sort()) => self.value(term, uses),
            Some(constructor) => self.built(constructor, term, uses),
            None => {
                uses.remove(0);
                match self.name(term) {
                    name if is_reference(term) => name + ".clone()",
                    name if uses.contains(&term) => format!("(*{name}).clone()"),
                    name => format!("*{name}"),
                }
            }
        }
    }

    fn built(&mut self, constructor: Constructor, term: Expr, uses: &mut Vec<Expr>) -> String {
        let (sort, element, data) = (term.sort(), self.element(), self.data());
        self.support.include([sort]);
        let field = |&part: &Expr| if part.sort() == sort { self.value(part, uses) } else { self.field(part, uses) };
        let fields = term.args().iter().map(field).collect_vec();
        match form(sort) {
            Form::Stack if fields.is_empty() => {
                self.empties.pop().unwrap_or_else(|| format!("List::<{element}>::{}()", self.list_method("new")))
            }
            Form::Stack => format!("List::{}({})", self.list_method("cons"), fields.join(", ")),
            Form::Declared => {
                let is_open = sort.has_elements() && !constructor.fields().iter().any(|field| field.has_elements());
                let arguments = if is_open { format!("::<{element}>") } else { String::new() };
                format!("{}{arguments}::{}", data.sort(sort), variant(constructor, fields, data))
            }
            Form::Element | Form::Copied(_) => term.to_string(),
        }
    }

    pub fn call(&mut self, callee: usize, args: &[Expr], results: &[Expr], later: &[Expr]) -> String {
        let callee = &self.functions[callee];
        let mut args = self.arguments(&callee.parameters, args, later);
        args.extend(callee.spares.iter().map(|&sort| self.spare(sort).unwrap_or("&mut Vec::new()".to_owned())));
        let is_taken = callee.is_query && !results.iter().copied().any(is_reference);
        format!("{}({}){}", callee.path(self.element()), args.join(", "), if is_taken { copying(results) } else { "" })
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
                (Some(_), Form::Stack) => return format!("{not}{}", self.asking(left, "is_empty")),
                (Some(unit), Form::Declared) => {
                    let (sort, unit) = (self.data().sort(right.sort()), self.data().constructor(unit));
                    let star = if is_boxed(left.sort()) && !is_reference(left) { "*" } else { "" };
                    return format!("{not}matches!({star}{}, {sort}::{unit})", self.name(left));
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
        let star = if terms.iter().copied().all(is_reference) { "" } else { "*" };
        let operand = |&term: &Expr| match is_reference(term) {
            true => format!("{star}{}", self.name(term)),
            false => self.values(&[term], &[]).concat(),
        };
        terms.iter().map(operand).collect()
    }
}

/// An owned value as an argument that is lent.
pub fn lend(value: &str, sort: Sort) -> String {
    match form(sort) {
        _ if is_copied(sort) => value.to_owned(),
        Form::Stack => format!("&{value}.0"),
        _ => format!("&{value}"),
    }
}

/// What makes the result of a query an owned value.
pub fn copying(outputs: &[Expr]) -> &'static str {
    if outputs.iter().all(|output| is_copied(output.sort())) { "" } else { ".clone()" }
}
