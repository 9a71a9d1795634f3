//! The whole of a user's work on one spec file: opening it and saving it.

use std::path::{Path, PathBuf};
use std::time::Instant;

use unicode_normalization::is_nfc;

use super::format::{MAX_STATE, MAX_STEPS};
use super::halves::Halves;
use super::replay::{Fault, pose, replay};
use super::ron_text::with_plain_spaces;
use super::safe::{self, Overwrite, SaveError, has_extension};
use super::snapshot::{Snapshot, StateFile};
use super::text::{MAX_TEXT, read_up_to};
use super::{Marks, ReadError, layout, read_text, sanitize, sanitize_lines, tidy};
use crate::deadline::{Deadline, Stopped};
use crate::search::{Settings, Workspace};
use crate::syntax::{Diagnostics, SpecFile, parse_file};

pub struct Document {
    pub workspace: Workspace,
    pub marks: Marks,
    /// The spec file that it was made from, which need not be there any more.
    pub spec_path: Option<PathBuf>,
    /// The saved state that it was last read from or written to.
    origin: Option<StateFile>,
}

/// Each displays as a full message that is safe to show.
#[derive(Debug, thiserror::Error)]
pub enum OpenError {
    #[error(transparent)]
    Unreadable(#[from] ReadError),
    /// Not a spec file, or not a saved state that this version reads.
    #[error("{0}")]
    Malformed(String),
    /// A saved state that the replay does not bear out.
    #[error("{0}")]
    Invalid(String),
}

/// Opens a spec file or a saved state, whichever it holds.
pub fn open(path: &Path, settings: Settings) -> Result<Document, OpenError> {
    let text = read_up_to(path, if has_extension(path, "spec") { MAX_TEXT } else { MAX_STATE })?;
    let name = path.to_string_lossy();
    let real = safe::resolve(path).ok().filter(|real| real.is_file());
    // A comment of a spec file may look like an attribute of RON.
    let is_spec = || text.len() as u64 <= MAX_TEXT && parse_file(&tidy(&text)).is_ok_and(|file| !file.specs.is_empty());
    if !layout::is_state(&text) || (text.trim_start().starts_with('#') && is_spec()) {
        return Ok(Document { spec_path: real, ..Document::from_spec(&name, &text, settings)? });
    }
    let document = Document::from_state(&name, &text, settings)?;
    let spec_path = document.spec_path.zip(real.as_deref().and_then(Path::parent));
    let spec_path = spec_path.map(|(relative, folder)| safe::join(folder, &relative));
    Ok(Document { spec_path, origin: real.map(|real| StateFile::new(real, &text)), ..document })
}

fn malformed(error: &Diagnostics, name: &str, text: &str) -> OpenError {
    OpenError::Malformed(sanitize_lines(&error.render(&sanitize(name), text)).into_owned())
}

fn read_specs(name: &str, source: &str) -> Result<SpecFile, OpenError> {
    if source.len() as u64 > MAX_TEXT {
        return Err(ReadError::too_large(name, MAX_TEXT).into());
    }
    let file = parse_file(source).map_err(|error| malformed(&error, name, source))?;
    super::descent::check(&file).map_err(|error| malformed(&error.into(), name, source))?;
    if file.specs.is_empty() {
        let lack = if source.trim().is_empty() { "is empty" } else { "holds no spec" };
        return Err(OpenError::Malformed(format!(
            "{} {lack}; write a spec such as\n\n  spec Sort[X: List] -> V: List\n    ensures M[V] = M[X] and IsSorted[V]",
            sanitize(name)
        )));
    }
    Ok(file)
}

fn new_workspace(name: &str, file: SpecFile, settings: Settings) -> Result<Workspace, OpenError> {
    Workspace::new(file, settings).map_err(|error| OpenError::Malformed(format!("{}: {error}", sanitize(name))))
}

impl Document {
    /// Of no file.
    pub(super) fn new(workspace: Workspace, marks: Marks) -> Self {
        Self { workspace, marks, spec_path: None, origin: None }
    }

    /// From the text of a spec file, which messages call `name`. Reading it counts against the first spec's time.
    pub fn from_spec(name: &str, text: &str, settings: Settings) -> Result<Self, OpenError> {
        let (started, deadline) = (Instant::now(), Deadline::after(settings.total_time()));
        let read = deadline.attempt(|| new_workspace(name, read_specs(name, &tidy(text))?, settings));
        let late = |Stopped| format!("{} cannot be read within the time limit; --timeout gives more", sanitize(name));
        let mut workspace = read.map_err(late).map_err(OpenError::Malformed)??;
        workspace.set_head_start(started.elapsed());
        Ok(Self::new(workspace, Marks::default()))
    }

    /// From the text of a saved state, which messages call `name`.
    pub fn from_state(name: &str, text: &str, settings: Settings) -> Result<Self, OpenError> {
        // Accents are composed only as a last resort, since notes must come back byte for byte.
        Self::replayed(name, text, settings.clone())
            .or_else(|error| if is_nfc(text) { Err(error) } else { Self::replayed(name, &tidy(text), settings) })
    }

    fn replayed(name: &str, text: &str, settings: Settings) -> Result<Self, OpenError> {
        let text = with_plain_spaces(text);
        let halves = Halves::of(&text);
        let state = halves.as_ref().and_then(Halves::read).map_or_else(|| layout::read(&text), Ok);
        let state = state.map_err(|error| malformed(&error.into(), name, &text))?;
        if state.moves.iter().map(|row| row.steps.len()).sum::<usize>() > MAX_STEPS {
            return Err(OpenError::Malformed(format!(
                "{} has more than the limit of {MAX_STEPS} steps",
                sanitize(name)
            )));
        }
        let invalid = |fault: Fault| OpenError::Invalid(sanitize(&format!("{name} fails its check at {fault}")).into());
        let source_name = format!("the source in {name}");
        let file = pose(&state, read_specs(&source_name, &state.source_text())?).map_err(invalid)?;
        let mut workspace = new_workspace(&source_name, file, settings)?;
        let marks = replay(&state, &mut workspace).map_err(invalid)?;
        Ok(Self { workspace, marks, spec_path: state.spec_file.map(PathBuf::from), origin: None })
    }

    /// The saved state that it was last read from or written to.
    pub fn state_file(&self) -> Option<&StateFile> {
        self.origin.as_ref()
    }

    pub fn state_path(&self) -> Option<&Path> {
        self.state_file().map(StateFile::path)
    }

    /// Whether the spec file is still there, and no longer says what was worked on.
    pub fn spec_has_changed(&self) -> bool {
        let text = self.spec_path.as_deref().filter(|path| path.is_file()).and_then(|path| read_text(path).ok());
        text.is_some_and(|text| tidy(&text).trim_end() != self.workspace.file().source.trim_end())
    }

    /// The work as it now stands, for any thread to save.
    pub fn snapshot(&self) -> Snapshot {
        let (tree, marks) = (self.workspace.shared_tree(), self.marks.clone());
        Snapshot { tree, marks, spec_path: self.spec_path.clone(), origin: self.origin.clone() }
    }

    /// The text of a saved state, for a file in `folder` if that is known.
    pub fn to_text(&self, folder: Option<&Path>) -> String {
        self.snapshot().to_text(folder)
    }

    /// As `Snapshot::check_destination`.
    pub fn check_destination(&self, path: &Path, overwrite: Overwrite) -> Result<bool, SaveError> {
        self.snapshot().check_destination(path, overwrite)
    }

    /// As `Snapshot::save`.
    pub fn save(&mut self, path: &Path, overwrite: Overwrite) -> Result<(), SaveError> {
        self.snapshot().save(path, overwrite).map(|file| self.note_saved(file))
    }

    /// Takes the file that its snapshot was saved to for its own.
    pub fn note_saved(&mut self, file: StateFile) {
        self.origin = Some(file);
    }
}
