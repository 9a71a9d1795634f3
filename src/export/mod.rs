//! Takes theorems out of the tool: as code, as a certificate, or as a proof text.

mod code;
mod coq;
mod document;
mod haskell;
mod latex;
mod markdown;
mod names;
mod program;
mod rust;
pub mod spec;
mod spelling;
#[cfg(test)]
pub mod tests;

use self::program::Program;
use crate::kernel::Theorem;
use crate::logic::Spec;
use crate::syntax::SpecFile;
use crate::telling::{Block, Detail};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Target(usize);

/// A target cannot express this theorem.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Unsupported(String);

type CheckStem = fn(&str) -> Result<(), Unsupported>;

#[derive(Clone, Copy)]
enum Writer {
    /// It has use only for algorithms.
    Code(fn(&Program) -> Result<String, Unsupported>),
    Proofs(fn(&[&Theorem]) -> Result<String, Unsupported>),
    Text(fn(&[Block]) -> String),
    /// It writes into the text of the file, and so holds all of that.
    Source(fn(&SpecFile, &[&Theorem]) -> String),
}

/// The key, the file extension and the writer of each target, and what it asks of a file's name.
const TARGETS: [(&str, &str, Writer, Option<CheckStem>); 6] = [
    ("rust", "rs", Writer::Code(rust::render), None),
    ("haskell", "hs", Writer::Code(|program| Ok(haskell::render(program))), None),
    ("coq", "v", Writer::Proofs(coq::render), Some(coq::check_stem)),
    ("markdown", "md", Writer::Text(markdown::render), None),
    ("latex", "tex", Writer::Text(latex::render), None),
    ("spec", "spec", Writer::Source(spec::render), None),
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

    /// Whether it is a spec file, which has every statement whether or not it was asked for.
    pub fn is_source(self) -> bool {
        matches!(TARGETS[self.0].2, Writer::Source(_))
    }

    /// Whether it has anything to write for such a statement.
    pub fn check_statement(self, spec: &Spec) -> Result<(), Unsupported> {
        if spec.is_fact() && matches!(TARGETS[self.0].2, Writer::Code(_)) {
            let why = "is a lemma, and a lemma has no code; coq, markdown and latex take its proof";
            return Err(Unsupported(format!("`{}` {why}", spec.name)));
        }
        Ok(())
    }

    /// Whether its tools take a file of this name, given without the extension.
    pub fn check_stem(self, stem: &str) -> Result<(), Unsupported> {
        TARGETS[self.0].3.map_or(Ok(()), |check| check(stem))
    }
}

/// One module, certificate or text for some theorems of one file, in which a function has one meaning.
pub fn render(target: Target, file: &SpecFile, theorems: &[&Theorem], detail: Detail) -> Result<String, Unsupported> {
    theorems.iter().try_for_each(|theorem| target.check_statement(theorem.spec()))?;
    // Made for every target, since it refuses two meanings of one function.
    let program = Program::of(theorems)?;
    match TARGETS[target.0].2 {
        Writer::Code(write) => write(&program),
        Writer::Source(write) => Ok(write(file, theorems)),
        Writer::Proofs(write) => write(theorems),
        Writer::Text(write) => Ok(write(&document::of(theorems, &program, detail))),
    }
}
