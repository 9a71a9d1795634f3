//! Parses the statement of a spec or a lemma.

use rustc_hash::FxHashSet;

use super::declarations::{new_name, sort, within_limit};
use super::expression::Expressions;
use super::lexer::Token;
use super::scope::MAX_VARIABLES;
use super::tokens::{Parsed, Tokens};
use super::{Diagnostic, Scope, Signatures, lacking};
use crate::logic::{Bound, Expr, Name, Role, Sort, Spec};

/// Parses one conjecture as `Notation::spec` prints it. Without outputs it is a plain fact, whatever its keyword.
pub fn parse_spec(text: &str, signatures: &Signatures) -> Parsed<Spec> {
    alone(text, signatures, true)
}

/// Parses one spec or lemma as a file would have it.
pub fn parse_statement(text: &str, signatures: &Signatures) -> Parsed<Spec> {
    alone(text, signatures, false)
}

fn alone(text: &str, signatures: &Signatures, is_conjecture: bool) -> Parsed<Spec> {
    let mut tokens = Tokens::new(text)?;
    if !tokens.at_word("lemma") && !tokens.at("spec") {
        return Err(tokens.expected("`spec` or `lemma`"));
    }
    let spec = statement(&mut tokens, signatures, is_conjecture)?;
    tokens.expect_end()?;
    Ok(spec)
}

fn binder(tokens: &mut Tokens, signatures: &Signatures, taken: &mut FxHashSet<Name>) -> Parsed<Expr> {
    within_limit(tokens, taken.len() + 1, MAX_VARIABLES, "variables")?;
    let (word, span) = tokens.word("a variable, as in `X: List`")?;
    let name = Name::new(word);
    if !taken.insert(name) {
        return Err(Diagnostic::new(span, format!("`{word}` is declared twice")).with_help("choose another name"));
    }
    if signatures.bare(word).is_some() {
        return Err(lacking::constructor_as_variable(word, span));
    }
    tokens.expect(":")?;
    Ok(Expr::var(name, sort(tokens, signatures)?, Role::Plain))
}

/// Reads from the keyword on. A conjecture was printed from a proof, and is read back verbatim.
pub fn statement(tokens: &mut Tokens, signatures: &Signatures, is_conjecture: bool) -> Parsed<Spec> {
    let is_lemma = tokens.current == Token::Word("lemma");
    tokens.advance()?;
    let start = tokens.span.start;
    let mut functions = Vec::new();
    while functions.is_empty() || (!is_lemma && tokens.eat(",")?) {
        within_limit(tokens, functions.len() + 1, MAX_VARIABLES, "outputs")?;
        let span = tokens.span.clone();
        let name = new_name(tokens, signatures)?;
        if functions.contains(&name) {
            return Err(Diagnostic::new(span, format!("`{name}` is already defined")).with_help("choose another name"));
        }
        functions.push(name);
    }
    let (name, names) = (functions[0], tokens.since(start));
    tokens.expect("[")?;
    let (mut declared, mut taken) = (Vec::new(), FxHashSet::default());
    let mut more = !tokens.eat("]")?;
    while more {
        declared.push(binder(tokens, signatures, &mut taken)?);
        more = tokens.more("]")?;
    }
    let inputs = declared.clone();
    if is_lemma && tokens.at("->") {
        return Err(Diagnostic::new(tokens.span.clone(), "a lemma has no outputs")
            .with_help("to ask for a function, write `spec` instead"));
    }
    if is_lemma || (is_conjecture && functions.len() == 1 && !tokens.at("->")) {
        functions.clear();
    } else {
        tokens.expect("->").map_err(|error| error.or_help("a statement without outputs is a `lemma`"))?;
        while declared.len() == inputs.len() || tokens.eat(",")? {
            declared.push(binder(tokens, signatures, &mut taken)?);
        }
    }
    let outputs = declared[inputs.len()..].to_vec();
    if outputs.len() != functions.len() {
        let message =
            format!("expected one function name for each output: {} here, not {}", outputs.len(), functions.len());
        return Err(Diagnostic::new(names, message).with_help("as in `spec min, Trim[X: List] -> a: Elem, U: List`"));
    }
    let mut scope =
        if is_conjecture { Scope::verbatim(signatures, declared) } else { Scope::new(signatures, declared) };
    let requires =
        if tokens.eat("requires")? { precondition(tokens, &mut scope, &outputs)? } else { Expr::truth(true) };
    tokens
        .expect("ensures")
        .map_err(|error| error.or_help("every spec says what its outputs must meet, after any `requires`"))?;
    let ensures = Expressions::new(tokens, &mut scope).of_sort(Sort::Bool)?;
    let cost = cost(tokens, outputs.is_empty())?;
    Ok(Spec { name, functions, inputs, outputs, requires, ensures, cost })
}

fn precondition(tokens: &mut Tokens, scope: &mut Scope, outputs: &[Expr]) -> Parsed<Expr> {
    let start = tokens.span.start;
    let requires = Expressions::new(tokens, scope).of_sort(Sort::Bool)?;
    match outputs.iter().find(|&&output| requires.contains(output)) {
        Some(output) => Err(Diagnostic::new(tokens.since(start), format!("`requires` mentions the output `{output}`"))
            .with_help("it may speak of the inputs only; move that part to `ensures`")),
        None => Ok(requires),
    }
}

/// Reads `cost O(...)`, if that is next.
fn cost(tokens: &mut Tokens, is_fact: bool) -> Parsed<Option<Bound>> {
    if !tokens.at_word("cost") {
        return Ok(None);
    }
    if is_fact {
        return Err(Diagnostic::new(tokens.span.clone(), "a lemma has no algorithm, and so no cost"));
    }
    // The bound is read as plain text, up to its `)`.
    let (start, rest) = (tokens.span.end, &tokens.text[tokens.span.end..]);
    let written = &rest[..rest.char_indices().take(200).find(|&(_, c)| c == ')').map_or(0, |(end, _)| end + 1)];
    let bare = |text: &str| {
        let code = text.lines().flat_map(|line| line.split('#').take(1)).flat_map(str::split_whitespace);
        code.collect::<String>().replace('²', "^2").replace('³', "^3")
    };
    match Bound::ALL.into_iter().find(|bound| bare(&bound.to_string()) == bare(written)) {
        Some(bound) => tokens.resume_at(start + written.len()).map(|()| Some(bound)),
        None => {
            Err(Diagnostic::new(tokens.span.start..start + written.len(), "this is not a bound that can be checked")
                .with_help(format!("a cost is one of `{}`", itertools::join(Bound::ALL, "`, `"))))
        }
    }
}
