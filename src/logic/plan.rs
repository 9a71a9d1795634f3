//! What a user says after `by`: as much of an algorithm or a proof as they know.
//!
//! A plan only tells the search which steps to propose. The kernel never sees one.

use std::sync::Arc;

use super::{Expr, Name, Op, Sort};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Plan {
    /// Those of the statement and of its auxiliaries, as written. The first that applies is taken.
    pub rules: Vec<PlanRule>,
    pub auxiliaries: Vec<Auxiliary>,
    /// Definitions that the file lacks, and that a contract of an auxiliary may need.
    pub words: Vec<Name>,
    /// Set aside for the functions of a stronger spec with the same rules, one for each output.
    pub stronger: Vec<Name>,
}

/// `head[patterns] = result if guard using hints`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PlanRule {
    /// A function of the spec, the lemma itself, or the symbol of an auxiliary.
    pub head: Name,
    pub patterns: Vec<Expr>,
    /// Each bare `?` in it is a metavariable. A lemma's rule has none.
    pub result: Option<Expr>,
    pub guard: Expr,
    pub hints: Vec<Hint>,
    /// As the user wrote it, on one line.
    pub text: Arc<str>,
}

/// An item after `using`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Hint {
    /// A lemma or a spec, at these arguments.
    Instance(Name, Vec<Expr>),
    /// To be proved first.
    Formula(Expr),
}

/// A function that the rules call, and that has no spec.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Auxiliary {
    /// As the algorithm has it.
    pub name: Name,
    /// What the rules apply in its place: the name with a prime, or after `?` for a hole.
    pub symbol: Name,
    pub parameters: Vec<Sort>,
    pub result: Sort,
    pub treatment: Treatment,
    pub is_recursive: bool,
    /// It stands for a `let` with a pattern, so a value that it has no rule for is a mistake.
    pub must_match: bool,
    /// The symbol of the first of those that share a contract with it, as two halves of a list do.
    pub leader: Name,
}

/// How an auxiliary gets into a proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Treatment {
    /// Its rules are also a definition of the theory. Facts can be proved about that, and a lemma computes it.
    Defined,
    /// It can be no definition, but does not call itself, so its rules are followed wherever it is called.
    Inlined,
    /// It can be neither. It gets a spec, which is guessed from its runs, and its rules are the plan of that.
    Posed,
    /// It has no rules. It gets a spec from the goal that it has to meet, and the search finds the rest.
    Hole,
}

impl Auxiliary {
    /// One that stands alone, and is not known to recurse.
    pub fn new(name: Name, symbol: Name, parameters: Vec<Sort>, result: Sort, treatment: Treatment) -> Self {
        Self { name, symbol, parameters, result, treatment, is_recursive: false, must_match: false, leader: symbol }
    }

    pub fn head(&self) -> Op {
        Op::applying(self.symbol, self.result)
    }

    /// Whether a lemma bears its very name.
    pub fn has_spec(&self) -> bool {
        matches!(self.treatment, Treatment::Posed | Treatment::Hole)
    }
}

impl Hint {
    pub fn map(&self, mut change: impl FnMut(Expr) -> Expr) -> Self {
        match self {
            Self::Instance(name, args) => Self::Instance(*name, args.iter().copied().map(change).collect()),
            Self::Formula(formula) => Self::Formula(change(*formula)),
        }
    }

    pub fn expressions(&self) -> &[Expr] {
        match self {
            Self::Instance(_, args) => args,
            Self::Formula(formula) => std::slice::from_ref(formula),
        }
    }
}

impl PlanRule {
    /// What an algorithm computes of it.
    pub fn computed(&self) -> impl Iterator<Item = Expr> + use<> {
        [self.guard].into_iter().chain(self.result)
    }

    /// All but its patterns.
    pub fn expressions(&self) -> impl Iterator<Item = Expr> {
        self.computed().chain(self.hints.iter().flat_map(Hint::expressions).copied())
    }
}

impl Plan {
    pub fn rules_for(&self, head: Name) -> impl Iterator<Item = &PlanRule> {
        self.rules.iter().filter(move |rule| rule.head == head)
    }

    pub fn auxiliary(&self, symbol: Name) -> Option<&Auxiliary> {
        self.auxiliaries.iter().find(|auxiliary| auxiliary.symbol == symbol)
    }

    /// The auxiliary that a term calls.
    pub fn applied(&self, term: Expr) -> Option<&Auxiliary> {
        self.auxiliary(term.op().symbol()?)
    }

    /// Those that share one contract with it, itself among them.
    pub fn group(&self, auxiliary: &Auxiliary) -> Vec<&Auxiliary> {
        self.auxiliaries.iter().filter(|other| other.leader == auxiliary.leader).collect()
    }

    /// Some heads of rules, and then the auxiliaries that those lead to.
    pub fn reached_from(&self, mut heads: Vec<Name>) -> Vec<Name> {
        let mut done = 0;
        while let Some(&head) = heads.get(done) {
            for part in self.rules_for(head).flat_map(PlanRule::expressions).flat_map(Expr::subterms) {
                heads.extend(self.applied(part).map(|each| each.symbol).filter(|symbol| !heads.contains(symbol)));
            }
            done += 1;
        }
        heads
    }

    /// Whether a name is kept for a lemma that this plan may come to pose.
    pub fn reserves(&self, name: Name) -> bool {
        self.stronger.contains(&name) || self.auxiliaries.iter().any(|each| each.has_spec() && each.name == name)
    }
}
