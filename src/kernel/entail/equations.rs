//! Congruence: what a branch says of a term, it says of every equal term.
//!
//! The equations are turned into ground rewrite rules, and each literal is assumed again as they rewrite it.
//! Normalizing that unfolds definitions and takes constructors apart, which may give further equations.

use std::cell::LazyCell;

use itertools::Itertools;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::branch::{Branch, signed};
use super::counting;
use super::record::{Equality, Event, Reason, Record};
use crate::logic::{Expr, Op, Sort, pattern};

/// Equations that feed each other would otherwise grow terms without end.
const MAX_WEIGHT: usize = 400;
const FUEL_PER_EQUATION: i64 = 100;

/// No left side occurs inside another rule.
#[derive(Default)]
struct Rules(Vec<(Expr, Expr)>);

impl Rules {
    /// Elements and numbers are rewritten only as arguments: elsewhere the order and arithmetic see to them.
    fn reduce(&self, expr: Expr, is_argument: bool, record: &mut Record) -> Expr {
        let inner = self.reduce_arguments(expr, is_argument, record);
        let rule = self.0.iter().find(|&&(left, _)| left == inner && (is_argument || inner.sort().is_data()));
        let Some(&(_, right)) = rule else { return inner };
        record.note(|| Event::Equal(expr, right, Equality::Through(inner, inner)));
        right
    }

    fn reduce_arguments(&self, expr: Expr, is_argument: bool, record: &mut Record) -> Expr {
        // A `forall` is left alone, since its instances are literals too.
        if expr.args().is_empty() || expr.op() == Op::Forall {
            return expr;
        }
        let mut args = SmallVec::<[Expr; 8]>::new();
        let reduced = expr.map_args(|arg| {
            let arg = self.reduce(arg, is_argument || takes_arguments(expr), record);
            args.push(arg);
            arg
        });
        if reduced != expr {
            record.note(|| Event::Equal(expr, reduced, Equality::Arguments(args.to_vec())));
        }
        reduced
    }

    /// Also gives each equation as the others rewrite it.
    fn complete(mut waiting: Vec<(Expr, Expr)>, fuel: &mut i64, record: &mut Record) -> (Self, Vec<Expr>) {
        let (mut rules, mut rewritten) = (Self::default(), Vec::new());
        waiting.reverse();
        while let Some(sides) = waiting.pop().filter(|_| *fuel > 0) {
            *fuel -= FUEL_PER_EQUATION;
            let (left, right) = (rules.reduce(sides.0, true, record), rules.reduce(sides.1, true, record));
            if left == right || left.weight() + right.weight() > MAX_WEIGHT {
                continue;
            }
            record.note(|| Event::Equal(left, right, Equality::Through(sides.0, sides.1)));
            rewritten.extend(((left, right) != sides).then(|| left.equals(right)));
            // Towards a constructor or a sum, which may let a definition unfold; else towards the smaller.
            let rank = |side: Expr, other: Expr| (side.contains(other), side.is_opaque(), side.weight(), side);
            let (from, to) = if rank(left, right) > rank(right, left) { (left, right) } else { (right, left) };
            if left.is_opaque() || right.is_opaque() {
                waiting.extend(rules.0.extract_if(.., |(left, right)| left.contains(from) || right.contains(from)));
                rules.0.push((from, to));
            }
        }
        (rules, rewritten)
    }
}

fn takes_arguments(expr: Expr) -> bool {
    matches!(expr.op(), Op::Apply(..) | Op::Call(_) | Op::Predicate(_) | Op::Construct(_))
}

/// The two sides of a literal that equates data, or gives one opaque number its value.
fn sides(literal: Expr) -> Option<(Expr, Expr)> {
    let (op @ (Op::Eq | Op::Le), &[left, right]) = (literal.op(), literal.args()) else { return None };
    let is_definite = match left.sort() {
        Sort::Nat => (left.is_opaque() || right.is_opaque()) && (op == Op::Eq || right == Expr::number(0)),
        sort => op == Op::Eq && sort.is_data(),
    };
    is_definite.then_some((left, right))
}

/// The literals that points and collections do not stand in for.
fn folded(branch: &Branch) -> impl Iterator<Item = Expr> {
    branch.literals.iter().copied().filter(|&literal| {
        let atom = signed(literal).0;
        match atom.op() {
            Op::Eq | Op::Le if atom.arg(0).sort() == Sort::Nat => {
                atom.subterms().any(|part| part.op() == Op::Extent || (part.is_opaque() && part.sort() == Sort::Nat))
            }
            Op::Eq => atom.arg(0).sort().is_data(),
            op => matches!(op, Op::Predicate(_) | Op::Call(_)),
        }
    })
}

/// The elements and collections that have arguments.
fn compounds(branch: &Branch) -> impl Iterator<Item = Expr> {
    let terms = branch.elements.iter().copied().chain(branch.collections.iter().map(|collection| collection.term));
    terms.filter(|term| !term.args().is_empty())
}

/// What follows by putting equals for equals; `with_elements`, also for those that the order equates.
pub fn consequences(branch: &Branch, with_elements: bool, fuel: &mut i64, record: &mut Record) -> Vec<Expr> {
    let mut equations = branch.literals.iter().filter_map(|&literal| sides(literal)).collect_vec();
    for (index, &element) in branch.elements.iter().enumerate().filter(|_| with_elements) {
        let first_equal = branch.order.point(index).equal().trailing_zeros() as usize;
        equations.extend((first_equal != index).then(|| (element, branch.elements[first_equal])));
    }
    if equations.is_empty() {
        return Vec::new();
    }
    let (rules, mut found) = Rules::complete(equations, fuel, record);
    for literal in folded(branch).filter(|&literal| sides(literal).is_none_or(|(left, _)| left.sort() == Sort::Nat)) {
        *fuel -= literal.weight() as i64;
        let reduced = rules.reduce(literal, false, record);
        if reduced != literal {
            record.note(|| Event::Follows(reduced, Reason::Rewritten(literal)));
            found.push(reduced);
        }
    }
    for term in compounds(branch) {
        let reduced = rules.reduce_arguments(term, false, record);
        found.extend((reduced != term).then(|| term.equals(reduced)));
    }
    found.retain(|fact| fact.weight() <= MAX_WEIGHT);
    found
}

/// The applications in a branch, each once.
fn applications(branch: &Branch) -> impl Iterator<Item = Expr> {
    let parts = folded(branch).chain(compounds(branch)).filter(|whole| !whole.has_quantifier());
    parts.flat_map(Expr::subterms).filter(|&part| takes_arguments(part))
}

/// The cases of each argument that has finitely many: a formula is true or false, a colour red or black.
pub fn finite_cases(branch: &Branch, record: &mut Record) -> Vec<Expr> {
    fn open_argument(whole: Expr) -> Option<Expr> {
        whole.args().iter().find_map(|&arg| match arg.constructor() {
            Some(_) => open_argument(arg),
            None => arg.sort().is_enumeration().then_some(arg),
        })
    }
    let denied = folded(branch).filter(|literal| literal.op() == Op::Not && literal.arg(0).op() == Op::Eq);
    let applied = applications(branch).filter(|whole| whole.constructor().is_none());
    let cases = |whole: Expr, arg: Expr| match arg.sort() {
        Sort::Bool => {
            let decided = [(arg, Expr::conditional(arg, Expr::truth(true), Expr::truth(false)))];
            whole.equals(whole.map_args(|part| part.substitute(&decided)))
        }
        sort => Expr::any(pattern::cases(sort, |_| arg).into_iter().map(|case| arg.equals(case))),
    };
    let wholes = applied.chain(denied.map(|literal| literal.arg(0)));
    let facts = wholes.filter_map(|whole| Some(cases(whole, open_argument(whole)?)));
    facts.inspect(|&fact| record.note(|| Event::Follows(fact, Reason::FiniteCases))).collect()
}

/// Equates applications whose arguments differ only in numbers that arithmetic shows to be equal.
pub fn numeric_congruences(branch: &Branch, fuel: &mut i64, record: &mut Record) -> Vec<Expr> {
    fn differences(left: Expr, right: Expr, found: &mut Vec<(Expr, Expr)>) -> bool {
        if left != right && left.sort() == Sort::Nat {
            found.push((left, right));
            return true;
        }
        left == right || have_one_head(left, right, found)
    }
    fn have_one_head(left: Expr, right: Expr, found: &mut Vec<(Expr, Expr)>) -> bool {
        left.op() == right.op()
            && takes_arguments(left)
            && left.args().len() == right.args().len()
            && left.args().iter().zip(right.args()).all(|(&a, &b)| a.sort() == b.sort() && differences(a, b, found))
    }
    let holds_number = |part: &Expr| part.subterms().skip(1).any(|inner| inner.sort() == Sort::Nat);
    let candidates = applications(branch).filter(|part| part.constructor().is_none()).filter(holds_number);
    let (mut found, bounded) = (Vec::new(), LazyCell::new(|| counting::bounded(branch)));
    let mut asked = FxHashMap::default();
    for [left, right] in candidates.unique().collect_vec().into_iter().array_combinations() {
        let mut numbers = Vec::new();
        *fuel -= 2;
        if *fuel > 0
            && have_one_head(left, right, &mut numbers)
            && numbers
                .iter()
                .all(|&pair| *asked.entry(pair).or_insert_with(|| counting::are_equal(branch, &bounded, pair, fuel)))
        {
            for (a, b) in numbers {
                record.note(|| Event::Equal(a, b, Equality::Arithmetic(counting::tally(branch))));
            }
            record.note(|| Event::Follows(left.equals(right), Reason::Congruence));
            found.push(left.equals(right));
        }
    }
    found
}
