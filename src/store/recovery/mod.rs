//! Where work is kept while no file of the user's holds it.
//!
//! A run writes only its own files. Another run never changes those while the first holds its lock: to take the
//! work over, it reads them and leaves a receipt.

mod details;
mod left;
mod site;

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

pub use details::{Details, Edition, Version};
pub use left::{Claim, Left, Rescue};
use parking_lot::Mutex;
use site::{Part, Site};

use super::safe::write_private;
use super::snapshot::{Snapshot, digest};
use super::{Document, SaveError};

/// One run's recovery file. Nothing is written until it is asked for.
#[derive(Clone)]
pub struct Recovery {
    site: Site,
    /// Locked from the first write until the process ends, however it ends.
    lock: Arc<Mutex<Option<File>>>,
}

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
        Self { site: Site::named(folder, &format!("{now}-{}", std::process::id())), lock: Arc::default() }
    }

    /// That of the run which this process goes on with.
    pub fn inherited(path: &Path) -> Option<Self> {
        let recovery = Self { site: Site::of(path)?, lock: Arc::default() };
        // The next write tries again, and reports what is wrong.
        let _ = recovery.occupy();
        Some(recovery)
    }

    pub fn path(&self) -> &Path {
        self.site.state()
    }

    /// Writes a document alone, for a run that is about to end.
    pub fn save(&self, document: &Document) -> Result<(), SaveError> {
        let home = self.site.home();
        site::make_private(home)
            .and_then(|()| write_private(self.path(), &document.to_text(None), home))
            .map_err(|error| SaveError::io(self.path(), error))
    }

    /// Writes a navigator's work. Wherever this is cut off, the state on disk has the details that go with it.
    pub fn keep(&self, snapshot: &Snapshot, details: Details, edition: Edition) -> Result<(), SaveError> {
        let (text, site) = (snapshot.to_text(None), &self.site);
        let write = || {
            self.occupy()?;
            let details = ron::to_string(&details::Record { state: digest(&text), edition, details });
            write_private(&site.part(Part::NextDetails), &details.map_err(io::Error::other)?, site.folder())?;
            write_private(site.state(), &text, site.folder())?;
            fs::rename(site.part(Part::NextDetails), site.part(Part::Details))
        };
        write().map_err(|error| SaveError::io(self.path(), error))
    }

    /// Makes the folder and takes its lock, also anew if someone has removed them.
    fn occupy(&self) -> io::Result<()> {
        let mut lock = self.lock.lock();
        if lock.is_none() || !self.site.part(Part::Lock).exists() {
            *lock = Some(self.site.lock()?);
        }
        Ok(())
    }

    /// Writes the text that the editor is to work on, so that what it saves is in the recovery at once.
    pub fn write_draft(&self, text: &str) -> io::Result<PathBuf> {
        self.write_part(Part::Draft, text)
    }

    /// Writes what only the process that takes this one's place will read.
    pub fn write_legacy(&self, text: &str) -> io::Result<PathBuf> {
        self.write_part(Part::Legacy, text)
    }

    fn write_part(&self, part: Part, text: &str) -> io::Result<PathBuf> {
        let path = self.site.part(part);
        self.occupy().and_then(|()| write_private(&path, text, self.site.folder())).map(|()| path)
    }

    /// Whether another run has taken over this edition of the work.
    pub fn is_taken(&self, edition: Edition) -> bool {
        self.site.receipt() == Some(edition)
    }

    /// Takes the work off offer. The draft stays, as an editor may have it open.
    pub fn withdraw(&self) {
        let _ = fs::remove_file(self.path());
    }

    /// Removes all of this run's files, once its work is saved or given up.
    pub fn discard(&self) {
        let _ = self.site.remove();
    }

    /// This run's work as the disk has it.
    pub fn kept(&self) -> Option<Left> {
        Left::at(self.site.clone())
    }

    /// The work of other runs, ended or not, newest first.
    pub fn left_behind(&self) -> Vec<Left> {
        let others = Site::all_in(self.site.home()).filter(|site| *site != self.site);
        let mut left: Vec<_> = others.filter(|site| !site.sweep()).filter_map(Left::at).collect();
        left.sort_by_key(|left| std::cmp::Reverse(left.written()));
        left
    }
}
