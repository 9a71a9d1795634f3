//! Writes a file so that it is always either wholly old or wholly new.

use std::io::{self, Write};
use std::path::{Component, Path, PathBuf};

use atomic_write_file::AtomicWriteFile;

use super::sanitize;

/// What a save may replace, besides an empty file and the document's own unchanged state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Overwrite {
    Nothing,
    /// A state of the same spec without steps by hand, notes, bookmarks or runs.
    SearchResult,
    /// The user has agreed. A spec file is still never replaced by a state.
    Anything,
}

#[derive(Debug, thiserror::Error)]
#[error("cannot save to {name}: {refusal}")]
pub struct SaveError {
    name: String,
    refusal: Refusal,
}

#[derive(Debug, thiserror::Error)]
pub(super) enum Refusal {
    #[error("another file of that name is there")]
    Exists,
    #[error("the file has changed since it was opened")]
    Changed,
    #[error("that is the name of a spec file; choose one that ends in .ron")]
    Spec,
    #[error("it is a folder; name a file in it")]
    Folder,
    #[error("it is not an ordinary file")]
    Special,
    #[error("the file is read-only")]
    ReadOnly,
    #[error("its folder does not exist")]
    NoFolder,
    #[error("the state would be too large to open again")]
    TooLarge,
    #[error(transparent)]
    Io(io::Error),
}

impl SaveError {
    pub(super) fn new(path: &Path, refusal: Refusal) -> Self {
        Self { name: sanitize(&path.to_string_lossy()).into_owned(), refusal }
    }

    pub(super) fn io(path: &Path, error: io::Error) -> Self {
        Self::new(path, if error.kind() == io::ErrorKind::NotFound { Refusal::NoFolder } else { Refusal::Io(error) })
    }

    /// Whether `Overwrite::Anything` would get past it.
    pub fn needs_consent(&self) -> bool {
        matches!(self.refusal, Refusal::Exists | Refusal::Changed)
    }
}

/// As many links as Linux follows.
const MAX_LINKS: usize = 40;

/// The absolute path of a file behind all links, whether or not that file exists yet.
pub(super) fn resolve(path: &Path) -> io::Result<PathBuf> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..MAX_LINKS {
        let (Some(folder), Some(name)) = (path.parent(), path.file_name()) else { return path.canonicalize() };
        match path.read_link() {
            Ok(target) => path = folder.join(target),
            Err(_) => return Ok(folder.canonicalize()?.join(name)),
        }
    }
    Err(io::Error::other("its links go round in a circle"))
}

/// A path relative to a folder that has no links in it.
pub(super) fn join(folder: &Path, relative: &Path) -> PathBuf {
    let mut path = folder.to_owned();
    for part in relative.components() {
        if part == Component::ParentDir {
            path.pop();
        } else {
            path.push(part);
        }
    }
    path
}

/// Where a write to `path` lands, if that is a place for an ordinary file.
pub(super) fn destination(path: &Path) -> Result<PathBuf, SaveError> {
    let refusal = match path.metadata() {
        Ok(metadata) if metadata.is_dir() => Refusal::Folder,
        Ok(metadata) if !metadata.is_file() => Refusal::Special,
        Ok(metadata) if metadata.permissions().readonly() => Refusal::ReadOnly,
        Err(_) if path.to_string_lossy().ends_with(std::path::is_separator) => Refusal::NoFolder,
        _ => return resolve(path).map_err(|error| SaveError::io(path, error)),
    };
    Err(SaveError::new(path, refusal))
}

/// Writes any text through links, keeping the permissions of the file that it replaces.
pub fn write_file(path: &Path, text: &str, overwrite: Overwrite) -> Result<(), SaveError> {
    let real = destination(path)?;
    if overwrite != Overwrite::Anything && real.metadata().is_ok_and(|metadata| metadata.len() > 0) {
        return Err(SaveError::new(path, Refusal::Exists));
    }
    let write = || {
        let mut file = AtomicWriteFile::open(&real)?;
        file.write_all(text.as_bytes())?;
        file.commit()
    };
    write().map_err(|error| SaveError::io(path, error))
}
