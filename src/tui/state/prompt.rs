//! The line at the bottom that text is typed on, and what was typed there before.

use tui_input::{Input, InputRequest};

use crate::store::Place;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Command,
    Search,
    Run,
    Random,
    Note(Place),
    SaveAs {
        then_leave: bool,
    },
    /// The file for a text that is too long to copy.
    WriteTo,
}

impl Purpose {
    /// Those whose lines can be recalled. A document keeps its own runs.
    pub const REMEMBERED: [Self; 3] = [Self::Command, Self::Search, Self::Random];
}

pub struct Prompt {
    purpose: Purpose,
    input: Input,
    /// How far back in the history the text comes from.
    recalled: usize,
}

impl Prompt {
    pub fn purpose(&self) -> Purpose {
        self.purpose
    }

    pub fn text(&self) -> &str {
        self.input.value()
    }

    /// The text before the cursor.
    pub fn before_cursor(&self) -> &str {
        let text = self.text();
        text.char_indices().nth(self.input.cursor()).map_or(text, |(offset, _)| &text[..offset])
    }

    pub fn edit(&mut self, edit: InputRequest) {
        self.input.handle(edit);
    }

    pub fn set_text(&mut self, text: String) {
        self.input = text.into();
    }

    pub fn paste(&mut self, text: &str) {
        let (before, after) = self.text().split_at(self.before_cursor().len());
        let start = [before, &one_line(text)].concat();
        self.input = Input::new([&start, after].concat()).with_cursor(start.chars().count());
    }

    pub fn recall(&mut self, history: &[&str], offset: isize) {
        if let Some(recalled) = self.recalled.checked_add_signed(offset).filter(|&back| back <= history.len()) {
            self.recalled = recalled;
            self.set_text(history.get(history.len() - recalled).copied().map(one_line).unwrap_or_default());
        }
    }
}

fn one_line(text: &str) -> String {
    text.trim_start_matches('\u{feff}').replace(char::is_control, " ")
}

#[derive(Default)]
pub struct Prompts {
    open: Option<Prompt>,
    /// A note left with Esc, which a stalled link can make out of an arrow key. It comes back when reopened.
    abandoned: Option<Prompt>,
    history: Vec<(Purpose, String)>,
}

impl Prompts {
    pub fn open(&self) -> Option<&Prompt> {
        self.open.as_ref()
    }

    pub fn ask(&mut self, purpose: Purpose, text: &str) {
        let draft = self.abandoned.take_if(|prompt| prompt.purpose == purpose);
        self.open = Some(draft.unwrap_or(Prompt { purpose, input: text.into(), recalled: 0 }));
    }

    /// Closes the prompt, until it is put back.
    pub fn take(&mut self) -> Option<Prompt> {
        self.open.take()
    }

    pub fn put_back(&mut self, prompt: Prompt) {
        self.open = Some(prompt);
    }

    pub fn abandon(&mut self, prompt: Prompt) {
        if matches!(prompt.purpose, Purpose::Note(_)) {
            self.abandoned = Some(prompt);
        }
    }

    pub fn remember(&mut self, purpose: Purpose, text: &str) {
        if !text.is_empty() && Purpose::REMEMBERED.contains(&purpose) {
            self.history.push((purpose, text.to_owned()));
        }
    }

    pub fn history(&self, purpose: Purpose) -> Vec<&str> {
        self.history.iter().filter(|entry| entry.0 == purpose).map(|entry| entry.1.as_str()).collect()
    }
}
