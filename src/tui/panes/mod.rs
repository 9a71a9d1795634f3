//! The tree and the table of panes beside it. A new pane is a file and a row of `SIDE`.

mod algorithm;
mod assumptions;
mod focus;
mod frame;
mod goal;
mod layout;
mod run;
mod step;
mod tree;
mod value;

use std::ops::Range;
use std::sync::Arc;

pub use algorithm::rule_lines;
pub use focus::{Focus, Panes};
pub use frame::{Frame, put_lines};
pub use layout::draw;
use ratatui::text::Line;
pub use step::statement;
pub use tree::row_text;
pub use value::tree_lines;

use super::state::Navigator;

struct Pane {
    /// Its part of the height, when every pane wants more.
    share: usize,
    /// Nothing hides the pane.
    content: fn(&Navigator, width: usize) -> Option<Content>,
    /// What opening one of its items does.
    open: fn(&mut Navigator, item: usize),
}

/// From top to bottom.
const SIDE: [Pane; 5] = [
    Pane { share: 3, content: goal::content, open: |_, _| {} },
    Pane { share: 5, content: assumptions::content, open: |_, _| {} },
    Pane { share: 5, content: step::content, open: |navigator, _| navigator.open_selection() },
    Pane { share: 7, content: algorithm::content, open: Navigator::open_rule },
    Pane { share: 3, content: run::content, open: |navigator, _| navigator.open_trace() },
];

#[derive(Default)]
struct Content {
    title: String,
    /// A key to its marks, shown at the right of the title if it fits.
    legend: Line<'static>,
    lines: Vec<Line<'static>>,
    /// The lines of each item that can be selected.
    items: Vec<Range<usize>>,
    /// The lines to bring into view when the selection in the tree changes.
    notable: Option<Range<usize>>,
    /// Whether the other panes shrink, as far as they can, to show it whole.
    is_urgent: bool,
    /// What is copied, if not its lines.
    clipboard: Option<Arc<str>>,
}

impl Content {
    fn new(title: impl Into<String>, lines: Vec<Line<'static>>) -> Self {
        Self { title: title.into(), lines, ..Self::default() }
    }
}
