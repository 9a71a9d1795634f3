//! The predicates of a file. A theory only admits definitions that are total and terminate.

use rustc_hash::FxHashMap;

use super::pattern::{self, Gap, Match};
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
            Match::Fails | Match::Stuck => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Predicate {
    pub name: Name,
    pub parameters: Vec<Sort>,
    pub clauses: Vec<Clause>,
}

impl Predicate {
    /// Each recursive call, with the index of its clause.
    pub fn recursive_calls(&self) -> impl Iterator<Item = (usize, Expr)> {
        let parts =
            self.clauses.iter().enumerate().flat_map(|(i, clause)| clause.body.subterms().map(move |part| (i, part)));
        parts.filter(|(_, part)| part.op() == Op::Predicate(self.name))
    }

    /// An argument that every recursive call makes structurally smaller.
    pub fn decreasing_argument(&self) -> Option<usize> {
        (0..self.parameters.len())
            .find(|&index| self.recursive_calls().all(|(clause, call)| self.shrinks(clause, call, index)))
    }

    fn shrinks(&self, clause: usize, call: Expr, index: usize) -> bool {
        let (whole, part) = (self.clauses[clause].patterns[index], call.arg(index));
        whole != part && whole.contains(part)
    }
}

/// Why a predicate was not admitted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum DefinitionError {
    Duplicate,
    /// The clause at this index is ill-sorted or uses something undefined.
    IllFormed(usize),
    /// A clause's patterns hold this repeated variable, or this thing that is no pattern.
    NotAPattern(usize, Expr),
    Cover(Gap),
    /// This call, in the clause at this index, is not on a part of the pattern.
    NotStructural(usize, Expr),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Theory {
    /// Each uses only itself and those before it.
    predicates: Vec<Predicate>,
    index: FxHashMap<Name, usize>,
    quantifier_depths: FxHashMap<Name, usize>,
}

impl Theory {
    pub fn predicates(&self) -> &[Predicate] {
        &self.predicates
    }

    pub fn predicate(&self, name: Name) -> Option<&Predicate> {
        self.index.get(&name).map(|&index| &self.predicates[index])
    }

    /// The predicates that some formulas use, directly or not, in order of definition.
    pub fn used_by(&self, formulas: impl IntoIterator<Item = Expr>) -> Vec<&Predicate> {
        let mut used = std::collections::BTreeSet::new();
        let mut work: Vec<Expr> = formulas.into_iter().collect();
        while let Some(formula) = work.pop() {
            for part in formula.subterms() {
                if let Op::Predicate(name) = part.op()
                    && let Some(&index) = self.index.get(&name)
                    && used.insert(index)
                {
                    work.extend(self.predicates[index].clauses.iter().map(|clause| clause.body));
                }
            }
        }
        used.into_iter().map(|index| &self.predicates[index]).collect()
    }

    pub fn define(&mut self, predicate: Predicate) -> Result<(), DefinitionError> {
        let name = predicate.name;
        if self.index.contains_key(&name) {
            return Err(DefinitionError::Duplicate);
        }
        // Its own clauses may mention it, so it is entered before they are checked.
        self.index.insert(name, self.predicates.len());
        self.predicates.push(predicate);
        let verdict = self.check(&self.predicates[self.predicates.len() - 1]);
        if verdict.is_err() {
            self.predicates.pop();
            self.index.remove(&name);
            return verdict;
        }
        let bodies = Expr::new(Op::And, self.predicates[self.index[&name]].clauses.iter().map(|clause| clause.body));
        let once = self.quantifier_depth(bodies);
        self.quantifier_depths.insert(name, once);
        if self.quantifier_depth(bodies) > once {
            self.quantifier_depths.insert(name, usize::MAX);
        }
        Ok(())
    }

    /// How deeply `forall` nests once predicates are unfolded; `usize::MAX` if one recurses under it.
    pub fn quantifier_depth(&self, formula: Expr) -> usize {
        let inside = formula.args().iter().map(|&arg| self.quantifier_depth(arg)).max().unwrap_or(0);
        match formula.op() {
            Op::Forall => inside.saturating_add(1),
            Op::Predicate(name) => inside.max(self.quantifier_depths.get(&name).copied().unwrap_or(0)),
            _ => inside,
        }
    }

    fn check(&self, predicate: &Predicate) -> Result<(), DefinitionError> {
        for (index, Clause { patterns, body }) in predicate.clauses.iter().enumerate() {
            if let Some(part) = pattern::first_impurity(patterns) {
                return Err(DefinitionError::NotAPattern(index, part));
            }
            let head = Expr::new(Op::Predicate(predicate.name), patterns.iter().copied());
            // A `forall` that rebound a pattern's variable would fool the termination check.
            let rebinds = body.subterms().any(|part| part.op() == Op::Forall && head.contains(part.arg(0)));
            let closed = body.variables().iter().all(|&variable| head.contains(variable));
            if rebinds || !closed || body.has_call() || !self.is_formula(head) || !self.is_formula(*body) {
                return Err(DefinitionError::IllFormed(index));
            }
        }
        let rows: Vec<&[Expr]> = predicate.clauses.iter().map(|clause| &clause.patterns[..]).collect();
        pattern::check_cover(&predicate.parameters, &rows).map_err(DefinitionError::Cover)?;
        let hopeless =
            |&(clause, call): &(usize, Expr)| !(0..call.args().len()).any(|i| predicate.shrinks(clause, call, i));
        match predicate.recursive_calls().find(hopeless).or_else(|| predicate.recursive_calls().last()) {
            Some((clause, call)) if predicate.decreasing_argument().is_none() => {
                Err(DefinitionError::NotStructural(clause, call))
            }
            _ => Ok(()),
        }
    }

    pub fn is_formula(&self, expr: Expr) -> bool {
        expr.sort() == Sort::Bool && self.is_well_sorted(expr)
    }

    /// The arguments of calls are checked where the call is justified, by the kernel.
    pub fn is_well_sorted(&self, expr: Expr) -> bool {
        !expr.has_misfit() && self.predicates_fit(expr)
    }

    fn predicates_fit(&self, expr: Expr) -> bool {
        let takes =
            |predicate: &Predicate| predicate.parameters.iter().copied().eq(expr.args().iter().map(|a| a.sort()));
        match expr.op() {
            _ if !expr.has_predicate() => true,
            Op::Predicate(name) if !self.predicate(name).is_some_and(takes) => false,
            _ => expr.args().iter().all(|&arg| self.predicates_fit(arg)),
        }
    }
}
