//! Breaks text into lines where a reader of formulas would.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    /// Fills its lines, and keeps short formulas whole.
    Prose,
    /// Breaks at the loosest operator, and indents what follows.
    Formula,
}

/// Words before which a formula may break, loosest first.
const OPERATORS: [&[&str]; 7] = [
    &["if", "iff", "⇔", "implies", "⇒", "->", "→"],
    &["or", "∨"],
    &["and", "∧"],
    &["=", ":="],
    &["!=", "≠", "<=", "≤", "<", "in", "∈", "∉"],
    &["+", "⊎"],
    &["::"],
];

pub fn wrap(text: &str, width: usize, flow: Flow) -> Vec<String> {
    let mut lines = Vec::new();
    for paragraph in text.split('\n') {
        let (mut rest, mut indent, mut depth) = (paragraph, "", 0);
        loop {
            let end = line_end(rest, width.saturating_sub(indent.len()).max(1), depth, flow);
            let (line, later) = rest.split_at(end);
            depth = line.chars().fold(depth, nesting);
            lines.push(format!("{indent}{line}"));
            rest = later.trim_start_matches(' ');
            if rest.is_empty() {
                break;
            }
            indent = if flow == Flow::Formula && width > 8 { "  " } else { "" };
        }
    }
    lines
}

fn nesting(depth: usize, character: char) -> usize {
    match character {
        '(' | '[' | '{' | '⟨' => depth + 1,
        ')' | ']' | '}' | '⟩' => depth.saturating_sub(1),
        _ => depth,
    }
}

/// Where the first line ends: at the space that costs least, or in mid-word if there is none.
fn line_end(text: &str, width: usize, mut depth: usize, flow: Flow) -> usize {
    let (mut column, mut best) = (0, None);
    for (offset, character) in text.char_indices() {
        if character == ' ' && offset > 0 {
            let cost = penalty(&text[..offset], &text[offset + 1..], depth, flow) + width.saturating_sub(column);
            best = best.filter(|&(least, _)| least < cost).or(Some((cost, offset)));
        }
        depth = nesting(depth, character);
        column += character.width().unwrap_or(0);
        if column > width && offset > 0 {
            return best.map_or(offset, |(_, offset)| offset);
        }
    }
    text.len()
}

/// How many blank columns it is worth to avoid a break between two pieces.
fn penalty(before: &str, after: &str, depth: usize, flow: Flow) -> usize {
    let level = |word: Option<&str>| OPERATORS.iter().position(|words| word.is_some_and(|word| words.contains(&word)));
    let (last, next) = (level(before.rsplit(' ').next()), level(after.split(' ').next()));
    match flow {
        Flow::Prose => depth.min(2) * 12 + if last.max(next) > Some(2) { 16 } else { 0 },
        Flow::Formula => depth * 20 + next.map_or(if before.ends_with(',') { 16 } else { 60 }, |level| level * 4),
    }
}

/// Cuts text to a width, and shows that it did.
pub fn clip(text: &str, width: usize, ellipsis: &str) -> String {
    if text.width() <= width {
        return text.to_owned();
    }
    let mut room = width.checked_sub(ellipsis.width());
    let fits = |character: &char| {
        room = room.and_then(|room| room.checked_sub(character.width().unwrap_or(0)));
        room.is_some()
    };
    text.chars().take_while(fits).chain(ellipsis.chars().take(width)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formulas_break_at_their_loosest_operator() {
        let formula = "M[V*] = {a0} + M[Sort[U0]] and IsSorted[V*]";
        assert_eq!(wrap(formula, 36, Flow::Formula), ["M[V*] = {a0} + M[Sort[U0]]", "  and IsSorted[V*]"]);
        let rule = "Insert[a, b :: U] = b :: Insert[a, U] if b < a";
        assert_eq!(wrap(rule, 44, Flow::Formula), ["Insert[a, b :: U] = b :: Insert[a, U]", "  if b < a"]);
        assert_eq!(wrap(rule, 32, Flow::Formula), ["Insert[a, b :: U]", "  = b :: Insert[a, U] if b < a"]);
    }

    #[test]
    fn wrapping_loses_nothing_at_any_width() {
        let text = "We take V* := Conc[Sort[SmEq[a₀, U₀]], a₀ :: Sort[Bigger[a₀, U₀]]] 名前.";
        for (width, flow) in itertools::iproduct!(0..80, [Flow::Prose, Flow::Formula]) {
            let lines = wrap(text, width, flow);
            assert_eq!(lines.concat().replace(' ', ""), text.replace(' ', ""));
            assert!(lines.iter().all(|line| line.width() <= width.max(2)), "{width}: {lines:?}");
        }
    }

    #[test]
    fn clipping_counts_columns() {
        assert_eq!(clip("名前名前", 6, "…"), "名前…");
        assert_eq!(clip("short", 5, "..."), "short");
        assert_eq!(clip("longer", 2, "..."), "..");
    }
}
