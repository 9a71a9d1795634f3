//! Conjectures: for all inputs that meet `requires`, some outputs meet `ensures`.

use std::fmt;

use itertools::Itertools;

use super::Theory;
use super::{Expr, Function, Name, Op};

/// A user's spec or a cascaded conjecture. One without outputs states a plain fact.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Spec {
    /// The name of the first function, or the name of the fact.
    pub name: Name,
    /// One for each output.
    pub functions: Vec<Name>,
    pub inputs: Vec<Expr>,
    pub outputs: Vec<Expr>,
    pub requires: Expr,
    pub ensures: Expr,
    /// What the rewrites of a call must stay within.
    pub cost: Option<Bound>,
    /// Numbers that fall at each recursive call, in lexicographic order. With none, the proof chooses.
    pub decreases: Vec<Expr>,
}

/// A bound on the rewrites of a call, in the size `n` and the height `h` of its inputs. Each implies the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Bound {
    Constant,
    Height,
    Linear,
    Linearithmic,
    Quadratic,
    Cubic,
}

impl Bound {
    pub const ALL: [Self; 6] =
        [Self::Constant, Self::Height, Self::Linear, Self::Linearithmic, Self::Quadratic, Self::Cubic];
}

impl fmt::Display for Bound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["O(1)", "O(h)", "O(n)", "O(n log n)", "O(n^2)", "O(n^3)"][*self as usize])
    }
}

impl Spec {
    /// A statement that has no names yet, and no bound.
    pub fn unnamed(inputs: Vec<Expr>, outputs: Vec<Expr>, requires: Expr, ensures: Expr) -> Self {
        Self {
            name: Name::new(""),
            functions: Vec::new(),
            inputs,
            outputs,
            requires,
            ensures,
            cost: None,
            decreases: Vec::new(),
        }
    }

    /// A statement about a definition with a `decreases` recurses as that does, if it applies it to its own inputs.
    pub fn inheriting_measure(self, theory: &Theory) -> Self {
        let measure = |term: Expr| {
            let measure = theory.symbol(term.op().symbol()?)?.measure.as_ref()?;
            let is_on_inputs =
                term.args().iter().all(|arg| self.inputs.contains(arg)) && term.args().iter().all_unique();
            is_on_inputs.then(|| measure.at(term.args()))
        };
        match self.ensures.subterms().find_map(measure) {
            Some(decreases) if self.decreases.is_empty() => Self { decreases, ..self },
            _ => self,
        }
    }

    pub fn is_fact(&self) -> bool {
        self.outputs.is_empty()
    }

    pub fn has_precondition(&self) -> bool {
        self.requires.as_truth() != Some(true)
    }

    /// The names that it takes up.
    pub fn names(&self) -> impl Iterator<Item = Name> {
        [self.name].into_iter().chain(self.functions.iter().skip(1).copied())
    }

    /// What people call it, as in `min, Trim`.
    pub fn title(&self) -> String {
        itertools::join(self.names(), ", ")
    }

    pub fn function(&self, output: usize) -> Function {
        Function {
            name: self.functions[output],
            spec: self.name,
            output: output as u16,
            sort: self.outputs[output].sort(),
        }
    }

    /// The call of each function on `args`.
    pub fn results(&self, args: &[Expr]) -> Vec<Expr> {
        (0..self.outputs.len()).map(|output| Expr::new(Op::Call(self.function(output)), args.iter().copied())).collect()
    }

    pub fn precondition(&self, args: &[Expr]) -> Expr {
        self.requires.substitute(&self.bind(args, &[]))
    }

    /// What holds of the calls on `args`.
    pub fn postcondition(&self, args: &[Expr]) -> Expr {
        self.ensures.substitute(&self.bind(args, &self.results(args)))
    }

    /// Pairs the inputs with `args` and the outputs with `results`.
    pub fn bind(&self, args: &[Expr], results: &[Expr]) -> Vec<(Expr, Expr)> {
        let inputs = self.inputs.iter().copied().zip(args.iter().copied());
        inputs.chain(self.outputs.iter().copied().zip(results.iter().copied())).collect()
    }

    /// Every part of `requires` and `ensures`.
    pub fn subterms(&self) -> impl Iterator<Item = Expr> + use<> {
        self.requires.subterms().chain(self.ensures.subterms())
    }

    /// The functions that the statement itself calls.
    pub fn mentioned_functions(&self) -> impl Iterator<Item = Function> + use<> {
        self.subterms().filter_map(|part| part.op().called())
    }
}
