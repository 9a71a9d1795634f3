//! The truth of a formula on concrete values.

use itertools::Itertools;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::value::hull;
use super::{Constructor, Expr, Function, Name, Op, Sort, Theory, Value};
use crate::deadline::checkpoint;

/// The value of each variable; a later entry hides an earlier one.
pub type Environment = SmallVec<[(Expr, Value); 6]>;

/// A formula has no value: it calls a function that cannot be run there, or it was given up on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Undefined;

/// Runs a function that a formula calls.
pub type Calls<'a> = &'a dyn Fn(Function, &[Value]) -> Option<Value>;

/// Evaluates formulas. Only the order among the elements counts: `forall` also ranges over elements
/// between any two, and beyond all.
///
/// Definitions recurse on the data, so native recursion stops at a fixed depth. The application
/// met there is set aside and evaluated first, and the formula is then tried again.
pub struct Meaning<'a> {
    theory: &'a Theory,
    calls: Option<Calls<'a>>,
    /// Filled only for a deep or long evaluation. Terms are kept too, so that a second try builds the
    /// very cells that the first asked about. An entry holds the arguments whose addresses key it.
    known: FxHashMap<Key, (Value, Arguments)>,
    remember: bool,
    depth: usize,
    /// The definitions applied for the current formula.
    applications: usize,
    allowance: usize,
    /// Whether neighbours among the given elements have others between them.
    is_dense: bool,
}

type Arguments = SmallVec<[Value; 2]>;
type Key = (Op, SmallVec<[(Option<Constructor>, i64); 2]>);

enum Halt {
    Undefined,
    TooDeep(Name, Arguments),
}

const NATIVE_DEPTH: usize = 300;
/// Definitions that use each other twice would take exponential time, so past this many, answers are kept.
const UNREMEMBERED: usize = 200;
/// A function can count a 64-bit number down, which would take all memory.
const MAX_APPLICATIONS: usize = 40_000_000;
/// Multisets are compared by listing their elements, which for a value with shared parts could take all memory.
const MAX_LISTED: i128 = 50_000_000;
const EXACT_QUANTIFIERS: usize = 5;
/// Under a quantifier the given elements are set this far apart, so that their gaps can be halved often.
const SPACING: i64 = 1 << 30;

impl<'a> Meaning<'a> {
    pub fn new(theory: &'a Theory) -> Self {
        Self {
            theory,
            calls: None,
            known: FxHashMap::default(),
            remember: false,
            depth: 0,
            applications: 0,
            allowance: MAX_APPLICATIONS,
            is_dense: true,
        }
    }

    /// Takes the given elements for consecutive integers instead, which is one more total order.
    pub fn without_gaps(self) -> Self {
        Self { is_dense: false, ..self }
    }

    /// Gives a formula up once it has applied so many definitions.
    pub fn within(self, applications: usize) -> Self {
        Self { allowance: applications.min(MAX_APPLICATIONS), ..self }
    }

    /// Whether the last formula was given up for its length.
    pub fn is_exhausted(&self) -> bool {
        self.applications >= self.allowance
    }

    pub fn with_calls(self, calls: Calls<'a>) -> Self {
        Self { calls: Some(calls), ..self }
    }

    /// Whether `holds` tries enough elements for each `forall` in it to speak for all.
    pub fn is_exact(&self, formula: Expr) -> bool {
        self.theory.quantifier_depth(formula) <= EXACT_QUANTIFIERS
    }

    pub fn holds(&mut self, formula: Expr, env: &Environment) -> Result<bool, Undefined> {
        self.evaluate(formula, env).map(|value| value.constructor() == Some(Constructor::True))
    }

    /// The value of a formula, or of a term that is no multiset.
    pub fn evaluate(&mut self, expr: Expr, env: &Environment) -> Result<Value, Undefined> {
        if self.theory.quantifier_depth(expr) == 0 {
            return self.complete(expr, env);
        }
        // The same values up to order, with room around their elements. A result has no others.
        let (elements, spacing) = (elements_of(env), if self.is_dense { SPACING } else { 1 });
        let place = |element: i64| elements.partition_point(|&other| other < element) as i64 * spacing;
        let spaced = env.iter().map(|(variable, value)| (*variable, value.map_elements(place))).collect();
        let value = self.complete(expr, &spaced)?;
        match value.size() as i128 {
            ..=MAX_LISTED => Ok(value.map_elements(|place| elements[(place / spacing) as usize])),
            _ => Err(Undefined),
        }
    }

    fn complete(&mut self, expr: Expr, env: &Environment) -> Result<Value, Undefined> {
        self.applications = 0;
        let mut waiting: Vec<(Name, Arguments)> = Vec::new();
        let verdict = loop {
            self.depth = 0;
            let outcome = match waiting.last() {
                None => self.value(expr, env),
                Some((name, args)) => self.apply(*name, args.clone()),
            };
            match outcome {
                Ok(value) if waiting.pop().is_none() => break Ok(value),
                Ok(_) => {}
                Err(Halt::Undefined) => break Err(Undefined),
                Err(Halt::TooDeep(name, args)) => {
                    self.remember = true;
                    waiting.push((name, args));
                }
            }
        };
        if std::mem::take(&mut self.remember) {
            self.known = FxHashMap::default();
        }
        verdict
    }

    fn truth(&mut self, formula: Expr, env: &Environment) -> Result<bool, Halt> {
        self.depth += 1;
        let args = formula.args();
        let truth = match formula.op() {
            Op::Not => !self.truth(args[0], env)?,
            Op::And => !self.some_is(false, args, env)?,
            Op::Or => self.some_is(true, args, env)?,
            Op::Implies => !self.truth(args[0], env)? || self.truth(args[1], env)?,
            Op::Iff => self.truth(args[0], env)? == self.truth(args[1], env)?,
            Op::Forall => self.for_all(args[0], args[1], env)?,
            Op::Predicate(name) => {
                let values = self.values(args, env)?;
                self.apply(name, values)?.constructor() == Some(Constructor::True)
            }
            Op::Eq | Op::Le | Op::Lt | Op::In => self.relation(formula, env)?,
            _ => self.value(formula, env)?.constructor() == Some(Constructor::True),
        };
        self.depth -= 1;
        Ok(truth)
    }

    fn some_is(&mut self, wanted: bool, formulas: &[Expr], env: &Environment) -> Result<bool, Halt> {
        for &formula in formulas {
            if self.truth(formula, env)? == wanted {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The elements at hand and one from each gap stand for all. Among integers, a further quantifier
    /// inside can tell gaps apart that are twice as wide.
    fn for_all(&mut self, bound: Expr, body: Expr, env: &Environment) -> Result<bool, Halt> {
        let at_hand = elements_of(env);
        let mut points: Vec<i64> = if self.is_dense {
            let ends =
                [at_hand.first().map_or(0, |low| low - SPACING), at_hand.last().map_or(0, |high| high + SPACING)];
            let between = at_hand.windows(2).map(|pair| pair[0].midpoint(pair[1]));
            at_hand.iter().copied().chain(between).chain(ends).collect()
        } else {
            let reach = 1_i64 << self.theory.quantifier_depth(body).min(EXACT_QUANTIFIERS - 1);
            at_hand.iter().flat_map(|element| element - reach..=element + reach).chain([0]).collect()
        };
        points.sort_unstable();
        points.dedup();
        let mut env = env.clone();
        for point in points {
            checkpoint();
            env.push((bound, Value::Elem(point)));
            if !self.truth(body, &env)? {
                return Ok(false);
            }
            env.pop();
        }
        Ok(true)
    }

    fn apply(&mut self, name: Name, args: Arguments) -> Result<Value, Halt> {
        self.applications += 1;
        self.remember |= self.applications > UNREMEMBERED;
        let key = self.remember.then(|| (Op::Predicate(name), args.iter().map(Value::identity).collect()));
        if let Some((value, _)) = key.as_ref().and_then(|key| self.known.get(key)) {
            return Ok(value.clone());
        }
        if self.depth > NATIVE_DEPTH {
            return Err(Halt::TooDeep(name, args));
        }
        checkpoint();
        let symbol = self.theory.symbol(name).filter(|_| !self.is_exhausted()).ok_or(Halt::Undefined)?;
        let mut env = Environment::new();
        for clause in &symbol.clauses {
            env.clear();
            if clause.patterns.iter().zip(&args).all(|(&pattern, value)| bind(pattern, value, &mut env)) {
                let value = self.value(clause.body, &env)?;
                return Ok(self.keep(key, value, args));
            }
        }
        Err(Halt::Undefined)
    }

    fn keep(&mut self, key: Option<Key>, value: Value, args: Arguments) -> Value {
        if let Some(key) = key {
            self.known.insert(key, (value.clone(), args));
        }
        value
    }

    fn relation(&mut self, atom: Expr, env: &Environment) -> Result<bool, Halt> {
        let (left, right) = (atom.arg(0), atom.arg(1));
        let compare = |a: i128, b: i128| match atom.op() {
            Op::Eq => a == b,
            Op::Le => a <= b,
            _ => a < b,
        };
        if left.sort() == Sort::Nat {
            return Ok(compare(self.count(left, env)?, self.count(right, env)?));
        }
        let (lefts, rights) = (self.summands(left, env)?, self.summands(right, env)?);
        let range = |values: &Arguments| values.iter().filter_map(Value::range).reduce(hull);
        let sorted = |values: &Arguments| {
            let mut elements: SmallVec<[i64; 8]> = values.iter().flat_map(Value::elements).collect();
            elements.sort_unstable();
            elements
        };
        Ok(match atom.op() {
            Op::Eq if left.sort() == Sort::Bag => match (total_size(&lefts)?, total_size(&rights)?) {
                (size, other) if size != other || range(&lefts) != range(&rights) => false,
                (..=MAX_LISTED, _) => sorted(&lefts) == sorted(&rights),
                _ => return Err(Halt::Undefined),
            },
            Op::Eq => lefts == rights,
            Op::In => range(&lefts).is_some_and(|(element, _)| rights.iter().any(|value| value.contains(element))),
            _ => range(&lefts).zip(range(&rights)).is_none_or(|((_, high), (low, _))| compare(high.into(), low.into())),
        })
    }

    /// Values whose elements together are those of `term`.
    fn summands(&mut self, term: Expr, env: &Environment) -> Result<Arguments, Halt> {
        let mut values = Arguments::new();
        self.add_summands(term, env, &mut values).map(|()| values)
    }

    fn add_summands(&mut self, term: Expr, env: &Environment, values: &mut Arguments) -> Result<(), Halt> {
        match term.op() {
            _ if term.sort() != Sort::Bag => self.value(term, env).map(|value| values.push(value)),
            Op::If => self.branch(term, env).and_then(|branch| self.add_summands(branch, env, values)),
            _ => term.args().iter().try_for_each(|&part| self.add_summands(part, env, values)),
        }
    }

    fn branch(&mut self, conditional: Expr, env: &Environment) -> Result<Expr, Halt> {
        Ok(conditional.arg(if self.truth(conditional.arg(0), env)? { 1 } else { 2 }))
    }

    /// Wider than a value, so that a sum in a relation cannot overflow.
    fn count(&mut self, number: Expr, env: &Environment) -> Result<i128, Halt> {
        match number.op() {
            Op::Number(numeral) => Ok(numeral.into()),
            Op::Size => total_size(&self.summands(number.arg(0), env)?),
            Op::Sum => number.args().iter().map(|&part| self.count(part, env)).sum(),
            // Only a descent speaks of it, and that is never evaluated.
            Op::Extent => Err(Halt::Undefined),
            _ => match self.value(number, env)? {
                Value::Nat(number) => Ok(number.into()),
                _ => Err(Halt::Undefined),
            },
        }
    }

    fn values(&mut self, terms: &[Expr], env: &Environment) -> Result<Arguments, Halt> {
        let mut values = Arguments::new();
        terms.iter().try_for_each(|&term| self.value(term, env).map(|value| values.push(value))).map(|()| values)
    }

    fn value(&mut self, term: Expr, env: &Environment) -> Result<Value, Halt> {
        // A matched pattern is in the environment too, so rebuilding it gives the same cell.
        if let Some((_, value)) = env.iter().rfind(|(known, _)| *known == term) {
            return Ok(value.clone());
        }
        self.depth += 1;
        let value = match term.op() {
            Op::Construct(_) | Op::Call(_) => self.build(term, env)?,
            Op::Apply(name, _) => self.values(term.args(), env).and_then(|args| self.apply(name, args))?,
            Op::If => self.branch(term, env).and_then(|branch| self.value(branch, env))?,
            Op::Number(_) | Op::Size | Op::Sum if term.sort() == Sort::Nat => {
                Value::Nat(self.count(term, env)?.try_into().map_err(|_| Halt::Undefined)?)
            }
            _ if term.sort() == Sort::Bool && !term.is_opaque() => Value::truth(self.truth(term, env)?),
            _ => return Err(Halt::Undefined),
        };
        self.depth -= 1;
        Ok(value)
    }

    fn build(&mut self, term: Expr, env: &Environment) -> Result<Value, Halt> {
        let args = self.values(term.args(), env)?;
        let key = self.remember.then(|| (term.op(), args.iter().map(Value::identity).collect()));
        if let Some((value, _)) = key.as_ref().and_then(|key| self.known.get(key)) {
            return Ok(value.clone());
        }
        let value = match term.op() {
            Op::Construct(constructor) => Some(Value::construct(constructor, args.clone())),
            Op::Call(function) => self.calls.and_then(|calls| calls(function, &args)),
            _ => None,
        };
        Ok(self.keep(key, value.ok_or(Halt::Undefined)?, args))
    }
}

fn total_size(values: &[Value]) -> Result<i128, Halt> {
    values.iter().map(|value| value.exact_size().map(|size| size as i128).ok_or(Halt::Undefined)).sum()
}

/// In order, each once.
fn elements_of(env: &Environment) -> Vec<i64> {
    env.iter().flat_map(|(_, value)| value.members()).sorted_unstable().dedup().collect()
}

/// Whether a value fits a pattern, in which case the environment has its parts.
pub fn bind(pattern: Expr, value: &Value, env: &mut Environment) -> bool {
    env.push((pattern, value.clone()));
    match (pattern.op(), value) {
        (Op::Var(..), _) => true,
        (_, &Value::Nat(number)) => match pattern.offset() {
            (None, numeral) => number == u64::from(numeral),
            (Some(rest), least) => {
                number.checked_sub(least.into()).map(|left| env.push((rest, Value::Nat(left)))).is_some()
            }
        },
        _ => {
            value.constructor() == pattern.constructor()
                && pattern.args().iter().zip(value.fields()).all(|(&part, field)| bind(part, field, env))
        }
    }
}
