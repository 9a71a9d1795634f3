//! A message to read, with answers to choose from if it asks something.

use ratatui::text::Line;

use super::{Dialog, Hints, Lines, Then};
use crate::store;
use crate::tui::keys::Action;
use crate::tui::look::Ink;
use crate::tui::state::Navigator;

type Consequence = Box<dyn FnOnce(&mut Navigator) -> Result<(), String> + Send>;

pub struct Question {
    title: &'static str,
    text: String,
    answers: Vec<(char, String, Consequence)>,
}

impl Question {
    pub fn new(title: &'static str, text: impl Into<String>) -> Self {
        Self { title, text: text.into(), answers: Vec::new() }
    }

    /// The first answer is selected at first, so it should be one that loses nothing.
    pub fn answer(
        mut self,
        letter: char,
        label: impl Into<String>,
        consequence: impl FnOnce(&mut Navigator) -> Result<(), String> + Send + 'static,
    ) -> Self {
        self.answers.push((letter, label.into(), Box::new(consequence)));
        self
    }
}

impl Dialog for Question {
    fn title(&self, _: &Navigator) -> String {
        self.title.to_owned()
    }

    fn preamble(&self, navigator: &Navigator, width: usize) -> Lines {
        let lines = self.text.lines().flat_map(|line| navigator.look.prose(Ink::Text, &store::sanitize(line), width));
        lines.chain((!self.answers.is_empty()).then(Line::default)).collect()
    }

    fn count(&self, _: &Navigator) -> usize {
        self.answers.len()
    }

    fn entry(&self, navigator: &Navigator, index: usize, width: usize) -> Line<'static> {
        let ((letter, label, _), look) = (&self.answers[index], &navigator.look);
        let label = look.clip(&store::sanitize(label), width.saturating_sub(3));
        vec![look.span(Ink::Key, format!("{letter}  ")), look.span(Ink::Text, label)].into()
    }

    fn shortcut(&self, letter: char) -> Option<usize> {
        self.answers.iter().position(|answer| answer.0 == letter)
    }

    fn act(&mut self, navigator: &mut Navigator, index: usize, action: Action) -> Then {
        if action != Action::Open {
            return Then::Stay;
        }
        if let Some(Err(problem)) = self.answers.drain(..).nth(index).map(|answer| answer.2(navigator)) {
            navigator.complain(problem);
        }
        Then::Close
    }

    fn hints(&self) -> Hints {
        if self.answers.is_empty() {
            &[]
        } else {
            &[(&[Action::Up, Action::Down], "move"), (&[Action::Open], "choose")]
        }
    }

    fn max_width(&self) -> u16 {
        self.text.lines().map(|line| line.len() + 4).max().unwrap_or(0).clamp(60, 96) as u16
    }
}
