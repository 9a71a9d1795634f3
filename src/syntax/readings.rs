//! Remembers what pieces of text were read as. A saved search repeats its terms thousands of times.

use rustc_hash::FxHashMap;

use crate::logic::Expr;

/// Each text's last reading, with its free variables. It holds wherever those are in scope.
#[derive(Default)]
pub struct Readings<'t>(FxHashMap<&'t str, (Expr, Vec<Expr>)>);

/// A longer application is not looked up, so that deep nesting does not take quadratic time.
const MAX_APPLICATION: usize = 200;

impl<'t> Readings<'t> {
    pub fn recall(&self, text: &str, is_in_scope: impl Fn(&Expr) -> bool) -> Option<Expr> {
        self.0.get(text).filter(|(_, variables)| variables.iter().all(is_in_scope)).map(|&(expr, _)| expr)
    }

    pub fn note(&mut self, text: &'t str, expr: Expr) {
        self.0.insert(text, (expr, expr.variables()));
    }
}

/// The start of a text, up to the bracket that closes its first.
pub(super) fn application_at(text: &str) -> Option<&str> {
    let mut open = 0;
    let end = text.bytes().take(MAX_APPLICATION).position(|byte| {
        open += i32::from(byte == b'[') - i32::from(byte == b']');
        byte == b']' && open == 0
    })?;
    Some(&text[..=end])
}
