//! Lists what holds of the arguments and results of a function in all the calls of it that were seen.

use itertools::Itertools;

use super::Words;
use super::numbers::{are_alike, before, level_with, ties};
use super::words::{is_ordering, is_part_of, is_test};
use crate::logic::{Expr, Op, Sort, Symbol};
use crate::search::samples::{Bank, Lab, Row, Val};

/// The most ways to apply one predicate, or one part of the statement.
const MAX_TUPLES: usize = 24;
/// A claim under a condition needs so many calls that meet it, or a third of all.
const SUPPORT: usize = 4;
const MAX_IMPLICATIONS: usize = 12;

pub struct Survey<'a> {
    pub lab: &'a mut Lab,
    pub words: &'a Words<'a>,
    pub inputs: &'a [Expr],
    /// Each has a value for every input, and for every output that is asked about.
    pub rows: Vec<Row>,
    /// How many tests an equation for a result may make.
    pub tests: usize,
    /// Whether a recursive call may have to know how large a result is.
    pub minds_sizes: bool,
    pub(super) bank: Option<(Bank, usize)>,
}

/// The ways to give each sort a different one of some terms.
fn tuples(sorts: impl Iterator<Item = Sort>, terms: &[Expr]) -> impl Iterator<Item = Vec<Expr>> {
    let choices = sorts.map(|sort| terms.iter().copied().filter(|term| term.sort() == sort).collect_vec());
    choices
        .multi_cartesian_product()
        .take(MAX_TUPLES * MAX_TUPLES)
        .filter(|args| args.iter().all_unique())
        .take(MAX_TUPLES)
}

impl<'a> Survey<'a> {
    pub fn new(lab: &'a mut Lab, words: &'a Words<'a>, inputs: &'a [Expr], rows: Vec<Row>) -> Self {
        Self { lab, words, inputs, rows, tests: 0, minds_sizes: false, bank: None }
    }

    /// Whether no row breaks it, and not all leave it undefined.
    pub fn always(&mut self, formula: Expr) -> bool {
        let mut is_met = false;
        self.rows.iter().all(|row| {
            let verdict = self.lab.evaluate(formula, row);
            is_met |= verdict == Val::TRUE;
            verdict != Val::FALSE
        }) && is_met
    }

    pub(super) fn first_true(&mut self, formulas: impl IntoIterator<Item = Expr>) -> Option<Expr> {
        formulas.into_iter().find(|&formula| self.always(formula))
    }

    /// What holds of the inputs. Those that are the likeliest to be meant come first.
    pub fn premises(&mut self) -> Vec<Expr> {
        let terms = self.words.with_fields(self.inputs);
        let mut found = [self.predicates(&terms, &[], &mut Vec::new()), self.relations(&terms, &[])].concat();
        found.extend(
            terms
                .iter()
                .flat_map(|&term| self.words.tests(term, true))
                .flat_map(|test| [test, test.negated()])
                .filter(|&each| self.always(each))
                .collect_vec(),
        );
        found.extend(self.restated(self.words.statement.requires, &[]));
        let measures = terms.iter().flat_map(|&term| self.words.measures(term)).collect_vec();
        for [low, high] in measures.iter().copied().array_combinations().filter(|&[a, b]| are_alike(a, b)) {
            found.extend(self.bounds(low, high, 2));
        }
        let numbers = terms.iter().filter(|term| term.sort() == Sort::Nat).map(|&number| Expr::number(0).below(number));
        found.extend(numbers.filter(|&positive| self.always(positive)).collect_vec());
        found.into_iter().unique().collect()
    }

    /// What holds of the outputs. Those that say the most come first.
    pub fn conclusions(&mut self, outputs: &[Expr]) -> Vec<Expr> {
        let (words, given) = (self.words, self.words.with_fields(self.inputs));
        let (own, fields) =
            (words.with_fields(outputs), outputs.iter().flat_map(|&each| words.fields(each)).collect_vec());
        let is_spelt = |term: &Expr| !term.sort().is_data() || words.equated.contains(&term.sort());
        if let Some(verdict) = self.verdict(outputs) {
            return vec![verdict];
        }
        let restated = [self.restated(words.statement.ensures, &own), self.optional(outputs)].concat();
        let as_stated = |field: Expr| {
            restated.iter().copied().find(|each| matches!(each.op(), Op::Eq | Op::Iff) && each.args().contains(&field))
        };
        let mut found = fields
            .iter()
            .copied()
            .filter(is_spelt)
            .filter_map(|field| as_stated(field).or_else(|| self.equation(field)))
            .collect_vec();
        let is_settled = found.len() == fields.len();
        if is_settled && (!words.has_multisets || fields.iter().all(|field| !field.sort().is_collection())) {
            return found;
        }
        let balance = self.balance(&fields);
        found.extend(balance);
        found.extend(restated);
        let numbers = self.numbers(&fields, &given);
        let ties = if fields.iter().any(|field| field.sort() == Sort::Bool) { ties(&numbers) } else { Vec::new() };
        found.extend(numbers);
        let finished = own.iter().flat_map(|&term| {
            words
                .finishers
                .iter()
                .filter(move |each| each.parameters == [term.sort()])
                .map(move |each| each.applied(&[term]))
        });
        let (mut finished, mut varying) = (finished.collect_vec(), Vec::new());
        found.extend(self.predicates(&own, &[given.clone(), rebuilt(self.inputs, outputs)].concat(), &mut varying));
        // What the statement says with a numeral is better said with the input that stands for it.
        let general = found
            .iter()
            .filter(|each| each.op().symbol().is_some() && each.args().iter().all(|arg| !arg.variables().is_empty()))
            .map(|each| each.op())
            .collect_vec();
        found.retain(|each| !general.contains(&each.op()) || each.args().iter().all(|arg| !arg.variables().is_empty()));
        // A result that is right already needs no finishing.
        finished.retain(|term| term.sort() != term.arg(0).sort() || !varying.is_empty());
        found.extend([self.predicates(&finished, &[], &mut Vec::new()), self.relations(&own, &given)].concat());
        for &field in fields.iter().filter(|field| balance.is_none() && field.sort().has_elements()) {
            found.extend(self.members(field));
        }
        found.extend(self.pointwise(&fields));
        let mut flags = own
            .iter()
            .chain(&given)
            .flat_map(|&term| words.tests(term, self.minds_sizes && given.contains(&term)))
            .chain(ties)
            .collect_vec();
        found.extend(
            flags
                .iter()
                .flat_map(|&flag| [flag, flag.negated()])
                .filter(|&each| outputs.iter().any(|&output| each.contains(output)) && self.always(each))
                .collect_vec(),
        );
        for &term in own
            .iter()
            .chain(finished.iter().filter(|term| term.sort() != term.arg(0).sort()))
            .filter(|term| term.sort().is_data())
        {
            let size = ((balance.is_none() || fields.len() > 1) && term.sort().is_collection() && own.contains(&term))
                .then(|| term.size());
            let extent = (term.sort().is_recursive() && !term.sort().is_measured_by_size()).then(|| term.extent());
            for view in words.views(term).filter(is_spelt).chain(size.filter(|_| words.has_sizes)).collect_vec() {
                let is_counted = view.sort() == Sort::Nat && given.iter().any(|each| each.sort() == Sort::Nat);
                let equation = self.equation(view).or_else(|| is_counted.then(|| self.difference(view))?);
                let changes = if equation.is_none() && view.sort() == Sort::Nat {
                    self.changes(view, &given)
                } else {
                    Vec::new()
                };
                if let [_, _] = changes[..] {
                    flags.extend(before(view, &given).map(|old| view.equals(old)));
                    flags.extend(
                        [term]
                            .into_iter()
                            .chain(before(view, &given).map(|old| old.arg(0)))
                            .flat_map(|each| level_with(words, each, view)),
                    );
                }
                found.extend(equation.into_iter().chain(changes));
            }
            // For a recursive call on the result.
            for measure in size.into_iter().chain(extent).filter(|_| self.minds_sizes).collect_vec() {
                found.extend(self.changes(measure, &given).into_iter().filter(|bound| bound.arg(0).contains(measure)));
                varying.extend(before(measure, &given).map(|old| measure.below(old)));
            }
        }
        found.extend(self.implications(&flags.into_iter().unique().collect_vec(), &varying, outputs));
        for [first, second] in fields.iter().copied().filter(|field| field.sort().is_collection()).array_combinations()
        {
            let joins = words.symbols.iter().filter(|each| {
                each.parameters == [first.sort(), second.sort()] && words.equated.contains(&each.result)
            });
            let joined = joins.flat_map(|join| [join.applied(&[first, second]), join.applied(&[second, first])]);
            found.extend(
                joined
                    .filter(|each| {
                        words.statement.inputs.iter().any(|input| input.sort() == each.sort())
                            && first.sort() == second.sort()
                    })
                    .find_map(|each| self.equation(each)),
            );
            found.extend(
                Some(self.bounds(first.size(), second.size(), 1)).filter(|both| both.len() == 2).into_iter().flatten(),
            );
        }
        found.into_iter().unique().collect()
    }

    /// An equation, with one test, for a lone result that is one of several cases, as an optional height is.
    fn verdict(&mut self, outputs: &[Expr]) -> Option<Expr> {
        let has_cases = |sort: Sort| sort.is_data() && !sort.is_recursive() && sort.constructors().len() > 1;
        let output = outputs.iter().copied().exactly_one().ok().filter(|only| has_cases(only.sort()))?;
        let mut testing = Survey::new(self.lab, self.words, self.inputs, self.rows.clone());
        testing.tests = 1;
        (!output.sort().has_elements()).then(|| testing.equation(output))?
    }

    /// For a lone result that may be missing: just when it is, and who is in it otherwise.
    fn optional(&mut self, outputs: &[Expr]) -> Vec<Expr> {
        let &[output] = outputs else { return Vec::new() };
        let sort = output.sort();
        let bare = sort.constructors().iter().filter(|each| each.fields().is_empty()).exactly_one().ok();
        let Some(&bare) = bare.filter(|_| !sort.is_recursive() && sort.has_elements()) else { return Vec::new() };
        let is_missing = output.equals(Expr::construct(bare, []));
        let rows = self.rows.iter().filter(|row| !self.lab.holds(is_missing, row)).cloned().collect();
        let mut present = Survey::new(self.lab, self.words, self.inputs, rows);
        let contents = present.balance(outputs).or_else(|| present.members(output));
        self.equation(is_missing).into_iter().chain(contents.map(|claim| is_missing.negated().implies(claim))).collect()
    }

    /// The predicates that hold of some of `own`, with any `others`. The statement's invariants that do not go to `varying`.
    fn predicates(&mut self, own: &[Expr], others: &[Expr], varying: &mut Vec<Expr>) -> Vec<Expr> {
        let (words, all, mut found) = (self.words, [own, others].concat(), Vec::new());
        let is_predicate =
            |symbol: &&&Symbol| symbol.result == Sort::Bool && (symbol.parameters.len() > 1 || !is_test(symbol));
        let is_recursive = |symbol: &Symbol| symbol.recursive_calls().next().is_some();
        let mut held: Vec<(&Symbol, Vec<Expr>)> = Vec::new();
        for (&symbol, is_stated) in words
            .symbols
            .iter()
            .filter(is_predicate)
            .zip(std::iter::repeat(true))
            .chain(words.further.iter().filter(is_predicate).zip(std::iter::repeat(false)))
        {
            for args in
                tuples(symbol.parameters.iter().copied(), &all).filter(|args| args.iter().any(|arg| own.contains(arg)))
            {
                let atom = symbol.applied(&args);
                // One order is enough, and so is a whole for its parts.
                let is_order = is_ordering(symbol) && is_recursive(symbol);
                let covers = |whole: &Symbol| {
                    is_part_of(symbol, whole)
                        || (is_order
                            && is_ordering(whole)
                            && (is_recursive(whole) || symbol.parameters[0].is_branching()))
                };
                if held.iter().any(|(whole, theirs)| !is_stated && *theirs == args && covers(whole)) {
                    continue;
                }
                if self.always(atom) {
                    found.push(atom);
                    held.push((symbol, args));
                } else if is_stated && is_recursive(symbol) {
                    varying.push(atom);
                }
            }
        }
        found
    }

    /// That one of the `flags`, or its negation, implies another or one of the `claims`. Each speaks of an output.
    fn implications(&mut self, flags: &[Expr], claims: &[Expr], outputs: &[Expr]) -> Vec<Expr> {
        let support = (self.rows.len() / 3).clamp(1, SUPPORT);
        let mut varying = |formula: Expr| {
            let holds = self.rows.iter().map(|row| self.lab.holds(formula, row)).collect_vec();
            (support..self.rows.len()).contains(&holds.iter().filter(|&&each| each).count()).then_some((formula, holds))
        };
        let literals = flags.iter().flat_map(|&flag| [flag, flag.negated()]).filter_map(&mut varying).collect_vec();
        let claims = claims.iter().filter_map(|&claim| varying(claim)).collect_vec();
        let is_about_output = |formula: Expr| outputs.iter().any(|&output| formula.contains(output));
        let pairs = literals.iter().cartesian_product(claims.iter().chain(&literals));
        let pairs =
            pairs.filter(|((premise, _), (conclusion, _))| premise != conclusion && is_about_output(*conclusion));
        // A claim and its contrapositive say the same.
        let pairs = pairs.unique_by(|((premise, _), (conclusion, _))| {
            (*premise, *conclusion).min((conclusion.negated(), premise.negated()))
        });
        let pairs = pairs.filter(|((_, premise), (_, conclusion))| {
            premise.iter().zip(conclusion).all(|(&first, &second)| !first || second)
        });
        pairs.map(|((premise, _), (conclusion, _))| premise.implies(*conclusion)).take(MAX_IMPLICATIONS).collect()
    }

    /// The parts of what the statement says that hold of the inputs, and of one of `outputs` for its own.
    fn restated(&mut self, formula: Expr, outputs: &[Expr]) -> Vec<Expr> {
        let (statement, mut given) = (self.words.statement, self.words.with_fields(self.inputs));
        given.extend(self.words.reassembled(self.inputs).into_iter().filter(|_| !outputs.is_empty()));
        let mut found = Vec::new();
        for part in formula.conjuncts().into_iter().filter(|part| !part.has_call()) {
            let (made, taken): (Vec<Expr>, Vec<Expr>) =
                part.variables().iter().partition(|each| statement.outputs.contains(each));
            let ways =
                |variables: &[Expr], terms| tuples(variables.iter().map(|each| each.sort()), terms).collect_vec();
            for (results, args) in ways(&made, outputs).into_iter().cartesian_product(ways(&taken, &given)) {
                let pairs = made.iter().chain(&taken).copied().zip(results.into_iter().chain(args)).collect_vec();
                found.extend(
                    Some(part.substitute(&pairs))
                        .filter(|&each| made.is_empty() == outputs.is_empty() && self.always(each)),
                );
            }
        }
        found
    }
}

/// The node that the inputs would make as they are, which a result is often some mended form of.
fn rebuilt(inputs: &[Expr], outputs: &[Expr]) -> Vec<Expr> {
    let fitting = outputs.iter().flat_map(|output| output.sort().constructors());
    let fitting = fitting.filter(|each| each.fields().iter().copied().eq(inputs.iter().map(|input| input.sort())));
    fitting.map(|&each| Expr::construct(each, inputs.iter().copied())).take(1).collect()
}
