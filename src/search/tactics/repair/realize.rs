//! Gives an arrangement its stored numbers.

use itertools::Itertools;

use crate::logic::{Expr, Op};
use crate::search::conjecture::{Conjecture, placeholder, stems};
use crate::search::goal::{Offers, Script, Situation};
use crate::search::shapes::{Form, Shapes, Slot, of_fields};

/// A node with numbers to compute is made by a lemma of its own, so that each case stays short.
pub fn arrangement<'a>(
    at: &Situation,
    offers: &mut Offers<'a>,
    shapes: &Shapes,
    script: Script<'a>,
    term: Expr,
) -> Option<(Script<'a>, Expr)> {
    let is_its = |form: &&Form| {
        Some(form.head) == term.constructor() && form.places(Slot::Tag).all(|at| form.fields[at] == term.arg(at))
    };
    let Some(form) = shapes.forms.iter().find(is_its) else { return Some((script, term)) };
    let (mut script, mut fields) = (script, Vec::new());
    for place in form.places(Slot::Part).chain(form.places(Slot::Element)) {
        let (further, field) = arrangement(at, offers, shapes, script, term.arg(place))?;
        script = further;
        fields.push((form.fields[place], field));
    }
    let value = |term: Expr| {
        Some(at.sequent.definitions().evaluate(term.substitute(&fields)))
            .filter(|value| matches!(value.op(), Op::Number(_)))
    };
    let is_plain = form.stored().iter().all(|&(_, term)| value(term).is_some());
    if let Some(posed) = (!is_plain).then(|| offers.pose(&maker(at, shapes, form))).flatten() {
        let args = posed.args.iter().map(|arg| arg.substitute(&fields)).collect_vec();
        return Some((
            offers.call(at, script, posed.rule, &posed.callee, &args, false)?,
            posed.results[0].substitute(&fields),
        ));
    }
    let mut numbers = Vec::new();
    for (field, term) in form.stored() {
        let (further, number) =
            offers.compute_knowing(at, script, value(term).unwrap_or(term.substitute(&fields)), &shapes.invariant)?;
        script = further;
        numbers.push((field, number));
    }
    Some((script, form.term().substitute(&[fields, numbers].concat())))
}

/// From fields that the invariant allows, a valid value with the measures of their node.
fn maker(at: &Situation, shapes: &Shapes, form: &Form) -> Conjecture {
    let (made, stored) = (placeholder(0, shapes.invariant.sort), form.stored());
    let inputs = form.holders().map(|place| form.fields[place]).collect_vec();
    let measures = shapes
        .invariant
        .measured(made)
        .zip(shapes.invariant.measured(form.term()))
        .filter(|pair| pair.0.op() != Op::Size);
    let equation = |(new, old): (Expr, Expr)| new.equals(of_fields(at.theory(), old, form.term()).substitute(&stored));
    let claims = [made.bag().equals(Expr::union(inputs.clone())), shapes.invariant.holds_of(made)];
    Conjecture {
        requires: form.conditions.iter().map(|each| each.substitute(&stored)).collect(),
        ensures: Expr::all(claims.into_iter().chain(measures.map(equation))),
        inputs,
        outputs: vec![made],
        stems: stems(&[&format!("Make{}", form.head.name())]),
    }
}
