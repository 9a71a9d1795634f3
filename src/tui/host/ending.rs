//! Every way that the process ends. Work is saved first, and the terminal restored afterwards.

use std::io::{self, Write};
use std::panic::{self, AssertUnwindSafe};
use std::time::Duration;

use parking_lot::Mutex;
use signal_hook::consts::SIGHUP;

use super::shared::Shared;
use super::terminal;
use crate::store;

pub enum Cause {
    HangUp,
    Signal(i32),
    Panic,
}

/// The first panic's message, kept until the screen is the user's again.
static PANIC: Mutex<Option<String>> = Mutex::new(None);
/// How long a terminal that takes no output may hold up the end.
const GRACE: Duration = Duration::from_secs(1);
/// How long a save that is under way may.
const SAVING: Duration = Duration::from_secs(10);

pub fn keep_panics() {
    panic::set_hook(Box::new(|info| _ = PANIC.lock().get_or_insert_with(|| info.to_string())));
}

/// A panic in any thread ends the process, with the work saved.
pub fn guard(shared: &Shared, work: impl FnOnce()) {
    if panic::catch_unwind(AssertUnwindSafe(work)).is_err() {
        perish(shared, Cause::Panic);
    }
}

/// The lock is never given back, so nothing changes or ends while this is under way.
pub fn perish(shared: &Shared, cause: Cause) -> ! {
    let mut navigator = shared.navigator.lock();
    navigator.keep_typed_note();
    let save = |recovery: &store::Recovery| match panic::catch_unwind(AssertUnwindSafe(|| {
        recovery.save(navigator.reading.document())
    })) {
        Ok(Ok(())) => format!("Your work is in {}, and the next start offers to resume it.", recovery.path().display()),
        Ok(Err(error)) => format!("Your work is lost: {error}"),
        Err(_) => "Your work could not be saved.".to_owned(),
    };
    let saved = shared.recovery.as_ref().filter(|_| !navigator.is_untouched()).map(save);
    // A save that no thread has taken up would be waited for in vain.
    navigator.effects.clear();
    navigator.files.wait_for_save(SAVING);
    navigator.files.discard_draft();
    let (status, reason) = match cause {
        Cause::HangUp => (128 + SIGHUP, "lost its terminal".to_owned()),
        Cause::Signal(signal) => {
            (128 + signal, format!("got {}", signal_hook::low_level::signal_name(signal).unwrap_or("a signal")))
        }
        Cause::Panic => (101, format!("has a bug: it {}", PANIC.lock().take().unwrap_or_default())),
    };
    let _ = std::thread::Builder::new().spawn(move || {
        std::thread::sleep(GRACE);
        signal_hook::low_level::exit(status)
    });
    terminal::restore();
    let _ = writeln!(
        io::stderr(),
        "{}",
        store::sanitize_lines(&format!("sortilege {reason}.\n{}", saved.unwrap_or_default()))
    );
    signal_hook::low_level::exit(status)
}

/// The user has quit, having saved the work or given it up.
pub fn finish(shared: &Shared) {
    let mut navigator = shared.navigator.lock();
    navigator.files.discard_draft();
    shared.recovery.iter().for_each(store::Recovery::discard);
    terminal::restore();
    // Keeps a late signal from saving what was given up.
    std::mem::forget(navigator);
}
