//! The table of the panes beside the tree.

use itertools::Itertools;

use super::content::Content;
use super::{algorithm, assumptions, goal, run, step, tree};
use crate::tui::state::{Focus, Navigator};

pub struct Pane {
    /// Its part of the height, when every pane wants more.
    pub share: usize,
    /// Nothing hides the pane.
    pub content: fn(&Navigator, width: usize) -> Option<Content>,
    opens: fn(item: usize) -> Option<Opens>,
}

/// Where `Open` leads from a pane.
#[derive(Clone, Copy)]
pub enum Opens {
    Selection,
    /// The branch that proved the rule with this number.
    Rule(usize),
    Trace,
}

/// From top to bottom.
pub const SIDE: [Pane; 5] = [
    Pane { share: 3, content: goal::content, opens: |_| None },
    Pane { share: 5, content: assumptions::content, opens: |_| None },
    Pane { share: 5, content: step::content, opens: |_| Some(Opens::Selection) },
    Pane { share: 7, content: algorithm::content, opens: |item| Some(Opens::Rule(item)) },
    Pane { share: 3, content: run::content, opens: |_| Some(Opens::Trace) },
];

/// Wide enough that nothing wraps.
const UNWRAPPED: usize = 100_000;

/// The panes that can have the focus, in order.
pub fn visible(navigator: &Navigator) -> Vec<Focus> {
    let side = (0..SIDE.len()).filter(|&pane| (SIDE[pane].content)(navigator, UNWRAPPED).is_some());
    [Focus::Tree].into_iter().chain(side.map(Focus::Side)).collect()
}

pub fn opens(navigator: &Navigator) -> Option<Opens> {
    match navigator.panes.focus() {
        Focus::Tree => Some(Opens::Selection),
        Focus::Side(pane) => (SIDE[pane].opens)(navigator.panes.item(pane).unwrap_or(0)),
    }
}

/// What is copied from the focused pane, after what messages call it.
pub fn text(navigator: &Navigator) -> (&'static str, String) {
    let Focus::Side(pane) = navigator.panes.focus() else { return ("the subtree", tree::subtree_text(navigator)) };
    let content = (SIDE[pane].content)(navigator, UNWRAPPED).unwrap_or_default();
    let lines = || content.lines.iter().map(|line| line.to_string().trim().to_owned()).join("\n");
    ("the pane", content.clipboard.as_deref().map_or_else(lines, str::to_owned))
}
