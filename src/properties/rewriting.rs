//! Runs an algorithm from the text of its rules, independently of the evaluator.

use std::cell::Cell;

use itertools::Itertools;

use crate::algorithm::{Algorithm, RewriteRule};
use crate::logic::{Environment, Expr, Function, Meaning, Op, Role, Sort, Value};
use crate::syntax::{Notation, Scope, Signatures, parse_expr};

/// Far more than any algorithm needs on a few elements, and less than the stack holds.
const MAX_NESTED_CALLS: usize = 200;

struct PrintedRule {
    head: Expr,
    result: Expr,
    guard: Expr,
}

pub struct Rewriter<'a> {
    algorithm: &'a Algorithm,
    rules: Vec<PrintedRule>,
    depth: Cell<usize>,
}

impl<'a> Rewriter<'a> {
    pub fn new(algorithm: &'a Algorithm) -> Self {
        let signatures = Signatures::of_specs(algorithm.specs());
        let read = |text: String, sort: Sort| {
            let (head, rest) = text.split_once(" = ").unwrap();
            let (result, guard) = rest.split_once(" if ").unwrap_or((rest, "true"));
            let mut scope = Scope::new(&signatures, Vec::new()).introducing(Role::Plain);
            let head = parse_expr(head, sort, &mut scope, &mut Default::default()).unwrap();
            scope.introduces = None;
            let result = parse_expr(result, sort, &mut scope, &mut Default::default()).unwrap();
            PrintedRule {
                head,
                result,
                guard: parse_expr(guard, Sort::Bool, &mut scope, &mut Default::default()).unwrap(),
            }
        };
        let rules = as_proved(algorithm).map(|rule| read(rule.text(Notation::Ascii), rule.function.sort)).collect();
        Self { algorithm, rules, depth: Cell::new(0) }
    }

    /// For an algorithm whose names the parser would refuse.
    pub fn unprinted(algorithm: &'a Algorithm) -> Self {
        Self::by(algorithm, as_proved(algorithm))
    }

    /// By the rules that people are shown.
    pub fn tidy(algorithm: &'a Algorithm) -> Self {
        Self::by(algorithm, algorithm.rules.iter().cloned())
    }

    fn by(algorithm: &'a Algorithm, rules: impl Iterator<Item = RewriteRule>) -> Self {
        let rule =
            |rule: RewriteRule| PrintedRule { head: rule.head(), result: rule.result, guard: Expr::all(rule.guards) };
        Self { algorithm, rules: rules.map(rule).collect(), depth: Cell::new(0) }
    }

    /// An error if this call, or one that it makes, breaks a precondition or has not exactly one rule.
    pub fn call(&self, function: Function, args: &[Value]) -> Result<Value, String> {
        let fault = |what: &str| format!("{}[{}] {what}", function.name, args.iter().format(", "));
        if self.depth.replace(self.depth.get() + 1) > MAX_NESTED_CALLS {
            return Err(fault("does not terminate"));
        }
        let spec = &self.algorithm.definitions[self.algorithm.position(function.spec).unwrap()].spec;
        // A precondition may speak of an input that tidy rules do without.
        let is_whole = args.len() == spec.inputs.len();
        if is_whole && !self.holds(spec.requires, &spec.inputs.iter().copied().zip(args.iter().cloned()).collect())? {
            return Err(fault("breaks its precondition"));
        }
        let mut applying = Vec::new();
        for rule in self.rules.iter().filter(|rule| rule.head.op() == Op::Call(function)) {
            let mut env = Environment::new();
            if bind(rule.head.args(), args, &mut env) && self.holds(rule.guard, &env)? {
                applying.push((rule.result, env));
            }
        }
        let [(result, env)] = &applying[..] else { return Err(fault(&format!("has {} rules", applying.len()))) };
        let value = self.value(*result, env);
        self.depth.set(self.depth.get() - 1);
        value
    }

    pub fn holds(&self, formula: Expr, env: &Environment) -> Result<bool, String> {
        let fault = Cell::new(String::new());
        let calls = |function, args: &[Value]| self.call(function, args).map_err(|error| fault.set(error)).ok();
        Meaning::new(&self.algorithm.theory).with_calls(&calls).holds(formula, env).map_err(|_| fault.take())
    }

    fn value(&self, term: Expr, env: &Environment) -> Result<Value, String> {
        let args: Vec<_> = term.args().iter().map(|&arg| self.value(arg, env)).try_collect()?;
        match term.op() {
            Op::Construct(constructor) => Ok(Value::construct(constructor, args)),
            Op::Call(function) => self.call(function, &args),
            Op::Number(numeral) => Ok(Value::Nat(numeral.into())),
            Op::Sum => {
                let add =
                    |sum: u64, part: &Value| if let Value::Nat(part) = part { sum.checked_add(*part) } else { None };
                args.iter().try_fold(0, add).map(Value::Nat).ok_or(format!("`{term}` overflows"))
            }
            _ => env
                .iter()
                .find(|(variable, _)| *variable == term)
                .map(|(_, value)| value.clone())
                .ok_or(format!("`{term}` has no value")),
        }
    }
}

fn as_proved(algorithm: &Algorithm) -> impl Iterator<Item = RewriteRule> {
    algorithm.definitions.iter().flat_map(|definition| definition.rules())
}

fn bind(patterns: &[Expr], values: &[Value], env: &mut Environment) -> bool {
    assert_eq!(patterns.len(), values.len());
    patterns.iter().zip(values).all(|(&pattern, value)| match (pattern.op(), value) {
        (Op::Construct(constructor), _) => {
            value.constructor() == Some(constructor) && bind(pattern.args(), value.fields(), env)
        }
        (Op::Number(numeral), _) => *value == Value::Nat(numeral.into()),
        (Op::Sum, &Value::Nat(number)) => (number.checked_sub(pattern.offset().1.into()))
            .is_some_and(|rest| bind(&pattern.args()[..1], &[Value::Nat(rest)], env)),
        _ => {
            env.push((pattern, value.clone()));
            true
        }
    })
}
