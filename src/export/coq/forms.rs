//! Expressions as Coq sees them.
//!
//! Coq substitutes without tidying, tells a `bool` from a `Prop`, and has binary connectives. A few heads
//! that the logic lacks say such things; their names begin with a character that no text can spell.

use crate::logic::{Expr, Name, Op, Role, Sort, Spec};

const VERBATIM: char = '`';
pub const HOLDS: &str = "= true";
pub const IDENTICAL: &str = "=";
pub const LOWERED: &str = "-";

/// A head that is written as `text`.
pub fn verbatim(text: &str, sort: Sort, args: impl IntoIterator<Item = Expr>) -> Expr {
    let name = Name::new(&format!("{VERBATIM}{text}"));
    Expr::new(if sort == Sort::Bool { Op::Predicate(name) } else { Op::Apply(name, sort) }, args)
}

pub fn verbatim_head(expr: Expr) -> Option<&'static str> {
    expr.op().symbol()?.as_str().strip_prefix(VERBATIM)
}

/// That a formula, computed as a `bool`, is `true`.
pub fn holds(formula: Expr) -> Expr {
    let is_bool = matches!(formula.op(), Op::Var(..) | Op::Call(_)) || verbatim_head(formula) == Some(HOLDS);
    if is_bool { formula } else { verbatim(HOLDS, Sort::Bool, [formula]) }
}

/// Coq's own equality, which the logic has for neither Booleans nor multisets.
pub fn identical(left: Expr, right: Expr) -> Expr {
    match left.sort() {
        Sort::Bool | Sort::Bag => verbatim(IDENTICAL, Sort::Bool, [left, right]),
        _ => left.equals(right),
    }
}

/// That formulas are equivalent, or terms identical.
pub fn equal(left: Expr, right: Expr) -> Expr {
    if left.sort() == Sort::Bool { left.equals(right) } else { identical(left, right) }
}

/// How often an element occurs in a term.
pub fn count(whole: Expr, element: Expr) -> Expr {
    verbatim("bag'count", Sort::Nat, [whole.bag(), element])
}

pub fn some_value(sort: Sort) -> Expr {
    match sort.smallest() {
        Some(smallest) => Expr::construct(smallest, smallest.fields().iter().map(|&field| some_value(field))),
        None if sort == Sort::Nat => Expr::number(0),
        None => verbatim("0%Z", sort, []),
    }
}

pub fn not(formula: Expr) -> Expr {
    Expr::new(Op::Not, [formula])
}

pub fn implies(premise: Expr, conclusion: Expr) -> Expr {
    Expr::new(Op::Implies, [premise, conclusion])
}

/// A variable of the certificate's own.
pub fn variable(wish: &str, sort: Sort, role: Role) -> Expr {
    Expr::var(Name::new(&format!("%{wish}")), sort, role)
}

/// An element that none of some formulas mentions.
pub fn new_element(formulas: &[Expr]) -> Expr {
    let mut element = variable("e", Sort::Elem, Role::Plain);
    let mut number = 0;
    while formulas.iter().any(|formula| formula.contains(element)) {
        number += 1;
        element = variable(&format!("e{number}"), Sort::Elem, Role::Plain);
    }
    element
}

/// Puts values for variables as Coq does: nothing is tidied, and a formula stays a `bool`.
pub fn exact(expr: Expr, pairs: &[(Expr, Expr)]) -> Expr {
    if let Some(&(_, value)) = pairs.iter().find(|&&(variable, _)| variable == expr) {
        return if value.sort() == Sort::Bool { holds(value) } else { value };
    }
    match (expr.op(), expr.args()) {
        (_, []) => expr,
        (Op::Forall, &[bound, body]) => {
            let mut pairs: Vec<_> = pairs.iter().copied().filter(|&(variable, _)| variable != bound).collect();
            let around: Vec<_> = pairs.iter().flat_map(|&(variable, value)| [variable, value]).chain([body]).collect();
            let renamed = if pairs.iter().any(|pair| pair.1.contains(bound)) { new_element(&around) } else { bound };
            pairs.push((bound, renamed));
            Expr::forall(renamed, exact(body, &pairs))
        }
        (op, args) => Expr::new(op, args.iter().map(|&arg| exact(arg, pairs))),
    }
}

pub fn constants(variables: &[Expr]) -> Vec<Expr> {
    variables.iter().map(|variable| variable.recast(Role::Plain, Role::Constant)).collect()
}

pub fn paired(variables: &[Expr], values: &[Expr]) -> Vec<(Expr, Expr)> {
    variables.iter().copied().zip(values.iter().copied()).collect()
}

/// What a spec's theorem says of some arguments.
pub fn statement(spec: &Spec, args: &[Expr]) -> Expr {
    let inputs = constants(&spec.inputs);
    exact(spec.precondition(&inputs).implies(spec.postcondition(&inputs)), &paired(&inputs, args))
}

/// Whether an atom is an order with more than one element on some side.
pub fn is_bound(atom: Expr) -> bool {
    matches!(atom.op(), Op::Le | Op::Lt)
        && atom.args().iter().any(|side| !matches!(side.sort(), Sort::Elem | Sort::Nat))
}

/// Whether Coq reads an atom as a `forall` over elements.
pub fn is_universal(atom: Expr) -> bool {
    atom.op() == Op::Forall || is_bound(atom) || (atom.op() == Op::Eq && atom.arg(0).sort() == Sort::Bag)
}

/// What an atom that `is_universal` says of one element.
pub fn opened(universal: Expr, element: Expr) -> Expr {
    let (op, left, right) = (universal.op(), universal.arg(0), universal.arg(1));
    match op {
        Op::Forall if left == element => right,
        Op::Forall => exact(right, &[(left, element)]),
        Op::Eq => count(left, element).equals(count(right, element)),
        _ if left.sort() == Sort::Elem => implies(element.within(right), Expr::new(op, [left, element])),
        _ => implies(element.within(left), Expr::new(op, [element, right])),
    }
}

/// The variable that such an atom is written with.
pub fn binder(universal: Expr) -> Expr {
    match (universal.op(), universal.arg(0)) {
        (Op::Forall, bound) => bound,
        (_, left) => variable(if left.sort() == Sort::Elem { "v" } else { "u" }, Sort::Elem, Role::Plain),
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Connective {
    And,
    Or,
    /// Without an axiom, `\/` can be proved by contradiction only if one side can be decided.
    Either,
    Implies,
    Iff,
}

pub enum Shape {
    Truth(bool),
    Not(Expr),
    Binary(Connective, Expr, Expr),
    Atom,
}

pub fn shape(formula: Expr) -> Shape {
    match (formula.op(), formula.args()) {
        (Op::Not, &[inner]) => Shape::Not(inner),
        (Op::Implies, &[left, right]) => Shape::Binary(Connective::Implies, left, right),
        (Op::Iff, &[left, right]) => Shape::Binary(Connective::Iff, left, right),
        (Op::If, &[condition, yes, no]) => {
            Shape::Binary(Connective::And, implies(condition, yes), implies(not(condition), no))
        }
        (op @ (Op::And | Op::Or), []) => Shape::Truth(op == Op::And),
        (op @ (Op::And | Op::Or), &[first, ref rest @ ..]) => {
            let rest = if let &[only] = rest { only } else { Expr::new(op, rest.iter().copied()) };
            let connective = match op {
                Op::And => Connective::And,
                _ if is_decided(first) || is_decided(rest) => Connective::Or,
                _ => Connective::Either,
            };
            Shape::Binary(connective, first, rest)
        }
        _ => formula.as_truth().map_or(Shape::Atom, Shape::Truth),
    }
}

/// Whether its arguments are formulas that Coq reads as propositions.
pub fn is_connective(expr: Expr) -> bool {
    matches!(expr.op(), Op::Not | Op::And | Op::Or | Op::Implies | Op::Iff | Op::If) && expr.sort() == Sort::Bool
}

/// Whether the prelude's `by'deciding` decides it. One too large to look through counts as undecided.
fn is_decided(formula: Expr) -> bool {
    const MAX_WEIGHT: usize = 100_000;
    match formula.op() {
        _ if formula.weight() > MAX_WEIGHT => false,
        _ if is_connective(formula) => formula.args().iter().all(|&part| is_decided(part)),
        Op::Predicate(_) => matches!(verbatim_head(formula), Some(HOLDS | IDENTICAL)),
        _ => !is_universal(formula),
    }
}

/// Terms whose elements are the only ones on which a `forall` could fail; nothing if there are no such.
pub fn range(universal: Expr) -> Option<Vec<Expr>> {
    /// Its truth for an element outside all the terms that it is tested against.
    fn outside(formula: Expr, bound: Expr, terms: &mut Vec<Expr>) -> Option<bool> {
        match shape(formula) {
            Shape::Truth(truth) => Some(truth),
            Shape::Not(inner) => outside(inner, bound, terms).map(|truth| !truth),
            Shape::Binary(connective, left, right) => {
                let (left, right) = (outside(left, bound, terms), outside(right, bound, terms));
                let junction = |unit: bool, left: Option<bool>| match (left, right) {
                    _ if left == Some(!unit) || right == Some(!unit) => Some(!unit),
                    _ => left.and(right),
                };
                match connective {
                    Connective::And => junction(true, left),
                    Connective::Or | Connective::Either => junction(false, left),
                    Connective::Implies => junction(false, left.map(|truth| !truth)),
                    Connective::Iff => Some(left? == right?),
                }
            }
            Shape::Atom => {
                let other = match (formula.op(), formula.args()) {
                    (Op::In | Op::Eq, &[left, right]) if left == bound => right,
                    (Op::Eq, &[left, right]) if right == bound => left,
                    _ => return None,
                };
                (!other.variables().contains(&bound)).then(|| terms.push(other)).map(|()| false)
            }
        }
    }
    let (bound, mut terms) = (binder(universal), Vec::new());
    outside(opened(universal, bound), bound, &mut terms)?.then_some(terms)
}
