//! Parses the clauses of predicates and functions, and has the theory admit them.

use std::ops::Range;

use super::declarations::{heading, within_limit};
use super::expression::Expressions;
use super::lexer::Token;
use super::tokens::{Parsed, Tokens};
use super::{Diagnostic, Scope, Signatures};
use crate::logic::pattern::Gap;
use crate::logic::{Clause, DefinitionError, Expr, Name, Role, Sort, Symbol, Theory};

/// Clauses are compared in pairs.
const MAX_CLAUSES: usize = 5000;

/// A definition with the places of its name and of its clauses.
pub struct Written {
    symbol: Symbol,
    name: Range<usize>,
    clauses: Vec<Range<usize>>,
}

/// Reads from `predicate` or `function` to the end of the last clause.
pub fn definition(tokens: &mut Tokens, signatures: &Signatures) -> Parsed<Written> {
    let mut ahead = tokens.clone();
    ahead.advance()?;
    let mut written = Written { symbol: heading(tokens, signatures)?, name: ahead.span, clauses: Vec::new() };
    let word = written.symbol.name.as_str();
    while let Token::Word(head) = tokens.current {
        if ["data", "function", "lemma"].contains(&head) && tokens.following() != Token::Symbol("[") {
            break;
        }
        if head != word {
            return Err(tokens.expected(&format!("a clause of `{word}`")));
        }
        if written.symbol.result != Sort::Bool {
            within_limit(tokens, written.clauses.len() + 1, MAX_CLAUSES, "clauses")?;
        }
        let start = tokens.span.start;
        tokens.advance()?;
        let mut scope = Scope::new(signatures, Vec::new()).introducing(Role::Plain);
        let patterns = Expressions::new(tokens, &mut scope).arguments(word, &written.symbol.parameters)?;
        tokens.expect(":=")?;
        scope.introduces = None;
        let body = Expressions::new(tokens, &mut scope).of_sort(written.symbol.result)?;
        written.symbol.clauses.push(Clause { patterns: patterns.into_iter().map(tidy).collect(), body });
        written.clauses.push(tokens.since(start));
    }
    Ok(written)
}

/// `(n + 1) + 1` is the pattern `n + 2`.
fn tidy(pattern: Expr) -> Expr {
    if pattern.sort() == Sort::Nat { Expr::total([pattern]) } else { pattern.map_args(tidy) }
}

/// Admits each definition after those that it uses.
pub fn admit(theory: &mut Theory, mut waiting: Vec<Written>) -> Parsed<()> {
    while !waiting.is_empty() {
        let before = waiting.len();
        for written in std::mem::take(&mut waiting) {
            if first_undefined(theory, &written.symbol).is_some() {
                waiting.push(written);
            } else {
                theory.define(written.symbol.clone()).map_err(|error| explain(&written, error))?;
            }
        }
        if waiting.len() == before
            && let Some(other) = first_undefined(theory, &waiting[0].symbol)
        {
            let stuck = &waiting[0].symbol;
            let message = format!("`{}` needs `{other}`, and the definitions go round in a circle", stuck.name);
            let help = format!("a {} may call itself, but not through another; nest the patterns instead", kind(stuck));
            return Err(Diagnostic::new(waiting[0].name.clone(), message).with_help(help));
        }
    }
    Ok(())
}

fn first_undefined(theory: &Theory, symbol: &Symbol) -> Option<Name> {
    let used = symbol.clauses.iter().flat_map(|clause| clause.body.subterms()).filter_map(|part| part.op().symbol());
    used.into_iter().find(|&name| name != symbol.name && theory.symbol(name).is_none())
}

fn kind(symbol: &Symbol) -> &'static str {
    if symbol.result == Sort::Bool { "predicate" } else { "function" }
}

fn explain(written: &Written, error: DefinitionError) -> Diagnostic {
    let name = written.symbol.name;
    let at = |clause: usize, message: String| Diagnostic::new(written.clauses[clause].clone(), message);
    let head = |patterns: &[Expr]| written.symbol.applied(patterns);
    match error {
        DefinitionError::Duplicate => Diagnostic::new(written.name.clone(), format!("`{name}` is already defined")),
        DefinitionError::IllFormed(clause) => at(clause, format!("a {} cannot call the function of a spec", kind(&written.symbol))),
        DefinitionError::NotAPattern(clause, part) => at(clause, format!("`{part}` cannot stand in these patterns"))
            .with_help("patterns hold constructors, numerals, `n + 1` and variables, each variable once; state an equality after `:=`"),
        DefinitionError::Cover(Gap::Missing(shape)) => {
            Diagnostic::new(written.name.clone(), format!("no clause covers `{}`", head(&shape)))
                .with_help("add one: the clauses must cover every value exactly once")
        }
        DefinitionError::Cover(Gap::Overlap(first, second)) => {
            at(second, format!("this clause overlaps `{}`", head(&written.symbol.clauses[first].patterns)))
                .with_help("make one pattern more specific: the clauses must cover every value exactly once")
        }
        DefinitionError::NotStructural(clause, call) => at(clause, format!("the recursion `{call}` may not terminate"))
            .with_help("in one order of the arguments, every recursive call must leave the first few as they are and pass a proper part of the next"),
    }
}
