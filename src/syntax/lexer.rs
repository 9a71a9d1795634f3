//! Splits text into tokens, reading every spelling of a symbol as its ASCII form.

use std::ops::Range;

use unicode_ident::{is_xid_continue, is_xid_start};
use unicode_normalization::is_nfc;

use super::{Diagnostic, lacking};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token<'a> {
    Word(&'a str),
    Number(&'a str),
    /// Punctuation or a keyword, in its ASCII form.
    Symbol(&'static str),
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
const SYMBOLS: [(&str, &str); 53] = [
    ("[", "["), ("]", "]"), (",", ","), ("+", "+"), ("*", "*"), ("{", "{"), ("}", "}"), ("(", "("), (")", ")"),
    ("<=>", "iff"), ("<>", "<>"), ("<=", "<="), (">=", ">="), ("!=", "!="), ("==", "="), ("=>", "implies"),
    ("::", "::"), (":=", ":="), ("->", "->"), ("&&", "and"), ("||", "or"),
    ("<", "<"), (">", ">"), ("=", "="), (":", ":"), ("-", "-"),
    ("→", "->"), ("⟨", "<"), ("⟩", ">"), ("⌣", "::"), ("∷", "::"), ("∅", "{}"), ("⦃", "{"), ("⦄", "}"),
    ("⊎", "+"), ("≠", "!="), ("≤", "<="), ("≥", ">="), ("∈", "in"), ("∉", "not in"),
    ("¬", "not"), ("∧", "and"), ("∨", "or"), ("⇒", "implies"), ("⟹", "implies"), ("⇔", "iff"), ("⟺", "iff"),
    ("∀", "forall"), ("−", "-"), ("≔", ":="), ("|", "|"), ("^", "^"), ("∃", "exists"),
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
pub fn next_token(text: &str, from: usize) -> Result<(Token<'_>, Range<usize>), Diagnostic> {
    let mut rest = after_spaces(&text[from..]);
    while rest.starts_with('#') {
        rest = after_spaces(&rest[rest.find(['\n', '\r']).unwrap_or(rest.len())..]);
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
            if word.len() > MAX_NAME {
                let message = format!("this name is longer than the limit of {MAX_NAME} bytes");
                return Err(Diagnostic::new(start..start + word.len(), message));
            }
            // Two spellings of one letter would be two names that look the same.
            if !word.chars().all(|c| c.is_ascii() || c.is_alphanumeric()) && !is_nfc(word) {
                return Err(Diagnostic::new(start..start + word.len(), "an accent here is apart from its letter"));
            }
            let keyword = KEYWORDS.iter().find(|keyword| is_same(keyword, word));
            (keyword.map_or(Token::Word(word), |keyword| Token::Symbol(keyword)), word.len())
        }
        Some(first) => match SYMBOLS.iter().find(|(spelling, _)| begins(rest, spelling)) {
            Some((spelling, symbol)) => (Token::Symbol(symbol), spelling.len()),
            None => {
                let message = format!("unexpected character `{}`", first.escape_debug());
                let error = Diagnostic::new(start..start + first.len_utf8(), message);
                return Err(Diagnostic { help: lacking::character(rest).map(str::to_owned), ..error });
            }
        },
    };
    Ok((token, start..start + length))
}
