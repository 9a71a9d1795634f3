//! What the targets for programming languages share.

use itertools::Itertools;

use super::Unsupported;
use super::spelling::Spelling;
use crate::algorithm::Algorithm;
use crate::logic::{Constructor, Expr, Sort};
use crate::syntax::Notation;

pub fn require_functions(algorithm: &Algorithm) -> Result<(), Unsupported> {
    match algorithm.spec() {
        fact if fact.is_fact() => {
            Err(Unsupported(format!("`{}` has no outputs, so there is no code for it", fact.name)))
        }
        _ => Ok(()),
    }
}

/// ASCII for every name in an algorithm's statements and rules.
pub fn spelling(algorithm: &Algorithm) -> Spelling {
    let rules = algorithm.rules().into_iter().map(|rule| rule.text(Notation::Ascii));
    let texts = algorithm.specs().map(|spec| Notation::Ascii.spec(spec)).chain(rules).collect_vec();
    Spelling::new(texts.iter().map(String::as_str), |c| c.is_ascii())
}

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

/// What a declared type calls a constructor.
pub fn constructor_name(constructor: Constructor) -> String {
    format!("{constructor:?}")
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
