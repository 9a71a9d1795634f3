//! What to try next, and when to stop.

mod agenda;
mod priority;
mod sampling;
mod settings;
mod workspace;

pub use agenda::Scope;
pub use settings::Settings;
pub use workspace::Workspace;
