//! The one way to stop work: a time, a cancellation, or both.
//!
//! A thread has a current [`Deadline`]. The few operations that all long work goes through, such as making an
//! expression or applying a definition, call [`checkpoint`]. Once the deadline has passed, that unwinds to the nearest
//! [`attempt`]. So no phase needs a way to give up of its own, and none can mistake "stopped" for "no".
//!
//! Work outside an `attempt` is never stopped. Code that changes something which outlives an attempt must either
//! store only finished results, as a cache does, or make its change [`whole`].

use std::cell::{Cell, RefCell};
use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use scopeguard::guard;

/// The clock is read at one checkpoint in so many.
const CHECKPOINTS_PER_LOOK: u32 = 128;

/// By default it never passes.
#[derive(Clone, Debug, Default)]
pub struct Deadline {
    time: Option<Instant>,
    cancelled: Option<Arc<AtomicBool>>,
}

/// The deadline passed before the work was done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stopped;

thread_local! {
    static CURRENT: RefCell<Deadline> = RefCell::default();
    /// Whether an `attempt` is waiting to catch a stop, with no `whole` in between.
    static MAY_STOP: Cell<bool> = const { Cell::new(false) };
    static UNTIL_LOOK: Cell<u32> = const { Cell::new(0) };
    static OMISSIONS: RefCell<Vec<&'static str>> = RefCell::default();
}

impl Deadline {
    /// A span too long for the clock never ends.
    pub fn after(span: Duration) -> Self {
        Self { time: Instant::now().checked_add(span), cancelled: None }
    }

    /// It then also passes once the flag is set.
    pub fn or_cancelled(self, flag: &Arc<AtomicBool>) -> Self {
        Self { cancelled: Some(flag.clone()), ..self }
    }

    pub fn has_passed(&self) -> bool {
        self.cancelled.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed))
            || self.time.is_some_and(|time| time <= Instant::now())
    }

    /// Makes it the deadline of the attempts within some work. An earlier time that is in force stays so.
    pub fn govern<T>(&self, work: impl FnOnce() -> T) -> T {
        let outer = CURRENT.take();
        CURRENT.set(Self {
            time: self.time.into_iter().chain(outer.time).min(),
            cancelled: self.cancelled.as_ref().or(outer.cancelled.as_ref()).cloned(),
        });
        let _restore = guard(outer, |outer| CURRENT.set(outer));
        work()
    }

    pub fn attempt<T>(&self, work: impl FnOnce() -> T) -> Result<T, Stopped> {
        self.govern(|| attempt(work))
    }
}

/// Stops the work in hand if its deadline has passed. It is cheap enough for an inner loop.
#[inline]
pub fn checkpoint() {
    match UNTIL_LOOK.get() {
        0 => look(),
        left => UNTIL_LOOK.set(left - 1),
    }
}

#[cold]
fn look() {
    UNTIL_LOOK.set(CHECKPOINTS_PER_LOOK);
    // In a program that aborts on a panic, a search stops only between its slices.
    if cfg!(panic = "unwind")
        && MAY_STOP.get()
        && !std::thread::panicking()
        && CURRENT.with_borrow(Deadline::has_passed)
    {
        // Unlike `panic!`, this runs no hook and prints nothing.
        panic::resume_unwind(Box::new(Stopped));
    }
}

fn with_stops<T>(may_stop: bool, work: impl FnOnce() -> T) -> T {
    let _restore = guard(MAY_STOP.replace(may_stop), |outer| MAY_STOP.set(outer));
    work()
}

/// Does some work, unless the current deadline passes first.
pub fn attempt<T>(work: impl FnOnce() -> T) -> Result<T, Stopped> {
    let outcome = panic::catch_unwind(AssertUnwindSafe(|| with_stops(true, work)));
    outcome.map_err(|cause| if cause.is::<Stopped>() { Stopped } else { panic::resume_unwind(cause) })
}

/// Does work that must not be left half done. Only the attempts within it can be stopped.
pub fn whole<T>(work: impl FnOnce() -> T) -> T {
    with_stops(false, work)
}

/// Attempts work that an answer can do without. It gets half of the time that is left, so that what follows has some.
/// `what` names it among the [`omissions`].
pub fn optional<T>(what: &'static str, work: impl FnOnce() -> T) -> Option<T> {
    let left = CURRENT.with_borrow(|current| current.time).map(|time| time.saturating_duration_since(Instant::now()));
    let done = left.map_or_else(Deadline::default, |left| Deadline::after(left / 2)).attempt(work).ok();
    if done.is_none() {
        OMISSIONS.with_borrow_mut(|all| all.extend((!all.contains(&what)).then_some(what)));
    }
    done
}

/// The first item, and as many more as [`optional`] leaves time for.
pub fn first_and_more<T>(what: &'static str, mut items: impl Iterator<Item = T>) -> Vec<T> {
    let mut found = Vec::from_iter(whole(|| items.next()));
    if !found.is_empty() {
        optional(what, || items.for_each(|item| found.push(item)));
    }
    found
}

/// The optional work that this thread has given up since `forget_omissions`.
pub fn omissions() -> Vec<&'static str> {
    OMISSIONS.with_borrow(Vec::clone)
}

pub fn forget_omissions() {
    OMISSIONS.take();
}

/// Makes work for another thread stop as it would on this one. Whoever joins that thread must resume its panic.
pub fn inherited<T>(work: impl FnOnce() -> T + Send) -> impl FnOnce() -> T + Send {
    let (deadline, may_stop) = (CURRENT.with_borrow(Deadline::clone), MAY_STOP.get());
    move || deadline.govern(|| with_stops(may_stop, work))
}

/// For tests, which must not depend on the clock: cancels some work at about its `count`th checkpoint.
#[cfg(test)]
pub fn stopped_after<T>(count: u32, work: impl FnOnce() -> T) -> T {
    UNTIL_LOOK.set(count);
    let _restore = guard((), |()| UNTIL_LOOK.set(0));
    Deadline::after(Duration::ZERO).govern(work)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// More checkpoints than lie between two looks.
    fn toil() -> u32 {
        (0..=2 * CHECKPOINTS_PER_LOOK).for_each(|_| checkpoint());
        7
    }

    fn passed() -> Deadline {
        Deadline::after(Duration::ZERO)
    }

    #[test]
    fn only_an_attempt_past_its_deadline_is_stopped() {
        assert_eq!(passed().attempt(toil), Err(Stopped));
        assert_eq!(passed().govern(toil), 7);
        assert_eq!(passed().attempt(|| whole(toil)), Ok(7));
        assert_eq!(passed().attempt(|| whole(|| attempt(toil))), Ok(Err(Stopped)));
        assert_eq!(Deadline::after(Duration::MAX).attempt(toil), Ok(7));
        assert_eq!(attempt(toil), Ok(7));
    }

    #[test]
    fn an_inner_deadline_keeps_the_outer_time_and_flag() {
        let (flag, never) = (Arc::default(), Deadline::after(Duration::MAX));
        assert_eq!(passed().govern(|| never.attempt(toil)), Err(Stopped));
        Deadline::default().or_cancelled(&flag).govern(|| {
            assert_eq!(never.attempt(toil), Ok(7));
            flag.store(true, Ordering::Relaxed);
            assert_eq!(never.attempt(toil), Err(Stopped));
        });
    }

    #[test]
    fn optional_work_is_left_out_and_named() {
        assert_eq!(passed().govern(|| first_and_more("the rest", (0..3).map(|_| toil()))), [7]);
        assert_eq!(first_and_more("nothing", (0..3).map(|_| toil())), [7; 3]);
        assert_eq!(omissions(), ["the rest"]);
        forget_omissions();
        assert!(omissions().is_empty());
    }

    #[test]
    fn a_stop_crosses_threads_and_a_panic_is_not_taken_for_one() {
        let elsewhere =
            || std::thread::spawn(inherited(toil)).join().unwrap_or_else(|cause| panic::resume_unwind(cause));
        assert_eq!(passed().attempt(elsewhere), Err(Stopped));
        assert_eq!(passed().govern(elsewhere), 7);
        assert!(panic::catch_unwind(|| attempt(|| panic::resume_unwind(Box::new("a fault")))).is_err());
    }
}
