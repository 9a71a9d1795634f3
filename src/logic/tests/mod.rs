//! Tests of the logic, and the vocabulary in which tests write expressions as text.

mod meaning;
mod pattern;
mod small;
mod substitution;
mod theory;

use std::sync::Arc;

use super::{Expr, Name, Role, Sort, Spec, Theory};
use crate::syntax::{Scope, Signatures, parse_file, parse_spec, parse_term};

/// A variable's letter gives its sort, in every role: `a`, `a0` and `a*` are elements.
const LETTERS: [(Sort, &str); 5] =
    [(Sort::Elem, "abcdem"), (Sort::List, "ABUVWXYZ"), (Sort::Tree, "LRST"), (Sort::Bool, "pq"), (Sort::Nat, "ijkn")];
/// Those of the first declared sort, of the second, and so on.
const DECLARED_LETTERS: [&str; 5] = ["CD", "EF", "GH", "JK", "OP"];

/// Predicates and specs, and a reader of expressions over them.
pub struct Language {
    pub theory: Arc<Theory>,
    signatures: Signatures,
    specs: Vec<Arc<Spec>>,
    variables: Vec<Expr>,
}

impl Language {
    pub fn new(source: &str) -> Self {
        let file = parse_file(source).unwrap_or_else(|error| panic!("{source}: {error:?}"));
        let mut signatures = Signatures::of(&file.theory);
        file.specs.iter().for_each(|spec| signatures.add_spec(spec));
        let mut variables = Vec::new();
        for (sort, letters) in LETTERS.into_iter().chain(file.theory.declared().iter().copied().zip(DECLARED_LETTERS)) {
            for name in letters.chars().map(|letter| Name::new(&letter.to_string())) {
                variables.extend([Role::Plain, Role::Constant, Role::Meta].map(|role| Expr::var(name, sort, role)));
            }
        }
        Self { theory: file.theory, signatures, specs: file.specs, variables }
    }

    /// Adds a conjecture, which may be a plain fact.
    pub fn stating(mut self, text: &str) -> Self {
        let spec = parse_spec(text, &self.signatures).unwrap_or_else(|error| panic!("{text}: {error:?}"));
        self.signatures.add_spec(&spec);
        self.specs.push(Arc::new(spec));
        self
    }

    pub fn spec(&self, name: &str) -> Arc<Spec> {
        self.specs.iter().find(|spec| spec.name.as_str() == name).unwrap_or_else(|| panic!("no spec {name}")).clone()
    }

    /// A formula or a term of any sort.
    pub fn expr(&self, text: &str) -> Expr {
        parse_term(text, &mut Scope::new(&self.signatures, self.variables.clone()))
            .unwrap_or_else(|error| panic!("{text}: {error:?}"))
    }

    /// Expressions with `|` between them.
    pub fn exprs(&self, text: &str) -> Vec<Expr> {
        text.split('|').filter(|part| !part.trim().is_empty()).map(|part| self.expr(part)).collect()
    }
}
