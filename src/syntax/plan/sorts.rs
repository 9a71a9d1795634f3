//! Finds the sorts of a plan's auxiliaries.
//!
//! The parser checks sorts as it reads, so it cannot read a rule before it knows those of all that the rule calls.
//! Rules are therefore tried, and tried again: a call of an unknown name shows the sorts of its arguments, and with
//! those, one of its own rules shows the sort of its result.

use itertools::Itertools;

use super::at_end;
use super::rule::{Rules, patterns};
use crate::logic::{Expr, Name, Sort};
use crate::syntax::expression::Expressions;
use crate::syntax::lexer::Token;
use crate::syntax::scope::Wanted;
use crate::syntax::tokens::{Parsed, Tokens};
use crate::syntax::{Scope, declarations};

pub const MAX_AUXILIARIES: usize = 60;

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

/// Enters an auxiliary if one of its rules, or else the place of its call, shows the sort of its result.
/// Says if so. Those in `waiting` are being looked for already.
fn enter(rules: &mut Rules, wanted: Wanted, heads: &[(&str, Tokens)], waiting: &mut Vec<Name>) -> bool {
    let Wanted { name, parameters, result: suggested } = wanted;
    if waiting.contains(&name) || waiting.len() == MAX_AUXILIARIES || parameters.contains(&Sort::Bag) {
        return false;
    }
    // It stays there if it fails, so that no name is looked for twice.
    waiting.push(name);
    let own = heads.iter().filter(|(word, _)| *word == name.as_str()).map(|(_, start)| start).collect_vec();
    let shown = own.iter().find_map(|&start| {
        loop {
            let (mut tokens, mut scope) = (start.clone(), Scope::wanting(&rules.signatures));
            let result = tokens.advance().and_then(|()| patterns(&mut tokens, &mut scope, name.as_str(), &parameters));
            let result = result.and_then(|_| tokens.expect("=")).and_then(|()| first_value(&mut tokens, &mut scope));
            match (result, scope.into_wanted()) {
                (Ok(result), _) => return Some(result).filter(|&sort| sort != Sort::Bag),
                (_, Some(inner)) if enter(rules, inner.clone(), heads, waiting) => {}
                _ => return None,
            }
        }
    });
    let Some((result, start)) = shown.or(suggested).filter(|&sort| sort != Sort::Bag).zip(own.first()) else {
        return false;
    };
    let auxiliary = rules.enter(name, parameters, result, start.text).clone();
    rules.signatures.add_auxiliary(&auxiliary);
    true
}

/// The sort of a result. That of an `if` shows in its first branch, even if the other calls the auxiliary itself.
fn first_value(tokens: &mut Tokens, scope: &mut Scope) -> Parsed<Sort> {
    scope.holes = Some(0);
    while tokens.at_word("if") {
        tokens.advance()?;
        Expressions::new(tokens, scope).of_sort(Sort::Bool)?;
        tokens.expect_word("then")?;
    }
    Expressions::new(tokens, scope).any().map(Expr::sort)
}
