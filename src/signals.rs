//! What `signal-hook` cannot do: see that a signal is ignored or who sent it, give one its default action for a
//! while, and hold signals back.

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

/// Does some work that may change a signal's action, and puts that back.
pub fn preserved<T>(signal: c_int, work: impl FnOnce() -> T) -> T {
    let action = exchange(signal, None);
    let result = work();
    exchange(signal, Some(&action));
    result
}

/// Whether a key brought the signal about, and not another process.
pub fn is_from_terminal(info: &libc::siginfo_t) -> bool {
    // SAFETY: the kernel fills the whole struct, and leaves this field zero when no process is the sender.
    unsafe { info.si_pid() == 0 }
}

/// Changes the mask of the calling thread, and returns the one that it had.
fn mask(how: c_int, signals: &[c_int]) -> libc::sigset_t {
    // SAFETY: the sets are plain data, and `sigemptyset` makes the one that is read valid.
    unsafe {
        let (mut set, mut old) = (mem::zeroed(), mem::zeroed());
        libc::sigemptyset(&mut set);
        signals.iter().for_each(|&signal| _ = libc::sigaddset(&mut set, signal));
        libc::pthread_sigmask(how, &set, &mut old);
        old
    }
}

/// Does some work while this thread takes none of these signals. A thread or a program that it starts takes none
/// either, until that calls `let_through`. A signal that no thread takes waits, even across an `exec`.
pub fn held_back<T>(signals: &[c_int], work: impl FnOnce() -> T) -> T {
    let old = mask(libc::SIG_BLOCK, signals);
    let result = work();
    // SAFETY: `old` is a mask that this thread had.
    unsafe { libc::pthread_sigmask(libc::SIG_SETMASK, &old, ptr::null_mut()) };
    result
}

pub fn let_through(signals: &[c_int]) {
    mask(libc::SIG_UNBLOCK, signals);
}
