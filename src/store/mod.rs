//! Files: reading what users wrote, the saved format, and saving without loss.
//!
//! A saved state is never trusted. It holds steps, and loading takes them through the kernel again.

mod descent;
mod document;
mod format;
mod halves;
mod handover;
mod layout;
mod lookahead;
mod marks;
mod record;
mod recovery;
mod replay;
mod ron_text;
mod safe;
mod snapshot;
mod steps;
#[cfg(test)]
mod tests;
mod text;

pub use document::{Document, OpenError, open};
pub use handover::{Loss, Work};
pub use marks::{Marks, Place};
pub use recovery::{Claim, Details, Edition, Left, Recovery, Rescue, Version};
pub use ron_text::Ron;
pub use safe::{Overwrite, SaveError, abandon_writes, write_file};
pub use snapshot::{Snapshot, StateFile};
pub use text::{ReadError, read_from, read_text, sanitize, sanitize_lines, tidy};
