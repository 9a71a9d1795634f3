//! Writes terms and formulas in Coq, in the vocabulary of `assets/prelude.v`.

use std::cell::RefCell;

use itertools::Itertools;

use crate::export::names::{Kind, Names};
use crate::logic::{Constructor, Expr, Name, Op, Role, Sort};

/// Coq's keywords, and every name that the generated text uses after the user's are defined.
const RESERVED: &str = "as at by cofix else end exists exists2 fix for forall fun if in let match mod return then using \
    where with IF Prop Set SProp Type Axiom Axioms Admitted admit Parameter Parameters Hypothesis Variable Conjecture \
    CoFixpoint Definition Fixpoint Theorem Lemma Proof Qed struct discriminated eqn \
    S O I Z N M MT nat list bool unit tt true false True False nil cons length fst snd negb andb orb tree Leaf Node size \
    nothing single member either is_nil is_leaf below below_wf recursion recursion_ind stable stable_unfold same \
    by_contradiction if_cases use_and use_or use_either use_implies use_iff use_unfold deny_not deny_and deny_or \
    deny_either deny_implies deny_iff deny_unfold some_in_list some_in_tree count_list count_tree count_list_two \
    count_tree_two list_dec tree_dec well_founded_ind";

/// Generated names hold a prime between two words, which no user's name does.
pub struct Syntax {
    names: RefCell<Names>,
    bound: RefCell<Vec<Expr>>,
}

/// How loosely a formula may bind where it stands, as Coq numbers its levels.
type Level = u8;
const ANY: Level = 200;

impl Syntax {
    pub fn new() -> Self {
        Self { names: RefCell::new(Names::new(str::to_owned, RESERVED)), bound: RefCell::default() }
    }

    pub fn global(&self, name: Name) -> String {
        self.names.borrow_mut().of(Kind::Global, name)
    }

    pub fn fresh(&self, wish: &str) -> String {
        self.names.borrow_mut().fresh(wish)
    }

    fn variable(&self, variable: Expr, name: Name) -> String {
        let kind = if self.bound.borrow().contains(&variable) { Kind::Bound } else { Kind::Local };
        let identifier = self.names.borrow_mut().of(kind, name);
        // In a pattern, a longer name might be some library's constructor.
        if identifier.len() > 1 && !identifier.contains('_') { identifier + "'" } else { identifier }
    }

    pub fn binders(&self, variables: &[Expr]) -> String {
        variables.iter().map(|&variable| format!(" ({} : {})", self.term(variable), sort(variable.sort()))).join("")
    }

    pub fn arguments(&self, terms: &[Expr]) -> String {
        terms.iter().map(|&term| format!(" {}", self.atom(term))).join("")
    }

    /// A term that can be an argument.
    pub fn atom(&self, term: Expr) -> String {
        if term.args().is_empty() { self.term(term) } else { format!("({})", self.term(term)) }
    }

    /// A value, or a guard as a Boolean.
    pub fn term(&self, term: Expr) -> String {
        let infix = |symbol: &str| term.args().iter().map(|&arg| self.atom(arg)).join(symbol);
        match (term.op(), term.args()) {
            (Op::Var(name, ..), _) => self.variable(term, name),
            (Op::Construct(Constructor::Nil), _) => "[]".to_owned(),
            (Op::Construct(Constructor::Cons), &[head, tail]) => format!("{} :: {}", self.term(head), self.term(tail)),
            (Op::Construct(Constructor::True | Constructor::False), _) => term.to_string(),
            (Op::Construct(constructor), args) => format!("{constructor:?}{}", self.arguments(args)),
            (Op::Call(function), args) => format!("{}{}", self.global(function.name), self.arguments(args)),
            (Op::Eq, &[left, right]) if right.is_empty_collection() => {
                format!("{} {}", if right.sort() == Sort::List { "is_nil" } else { "is_leaf" }, self.atom(left))
            }
            (Op::Not, args) => format!("negb{}", self.arguments(args)),
            (Op::Eq, _) => infix(" =? "),
            (Op::Le, _) => infix(" <=? "),
            (Op::Lt, _) => infix(" <? "),
            (Op::And, _) => format!("({})%bool", infix(" && ")),
            _ => format!("({})%bool", infix(" || ")),
        }
    }

    fn bag(&self, term: Expr) -> String {
        match (term.op(), term.sort()) {
            (Op::Bag, _) if term.args().is_empty() => "nothing".to_owned(),
            (Op::Bag | Op::BagOf | Op::Sum, _) => {
                let part = |&arg: &Expr| {
                    if arg.args().len() > 1 && arg.sort() == Sort::Bag {
                        format!("({})", self.bag(arg))
                    } else {
                        self.bag(arg)
                    }
                };
                term.args().iter().map(part).join(" (+) ")
            }
            (_, Sort::Elem) => format!("single {}", self.atom(term)),
            (_, Sort::List) => format!("M {}", self.atom(term)),
            _ => format!("MT {}", self.atom(term)),
        }
    }

    pub fn size(&self, term: Expr) -> String {
        match (term.op(), term.sort()) {
            (Op::Number(number), _) => number.to_string(),
            (_, Sort::Elem) => "1".to_owned(),
            _ if term.is_empty_collection() => "0".to_owned(),
            (_, Sort::List) => format!("length {}", self.atom(term)),
            (_, Sort::Tree) => format!("size {}", self.atom(term)),
            _ if term.args().is_empty() => "0".to_owned(),
            _ => term.args().iter().map(|&arg| self.size(arg)).join(" + "),
        }
    }

    pub fn formula(&self, formula: Expr) -> String {
        self.within(formula, ANY)
    }

    /// A formula that can stand before `->` or beside `<->`.
    pub fn premise(&self, formula: Expr) -> String {
        self.within(formula, 90)
    }

    fn within(&self, formula: Expr, allowed: Level) -> String {
        let formula = spelt_out(formula);
        let binary = |symbol: &str, level: Level, right_level: Level| {
            let (left, right) = halves(formula);
            (format!("{} {symbol} {}", self.within(left, level - 1), self.within(right, right_level)), level)
        };
        let (text, level) = match (formula.op(), formula.args()) {
            (Op::And | Op::Or, &[only]) => return self.within(only, allowed),
            (Op::And, _) => binary("/\\", 80, 80),
            (Op::Or, _) if is_weak_disjunction(formula) => {
                let (left, right) = halves(formula);
                (format!("either ({}) ({})", self.formula(left), self.formula(right)), 10)
            }
            (Op::Or, _) => binary("\\/", 85, 85),
            (Op::Iff, _) => binary("<->", 95, 94),
            (Op::Implies, _) => binary("->", 99, ANY),
            (Op::Not, &[inner]) => (format!("~ {}", self.within(inner, 10)), 75),
            (Op::Forall, &[variable, body]) => {
                self.bound.borrow_mut().push(variable);
                let text = format!("forall {} : Z, {}", self.term(variable), self.formula(body));
                self.bound.borrow_mut().pop();
                (text, ANY)
            }
            (Op::Predicate(name), args) => (format!("{}{}", self.global(name), self.arguments(args)), 10),
            (Op::In, &[element, whole]) => (format!("member {} ({})", self.atom(element), self.bag(whole)), 10),
            (op @ (Op::Eq | Op::Le | Op::Lt), &[left, right]) => (self.relation(op, left, right), 70),
            (Op::Construct(constructor), _) => (format!("{constructor:?}"), 0),
            _ => (format!("{} = true", self.term(formula)), 70),
        };
        if level > allowed { format!("({text})") } else { text }
    }

    fn relation(&self, op: Op, left: Expr, right: Expr) -> String {
        let symbol = match op {
            Op::Eq => "=",
            Op::Le => "<=",
            _ => "<",
        };
        match left.sort() {
            Sort::Nat => format!("({} {symbol} {})%nat", self.size(left), self.size(right)),
            Sort::Bag => format!("{} == {}", self.bag(left), self.bag(right)),
            Sort::List if left.is_empty_collection() => format!("([] : list Z) = {}", self.term(right)),
            _ => format!("{} {symbol} {}", self.term(left), self.term(right)),
        }
    }
}

pub fn sort(sort: Sort) -> &'static str {
    match sort {
        Sort::List => "list Z",
        Sort::Tree => "tree",
        Sort::Bool => "bool",
        _ => "Z",
    }
}

/// A connective as Coq has it: the first operand, and the rest.
pub fn halves(formula: Expr) -> (Expr, Expr) {
    match formula.args() {
        &[left, right] => (left, right),
        args => (args[0], Expr::new(formula.op(), args[1..].iter().copied())),
    }
}

/// An order on a list, a tree or a multiset as the `forall` that it stands for.
pub fn spelt_out(formula: Expr) -> Expr {
    let (op @ (Op::Le | Op::Lt), &[left, right]) = (formula.op(), formula.args()) else { return formula };
    let each = |name: &str, whole: Expr, relate: &dyn Fn(Expr) -> Expr| {
        let element = Expr::var(Name::new(name), Sort::Elem, Role::Plain);
        Expr::forall(element, Expr::new(Op::Implies, [element.within(whole), relate(element)]))
    };
    match (left.sort(), right.sort()) {
        (Sort::Nat, _) | (Sort::Elem, Sort::Elem) => formula,
        (Sort::Elem, _) => each("%v", right, &|high| Expr::new(op, [left, high])),
        _ => each("%u", left, &|low| Expr::new(op, [low, right])),
    }
}

/// Whether a formula is about particular elements and sizes only, as `lia` wants.
pub fn is_arithmetic(formula: Expr) -> bool {
    is_made_of(formula, &|sort| matches!(sort, Sort::Elem | Sort::Nat))
}

/// Without an axiom, `\/` can be proved by contradiction only if one side can be decided.
pub fn is_weak_disjunction(formula: Expr) -> bool {
    let (left, right) = halves(formula);
    [left, right].into_iter().all(|side| !is_made_of(side, &|sort| sort != Sort::Bag))
}

fn is_made_of(formula: Expr, may_equate: &dyn Fn(Sort) -> bool) -> bool {
    match spelt_out(formula).op() {
        Op::Not | Op::And | Op::Or | Op::Implies | Op::Iff => {
            formula.args().iter().all(|&part| is_made_of(part, may_equate))
        }
        Op::Forall | Op::Predicate(_) => false,
        Op::Eq => may_equate(formula.arg(0).sort()),
        _ => true,
    }
}
