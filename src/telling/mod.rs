//! Tells a kernel proof in words, for the navigator, the command line and the exports alike.

mod narrate;
mod nickname;
mod prose;

pub use narrate::{case_label, is_routine, sentence, title};
pub use nickname::{auxiliaries, nickname};
pub use prose::{Block, Span, blocks};
