//! Finds a small term, or a small condition, that has given values in all the calls that were seen.

use itertools::Itertools;

use super::Survey;
use crate::logic::{Expr, Sort};
use crate::search::conjecture::any_element;
use crate::search::samples::{Bank, Operator, Row, Val};

/// A set of rows, one bit each.
type Rows = u128;

/// The rows that terms are told apart by, the greatest cost of a term, and the terms of one cost for each head.
const ROWS: usize = 48;
const MAX_COST: usize = 6;
const BREADTH: usize = 100;
/// How many terms that fit those rows are tried on the others.
const MAX_FITS: usize = 6;
const MAX_LITERALS: usize = 4;

fn mask(bits: impl Iterator<Item = bool>) -> Rows {
    bits.take(Rows::BITS as usize).enumerate().fold(0, |mask, (place, bit)| mask | Rows::from(bit) << place)
}

/// About `count` of some things, from all over.
pub fn spread<T: Clone>(all: &[T], count: usize) -> Vec<T> {
    all.iter().step_by(all.len().div_ceil(count).max(1)).cloned().collect()
}

impl Survey<'_> {
    /// That a term about the outputs equals one about the inputs.
    pub fn equation(&mut self, target: Expr) -> Option<Expr> {
        let given = self.words.with_fields(self.inputs);
        let flags = given.iter().copied().filter(|term| term.sort() == Sort::Bool).collect_vec();
        let tests = if self.tests == 0 { flags } else { self.atoms(&given) };
        let (mut bank, grown) = self.bank.take().unwrap_or_else(|| (self.leaves(&given, target.sort()), 1));
        let (operators, mut reached) = (self.operators(&given, target.sort()), grown);
        let wanted = bank.rows.iter().map(|row| self.lab.evaluate(target, row)).collect_vec();
        let all = mask(wanted.iter().map(|value| value.is_known()));
        let tests = tests
            .into_iter()
            .map(|test| (test, mask(bank.rows.iter().map(|row| self.lab.holds(test, row)))))
            .collect_vec();
        let mut found = None;
        // A larger term is likelier to be meant than a further test, but not by much.
        for (cost, depth) in [(3, 0), (MAX_COST, 0)].into_iter().chain((1..=self.tests.max(1)).map(|depth| (4, depth)))
        {
            (reached + 1..=cost).for_each(|cost| bank.grow(self.lab, &operators, cost, BREADTH, &|_, _, _, _| true));
            reached = reached.max(cost);
            let own = (0..bank.terms.len())
                .filter(|&term| bank.terms[term].sort == target.sort() && bank.terms[term].cost <= cost);
            let fits = own
                .map(|term| (term, mask(bank.terms[term].values.iter().zip(&wanted).map(|(own, value)| own == value))));
            let fits = fits.filter(|&(_, rows)| rows != 0).collect_vec();
            let whole =
                fits.iter().filter(|&&(_, rows)| all & !rows == 0).take(MAX_FITS).map(|&(term, _)| bank.expr(term));
            let terms = whole.chain((depth > 0).then(|| by_cases(&bank, &fits, &tests, all, depth)).flatten());
            found = terms.map(|term| target.equals(term)).find(|&equation| self.always(equation));
            if found.is_some() {
                break;
            }
        }
        self.bank = Some((bank, reached));
        let by_atoms = || {
            let (yes, no): (Vec<Row>, Vec<Row>) =
                self.rows.iter().cloned().partition(|row| self.lab.holds(target, row));
            let atoms = self.atoms(&given);
            Some(target.equals(self.separating(&atoms, &yes, &no)?)).filter(|&equation| self.always(equation))
        };
        found.or_else(|| (target.sort() == Sort::Bool).then(by_atoms)?)
    }

    fn leaves(&mut self, given: &[Expr], result: Sort) -> Bank {
        let mut bank = Bank::new(spread(&self.rows, ROWS));
        let constants = [Expr::number(0), Expr::number(1), Expr::truth(true), Expr::truth(false)];
        let bare =
            self.sorts(given, result).into_iter().flat_map(Sort::constructors).filter(|each| each.fields().is_empty());
        let bare = bare.map(|&each| Expr::construct(each, [])).collect_vec();
        constants.iter().chain(given).chain(&bare).for_each(|&leaf| bank.give(self.lab, leaf, 1));
        bank
    }

    fn sorts(&self, given: &[Expr], result: Sort) -> Vec<Sort> {
        let spoken =
            self.words.symbols.iter().flat_map(|symbol| symbol.parameters.iter().copied().chain([symbol.result]));
        given.iter().map(|term| term.sort()).chain(spoken).chain([result]).unique().collect()
    }

    fn operators(&self, given: &[Expr], result: Sort) -> Vec<Operator> {
        let sorts = self.sorts(given, result);
        let constructors = sorts.iter().flat_map(|sort| sort.constructors()).filter(|each| !each.fields().is_empty());
        let sizes = sorts.iter().filter(|sort| sort.is_collection()).map(|&sort| Operator::size(sort, 1));
        let folds = self.words.further.iter().filter(|each| each.result != Sort::Bool && each.clauses.len() > 1);
        let symbols = self.words.symbols.iter().chain(folds).map(|symbol| Operator::symbol(symbol, 1));
        symbols
            .chain(constructors.map(|&each| Operator::constructor(each)))
            .chain(sizes)
            .chain([Operator::sum(0)])
            .collect()
    }

    /// What can be asked about some terms, the cheapest to compute first.
    pub fn atoms(&self, terms: &[Expr]) -> Vec<Expr> {
        let mut found = terms.iter().copied().filter(|term| term.sort() == Sort::Bool).collect_vec();
        let numbers =
            terms.iter().flat_map(|&term| self.words.measures(term)).sorted_by_key(|each| each.weight()).collect_vec();
        let holders = terms.iter().copied().filter(|term| term.sort().has_elements());
        let pairs = holders.array_combinations().chain(numbers.iter().copied().array_combinations());
        for [a, b] in pairs.sorted_by_key(|pair| {
            pair.iter().map(|side| side.weight() + 2 * usize::from(side.sort().is_data())).sum::<usize>()
        }) {
            found.extend([a.at_most(b), a.below(b)]);
            found.extend([b.at_most(a), b.below(a)].into_iter().filter(|_| a.sort().is_data() || b.sort().is_data()));
            found.extend((a.sort() == b.sort()).then(|| a.equals(b)));
            found.extend(
                [(a, b), (b, a)]
                    .into_iter()
                    .filter(|_| a.sort() == Sort::Nat)
                    .map(|(low, high)| low.at_most(high.plus(1))),
            );
            found.extend(
                [(a, b), (b, a)]
                    .into_iter()
                    .filter(|(x, whole)| x.sort() == Sort::Elem && whole.sort().is_data())
                    .map(|(x, whole)| x.within(whole)),
            );
        }
        let collections =
            terms.iter().copied().filter(|term| term.sort().is_collection() && self.words.vocabulary.equality);
        let x = any_element();
        found.extend(
            collections.permutations(2).map(|pair| Expr::forall(x, x.within(pair[0]).implies(x.within(pair[1])))),
        );
        // A counter may make up for what one measure lacks of another.
        let (counters, measures): (Vec<Expr>, Vec<Expr>) = numbers.iter().partition(|each| each.role().is_some());
        for (&counter, pair) in counters.iter().cartesian_product(measures.iter().copied().permutations(2)) {
            let sum = Expr::total([pair[0], counter]);
            found.extend([sum.equals(pair[1]), sum.at_most(pair[1])]);
        }
        for (&term, &point) in terms.iter().cartesian_product(terms).filter(|(_, point)| point.sort() == Sort::Elem) {
            found.extend(self.words.at_point(term, point).into_iter().filter(|view| view.sort() == Sort::Bool));
        }
        for &term in terms {
            let bare =
                term.sort().constructors().iter().filter(|each| each.fields().is_empty() && term.sort().is_data());
            found.extend(bare.map(|&each| term.equals(Expr::construct(each, []))));
            found.extend((term.sort() == Sort::Nat).then(|| term.equals(Expr::number(0))));
            let predicates =
                self.words.symbols.iter().filter(|each| each.result == Sort::Bool && each.parameters == [term.sort()]);
            found.extend(predicates.map(|predicate| predicate.applied(&[term])));
        }
        found
    }

    /// A conjunction or a disjunction of a few atoms and their negations, true on the rows `yes` and false on `no`.
    pub fn separating(&mut self, atoms: &[Expr], yes: &[Row], no: &[Row]) -> Option<Expr> {
        let [yes, no] = [yes, no].map(|rows| spread(rows, Rows::BITS as usize));
        let literals = atoms.iter().flat_map(|&atom| [atom, atom.opposite()]);
        let mut holding =
            |literal: Expr| [&yes, &no].map(|rows| mask(rows.iter().map(|row| self.lab.holds(literal, row))));
        let literals = literals.map(|literal| (literal, holding(literal))).collect_vec();
        let all = [&yes, &no].map(|rows| mask(rows.iter().map(|_| true)));
        // The literals that all of one side meet, until none of the other side meets them all.
        let conjunction = |kept: usize, all: [Rows; 2]| {
            let (mut passing, mut chosen) = (all[1 - kept], Vec::new());
            while passing != 0 {
                let fitting = literals.iter().filter(|(_, holds)| holds[kept] & all[kept] == all[kept]);
                let (literal, holds) = fitting.min_by_key(|(_, holds)| (passing & holds[1 - kept]).count_ones())?;
                passing =
                    Some(passing & holds[1 - kept]).filter(|&fewer| fewer != passing && chosen.len() < MAX_LITERALS)?;
                chosen.push(*literal);
            }
            Some(chosen)
        };
        let denied = conjunction(1, all).map(|literals| Expr::any(literals.into_iter().map(Expr::opposite)));
        // One literal may be enough for some rows, as membership in an accumulator is.
        let beside = |&(literal, [some, _]): &(Expr, [Rows; 2])| {
            Some(Expr::any([Expr::all(conjunction(0, [all[0] & !some, all[1]])?), literal]))
        };
        let mixed = || literals.iter().filter(|(_, holds)| holds[0] != 0 && holds[1] == 0).find_map(beside);
        conjunction(0, all)
            .map(Expr::all)
            .into_iter()
            .chain(denied)
            .min_by_key(|formula| formula.weight())
            .or_else(mixed)
    }

    /// That an element is in a result just if it stands in some relations to the `holders` of elements.
    pub(super) fn membership(&mut self, output: Expr, holders: &[Expr]) -> Option<Expr> {
        let x = any_element();
        let points = (1..12).map(Val::Elem).cartesian_product(spread(&self.rows, ROWS));
        let rows = points.map(|(point, row)| [row, vec![(x, point)]].concat());
        let (yes, no): (Vec<Row>, Vec<Row>) = rows.partition(|row| self.lab.holds(x.within(output), row));
        let ordered =
            holders.iter().filter(|each| each.sort() == Sort::Elem).flat_map(|&other| [x.below(other), other.below(x)]);
        let atoms = holders.iter().map(|&holder| x.held_by(holder)).chain(ordered).collect_vec();
        let who = self.separating(&atoms, &yes, &no)?;
        Some(Expr::forall(x, x.within(output).equals(who))).filter(|&law| self.always(law))
    }
}

/// A term that fits all of `rows`, made of at most `depth` tests on each path and of terms that each fit some.
fn by_cases(bank: &Bank, fits: &[(usize, Rows)], tests: &[(Expr, Rows)], rows: Rows, depth: usize) -> Option<Expr> {
    let whole = fits.iter().find(|&&(_, own)| rows & !own == 0).map(|&(term, _)| bank.expr(term));
    let split = |&(test, holds): &(Expr, Rows)| {
        let side =
            |some: Rows| by_cases(bank, fits, tests, Some(some).filter(|&some| some != 0 && some != rows)?, depth - 1);
        Some(Expr::conditional(test, side(rows & holds)?, side(rows & !holds)?))
    };
    whole.or_else(|| tests.iter().filter(|_| depth > 0).take(12).find_map(split))
}
