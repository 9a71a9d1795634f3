//! Checks a counterexample: an input that meets `requires` and has no valid output at all.

use std::sync::Arc;

use itertools::Itertools;

use super::sequent::check_spec;
use super::{Context, Definitions, Rejection, Theorem};
use crate::logic::{Environment, Expr, Meaning, Name, Op, Role, Sort, Spec, Value, pattern};

/// The most elements and parts in an input that is reasoned about, and its greatest number.
const MAX_ELEMENTS: usize = 40;
const MAX_PARTS: usize = 150;
const MAX_NUMBER: u64 = 100_000;
const MAX_SHAPES: usize = 3000;
/// A fact is only evaluated, so its input may have this many parts. Each `forall` multiplies the work by its elements.
const MAX_EVALUATED_PARTS: usize = 5000;
const MAX_ELEMENTS_BY_QUANTIFIERS: [usize; 6] = [1000, 1000, 1000, 100, 30, 12];

/// A spec that has no solution.
#[derive(Clone, Debug)]
pub struct Refutation {
    input: Vec<Value>,
}

impl Refutation {
    /// The outputs are taken as arbitrary and split by their constructors, until `ensures` is
    /// contradictory in every case. That excludes outputs of every size, not just those tried.
    /// Of the functions that the spec calls, only what the `known` theorems state is used.
    pub fn new(
        definitions: &Arc<Definitions>,
        spec: &Spec,
        input: Vec<Value>,
        known: &[Arc<Theorem>],
    ) -> Result<Self, Rejection> {
        Self::within(MAX_SHAPES, definitions, spec, input, known)
    }

    /// The same, giving up after so many cases.
    pub fn within(
        max_shapes: usize,
        definitions: &Arc<Definitions>,
        spec: &Spec,
        input: Vec<Value>,
        known: &[Arc<Theorem>],
    ) -> Result<Self, Rejection> {
        check_spec(definitions, spec)?;
        let parts = || input.iter().flat_map(Value::parts);
        if parts().nth(MAX_EVALUATED_PARTS).is_some() {
            return Err(Rejection::TooLarge);
        }
        if definitions.has_recalled() || !spec.inputs.iter().map(|input| input.sort()).eq(input.iter().map(Value::sort))
        {
            return Err(Rejection::InvalidInput);
        }
        let size: usize = input.iter().map(Value::size).sum();
        let env: Environment = spec.inputs.iter().copied().zip(input.iter().cloned()).collect();
        // A spec must hold in every total order, so any one will do to refute it.
        let holds = |formula: Expr| {
            let dense = Meaning::new(definitions.theory());
            let orders = [Meaning::new(definitions.theory()).without_gaps(), dense];
            let most = MAX_ELEMENTS_BY_QUANTIFIERS.get(definitions.theory().quantifier_depth(formula));
            let is_computed =
                orders[0].is_exact(formula) && !formula.has_call() && most.is_some_and(|&most| size <= most);
            is_computed.then(|| orders.into_iter().any(|mut meaning| meaning.holds(formula, &env) == Ok(true)))
        };
        if spec.is_fact() && holds(Expr::all([spec.requires, spec.ensures.negated()])) == Some(true) {
            return Ok(Self { input });
        }
        if size > MAX_ELEMENTS
            || parts().nth(MAX_PARTS).is_some()
            || parts().any(|part| matches!(part, &Value::Nat(number) if number > MAX_NUMBER))
        {
            return Err(Rejection::TooLarge);
        }
        let elements = input.iter().flat_map(Value::elements).sorted().dedup().map(element);
        let order = elements.tuple_windows().map(|(low, high)| low.below(high)).collect_vec();
        let args = input.iter().map(term).collect_vec();
        let statement = Expr::all([spec.requires, spec.ensures]).substitute(&spec.bind(&args, &[]));
        let context = Context::new(definitions, &order).assuming(&promises(definitions, statement, known));
        if !holds(spec.requires).unwrap_or_else(|| context.entails(spec.precondition(&args))) {
            return Err(Rejection::InvalidInput);
        }
        let bulk = size + parts().map(spare).sum::<usize>();
        let mut made = 0;
        let mut fresh = |sort: Sort| {
            made += 1;
            Expr::var(Name::new(&format!("output {made}")), sort, Role::Constant)
        };
        let mut shapes = vec![spec.outputs.iter().map(|output| fresh(output.sort())).collect_vec()];
        for _ in 0..max_shapes.min(MAX_SHAPES) {
            let Some(shape) = shapes.pop() else { return Ok(Self { input }) };
            if context.entails(spec.ensures.substitute(&spec.bind(&args, &shape)).negated()) {
                continue;
            }
            let grown = shape.iter().flat_map(|output| output.subterms()).map(|part| match part.op() {
                Op::Number(numeral) => numeral as usize,
                _ => usize::from(part.constructor().is_some() && !part.args().is_empty()),
            });
            let is_small = grown.sum::<usize>() <= (2 * bulk + outputs_allowance(spec)).min(MAX_PARTS);
            let open = shape.iter().flat_map(|output| output.leaves());
            let open = open.filter(|part| is_small && part.sort() != Sort::Elem);
            let Some(oldest) = open.min_by_key(|part| part.name().map(|name| (name.as_str().len(), name))) else {
                break;
            };
            for pattern in pattern::cases(oldest.sort(), &mut fresh) {
                shapes.push(shape.iter().map(|output| output.substitute(&[(oldest, pattern)])).collect());
            }
        }
        Err(Rejection::OutputNotExcluded)
    }

    /// One value for each input of the spec.
    pub fn input(&self) -> &[Value] {
        &self.input
    }
}

/// What the theorems say of the calls in a formula. It holds in every total order.
fn promises(definitions: &Definitions, formula: Expr, known: &[Arc<Theorem>]) -> Vec<Expr> {
    let promise = |call: Expr| {
        let Op::Call(function) = call.op() else { return None };
        let is_owner = |spec: &Spec| (0..spec.outputs.len()).any(|output| spec.function(output) == function);
        let owner = known.iter().find(|each| each.theory() == definitions.theory() && is_owner(each.spec()))?.spec();
        let fits = owner.inputs.iter().map(|input| input.sort()).eq(call.args().iter().map(|arg| arg.sort()));
        (fits && !call.has_role(Role::Plain))
            .then(|| owner.precondition(call.args()).implies(owner.postcondition(call.args())))
    };
    formula.subterms().unique().filter_map(promise).collect()
}

/// What a part adds to the bulk of a value, besides elements.
fn spare(part: &Value) -> usize {
    match part {
        &Value::Nat(number) => number as usize,
        _ => usize::from(!part.fields().is_empty() && part.fields().iter().all(|field| field.sort() != Sort::Elem)),
    }
}

/// How far outputs may outgrow the input before the splitting is given up.
fn outputs_allowance(spec: &Spec) -> usize {
    spec.outputs.len() + 3
}

fn element(value: i64) -> Expr {
    Expr::var(Name::new(&format!("element {value}")), Sort::Elem, Role::Constant)
}

fn term(value: &Value) -> Expr {
    match (value, value.constructor()) {
        (_, Some(constructor)) => Expr::construct(constructor, value.fields().iter().map(term)),
        (&Value::Nat(number), _) => Expr::number(number as u32),
        _ => element(value.range().map_or(0, |(only, _)| only)),
    }
}
