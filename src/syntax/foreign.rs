//! The comments and symbols of other languages, and characters that belong to none.

use super::looks::{described, first_line, is_invisible, starts_line};
use super::{Diagnostic, lacking};

/// Text that is no token.
pub struct Misprint {
    pub error: Diagnostic,
    /// Where the text goes on.
    pub end: usize,
    pub meant: Meant,
}

/// What to read in its place, to find the mistakes after it.
#[derive(Clone, Copy)]
pub enum Meant {
    Space,
    Symbol(&'static str),
    Unclear,
}

/// Whether a text begins with symbols of this language that stand together only in others.
pub fn is_foreign(text: &str) -> bool {
    matches!(
        text.as_bytes(),
        [b'-', b'-', ..]
            | [b'(', b'*', ..]
            | [b'{', b'-', ..]
            | [b'<', b'-', b'>', ..]
            | [b'<', b'-', b'-', b'>', ..]
            | [b'<', b'=', b'=', b'>', ..]
            | [b'=', b'=', b'>' | b'=', ..]
            | [b'!', b'=', b'=', ..]
    )
}

/// Each spelling comes before those that it begins with.
#[rustfmt::skip]
const SYMBOLS: [(&str, &str); 21] = [
    ("<->", "iff"), ("<-->", "iff"), ("<==>", "iff"), ("↔", "iff"), ("⟷", "iff"), ("≡", "iff"),
    ("==>", "implies"), ("-->", "implies"), ("⟶", "implies"), ("/\\", "and"), ("&", "and"), ("\\/", "or"),
    ("===", "="), ("!==", "!="), ("/=", "!="), ("~=", "!="), ("!", "not"), ("~", "not"),
    ("⩽", "<="), ("⩾", ">="), ("≦", "<="),
];

const BLOCK_COMMENTS: [(&str, &str); 5] =
    [("/*", "*/"), ("(*", "*)"), ("{-", "-}"), ("/-", "-/"), ("\"\"\"", "\"\"\"")];

/// For a place at which no token begins.
pub fn misprint(text: &str, start: usize) -> Misprint {
    let rest = &text[start..];
    let at = |length: usize, message: String| Diagnostic::new(start..start + length, message);
    if let Some(&(spelling, symbol)) = SYMBOLS.iter().find(|(spelling, _)| rest.starts_with(spelling)) {
        let error = at(spelling.len(), format!("the language has no `{spelling}`"));
        let error = error.with_help(format!("write `{symbol}`"));
        return Misprint { error, end: start + spelling.len(), meant: Meant::Symbol(symbol) };
    }
    if let Some((opener, length)) = comment(text, start) {
        let error = at(opener.len(), format!("`{opener}` does not begin a comment here"));
        let error = error.with_help("a comment begins with `#`, on each of its lines, and runs to the end of the line");
        return Misprint { error, end: start + length, meant: Meant::Space };
    }
    let first = rest.chars().next().unwrap_or_default();
    if is_invisible(first) {
        let end = text.len() - rest.trim_start_matches(is_invisible).len();
        let error = at(first.len_utf8(), format!("unexpected invisible character {}", described(first)));
        let splits_word =
            text[..start].ends_with(char::is_alphanumeric) && text[end..].starts_with(char::is_alphabetic);
        let meant = if splits_word { Meant::Unclear } else { Meant::Space };
        return Misprint { error: error.with_help("delete it"), end, meant };
    }
    let end = start + first.len_utf8();
    let shown = if first.is_ascii() { format!("`{first}`") } else { described(first) };
    let error = at(first.len_utf8(), format!("unexpected character {shown}"));
    Misprint {
        error: Diagnostic { help: lacking::character(rest).map(str::to_owned), ..error },
        end,
        meant: Meant::Unclear,
    }
}

/// How a comment opens, and its length. Comments on successive lines are one.
fn comment(text: &str, start: usize) -> Option<(&'static str, usize)> {
    let rest = &text[start..];
    if let Some(&(opener, closer)) = BLOCK_COMMENTS.iter().find(|(opener, _)| rest.starts_with(opener)) {
        let inside = rest[opener.len()..].find(closer);
        return Some((opener, inside.map_or(rest.len(), |inside| opener.len() + inside + closer.len())));
    }
    let opener = ["--", "//", "%", ";"].into_iter().find(|opener| rest.starts_with(opener))?;
    // After a term, all but the first may be an operator.
    let divides = rest[opener.len()..].trim_start_matches(' ').starts_with(|c: char| c.is_ascii_digit());
    if !starts_line(text, start) && (opener.len() == 1 || (opener == "//" && divides)) {
        return None;
    }
    let mut after = rest;
    while after.trim_start().starts_with(opener) {
        after = &after.trim_start()[first_line(after.trim_start()).len()..];
    }
    Some((opener, rest.len() - after.len()))
}
