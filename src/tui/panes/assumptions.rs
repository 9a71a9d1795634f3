//! The assumptions at the selection, newest first, marked as added, changed or used by its step.

use super::content::Content;
use crate::tui::look::Ink;
use crate::tui::state::Navigator;

const MARKS: [(Ink, &str, &str, &str); 3] =
    [(Ink::Added, "+", "+", "added"), (Ink::Changed, "~", "~", "changed"), (Ink::Used, "*", "•", "used")];

pub fn content(navigator: &Navigator, width: usize) -> Option<Content> {
    let (reading, look) = (&navigator.reading, &navigator.look);
    let (before, after) = reading.outline().sequents(navigator.place_in_view());
    let old = before.unwrap_or(after).assumptions();
    let (mut content, mut seen) = (Content::new("Assumptions", Vec::new()), Vec::new());
    let digits = after.assumptions().len().to_string().len();
    for (number, &formula) in after.assumptions().iter().enumerate().rev() {
        let applies = [number >= old.len(), old.get(number) != Some(&formula), reading.used().contains(&number)];
        let mark = MARKS.into_iter().zip(applies).find_map(|(mark, applies)| applies.then_some(mark));
        let (ink, symbol) = mark.map_or((Ink::Text, " "), |(ink, ascii, unicode, _)| (ink, look.pick(ascii, unicode)));
        let margin = vec![look.span(ink, symbol), look.span(Ink::Faint, format!(" ({:digits$}) ", number + 1))];
        content.lines.extend(look.formula(margin, ink, &look.expr(reading.instance(formula)), width));
        seen.extend(mark);
    }
    for (ink, ascii, unicode, meaning) in MARKS.into_iter().filter(|mark| seen.contains(mark)) {
        let gap = if content.legend.spans.is_empty() { "" } else { "  " };
        let symbol = look.span(ink, format!("{gap}{}", look.pick(ascii, unicode)));
        content.legend.extend([symbol, look.span(Ink::Faint, format!(" {meaning}"))]);
    }
    if content.lines.is_empty() {
        content.lines.push(look.line(Ink::Faint, "  none"));
    }
    Some(content)
}
