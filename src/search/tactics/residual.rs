//! Cascading (ST-3) what is left of a goal after its recursive calls, in terms of their results.
//!
//! The lemma can take those results apart, and recurse on them. Samples say which of the ways to word it
//! can be met and is enough.

use std::sync::Arc;

use itertools::Itertools;

use super::cascade::stems;
use crate::kernel::Rule;
use crate::logic::{Expr, Op, Role, Sort};
use crate::search::conjecture::{Conjecture, opaque_terms, placeholder, replace_elements};
use crate::search::goal::{Offers, Script, Situation, parts};
use crate::search::samples::Solved;

const MAX_INPUTS: usize = 6;
/// The samples on which a lemma must be of use, and on which it must have outputs.
const ROWS: usize = 14;
/// The most evaluations spent on either.
const PATIENCE: usize = 4000;

/// A goal in other words, with the term for which each placeholder in it stands.
#[derive(Clone)]
struct Wording {
    goal: Expr,
    terms: Vec<(Expr, Expr)>,
}

pub fn propose(at: &Situation, offers: &mut Offers) {
    let as_it_is = |goal: Expr| Wording { goal, terms: Vec::new() };
    for (rank, script) in recursions(at, offers).into_iter().enumerate() {
        let goals = in_terms_of_results(at, &script);
        let is_offered = goals.into_iter().any(|goal| offer(at, offers, rank as u32, &script, &as_it_is(goal)));
        offer(
            at,
            offers,
            rank as u32 + if is_offered { 6 } else { 1 },
            &script,
            &as_it_is(at.normalize(at.sequent.goal())),
        );
    }
    let (script, normal) = (offers.script(), at.normalize(at.sequent.goal()));
    let is_computed = |term: Expr| matches!(term.op(), Op::Apply(..) | Op::Size) && at.may_compute(term);
    let is_fixed = |term: Expr| term.constructor().is_some() || matches!(term.op(), Op::Number(_) | Op::Sum);
    for wording in accumulations(at).into_iter().filter(|_| at.history.is_empty()) {
        offer(at, offers, if at.spec.cost.is_some() { 0 } else { 4 }, &script, &wording);
    }
    let wordings = [(1, loosened(normal, &is_fixed, true)), (2, loosened(normal, &is_computed, false))];
    for (extra, wording) in
        wordings.into_iter().filter(|(_, wording)| !wording.terms.is_empty()).chain([(3, as_it_is(normal))])
    {
        offer(at, offers, extra, &script, &wording);
    }
}

/// The goal with a value that it asks for joined to one more, where joining it to an empty one changes nothing.
fn accumulations(at: &Situation) -> Vec<Wording> {
    let goal = at.sequent.goal();
    let sides = goal
        .conjuncts()
        .into_iter()
        .filter(|part| part.op() == Op::Eq && !part.is_ground())
        .flat_map(|part| part.args());
    let mut found = Vec::new();
    for &value in sides.filter(|side| side.is_ground() && matches!(side.op(), Op::Apply(..)) && side.sort().is_data()) {
        let (sort, accumulator) = (value.sort(), placeholder(0, value.sort()));
        let joins = at
            .theory()
            .used_by([value])
            .into_iter()
            .filter(|symbol| symbol.result == sort && symbol.parameters == [sort; 2]);
        let units =
            sort.constructors().iter().filter(|head| head.fields().is_empty()).map(|&head| Expr::construct(head, []));
        for (join, unit) in joins.cartesian_product(units) {
            let is_neutral = |joined: &Expr| {
                at.catalog.lab().seems_true(Expr::truth(true), joined.substitute(&[(accumulator, unit)]).equals(value))
            };
            let joined = [[value, accumulator], [accumulator, value]]
                .map(|args| join.applied(&args))
                .into_iter()
                .filter(is_neutral);
            found.extend(
                joined.map(|joined| Wording {
                    goal: goal.substitute(&[(value, joined)]),
                    terms: vec![(accumulator, unit)],
                }),
            );
        }
    }
    found
}

/// The recursive calls on the parts of one covered input, or of all at once.
fn recursions<'a>(at: &Situation, offers: &mut Offers<'a>) -> Vec<Script<'a>> {
    let arguments = at.sequent.arguments();
    let direct = |whole: Expr| {
        let inner = parts(whole).into_iter().filter(|&part| part != whole).collect_vec();
        inner
            .iter()
            .copied()
            .filter(|&part| !inner.iter().any(|&other| other != part && parts(other).contains(&part)))
            .collect_vec()
    };
    let covered = (0..arguments.len()).filter(|&place| !direct(arguments[place]).is_empty()).collect_vec();
    let choices = covered.iter().map(|&place| vec![place]).chain((covered.len() > 1).then(|| covered.clone()));
    let script = |places: Vec<usize>| {
        let count = places.iter().map(|&place| direct(arguments[place]).len()).max()?;
        (0..count).try_fold(offers.script(), |script, index| {
            let part = |(place, &whole): (usize, &Expr)| {
                Some(direct(whole)).filter(|_| places.contains(&place)).map_or(whole, |own| own[index % own.len()])
            };
            let args = arguments.iter().enumerate().map(part).collect_vec();
            offers.call(at, script, Rule::Induction, at.spec, &args, false)
        })
    };
    choices.filter_map(script).collect()
}

/// Ways to word the goal without the parts that the calls were made on.
fn in_terms_of_results(at: &Situation, script: &Script) -> Vec<Expr> {
    let calls = script.sequent().calls().iter().filter(|call| !call.callee.is_fact()).collect_vec();
    let consumed =
        calls.iter().flat_map(|call| call.args.iter().zip(at.sequent.arguments()).filter(|(new, old)| new != old));
    let consumed = consumed.map(|(&part, _)| part).unique().collect_vec();
    let is_old =
        |term: Expr| consumed.iter().any(|&part| opaque_terms(part).iter().all(|own| opaque_terms(term).contains(own)));
    let gained = calls.iter().flat_map(|call| call.callee.postcondition(&call.args).conjuncts()).collect_vec();
    let equated = |goal: Expr| {
        let bound = goal.subterms().filter(|part| part.op() == Op::Forall).map(|part| part.arg(0)).collect_vec();
        let opened = gained.iter().flat_map(|&fact| match fact.op() {
            Op::Forall => bound.iter().map(|&x| fact.arg(1).substitute(&[(fact.arg(0), x)])).collect(),
            _ => vec![fact],
        });
        let sides = opened
            .filter(|fact| matches!(fact.op(), Op::Eq | Op::Iff))
            .flat_map(|fact| [(fact.arg(0), fact.arg(1)), (fact.arg(1), fact.arg(0))]);
        let unfolded = |side: Expr| at.sequent.definitions().evaluate(side);
        let pairs = sides
            .filter(|&(old, new)| is_old(old) && !is_old(new))
            .flat_map(|(old, new)| [(old, new), (unfolded(old), new)])
            .collect_vec();
        replace(goal, &pairs)
    };
    let alike = calls.iter().flat_map(|call| {
        let results = call.callee.results(&call.args);
        let parts = call.args.iter().filter(|arg| consumed.contains(arg));
        parts.filter_map(move |&part| Some((part, *results.iter().find(|result| result.sort() == part.sort())?)))
    });
    let goal = at.sequent.goal();
    let options = [equated(goal), goal.substitute(&alike.collect_vec()), equated(at.normalize(goal))];
    options.into_iter().filter(|&option| !is_old(option)).unique().collect()
}

/// As `substitute`, but a term may hold the bound variables around it, and the arguments of calls stay.
pub fn replace(formula: Expr, pairs: &[(Expr, Expr)]) -> Expr {
    match pairs.iter().find(|(old, _)| *old == formula) {
        Some(&(_, new)) => new,
        None if matches!(formula.op(), Op::Call(_)) => formula,
        None => formula.map_args(|part| replace(part, pairs)),
    }
}

/// Puts a placeholder for each outermost ground term of some kind. With `in_arguments`, only for those that
/// stand beside an unknown under a predicate or function, and there also for a term that stands twice.
fn loosened(goal: Expr, is_kind: &dyn Fn(Expr) -> bool, in_arguments: bool) -> Wording {
    fn visit(expr: Expr, is_kind: &dyn Fn(Expr) -> bool, in_arguments: bool, terms: &mut Vec<(Expr, Expr)>) -> Expr {
        let is_place = !in_arguments || (expr.op().symbol().is_some() && (expr.args().len() > 1));
        let mut seen = Vec::new();
        expr.map_args(|arg| {
            let is_closed = arg.is_ground() && !arg.has_role(Role::Plain) && arg.sort() != Sort::Bag;
            let is_chosen = is_place && is_closed && (is_kind(arg) || (in_arguments && seen.contains(&arg)));
            seen.push(arg);
            if !is_chosen {
                return visit(arg, is_kind, in_arguments, terms);
            }
            if in_arguments || !terms.iter().any(|&(_, own)| own == arg) {
                terms.push((placeholder(terms.len(), arg.sort()), arg));
            }
            terms.iter().rfind(|&&(_, own)| own == arg).map_or(arg, |pair| pair.0)
        })
    }
    let mut terms = Vec::new();
    Wording { goal: visit(Expr::new(Op::And, [goal]), is_kind, in_arguments, &mut terms).arg(0), terms }
}

/// Offers a lemma for the wording, with the fewest assumptions that let it have outputs. Says if there was one.
fn offer<'a>(
    at: &Situation,
    offers: &mut Offers<'a>,
    extra: u32,
    script: &Script<'a>,
    Wording { goal, terms }: &Wording,
) -> bool {
    let outputs = at.sequent.metavariables();
    offers.recurs = script.sequent().calls().iter().any(|call| call.callee == *at.spec);
    let named = terms.iter().map(|&(name, term)| (term, name)).collect_vec();
    let results = script.sequent().calls().iter().flat_map(|call| call.callee.results(&call.args));
    let own = opaque_terms(*goal).into_iter().filter(|term| !outputs.contains(term)).collect_vec();
    let is_inspection = !own.iter().any(|term| term.has_call());
    let inputs = own
        .into_iter()
        .chain(results.filter(|_| is_inspection))
        .unique()
        .sorted_by_key(|term| term.sort() != Sort::Elem)
        .collect_vec();
    let is_the_spec =
        inputs.len() == at.sequent.arguments().len() && at.sequent.arguments().iter().all(|each| inputs.contains(each));
    if inputs.len() > MAX_INPUTS
        || (is_the_spec && terms.is_empty())
        || inputs.iter().all(|input| matches!(input.sort(), Sort::Elem | Sort::Bool))
    {
        return false;
    }
    let assumed = Expr::all(script.sequent().assumptions().iter().copied());
    let is_about =
        |fact: &Expr| opaque_terms(*fact).iter().all(|term| inputs.contains(term)) && !opaque_terms(*fact).is_empty();
    // What is known of the elements of a value may hold of those of a function's result on it.
    let carried = terms.iter().filter(|(name, _)| name.sort().is_collection()).flat_map(|&(name, term)| {
        let restated =
            opaque_terms(term).into_iter().cartesian_product(assumed.conjuncts()).filter_map(move |(source, fact)| {
                replace_elements(fact, source, name).filter(|&new| source.sort().is_collection() && new != fact)
            });
        restated.filter(|fact| at.catalog.lab().seems_true(assumed, fact.substitute(terms)))
    });
    let written = assumed.conjuncts().into_iter().map(|fact| replace(fact, &named)).chain(carried);
    let known = written
        .flat_map(|fact| if is_about(&fact) { vec![fact] } else { replace(at.normalize(fact), &named).conjuncts() })
        .filter(is_about)
        .unique()
        .collect_vec();
    let properties = known.iter().copied().filter(|&fact| opaque_terms(fact).len() == 1).collect_vec();
    let choices = if is_inspection && script.sequent().calls().len() > at.sequent.calls().len() {
        vec![known]
    } else {
        vec![properties, known]
    };
    for requires in choices.into_iter().dedup() {
        let conjecture = Conjecture {
            inputs: inputs.clone(),
            outputs: outputs.clone(),
            requires,
            ensures: *goal,
            stems: stems(at, &outputs),
        };
        let args = inputs.iter().map(|input| input.substitute(terms)).collect_vec();
        if !is_promising(at, &conjecture, &args) {
            continue;
        }
        let Some(posed) = offers.pose(&conjecture) else { return false };
        let (mut script, mut pairs) = (script.clone(), Vec::new());
        for &(name, term) in terms {
            let Some((further, computed)) = offers.compute(at, script, term, false) else { return false };
            script = further;
            pairs.push((name, computed));
        }
        let instance = |terms: Vec<Expr>| terms.into_iter().map(|term| term.substitute(&pairs)).collect_vec();
        let Some(script) = offers.call(at, script, posed.rule, &posed.callee, &instance(posed.args), true) else {
            continue;
        };
        // A lemma that is larger than the one it serves tends to beget a larger one yet.
        let growth = at.normalize(*goal).weight().saturating_sub(at.normalize(at.spec.ensures).weight()) / 4
            + inputs.len().saturating_sub(at.spec.inputs.len() + 1);
        // Where samples have found the cases themselves, those give the shorter rules.
        let extra = extra + if super::guided::has_near_move(at) { 2 } else { 0 };
        offers.offer(
            extra + if at.tree.is_stated(at.tree[at.goal].lemma) { 0 } else { growth as u32 },
            script.settle(outputs.into_iter().zip(instance(posed.results)).collect()),
        );
        return true;
    }
    false
}

/// Whether the conjecture has outputs on samples, and those on `args` meet the goal.
fn is_promising(at: &Situation, conjecture: &Conjecture, args: &[Expr]) -> bool {
    let Some(spec) = conjecture.generalize(at.theory()).filter(|spec| at.may_pose(spec)).map(Arc::new) else {
        return false;
    };
    let rows = at.catalog.lab().models(&at.sequent.constants(), at.constraints(), ROWS);
    let patience = at.catalog.lab().effort + PATIENCE;
    let is_enough = rows.into_iter().all(|mut row| {
        let lab = &mut at.catalog.lab();
        if lab.effort > patience {
            return true;
        }
        let input = args.iter().map(|&arg| lab.evaluate(arg, &row)).collect_vec();
        let Solved::Found(found) =
            (if input.iter().all(|value| value.is_known()) { lab.outputs(&spec, &input) } else { Solved::GaveUp })
        else {
            return true;
        };
        row.extend(conjecture.outputs.iter().copied().zip(found));
        lab.holds(at.sequent.goal(), &row)
    });
    is_enough && has_outputs(at, conjecture)
}

/// Whether no sample of a conjecture's inputs is found to lack outputs.
pub fn has_outputs(at: &Situation, conjecture: &Conjecture) -> bool {
    let Some(spec) = conjecture.generalize(at.theory()).map(Arc::new) else { return false };
    let lab = &mut at.catalog.lab();
    let (rows, patience) = (lab.models(&spec.inputs, spec.requires, 2 * ROWS), lab.effort + PATIENCE);
    rows.into_iter().all(|row| {
        let input = row.into_iter().map(|(_, value)| value).collect_vec();
        lab.effort > patience || !matches!(lab.outputs(&spec, &input), Solved::None | Solved::NoneSmall)
    })
}
