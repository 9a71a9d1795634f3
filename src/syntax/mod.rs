//! Text to logic and back: lexer, parser with sort checker, diagnostics and printer.

mod admission;
mod declarations;
mod definitions;
mod diagnostic;
mod disguises;
mod expression;
mod file;
mod first_match;
mod foreign;
mod lacking;
mod landmarks;
mod lexer;
mod log;
mod looks;
mod measured;
mod mistakes;
mod plan;
mod print;
mod readings;
mod recovery;
mod scope;
mod statement;
#[cfg(test)]
mod tests;
mod tokens;
mod typed;
mod unread;
mod value;

pub use diagnostic::{Diagnostic, Diagnostics};
pub use expression::{parse_expr, parse_term};
pub use file::{SpecFile, is_in_prelude, parse_file};
pub use looks::{first_line, is_line_break};
pub use print::Notation;
pub use readings::{Piece, Readings};
pub use scope::{Scope, Signatures};
pub use statement::{parse_spec, parse_statement};
#[cfg(test)]
pub use tests::vocabulary;
pub use typed::{Cases, parse_bindings, parse_cases, parse_instance};
pub use value::{Call, Words, called_name, parse_call, parse_value};
