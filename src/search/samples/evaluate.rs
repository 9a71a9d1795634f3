//! Evaluates terms and formulas as far as the known parts of their values decide them.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::heap::{Contents, ELEMENTS, Fields, Heap, Hole, Val, members};
use super::narrow::Solved;
use super::{Bank, Operator};
use crate::logic::{Expr, Name, Op, Sort, Spec, Theory};

/// A value for each of some variables.
pub type Row = Vec<(Expr, Val)>;

const MAX_DEPTH: usize = 250;
/// The definitions applied for one formula.
const MAX_APPLICATIONS: usize = 6000;
/// Past this many values it starts afresh.
const MAX_CELLS: usize = 600_000;

/// All that it keeps only saves work: its answers do not depend on what was asked before.
pub struct Lab {
    pub(super) theory: Arc<Theory>,
    pub(super) heap: Heap,
    applied: FxHashMap<(Name, Fields), Val>,
    /// What the functions of each name stand for: any outputs that meet that spec.
    specs: FxHashMap<Name, Arc<Spec>>,
    pub(super) solved: FxHashMap<Spec, FxHashMap<Fields, (Solved, usize)>>,
    /// The evaluations that the outputs asked for so far have taken, be it now or when they were first found.
    pub effort: usize,
    pub(super) random_rows: FxHashMap<Vec<Sort>, Arc<[Fields]>>,
    /// With the cost up to which each is complete.
    pub(super) banks: FxHashMap<(Vec<Expr>, Vec<Operator>), (usize, Bank)>,
    /// Holes that were compared with a known value, which is then the first to try.
    pub(super) hints: Vec<(Hole, Val)>,
    /// The variables of every evaluation under way.
    stack: Row,
    depth: usize,
    applications: usize,
}

/// A copy starts empty, as nothing but time is lost by that.
impl Clone for Lab {
    fn clone(&self) -> Self {
        Self { specs: self.specs.clone(), ..Self::new(self.theory.clone()) }
    }
}

enum Fit {
    Yes,
    No,
    Open(Val),
}

impl Lab {
    pub fn new(theory: Arc<Theory>) -> Self {
        let (applied, specs, solved, random_rows, banks, hints, stack) = Default::default();
        Self {
            theory,
            heap: Heap::new(),
            applied,
            specs,
            solved,
            random_rows,
            banks,
            hints,
            stack,
            effort: 0,
            depth: 0,
            applications: 0,
        }
    }

    /// Frees its memory if that has grown large. No `Val` from before may be used afterwards.
    pub fn tidy(&mut self) {
        if self.heap.len() + self.applied.len() / 4 > MAX_CELLS {
            *self = self.clone();
        }
    }

    /// Lets formulas call the functions of a spec.
    pub fn admit(&mut self, spec: &Arc<Spec>) {
        self.specs.insert(spec.name, spec.clone());
    }

    pub fn holds(&mut self, formula: Expr, row: &[(Expr, Val)]) -> bool {
        self.evaluate(formula, row) == Val::TRUE
    }

    pub fn evaluate(&mut self, expr: Expr, row: &[(Expr, Val)]) -> Val {
        let (base, spent) = (self.stack.len(), std::mem::take(&mut self.applications));
        self.stack.extend_from_slice(row);
        let value = self.value(expr, base);
        self.stack.truncate(base);
        self.applications = spent;
        value
    }

    /// A constructor, function, call, sum or size on values.
    pub fn operate(&mut self, head: Op, args: Fields) -> Val {
        if self.depth == 0 {
            self.applications = 0;
        }
        match head {
            Op::Construct(constructor) => self.heap.build(constructor, args),
            Op::Apply(name, _) | Op::Predicate(name) => self.apply(name, args),
            Op::Size => size(self.heap.contents(args[0])),
            Op::Sum => args.into_iter().fold(Val::Nat(0), sum),
            Op::Call(function) => {
                match (args.iter().find_map(|&arg| self.heap.open(arg)), self.specs.get(&function.spec)) {
                    (None, Some(spec)) => match self.outputs(&spec.clone(), &args) {
                        Solved::Found(outputs) => {
                            outputs.get(usize::from(function.output)).copied().unwrap_or(Val::Undefined)
                        }
                        _ => Val::Undefined,
                    },
                    (open, _) => open.unwrap_or(Val::Undefined),
                }
            }
            _ => Val::Undefined,
        }
    }

    /// For `release` to forget the partial values made since.
    pub fn mark(&self) -> usize {
        self.heap.partial.len()
    }

    pub fn release(&mut self, mark: usize) {
        self.heap.partial.truncate(mark);
        self.hints.clear();
    }

    pub fn bulk(&self, value: Val) -> u32 {
        self.heap.bulk(value)
    }

    fn value(&mut self, expr: Expr, base: usize) -> Val {
        let args = expr.args();
        match expr.op() {
            Op::Var(..) => {
                self.stack[base..].iter().rfind(|(known, _)| *known == expr).map_or(Val::Undefined, |pair| pair.1)
            }
            Op::Number(number) => Val::number(number),
            Op::Not => negation(self.value(args[0], base)),
            Op::And => self.junction(Val::FALSE, args, base),
            Op::Or => self.junction(Val::TRUE, args, base),
            Op::Implies => match negation(self.value(args[0], base)) {
                Val::TRUE => Val::TRUE,
                first => either(Val::TRUE, first, self.value(args[1], base)),
            },
            Op::If => match self.value(args[0], base) {
                Val::TRUE => self.value(args[1], base),
                Val::FALSE => self.value(args[2], base),
                open => open.blocked(),
            },
            Op::Forall => self.for_all(args[0], args[1], base),
            Op::Size => size(self.contents(args[0], base)),
            Op::Extent => {
                let whole = self.value(args[0], base);
                self.heap.open(whole).unwrap_or_else(|| Val::Nat(self.heap.cell(whole).map_or(0, |cell| cell.weight)))
            }
            Op::Eq | Op::Le | Op::Lt | Op::Iff if matches!(args[0].sort(), Sort::Nat | Sort::Bool) => {
                let (left, right) = (self.value(args[0], base), self.value(args[1], base));
                match expr.op() {
                    Op::Le => at_most(left, right),
                    Op::Lt => negation(at_most(right, left)),
                    _ => self.equal(left, right),
                }
            }
            Op::Eq if args[0].sort() != Sort::Bag => {
                let (left, right) = (self.value(args[0], base), self.value(args[1], base));
                self.equal(left, right)
            }
            op @ (Op::Eq | Op::Le | Op::Lt | Op::In) => {
                relate(op, self.contents(args[0], base), self.contents(args[1], base))
            }
            head => {
                let values = args.iter().map(|&arg| self.value(arg, base)).collect();
                self.depth += 1;
                let value = self.operate(head, values);
                self.depth -= 1;
                value
            }
        }
    }

    fn junction(&mut self, decisive: Val, parts: &[Expr], base: usize) -> Val {
        let mut verdict = negation(decisive);
        for &part in parts {
            verdict = either(decisive, verdict, self.value(part, base));
            if verdict == decisive {
                break;
            }
        }
        verdict
    }

    fn for_all(&mut self, bound: Expr, body: Expr, base: usize) -> Val {
        let at_hand = self.stack[base..].iter().fold(0, |all, &(_, value)| all | self.heap.contents(value).members);
        let mut verdict = Val::TRUE;
        for point in members(at_hand | at_hand << 1 | at_hand >> 1 | u32::from(at_hand == 0) << (ELEMENTS / 2)) {
            self.stack.push((bound, Val::Elem(point)));
            self.applications += 1;
            let instance = if self.applications > MAX_APPLICATIONS { Val::Undefined } else { self.value(body, base) };
            self.stack.pop();
            verdict = either(Val::FALSE, verdict, instance);
            if verdict == Val::FALSE {
                break;
            }
        }
        verdict
    }

    fn contents(&mut self, term: Expr, base: usize) -> Contents {
        match term.op() {
            _ if term.sort() != Sort::Bag => {
                let value = self.value(term, base);
                if term.sort().has_elements() { self.heap.contents(value) } else { Contents::default() }
            }
            Op::If => match self.value(term.arg(0), base) {
                Val::TRUE => self.contents(term.arg(1), base),
                Val::FALSE => self.contents(term.arg(2), base),
                open => self.heap.contents(open),
            },
            _ => term.args().iter().fold(Contents::default(), |all, &part| all.plus(self.contents(part, base))),
        }
    }

    fn equal(&mut self, left: Val, right: Val) -> Val {
        match (left, right) {
            _ if left.is_known() && right.is_known() => Val::truth(left == right),
            (Val::Undefined, _) | (_, Val::Undefined) => Val::Undefined,
            (Val::Hole(hole), other) | (other, Val::Hole(hole)) if other.is_known() => {
                self.hints.push((hole, other));
                Val::Waiting(hole, 0)
            }
            (Val::Waiting(_, least), Val::Nat(number)) | (Val::Nat(number), Val::Waiting(_, least))
                if number < least =>
            {
                Val::FALSE
            }
            _ => match (self.heap.cell(left), self.heap.cell(right)) {
                (Some(a), Some(b)) if a.constructor != b.constructor => Val::FALSE,
                (Some(a), Some(b)) => {
                    let pairs = a.fields.clone().into_iter().zip(b.fields.clone());
                    pairs.fold(Val::TRUE, |all, (a, b)| {
                        if all == Val::FALSE { all } else { either(Val::FALSE, all, self.equal(a, b)) }
                    })
                }
                // A hole is best left until what it is compared with is known.
                _ if matches!(left, Val::Hole(_)) => self.heap.open(right).unwrap_or(left.blocked()),
                _ => self.heap.open(left).or(self.heap.open(right)).unwrap_or(Val::Undefined),
            },
        }
    }

    fn apply(&mut self, name: Name, args: Fields) -> Val {
        let key = (name, args);
        let is_known = key.1.iter().all(|arg| arg.is_known());
        if is_known && let Some(&value) = self.applied.get(&key) {
            return value;
        }
        self.applications += 1;
        if self.depth > MAX_DEPTH || self.applications > MAX_APPLICATIONS || key.1.contains(&Val::Undefined) {
            return Val::Undefined;
        }
        let (theory, base) = (self.theory.clone(), self.stack.len());
        let mut value = Val::Undefined;
        for clause in theory.symbol(name).into_iter().flat_map(|symbol| &symbol.clauses) {
            let fit = self.fit(&clause.patterns, &key.1);
            value = match fit {
                Fit::Yes => self.value(clause.body, base),
                Fit::Open(open) => open,
                Fit::No => value,
            };
            self.stack.truncate(base);
            if !matches!(fit, Fit::No) {
                break;
            }
        }
        if is_known && value.is_known() {
            self.applied.insert(key, value);
        }
        value
    }

    /// Pushes the variables that it binds.
    fn fit(&mut self, patterns: &[Expr], values: &[Val]) -> Fit {
        let mut verdict = Fit::Yes;
        for (&pattern, &value) in patterns.iter().zip(values) {
            let own = match (pattern.op(), self.heap.cell(value)) {
                (Op::Var(..), _) => {
                    self.stack.push((pattern, value));
                    Fit::Yes
                }
                (Op::Construct(wanted), Some(cell)) if wanted != cell.constructor => Fit::No,
                (Op::Construct(_), Some(cell)) => self.fit(pattern.args(), &cell.fields.clone()),
                (Op::Construct(_), None) => Fit::Open(value.blocked()),
                _ => self.fit_number(pattern, value),
            };
            match (own, &verdict) {
                (Fit::No, _) => return Fit::No,
                (own, Fit::Yes) => verdict = own,
                _ => {}
            }
        }
        verdict
    }

    fn fit_number(&mut self, pattern: Expr, value: Val) -> Fit {
        let Some(Op::Number(wanted)) = pattern.args().last().or(Some(&pattern)).map(|numeral| numeral.op()) else {
            return Fit::No;
        };
        let rest = match (pattern.args().first(), value) {
            (None, Val::Nat(number)) if number == wanted => return Fit::Yes,
            (Some(&rest), Val::Nat(number)) if number >= wanted => (rest, Val::Nat(number - wanted)),
            (Some(&rest), Val::Waiting(hole, least)) if least >= wanted => (rest, Val::Waiting(hole, least - wanted)),
            (None, Val::Waiting(_, least)) if least > wanted => return Fit::No,
            (_, Val::Nat(_)) => return Fit::No,
            _ => return Fit::Open(value.blocked()),
        };
        self.stack.push(rest);
        Fit::Yes
    }
}

fn negation(value: Val) -> Val {
    if value.is_known() { Val::truth(value == Val::FALSE) } else { value.blocked() }
}

/// A conjunction if `decisive` is false, else a disjunction.
fn either(decisive: Val, first: Val, second: Val) -> Val {
    match (first, second) {
        _ if first == decisive || second == decisive => decisive,
        _ if !first.is_known() => first.blocked(),
        _ if !second.is_known() => second.blocked(),
        _ => first,
    }
}

fn least(number: Val) -> u32 {
    if let Val::Nat(least) | Val::Waiting(_, least) = number { least } else { 0 }
}

fn sum(left: Val, right: Val) -> Val {
    match (left, right, Val::number(least(left) + least(right))) {
        (Val::Undefined, ..) | (_, Val::Undefined, _) | (.., Val::Undefined) => Val::Undefined,
        (Val::Hole(hole) | Val::Waiting(hole, _), _, total) | (_, Val::Hole(hole) | Val::Waiting(hole, _), total) => {
            Val::Waiting(hole, least(total))
        }
        (.., total) => total,
    }
}

fn size(contents: Contents) -> Val {
    sum(Val::Nat(contents.size), contents.open.unwrap_or(Val::Nat(0)))
}

fn at_most(low: Val, high: Val) -> Val {
    match (low, high) {
        (Val::Undefined, _) | (_, Val::Undefined) => Val::Undefined,
        (Val::Nat(low), _) if low <= least(high) => Val::TRUE,
        (_, Val::Nat(high)) if high < least(low) => Val::FALSE,
        (Val::Nat(_), open) | (open, _) => open.blocked(),
    }
}

/// An equation between multisets, an order, or a membership.
fn relate(op: Op, left: Contents, right: Contents) -> Val {
    let open = left.open.or(right.open);
    let exceeds = |part: Contents, whole: Contents| whole.open.is_none() && !part.is_within(whole);
    let is_void = |side: Contents| side.members == 0 && side.open.is_none();
    match op {
        _ if open == Some(Val::Undefined) => Val::Undefined,
        Op::Eq if exceeds(left, right) || exceeds(right, left) => Val::FALSE,
        Op::Eq => open.unwrap_or(Val::TRUE),
        Op::In if left.members & right.members != 0 => Val::TRUE,
        Op::In => open.filter(|_| !is_void(right)).unwrap_or(Val::FALSE),
        _ if is_void(left) || is_void(right) => Val::TRUE,
        _ if left.members != 0 && left.members.ilog2() + u32::from(op == Op::Lt) > right.members.trailing_zeros() => {
            Val::FALSE
        }
        _ => open.unwrap_or(Val::TRUE),
    }
}
