//! Has the kernel check that the measure of each definition with a `decreases` falls.

use itertools::Itertools;

use crate::kernel::{Context, Definitions};
use crate::logic::{Clause, Expr, Op, Role, Symbol};
use crate::syntax::{Diagnostic, SpecFile};

/// The error is about the first recursive call that is not shown to fall.
pub fn check(file: &SpecFile) -> Result<(), Diagnostic> {
    for (name, places) in &file.measured {
        let Some(symbol) = file.theory.symbol(*name) else { continue };
        let context = Context::new(&Definitions::new(file.theory.clone()), &[]);
        for (clause, place) in symbol.clauses.iter().zip(places) {
            let constants = symbol
                .applied(&clause.patterns)
                .variables()
                .into_iter()
                .map(|each| (each, each.recast(Role::Plain, Role::Constant)))
                .collect_vec();
            let mut owed = owed(symbol, clause, clause.body).into_iter();
            if let Some((call, _)) = owed.find(|(_, claim)| !context.entails(claim.substitute(&constants))) {
                let (call, measure) = (
                    symbol.without_guards(call, &clause.patterns),
                    symbol.measure.iter().flat_map(|own| &own.terms).join(", "),
                );
                let error = Diagnostic::new(
                    place.clone(),
                    format!("the kernel cannot see that `{measure}` falls in the call `{call}`"),
                );
                return Err(
                    error.with_help("that must follow from the patterns and the `if`s around the call, with no lemma")
                );
            }
        }
    }
    Ok(())
}

/// Each recursive call in a term of a clause, with what has to hold for its guard to be idle.
fn owed(symbol: &Symbol, clause: &Clause, term: Expr) -> Vec<(Expr, Expr)> {
    let inside = |parts: &[Expr]| parts.iter().flat_map(|&part| owed(symbol, clause, part)).collect_vec();
    let under = |part: Expr, wrap: &dyn Fn(Expr) -> Expr| {
        inside(&[part]).into_iter().map(|(call, claim)| (call, wrap(claim))).collect_vec()
    };
    match (symbol.guarded_call(term, &clause.patterns), term.op(), term.args()) {
        (Some(call), ..) => [inside(call.args()), vec![(call, term.arg(0))]].concat(),
        (_, Op::If, &[test, yes, no]) => [
            inside(&[test]),
            under(yes, &|claim| test.implies(claim)),
            under(no, &|claim| test.negated().implies(claim)),
        ]
        .concat(),
        (_, Op::Forall, &[bound, body]) => under(body, &|claim| Expr::forall(bound, claim)),
        (.., parts) => inside(parts),
    }
}
