//! The sorts, predicates and functions of a file. A theory only admits definitions that are total and terminate.

use rustc_hash::FxHashMap;

use super::Decrease;
use super::pattern::{self, Gap};
use super::{Clause, Constructor, Expr, Name, Op, Sort, Symbol};

/// Why a definition was not admitted.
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
    declared: Vec<Sort>,
    /// Each uses only itself and those before it.
    symbols: Vec<Symbol>,
    index: FxHashMap<Name, usize>,
    quantifier_depths: FxHashMap<Name, usize>,
}

impl Theory {
    /// The sorts of values: the built-in ones, then the file's own in order.
    pub fn sorts(&self) -> impl Iterator<Item = Sort> {
        Sort::BUILT_IN.into_iter().chain(self.declared.iter().copied())
    }

    pub fn declared(&self) -> &[Sort] {
        &self.declared
    }

    /// The constructors of the file's own sorts.
    pub fn constructors(&self) -> impl Iterator<Item = Constructor> {
        self.declared.iter().flat_map(|sort| sort.constructors()).copied()
    }

    pub fn declare(&mut self, sort: Sort) {
        self.declared.push(sort);
    }

    /// The predicates and functions, each after those that it uses.
    pub fn symbols(&self) -> &[Symbol] {
        &self.symbols
    }

    pub fn predicates(&self) -> impl Iterator<Item = &Symbol> {
        self.symbols.iter().filter(|symbol| symbol.result == Sort::Bool)
    }

    /// The place of a name among the symbols.
    pub fn place(&self, name: Name) -> Option<usize> {
        self.index.get(&name).copied()
    }

    pub fn symbol(&self, name: Name) -> Option<&Symbol> {
        self.index.get(&name).map(|&index| &self.symbols[index])
    }

    /// One unfolding of an application, as its clause words it.
    pub fn unfolded(&self, term: Expr) -> Option<Expr> {
        self.symbol(term.op().symbol()?)?.clauses.iter().find_map(|clause| clause.apply(term.args()))
    }

    /// The predicates and functions that some formulas use, directly or not, in order of definition.
    pub fn used_by(&self, formulas: impl IntoIterator<Item = Expr>) -> Vec<&Symbol> {
        let mut used = std::collections::BTreeSet::new();
        let mut work: Vec<Expr> = formulas.into_iter().collect();
        while let Some(formula) = work.pop() {
            for name in formula.subterms().filter_map(|part| part.op().symbol()) {
                if let Some(&index) = self.index.get(&name)
                    && used.insert(index)
                {
                    work.extend(self.symbols[index].clauses.iter().map(|clause| clause.body));
                }
            }
        }
        used.into_iter().map(|index| &self.symbols[index]).collect()
    }

    pub fn define(&mut self, symbol: Symbol) -> Result<(), DefinitionError> {
        let name = symbol.name;
        if self.index.contains_key(&name) {
            return Err(DefinitionError::Duplicate);
        }
        // Its own clauses may mention it, so it is entered before they are checked.
        self.index.insert(name, self.symbols.len());
        self.symbols.push(symbol);
        let verdict = self.check(&self.symbols[self.symbols.len() - 1]);
        if verdict.is_err() {
            self.symbols.pop();
            self.index.remove(&name);
            return verdict;
        }
        let bodies = Expr::new(Op::And, self.symbols[self.index[&name]].clauses.iter().map(|clause| clause.body));
        let once = self.quantifier_depth(bodies);
        self.quantifier_depths.extend((once > 0).then_some((name, once)));
        if self.quantifier_depth(bodies) > once {
            self.quantifier_depths.insert(name, usize::MAX);
        }
        Ok(())
    }

    /// How deeply `forall` nests once definitions are unfolded; `usize::MAX` if one recurses under it.
    pub fn quantifier_depth(&self, formula: Expr) -> usize {
        if !formula.has_quantifier() && self.quantifier_depths.is_empty() {
            return 0;
        }
        let inside = formula.args().iter().map(|&arg| self.quantifier_depth(arg)).max().unwrap_or(0);
        match (formula.op(), formula.op().symbol()) {
            (Op::Forall, _) => inside.saturating_add(1),
            (_, Some(name)) => inside.max(self.quantifier_depths.get(&name).copied().unwrap_or(0)),
            _ => inside,
        }
    }

    fn check(&self, symbol: &Symbol) -> Result<(), DefinitionError> {
        for (index, Clause { patterns, body }) in symbol.clauses.iter().enumerate() {
            if let Some(part) = pattern::first_impurity(patterns) {
                return Err(DefinitionError::NotAPattern(index, part));
            }
            let head = symbol.applied(patterns);
            // A `forall` that rebound a pattern's variable would fool the termination check.
            let rebinds = body.subterms().any(|part| part.op() == Op::Forall && head.contains(part.arg(0)));
            let closed = body.variables().iter().all(|&variable| head.contains(variable));
            let fits = body.sort() == symbol.result && self.is_well_sorted(head) && self.is_well_sorted(*body);
            if rebinds || !closed || body.has_call() || !fits {
                return Err(DefinitionError::IllFormed(index));
            }
        }
        let rows: Vec<&[Expr]> = symbol.clauses.iter().map(|clause| &clause.patterns[..]).collect();
        pattern::check_cover(&symbol.parameters, &rows).map_err(DefinitionError::Cover)?;
        let Some(Decrease { parameters, terms }) = &symbol.measure else {
            return symbol.descent().map(drop).map_err(|(clause, call)| DefinitionError::NotStructural(clause, call));
        };
        let is_number = |&term: &Expr| {
            let is_prior = !term.has_call() && term.subterms().all(|part| part.op() != symbol.head());
            term.sort() == Sort::Nat
                && self.is_well_sorted(term)
                && is_prior
                && term.variables().iter().all(|each| parameters.contains(each))
        };
        let are_named =
            parameters.iter().all(|each| each.role().is_some()) && self.is_well_sorted(symbol.applied(parameters));
        if !are_named || !terms.iter().all(is_number) {
            return Err(DefinitionError::IllFormed(0));
        }
        let bare = symbol
            .clauses
            .iter()
            .enumerate()
            .find_map(|(index, each)| Some((index, symbol.unguarded_call(each.body, &each.patterns)?)));
        bare.map_or(Ok(()), |(clause, call)| Err(DefinitionError::NotStructural(clause, call)))
    }

    pub fn is_formula(&self, expr: Expr) -> bool {
        expr.sort() == Sort::Bool && self.is_well_sorted(expr)
    }

    /// The arguments of calls are checked where the call is justified, by the kernel.
    pub fn is_well_sorted(&self, expr: Expr) -> bool {
        !expr.has_misfit() && self.symbols_fit(expr)
    }

    fn symbols_fit(&self, expr: Expr) -> bool {
        let takes = |symbol: &Symbol| {
            symbol.head() == expr.op() && symbol.parameters.iter().copied().eq(expr.args().iter().map(|a| a.sort()))
        };
        match expr.op().symbol() {
            _ if !expr.has_symbol() => true,
            Some(name) if !self.symbol(name).is_some_and(takes) => false,
            _ => expr.args().iter().all(|&arg| self.symbols_fit(arg)),
        }
    }
}
