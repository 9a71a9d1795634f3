//! Parses the `decreases` of a definition, and puts each of its recursive calls in a guard.

use std::ops::Range;

use itertools::Itertools;

use super::lexer::Token;
use super::tokens::{Parsed, Tokens};
use super::{Diagnostic, Scope, Signatures, statement};
use crate::logic::{Decrease, Expr, Name, Role, Symbol};

const MAX_WEIGHT: usize = 20_000;

/// `decreases` is an ordinary name in a definition that is so called.
pub fn is_next(tokens: &Tokens, symbol: &Symbol) -> bool {
    tokens.at_word("decreases") && symbol.name.as_str() != "decreases" && !symbol.parameters.is_empty()
}

/// Reads `decreases t, ...`. `heading` stands at the heading that names the parameters.
pub fn decrease(
    tokens: &mut Tokens,
    mut heading: Tokens,
    symbol: &Symbol,
    signatures: &Signatures,
) -> Parsed<Decrease> {
    let mut names = Vec::new();
    while heading.span.start < tokens.span.start {
        if let (Token::Word(word), Token::Symbol(":")) = (heading.current, heading.following()) {
            names.push(Name::new(word));
        }
        heading.advance()?;
    }
    let start = tokens.span.start;
    if names.len() != symbol.parameters.len() || !names.iter().all_unique() {
        let error = Diagnostic::new(tokens.span.clone(), "`decreases` needs a different name for each parameter");
        return Err(error.with_help(format!("name them in the heading, as in `{}[X: List, n: Nat]`", symbol.name)));
    }
    let parameters =
        names.into_iter().zip(&symbol.parameters).map(|(name, &sort)| Expr::var(name, sort, Role::Plain)).collect_vec();
    let terms = statement::decreases(tokens, &mut Scope::new(signatures, parameters.clone()), &[])?;
    if terms.iter().flat_map(|term| term.subterms()).any(|part| part.op() == symbol.head()) {
        return Err(Diagnostic::new(
            tokens.since(start),
            format!("the measure of `{0}` cannot apply `{0}` itself", symbol.name),
        ));
    }
    Ok(Decrease { parameters, terms })
}

/// `places` are those of the clauses.
pub fn guard(symbol: &mut Symbol, places: &[Range<usize>], measure: Decrease) -> Parsed<()> {
    let (head, result) = (symbol.head(), symbol.result);
    for (clause, place) in
        symbol.clauses.iter_mut().zip(places).filter(|(each, _)| each.body.subterms().any(|part| part.op() == head))
    {
        let anything = Expr::any_value(result, &clause.patterns).ok_or_else(|| {
            Diagnostic::new(
                place.clone(),
                "with `decreases`, a clause that recurses for an element needs one in its patterns",
            )
        })?;
        let mut guarded = |part: Expr| match part.op() == head {
            true => Expr::conditional(measure.falls(part, &clause.patterns), part, anything),
            false => part,
        };
        clause.body = clause.body.rewritten(&mut guarded);
        // A guard repeats the arguments of its call, so nested calls multiply.
        if clause.body.weight() > MAX_WEIGHT {
            return Err(Diagnostic::new(place.clone(), "this clause nests too many recursive calls for `decreases`"));
        }
        symbol.measure = Some(measure.clone());
    }
    Ok(())
}
