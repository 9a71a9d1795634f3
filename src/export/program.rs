//! The algorithms of some theorems as one program, with each definition once.

use itertools::Itertools;

use super::Unsupported;
use super::spelling::Spelling;
use crate::algorithm::{Algorithm, Definition};
use crate::kernel::Theorem;
use crate::syntax::Notation;
use crate::telling::nickname;

pub struct Program {
    /// The definitions that were asked for come first. A lemma has none.
    pub algorithm: Algorithm,
    /// How many were asked for.
    pub public: usize,
    /// For each of those, its name if it is a familiar one.
    nicknames: Vec<Option<String>>,
}

impl Program {
    pub fn of(theorems: &[&Theorem]) -> Result<Self, Unsupported> {
        let theory = theorems.first().ok_or_else(|| Unsupported("nothing is proved".to_owned()))?.theory().clone();
        let specs = theorems.iter().copied().filter(|theorem| !theorem.spec().is_fact()).collect_vec();
        let own = specs.iter().map(|theorem| theorem.definition().clone());
        let needed = specs.iter().flat_map(|theorem| theorem.all_definitions());
        let definitions = own.chain(needed).unique().collect_vec();
        if let Some(name) = definitions.iter().map(|definition| definition.spec.name).duplicates().next() {
            return Err(Unsupported(format!("the proofs rest on two different algorithms for `{name}`")));
        }
        let nicknames = specs.iter().map(|theorem| nickname(theorem)).collect();
        let rules = Theorem::rules_of(&specs).into();
        Ok(Self { algorithm: Algorithm { theory, definitions, bound: None, rules }, public: specs.len(), nicknames })
    }

    pub fn definitions(&self) -> impl Iterator<Item = &Definition> {
        self.algorithm.definitions.iter().map(|definition| &**definition)
    }

    /// ASCII for every name in its statements and rules.
    pub fn spelling(&self) -> Spelling {
        let rules = self.definitions().flat_map(Definition::rules).map(|rule| rule.text(Notation::Ascii));
        let texts = self.algorithm.specs().map(|spec| Notation::Ascii.spec(spec)).chain(rules).collect_vec();
        Spelling::new(texts.iter().map(String::as_str), |c| c.is_ascii())
    }

    /// A sentence for a definition that people know by a name.
    pub fn remark(&self, definition: usize) -> Option<String> {
        Some(format!("This is a form of {}.", self.nicknames.get(definition)?.as_ref()?))
    }
}
