//! Small well-sorted terms, cheapest first, and of those that agree on some rows only one.

use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Lab, Row, Val};
use crate::logic::{Constructor, Expr, Op, Sort, Symbol};

/// A way to make a term of others.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Operator {
    pub head: Op,
    pub parameters: Vec<Sort>,
    pub result: Sort,
    pub cost: usize,
}

impl Operator {
    pub fn constructor(constructor: Constructor) -> Self {
        Self {
            head: Op::Construct(constructor),
            parameters: constructor.fields().to_vec(),
            result: constructor.sort(),
            cost: 1,
        }
    }

    pub fn symbol(symbol: &Symbol, cost: usize) -> Self {
        Self { head: symbol.head(), parameters: symbol.parameters.clone(), result: symbol.result, cost }
    }

    pub fn sum(cost: usize) -> Self {
        Self { head: Op::Sum, parameters: vec![Sort::Nat; 2], result: Sort::Nat, cost }
    }

    pub fn size(sort: Sort, cost: usize) -> Self {
        Self { head: Op::Size, parameters: vec![sort], result: Sort::Nat, cost }
    }
}

/// Most terms are never looked at, so they are not made into expressions until they are.
#[derive(Clone)]
enum Recipe {
    Given(Expr),
    Made(Op, SmallVec<[usize; 3]>),
}

pub struct Term {
    pub sort: Sort,
    pub cost: usize,
    /// One for each row.
    pub values: Arc<[Val]>,
    /// The cheapest way to write it, and then a few others.
    recipes: Vec<Recipe>,
}

const MAX_RECIPES: usize = 12;

/// The rows that tell terms apart when looking for an equal one, and the terms made with one operator at one cost.
const ROWS: usize = 20;
const BREADTH: usize = 350;

pub struct Bank {
    pub rows: Vec<Row>,
    pub terms: Vec<Term>,
    /// The lab's effort past which no further calls are made.
    pub patience: usize,
    by_cost: FxHashMap<(Sort, usize), Vec<usize>>,
    by_values: FxHashMap<(Sort, Arc<[Val]>), usize>,
}

/// Says if an operator may be used on some values in a row.
pub type Admits<'a> = &'a dyn Fn(&mut Lab, &Operator, &Row, &[Val]) -> bool;

impl Bank {
    pub fn new(rows: Vec<Row>) -> Self {
        Self {
            rows,
            terms: Vec::new(),
            patience: usize::MAX,
            by_cost: FxHashMap::default(),
            by_values: FxHashMap::default(),
        }
    }

    /// Adds a term as it is, unless an earlier one has its values.
    pub fn give(&mut self, lab: &mut Lab, term: Expr, cost: usize) {
        let values = self.rows.iter().map(|row| lab.evaluate(term, row)).collect();
        self.enter(term.sort(), cost, values, Recipe::Given(term));
    }

    fn enter(&mut self, sort: Sort, cost: usize, values: Arc<[Val]>, recipe: Recipe) {
        if !values.iter().any(|value| value.is_known()) {
            return;
        }
        let place = *self.by_values.entry((sort, values.clone())).or_insert(self.terms.len());
        match self.terms.get_mut(place) {
            Some(term) if term.recipes.len() < MAX_RECIPES => term.recipes.push(recipe),
            Some(_) => {}
            None => {
                self.terms.push(Term { sort, cost, values, recipes: vec![recipe] });
                self.by_cost.entry((sort, cost)).or_default().push(place);
            }
        }
    }

    /// Adds the terms of one cost, up to `limit` for each operator. All cheaper ones must be there.
    pub fn grow(&mut self, lab: &mut Lab, operators: &[Operator], cost: usize, limit: usize, admits: Admits) {
        for operator in operators.iter().filter(|operator| operator.cost <= cost) {
            let mut choices = Vec::new();
            let limit = if operator.head == Op::Sum { limit.max(BREADTH) } else { limit };
            self.choose(&operator.parameters, cost - operator.cost, &mut SmallVec::new(), &mut choices, limit);
            for args in choices.into_iter().filter(|args| operator.head != Op::Sum || args[0] >= args[1]) {
                if matches!(operator.head, Op::Call(_)) && lab.effort > self.patience {
                    break;
                }
                let mut values = Vec::with_capacity(args.len());
                let value = |(index, row): (usize, &Row)| {
                    values.clear();
                    values.extend(args.iter().map(|&arg| self.terms[arg].values[index]));
                    let is_defined = values.iter().all(|value| value.is_known()) && admits(lab, operator, row, &values);
                    if is_defined { lab.operate(operator.head, &values) } else { Val::Undefined }
                };
                let values = self.rows.iter().enumerate().map(value).collect();
                self.enter(operator.result, cost, values, Recipe::Made(operator.head, args));
            }
        }
    }

    fn choose(
        &self,
        sorts: &[Sort],
        cost: usize,
        chosen: &mut SmallVec<[usize; 3]>,
        found: &mut Vec<SmallVec<[usize; 3]>>,
        limit: usize,
    ) {
        let Some((&sort, rest)) = sorts.split_first() else { return found.extend((cost == 0).then(|| chosen.clone())) };
        let shares = if rest.is_empty() { cost..=cost } else { 1..=cost.saturating_sub(rest.len()) };
        for share in shares {
            for &term in self.by_cost.get(&(sort, share)).into_iter().flatten() {
                if found.len() < limit {
                    chosen.push(term);
                    self.choose(rest, cost - share, chosen, found, limit);
                    chosen.pop();
                }
            }
        }
    }

    /// Whether a constructor heads a term, or will do for it.
    pub fn is_built(&self, term: usize) -> bool {
        matches!(self.terms[term].recipes[0], Recipe::Made(Op::Construct(_), _))
    }

    pub fn expr(&self, term: usize) -> Expr {
        self.written(&self.terms[term].recipes[0])
    }

    fn written(&self, recipe: &Recipe) -> Expr {
        match recipe {
            Recipe::Given(expr) => *expr,
            Recipe::Made(Op::Sum, args) => Expr::total(args.iter().map(|&arg| self.expr(arg))),
            Recipe::Made(head, args) => Expr::new(*head, args.iter().map(|&arg| self.expr(arg))),
        }
    }

    /// The ways to write a term that has these values wherever both are defined, cheapest first.
    fn equals(&self, sort: Sort, values: &[Val], most: usize) -> Vec<Expr> {
        let agrees = |term: &&Term| {
            let both = || term.values.iter().zip(values).filter(|(own, other)| own.is_known() && other.is_known());
            term.sort == sort
                && term.cost <= most
                && both().all(|(own, other)| own == other)
                && 2 * both().count() >= values.len()
        };
        let recipes = self.terms.iter().filter(agrees).flat_map(|term| &term.recipes);
        let mut found = recipes.map(|recipe| self.written(recipe)).collect_vec();
        // A sum of two terms is found without being made.
        for (index, term) in self
            .terms
            .iter()
            .enumerate()
            .filter(|(_, term)| term.sort == sort && sort == Sort::Nat && term.cost <= most)
        {
            let rest = values.iter().zip(&*term.values).map(|pair| match pair {
                (Val::Nat(whole), Val::Nat(part)) => whole.checked_sub(*part).map(Val::Nat),
                _ => None,
            });
            let other = rest.collect::<Option<Arc<[Val]>>>().and_then(|rest| self.by_values.get(&(sort, rest)));
            if let Some(&other) = other
                .filter(|&&other| other >= index && self.terms[other].cost <= most && found.len() < 3 * MAX_RECIPES)
            {
                // Of `Times[m, n]` and `Times[n, m]`, either may be the one that makes a law.
                let ways = |term: usize| self.terms[term].recipes.iter().take(2).map(|recipe| self.written(recipe));
                found
                    .extend(ways(other).cartesian_product(ways(index)).map(|(left, right)| Expr::total([left, right])));
            }
        }
        found.into_iter().unique().sorted_by_key(|expr| expr.weight()).collect()
    }
}

impl Lab {
    /// Terms over the variables of `target`, of a cost up to `most`, that have its values on some samples.
    pub fn equals(&mut self, target: Expr, operators: &[Operator], most: usize) -> Vec<Expr> {
        let key = (target.variables().into_iter().sorted().collect_vec(), operators.to_vec());
        let (grown, mut bank) = self.banks.remove(&key).unwrap_or_else(|| {
            let mut bank = Bank::new(self.random(&key.0).into_iter().take(ROWS).collect());
            key.0.iter().copied().chain([0, 1].map(Expr::number)).for_each(|leaf| bank.give(self, leaf, 1));
            (0, bank)
        });
        (grown + 1..=most).for_each(|cost| bank.grow(self, operators, cost, BREADTH, &|_, _, _, _| true));
        let values = bank.rows.iter().map(|row| self.evaluate(target, row)).collect_vec();
        let found = bank.equals(target.sort(), &values, most);
        self.banks.insert(key, (grown.max(most), bank));
        found
    }
}
