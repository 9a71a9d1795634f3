//! Where work goes when a run ends before it was saved.

use std::fs::{self, DirBuilder};
use std::os::unix::fs::DirBuilderExt;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use itertools::Itertools;

use super::safe::write_private;
use super::{Document, OpenError, SaveError, open};
use crate::search::Settings;

/// One instance's recovery file. Nothing is written until `save`.
#[derive(Clone, Debug)]
pub struct Recovery {
    path: PathBuf,
}

const PREFIX: &str = "recovery-";

impl Recovery {
    /// In `$XDG_STATE_HOME/sortilege`; nothing if the user has no home.
    pub fn new() -> Option<Self> {
        let stated = std::env::var_os("XDG_STATE_HOME").map(PathBuf::from).filter(|path| path.is_absolute());
        let home = stated.or_else(|| Some(std::env::home_dir()?.join(".local/state")))?;
        Some(Self::in_folder(&home.join("sortilege")))
    }

    pub fn in_folder(folder: &Path) -> Self {
        // The time tells apart equal process numbers, as in containers that share a home.
        let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_nanos();
        Self { path: folder.join(format!("{PREFIX}{now}-{}.ron", std::process::id())) }
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn save(&self, document: &Document) -> Result<(), SaveError> {
        let made =
            self.path.parent().map_or(Ok(()), |folder| DirBuilder::new().recursive(true).mode(0o700).create(folder));
        made.and_then(|()| write_private(&self.path, &document.to_text(None)))
            .map_err(|error| SaveError::io(&self.path, error))
    }

    /// Removes this instance's file, once its work is saved or given up.
    pub fn discard(&self) {
        let _ = fs::remove_file(&self.path);
    }

    /// The files that other instances left, newest first.
    pub fn left_behind(&self) -> Vec<PathBuf> {
        let entries = self.path.parent().and_then(|folder| folder.read_dir().ok()).into_iter().flatten().flatten();
        let found = entries.filter(|entry| entry.file_name().to_string_lossy().starts_with(PREFIX));
        let dated = found.map(|entry| (entry.metadata().and_then(|metadata| metadata.modified()).ok(), entry.path()));
        dated.sorted().rev().map(|(_, path)| path).filter(|path| *path != self.path).collect()
    }

    /// Opens a file that was left behind. No later save takes that for the document's own.
    pub fn open(left: &Path, settings: Settings) -> Result<Document, OpenError> {
        open(left, settings).map(Document::detached)
    }

    /// Makes a file that was left behind this instance's own, so that it is offered no more.
    pub fn take_over(&self, left: &Path) {
        // If another instance was quicker, this one still has the work in memory.
        let _ = fs::rename(left, &self.path);
    }
}
