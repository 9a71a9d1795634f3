//! Saves the work, and asks before replacing a file.

use std::path::{Path, PathBuf};

use super::files::Request;
use super::{Navigator, Origin, Session};
use crate::store::{self, Overwrite};
use crate::tui::dialogs::Question;
use crate::tui::input::Purpose;

impl Session {
    /// A name for a file made from this work.
    pub fn file_name(&self, extension: &str) -> String {
        let stem = match (&self.origin, &self.document.spec_path) {
            (Origin::Example(example), _) => example.stem().into(),
            (Origin::File(path), _) | (_, Some(path)) => path.clone(),
            _ => self.workspace()[self.lemma()].spec.name.as_str().to_lowercase().into(),
        };
        stem.with_extension(extension).to_string_lossy().into_owned()
    }
}

impl Navigator {
    /// With no name, saves to the state's own file or else asks for one.
    /// `then_leave` carries out the request that is waiting for this save.
    pub fn save(&mut self, name: &str, force: bool, then_leave: bool) -> Result<(), String> {
        let own = self.session.document.state_path().map(Path::to_owned);
        let Some(mut path) = Some(Self::typed_path(name)).filter(|_| !name.is_empty()).or(own) else {
            self.ask(Purpose::SaveAs { then_leave }, &self.session.file_name("ron"));
            return Ok(());
        };
        if path.extension().is_none() && !path.exists() && !name.ends_with('/') {
            path.set_extension("ron");
        }
        self.save_to(path, if force { Overwrite::Anything } else { Overwrite::Nothing }, then_leave)
    }

    pub fn save_and_quit(&mut self, name: &str, force: bool) -> Result<(), String> {
        self.pending = Some(Request::Quit);
        self.save(name, force, true)
    }

    fn save_to(&mut self, path: PathBuf, overwrite: Overwrite, then_leave: bool) -> Result<(), String> {
        match self.session.document.save(&path, overwrite) {
            Err(error) if error.needs_consent() => {
                self.ask_to_replace(&error, move |navigator| navigator.save_to(path, Overwrite::Anything, then_leave));
            }
            Err(error) => return Err(format!("{error}. Your work is still here.")),
            Ok(()) => {
                self.say(format!("Saved to {}.", path.display()));
                (self.session.unsaved, self.session.origin) = (false, Origin::File(path));
                if then_leave {
                    self.fulfil_pending();
                }
            }
        }
        Ok(())
    }

    pub(super) fn ask_to_replace(
        &mut self,
        error: &store::SaveError,
        replace: impl FnOnce(&mut Self) -> Result<(), String> + Send + 'static,
    ) {
        let question =
            Question::new("Replace the file?", format!("{error}.")).answer('n', "Leave it as it is", |_| Ok(()));
        self.show(question.answer('y', "Replace it", replace));
    }
}
