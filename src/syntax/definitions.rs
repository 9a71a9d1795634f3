//! Parses the clauses of predicates and functions.

use std::ops::Range;

use itertools::Itertools;

use super::declarations::{heading, within_limit};
use super::expression::Expressions;
use super::first_match::{self, Case, Guarded, MAX_CASES};
use super::lexer::Token;
use super::recovery::Until;
use super::tokens::{Parsed, Tokens};
use super::{Diagnostic, Scope, Signatures, measured, unread};
use crate::logic::pattern::{self, Gap};
use crate::logic::{Clause, Expr, Name, Role, Sort, Symbol};

/// Each use of a function looks through its clauses.
const MAX_CLAUSES: usize = 5000;

/// A definition with the places of its name and of its clauses.
pub struct Written {
    pub symbol: Symbol,
    pub name: Range<usize>,
    /// Of those whose patterns could be read.
    pub clauses: Vec<Range<usize>>,
    /// Whether those are all that it has.
    pub is_whole: bool,
}

/// Reads from `predicate` or `function` to the end of the last clause. Nothing if its heading could not be read.
pub fn definition(tokens: &mut Tokens, signatures: &Signatures) -> Parsed<Option<Written>> {
    let (start, mut ahead) = (tokens.clone(), tokens.clone());
    ahead.advance()?;
    let (word, name) = ahead.word("a name")?;
    let symbol = match heading(tokens, signatures) {
        Ok(symbol) => symbol,
        Err(error) => {
            tokens.recover(error, start.clone(), Until::Part)?;
            tokens.doubt(word);
            // No heading that is read is without parameters.
            Symbol::new(Name::new(word), Vec::new(), unread::sort(), Vec::new())
        }
    };
    let mut measure = None;
    if measured::is_next(tokens, &symbol) {
        let before = tokens.clone();
        match measured::decrease(tokens, start, &symbol, signatures) {
            Ok(read) => measure = Some(read),
            // Without its measure, each recursive call would seem a further mistake.
            Err(error) => return tokens.recover(error, before, Until::Declaration).map(|_| None),
        }
    }
    let mut written = Written { symbol, name, clauses: Vec::new(), is_whole: true };
    while !at_end(tokens, word) {
        if tokens.at_word(word) {
            clause(tokens, signatures, &mut written)?;
        } else {
            written.is_whole = false;
            skip_other_clause(tokens, signatures, word)?;
        }
    }
    remove_overlaps(&mut written, tokens, signatures)?;
    if let Some(measure) = measure.filter(|_| written.clauses.len() == written.symbol.clauses.len()) {
        measured::guard(&mut written.symbol, &written.clauses, measure)?;
    }
    Ok(Some(written).filter(|written| !written.symbol.parameters.is_empty()))
}

/// Of clauses that overlap, the first applies. Any other fault of the patterns is for the theory to find.
fn remove_overlaps(written: &mut Written, tokens: &Tokens, signatures: &Signatures) -> Parsed<()> {
    let Symbol { name, parameters, clauses, .. } = &written.symbol;
    let rows = clauses.iter().map(|clause| &clause.patterns[..]).collect_vec();
    if parameters.iter().copied().any(unread::is_sort)
        || rows.iter().any(|row| pattern::first_impurity(row).is_some())
        || !matches!(pattern::check_cover(parameters, &rows), Err(Gap::Overlap(..)))
    {
        return Ok(());
    }
    let guarded =
        clauses.iter().map(|clause| Guarded { clause: clause.clone(), guard: Expr::truth(true) }).collect_vec();
    let cases = first_match::cases(parameters, &guarded, &[], signatures).ok_or_else(|| {
        let message = format!("the clauses of `{name}` overlap, and come to more than the limit of {MAX_CASES} cases");
        Diagnostic::new(written.name.clone(), message).with_help("make their patterns more specific")
    })?;
    let covered = cases
        .into_iter()
        .filter_map(|Case { patterns, body }| body.map(|(body, origins)| (Clause { patterns, body }, origins[0])));
    let (clauses, origins): (Vec<Clause>, Vec<usize>) = covered.unzip();
    for idle in (0..written.clauses.len()).filter(|place| !origins.contains(place)) {
        let error = Diagnostic::new(written.clauses[idle].clone(), "this clause never applies");
        tokens.note(error.with_help("the clauses above it cover all its values; move it up, or leave it out"))?;
    }
    written.clauses = origins.into_iter().map(|origin| written.clauses[origin].clone()).collect();
    written.symbol.clauses = clauses;
    Ok(())
}

fn at_end(tokens: &Tokens, name: &str) -> bool {
    match tokens.current {
        Token::Word("data" | "function" | "lemma") => tokens.following() != Token::Symbol("["),
        _ if tokens.log.is_some() => {
            !tokens.at_word(name) && (tokens.at_declaration() || tokens.at_strange_declaration())
        }
        other => !matches!(other, Token::Word(_)),
    }
}

/// Its name is misspelt, or it lacks a heading of its own. That is said once for each name.
fn skip_other_clause(tokens: &mut Tokens, signatures: &Signatures, name: &str) -> Parsed<()> {
    let (start, error) = (tokens.clone(), tokens.expected(&format!("a clause of `{name}`")));
    match tokens.current {
        Token::Word(other) if tokens.doubts(other) => {}
        Token::Word(other) if tokens.at_clause() => {
            tokens.note(error.with_help("the clauses of each predicate or function stand under its own heading"))?;
            if !signatures.knows(other) {
                tokens.doubt(other);
            }
        }
        Token::Word(_) => tokens.note(error)?,
        Token::Symbol("requires" | "ensures") => {
            tokens.note(error.with_help("a definition has only clauses; to ask for an algorithm, write `spec`"))?;
        }
        _ => tokens.note(error.with_help(format!("a clause is written `{name}[patterns] := ...`")))?,
    }
    tokens.advance()?;
    tokens.skip(start, Until::Part).map(drop)
}

fn clause(tokens: &mut Tokens, signatures: &Signatures, written: &mut Written) -> Parsed<()> {
    let (start, Symbol { name, parameters, result, .. }) = (tokens.clone(), &written.symbol);
    if *result != Sort::Bool {
        within_limit(tokens, written.clauses.len() + 1, MAX_CLAUSES, "clauses")?;
    }
    let (from, mut scope) = (start.span.start, Scope::new(signatures, Vec::new()).introducing(Role::Plain));
    let patterns = match head(tokens, &mut scope, *name, parameters) {
        Ok(patterns) => patterns,
        Err(error) => {
            written.is_whole = false;
            tokens.recover(error, start, Until::Body)?;
            if !tokens.eat(":=")? {
                return Ok(());
            }
            scope = Scope::open(signatures);
            vec![unread::expr()]
        }
    };
    scope.introduces = None;
    let body = Expressions::new(tokens, &mut scope).whole(*result, Some(name.as_str()))?;
    // If the name was in text that was skipped, so may a clause have been.
    written.is_whole &= !scope.excused.contains(name);
    if tokens.log.is_some() && patterns.iter().copied().any(unread::is_within) {
        written.is_whole = false;
    } else {
        written.symbol.clauses.push(Clause { patterns: patterns.into_iter().map(Expr::tidied).collect(), body });
        written.clauses.push(tokens.since(from));
    }
    Ok(())
}

/// Reads `Name[patterns] :=`.
fn head(tokens: &mut Tokens, scope: &mut Scope, name: Name, parameters: &[Sort]) -> Parsed<Vec<Expr>> {
    tokens.advance()?;
    let mut expressions = Expressions::new(tokens, scope);
    let patterns = match parameters {
        [] => vec![expressions.any_arguments(name.as_str())?],
        _ => expressions.arguments(name.as_str(), parameters)?,
    };
    if matches!(tokens.current, Token::Symbol("=" | "iff" | "->" | "implies")) {
        tokens.note(tokens.expected("`:=`").with_help(format!("a clause is written `{name}[patterns] := ...`")))?;
        return tokens.advance().map(|()| patterns);
    }
    tokens.expect(":=").map(|()| patterns)
}
