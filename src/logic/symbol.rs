//! A predicate or `function`: its clauses, and the order in which its recursion falls.

use super::pattern::{self, Match};
use super::{Expr, Name, Op, Sort};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Clause {
    pub patterns: Vec<Expr>,
    pub body: Expr,
}

impl Clause {
    /// The body on `args`, if their shape shows that the clause applies.
    pub fn apply(&self, args: &[Expr]) -> Option<Expr> {
        match pattern::match_terms(&self.patterns, args) {
            Match::Binds(bindings) => Some(self.body.substitute(&bindings)),
            Match::Fails | Match::Stuck(_) => None,
        }
    }
}

/// What clauses define. It is a predicate if its result is `Bool`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbol {
    pub name: Name,
    pub parameters: Vec<Sort>,
    pub result: Sort,
    pub clauses: Vec<Clause>,
    /// Nothing if it recurses on parts of its patterns.
    pub measure: Option<Decrease>,
}

/// Numbers that fall, in lexicographic order, at each recursive call of a definition.
///
/// Each such call stands in a *guard*, as `if they fall then call else anything`, so the recursion ends whatever the
/// clauses say. Whoever reads a file has to show that each guard holds, or the clauses would not mean what they say.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decrease {
    pub parameters: Vec<Expr>,
    pub terms: Vec<Expr>,
}

impl Decrease {
    pub fn at(&self, args: &[Expr]) -> Vec<Expr> {
        let pairs: Vec<_> = self.parameters.iter().copied().zip(args.iter().copied()).collect();
        self.terms.iter().map(|term| term.substitute(&pairs)).collect()
    }

    /// The condition of the guard around a call in a clause.
    pub fn falls(&self, call: Expr, patterns: &[Expr]) -> Expr {
        Expr::falls(self.at(call.args()).into_iter().zip(self.at(patterns)))
    }
}

impl Symbol {
    pub fn new(name: Name, parameters: Vec<Sort>, result: Sort, clauses: Vec<Clause>) -> Self {
        Self { name, parameters, result, clauses, measure: None }
    }

    pub fn head(&self) -> Op {
        Op::applying(self.name, self.result)
    }

    pub fn applied(&self, args: &[Expr]) -> Expr {
        Expr::new(self.head(), args.iter().copied())
    }

    /// Each recursive call, with the index of its clause.
    pub fn recursive_calls(&self) -> impl Iterator<Item = (usize, Expr)> {
        let parts =
            self.clauses.iter().enumerate().flat_map(|(i, clause)| clause.body.subterms().map(move |part| (i, part)));
        parts.filter(|(_, part)| part.op() == self.head())
    }

    /// The recursive call that a term is the guard of, in a clause with these patterns.
    pub fn guarded_call(&self, term: Expr, patterns: &[Expr]) -> Option<Expr> {
        let (Op::If, &[condition, call, _]) = (term.op(), term.args()) else { return None };
        (call.op() == self.head() && condition == self.measure.as_ref()?.falls(call, patterns)).then_some(call)
    }

    /// The first recursive call in a term of a clause that has no guard.
    pub fn unguarded_call(&self, term: Expr, patterns: &[Expr]) -> Option<Expr> {
        match self.guarded_call(term, patterns) {
            _ if term.op() == self.head() => Some(term),
            Some(call) => {
                call.args().iter().chain([&term.arg(2)]).find_map(|&part| self.unguarded_call(part, patterns))
            }
            None => term.args().iter().find_map(|&part| self.unguarded_call(part, patterns)),
        }
    }

    /// The body of a clause as it was written.
    pub fn without_guards(&self, term: Expr, patterns: &[Expr]) -> Expr {
        self.guarded_call(term, patterns).unwrap_or(term).map_args(|part| self.without_guards(part, patterns))
    }

    /// Arguments such that every recursive call makes one structurally smaller, and leaves those before it as
    /// they are. There are none without recursion. The error is a call that does not fall, with its clause.
    pub fn descent(&self) -> Result<Vec<usize>, (usize, Expr)> {
        let pattern = |clause: usize, index: usize| self.clauses[clause].patterns[index];
        let falls = |&(clause, call): &(usize, Expr), index: usize| {
            pattern::is_proper_part(call.arg(index).tidied(), pattern(clause, index))
        };
        let stays = |&(clause, call): &(usize, Expr), index: usize| call.arg(index).tidied() == pattern(clause, index);
        let (mut calls, mut order): (Vec<_>, _) = (self.recursive_calls().collect(), Vec::new());
        while let Some(&last) = calls.last() {
            let positions = 0..self.parameters.len();
            let settled = |index: usize| calls.iter().filter(|call| falls(call, index)).count();
            let safe = positions.clone().filter(|&at| calls.iter().all(|call| falls(call, at) || stays(call, at)));
            let Some(index) = safe.rev().max_by_key(|&index| settled(index)).filter(|&index| settled(index) > 0) else {
                let hopeless = calls.iter().find(|call| !positions.clone().any(|index| falls(call, index)));
                return Err(hopeless.copied().unwrap_or(last));
            };
            calls.retain(|call| !falls(call, index));
            order.push(index);
        }
        Ok(order)
    }
}
