//! What `signal-hook` cannot do: see that a signal is ignored, and give one its default action for a while.

use std::ffi::c_int;
use std::{mem, ptr};

fn default_action() -> libc::sigaction {
    // SAFETY: the struct is plain data, and all zeros mean `SIG_DFL` with no flags.
    unsafe { mem::zeroed() }
}

/// Returns the action that was in force, and replaces it if there is a new one.
fn exchange(signal: c_int, new: Option<&libc::sigaction>) -> libc::sigaction {
    let mut old = default_action();
    // SAFETY: both pointers are valid or null, and `new` is the default or an action that this call gave earlier.
    unsafe { libc::sigaction(signal, new.map_or(ptr::null(), ptr::from_ref), &mut old) };
    old
}

/// A signal that the parent chose to ignore, as `nohup` does, must get no handler.
pub fn is_ignored(signal: c_int) -> bool {
    exchange(signal, None).sa_sigaction == libc::SIG_IGN
}

/// Does some work as if a signal had no handler.
pub fn unhandled<T>(signal: c_int, work: impl FnOnce() -> T) -> T {
    if is_ignored(signal) {
        return work();
    }
    let handler = exchange(signal, Some(&default_action()));
    let result = work();
    exchange(signal, Some(&handler));
    result
}
