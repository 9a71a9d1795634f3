//! Writes a file so that it is always either wholly old or wholly new.

use std::fs::{File, Permissions};
use std::io::{self, Write};
use std::os::unix::fs::{MetadataExt, OpenOptionsExt, PermissionsExt, fchown};
use std::path::{Component, Path, PathBuf};

use tempfile::NamedTempFile;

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

pub(super) fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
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
        Err(error) if error.kind() == io::ErrorKind::InvalidFilename => Refusal::Io(error),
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
    replace(&real, text, real.metadata().ok().map(|old| old.permissions())).map_err(|error| SaveError::io(path, error))
}

/// Writes a file that only its owner may read.
pub(super) fn write_private(path: &Path, text: &str) -> io::Result<()> {
    replace(path, text, Some(Permissions::from_mode(0o600)))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().unwrap_or(path)
}

/// A new file beside `path`. Its name is short, as that of `path` may be as long as a name can be.
fn draft(path: &Path, mode: u32) -> io::Result<NamedTempFile> {
    let create = |name: &Path| File::options().write(true).create_new(true).mode(mode).open(name);
    tempfile::Builder::new().prefix(".sortilege-").make_in(folder_of(path), create)
}

fn replace(path: &Path, text: &str, permissions: Option<Permissions>) -> io::Result<()> {
    let mut draft = draft(path, if permissions.is_some() { 0o600 } else { 0o666 })?;
    let file = draft.as_file_mut();
    if let Ok(old) = path.metadata() {
        // Only root may give a file away, but anyone may keep a group of their own.
        let _ = fchown(&*file, Some(old.uid()), Some(old.gid())).or_else(|_| fchown(&*file, None, Some(old.gid())));
    }
    // Some file systems have no permissions to set.
    let _ = permissions.map(|permissions| file.set_permissions(permissions));
    file.write_all(text.as_bytes())?;
    file.sync_all()?;
    draft.persist(path)?;
    // The file is in place, even if its folder cannot be read or flushed.
    let _ = File::open(folder_of(path)).and_then(|folder| folder.sync_all());
    Ok(())
}

/// Fails where replacing a file would, and changes nothing.
pub(super) fn rehearse(path: &Path) -> io::Result<()> {
    const STICKY: u32 = 0o1000;
    draft(path, 0o600)?.as_file_mut().write_all(b"\n")?;
    let (folder, user) = (folder_of(path).metadata()?, rustix::process::geteuid().as_raw());
    // In a folder such as /tmp, only an owner or root may replace a file.
    let is_guarded =
        |old: std::fs::Metadata| folder.mode() & STICKY != 0 && ![0, old.uid(), folder.uid()].contains(&user);
    if path.metadata().is_ok_and(is_guarded) { Err(io::ErrorKind::PermissionDenied.into()) } else { Ok(()) }
}
