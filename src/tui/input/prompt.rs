//! The line at the bottom that text is typed on, with history and completion.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use tui_input::Input;

use super::{commands, signature};
use crate::store::Place;
use crate::tui::keys::edit_for;
use crate::tui::state::{Direction, Navigator};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Command,
    Search,
    Run,
    Random,
    Note(Place),
    SaveAs { then_leave: bool },
}

pub struct Prompt {
    pub purpose: Purpose,
    pub label: String,
    pub input: Input,
    /// How far back in the history the text comes from.
    recalled: usize,
}

#[derive(Default)]
pub struct Prompts {
    pub open: Option<Prompt>,
    /// A note left with Esc, which a slow link can make out of an arrow key. It comes back when reopened.
    abandoned: Option<Prompt>,
    history: Vec<(Purpose, String)>,
}

impl Navigator {
    pub fn ask(&mut self, purpose: Purpose, text: &str) {
        let label = match purpose {
            Purpose::Command => ":".to_owned(),
            Purpose::Search => "/".to_owned(),
            Purpose::Run => {
                format!("{} {} ", signature(&self.workspace()[self.session.lemma()].spec), self.look.pick(">", "›"))
            }
            Purpose::Random => "Size of the random input (10): ".to_owned(),
            Purpose::SaveAs { .. } => "Save as: ".to_owned(),
            Purpose::Note(_) => "Note: ".to_owned(),
        };
        let draft = self.prompts.abandoned.take_if(|prompt| prompt.purpose == purpose);
        self.prompts.open = Some(draft.unwrap_or(Prompt { purpose, label, input: text.into(), recalled: 0 }));
    }

    pub(super) fn type_key(&mut self, mut prompt: Prompt, key: KeyEvent) {
        let control = key.modifiers.contains(KeyModifiers::CONTROL);
        match key.code {
            KeyCode::Esc if matches!(prompt.purpose, Purpose::Note(_)) => return self.prompts.abandoned = Some(prompt),
            KeyCode::Esc => return,
            KeyCode::Char('c') if control => return,
            KeyCode::Backspace if prompt.input.value().is_empty() && prompt.purpose == Purpose::Command => return,
            KeyCode::Enter => match self.submit(prompt.purpose, prompt.input.value().trim()) {
                Ok(()) => return,
                Err(problem) if prompt.purpose == Purpose::Command => return self.complain(problem),
                Err(problem) => self.complain(problem),
            },
            KeyCode::Up => self.recall(&mut prompt, 1),
            KeyCode::Down => self.recall(&mut prompt, -1),
            KeyCode::Tab if prompt.purpose == Purpose::Command => {
                prompt.input = commands::complete(self, prompt.input.value()).into()
            }
            _ => drop(edit_for(key).map(|edit| prompt.input.handle(edit))),
        }
        self.prompts.open = Some(prompt);
    }

    /// Takes a note that is still being typed as finished.
    pub fn keep_typed_note(&mut self) {
        if let Some(Prompt { purpose: Purpose::Note(place), input, .. }) = self.prompts.open.take() {
            self.set_note(place, input.value());
        }
    }

    fn recall(&self, prompt: &mut Prompt, offset: isize) {
        let history: Vec<&String> = match prompt.purpose {
            Purpose::Run => self.session.document.marks.history.iter().collect(),
            purpose => self.prompts.history.iter().filter(|entry| entry.0 == purpose).map(|entry| &entry.1).collect(),
        };
        if let Some(recalled) = prompt.recalled.checked_add_signed(offset).filter(|&back| back <= history.len()) {
            prompt.recalled = recalled;
            prompt.input =
                history.get(history.len() - recalled).map_or_else(Input::default, |&text| one_line(text).into());
        }
    }

    /// Pasted text is never read as keys. With no prompt open, it is input for a run.
    pub(super) fn paste(&mut self, text: &str) {
        if self.prompts.open.is_none() && self.window.is_none() {
            self.ask(Purpose::Run, "");
        }
        if let Some(Prompt { input, .. }) = &mut self.prompts.open {
            let (text, old, cursor) = (one_line(text), input.value(), input.cursor());
            let (before, after) = old.split_at(old.char_indices().nth(cursor).map_or(old.len(), |(offset, _)| offset));
            *input = Input::new([before, &text, after].concat()).with_cursor(cursor + text.chars().count());
        }
    }

    fn submit(&mut self, purpose: Purpose, text: &str) -> Result<(), String> {
        if !text.is_empty() && matches!(purpose, Purpose::Command | Purpose::Search | Purpose::Random) {
            self.prompts.history.push((purpose, text.to_owned()));
        }
        match purpose {
            Purpose::Command => commands::execute(self, text)?,
            Purpose::Run => self.run_text(text)?,
            Purpose::Random => self.run_random(text)?,
            Purpose::SaveAs { then_leave } => self.save(text, false, then_leave)?,
            Purpose::Note(place) => self.set_note(place, text),
            Purpose::Search => {
                if !text.is_empty() {
                    self.session.reading.query = text.to_owned();
                }
                self.find_match(Direction::Forward);
            }
        }
        Ok(())
    }
}

fn one_line(text: &str) -> String {
    text.trim_start_matches('\u{feff}').replace(char::is_control, " ")
}
