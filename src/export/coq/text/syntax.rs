//! Terms and formulas.
//!
//! How an expression is written depends on the sorts of its parts and never on their values,
//! so that an instance of a lemma is written as Coq itself instantiates it.

use std::cell::{Cell, OnceCell, RefCell};

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::names::{Entity, Marks};
use crate::export::Unsupported;
use crate::export::coq::forms::{self, Connective, HOLDS, IDENTICAL, LOWERED, Shape};
use crate::logic::{Constructor, Expr, Name, Op, Sort};

/// Coq writes a `nat` in unary, and its stack does not hold a much larger one.
const MAX_UNARY: u32 = 5000;
/// A proof repeats its numerals, so it writes a larger one in binary, which computes to the same.
const MAX_REPEATED: u32 = 256;
/// A normal form shares its parts, so written out it can be exponential.
pub const MAX_WEIGHT: usize = 200_000;
pub const TOO_LARGE: &str = "the proof has a term too large for Coq";
/// The same for all its terms together. Coq would read for minutes.
const MAX_WRITTEN: usize = 10_000_000;

/// How loosely a formula may bind where it stands, as Coq numbers its levels.
type Level = u8;
const ANY: Level = 200;

/// It also keeps track of what has been mentioned, which the certificate must then define.
#[derive(Default)]
pub struct Syntax {
    marks: RefCell<Marks>,
    /// The number of the theorem for each spec that the present one can speak of.
    owners: RefCell<FxHashMap<Name, usize>>,
    sorts: RefCell<Vec<Sort>>,
    symbols: RefCell<FxHashSet<Name>>,
    tests: RefCell<FxHashSet<Name>>,
    refusal: OnceCell<String>,
    is_for_readers: Cell<bool>,
    /// The symbols so far.
    written: Cell<usize>,
}

impl Syntax {
    pub fn finish(&self, text: &str, prelude: &str) -> Result<String, Unsupported> {
        match self.refusal.get() {
            None => Ok(self.marks.borrow().resolve(text, prelude)),
            Some(why) => Err(Unsupported(why.clone())),
        }
    }

    /// Writing goes on, but `finish` gives the first such reason instead of a text.
    fn refuse(&self, why: impl FnOnce() -> String) -> String {
        self.refusal.get_or_init(why);
        String::new()
    }

    /// Whether writing this would be in vain.
    fn gives_up(&self, expr: Expr) -> bool {
        self.written.set(self.written.get() + 1);
        if expr.weight() > MAX_WEIGHT {
            self.refuse(|| TOO_LARGE.to_owned());
        } else if self.written.get() > MAX_WRITTEN {
            self.refuse(|| "the certificate would be too large for Coq".to_owned());
        }
        self.refusal.get().is_some()
    }

    /// Writes a theorem's statement, whose numerals are as the user wrote them.
    pub fn for_readers(&self, write: impl FnOnce() -> String) -> String {
        self.is_for_readers.set(true);
        let text = write();
        self.is_for_readers.set(false);
        text
    }

    pub fn speak_of(&self, owners: FxHashMap<Name, usize>) {
        self.owners.replace(owners);
    }

    pub fn mentioned_sorts(&self) -> Vec<Sort> {
        self.sorts.borrow().clone()
    }

    pub fn mentions(&self, symbol: Name) -> bool {
        self.symbols.borrow().contains(&symbol)
    }

    pub fn mentions_test(&self, predicate: Name) -> bool {
        self.tests.borrow().contains(&predicate)
    }

    fn mark(&self, entity: Entity) -> String {
        self.marks.borrow_mut().of(entity)
    }

    fn owner(&self, spec: Name) -> usize {
        self.owners.borrow().get(&spec).copied().unwrap_or_default()
    }

    pub fn function(&self, spec: Name, name: Name) -> String {
        self.mark(Entity::Function(self.owner(spec), name))
    }

    pub fn theorem(&self, spec: Name) -> String {
        self.mark(Entity::Theorem(self.owner(spec), spec))
    }

    pub fn symbol(&self, name: Name) -> String {
        self.symbols.borrow_mut().insert(name);
        self.mark(Entity::Symbol(name))
    }

    /// The name of a predicate as a function to `bool`.
    pub fn test(&self, predicate: Name) -> String {
        self.tests.borrow_mut().insert(predicate);
        format!("{}'test", self.symbol(predicate))
    }

    pub fn comment(&self, text: String) -> String {
        self.mark(Entity::Comment(text))
    }

    pub fn sort(&self, sort: Sort) -> String {
        let built_in = match sort {
            Sort::Elem => "Z",
            Sort::List => "list Z",
            Sort::Tree => "tree",
            Sort::Bool => "bool",
            Sort::Bag => "bag",
            Sort::Nat => "nat",
            Sort::Declared(_) => {
                let mut sorts = self.sorts.borrow_mut();
                if !sorts.contains(&sort) {
                    sorts.push(sort);
                }
                return self.mark(Entity::Sort(sort));
            }
        };
        built_in.to_owned()
    }

    pub fn constructor(&self, constructor: Constructor) -> String {
        match constructor {
            Constructor::Nil => "[]".to_owned(),
            Constructor::True | Constructor::False => constructor.name().to_lowercase(),
            Constructor::Declared(..) => {
                self.sort(constructor.sort());
                self.mark(Entity::Constructor(constructor))
            }
            _ => constructor.name().to_owned(),
        }
    }

    /// What stands before a formula that holds for all values of some variables.
    pub fn quantifier(&self, variables: &[Expr]) -> String {
        if variables.is_empty() { String::new() } else { format!("forall{}, ", self.binders(variables)) }
    }

    pub fn lambda(&self, variables: &[Expr], body: &str) -> String {
        if variables.is_empty() { format!("({body})") } else { format!("(fun{} => {body})", self.binders(variables)) }
    }

    pub fn binders(&self, variables: &[Expr]) -> String {
        variables.iter().map(|&each| format!(" ({} : {})", self.term(each), self.sort(each.sort()))).join("")
    }

    pub fn arguments(&self, terms: &[Expr]) -> String {
        terms.iter().map(|&term| format!(" {}", self.atom(term))).join("")
    }

    /// A term that can be an argument.
    pub fn atom(&self, term: Expr) -> String {
        let is_closed = match term.op() {
            Op::Var(..) | Op::Number(_) => true,
            Op::Construct(_) => term.args().is_empty(),
            Op::Sum => term.sort() == Sort::Nat,
            _ => false,
        };
        if is_closed { self.term(term) } else { format!("({})", self.term(term)) }
    }

    /// A term beside an infix operator.
    fn operand(&self, term: Expr) -> String {
        match term.op() {
            Op::If | Op::Sum => self.atom(term),
            Op::Bag if term.args().len() > 1 => self.atom(term),
            _ => self.term(term),
        }
    }

    /// A list whose elements' type is plain to see.
    fn typed(&self, term: Expr) -> String {
        let is_open = term.sort() == Sort::List && matches!(term.op(), Op::If | Op::Construct(Constructor::Nil));
        if is_open { format!("({} : list Z)", self.atom(term)) } else { self.atom(term) }
    }

    /// A value. That of a formula is a `bool`.
    pub fn term(&self, term: Expr) -> String {
        let applied = |head: String| head + &self.arguments(term.args());
        match (term.op(), term.args()) {
            _ if self.gives_up(term) => String::new(),
            (Op::Var(..), _) => self.mark(Entity::Variable(term)),
            (Op::Construct(Constructor::Cons), &[head, tail]) => {
                format!("{} :: {}", self.operand(head), self.operand(tail))
            }
            (Op::Construct(constructor), _) => applied(self.constructor(constructor)),
            (Op::Call(function), _) => applied(self.function(function.spec, function.name)),
            (Op::Apply(name, _) | Op::Predicate(name), args) => match (forms::verbatim_head(term), args) {
                (Some(HOLDS), &[formula]) => self.operand(formula),
                (Some(LOWERED), &[from, to]) => {
                    let from = self.atom(from);
                    format!("({from} - ({from} - {}))%nat", self.atom(to))
                }
                (Some(head), _) => applied(head.to_owned()),
                (None, _) => applied(if term.sort() == Sort::Bool { self.test(name) } else { self.symbol(name) }),
            },
            (Op::If, &[condition, yes, no]) => {
                format!("if {} then {} else {}", self.operand(condition), self.operand(yes), self.term(no))
            }
            (Op::Number(..=MAX_REPEATED), _) => format!("{}%nat", self.number(term)),
            (Op::Number(_) | Op::Sum, _) if term.sort() == Sort::Nat => format!("({})%nat", self.number(term)),
            (Op::Size, &[whole]) => match whole.sort() {
                Sort::List => format!("length {}", self.typed(whole)),
                Sort::Tree => format!("size {}", self.atom(whole)),
                _ => format!("bag'size {}", self.atom(whole.bag())),
            },
            (Op::Extent, &[whole]) => applied(format!("{}'extent", self.sort(whole.sort()))),
            (Op::Bag, []) => "nothing".to_owned(),
            (Op::Bag, elements) => elements.iter().map(|&each| format!("single {}", self.atom(each))).join(" (+) "),
            (Op::Sum, parts) => parts.iter().map(|&part| self.operand(part)).join(" (+) "),
            (Op::BagOf, &[whole]) => match whole.sort() {
                Sort::List => applied("M".to_owned()),
                Sort::Tree => applied("MT".to_owned()),
                sort if sort.has_elements() => applied(format!("{}'M", self.sort(sort))),
                _ => "nothing".to_owned(),
            },
            _ => self.computed(term),
        }
    }

    /// A number, inside `%nat`.
    fn number(&self, term: Expr) -> String {
        let part = |&part: &Expr| if part.op() == Op::Sum { self.atom(part) } else { self.number(part) };
        match term.op() {
            Op::Number(numeral @ ..=MAX_REPEATED) => numeral.to_string(),
            Op::Number(numeral @ ..=MAX_UNARY) if self.is_for_readers.get() => numeral.to_string(),
            Op::Number(numeral @ ..=MAX_UNARY) => format!("N.to_nat {numeral}"),
            Op::Number(numeral) => format!("large'nat {numeral}"),
            Op::Sum => term.args().iter().map(part).join(" + "),
            _ => self.operand(term),
        }
    }

    /// A connective, a relation or a `forall` as a `bool`.
    fn computed(&self, formula: Expr) -> String {
        let (left, right) = match forms::shape(formula) {
            Shape::Truth(truth) => return truth.to_string(),
            Shape::Not(inner) => return format!("negb {}", self.atom(inner)),
            Shape::Binary(connective, left, right) => {
                let (left, right) = (self.atom(left), self.atom(right));
                return match connective {
                    Connective::And => format!("({left} && {right})%bool"),
                    Connective::Or | Connective::Either => format!("({left} || {right})%bool"),
                    Connective::Implies => format!("implb {left} {right}"),
                    Connective::Iff => format!("Bool.eqb {left} {right}"),
                };
            }
            Shape::Atom => (formula.arg(0), formula.arg(1)),
        };
        match (formula.op(), left.sort()) {
            (Op::In, _) => format!("member'test{}", self.arguments(&[left, right.bag()])),
            (Op::Eq, Sort::Bag) => format!("same'test{}", self.arguments(&[left, right])),
            _ if forms::is_universal(formula) => {
                let Some(range) = forms::range(formula) else {
                    return self.refuse(|| {
                        format!(
                            "`{formula}` is the condition of an `if` or an argument, so Coq must compute it, and \
                             cannot try all elements: give it a range, as in `forall x (x in X implies ...)`"
                        )
                    });
                };
                let range = range
                    .iter()
                    .rfold("nothing".to_owned(), |rest, whole| format!("({} (+) {rest})", self.atom(whole.bag())));
                let bound = forms::binder(formula);
                format!("all'in {range} (fun {} => {})", self.term(bound), self.term(forms::opened(formula, bound)))
            }
            (op, Sort::Nat) => format!("({} {}? {})%nat", self.number(left), relation(op), self.number(right)),
            (op, Sort::Elem) => format!("({} {}? {})%Z", self.operand(left), relation(op), self.operand(right)),
            (_, sort) => {
                let stem = if sort == Sort::List { "list".to_owned() } else { self.sort(sort) };
                format!("is'so ({stem}'dec{})", self.arguments(&[left, right]))
            }
        }
    }

    pub fn formula(&self, formula: Expr) -> String {
        self.within(formula, ANY)
    }

    /// A formula that can stand before `->` or beside `<->`.
    pub fn premise(&self, formula: Expr) -> String {
        self.within(formula, 90)
    }

    /// Two formulas, each written to fit, joined by a connective.
    pub fn joined(connective: Connective, left: &str, right: &str) -> String {
        match connective {
            Connective::And => format!("{left} /\\ {right}"),
            Connective::Or => format!("{left} \\/ {right}"),
            Connective::Either => format!("either {left} {right}"),
            Connective::Implies => format!("{left} -> {right}"),
            Connective::Iff => format!("{left} <-> {right}"),
        }
    }

    fn within(&self, formula: Expr, allowed: Level) -> String {
        if self.gives_up(formula) {
            return String::new();
        }
        let (text, level) = match forms::shape(formula) {
            Shape::Truth(truth) => (Constructor::of_bool(truth).name().to_owned(), 0),
            Shape::Not(inner) => (format!("~ {}", self.within(inner, 10)), 75),
            Shape::Binary(connective, left, right) => {
                let (left_level, level, right_level) = match connective {
                    Connective::And => (79, 80, 80),
                    Connective::Or => (84, 85, 85),
                    Connective::Either => (0, 10, 0),
                    // A `forall` at its right end would swallow what follows.
                    Connective::Implies => (98, ANY, ANY),
                    Connective::Iff => (94, 95, 94),
                };
                (Self::joined(connective, &self.within(left, left_level), &self.within(right, right_level)), level)
            }
            Shape::Atom => self.relation(formula),
        };
        if level > allowed { format!("({text})") } else { text }
    }

    fn relation(&self, atom: Expr) -> (String, Level) {
        let side = |term: Expr| if term.op() == Op::If { self.atom(term) } else { self.term(term) };
        let equation = |left: Expr, right: Expr| {
            let left = if left.op() == Op::If || left.is_bare() { self.typed(left) } else { self.term(left) };
            (format!("{left} = {}", side(right)), 70)
        };
        match (atom.op(), atom.args()) {
            (Op::Predicate(name), args) => match (forms::verbatim_head(atom), args) {
                (Some(HOLDS), &[formula]) => equation(formula, Expr::truth(true)),
                (Some(IDENTICAL), &[left, right]) => equation(left, right),
                (head, _) => (head.map_or_else(|| self.symbol(name), str::to_owned) + &self.arguments(args), 10),
            },
            (Op::In, &[element, whole]) => (format!("member{}", self.arguments(&[element, whole.bag()])), 10),
            (Op::Eq, &[left, right]) if left.sort() == Sort::Bag => (format!("{} == {}", side(left), side(right)), 70),
            _ if forms::is_universal(atom) => {
                let bound = forms::binder(atom);
                (format!("forall {} : Z, {}", self.term(bound), self.formula(forms::opened(atom, bound))), ANY)
            }
            (op, &[left, right]) if left.sort() == Sort::Nat && matches!(op, Op::Eq | Op::Le | Op::Lt) => {
                (format!("({} {} {})%nat", self.number(left), relation(op), self.number(right)), 0)
            }
            (Op::Eq, &[left, right]) => equation(left, right),
            (op @ (Op::Le | Op::Lt), &[left, right]) => {
                (format!("{} {} {}", self.operand(left), relation(op), self.operand(right)), 70)
            }
            _ => (format!("{} = true", self.term(atom)), 70),
        }
    }
}

fn relation(op: Op) -> &'static str {
    match op {
        Op::Eq => "=",
        Op::Le => "<=",
        _ => "<",
    }
}
