//! Names for new variables.

use crate::logic::{Expr, Name, Role, Sort, Theory};

/// Hands out conventional variable names that are not yet in use.
pub struct Fresh(Vec<Name>);

/// The row of a sort in the tables of letters.
fn kind(sort: Sort) -> usize {
    match sort {
        Sort::Elem => 0,
        Sort::Bool => 1,
        Sort::Nat => 2,
        _ if sort.is_branching() => 3,
        _ if sort.is_enumeration() => 5,
        _ => 4,
    }
}

impl Fresh {
    pub fn avoiding(theory: &Theory, variables: impl IntoIterator<Item = Expr>) -> Self {
        let constructors = theory.constructors().map(|constructor| Name::new(constructor.name()));
        Self(variables.into_iter().filter_map(Expr::name).chain(constructors).collect())
    }

    /// For a part of a pattern.
    pub fn variable(&mut self, sort: Sort, role: Role) -> Expr {
        self.lettered(["abcdefgh", "pqr", "nmkij", "LRPQABCD", "UVWZYABC", "stuv"][kind(sort)], sort, role)
    }

    /// For an input of a conjecture.
    pub fn input(&mut self, sort: Sort) -> Expr {
        self.lettered(["abcde", "pq", "nmk", "TUK", "XYZ", "st"][kind(sort)], sort, Role::Plain)
    }

    pub fn output(&mut self, sort: Sort) -> Expr {
        self.lettered(["yzuvw", "rs", "ijl", "SGH", "VWJ", "tu"][kind(sort)], sort, Role::Plain)
    }

    fn lettered(&mut self, letters: &str, sort: Sort, role: Role) -> Expr {
        let plain = (0..letters.len()).map(|at| Name::new(&letters[at..=at]));
        let primed = |primes| letters.chars().map(move |letter| Name::new(&format!("{letter}{}", "'".repeat(primes))));
        let mut names = plain.chain((1..).flat_map(primed));
        let name = names.find(|name| !self.0.contains(name)).unwrap_or_else(|| unreachable!("the names never end"));
        self.0.push(name);
        Expr::var(name, sort, role)
    }
}
