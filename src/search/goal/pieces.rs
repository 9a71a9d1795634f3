//! The terms of a goal that are still to be worked into its outputs.

use crate::logic::{Expr, Spec};
use crate::search::conjecture::Balance;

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
