//! What the targets for programming languages share.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::spelling::Spelling;
use crate::logic::{Expr, Sort};

/// What exported code says when a sum does not fit a machine word.
pub const OVERFLOW: &str = "overflow: a number exceeds 64 bits";

pub fn holds_elements(terms: &[Expr]) -> bool {
    terms.iter().any(|term| term.sort().has_elements())
}

/// Some sorts and all that their values hold, each once.
pub fn with_field_sorts(sorts: impl IntoIterator<Item = Sort>) -> Vec<Sort> {
    let (mut found, mut waiting) = (Vec::new(), sorts.into_iter().collect_vec());
    while let Some(sort) = waiting.pop() {
        if !found.contains(&sort) {
            found.push(sort);
            waiting.extend(sort.constructors().iter().flat_map(|constructor| constructor.fields()));
        }
    }
    found.sort_unstable();
    found
}

/// Some terms and their parts, each once and after its own parts. It looks only into those that `is_open`.
pub fn distinct_parts(terms: &[Expr], is_open: impl Fn(Expr) -> bool) -> Vec<Expr> {
    let (mut seen, mut found) = (FxHashSet::default(), Vec::new());
    let mut work = terms.iter().rev().map(|&term| (term, false)).collect_vec();
    while let Some((term, is_done)) = work.pop() {
        if is_done {
            found.push(term);
        } else if seen.insert(term) {
            work.push((term, true));
            work.extend(term.args().iter().rev().filter(|_| is_open(term)).map(|&arg| (arg, false)));
        }
    }
    found
}

pub fn tuple(parts: impl IntoIterator<Item = String>) -> String {
    match &parts.into_iter().collect_vec()[..] {
        [only] => only.clone(),
        parts => format!("({})", parts.join(", ")),
    }
}

/// Text in ASCII notation as lines of a comment, with its names in ASCII too.
pub fn commented(text: &str, prefix: &str) -> String {
    Spelling::new([text], |c| c.is_ascii())
        .text(text)
        .lines()
        .map(|line| format!("{}\n", format!("{prefix} {line}").trim_end()))
        .collect()
}

/// Indents lines by their braces, from `depth` on.
pub fn indented(text: &str, mut depth: usize, unit: &str) -> String {
    let line = |line: &str| {
        let code = if line.starts_with("//") { "" } else { line };
        let own = if line.is_empty() { 0 } else { depth.saturating_sub(code.starts_with('}').into()) };
        depth = (depth + code.matches('{').count()).saturating_sub(code.matches('}').count());
        format!("{}{line}\n", unit.repeat(own))
    };
    text.lines().map(str::trim).map(line).collect()
}
