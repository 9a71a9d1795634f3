//! Formulas and clauses with their variables and symbols resolved, since each is evaluated a great many times.

use itertools::Itertools;
use rustc_hash::FxBuildHasher;

use super::heap::Val;
use crate::logic::{Constructor, Expr, Function, Op, Sort, Theory};

/// A place in the frame of an evaluation.
pub type Slot = usize;

pub enum Node {
    Slot(Slot),
    Known(Val),
    /// An application that stands more than once, and is evaluated only the first time.
    Shared(Slot, Box<Node>),
    Build(Constructor, Box<[Node]>),
    /// By its place among the symbols of the theory.
    Apply(usize, Box<[Node]>),
    Call(Function, Box<[Node]>),
    If(Box<[Node; 3]>),
    Sum(Box<[Node]>),
    /// A multiset: the elements of these together.
    Union(Box<[Node]>),
    Size(Box<Node>),
    Extent(Box<Node>),
    Not(Box<Node>),
    /// With the truth that decides it: `false` for a conjunction.
    Junction(Val, Box<[Node]>),
    Equal(Box<[Node; 2]>),
    AtMost(Box<[Node; 2]>),
    /// Between the elements of two sides.
    Relate(Relation, Box<[Node; 2]>),
    /// With whether the body can tell one new element from another.
    Forall(Slot, bool, Box<Node>),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Relation {
    Same,
    AtMost,
    Below,
    In,
}

pub enum Pattern {
    Bind(Slot),
    Built(Constructor, Box<[Pattern]>),
    Number(u32),
    AtLeast(u32, Slot),
}

pub struct Code {
    /// Those of the first slots.
    pub variables: Vec<Expr>,
    pub slots: usize,
    pub patterns: Box<[Pattern]>,
    pub body: Node,
}

/// The clauses of each symbol.
pub fn program(theory: &Theory) -> Vec<Vec<Code>> {
    let clauses = theory.symbols().iter().map(|symbol| &symbol.clauses);
    clauses.map(|own| own.iter().map(|clause| compile(theory, &clause.patterns, clause.body)).collect()).collect()
}

pub fn compile(theory: &Theory, patterns: &[Expr], body: Expr) -> Code {
    let variables = patterns
        .iter()
        .chain([&body])
        .flat_map(|part| part.variables())
        .unique_with_hasher(FxBuildHasher)
        .collect_vec();
    let is_free = |part: &Expr| part.variables().iter().all(|variable| variables.contains(variable));
    let applications = body.subterms().filter(|part| part.op().symbol().is_some() || matches!(part.op(), Op::Call(_)));
    let shared = applications.duplicates().filter(is_free).collect_vec();
    let mut compiler = Compiler { theory, slots: [variables.clone(), shared].concat(), bound: Vec::new(), count: 0 };
    compiler.count = compiler.slots.len();
    let (patterns, body) = (patterns.iter().map(|&each| compiler.pattern(each)).collect(), compiler.node(body));
    Code { variables, slots: compiler.count, patterns, body }
}

struct Compiler<'a> {
    theory: &'a Theory,
    /// The free variables, and then the shared applications.
    slots: Vec<Expr>,
    bound: Vec<(Expr, Slot)>,
    count: usize,
}

impl Compiler<'_> {
    fn slot(&self, expr: Expr) -> Option<Slot> {
        let bound = self.bound.iter().rfind(|(variable, _)| expr.contains(*variable));
        bound.map_or_else(
            || self.slots.iter().position(|&own| own == expr),
            |&(variable, slot)| (variable == expr).then_some(slot),
        )
    }

    fn pattern(&self, pattern: Expr) -> Pattern {
        match (pattern.op(), pattern.offset()) {
            (Op::Construct(head), _) => {
                Pattern::Built(head, pattern.args().iter().map(|&field| self.pattern(field)).collect())
            }
            (_, (None, numeral)) => Pattern::Number(numeral),
            (_, (Some(rest), 0)) => Pattern::Bind(self.slot(rest).unwrap_or(0)),
            (_, (Some(rest), least)) => Pattern::AtLeast(least, self.slot(rest).unwrap_or(0)),
        }
    }

    fn each(&mut self, parts: &[Expr]) -> Box<[Node]> {
        parts.iter().map(|&part| self.node(part)).collect()
    }

    /// Data that holds no element is the empty multiset, whatever else is open in it.
    fn bag(&mut self, part: Expr) -> Node {
        if part.sort().has_elements() { self.node(part) } else { Node::Union(Box::default()) }
    }

    fn node(&mut self, expr: Expr) -> Node {
        match self.slot(expr) {
            Some(slot) if expr.role().is_some() => Node::Slot(slot),
            Some(slot) => Node::Shared(slot, Box::new(self.head(expr))),
            None => self.head(expr),
        }
    }

    fn head(&mut self, expr: Expr) -> Node {
        let (args, not) = (expr.args(), |node: Node| Node::Not(Box::new(node)));
        let is_numeric = args.first().is_some_and(|first| first.sort() == Sort::Nat);
        let mut relate = |relation: Relation| Node::Relate(relation, Box::new([self.bag(args[0]), self.bag(args[1])]));
        match expr.op() {
            Op::Eq if args[0].sort() == Sort::Bag => relate(Relation::Same),
            Op::Le if !is_numeric => relate(Relation::AtMost),
            Op::Lt if !is_numeric => relate(Relation::Below),
            Op::In => relate(Relation::In),
            Op::Eq | Op::Iff => Node::Equal(Box::new([self.node(args[0]), self.node(args[1])])),
            Op::Le => Node::AtMost(Box::new([self.node(args[0]), self.node(args[1])])),
            Op::Lt => not(Node::AtMost(Box::new([self.node(args[1]), self.node(args[0])]))),
            Op::Var(..) => Node::Known(Val::Undefined),
            Op::Number(numeral) => Node::Known(Val::number(numeral)),
            Op::Construct(head) => expr
                .as_truth()
                .map_or_else(|| Node::Build(head, self.each(args)), |truth| Node::Known(Val::truth(truth))),
            Op::Apply(name, _) | Op::Predicate(name) => {
                self.theory.place(name).map_or(Node::Known(Val::Undefined), |place| Node::Apply(place, self.each(args)))
            }
            Op::Call(function) => Node::Call(function, self.each(args)),
            Op::If => Node::If(Box::new([0, 1, 2].map(|index| self.node(args[index])))),
            Op::Sum if is_numeric => Node::Sum(self.each(args)),
            Op::Sum | Op::Bag | Op::BagOf => Node::Union(args.iter().map(|&part| self.bag(part)).collect()),
            Op::Size => Node::Size(Box::new(self.bag(args[0]))),
            Op::Extent => Node::Extent(Box::new(self.node(args[0]))),
            Op::Not => not(self.node(args[0])),
            Op::And => Node::Junction(Val::FALSE, self.each(args)),
            Op::Or => Node::Junction(Val::TRUE, self.each(args)),
            Op::Implies => Node::Junction(Val::TRUE, Box::new([not(self.node(args[0])), self.node(args[1])])),
            Op::Forall => {
                let clauses = self.theory.used_by([expr]).into_iter().flat_map(|symbol| &symbol.clauses);
                let mut parts = clauses.map(|clause| clause.body).chain([args[1]]).flat_map(Expr::subterms);
                let is_ordered = parts.any(|part| {
                    part.op() == Op::Forall || (matches!(part.op(), Op::Le | Op::Lt) && part.arg(0).sort() != Sort::Nat)
                });
                let slot = self.count;
                self.count += 1;
                self.bound.push((args[0], slot));
                let body = self.node(args[1]);
                self.bound.pop();
                Node::Forall(slot, is_ordered, Box::new(body))
            }
        }
    }
}
