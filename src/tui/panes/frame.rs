//! The border of a pane or a window, with its title.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::text::Line;
use ratatui::widgets::{Block, Widget};

use crate::tui::look::{Ink, Look};

#[derive(Default)]
pub struct Frame<'a> {
    pub title: &'a str,
    pub legend: Line<'a>,
    pub is_focused: bool,
    /// Whether its top edge is the bottom edge of the frame above.
    pub is_joined: bool,
    /// How many lines are out of sight above and below.
    pub hidden: (usize, usize),
}

impl Frame<'_> {
    /// What is left for the content.
    pub fn inside(area: Rect) -> Rect {
        area.inner(Margin::new(2, 1))
    }

    pub fn draw(self, look: &Look, area: Rect, buffer: &mut Buffer) {
        let mut symbols = look.border();
        if self.is_joined {
            (symbols.top_left, symbols.top_right) = look.pick(("+", "+"), ("├", "┤"));
        }
        let edge = look.style(if self.is_focused { Ink::Focus } else { Ink::Border });
        let plain = ratatui::style::Style::reset().patch(look.style(Ink::Text));
        Block::bordered().border_set(symbols).border_style(plain.patch(edge)).render(area, buffer);

        let more = [(self.hidden.0, look.pick("^", "↑")), (self.hidden.1, look.pick("v", "↓"))];
        let more = more.iter().filter(|(lines, _)| *lines > 0).map(|(lines, arrow)| format!(" {arrow}{lines}"));
        let more = look.span(Ink::Key, more.collect::<String>());
        let room = usize::from(area.width).saturating_sub(7 + more.width());
        // Focus shows in the brackets as well as in the colour.
        let (open, close) = match self.title {
            "" => ("", ""),
            _ if self.is_focused => ("[", "]"),
            _ => (" ", " "),
        };
        let title = look.span(Ink::Title, format!("{open}{}{close}", look.clip(self.title, room)));
        let title = Line::from(if self.is_focused { title.patch_style(edge) } else { title });
        let mut right = Line::default();
        if self.legend.width() > 0 && title.width() + self.legend.width() < room + 2 {
            right.push_span(" ");
            right.extend(self.legend);
        }
        right.push_span(more);
        if right.width() > 0 {
            right.push_span(" ");
        }
        let top = Rect { height: area.height.min(1), ..area }.inner(Margin::new(1, 0));
        for (label, x) in [(&title, top.x), (&right, top.right().saturating_sub(right.width() as u16 + 1))] {
            let place = Rect { x, width: label.width() as u16, ..top }.intersection(top);
            buffer.set_style(place, plain);
            label.render(place, buffer);
        }
    }
}

pub fn put_lines<'a>(lines: impl IntoIterator<Item = &'a Line<'a>>, area: Rect, buffer: &mut Buffer) {
    area.rows().zip(lines).for_each(|(row, line)| line.render(row, buffer));
}
