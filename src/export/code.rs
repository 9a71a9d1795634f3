//! Layout that the targets for programming languages share.

use itertools::Itertools;

pub fn tuple(parts: impl IntoIterator<Item = String>) -> String {
    match &parts.into_iter().collect_vec()[..] {
        [only] => only.clone(),
        parts => format!("({})", parts.join(", ")),
    }
}

/// Text that can stand in a comment of any target: ASCII, with no sequence that would close one.
pub fn commented(text: &str, prefix: &str) -> String {
    deunicode::deunicode_with_tofu(text, "?")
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
