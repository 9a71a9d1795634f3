//! Has the theory admit a file's definitions, and says why it would not.

use std::collections::BTreeSet;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::definitions::Written;
use super::tokens::{Parsed, Tokens};
use super::{Diagnostic, unread};
use crate::logic::pattern::{self, Gap};
use crate::logic::{Clause, DefinitionError, Expr, Name, Op, Sort, Symbol, Theory};

/// Admits each definition after those that it uses. It goes through the file in rounds, and a definition
/// that has to wait is looked at again only once the one that it waits for is in.
pub fn admit(theory: &mut Theory, written: &[Written], tokens: &Tokens) -> Parsed<()> {
    if let Some(log) = tokens.log {
        let faults = written.iter().flat_map(|each| faults(each).into_iter().map(move |fault| explain(each, fault)));
        faults.chain(circles(written)).for_each(|error| log.push(error));
        return Ok(());
    }
    let mut needs = written.iter().map(|each| used_by(&each.symbol).peekable()).collect_vec();
    let mut turns: BTreeSet<(usize, usize)> = (0..written.len()).map(|place| (0, place)).collect();
    let mut waiting: FxHashMap<Name, Vec<usize>> = FxHashMap::default();
    while let Some((round, place)) = turns.pop_first() {
        let (this, needs) = (&written[place], &mut needs[place]);
        while needs.next_if(|&name| theory.symbol(name).is_some()).is_some() {}
        if let Some(&name) = needs.peek() {
            waiting.entry(name).or_default().push(place);
            continue;
        }
        theory.define(this.symbol.clone()).map_err(|error| explain(this, error))?;
        let woken = waiting.remove(&this.symbol.name).into_iter().flatten();
        turns.extend(woken.map(|other| (round + usize::from(other < place), other)));
    }
    let stuck = written.iter().zip(needs).find_map(|(each, mut needs)| Some((each, needs.next()?)));
    stuck.map_or(Ok(()), |(each, other)| Err(circle(each, other)))
}

/// All that the theory would hold against a definition, as far as it could be read. The theory stops at the first.
fn faults(Written { symbol, is_whole, .. }: &Written) -> Vec<DefinitionError> {
    let clauses = || symbol.clauses.iter().enumerate();
    let impurity = |(at, clause): (usize, &Clause)| Some((at, pattern::first_impurity(&clause.patterns)?));
    let impure: FxHashMap<usize, Expr> = clauses().filter_map(impurity).collect();
    let mut faults = impure.iter().map(|(&at, &part)| DefinitionError::NotAPattern(at, part)).collect_vec();
    faults.extend(clauses().filter(|(_, clause)| clause.body.has_call()).map(|(at, _)| DefinitionError::IllFormed(at)));
    if !impure.is_empty() || symbol.parameters.iter().copied().any(unread::is_sort) {
        return faults;
    }
    let rows = symbol.clauses.iter().map(|clause| &clause.patterns[..]).collect_vec();
    let gap = pattern::check_cover(&symbol.parameters, &rows).err();
    faults.extend(gap.filter(|gap| *is_whole || matches!(gap, Gap::Overlap(..))).map(DefinitionError::Cover));
    // A call that could not be read may well fall.
    let mut calls = symbol.recursive_calls().filter(|&(_, call)| !unread::is_within(call)).into_group_map();
    let clause = |(at, clause): (usize, &Clause)| Clause {
        patterns: clause.patterns.clone(),
        body: Expr::new(Op::And, calls.remove(&at).into_iter().flatten().filter(|call| fits(symbol, *call))),
    };
    let descent = Symbol { clauses: clauses().map(clause).collect(), ..symbol.clone() }.descent();
    faults.extend(
        descent.err().filter(|_| symbol.measure.is_none()).map(|(at, call)| DefinitionError::NotStructural(at, call)),
    );
    faults
}

/// It does not if the name is defined twice, and the call is of the other.
fn fits(symbol: &Symbol, call: Expr) -> bool {
    call.args().iter().map(|arg| arg.sort()).eq(symbol.parameters.iter().copied())
}

/// One error for each set of definitions that need one another, at the first of them.
fn circles(written: &[Written]) -> Vec<Diagnostic> {
    let places: FxHashMap<Name, usize> = written.iter().zip(0..).map(|(each, at)| (each.symbol.name, at)).collect();
    let needs = |each: &Written| used_by(&each.symbol).filter_map(|name| places.get(&name).copied()).unique().collect();
    let needs: Vec<Vec<usize>> = written.iter().map(needs).collect();
    let reach = |from: usize| {
        let (mut reached, mut work) = (FxHashSet::default(), vec![from]);
        while let Some(at) = work.pop() {
            work.extend(needs[at].iter().filter(|&&next| reached.insert(next)));
        }
        reached
    };
    let reach = (0..written.len()).map(reach).collect_vec();
    let error = |at: usize| {
        let returns = |other: &usize| reach[*other].contains(&at);
        let next = needs[at].iter().copied().find(returns)?;
        let is_first = !reach[at].iter().any(|other| *other < at && returns(other));
        is_first.then(|| circle(&written[at], written[next].symbol.name))
    };
    (0..written.len()).filter_map(error).collect()
}

fn circle(Written { symbol, name, .. }: &Written, other: Name) -> Diagnostic {
    let message = format!("`{}` needs `{other}`, and the definitions go round in a circle", symbol.name);
    let help = format!("a {} may call itself, but not through another; nest the patterns instead", kind(symbol));
    Diagnostic::new(name.clone(), message).with_help(help)
}

fn used_by(symbol: &Symbol) -> impl Iterator<Item = Name> {
    let parts = symbol.clauses.iter().flat_map(|clause| clause.body.subterms());
    parts.filter_map(|part| part.op().symbol()).filter(|&name| name != symbol.name)
}

fn kind(symbol: &Symbol) -> &'static str {
    if symbol.result == Sort::Bool { "predicate" } else { "function" }
}

fn explain(written: &Written, error: DefinitionError) -> Diagnostic {
    let name = written.symbol.name;
    let at = |clause: usize, message: String| Diagnostic::new(written.clauses[clause].clone(), message);
    let head = |patterns: &[Expr]| written.symbol.applied(patterns);
    match error {
        DefinitionError::Duplicate => Diagnostic::new(written.name.clone(), format!("`{name}` is already defined")),
        DefinitionError::IllFormed(clause) => at(clause, format!("a {} cannot call the function of a spec", kind(&written.symbol))),
        DefinitionError::NotAPattern(clause, part) => at(clause, format!("`{part}` cannot stand in these patterns"))
            .with_help("patterns hold constructors, numerals, `n + 1` and variables, each variable once; state an equality after `:=`"),
        DefinitionError::Cover(Gap::Missing(shape)) => {
            Diagnostic::new(written.name.clone(), format!("no clause covers `{}`", head(&shape)))
                .with_help("add one: the clauses must cover every value")
        }
        DefinitionError::Cover(Gap::Overlap(first, second)) => {
            at(second, format!("this clause overlaps `{}`", head(&written.symbol.clauses[first].patterns)))
                .with_help("make one pattern more specific")
        }
        DefinitionError::NotStructural(clause, call) => at(clause, format!("the recursion `{call}` may not terminate"))
            .with_help("in one order of the arguments, every recursive call must leave the first few as they are and pass a proper part of the next; or else give the heading a `decreases`"),
    }
}
