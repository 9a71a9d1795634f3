//! The names of familiar algorithms. They only label what the search has already found.

use itertools::Itertools;

use crate::kernel::Theorem;

/// What people call the simplest sort that calls just these auxiliaries.
const FAMILIAR_SORTS: [(&[&str], &str); 6] = [
    (&["Insert"], "Insert"),
    (&["Conc", "SmEq"], "Quick"),
    (&["Conc", "Smaller"], "Quick"),
    (&["Merge", "Odds"], "Merge"),
    (&["min"], "Min"),
    (&["max"], "Max"),
];

/// The specs that its own rules call, other than itself.
pub fn auxiliaries(theorem: &Theorem) -> Vec<&'static str> {
    let callees = theorem.definition().callees().filter(|&name| name != theorem.spec().name);
    callees.map(|name| name.as_str()).sorted().dedup().collect()
}

/// As in `Quick-Sort`.
pub fn nickname(theorem: &Theorem) -> Option<String> {
    let name = theorem.spec().name;
    let stems = name.as_str().to_lowercase().contains("sort").then(|| auxiliaries(theorem))?;
    let stems = stems.iter().map(|stem| stem.trim_end_matches(char::is_numeric)).collect_vec();
    FAMILIAR_SORTS.iter().find(|(calls, _)| *calls == stems).map(|(_, prefix)| format!("{prefix}-{name}"))
}
