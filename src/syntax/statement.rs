//! Parses the statement of a spec or a lemma.

use rustc_hash::FxHashSet;

use super::declarations::{new_name, sort, within_limit};
use super::expression::Expressions;
use super::lexer::Token;
use super::looks::{first_line, is_line_break};
use super::mistakes::too_deep;
use super::recovery::Until;
use super::scope::MAX_VARIABLES;
use super::tokens::{Parsed, Tokens};
use super::{Diagnostic, Scope, Signatures, lacking, unread};
use crate::logic::{Bound, Expr, Name, Op, Role, Sort, Spec};

const MAX_MEASURES: usize = 8;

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
    let heading = heading(&mut tokens, signatures, is_conjecture)?;
    let spec = conditions(&mut tokens, signatures, heading, is_conjecture)?;
    tokens.expect_end()?;
    Ok(spec)
}

fn binder(tokens: &mut Tokens, signatures: &Signatures, taken: &mut FxHashSet<Name>) -> Parsed<Expr> {
    within_limit(tokens, taken.len() + 1, MAX_VARIABLES, "variables")?;
    let (word, span) = tokens.word("a variable, as in `X: List`")?;
    let name = Name::new(word);
    let is_unnamed = !tokens.at(":") && signatures.sorts().any(|sort| sort.name() == word);
    if is_unnamed {
        let error = Diagnostic::new(span, format!("expected a variable, found the sort `{word}`"));
        return Err(error.with_help(format!("each input and output has a name, as in `X: {word}`")));
    }
    let is_repeated = !taken.insert(name);
    if is_repeated {
        let error = Diagnostic::new(span, format!("`{word}` is declared twice"));
        tokens.note(error.with_help("choose another name"))?;
    } else if signatures.bare(word).is_some() {
        tokens.note(lacking::constructor_as_variable(word, span))?;
    }
    if !tokens.eat(":")? {
        let error = tokens.expected("`:`").with_help(format!("each variable has its own sort, as in `{word}: List`"));
        match tokens.current {
            Token::Symbol("," | "]" | ")") => {
                return tokens.note(error).map(|()| Expr::var(name, unread::sort(), Role::Plain));
            }
            Token::Symbol("::") => tokens.note(error).and_then(|()| tokens.advance())?,
            Token::Word(sort) if signatures.knows(sort) => tokens.note(error)?,
            _ => return Err(error),
        }
    }
    let sort = sort(tokens, signatures)?;
    Ok(Expr::var(name, if is_repeated { unread::sort() } else { sort }, Role::Plain))
}

/// Reads from the keyword to the last output, as a statement that asks nothing yet.
pub fn heading(tokens: &mut Tokens, signatures: &Signatures, is_conjecture: bool) -> Parsed<Spec> {
    let is_lemma = tokens.current == Token::Word("lemma");
    tokens.advance()?;
    let start = tokens.span.start;
    let mut functions = Vec::new();
    while functions.is_empty() || (!is_lemma && tokens.eat(",")?) {
        within_limit(tokens, functions.len() + 1, MAX_VARIABLES, "outputs")?;
        let span = tokens.span.clone();
        let name = new_name(tokens, signatures)?;
        if functions.contains(&name) {
            tokens
                .note(Diagnostic::new(span, format!("`{name}` is already defined")).with_help("choose another name"))?;
            tokens.doubt(name.as_str());
        }
        functions.push(name);
    }
    let (name, names) = (functions[0], tokens.since(start));
    let close = tokens.open_after(name.as_str())?;
    let (mut inputs, mut outputs, mut taken) = (Vec::new(), Vec::new(), FxHashSet::default());
    let mut more = !tokens.eat(close)?;
    while more {
        inputs.push(binder(tokens, signatures, &mut taken)?);
        more = tokens.more(close)?;
    }
    if is_lemma && tokens.at("->") {
        return Err(Diagnostic::new(tokens.span.clone(), "a lemma has no outputs")
            .with_help("to ask for a function, write `spec` instead"));
    }
    if is_lemma || (is_conjecture && functions.len() == 1 && !tokens.at("->")) {
        functions.clear();
    } else {
        let help = "outputs follow it, as in `-> V: List`; a statement without outputs is a `lemma`";
        tokens.expect("->").map_err(|error| error.with_help(help))?;
        let close = [("(", ")"), ("[", "]")].into_iter().find(|(open, _)| tokens.at(open)).map(|(_, close)| close);
        if close.is_some() {
            let error = Diagnostic::new(tokens.span.clone(), "outputs take no brackets");
            tokens.note(error.with_help("list them with commas, as in `-> a: Elem, U: List`"))?;
            tokens.advance()?;
        }
        while outputs.is_empty() || tokens.eat(",")? {
            outputs.push(binder(tokens, signatures, &mut taken)?);
        }
        close.map_or(Ok(()), |close| tokens.expect(close))?;
    }
    if tokens.log.is_some() && !tokens.at_boundary() && tokens.misspelt_section().is_none() {
        return Err(lacks_ensures(tokens));
    }
    if outputs.len() != functions.len() {
        let message =
            format!("expected one function name for each output: {} here, not {}", outputs.len(), functions.len());
        tokens
            .note(Diagnostic::new(names, message).with_help("as in `spec min, Trim[X: List] -> a: Elem, U: List`"))?;
        functions.drain(..).for_each(|name| tokens.doubt(name.as_str()));
    }
    Ok(Spec { name, functions, ..Spec::unnamed(inputs, outputs, Expr::truth(true), Expr::truth(true)) })
}

/// Reads what follows a heading. A conjecture was printed from a proof, and is read back verbatim.
pub fn conditions(tokens: &mut Tokens, signatures: &Signatures, heading: Spec, is_conjecture: bool) -> Parsed<Spec> {
    let declared = [&heading.inputs[..], &heading.outputs].concat();
    let scope = if is_conjecture { Scope::verbatim(signatures, declared) } else { Scope::new(signatures, declared) };
    sections(tokens, scope, heading)
}

/// Looks for the mistakes after a heading that could not be read.
pub fn check_conditions(tokens: &mut Tokens, signatures: &Signatures) -> Parsed<()> {
    let anything = Spec::unnamed(Vec::new(), vec![unread::expr()], Expr::truth(true), Expr::truth(true));
    sections(tokens, Scope::open(signatures), anything).map(drop)
}

/// Reads any `requires`, at least one `ensures` and at most one `cost` and `decreases`, in any order.
fn sections(tokens: &mut Tokens, mut scope: Scope, mut spec: Spec) -> Parsed<Spec> {
    let (first, mut requires, mut ensures) = (tokens.span.start, Vec::new(), Vec::new());
    loop {
        let keyword = match tokens.current {
            Token::Symbol(keyword @ ("requires" | "ensures")) => keyword,
            Token::Word("cost") => {
                let start = tokens.clone();
                match cost(tokens, &spec) {
                    Ok(bound) => spec.cost = Some(bound),
                    Err(error) => drop(tokens.recover(error, start, Until::Part)?),
                }
                continue;
            }
            Token::Word("decreases") if spec.decreases.is_empty() => {
                let start = tokens.clone();
                match decreases(tokens, &mut scope, &spec.outputs) {
                    Ok(terms) => spec.decreases = terms,
                    Err(error) => drop(tokens.recover(error, start, Until::Part)?),
                }
                continue;
            }
            _ => {
                let Some(keyword) = tokens.misspelt_section() else { break };
                tokens
                    .note(tokens.expected(&format!("`{keyword}`")).with_help(format!("did you mean `{keyword}`?")))?;
                keyword
            }
        };
        tokens.advance()?;
        let start = tokens.span.start;
        if tokens.at(":") {
            tokens.note(tokens.expected("a formula").with_help(format!("no colon follows `{keyword}`")))?;
            tokens.advance()?;
        }
        let formula = Expressions::new(tokens, &mut scope).whole(Sort::Bool, None)?;
        if keyword == "ensures" {
            ensures.push(formula);
            continue;
        }
        requires.push(formula);
        if let Some(output) =
            spec.outputs.iter().find(|&&output| formula.contains(output) && !unread::is_within(output))
        {
            let error = Diagnostic::new(tokens.since(start), format!("`requires` mentions the output `{output}`"));
            tokens.note(error.with_help("it may speak of the inputs only; move that part to `ensures`"))?;
        }
    }
    // Text that was skipped may have been meant for one.
    if ensures.is_empty() && tokens.log.is_none_or(|log| log.resumed.get() != Some(tokens.span.start)) {
        tokens.note(lacks_ensures(tokens))?;
    }
    let (requires, ensures) = (conjunction(&requires), conjunction(&ensures));
    if requires.depth().max(ensures.depth()) > scope.max_nesting() {
        return Err(too_deep(tokens.since(first)));
    }
    Ok(Spec { requires, ensures, ..spec })
}

fn lacks_ensures(tokens: &Tokens) -> Diagnostic {
    let error =
        tokens.expected("`ensures`").or_help("every spec says what its outputs must meet, after any `requires`");
    tokens.at_cause(error)
}

/// Each part stays whole, so that an `iff` or an `or` in one never takes in another.
fn conjunction(parts: &[Expr]) -> Expr {
    let conjuncts = |&part: &Expr| if part.op() == Op::And { part.args().to_vec() } else { vec![part] };
    match *parts {
        [] => Expr::truth(true),
        [only] => only,
        _ => Expr::new(Op::And, parts.iter().flat_map(conjuncts)),
    }
}

/// Reads `decreases t, ...`, whose terms must not speak of the `outputs`.
pub fn decreases(tokens: &mut Tokens, scope: &mut Scope, outputs: &[Expr]) -> Parsed<Vec<Expr>> {
    tokens.advance()?;
    let mut terms = Vec::new();
    while terms.is_empty() || tokens.eat(",")? {
        within_limit(tokens, terms.len() + 1, MAX_MEASURES, "terms after `decreases`")?;
        let start = tokens.span.start;
        let help = "`decreases` lists numbers, such as `Size[X]`";
        let term = Expressions::new(tokens, scope).of_sort(Sort::Nat).map_err(|error| error.or_help(help))?;
        if term.has_call() || outputs.iter().any(|&output| term.contains(output)) {
            let error = Diagnostic::new(tokens.since(start), "a measure speaks only of the inputs");
            return Err(error.with_help("it may apply a `function` to them, but not the function of a spec"));
        }
        terms.push(term.tidied());
    }
    Ok(terms)
}

/// Reads `cost O(...)`.
fn cost(tokens: &mut Tokens, spec: &Spec) -> Parsed<Bound> {
    // The bound is read as plain text, up to its `)`.
    let (keyword, rest) = (tokens.span.clone(), &tokens.text[tokens.span.end..]);
    let written = &rest[..rest.char_indices().take(200).find(|&(_, c)| c == ')').map_or(0, |(end, _)| end + 1)];
    let bare = |text: &str| {
        let code = text.split(is_line_break).flat_map(|line| line.split('#').take(1)).flat_map(str::split_whitespace);
        code.collect::<String>().replace('²', "^2").replace('³', "^3")
    };
    let error = match Bound::ALL.into_iter().find(|bound| bare(&bound.to_string()) == bare(written)) {
        _ if spec.is_fact() => Diagnostic::new(keyword, "a lemma has no algorithm, and so no cost"),
        Some(bound) if spec.cost.is_none() => return tokens.resume_at(keyword.end + written.len()).map(|()| bound),
        Some(_) => Diagnostic::new(keyword, "a spec has one `cost`").with_help("keep the lower bound"),
        None => {
            let span = keyword.start..keyword.end + first_line(written).len();
            Diagnostic::new(span, "this is not a bound that can be checked")
                .with_help(format!("a cost is one of `{}`", itertools::join(Bound::ALL, "`, `")))
        }
    };
    tokens.advance()?;
    Err(error)
}
