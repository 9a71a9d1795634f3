//! Ctrl-C and its like, for a command that has work to save.

use std::ffi::c_int;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};
use std::{io, thread};

use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
use signal_hook::iterator::Signals;
use signal_hook::low_level::emulate_default_handler;

use crate::signals::is_ignored;
use crate::store::abandon_writes;

/// `timeout` sends its signal to the command and then to its group. Nobody presses a key twice so fast.
const ECHO: Duration = Duration::from_millis(50);

/// From now on Ctrl-C, a hang-up or SIGTERM sets the flag instead of ending the process, unless it is ignored.
/// A second Ctrl-C or SIGTERM ends the process, whatever it is doing. A hang-up often comes twice, so it never does.
pub fn catch(interrupted: &Arc<AtomicBool>) -> io::Result<()> {
    let heeded: Vec<c_int> = [SIGINT, SIGTERM, SIGHUP].into_iter().filter(|&signal| !is_ignored(signal)).collect();
    let (mut signals, interrupted) = (Signals::new(heeded)?, interrupted.clone());
    let watch = move || {
        let mut first = None;
        for signal in signals.forever() {
            interrupted.store(true, Ordering::Relaxed);
            if signal != SIGHUP && first.get_or_insert_with(Instant::now).elapsed() > ECHO {
                abandon_writes();
                let _ = emulate_default_handler(signal);
            }
        }
    };
    thread::Builder::new().spawn(watch).map(drop)
}
