//! Splits text into tokens, reading every spelling of a symbol as its ASCII form.

use std::ops::Range;

use unicode_ident::{is_xid_continue, is_xid_start};
use unicode_normalization::is_nfc;

use super::Diagnostic;
use super::foreign::{Meant, Misprint, is_foreign, misprint};
use super::looks::first_line;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token<'a> {
    Word(&'a str),
    Number(&'a str),
    /// Punctuation or a keyword, in its ASCII form.
    Symbol(&'static str),
    /// Text that is no token. Only a reading that goes on past mistakes meets one.
    Stray,
    End,
}

const MAX_NAME: usize = 1000;

pub const KEYWORDS: [&str; 14] = [
    "predicate",
    "spec",
    "requires",
    "ensures",
    "true",
    "false",
    "not",
    "and",
    "or",
    "implies",
    "iff",
    "forall",
    "in",
    "Leaf",
];

/// Each spelling comes before those that it begins with.
#[rustfmt::skip]
pub const SYMBOLS: [(&str, &str); 54] = [
    ("[", "["), ("]", "]"), (",", ","), ("+", "+"), ("*", "*"), ("{", "{"), ("}", "}"), ("(", "("), (")", ")"),
    ("<=>", "iff"), ("<>", "<>"), ("<=", "<="), (">=", ">="), ("!=", "!="), ("==", "="), ("=>", "implies"),
    ("::", "::"), (":=", ":="), ("->", "->"), ("&&", "and"), ("||", "or"),
    ("<", "<"), (">", ">"), ("=", "="), (":", ":"), ("-", "-"),
    ("→", "->"), ("⟨", "<"), ("⟩", ">"), ("⌣", "::"), ("∷", "::"), ("∅", "{}"), ("⦃", "{"), ("⦄", "}"),
    ("⊎", "+"), ("≠", "!="), ("≤", "<="), ("≥", ">="), ("∈", "in"), ("∉", "not in"),
    ("¬", "not"), ("∧", "and"), ("∨", "or"), ("⇒", "implies"), ("⟹", "implies"), ("⇔", "iff"), ("⟺", "iff"),
    ("∀", "forall"), ("−", "-"), ("≔", ":="), ("|", "|"), ("^", "^"), ("∃", "exists"), ("?", "?"),
];

/// Byte by byte, which for a few bytes is several times faster than the library's comparison.
fn begins(text: &str, start: &str) -> bool {
    text.len() >= start.len() && text.bytes().zip(start.bytes()).all(|(a, b)| a == b)
}

pub fn is_same(a: &str, b: &str) -> bool {
    a.len() == b.len() && begins(a, b)
}

fn prefix(text: &str, keep: impl Fn(char) -> bool) -> &str {
    &text[..text.char_indices().find(|&(_, c)| !keep(c)).map_or(text.len(), |(end, _)| end)]
}

fn after_spaces(text: &str) -> &str {
    &text[prefix(text, char::is_whitespace).len()..]
}

/// Reads the token at or after byte `from`.
pub fn next_token(text: &str, from: usize) -> Result<(Token<'_>, Range<usize>), Box<Misprint>> {
    let mut rest = after_spaces(&text[from..]);
    while rest.starts_with('#') {
        rest = after_spaces(&rest[first_line(rest).len()..]);
    }
    let start = text.len() - rest.len();
    let (token, length) = match rest.chars().next() {
        // The end is reported just after the last token, where the missing one belongs.
        None => return Ok((Token::End, from..from)),
        Some('ℳ') => (Token::Word("M"), 'ℳ'.len_utf8()),
        Some(first) if first.is_ascii_digit() => {
            let digits = prefix(rest, |c| c.is_ascii_digit());
            (Token::Number(digits), digits.len())
        }
        Some(first) if first.is_alphabetic() || first == '_' || is_xid_start(first) => {
            let stem = prefix(rest, |c| c.is_alphanumeric() || is_xid_continue(c)).len();
            let word = &rest[..stem + prefix(&rest[stem..], |c| c == '\'').len()];
            let refusal = |message: String| {
                let end = start + word.len();
                Err(Box::new(Misprint { error: Diagnostic::new(start..end, message), end, meant: Meant::Unclear }))
            };
            if word.len() > MAX_NAME {
                return refusal(format!("this name is longer than the limit of {MAX_NAME} bytes"));
            }
            // Two spellings of one letter would be two names that look the same.
            if !word.chars().all(|c| c.is_ascii() || c.is_alphanumeric()) && !is_nfc(word) {
                return refusal("an accent here is apart from its letter".to_owned());
            }
            let keyword = KEYWORDS.iter().find(|keyword| is_same(keyword, word));
            (keyword.map_or(Token::Word(word), |keyword| Token::Symbol(keyword)), word.len())
        }
        Some(_) => match SYMBOLS.iter().find(|(spelling, _)| begins(rest, spelling)) {
            Some((spelling, symbol)) if !is_foreign(rest) => (Token::Symbol(symbol), spelling.len()),
            _ => return Err(Box::new(misprint(text, start))),
        },
    };
    Ok((token, start..start + length))
}
