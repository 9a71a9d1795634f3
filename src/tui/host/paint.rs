//! Turns a frame into the bytes that change the last one into it.
//!
//! This stands in for ratatui's `Terminal`, which writes even when nothing has changed, names the
//! 16 colours in 256-colour codes, loses bold under `NO_COLOR`, and aborts if dropped after a hang-up.

use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::Position;
use ratatui::style::Modifier;
use unicode_width::UnicodeWidthStr;

use super::palette::Palette;

const ATTRIBUTES: [(Modifier, &str); 5] = [
    (Modifier::BOLD, ";1"),
    (Modifier::DIM, ";2"),
    (Modifier::ITALIC, ";3"),
    (Modifier::UNDERLINED, ";4"),
    (Modifier::REVERSED, ";7"),
];

pub struct Painter {
    palette: Palette,
    /// What the terminal shows, if that is known.
    last: Option<(Buffer, Option<Position>)>,
}

impl Painter {
    pub fn new(palette: Palette) -> Self {
        Self { palette, last: None }
    }

    pub fn forget(&mut self) {
        self.last = None;
    }

    pub fn paint(&mut self, frame: Buffer, cursor: Option<Position>) -> String {
        let mut bytes = String::new();
        let (before, old_cursor) = self.last.take().filter(|(last, _)| last.area == frame.area).unwrap_or_else(|| {
            bytes.push_str("\x1b[m\x1b[2J\x1b[?25l");
            (Buffer::empty(frame.area), None)
        });
        let (mut at, mut pen) = (None, None);
        for (x, y, cell) in before.diff(&frame) {
            if at != Some((x, y)) {
                bytes.push_str(&move_to(Position::new(x, y)));
            }
            if pen.replace(cell.style()) != Some(cell.style()) {
                bytes.push_str(&self.style(cell));
            }
            bytes.push_str(if cell.symbol().contains(char::is_control) { "?" } else { cell.symbol() });
            // Terminals differ on wide characters, so the cursor is placed afresh after one.
            at = (cell.symbol().width() == 1).then_some((x + 1, y));
        }
        match cursor {
            Some(position) if !bytes.is_empty() || cursor != old_cursor => {
                bytes.push_str(&(move_to(position) + "\x1b[?25h"))
            }
            None if old_cursor.is_some() => bytes.push_str("\x1b[?25l"),
            _ => {}
        }
        self.last = Some((frame, cursor));
        bytes
    }

    fn style(&self, cell: &Cell) -> String {
        let attributes: String =
            ATTRIBUTES.iter().filter(|(flag, _)| cell.modifier.contains(*flag)).map(|pair| pair.1).collect();
        format!("\x1b[0{attributes}{}m", self.palette.codes(cell.fg, cell.bg))
    }
}

fn move_to(position: Position) -> String {
    format!("\x1b[{};{}H", position.y + 1, position.x + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_changes_are_written() {
        let mut painter = Painter::new(Palette::Sixteen);
        assert!(painter.paint(Buffer::with_lines(["one"]), None).ends_with("one"));
        assert_eq!(painter.paint(Buffer::with_lines(["one"]), None), "");
        assert_eq!(painter.paint(Buffer::with_lines(["owe"]), None), "\x1b[1;2H\x1b[0mw");
    }
}
