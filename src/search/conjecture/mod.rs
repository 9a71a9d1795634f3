//! Stating a lemma: its canonical form and name, what it speaks of, and how it fares on samples.

mod balance;
mod canonical;
mod catalog;
mod contract;
mod familiar;
mod fresh;
mod general;
mod habits;
mod larger;
mod laws;
mod naming;
mod order;
mod rehearsal;
mod sample;
mod shrink;
mod statement;
mod usage;
mod vocabulary;

pub use balance::Balance;
pub use canonical::Arrangement;
pub use catalog::Catalog;
pub use contract::{Contracts, Survey, Words, without_redundant};
pub use fresh::Fresh;
pub use general::{Claim, generalizations, replace_elements};
pub use larger::{Trial, theorems_for};
pub use laws::{Question, abstracted, equal_terms};
pub use order::is_simpler;
pub use rehearsal::{Rehearsal, rehearse};
pub use sample::{Sampler, environment, rows_of, seems_vacuous};
pub use statement::{Conjecture, any_element, fact_stem, has_all, opaque_terms, placeholder, stems};
pub use usage::{Bindings, Origin, Usage, matches};
pub use vocabulary::Vocabulary;
