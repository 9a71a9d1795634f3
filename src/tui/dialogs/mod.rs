//! Windows over the panes. Each is a list, with text above it and a preview of the selected entry below.

mod algorithms;
mod chart;
mod exports;
mod help;
mod lemmas;
mod marks;
mod moves;
mod question;
mod rewrites;
mod rules;
mod specs;
mod window;

pub use algorithms::Algorithms;
pub use exports::Exports;
pub use help::Help;
pub use lemmas::Lemmas;
pub use marks::Marks;
pub use moves::Moves;
pub use question::Question;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;
pub use rewrites::Rewrites;
pub use rules::Rules;
pub use specs::Specs;
pub use window::Window;

use super::keys::Action;
use super::panes::put_lines;
use super::state::Navigator;

type Lines = Vec<Line<'static>>;
pub type Hints = &'static [(&'static [Action], &'static str)];

/// What becomes of a window after a key.
pub enum Then {
    Stay,
    Select(usize),
    Close,
}

pub trait Dialog: Send {
    fn title(&self, navigator: &Navigator) -> String;

    /// Lines above the list. A dialog without entries scrolls these.
    fn preamble(&self, _: &Navigator, _width: usize) -> Lines {
        Vec::new()
    }

    fn count(&self, _: &Navigator) -> usize {
        0
    }

    /// The entry that is selected at first.
    fn start(&self, _: &Navigator) -> usize {
        0
    }

    fn entry(&self, _: &Navigator, _index: usize, _width: usize) -> Line<'static> {
        Line::default()
    }

    /// The most lines that the preview gets.
    fn preview_height(&self) -> u16 {
        0
    }

    fn preview(&self, _: &Navigator, _index: usize, _width: usize) -> Lines {
        Vec::new()
    }

    fn draw_preview(&self, navigator: &Navigator, index: usize, area: Rect, buffer: &mut Buffer) {
        put_lines(&self.preview(navigator, index, area.width.into()), area, buffer);
    }

    /// The entry that a letter chooses.
    fn shortcut(&self, _letter: char) -> Option<usize> {
        None
    }

    /// Any action that does not move in the list or close it. `Open` chooses the entry.
    fn act(&mut self, _: &mut Navigator, _index: usize, action: Action) -> Then {
        if action == Action::Open { Then::Close } else { Then::Stay }
    }

    fn hints(&self) -> Hints {
        &[(&[Action::Up, Action::Down], "move"), (&[Action::Open], "open")]
    }

    fn max_width(&self) -> u16 {
        110
    }
}
