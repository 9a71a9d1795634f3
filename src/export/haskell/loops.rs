//! Makes a loop of a recursion that only adds to its own result, or chooses the lesser or the greater of that and
//! another value. Both may be done from the front as well, so what is found so far goes down as a further argument,
//! and nothing waits for the recursive call.

use std::cmp::Ordering;
use std::sync::Arc;

use itertools::Itertools;

use crate::algorithm::{Algorithm, Body, Definition};
use crate::logic::{Expr, Name, Op, Role, Sort, Spec};

/// If the definition is of that kind: one that takes its place and starts the loop, and the loop.
pub fn split(definition: &Definition, algorithm: &Algorithm) -> Option<[Definition; 2]> {
    let spec = &*definition.spec;
    // No text can spell a name with a blank, so these are new.
    let functions = spec.functions.iter().map(|name| Name::new(&format!("{name} from"))).collect_vec();
    let so_far = spec.outputs.iter().enumerate().map(|(place, output)| {
        Expr::var(Name::new(&format!("soFar{}", " ".repeat(place + 1))), output.sort(), Role::Plain)
    });
    let inputs = so_far.chain(spec.inputs.iter().copied()).collect();
    let carrying = Arc::new(Spec { name: functions[0], functions, inputs, ..spec.clone() });
    let rewriting = Rewriting { algorithm, spec, carrying: &carrying };
    let [start, round] = rewriting.adding(definition).or_else(|| rewriting.choosing(&definition.body))?;
    Some([Definition { spec: definition.spec.clone(), body: start }, Definition { spec: carrying, body: round }])
}

/// Which of two values a branch gives.
#[derive(Clone, Copy, PartialEq)]
struct Preference {
    is_for_lesser: bool,
    /// An order may rank distinct values alike, so it matters which is taken then.
    tie_goes_to_first: bool,
}

impl Preference {
    fn choice(self, first: Expr, second: Expr, then: impl Fn(Expr) -> Vec<Expr>) -> Body {
        let [low, high] = if self.is_for_lesser { [first, second] } else { [second, first] };
        let test = if self.tie_goes_to_first { low.at_most(high) } else { low.below(high) };
        Body::If(vec![(test, Body::Return(then(first))), (test.opposite(), Body::Return(then(second)))])
    }
}

/// A part of a tree that gives `other` or the result of `call`, whichever it prefers.
struct Choice {
    other: Expr,
    call: Expr,
    preference: Preference,
}

struct Rewriting<'a> {
    algorithm: &'a Algorithm,
    spec: &'a Spec,
    carrying: &'a Spec,
}

impl Rewriting<'_> {
    fn recurses(&self, term: Expr) -> bool {
        term.subterms().any(|part| part.is_call_of(self.spec.name))
    }

    /// Whether it is a recursive call with no other inside.
    fn is_plain_recursion(&self, term: Expr) -> bool {
        term.is_call_of(self.spec.name) && !term.args().iter().any(|&arg| self.recurses(arg))
    }

    fn so_far(&self, output: usize) -> Expr {
        self.carrying.inputs[output].recast(Role::Plain, Role::Constant)
    }

    fn going_on(&self, so_far: &[Expr], args: &[Expr]) -> Vec<Expr> {
        self.carrying.results(&[so_far, args].concat())
    }

    /// The tree with the outermost parts replaced that `change` has something for. Nothing if a result is left
    /// unchanged, or a guard that recurses.
    fn changed(&self, body: &Body, change: &mut dyn FnMut(&Body) -> Option<Body>) -> Option<Body> {
        change(body).or_else(|| {
            let mut arms = |arms: &[(Expr, Body)]| -> Option<Vec<_>> {
                let arm = |(label, arm): &(Expr, Body)| {
                    Some((*label, self.changed(arm, change).filter(|_| !self.recurses(*label))?))
                };
                arms.iter().map(arm).collect()
            };
            match body {
                Body::Match(subject, cases) => Some(Body::Match(*subject, arms(cases)?)),
                Body::If(cases) => arms(cases).map(Body::If),
                Body::Return(_) => None,
                Body::Unreachable => Some(Body::Unreachable),
            }
        })
    }

    fn adding(&self, definition: &Definition) -> Option<[Body; 2]> {
        let mut results = definition.body.returns().into_iter().flatten();
        let adds = results.any(|&result| result.op() == Op::Sum && self.recurses(result));
        if !adds || self.spec.outputs.iter().any(|output| output.sort() != Sort::Nat) {
            return None;
        }
        let round = self.changed(&definition.body, &mut |body| match body {
            Body::Return(results) => self.added(results).map(Body::Return),
            _ => None,
        })?;
        let zeros = vec![Expr::number(0); self.spec.outputs.len()];
        Some([Body::Return(self.going_on(&zeros, &definition.parameters())), round])
    }

    /// Nothing unless each has its own result of one recursive call as a summand, or none has any.
    fn added(&self, results: &[Expr]) -> Option<Vec<Expr>> {
        let (mut totals, mut recursions) = (Vec::new(), Vec::new());
        for (output, result) in results.iter().enumerate() {
            let summands = if result.op() == Op::Sum { result.args() } else { std::slice::from_ref(result) };
            let (own, others): (Vec<Expr>, Vec<Expr>) = summands.iter().partition(|&&part| self.recurses(part));
            totals.push(Expr::total([self.so_far(output)].into_iter().chain(others)));
            recursions.push(own);
        }
        let Some(&call) = recursions.iter().flatten().next() else { return Some(totals) };
        let is_single = self.is_plain_recursion(call)
            && self.spec.results(call.args()).into_iter().zip(&recursions).all(|(result, own)| *own == [result]);
        is_single.then(|| self.going_on(&totals, call.args()))
    }

    /// No value is neutral for a choice, so the loop begins at the first one.
    fn choosing(&self, body: &Body) -> Option<[Body; 2]> {
        let mut preferences = Vec::new();
        let start = self.changed(body, &mut |part| {
            let Some(Choice { other, call, preference }) = self.as_choice(part) else {
                return self.as_plain_result(part).map(|_| part.clone());
            };
            preferences.push(preference);
            Some(Body::Return(self.going_on(&[other], call.args())))
        })?;
        let (preference, best) = (preferences.into_iter().all_equal_value().ok()?, self.so_far(0));
        let round = self.changed(body, &mut |part| {
            Some(match (self.as_choice(part), self.as_plain_result(part)) {
                (Some(Choice { other, call, .. }), _) => {
                    preference.choice(best, other, |chosen| self.going_on(&[chosen], call.args()))
                }
                (None, Some(call)) if self.recurses(call) => Body::Return(self.going_on(&[best], call.args())),
                (None, last) => preference.choice(best, last?, |chosen| vec![chosen]),
            })
        })?;
        Some([start, round])
    }

    /// The only result, if it is a recursive call or holds none.
    fn as_plain_result(&self, body: &Body) -> Option<Expr> {
        let Body::Return(results) = body else { return None };
        results.iter().copied().exactly_one().ok().filter(|&only| self.is_plain_recursion(only) || !self.recurses(only))
    }

    /// The choice is made by guards, here or in a function that is called for it.
    fn as_choice(&self, body: &Body) -> Option<Choice> {
        let (body, args) = match body {
            Body::Return(results) => {
                let call = results.iter().exactly_one().ok()?;
                let callee = &self.algorithm.definitions[self.algorithm.position(call.op().called()?.spec)?];
                (&callee.body, callee.parameters().into_iter().zip(call.args().iter().copied()).collect())
            }
            _ => (body, Vec::new()),
        };
        let results =
            body.returns().into_iter().map(|results| Some(results.iter().exactly_one().ok()?.substitute(&args)));
        let (first, second) = results.unique().collect::<Option<Vec<_>>>()?.into_iter().collect_tuple()?;
        let (other, call) = if self.recurses(first) { (second, first) } else { (first, second) };
        if self.recurses(other) || !self.is_plain_recursion(call) {
            return None;
        }
        let gives_other = |order| Some(Supposition { args: &args, sides: [other, call], order }.result(body)? == other);
        let [if_less, if_equal, if_greater] = [Ordering::Less, Ordering::Equal, Ordering::Greater].map(gives_other);
        let preference = Preference { is_for_lesser: if_less?, tie_goes_to_first: if_equal? };
        (if_less? != if_greater?).then_some(Choice { other, call, preference })
    }
}

/// That two terms compare in some way. Nothing follows from it for a tree that asks about anything else.
struct Supposition<'a> {
    /// The values of the tree's variables.
    args: &'a [(Expr, Expr)],
    sides: [Expr; 2],
    order: Ordering,
}

impl Supposition<'_> {
    fn result(&self, body: &Body) -> Option<Expr> {
        match body {
            Body::If(arms) => self.result(&arms.iter().find(|(guard, _)| self.holds(*guard) == Some(true))?.1),
            Body::Return(results) => Some(results.first()?.substitute(self.args)),
            Body::Match(..) | Body::Unreachable => None,
        }
    }

    fn holds(&self, guard: Expr) -> Option<bool> {
        let parts = || guard.args().iter().map(|&part| self.holds(part)).collect::<Option<Vec<_>>>();
        let order = || match guard.args().iter().map(|side| side.substitute(self.args)).collect_vec() {
            sides if sides == self.sides => Some(self.order),
            sides => sides.iter().rev().eq(&self.sides).then(|| self.order.reverse()),
        };
        match guard.op() {
            Op::Not => Some(!self.holds(guard.arg(0))?),
            Op::And => Some(!parts()?.contains(&false)),
            Op::Or => Some(parts()?.contains(&true)),
            Op::Lt => order().map(Ordering::is_lt),
            Op::Le => order().map(Ordering::is_le),
            Op::Eq => order().map(Ordering::is_eq),
            _ => None,
        }
    }
}
