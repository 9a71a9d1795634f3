//! Lists what holds of the arguments and results of a function in all the calls of it that were seen.

use itertools::Itertools;

use super::Words;
use super::words::{is_ordering, is_part_of, is_test};
use crate::logic::{Expr, Op, Sort, Symbol};
use crate::search::conjecture::any_element;
use crate::search::samples::{Bank, Lab, Row, Val};

/// The most ways to apply one predicate, or one part of the statement.
const MAX_TUPLES: usize = 24;
/// A claim under a condition needs so many calls that meet it.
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

    fn first_true(&mut self, formulas: impl IntoIterator<Item = Expr>) -> Option<Expr> {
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
        let restated = self.restated(words.statement.ensures, &own);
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
        found.extend(self.numbers(&fields, &given));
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
            let size = (balance.is_none() && term.sort().is_collection() && own.contains(&term)).then(|| term.size());
            let extent = (term.sort().is_recursive() && !term.sort().is_measured_by_size()).then(|| term.extent());
            for view in words.views(term).filter(is_spelt).chain(size.filter(|_| words.has_sizes)).collect_vec() {
                let equation = self.equation(view);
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
                let covers = |whole: &Symbol| is_part_of(symbol, whole) || (is_ordering(symbol) && is_ordering(whole));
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
        let mut varying = |formula: Expr| {
            let holds = self.rows.iter().map(|row| self.lab.holds(formula, row)).collect_vec();
            (SUPPORT..self.rows.len()).contains(&holds.iter().filter(|&&each| each).count()).then_some((formula, holds))
        };
        let literals = flags.iter().flat_map(|&flag| [flag, flag.negated()]).filter_map(&mut varying).collect_vec();
        let claims = claims.iter().filter_map(|&claim| varying(claim)).collect_vec();
        let is_about_output = |formula: Expr| outputs.iter().any(|&output| formula.contains(output));
        let pairs = literals.iter().cartesian_product(claims.iter().chain(&literals));
        let pairs =
            pairs.filter(|((premise, _), (conclusion, _))| premise != conclusion && is_about_output(*conclusion));
        let pairs = pairs.filter(|((_, premise), (_, conclusion))| {
            premise.iter().zip(conclusion).all(|(&first, &second)| !first || second)
        });
        pairs.map(|((premise, _), (conclusion, _))| premise.implies(*conclusion)).take(MAX_IMPLICATIONS).collect()
    }

    /// What the results come to at any one element, as `forall x (Count[x, V] = Count[x, X] + Count[x, Y])`.
    fn pointwise(&mut self, outputs: &[Expr]) -> Vec<Expr> {
        let x = any_element();
        let views = outputs.iter().flat_map(|&output| self.words.at_point(output, x)).collect_vec();
        let sums = views.iter().filter(|view| view.sort() == Sort::Nat).into_group_map_by(|view| view.op());
        let sums = sums
            .into_values()
            .filter(|alike| alike.len() > 1)
            .map(|alike| Expr::total(alike.into_iter().copied()))
            .sorted();
        let inputs = [self.inputs, &[x]].concat();
        // The elements of samples are the even points.
        let rows = self
            .rows
            .iter()
            .zip([2, 4, 6, 3, 8, 4, 2, 5, 6, 10, 1].into_iter().cycle())
            .map(|(row, point)| [&row[..], &[(x, Val::Elem(point))]].concat());
        let (rows, words) = (if views.is_empty() { Vec::new() } else { rows.collect() }, self.words);
        let mut wider = Survey::new(self.lab, words, &inputs, rows);
        let laws = sums.chain(views).filter_map(|view| wider.equation(view)).collect_vec();
        laws.into_iter().map(|law| Expr::forall(x, law)).filter(|&law| self.always(law)).collect()
    }

    /// Shapes, orders and memberships, each of one of `own`.
    fn relations(&mut self, own: &[Expr], others: &[Expr]) -> Vec<Expr> {
        let (vocabulary, mut choices) = (&self.words.vocabulary, Vec::new());
        let is_plain = |term: &&Expr| self.words.fields(**term).len() == 1;
        for &term in own.iter().filter(|term| term.sort().is_data()) {
            let bare = term.sort().constructors().iter().filter(|each| each.fields().is_empty());
            choices.extend(bare.map(|&each| vec![term.equals(Expr::construct(each, [])).negated()]));
        }
        let holders = own.iter().chain(others).filter(is_plain).copied().filter(|term| term.sort().has_elements());
        for pair in holders.permutations(2).filter(|pair| pair.iter().any(|term| own.contains(term))) {
            let (low, high) = (pair[0], pair[1]);
            let strict = (vocabulary.strict || vocabulary.equality).then(|| low.below(high));
            choices.extend(vocabulary.order.then(|| strict.into_iter().chain([low.at_most(high)]).collect()));
            if low.sort() == Sort::Elem && vocabulary.equality {
                choices.push(vec![low.held_by(high), low.held_by(high).negated()]);
            }
        }
        choices.into_iter().filter_map(|formulas| self.first_true(formulas)).collect()
    }

    /// The parts of what the statement says that hold of the inputs, and of one of `outputs` for its own.
    fn restated(&mut self, formula: Expr, outputs: &[Expr]) -> Vec<Expr> {
        let (statement, given) = (self.words.statement, self.words.with_fields(self.inputs));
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

    /// How the numbers among the outputs compare with each other, and with the measures of the inputs.
    fn numbers(&mut self, outputs: &[Expr], given: &[Expr]) -> Vec<Expr> {
        let numbers = outputs.iter().copied().filter(|each| each.sort() == Sort::Nat).collect_vec();
        let open = numbers.into_iter().filter(|&each| self.equation(each).is_none()).collect_vec();
        let mut found = Vec::new();
        for [first, second] in open.iter().copied().array_combinations() {
            found.extend(self.equation(Expr::total([first, second])).into_iter().chain(self.bounds(first, second, 1)));
        }
        let measures = given.iter().flat_map(|&term| self.words.measures(term)).collect_vec();
        for (&number, whole) in open.iter().cartesian_product(measures) {
            let halving = self.bounds(Expr::total([number, number]), whole, 1);
            found.extend(if halving.len() == 2 {
                halving
            } else {
                Vec::from_iter(self.first_true([number.below(whole), number.at_most(whole)]))
            });
        }
        found
    }

    /// That the outputs hold just the elements of some inputs, perhaps less one.
    fn balance(&mut self, outputs: &[Expr]) -> Option<Expr> {
        let holds_any = |term: &Expr| term.sort().has_elements();
        let given =
            self.inputs.iter().flat_map(|&input| self.words.fields(input)).filter(holds_any).take(6).collect_vec();
        let (made, all) = (
            outputs.iter().copied().filter(|each| each.sort().is_collection()),
            outputs.iter().copied().filter(holds_any),
        );
        // As the least element, where a function gives the rest.
        let picked = given
            .iter()
            .flat_map(|&each| self.words.views(each).chain([each]))
            .filter(|each| each.sort() == Sort::Elem);
        let lost = [None].into_iter().chain(picked.map(Some)).collect_vec();
        let sides =
            [all.collect_vec(), made.clone().collect()].into_iter().dedup().filter(|_| made.clone().next().is_some());
        let equations =
            itertools::iproduct!(lost, sides, given.iter().copied().powerset().skip(1).collect_vec().into_iter().rev());
        let equations = equations.filter(|(lost, _, sources)| lost.is_none_or(|lost| !sources.contains(&lost)));
        self.first_true(
            equations
                .map(|(lost, side, sources)| Expr::union(lost.into_iter().chain(side)).equals(Expr::union(sources))),
        )
    }

    /// Just who is in a result, or else where its elements come from.
    fn members(&mut self, output: Expr) -> Option<Expr> {
        let x = any_element();
        let holders =
            self.inputs.iter().flat_map(|&input| self.words.fields(input)).filter(|each| each.sort().has_elements());
        let holders = holders.take(6).collect_vec();
        let sourced =
            |member: Expr, sources: Vec<Expr>| Expr::any(sources.into_iter().map(|source| member.held_by(source)));
        let sources = holders.iter().copied().powerset().skip(1);
        if output.sort() == Sort::Elem {
            return self.first_true(sources.map(|sources| sourced(output, sources)));
        }
        let exact = self.words.vocabulary.equality.then(|| self.membership(output, &holders)).flatten();
        exact.or_else(|| {
            self.first_true(sources.map(|sources| Expr::forall(x, x.within(output).implies(sourced(x, sources)))))
        })
    }

    /// How a measure of a result compares with the same of the one input that has it.
    fn changes(&mut self, measure: Expr, given: &[Expr]) -> Vec<Expr> {
        before(measure, given).map_or_else(Vec::new, |old| self.bounds(measure, old, 1))
    }

    /// The closest bounds of each number by the other, as far as they are within `slack`.
    fn bounds(&mut self, first: Expr, second: Expr, slack: u32) -> Vec<Expr> {
        let closest = |(low, high): (Expr, Expr)| {
            self.first_true([low.below(high)].into_iter().chain((0..=slack).map(|more| low.at_most(high.plus(more)))))
        };
        [(first, second), (second, first)].into_iter().filter_map(closest).collect()
    }
}

/// The node that the inputs would make as they are, which a result is often some mended form of.
fn rebuilt(inputs: &[Expr], outputs: &[Expr]) -> Vec<Expr> {
    let fitting = outputs.iter().flat_map(|output| output.sort().constructors());
    let fitting = fitting.filter(|each| each.fields().iter().copied().eq(inputs.iter().map(|input| input.sort())));
    fitting.map(|&each| Expr::construct(each, inputs.iter().copied())).take(1).collect()
}

/// The same measure of the one input that has it.
fn before(measure: Expr, given: &[Expr]) -> Option<Expr> {
    let alike = given.iter().filter(|each| each.sort() == measure.arg(0).sort()).exactly_one().ok()?;
    Some(measure.map_args(|_| *alike))
}

/// That a measure of a term equals each other one that looks only at its top, as the level of a right child does.
fn level_with(words: &Words, term: Expr, measure: Expr) -> Vec<Expr> {
    let is_shallow = |view: &Expr| {
        words.symbols.iter().any(|each| each.head() == view.op() && each.recursive_calls().next().is_none())
    };
    let others =
        words.views(term).filter(|view| view.sort() == Sort::Nat && view.op() > measure.op()).filter(is_shallow);
    others.map(|other| other.equals(measure.map_args(|_| term))).collect()
}

/// Whether comparing two numbers may mean something: a height is not compared with a size.
fn are_alike(first: Expr, second: Expr) -> bool {
    let is_plain = |number: Expr| number.args().iter().all(|arg| arg.sort().constructors().len() == 1);
    first.op() == second.op() || is_plain(first) || is_plain(second)
}
