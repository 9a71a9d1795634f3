//! Parses what introduces a name: a `data` sort, and the heading of a predicate or `function`.

use super::lexer::Token;
use super::mistakes::unknown;
use super::scope::BUILT_IN;
use super::tokens::{Parsed, Tokens};
use super::{Diagnostic, Signatures};
use crate::logic::{Name, Sort, Symbol, Variant};

/// The most parameters of a definition, constructors of a sort and fields of a constructor.
const MAX_PARAMETERS: usize = 200;
const MAX_CONSTRUCTORS: usize = 200;
const MAX_FIELDS: usize = 50;
/// Sorts that each hold the one before twice would have no value that fits in memory.
const MAX_LEAST_WEIGHT: usize = 150;

pub fn within_limit(tokens: &Tokens, count: usize, limit: usize, what: &str) -> Parsed<()> {
    if count <= limit {
        return Ok(());
    }
    Err(Diagnostic::new(tokens.span.clone(), format!("this is past the limit of {limit} {what}")))
}

pub fn new_name(tokens: &mut Tokens, signatures: &Signatures) -> Parsed<Name> {
    let (word, span) = tokens.word("a name")?;
    if BUILT_IN.contains(&word) || signatures.get(word).is_some() {
        return Err(already_defined(word, span));
    }
    Ok(Name::new(word))
}

pub fn sort(tokens: &mut Tokens, signatures: &Signatures) -> Parsed<Sort> {
    let (word, span) = tokens.word("a sort, such as `Elem`, `List`, `Tree`, `Bool` or `Nat`")?;
    signatures.sorts().find(|sort| sort.name() == word).ok_or_else(|| {
        let known = itertools::join(signatures.sorts().take(20), "`, `");
        unknown("sort", word, span, signatures.sorts().map(|sort| Name::new(sort.name())))
            .or_help(format!("the sorts here are `{known}`; `data` declares another"))
    })
}

/// Reads `[item, ...]`, with at least one and at most `limit` of them.
fn bracketed<T>(
    tokens: &mut Tokens,
    (limit, what): (usize, &str),
    mut item: impl FnMut(&mut Tokens) -> Parsed<T>,
) -> Parsed<Vec<T>> {
    tokens.expect("[")?;
    let mut items = vec![item(tokens)?];
    while tokens.more("]")? {
        within_limit(tokens, items.len() + 1, limit, what)?;
        items.push(item(tokens)?);
    }
    Ok(items)
}

/// The tokens after a word that begins an item only if a name follows it.
fn after_name<'t>(tokens: &Tokens<'t>, keyword: &str) -> Option<Tokens<'t>> {
    let mut ahead = tokens.at_word(keyword).then(|| tokens.clone())?;
    ahead.advance().ok()?;
    ahead.word("a name").ok().map(|_| ahead)
}

/// Whether `data Name =` is next, which no formula can hold.
pub fn at_data(tokens: &Tokens) -> bool {
    after_name(tokens, "data").is_some_and(|ahead| ahead.at("="))
}

/// Whether `function Name[...] ->` is next, rather than a variable `function` and the head of a clause.
pub fn at_function(tokens: &Tokens) -> bool {
    after_name(tokens, "function").is_some_and(|mut ahead| {
        let is_listed = bracketed(&mut ahead, (MAX_PARAMETERS, ""), |tokens| tokens.word("").map(drop)).is_ok();
        is_listed && ahead.at("->")
    })
}

/// Reads from `predicate` or `function` up to the first clause.
pub fn heading(tokens: &mut Tokens, signatures: &Signatures) -> Parsed<Symbol> {
    let is_function = tokens.current == Token::Word("function");
    tokens.advance()?;
    let name = Name::new(tokens.word("a name")?.0);
    let parameters = bracketed(tokens, (MAX_PARAMETERS, "parameters"), |tokens| sort(tokens, signatures))?;
    if is_function {
        tokens.expect("->").map_err(|error| error.with_help("a function says what it gives, as in `-> List`"))?;
    } else if tokens.at("->") {
        return Err(tokens.expected("a clause").with_help("a predicate is true or false; a `function` gives a value"));
    }
    let result = if is_function { sort(tokens, signatures)? } else { Sort::Bool };
    Ok(Symbol { name, parameters, result, clauses: Vec::new() })
}

/// Reads `data Name = Constructor[Sort, ...] | ...`.
pub fn data(tokens: &mut Tokens, signatures: &Signatures) -> Parsed<Sort> {
    tokens.advance()?;
    let (word, span) = tokens.word("a name")?;
    if signatures.sorts().any(|sort| sort.name() == word) {
        return Err(
            Diagnostic::new(span, format!("the sort `{word}` is already defined")).with_help("choose another name")
        );
    }
    tokens.expect("=")?;
    let mut variants: Vec<Variant> = Vec::new();
    while variants.is_empty() || tokens.eat("|")? {
        within_limit(tokens, variants.len() + 1, MAX_CONSTRUCTORS, "constructors")?;
        let place = tokens.span.clone();
        if tokens.at("Leaf") {
            return Err(already_defined("Leaf", place));
        }
        let name = new_name(tokens, signatures)?;
        if variants.iter().any(|variant| variant.name == name) {
            return Err(already_defined(name.as_str(), place));
        }
        let field = |tokens: &mut Tokens| match tokens.at_word(word) {
            true => tokens.advance().map(|()| None),
            false => sort(tokens, signatures).map(Some).map_err(|error| {
                error.with_help("a field is `Elem`, `Nat`, `Bool`, `List`, `Tree`, a sort declared above, or this one")
            }),
        };
        if tokens.at("(") {
            return Err(tokens.expected("`[`").with_help(format!("fields go in square brackets: `{name}[...]`")));
        }
        let fields = if tokens.at("[") { bracketed(tokens, (MAX_FIELDS, "fields"), field)? } else { Vec::new() };
        variants.push(Variant { name, fields });
    }
    let sort = Sort::declare(Name::new(word), variants).ok_or_else(|| {
        Diagnostic::new(span.clone(), format!("`{word}` has no finite value"))
            .with_help(format!("add a constructor that has no field of the sort `{word}`"))
    })?;
    if sort.least_weight() > MAX_LEAST_WEIGHT {
        let message = format!("the smallest value of `{word}` is past the limit of {MAX_LEAST_WEIGHT} parts");
        return Err(Diagnostic::new(span, message));
    }
    Ok(sort)
}

fn already_defined(word: &str, span: std::ops::Range<usize>) -> Diagnostic {
    Diagnostic::new(span, format!("`{word}` is already defined"))
        .with_help("choose another name; the prelude and the language define some too")
}
