//! Turns a user's names into identifiers that are legal and distinct in a target language.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::logic::Name;

/// One namespace. A clone is an inner scope, whose names hide nothing of the outer one.
#[derive(Clone)]
pub struct Names {
    style: fn(&str) -> String,
    taken: FxHashSet<String>,
    given: FxHashMap<(Kind, Name), String>,
}

/// A function and a variable may have one name in a spec, and need two here.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Kind {
    Global,
    Local,
    /// Bound by a `forall`.
    Bound,
}

impl Names {
    /// `reserved` is separated by white space.
    pub fn new(style: fn(&str) -> String, reserved: &str) -> Self {
        Self { style, taken: reserved.split_whitespace().map(str::to_owned).collect(), given: FxHashMap::default() }
    }

    /// The identifier for a name, the same each time.
    pub fn of(&mut self, kind: Kind, name: Name) -> String {
        self.like(kind, name, name.as_str())
    }

    /// As `of`, for a name that is to be written as `wish`.
    pub fn like(&mut self, kind: Kind, name: Name, wish: &str) -> String {
        if let Some(known) = self.given.get(&(kind, name)) {
            return known.clone();
        }
        let identifier = self.fresh(wish);
        self.given.insert((kind, name), identifier.clone());
        identifier
    }

    /// A new identifier like `wish`.
    pub fn fresh(&mut self, wish: &str) -> String {
        let stem = (self.style)(&ascii_words(wish));
        let numbered = (2..).map(|number| format!("{stem}_{number}"));
        let found = std::iter::once(stem.clone()).chain(numbered).find(|candidate| !self.taken.contains(candidate));
        let identifier = found.unwrap_or(stem);
        self.taken.insert(identifier.clone());
        identifier
    }
}

/// ASCII letters and digits in words joined by single underscores, beginning with a letter.
fn ascii_words(name: &str) -> String {
    let plain = deunicode::deunicode(&name.replace('\'', "_p"));
    let words = plain.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let joined = itertools::join(words, "_");
    if joined.starts_with(|c: char| c.is_ascii_alphabetic()) { joined } else { format!("v{joined}") }
}

pub fn lower_first(name: &str) -> String {
    name[..1].to_lowercase() + &name[1..]
}
