//! Opens the windows that take thought: values, a review, a diagnosis, the lemmas in use, and the rules that apply.

use itertools::Itertools;

use super::Navigator;
use crate::search::{GoalId, Review, Status, Workspace};
use crate::store::Place;
use crate::tui::state::windows::{Diagnosis, Dialog, Examples, Lemmas, Moves, Question};

impl Navigator {
    /// How long that takes depends on the goal as much as on the size of the tree, so it is never done at once.
    fn show_made(
        &mut self,
        make: impl FnOnce(&Workspace) -> Result<Dialog, &'static str> + Send + 'static,
    ) -> Result<(), String> {
        let workspace = self.workspace().clone();
        self.wait_for(
            true,
            move || make(&workspace),
            |navigator, made| match made {
                Ok(dialog) => navigator.show(dialog),
                Err(remark) => navigator.say(remark),
            },
        )
    }

    pub fn show_values(&mut self) -> Result<(), String> {
        let sequent = self.reading.outline().sequents(self.reading.selection()).1.clone();
        self.show_made(|workspace| match workspace.probe().examples(&sequent) {
            none if none.is_empty() => Err("No small values meet these assumptions; they may contradict each other."),
            list => Ok(Dialog::Examples(Examples { list, sequent, shown: 0 })),
        })
    }

    pub fn review(&mut self) -> Result<(), String> {
        let (found, notation) = (self.reading.proved()?, self.look.notation);
        self.show_made(move |workspace| {
            let lines = Review::of(&mut workspace.probe(), &found.solution.theorem).lines(notation);
            Ok(Dialog::Question(Question::new("Review", format!("{}\n\n{}", found.name(), lines.iter().join("\n")))))
        })
    }

    pub fn show_lemmas(&mut self) -> Result<(), String> {
        let perspective = self.reading.perspective();
        self.show_made(move |workspace| Ok(Dialog::Lemmas(Lemmas::of(workspace, &perspective))))
    }

    pub fn show_moves(&mut self) -> Result<(), String> {
        let goal = self.reading.working_goal();
        self.show_made(move |workspace| Ok(Dialog::Moves(Moves::of(workspace, goal))))
    }

    pub fn diagnose(&mut self) -> Result<(), String> {
        let (workspace, lemma) = (self.workspace(), self.reading.lemma());
        let this = &workspace[lemma];
        if workspace.status(lemma) == Status::Proved {
            return Err(format!("{} is proved, so nothing is lacking.", this.spec.name));
        }
        if this.counterexample().is_some() {
            return Err(workspace.why_goal_failed(this.root, self.look.notation).unwrap_or_default());
        }
        self.show_made(move |workspace| Ok(Dialog::Diagnosis(Diagnosis::of(workspace, lemma))))
    }

    /// Gives a goal a row of its own, above whatever was tried on it, and selects that.
    pub fn open_goal(&mut self, goal: GoalId) {
        self.reading.aim_at(goal);
        self.jump(Place::Goal(goal));
    }
}
