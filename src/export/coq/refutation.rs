//! Proofs that some literals cannot all hold. Each knows which literals it needs, so that
//! building one from its end leaves out whatever is not needed.

use std::rc::Rc;

use itertools::Itertools;

use super::forms;
use crate::export::Unsupported;
use crate::logic::{Expr, Op};

pub type Found<T = Refutation> = Result<T, Unsupported>;

/// A step of the kernel that could not be retraced.
pub fn lost(formula: Expr) -> Unsupported {
    Unsupported(format!("the proof's reasoning about `{formula}` cannot be retraced for Coq"))
}

/// A formula that is no negation, affirmed or denied.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Literal {
    pub formula: Expr,
    pub is_true: bool,
}

impl Literal {
    pub fn new(formula: Expr, is_true: bool) -> Self {
        if formula.op() == Op::Not { Self::new(formula.arg(0), !is_true) } else { Self { formula, is_true } }
    }

    pub fn yes(formula: Expr) -> Self {
        Self::new(formula, true)
    }

    pub fn no(formula: Expr) -> Self {
        Self::new(formula, false)
    }

    pub fn opposite(self) -> Self {
        Self { is_true: !self.is_true, ..self }
    }

    pub fn stated(self) -> Expr {
        if self.is_true { self.formula } else { forms::not(self.formula) }
    }
}

/// A word of a proof term.
#[derive(Clone)]
pub enum Piece {
    Text(String),
    Term(Expr),
    /// The type of this term.
    SortOf(Expr),
    Formula(Expr),
    /// A formula as a function of a variable.
    Motive(Expr, Expr),
    /// The proof of this formula, which the refutation then needs.
    Premise(Expr),
    /// The first applied to the others.
    Applied(Vec<Piece>),
    /// The proof by a tactic of a formula that holds whatever its opaque terms are.
    Law(String, Expr),
    /// The proof by a tactic of this very formula.
    Tactic(&'static str, Expr),
    /// An entailment, which becomes a lemma of its own, at these values of its variables.
    Entailment(Rc<Entailment>, Vec<Expr>),
}

pub fn text(text: &str) -> Piece {
    Piece::Text(text.to_owned())
}

/// A refutation that holds for all values of the variables of its literals.
pub struct Entailment {
    pub variables: Vec<Expr>,
    pub proof: Refutation,
}

impl Entailment {
    pub fn of(proof: Refutation) -> Self {
        let variables = proof.needs().iter().flat_map(|literal| literal.formula.variables()).unique().collect();
        Self { variables, proof }
    }
}

#[derive(Clone)]
pub struct Refutation(Rc<Node>);

struct Node {
    needs: Vec<Literal>,
    kind: Kind,
    /// How many rules it has when written out, apart from those in lemmas.
    steps: usize,
}

/// Coq takes time for each step of a term in proportion to the steps around it, so a longer one becomes a lemma.
const MAX_STEPS: usize = 60;
/// A lemma's statement is written out in full, so it takes no formula of more symbols.
const MAX_STATED: usize = 2000;

pub enum Kind {
    Rule(Vec<Piece>),
    /// One refutation if the formula holds, and one if it fails.
    Cut(Expr, Refutation, Refutation),
    /// A denied universal fails for this variable, which `SUPPOSED` says in the refutation.
    Witness(Expr, Expr, Refutation),
    /// A term matches one of these patterns, which `SUPPOSED` says in each refutation.
    Cover(Expr, Vec<(Expr, Refutation)>),
}

pub const SUPPOSED: &str = "just'supposed";

impl Refutation {
    fn new(needs: impl IntoIterator<Item = Literal>, kind: Kind) -> Self {
        let steps = match &kind {
            Kind::Rule(_) => 1,
            Kind::Cut(_, if_true, if_false) => if_true.0.steps.saturating_add(if_false.0.steps),
            Kind::Witness(.., inner) => inner.0.steps,
            Kind::Cover(_, arms) => arms.iter().map(|(_, arm)| arm.0.steps).fold(0, usize::saturating_add),
        };
        Self(Rc::new(Node { needs: needs.into_iter().unique().collect(), kind, steps }))
    }

    pub fn needs(&self) -> &[Literal] {
        &self.0.needs
    }

    pub fn kind(&self) -> &Kind {
        &self.0.kind
    }

    /// What tells it from an equal one.
    pub fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }

    pub fn rule(pieces: Vec<Piece>) -> Self {
        fn premises(pieces: &[Piece], found: &mut Vec<Literal>) {
            for piece in pieces {
                match piece {
                    Piece::Premise(formula) => found.push(Literal::yes(*formula)),
                    Piece::Applied(inner) => premises(inner, found),
                    _ => {}
                }
            }
        }
        let mut needs = Vec::new();
        premises(&pieces, &mut needs);
        Self::new(needs, Kind::Rule(pieces))
    }

    /// The same, as the use of a lemma if it is long. It must name no hypothesis of the term around it.
    pub fn shortened(self) -> Self {
        if self.0.steps <= MAX_STEPS || self.needs().iter().any(|literal| literal.formula.weight() > MAX_STATED) {
            return self;
        }
        let premises = self.needs().iter().map(|literal| Piece::Premise(literal.stated())).collect_vec();
        let lemma = Rc::new(Entailment::of(self));
        Self::rule([Piece::Entailment(lemma.clone(), lemma.variables.clone())].into_iter().chain(premises).collect())
    }

    /// Refutes the denial of a formula, from a proof of it.
    pub fn fact(formula: Expr, proof: Piece) -> Self {
        Self::rule(vec![text("use'fact"), Piece::Formula(formula), proof, Piece::Premise(forms::not(formula))])
    }

    /// Refutes a formula together with its denial.
    pub fn clash(formula: Expr) -> Self {
        Self::fact(formula, Piece::Premise(formula))
    }

    /// Refutes the denial of a formula that a tactic of the prelude proves.
    pub fn law(tactic: &str, formula: Expr) -> Self {
        Self::fact(formula, Piece::Law(tactic.to_owned(), formula))
    }

    /// Refutes some literals by a tactic of the prelude.
    pub fn absurd(tactic: &str, literals: &[Literal]) -> Self {
        let statement = literals.iter().rfold(Expr::truth(false), |rest, each| forms::implies(each.stated(), rest));
        let premises = literals.iter().map(|literal| Piece::Premise(literal.stated()));
        Self::rule([Piece::Law(tactic.to_owned(), statement)].into_iter().chain(premises).collect())
    }

    /// Refutes a universal together with the denial of what it says of an element.
    pub fn instance(universal: Expr, element: Expr) -> Self {
        let proof = Piece::Applied(vec![Piece::Premise(universal), Piece::Term(element)]);
        Self::fact(forms::opened(universal, element), proof)
    }

    /// The same without `literal`, whose opposite `proof` refutes.
    pub fn given(self, literal: Literal, proof: Self) -> Self {
        if !self.needs().contains(&literal) {
            return self;
        }
        if !proof.needs().contains(&literal.opposite()) {
            return proof;
        }
        let own = self.needs().iter().filter(|&&each| each != literal);
        let needs = proof.needs().iter().filter(|&&each| each != literal.opposite()).chain(own).copied().collect_vec();
        let (if_true, if_false) = if literal.is_true { (self, proof) } else { (proof, self) };
        Self::new(needs, Kind::Cut(literal.formula, if_true, if_false))
    }

    /// As `given`, with a proof that is only made if it is needed.
    pub fn given_by(self, literal: Literal, proof: impl FnOnce() -> Found) -> Found {
        if self.needs().contains(&literal) { Ok(self.given(literal, proof()?)) } else { Ok(self) }
    }

    /// The same without a formula that Coq has a hypothesis for.
    pub fn supposing(self, formula: Expr, hypothesis: &str) -> Self {
        self.given(Literal::yes(formula), Self::fact(formula, text(hypothesis)))
    }

    /// Needs the denial of a universal, instead of that of what it says of a variable that is new.
    pub fn witnessed(self, universal: Expr, variable: Expr) -> Self {
        let denial = forms::not(forms::opened(universal, variable));
        if !self.needs().contains(&Literal::yes(denial)) {
            return self;
        }
        let inner = self.supposing(denial, SUPPOSED);
        let needs = inner.needs().iter().copied().chain([Literal::no(universal)]).collect_vec();
        Self::new(needs, Kind::Witness(universal, variable, inner))
    }

    /// From one refutation for each pattern, which may need the subject to be `identical` to that.
    pub fn cover(subject: Expr, arms: Vec<(Expr, Self)>) -> Self {
        let close =
            |(pattern, arm): (Expr, Self)| (pattern, arm.supposing(forms::identical(subject, pattern), SUPPOSED));
        let arms = arms.into_iter().map(close).collect_vec();
        Self::new(arms.iter().flat_map(|(_, arm)| arm.needs()).copied().collect_vec(), Kind::Cover(subject, arms))
    }
}
