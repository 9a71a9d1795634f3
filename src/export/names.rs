//! Turns a user's names into identifiers that are legal and distinct in a target language.

use rustc_hash::{FxHashMap, FxHashSet};

use super::spelling::{Spelling, claim};
use crate::logic::{Constructor, Name, Sort, Theory};

/// One namespace. A clone is an inner scope, whose names hide nothing of the outer one.
#[derive(Clone)]
pub struct Names {
    style: fn(&str) -> String,
    spelling: Spelling,
    taken: FxHashSet<String>,
    given: FxHashMap<(Kind, Name), String>,
}

/// A function and a variable may have one name in a spec, and need two here.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Kind {
    Global,
    Local,
}

impl Names {
    /// `reserved` is separated by white space.
    pub fn new(style: fn(&str) -> String, reserved: &str) -> Self {
        let taken = reserved.split_whitespace().map(str::to_owned).collect();
        Self { style, spelling: Spelling::default(), taken, given: FxHashMap::default() }
    }

    /// From now on names are spelt as the comments around them spell them.
    pub fn spelt(self, spelling: &Spelling) -> Self {
        Self { spelling: spelling.clone(), ..self }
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
        claim(&(self.style)(&ascii_words(&self.spelling.text(wish))), &mut self.taken)
    }
}

/// What a target calls the sorts and constructors of a file: in camel case, and numbered where they would clash.
pub struct DataNames {
    sorts: FxHashMap<Sort, String>,
    constructors: FxHashMap<Constructor, String>,
}

impl DataNames {
    /// The reserved words are separated by white space.
    pub fn new(theory: &Theory, reserved_types: &str, reserved_constructors: &str) -> Self {
        let taken = |reserved: &str| reserved.split_whitespace().map(str::to_owned).collect::<FxHashSet<_>>();
        let (mut types, mut variants) = (taken(reserved_types), taken(reserved_constructors));
        Self {
            sorts: theory.declared().iter().map(|&sort| (sort, claim_camel(sort.name(), &mut types))).collect(),
            constructors: theory.constructors().map(|each| (each, claim_camel(each.name(), &mut variants))).collect(),
        }
    }

    pub fn sort(&self, sort: Sort) -> &str {
        self.sorts.get(&sort).map_or(sort.name(), String::as_str)
    }

    pub fn constructor(&self, constructor: Constructor) -> &str {
        self.constructors.get(&constructor).map_or(constructor.name(), String::as_str)
    }
}

fn claim_camel(name: &str, taken: &mut FxHashSet<String>) -> String {
    let stem: String = ascii_words(name).split('_').map(upper_first).collect();
    let mut wishes = [stem.clone()].into_iter().chain((2..).map(|number| format!("{stem}{number}")));
    wishes.find(|wish| taken.insert(wish.clone())).unwrap_or(stem)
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

pub fn upper_first(name: &str) -> String {
    name.chars().take(1).flat_map(char::to_uppercase).chain(name.chars().skip(1)).collect()
}
