//! Lets samples choose among small terms: the witnesses, the calls in them, and the next condition to test.

use itertools::Itertools;

use super::question;
use crate::kernel::{Action, Rule};
use crate::logic::{Bound, Expr, Op, Role, Sort, Spec};
use crate::search::conjecture::placeholder;
use crate::search::goal::{Decision, Finder, Guard, Offers, Rows, Situation, Witness, parts};
use crate::search::samples::{Bank, Lab, Operator, Row, Val};
use crate::search::tree::{LemmaId, Tactic};

const ROWS: usize = 36;
/// How often a witness that further samples break is looked for again.
const RETRIES: usize = 4;
const MAX_TESTS: u32 = 7;
const MAX_KNOWN: usize = 6;

/// How far afield terms are looked for.
#[derive(Clone, Copy, PartialEq)]
enum Reach {
    /// Recursive calls on parts of the inputs, and the earlier specs of the file.
    Near,
    /// Also calls on terms that are built for them, and the functions and predicates of the spec itself.
    Far,
}

/// Cover sets, and then the tests that samples chose.
pub fn is_in_turn(at: &Situation) -> bool {
    at.history.iter().all(|tactic| matches!(tactic, Tactic::Cover | Tactic::Witness | Tactic::Compose | Tactic::Sample))
        && at.count(&[Tactic::Witness, Tactic::Compose, Tactic::Sample]) <= MAX_TESTS
}

pub fn propose_near(at: &Situation, offers: &mut Offers) {
    propose(at, offers, Reach::Near);
}

pub fn propose_far(at: &Situation, offers: &mut Offers) {
    propose(at, offers, Reach::Far);
}

/// For specs of lists and trees alone, which the multiset strategies serve first.
pub fn propose_late(at: &Situation, offers: &mut Offers) -> bool {
    (!has_near_move(at) && propose(at, offers, Reach::Near)) || propose(at, offers, Reach::Far)
}

/// Says if it offered anything.
fn propose(at: &Situation, offers: &mut Offers, reach: Reach) -> bool {
    // A precondition may allow a shorter way than the definition takes.
    let is_open = reach == Reach::Far || !at.spec.requires.has_symbol();
    if (is_open && super::spelt::propose(at, offers, false))
        || (reach == Reach::Far
            && !at.history.is_empty()
            && at.spec.cost.is_none()
            && super::spelt::propose(at, offers, true))
    {
        return true;
    }
    let (constants, metas) = (at.sequent.constants(), at.sequent.metavariables());
    let assumed = at.constraints();
    let mut rows = at.catalog.lab().models(&constants, assumed, ROWS);
    keep_tractable(at, &mut rows);
    for _ in 0..RETRIES {
        if rows.is_empty() {
            // The case may be impossible, which is then the goal to prove.
            return offer_witness(at, offers, &metas, metas.iter().map(|meta| any_value(at, meta.sort())).collect());
        }
        let bank = bank(at, rows.clone(), reach);
        let reserve = if reach == Reach::Near { 8000 } else { 30_000 };
        let Some(witnesses) = Finder::new(&mut at.catalog.lab(), &bank, at.sequent.goal(), &metas, reserve).cover()
        else {
            return false;
        };
        let all = Rows::MAX >> (Rows::BITS as usize - rows.len());
        let claim = |witness: &Witness| {
            let solved =
                at.sequent.goal().substitute(&metas.iter().copied().zip(witness.terms.iter().copied()).collect_vec());
            Expr::all(witness.terms.iter().map(|&term| conditions(at, term)).chain([solved]))
        };
        let whole = witnesses.iter().filter(|witness| witness.fits == all).min_by_key(|witness| witness.cost);
        let plan =
            whole.map(|witness| (claim(witness), Vec::new())).or_else(|| decide(at, &bank, &witnesses, reach, &claim));
        let Some((claim, guards)) = plan else { return false };
        let further = at.catalog.lab().breaking(&constants, assumed, claim);
        if further.is_empty() {
            return match whole {
                Some(witness) => offer_witness(at, offers, &metas, Some(witness.terms.clone())),
                // Before any cover set, a far test tends to fit samples only because they are small.
                None => offer_tests(
                    at,
                    offers,
                    &guards,
                    reach == Reach::Near || (!at.history.is_empty() && !has_near_move(at)),
                ),
            };
        }
        rows.extend(further);
    }
    false
}

/// A number can ask for an output that is too large to be found, and such a row would have no witness.
fn keep_tractable(at: &Situation, rows: &mut Vec<Row>) {
    let is_data = |variable: &Expr| variable.sort().is_data() && variable.sort().is_recursive();
    if at.spec.outputs.iter().any(is_data) && !at.spec.inputs.iter().any(is_data) {
        let (lab, result) = (&mut at.catalog.lab(), at.spec.results(at.sequent.arguments())[0]);
        let tractable = rows.iter().filter(|row| lab.evaluate(result, row).is_known()).cloned().collect_vec();
        if tractable.len() > 2 {
            *rows = tractable;
        }
    }
}

pub fn has_near_move(at: &Situation) -> bool {
    at.tree[at.goal].moves.iter().any(|&id| at.tree[id].tactic == Tactic::Witness)
}

/// What the calls in a term owe.
pub fn conditions(at: &Situation, term: Expr) -> Expr {
    let owed = |part: Expr| {
        let Op::Call(function) = part.op() else { return None };
        let callee = &at.tree[at.tree.lemma_named(function.spec)?].spec;
        Some(Expr::all(
            [callee.precondition(part.args())]
                .into_iter()
                .chain((callee == at.spec).then(|| at.sequent.descent(part.args()))),
        ))
    };
    Expr::all(term.subterms().filter_map(owed))
}

fn any_value(at: &Situation, sort: Sort) -> Option<Expr> {
    let built = || {
        let head = sort.smallest()?;
        Some(Expr::construct(
            head,
            head.fields().iter().map(|&field| any_value(at, field)).collect::<Option<Vec<_>>>()?,
        ))
    };
    (sort == Sort::Nat).then(|| Expr::number(0)).or_else(built).or_else(|| at.terms(sort).first().copied())
}

pub fn offer_witness(at: &Situation, offers: &mut Offers, metas: &[Expr], terms: Option<Vec<Expr>>) -> bool {
    // Without a value to give, only the contradiction itself will do.
    let Some(terms) = terms else {
        let script = offers.establish(at, offers.script(), Expr::truth(false));
        return script.map(|script| offers.offer(0, script.step(Rule::Contradiction, Action::Absurd))).is_some();
    };
    offers.recurs |= terms
        .iter()
        .flat_map(|term| term.subterms())
        .any(|part| matches!(part.op(), Op::Call(function) if function.spec == at.spec.name));
    let (mut script, mut bindings) = (offers.script(), Vec::new());
    for (&meta, term) in metas.iter().zip(terms) {
        let Some((further, computed)) = offers.compute(at, script, term, true) else { return false };
        script = further;
        bindings.push((meta, computed));
    }
    offers.offer_continuation(script.settle(bindings));
    true
}

/// The best tests to begin with, and the claim that the first leads to witnesses that meet the goal.
fn decide(
    at: &Situation,
    bank: &Bank,
    witnesses: &[Witness],
    reach: Reach,
    claim: &dyn Fn(&Witness) -> Expr,
) -> Option<(Expr, Vec<Expr>)> {
    let all = Rows::MAX >> (Rows::BITS as usize - bank.rows.len());
    let guards = tests(at, bank, reach)
        .into_iter()
        .chain(own_tests(at, witnesses, reach))
        .sorted_by_key(|&(_, cost)| cost)
        .map(|(formula, cost)| Guard::new(at, bank, formula, cost));
    let guards = guards.filter(|guard| guard.holds != 0 && guard.holds != guard.is_defined);
    let guards = guards
        .unique_by(|guard| (guard.holds.min(guard.is_defined & !guard.holds), guard.is_defined))
        .take(90)
        .collect_vec();
    let mut decision = Decision { witnesses, guards: &guards, known: Default::default() };
    [0, 1, 3].into_iter().find_map(|depth| {
        let priced = guards.iter().filter_map(|guard| Some((decision.through(guard, all, depth)?, guard)));
        let best = priced.sorted_by_key(|&(cost, _)| cost).map(|(_, guard)| guard).take(2).collect_vec();
        Some((decision.formula(best.first()?, all, depth, claim)?, best.iter().map(|guard| guard.formula).collect()))
    })
}

/// `is_sure` says that the first is as good as known to lead to a proof.
pub fn offer_tests(at: &Situation, offers: &mut Offers, guards: &[Expr], is_sure: bool) -> bool {
    let mut offered = 0;
    for &guard in guards {
        let Some((script, test)) = offers.compute(at, offers.script(), guard, false) else { continue };
        let opposite = match test.op() {
            Op::Le => test.arg(1).below(test.arg(0)),
            Op::Lt => test.arg(1).at_most(test.arg(0)),
            _ => test.negated(),
        };
        let is_order = !test.is_opaque() && test.args().iter().all(|arg| arg.sort() == Sort::Elem);
        let script = script.step(
            if is_order { Rule::TwoConstants } else { Rule::Test },
            Action::Decide { guards: vec![test, opposite] },
        );

        match offered {
            0 if is_sure => offers.offer_continuation(script),
            _ => offers.offer(4 * offered, script),
        }
        offered += 1;
    }
    offered > 0
}

/// A witness fits just where it meets the goal, and the parts of that may be tests themselves.
fn own_tests(at: &Situation, witnesses: &[Witness], reach: Reach) -> Vec<(Expr, usize)> {
    let solved = |witness: &Witness| {
        at.sequent
            .goal()
            .substitute(&at.sequent.metavariables().into_iter().zip(witness.terms.iter().copied()).collect_vec())
    };
    let parts = witnesses
        .iter()
        .flat_map(|witness| {
            let owed = witness.terms.iter().map(|&term| conditions(at, term));
            at.normalize(Expr::all(owed.chain([solved(witness)]))).conjuncts()
        })
        .map(|part| if part.op() == Op::Not { part.arg(0) } else { part });
    let is_plain = |part: &Expr| {
        matches!(part.op(), Op::Le | Op::Lt | Op::Eq)
            && matches!(part.arg(0).sort(), Sort::Nat | Sort::Elem)
            && part.weight() < 24
    };
    let is_near = |part: &Expr| {
        reach == Reach::Far
            || !part.subterms().any(|inner| matches!(inner.op(), Op::Apply(..) | Op::Size) && !at.may_be_stored(inner))
    };
    parts
        .filter(is_plain)
        .filter(is_near)
        .unique()
        .filter(|&part| at.may_compute(part))
        .take(20)
        .map(|part| (part, 4 + part.weight() / 2))
        .collect()
}

/// The conditions worth trying, with their costs.
fn tests(at: &Situation, bank: &Bank, reach: Reach) -> Vec<(Expr, usize)> {
    let cheap = |sort: Sort, most: usize| {
        let terms = (0..bank.terms.len()).filter(|&term| bank.terms[term].sort == sort && !bank.is_built(term));
        // A numeral that the goal does not have fits samples only because they are few.
        let is_stray = |term: Expr| {
            matches!(term.op(), Op::Number(2..))
                && !at.normalize(at.sequent.goal()).contains(term)
                && !at.sequent.goal().contains(term)
        };
        terms
            .filter(|&term| sort != Sort::Nat || !is_stray(bank.expr(term)))
            .sorted_by_key(|&term| bank.terms[term].cost)
            .take(most)
            .map(|term| (bank.expr(term), bank.terms[term].cost))
            .collect_vec()
    };
    let mut found = cheap(Sort::Bool, 12);
    for (sort, most) in [(Sort::Elem, 8), (Sort::Nat, 12)] {
        for [(a, first), (b, second)] in cheap(sort, most).into_iter().array_combinations() {
            let (a, b) = if matches!(a.op(), Op::Number(_)) { (b, a) } else { (a, b) };
            let orders = [a.at_most(b), a.below(b)].into_iter().filter(|_| sort == Sort::Nat || at.vocabulary.order);
            found.extend([a.equals(b)].into_iter().chain(orders).map(|test| (test, first + second)));
        }
    }
    let sorts = bank.terms.iter().map(|term| term.sort).filter(|sort| sort.is_data()).unique().collect_vec();
    for (term, cost) in sorts.iter().flat_map(|&sort| cheap(sort, 6)).filter(|(term, _)| term.is_opaque()) {
        let bare = term.sort().constructors().iter().filter(|head| head.fields().is_empty());
        // A constant can be covered instead, which also gives its parts.
        found.extend(
            bare.map(|&head| {
                (term.equals(Expr::construct(head, [])), cost + if term.role().is_some() { 4 } else { 1 })
            }),
        );
    }
    if reach == Reach::Far {
        let (elements, collections) = (
            cheap(Sort::Elem, 4),
            sorts.iter().filter(|sort| sort.is_collection()).flat_map(|&sort| cheap(sort, 5)).collect_vec(),
        );
        let related = elements
            .iter()
            .cartesian_product(&collections)
            .filter(|_| at.vocabulary.equality)
            .map(|(a, b)| a.0.within(b.0));
        let sized = collections
            .iter()
            .permutations(2)
            .filter(|_| at.vocabulary.sizes)
            .map(|pair| pair[0].0.size().at_most(pair[1].0.size()));
        let asked = question::goal_atoms(at)
            .into_iter()
            .map(|atom| (atom, 4))
            .chain(related.chain(sized).map(|atom| (atom, 5 + atom.weight())));
        found.extend(asked.filter(|&(atom, _)| at.may_compute(atom)));
    }
    found
}

fn calls(callee: &Spec) -> impl Iterator<Item = Operator> {
    let parameters = callee.inputs.iter().map(|input| input.sort()).collect_vec();
    (0..callee.outputs.len()).map(move |output| callee.function(output)).map(move |function| Operator {
        head: Op::Call(function),
        parameters: parameters.clone(),
        result: function.sort,
        cost: 1,
    })
}

/// The terms that a witness can be built on.
fn bank(at: &Situation, rows: Vec<Row>, reach: Reach) -> Bank {
    let (tree, arguments) = (at.tree, at.sequent.arguments());
    let known = (0..tree[tree[at.goal].lemma].knows)
        .rev()
        .map(LemmaId)
        .filter(|&lemma| tree.can_build_on(lemma) && !tree[lemma].spec.is_fact());
    let mut operators = known.take(MAX_KNOWN).flat_map(|lemma| calls(&tree[lemma].spec)).collect_vec();
    let symbols = at.theory().used_by([at.spec.requires, at.spec.ensures]);
    // Within a tight bound, a case of the recursion has no time for a loop of its own.
    let reach_of_spec = if at.spec.cost.is_some_and(|bound| bound <= Bound::Linear)
        && arguments.iter().any(|each| parts(*each).len() > 1)
    {
        Reach::Near
    } else {
        reach
    };
    let mut given = at
        .sequent
        .constants()
        .into_iter()
        .chain(arguments.iter().flat_map(|&argument| argument.subterms().flat_map(parts)))
        .map(|term| (term, 1))
        .collect_vec();
    given.extend([0, 1].map(|number| (Expr::number(number), 1)));
    given.extend(at.results().into_iter().map(|result| (result, 2)));
    // What the goal spells out.
    let spelt = at.normalize(at.sequent.goal()).subterms().chain(at.sequent.goal().subterms());
    let is_value =
        |term: &Expr| term.is_ground() && !term.has_role(Role::Plain) && !matches!(term.sort(), Sort::Bool | Sort::Bag);
    let is_helper = |part: &Expr| matches!(part.op(), Op::Apply(..) | Op::Size | Op::If) && !at.may_be_stored(*part);
    let helpers = |term: Expr| term.subterms().filter(is_helper).count();
    let stored = Expr::all(at.assumed())
        .subterms()
        .unique()
        .filter(|&term| at.may_be_stored(term) && !arguments.contains(&term.arg(0)))
        .collect_vec();
    let spelt = spelt.chain(stored.iter().copied());
    let spelt = spelt
        .filter(is_value)
        .unique()
        .filter(|&term| (reach_of_spec == Reach::Far || helpers(term) == 0) && at.may_compute(term));
    // Where recursive calls alone have given a witness, the other way to put it is in the words of the spec.
    let is_second = reach == Reach::Far && has_near_move(at);
    let price = |term: Expr| {
        if is_second && term.sort() == Sort::Nat && term.weight() == 2 { 1 } else { 2 + 4 * helpers(term) }
    };
    given.extend(spelt.map(|term| (term, price(term))));
    given.extend(super::spelt::calls(at).into_iter().map(|call| (call, 2)));
    let natural = arguments.iter().map(|&argument| match argument.sort() {
        Sort::Elem => [argument].into_iter().chain(at.terms(Sort::Elem)).unique().collect(),
        Sort::Bool => vec![argument, Expr::truth(true), Expr::truth(false)],
        // An offset passes over a part, and perhaps an element.
        Sort::Nat if at.was_posed_by(Tactic::Accumulate) && arguments.last() == Some(&argument) => {
            let further =
                stored.iter().cartesian_product([0, 1]).map(|(&size, more)| Expr::total([argument, size]).plus(more));
            [argument].into_iter().chain(further).collect()
        }
        sort => parts(argument)
            .into_iter()
            .chain(at.terms(sort).into_iter().filter(|term| !term.has_call()))
            .unique()
            .collect_vec(),
    });
    for args in natural.multi_cartesian_product().take(400).filter(|args| at.entails(at.sequent.descent(args))).take(40)
    {
        let changed = args.iter().zip(arguments).filter(|&(arg, &whole)| !parts(whole).contains(arg)).count();
        given.extend(at.spec.results(&args).into_iter().map(|result| (result, 2 + changed)));
    }
    let mut sorts = at
        .spec
        .inputs
        .iter()
        .chain(&at.spec.outputs)
        .map(|each| each.sort())
        .chain(given.iter().map(|(term, _)| term.sort()))
        .collect_vec();
    if reach == Reach::Far {
        operators.extend(calls(at.spec).map(|own| Operator { cost: 2, ..own }));
        let sizes = sorts
            .iter()
            .filter(|sort| sort.is_collection() && at.vocabulary.sizes)
            .unique()
            .map(|&sort| Operator::size(sort, 3));
        let is_available = |operator: &Operator| {
            at.may_compute(Expr::new(operator.head, operator.parameters.iter().map(|&sort| placeholder(0, sort))))
        };
        operators.extend(
            symbols
                .iter()
                .map(|symbol| Operator::symbol(symbol, 3))
                .chain(sizes)
                .filter(|each| reach_of_spec == Reach::Far && is_available(each)),
        );
    }
    sorts.extend(operators.iter().flat_map(|operator| operator.parameters.clone()));
    let is_passed = |sort: &&Sort| operators.iter().any(|operator| operator.parameters.contains(sort));
    let constructors = sorts
        .iter()
        .unique()
        .filter(is_passed)
        .flat_map(|sort| sort.constructors())
        .map(|&head| Operator::constructor(head));
    let operators = constructors.chain([Operator::sum(0)]).chain(operators.iter().cloned()).collect_vec();
    let inputs = at.spec.inputs.iter().enumerate().map(|(index, input)| placeholder(index, input.sort())).collect_vec();
    let descent = at.sequent.descent(&inputs);
    let admits = |lab: &mut Lab, operator: &Operator, row: &Row, args: &[Val]| {
        !matches!(operator.head, Op::Call(function) if function.spec == at.spec.name)
            || lab.holds(
                descent,
                &row.iter().copied().chain(inputs.iter().copied().zip(args.iter().copied())).collect_vec(),
            )
    };
    let (mut bank, lab) = (Bank::new(rows), &mut at.catalog.lab());
    bank.patience = lab.effort + if reach == Reach::Near { 8000 } else { 20_000 };
    let (most, breadth) = if reach == Reach::Near { (6, 40) } else { (9, 90) };
    for cost in 1..=given.iter().map(|&(_, cost)| cost).fold(most, usize::max) {
        for &(term, _) in given.iter().filter(|&&(_, own)| own == cost) {
            if cost <= 2 || !term.has_call() || lab.effort < bank.patience {
                bank.give(lab, term, cost);
            }
        }
        if cost <= most {
            bank.grow(lab, &operators, cost, breadth, &admits);
        }
    }
    bank
}
