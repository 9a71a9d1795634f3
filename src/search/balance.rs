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
            if bound.is_empty() || has_output(given) || !is_new {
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
        let with_sign = |sign: i32| {
            let counted = args.iter().zip(&self.inputs).filter(move |(_, count)| count.signum() == sign);
            counted.flat_map(|(arg, count)| arg.pieces().repeat(count.unsigned_abs() as usize)).collect()
        };
        (with_sign(1), with_sign(-1))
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

/// The terms still to be worked into the outputs.
#[derive(Clone, Debug)]
pub struct Pieces {
    /// Opaque elements and collections, with repeats.
    pub live: Vec<Expr>,
    /// What must yet be taken out of them.
    pub owed: Vec<Expr>,
    /// Whether an equation demands that the outputs hold just these. Otherwise any may be dropped.
    pub exact: bool,
}

impl Pieces {
    pub fn initial(balance: Option<&Balance>, args: &[Expr]) -> Self {
        let everything = || args.iter().filter(|arg| arg.sort().has_elements()).flat_map(|arg| arg.pieces()).collect();
        let (live, owed) = balance.map_or_else(|| (everything(), Vec::new()), |balance| balance.flow(args));
        Self { live, owed, exact: balance.is_some() }
    }

    /// Whether all of `wanted` is among the live pieces.
    pub fn has(&self, wanted: &[Expr]) -> bool {
        let count = |pieces: &[Expr], piece: Expr| pieces.iter().filter(|&&other| other == piece).count();
        wanted.iter().all(|&piece| count(wanted, piece) <= count(&self.live, piece))
    }

    /// What a call takes from the live pieces.
    pub fn consumed(&self, callee: &Spec, balance: Option<&Balance>, args: &[Expr]) -> Vec<Expr> {
        match balance {
            Some(balance) => balance.flow(args).0,
            None if callee.outputs.iter().any(|output| output.sort().is_collection()) => {
                args.iter().filter(|arg| arg.sort().is_collection()).flat_map(|arg| arg.pieces()).collect()
            }
            None => Vec::new(),
        }
    }

    /// Puts a call's results in the place of what it consumes.
    pub fn record(&mut self, callee: &Spec, balance: Option<&Balance>, args: &[Expr]) {
        let consumed = self.consumed(callee, balance, args);
        let place = self.live.iter().position(|piece| consumed.contains(piece)).unwrap_or(self.live.len());
        for piece in consumed {
            if !take(&mut self.live, piece) && self.exact {
                self.owed.push(piece);
            }
        }
        self.exact &= balance.is_some() || callee.outputs.iter().all(|output| !output.sort().is_collection());
        let results = callee.results(args).into_iter().enumerate();
        let is_piece = |index: usize, result: Expr| {
            result.sort().has_elements() && (!self.exact || balance.is_some_and(|balance| balance.outputs[index]))
        };
        let mut produced: Vec<Expr> =
            results.filter(|&(index, result)| is_piece(index, result)).map(|(_, result)| result).collect();
        for piece in balance.filter(|_| self.exact).map_or_else(Vec::new, |balance| balance.flow(args).1) {
            if !take(&mut self.owed, piece) {
                produced.push(piece);
            }
        }
        self.live.splice(place..place, produced);
    }
}

/// Removes one copy, and says whether there was one.
pub fn take(pieces: &mut Vec<Expr>, piece: Expr) -> bool {
    pieces.iter().position(|&other| other == piece).map(|index| pieces.remove(index)).is_some()
}
