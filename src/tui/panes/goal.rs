//! The goal at the selection, a conjunct on each line, with those that its step changed marked.

use itertools::Itertools;

use super::content::Content;
use crate::tui::look::Ink;
use crate::tui::state::Navigator;

pub fn content(navigator: &Navigator, width: usize) -> Option<Content> {
    let (reading, look) = (&navigator.reading, &navigator.look);
    let (before, after) = reading.outline().sequents(navigator.place_in_view());
    let old = before.unwrap_or(after).goal().conjuncts();
    let parts = Some(after.goal().conjuncts()).filter(|parts| !parts.is_empty()).unwrap_or_else(|| vec![after.goal()]);
    let is_changed = |part| before.is_some_and(|before| before.goal() != after.goal()) && !old.contains(&part);
    let lines = parts.iter().flat_map(|&part| {
        let mark = look.span(Ink::Changed, if is_changed(part) { "~ " } else { "  " });
        look.formula(vec![mark], Ink::Text, &look.expr(reading.instance(part)), width)
    });
    let mut content = Content { is_urgent: true, ..Content::new("Goal", lines.collect_vec()) };
    if reading.is_instantiated() {
        content.title = format!("Goal{}instantiated", look.dot());
        for meta in after.metavariables().into_iter().filter(|&meta| reading.instance(meta) != meta) {
            let binding = format!("with {} := {}", look.expr(meta), look.expr(reading.instance(meta)));
            content.lines.extend(look.formula(vec!["  ".into()], Ink::Faint, &binding, width));
        }
    }
    if parts.iter().any(|&part| is_changed(part)) {
        content.legend = vec![look.span(Ink::Changed, "~"), look.span(Ink::Faint, " changed")].into();
    }
    Some(content)
}
