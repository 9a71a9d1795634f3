//! The files of one run: a saved state, `recovery-ID.ron`, and beside it a folder, `work-ID`, for all else.

use std::fs::{self, DirBuilder, File};
use std::io;
use std::os::unix::fs::{DirBuilderExt, OpenOptionsExt};
use std::path::{Path, PathBuf};
use std::time::Duration;

use itertools::Itertools;
use rustix::fs::{FlockOperation, flock};
use rustix::io::Errno;

use super::details::{Details, Edition, Record};
use crate::store::ReadError;
use crate::store::format::MAX_STATE;
use crate::store::snapshot::digest;
use crate::store::text::read_up_to;

const STATE_PREFIX: &str = "recovery-";
const FOLDER_PREFIX: &str = "work-";
/// A folder younger than this may be of a run that is just about to lock it.
const SETTLED: Duration = Duration::from_secs(60);

/// A file in the folder.
#[derive(Clone, Copy)]
pub enum Part {
    Lock,
    Details,
    /// The details of the state that is being written.
    NextDetails,
    Draft,
    /// The edition that another run has taken over.
    Receipt,
    Legacy,
}

#[derive(Clone, PartialEq)]
pub struct Site {
    state: PathBuf,
    folder: PathBuf,
}

pub fn make_private(folder: &Path) -> io::Result<()> {
    DirBuilder::new().recursive(true).mode(0o700).create(folder)
}

fn id_in(name: &str) -> Option<&str> {
    name.strip_prefix(FOLDER_PREFIX).or_else(|| name.strip_prefix(STATE_PREFIX)?.strip_suffix(".ron"))
}

impl Site {
    pub fn named(home: &Path, id: &str) -> Self {
        Self { state: home.join(format!("{STATE_PREFIX}{id}.ron")), folder: home.join(format!("{FOLDER_PREFIX}{id}")) }
    }

    pub fn of(state: &Path) -> Option<Self> {
        Some(Self::named(state.parent()?, id_in(state.file_name()?.to_str()?)?))
    }

    pub fn all_in(home: &Path) -> impl Iterator<Item = Self> {
        let names = home.read_dir().into_iter().flatten().flatten().map(|entry| entry.file_name());
        names.filter_map(|name| Some(id_in(name.to_str()?)?.to_owned())).unique().map(|id| Self::named(home, &id))
    }

    pub fn state(&self) -> &Path {
        &self.state
    }

    pub fn folder(&self) -> &Path {
        &self.folder
    }

    /// The folder that all runs share.
    pub fn home(&self) -> &Path {
        self.folder.parent().unwrap_or(&self.folder)
    }

    pub fn part(&self, part: Part) -> PathBuf {
        self.folder.join(match part {
            Part::Lock => "lock",
            Part::Details => "details.ron",
            Part::NextDetails => "next-details.ron",
            Part::Draft => "draft.spec",
            Part::Receipt => "taken",
            Part::Legacy => "legacy.ron",
        })
    }

    /// For the owner. Others hold the lock only for the moment in which they test it.
    pub fn lock(&self) -> io::Result<File> {
        make_private(&self.folder)?;
        let file = File::options().write(true).create(true).truncate(false).mode(0o600).open(self.part(Part::Lock))?;
        // Keeping the work matters more than a file system that has no locks.
        let _ = flock(&file, FlockOperation::LockExclusive);
        Ok(file)
    }

    pub fn is_in_use(&self) -> bool {
        let test = |file: File| flock(file, FlockOperation::NonBlockingLockShared) == Err(Errno::WOULDBLOCK);
        File::open(self.part(Part::Lock)).is_ok_and(test)
    }

    pub fn receipt(&self) -> Option<Edition> {
        ron::from_str(&fs::read_to_string(self.part(Part::Receipt)).ok()?).ok()
    }

    fn record(&self, part: Part) -> Option<Record> {
        ron::from_str(&fs::read_to_string(self.part(part)).ok()?).ok()
    }

    /// The text of the state, and the details that go with it if there are any.
    pub fn read(&self) -> Result<(String, Option<(Edition, Details)>), ReadError> {
        let mut tries = 1..3;
        loop {
            let text = read_up_to(&self.state, MAX_STATE)?;
            let mut records = [Part::NextDetails, Part::Details].into_iter().filter_map(|part| self.record(part));
            let record = records.find(|record| record.state == digest(&text));
            // The owner may have written in between. If not, someone has edited the state, and the details still hold.
            if record.is_some() || !self.is_in_use() || tries.next().is_none() {
                let record = record.or_else(|| self.record(Part::Details));
                return Ok((text, record.map(|record| (record.edition, record.details))));
            }
        }
    }

    /// The state goes first, so that it is never offered without its details.
    pub fn remove(&self) -> io::Result<()> {
        let unless_gone = |error: io::Error| if error.kind() == io::ErrorKind::NotFound { Ok(()) } else { Err(error) };
        fs::remove_file(&self.state).or_else(unless_gone)?;
        fs::remove_dir_all(&self.folder).or_else(unless_gone)
    }

    /// Says whether there is nothing here that another run has not taken over. If the owner has ended too, the files go.
    pub fn sweep(&self) -> bool {
        // This is asked first, as an owner may write once more before it ends.
        let has_ended = !self.is_in_use();
        let is_spent = if self.state.exists() {
            let is_current = |taken| self.read().is_ok_and(|(_, kept)| kept.is_some_and(|kept| kept.0 == taken));
            self.receipt().is_some_and(is_current)
        } else {
            let changed = self.folder.metadata().and_then(|metadata| metadata.modified());
            changed.is_ok_and(|changed| changed.elapsed().is_ok_and(|age| age > SETTLED))
        };
        if is_spent && has_ended {
            let _ = self.remove();
        }
        is_spent
    }
}
