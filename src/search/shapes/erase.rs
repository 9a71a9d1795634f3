//! Formulas without what they say of elements.

use crate::logic::{Clause, Expr, Op, Sort, Symbol, Theory};

fn compares_elements(part: Expr) -> bool {
    match part.op() {
        Op::In | Op::Forall => true,
        Op::Le | Op::Lt => part.arg(0).sort() != Sort::Nat,
        Op::Eq => matches!(part.arg(0).sort(), Sort::Elem | Sort::Bag),
        _ => false,
    }
}

pub fn is_about_elements(formula: Expr) -> bool {
    formula.subterms().any(compares_elements)
}

/// What a formula demands once all its demands on elements are granted.
pub fn erased(formula: Expr) -> Expr {
    fn visit(formula: Expr, is_affirmed: bool) -> Expr {
        match (formula.op(), formula.args()) {
            _ if !is_about_elements(formula) => formula,
            (op @ (Op::And | Op::Or), parts) => {
                Expr::junction(op == Op::And, parts.iter().map(|&part| visit(part, is_affirmed)))
            }
            (Op::Not, &[inner]) => visit(inner, !is_affirmed).negated(),
            (Op::Implies, &[premise, rest]) => {
                Expr::any([visit(premise, !is_affirmed).negated(), visit(rest, is_affirmed)])
            }
            _ => Expr::truth(is_affirmed),
        }
    }
    visit(formula, true)
}

/// The theory with every predicate erased.
pub fn blind(theory: &Theory) -> Option<Theory> {
    let mut blind = Theory::default();
    theory.declared().iter().for_each(|&sort| blind.declare(sort));
    for symbol in theory.symbols() {
        let body = |clause: &Clause| if symbol.result == Sort::Bool { erased(clause.body) } else { clause.body };
        let clauses = symbol.clauses.iter().map(|clause| Clause { body: body(clause), ..clause.clone() }).collect();
        blind.define(Symbol { clauses, ..symbol.clone() }).ok()?;
    }
    Some(blind)
}
