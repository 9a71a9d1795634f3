//! Draws the whole screen: the status line, the panes, any window, and the line of hints.

mod hints;
mod status_line;

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::text::Line;
use ratatui::widgets::{Clear, Widget};
use unicode_width::UnicodeWidthChar;

use super::dialogs;
use super::look::{Flow, Ink};
use super::panes::{self, put_lines};
use super::state::{Layout, Navigator, PanesLayout, Prompt, Purpose, signature};
use crate::store;
use crate::syntax::Notation;

/// Returns where things went.
pub fn draw(navigator: &Navigator, buffer: &mut Buffer) -> Layout {
    let area = buffer.area;
    buffer.set_style(area, navigator.look.style(Ink::Text));
    let Some(bottom) = area.rows().next_back() else {
        let panes = PanesLayout { focus: navigator.panes.focus(), ..PanesLayout::default() };
        return Layout { panes, ..Layout::default() };
    };
    let body = Rect { y: area.y + 1, height: area.height.saturating_sub(2), ..area }.intersection(area);
    if let Some(top) = area.rows().next().filter(|&top| top != bottom) {
        status_line::draw(navigator, top, buffer);
    }
    let panes = panes::draw(navigator, alerts(navigator, body, buffer), buffer);
    let window = navigator.windows.top().map(|window| dialogs::draw(navigator, window, body, buffer));
    let cursor = navigator.prompts.open().map(|prompt| prompt_line(navigator, prompt, bottom, buffer));
    match navigator.message() {
        Some((ink, text)) => message(navigator, *ink, text, area.height - u16::from(cursor.is_some()), buffer),
        None if cursor.is_none() => hints::line(navigator, &panes, bottom.width.into()).render(bottom, buffer),
        None => {}
    }
    if navigator.look.notation == Notation::Ascii {
        // What is left is in the user's own names and notes.
        buffer.content.iter_mut().filter(|cell| !cell.symbol().is_ascii()).for_each(|cell| _ = cell.set_char('?'));
    }
    Layout { panes, window, cursor }
}

/// Draws them at the top of an area, in at most a third of it, and returns the rest.
fn alerts(navigator: &Navigator, area: Rect, buffer: &mut Buffer) -> Rect {
    let lines: Vec<_> = navigator.alerts().flat_map(|text| wrapped(navigator, Ink::Error, text, area.width)).collect();
    let height = lines.len().min(usize::from(area.height / 3)) as u16;
    put_lines(&lines, Rect { height, ..area }, buffer);
    Rect { y: area.y + height, height: area.height - height, ..area }
}

fn wrapped(navigator: &Navigator, ink: Ink, text: &str, width: u16) -> Vec<Line<'static>> {
    navigator.look.beside(vec![" ".into()], ink, &store::sanitize(text), width.into(), Flow::Prose)
}

/// A long message covers the last lines of the panes.
fn message(navigator: &Navigator, ink: Ink, text: &str, bottom: u16, buffer: &mut Buffer) {
    let (look, width) = (&navigator.look, buffer.area.width);
    let lines = wrapped(navigator, ink, text, width);
    let height = lines.len().min(6).min(bottom.into()) as u16;
    let area = Rect::new(0, bottom - height, width, height);
    Clear.render(area, buffer);
    buffer.set_style(area, look.style(Ink::Text));
    put_lines(&lines, area, buffer);
}

fn label(navigator: &Navigator, purpose: Purpose) -> String {
    match purpose {
        Purpose::Command => ":".to_owned(),
        Purpose::Search => "/".to_owned(),
        Purpose::Run => {
            let spec = &navigator.workspace()[navigator.reading.lemma()].spec;
            format!("{} {} ", signature(spec), navigator.look.pick(">", "›"))
        }
        Purpose::Random => "Size of the random input (10): ".to_owned(),
        Purpose::SaveAs { .. } => "Save as: ".to_owned(),
        Purpose::WriteTo => "Write to: ".to_owned(),
        Purpose::Note(_) => "Note: ".to_owned(),
    }
}

/// Shows the end of a long text, or the part that has the cursor.
fn prompt_line(navigator: &Navigator, prompt: &Prompt, area: Rect, buffer: &mut Buffer) -> Position {
    let (look, width, text) = (&navigator.look, usize::from(area.width), prompt.text());
    let label = look.span(Ink::Key, format!(" {}", look.clip(&label(navigator, prompt.purpose()), width / 2)));
    let split = prompt.before_cursor().len();
    let mut column = label.width();
    let fits = |&(_, character): &(usize, char)| {
        let next = column + character.width().unwrap_or(0);
        column = if next < width { next } else { column };
        next < width
    };
    let start = text[..split].char_indices().rev().take_while(fits).last().map_or(split, |(offset, _)| offset);
    let visible: String = text[start..].chars().take(width).collect();
    Line::from(vec![label, look.span(Ink::Text, store::sanitize(&visible))]).render(area, buffer);
    Position::new(column.min(width.saturating_sub(1)) as u16, area.y)
}
