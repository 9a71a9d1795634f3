//! Background work whose result the next keys are meant for, and those keys.

use std::collections::VecDeque;

use crossterm::event::Event;

use super::task::{Leash, Task};

#[derive(Default)]
pub struct Wait {
    work: Option<Leash>,
    held: VecDeque<Event>,
}

impl Wait {
    /// It is on until `end`.
    pub(super) fn begin<T>(&mut self, work: impl FnOnce() -> T + Send + 'static) -> Task<T> {
        Task::new(&mut self.work, work)
    }

    pub(super) fn end(&mut self) {
        self.work = None;
    }

    pub fn is_on(&self) -> bool {
        self.work.is_some()
    }

    /// Gives up the work, and the keys that were meant for its result.
    pub fn call_off(&mut self) {
        *self = Self::default();
    }

    pub fn hold(&mut self, event: Event) {
        self.held.push_back(event);
    }

    /// Holds the rest of an event that came before all those held.
    pub fn hold_first(&mut self, event: Event) {
        self.held.push_front(event);
    }

    pub fn holds_keys(&self) -> bool {
        !self.held.is_empty()
    }

    /// The next event that was held, once nothing is waited for.
    pub fn release(&mut self) -> Option<Event> {
        if self.is_on() { None } else { self.held.pop_front() }
    }
}
