//! Rewrites a decision tree as a `Block`.

use std::cell::Cell;

use itertools::Itertools;

use super::block::{Block, temporary};
use crate::algorithm::{Algorithm, Body};
use crate::export::Unsupported;
use crate::logic::{Constructor, Expr, Name, Op, Sort};

/// Taking a guard apart copies what follows it. Past so many copies its calls are made at once, as the bound allows.
const MAX_COPIES: usize = 64;
/// Patterns that are matched level by level can copy a case too, and nested ones multiply that.
const MAX_CASES: usize = 20_000;

/// What the proof's terms stand for on the current branch.
#[derive(Clone)]
pub struct Lowering<'a> {
    algorithm: &'a Algorithm,
    /// Which inputs each definition takes.
    reads: &'a [Vec<bool>],
    is_query: bool,
    /// In a query: each shape that a match found, with the variable that still holds it whole.
    wholes: Vec<(Expr, Expr)>,
    /// For the proof's variables and calls, the terms that hold their values.
    held: Vec<(Expr, Expr)>,
    made: usize,
    /// At most how often guards have copied the current branch.
    copies: usize,
    /// How many have been lowered, on all branches.
    cases: &'a Cell<usize>,
}

type Lowered = Result<Block, Unsupported>;
type Row<'b> = (Vec<(Expr, Expr)>, Expr, &'b Body);

impl<'a> Lowering<'a> {
    pub fn new(algorithm: &'a Algorithm, reads: &'a [Vec<bool>], is_query: bool, cases: &'a Cell<usize>) -> Self {
        Self { algorithm, reads, is_query, wholes: Vec::new(), held: Vec::new(), made: 0, copies: 1, cases }
    }

    pub fn body(self, body: &Body) -> Lowered {
        self.cases.set(self.cases.get() + 1);
        if self.cases.get() > MAX_CASES {
            return Err(Unsupported(format!("a function would have more than {MAX_CASES} cases in Rust")));
        }
        match body {
            Body::Match(subject, arms) => {
                let value = subject.substitute(&self.held);
                let rows =
                    arms.iter().filter_map(|(pattern, arm)| Some((reduced([(value, *pattern)])?, *pattern, arm)));
                self.rows(*subject, rows.collect())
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
        let Some(&(value, _)) = tests.iter().find(|(_, pattern)| pattern.role().is_none()) else {
            self.learn(subject, *whole);
            self.held.extend(tests.iter().map(|&(value, variable)| (variable, value)));
            return self.body(arm);
        };
        let tested = rows.iter().flat_map(|(tests, ..)| tests).filter(|(other, _)| *other == value);
        let mut arms = Vec::new();
        for shape in self.shapes(value.sort(), &tested.map(|&(_, pattern)| pattern).collect_vec()) {
            let (mut inner, known) = (self.clone(), |term: Expr| term.substitute(&[(value, shape)]));
            // The match takes the value apart, so whatever still wants it whole puts it together again.
            inner.held.iter_mut().for_each(|(_, held)| *held = known(*held));
            inner.wholes.extend(self.is_query.then_some((shape, value)));
            let narrowed = rows.iter().filter_map(|(tests, whole, arm)| {
                Some((reduced(tests.iter().map(|&(tested, pattern)| (known(tested), pattern)))?, *whole, *arm))
            });
            arms.push((shape, inner.rows(subject, narrowed.collect())?));
        }
        Ok(Block::matching(value, arms))
    }

    /// The arms of one match that decides the outermost level of `patterns`, with their names where they have any.
    fn shapes(&mut self, sort: Sort, patterns: &[Expr]) -> Vec<Expr> {
        let mut variable = |name: Option<Name>, sort| {
            self.made += 1;
            temporary(name.map_or("rest", Name::as_str), self.made, sort)
        };
        if sort == Sort::Nat {
            let offsets = patterns.iter().map(|pattern| pattern.offset());
            let ends = offsets.map(|(rest, least)| (least + u32::from(rest.is_none()), rest.and_then(Expr::name)));
            let (end, name) = ends.max_by_key(|&(end, name)| (end, name.is_some())).unwrap_or((1, None));
            return (0..end).map(Expr::number).chain([variable(name, sort).plus(end)]).collect();
        }
        let shape = |&constructor: &Constructor| {
            let written = patterns.iter().filter(|pattern| pattern.constructor() == Some(constructor));
            let name = |index| written.clone().find_map(|pattern| pattern.arg(index).name());
            let fields = constructor.fields().iter().enumerate().map(|(index, &sort)| variable(name(index), sort));
            Expr::construct(constructor, fields)
        };
        sort.constructors().iter().map(shape).collect()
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
    fn branch(mut self, guard: Expr, yes: &dyn Fn(Self) -> Lowered, no: &dyn Fn(Self) -> Lowered) -> Lowered {
        let junctions = guard.subterms().filter(|part| matches!(part.op(), Op::And | Op::Or));
        let later_parts = junctions.flat_map(|junction| &junction.args()[1..]);
        let defers_a_call =
            self.copies < MAX_COPIES && later_parts.flat_map(|part| part.subterms()).any(|part| self.is_new_call(part));
        match (guard.op(), guard.args()) {
            (Op::Not, &[inner]) if defers_a_call => self.branch(inner, no, yes),
            (Op::And | Op::Or, &[only]) => self.branch(only, yes, no),
            (op @ (Op::And | Op::Or), [first, others @ ..]) if defers_a_call => {
                self.copies *= 2;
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
        let read = call.args().iter().zip(&self.reads[definition]).filter(|&(_, &is_read)| is_read);
        let args = read.map(|(arg, _)| whole(arg.substitute(&self.held))).collect();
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
        (op @ (Op::Eq | Op::Le | Op::Lt), &[left, right]) => match (op, left.op(), right.op()) {
            (Op::Eq, Op::Number(m), Op::Number(n)) => Expr::truth(m == n),
            (_, Op::Number(m), Op::Number(n)) => Expr::truth(m < n || (m == n && op == Op::Le)),
            (Op::Le, Op::Number(0), _) | (Op::Lt, _, Op::Number(0)) => Expr::truth(op == Op::Le),
            _ => test,
        },
        _ => test,
    }
}

/// A row's tests without what the shapes of the values decide, so that only variables are left to be matched.
/// Nothing if the row is out.
fn reduced(tests: impl IntoIterator<Item = (Expr, Expr)>) -> Option<Vec<(Expr, Expr)>> {
    let mut open = Vec::new();
    for (value, pattern) in tests {
        if value.role().is_some() || pattern.role().is_some() {
            open.push((value, pattern));
        } else if value.sort() == Sort::Nat {
            let ((base, have), (rest, want)) = (value.offset(), pattern.offset());
            let less = |part: Option<Expr>, numeral: u32| Expr::total(part.into_iter().chain([Expr::number(numeral)]));
            match (base, rest) {
                (_, Some(rest)) if want <= have => open.push((less(base, have - want), rest)),
                (Some(base), _) if have <= want => open.push((base, less(rest, want - have))),
                (None, None) if have == want => {}
                _ => return None,
            }
        } else if value.constructor() == pattern.constructor() {
            open.extend(reduced(value.args().iter().copied().zip(pattern.args().iter().copied()).collect_vec())?);
        } else {
            return None;
        }
    }
    Some(open)
}
