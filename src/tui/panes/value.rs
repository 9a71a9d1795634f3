//! Draws a tree as a tree: each element in a column of its own, joined to its children.

use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use crate::logic::Value;
use crate::syntax::Words;
use crate::tui::look::{Ink, Look};

const MAX_DRAWN: usize = 200;

/// Nothing for other values, and for a tree that is too wide.
pub fn tree_lines(look: &Look, tree: &Value, words: &Words, width: usize) -> Option<Vec<Line<'static>>> {
    if tree.fields().len() != 3 || tree.size() > MAX_DRAWN {
        return None;
    }
    let labels: Vec<String> = tree.elements().map(|element| words.element_text(element)).collect();
    let starts: Vec<usize> =
        labels.iter().scan(2, |next, label| Some(std::mem::replace(next, *next + label.width() + 1))).collect();
    let end = |index: usize| starts[index] + labels[index].width();
    if end(labels.len() - 1) > width {
        return None;
    }
    // A level holds subtrees, each with the number of elements to its left.
    let root_of = |&(subtree, skipped): &(&Value, usize)| Some(skipped + subtree.fields().first()?.size());
    let middle = |index: usize| (starts[index] + end(index) - 1) / 2;
    let (dash, corners) = (look.pick("-", "─"), look.pick((".", "."), ("┌", "┐")));
    let (mut lines, mut level) = (Vec::new(), vec![(tree, 0)]);
    while !level.is_empty() {
        let (mut line, mut next) = (Line::default(), Vec::new());
        for node in level {
            let (Some(index), [left, _, right]) = (root_of(&node), node.0.fields()) else { continue };
            let children = [(left, node.1), (right, index + 1)];
            let before = root_of(&children[0])
                .map(|child| corners.0.to_owned() + &dash.repeat(starts[index] - middle(child) - 1));
            let after = root_of(&children[1]).map(|child| dash.repeat(middle(child) - end(index)) + corners.1);
            let (before, after) = (before.unwrap_or_default(), after.unwrap_or_default());
            line.push_span(" ".repeat(starts[index].saturating_sub(before.width() + line.width())));
            line.extend([
                look.span(Ink::Faint, before),
                look.span(Ink::Title, &labels[index]),
                look.span(Ink::Faint, after),
            ]);
            next.extend(children.into_iter().filter(|child| child.0.size() > 0));
        }
        lines.push(line);
        level = next;
    }
    Some(lines)
}
