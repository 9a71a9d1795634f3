//! Stating a lemma: its canonical form and name, what it speaks of, and how it fares on samples.

mod balance;
mod canonical;
mod catalog;
mod familiar;
mod fresh;
mod sample;
mod statement;
mod vocabulary;

pub use balance::Balance;
pub use canonical::Arrangement;
pub use catalog::Catalog;
pub use fresh::Fresh;
pub use sample::{Sampler, environment, rows_of, seems_vacuous};
pub use statement::{Conjecture, any_element, has_all, opaque_terms, placeholder, stems};
pub use vocabulary::Vocabulary;
