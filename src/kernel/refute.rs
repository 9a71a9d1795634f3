//! Checks a counterexample: an input that meets `requires` and has no valid output at all.

use std::sync::Arc;

use itertools::Itertools;

use super::sequent::check_spec;
use super::{Context, Definitions, Rejection};
use crate::logic::{Expr, Meaning, Name, Role, Sort, Spec, Value};

const MAX_ELEMENTS: usize = 12;
const MAX_SHAPES: usize = 3000;

/// A spec that has no solution.
#[derive(Clone, Debug)]
pub struct Refutation {
    input: Vec<Value>,
}

impl Refutation {
    /// The outputs are taken as arbitrary and split by their constructors, until `ensures` is
    /// contradictory in every case. That excludes outputs of every size, not just those tried.
    pub fn new(definitions: &Arc<Definitions>, spec: &Spec, input: Vec<Value>) -> Result<Self, Rejection> {
        check_spec(definitions, spec)?;
        let size: usize = input.iter().map(Value::size).sum();
        if size > MAX_ELEMENTS {
            return Err(Rejection::TooLarge);
        }
        if definitions.has_recalled() || !spec.inputs.iter().map(|input| input.sort()).eq(input.iter().map(Value::sort))
        {
            return Err(Rejection::InvalidInput);
        }
        let elements = input.iter().flat_map(Value::elements).sorted().dedup().map(element);
        let order = elements.tuple_windows().map(|(low, high)| low.below(high)).collect_vec();
        let context = Context::new(definitions, &order);
        let (args, mut meaning) = (input.iter().map(term).collect_vec(), Meaning::new(definitions.theory()));
        let is_valid = if meaning.is_exact(spec.requires) {
            meaning.holds(spec.requires, &spec.inputs.iter().copied().zip(input.iter().cloned()).collect()) == Ok(true)
        } else {
            context.entails(spec.precondition(&args))
        };
        if !is_valid {
            return Err(Rejection::InvalidInput);
        }
        let mut made = 0;
        let mut fresh = |sort: Sort| {
            made += 1;
            Expr::var(Name::new(&format!("output {made}")), sort, Role::Constant)
        };
        let mut shapes = vec![spec.outputs.iter().map(|output| fresh(output.sort())).collect_vec()];
        for _ in 0..MAX_SHAPES {
            let Some(shape) = shapes.pop() else { return Ok(Self { input }) };
            if context.entails(spec.ensures.substitute(&spec.bind(&args, &shape)).negated()) {
                continue;
            }
            let parts = shape.iter().flat_map(|output| output.pieces()).collect_vec();
            let is_small =
                parts.iter().filter(|part| part.sort() == Sort::Elem).count() <= 2 * size + outputs_allowance(spec);
            let open = parts.into_iter().filter(|part| is_small && part.sort() != Sort::Elem);
            let Some(oldest) = open.min_by_key(|part| part.name().map(|name| (name.as_str().len(), name))) else {
                break;
            };
            for &constructor in oldest.sort().constructors() {
                let pattern = Expr::construct(constructor, constructor.fields().iter().map(|&sort| fresh(sort)));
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

/// How far outputs may outgrow the input before the splitting is given up.
fn outputs_allowance(spec: &Spec) -> usize {
    spec.outputs.len() + 3
}

fn element(value: i64) -> Expr {
    Expr::var(Name::new(&format!("element {value}")), Sort::Elem, Role::Constant)
}

fn term(value: &Value) -> Expr {
    match (value.constructor(), value.range()) {
        (Some(constructor), _) => Expr::construct(constructor, value.fields().iter().map(term)),
        (None, range) => element(range.map_or(0, |(only, _)| only)),
    }
}
