//! Shares the screen among the panes, and draws those beside the tree.

use itertools::Itertools;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::{Content, Focus, Frame, SIDE, put_lines, tree};
use crate::tui::look::Ink;
use crate::tui::state::Navigator;

/// Below this size there is room for the focused pane only.
const SMALLEST: (u16, u16) = (60, 12);

pub fn draw(navigator: &mut Navigator, area: Rect, buffer: &mut Buffer) {
    let is_alone = navigator.panes.zoomed || area.width < SMALLEST.0 || area.height < SMALLEST.1;
    let left = if is_alone { 0 } else { (area.width / 2).min(area.width / 3 + 15) };
    let column = Rect { x: area.x + left, width: area.width - left, ..area };
    let width = usize::from(Frame::inside(column).width);
    let mut contents =
        (0..SIDE.len()).filter_map(|pane| Some((pane, (SIDE[pane].content)(navigator, width)?))).collect_vec();

    let panes = &mut navigator.panes;
    if !contents.iter().any(|&(pane, _)| panes.focus == Focus::Side(pane)) {
        panes.focus = Focus::Tree;
    }
    let focus = panes.focus;
    panes.tree = Rect::ZERO;
    panes.side.iter_mut().for_each(|viewport| viewport.area = Rect::ZERO);
    if !is_alone || focus == Focus::Tree {
        tree::draw(navigator, if is_alone { area } else { Rect { width: left, ..area } }, buffer);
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
        draw_pane(navigator, pane, content, area, y > column.y, buffer);
        y += height as u16 + 1;
    }
}

fn draw_pane(
    navigator: &mut Navigator,
    pane: usize,
    content: Content,
    area: Rect,
    is_joined: bool,
    buffer: &mut Buffer,
) {
    let (inside, is_focused) = (Frame::inside(area), navigator.panes.focus == Focus::Side(pane));
    let (offset, selected) = navigator.panes.side[pane].fit(inside, &content, is_focused);
    put_lines(&content.lines[offset..], inside, buffer);
    for (row, _) in
        inside.rows().zip(offset..).filter(|(_, line)| selected.as_ref().is_some_and(|lines| lines.contains(line)))
    {
        buffer.set_style(row, navigator.look.style(Ink::Selection));
    }
    let hidden = (offset, content.lines.len().saturating_sub(offset + usize::from(inside.height)));
    Frame { title: &content.title, legend: content.legend, is_focused, is_joined, hidden }.draw(
        &navigator.look,
        area,
        buffer,
    );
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
