//! Draws a value of a sort that branches as a tree: each label in columns of its own, joined to its children.

use itertools::Itertools;
use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use crate::logic::{Constructor, Value};
use crate::syntax::Words;
use crate::tui::look::{Ink, Look};

/// In constructors, elements and numbers.
const MAX_DRAWN: usize = 1000;
const MARGIN: usize = 2;

/// Nothing for other values, and for a tree that is too wide.
pub fn tree_lines(look: &Look, tree: &Value, words: &Words, width: usize) -> Option<Vec<Line<'static>>> {
    if !tree.sort().is_branching() || tree.fields().is_empty() || tree.parts().nth(MAX_DRAWN).is_some() {
        return None;
    }
    [false, true].into_iter().find_map(|is_brief| {
        let mut canvas = Canvas { look, words, is_brief, lines: Vec::new(), free: MARGIN };
        canvas.place(tree, 0);
        (canvas.free - 1 <= width).then_some(canvas.lines)
    })
}

struct Canvas<'a> {
    look: &'a Look,
    words: &'a Words,
    /// Whether a field such as a colour goes by its initial, where that tells it apart.
    is_brief: bool,
    lines: Vec<Line<'static>>,
    /// The first column that no label has taken.
    free: usize,
}

/// The fields that stand between two children, and those that are stored beside them.
struct Label {
    key: String,
    stored: String,
}

impl Canvas<'_> {
    /// Gives the column that its parent's line comes down to; nothing if it is not drawn.
    fn place(&mut self, value: &Value, depth: usize) -> Option<usize> {
        let constructor = value.constructor()?;
        let mut ends = value.sort().constructors().iter().filter(|each| each.recursive_fields().next().is_none());
        if value.fields().is_empty() && ends.nth(1).is_none() {
            return None;
        }
        let places = constructor.recursive_fields().collect_vec();
        let labels = self.labels(value, constructor, &places);
        // An only child hangs on the right.
        let mut children = places.iter().map(|&place| &value.fields()[place]);
        let first = if places.len() > 1 { children.next() } else { None };
        let before = first.and_then(|child| self.place(child, depth + 1));
        let mut marks =
            before.map(|column| (column, Ink::Faint, self.look.pick(".", "┌").to_owned())).into_iter().collect_vec();
        let (start, mut end, count) = (self.free, self.free, labels.len());
        for (index, Label { key, stored }) in labels.into_iter().enumerate() {
            let stored_at = self.free + key.width();
            end = stored_at + stored.width();
            marks.extend([(self.free, Ink::Title, key), (stored_at, Ink::Faint, stored)]);
            self.free = end + 1;
            let joint = self.look.pick(".", if index + 1 == count { "┐" } else { "┬" });
            let after = children.next().and_then(|child| self.place(child, depth + 1));
            marks.extend(after.map(|column| (column, Ink::Faint, joint.to_owned())));
        }
        self.lines.resize(self.lines.len().max(depth + 1), Line::default());
        let (line, mut filler) = (&mut self.lines[depth], " ");
        for (column, ink, text) in marks {
            line.push_span(self.look.span(Ink::Faint, filler.repeat(column.saturating_sub(line.width()))));
            line.push_span(self.look.span(ink, text));
            filler = self.look.pick("-", "─");
        }
        Some((start + end - 1) / 2)
    }

    fn text(&self, field: &Value) -> String {
        let (text, sort) = (self.look.notation.value(field, self.words), field.sort());
        let mut initials = sort.constructors().iter().map(|each| each.name().chars().next());
        if self.is_brief && sort.is_enumeration() && initials.all_unique() {
            text.chars().take(1).collect()
        } else {
            text
        }
    }

    /// One for each gap between two children, and at least one.
    fn labels(&self, value: &Value, constructor: Constructor, places: &[usize]) -> Vec<Label> {
        let text = |fields: &[Value]| fields.iter().map(|field| self.text(field)).join(",");
        let fields = value.fields();
        let (Some(&first), Some(&last)) = (places.first(), places.last()) else {
            return vec![Label { key: text(std::slice::from_ref(value)), stored: String::new() }];
        };
        let mut keys = places.iter().tuple_windows().map(|(&left, &right)| text(&fields[left + 1..right]));
        let outside = text(&[&fields[..first], &fields[last + 1..]].concat());
        let is_only_kind = value.sort().constructors().iter().filter(|each| !each.fields().is_empty()).count() == 1;
        let (key, stored) = match keys.next().filter(|key| !key.is_empty()) {
            Some(key) => (key, outside),
            None if is_only_kind && !outside.is_empty() => (outside, String::new()),
            None => (constructor.name().to_owned(), outside),
        };
        let stored = if stored.is_empty() { stored } else { format!("({stored})") };
        [Label { key, stored }].into_iter().chain(keys.map(|key| Label { key, stored: String::new() })).collect()
    }
}
