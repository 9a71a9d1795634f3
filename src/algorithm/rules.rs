//! An algorithm read as conditional rewrite rules.

use itertools::Itertools;

use super::{Algorithm, Body, Definition};
use crate::logic::{Expr, Function, Op, Role};
use crate::syntax::Notation;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RewriteRule {
    pub function: Function,
    /// Which branch of the proof gave it, counting those that end in witnesses from left to right.
    pub branch: usize,
    pub patterns: Vec<Expr>,
    pub result: Expr,
    /// Tried from left to right.
    pub guards: Vec<Expr>,
}

impl RewriteRule {
    pub fn head(&self) -> Expr {
        Expr::new(Op::Call(self.function), self.patterns.iter().copied())
    }

    pub fn text(&self, notation: Notation) -> String {
        let rule = format!("{} = {}", notation.expr(self.head()), notation.expr(self.result));
        if self.guards.is_empty() {
            rule
        } else {
            format!("{rule} if {}", notation.expr(Expr::all(self.guards.clone())))
        }
    }
}

impl Algorithm {
    pub fn rules(&self) -> Vec<RewriteRule> {
        self.definitions.iter().flat_map(|definition| definition.rules()).collect()
    }
}

impl Definition {
    /// The rules of its first function, then those of the second, and so on.
    pub fn rules(&self) -> Vec<RewriteRule> {
        let mut branches = Vec::new();
        collect(&self.body, Path { patterns: self.parameters(), guards: Vec::new() }, &mut branches);
        let plain = |expr: &Expr| expr.recast(Role::Constant, Role::Plain);
        let outputs = 0..self.spec.outputs.len();
        (outputs.cartesian_product(branches.iter().enumerate()))
            .map(|(output, (branch, (path, results)))| RewriteRule {
                function: self.spec.function(output),
                branch,
                patterns: path.patterns.iter().map(plain).collect(),
                result: plain(&results[output]),
                guards: path.guards.iter().map(plain).collect(),
            })
            .collect()
    }
}

/// What is known of the arguments at some point of a decision tree.
#[derive(Clone)]
struct Path {
    patterns: Vec<Expr>,
    guards: Vec<Expr>,
}

impl Path {
    fn matched(&self, variable: Expr, pattern: Expr) -> Self {
        let refine = |exprs: &[Expr]| exprs.iter().map(|expr| expr.substitute(&[(variable, pattern)])).collect();
        Self { patterns: refine(&self.patterns), guards: refine(&self.guards) }
    }

    fn guarded(&self, guard: Expr) -> Self {
        match guard.emptied_constant() {
            Some((variable, empty)) => self.matched(variable, empty),
            None => Self { patterns: self.patterns.clone(), guards: [&self.guards[..], &[guard]].concat() },
        }
    }
}

fn collect<'a>(body: &'a Body, path: Path, branches: &mut Vec<(Path, &'a [Expr])>) {
    match body {
        Body::Match(variable, arms) => {
            arms.iter().for_each(|(p, arm)| collect(arm, path.matched(*variable, *p), branches))
        }
        Body::If(arms) => arms.iter().for_each(|(guard, arm)| collect(arm, path.guarded(*guard), branches)),
        Body::Return(results) => branches.push((path, results)),
        Body::Unreachable => {}
    }
}
