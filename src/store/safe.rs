//! Writes a file so that it is always either wholly old or wholly new, and so that two writers cannot both think
//! that theirs is the one that stays.

use std::fs::{File, Permissions};
use std::io::{self, Write};
use std::os::unix::fs::{MetadataExt, OpenOptionsExt, PermissionsExt, fchown};
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Once};
use std::time::{Duration, Instant};

use parking_lot::Mutex;
use rustix::fs::{FlockOperation, flock};
use rustix::io::Errno;
use signal_hook::consts::SIGXFSZ;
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
    #[error("the file would be too large for the limit on file size (see `ulimit -f`)")]
    OverLimit,
    #[error("another program keeps it locked")]
    Locked,
    #[error(transparent)]
    Io(io::Error),
}

impl From<io::Error> for Refusal {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::NotFound => Self::NoFolder,
            io::ErrorKind::FileTooLarge => Self::OverLimit,
            _ => Self::Io(error),
        }
    }
}

impl SaveError {
    pub(super) fn new(path: &Path, refusal: Refusal) -> Self {
        Self { name: sanitize(&path.to_string_lossy()).into_owned(), refusal }
    }

    pub(super) fn io(path: &Path, error: io::Error) -> Self {
        Self::new(path, error.into())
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

pub(super) fn has_content(path: &Path) -> bool {
    path.metadata().is_ok_and(|metadata| metadata.len() > 0)
}

/// Writes any text through links, keeping the permissions of the file that it replaces.
pub fn write_file(path: &Path, text: &str, overwrite: Overwrite) -> Result<(), SaveError> {
    let may_replace = |real: &Path| overwrite == Overwrite::Anything || !has_content(real);
    write_if(path, text, |real| if may_replace(real) { Ok(()) } else { Err(Refusal::Exists) })
}

/// The same, if `check` allows it for the file that is there. No other writer comes between that and the rename.
pub(super) fn write_if(path: &Path, text: &str, check: impl Fn(&Path) -> Result<(), Refusal>) -> Result<(), SaveError> {
    let real = destination(path)?;
    let permissions = real.metadata().ok().map(|old| old.permissions());
    let draft = draft(folder_of(&real), permissions.is_some()).map_err(|error| SaveError::io(path, error))?;
    let name = draft.path().to_owned();
    UNFINISHED.lock().push(name.clone());
    let filled = fill(draft, &real, text, permissions).map_err(Refusal::from);
    let installed = filled.and_then(|draft| install(draft, &real, || check(&real)));
    UNFINISHED.lock().retain(|other| *other != name);
    installed.map(|()| flush_folder(&real)).map_err(|refusal| SaveError::new(path, refusal))
}

/// The drafts in the user's folders that some thread is still working on.
static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// Removes them, for a process that is about to end without waiting for those threads.
pub fn abandon_writes() {
    UNFINISHED.lock().drain(..).for_each(|draft| drop(std::fs::remove_file(draft)));
}

/// Writes a file that only its owner may read, and that has one writer. It is made in the folder `scratch`.
pub(super) fn write_private(path: &Path, text: &str, scratch: &Path) -> io::Result<()> {
    fill(draft(scratch, true)?, path, text, Some(Permissions::from_mode(0o600)))?.persist(path)?;
    flush_folder(path);
    Ok(())
}

fn folder_of(path: &Path) -> &Path {
    path.parent().unwrap_or(path)
}

/// The file is in place, even if its folder cannot be read or flushed.
fn flush_folder(path: &Path) {
    let _ = File::open(folder_of(path)).and_then(|folder| folder.sync_all());
}

/// A new file. Its name is short, as that of the file that it replaces may be as long as a name can be.
fn draft(folder: &Path, is_private: bool) -> io::Result<NamedTempFile> {
    // With a handler, a write beyond `ulimit -f` fails and the draft is removed. Without one, it kills the process.
    static HANDLER: Once = Once::new();
    HANDLER.call_once(|| drop(signal_hook::flag::register(SIGXFSZ, Arc::default())));
    let mode = if is_private { 0o600 } else { 0o666 };
    let create = |name: &Path| File::options().write(true).create_new(true).mode(mode).open(name);
    tempfile::Builder::new().prefix(".sortilege-").make_in(folder, create)
}

/// Makes a draft ready to take the place of `path`.
fn fill(mut draft: NamedTempFile, path: &Path, text: &str, mode: Option<Permissions>) -> io::Result<NamedTempFile> {
    let file = draft.as_file_mut();
    if let Ok(old) = path.metadata() {
        // Only root may give a file away, but anyone may keep a group of their own.
        let _ = fchown(&*file, Some(old.uid()), Some(old.gid())).or_else(|_| fchown(&*file, None, Some(old.gid())));
    }
    // Some file systems have no permissions to set.
    let _ = mode.map(|mode| file.set_permissions(mode));
    file.write_all(text.as_bytes())?;
    file.sync_all()?;
    Ok(draft)
}

/// How long another writer may take to check a file, and how often its lock is tried meanwhile.
const LOCK_PATIENCE: Duration = Duration::from_secs(10);
const LOCK_GAP: Duration = Duration::from_millis(5);

/// Renames a draft: to a free name only if that is still free, and over a file only while holding that file's lock.
fn install(mut draft: NamedTempFile, path: &Path, check: impl Fn() -> Result<(), Refusal>) -> Result<(), Refusal> {
    let started = Instant::now();
    // Where a file system offers neither guard, the check alone has to do.
    let _lock = loop {
        // NFS locks only a file that is open for writing.
        match File::options().write(true).open(path).or_else(|_| File::open(path)) {
            Ok(old) if try_lock(&old, path) => break Some(old),
            Ok(_) => {}
            Err(error) if error.kind() == io::ErrorKind::NotFound => match draft.persist_noclobber(path) {
                Ok(_) => return Ok(()),
                Err(failure) => {
                    draft = failure.file;
                    if failure.error.kind() != io::ErrorKind::AlreadyExists {
                        break None;
                    }
                }
            },
            Err(_) => break None,
        }
        if started.elapsed() > LOCK_PATIENCE {
            return Err(Refusal::Locked);
        }
        std::thread::sleep(LOCK_GAP);
    };
    check()?;
    draft.persist(path).map(drop).map_err(|failure| failure.error.into())
}

/// False if another writer has the lock, or has put a new file at `path` since this one was opened.
fn try_lock(file: &File, path: &Path) -> bool {
    let identity = |metadata: std::fs::Metadata| (metadata.dev(), metadata.ino());
    flock(file, FlockOperation::NonBlockingLockExclusive) != Err(Errno::WOULDBLOCK)
        && file.metadata().map(identity).ok() == path.metadata().map(identity).ok()
}

/// Fails where replacing a file would, and changes nothing.
pub(super) fn rehearse(path: &Path) -> io::Result<()> {
    const STICKY: u32 = 0o1000;
    draft(folder_of(path), true)?.as_file_mut().write_all(b"\n")?;
    let (folder, user) = (folder_of(path).metadata()?, rustix::process::geteuid().as_raw());
    // In a folder such as /tmp, only an owner or root may replace a file.
    let is_guarded =
        |old: std::fs::Metadata| folder.mode() & STICKY != 0 && ![0, old.uid(), folder.uid()].contains(&user);
    if path.metadata().is_ok_and(is_guarded) { Err(io::ErrorKind::PermissionDenied.into()) } else { Ok(()) }
}
