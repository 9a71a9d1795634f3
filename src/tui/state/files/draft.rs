//! The file in which a spec without one of its own is edited.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::{NamedTempFile, TempPath};

use crate::store::{Recovery, read_text};

pub struct Draft {
    path: PathBuf,
    /// The text that it had when it was made or last taken up.
    known: String,
    /// Removes a file that could not be put with the recovery.
    _temporary: Option<TempPath>,
}

impl Draft {
    /// A file with `text` in it, which is work unless it is `known`.
    pub fn new(text: &str, known: &str, recovery: Option<&Recovery>) -> io::Result<Self> {
        let known = known.to_owned();
        if let Some(path) = recovery.and_then(|recovery| recovery.write_draft(text).ok()) {
            return Ok(Self { path, known, _temporary: None });
        }
        let mut file = NamedTempFile::with_suffix(".spec")?;
        file.write_all(text.as_bytes())?;
        Ok(Self { path: file.path().to_owned(), known, _temporary: Some(file.into_temp_path()) })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn known(&self) -> &str {
        &self.known
    }

    /// What the editor has saved, if that is not taken up yet.
    pub fn news(&self) -> Option<String> {
        read_text(&self.path).ok().filter(|text| *text != self.known)
    }

    pub fn note_taken_up(&mut self) {
        if let Some(text) = self.news() {
            self.known = text;
        }
    }
}
