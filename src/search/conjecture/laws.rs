//! Conjectures what a term amounts to, from its values on samples. A law is used on trust, and proved if it helps.

use itertools::Itertools;

use super::habits::habits;
use super::order::{is_permutation, is_simpler};
use super::{Catalog, Fresh, any_element};
use crate::logic::{Expr, Op, Role, Sort, Theory};
use crate::search::samples::{Lab, Operator, Row, Val};

/// What is asked about a pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Question {
    /// A number or a truth, in the words of the logic alone: `Plus[m, n] = m + n`.
    Closed,
    /// A number, where an element lies to one side of a collection or outside it.
    Extremes,
    /// Its multiset.
    Contents,
    /// Who is in it, where no multiset equation says so.
    Members,
    /// A simpler term, in any words of the file: `Reverse[Append[X, Y]] = Append[Reverse[Y], Reverse[X]]`.
    Simpler,
    /// All that is plain to see of an auxiliary without a spec.
    Habits,
}

const MAX_VARIABLES: usize = 5;
const MAX_SYMBOLS: usize = 12;
/// The greatest cost of a term that is looked for.
const MAX_COST: usize = 7;
/// The samples on each side of a condition that is looked for.
const EXAMPLES: usize = 20;

/// A term's head, and those of the arguments at some places, over new and distinct variables.
pub fn abstracted(theory: &Theory, term: Expr, kept: &[usize]) -> Expr {
    let (mut fresh, mut place) = (Fresh::avoiding(theory, [any_element()]), 0);
    term.map_args(|arg| {
        place += 1;
        match arg.offset() {
            _ if !kept.contains(&(place - 1)) => fresh.input(arg.sort()),
            (Some(rest), _) if rest.op() == Op::Sum => Expr::total([fresh.input(Sort::Nat), fresh.input(Sort::Nat)]),
            (Some(_), 1..) | (None, 2..) => fresh.input(Sort::Nat).plus(1),
            _ => arg.map_args(|field| fresh.input(field.sort())),
        }
    })
}

pub fn answer(catalog: &Catalog, question: Question, pattern: Expr) -> Vec<Expr> {
    let theory = catalog.theory();
    if pattern.variables().len() > MAX_VARIABLES || theory.quantifier_depth(pattern) > 1 {
        return Vec::new();
    }
    let law = match (question, pattern.sort()) {
        (Question::Closed, Sort::Nat) => return arithmetic(&mut catalog.lab(), pattern),
        (Question::Closed, Sort::Bool) => condition(&mut catalog.lab(), pattern, relations(&pattern.variables())),
        (Question::Closed, _) => None,
        (Question::Habits, _) => return habits(catalog, pattern),
        (Question::Extremes, _) => return extremes(&mut catalog.lab(), pattern),
        (Question::Contents, _) => contents(&mut catalog.lab(), pattern),
        (Question::Members, _) => {
            let who = members(catalog, pattern);
            return who.into_iter().chain(contents_less_one(&mut catalog.lab(), pattern)).collect();
        }
        (Question::Simpler, Sort::Bool) => {
            let atoms = atoms(catalog, &pattern.variables())
                .into_iter()
                .filter(|&atom| is_simpler(theory, atom, pattern))
                .collect();
            condition(&mut catalog.lab(), pattern, atoms)
        }
        (Question::Simpler, _) => {
            let found = equal_terms(catalog, pattern);
            let simpler = found.iter().filter(|&&other| is_simpler(theory, other, pattern));
            let permuted = found.iter().filter(|&&other| is_permutation(other, pattern));
            let is_true = |law: &Expr| catalog.lab().seems_true(Expr::truth(true), *law);
            match simpler.take(3).map(|&other| pattern.equals(other)).find(is_true) {
                None => return permuted.take(2).map(|&other| pattern.equals(other)).filter(is_true).collect(),
                law => law,
            }
        }
    };
    law.into_iter().collect()
}

/// The functions that a term may be rewritten into: all but those that arithmetic says the same as.
fn functions(catalog: &Catalog) -> Vec<Operator> {
    let theory = catalog.theory();
    let is_arithmetic = |operator: &Operator| {
        let mut fresh = Fresh::avoiding(theory, [any_element()]);
        let pattern = Expr::new(operator.head, operator.parameters.iter().map(|&sort| fresh.input(sort)));
        catalog.laws(Question::Closed, pattern).iter().any(|law| law.triggers.is_empty())
    };
    let own = catalog.stated_symbols().rev().filter(|symbol| symbol.result != Sort::Bool).take(MAX_SYMBOLS);
    own.map(|symbol| Operator::symbol(symbol, 1))
        .filter(|operator| !is_arithmetic(operator))
        .collect_vec()
        .into_iter()
        .rev()
        .collect()
}

/// Other terms over the variables of a pattern that have its values on a few samples, the smallest first.
pub fn equal_terms(catalog: &Catalog, pattern: Expr) -> Vec<Expr> {
    let functions = functions(catalog);
    let own = pattern.variables().into_iter().map(Expr::sort).chain([pattern.sort()]);
    let sorts = functions
        .iter()
        .flat_map(|each| each.parameters.iter().copied().chain([each.result]))
        .chain(own)
        .sorted()
        .dedup()
        .collect_vec();
    let mut operators =
        sorts.iter().flat_map(|sort| sort.constructors()).map(|&each| Operator::constructor(each)).collect_vec();
    if sorts.contains(&Sort::Nat) {
        operators.push(Operator::sum(1));
        operators.extend(sorts.iter().filter(|sort| sort.is_collection()).map(|&sort| Operator::size(sort, 1)));
    }
    operators.extend(functions);
    let found = catalog.lab().equals(pattern, &operators, MAX_COST.min(pattern.weight() + 2));
    found.into_iter().filter(|other| !other.contains(pattern)).collect()
}

/// `M[F[x]]` as a sum of the multisets of the arguments.
fn contents(lab: &mut Lab, pattern: Expr) -> Option<Expr> {
    let holders = pattern.variables().into_iter().filter(|each| each.sort().has_elements()).collect_vec();
    let rows = lab.random(&pattern.variables());
    let shares = holders.iter().map(|_| [1, 0, 2]).multi_cartesian_product();
    let laws = shares.map(|shares| {
        pattern.bag().equals(Expr::union(holders.iter().zip(shares).flat_map(|(&each, n)| vec![each; n])))
    });
    laws.into_iter().find(|&law| {
        rows.iter().all(|row| lab.evaluate(law, row) != Val::FALSE) && lab.seems_true(Expr::truth(true), law)
    })
}

/// That `F[a, X]` has all of `X` but one `a`, where `X` has one to lose.
fn contents_less_one(lab: &mut Lab, pattern: Expr) -> Option<Expr> {
    let (elements, others): (Vec<Expr>, Vec<Expr>) =
        pattern.variables().iter().partition(|each| each.sort() == Sort::Elem);
    let pairs = elements.into_iter().cartesian_product(others).filter(|(_, whole)| whole.sort().is_collection());
    let mut laws = pairs.map(|(lost, whole)| (lost.within(whole), Expr::union([pattern, lost]).equals(whole.bag())));
    laws.find(|&(premise, law)| lab.seems_true(premise, law)).map(|(premise, law)| premise.implies(law))
}

/// When an element is in `F[x]`, or else that it is only if it is in an argument.
fn members(catalog: &Catalog, pattern: Expr) -> Option<Expr> {
    let (x, variables) = (any_element(), pattern.variables());
    let holds = |whole: Expr| x.held_by(whole);
    let atoms = atoms(catalog, &[&variables[..], &[x]].concat());
    let atoms =
        atoms.into_iter().filter(|atom| atom.contains(x) && !atom.subterms().any(|part| part.op() == pattern.op()));
    let lab = &mut catalog.lab();
    let exact = condition(lab, holds(pattern), atoms.collect());
    let sources = variables.iter().copied().filter(|each| each.sort().has_elements()).powerset();
    let mut bounds = sources.map(|sources| holds(pattern).implies(Expr::any(sources.into_iter().map(holds))));
    Some(Expr::forall(x, exact.or_else(|| bounds.find(|&law| lab.seems_true(Expr::truth(true), law)))?))
}

/// The relations of the logic among some terms, and their negations.
fn relations(terms: &[Expr]) -> Vec<Expr> {
    let mut found = Vec::new();
    for (index, &a) in terms.iter().enumerate() {
        for (other, &b) in terms.iter().enumerate().filter(|&(other, _)| other != index) {
            let is_ordered = (a.sort() == Sort::Nat && b.sort() == Sort::Nat)
                || (a.sort().has_elements() && b.sort().has_elements());
            found.extend([a.at_most(b), a.below(b)].into_iter().filter(|_| is_ordered));
            found.extend((a.sort() == b.sort() && index < other).then(|| a.equals(b)));
            found.extend((a.sort() == Sort::Elem && b.sort().is_collection()).then(|| a.within(b)));
        }
        found.extend(tests_against_constants(a));
    }
    found
}

/// That a term is zero, or each constructor without fields.
fn tests_against_constants(term: Expr) -> Vec<Expr> {
    let bare = term
        .sort()
        .constructors()
        .iter()
        .filter(|each| each.fields().is_empty())
        .map(|&each| Expr::construct(each, []));
    bare.chain((term.sort() == Sort::Nat).then(|| Expr::number(0))).map(|value| term.equals(value)).collect()
}

/// The relations among some variables, and what each predicate or function says of them.
fn atoms(catalog: &Catalog, variables: &[Expr]) -> Vec<Expr> {
    let mut found = relations(variables);
    for symbol in catalog.stated_symbols().rev().take(2 * MAX_SYMBOLS) {
        let choices =
            symbol.parameters.iter().map(|&sort| variables.iter().copied().filter(move |each| each.sort() == sort));
        for args in choices.multi_cartesian_product().filter(|args| args.iter().all_unique()).take(12) {
            let applied = symbol.applied(&args);
            found.extend(if symbol.result == Sort::Bool { vec![applied] } else { tests_against_constants(applied) });
        }
    }
    found
}

/// That a formula holds just when some of these atoms, or their negations, all hold; when one of them does; or when two agree.
fn condition(lab: &mut Lab, formula: Expr, atoms: Vec<Expr>) -> Option<Expr> {
    let variables = Expr::new(Op::And, atoms.iter().copied().chain([formula])).variables();
    let literals = atoms.iter().copied().chain(atoms.iter().map(|atom| atom.negated())).collect_vec();
    let mut rows = [formula, formula.negated()].map(|side| lab.models(&variables, side, EXAMPLES)).concat();
    for _ in 0..6 {
        let mut mask =
            |formula: Expr| rows.iter().fold(0_u64, |mask, row| mask << 1 | u64::from(lab.holds(formula, row)));
        let (target, all) = (mask(formula), mask(Expr::truth(true)));
        let masks = literals.iter().map(|&literal| mask(literal)).collect_vec();
        let conjunction = |wanted: u64, flip: u64| {
            let implied = (0..masks.len()).filter(|&at| wanted & !(masks[at] ^ flip) == 0).collect_vec();
            let (mut passing, mut chosen) = (all, Vec::new());
            while passing != wanted {
                let best = implied.iter().copied().min_by_key(|&at| (passing & (masks[at] ^ flip)).count_ones())?;
                passing = Some(passing & (masks[best] ^ flip)).filter(|&fewer| fewer != passing && chosen.len() < 4)?;
                chosen.push(literals[best]);
            }
            Some(chosen)
        };
        let options = [conjunction(target, 0).map(Expr::all), conjunction(all & !target, all).map(Expr::any)];
        let agreement = || {
            let mut pairs = (0..atoms.len()).cartesian_product(0..literals.len());
            let (first, second) = pairs.find(|&(first, second)| all & !(masks[first] ^ masks[second]) == target)?;
            Some(literals[first].equals(literals[second]))
        };
        let law =
            formula.equals(options.into_iter().flatten().min_by_key(|option| option.weight()).or_else(agreement)?);
        let Some(mut row) = lab.counterexample(Expr::truth(true), law, 0) else { return Some(law) };
        row.extend(rows.first()?.iter().filter(|(variable, _)| !law.contains(*variable)));
        rows.push(row);
    }
    None
}

/// A number in terms of the numbers and sizes among its arguments: exactly, by two cases, or within bounds.
fn arithmetic(lab: &mut Lab, target: Expr) -> Vec<Expr> {
    let variables = target.variables();
    let is_measure = target.args().len() == 1 && target.arg(0).role().is_none();
    let feature = |&variable: &Expr| match variable.sort() {
        Sort::Nat => Some(variable),
        sort if is_measure && sort == target.arg(0).sort() => Some(target.map_args(|_| variable)),
        sort => sort.is_collection().then(|| variable.size()),
    };
    let features = variables.iter().filter_map(feature).take(4).collect_vec();
    let number = |lab: &mut Lab, term: Expr, row: &Row| {
        if let Val::Nat(number) = lab.evaluate(term, row) { Some(i64::from(number)) } else { None }
    };
    let rows = lab.random(&variables).into_iter().chain(lab.models(&variables, Expr::truth(true), 8));
    let rows = rows
        .collect_vec()
        .into_iter()
        .filter_map(|row| features.iter().chain([&target]).map(|&term| number(lab, term, &row)).collect());
    let table = Table { features: &features, target, rows: rows.collect() };
    let mut laws = Vec::from_iter(table.exact(&|_| true));
    let zero = (0..features.len()).map(|at| (at, None));
    for (low, high) in (0..features.len()).array_combinations().map(|[low, high]| (low, Some(high))).chain(zero) {
        let is_low = |row: &[i64]| row[low] <= high.map_or(0, |high| row[high]);
        let test = features[low].at_most(high.map_or(Expr::number(0), |high| features[high]));
        if laws.is_empty()
            && let Some((yes, no)) = table.exact(&is_low).zip(table.exact(&|row| !is_low(row)))
        {
            laws.push(Expr::all([test.implies(yes), test.negated().implies(no)]));
        }
    }
    if laws.is_empty() {
        let halving = table.bound(2, Limit::Upper).zip(table.bound(2, Limit::Lower)).filter(|(upper, lower)| {
            upper.variables() == lower.variables() && upper.arg(1).offset().0 == Some(lower.arg(0))
        });
        laws.extend(halving.map(|(upper, lower)| Expr::all([upper, lower])));
    }
    if laws.is_empty() && is_measure {
        laws.extend(table.bound(1, Limit::Upper).into_iter().chain(table.bound(1, Limit::Lower)));
    }
    laws.retain(|&law| !law.has_role(Role::Meta) && lab.seems_true(Expr::truth(true), law));
    laws
}

/// What a count comes to under each of the weakest relations that fix it, and bounds on it.
fn extremes(lab: &mut Lab, target: Expr) -> Vec<Expr> {
    let variables = target.variables().into_iter().sorted_by_key(|each| each.sort() != Sort::Elem).collect_vec();
    let &[element, whole] = &variables[..] else { return Vec::new() };
    if element.sort() != Sort::Elem || !whole.sort().is_collection() {
        return Vec::new();
    }
    let values = [target.equals(Expr::number(0)), target.equals(whole.size())];
    let relations = [
        element.within(whole).negated(),
        element.at_most(whole),
        whole.at_most(element),
        element.below(whole),
        whole.below(element),
    ];
    let mut weakest = |value: Expr| {
        relations.into_iter().find(|&relation| lab.seems_true(relation, value)).map(|relation| relation.implies(value))
    };
    let mut laws = values.into_iter().filter_map(&mut weakest).collect_vec();
    let bounds = [target.at_most(whole.size()), element.within(whole).implies(Expr::number(0).below(target))];
    laws.extend(bounds.into_iter().filter(|&bound| lab.seems_true(Expr::truth(true), bound)));
    laws
}

#[derive(Clone, Copy, PartialEq)]
enum Limit {
    Upper,
    Lower,
}

/// The values of some features on samples, with that of the target last in each row.
struct Table<'a> {
    features: &'a [Expr],
    target: Expr,
    rows: Vec<Vec<i64>>,
}

impl Table<'_> {
    fn excess(row: &[i64], times: i64, shares: &[i64]) -> i64 {
        times * row[shares.len()] - shares.iter().zip(row).map(|(share, value)| share * value).sum::<i64>()
    }

    fn side(&self, shares: &[i64], sign: i64, numeral: i64) -> Expr {
        let parts = self
            .features
            .iter()
            .zip(shares)
            .flat_map(|(&feature, share)| vec![feature; (sign * share).max(0) as usize]);
        Expr::total(parts).plus((sign * numeral).max(0) as u32)
    }

    /// A linear equation that holds in the rows that are kept.
    fn exact(&self, keep: &dyn Fn(&[i64]) -> bool) -> Option<Expr> {
        let rows = self.rows.iter().filter(|row| keep(row)).collect_vec();
        let shares = self.features.iter().map(|_| [0, 1, -1, 2]).multi_cartesian_product();
        shares.sorted_by_key(|shares| shares.iter().map(|share: &i64| share.abs()).sum::<i64>()).find_map(|shares| {
            let numeral =
                rows.iter().map(|row| Self::excess(row, 1, &shares)).all_equal_value().ok().filter(|n| n.abs() <= 4)?;
            Some(Expr::total([self.target, self.side(&shares, -1, numeral)]).equals(self.side(&shares, 1, numeral)))
        })
    }

    /// A sum of features, give or take one, that a multiple of the target never exceeds, or always reaches.
    fn bound(&self, times: i64, limit: Limit) -> Option<Expr> {
        let multiple = Expr::total(vec![self.target; times as usize]);
        let shares =
            self.features.iter().map(|_| [0, 1]).multi_cartesian_product().filter(|shares| shares.contains(&1));
        let sign = if limit == Limit::Upper { 1 } else { -1 };
        shares.sorted_by_key(|shares| sign * shares.iter().sum::<i64>()).find_map(|shares| {
            let slack = self
                .rows
                .iter()
                .map(|row| sign * Self::excess(row, times, &shares))
                .max()
                .filter(|&most| most <= 1)?
                .max(0);
            let sum = self.side(&shares, 1, 0);
            Some(if limit == Limit::Upper {
                multiple.at_most(sum.plus(slack as u32))
            } else {
                sum.at_most(multiple.plus(slack as u32))
            })
        })
    }
}
