//! Evaluates a call of a `function` or a predicate. That needs no proof: its clauses say what it is.

use crate::logic::{Expr, Meaning, Name, Role, Sort, Spec, Symbol, Theory};
use crate::syntax::{Call, Diagnostic, Notation, Signatures, called_name, parse_call};

/// The most parts of a value that are printed. One that shares its parts could have far more.
const MAX_PARTS: usize = 50_000_000;

#[derive(Debug, thiserror::Error)]
pub enum DefinedError {
    #[error("{0}")]
    Unreadable(Diagnostic),
    #[error("`{0}` nests too many quantifiers to be evaluated")]
    Quantifiers(Name),
    #[error("`{0}` is too large to evaluate there: it takes too many steps, or a number overflows")]
    TooLarge(Name),
}

/// The definition that the text of a call names, if it names one.
pub fn called_definition<'a>(theory: &'a Theory, call: &str) -> Option<&'a Symbol> {
    theory.symbol(Name::new(called_name(call)?))
}

/// The text of the value of a call of `symbol`.
pub fn evaluate_defined(
    theory: &Theory,
    symbol: &Symbol,
    call: &str,
    notation: Notation,
) -> Result<String, DefinedError> {
    let variable = |(place, &sort): (usize, &Sort)| Expr::unspellable(place, sort, Role::Plain);
    let (name, inputs): (_, Vec<Expr>) = (symbol.name, symbol.parameters.iter().enumerate().map(variable).collect());
    let result = vec![variable((inputs.len(), &symbol.result))];
    let heading = Spec {
        name,
        functions: vec![name],
        ..Spec::unnamed(inputs.clone(), result, Expr::truth(true), Expr::truth(true))
    };
    let Call { args, words, .. } =
        parse_call(call, &Signatures::of_specs([&heading])).map_err(DefinedError::Unreadable)?;
    let (mut meaning, applied) = (Meaning::new(theory), symbol.applied(&inputs));
    if !meaning.is_exact(applied) {
        return Err(DefinedError::Quantifiers(name));
    }
    let value = meaning.evaluate(applied, &inputs.into_iter().zip(args).collect()).ok();
    let value = value.filter(|value| value.parts().nth(MAX_PARTS).is_none()).ok_or(DefinedError::TooLarge(name))?;
    Ok(notation.value(&value, &words))
}
