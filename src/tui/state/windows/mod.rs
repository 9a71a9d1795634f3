//! The windows over the panes, as data: what each lists, and which entry is selected.

mod diagnosis;
mod lemmas;
mod lists;
mod question;

pub use diagnosis::{Diagnosis, Lack};
pub use lemmas::Lemmas;
pub use lists::{Algorithms, Examples, Exports, Marks, Moves, RuleEntry, SpecEntry};
pub use question::{Answer, Question};
use ratatui::layout::Position;

use super::layout::WindowLayout;
use super::reading::Reading;
use super::running::{Running, Trace};
use crate::tui::examples::EXAMPLES;

pub enum Dialog {
    Algorithms(Algorithms),
    Diagnosis(Diagnosis),
    Examples(Examples),
    Exports(Exports),
    Help,
    Lemmas(Lemmas),
    Marks(Marks),
    Moves(Moves),
    Question(Question),
    Rewrites(Trace),
    Rules,
    Specs,
}

impl Dialog {
    /// How many entries it lists. One that lists none scrolls its text.
    pub(super) fn count(&self, reading: &Reading, running: &Running) -> usize {
        match self {
            Self::Algorithms(_) => running.costs().rows().len(),
            Self::Exports(_) => Exports::entries().count(),
            Self::Diagnosis(diagnosis) => diagnosis.entries.len(),
            Self::Examples(_) | Self::Help => 0,
            Self::Lemmas(lemmas) => lemmas.rows.len() + usize::from(!lemmas.folded.is_empty()),
            Self::Marks(marks) => marks.0.len(),
            Self::Moves(moves) => moves.proposals.len() + moves.typed.len(),
            Self::Question(question) => question.listed(),
            Self::Rewrites(trace) => trace.rewrites.len(),
            Self::Rules => RuleEntry::all().count(),
            Self::Specs => reading.workspace().specs().count() + EXAMPLES.len(),
        }
    }

    /// The entry that is selected at first.
    fn start(&self, reading: &Reading) -> Option<usize> {
        match self {
            Self::Algorithms(_) => Some(reading.shown()?.found.number? - 1),
            Self::Lemmas(lemmas) => lemmas.rows.iter().position(|row| row.0 == reading.lemma()),
            Self::Rules => RuleEntry::all().position(|entry| !matches!(entry, RuleEntry::Restart)),
            Self::Specs => reading.workspace().specs().position(|spec| spec == reading.lemma()),
            _ => None,
        }
    }
}

pub struct Window {
    pub dialog: Dialog,
    selected: usize,
    layout: WindowLayout,
}

impl Window {
    pub fn selected(&self) -> usize {
        self.selected
    }

    /// Selects the nearest of `count` entries.
    pub fn select(&mut self, index: usize, count: usize) {
        self.selected = index.min(count.saturating_sub(1));
    }

    pub fn offset(&self) -> usize {
        self.layout.offset
    }

    pub fn scroll(&mut self, rows: isize) {
        self.layout.offset = self.layout.offset.saturating_add_signed(rows);
    }

    pub fn page(&self) -> usize {
        self.layout.list.height.into()
    }

    pub fn contains(&self, position: Position) -> bool {
        self.layout.area.contains(position)
    }

    /// The line of the list at a position.
    pub fn line_at(&self, position: Position) -> Option<usize> {
        let WindowLayout { list, offset, .. } = self.layout;
        list.contains(position).then(|| offset + usize::from(position.y - list.y))
    }
}

/// The last one shows; those that it has opened over come back in turn.
#[derive(Default)]
pub struct Windows {
    stack: Vec<Window>,
}

impl Windows {
    pub fn top(&self) -> Option<&Window> {
        self.stack.last()
    }

    pub(super) fn open(&mut self, dialog: Dialog, reading: &Reading) {
        self.stack.push(Window {
            selected: dialog.start(reading).unwrap_or(0),
            dialog,
            layout: WindowLayout::default(),
        });
    }

    /// Closes the window that shows, until it is put back.
    pub fn take(&mut self) -> Option<Window> {
        self.stack.pop()
    }

    pub fn put_back(&mut self, window: Window) {
        self.stack.push(window);
    }

    pub(super) fn want_costs(&self) -> bool {
        self.stack.iter().any(|window| matches!(window.dialog, Dialog::Algorithms(_)))
    }

    pub(super) fn adopt(&mut self, layout: Option<WindowLayout>) {
        if let Some((window, layout)) = self.stack.last_mut().zip(layout) {
            window.layout = layout;
        }
    }
}
