//! Parses the arguments of the steps that a user types at a goal.

use std::sync::Arc;

use itertools::Itertools;

use super::expression::{Expressions, parse_term};
use super::mistakes::unknown;
use super::scope::{WILDCARD, looks_constant};
use super::tokens::{Parsed, Tokens};
use super::{Diagnostic, Scope, Signatures};
use crate::logic::{Expr, Role, Sort, Spec};

/// How a goal is to be split.
pub enum Cases {
    /// By the constructors of a term's sort.
    Usual(Expr),
    /// By patterns of new constants, with a metavariable for each `_`.
    Patterns(Expr, Vec<Expr>),
    Guard(Expr),
}

/// Reads `V* := t, W* := u`, where the terms may bring in new metavariables. A lone one need not be named.
pub fn parse_bindings(text: &str, scope: Scope) -> Parsed<Vec<(Expr, Expr)>> {
    let metas = scope.variables.iter().copied().filter(|variable| !variable.is_ground()).collect_vec();
    let (mut tokens, mut scope, mut bindings) = (Tokens::new(text)?, scope.introducing(Role::Meta), Vec::new());
    while bindings.is_empty() || tokens.eat(",")? {
        let meta = match metas[..] {
            [only] if !text.contains(":=") && !text.contains('≔') => only,
            _ => assigned(&mut tokens, &metas)?,
        };
        if bindings.iter().any(|&(earlier, _)| earlier == meta) {
            return Err(Diagnostic::new(tokens.span.clone(), format!("`{meta}` is given two witnesses")));
        }
        bindings.push((meta, Expressions::new(&mut tokens, &mut scope).of_sort(meta.sort())?));
    }
    tokens.expect_end()?;
    Ok(bindings)
}

/// Reads `V* :=`.
fn assigned(tokens: &mut Tokens, metas: &[Expr]) -> Parsed<Expr> {
    let help = || format!("the metavariables here are `{}`", metas.iter().join("`, `"));
    let (word, span) = tokens.word("a metavariable").map_err(|error| error.with_help(help()))?;
    let meta = metas.iter().find(|meta| meta.name().is_some_and(|name| name.as_str() == word));
    let meta =
        meta.ok_or_else(|| Diagnostic::new(span, format!("`{word}` is not a metavariable")).with_help(help()))?;
    tokens.eat("*")?;
    tokens.expect(":=")?;
    Ok(*meta)
}

/// Reads a term, a guard, or `term = pattern, ...`.
pub fn parse_cases(text: &str, mut scope: Scope) -> Parsed<Cases> {
    let error = match parse_term(text, &mut scope) {
        Ok(guard) if guard.sort() == Sort::Bool => return Ok(Cases::Guard(guard)),
        Ok(term) => return Ok(Cases::Usual(term)),
        Err(error) => error,
    };
    let mut tokens = Tokens::new(text)?;
    let term = match Expressions::new(&mut tokens, &mut scope).sum(None) {
        Ok(term) if !matches!(term.sort(), Sort::Elem | Sort::Bag) && tokens.eat("=")? => term,
        _ => return Err(error),
    };
    let mut patterns = Vec::new();
    while patterns.is_empty() || tokens.eat(",")? {
        patterns.push(pattern(&mut tokens, term.sort(), scope.signatures)?);
    }
    tokens.expect_end()?;
    Ok(Cases::Patterns(term, patterns))
}

/// Its constants may be written with their mark or without.
fn pattern(tokens: &mut Tokens, sort: Sort, signatures: &Signatures) -> Parsed<Expr> {
    let (start, new) = (tokens.span.start, |role| Scope::new(signatures, Vec::new()).introducing(role));
    let written = Expressions::new(tokens, &mut new(Role::Plain)).of_sort(sort)?.tidied();
    let meant = |variable: Expr| {
        let name = variable.name()?.as_str();
        if name.starts_with(WILDCARD) {
            return Some(variable.recast(Role::Plain, Role::Meta));
        }
        let marked = if looks_constant(name) { variable } else { variable.recast(Role::Plain, Role::Constant) };
        new(Role::Constant).introduce(&marked.to_string(), false, variable.sort())
    };
    let pair = |variable: Expr| {
        let refusal = || Diagnostic::new(tokens.since(start), format!("`{variable}` cannot name a constant"));
        Ok((variable, meant(variable).ok_or_else(refusal)?))
    };
    Ok(written.substitute(&written.variables().into_iter().map(pair).collect::<Parsed<Vec<_>>>()?))
}

/// Reads one of `specs`, by any of its names, and its arguments unless the name stands alone.
pub fn parse_instance(text: &str, scope: Scope, specs: &[Arc<Spec>]) -> Parsed<(Arc<Spec>, Option<Vec<Expr>>)> {
    let mut tokens = Tokens::new(text)?;
    let (word, span) = tokens.word("the name of a spec or a lemma")?;
    let Some(spec) = specs.iter().find(|spec| spec.names().any(|name| name.as_str() == word)) else {
        let error = unknown(&tokens, "spec or lemma", span, specs.iter().flat_map(|spec| spec.names()));
        return Err(error.or_help("it must stand above this one in the file, or be posed"));
    };
    if tokens.expect_end().is_ok() {
        return Ok((spec.clone(), None));
    }
    let sorts = spec.inputs.iter().map(|input| input.sort()).collect_vec();
    let args = Expressions::new(&mut tokens, &mut scope.introducing(Role::Meta)).arguments(word, &sorts)?;
    tokens.expect_end()?;
    Ok((spec.clone(), Some(args)))
}
