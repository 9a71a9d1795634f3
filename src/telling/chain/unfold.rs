//! Unfolds definitions as a reader would, leaving all else as it is written, and notes what that took.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::Judge;
use crate::kernel::Context;
use crate::logic::{Expr, Name, Op, Sort};

/// Past these bounds a term stays folded, which may lose a chain but cannot falsify one.
const MAX_UNFOLDINGS: usize = 5000;
const MAX_NESTING: usize = 80;
const MAX_QUESTIONS: usize = 40;
pub const MAX_WEIGHT: usize = 150;

/// What an unfolding rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Ground {
    Definition(Name),
    /// What a built-in function or relation means on a constructor.
    BuiltIn(&'static str),
    Condition(Expr),
}

/// What may be used.
#[derive(Clone, Copy)]
pub enum Licence<'a> {
    /// Every definition, and the conditions that follow from this.
    Context(&'a Context),
    Only(&'a [Ground]),
}

#[derive(Clone)]
pub struct Unfolded {
    pub form: Expr,
    pub grounds: Vec<Ground>,
}

pub struct Unfolder<'a> {
    judge: &'a Judge,
    licence: Licence<'a>,
    forms: FxHashMap<Expr, Unfolded>,
    arrangements: FxHashMap<Expr, Expr>,
    /// The conditions that the kernel was asked about, in order.
    verdicts: Vec<(Expr, Option<bool>)>,
    unfoldings: usize,
    nesting: usize,
}

impl<'a> Unfolder<'a> {
    pub fn new(judge: &'a Judge, licence: Licence<'a>) -> Self {
        let (forms, arrangements, verdicts) = Default::default();
        Self { judge, licence, forms, arrangements, verdicts, unfoldings: 0, nesting: 0 }
    }

    pub fn first_undecided(&self) -> Option<Expr> {
        self.verdicts.iter().find(|(_, verdict)| verdict.is_none()).map(|&(condition, _)| condition)
    }

    /// What terms share that differ only by unfolding and rearranging.
    pub fn key(&mut self, term: Expr) -> Expr {
        let form = self.unfolded(term).form;
        self.arranged(form)
    }

    pub fn unfolded(&mut self, term: Expr) -> Unfolded {
        if term.args().is_empty() || term.op() == Op::Forall || self.nesting > MAX_NESTING {
            return Unfolded { form: term, grounds: Vec::new() };
        }
        if let Some(known) = self.forms.get(&term) {
            return known.clone();
        }
        let mut grounds = Vec::new();
        self.nesting += 1;
        let form = self.compute(term, &mut grounds);
        self.nesting -= 1;
        let unfolded = Unfolded { form, grounds: grounds.into_iter().unique().collect() };
        self.forms.insert(term, unfolded.clone());
        unfolded
    }

    fn noting(&mut self, term: Expr, grounds: &mut Vec<Ground>) -> Expr {
        let unfolded = self.unfolded(term);
        grounds.extend(unfolded.grounds);
        unfolded.form
    }

    fn compute(&mut self, term: Expr, grounds: &mut Vec<Ground>) -> Expr {
        if let (Op::If, &[condition, yes, no]) = (term.op(), term.args()) {
            let condition = self.unfolded(condition);
            let Some(holds) = self.decide(condition.form) else { return term };
            grounds.extend(condition.grounds);
            let met = if holds { condition.form } else { condition.form.opposite() };
            grounds.extend(met.as_truth().is_none().then_some(Ground::Condition(met)));
            return self.noting(if holds { yes } else { no }, grounds);
        }
        let term = simplified(term.map_args(|arg| self.noting(arg, grounds)));
        let Some((ground, body)) = self.meaning(term) else { return term };
        if self.unfoldings == MAX_UNFOLDINGS || matches!(self.licence, Licence::Only(only) if !only.contains(&ground)) {
            return term;
        }
        self.unfoldings += 1;
        let body = self.unfolded(body);
        // An open `if` is easier to read as cases than inside a term.
        if body.form.has_conditional() || body.form.weight() > MAX_WEIGHT {
            return term;
        }
        grounds.extend([ground].into_iter().chain(body.grounds));
        body.form
    }

    /// One unfolding at the top of a term.
    fn meaning(&self, term: Expr) -> Option<(Ground, Expr)> {
        if let Some(name) = term.op().symbol() {
            return Some((Ground::Definition(name), self.judge.defined.theory().unfolded(term)?));
        }
        let is_built = |arg: &Expr| arg.constructor().is_some();
        let size = |piece: Expr| if piece.sort() == Sort::Elem { Expr::number(1) } else { piece.size() };
        let holds = |piece: Expr| match term.arg(0) {
            element if element == piece => Expr::truth(true),
            element if piece.sort() == Sort::Elem => element.equals(piece),
            element => element.within(piece),
        };
        let (name, body) = match term.op() {
            _ if term.has_conditional() || !term.args().iter().any(is_built) => return None,
            Op::Size => ("Size", Expr::total(term.arg(0).pieces().into_iter().map(size))),
            Op::BagOf => ("M", Expr::union(term.arg(0).pieces())),
            Op::In => ("membership", Expr::any(term.arg(1).pieces().into_iter().map(holds))),
            Op::Le | Op::Lt => ("the order", self.judge.bare.normalize(term)),
            Op::Eq if term.args().iter().all(is_built) => ("equality", self.judge.bare.normalize(term)),
            _ => return None,
        };
        (body != term).then_some((Ground::BuiltIn(name), body))
    }

    /// Whether a condition is known to hold or to fail.
    pub fn decide(&mut self, condition: Expr) -> Option<bool> {
        let verdict = |holds: &dyn Fn(Expr) -> bool| {
            holds(condition).then_some(true).or_else(|| holds(condition.opposite()).then_some(false))
        };
        let asked = self.verdicts.iter().find(|(own, _)| *own == condition);
        match (self.licence, asked) {
            _ if condition.as_truth().is_some() => condition.as_truth(),
            (Licence::Only(only), _) => verdict(&|claim| only.contains(&Ground::Condition(claim))),
            (_, Some(&(_, known))) => known,
            _ if self.verdicts.len() == MAX_QUESTIONS => None,
            (Licence::Context(context), None) => {
                let found = verdict(&|claim| context.readily_entails(claim));
                self.verdicts.push((condition, found));
                found
            }
        }
    }

    /// With sums and connectives in a fixed order, and what both sides of a relation have cancelled.
    pub fn arranged(&mut self, term: Expr) -> Expr {
        if term.args().is_empty() || term.op() == Op::Forall {
            return term;
        }
        if let Some(&known) = self.arrangements.get(&term) {
            return known;
        }
        let inside = term.map_args(|arg| self.arranged(arg));
        let form = match inside.sort() {
            _ if inside.has_conditional() => inside,
            Sort::Bool => sorted_junctions(self.judge.bare.normalize(inside)),
            Sort::Nat => self.judge.bare.evaluate(inside),
            Sort::Bag => Expr::union(inside.pieces().into_iter().sorted()),
            _ => inside,
        };
        self.arrangements.insert(term, form);
        form
    }
}

fn sorted_junctions(formula: Expr) -> Expr {
    match formula.op() {
        op @ (Op::And | Op::Or) => {
            Expr::junction(op == Op::And, formula.args().iter().map(|&part| sorted_junctions(part)).sorted())
        }
        _ => formula,
    }
}

/// Without the units and nested sums that nobody would write.
fn simplified(term: Expr) -> Expr {
    let parts = term.args().iter().copied();
    match (term.op(), term.args()) {
        (Op::Sum, _) => sum(term.sort(), parts),
        (Op::And | Op::Or, _) => Expr::junction(term.op() == Op::And, parts),
        (Op::Not, &[inner]) => inner.negated(),
        _ => term,
    }
}

/// A flat sum of numbers or of multisets.
pub fn sum(sort: Sort, parts: impl IntoIterator<Item = Expr>) -> Expr {
    if sort == Sort::Nat {
        return Expr::total(parts);
    }
    let flat = parts.into_iter().flat_map(|part| if part.op() == Op::Sum { part.args().to_vec() } else { vec![part] });
    Expr::union(flat.filter(|&part| part != Expr::union([])))
}
