//! Takes a text away, to a file or to the clipboard.

use std::path::PathBuf;
use std::sync::Arc;

use super::{Effect, Navigator};
use crate::export::Target;
use crate::store::{self, Overwrite, SaveError};
use crate::tui::look::count;
use crate::tui::state::files::{Export, Exported, Outgoing, typed_path};
use crate::tui::state::prompt::Purpose;
use crate::tui::state::windows::{Answer, Question};

/// tmux drops a sequence of 1 MiB, counting its parameters and the text in base64.
const MAX_COPIED: usize = ((1 << 20) - 16) / 4 * 3;

/// Where a text may go that should end in this extension.
fn text_path(name: &str, extension: &str) -> Result<PathBuf, String> {
    let path = typed_path(name);
    if extension != "spec" && path.extension().is_some_and(|end| end.eq_ignore_ascii_case("spec")) {
        return Err(format!("That is the name of a spec file; choose one that ends in .{extension}"));
    }
    Ok(path)
}

impl Navigator {
    pub fn copy(&mut self, what: &str, text: String) {
        self.copy_or(Outgoing { what: what.to_owned(), text }, Answer::Write);
    }

    /// A text that is too long is not sent, as nothing would tell that it was lost. Says whether it was sent.
    fn copy_or(&mut self, outgoing: Outgoing, to_file: impl FnOnce(Outgoing) -> Answer) -> bool {
        let Outgoing { what, text } = &outgoing;
        if text.len() <= MAX_COPIED {
            self.say(format!("Copied {what}: {}.", count(text.lines().count(), "line")));
            self.effects.push(Effect::Copy(outgoing.text));
            return true;
        }
        self.message = None;
        let text = format!("At {}, {what} is too long for a terminal's clipboard.", count(text.len(), "byte"));
        let question = Question::new("Nothing was copied", text).answer('f', "Write it to a file", to_file(outgoing));
        self.ask(question.answer('n', "Leave it", Answer::Nothing));
        false
    }

    pub fn write_uncopied(&mut self, name: &str) -> Result<(), String> {
        let outgoing = self.files.uncopied().filter(|_| !name.is_empty()).cloned().ok_or("Name a file.")?;
        self.write(text_path(name, "txt")?, outgoing, Overwrite::Nothing)
    }

    pub fn ask_where_to_export(&mut self, target: Target) {
        // A spec file is not offered the name of the one that is open.
        let file =
            self.files.name_for(&self.reading, if target.is_source() { "proved.spec" } else { target.extension() });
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
        let (theorem, file) = (found.solution.theorem.clone(), path.map(|path| (path, overwrite)));
        let source = Arc::new(self.workspace().file().clone());
        self.files.exports.push(Export { target, theorem, source, what, file });
        self.start_export();
        Ok(())
    }

    fn start_export(&mut self) {
        if let Some(task) = self.files.exports.start_first() {
            self.spawn(task, Self::exported);
        }
    }

    fn exported(&mut self, exported: Exported) {
        self.files.exports.end_first();
        // The user asked to leave in the belief that the text would get where it was meant to.
        let leaving = self.files.after_exports.take();
        let arrival = match exported {
            Exported::Refused(why) => Err(why),
            Exported::ToCopy(target, outgoing) => Ok(self.copy_or(outgoing, |_| Answer::Export(target))),
            Exported::ToFile(path, outgoing, written) => self.written(path, outgoing, written),
        };
        let outcome = match (arrival, leaving) {
            (Ok(true), Some((request, force))) => self.request(request, force),
            (arrival, _) => arrival.map(drop),
        };
        match outcome {
            Ok(()) => {}
            Err(problem) if self.files.exports.is_empty() => self.complain(problem),
            // The next export's message would take the place of this one.
            Err(problem) => self.ask(Question::new("An export has failed", problem)),
        }
        self.start_export();
    }

    pub(super) fn write(&mut self, path: PathBuf, outgoing: Outgoing, overwrite: Overwrite) -> Result<(), String> {
        let written = store::write_file(&path, &outgoing.text, overwrite);
        self.written(path, outgoing, written).map(drop)
    }

    /// False if the user is asked what to do.
    fn written(&mut self, path: PathBuf, outgoing: Outgoing, written: Result<(), SaveError>) -> Result<bool, String> {
        match &written {
            Ok(()) => self.say(format!("Wrote {} to {}.", outgoing.what, path.display())),
            Err(error) if error.needs_consent() => {
                self.message = None;
                self.ask_to_replace(error, Answer::WriteOver(path, outgoing));
            }
            Err(error) => return Err(error.to_string()),
        }
        Ok(written.is_ok())
    }
}
