//! Takes out of the extracted rules what only the proof needed.
//!
//! Each step leaves the value of every valid call as it was and makes no call that the proof does not, so the theorem
//! and its bound hold of the tidy rules too.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::algorithm::{Cases, Condition, Projection, RewriteRule};
use crate::logic::{Expr, Function, Op};

/// The rules of the `wanted` functions and of all that they call. One that `is_invented` may lose parameters, or go.
pub fn rules(
    mut functions: Vec<Projection>,
    wanted: Vec<Function>,
    is_invented: &dyn Fn(Function) -> bool,
) -> Vec<RewriteRule> {
    functions.iter_mut().for_each(|each| merge(&mut each.cases));
    while inline_one(&mut functions, is_invented) || erase_unread(&mut functions, is_invented) {
        functions.iter_mut().for_each(|each| merge(&mut each.cases));
    }
    let bodies: FxHashMap<Function, &Cases> = functions.iter().map(|each| (each.function, &each.cases)).collect();
    let (mut called, mut work) = (FxHashSet::default(), wanted);
    while let Some(function) = work.pop() {
        if let Some(cases) = bodies.get(&function).filter(|_| called.insert(function)) {
            visit(cases, &mut |expr, _| work.extend(callees(expr)));
        }
    }
    functions.iter().filter(|each| called.contains(&each.function)).flat_map(Projection::rules).collect()
}

fn callees(expr: Expr) -> impl Iterator<Item = Function> {
    expr.subterms().filter_map(|part| part.op().called())
}

/// Shows each result, and each guard or matched variable with `true`.
fn visit(cases: &Cases, see: &mut dyn FnMut(Expr, bool)) {
    match cases {
        Cases::Result(result, _) => see(*result, false),
        Cases::Split(arms) => {
            for (Condition::Fits(tested, _) | Condition::Holds(tested), arm) in arms {
                see(*tested, true);
                visit(arm, see);
            }
        }
    }
}

/// Has `change` replace each call, innermost first.
fn change_calls(cases: &mut Cases, change: &dyn Fn(Function, Expr) -> Expr) {
    fn changed(expr: Expr, change: &dyn Fn(Function, Expr) -> Expr) -> Expr {
        let inner = if expr.has_call() { expr.map_args(|arg| changed(arg, change)) } else { expr };
        if let Op::Call(function) = expr.op() { change(function, inner) } else { inner }
    }
    match cases {
        Cases::Result(result, _) => *result = changed(*result, change),
        Cases::Split(arms) => {
            for (condition, arm) in arms {
                if let Condition::Holds(guard) = condition {
                    *guard = changed(*guard, change);
                }
                change_calls(arm, change);
            }
        }
    }
}

/// Cases become one where each gives just what one term is in that case.
fn merge(cases: &mut Cases) {
    let Cases::Split(arms) = cases else { return };
    arms.iter_mut().for_each(|(_, arm)| merge(arm));
    let leaves = arms.iter().map(|(condition, arm)| match (arm, *condition) {
        (Cases::Result(result, branches), Condition::Fits(whole, shape)) => {
            Some((*result, Some((whole, shape)), branches))
        }
        (Cases::Result(result, branches), Condition::Holds(_)) => Some((*result, None, branches)),
        (Cases::Split(_), _) => None,
    });
    let Some(leaves) = leaves.collect::<Option<Vec<_>>>() else { return };
    let serves_all = |&term: &Expr| {
        leaves.iter().all(|&(result, fit, _)| {
            let is_outside = |(_, shape): (Expr, Expr)| shape.variables().iter().all(|&part| !term.contains(part));
            fit.is_none_or(is_outside) && term.substitute(fit.as_slice()) == result
        })
    };
    let folded = leaves.iter().map(|&(result, fit, _)| result.substitute(fit.map(|(a, b)| (b, a)).as_slice()));
    if let Some(term) = leaves.iter().map(|leaf| leaf.0).chain(folded).find(serves_all) {
        *cases = Cases::Result(term, leaves[0].2.start..leaves[leaves.len() - 1].2.end);
    }
}

/// Puts its result in place of a function that is no more than a parameter, or one head on parameters and constants.
/// A guard keeps its calls, since not every term can be one. No argument is copied, so no term grows.
fn inline_one(functions: &mut Vec<Projection>, is_invented: &dyn Fn(Function) -> bool) -> bool {
    let mut tested = FxHashSet::default();
    for each in &*functions {
        visit(&each.cases, &mut |expr, is_test| tested.extend(callees(expr).filter(|_| is_test)));
    }
    let is_flat = |term: Expr| {
        term.depth() <= 2
            && term.args().iter().all(|arg| !arg.has_call())
            && term.args().iter().filter(|arg| arg.role().is_some()).all_unique()
    };
    let flat = |(place, each): (usize, &Projection)| match each.cases {
        Cases::Result(result, _) if is_flat(result) => {
            (is_invented(each.function) && !tested.contains(&each.function)).then_some((place, result))
        }
        _ => None,
    };
    let Some((place, result)) = functions.iter().enumerate().find_map(flat) else { return false };
    let gone = functions.remove(place);
    let unfolded = |function, call: Expr| {
        let bindings = gone.parameters.iter().zip(call.args()).map(|(&(_, parameter), &arg)| (parameter, arg));
        if function == gone.function { result.substitute(&bindings.collect_vec()) } else { call }
    };
    functions.iter_mut().for_each(|each| change_calls(&mut each.cases, &unfolded));
    true
}

/// Drops each parameter that is at most passed on to others of its kind. Says if there was one.
fn erase_unread(functions: &mut [Projection], is_invented: &dyn Fn(Function) -> bool) -> bool {
    type Unread = FxHashSet<(Function, usize)>;
    fn reads(expr: Expr, parameter: Expr, unread: &Unread) -> bool {
        let is_used = |index| !matches!(expr.op(), Op::Call(function) if unread.contains(&(function, index)));
        expr == parameter
            || expr.args().iter().enumerate().any(|(at, &arg)| is_used(at) && reads(arg, parameter, unread))
    }
    let invented = || functions.iter().filter(|each| is_invented(each.function));
    let slots = |each: &Projection| std::iter::repeat(each.function).zip(0..each.parameters.len());
    let (mut unread, mut before): (Unread, _) = (invented().flat_map(slots).collect(), 0);
    while std::mem::replace(&mut before, unread.len()) != unread.len() {
        for each in invented() {
            for (slot, &(_, parameter)) in slots(each).zip(&each.parameters) {
                let mut is_read = !unread.contains(&slot);
                visit(&each.cases, &mut |expr, _| is_read = is_read || reads(expr, parameter, &unread));
                if is_read {
                    unread.remove(&slot);
                }
            }
        }
    }
    let shortened = |function, call: Expr| {
        let kept = call.args().iter().enumerate().filter(|&(index, _)| !unread.contains(&(function, index)));
        Expr::new(call.op(), kept.map(|(_, &arg)| arg))
    };
    for each in functions.iter_mut().filter(|_| !unread.is_empty()) {
        let mut slots = slots(each);
        each.parameters.retain(|_| slots.next().is_some_and(|slot| !unread.contains(&slot)));
        change_calls(&mut each.cases, &shortened);
    }
    !unread.is_empty()
}
