//! Opens files, and asks before anything would be lost.

use std::path::{Path, PathBuf};

use super::background::outcome;
use super::{Effect, Navigator};
use crate::search::{Settings, Status};
use crate::store::{self, Document, OpenError};
use crate::tui::examples::Example;
use crate::tui::keys::Action;
use crate::tui::state::files::{Loss, Opened, Origin, Request, typed_path};
use crate::tui::state::reading::Reading;
use crate::tui::state::steering::Prover;
use crate::tui::state::windows::{Answer, Question};

/// In bytes.
const SLOW_TO_OPEN: u64 = 1 << 19;

fn switch_to(reading: Reading, origin: Origin) -> Request {
    Request::Switch(Box::new(reading), origin)
}

impl Navigator {
    /// Starts on a spec. A saved state waits, as it may be the user's own proof in the making.
    pub(super) fn greet(&mut self) {
        self.files.note_seen(self.reading.document());
        let (document, pause) = (self.reading.document(), self.key(Action::Pause));
        if document.state_path().is_none() && !matches!(self.files.origin(), Origin::Recovered) {
            if self.is_automatic {
                self.steering.resume(&mut self.reading, Prover::Running);
            }
        } else if let Some(spec) = document.spec_path.clone().filter(|_| document.spec_has_changed()) {
            let text = format!("{} has changed since this state was saved.", spec.display());
            let question = Question::new("The spec has changed", text);
            let question = question.answer('k', "Keep the saved proof, of the old text", Answer::Nothing);
            self.ask(question.answer('p', "Prove the new text, with the steps that still apply", Answer::Revise(spec)));
        } else {
            let is_proved = document.workspace.specs().all(|spec| document.workspace.status(spec) == Status::Proved);
            let rest = if is_proved { "looks for more algorithms" } else { "resumes the search" };
            self.say(format!("Opened, and replayed through the kernel; {pause} {rest}."));
        }
    }

    /// Lets the exports finish, and then asks if work would be lost, unless forced.
    pub(super) fn request(&mut self, request: Request, force: bool) -> Result<(), String> {
        self.when_free(move |navigator: &mut Self| {
            match navigator.files.loss(&request).filter(|_| !force) {
                _ if navigator.is_ending => {}
                _ if !navigator.files.exports.is_empty() => navigator.files.after_exports = Some((request, force)),
                Some(loss) => navigator.ask_to_lose(loss, request),
                None => navigator.fulfil(request)?,
            }
            Ok(())
        })
    }

    fn ask_to_lose(&mut self, loss: Loss, request: Request) {
        let verb = if matches!(request, Request::Quit) { "Quit" } else { "Go on" };
        self.files.defer(request);
        let draft = loss.of_draft.then_some("a draft of the spec");
        let what = loss.of_state.into_iter().chain(draft).collect::<Vec<_>>().join(", and ");
        let mut question = Question::new("Unsaved work", format!("You have {what} that no file holds."));
        if loss.of_state.is_some() {
            question = question.answer('s', "Save first", Answer::SaveAndLeave);
        }
        if loss.of_draft {
            question = question.answer('e', "Edit the draft again", Answer::Edit);
        }
        let question = question.answer('y', format!("{verb} without saving"), Answer::Leave);
        self.ask(question.answer('n', "Stay", Answer::Nothing));
    }

    pub fn quit(&mut self, force: bool) -> Result<(), String> {
        self.request(Request::Quit, force)
    }

    fn fulfil(&mut self, request: Request) -> Result<(), String> {
        match request {
            Request::Quit => self.effects.push(Effect::Quit),
            Request::Switch(reading, origin) => {
                self.replace_work(*reading, origin);
                self.greet();
            }
            Request::Resume(reading, rescue) => {
                self.replace_work(*reading, Origin::Recovered);
                self.take_over(*rescue)?;
            }
        }
        Ok(())
    }

    fn replace_work(&mut self, reading: Reading, origin: Origin) {
        let document = std::mem::replace(&mut self.reading, reading).into_document();
        let history = std::mem::take(&mut self.steering).into_history();
        self.dispose_of((document, history));
        self.files = self.files.followed_by(origin);
        self.forget_views();
        self.consider_renewal();
    }

    /// Takes up the request that was waiting for an answer or a save.
    pub(super) fn resume_request(&mut self, force: bool) -> Result<(), String> {
        self.files.take_pending().map_or(Ok(()), |request| self.request(request, force))
    }

    pub(super) fn switch(&mut self, opened: Result<Request, OpenError>, force: bool) -> Result<(), String> {
        self.files.stop_opening();
        match opened {
            Ok(request) => self.request(request, force)?,
            Err(OpenError::Unreadable(error)) => return Err(error.to_string()),
            Err(error) => self.ask(Question::new("Cannot open it", error.to_string())),
        }
        Ok(())
    }

    /// Reads a file, and gives it to `arrive` with whether the work on screen is still as it was.
    pub(super) fn load<T: Send + 'static>(
        &mut self,
        path: PathBuf,
        read: impl FnOnce(&Path, Settings) -> Result<(Document, T), OpenError> + Send + 'static,
        arrive: impl FnOnce(&mut Self, Opened<T>, bool) -> Result<(), String> + Send + 'static,
    ) -> Result<(), String> {
        let (settings, revision) = (self.workspace().settings().clone(), self.files.revision());
        self.when_free(move |navigator: &mut Self| {
            let is_slow = path.metadata().is_ok_and(|metadata| metadata.len() >= SLOW_TO_OPEN);
            let task = navigator.files.open(move || read(&path, settings));
            navigator.attend_to(is_slow, move || {
                let arrival = outcome(task, move |navigator, opened| {
                    arrive(navigator, opened, navigator.files.revision() == revision)
                });
                |navigator: &mut Self| navigator.when_free(arrival)
            })
        })
    }

    fn open(&mut self, path: &Path, force: bool) -> Result<(), String> {
        let origin = Origin::File(path.to_owned());
        let read = |path: &Path, settings| store::open(path, settings).map(|document| (document, origin));
        self.load(path.to_owned(), read, move |navigator, opened, is_unchanged| {
            navigator.switch(opened.map(|(reading, origin)| switch_to(reading, origin)), force && is_unchanged)
        })
    }

    /// With no name, reads the open file again.
    pub fn open_path(&mut self, name: &str, force: bool) -> Result<(), String> {
        match self.files.origin() {
            _ if !name.is_empty() => self.open(&typed_path(name), force),
            Origin::File(path) => self.open(&path.clone(), force),
            _ => Err("Write :e FILE".to_owned()),
        }
    }

    pub fn open_example(&mut self, example: &'static Example, force: bool) -> Result<(), String> {
        let opened = Document::from_spec(example.name, example.source, self.workspace().settings().clone());
        self.switch(opened.map(|document| switch_to(Reading::new(document), Origin::Example(example))), force)
    }

    /// Begins again on the same text.
    pub fn restart(&mut self, force: bool) -> Result<(), String> {
        let (origin, spec_path) = (self.files.origin().clone(), self.reading.document().spec_path.clone());
        let mut opened =
            Document::from_spec(&origin.name(), &self.workspace().file().source, self.workspace().settings().clone());
        let origin = match (origin, &spec_path) {
            (_, Some(path)) => Origin::File(path.clone()),
            (Origin::Recovered, _) => Origin::Draft,
            (other, _) => other,
        };
        opened.iter_mut().for_each(|document| document.spec_path = spec_path.clone());
        self.switch(opened.map(|document| switch_to(Reading::new(document), origin)), force)
    }
}
