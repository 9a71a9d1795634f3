//! The theorems that checked proofs establish.

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

use super::idle::IdleInputs;
use super::{Proof, Rejection, Summary};
use crate::algorithm::{Definition, RewriteRule};
use crate::logic::{Bound, Name, Spec, Theory};

/// The longest chain of lemmas, so that nothing that follows one can run out of stack.
const MAX_HEIGHT: usize = 200;

/// A spec that is proved. Its lemmas were theorems before it was, so there can be no cycle.
#[derive(Debug)]
pub struct Theorem {
    proof: Proof,
    /// All that it rests on, directly or not; each after those that it uses.
    lemmas: Vec<Arc<Theorem>>,
    height: usize,
    summary: OnceLock<Summary>,
    pub(super) definition: OnceLock<(Arc<Definition>, IdleInputs)>,
    pub(super) rules: OnceLock<Arc<[RewriteRule]>>,
}

impl Theorem {
    /// `known` gives the theorem for the name of a spec that the proof uses or the statement mentions.
    pub fn new(proof: Proof, known: impl Fn(Name) -> Option<Arc<Theorem>>) -> Result<Arc<Self>, Rejection> {
        let start = proof.inference().sequent();
        let (spec, theory) = (start.spec(), start.definitions().theory());
        if start.depth != 0 {
            return Err(Rejection::WrongStart(spec.name));
        }
        let mut basis = Basis { lemmas: Vec::new(), owners: FxHashMap::default() };
        let mut rely = |name: Name, fits: &dyn Fn(&Spec) -> bool| {
            let lemma = known(name).filter(|lemma| fits(lemma.spec()) && lemma.theory() == theory);
            let lemma = lemma.ok_or(Rejection::Unproved(name))?;
            lemma.lemmas.iter().chain([&lemma]).try_for_each(|needed| basis.add(needed))
        };
        for callee in proof.inferences().filter_map(|inference| inference.step().action.callee()) {
            if callee.name != spec.name {
                rely(callee.name, &|proved| proved == &**callee)?;
            }
        }
        for function in spec.mentioned_functions() {
            rely(function.spec, &|proved| (0..proved.outputs.len()).any(|i| proved.function(i) == function))?;
        }
        if let Some(name) = spec.names().find(|name| basis.owners.contains_key(name)) {
            return Err(Rejection::NameClash(name));
        }
        let height = basis.lemmas.iter().map(|lemma| lemma.height + 1).max().unwrap_or(0);
        if height > MAX_HEIGHT {
            return Err(Rejection::TooLarge);
        }
        let (summary, definition, rules) = Default::default();
        let theorem = Self { proof, lemmas: basis.lemmas, height, summary, definition, rules };
        match theorem.spec().cost {
            Some(wanted) if theorem.bound().is_none_or(|bound| bound > wanted) => {
                Err(Rejection::TooCostly { wanted, reached: theorem.bound() })
            }
            _ => Ok(Arc::new(theorem)),
        }
    }

    /// The least bound on its algorithm's rewrites that is checked.
    pub fn bound(&self) -> Option<Bound> {
        self.summary().bound()
    }

    pub fn summary(&self) -> &Summary {
        self.summary.get_or_init(|| Summary::of(&self.proof, |name| Some(self.lemma(name)?.summary().clone())))
    }

    pub(super) fn lemma(&self, name: Name) -> Option<&Theorem> {
        self.lemmas.iter().map(Arc::as_ref).find(|lemma| lemma.spec().name == name)
    }

    pub fn spec(&self) -> &Arc<Spec> {
        self.proof.inference().sequent().spec()
    }

    pub fn theory(&self) -> &Arc<Theory> {
        self.proof.inference().sequent().definitions().theory()
    }

    pub fn proof(&self) -> &Proof {
        &self.proof
    }

    /// All that it rests on, directly or not; each after those that it uses.
    pub fn lemmas(&self) -> &[Arc<Theorem>] {
        &self.lemmas
    }
}

/// Theorems among which a name means one thing: two calls that look alike must be alike.
struct Basis {
    lemmas: Vec<Arc<Theorem>>,
    owners: FxHashMap<Name, Arc<Theorem>>,
}

impl Basis {
    fn add(&mut self, lemma: &Arc<Theorem>) -> Result<(), Rejection> {
        if self.owners.get(&lemma.spec().name).is_some_and(|owner| Arc::ptr_eq(owner, lemma)) {
            return Ok(());
        }
        for name in lemma.spec().names() {
            if self.owners.insert(name, lemma.clone()).is_some() {
                return Err(Rejection::NameClash(name));
            }
        }
        self.lemmas.push(lemma.clone());
        Ok(())
    }
}
