//! Negation normal form, with definitions unfolded, `if` turned into cases, and constructors taken out of relations.
//!
//! The literals that remain relate opaque terms: orders, membership, equalities, predicates that
//! cannot unfold, Booleans, `forall`, and relations between cancelled sums of multisets or numbers.

use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::record::{Event, Reason, Record};
use super::sums;
use crate::logic::{Clause, Expr, Name, Op, Role, Sort, Theory};

/// Past these bounds a definition is left folded, which loses proofs but admits none.
const MAX_NESTING: usize = 200;
const MAX_UNFOLDINGS: usize = 5000;
/// The same for an order between two collections that are written out, which holds of each pair of their pieces.
const MAX_PAIRS: usize = 250_000;
/// A normal form shares its parts, so written out it can be exponential; substitution walks it so.
pub const MAX_WALKED_WEIGHT: usize = 5000;
/// Rewriting and congruence walk arguments so too. A formula that is an argument stays as written past this.
const MAX_ARGUMENT_WEIGHT: usize = 1_000_000;

/// How the names of the tableau's own elements begin.
pub const WITNESS: char = '#';

#[derive(Debug)]
pub struct Normalizer {
    theory: Arc<Theory>,
    recalled: Vec<(Name, Clause)>,
    forms: FxHashMap<(Expr, bool), Expr>,
    terms: FxHashMap<Expr, Expr>,
    instances: FxHashMap<(Expr, Expr, bool), Expr>,
    witnesses: Vec<Expr>,
    nesting: usize,
    unfoldings: usize,
    pub record: Record,
}

impl Normalizer {
    pub fn new(theory: Arc<Theory>, recalled: Vec<(Name, Clause)>) -> Self {
        let (forms, terms, instances, record) = Default::default();
        Self { theory, recalled, forms, terms, instances, witnesses: Vec::new(), nesting: 0, unfoldings: 0, record }
    }

    /// Forgets how deep it was, in case a deadline stopped its last question. All that it has stored is finished.
    pub fn start_afresh(&mut self) {
        self.nesting = 0;
    }

    pub fn recalled(&self) -> &[(Name, Clause)] {
        &self.recalled
    }

    /// An element constant whose name no text can spell, so it is new to every formula.
    pub fn witness(&mut self, index: usize) -> Expr {
        while self.witnesses.len() <= index {
            self.witnesses.push(Expr::var(
                Name::new(&format!("{WITNESS}{}", self.witnesses.len())),
                Sort::Elem,
                Role::Plain,
            ));
        }
        self.witnesses[index]
    }

    /// What a `forall` or a multiset equation says of one element; or the negation of that.
    pub fn instance(&mut self, universal: Expr, element: Expr, positive: bool) -> Expr {
        if let Some(&known) = self.instances.get(&(universal, element, positive)).filter(|_| !self.record.is_on()) {
            return known;
        }
        let (left, right) = (universal.arg(0), universal.arg(1));
        let body = match universal.op() {
            Op::Forall => right.substitute(&[(left, element)]),
            _ => element.within(left).equals(element.within(right)),
        };
        let signed = || if positive { body } else { Expr::new(Op::Not, [body]) };
        self.record.note(|| Event::Follows(signed(), Reason::Instance { universal, element, positive }));
        let instance = self.held(body, positive);
        self.instances.insert((universal, element, positive), instance);
        instance
    }

    /// As `normalize`, for what a branch has and is about to assume.
    pub fn held(&mut self, formula: Expr, positive: bool) -> Expr {
        let form = self.normalize(formula, positive);
        self.record.note(|| Event::Held(formula, positive));
        form
    }

    /// As `held`, for what is new to the branch.
    pub fn following(&mut self, formula: Expr, reason: Reason) -> Expr {
        self.record.note(|| Event::Follows(formula, reason));
        self.held(formula, true)
    }

    /// The normal form of `formula`, or of its negation.
    pub fn normalize(&mut self, formula: Expr, positive: bool) -> Expr {
        if let Some(&known) = self.forms.get(&(formula, positive)) {
            return known;
        }
        let form = self.nested(|this| this.compute(formula, positive));
        self.forms.insert((formula, positive), form);
        self.record.note(|| Event::Normalized { formula, positive, form });
        form
    }

    fn reduced(&mut self, reduct: Expr, positive: bool) -> Expr {
        let form = self.normalize(reduct, positive);
        self.record.note(|| Event::Reduced(reduct));
        form
    }

    fn nested(&mut self, work: impl FnOnce(&mut Self) -> Expr) -> Expr {
        if self.nesting == 0 {
            self.unfoldings = 0;
        }
        self.nesting += 1;
        let result = work(self);
        self.nesting -= 1;
        result
    }

    /// An equal term with functions unfolded and sums in order. An `if` that is open keeps its branches as they are.
    pub fn term(&mut self, term: Expr) -> Expr {
        if term.args().is_empty() {
            return term;
        }
        // `if p then true else false` stays an `if`, so that the atom around it is split on `p`.
        if term.sort() == Sort::Bool && !(term.op() == Op::If && term.args()[1..] == [true, false].map(Expr::truth)) {
            let form = self.normalize(term, true);
            return if form.weight() > MAX_ARGUMENT_WEIGHT { term } else { form };
        }
        if let Some(&known) = self.terms.get(&term) {
            return known;
        }
        let form = self.nested(|this| this.compute_term(term));
        self.terms.insert(term, form);
        self.record.note(|| Event::Evaluated { term, form });
        form
    }

    fn compute_term(&mut self, term: Expr) -> Expr {
        if let (Op::If, &[condition, yes, no]) = (term.op(), term.args()) {
            let condition = self.normalize(condition, true);
            return match condition.as_truth() {
                Some(truth) => self.term(if truth { yes } else { no }),
                None => Expr::conditional(condition, yes, no),
            };
        }
        let term = term.map_args(|arg| self.term(arg));
        match term.op() {
            // The atom around it is split into cases first.
            _ if term.has_conditional() => term,
            Op::Apply(name, _) => {
                let unfolded = self.unfold(name, term.args()).map(|body| self.term(body));
                unfolded.filter(|body| body.weight() <= MAX_WALKED_WEIGHT).unwrap_or(term)
            }
            Op::Sum | Op::Size | Op::Extent if term.sort() == Sort::Nat => sums::number(term),
            _ => term,
        }
    }

    fn compute(&mut self, formula: Expr, positive: bool) -> Expr {
        let literal = |atom: Expr| if positive { atom } else { atom.negated() };
        let reduct = match (formula.op(), formula.args()) {
            (Op::Not, &[inner]) => return self.normalize(inner, !positive),
            (Op::And | Op::Or, parts) => {
                let is_conjunction = (formula.op() == Op::And) == positive;
                return Expr::junction(is_conjunction, parts.iter().map(|&part| self.normalize(part, positive)));
            }
            (Op::Implies, &[left, right]) => Expr::any([left.negated(), right]),
            (Op::Iff, &[left, right]) => {
                Expr::all([Expr::any([left.negated(), right]), Expr::any([right.negated(), left])])
            }
            (Op::Forall, &[bound, body]) => {
                let normal = self.normalize(body, true);
                let body = if normal.weight() > MAX_WALKED_WEIGHT { body } else { normal };
                return literal(if body.as_truth().is_some() { body } else { Expr::forall(bound, body) });
            }
            (Op::If, &[condition, yes, no]) => cases(condition, yes, no),
            _ => return self.atom(formula, positive),
        };
        self.reduced(reduct, positive)
    }

    fn atom(&mut self, written: Expr, positive: bool) -> Expr {
        let literal = |atom: Expr| if positive { atom } else { atom.negated() };
        let formula = written.map_args(|arg| self.term(arg));
        // As a Boolean of its own, so that nothing looks inside it.
        let folded = || literal(Expr::conditional(formula, Expr::truth(true), Expr::truth(false)));
        if let Some(condition) = first_condition(formula) {
            self.unfoldings += 1;
            if self.nesting > MAX_NESTING || self.unfoldings > MAX_UNFOLDINGS {
                return folded();
            }
            let [yes, no] = [1, 2].map(|branch| choose(formula, condition, branch));
            let cases = cases(condition, yes, no);
            let form = self.normalize(cases, positive);
            self.record.note(|| Event::Branched { condition, cases });
            return form;
        }
        let reduct = match (formula.op(), formula.args()) {
            (Op::Predicate(name), args) => self.unfold(name, args).unwrap_or(formula),
            (Op::Eq | Op::Le | Op::Lt, &[left, right]) if left.sort() == Sort::Nat => {
                return sums::relation(formula.op(), left, right, positive);
            }
            (Op::Le | Op::Lt, &[left, right]) if !(is_piece(left) && is_piece(right)) => {
                let (lows, highs) = (left.pieces(), right.pieces());
                if lows.len() * highs.len() > MAX_PAIRS {
                    return folded();
                }
                let pairs = lows.into_iter().cartesian_product(highs);
                Expr::all(pairs.map(|(low, high)| Expr::new(formula.op(), [low, high])))
            }
            (Op::Le | Op::Lt, &[left, right]) if left.sort() == Sort::Elem && right.sort() == Sort::Elem => {
                match formula.op() {
                    op if left == right => Expr::truth(op == Op::Le),
                    _ if positive => formula,
                    op => return Expr::new(if op == Op::Le { Op::Lt } else { Op::Le }, [right, left]),
                }
            }
            (Op::In, &[element, whole]) if !is_piece(whole) => {
                Expr::any(whole.pieces().into_iter().map(|piece| element.held_by(piece)))
            }
            (Op::Eq, &[left, right]) if left.sort() == Sort::Bag => sums::multisets(left, right),
            (Op::Eq, &[left, right]) => equality(left, right),
            _ => formula,
        };
        if reduct == formula { literal(formula) } else { self.reduced(reduct, positive) }
    }

    fn unfold(&mut self, name: Name, args: &[Expr]) -> Option<Expr> {
        self.unfoldings += 1;
        if self.nesting > MAX_NESTING
            || self.unfoldings > MAX_UNFOLDINGS
            || args.iter().any(|arg| arg.weight() > MAX_NESTING)
        {
            return None;
        }
        let recalled = self.recalled.iter().filter(|(head, _)| *head == name).map(|(_, clause)| clause);
        recalled.chain(&self.theory.symbol(name)?.clauses).find_map(|clause| clause.apply(args))
    }
}

fn is_piece(term: Expr) -> bool {
    term.is_opaque() && term.sort().has_elements()
}

fn cases(condition: Expr, yes: Expr, no: Expr) -> Expr {
    Expr::all([Expr::any([condition.negated(), yes]), Expr::any([condition, no])])
}

/// That of the first `if` which is not under a `forall`.
fn first_condition(expr: Expr) -> Option<Expr> {
    match expr.op() {
        _ if !expr.has_conditional() => None,
        Op::Forall => None,
        Op::If => Some(expr.arg(0)),
        _ => expr.args().iter().find_map(|&arg| first_condition(arg)),
    }
}

/// Takes one branch of each `if` on a condition.
fn choose(expr: Expr, condition: Expr, branch: usize) -> Expr {
    match expr.op() {
        _ if !expr.has_conditional() => expr,
        Op::Forall => expr,
        Op::If if expr.arg(0) == condition => choose(expr.arg(branch), condition, branch),
        _ => expr.map_args(|arg| choose(arg, condition, branch)),
    }
}

/// Between elements or data. An opaque side goes first.
fn equality(left: Expr, right: Expr) -> Expr {
    match (left.constructor(), right.constructor()) {
        _ if left == right => Expr::truth(true),
        (Some(a), Some(b)) if a != b => Expr::truth(false),
        (Some(_), Some(_)) => Expr::all(left.args().iter().zip(right.args()).map(|(&a, &b)| a.equals(b))),
        (Some(_), None) => right.equals(left),
        (None, Some(_)) if is_built_on(right, left) => Expr::truth(false),
        (None, None) if right < left => right.equals(left),
        (None, _) => left.equals(right),
    }
}

/// Whether constructors alone lead from `whole` down to `part`.
fn is_built_on(whole: Expr, part: Expr) -> bool {
    whole == part || (whole.constructor().is_some() && whole.args().iter().any(|&field| is_built_on(field, part)))
}
