//! Finds the sorts of a plan's auxiliaries, and makes definitions of their rules.
//!
//! The parser checks sorts as it reads, so it cannot read a rule before it knows those of all that the rule calls.
//! Rules are therefore tried, and tried again: a call of an unknown name shows the sorts of its arguments, and with
//! those, one of its own rules shows the sort of its result.

use std::ops::Range;

use itertools::Itertools;

use super::at_end;
use super::rule::{Rules, patterns};
use crate::logic::{Auxiliary, Clause, Expr, Name, Op, Plan, Sort, Symbol};
use crate::syntax::definitions::Written;
use crate::syntax::expression::Expressions;
use crate::syntax::first_match::{self, Case, Guarded, MAX_CASES};
use crate::syntax::lexer::Token;
use crate::syntax::scope::Wanted;
use crate::syntax::tokens::{Parsed, Tokens};
use crate::syntax::{Diagnostic, Scope, Signatures, declarations};

const MAX_AUXILIARIES: usize = 60;

/// Enters each auxiliary that the rules from here on lead to. A mistake is left for the reading that follows.
pub fn infer(rules: &mut Rules, tokens: &Tokens) -> Parsed<()> {
    let heads = heads(tokens.clone())?;
    let mut unread = heads.iter().collect_vec();
    while let Some(place) = unread.iter().position(|(word, _)| rules.is_head(word)) {
        let (_, start) = unread.remove(place);
        loop {
            let mut scope = Scope::wanting(&rules.signatures);
            let _ = rules.rule_in(&mut start.clone(), &mut scope);
            let Some(wanted) = scope.into_wanted() else { break };
            declarations::within_limit(start, rules.auxiliaries.len() + 1, MAX_AUXILIARIES, "auxiliaries")?;
            if !enter(rules, wanted, &heads, &mut Vec::new()) {
                break;
            }
        }
    }
    Ok(())
}

/// Each `Name[...] =` up to the end of the plan. Some are in guards, and do no harm.
fn heads(mut tokens: Tokens<'_>) -> Parsed<Vec<(&str, Tokens<'_>)>> {
    let (mut found, mut open, mut name) = (Vec::new(), Vec::new(), None);
    while !at_end(&tokens) {
        match tokens.current {
            Token::Symbol("[") => open.push(name.take()),
            Token::Symbol("]") => {
                found.extend(open.pop().flatten().filter(|_| tokens.following() == Token::Symbol("=")))
            }
            _ => {}
        }
        name = if let Token::Word(word) = tokens.current { Some((word, tokens.clone())) } else { None };
        tokens.advance()?;
    }
    Ok(found)
}

/// Looks for a rule of an auxiliary that shows the sort of its result, and says if there is one.
/// Those in `waiting` are being looked for already.
fn enter(rules: &mut Rules, wanted: Wanted, heads: &[(&str, Tokens)], waiting: &mut Vec<Name>) -> bool {
    let Wanted { name, parameters } = wanted;
    if waiting.contains(&name) || waiting.len() == MAX_AUXILIARIES || parameters.contains(&Sort::Bag) {
        return false;
    }
    // It stays there if it fails, so that no name is looked for twice.
    waiting.push(name);
    for (_, start) in heads.iter().filter(|(word, _)| *word == name.as_str()) {
        loop {
            let (mut tokens, mut scope) = (start.clone(), Scope::wanting(&rules.signatures));
            let result = tokens.advance().and_then(|()| patterns(&mut tokens, &mut scope, name.as_str(), &parameters));
            let result = result.and_then(|_| tokens.expect("=")).and_then(|()| first_value(&mut tokens, &mut scope));
            match (result, scope.into_wanted()) {
                (Ok(result), _) if result != Sort::Bag => {
                    let is_free = |symbol: &String| {
                        let is_own = rules.auxiliaries.iter().any(|other| other.symbol.as_str() == symbol);
                        !is_own && !tokens.text.contains(symbol) && !(rules.is_defined)(Name::new(symbol))
                    };
                    let symbol = (1..).map(|primes| format!("{name}{}", "'".repeat(primes))).find(is_free);
                    let symbol = Symbol {
                        name: Name::new(&symbol.unwrap_or_default()),
                        parameters,
                        result,
                        clauses: Vec::new(),
                    };
                    rules.signatures.add_symbol_as(name, &symbol);
                    rules.auxiliaries.push(Auxiliary { name, symbol: symbol.name });
                    return true;
                }
                (_, Some(inner)) if enter(rules, inner.clone(), heads, waiting) => {}
                _ => break,
            }
        }
    }
    false
}

/// The sort of a result. That of an `if` shows in its first branch, even if the other calls the auxiliary itself.
fn first_value(tokens: &mut Tokens, scope: &mut Scope) -> Parsed<Sort> {
    while tokens.at_word("if") {
        tokens.advance()?;
        Expressions::new(tokens, scope).of_sort(Sort::Bool)?;
        tokens.expect_word("then")?;
    }
    Expressions::new(tokens, scope).any().map(Expr::sort)
}

/// `places` are those of the plan's rules.
pub fn define(auxiliary: Auxiliary, plan: &Plan, places: &[Range<usize>], signatures: &Signatures) -> Parsed<Written> {
    let Auxiliary { name, symbol } = auxiliary;
    let own = plan.rules.iter().zip(places).filter(|(rule, _)| rule.head == symbol).collect_vec();
    let as_spec = format!("state `{name}` as a spec above this one, with these rules as its `by`");
    let (Some(&(_, first)), Some((head, parameters))) = (own.first(), signatures.get(name.as_str())) else {
        return Err(Diagnostic::new(places[0].clone(), format!("`{name}` has no rule")).with_help(as_spec));
    };
    let result = if let Op::Apply(_, sort) = *head { sort } else { Sort::Bool };
    let mut clauses = Vec::new();
    for &(rule, place) in &own {
        let (body, guard) = (rule.result.unwrap_or(rule.guard), rule.guard);
        if body.has_call() || guard.has_call() {
            let error =
                Diagnostic::new(place.clone(), "an auxiliary without a spec cannot call the function of a spec");
            return Err(error.with_help(as_spec));
        }
        clauses.push(Guarded { clause: Clause { patterns: rule.patterns.clone(), body }, guard });
    }
    let cases = first_match::cases(parameters, &clauses, signatures).ok_or_else(|| {
        Diagnostic::new(first.clone(), format!("the rules of `{name}` are past the limit of {MAX_CASES} cases"))
    })?;
    let mut symbol = Symbol { name: symbol, parameters: parameters.clone(), result, clauses: Vec::new() };
    let mut clause_places = Vec::new();
    for Case { patterns, body } in cases {
        let (body, origins) = body.or_else(|| Some((any_value(result, &patterns)?, vec![0]))).ok_or_else(|| {
            let case = Expr::new(Op::Predicate(name), patterns.clone());
            let error =
                Diagnostic::new(first.clone(), format!("no rule covers `{case}`, and there is no element to give"));
            error.with_help(format!("{as_spec}, and a `requires` that rules this case out"))
        })?;
        clause_places.push(own[origins[0]].1.clone());
        symbol.clauses.push(Clause { patterns, body });
    }
    if let Err((clause, call)) = symbol.descent() {
        let call = Expr::new(Op::Predicate(name), call.args().iter().copied());
        let error = Diagnostic::new(clause_places[clause].clone(), format!("the call `{call}` may not end"));
        return Err(
            error.with_help(format!("an auxiliary recurses only on parts of its patterns; if it does end, {as_spec}"))
        );
    }
    Ok(Written { symbol, name: first.clone(), clauses: clause_places, is_whole: true })
}

/// For a case that no rule covers, where any result will do.
fn any_value(sort: Sort, patterns: &[Expr]) -> Option<Expr> {
    let built = || {
        let head = sort.smallest()?;
        let fields = head.fields().iter().map(|&field| any_value(field, patterns));
        Some(Expr::construct(head, fields.collect::<Option<Vec<_>>>()?))
    };
    let given = || patterns.iter().flat_map(|pattern| pattern.subterms()).find(|part| part.sort() == sort);
    (sort == Sort::Nat).then(|| Expr::number(0)).or_else(built).or_else(given)
}
