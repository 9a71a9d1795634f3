//! Every way that the process ends. Work is saved first, and the terminal restored afterwards.
//!
//! One thread does the saving. Another, which waits for nothing else, gives up on the first if that hangs.

use std::io::{self, Write};
use std::panic;
use std::sync::Arc;
use std::thread::sleep;
use std::time::{Duration, Instant};

use parking_lot::Mutex;
use signal_hook::consts::SIGHUP;
use signal_hook::low_level::{exit, signal_name};

use super::shared::{Cause, Shared};
use super::terminal;
use crate::store;
use crate::tui::state::Navigator;

/// The first panic's message, kept until the screen is the user's again.
static PANIC: Mutex<Option<String>> = Mutex::new(None);
/// How long all the saving may hold up the end, and how long once the user has asked for that twice.
const PATIENCE: Duration = Duration::from_secs(60);
const HURRIED: Duration = Duration::from_secs(3);
/// How long saves and exports may, and a thread that has the state locked.
const WRITING: Duration = Duration::from_secs(10);
/// How long a terminal that takes no output may.
const GRACE: Duration = Duration::from_secs(1);
const LOOK_GAP: Duration = Duration::from_millis(10);

/// What the user is to be told, as far as the saving has come.
#[derive(Default)]
struct Report {
    work: Option<String>,
    unwritten: Vec<String>,
}

/// From now on, `Shared::end` ends the process.
pub fn prepare(shared: &Arc<Shared>) -> io::Result<()> {
    panic::set_hook(Box::new(|info| _ = PANIC.lock().get_or_insert_with(|| info.to_string())));
    let late = match shared.keeper.lock().recovery() {
        Some(recovery) => {
            format!("What was kept of your work up to then, if any, is in {}.", recovery.path().display())
        }
        None => "Your work could not be saved.".to_owned(),
    };
    let report = Arc::new(Mutex::new(Report { work: Some(late), ..Report::default() }));
    let own = report.clone();
    let saver = shared.start("saver", move |shared| save(shared, *shared.cause.wait(), &own))?;
    let watch = move |shared: &Arc<Shared>| {
        let (cause, mut deadline) = (*shared.cause.wait(), Instant::now() + PATIENCE);
        while !saver.is_finished() && Instant::now() < deadline {
            if shared.is_hurried() {
                deadline = deadline.min(Instant::now() + HURRIED);
            }
            sleep(LOOK_GAP);
        }
        let report = std::mem::take(&mut *report.lock());
        leave(cause, report)
    };
    shared.start("ending", watch).map(drop)
}

fn save(shared: &Arc<Shared>, cause: Cause, report: &Mutex<Report>) {
    // The lock is never given back, so the file stays as this leaves it.
    let keeper = parking_lot::MutexGuard::leak(shared.keeper.lock());
    if shared.navigator.try_lock_for(WRITING).is_none() {
        return;
    }
    if cause != Cause::Panic {
        shared.guard(|| shared.handle_input());
    }
    let mut keep = || {
        let mut navigator = shared.navigator.lock();
        let work = match keeper.recovery().cloned() {
            _ if navigator.is_untouched() => None,
            _ if keeper.is_taken_over(&navigator) => Some("Another navigator has taken its work over.".to_owned()),
            None => draft_news(&navigator),
            Some(recovery) => {
                let (parcel, draft) = (keeper.pack(&mut navigator), draft_news(&navigator));
                drop(navigator);
                let path = recovery.path().display();
                Some(match keeper.write(&recovery, parcel) {
                    Ok(()) => format!("Your work is in {path}, and the next start offers to resume it."),
                    Err(error) => format!("Your latest work is lost: {error}\n{}", draft.unwrap_or_default()),
                })
            }
        };
        report.lock().work = work;
    };
    let is_writing = || {
        let unwritten = shared.navigator.lock().files.unwritten();
        report.lock().unwritten.clone_from(&unwritten);
        !unwritten.is_empty()
    };
    shared.change(Navigator::wind_up);
    let (was_writing, started) = (is_writing(), Instant::now());
    keep();
    if was_writing {
        while is_writing() && started.elapsed() < WRITING {
            sleep(LOOK_GAP);
        }
        keep();
    }
}

fn draft_news(navigator: &Navigator) -> Option<String> {
    navigator.files.draft_at_risk().map(|path| format!("Your draft is in {}.", path.display()))
}

fn leave(cause: Cause, report: Report) -> ! {
    let (status, reason) = match cause {
        Cause::HangUp => (128 + SIGHUP, "lost its terminal".to_owned()),
        Cause::Signal(signal) => (128 + signal, format!("got {}", signal_name(signal).unwrap_or("a signal"))),
        Cause::Panic => (101, format!("has a bug: it {}", PANIC.lock().take().unwrap_or_default())),
    };
    let _ = std::thread::Builder::new().spawn(move || {
        sleep(GRACE);
        exit(status)
    });
    store::abandon_writes();
    terminal::restore_for_good();
    let unwritten = report.unwritten.iter().map(|path| format!("It could not finish writing {path}."));
    let lines: Vec<_> = [format!("sortilege {reason}.")].into_iter().chain(report.work).chain(unwritten).collect();
    let _ = writeln!(io::stderr(), "{}", store::sanitize_lines(lines.join("\n").trim_end()));
    exit(status)
}

/// Leaves the process to the threads that end it.
pub fn stand_by() -> ! {
    loop {
        std::thread::park();
    }
}

/// The user has quit, having saved the work or given it up.
pub fn finish(shared: &Shared) {
    shared.keeper.lock().close(&mut shared.navigator.lock());
    terminal::restore_for_good();
}
