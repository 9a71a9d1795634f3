//! A message to read, with answers to choose from if it asks something.

use ratatui::text::Line;

use super::page::{Hints, Lines, Page};
use crate::store;
use crate::tui::keys::Action;
use crate::tui::look::Ink;
use crate::tui::state::{Navigator, Question};

impl Page for Question {
    fn title(&self, _: &Navigator) -> String {
        self.title.to_owned()
    }

    fn preamble(&self, navigator: &Navigator, width: usize) -> Lines {
        let lines = self.text.lines().flat_map(|line| navigator.look.prose(Ink::Text, &store::sanitize(line), width));
        let gap = (!self.answers.is_empty()).then(Line::default);
        if self.listed() > 0 {
            return lines.chain(gap).collect();
        }
        (0..self.answers.len()).map(|index| self.entry(navigator, index, width)).chain(gap).chain(lines).collect()
    }

    fn entry(&self, navigator: &Navigator, index: usize, width: usize) -> Line<'static> {
        let ((letter, label, _), look) = (&self.answers[index], &navigator.look);
        let label = look.clip(&store::sanitize(label), width.saturating_sub(3));
        vec![look.span(Ink::Key, format!("{letter}  ")), look.span(Ink::Text, label)].into()
    }

    fn hints(&self) -> Hints {
        if self.listed() == 0 { &[] } else { &[(&[Action::Up, Action::Down], "move"), (&[Action::Open], "choose")] }
    }

    fn max_width(&self) -> u16 {
        self.text.lines().map(|line| line.len() + 4).max().unwrap_or(0).clamp(60, 96) as u16
    }
}
