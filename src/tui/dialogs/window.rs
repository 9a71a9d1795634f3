//! Draws any window.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::widgets::{Clear, Widget};

use super::help::Help;
use super::page::Page;
use super::rules::Rules;
use super::specs::Specs;
use crate::tui::look::Ink;
use crate::tui::panes::{Frame, put_lines};
use crate::tui::state::{Dialog, Navigator, Window, WindowLayout};

pub fn page(dialog: &Dialog) -> &dyn Page {
    match dialog {
        Dialog::Algorithms(algorithms) => algorithms,
        Dialog::Diagnosis(diagnosis) => diagnosis,
        Dialog::Examples(examples) => examples,
        Dialog::Exports(exports) => exports,
        Dialog::Help => &Help,
        Dialog::Lemmas(lemmas) => lemmas,
        Dialog::Marks(marks) => marks,
        Dialog::Moves(moves) => moves,
        Dialog::Question(question) => question,
        Dialog::Rewrites(trace) => trace,
        Dialog::Rules => &Rules,
        Dialog::Specs => &Specs,
    }
}

pub fn draw(navigator: &Navigator, window: &Window, screen: Rect, buffer: &mut Buffer) -> WindowLayout {
    let (look, dialog, count) = (&navigator.look, page(&window.dialog), navigator.entries_of(&window.dialog));
    let (selected, mut offset) = (window.selected(), window.offset());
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
    let whole =
        Rect::new(screen.x + (screen.width - width) / 2, screen.y + (screen.height - height) / 2, width, height);
    // The panes recede, and a blank column keeps their text apart from the window's.
    buffer.set_style(screen, Style::reset().patch(look.style(Ink::Text)).patch(look.style(Ink::Border)));
    let cleared = Rect { x: whole.x.saturating_sub(1), width: width.saturating_add(2), ..whole }.intersection(screen);
    Clear.render(cleared, buffer);
    buffer.set_style(cleared, look.style(Ink::Text));

    let top = Rect { height: upper + 2, ..whole }.intersection(whole);
    let inside = Frame::inside(top);
    let fixed =
        if count == 0 { 0 } else { preamble.len().min(usize::from(inside.height).saturating_sub(count.min(3))) };
    let list = Rect { y: inside.y + fixed as u16, height: inside.height - fixed as u16, ..inside };
    let (lines, rows) = (if count == 0 { preamble.len() } else { count }, usize::from(list.height));
    if count > 0 {
        offset = offset.max((selected + 1).saturating_sub(rows)).min(selected);
    }
    offset = offset.min(lines.saturating_sub(rows));
    put_lines(if count == 0 { &preamble[offset..] } else { &preamble[..fixed] }, inside, buffer);
    let entries = dialog.entries(navigator, offset..count.min(offset + rows), inner_width);
    for ((row, entry), index) in list.rows().zip(entries).zip(offset..) {
        entry.render(row, buffer);
        if index == selected {
            buffer.set_style(Rect { x: row.x - 1, width: row.width + 2, ..row }, look.style(Ink::Selection));
        }
    }
    let hidden = (offset, lines.saturating_sub(offset + rows));
    Frame { title: &dialog.title(navigator), is_focused: true, hidden, ..Frame::default() }.draw(look, top, buffer);
    if preview > 0 && count > 0 {
        let area = Rect { y: top.bottom().saturating_sub(1), height: preview + 2, ..whole }.intersection(whole);
        dialog.draw_preview(navigator, selected, Frame::inside(area), buffer);
        Frame { is_focused: true, is_joined: true, ..Frame::default() }.draw(look, area, buffer);
    }
    WindowLayout { area: whole, list, offset }
}
