//! Names for new variables.

use crate::logic::{Expr, Name, Role, Sort};

/// Hands out conventional variable names that are not yet in use.
pub struct Fresh(Vec<Name>);

impl Fresh {
    pub fn avoiding(variables: impl IntoIterator<Item = Expr>) -> Self {
        Self(variables.into_iter().filter_map(Expr::name).collect())
    }

    pub fn variable(&mut self, sort: Sort, role: Role) -> Expr {
        let letters = match sort {
            Sort::Elem => "abcdefgh",
            Sort::Tree => "LRPQABCD",
            Sort::Bool => "pqr",
            _ => "UVWZYABC",
        };
        self.lettered(letters, sort, role)
    }

    pub fn lettered(&mut self, letters: &str, sort: Sort, role: Role) -> Expr {
        let mut names =
            (0..).flat_map(|primes| letters.chars().map(move |c| Name::new(&format!("{c}{}", "'".repeat(primes)))));
        let name = names.find(|name| !self.0.contains(name)).unwrap_or_else(|| unreachable!("the names never end"));
        self.0.push(name);
        Expr::var(name, sort, role)
    }
}
