//! Work for another thread, which its owner can call off.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::deadline::{Deadline, Stopped};

/// Tells background work to give up, once it is dropped.
pub struct Leash(Tether);

/// The worker's end of a leash.
#[derive(Clone)]
pub struct Tether(Arc<AtomicBool>);

impl Drop for Leash {
    fn drop(&mut self) {
        self.0.0.store(true, Ordering::Relaxed);
    }
}

impl Tether {
    /// Puts its leash in `slot`, which calls off the work that was there.
    pub fn new(slot: &mut Option<Leash>) -> Self {
        slot.insert(Leash(Self(Arc::default()))).0.clone()
    }

    pub fn is_cut(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }

    /// It passes when the leash is dropped.
    pub fn deadline(&self) -> Deadline {
        Deadline::default().or_cancelled(&self.0)
    }
}

#[must_use]
pub struct Task<T> {
    work: Box<dyn FnOnce() -> T + Send>,
    tether: Tether,
}

impl<T> Task<T> {
    pub fn new(slot: &mut Option<Leash>, work: impl FnOnce() -> T + Send + 'static) -> Self {
        Self { work: Box::new(work), tether: Tether::new(slot) }
    }

    /// The result counts only while the tether holds.
    pub fn run(self) -> (Result<T, Stopped>, Tether) {
        (self.tether.deadline().attempt(self.work), self.tether)
    }
}
