//! How the work on screen stands to files: where it came from, and what no file holds yet.

mod draft;
mod editing;
mod exports;

use std::path::PathBuf;
use std::time::SystemTime;

use draft::Draft;
use exports::ExportQueue;
pub use exports::{Export, Exported};
use serde::{Deserialize, Serialize};

use super::reading::Reading;
use super::task::{Leash, Task};
use crate::deadline;
use crate::store::{Document, OpenError, Overwrite, Rescue, SaveError, StateFile};
use crate::tui::examples::Example;

/// Where the work on screen came from.
#[derive(Clone, Default, Serialize, Deserialize)]
pub enum Origin {
    Example(&'static Example),
    /// A spec file, or a saved state.
    File(PathBuf),
    /// A spec that was edited without a file of its own.
    #[default]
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
    Switch(Box<Reading>, Origin),
    /// For the work of another run.
    Resume(Box<Reading>, Box<Rescue>),
}

/// What leaving would lose.
pub struct Loss {
    /// That which saving would keep.
    pub of_state: Option<&'static str>,
    /// Whether the editor has saved a text that is not taken up.
    pub of_draft: bool,
}

/// A text on its way to the clipboard or a file, and what messages call it.
#[derive(Clone)]
pub struct Outgoing {
    pub what: String,
    pub text: String,
}

pub type Saved = Result<StateFile, SaveError>;
/// With whatever else was read.
pub type Opened<T> = Result<(Reading, T), OpenError>;

/// When a file was last written, and how long it is; nothing if it is not there.
type Stamp = Option<(SystemTime, u64)>;

/// What holds beyond the work under way, and so passes to a new process.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Standing {
    origin: Origin,
    /// Counts the changes to steps, notes and bookmarks.
    revision: u64,
    /// The one that a file holds.
    saved: u64,
    /// Counts what the user has done to the work, its text and its files. It goes on from one file to the next.
    edits: u64,
    /// The spec file as it was last read, and at the last look.
    seen: [Stamp; 2],
    /// Why the latest text of the spec is not the one on screen.
    flaw: Option<String>,
}

#[derive(Default)]
pub struct Files {
    standing: Standing,
    saving: Option<Leash>,
    /// Where the latest save goes.
    saving_to: PathBuf,
    opening: Option<Leash>,
    /// What the user asked for, while being asked about unsaved work.
    pending: Option<Request>,
    draft: Option<Draft>,
    /// Whether the editor is open.
    is_editing: bool,
    pub(super) exports: ExportQueue,
    /// What the user asked for while exports were under way, and whether it was forced.
    pub(super) after_exports: Option<(Request, bool)>,
    /// A text that was too long to copy, while the user names a file for it.
    uncopied: Option<Outgoing>,
}

impl From<Standing> for Files {
    fn from(standing: Standing) -> Self {
        Self { standing, ..Self::default() }
    }
}

/// A path as it would be read by a shell, with quotes and `~`.
pub fn typed_path(text: &str) -> PathBuf {
    let text = ['"', '\''].iter().find_map(|&quote| text.strip_prefix(quote)?.strip_suffix(quote)).unwrap_or(text);
    text.strip_prefix("~/").and_then(|rest| Some(std::env::home_dir()?.join(rest))).unwrap_or_else(|| text.into())
}

impl Files {
    pub(super) fn new(origin: Origin) -> Self {
        // A recovery file is only a stopgap.
        Standing { revision: matches!(origin, Origin::Recovered).into(), origin, ..Standing::default() }.into()
    }

    /// Those of the work that takes the place of this.
    pub(super) fn followed_by(&self, origin: Origin) -> Self {
        Standing { edits: self.edits() + 1, ..Self::new(origin).standing }.into()
    }

    pub(super) fn standing(&self) -> Standing {
        self.standing.clone()
    }

    pub fn origin(&self) -> &Origin {
        &self.standing.origin
    }

    pub fn is_unsaved(&self) -> bool {
        self.standing.revision != self.standing.saved
    }

    pub fn revision(&self) -> u64 {
        self.standing.revision
    }

    pub(super) fn edits(&self) -> u64 {
        self.standing.edits
    }

    /// The user has changed something that a saved state holds.
    pub(super) fn note_change(&mut self) {
        self.note_progress();
        self.note_edit();
    }

    /// The prover has.
    pub(super) fn note_progress(&mut self) {
        self.standing.revision += 1;
    }

    /// The user has changed something that the recovery file holds.
    pub(super) fn note_edit(&mut self) {
        self.standing.edits += 1;
    }

    pub(super) fn has_work_at_risk(&self) -> bool {
        let is_drafting = self.is_editing && self.draft.is_some();
        is_drafting || self.loss(&Request::Quit).is_some() || !self.unwritten().is_empty()
    }

    /// The files that saves and exports are still to write.
    pub fn unwritten(&self) -> Vec<String> {
        let saving = self.is_saving().then_some(self.saving_to.as_path());
        saving.into_iter().chain(self.exports.paths()).map(|path| path.display().to_string()).collect()
    }

    pub fn is_saving(&self) -> bool {
        self.saving.is_some()
    }

    /// It is saving until `end_saving`.
    pub(super) fn save(&mut self, document: &Document, path: PathBuf, overwrite: Overwrite) -> Task<Saved> {
        let snapshot = document.snapshot();
        self.saving_to.clone_from(&path);
        Task::new(&mut self.saving, move || deadline::whole(|| snapshot.save(&path, overwrite)))
    }

    pub(super) fn end_saving(&mut self) {
        self.saving = None;
    }

    pub(super) fn note_saved(&mut self, path: PathBuf, revision: u64) {
        (self.standing.saved, self.standing.origin) = (revision, Origin::File(path));
        self.note_edit();
    }

    pub fn is_opening(&self) -> bool {
        self.opening.is_some()
    }

    /// Takes the place of any that is under way, and is opening until `stop_opening`.
    pub(super) fn open<T>(
        &mut self,
        read: impl FnOnce() -> Result<(Document, T), OpenError> + Send + 'static,
    ) -> Task<Opened<T>> {
        Task::new(&mut self.opening, || {
            let (document, rest) = read()?;
            let mut reading = Reading::new(document);
            // The first look at a large tree is slow too.
            reading.refresh(false);
            Ok((reading, rest))
        })
    }

    /// Says whether it was opening.
    pub fn stop_opening(&mut self) -> bool {
        self.opening.take().is_some()
    }

    /// What a request would lose.
    pub(super) fn loss(&self, request: &Request) -> Option<Loss> {
        let of_state = match (&self.standing.origin, request) {
            _ if self.is_unsaved() => Some("steps, notes or bookmarks"),
            (_, Request::Switch(_, Origin::Draft)) => None,
            (Origin::Draft, _) => Some("an edited spec"),
            _ => None,
        };
        let of_draft = self.draft_news().is_some();
        (of_state.is_some() || of_draft).then_some(Loss { of_state, of_draft })
    }

    pub(super) fn defer(&mut self, request: Request) {
        self.pending = Some(request);
    }

    pub(super) fn take_pending(&mut self) -> Option<Request> {
        self.pending.take()
    }

    /// A name for a file made from this work.
    pub(super) fn name_for(&self, reading: &Reading, extension: &str) -> String {
        let stem = match (&self.standing.origin, &reading.document().spec_path) {
            (Origin::Example(example), _) => example.stem().into(),
            (Origin::File(path), _) | (_, Some(path)) => path.clone(),
            _ => reading.workspace()[reading.lemma()].spec.name.as_str().to_lowercase().into(),
        };
        stem.with_extension(extension).to_string_lossy().into_owned()
    }

    pub(super) fn hold(&mut self, uncopied: Outgoing) {
        self.uncopied = Some(uncopied);
    }

    pub(super) fn uncopied(&self) -> Option<&Outgoing> {
        self.uncopied.as_ref()
    }
}
