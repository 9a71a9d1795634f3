//! Takes work away, to a file or to the clipboard, and asks before replacing a file.

use std::path::{Path, PathBuf};

use super::background::outcome;
use super::{Effect, Navigator};
use crate::export::Target;
use crate::store::{self, Overwrite};
use crate::tui::look::count;
use crate::tui::state::files::{Outgoing, Request, Saved, typed_path};
use crate::tui::state::prompt::Purpose;
use crate::tui::state::windows::{Answer, Question};

/// tmux drops a sequence of 1 MiB, counting its parameters and the text in base64.
const MAX_COPIED: usize = ((1 << 20) - 16) / 4 * 3;

/// In nodes.
const SLOW_TO_SAVE: usize = 2500;

/// Where a text may go that should end in this extension.
fn text_path(name: &str, extension: &str) -> Result<PathBuf, String> {
    let path = typed_path(name);
    if path.extension().is_some_and(|end| end.eq_ignore_ascii_case("spec")) {
        return Err(format!("That is the name of a spec file; choose one that ends in .{extension}"));
    }
    Ok(path)
}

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

    fn ask_to_replace(&mut self, error: &store::SaveError, replace: Answer) {
        let question = Question::new("Replace the file?", format!("{error}."));
        self.ask(question.answer('n', "Leave it as it is", Answer::Nothing).answer('y', "Replace it", replace));
    }

    pub fn copy(&mut self, what: &str, text: String) {
        self.copy_or(Outgoing { what: what.to_owned(), text }, Answer::Write);
    }

    /// A text that is too long is not sent, as nothing would tell that it was lost.
    fn copy_or(&mut self, outgoing: Outgoing, to_file: impl FnOnce(Outgoing) -> Answer) {
        let Outgoing { what, text } = &outgoing;
        if text.len() <= MAX_COPIED {
            self.say(format!("Copied {what}: {}.", count(text.lines().count(), "line")));
            return self.effects.push(Effect::Copy(outgoing.text));
        }
        self.message = None;
        let text = format!("At {}, {what} is too long for a terminal's clipboard.", count(text.len(), "byte"));
        let question = Question::new("Nothing was copied", text).answer('f', "Write it to a file", to_file(outgoing));
        self.ask(question.answer('n', "Leave it", Answer::Nothing));
    }

    pub fn write_uncopied(&mut self, name: &str) -> Result<(), String> {
        let outgoing = self.files.uncopied().filter(|_| !name.is_empty()).cloned().ok_or("Name a file.")?;
        self.write(text_path(name, "txt")?, outgoing, Overwrite::Nothing)
    }

    pub fn ask_where_to_export(&mut self, target: Target) {
        let file = self.files.name_for(&self.reading, target.extension());
        self.prompts.ask(Purpose::Command, &format!("export {} {file}", target.key()));
    }

    /// With no file, to the clipboard.
    pub fn export(&mut self, target: Target, file: &str, force: bool) -> Result<(), String> {
        let found = self.reading.proved()?;
        target.check_statement(found.solution.theorem.spec()).map_err(|error| error.to_string())?;
        let path = (!file.is_empty()).then(|| text_path(file, target.extension())).transpose()?;
        if let Some(stem) = path.as_ref().and_then(|path| path.file_stem()?.to_str()) {
            target.check_stem(stem).map_err(|error| error.to_string())?;
        }
        let what = format!("{} as {}", found.name(), target.key());
        let overwrite = if force { Overwrite::Anything } else { Overwrite::Nothing };
        self.say(format!("Exporting {what}{}", self.look.ellipsis()));
        let rendering = self.files.render(target, found.solution.theorem.clone());
        self.spawn(rendering, move |navigator, text| {
            let done = text.and_then(|text| match path {
                Some(path) => navigator.write(path, Outgoing { what, text }, overwrite),
                None => {
                    navigator.copy_or(Outgoing { what, text }, |_| Answer::Export(target));
                    Ok(())
                }
            });
            done.unwrap_or_else(|problem| navigator.complain(problem));
        });
        Ok(())
    }

    pub(super) fn write(&mut self, path: PathBuf, outgoing: Outgoing, overwrite: Overwrite) -> Result<(), String> {
        match store::write_file(&path, &outgoing.text, overwrite) {
            Ok(()) => self.say(format!("Wrote {} to {}.", outgoing.what, path.display())),
            Err(error) if error.needs_consent() => {
                self.message = None;
                self.ask_to_replace(&error, Answer::WriteOver(path, outgoing));
            }
            Err(error) => return Err(error.to_string()),
        }
        Ok(())
    }
}
