//! An algorithm read as conditional rewrite rules.

use std::ops::Range;

use super::{Body, Definition};
use crate::logic::{Expr, Function, Op, Role};
use crate::syntax::Notation;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RewriteRule {
    pub function: Function,
    /// Which branches of the proof gave it, counting those that end in witnesses from left to right.
    pub branches: Range<usize>,
    /// For each pattern, the place of its input in the spec.
    pub places: Vec<usize>,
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

/// One function of a definition, apart from those that are computed with it.
pub struct Projection {
    pub function: Function,
    /// Each with its place among the spec's inputs.
    pub parameters: Vec<(usize, Expr)>,
    pub cases: Cases,
}

/// A decision tree for one result, without the cases that no valid input has.
pub enum Cases {
    Split(Vec<(Condition, Cases)>),
    /// With the branches that give it.
    Result(Expr, Range<usize>),
}

#[derive(Clone, Copy)]
pub enum Condition {
    /// A variable fits a pattern, and the case speaks of that instead.
    Fits(Expr, Expr),
    Holds(Expr),
}

impl Definition {
    pub fn projections(&self) -> impl Iterator<Item = Projection> {
        (0..self.spec.outputs.len()).map(|output| Projection {
            function: self.spec.function(output),
            parameters: self.parameters().into_iter().enumerate().collect(),
            cases: Cases::of(&self.body, output, &mut 0),
        })
    }

    /// A rule for each function and each branch, just as the proof has them.
    pub fn rules(&self) -> Vec<RewriteRule> {
        self.projections().flat_map(|projection| projection.rules()).collect()
    }
}

impl Cases {
    fn of(body: &Body, output: usize, branch: &mut usize) -> Self {
        let mut split = |arms: &[(Expr, Body)], condition: &dyn Fn(Expr) -> Condition| {
            let arms = arms.iter().map(|(label, arm)| (condition(*label), Self::of(arm, output, branch)));
            Self::Split(arms.filter(|(_, arm)| !matches!(arm, Self::Split(inner) if inner.is_empty())).collect())
        };
        match body {
            Body::Match(variable, arms) => split(arms, &|pattern| Condition::Fits(*variable, pattern)),
            Body::If(arms) => split(arms, &|guard| match guard.emptied_constant() {
                Some((variable, empty)) => Condition::Fits(variable, empty),
                None => Condition::Holds(guard),
            }),
            Body::Return(results) => {
                *branch += 1;
                Self::Result(results[output], *branch - 1..*branch)
            }
            Body::Unreachable => Self::Split(Vec::new()),
        }
    }
}

impl Projection {
    pub fn rules(&self) -> Vec<RewriteRule> {
        let mut rules = Vec::new();
        let patterns: Vec<Expr> = self.parameters.iter().map(|&(_, parameter)| parameter).collect();
        self.collect(&self.cases, &patterns, &[], &mut rules);
        rules
    }

    fn collect(&self, cases: &Cases, patterns: &[Expr], guards: &[Expr], rules: &mut Vec<RewriteRule>) {
        let plain = |expr: &Expr| expr.recast(Role::Constant, Role::Plain);
        match cases {
            Cases::Result(result, branches) => rules.push(RewriteRule {
                function: self.function,
                branches: branches.clone(),
                places: self.parameters.iter().map(|&(place, _)| place).collect(),
                patterns: patterns.iter().map(plain).collect(),
                result: plain(result),
                guards: guards.iter().map(plain).collect(),
            }),
            Cases::Split(arms) => {
                for (condition, arm) in arms {
                    match *condition {
                        Condition::Fits(variable, pattern) => {
                            let refined = |exprs: &[Expr]| -> Vec<Expr> {
                                exprs.iter().map(|expr| expr.substitute(&[(variable, pattern)])).collect()
                            };
                            self.collect(arm, &refined(patterns), &refined(guards), rules);
                        }
                        Condition::Holds(guard) => self.collect(arm, patterns, &[guards, &[guard]].concat(), rules),
                    }
                }
            }
        }
    }
}
