//! A message to read, with answers to choose from if it asks something.

use std::path::PathBuf;

use crate::export::Target;
use crate::store::Left;
use crate::tui::state::files::Outgoing;

/// With more lines than this, a text may not fit on a small screen above its answers.
const LONG: usize = 14;

pub struct Question {
    pub title: &'static str,
    pub text: String,
    /// Each with its letter and its label.
    pub answers: Vec<(char, String, Answer)>,
}

/// What choosing an answer does.
pub enum Answer {
    Nothing,
    Edit,
    /// Takes up the new text of a spec file.
    Revise(PathBuf),
    /// Puts a new text in the place of the spec's.
    WritePlan {
        old: String,
        new: String,
    },
    /// These two go on with the request that is waiting.
    SaveAndLeave,
    Leave,
    /// These three are about the work of other runs. The number is its place among them.
    Offer(usize),
    Resume(Left),
    Delete(Left, usize),
    SaveOver {
        path: PathBuf,
        then_leave: bool,
    },
    WriteOver(PathBuf, Outgoing),
    /// These two ask for the name of a file.
    Export(Target),
    Write(Outgoing),
}

impl Question {
    pub fn new(title: &'static str, text: impl Into<String>) -> Self {
        Self { title, text: text.into(), answers: Vec::new() }
    }

    /// The first answer is selected at first, so it should be one that loses nothing.
    pub fn answer(mut self, letter: char, label: impl Into<String>, answer: Answer) -> Self {
        self.answers.push((letter, label.into(), answer));
        self
    }

    /// How many answers stand in a list. Those to a long text go by their letters alone, and the arrows scroll it.
    pub fn listed(&self) -> usize {
        if self.text.lines().count() > LONG { 0 } else { self.answers.len() }
    }

    pub fn lettered(&self, letter: char) -> Option<usize> {
        self.answers.iter().position(|answer| answer.0 == letter)
    }
}
