//! Which side of an equation is the simpler, so that rewriting with it gets somewhere.

use itertools::Itertools;

use crate::logic::pattern::is_proper_part;
use crate::logic::{Expr, Op, Symbol, Theory};

/// Whether a recursive call passes on an argument that it has built up.
fn accumulates(symbol: &Symbol) -> bool {
    symbol.recursive_calls().any(|(clause, call)| {
        let patterns = &symbol.clauses[clause].patterns;
        let is_part = |&arg: &Expr| patterns.iter().any(|&whole| whole == arg || is_proper_part(arg, whole));
        !call.args().iter().all(is_part)
    })
}

/// Later definitions stand above earlier ones, and those with an accumulator above all, being the hardest to unfold.
fn precedence(theory: &Theory, head: Op) -> (u8, usize) {
    match (head, head.symbol().and_then(|name| theory.place(name))) {
        (_, Some(place)) => (5 + u8::from(accumulates(&theory.symbols()[place])), place),
        (Op::Call(_), _) => (7, 0),
        (Op::Number(number), _) => (0, number as usize),
        (Op::Construct(_), _) => (1, 0),
        (Op::Not | Op::And | Op::Or | Op::Implies | Op::Iff | Op::If | Op::Sum, _) => (2, 0),
        (Op::Size | Op::BagOf, _) => (4, 0),
        _ => (3, 0),
    }
}

/// The lexicographic path order.
fn is_above(theory: &Theory, high: Expr, low: Expr) -> bool {
    let is_above_arguments = || low.args().iter().all(|&arg| is_above(theory, high, arg));
    match () {
        _ if high == low || high.role().is_some() => false,
        _ if high.contains(low) => true,
        _ if low.role().is_some() => false,
        _ if high.op() == low.op() && high.args().len() == low.args().len() => {
            let first = high.args().iter().zip(low.args()).find(|(a, b)| a != b);
            (first.is_some_and(|(&a, &b)| is_above(theory, a, b)) && is_above_arguments())
                || high.args().iter().any(|&arg| is_above(theory, arg, low))
        }
        _ if precedence(theory, high.op()) > precedence(theory, low.op()) => is_above_arguments(),
        _ => high.args().iter().any(|&arg| is_above(theory, arg, low)),
    }
}

/// Whether `new` is better to have than `old`, whatever their variables stand for.
pub fn is_simpler(theory: &Theory, new: Expr, old: Expr) -> bool {
    let is_known = |part: Expr| {
        (part.op().symbol().is_none() && part.role().is_none()) || old.subterms().any(|own| own.op() == part.op())
    };
    new.weight() + old.weight() < 60
        && (is_above(theory, old, new)
            || (new.weight() < old.weight() && new.subterms().all(is_known) && !is_above(theory, new, old)))
}

/// Whether two terms differ only in the places of their variables.
pub fn is_permutation(left: Expr, right: Expr) -> bool {
    let heads = |term: Expr| term.subterms().map(Expr::op).sorted().collect_vec();
    let shape = |term: Expr| term.subterms().map(|part| part.role().is_none().then(|| part.op())).collect_vec();
    left != right && shape(left) == shape(right) && heads(left) == heads(right)
}
