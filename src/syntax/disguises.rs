//! Warns of a file that is well-formed, but may look other than it reads.

use std::collections::hash_map::Entry;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::lexer::{KEYWORDS, Token, next_token};
use super::looks::{appearance, described, is_line_break, oddity, rearranges};
use super::scope::BUILT_IN;
use crate::logic::Theory;

/// Of each kind.
const MAX_WARNINGS: usize = 5;

pub fn warnings(text: &str, theory: &Theory) -> Vec<String> {
    rearranged_comments(text).take(MAX_WARNINGS).chain(look_alikes(text, theory)).collect()
}

fn look_alikes(text: &str, theory: &Theory) -> Vec<String> {
    if text.is_ascii() {
        return Vec::new();
    }
    let next = |from: usize| next_token(text, from).ok().filter(|(token, _)| *token != Token::End);
    let words = std::iter::successors(next(0), |(_, span)| next(span.end)).filter_map(|(token, span)| match token {
        Token::Word(word) => Some((word, span.start)),
        _ => None,
    });
    let defined = theory.symbols().iter().map(|symbol| symbol.name.as_str());
    let given = KEYWORDS.into_iter().chain(BUILT_IN).chain(defined).filter(|name| name.is_ascii());
    let mut seen: FxHashMap<String, &str> = given.map(|name| (appearance(name), name)).collect();
    let warning = |(word, place): (&'_ str, usize), other: &str| {
        let difference = match oddity(word, other) {
            Some(oddity) => format!("it has {oddity}"),
            None => format!("the other has {}", oddity(other, word)?),
        };
        let line = 1 + text[..place].matches(is_line_break).count();
        Some(format!("`{word}` on line {line} looks like `{other}`, but is another name: {difference}"))
    };
    let warnings = words.unique_by(|&(word, _)| word).filter_map(|(word, place)| match seen.entry(appearance(word)) {
        Entry::Occupied(other) => warning((word, place), other.get()),
        Entry::Vacant(free) => {
            free.insert(word);
            None
        }
    });
    warnings.take(MAX_WARNINGS).collect()
}

/// Outside a comment, such a character is an error.
fn rearranged_comments(text: &str) -> impl Iterator<Item = String> {
    text.split(is_line_break).zip(1..).filter_map(|(line, number): (&str, usize)| {
        let control = described(line.chars().find(|&c| rearranges(c))?);
        Some(format!(
            "the comment on line {number} holds {control}, which can make the line look other than it reads; \
             all after its `#` is ignored"
        ))
    })
}
