//! The mistakes of a file, while its reading goes on past them.

use std::cell::{Cell, RefCell};

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::Diagnostic;
use super::diagnostic::Kind;

#[derive(Default)]
pub struct Log {
    errors: RefCell<Vec<Diagnostic>>,
    /// Names whose declaration is at fault. Nothing is known of them, so no use of one is a mistake.
    doubtful: RefCell<FxHashSet<String>>,
    /// Where the last skipping ended. What is amiss there may be due to the skipping.
    pub resumed: Cell<Option<usize>>,
}

impl Log {
    pub fn push(&self, error: Diagnostic) {
        self.errors.borrow_mut().push(error);
    }

    pub fn count(&self) -> usize {
        self.errors.borrow().len()
    }

    pub fn doubt(&self, name: &str) {
        self.doubtful.borrow_mut().insert(name.to_owned());
    }

    pub fn doubts(&self, name: &str) -> bool {
        self.doubtful.borrow().contains(name)
    }

    /// In file order, and each once. If the reading stopped short, any unknown name may be declared in the rest.
    pub fn finish(self, is_complete: bool) -> Vec<Diagnostic> {
        let is_excused = |error: &Diagnostic| match error.kind {
            Kind::Unknown(name) => !is_complete || self.doubts(name.as_str()),
            Kind::Plain | Kind::Limit => false,
        };
        let errors = self.errors.take().into_iter().filter(|error| !is_excused(error));
        errors
            .unique_by(|error| (error.span.clone(), error.message.clone()))
            .sorted_by_key(|error| error.span.start)
            .collect()
    }
}
