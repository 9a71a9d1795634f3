//! Answers questions about the selection: what it means on values, how loose its spec is, and why it is unproved.

use itertools::Itertools;

use super::Navigator;
use crate::search::{GoalId, Review, Status};
use crate::store::Place;
use crate::tui::state::windows::{Diagnosis, Dialog, Examples, Question};

impl Navigator {
    pub fn show_values(&mut self) {
        let (sequent, mut probe) =
            (self.reading.outline().sequents(self.reading.selection()).1.clone(), self.workspace().probe());
        let task = self.windows.prepare(move || Examples { list: probe.examples(&sequent), sequent, shown: 0 });
        self.spawn(task, |navigator, examples| match examples.list.is_empty() {
            true => navigator.say("No small values meet these assumptions; they may contradict each other."),
            false => navigator.show_if_idle(Dialog::Examples(examples)),
        });
    }

    pub fn review(&mut self) -> Result<(), String> {
        let (found, notation, mut probe) = (self.reading.proved()?, self.look.notation, self.workspace().probe());
        let task = self.windows.prepare(move || {
            let lines = Review::of(&mut probe, &found.solution.theorem).lines(notation);
            format!("{}\n\n{}", found.name(), lines.iter().join("\n"))
        });
        self.spawn(task, |navigator, text| navigator.show_if_idle(Dialog::Question(Question::new("Review", text))));
        Ok(())
    }

    /// For what comes from the background, which must not take the keys from what the user has since begun.
    fn show_if_idle(&mut self, dialog: Dialog) {
        if self.is_idle() {
            self.show(dialog);
        }
    }

    pub fn diagnose(&mut self) -> Result<(), String> {
        let (workspace, lemma) = (self.workspace(), self.reading.lemma());
        let this = &workspace[lemma];
        if workspace.status(lemma) == Status::Proved {
            return Err(format!("{} is proved, so nothing is lacking.", this.spec.name));
        }
        if this.refutation.is_some() {
            return Err(workspace.why_goal_failed(this.root, self.look.notation).unwrap_or_default());
        }
        self.show(Dialog::Diagnosis(Diagnosis::of(workspace, lemma)));
        Ok(())
    }

    /// Gives a goal a row of its own, above whatever was tried on it, and selects that.
    pub fn open_goal(&mut self, goal: GoalId) {
        self.reading.aim_at(goal);
        self.jump(Place::Goal(goal));
    }
}
