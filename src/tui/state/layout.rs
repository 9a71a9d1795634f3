//! Where a frame put things. Drawing returns it, and the mouse and scrolling go by it.

use std::collections::BTreeMap;
use std::ops::Range;

use ratatui::layout::{Position, Rect};

use crate::store::Place;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Focus {
    #[default]
    Tree,
    /// By its number in the table of panes.
    Side(usize),
}

#[derive(Default)]
pub struct Layout {
    pub panes: PanesLayout,
    pub window: Option<WindowLayout>,
    /// Nothing if it is hidden.
    pub cursor: Option<Position>,
}

#[derive(Default)]
pub struct PanesLayout {
    /// The tree, if the pane that had the focus is gone.
    pub focus: Focus,
    pub tree: Option<TreeLayout>,
    pub side: BTreeMap<usize, PaneLayout>,
}

pub struct TreeLayout {
    pub area: Rect,
    /// Each with the column of its fold mark, if it has one.
    pub rows: Vec<(Place, Option<u16>)>,
    /// Which of the rows is selected.
    pub line: usize,
}

#[derive(Default)]
pub struct PaneLayout {
    pub area: Rect,
    /// The first line in sight.
    pub offset: usize,
    /// The lines of each item that can be selected.
    pub items: Vec<Range<usize>>,
    pub selected: Option<usize>,
}

#[derive(Clone, Copy, Default)]
pub struct WindowLayout {
    pub area: Rect,
    /// The part that scrolls, and its first line in sight.
    pub list: Rect,
    pub offset: usize,
}

impl PanesLayout {
    /// Whether the focused pane has items to open.
    pub fn has_items(&self) -> bool {
        matches!(self.focus, Focus::Side(pane) if self.side.get(&pane).is_some_and(|pane| !pane.items.is_empty()))
    }
}
