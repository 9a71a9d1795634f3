//! Parses the clauses of predicates and functions, and has the theory admit them.

use std::collections::BTreeSet;
use std::ops::Range;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::declarations::{heading, within_limit};
use super::expression::Expressions;
use super::lexer::Token;
use super::tokens::{Parsed, Tokens};
use super::{Diagnostic, Scope, Signatures};
use crate::logic::pattern::Gap;
use crate::logic::{Clause, DefinitionError, Expr, Name, Role, Sort, Symbol, Theory};

/// Each use of a function looks through its clauses.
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

/// Admits each definition after those that it uses. It goes through the file in rounds, and a definition
/// that has to wait is looked at again only once the one that it waits for is in.
pub fn admit(theory: &mut Theory, written: &[Written]) -> Parsed<()> {
    let mut needs = written.iter().map(|each| used_by(&each.symbol).peekable()).collect_vec();
    let mut turns: BTreeSet<(usize, usize)> = (0..written.len()).map(|place| (0, place)).collect();
    let mut waiting: FxHashMap<Name, Vec<usize>> = FxHashMap::default();
    while let Some((round, place)) = turns.pop_first() {
        let (this, needs) = (&written[place], &mut needs[place]);
        while needs.next_if(|&name| theory.symbol(name).is_some()).is_some() {}
        if let Some(&name) = needs.peek() {
            waiting.entry(name).or_default().push(place);
            continue;
        }
        theory.define(this.symbol.clone()).map_err(|error| explain(this, error))?;
        let woken = waiting.remove(&this.symbol.name).into_iter().flatten();
        turns.extend(woken.map(|other| (round + usize::from(other < place), other)));
    }
    let stuck = written.iter().zip(needs).find_map(|(each, mut needs)| Some((each, needs.next()?)));
    stuck.map_or(Ok(()), |(Written { symbol, name, .. }, other)| {
        let message = format!("`{}` needs `{other}`, and the definitions go round in a circle", symbol.name);
        let help = format!("a {} may call itself, but not through another; nest the patterns instead", kind(symbol));
        Err(Diagnostic::new(name.clone(), message).with_help(help))
    })
}

fn used_by(symbol: &Symbol) -> impl Iterator<Item = Name> {
    let parts = symbol.clauses.iter().flat_map(|clause| clause.body.subterms());
    parts.filter_map(|part| part.op().symbol()).filter(|&name| name != symbol.name)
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
