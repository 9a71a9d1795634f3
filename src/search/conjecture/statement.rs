//! Builds the statement of a lemma from the terms and the facts at a goal.

use std::sync::LazyLock;

use itertools::Itertools;

use super::Fresh;
use crate::logic::{Expr, Name, Op, Role, Sort, Spec, Theory};

/// A lemma in the making, still phrased in the goal's own terms.
pub struct Conjecture {
    /// Ground terms, which become its universal variables.
    pub inputs: Vec<Expr>,
    /// Metavariables, which become its existential variables.
    pub outputs: Vec<Expr>,
    pub requires: Vec<Expr>,
    pub ensures: Expr,
    /// What to call each of its functions, unless it is a familiar one.
    pub stems: Vec<String>,
}

impl Conjecture {
    /// A statement without outputs, named after the outermost function or predicate that it concludes about.
    pub fn fact(inputs: Vec<Expr>, requires: Vec<Expr>, ensures: Expr) -> Self {
        Self { inputs, outputs: Vec::new(), requires, ensures, stems: vec![fact_stem(ensures)] }
    }

    /// Its statement, not yet named; nothing if it speaks of a term that is not an input.
    pub fn generalize(&self, theory: &Theory) -> Option<Spec> {
        let parts = self.requires.iter().chain([&self.ensures]).flat_map(|formula| formula.subterms());
        let mut fresh = Fresh::avoiding(theory, parts.filter(|part| part.role() == Some(Role::Plain)));
        let inputs = self.inputs.iter().map(|term| fresh.input(term.sort())).collect_vec();
        let outputs = self.outputs.iter().map(|term| fresh.output(term.sort())).collect_vec();
        let pairs =
            self.inputs.iter().chain(&self.outputs).copied().zip(inputs.iter().chain(&outputs).copied()).collect_vec();
        let (requires, ensures) =
            (Expr::all(self.requires.clone()).substitute(&pairs), self.ensures.substitute(&pairs));
        let is_closed = |formula: Expr| formula.is_ground() && !formula.has_role(Role::Constant) && !formula.has_call();
        let spec = Spec::unnamed(inputs, outputs, requires, ensures);
        (is_closed(requires) && is_closed(ensures)).then_some(spec)
    }
}

pub fn stems(names: &[&str]) -> Vec<String> {
    names.iter().map(|&name| name.to_owned()).collect()
}

/// A metavariable for an output of a conjecture; its name is never shown.
pub fn placeholder(index: usize, sort: Sort) -> Expr {
    static NAMES: LazyLock<Vec<Name>> =
        LazyLock::new(|| (0..64).map(|index| Name::new(&format!("?{index}"))).collect());
    Expr::var(NAMES.get(index).copied().unwrap_or_else(|| Name::new(&format!("?{index}"))), sort, Role::Meta)
}

/// The constants, metavariables and calls in a formula, not looking inside the calls.
pub fn opaque_terms(formula: Expr) -> Vec<Expr> {
    fn collect(expr: Expr, found: &mut Vec<Expr>) {
        match expr.op() {
            Op::Var(_, _, Role::Plain) => {}
            Op::Var(..) | Op::Call(_) if !found.contains(&expr) => found.push(expr),
            Op::Var(..) | Op::Call(_) => {}
            _ => expr.args().iter().for_each(|&arg| collect(arg, found)),
        }
    }
    let mut found = Vec::new();
    collect(formula, &mut found);
    found
}

/// A variable for a `forall` that a conjecture introduces.
pub fn any_element() -> Expr {
    Expr::var(Name::new("x"), Sort::Elem, Role::Plain)
}

/// States that each of some predicates holds of `term`.
pub fn has_all(properties: &[Name], term: Expr) -> Expr {
    Expr::all(properties.iter().map(|&name| Expr::new(Op::Predicate(name), [term])))
}

/// A name such as `ReverseAppend`, from the first two symbols of a fact.
pub fn fact_stem(formula: Expr) -> String {
    let word = |part: Expr| match part.op() {
        Op::Size => Some("Size"),
        Op::BagOf => Some("Elements"),
        op => op.symbol().map(Name::as_str),
    };
    match formula.subterms().filter_map(word).take(2).collect_vec()[..] {
        [outer, inner] if outer != inner => format!("{outer}{inner}"),
        [only, ..] => format!("{only}Law"),
        [] => "Fact".to_owned(),
    }
}
