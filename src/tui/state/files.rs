//! How the work on screen stands to files: where it came from, and what no file holds yet.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, SystemTime};

use serde::{Deserialize, Serialize};
use tempfile::{NamedTempFile, TempPath};

use super::reading::Reading;
use super::task::{Leash, Task};
use crate::export::{self, Target};
use crate::kernel::Theorem;
use crate::store::{Document, OpenError, Overwrite, SaveError, StateFile};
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
}

/// A text on its way to the clipboard or a file, and what messages call it.
#[derive(Clone)]
pub struct Outgoing {
    pub what: String,
    pub text: String,
}

pub type Saved = Result<StateFile, SaveError>;
pub type Opened = Result<Reading, OpenError>;

/// When a file was last written, and how long it is; nothing if it is not there.
type Stamp = Option<(SystemTime, u64)>;

fn stamp(document: &Document) -> Stamp {
    let metadata = document.spec_path.as_ref()?.metadata().ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}

/// What holds beyond the work under way, and so passes to a new process.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Standing {
    origin: Origin,
    /// Counts the changes to steps, notes and bookmarks.
    revision: u64,
    /// The one that a file holds.
    saved: u64,
    /// The spec file as it was last read, and at the last look.
    seen: [Stamp; 2],
}

#[derive(Default)]
pub struct Files {
    standing: Standing,
    saving: Option<Leash>,
    /// Its other end is dropped when the latest save is over.
    save_watch: Option<Receiver<()>>,
    opening: Option<Leash>,
    /// What the user asked for, while being asked about unsaved work.
    pending: Option<Request>,
    /// The file that a spec without one of its own is edited in.
    draft: Option<TempPath>,
    export: Option<Leash>,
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

    pub(super) fn standing(&self) -> Standing {
        self.standing.clone()
    }

    pub fn origin(&self) -> &Origin {
        &self.standing.origin
    }

    pub fn is_unsaved(&self) -> bool {
        self.standing.revision != self.standing.saved
    }

    pub(super) fn revision(&self) -> u64 {
        self.standing.revision
    }

    pub(super) fn note_change(&mut self) {
        self.standing.revision += 1;
    }

    pub fn is_saving(&self) -> bool {
        self.saving.is_some()
    }

    /// It is saving until `end_saving`.
    pub(super) fn save(&mut self, document: &Document, path: PathBuf, overwrite: Overwrite) -> Task<Saved> {
        let (snapshot, (under_way, watch)) = (document.snapshot(), mpsc::channel());
        self.save_watch = Some(watch);
        Task::new(&mut self.saving, move |_| {
            let _until_done: Sender<()> = under_way;
            snapshot.save(&path, overwrite)
        })
    }

    /// Blocks until a save in the background is over, as the process is about to end.
    pub fn wait_for_save(&self, patience: Duration) {
        let _ = self.save_watch.as_ref().map(|watch| watch.recv_timeout(patience));
    }

    pub(super) fn end_saving(&mut self) {
        self.saving = None;
    }

    pub(super) fn note_saved(&mut self, path: PathBuf, revision: u64) {
        (self.standing.saved, self.standing.origin) = (revision, Origin::File(path));
    }

    pub fn is_opening(&self) -> bool {
        self.opening.is_some()
    }

    /// Takes the place of any that is under way, and is opening until `stop_opening`.
    pub(super) fn open(&mut self, read: impl FnOnce() -> Result<Document, OpenError> + Send + 'static) -> Task<Opened> {
        Task::new(&mut self.opening, |_| {
            let mut reading = Reading::new(read()?);
            // The first look at a large tree is slow too.
            reading.refresh(false);
            Ok(reading)
        })
    }

    /// Says whether it was opening.
    pub fn stop_opening(&mut self) -> bool {
        self.opening.take().is_some()
    }

    /// What a request would lose.
    pub(super) fn loss(&self, request: &Request) -> Option<&'static str> {
        match (&self.standing.origin, request) {
            _ if self.is_unsaved() => Some("steps, notes or bookmarks"),
            (_, Request::Switch(_, Origin::Draft)) => None,
            (Origin::Draft, _) => Some("an edited spec"),
            _ => None,
        }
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

    /// The spec file, or a temporary copy of a spec that has none.
    pub(super) fn editable(&mut self, document: &Document) -> std::io::Result<PathBuf> {
        let own = document.spec_path.as_deref().filter(|path| path.is_file());
        if let Some(path) = own.or(self.draft.as_deref()) {
            return Ok(path.to_owned());
        }
        let mut draft = NamedTempFile::with_suffix(".spec")?;
        draft.write_all(document.workspace.file().source.as_bytes())?;
        Ok(self.draft.insert(draft.into_temp_path()).to_path_buf())
    }

    /// An edit in the temporary file is one that no file holds.
    pub(super) fn note_edited(&mut self, path: &Path) {
        if self.draft.as_deref() == Some(path) {
            self.standing.origin = Origin::Draft;
        }
    }

    pub(super) fn note_seen(&mut self, document: &Document) {
        self.standing.seen = [stamp(document); 2];
    }

    /// The spec file, once for each change. That must last from one look to the next, as it may be half written.
    pub(super) fn changed_spec(&mut self, document: &Document) -> Option<PathBuf> {
        let ([read, looked], now) = (self.standing.seen, stamp(document));
        let is_due = now.is_some() && now != read && now == looked;
        self.standing.seen = [if is_due { now } else { read }, now];
        document.spec_path.clone().filter(|_| is_due)
    }

    /// Removes the temporary file of an edit, as the process is about to end without dropping anything.
    pub fn discard_draft(&mut self) {
        self.draft = None;
    }

    pub(super) fn render(&mut self, target: Target, theorem: Arc<Theorem>) -> Task<Result<String, String>> {
        Task::new(&mut self.export, move |_| export::render(target, &theorem).map_err(|error| error.to_string()))
    }

    pub(super) fn hold(&mut self, uncopied: Outgoing) {
        self.uncopied = Some(uncopied);
    }

    pub(super) fn uncopied(&self) -> Option<&Outgoing> {
        self.uncopied.as_ref()
    }
}
