//! What stands in for a sort or an expression that could not be read. It fits everywhere, so that one mistake
//! causes no other. A file that holds one is refused.

use std::sync::LazyLock;

use crate::logic::{Expr, Name, Role, Sort, Spec, Variant};

/// No text can spell it.
const NAME: &str = "?";

pub fn sort() -> Sort {
    static SORT: LazyLock<Sort> = LazyLock::new(|| {
        let only = Variant { name: Name::new(NAME), fields: Vec::new() };
        Sort::declare(Name::new(NAME), vec![only]).expect("a constructor without fields is a finite value")
    });
    *SORT
}

pub fn is_sort(sort: Sort) -> bool {
    sort.name() == NAME
}

pub fn expr() -> Expr {
    of_sort(sort())
}

pub fn of_sort(sort: Sort) -> Expr {
    Expr::var(Name::new(NAME), sort, Role::Plain)
}

pub fn is_within(expr: Expr) -> bool {
    expr.subterms().any(|part| is_sort(part.sort()) || part.name().is_some_and(|name| name.as_str() == NAME))
}

/// Whether the sort of an input or an output could not be read.
pub fn is_in_heading(spec: &Spec) -> bool {
    spec.inputs.iter().chain(&spec.outputs).any(|variable| is_sort(variable.sort()))
}
