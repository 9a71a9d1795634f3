//! A person's own steps: makes moves of typed text, says why one is refused, and carries moves to a changed file.

mod arguments;
mod carry;
mod draft;
mod outline;
mod refusal;
mod scope;
mod typed;

pub use carry::Carried;
pub use refusal::Refusal;
pub use typed::Verb;
