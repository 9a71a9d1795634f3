//! Definitions that a file may lack, and without which nothing could be said of what an auxiliary takes or gives.
//!
//! A pass of bubble sort gives a list that is sorted only at its head, and a round of merging takes runs that are each
//! sorted. So a plan gets the parts of each invariant, the invariant for all the fields of other data, the usual orders,
//! and the means to say how a value is built. Saved states speak of these by name, so what they mean must not change.

use itertools::Itertools;

use super::rule::primed;
use crate::logic::{
    Auxiliary, Clause, Constructor, Expr, Name, Op, Plan, PlanRule, Role, Sort, Symbol, Theory, Treatment,
};
use crate::syntax::Signatures;
use crate::syntax::first_match::{self, Case, Guarded};

/// So that a file with many predicates does not get many more.
const MAX_WORDS: usize = 24;

/// Adds those for a plan whose statement, and the specs that it calls, say `formulas`. Gives their names.
pub fn define(theory: &mut Theory, plan: &Plan, formulas: &[Expr], is_taken: &dyn Fn(Name) -> bool) -> Vec<Name> {
    let used = theory.used_by(formulas.iter().copied());
    let functions = used.iter().copied().filter(|own| own.result != Sort::Bool).cloned().collect_vec();
    let invariants =
        used.into_iter().filter(|own| own.result == Sort::Bool && own.parameters.len() == 1).cloned().collect_vec();
    let sorts_of = |each: &Auxiliary| each.parameters.iter().copied().chain([each.result]).collect_vec();
    let sorts = plan.auxiliaries.iter().filter(|each| each.is_recursive).flat_map(sorts_of).unique();
    let is_order = |part: Expr| matches!(part.op(), Op::Le | Op::Lt) && part.arg(0).sort() != Sort::Nat;
    let compares = plan.rules.iter().flat_map(PlanRule::computed).flat_map(Expr::subterms).any(is_order);
    let records = plan
        .auxiliaries
        .iter()
        .flat_map(sorts_of)
        .unique()
        .filter_map(|sort| sort.constructors().iter().exactly_one().ok());
    let (mut words, mut known) = (records.flat_map(|&only| fields(only)).collect_vec(), Vec::new());
    for sort in sorts.filter(|sort| sort.is_data() && sort.constructors().len() > 1) {
        let (own, others): (Vec<&Symbol>, Vec<&Symbol>) = invariants.iter().partition(|each| each.parameters == [sort]);
        words.extend(own.iter().flat_map(|invariant| parts(invariant)));
        words.extend(others.iter().filter(|_| own.is_empty()).filter_map(|invariant| throughout(invariant, sort)));
        words.extend(
            testers(sort)
                .into_iter()
                .chain(functions.iter().filter_map(|function| gathered(function, sort, &functions))),
        );
        if compares {
            let is_ordering = |each: &&Symbol| each.clauses.iter().any(|clause| clause.body.subterms().any(is_order));
            known.extend(
                theory.predicates().filter(|each| each.parameters == [sort]).filter(is_ordering).map(|each| each.name),
            );
            words.extend(orders(sort));
        }
    }
    known.retain(|&name| plan.auxiliary(name).is_none() && invariants.iter().all(|each| each.name != name));
    let signatures = Signatures::of(theory);
    let posed = plan.auxiliaries.iter().filter(|each| each.treatment == Treatment::Posed);
    words.extend(posed.flat_map(|each| {
        plan.rules_for(each.symbol).filter_map(|rule| applicability(each, rule, &signatures)).take(1)
    }));
    let mut admit = |word: Symbol| {
        let fits = |named: &Symbol| theory.symbol(named.name).map_or(!is_taken(named.name), |known| known == named);
        let named = primed(word.name.as_str()).map(|name| renamed(&word, name)).find(fits)?;
        let name = named.name;
        (theory.symbol(name).is_some() || theory.define(named).is_ok()).then_some(name)
    };
    known.into_iter().chain(words.into_iter().filter_map(&mut admit)).take(MAX_WORDS).collect()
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

/// What a function makes of each field that it can, added up or joined, as the items of a stack of trees are.
fn gathered(function: &Symbol, sort: Sort, others: &[Symbol]) -> Option<Symbol> {
    let (name, result) = (joined(function.name.as_str(), &format!("In{sort}")), function.result);
    let &[source] = &function.parameters[..] else { return None };
    let has_any =
        source != sort && source.is_data() && sort.constructors().iter().any(|each| each.fields().contains(&source));
    let join = others.iter().find(|each| each.parameters == [result; 2] && each.result == result && result.is_data());
    if !has_any || !sort.is_recursive() || (result != Sort::Nat && join.is_none()) {
        return None;
    }
    let of_field = |&field: &Expr| match field.sort() {
        own if own == sort => Some(Expr::new(Op::Apply(name, result), [field])),
        own => (own == source).then(|| function.applied(&[field])),
    };
    let clause = |whole: Expr| {
        let joined = |later: Expr, part: Expr| {
            join.map_or_else(|| Expr::total([part, later]), |join| join.applied(&[part, later]))
        };
        let body =
            whole.args().iter().filter_map(of_field).rev().reduce(joined).or_else(|| Expr::any_value(result, &[]))?;
        Some(Clause { patterns: vec![whole], body })
    };
    let clauses = sort.constructors().iter().copied().map(pattern).map(clause).collect::<Option<_>>()?;
    Some(Symbol::new(name, vec![sort], result, clauses))
}

/// A predicate for each constructor with fields but the last, as `IsSome`.
fn testers(sort: Sort) -> Vec<Symbol> {
    let tester = |&own: &Constructor| {
        let clause = |&each: &Constructor| Clause { patterns: vec![pattern(each)], body: Expr::truth(each == own) };
        Symbol::new(joined("Is", own.name()), vec![sort], Sort::Bool, sort.constructors().iter().map(clause).collect())
    };
    sort.constructors().iter().filter(|each| !each.fields().is_empty()).dropping_back(1).map(tester).collect()
}

/// The ways in which data is usually kept in order, other than those of the prelude: its fields rise or fall from
/// left to right, or the element of each node is the least or the greatest in it.
fn orders(sort: Sort) -> Vec<Symbol> {
    let order = |word: &str, relation: fn(Expr, Expr) -> Expr| {
        let name = joined(sort.name(), word);
        let clause = |whole: Expr| {
            let holders = whole.args().iter().copied().filter(|field| field.sort().has_elements());
            let pairs = holders.array_combinations().filter(|pair| pair.iter().any(|field| field.sort() == Sort::Elem));
            let below = whole
                .args()
                .iter()
                .filter(|field| field.sort() == sort)
                .map(|&field| Expr::new(Op::Predicate(name), [field]));
            Clause {
                patterns: vec![whole],
                body: Expr::all(pairs.map(|[first, second]| relation(first, second)).chain(below)),
            }
        };
        Symbol::new(
            name,
            vec![sort],
            Sort::Bool,
            sort.constructors().iter().copied().map(pattern).map(clause).collect(),
        )
    };
    let mut found = Vec::new();
    if sort.constructors().iter().any(|each| each.fields().contains(&Sort::Elem) && each.fields().len() > 1) {
        found.extend((!Sort::BUILT_IN.contains(&sort)).then(|| order("Rises", Expr::at_most)));
        found.extend((!sort.is_branching()).then(|| order("Falls", |first, second| second.at_most(first))));
    }
    if sort.is_branching() && sort.is_collection() {
        found.push(order("IsMinHeap", |a, b| if a.sort() == Sort::Elem { a.at_most(b) } else { b.at_most(a) }));
        found.push(order("IsMaxHeap", |a, b| if a.sort() == Sort::Elem { b.at_most(a) } else { a.at_most(b) }));
    }
    found
}

/// That the one nested pattern of a recursive rule matches. A pass over pairs shortens a list only if it has a pair.
fn applicability(auxiliary: &Auxiliary, rule: &PlanRule, signatures: &Signatures) -> Option<Symbol> {
    let nested = *rule.patterns.iter().filter(|each| each.role().is_none()).exactly_one().ok()?;
    let recurses = rule.computed().flat_map(Expr::subterms).any(|part| part.op() == auxiliary.head());
    let is_nested = nested.sort() == auxiliary.result && nested.args().iter().any(|field| !field.args().is_empty());
    let rules =
        [Guarded { clause: Clause { patterns: vec![nested], body: Expr::truth(true) }, guard: Expr::truth(true) }];
    let cases = (recurses && is_nested).then(|| first_match::cases(&[nested.sort()], &rules, &[], signatures))??;
    let clauses =
        cases.into_iter().map(|Case { patterns, body }| Clause { patterns, body: Expr::truth(body.is_some()) });
    Some(Symbol::new(joined(auxiliary.name.as_str(), "Recurses"), vec![nested.sort()], Sort::Bool, clauses.collect()))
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
