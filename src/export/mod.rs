//! Takes a theorem out of the tool: as code, as a certificate, or as a proof text.

mod code;
mod coq;
mod haskell;
mod latex;
mod markdown;
mod names;
mod prose;
mod rust;
#[cfg(test)]
mod tests;

use crate::kernel::Theorem;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Target(usize);

/// A target cannot express this theorem.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Unsupported(String);

type Render = fn(&Theorem) -> Result<String, Unsupported>;

/// The key, the file extension and the writer of each target.
const TARGETS: [(&str, &str, Render); 5] = [
    ("rust", "rs", |theorem| rust::render(&theorem.algorithm())),
    ("haskell", "hs", |theorem| Ok(haskell::render(&theorem.algorithm()))),
    ("coq", "v", coq::render),
    ("markdown", "md", |theorem| Ok(markdown::render(theorem))),
    ("latex", "tex", |theorem| Ok(latex::render(theorem))),
];

impl Target {
    pub fn all() -> impl Iterator<Item = Self> {
        (0..TARGETS.len()).map(Self)
    }

    /// Its name on the command line.
    pub fn key(self) -> &'static str {
        TARGETS[self.0].0
    }

    pub fn extension(self) -> &'static str {
        TARGETS[self.0].1
    }
}

pub fn render(target: Target, theorem: &Theorem) -> Result<String, Unsupported> {
    TARGETS[target.0].2(theorem)
}
