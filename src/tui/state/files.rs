//! Opens and recovers files, and asks before anything would be lost.

use std::path::{Path, PathBuf};

use super::{Effect, Navigator, Prover, Session};
use crate::search::{Scope, Status};
use crate::store::{self, Document, OpenError, Recovery};
use crate::tui::dialogs::Question;
use crate::tui::examples::Example;
use crate::tui::keys::Action;

/// Where the work on screen came from.
#[derive(Clone)]
pub enum Origin {
    Example(&'static Example),
    /// A spec file, or a saved state.
    File(PathBuf),
    /// A spec that was edited without a file of its own.
    Draft,
    Recovered,
}

impl Origin {
    pub fn name(&self) -> String {
        match self {
            Self::Example(example) => format!("{}.spec", example.stem()),
            Self::File(path) => path.file_name().unwrap_or_default().to_string_lossy().into_owned(),
            Self::Draft => "draft".to_owned(),
            Self::Recovered => "recovered".to_owned(),
        }
    }
}

/// A way of leaving the work on screen.
pub enum Request {
    Quit,
    Switch(Box<Session>),
}

impl Navigator {
    /// A path as it would be read by a shell, with quotes and `~`.
    pub fn typed_path(text: &str) -> PathBuf {
        let text = ['"', '\''].iter().find_map(|&quote| text.strip_prefix(quote)?.strip_suffix(quote)).unwrap_or(text);
        text.strip_prefix("~/").and_then(|rest| Some(std::env::home_dir()?.join(rest))).unwrap_or_else(|| text.into())
    }

    /// Starts on a spec. A saved state waits, as it may be the user's own proof in the making.
    pub(super) fn greet(&mut self) {
        let (document, pause) = (&self.session.document, self.key(Action::Pause));
        if document.state_path().is_none() && !matches!(self.session.origin, Origin::Recovered) {
            if self.automatic {
                self.start(Scope::File, Prover::Running);
            }
        } else if let Some(spec) = document.spec_path.clone().filter(|_| document.spec_has_changed()) {
            let text = format!("{} has changed since this state was saved.", spec.display());
            let question = Question::new("The spec has changed", text).answer(
                'k',
                "Keep the saved proof, of the old text",
                |_| Ok(()),
            );
            self.show(question.answer('p', "Prove the new text", move |navigator| navigator.open(&spec, false)));
        } else {
            let is_proved = document.workspace.specs().all(|spec| document.workspace.status(spec) == Status::Proved);
            let rest = if is_proved { "looks for more algorithms" } else { "resumes the search" };
            self.say(format!("Opened, and replayed through the kernel; {pause} {rest}."));
        }
    }

    /// Asks first if work would be lost, unless forced.
    fn request(&mut self, request: Request, force: bool) {
        let keeps_text = matches!(&request, Request::Switch(next) if matches!(next.origin, Origin::Draft));
        let loses_text = matches!(self.session.origin, Origin::Draft) && !keeps_text;
        if force || !(self.session.unsaved || loses_text) {
            return self.fulfil(request);
        }
        let what = if self.session.unsaved { "steps, notes or bookmarks" } else { "an edited spec" };
        let verb = if matches!(request, Request::Quit) { "Quit" } else { "Go on" };
        let question = Question::new("Unsaved work", format!("You have {what} that no file holds."));
        let question = question.answer('s', "Save first", |navigator| navigator.save("", false, true));
        self.pending = Some(request);
        let question = question.answer('y', format!("{verb} without saving"), |navigator| {
            navigator.fulfil_pending();
            Ok(())
        });
        self.show(question.answer('n', "Stay", |_| Ok(())));
    }

    pub fn quit(&mut self, force: bool) {
        self.request(Request::Quit, force);
    }

    fn fulfil(&mut self, request: Request) {
        match request {
            Request::Quit => self.effects.push(Effect::Quit),
            Request::Switch(session) => {
                (self.session, self.panes, self.window) = (*session, Default::default(), None);
                self.covered.clear();
                self.greet();
            }
        }
    }

    pub(super) fn fulfil_pending(&mut self) {
        if let Some(request) = self.pending.take() {
            self.fulfil(request);
        }
    }

    pub(super) fn switch(
        &mut self,
        opened: Result<Document, OpenError>,
        origin: Origin,
        force: bool,
    ) -> Result<(), String> {
        match opened {
            Ok(document) => self.request(Request::Switch(Box::new(Session::new(document, origin))), force),
            Err(OpenError::Unreadable(error)) => return Err(error.to_string()),
            Err(error) => self.show(Question::new("Cannot open it", error.to_string())),
        }
        Ok(())
    }

    fn open(&mut self, path: &Path, force: bool) -> Result<(), String> {
        self.switch(store::open(path, self.workspace().settings().clone()), Origin::File(path.to_owned()), force)
    }

    /// With no name, reads the open file again.
    pub fn open_path(&mut self, name: &str, force: bool) -> Result<(), String> {
        match &self.session.origin {
            _ if !name.is_empty() => self.open(&Self::typed_path(name), force),
            Origin::File(path) => self.open(&path.clone(), force),
            _ => Err("Write :e FILE".to_owned()),
        }
    }

    pub fn open_example(&mut self, example: &'static Example, force: bool) -> Result<(), String> {
        let opened = Document::from_spec(example.name, example.source, self.workspace().settings().clone());
        self.switch(opened, Origin::Example(example), force)
    }

    /// Begins again on the same text.
    pub fn restart(&mut self, force: bool) -> Result<(), String> {
        let (origin, spec_path) = (self.session.origin.clone(), self.session.document.spec_path.clone());
        let mut opened =
            Document::from_spec(&origin.name(), &self.workspace().file().source, self.workspace().settings().clone());
        let origin = match (origin, &spec_path) {
            (_, Some(path)) => Origin::File(path.clone()),
            (Origin::Recovered, _) => Origin::Draft,
            (other, _) => other,
        };
        opened.iter_mut().for_each(|document| document.spec_path = spec_path.clone());
        self.switch(opened, origin, force)
    }

    /// Offers the newest work that an earlier run left behind.
    pub fn offer_recovery(&mut self, recovery: &Recovery) {
        let Some(left) = recovery.left_behind().into_iter().next() else { return };
        let text = format!("An earlier run was cut off. Its work is in\n{}", left.display());
        let (own, others, doomed) = (recovery.clone(), recovery.clone(), left.clone());
        let resume = move |navigator: &mut Self| {
            let opened = own.resume(&left, navigator.workspace().settings().clone());
            navigator.switch(opened, Origin::Recovered, true)?;
            navigator.session.unsaved |= matches!(navigator.session.origin, Origin::Recovered);
            Ok(())
        };
        let delete = move |navigator: &mut Self| {
            std::fs::remove_file(&doomed).map_err(|error| format!("Cannot delete it: {error}."))?;
            navigator.offer_recovery(&others);
            Ok(())
        };
        let question =
            Question::new("Resume?", text).answer('y', "Resume it", resume).answer('n', "Not now", |_| Ok(()));
        self.show(question.answer('X', "Delete it", delete));
        self.is_untouched = true;
    }
}
