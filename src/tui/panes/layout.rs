//! Shares the screen among the panes, and draws those beside the tree.

use itertools::Itertools;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::content::Content;
use super::frame::{Frame, put_lines};
use super::table::SIDE;
use super::tree;
use crate::tui::look::{Ink, Look};
use crate::tui::state::{Focus, Navigator, PaneLayout, PanesLayout};

/// Below this size there is room for the focused pane only.
const SMALLEST: (u16, u16) = (60, 12);

pub fn draw(navigator: &Navigator, area: Rect, buffer: &mut Buffer) -> PanesLayout {
    let is_alone = navigator.panes.is_zoomed() || area.width < SMALLEST.0 || area.height < SMALLEST.1;
    let left = if is_alone { 0 } else { (area.width / 2).min(area.width / 3 + 15) };
    let column = Rect { x: area.x + left, width: area.width - left, ..area };
    let width = usize::from(Frame::inside(column).width);
    let mut contents =
        (0..SIDE.len()).filter_map(|pane| Some((pane, (SIDE[pane].content)(navigator, width)?))).collect_vec();

    let focus = contents.iter().map(|&(pane, _)| Focus::Side(pane)).find(|&side| side == navigator.panes.focus());
    let focus = focus.unwrap_or(Focus::Tree);
    let mut layout = PanesLayout { focus, ..PanesLayout::default() };
    if !is_alone || focus == Focus::Tree {
        let area = if is_alone { area } else { Rect { width: left, ..area } };
        layout.tree = Some(tree::draw(navigator, focus == Focus::Tree, area, buffer));
    }
    contents.retain(|&(pane, _)| !is_alone || focus == Focus::Side(pane));

    let wishes = contents.iter().map(|(pane, content)| Wish {
        share: SIDE[*pane].share,
        lines: content.lines.len(),
        is_urgent: content.is_urgent || focus == Focus::Side(*pane),
    });
    let heights = share_out(usize::from(column.height).saturating_sub(contents.len() + 1), &wishes.collect_vec());
    let mut y = column.y;
    for ((pane, content), height) in contents.into_iter().zip(heights) {
        let area = Rect { y, height: height as u16 + 2, ..column }.intersection(column);
        let is_focused = focus == Focus::Side(pane);
        let fitted = fit(navigator, pane, &content, Frame::inside(area), is_focused);
        let hidden = draw_lines(&navigator.look, &content, &fitted, buffer);
        let frame =
            Frame { title: &content.title, legend: content.legend, is_focused, is_joined: y > column.y, hidden };
        frame.draw(&navigator.look, area, buffer);
        layout.side.insert(pane, fitted);
        y += height as u16 + 1;
    }
    layout
}

/// Scrolls a pane so that its selected item shows, or else its notable lines, or else what the user scrolled to.
fn fit(navigator: &Navigator, pane: usize, content: &Content, area: Rect, is_focused: bool) -> PaneLayout {
    let (items, height, scrolled) = (&content.items, usize::from(area.height), navigator.panes.offset(pane));
    let notable = || items.iter().position(|item| Some(item) == content.notable.as_ref());
    let last = items.len().checked_sub(1).filter(|_| is_focused);
    let selected = last.map(|last| navigator.panes.item(pane).or_else(notable).unwrap_or(0).min(last));
    let mut offset = scrolled.unwrap_or(0);
    if let Some(lines) = selected.map(|item| &items[item]).or(content.notable.as_ref().filter(|_| scrolled.is_none())) {
        offset = offset.max(lines.end.saturating_sub(height)).min(lines.start);
    }
    PaneLayout { area, offset: offset.min(content.lines.len().saturating_sub(height)), items: items.clone(), selected }
}

/// Returns how many lines are out of sight above and below.
fn draw_lines(look: &Look, content: &Content, fitted: &PaneLayout, buffer: &mut Buffer) -> (usize, usize) {
    let &PaneLayout { area, offset, selected, .. } = fitted;
    put_lines(&content.lines[offset..], area, buffer);
    let is_selected = |line: &usize| selected.is_some_and(|item| content.items[item].contains(line));
    for (row, _) in area.rows().zip(offset..).filter(|(_, line)| is_selected(line)) {
        buffer.set_style(row, look.style(Ink::Selection));
    }
    (offset, content.lines.len().saturating_sub(offset + usize::from(area.height)))
}

struct Wish {
    share: usize,
    lines: usize,
    is_urgent: bool,
}

/// What a pane keeps when an urgent one takes from it.
const LEAST_LINES: usize = 2;

/// Each pane has its share, so borders seldom move; one that needs more takes what others leave blank.
fn share_out(total: usize, wishes: &[Wish]) -> Vec<usize> {
    let mut heights = vec![0; wishes.len()];
    for _ in 0..total {
        let poorest = (0..wishes.len()).min_by_key(|&pane| heights[pane] * 1000 / wishes[pane].share);
        poorest.into_iter().for_each(|pane| heights[pane] += 1);
    }
    loop {
        let hungry = (0..wishes.len()).filter(|&pane| heights[pane] < wishes[pane].lines);
        let Some(taker) = hungry.min_by_key(|&pane| (!wishes[pane].is_urgent, wishes[pane].lines - heights[pane]))
        else {
            return heights;
        };
        let blank = (0..wishes.len()).filter(|&pane| heights[pane] > wishes[pane].lines.max(1));
        let yielding = (0..wishes.len())
            .filter(|&pane| wishes[taker].is_urgent && !wishes[pane].is_urgent && heights[pane] > LEAST_LINES);
        let giver = blank.max_by_key(|&pane| heights[pane] - wishes[pane].lines);
        let Some(giver) = giver.or_else(|| yielding.max_by_key(|&pane| heights[pane])) else { return heights };
        heights[giver] -= 1;
        heights[taker] += 1;
    }
}
