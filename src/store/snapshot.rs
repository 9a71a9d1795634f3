//! A document at one moment, and the rules for which files it may replace.

use std::hash::BuildHasher;
use std::path::{Path, PathBuf};

use rustc_hash::FxBuildHasher;
use serde::{Deserialize, Serialize};

use super::format::{MAX_STATE, MAX_STEPS, MoveState, has_too_many_entries};
use super::record::record;
use super::ron_text::with_plain_spaces;
use super::safe::{self, Overwrite, Refusal, SaveError, has_extension};
use super::text::read_up_to;
use super::{Marks, Place, layout};
use crate::search::SharedTree;

/// A saved state on disk, with a digest of the text that it had when it was read or written.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct StateFile {
    path: PathBuf,
    digest: u64,
}

pub(super) fn digest(text: &str) -> u64 {
    FxBuildHasher.hash_one(text)
}

impl StateFile {
    pub(super) fn new(path: PathBuf, text: &str) -> Self {
        Self { path, digest: digest(text) }
    }

    pub(super) fn path(&self) -> &Path {
        &self.path
    }
}

pub struct Snapshot {
    pub(super) tree: SharedTree,
    pub(super) marks: Marks,
    pub(super) spec_path: Option<PathBuf>,
    pub(super) origin: Option<StateFile>,
}

impl Snapshot {
    /// With a note that the document does not have yet.
    pub fn with_note(mut self, place: Place, text: String) -> Self {
        self.marks.notes.insert(place, text);
        self
    }

    pub(super) fn to_text(&self, folder: Option<&Path>) -> String {
        let spec_file = self.spec_path.as_ref().and_then(|spec| {
            let relative = folder.and_then(|folder| pathdiff::diff_paths(spec, folder));
            relative.as_ref().unwrap_or(spec).to_str().map(str::to_owned)
        });
        layout::write(&record(&self.tree, &self.marks, spec_file))
    }

    /// Whether `save` would be allowed, so that a long search need not end in a refusal. Says if it would
    /// replace a file other than the document's own.
    pub(super) fn check_destination(&self, path: &Path, overwrite: Overwrite) -> Result<bool, SaveError> {
        let real = self.destination(path)?;
        safe::rehearse(&real).map_err(|error| SaveError::io(path, error))?;
        self.check_occupant(&real, overwrite).map_err(|refusal| SaveError::new(path, refusal))
    }

    /// As `safe::destination`, unless that is a place for a spec.
    fn destination(&self, path: &Path) -> Result<PathBuf, SaveError> {
        let real = safe::destination(path)?;
        if has_extension(path, "spec") || has_extension(&real, "spec") || self.spec_path.as_ref() == Some(&real) {
            return Err(SaveError::new(path, Refusal::Spec));
        }
        Ok(real)
    }

    /// Whether what is now at a destination may be replaced. Says if that is a file other than the document's own.
    fn check_occupant(&self, real: &Path, overwrite: Overwrite) -> Result<bool, Refusal> {
        if !safe::has_content(real) {
            return Ok(false);
        }
        let text = || read_up_to(real, MAX_STATE).unwrap_or_default();
        match (self.origin.as_ref().filter(|own| own.path == real), overwrite) {
            (own, Overwrite::Anything) => Ok(own.is_none()),
            (Some(own), _) if own.digest == digest(&text()) => Ok(false),
            (Some(_), _) => Err(Refusal::Changed),
            (None, Overwrite::SearchResult) if self.can_reproduce(real, &text()) => Ok(true),
            (None, _) => Err(Refusal::Exists),
        }
    }

    /// Whether a text is a state of the same spec file that holds nothing but the prover's own work.
    fn can_reproduce(&self, path: &Path, text: &str) -> bool {
        layout::read(&with_plain_spaces(text)).is_ok_and(|state| {
            let spec = path.parent().zip(state.spec_file).map(|(folder, spec)| safe::join(folder, Path::new(&spec)));
            let is_same =
                state.source.join("\n") == self.tree.file().source || (spec.is_some() && spec == self.spec_path);
            let is_steered = state.moves.iter().any(|row| row.by_hand || row.state == MoveState::Pruned)
                || state.lemmas.iter().any(|row| row.posed);
            is_same && !is_steered && state.notes.is_empty() && state.bookmarks.is_empty() && state.history.is_empty()
        })
    }

    /// Writes a saved state all at once. On any failure the old file is as it was.
    pub fn save(&self, path: &Path, overwrite: Overwrite) -> Result<StateFile, SaveError> {
        let real = self.destination(path)?;
        let text = self.to_text(real.parent());
        let steps: usize = self.tree.moves().iter().map(|this| this.steps.len()).sum();
        if text.len() as u64 > MAX_STATE || steps > MAX_STEPS || has_too_many_entries(&text) {
            return Err(SaveError::new(path, Refusal::TooLarge));
        }
        safe::write_if(path, &text, |real| self.check_occupant(real, overwrite).map(drop))?;
        Ok(StateFile::new(real, &text))
    }
}
