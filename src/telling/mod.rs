//! Tells a kernel proof in words, for the navigator, the command line and the exports alike.

mod block;
mod chain;
mod conclusion;
mod given;
mod grounds;
mod lemma;
mod narrate;
mod nickname;
mod page;
mod pare;
mod prose;
mod synthesis;
#[cfg(test)]
mod tests;

pub use block::{Block, Link, Span, plain};
pub use conclusion::detail;
pub use narrate::{case_label, is_routine, sentence, title};
pub use nickname::{auxiliaries, nickname};
pub use page::Detail;
pub use prose::blocks;
