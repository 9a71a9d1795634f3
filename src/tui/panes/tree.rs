//! The proof tree. Only the rows on screen are worked out, formatted and handed to the widget.

use itertools::Itertools;
use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::style::Modifier;
use ratatui::text::{Line, Span};
use ratatui::widgets::StatefulWidget;
use tui_tree_widget::{Tree, TreeItem, TreeState};
use unicode_width::UnicodeWidthStr;

use super::frame::Frame;
use crate::search::Tactic;
use crate::search::{Presence, Status};
use crate::store::Place;
use crate::telling::{is_routine, title};
use crate::tui::look::Ink;
use crate::tui::state::{Navigator, Outline, TreeLayout, View, status_of};

/// Rows kept in sight beyond the selection.
const CONTEXT: usize = 2;
/// Columns that indentation always leaves to the label.
const LEAST_LABEL: usize = 24;
/// A narrower pane indents by one column only.
const ROOMY: usize = 48;
/// Rows out of sight are counted up to this many.
const MOST_COUNTED: usize = 99;

pub fn draw(navigator: &Navigator, is_focused: bool, area: Rect, buffer: &mut Buffer) -> TreeLayout {
    let inside = area.inner(Margin::new(1, 1));
    let (rows, line, hidden) = rows_on_screen(navigator, inside.height.into());
    let (outline, look, width) = (navigator.reading.outline(), &navigator.look, usize::from(inside.width));
    let depths = rows.iter().map(|&row| outline.ancestors(row).count()).collect_vec();
    // When the tree is too deep for the pane, it slides left so that the selection stays readable.
    let step = if width < ROOMY { 1 } else { 2 };
    let levels = width.saturating_sub(LEAST_LABEL) / step;
    let shift = depths.get(line).map_or(0, |depth| depth.saturating_sub(levels));
    let tags = tags(navigator, outline, &rows);

    let (mut items, mut placed) = (Vec::new(), Vec::new());
    for ((&row, depth), tag) in rows.iter().zip(depths).zip(tags) {
        let indent = step * depth.saturating_sub(shift).min(levels + 2);
        let is_parent = !outline.children(row).is_empty();
        let fold = match (is_parent, is_parent && outline.is_open(row)) {
            (false, _) => "  ",
            (_, true) => look.pick("v ", "▾ "),
            (_, false) => look.pick("> ", "▸ "),
        };
        let mut text = Line::from(format!("{:indent$}{fold}", ""));
        text.extend(label(navigator, row, tag, width.saturating_sub(indent + 3)));
        items.push(TreeItem::new_leaf(row, text));
        placed.push((row, is_parent.then_some(inside.x + indent as u16)));
    }
    let unfocused = look.style(Ink::Title).add_modifier(Modifier::UNDERLINED);
    let mut state = TreeState::default();
    state.select(vec![navigator.reading.selection()]);
    if let Ok(tree) = Tree::new(&items) {
        let selection = if is_focused { look.style(Ink::Selection) } else { unfocused };
        tree.node_no_children_symbol("").highlight_style(selection).render(inside, buffer, &mut state);
    }
    let view = match (outline.view, navigator.reading.shown()) {
        (View::Whole, _) => "whole search".to_owned(),
        (View::Single, Some(shown)) => format!("{} alone", shown.found.name()),
        _ => match outline.tree.status(navigator.reading.lemma()) {
            Status::Proved => "successful branches".to_owned(),
            Status::Open => "open branches".to_owned(),
            Status::Failed => "failed branches".to_owned(),
        },
    };
    let legend = look.line(Ink::Faint, format!("{view}{}", if outline.routine { ", in detail" } else { "" }));
    Frame { title: "Proof", legend, is_focused, is_joined: false, hidden }.draw(look, area, buffer);
    TreeLayout { area: inside, rows: placed, line }
}

/// The rows, the line of the selection among them, and how many rows are out of sight.
fn rows_on_screen(navigator: &Navigator, height: usize) -> (Vec<Place>, usize, (usize, usize)) {
    let (outline, reading) = (navigator.reading.outline(), &navigator.reading);
    let above = outline.above(reading.selection()).take(height + MOST_COUNTED).collect_vec();
    let below = outline.below(reading.selection()).take(height + MOST_COUNTED).collect_vec();
    let last = height.saturating_sub(1);
    let context = CONTEXT.min(last / 2);
    let wanted = match reading.line() {
        _ if above.len() + below.len() < height => above.len(),
        None => last.saturating_sub(below.len()).max(height / 2),
        Some(line) => line,
    };
    let line = wanted.max(context).min(last - context.min(below.len())).min(above.len());
    let rows =
        above[..line].iter().rev().copied().chain([reading.selection()]).chain(below.iter().copied()).take(height);
    let hidden = (above.len() - line, below.len().saturating_sub(last - line));
    (rows.collect(), line, (hidden.0.min(MOST_COUNTED), hidden.1.min(MOST_COUNTED)))
}

/// The algorithm that each alternative leads to, at the row where it parts from the others.
fn tags(navigator: &Navigator, outline: Outline, rows: &[Place]) -> Vec<Option<String>> {
    let tag = |&row: &Place| navigator.reading.catalog().through(outline.alternative_at(row)?)?.tag();
    let has_rival = |&row: &Place| {
        let siblings = outline.parent(row).map(|parent| outline.children(parent)).unwrap_or_default();
        siblings.iter().any(|sibling| *sibling != row && tag(sibling).is_some())
    };
    let mut tags = rows.iter().map(|row| tag(row).filter(|_| has_rival(row))).collect_vec();
    for index in 0..tags.len() {
        if tags[index + 1..].contains(&tags[index]) && outline.is_open(rows[index]) {
            tags[index] = None;
        }
    }
    tags
}

/// A row on one line, without its indentation.
pub fn row_text(navigator: &Navigator, row: Place) -> Line<'static> {
    label(navigator, row, None, usize::from(u16::MAX)).into()
}

/// The selected row and those that show under it.
pub fn subtree_text(navigator: &Navigator) -> String {
    let (outline, top) = (navigator.reading.outline(), navigator.reading.selection());
    let rows = outline.below(top).take_while(|&row| outline.ancestors(row).contains(&top));
    let line = |row| {
        let depth = outline.ancestors(row).count() - outline.ancestors(top).count();
        format!("{}{}", "  ".repeat(depth), row_text(navigator, row))
    };
    [top].into_iter().chain(rows).map(line).join("\n")
}

fn label(navigator: &Navigator, row: Place, tag: Option<String>, width: usize) -> Vec<Span<'static>> {
    let (reading, look, workspace) = (&navigator.reading, &navigator.look, navigator.workspace());
    let (mut before, mut after) = (vec![look.status(status_of(workspace, row))], Vec::new());
    let is_alternative = reading.outline().alternative_at(row).is_some();
    if is_alternative {
        before.push(look.span(Ink::Faint, "or "));
    }
    let (ink, text) = match row {
        Place::Goal(goal) => (
            if workspace[goal].parent.is_none() { Ink::Title } else { Ink::Text },
            reading.outline().goal_label(goal, look.notation),
        ),
        Place::Step(id, index) => {
            let (this, step) = (&workspace[id], &workspace[id].steps[index]);
            let uses_lemma = reading.lemma_used_at(row).is_some();
            after.extend(uses_lemma.then(|| look.span(Ink::Lemma, look.pick(" =>", " ↗"))));
            let remark = match this.presence {
                Presence::Pruned => " (pruned)",
                _ if this.by_hand => look.pick(" (by hand)", " ✎"),
                _ if this.tactic == Tactic::Plan => " (by)",
                _ => "",
            };
            after.extend((reading.outline().head(id) == row).then(|| look.span(Ink::Faint, remark)));
            // Alternatives often begin with the same routine step, so they also say what comes of it.
            let telling = this.steps.iter().find(|step| !is_routine(step)).filter(|_| is_alternative);
            match (title(step, look.notation), telling) {
                (own, _) if uses_lemma => (Ink::Lemma, own),
                (own, _) if !is_routine(step) => (Ink::Text, own),
                (own, Some(later)) => (Ink::Text, format!("{own}, for {}", title(later, look.notation))),
                (own, None) => (Ink::Faint, own),
            }
        }
    };
    let (marks, marked) = (reading.marks(), reading.marked(row));
    after.extend(marks.bookmarks.contains(&marked).then(|| look.span(Ink::Note, look.pick(" (*)", " ★"))));
    after.extend(marks.notes.contains_key(&marked).then(|| look.span(Ink::Note, look.pick(" (note)", " ¶"))));
    let tag =
        tag.map(|tag| look.span(if tag.starts_with('#') { Ink::Faint } else { Ink::Algorithm }, format!(" {tag}")));

    let taken = before.iter().chain(&after).chain(&tag).map(Span::width).sum();
    let room = width.saturating_sub(taken).max(8);
    // Of a step that uses a lemma, the lemma's name matters most.
    let shorter = text.split_once("lemma ").filter(|_| ink == Ink::Lemma).into_iter().flat_map(|(strategy, name)| {
        let brief = strategy.split([' ', ':']).next().filter(|word| !word.is_empty());
        let briefly =
            brief.into_iter().flat_map(move |word| [format!("{word}: lemma {name}"), format!("{word}: {name}")]);
        briefly.chain([name.to_owned()])
    });
    let text = [text.clone()].into_iter().chain(shorter).find_or_last(|text| text.width() <= room).unwrap_or_default();
    let text = look.clip(&text, room);
    let mut spans = [before, look.mathematics(ink, &text), after].concat();
    if let Some(tag) = tag {
        let used: usize = spans.iter().map(Span::width).sum();
        spans.extend([Span::raw(" ".repeat(width.saturating_sub(used + tag.width()))), tag]);
    }
    spans
}
