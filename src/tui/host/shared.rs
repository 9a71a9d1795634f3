//! What the threads share, and how one is started.

use std::collections::VecDeque;
use std::ffi::c_int;
use std::io;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::Sender;
use std::sync::{Arc, OnceLock};
use std::thread::JoinHandle;

use crossterm::event::Event;
use parking_lot::{Condvar, Mutex};
use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};

use super::keeper::Keeper;
use crate::signals::held_back;
use crate::tui::input;
use crate::tui::state::{Delivery, Effect, Navigator};

/// Only the main thread takes these, so that it can hold them back for the whole process.
pub const ENDING_SIGNALS: [c_int; 4] = [SIGHUP, SIGTERM, SIGINT, SIGQUIT];
/// No less than a main thread has, which is what the kernel's bounds allow for.
const STACK: usize = 16 << 20;

/// What the main thread is told.
pub enum Message {
    /// There are events in `Shared::input`.
    Input,
    /// The screen is to be drawn now, as the user is waiting for it.
    Awaited,
    /// It is to be drawn when the link has room.
    Progress,
    /// Another process has asked this one to stop for now.
    Suspend,
    /// The process was stopped, and others have had the terminal.
    Continued,
}

/// Why the process ends, if the user did not quit.
#[derive(Clone, Copy, PartialEq)]
pub enum Cause {
    HangUp,
    Signal(c_int),
    Panic,
}

/// Whoever needs several of the locks takes them in the order of these fields.
pub struct Shared {
    /// Held while keys may be on their way from the terminal to `input`, and while others are to get them.
    pub keyboard: Mutex<()>,
    pub keeper: Mutex<Keeper>,
    pub navigator: Mutex<Navigator>,
    pub input: Mutex<VecDeque<Event>>,
    pub wake_prover: Condvar,
    pub cause: OnceLock<Cause>,
    /// Set by the handler of an ending signal itself, before any thread has heard of that.
    pub is_signalled: Arc<AtomicBool>,
    is_hurried: AtomicBool,
    sender: Sender<Message>,
}

type Job = Box<dyn FnOnce() -> Delivery + Send>;

impl Shared {
    pub fn new(navigator: Navigator, sender: Sender<Message>) -> Arc<Self> {
        Arc::new(Self {
            keyboard: Mutex::default(),
            keeper: Mutex::new(Keeper::new(navigator.recovery.clone())),
            navigator: Mutex::new(navigator),
            input: Mutex::default(),
            wake_prover: Condvar::new(),
            cause: OnceLock::new(),
            is_signalled: Arc::default(),
            is_hurried: AtomicBool::new(false),
            sender,
        })
    }

    /// Once the main loop has ended, nobody needs to be told.
    pub fn send(&self, message: Message) {
        let _ = self.sender.send(message);
    }

    /// Sets the ending going, unless it is already.
    pub fn end(&self, cause: Cause) {
        let _ = self.cause.set(cause);
    }

    pub fn is_ending(&self) -> bool {
        self.cause.get().is_some()
    }

    /// The user has asked twice for the end, so nothing may hold that up for long.
    pub fn hurry(&self) {
        self.is_hurried.store(true, Ordering::SeqCst);
    }

    pub fn is_hurried(&self) -> bool {
        self.is_hurried.load(Ordering::SeqCst)
    }

    /// A panic in any thread ends the process, with the work saved.
    pub fn guard(&self, work: impl FnOnce()) {
        if panic::catch_unwind(AssertUnwindSafe(work)).is_err() {
            self.end(Cause::Panic);
        }
    }

    pub fn start(
        self: &Arc<Self>,
        name: &str,
        work: impl FnOnce(&Arc<Self>) + Send + 'static,
    ) -> io::Result<JoinHandle<()>> {
        let (shared, builder) = (self.clone(), std::thread::Builder::new().name(name.to_owned()).stack_size(STACK));
        held_back(&ENDING_SIGNALS, || builder.spawn(move || shared.guard(|| work(&shared))))
    }

    /// Changes the state, and starts the background work that this leaves. So none of that waits for a frame.
    pub fn change<T>(self: &Arc<Self>, change: impl FnOnce(&mut Navigator) -> T) -> T {
        let mut navigator = self.navigator.lock();
        let result = change(&mut navigator);
        let spawns: Vec<_> = navigator.effects.extract_if(.., |effect| matches!(effect, Effect::Spawn(_))).collect();
        drop(navigator);
        for effect in spawns {
            if let Effect::Spawn(job) = effect {
                self.start_job(job);
            }
        }
        result
    }

    /// Any thread may call it, as the main one may be stuck on a terminal that takes no output.
    pub fn handle_input(self: &Arc<Self>) {
        self.change(|navigator| {
            let events = std::mem::take(&mut *self.input.lock());
            events.into_iter().for_each(|event| input::handle(navigator, event));
        });
    }

    /// If no thread can be had the job is done here, as the user may be waiting for it to quit.
    pub fn start_job(self: &Arc<Self>, job: Job) {
        let job = Arc::new(Mutex::new(Some(job)));
        let work = move |shared: &Arc<Self>| job.lock().take().into_iter().for_each(|job| shared.deliver(job()));
        if self.start("task", work.clone()).is_err() {
            work(self);
        }
    }

    fn deliver(self: &Arc<Self>, delivery: Delivery) {
        let is_awaited = self.change(|navigator| {
            let is_awaited = navigator.wait.is_on();
            delivery(navigator);
            input::catch_up(navigator);
            navigator.catch_up();
            is_awaited
        });
        self.send(if is_awaited { Message::Awaited } else { Message::Progress });
    }
}
