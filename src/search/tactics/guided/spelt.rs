//! Witnesses that the goal spells out: each output is equated with a term, which only has to be computed.

use itertools::Itertools;

use super::writing::{offer_tests, offer_witness, recurses};
use crate::logic::{Expr, Op, Role, Sort};
use crate::search::conjecture::matches;
use crate::search::goal::{Offers, Situation};

const MAX_UNFOLDINGS: usize = 12;

/// The recursive call that gives a term, if the spec equates an output with such terms.
fn as_call(at: &Situation, term: Expr) -> Option<Expr> {
    let variables = at.spec.inputs.iter().map(|input| input.recast(Role::Plain, Role::Meta)).collect_vec();
    let equations =
        at.spec.postcondition(&variables).conjuncts().into_iter().filter(|part| matches!(part.op(), Op::Eq | Op::Iff));
    let sides = equations.flat_map(|each| [(each.arg(0), each.arg(1)), (each.arg(1), each.arg(0))]);
    let forms = sides.filter(|(call, form)| {
        matches!(call.op(), Op::Call(_)) && (form.op().symbol().is_some() || form.op() == Op::Size)
    });
    let mut calls = forms.flat_map(|(call, form)| {
        matches(form, term, Vec::new()).into_iter().map(move |bindings| call.substitute(&bindings))
    });
    calls.find(|call| call.is_ground() && !call.has_role(Role::Plain) && at.entails(at.sequent.descent(call.args())))
}

/// Those for the terms of the goal.
pub fn calls(at: &Situation) -> Vec<Expr> {
    let terms =
        at.normalize(at.sequent.goal()).subterms().filter(|term| term.is_ground() && !term.args().is_empty()).unique();
    terms.filter_map(|term| as_call(at, term)).filter(|call| call.args().iter().all(|arg| !arg.has_symbol())).collect()
}

/// With recursive calls where they fit, definitions unfolded on constructors, and the conditions that are known settled.
fn worded(at: &Situation, term: Expr, depth: usize) -> Expr {
    let is_matched = |symbol: Expr| symbol.args().iter().any(|arg| !arg.is_opaque() && arg.op() != Op::Size);
    let is_recursive = |name| at.theory().symbol(name).is_some_and(|own| own.clauses.len() > 1);
    let inner = |each: Expr| worded(at, each, depth);
    if let Some(call) = as_call(at, term) {
        return call.map_args(inner);
    }
    match (term.op(), term.args()) {
        (Op::If, &[condition, yes, _]) if at.entails(condition) => inner(yes),
        (Op::If, &[condition, _, no]) if at.entails(condition.negated()) => inner(no),
        (Op::Size, [whole]) if whole.constructor().is_some() => inner(at.sequent.definitions().evaluate(term)),
        (op, _) if depth > 0 && is_matched(term) && op.symbol().is_some_and(is_recursive) => {
            at.theory().unfolded(term).map_or_else(|| term.map_args(inner), |body| worded(at, body, depth - 1))
        }
        (Op::Forall, _) => term,
        _ => term.map_args(inner),
    }
}

/// Offers the witnesses, or else the first test in them. With `may_loop` they may use any function of the file,
/// and without it only those on numbers. Says if it offered anything.
pub fn propose(at: &Situation, offers: &mut Offers, may_loop: bool) -> bool {
    let (metas, goal) = (at.sequent.metavariables(), at.sequent.goal().conjuncts());
    let equated = |&meta: &Expr| {
        let equation = goal.iter().find(|part| matches!(part.op(), Op::Eq | Op::Iff) && part.args().contains(&meta))?;
        let term = equation.args().iter().copied().find(|side| side.is_ground())?;
        let known = [true, false]
            .into_iter()
            .filter(|_| meta.sort() == Sort::Bool)
            .find(|&truth| at.entails(term.equals(Expr::truth(truth))));
        Some(known.map_or_else(|| worded(at, term, MAX_UNFOLDINGS), Expr::truth))
    };
    let Some(terms) = metas.iter().map(equated).collect::<Option<Vec<_>>>().filter(|_| goal.len() == metas.len())
    else {
        return false;
    };
    let parts = || terms.iter().flat_map(|term| term.subterms());
    let loops = |part: Expr| match part.op() {
        Op::Call(_) | Op::Construct(_) | Op::If => false,
        op => {
            part.args().iter().any(|arg| arg.sort().is_data() && arg.sort() != Sort::Bool)
                || op
                    .symbol()
                    .and_then(|name| at.theory().symbol(name))
                    .is_some_and(|own| own.recursive_calls().next().is_some())
        }
    };
    if (!may_loop && parts().any(loops)) || parts().any(|part| matches!(part.op(), Op::Forall | Op::Implies | Op::Iff))
    {
        return false;
    }
    let is_formula = |part: &Expr| {
        part.sort() == Sort::Bool
            && part.as_truth().is_none()
            && !matches!(part.op(), Op::Var(..) | Op::Call(_) | Op::Predicate(_))
    };
    let mut tested =
        parts().filter_map(|part| if part.op() == Op::If { Some(part.arg(0)) } else { Some(part).filter(is_formula) });
    offers.recurs |= recurses(at, &terms);
    match tested.find(|test| !test.has_conditional()) {
        Some(test) => at.may_compute(test) && offer_tests(at, offers, &[test], true),
        None => terms.iter().all(|&term| at.may_compute(term)) && offer_witness(at, offers, &metas, &terms),
    }
}
