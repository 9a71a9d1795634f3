//! The recursive invariants that a condition asks of a value.

use itertools::Itertools;

use crate::algorithm::Runner;
use crate::logic::{Environment, Expr, Role, Sort, Symbol, Theory, Value};

/// The most ways to fill the further arguments of one invariant that are tried.
const MAX_INDICES: usize = 200;

/// The recursive predicates that are conjuncts of a formula, also once others are unfolded.
pub fn invariants(theory: &Theory, formula: Expr) -> Vec<&Symbol> {
    let applied = |formula: Expr| formula.conjuncts().into_iter().filter_map(|part| theory.symbol(part.op().symbol()?));
    let below = |symbol: &Symbol| symbol.clauses.iter().flat_map(|clause| applied(clause.body)).collect_vec();
    let (mut waiting, mut found) = (applied(formula).collect_vec(), Vec::<&Symbol>::new());
    while let Some(symbol) = waiting.pop() {
        if found.iter().all(|known| known.name != symbol.name) {
            found.push(symbol);
            waiting.extend(below(symbol));
        }
    }
    found.retain(|symbol| below(symbol).iter().any(|inner| inner.name == symbol.name));
    found
}

pub fn variable(index: usize, sort: Sort) -> Expr {
    Expr::unspellable(index, sort, Role::Plain)
}

/// The numbers that a height can be in a balanced value of this size.
pub fn heights(size: usize) -> impl Iterator<Item = u64> {
    0..=2 * u64::from((size + 1).ilog2()) + 1
}

/// Invariants with further arguments, such as a height, a parent's colour or a bound on the elements.
/// A value meets one if it does with some such *indices*.
pub struct Indexed<'a> {
    runner: &'a Runner<'a>,
    /// Each with the place of the value among its arguments.
    symbols: Vec<(&'a Symbol, usize)>,
    size: usize,
}

impl<'a> Indexed<'a> {
    pub fn new(runner: &'a Runner<'a>, condition: Expr, size: usize) -> Self {
        let is_index = |sort: &Sort| matches!(sort, Sort::Nat | Sort::Elem) || sort.is_enumeration();
        let placed = |symbol: &'a Symbol| {
            let place = symbol.parameters.iter().positions(|sort| !is_index(sort)).exactly_one().ok()?;
            (symbol.parameters.len() > 1).then_some((symbol, place))
        };
        Self { runner, symbols: invariants(runner.theory(), condition).into_iter().filter_map(placed).collect(), size }
    }

    pub fn is_empty(&self) -> bool {
        self.symbols.is_empty()
    }

    pub fn speaks_of(&self, sort: Sort) -> bool {
        self.symbols.iter().any(|&(symbol, place)| symbol.parameters[place] == sort)
    }

    /// The first indices with which it meets each invariant of its sort; nothing if one has none.
    pub fn indices(&self, value: &Value) -> Option<Vec<Value>> {
        let mut found = Vec::new();
        for &(symbol, place) in self.symbols.iter().filter(|&&(symbol, place)| symbol.parameters[place] == value.sort())
        {
            let variables =
                symbol.parameters.iter().enumerate().map(|(index, &sort)| variable(index, sort)).collect_vec();
            let holds = |args: &Vec<Value>| {
                let env: Environment = variables.iter().copied().zip(args.iter().cloned()).collect();
                self.runner.holds(symbol.applied(&variables), &env) == Some(true)
            };
            let options = symbol.parameters.iter().map(|&sort| self.options(sort, value));
            let mut args = options.multi_cartesian_product().take(MAX_INDICES).find(holds)?;
            args.remove(place);
            found.extend(args);
        }
        Some(found)
    }

    fn options(&self, sort: Sort, value: &Value) -> Vec<Value> {
        match sort {
            _ if sort == value.sort() => vec![value.clone()],
            Sort::Nat => heights(self.size).chain([value.size() as u64]).map(Value::Nat).collect(),
            Sort::Elem => vec![Value::Elem(i64::MIN / 2), Value::Elem(i64::MAX / 2)],
            _ => sort.constructors().iter().map(|&each| Value::construct(each, [])).collect(),
        }
    }
}
