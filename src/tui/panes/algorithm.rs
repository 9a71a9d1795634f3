//! The rewrite rules of the selected alternative, with those of the selected branch marked.

use std::sync::Arc;

use itertools::Itertools;
use ratatui::text::Line;

use super::content::Content;
use crate::algorithm::RewriteRule;
use crate::search::Status;
use crate::store::Place;
use crate::tui::look::{Ink, Look};
use crate::tui::state::{Navigator, status_of};

pub fn content(navigator: &Navigator, width: usize) -> Option<Content> {
    let (reading, look, workspace) = (&navigator.reading, &navigator.look, navigator.workspace());
    let row = reading.selection();
    let Some(shown) = reading.shown().filter(|shown| !shown.rules.is_empty()) else {
        let reason = match status_of(workspace, row) {
            _ if workspace[reading.lemma()].spec.is_fact() => "This lemma has no outputs, and so no algorithm.",
            Status::Failed => "None: this branch failed.",
            _ => "None yet: it comes from a whole proof that the kernel has checked.",
        };
        return Some(Content::new("Algorithm", look.prose(Ink::Faint, reason, width)));
    };
    let end = match row {
        Place::Step(id, _) => workspace[id].steps.last(),
        Place::Goal(_) => None,
    };
    let mut content = Content::new(format!("Algorithm{}{}", look.dot(), shown.found.name()), Vec::new());
    if let Some(bound) = shown.found.solution.theorem.bound() {
        content.legend = look.line(Ink::Faint, format!("cost {bound}"));
    }
    for (rule, ends) in &shown.rules {
        let (start, is_marked) =
            (content.lines.len(), end.is_some_and(|end| ends.iter().any(|own| Arc::ptr_eq(own, end))));
        content.lines.extend(rule_lines(look, rule, is_marked, width));
        content.items.push(start..content.lines.len());
        content.notable = content.notable.or(is_marked.then_some(start..content.lines.len()));
    }
    content.clipboard = Some(shown.rules.iter().map(|(rule, _)| rule.text(look.notation)).join("\n").into());
    Some(content)
}

pub fn rule_lines(look: &Look, rule: &RewriteRule, is_marked: bool, width: usize) -> Vec<Line<'static>> {
    let (ink, mark) = if is_marked { (Ink::Algorithm, look.pick("> ", "▸ ")) } else { (Ink::Text, "  ") };
    look.formula(vec![look.span(ink, mark)], ink, &rule.text(look.notation), width)
}
