//! What a pane beside the tree shows.

use std::ops::Range;
use std::sync::Arc;

use ratatui::text::Line;

#[derive(Default)]
pub struct Content {
    pub title: String,
    /// A key to its marks, shown at the right of the title if it fits.
    pub legend: Line<'static>,
    pub lines: Vec<Line<'static>>,
    /// The lines of each item that can be selected.
    pub items: Vec<Range<usize>>,
    /// The lines to bring into view when the selection in the tree changes.
    pub notable: Option<Range<usize>>,
    /// Whether the other panes shrink, as far as they can, to show it whole.
    pub is_urgent: bool,
    /// What is copied, if not its lines.
    pub clipboard: Option<Arc<str>>,
}

impl Content {
    pub fn new(title: impl Into<String>, lines: Vec<Line<'static>>) -> Self {
        Self { title: title.into(), lines, ..Self::default() }
    }
}
