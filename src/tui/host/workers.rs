//! The threads that work beside the main one for as long as it runs. None is ever joined.

use std::io;
use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::time::Duration;

use parking_lot::MutexGuard;
use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTSTP, SIGWINCH, SIGXFSZ};
use signal_hook::iterator::SignalsInfo;
use signal_hook::iterator::exfiltrator::WithRawSiginfo;

use super::keyboard::{self, Interrupts};
use super::shared::{Cause, ENDING_SIGNALS, Message, Shared};
use super::terminal;
use crate::signals::{is_from_terminal, is_ignored, let_through};
use crate::tui::keys::Decoder;
use crate::tui::state::Shift;

/// How often the recovery file is compared with the work.
const KEEPING_GAP: Duration = Duration::from_millis(250);
/// A main thread that takes longer than this over some keys may be stuck.
const STUCK: Duration = Duration::from_secs(1);

pub fn start_signals(shared: &Arc<Shared>) -> io::Result<()> {
    let heeded = |signal: &i32| !is_ignored(*signal);
    let ending: Vec<_> = ENDING_SIGNALS.into_iter().filter(heeded).collect();
    let others = [SIGTSTP].into_iter().filter(heeded).chain([SIGCONT, SIGWINCH, SIGXFSZ]);
    let mut signals = SignalsInfo::<WithRawSiginfo>::new(ending.iter().copied().chain(others))?;
    for &signal in &ending {
        signal_hook::flag::register(signal, shared.is_signalled.clone())?;
    }
    shared.start("signals", move |shared| {
        let mut was_asked = false;
        for info in signals.forever() {
            match info.si_signo {
                SIGCONT => shared.send(Message::Continued),
                SIGTSTP => shared.send(Message::Suspend),
                SIGWINCH => shared.send(Message::Awaited),
                // The write that went over a limit on file size fails, and says so.
                SIGXFSZ => {}
                // These are keys that were meant for the editor.
                SIGINT | SIGQUIT if terminal::is_with_editor() && is_from_terminal(&info) => {
                    shared.is_signalled.store(false, Ordering::SeqCst)
                }
                // One hang-up often brings this twice, from the kernel and from the shell.
                SIGHUP => shared.end(Cause::Signal(SIGHUP)),
                signal => {
                    if std::mem::replace(&mut was_asked, true) {
                        shared.hurry();
                    }
                    shared.end(Cause::Signal(signal));
                }
            }
        }
    })?;
    // A process that has taken another's place begins with them held back.
    let_through(&ENDING_SIGNALS);
    Ok(())
}

pub fn start_prover(shared: &Arc<Shared>) -> io::Result<()> {
    let prove = |shared: &Arc<Shared>| {
        let mut shift = None;
        loop {
            let mut navigator = shared.navigator.lock();
            shared.wake_prover.wait_while(&mut navigator, |navigator| !navigator.is_proving());
            let void = navigator.renew(&mut shift);
            MutexGuard::unlock_fair(navigator);
            drop(void);
            if let Some(report) = shift.as_mut().and_then(Shift::advance) {
                let old = shared.navigator.lock().receive(report);
                shared.send(Message::Progress);
                drop(old);
            }
        }
    };
    shared.start("prover", prove).map(drop)
}

pub fn start_keeper(shared: &Arc<Shared>) -> io::Result<()> {
    let keep = |shared: &Arc<Shared>| {
        while !shared.is_ending() {
            if shared.keeper.lock().tend(&shared.navigator) {
                shared.send(Message::Progress);
            }
            std::thread::sleep(KEEPING_GAP);
            // Keys that were typed into a frozen screen are work too.
            if !shared.input.lock().is_empty() && !terminal::is_with_editor() && !shared.is_ending() {
                shared.handle_input();
            }
        }
    };
    shared.start("keeper", keep).map(drop)
}

/// After some keys the thread waits to hear on the returned channel whether a prompt is open, so that it leaves an
/// editor the keys that follow. If it hears nothing it reads on, since the next key may be a second Ctrl-C.
pub fn start_keyboard(shared: &Arc<Shared>) -> io::Result<Sender<bool>> {
    let (answer, answers) = mpsc::channel();
    let mut interrupts = Interrupts::new(&shared.navigator.lock().preferences.keymap);
    shared.start("keyboard", move |shared| {
        let (mut decoder, mut turn) = (Decoder::default(), shared.keyboard.lock());
        let mut is_typing = false;
        loop {
            let receive = |patience: Option<Duration>| match patience {
                Some(patience) => keyboard::receive(patience),
                None => MutexGuard::unlocked_fair(&mut turn, keyboard::await_input)
                    .and_then(|()| Ok(Some(keyboard::receive(Duration::ZERO)?.unwrap_or_default()))),
            };
            let Ok(events) = keyboard::next_events(&mut decoder, is_typing, receive) else {
                return shared.end(Cause::HangUp);
            };
            let is_urged = interrupts.follow(&events, shared.is_ending());
            answers.try_iter().for_each(drop);
            shared.input.lock().extend(events);
            shared.send(Message::Input);
            let wait = || answers.recv_timeout(STUCK);
            let is_within_key = decoder.patience().is_some();
            match if is_within_key { wait() } else { MutexGuard::unlocked_fair(&mut turn, wait) } {
                Ok(answer) => is_typing = answer,
                Err(RecvTimeoutError::Timeout) => {}
                // The user has quit. The next keys are the shell's, unless the process is still there by then.
                Err(RecvTimeoutError::Disconnected) => std::thread::sleep(STUCK),
            }
            if is_urged {
                shared.hurry();
                shared.end(Cause::Signal(SIGINT));
            }
        }
    })?;
    Ok(answer)
}
