//! All that the navigator knows, and how it changes. Nothing here draws, touches the terminal or starts a
//! thread: it leaves an `Effect` for the host, so tests drive it as they would any value.
//!
//! Each part is a type that owns its fields, and knows nothing of the `Navigator` that joins them.

mod files;
mod focus;
mod layout;
mod navigator;
mod prompt;
mod reading;
mod running;
mod steering;
mod task;
mod wait;
mod windows;

pub use files::{Origin, typed_path};
pub use layout::{Focus, Layout, PaneLayout, PanesLayout, TreeLayout, WindowLayout};
pub use navigator::{Delivery, Effect, Fingerprint, Legacy, Navigator, is_step};
pub use prompt::{Prompt, Purpose};
pub use reading::{Direction, MAX_LISTED, Outline, View, goal_of, splits_goal, status_of};
pub use running::{Measured, Outcome, SortKey, Trace, signature};
pub use steering::{Prover, Shift, Way};
pub use windows::{
    Algorithms, Diagnosis, Dialog, Examples, Exports, Lack, Lemmas, Marks, Moves, Question, RuleEntry, SpecEntry,
    Window,
};
