//! Splits text into tokens, reading every spelling of a symbol as its ASCII form.

use std::ops::Range;

use super::Diagnostic;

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
const SYMBOLS: [(&str, &str); 50] = [
    ("<=>", "iff"), ("<>", "<>"), ("<=", "<="), (">=", ">="), ("!=", "!="), ("==", "="), ("=>", "implies"),
    ("::", "::"), (":=", ":="), ("->", "->"), ("&&", "and"), ("||", "or"),
    ("<", "<"), (">", ">"), ("=", "="), (":", ":"), (",", ","), ("+", "+"), ("-", "-"), ("*", "*"),
    ("[", "["), ("]", "]"), ("(", "("), (")", ")"), ("{", "{"), ("}", "}"),
    ("→", "->"), ("⟨", "<"), ("⟩", ">"), ("⌣", "::"), ("∷", "::"), ("∅", "{}"), ("⦃", "{"), ("⦄", "}"),
    ("⊎", "+"), ("≠", "!="), ("≤", "<="), ("≥", ">="), ("∈", "in"), ("∉", "not in"),
    ("¬", "not"), ("∧", "and"), ("∨", "or"), ("⇒", "implies"), ("⟹", "implies"), ("⇔", "iff"), ("⟺", "iff"),
    ("∀", "forall"), ("−", "-"), ("≔", ":="),
];

/// Reads the token at or after byte `from`.
pub fn next_token(text: &str, from: usize) -> Result<(Token<'_>, Range<usize>), Diagnostic> {
    let mut rest = text[from..].trim_start();
    while rest.starts_with('#') {
        rest = rest[rest.find(['\n', '\r']).unwrap_or(rest.len())..].trim_start();
    }
    let start = text.len() - rest.len();
    let prefix = |keep: fn(char) -> bool| &rest[..rest.find(|c| !keep(c)).unwrap_or(rest.len())];
    let (token, length) = match rest.chars().next() {
        // The end is reported just after the last token, where the missing one belongs.
        None => return Ok((Token::End, from..from)),
        Some('ℳ') => (Token::Word("M"), 'ℳ'.len_utf8()),
        Some(first) if first.is_ascii_digit() => {
            let digits = prefix(|c| c.is_ascii_digit());
            (Token::Number(digits), digits.len())
        }
        Some(first) if first.is_alphabetic() || first == '_' => {
            let stem = prefix(|c| c.is_alphanumeric() || c == '_').len();
            let word = &rest[..rest.len() - rest[stem..].trim_start_matches('\'').len()];
            if word.len() > MAX_NAME {
                let message = format!("this name is longer than the limit of {MAX_NAME} bytes");
                return Err(Diagnostic::new(start..start + word.len(), message));
            }
            (
                KEYWORDS.iter().find(|&&keyword| keyword == word).map_or(Token::Word(word), |k| Token::Symbol(k)),
                word.len(),
            )
        }
        Some(first) => match SYMBOLS.iter().find(|(spelling, _)| rest.starts_with(spelling)) {
            Some((spelling, symbol)) => (Token::Symbol(symbol), spelling.len()),
            None => {
                let message = format!("unexpected character `{}`", first.escape_debug());
                let error = Diagnostic::new(start..start + first.len_utf8(), message);
                return Err(match first {
                    '/' | '%' => error.with_help("a comment begins with `#`"),
                    '&' | '|' | '!' | '~' => error.with_help("the connectives are `and`, `or` and `not`"),
                    '∃' => error.with_help("what must exist is an output: declare it after `->`"),
                    _ => error,
                });
            }
        },
    };
    Ok((token, start..start + length))
}
