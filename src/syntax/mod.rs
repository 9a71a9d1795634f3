//! Text to logic and back: lexer, parser with sort checker, diagnostics and printer.

mod declarations;
mod definitions;
mod diagnostic;
mod expression;
mod file;
mod lacking;
mod lexer;
mod mistakes;
mod print;
mod readings;
mod scope;
mod statement;
#[cfg(test)]
mod tests;
mod tokens;
mod typed;
mod value;

pub use diagnostic::Diagnostic;
pub use expression::{parse_expr, parse_term};
pub use file::{SpecFile, is_in_prelude, parse_file};
pub use print::Notation;
pub use readings::{Piece, Readings};
pub use scope::{Scope, Signatures};
pub use statement::{parse_spec, parse_statement};
pub use typed::{Cases, parse_bindings, parse_cases, parse_instance};
pub use value::{Call, Words, called_name, parse_call, parse_value};
