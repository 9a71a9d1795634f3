//! Which pane has the keys, how far each is scrolled, and where things were last drawn.

use std::ops::Range;

use itertools::Itertools;
use ratatui::layout::{Position, Rect};

use super::{Content, SIDE, row_text};
use crate::store::Place;
use crate::tui::keys::Action;
use crate::tui::state::Navigator;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Focus {
    #[default]
    Tree,
    Side(usize),
}

#[derive(Default)]
pub struct Panes {
    pub focus: Focus,
    pub zoomed: bool,
    pub(super) tree: Rect,
    /// The rows on screen, each with the column of its fold mark if it has one.
    pub(super) rows: Vec<(Place, Option<u16>)>,
    pub(super) side: [Viewport; SIDE.len()],
    followed: Option<Place>,
}

#[derive(Default)]
pub(super) struct Viewport {
    pub area: Rect,
    /// Nothing until the user scrolls; till then the pane shows its notable lines.
    offset: Option<usize>,
    item: Option<usize>,
    /// As last drawn.
    shown_offset: usize,
    items: Vec<Range<usize>>,
}

impl Viewport {
    /// The first line to show, and the lines of the selected item.
    pub fn fit(&mut self, area: Rect, content: &Content, is_focused: bool) -> (usize, Option<Range<usize>>) {
        (self.area, self.items) = (area, content.items.clone());
        let height = usize::from(area.height);
        if is_focused {
            let notable = || self.items.iter().position(|item| Some(item) == content.notable.as_ref());
            self.item = self.items.len().checked_sub(1).map(|last| self.item.or_else(notable).unwrap_or(0).min(last));
        }
        let selected = self.item.filter(|_| is_focused).and_then(|item| self.items.get(item).cloned());
        let mut offset = self.offset.unwrap_or(0);
        if let Some(lines) = selected.as_ref().or(content.notable.as_ref().filter(|_| self.offset.is_none())) {
            offset = offset.max(lines.end.saturating_sub(height)).min(lines.start);
        }
        self.shown_offset = offset.min(content.lines.len().saturating_sub(height));
        self.offset = self.offset.map(|_| self.shown_offset);
        (self.shown_offset, selected)
    }
}

impl Panes {
    /// A new selection in the tree gives the panes new content.
    pub fn follow(&mut self, selection: Place) {
        if self.followed.replace(selection) != Some(selection) {
            self.side.iter_mut().for_each(|viewport| viewport.offset = None);
        }
    }

    pub fn tree_height(&self) -> usize {
        self.tree.height.into()
    }

    /// Whether the focused pane has items to open.
    pub fn has_items(&self) -> bool {
        matches!(self.focus, Focus::Side(pane) if !self.side[pane].items.is_empty())
    }

    pub fn scroll(&mut self, pane: usize, rows: isize) {
        let viewport = &mut self.side[pane];
        match viewport.item.as_mut().filter(|_| self.focus == Focus::Side(pane)) {
            Some(item) => {
                *item = item.saturating_add_signed(rows).min(viewport.items.len().saturating_sub(1));
                viewport.offset = Some(viewport.shown_offset);
            }
            None => {
                viewport.offset = Some(viewport.offset.unwrap_or(viewport.shown_offset).saturating_add_signed(rows))
            }
        }
    }

    pub fn scroll_focused(&mut self, action: Action) {
        if let Focus::Side(pane) = self.focus {
            self.scroll(pane, action.distance(self.side[pane].area.height.into()).unwrap_or(0));
        }
    }

    pub fn at(&self, position: Position) -> Option<Focus> {
        let side = self.side.iter().position(|viewport| viewport.area.contains(position)).map(Focus::Side);
        side.or(self.tree.contains(position).then_some(Focus::Tree))
    }

    /// The row of the tree at a position, and whether that is on its fold mark.
    pub fn row_at(&self, position: Position) -> Option<(Place, bool)> {
        let &(row, fold) = self.rows.get(usize::from(position.y.checked_sub(self.tree.y)?))?;
        Some((row, fold.is_some_and(|column| position.x.abs_diff(column) <= 1)))
    }

    /// Focuses a pane and selects the item at a position. Says whether it was selected already.
    pub fn click(&mut self, pane: usize, position: Position) -> bool {
        let (viewport, before) = (&mut self.side[pane], std::mem::replace(&mut self.focus, Focus::Side(pane)));
        let line = viewport.shown_offset + usize::from(position.y - viewport.area.y);
        let Some(item) = viewport.items.iter().position(|lines| lines.contains(&line)) else { return false };
        viewport.offset = Some(viewport.shown_offset);
        viewport.item.replace(item) == Some(item) && before == self.focus
    }
}

/// Wide enough that nothing wraps.
const UNWRAPPED: usize = 100_000;

impl Navigator {
    pub fn turn_focus(&mut self, offset: isize) {
        let side = (0..SIDE.len()).filter(|&pane| (SIDE[pane].content)(self, UNWRAPPED).is_some());
        let order = [Focus::Tree].into_iter().chain(side.map(Focus::Side)).collect_vec();
        let here = order.iter().position(|&focus| focus == self.panes.focus).unwrap_or(0);
        self.panes.focus = order[(here + order.len()).saturating_add_signed(offset) % order.len()];
        if let Focus::Side(pane) = self.panes.focus {
            self.panes.side[pane].item = None;
        }
    }

    pub fn open_focused(&mut self) {
        match self.panes.focus {
            Focus::Tree => self.open_selection(),
            Focus::Side(pane) => (SIDE[pane].open)(self, self.panes.side[pane].item.unwrap_or(0)),
        }
    }

    pub fn copy_focused(&mut self) {
        let (what, text) = match self.panes.focus {
            Focus::Tree => {
                let outline = self.session.outline();
                let top = self.session.reading.selection;
                let rows = outline.below(top).take_while(|&row| outline.ancestors(row).contains(&top));
                let line = |row| {
                    let depth = outline.ancestors(row).count() - outline.ancestors(top).count();
                    format!("{}{}", "  ".repeat(depth), row_text(self, row))
                };
                ("subtree".to_owned(), [top].into_iter().chain(rows).map(line).join("\n"))
            }
            Focus::Side(pane) => {
                let content = (SIDE[pane].content)(self, UNWRAPPED).unwrap_or_default();
                let lines = || content.lines.iter().map(|line| line.to_string().trim().to_owned()).join("\n");
                ("pane".to_owned(), content.clipboard.as_deref().map_or_else(lines, str::to_owned))
            }
        };
        self.copy(&format!("the {what}"), text);
    }
}
