//! Parses what introduces a name: a `data` sort, and the heading of a predicate or `function`.

use super::diagnostic::Kind;
use super::lexer::Token;
use super::mistakes::unknown;
use super::scope::BUILT_IN;
use super::tokens::{Parsed, Tokens};
use super::{Diagnostic, Signatures, lacking, unread};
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
    Err(Diagnostic::new(tokens.span.clone(), format!("this is past the limit of {limit} {what}")).of_kind(Kind::Limit))
}

pub fn new_name(tokens: &mut Tokens, signatures: &Signatures) -> Parsed<Name> {
    let (word, span) = tokens.word("a name")?;
    if BUILT_IN.contains(&word) || signatures.get(word).is_some() {
        tokens.note(already_defined(word, span))?;
        tokens.doubt(word);
    }
    Ok(Name::new(word))
}

pub fn sort(tokens: &mut Tokens, signatures: &Signatures) -> Parsed<Sort> {
    sort_or(tokens, signatures, |word| {
        let known = itertools::join(signatures.sorts().take(20), "`, `");
        lacking::sort(word).map_or(format!("the sorts here are `{known}`; `data` declares another"), str::to_owned)
    })
}

/// `help` is for an unknown one.
fn sort_or(tokens: &mut Tokens, signatures: &Signatures, help: impl Fn(&str) -> String) -> Parsed<Sort> {
    if tokens.at("(") {
        return Err(tokens.expected("a sort").with_help(lacking::NO_TUPLES));
    }
    let (word, span) = tokens.word("a sort, such as `Elem`, `List`, `Tree`, `Bool` or `Nat`")?;
    let found = signatures.sorts().find(|sort| sort.name() == word).filter(|_| !tokens.doubts(word));
    if let Some(are_elements) = sort_arguments(tokens, word)? {
        return Ok(found.filter(|_| are_elements).unwrap_or_else(unread::sort));
    }
    found.map(Ok).unwrap_or_else(|| {
        let error = unknown(tokens, "sort", span, signatures.sorts().map(|sort| Name::new(sort.name())));
        tokens.note(error.or_help(help(word))).map(|()| unread::sort())
    })
}

/// Notes the mistake of `<Elem>` or its like after a sort. If it is there, says whether it holds just `Elem`.
fn sort_arguments(tokens: &mut Tokens, name: &str) -> Parsed<Option<bool>> {
    let at_opener = |tokens: &Tokens| matches!(tokens.current, Token::Symbol("<" | "[" | "("));
    if !at_opener(tokens) {
        return Ok(None);
    }
    let (opener, mut depth, mut inside) = (tokens.span.clone(), 0, Vec::new());
    loop {
        if tokens.eat(">")? || tokens.eat("]")? || tokens.eat(")")? {
            depth -= 1;
        } else if at_opener(tokens) || matches!(tokens.current, Token::Word(_) | Token::Symbol(",")) {
            depth += usize::from(at_opener(tokens));
            inside.push(tokens.current);
            tokens.advance()?;
        } else {
            return Err(Diagnostic::new(opener, format!("the sort `{name}` takes no parameters")));
        }
        if depth == 0 {
            break;
        }
    }
    let are_elements = inside[1..] == [Token::Word("Elem")];
    let help = match name {
        "List" | "Tree" if are_elements => format!("write just `{name}`, which holds elements"),
        "List" | "Tree" => format!(
            "a `{name}` holds `Elem`, any ordered type; for other items, declare a sort: `data Nats = Done | More[Nat, Nats]`"
        ),
        _ => format!("write just `{name}`, and name the sorts of its fields in its `data`; `Elem` is any ordered type"),
    };
    let message = format!("the sort `{name}` takes no parameters");
    tokens.note(Diagnostic::new(tokens.since(opener.start), message).with_help(help)).map(|()| Some(are_elements))
}

/// Notes the mistake of `name:` before a sort.
fn pass_over_name(tokens: &mut Tokens, what: &str) -> Parsed<()> {
    if !matches!(tokens.current, Token::Word(_)) || tokens.following() != Token::Symbol(":") {
        return Ok(());
    }
    let (word, span) = tokens.word("a name")?;
    let error = Diagnostic::new(span, format!("{what} have no names here"));
    tokens.note(error.with_help(format!("leave out `{word}:`, and give only the sort")))?;
    tokens.advance()
}

/// A parameter may have a name, which is there for the reader.
fn parameter<T>(tokens: &mut Tokens, sort: impl FnOnce(&mut Tokens) -> Parsed<T>) -> Parsed<T> {
    if matches!(tokens.current, Token::Word(_)) && tokens.following() == Token::Symbol(":") {
        tokens.advance()?;
        tokens.advance()?;
    }
    sort(tokens)
}

/// Reads `[item, ...]` after a name, with at least one and at most `limit` of them.
fn bracketed<T>(
    tokens: &mut Tokens,
    name: Name,
    (limit, what): (usize, &str),
    mut item: impl FnMut(&mut Tokens) -> Parsed<T>,
) -> Parsed<Vec<T>> {
    let close = tokens.open_after(name.as_str())?;
    let mut items = Vec::new();
    while items.is_empty() || tokens.more(close)? {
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

/// Whether `predicate` or `function Name[...] ->` is next, rather than a variable `function` and the head of a clause.
pub fn at_heading(tokens: &Tokens) -> bool {
    if tokens.log.is_some() {
        return (tokens.at("predicate") || tokens.at_word("function")) && tokens.at_declaration();
    }
    tokens.at("predicate")
        || after_name(tokens, "function").is_some_and(|mut ahead| {
            let sorts = bracketed(&mut ahead, Name::new(""), (MAX_PARAMETERS, ""), |tokens| {
                parameter(tokens, |tokens| tokens.word("").map(drop))
            });
            sorts.is_ok() && ahead.at("->")
        })
}

/// Reads from `predicate` or `function` up to the first clause.
pub fn heading(tokens: &mut Tokens, signatures: &Signatures) -> Parsed<Symbol> {
    let is_function = tokens.current == Token::Word("function");
    tokens.advance()?;
    let name = Name::new(tokens.word("a name")?.0);
    let parameters = bracketed(tokens, name, (MAX_PARAMETERS, "parameters"), |tokens| {
        parameter(tokens, |tokens| sort(tokens, signatures))
    })?;
    if is_function {
        tokens.expect("->").map_err(|error| error.with_help("a function says what it gives, as in `-> List`"))?;
        pass_over_name(tokens, "results")?;
    } else if tokens.at("->") {
        return Err(tokens.expected("a clause").with_help("a predicate is true or false; a `function` gives a value"));
    }
    let result = if is_function { sort(tokens, signatures)? } else { Sort::Bool };
    Ok(Symbol::new(name, parameters, result, Vec::new()))
}

/// Reads `data Name = Constructor[Sort, ...] | ...`.
pub fn data(tokens: &mut Tokens, signatures: &Signatures) -> Parsed<Sort> {
    tokens.advance()?;
    let (word, span) = tokens.word("a name")?;
    if signatures.sorts().any(|sort| sort.name() == word) {
        tokens.doubt(word);
        let error = Diagnostic::new(span, format!("the sort `{word}` is already defined"));
        return Err(error.with_help("choose another name"));
    }
    if matches!(tokens.current, Token::Symbol("<" | "[" | "(")) || tokens.following() == Token::Symbol("=") {
        let error = Diagnostic::new(tokens.span.clone(), format!("the sort `{word}` takes no parameters"));
        return Err(error.with_help(lacking::NO_SORT_VARIABLES));
    }
    tokens.expect("=")?;
    let mut variants: Vec<Variant> = Vec::new();
    while variants.is_empty() || tokens.eat("|")? {
        within_limit(tokens, variants.len() + 1, MAX_CONSTRUCTORS, "constructors")?;
        let place = tokens.span.clone();
        if tokens.at("Leaf") {
            return Err(already_defined("Leaf", place));
        }
        if tokens.at("|") {
            tokens.note(tokens.expected("a name").with_help("`|` stands only between constructors"))?;
            tokens.advance()?;
        }
        let name = new_name(tokens, signatures)?;
        if variants.iter().any(|variant| variant.name == name) {
            tokens.note(already_defined(name.as_str(), place))?;
            tokens.doubt(name.as_str());
        }
        let help = |unknown: &str| {
            let fields = "a field is `Elem`, `Nat`, `Bool`, `List`, `Tree`, a sort declared above, or this one";
            lacking::sort(unknown).map_or(fields.to_owned(), |hint| format!("{fields}; {hint}"))
        };
        let field = |tokens: &mut Tokens| {
            pass_over_name(tokens, "fields")?;
            match tokens.at_word(word) {
                true => tokens.advance().and_then(|()| sort_arguments(tokens, word)).map(|_| None),
                false => sort_or(tokens, signatures, help).map(Some),
            }
        };
        let has_fields = tokens.at("[") || tokens.at("(");
        let fields = if has_fields { bracketed(tokens, name, (MAX_FIELDS, "fields"), field)? } else { Vec::new() };
        variants.push(Variant { name, fields });
    }
    if tokens.log.is_some() && !tokens.at_boundary() {
        let error = tokens.expected("`|` or the next declaration");
        return Err(error.or_help("fields go in square brackets, as in `data Option = None | Some[Elem]`"));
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
