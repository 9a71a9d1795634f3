//! Text to logic and back: lexer, parser with sort checker, diagnostics and printer.

mod diagnostic;
mod expression;
mod file;
mod lexer;
mod mistakes;
mod print;
mod readings;
mod scope;
#[cfg(test)]
mod tests;
mod tokens;
mod value;

pub use diagnostic::Diagnostic;
pub use expression::parse_expr;
pub use file::{SpecFile, is_in_prelude, parse_file, parse_spec};
pub use print::Notation;
pub use readings::Readings;
pub use scope::{Scope, Signatures};
pub use value::{Call, Words, called_name, parse_call, parse_value};
