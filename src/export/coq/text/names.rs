//! Gives a user's names identifiers that hide nothing which the certificate needs.
//!
//! The text is written with a mark in place of each. What is reserved is then read off that text and the
//! prelude. The certificate's own names have a prime between two words, which a user's never has.

use std::cmp::Reverse;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::export::names::Names;
use crate::logic::{Constructor, Expr, Name, Role, Sort};

/// What Coq's grammar takes for itself, and the constructors of one letter, which a pattern cannot bind.
const KEYWORDS: &str = "as at by cofix else end exists exists2 fix for forall fun if in let match mod return then using \
    where with IF Prop Set SProp Type Axiom CoFixpoint Definition Fixpoint Hypothesis Parameter Theorem Variable \
    Inline eqn struct I O S";
/// Coq declares these along with an inductive type.
const SCHEMES: [&str; 4] = ["_ind", "_rec", "_rect", "_sind"];
const MARK: char = '\u{1}';

/// What needs a name. Theorems are numbered, since two auxiliaries of one file may be called alike.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Entity {
    Sort(Sort),
    Function(usize, Name),
    Symbol(Name),
    Constructor(Constructor),
    Theorem(usize, Name),
    Variable(Expr),
    /// Text that Coq skips, so that its words reserve nothing.
    Comment(String),
}

#[derive(Default)]
pub struct Marks {
    entities: Vec<Entity>,
    places: FxHashMap<Entity, usize>,
}

impl Marks {
    pub fn of(&mut self, entity: Entity) -> String {
        let place = self.places.entry(entity).or_insert_with_key(|entity| {
            self.entities.push(entity.clone());
            self.entities.len() - 1
        });
        format!("{MARK}{place}{MARK}")
    }

    /// `text` with identifiers for its marks. Of two functions with one name, that of the later theorem keeps it.
    pub fn resolve(&self, text: &str, prelude: &str) -> String {
        let own = text.split(MARK).step_by(2).join(" ");
        // A sentence begins with a command or a tactic, whose names are apart from those of terms.
        let sentences = sentences(&own).flat_map(|part| part.split("; ")).filter(|part| !part.trim().starts_with('#'));
        let used = sentences.flat_map(|sentence| words(sentence).skip(1)).unique().map(str::to_owned);
        let reserved = used.chain(prelude_names(prelude)).unique().join(" ");
        let mut names = Names::new(str::to_owned, &format!("{KEYWORDS} {reserved}"));
        let mut given = vec![String::new(); self.entities.len()];
        for (place, entity) in self.entities.iter().enumerate().sorted_by_key(|(_, entity)| rank(entity)) {
            given[place] = match *entity {
                Entity::Sort(sort) => inductive(&mut names, sort.name()),
                Entity::Function(_, name) | Entity::Symbol(name) => names.fresh(name.as_str()),
                Entity::Constructor(constructor) => names.fresh(constructor.name()),
                Entity::Theorem(owner, name) => {
                    let function = self.places.get(&Entity::Function(owner, name));
                    names.fresh(&format!("{}_correct", function.map_or(name.as_str(), |&place| &given[place])))
                }
                Entity::Variable(variable) => {
                    let identifier = names.fresh(variable.name().map_or("", Name::as_str));
                    // In a pattern, a longer name might be some library's constructor.
                    if identifier.len() > 1 { identifier + "'" } else { identifier }
                }
                Entity::Comment(ref comment) => format!("(*{}*)", comment.replace(['*', '"'], "?")),
            };
        }
        let parts = text.split(MARK).enumerate();
        parts.map(|(at, part)| part.parse().ok().filter(|_| at % 2 == 1).map_or(part, |i: usize| &given[i])).collect()
    }
}

/// Who chooses first.
fn rank(entity: &Entity) -> (u8, Reverse<usize>) {
    match *entity {
        Entity::Sort(_) => (0, Reverse(0)),
        Entity::Function(owner, _) => (1, Reverse(owner)),
        Entity::Symbol(_) | Entity::Constructor(_) => (2, Reverse(0)),
        Entity::Theorem(owner, _) => (3, Reverse(owner)),
        Entity::Variable(variable) if variable.name().is_some_and(|name| name.as_str().starts_with('%')) => {
            (6, Reverse(0))
        }
        Entity::Variable(variable) if variable.role() == Some(Role::Constant) => (4, Reverse(0)),
        Entity::Variable(_) | Entity::Comment(_) => (5, Reverse(0)),
    }
}

fn inductive(names: &mut Names, wish: &str) -> String {
    loop {
        let name = names.fresh(wish);
        if SCHEMES.map(|scheme| format!("{name}{scheme}")).iter().all(|scheme| names.fresh(scheme) == *scheme) {
            return name;
        }
    }
}

fn sentences(code: &str) -> impl Iterator<Item = &str> {
    code.split(". ").flat_map(|part| part.split(".\n"))
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_' && c != '\'').filter(|word| !word.is_empty())
}

/// What the prelude declares, and what its definitions are made of. Their variables have one letter.
fn prelude_names(prelude: &str) -> Vec<String> {
    let mut found = Vec::new();
    let code: String = prelude.split("(*").map(|part| part.split_once("*)").map_or(part, |(_, rest)| rest)).collect();
    for sentence in sentences(&code) {
        let words = words(sentence).collect_vec();
        let [command, name, ref rest @ ..] = words[..] else { continue };
        if matches!(command, "Definition" | "Fixpoint" | "Inductive") {
            found.extend(rest.iter().filter(|word| word.len() > 1).map(|word| word.to_string()));
        } else if command != "Lemma" {
            continue;
        }
        found.push(name.to_owned());
        found.extend(SCHEMES.iter().filter(|_| command == "Inductive").map(|scheme| format!("{name}{scheme}")));
    }
    found
}
