//! Draws any dialog, and moves about in it.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui::widgets::{Clear, Widget};

use super::{Dialog, Hints, Then};
use crate::tui::keys::Action;
use crate::tui::look::Ink;
use crate::tui::panes::{Frame, put_lines};
use crate::tui::state::Navigator;

pub struct Window {
    dialog: Box<dyn Dialog>,
    selected: usize,
    offset: usize,
    /// As last drawn: all of it, and the part that scrolls.
    area: Rect,
    list: Rect,
}

impl Window {
    pub fn new(dialog: Box<dyn Dialog>, navigator: &Navigator) -> Self {
        Self { selected: dialog.start(navigator), dialog, offset: 0, area: Rect::ZERO, list: Rect::ZERO }
    }

    pub fn hints(&self) -> Hints {
        self.dialog.hints()
    }

    #[cfg(test)]
    pub fn selected_entry(&self, navigator: &Navigator) -> ratatui::text::Line<'static> {
        self.dialog.entry(navigator, self.selected, 200)
    }

    /// Puts itself back into the navigator, unless it is done.
    pub fn press(mut self, navigator: &mut Navigator, letter: Option<char>, action: Option<Action>) {
        let then = match (letter.and_then(|letter| self.dialog.shortcut(letter)), action) {
            (Some(index), _) => self.dialog.act(navigator, index, Action::Open),
            (_, Some(Action::Cancel | Action::Quit | Action::Interrupt)) => Then::Close,
            (_, Some(action)) => match action.distance(self.list.height.into()) {
                Some(rows) => self.moved(navigator, rows),
                None => self.dialog.act(navigator, self.selected, action),
            },
            (None, None) => Then::Stay,
        };
        self.finish(navigator, then);
    }

    /// A click, or a turn of the wheel.
    pub fn point(mut self, navigator: &mut Navigator, at: Position, turn: Option<isize>) {
        let clicked = self.list.contains(at).then(|| self.offset + usize::from(at.y - self.list.y));
        let then = match (turn, clicked.filter(|&index| index < self.dialog.count(navigator))) {
            (Some(rows), _) => self.moved(navigator, rows),
            (_, Some(index)) if index == self.selected => self.dialog.act(navigator, index, Action::Open),
            (_, Some(index)) => Then::Select(index),
            _ if self.area.contains(at) => Then::Stay,
            _ => Then::Close,
        };
        self.finish(navigator, then);
    }

    fn moved(&mut self, navigator: &Navigator, rows: isize) -> Then {
        if self.dialog.count(navigator) == 0 {
            self.offset = self.offset.saturating_add_signed(rows);
        }
        Then::Select(self.selected.saturating_add_signed(rows))
    }

    fn finish(mut self, navigator: &mut Navigator, then: Then) {
        match then {
            Then::Close => return,
            Then::Select(index) => self.selected = index.min(self.dialog.count(navigator).saturating_sub(1)),
            Then::Stay => {}
        }
        navigator.window.get_or_insert(self);
    }

    pub fn draw(&mut self, navigator: &Navigator, screen: Rect, buffer: &mut Buffer) {
        let (look, dialog, count) = (&navigator.look, &self.dialog, self.dialog.count(navigator));
        // A mere sliver of the panes around a window would only be clutter.
        let width = if dialog.max_width() + 12 > screen.width { screen.width } else { dialog.max_width() };
        let inner_width = usize::from(width.saturating_sub(4));
        let preamble = dialog.preamble(navigator, inner_width);
        let room = screen.height.saturating_sub(2);
        let needed = u16::try_from(preamble.len() + count).unwrap_or(u16::MAX);
        let preview = dialog.preview_height().min((room / 2).max(room.saturating_sub(needed).saturating_sub(1)));
        let below = if preview > 0 { preview + 1 } else { 0 };
        let most = room.saturating_sub(below);
        let upper = if needed.saturating_add(4) > most { most } else { needed };
        let height = (upper + below + 2).min(screen.height);
        self.area =
            Rect::new(screen.x + (screen.width - width) / 2, screen.y + (screen.height - height) / 2, width, height);
        // The panes recede, and a blank column keeps their text apart from the window's.
        buffer.set_style(screen, Style::reset().patch(look.style(Ink::Text)).patch(look.style(Ink::Border)));
        let cleared =
            Rect { x: self.area.x.saturating_sub(1), width: width.saturating_add(2), ..self.area }.intersection(screen);
        Clear.render(cleared, buffer);
        buffer.set_style(cleared, look.style(Ink::Text));

        let top = Rect { height: upper + 2, ..self.area }.intersection(self.area);
        let inside = Frame::inside(top);
        let fixed =
            if count == 0 { 0 } else { preamble.len().min(usize::from(inside.height).saturating_sub(count.min(3))) };
        self.list = Rect { y: inside.y + fixed as u16, height: inside.height - fixed as u16, ..inside };
        let (lines, rows) = (if count == 0 { preamble.len() } else { count }, usize::from(self.list.height));
        if count > 0 {
            self.offset = self.offset.max((self.selected + 1).saturating_sub(rows)).min(self.selected);
        }
        self.offset = self.offset.min(lines.saturating_sub(rows));
        put_lines(if count == 0 { &preamble[self.offset..] } else { &preamble[..fixed] }, inside, buffer);
        for (row, index) in self.list.rows().zip(self.offset..count) {
            dialog.entry(navigator, index, inner_width).render(row, buffer);
            if index == self.selected {
                buffer.set_style(Rect { x: row.x - 1, width: row.width + 2, ..row }, look.style(Ink::Selection));
            }
        }
        let hidden = (self.offset, lines.saturating_sub(self.offset + rows));
        Frame { title: &dialog.title(navigator), is_focused: true, hidden, ..Frame::default() }.draw(look, top, buffer);
        if preview > 0 && count > 0 {
            let area =
                Rect { y: top.bottom().saturating_sub(1), height: preview + 2, ..self.area }.intersection(self.area);
            dialog.draw_preview(navigator, self.selected, Frame::inside(area), buffer);
            Frame { is_focused: true, is_joined: true, ..Frame::default() }.draw(look, area, buffer);
        }
    }
}
