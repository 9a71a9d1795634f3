//! Parses what follows `by`.

mod completion;
mod lifting;
mod rule;
mod sorts;
mod treatment;
mod words;

use std::sync::Arc;

pub use self::completion::{complete, without_pasted};
use self::rule::Rules;
use super::definitions::Written;
use super::diagnostic::Kind;
use super::lexer::Token;
use super::mistakes::unknown;
use super::tokens::{Parsed, Tokens};
use super::{Diagnostic, Signatures, declarations};
use crate::logic::{Auxiliary, Name, Plan, Spec, Treatment};

/// Each goal of the statement looks through them.
const MAX_RULES: usize = 500;

/// Reads from `by` to the end of the last rule. Also gives the definitions of its auxiliaries.
/// `signatures` must know the statement itself, and `above` are the statements before it.
pub fn plan(
    tokens: &mut Tokens,
    signatures: &Signatures,
    spec: &Spec,
    above: &[Arc<Spec>],
    is_taken: &dyn Fn(Name) -> bool,
) -> Parsed<(Plan, Vec<Written>)> {
    tokens.advance()?;
    let mut reader = Rules { signatures: signatures.clone(), spec, above, is_taken, auxiliaries: Vec::new() };
    sorts::infer(&mut reader, tokens)?;
    let (mut rules, mut places, first) = (Vec::new(), Vec::new(), tokens.span.start);
    while rules.is_empty() || at_rule(tokens) {
        declarations::within_limit(tokens, rules.len() + 1, MAX_RULES, "rules")?;
        let start = tokens.span.start;
        let rule = match tokens.current {
            Token::Word(word) if reader.is_head(word) => reader.rule(tokens)?,
            Token::Word(word) if at_rule(tokens) => return Err(stranger(tokens, &reader, word)),
            _ => return Err(tokens.expected("a rule").or_help(reader.form())),
        };
        rules.extend(lifting::plain(&mut reader, rule, tokens.text, &tokens.since(start))?);
        places.resize(rules.len(), tokens.since(start));
    }
    if !at_end(tokens) {
        let is_late =
            tokens.at("requires") || tokens.at("ensures") || tokens.at_word("cost") || tokens.at_word("decreases");
        let help = if is_late { "`by` ends a statement, so move this above it".to_owned() } else { reader.form() };
        return Err(tokens.expected("another rule or the next declaration").or_help(help));
    }
    // `prove` also prints the rules of the specs above that an algorithm calls. Those have their proofs already.
    let whole = Plan { rules, auxiliaries: reader.auxiliaries.clone(), ..Plan::default() };
    let used = whole.reached_from(spec.names().collect());
    let (rules, places): (Vec<_>, Vec<_>) =
        whole.rules.into_iter().zip(places).filter(|(rule, _)| used.contains(&rule.head)).unzip();
    if rules.is_empty() {
        return Err(
            Diagnostic::new(tokens.since(first), format!("no rule is for `{}`", spec.name)).with_help(reader.form())
        );
    }
    reader.auxiliaries.retain(|auxiliary| used.contains(&auxiliary.symbol));
    let mut plan = Plan { rules, auxiliaries: reader.auxiliaries, ..Plan::default() };
    let definitions = treatment::treat(spec, &mut plan, &places, &reader.signatures)?;
    // An auxiliary that is no definition cannot share its symbol with one.
    let clashes = |each: &&Auxiliary| each.treatment != Treatment::Defined && signatures.knows(each.symbol.as_str());
    if let Some(auxiliary) = plan.auxiliaries.iter().find(clashes) {
        return Err(completion::differs(tokens.since(first), auxiliary.symbol));
    }
    Ok((plan, definitions))
}

fn at_rule(tokens: &Tokens) -> bool {
    matches!(tokens.current, Token::Word(_)) && tokens.following() == Token::Symbol("[")
}

fn at_end(tokens: &Tokens) -> bool {
    match tokens.current {
        Token::Word("data" | "function" | "lemma") => matches!(tokens.following(), Token::Word(_)),
        other => matches!(other, Token::End | Token::Symbol("spec" | "predicate")),
    }
}

/// For a rule whose head is neither the statement's nor that of an auxiliary in use.
fn stranger(tokens: &Tokens, reader: &Rules, word: &str) -> Diagnostic {
    if reader.signatures.knows(word) {
        let error =
            Diagnostic::new(tokens.span.clone(), format!("`{word}` is already defined, and takes no rules here"));
        return error.with_help("choose another name for the auxiliary, or leave out its rules");
    }
    let known = reader.spec.names().chain(reader.auxiliaries.iter().map(|auxiliary| auxiliary.name));
    let error = unknown(tokens, "function", tokens.span.clone(), known);
    let help = format!("no rule of `{}` leads to a call of it; call it, or leave it out", reader.spec.name);
    error.or_help(help).of_kind(Kind::Plain)
}
