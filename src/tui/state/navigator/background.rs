//! Hands work to other threads, and keeps in order what depends on it.

use super::{Delivery, Effect, Navigator};
use crate::tui::state::task::Task;

/// What is to be done to the state, and may fail with a message for the user.
pub(super) trait Deed: FnOnce(&mut Navigator) -> Result<(), String> + Send + 'static {}

impl<F: FnOnce(&mut Navigator) -> Result<(), String> + Send + 'static> Deed for F {}

fn delivery(deed: impl Deed) -> Delivery {
    Box::new(|navigator| deed(navigator).unwrap_or_else(|problem| navigator.complain(problem)))
}

/// Runs a task, and gives what hands its result to `deliver` unless it is called off by then.
pub(super) fn outcome<T: Send + 'static>(
    task: Task<T>,
    deliver: impl FnOnce(&mut Navigator, T) -> Result<(), String> + Send + 'static,
) -> impl Deed {
    let (result, tether) = task.run();
    // An unwanted result may be slow to drop, which is best done here.
    let result = result.ok().filter(|_| !tether.is_cut());
    move |navigator: &mut Navigator| {
        result.filter(|_| !tether.is_cut()).map_or(Ok(()), |result| deliver(navigator, result))
    }
}

impl Navigator {
    /// Has a task done in the background, and hands its result to `deliver` unless it is called off by then.
    pub(super) fn spawn<T: Send + 'static>(
        &mut self,
        task: Task<T>,
        deliver: impl FnOnce(&mut Self, T) + Send + 'static,
    ) {
        self.in_background(|| {
            outcome(task, |navigator, result| {
                deliver(navigator, result);
                Ok(())
            })
        });
    }

    fn in_background<D: Deed>(&mut self, work: impl FnOnce() -> D + Send + 'static) {
        self.effects.push(Effect::Spawn(Box::new(|| delivery(work()))));
    }

    /// Quick work is done at once, so that keys that were typed ahead act on its result.
    pub(super) fn attend_to<D: Deed>(
        &mut self,
        is_slow: bool,
        work: impl FnOnce() -> D + Send + 'static,
    ) -> Result<(), String> {
        if !is_slow {
            return work()(self);
        }
        self.in_background(work);
        Ok(())
    }

    /// The same for work whose result the next keys are meant for. They wait for it.
    pub(super) fn wait_for<T: Send + 'static>(
        &mut self,
        is_slow: bool,
        work: impl FnOnce() -> T + Send + 'static,
        conclude: impl FnOnce(&mut Self, T) + Send + 'static,
    ) -> Result<(), String> {
        let task = self.wait.begin(work);
        self.attend_to(is_slow, || {
            outcome(task, |navigator, result| {
                navigator.wait.end();
                conclude(navigator, result);
                Ok(())
            })
        })
    }

    /// For what is slow to drop. It must hold no leash, which would be cut too late.
    pub(super) fn dispose_of(&mut self, waste: impl Send + 'static) {
        self.in_background(|| {
            drop(waste);
            |_: &mut Self| Ok(())
        });
    }

    /// A save must not be cut off or overtaken, and a prompt, a held key or an edit may refer to the work on screen.
    fn is_occupied(&self) -> bool {
        let is_awaited = self.prompts.open().is_some() || self.wait.is_on() || self.files.is_editing();
        self.files.is_saving() || (is_awaited && !self.is_ending)
    }

    /// For what saves the work on screen, or leaves it.
    pub(super) fn when_free(&mut self, deed: impl Deed) -> Result<(), String> {
        if !self.is_occupied() {
            return deed(self);
        }
        self.postponed.push_back(delivery(deed));
        Ok(())
    }

    pub fn catch_up(&mut self) {
        while !self.is_occupied()
            && let Some(next) = self.postponed.pop_front()
        {
            next(self);
        }
    }

    /// What the user is waiting for.
    pub fn activity(&self) -> Option<&'static str> {
        let Self { files, reading, wait, .. } = self;
        let all = [
            (wait.is_on(), "thinking"),
            (files.is_saving(), "saving"),
            (!files.exports.is_empty(), "exporting"),
            (files.is_opening(), "opening"),
            (reading.is_seeking(), "searching"),
        ];
        all.into_iter().find_map(|(is_under_way, word)| is_under_way.then_some(word))
    }
}
