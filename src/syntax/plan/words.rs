//! Definitions that a file may lack, and without which nothing could be said of what an auxiliary takes or gives.
//!
//! A pass of bubble sort gives a list that is sorted only at its head, and a round of merging takes runs that are each
//! sorted. So a plan gets the parts of each invariant, the invariant for all the fields of other data, and the fields
//! of a record. Saved states speak of these by name, so what they mean must not change.

use itertools::Itertools;

use super::rule::primed;
use crate::logic::{Clause, Constructor, Expr, Name, Op, Plan, Role, Sort, Symbol, Theory};

/// So that a file with many predicates does not get many more.
const MAX_WORDS: usize = 24;

/// Adds those for a plan whose statement, and the specs that it calls, say `formulas`. Gives their names.
pub fn define(theory: &mut Theory, plan: &Plan, formulas: &[Expr], is_taken: &dyn Fn(Name) -> bool) -> Vec<Name> {
    let used = theory.used_by(formulas.iter().copied());
    let invariants =
        used.into_iter().filter(|own| own.result == Sort::Bool && own.parameters.len() == 1).cloned().collect_vec();
    let recursive = plan.auxiliaries.iter().filter(|each| each.is_recursive);
    let sorts = recursive.flat_map(|each| each.parameters.iter().copied().chain([each.result])).unique().collect_vec();
    let mut words = Vec::new();
    for &sort in &sorts {
        let (own, others): (Vec<&Symbol>, Vec<&Symbol>) = invariants.iter().partition(|each| each.parameters == [sort]);
        words.extend(own.iter().flat_map(|invariant| parts(invariant)));
        match sort.constructors() {
            &[only] => words.extend(fields(only)),
            _ if own.is_empty() => words.extend(others.iter().filter_map(|invariant| throughout(invariant, sort))),
            _ => {}
        }
    }
    let mut admit = |word: Symbol| {
        let fits = |named: &Symbol| theory.symbol(named.name).map_or(!is_taken(named.name), |known| known == named);
        let named = primed(word.name.as_str()).map(|name| renamed(&word, name)).find(fits)?;
        let name = named.name;
        (theory.symbol(name).is_some() || theory.define(named).is_ok()).then_some(name)
    };
    words.into_iter().take(MAX_WORDS).filter_map(&mut admit).collect()
}

fn renamed(symbol: &Symbol, name: Name) -> Symbol {
    let head = Op::applying(name, symbol.result);
    let mut rename = |part: Expr| if part.op() == symbol.head() { part.with_head(head) } else { part };
    let clause = |each: &Clause| Clause { patterns: each.patterns.clone(), body: each.body.rewritten(&mut rename) };
    Symbol::new(name, symbol.parameters.clone(), symbol.result, symbol.clauses.iter().map(clause).collect())
}

fn joined(first: &str, second: &str) -> Name {
    Name::new(&[first, second].concat().replace('\'', ""))
}

/// What a recursive invariant asks of the root alone, by topic: `IsSortedOrder`, `IsSortedBelow`, `IsAvlHeight`.
fn parts(invariant: &Symbol) -> Vec<Symbol> {
    let topic = |conjunct: Expr| match conjunct.subterms().find_map(|part| part.op().symbol()) {
        Some(name) if name == invariant.name => "Below",
        Some(name) => name.as_str(),
        None if matches!(conjunct.op(), Op::Le | Op::Lt) && conjunct.arg(0).sort() != Sort::Nat => "Order",
        None => "Root",
    };
    let topics = invariant.clauses.iter().flat_map(|clause| clause.body.conjuncts()).map(topic).unique().collect_vec();
    let part = |&own: &&str| {
        let clause = |each: &Clause| Clause {
            patterns: each.patterns.clone(),
            body: Expr::all(each.body.conjuncts().into_iter().filter(|&conjunct| topic(conjunct) == own)),
        };
        let clauses = invariant.clauses.iter().map(clause).collect();
        Symbol::new(joined(invariant.name.as_str(), own), invariant.parameters.clone(), Sort::Bool, clauses)
    };
    topics.iter().filter(|_| topics.len() > 1 && topics.contains(&"Below")).map(part).collect()
}

fn pattern(constructor: Constructor) -> Expr {
    let variable = |(place, &sort): (usize, &Sort)| {
        Expr::var(Name::new(&format!("{}{}", if sort.is_data() { "X" } else { "x" }, place + 1)), sort, Role::Plain)
    };
    Expr::construct(constructor, constructor.fields().iter().enumerate().map(variable))
}

/// That the invariant holds of every field that it can, as `IsSortedInRuns`.
fn throughout(invariant: &Symbol, sort: Sort) -> Option<Symbol> {
    let name = joined(invariant.name.as_str(), &format!("In{sort}"));
    let of_field = |&field: &Expr| match field.sort() {
        own if own == sort => Some(Expr::new(Op::Predicate(name), [field])),
        own => (invariant.parameters == [own]).then(|| invariant.applied(&[field])),
    };
    let clause =
        |whole: Expr| Clause { patterns: vec![whole], body: Expr::all(whole.args().iter().filter_map(of_field)) };
    let clauses = sort.constructors().iter().copied().map(pattern).map(clause).collect();
    let has_any = sort.constructors().iter().any(|each| each.fields().contains(&invariant.parameters[0]));
    (has_any && invariant.parameters[0].is_data()).then(|| Symbol::new(name, vec![sort], Sort::Bool, clauses))
}

/// A function for each field of the one constructor of a sort, as `PairPart1`.
fn fields(constructor: Constructor) -> Vec<Symbol> {
    let (whole, sort) = (pattern(constructor), constructor.sort());
    let selector = |(place, &field): (usize, &Expr)| {
        let clause = Clause { patterns: vec![whole], body: field };
        Symbol::new(joined(sort.name(), &format!("Part{}", place + 1)), vec![sort], field.sort(), vec![clause])
    };
    whole.args().iter().enumerate().map(selector).collect()
}
