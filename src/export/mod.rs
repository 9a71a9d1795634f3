//! Takes a theorem out of the tool: as code, as a certificate, or as a proof text.

mod code;
mod coq;
mod haskell;
mod latex;
mod markdown;
mod names;
mod rust;
mod spelling;
#[cfg(test)]
pub mod tests;

use crate::kernel::Theorem;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Target(usize);

/// A target cannot express this theorem.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Unsupported(String);

type Render = fn(&Theorem) -> Result<String, Unsupported>;
type CheckStem = fn(&str) -> Result<(), Unsupported>;

/// The key, the file extension and the writer of each target, and what it asks of a file's name.
const TARGETS: [(&str, &str, Render, Option<CheckStem>); 5] = [
    ("rust", "rs", |theorem| rust::render(&theorem.algorithm()), None),
    ("haskell", "hs", |theorem| haskell::render(&theorem.algorithm()), None),
    ("coq", "v", |theorem| coq::render(&[theorem]), Some(coq::check_stem)),
    ("markdown", "md", |theorem| Ok(markdown::render(theorem)), None),
    ("latex", "tex", |theorem| Ok(latex::render(theorem)), None),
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

    /// Whether its tools take a file of this name, given without the extension.
    pub fn check_stem(self, stem: &str) -> Result<(), Unsupported> {
        TARGETS[self.0].3.map_or(Ok(()), |check| check(stem))
    }
}

pub fn render(target: Target, theorem: &Theorem) -> Result<String, Unsupported> {
    TARGETS[target.0].2(theorem)
}
