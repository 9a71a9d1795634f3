//! Remembers what pieces of text were read as. A saved search repeats its terms thousands of times.

use rustc_hash::FxHashMap;

use crate::logic::Expr;

/// A kind of text that means the same wherever one of its kind is expected.
#[derive(Clone, Copy)]
pub enum Piece {
    Whole,
    /// With the `and` after it, unless it ends the text.
    Conjunct,
    Application,
}

/// Each text's last reading, with its free variables. It holds wherever those are in scope.
#[derive(Default)]
pub struct Readings<'t>([FxHashMap<&'t str, (Expr, Vec<Expr>)>; 3]);

/// A longer part is not looked up, so that deep nesting does not take quadratic time.
const MAX_PART: usize = 200;

impl<'t> Readings<'t> {
    pub fn recall(&self, piece: Piece, text: &str, is_in_scope: impl Fn(&Expr) -> bool) -> Option<Expr> {
        let known = self.0[piece as usize].get(text);
        known.filter(|(_, variables)| variables.iter().all(is_in_scope)).map(|&(expr, _)| expr)
    }

    pub fn note(&mut self, piece: Piece, text: &'t str, expr: Expr) {
        self.0[piece as usize].insert(text, (expr, expr.variables()));
    }
}

/// The start of a text that may be one piece.
pub(super) struct Guess<'t> {
    pub piece: Piece,
    pub text: &'t str,
    /// The part of `text` that reading it takes up.
    pub length: usize,
}

/// Up to the bracket that closes the first.
pub(super) fn application_at(text: &str) -> Option<Guess<'_>> {
    let mut open = 0;
    let end = text.bytes().take(MAX_PART).position(|byte| {
        open += i32::from(byte == b'[') - i32::from(byte == b']');
        byte == b']' && open == 0
    })?;
    Some(Guess { piece: Piece::Application, text: &text[..=end], length: end + 1 })
}

pub(super) fn conjunct_at(text: &str) -> Option<Guess<'_>> {
    const AND: &[u8] = b" and ";
    match text.as_bytes().windows(AND.len()).take(MAX_PART).position(|window| window == AND) {
        Some(length) => Some(Guess { piece: Piece::Conjunct, text: &text[..length + AND.len()], length }),
        None => (text.len() <= MAX_PART).then_some(Guess { piece: Piece::Conjunct, text, length: text.len() }),
    }
}
