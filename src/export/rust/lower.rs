//! Rewrites a decision tree as a `Block`.

use itertools::Itertools;

use super::block::Block;
use super::types::Passing;
use crate::algorithm::{Algorithm, Body};
use crate::export::Unsupported;
use crate::logic::{Constructor, Expr, Name, Op, Role, Sort};

/// What the proof's terms stand for on the current branch.
#[derive(Clone)]
pub struct Lowering<'a> {
    algorithm: &'a Algorithm,
    passing: Passing,
    /// Where values are borrowed: each shape that a match found, with the variable that still holds it whole.
    wholes: Vec<(Expr, Expr)>,
    /// For the proof's variables and calls, the terms that hold their values.
    held: Vec<(Expr, Expr)>,
    made: usize,
}

type Lowered = Result<Block, Unsupported>;
type Row<'b> = (Vec<(Expr, Expr)>, Expr, &'b Body);

/// A variable that no text can spell; what follows the blank is dropped when it is written.
fn temporary(stem: &str, number: usize, sort: Sort) -> Expr {
    Expr::var(Name::new(&format!("{stem} {number}")), sort, Role::Constant)
}

impl<'a> Lowering<'a> {
    pub fn new(algorithm: &'a Algorithm, passing: Passing) -> Self {
        Self { algorithm, passing, wholes: Vec::new(), held: Vec::new(), made: 0 }
    }

    pub fn body(self, body: &Body) -> Lowered {
        match body {
            Body::Match(subject, arms) => {
                let value = subject.substitute(&self.held);
                self.rows(
                    *subject,
                    arms.iter().map(|(pattern, arm)| (vec![(value, *pattern)], *pattern, arm)).collect(),
                )
            }
            Body::If(arms) => self.guards(arms),
            Body::Return(results) => self.with_values(results, |_, values| Ok(Block::Return(values))),
            Body::Unreachable => Ok(Block::Unreachable),
        }
    }

    /// From here on the proof writes `pattern` for `subject`, also inside the calls already made.
    fn learn(&mut self, subject: Expr, pattern: Expr) {
        let calls = self.held.iter_mut().filter(|(term, _)| term.has_call());
        calls.for_each(|(term, _)| *term = term.substitute(&[(subject, pattern)]));
    }

    /// Each row has the values that it still has to match, with their patterns.
    fn rows(mut self, subject: Expr, rows: Vec<Row>) -> Lowered {
        let Some((tests, whole, arm)) = rows.first() else { return Ok(Block::Unreachable) };
        let Some(&(value, first)) = tests.iter().find(|(_, pattern)| pattern.constructor().is_some()) else {
            self.learn(subject, *whole);
            self.held.extend(tests.iter().map(|&(value, variable)| (variable, value)));
            return self.body(arm);
        };
        let narrowed = |shape: Expr| {
            rows.iter().filter_map(|(tests, whole, arm)| Some((narrow(tests, value, shape)?, *whole, *arm))).collect()
        };
        // A match made for the sake of another row may have taken the value apart already.
        if value.constructor().is_some() {
            return self.rows(subject, narrowed(value));
        }
        let mut arms = Vec::new();
        for &constructor in first.sort().constructors() {
            let mut inner = self.clone();
            let written = rows
                .iter()
                .flat_map(|(tests, ..)| tests)
                .filter(|(other, p)| *other == value && p.constructor() == Some(constructor));
            let field = |(index, &sort): (usize, &Sort)| {
                let name = written.clone().find_map(|(_, pattern)| pattern.arg(index).name());
                inner.made += 1;
                temporary(name.map_or("rest", Name::as_str), inner.made, sort)
            };
            let shape = Expr::construct(constructor, constructor.fields().iter().enumerate().map(field).collect_vec());
            // The match takes the value apart, so whatever still wants it whole puts it together again.
            inner.held.iter_mut().for_each(|(_, held)| *held = held.substitute(&[(value, shape)]));
            inner.wholes.extend((self.passing == Passing::Borrowed).then_some((shape, value)));
            arms.push((shape, inner.rows(subject, narrowed(shape))?));
        }
        Ok(Block::matching(value, arms))
    }

    fn guards(self, arms: &[(Expr, Body)]) -> Lowered {
        let Some(((guard, arm), later)) = arms.split_first() else { return Ok(Block::Unreachable) };
        let taken = |mut this: Self| {
            guard.emptied_constant().into_iter().for_each(|(subject, empty)| this.learn(subject, empty));
            this.body(arm)
        };
        if later.is_empty() {
            return taken(self);
        }
        self.branch(*guard, &taken, &|this| this.guards(later))
    }

    /// Takes a compound guard one part at a time where a later part has a call, which is made only if it is reached.
    fn branch(self, guard: Expr, yes: &dyn Fn(Self) -> Lowered, no: &dyn Fn(Self) -> Lowered) -> Lowered {
        let junctions = guard.subterms().filter(|part| matches!(part.op(), Op::And | Op::Or));
        let later_parts = junctions.flat_map(|junction| &junction.args()[1..]);
        let defers_a_call = later_parts.flat_map(|part| part.subterms()).any(|part| self.is_new_call(part));
        match (guard.op(), guard.args()) {
            (Op::Not, &[inner]) if defers_a_call => self.branch(inner, no, yes),
            (Op::And | Op::Or, &[only]) => self.branch(only, yes, no),
            (op @ (Op::And | Op::Or), [first, others @ ..]) if defers_a_call => {
                let rest = |this: Self| this.branch(Expr::new(op, others.iter().copied()), yes, no);
                if op == Op::And { self.branch(*first, &rest, no) } else { self.branch(*first, yes, &rest) }
            }
            _ => self.with_values(&[guard], |this, tests| {
                let test = simplified(tests[0]);
                match test.as_truth() {
                    Some(true) => yes(this),
                    Some(false) => no(this),
                    None => Ok(Block::branching(test, yes(this.clone())?, no(this)?)),
                }
            }),
        }
    }

    fn is_new_call(&self, term: Expr) -> bool {
        matches!(term.op(), Op::Call(_)) && self.held.iter().all(|&(held, _)| held != term)
    }

    /// Makes the calls inside `terms` that are not yet made, innermost first.
    fn with_values(mut self, terms: &[Expr], then: impl FnOnce(Self, Vec<Expr>) -> Lowered) -> Lowered {
        let parts = terms.iter().flat_map(|term| term.subterms());
        let call = parts.filter(|&part| self.is_new_call(part)).min_by_key(|call| call.depth());
        let Some((call, Op::Call(function))) = call.map(|call| (call, call.op())) else {
            let values = terms.iter().map(|term| term.substitute(&self.held)).collect();
            return then(self, values);
        };
        let missing = || Unsupported(format!("`{}` is not defined", function.name));
        let definition = self.algorithm.position(function.spec).ok_or_else(missing)?;
        let spec = &self.algorithm.definitions[definition].spec;
        let whole = |term: Expr| self.wholes.iter().rfold(term, |term, &pair| term.substitute(&[pair]));
        let args = call.args().iter().map(|arg| whole(arg.substitute(&self.held))).collect();
        self.made += 1;
        let results = spec
            .outputs
            .iter()
            .map(|output| temporary(output.name().map_or("v", Name::as_str), self.made, output.sort()))
            .collect_vec();
        self.held.extend(spec.results(call.args()).into_iter().zip(results.iter().copied()));
        Ok(Block::calling(definition, args, results, self.with_values(terms, then)?))
    }
}

/// A test without double negations, or parts that the matches above it have decided.
fn simplified(test: Expr) -> Expr {
    match (test.op(), test.args()) {
        (Op::Not, &[inner]) => simplified(inner).negated(),
        (Op::And | Op::Or, parts) => Expr::junction(test.op() == Op::And, parts.iter().copied().map(simplified)),
        (Op::Eq, &[left, unit]) if left.constructor().is_some() => Expr::truth(left == unit),
        _ => test,
    }
}

/// A row's tests once `value` is known to be `shape`; nothing if the row is then out.
fn narrow(tests: &[(Expr, Expr)], value: Expr, shape: Expr) -> Option<Vec<(Expr, Expr)>> {
    let mut narrowed = Vec::new();
    for &(tested, pattern) in tests {
        let constructor: Option<Constructor> = pattern.constructor().filter(|_| tested == value);
        match constructor {
            None => narrowed.push((tested.substitute(&[(value, shape)]), pattern)),
            Some(_) if constructor != shape.constructor() => return None,
            Some(_) => narrowed.extend(shape.args().iter().copied().zip(pattern.args().iter().copied())),
        }
    }
    Some(narrowed)
}
