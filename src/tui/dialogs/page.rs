//! What a window shows: a list, with text above it and a preview of the selected entry below.

use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::tui::keys::Action;
use crate::tui::panes::put_lines;
use crate::tui::state::Navigator;

pub type Lines = Vec<Line<'static>>;
pub type Hints = &'static [(&'static [Action], &'static str)];

pub trait Page {
    fn title(&self, navigator: &Navigator) -> String;

    /// Lines above the list. A dialog without entries scrolls these.
    fn preamble(&self, _: &Navigator, _width: usize) -> Lines {
        Vec::new()
    }

    fn entry(&self, _: &Navigator, _index: usize, _width: usize) -> Line<'static> {
        Line::default()
    }

    /// Those on screen, for a page whose entries share some work.
    fn entries(&self, navigator: &Navigator, indices: Range<usize>, width: usize) -> Lines {
        indices.map(|index| self.entry(navigator, index, width)).collect()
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

    fn hints(&self) -> Hints {
        &[(&[Action::Up, Action::Down], "move"), (&[Action::Open], "open")]
    }

    fn max_width(&self) -> u16 {
        110
    }
}
