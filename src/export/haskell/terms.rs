//! Writes the expressions of one equation, and names those that are shared or forced.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::types::Element;
use crate::algorithm::Definition;
use crate::export::code::{distinct_parts, holds_elements, tuple};
use crate::export::names::{DataNames, Kind, Names};
use crate::logic::{Constructor, Expr, Op, Sort};

/// A term of more symbols is named if it stands twice. A call always is.
const MAX_REPEATED: usize = 8;

/// What a module calls things.
pub struct Vocabulary<'a> {
    pub data: &'a DataNames,
    pub definitions: &'a [Definition],
    /// For each definition, the function that computes all its outputs.
    pub joints: Vec<String>,
    /// The function that tests for each constructor without fields.
    pub testers: FxHashMap<Constructor, String>,
}

impl Vocabulary<'_> {
    fn callee(&self, call: Expr) -> Option<usize> {
        let function = call.op().called()?;
        self.definitions.iter().position(|definition| definition.spec.name == function.spec)
    }

    /// The terms that are computed together with this one, itself included.
    fn siblings(&self, term: Expr) -> Vec<Expr> {
        self.callee(term).map_or_else(|| vec![term], |index| self.definitions[index].spec.results(term.args()))
    }
}

/// The name of each term that is bound.
type Bound = FxHashMap<Expr, String>;

#[derive(Clone)]
pub struct Terms<'a> {
    vocabulary: &'a Vocabulary<'a>,
    element: &'a Element<'a>,
    scope: Names,
    bound: Bound,
}

impl<'a> Terms<'a> {
    pub fn new(vocabulary: &'a Vocabulary<'a>, element: &'a Element<'a>, scope: Names) -> Self {
        Self { vocabulary, element, scope, bound: Bound::default() }
    }

    /// Begins a case, and gives what `leave` needs. If the proof writes a pattern for a variable from here on,
    /// it does so also inside the calls that are bound.
    pub fn enter(&mut self, pair: Option<(Expr, Expr)>) -> Bound {
        let outside = self.bound.clone();
        for (term, name) in outside.iter().sorted() {
            self.bound.entry(term.substitute(pair.as_slice())).or_insert_with(|| name.clone());
        }
        outside
    }

    pub fn leave(&mut self, outside: Bound) {
        self.bound = outside;
    }

    /// The call whose results are just these, unless it is bound.
    pub fn last_call(&self, results: &[Expr]) -> Option<Expr> {
        let first = results.first().copied().filter(|first| first.op().called().is_some())?;
        (self.vocabulary.siblings(first) == results && !self.bound.contains_key(&first)).then_some(first)
    }

    /// The bindings for a guard. Any of its calls may be wanted again.
    pub fn bind_guard(&mut self, guard: Expr) -> Vec<String> {
        self.bind_all(&[guard], &FxHashSet::default(), |_| true)
    }

    pub fn bind_result(&mut self, terms: &[Expr], forced: &FxHashSet<Expr>) -> Vec<String> {
        let vocabulary = self.vocabulary;
        self.bind_all(terms, forced, |call| vocabulary.siblings(call).len() > 1)
    }

    /// Names what is forced, what is shared, and the calls that `needs_name`; the innermost first.
    fn bind_all(&mut self, terms: &[Expr], forced: &FxHashSet<Expr>, needs_name: impl Fn(Expr) -> bool) -> Vec<String> {
        let parts = distinct_parts(terms, |part| !self.bound.contains_key(&part));
        let open = parts.iter().filter(|part| !self.bound.contains_key(part));
        let uses = terms.iter().chain(open.flat_map(|part| part.args())).counts();
        let (earlier, mut bindings) = (self.bound.clone(), Vec::new());
        for &part in &parts {
            let is_shared = uses.get(&part).is_some_and(|&count| count > 1);
            let is_named = match part.op() {
                Op::Call(_) => is_shared || needs_name(part),
                _ => is_shared && part.weight() > MAX_REPEATED && part.sort() != Sort::Bool,
            };
            let is_forced = self.vocabulary.siblings(part).iter().any(|each| forced.contains(each));
            match earlier.get(&part) {
                Some(name) => bindings.extend(is_forced.then(|| format!("!_ = {name}"))),
                None if self.bound.contains_key(&part) || !(is_named || is_forced) => {}
                None => bindings.push(format!("{}{}", if is_forced { "!" } else { "" }, self.bind(part))),
            }
        }
        bindings
    }

    fn bind(&mut self, term: Expr) -> String {
        let value = self.term(term);
        let name = |result: Expr| {
            let name = self.scope.fresh(match result.sort() {
                Sort::Elem => "y",
                Sort::Bool => "holds",
                Sort::Nat => "k",
                _ => "part",
            });
            self.bound.insert(result, name.clone());
            name
        };
        format!("{} = {value}", tuple(self.vocabulary.siblings(term).into_iter().map(name)))
    }

    pub fn pattern(&mut self, pattern: Expr) -> String {
        self.written(pattern, true)
    }

    pub fn term(&mut self, term: Expr) -> String {
        self.written(term, false)
    }

    /// Guards, each fit to be joined with the others by `&&`.
    pub fn conjuncts(&mut self, guards: &[Expr]) -> Vec<String> {
        guards.iter().map(|&guard| self.written(guard, guards.len() > 1 && guard.op() == Op::Or)).collect()
    }

    /// `tight` asks for something that can be an argument.
    fn written(&mut self, expr: Expr, tight: bool) -> String {
        if let Some(name) = self.bound.get(&expr) {
            return name.clone();
        }
        let Vocabulary { data, testers, .. } = self.vocabulary;
        let mut apply = |head: &str, args: &[Expr]| {
            format!("{head}{}", args.iter().map(|&arg| format!(" {}", self.written(arg, true))).join(""))
        };
        let text = match (expr.op(), expr.args()) {
            (Op::Var(name, ..), _) => return self.scope.of(Kind::Local, name),
            (Op::Construct(Constructor::Nil), _) => return "[]".to_owned(),
            (Op::Construct(Constructor::Cons), &[head, tail]) => format!("{} : {}", self.term(head), self.term(tail)),
            (Op::Construct(constructor), []) => return data.constructor(constructor).to_owned(),
            (Op::Construct(constructor), args) => apply(data.constructor(constructor), args),
            (Op::Number(numeral), _) => return numeral.to_string(),
            (Op::Sum, args) => self.infix(" + ", args),
            (Op::Eq, &[left, right]) => match right.constructor() {
                Some(unit) => apply(&testers[&unit], &[left]),
                None => self.infix(" == ", expr.args()),
            },
            (Op::Not, &[inner]) if inner.op() == Op::Eq && inner.arg(1).constructor().is_none() => {
                self.infix(" /= ", inner.args())
            }
            (Op::Not, args) => apply("not", args),
            (Op::Le, args) => self.infix(" <= ", args),
            (Op::Lt, args) => self.infix(" < ", args),
            (Op::And, args) => self.infix(" && ", args),
            (Op::Or, args) => self.infix(" || ", args),
            _ => self.call(expr),
        };
        if tight { format!("({text})") } else { text }
    }

    /// A call says what type its elements have if no variable, or other call, among its arguments does.
    fn call(&mut self, call: Expr) -> String {
        let vocabulary = self.vocabulary;
        let head = vocabulary.callee(call).map_or("", |index| &vocabulary.joints[index]);
        let mut is_open = !holds_elements(&call.args().iter().flat_map(|arg| arg.pieces()).collect_vec());
        let mut text = head.to_owned();
        for &arg in call.args() {
            let mut value = self.written(arg, true);
            if is_open && arg.sort().has_elements() {
                (value, is_open) = (self.element.annotated(&value, &[arg]), false);
            }
            text += &format!(" {value}");
        }
        let results = vocabulary.siblings(call);
        if is_open && holds_elements(&results) { self.element.annotated(&text, &results) } else { text }
    }

    fn infix(&mut self, symbol: &str, args: &[Expr]) -> String {
        args.iter().map(|&arg| self.written(arg, arg.op() == Op::Or)).join(symbol)
    }
}
