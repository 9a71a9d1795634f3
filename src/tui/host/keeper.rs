//! Keeps the recovery file up with the work. It writes without the lock on the state, so no key waits for the disk.

use std::time::{Duration, Instant};

use parking_lot::Mutex;

use crate::store::{Claim, Details, Edition, Recovery, SaveError, Snapshot};
use crate::tui::state::{Fingerprint, Navigator};

/// The least time between two writes for the prover's moves alone, or after a failure.
const LONG_GAP: Duration = Duration::from_secs(3);
/// Such writes take at most one part in this many of the time.
const SHARE: u32 = 20;

/// The work as it was last written, or as that was tried.
struct Written {
    fingerprint: Fingerprint,
    revision: u64,
    edition: Edition,
    has_failed: bool,
    ended: Instant,
    took: Duration,
}

/// What is to be written.
pub struct Parcel {
    snapshot: Snapshot,
    details: Details,
    fingerprint: Fingerprint,
    revision: u64,
}

pub struct Keeper {
    /// Nothing if the user has no home, or has quit.
    recovery: Option<Recovery>,
    last: Option<Written>,
    /// Whether another navigator has taken over what was last written.
    is_taken: bool,
    /// They are settled once the work that came with them is safe, or given up.
    claims: Vec<Claim>,
}

impl Keeper {
    /// The least time between two writes for a change by the user.
    pub const SHORT_GAP: Duration = Duration::from_millis(250);

    pub fn new(recovery: Option<Recovery>) -> Self {
        Self { recovery, last: None, is_taken: false, claims: Vec::new() }
    }

    pub fn recovery(&self) -> Option<&Recovery> {
        self.recovery.as_ref()
    }

    /// Writes or removes the recovery file if that is due. Says whether the screen has changed.
    pub fn tend(&mut self, navigator: &Mutex<Navigator>) -> bool {
        let Some(recovery) = self.recovery.clone() else { return false };
        let (was_taken, is_there) = (self.is_taken, recovery.path().exists());
        let mut state = navigator.lock();
        if self.is_taken_over(&state) {
            if !was_taken {
                state.note_taken_over();
                drop(state);
                recovery.withdraw();
            }
            return !was_taken;
        }
        if !state.has_work_at_risk() {
            self.claims.extend(state.take_claims());
            let is_news = state.note_unkept(None);
            drop(state);
            if is_there {
                recovery.withdraw();
            }
            self.last = None;
            self.settle_claims();
            return is_news;
        }
        if !self.is_due(&state, is_there) {
            return false;
        }
        let parcel = self.pack(&mut state);
        drop(state);
        let failure = self.write(&recovery, parcel).err();
        navigator.lock().note_unkept(failure.map(|error| error.to_string()))
    }

    fn is_due(&self, navigator: &Navigator, is_there: bool) -> bool {
        self.last.as_ref().is_none_or(|last| {
            let rest = last.ended.elapsed();
            if last.fingerprint != navigator.fingerprint() {
                return rest >= Self::SHORT_GAP;
            }
            let is_behind = last.has_failed || !is_there || last.revision != navigator.files.revision();
            is_behind && rest >= LONG_GAP.max(last.took * SHARE)
        })
    }

    /// Whether another navigator has all that the user has done here.
    pub fn is_taken_over(&mut self, navigator: &Navigator) -> bool {
        self.is_taken = self.last.as_ref().zip(self.recovery.as_ref()).is_some_and(|(last, recovery)| {
            (self.is_taken || recovery.is_taken(last.edition)) && last.fingerprint == navigator.fingerprint()
        });
        self.is_taken
    }

    pub fn pack(&mut self, navigator: &mut Navigator) -> Parcel {
        self.claims.extend(navigator.take_claims());
        let (snapshot, details) = navigator.keepsake();
        Parcel { snapshot, details, fingerprint: navigator.fingerprint(), revision: navigator.files.revision() }
    }

    pub fn write(&mut self, recovery: &Recovery, parcel: Parcel) -> Result<(), SaveError> {
        let Parcel { snapshot, details, fingerprint, revision } = parcel;
        let same = self.last.as_ref().filter(|last| last.fingerprint == fingerprint && !self.is_taken);
        let (edition, started) = (same.map_or_else(Edition::fresh, |last| last.edition), Instant::now());
        let outcome = recovery.keep(&snapshot, details, edition);
        let (has_failed, ended, took) = (outcome.is_err(), Instant::now(), started.elapsed());
        (self.last, self.is_taken) = (Some(Written { fingerprint, revision, edition, has_failed, ended, took }), false);
        outcome.map(|()| self.settle_claims())
    }

    fn settle_claims(&mut self) {
        self.claims.drain(..).for_each(Claim::settle);
    }

    /// The user has quit, having saved the work or given it up. Nothing is written after this.
    pub fn close(&mut self, navigator: &mut Navigator) {
        self.claims.extend(navigator.take_claims());
        self.settle_claims();
        navigator.files.discard_draft();
        self.recovery.take().iter().for_each(Recovery::discard);
    }
}
