//! Reads a spec's multiset equations as bookkeeping: what its outputs must be made of.

use crate::kernel::Definitions;
use crate::logic::{Expr, Op, Sort, Spec, Value};

/// The bound outputs together hold exactly the inputs' elements, each input so many times.
#[derive(Clone, Debug)]
pub struct Balance {
    /// Negative for an input that is taken out, as in `M[X] = {a} + M[V]`.
    pub inputs: Vec<i32>,
    /// Whether each output is in an equation. All lists and trees are.
    pub outputs: Vec<bool>,
}

impl Balance {
    pub fn of(definitions: &Definitions, spec: &Spec) -> Option<Self> {
        let mut balance = Self { inputs: vec![0; spec.inputs.len()], outputs: vec![false; spec.outputs.len()] };
        let output = |piece: &Expr| spec.outputs.iter().position(|output| output == piece);
        for equation in definitions.normalize(spec.ensures).conjuncts() {
            let (Op::Eq, &[left, right]) = (equation.op(), equation.args()) else { continue };
            if matches!(left.sort(), Sort::Nat | Sort::Elem) || equation.has_call() {
                continue;
            }
            let has_output = |side: Expr| side.pieces().iter().any(|piece| output(piece).is_some());
            let (made, given) = if has_output(left) { (left.pieces(), right) } else { (right.pieces(), left) };
            let bound: Vec<usize> = made.iter().filter_map(output).collect();
            let is_new =
                bound.iter().enumerate().all(|(at, &index)| !balance.outputs[index] && !bound[..at].contains(&index));
            // What a function makes of an input says nothing of where the pieces go.
            let is_traced = made.iter().chain(&given.pieces()).all(|piece| piece.role().is_some());
            if bound.is_empty() || has_output(given) || !is_new || !is_traced {
                continue;
            }
            bound.into_iter().for_each(|index| balance.outputs[index] = true);
            for (input, count) in spec.inputs.iter().zip(&mut balance.inputs) {
                let occurrences = |pieces: &[Expr]| pieces.iter().filter(|&piece| piece == input).count() as i32;
                *count += occurrences(&given.pieces()) - occurrences(&made);
            }
        }
        let collections_bound =
            spec.outputs.iter().zip(&balance.outputs).all(|(o, &bound)| bound || !o.sort().is_collection());
        (collections_bound && balance.outputs.contains(&true)).then_some(balance)
    }

    /// The pieces of `args` that go into the outputs, and those that are taken out of them.
    pub fn flow(&self, args: &[Expr]) -> (Vec<Expr>, Vec<Expr>) {
        let (mut added, mut taken_out) = (Vec::new(), Vec::new());
        for (arg, &count) in args.iter().zip(&self.inputs).filter(|&(_, &count)| count != 0) {
            let (side, pieces) = (if count > 0 { &mut added } else { &mut taken_out }, arg.pieces());
            (0..count.unsigned_abs()).for_each(|_| side.extend_from_slice(&pieces));
        }
        (added, taken_out)
    }

    /// The elements of the outputs on a concrete input; nothing if one to take out is not there.
    pub fn output_elements(&self, input: &[Value]) -> Option<Vec<i64>> {
        let copies = |sign: i32| {
            input
                .iter()
                .zip(&self.inputs)
                .flat_map(move |(value, &count)| (0..sign * count).flat_map(move |_| value.elements()))
        };
        let mut elements: Vec<i64> = copies(1).collect();
        for taken in copies(-1) {
            elements.remove(elements.iter().position(|&element| element == taken)?);
        }
        Some(elements)
    }
}
