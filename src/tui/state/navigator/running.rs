//! Starts runs and traces, and takes in their results.

use super::Navigator;
use crate::tui::keys::Action;
use crate::tui::state::windows::Dialog;

impl Navigator {
    pub fn run_text(&mut self, text: &str) -> Result<(), String> {
        if let Some(evaluation) = self.running.evaluate(&self.reading, text, self.look.notation) {
            self.reading.remember_run(text);
            self.spawn(evaluation, |navigator, value| match value {
                Ok(value) => navigator.say(value),
                Err(problem) => navigator.complain(problem),
            });
            return Ok(());
        }
        let run = self.running.run_text(&self.reading, text, self.look.notation)?;
        self.reading.remember_run(text);
        self.spawn(run, |navigator, outcome| navigator.running.finish(outcome));
        Ok(())
    }

    pub fn run_random(&mut self, size: &str) -> Result<(), String> {
        let run = self.running.run_random(&self.reading, size, self.look.notation)?;
        self.spawn(run, |navigator, outcome| navigator.running.finish(outcome));
        Ok(())
    }

    pub fn open_trace(&mut self) {
        let Some(recording) = self.running.trace(self.look.notation) else {
            return self.say(format!("Run the algorithm first, with {}.", self.key(Action::Run)));
        };
        self.spawn(recording, |navigator, trace| {
            navigator.running.cancel();
            if navigator.windows.top().is_none() {
                navigator.show(Dialog::Rewrites(trace));
            }
        });
    }
}
