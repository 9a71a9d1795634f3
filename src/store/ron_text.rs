//! The outline of a RON text, without its meaning: enough to pass over comments and strings, and to
//! take the entries of a struct or map one at a time, whatever is wrong with the others.

use std::borrow::Cow;
use std::ops::Range;

use ron::extensions::Extensions;
use serde::de::DeserializeOwned;

use super::text::unify_line_breaks;
use crate::syntax::first_line;

/// A stretch of a RON text.
#[derive(Clone, Debug)]
pub struct Ron<'a> {
    whole: &'a str,
    range: Range<usize>,
}

/// What stands on either side of a colon. Without a colon, all of it is the key.
pub struct Entry<'a> {
    pub key: Ron<'a>,
    pub value: Ron<'a>,
}

/// The entries between a pair of brackets.
pub struct Entries<'a> {
    /// The name before the brackets.
    pub name: Option<&'a str>,
    pub bracket: &'a str,
    rest: Ron<'a>,
    is_closed: bool,
}

/// RON counts the marks of writing direction as spaces.
fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200e}' | '\u{200f}')
}

/// The length of the comment that a text begins with. Block comments nest.
fn comment_length(text: &str) -> Option<usize> {
    if text.starts_with("//") {
        return Some(first_line(text).len());
    }
    let (bytes, mut at, mut depth) = (text.starts_with("/*").then_some(text.as_bytes())?, 2, 1_usize);
    while depth > 0 && at < bytes.len() {
        match bytes[at..] {
            [b'/', b'*', ..] => (at, depth) = (at + 2, depth + 1),
            [b'*', b'/', ..] => (at, depth) = (at + 2, depth - 1),
            _ => at += 1,
        }
    }
    Some(at)
}

/// The length of the string, raw or not, that a text begins with.
fn string_length(text: &str) -> Option<usize> {
    if let Some(inside) = text.strip_prefix('"') {
        let mut is_escaped = false;
        let end = inside.bytes().position(|byte| {
            let ends = byte == b'"' && !is_escaped;
            is_escaped = byte == b'\\' && !is_escaped;
            ends
        });
        return Some(end.map_or(text.len(), |end| end + 2));
    }
    let inside = text.strip_prefix('r')?.trim_start_matches('#').strip_prefix('"')?;
    let start = text.len() - inside.len();
    let closer = format!("\"{}", &text[1..start - 1]);
    Some(inside.find(&closer).map_or(text.len(), |end| start + end + closer.len()))
}

fn word_length(text: &str) -> Option<usize> {
    let rest = text.strip_prefix("r#").unwrap_or(text).trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
    Some(text.len() - rest.len()).filter(|&length| length > 0)
}

impl<'a> Ron<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { whole: text, range: 0..text.len() }
    }

    pub fn text(&self) -> &'a str {
        &self.whole[self.range.clone()]
    }

    /// The text as an identifier, raw or not.
    pub fn name(&self) -> &'a str {
        self.text().trim_start_matches("r#")
    }

    pub fn offset(&self) -> usize {
        self.range.start
    }

    pub fn line(&self) -> usize {
        self.whole[..self.range.start].matches('\n').count() + 1
    }

    /// Takes a string, a word or a sign from the front, past any spaces and comments.
    fn take_token(&mut self) -> Option<Self> {
        loop {
            let rest = self.text().trim_start_matches(is_space);
            let (start, first) = (self.range.end - rest.len(), rest.chars().next()?);
            let comment = comment_length(rest);
            let length = comment.or_else(|| string_length(rest)).or_else(|| word_length(rest));
            self.range.start = start + length.unwrap_or(first.len_utf8());
            if comment.is_none() {
                return Some(Self { whole: self.whole, range: start..self.range.start });
            }
        }
    }

    pub fn tokens(&self) -> impl Iterator<Item = Self> + use<'a> {
        let mut rest = self.clone();
        std::iter::from_fn(move || rest.take_token())
    }

    /// What follows attributes such as `#![enable(implicit_some)]`.
    fn body(&self) -> Self {
        let mut body = self.clone();
        while body.tokens().take(3).map(|token| token.text()).eq(["#", "!", "["]) {
            while body.take_token().is_some_and(|token| token.text() != "]") {}
        }
        body
    }

    /// Nothing unless it begins as a struct or a map does.
    pub fn entries(&self) -> Option<Entries<'a>> {
        let mut rest = self.body();
        let first = rest.take_token()?;
        let name = word_length(first.text()).map(|_| first.name());
        let bracket = if name.is_some() { rest.take_token()? } else { first }.text();
        matches!(bracket, "(" | "{").then_some(Entries { name, bracket, rest, is_closed: false })
    }

    /// Its value, where an optional one needs no `Some`.
    pub fn read<T: DeserializeOwned>(&self) -> Result<T, String> {
        let options = ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME);
        options.from_str(&with_plain_spaces(self.text())).map_err(|error| error.code.to_string())
    }

    /// Hands over each entry, and returns what was wrong, each after its line number. A blank text has no entries.
    pub fn read_entries(
        &self,
        mut take: impl FnMut(&Entry<'a>, &mut Vec<String>) -> Result<(), String>,
    ) -> Vec<String> {
        let (mut problems, Some(first)) = (Vec::new(), self.body().take_token()) else { return Vec::new() };
        let Some(mut entries) = self.entries() else {
            return vec![format!("{}: expected entries in brackets, as in `(name: value)`", first.line())];
        };
        for entry in &mut entries {
            let taken = match entry.value.text() {
                "" => Err(format!("expected a colon and a value after `{}`", entry.key.text())),
                _ => take(&entry, &mut problems),
            };
            problems.extend(taken.err().map(|problem| format!("{}: {problem}", entry.key.line())));
        }
        if !entries.is_closed {
            problems.push(format!("{}: this `{}` is never closed", first.line(), entries.bracket));
        }
        problems
            .extend(entries.rest.take_token().map(|extra| format!("{}: text after the last bracket", extra.line())));
        problems
    }
}

impl<'a> Iterator for Entries<'a> {
    type Item = Entry<'a>;

    fn next(&mut self) -> Option<Entry<'a>> {
        let (mut sides, mut side, mut depth): ([Option<Range<usize>>; 2], _, _) = ([None, None], 0, 0_usize);
        while !self.is_closed
            && let Some(token) = self.rest.take_token()
        {
            match (token.text(), depth) {
                (")" | "}", 0) => self.is_closed = true,
                (",", 0) if sides == [None, None] => side = 0,
                (",", 0) => break,
                (":", 0) if side == 0 => side = 1,
                (text, _) => {
                    depth += usize::from(matches!(text, "(" | "[" | "{"));
                    depth = depth.saturating_sub(usize::from(matches!(text, ")" | "]" | "}")));
                    sides[side].get_or_insert(token.range.clone()).end = token.range.end;
                }
            }
        }
        let start = sides.iter().flatten().next()?.start;
        let [key, value] = sides.map(|range| Ron { whole: self.rest.whole, range: range.unwrap_or(start..start) });
        Some(Entry { key, value })
    }
}

/// Outside strings, replaces the spaces that RON does not know, such as non-breaking ones, and the line breaks at which
/// it would not end a comment.
pub fn with_plain_spaces(text: &str) -> Cow<'_, str> {
    let is_exotic = |c: char| c.is_whitespace() && !matches!(c, ' ' | '\t' | '\n');
    // Bytes are tested many at a time, if a test does not stop at the first.
    let is_plain = |chunk: &[u8]| !chunk.iter().fold(false, |found, byte| found | matches!(byte, 0xb..=0xd | 0x80..));
    if text.as_bytes().chunks(128).all(is_plain) || !text.contains(is_exotic) {
        return text.into();
    }
    let respaced = |gap: &str| unify_line_breaks(gap).replace(is_exotic, " ");
    let (mut plain, mut done) = (String::with_capacity(text.len()), 0);
    for string in Ron::new(text).tokens().filter(|token| token.text().contains(is_exotic)) {
        plain.extend([&respaced(&text[done..string.range.start]), string.text()]);
        done = string.range.end;
    }
    (plain + &respaced(&text[done..])).into()
}
