//! Rewrites a decision tree as straight statements: every call named, every match one level deep.

use itertools::Itertools;

use crate::algorithm::{Algorithm, Body};
use crate::export::Unsupported;
use crate::logic::{Constructor, Expr, Name, Op, Role, Sort};

/// Terms in here hold only variables and constructors.
pub enum Block {
    Call {
        definition: usize,
        args: Vec<Expr>,
        results: Vec<Expr>,
        rest: Box<Block>,
    },
    /// One arm for each constructor, with variables for its fields.
    Match(Expr, Vec<(Expr, Block)>),
    If(Expr, Box<Block>, Box<Block>),
    Return(Vec<Expr>),
    Unreachable,
}

/// A recursion that only walks down one list, and combines each head with the result for its tail.
pub struct Fold<'a> {
    pub list: Expr,
    pub base: &'a Block,
    pub head: Expr,
    pub results: &'a [Expr],
    pub step: &'a Block,
}

impl Block {
    /// This body of the definition `own` as a fold, if it is one.
    pub fn as_fold(&self, own: usize, parameters: &[Expr]) -> Option<Fold<'_>> {
        let Self::Match(list, arms) = self else { return None };
        let [(_, base), (cons, Self::Call { definition, args, results, rest: step })] = &arms[..] else { return None };
        let &[head, tail] = cons.args() else { return None };
        let is_fold = *definition == own
            && self.calls_of(own) == 1
            && base.calls_of(own) == 0
            && parameters.iter().map(|parameter| parameter.substitute(&[(*list, tail)])).eq(args.iter().copied())
            && step.needs().iter().all(|variable| *variable == head || results.contains(variable))
            && results.iter().any(|result| step.needs().contains(result));
        is_fold.then_some(Fold { list: *list, base, head, results, step })
    }

    /// The variables that it reads and does not itself bind, in order of first use.
    pub fn needs(&self) -> Vec<Expr> {
        let without =
            |block: &Block, bound: &[Expr]| block.needs().into_iter().filter(|v| !bound.contains(v)).collect_vec();
        let within = |terms: &[Expr]| terms.iter().flat_map(|term| term.pieces()).collect_vec();
        let all = match self {
            Self::Call { args, results, rest, .. } => [within(args), without(rest, results)].concat(),
            Self::Match(subject, arms) => [*subject]
                .into_iter()
                .chain(arms.iter().flat_map(|(pattern, arm)| without(arm, pattern.args())))
                .collect(),
            Self::If(test, yes, no) => [within(&[*test]), yes.needs(), no.needs()].concat(),
            Self::Return(results) => within(results),
            Self::Unreachable => Vec::new(),
        };
        all.into_iter().unique().collect()
    }

    /// The most calls of one definition along any branch.
    pub fn calls_of(&self, wanted: usize) -> usize {
        match self {
            Self::Call { definition, rest, .. } => usize::from(*definition == wanted) + rest.calls_of(wanted),
            Self::Match(_, arms) => arms.iter().map(|(_, arm)| arm.calls_of(wanted)).max().unwrap_or(0),
            Self::If(_, yes, no) => yes.calls_of(wanted).max(no.calls_of(wanted)),
            Self::Return(_) | Self::Unreachable => 0,
        }
    }
}

/// What the proof's terms stand for on the current branch.
#[derive(Clone)]
pub struct Lowering<'a> {
    algorithm: &'a Algorithm,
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
    pub fn new(algorithm: &'a Algorithm) -> Self {
        Self { algorithm, held: Vec::new(), made: 0 }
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
            // The match consumes the value, so whatever still wants it whole puts it together again.
            inner.held.iter_mut().for_each(|(_, held)| *held = held.substitute(&[(value, shape)]));
            let narrowed =
                rows.iter().filter_map(|(tests, whole, arm)| Some((narrow(tests, value, shape)?, *whole, *arm)));
            arms.push((shape, inner.rows(subject, narrowed.collect())?));
        }
        Ok(Block::Match(value, arms))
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
        if guard.subterms().any(|part| matches!(part.op(), Op::And | Op::Or)) {
            return Err(Unsupported(format!("the guard `{guard}` has to be split into single tests first")));
        }
        self.with_values(&[*guard], |this, tests| {
            Ok(Block::If(tests[0], Box::new(taken(this.clone())?), Box::new(this.guards(later)?)))
        })
    }

    /// Makes the calls inside `terms` that are not yet made, innermost first.
    fn with_values(mut self, terms: &[Expr], then: impl FnOnce(Self, Vec<Expr>) -> Lowered) -> Lowered {
        let is_new = |part: &Expr| matches!(part.op(), Op::Call(_)) && self.held.iter().all(|(held, _)| held != part);
        let call = terms.iter().flat_map(|term| term.subterms()).filter(is_new).min_by_key(|call| call.depth());
        let Some((call, Op::Call(function))) = call.map(|call| (call, call.op())) else {
            let values = terms.iter().map(|term| term.substitute(&self.held)).collect();
            return then(self, values);
        };
        let missing = || Unsupported(format!("`{}` is not defined", function.name));
        let definition = self.algorithm.position(function.spec).ok_or_else(missing)?;
        let spec = &self.algorithm.definitions[definition].spec;
        let args = call.args().iter().map(|arg| arg.substitute(&self.held)).collect();
        self.made += 1;
        let results = spec
            .outputs
            .iter()
            .map(|output| temporary(output.name().map_or("v", Name::as_str), self.made, output.sort()))
            .collect_vec();
        self.held.extend(spec.results(call.args()).into_iter().zip(results.iter().copied()));
        Ok(Block::Call { definition, args, results, rest: Box::new(self.with_values(terms, then)?) })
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
