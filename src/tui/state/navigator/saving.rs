//! Saves the proof state, and asks before replacing a file.

use std::path::{Path, PathBuf};

use super::Navigator;
use super::background::outcome;
use crate::store::{self, Overwrite};
use crate::tui::state::files::{Request, Saved, typed_path};
use crate::tui::state::prompt::Purpose;
use crate::tui::state::windows::{Answer, Question};

/// In nodes.
const SLOW_TO_SAVE: usize = 2500;

impl Navigator {
    /// With no name, saves to the state's own file or else asks for one.
    /// `then_leave` carries out the request that is waiting for this save.
    pub fn save(&mut self, name: &str, force: bool, then_leave: bool) -> Result<(), String> {
        let name = name.to_owned();
        self.when_free(move |navigator: &mut Self| navigator.save_as(&name, force, then_leave))
    }

    fn save_as(&mut self, name: &str, force: bool, then_leave: bool) -> Result<(), String> {
        let own = self.reading.document().state_path().map(Path::to_owned);
        let Some(mut path) = Some(typed_path(name)).filter(|_| !name.is_empty()).or(own) else {
            self.prompts.ask(Purpose::SaveAs { then_leave }, &self.files.name_for(&self.reading, "ron"));
            return Ok(());
        };
        if path.extension().is_none() && !path.exists() && !name.ends_with('/') {
            path.set_extension("ron");
        }
        self.save_to(path, if force { Overwrite::Anything } else { Overwrite::Nothing }, then_leave)
    }

    pub fn save_and_quit(&mut self, name: &str, force: bool) -> Result<(), String> {
        self.files.defer(Request::Quit);
        self.save(name, force, true)
    }

    pub(super) fn save_to(&mut self, path: PathBuf, overwrite: Overwrite, then_leave: bool) -> Result<(), String> {
        let (is_slow, revision) = (self.workspace().nodes() >= SLOW_TO_SAVE, self.files.revision());
        if is_slow && then_leave {
            // Its further moves would be unsaved work again.
            self.steering.pause();
        }
        let task = self.files.save(self.reading.document(), path.clone(), overwrite);
        let conclude = move |navigator: &mut Self, saved| navigator.saved(saved, path, revision, then_leave);
        self.attend_to(is_slow, || outcome(task, conclude))
    }

    fn saved(&mut self, saved: Saved, path: PathBuf, revision: u64, then_leave: bool) -> Result<(), String> {
        self.files.end_saving();
        if saved.is_err() {
            // All that was asked for in the belief that the work is safe.
            self.postponed.clear();
            self.files.stop_opening();
            self.files.after_exports = None;
        }
        match saved {
            Err(error) if error.needs_consent() => self.ask_to_replace(&error, Answer::SaveOver { path, then_leave }),
            Err(error) => return Err(format!("{error}. Your work is still here.")),
            Ok(file) => {
                self.say(format!("Saved to {}.", path.display()));
                self.reading.note_saved(file);
                self.files.note_saved(path, revision);
                if then_leave {
                    self.resume_request(false)?;
                }
            }
        }
        Ok(())
    }

    pub(super) fn ask_to_replace(&mut self, error: &store::SaveError, replace: Answer) {
        let question = Question::new("Replace the file?", format!("{error}."));
        self.ask(question.answer('n', "Leave it as it is", Answer::Nothing).answer('y', "Replace it", replace));
    }
}
