//! The terms that samples choose among.

use itertools::Itertools;

use super::writing::has_near_move;
use crate::logic::{Bound, Expr, Op, Role, Sort, Spec};
use crate::search::conjecture::placeholder;
use crate::search::goal::{Rows, Situation, parts};
use crate::search::samples::{Bank, Lab, Operator, Row, Val};
use crate::search::tree::{LemmaId, Tactic};

const MAX_KNOWN: usize = 6;

/// How far afield terms are looked for.
#[derive(Clone, Copy, PartialEq)]
pub enum Reach {
    /// Recursive calls on parts of the inputs, and the earlier specs of the file.
    Near,
    /// Also calls on terms that are built for them, and the functions and predicates of the spec itself.
    Far,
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
pub fn bank(at: &Situation, rows: Vec<Row>, reach: Reach) -> Bank {
    let given = given(at, reach);
    let operators = operators(at, &given, reach);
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

pub fn all_rows(bank: &Bank) -> Rows {
    Rows::MAX >> (Rows::BITS as usize - bank.rows.len())
}

/// Whether terms may use the spec's own functions and predicates.
/// Within a tight bound, a case of the recursion has no time for a loop of its own.
fn may_loop(at: &Situation, reach: Reach) -> bool {
    let is_tight = at.spec.cost.is_some_and(|bound| bound <= Bound::Linear);
    reach == Reach::Far && !(is_tight && at.sequent.arguments().iter().any(|&each| parts(each).len() > 1))
}

/// The terms that the others are built on, with their costs.
fn given(at: &Situation, reach: Reach) -> Vec<(Expr, usize)> {
    let (arguments, may_loop) = (at.sequent.arguments(), may_loop(at, reach));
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
    let spelt =
        spelt.filter(is_value).unique().filter(|&term| (may_loop || helpers(term) == 0) && at.may_compute(term));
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
    given
}

/// The heads that are put on them.
fn operators(at: &Situation, given: &[(Expr, usize)], reach: Reach) -> Vec<Operator> {
    let (tree, may_loop) = (at.tree, may_loop(at, reach));
    let known = (0..tree[tree[at.goal].lemma].knows)
        .rev()
        .map(LemmaId)
        .filter(|&lemma| tree.can_build_on(lemma) && !tree[lemma].spec.is_fact());
    let mut operators = known.take(MAX_KNOWN).flat_map(|lemma| calls(&tree[lemma].spec)).collect_vec();
    let symbols = at.theory().used_by([at.spec.requires, at.spec.ensures]);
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
                .filter(|each| may_loop && is_available(each)),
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
    constructors.chain([Operator::sum(0)]).chain(operators.iter().cloned()).collect_vec()
}
