//! Which pane has the keys, and how far each is scrolled.

use std::collections::BTreeMap;

use ratatui::layout::{Position, Rect};

use super::layout::{Focus, PaneLayout, PanesLayout, TreeLayout};
use crate::store::Place;

#[derive(Default)]
pub struct Panes {
    focus: Focus,
    is_zoomed: bool,
    tree: Option<TreeLayout>,
    side: BTreeMap<usize, Viewport>,
    followed: Option<Place>,
}

#[derive(Default)]
struct Viewport {
    offset: Option<usize>,
    item: Option<usize>,
    drawn: PaneLayout,
}

impl Panes {
    pub fn focus(&self) -> Focus {
        self.focus
    }

    pub fn set_focus(&mut self, focus: Focus) {
        self.focus = focus;
    }

    /// Focuses a pane afresh, so that it selects its notable item.
    pub fn enter(&mut self, focus: Focus) {
        self.focus = focus;
        if let Focus::Side(pane) = focus {
            self.side.entry(pane).or_default().item = None;
        }
    }

    pub fn is_zoomed(&self) -> bool {
        self.is_zoomed
    }

    pub fn toggle_zoom(&mut self) {
        self.is_zoomed ^= true;
    }

    /// Nothing until the user scrolls; till then a pane shows its notable lines.
    pub fn offset(&self, pane: usize) -> Option<usize> {
        self.side.get(&pane)?.offset
    }

    pub fn item(&self, pane: usize) -> Option<usize> {
        self.side.get(&pane)?.item
    }

    /// A new selection in the tree gives the panes new content.
    pub(super) fn follow(&mut self, selection: Place) {
        if self.followed.replace(selection) != Some(selection) {
            self.side.values_mut().for_each(|viewport| viewport.offset = None);
        }
    }

    pub(super) fn adopt(&mut self, layout: PanesLayout) {
        (self.focus, self.tree) = (layout.focus, layout.tree);
        self.side.values_mut().for_each(|viewport| viewport.drawn.area = Rect::ZERO);
        for (pane, drawn) in layout.side {
            let viewport = self.side.entry(pane).or_default();
            if self.focus == Focus::Side(pane) {
                viewport.item = drawn.selected;
            }
            (viewport.offset, viewport.drawn) = (viewport.offset.map(|_| drawn.offset), drawn);
        }
    }

    /// The height of the focused pane.
    pub fn page(&self) -> usize {
        let area = match self.focus {
            Focus::Tree => self.tree.as_ref().map(|tree| tree.area),
            Focus::Side(pane) => self.side.get(&pane).map(|viewport| viewport.drawn.area),
        };
        area.map_or(0, |area| area.height.into())
    }

    pub fn scroll(&mut self, pane: usize, rows: isize) {
        let Viewport { offset, item, drawn } = self.side.entry(pane).or_default();
        match item.as_mut().filter(|_| self.focus == Focus::Side(pane)) {
            Some(item) => {
                *item = item.saturating_add_signed(rows).min(drawn.items.len().saturating_sub(1));
                *offset = Some(drawn.offset);
            }
            None => *offset = Some(offset.unwrap_or(drawn.offset).saturating_add_signed(rows)),
        }
    }

    pub fn at(&self, position: Position) -> Option<Focus> {
        let side = self.side.iter().find(|(_, viewport)| viewport.drawn.area.contains(position));
        let tree = self.tree.as_ref().filter(|tree| tree.area.contains(position));
        side.map(|(&pane, _)| Focus::Side(pane)).or(tree.map(|_| Focus::Tree))
    }

    /// The row of the tree at a position, and whether that is on its fold mark.
    pub fn row_at(&self, position: Position) -> Option<(Place, bool)> {
        let tree = self.tree.as_ref()?;
        let &(row, fold) = tree.rows.get(usize::from(position.y.checked_sub(tree.area.y)?))?;
        Some((row, fold.is_some_and(|column| position.x.abs_diff(column) <= 1)))
    }

    /// Focuses a pane and selects the item at a position. Says whether it was selected already.
    pub fn click(&mut self, pane: usize, position: Position) -> bool {
        let before = std::mem::replace(&mut self.focus, Focus::Side(pane));
        let Viewport { offset, item, drawn } = self.side.entry(pane).or_default();
        let line = drawn.offset + usize::from(position.y - drawn.area.y);
        let Some(clicked) = drawn.items.iter().position(|lines| lines.contains(&line)) else { return false };
        *offset = Some(drawn.offset);
        item.replace(clicked) == Some(clicked) && before == self.focus
    }
}
