//! Steers the search: the prover's state, steps made by hand, pruning, undo and limits.

mod shift;

pub use shift::{News, Report, Shift};

use super::reading::{Reading, moves_to, status_of};
use super::task::Leash;
use crate::search::{GoalId, LemmaId, MoveId, Presence, Proposal, Scope, Settings, Status, Workspace};
use crate::store::Place;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Prover {
    /// Not started, or stopped. It starts on the whole file with its limits anew.
    #[default]
    Off,
    Running,
    /// Running until it has made one move.
    Stepping,
    /// It goes on where it was.
    Paused,
    Finished,
}

impl Prover {
    pub fn is_busy(self) -> bool {
        matches!(self, Self::Running | Self::Stepping)
    }
}

/// A move, with the presence that it is to get back.
type Edit = (MoveId, Presence);

#[derive(Default)]
pub struct Steering {
    prover: Prover,
    /// Whether the prover was given the whole file since it was last off, and not just a goal or a step.
    has_file: bool,
    /// Held for as long as the prover's copy of the workspace is good.
    shift: Option<Leash>,
    undo: Vec<Edit>,
    redo: Vec<Edit>,
}

impl Steering {
    pub fn prover(&self) -> Prover {
        self.prover
    }

    /// The only way to change the workspace. What the prover has not yet reported, it will find again.
    fn workspace<'a>(&mut self, reading: &'a mut Reading) -> &'a mut Workspace {
        self.shift = None;
        reading.workspace_mut()
    }

    fn start(&mut self, reading: &mut Reading, scope: Scope, prover: Prover) {
        self.workspace(reading).set_scope(scope);
        self.prover = prover;
    }

    /// `prover` is `Running` or `Stepping`.
    pub fn resume(&mut self, reading: &mut Reading, prover: Prover) {
        match self.prover {
            Prover::Off | Prover::Finished => self.start(reading, Scope::File, prover),
            _ => self.prover = prover,
        }
        if prover == Prover::Stepping {
            // The prover's copy may be many moves ahead of the screen.
            self.shift = None;
        } else {
            self.has_file |= reading.workspace().scope() == Scope::File;
        }
    }

    pub fn toggle_pause(&mut self, reading: &mut Reading) {
        if self.prover.is_busy() {
            self.prover = Prover::Paused;
        } else {
            self.resume(reading, Prover::Running);
        }
    }

    pub(super) fn stop(&mut self) {
        (self.prover, self.has_file) = (Prover::Off, false);
    }

    /// Hands over what is still open at the selection: a step's lemma or next goal, or a goal. False if nothing is.
    pub(super) fn prove_selection(&mut self, reading: &mut Reading) -> bool {
        let (workspace, row) = (reading.workspace(), reading.selection());
        let lemma = reading.lemma_used_at(row).map(|lemma| workspace[lemma].root);
        let own = match row {
            Place::Step(id, _) if workspace[id].subgoals.len() == 1 => workspace[id].subgoals[0],
            _ => reading.working_goal(),
        };
        let goal = match lemma.into_iter().chain([own]).find(|&goal| workspace[goal].status != Status::Proved) {
            Some(goal) => goal,
            None if status_of(workspace, row) == Status::Proved => return false,
            None => reading.working_goal(),
        };
        self.start(reading, Scope::Subtree(goal), Prover::Running);
        true
    }

    /// Lets a prover that has the whole file turn to a spec. Only an automatic one starts again for it.
    pub(super) fn turn_to(&mut self, reading: &mut Reading, spec: LemmaId, is_automatic: bool) {
        let is_willing = self.prover == Prover::Running || (self.prover == Prover::Finished && is_automatic);
        if self.has_file && is_willing && reading.workspace()[spec].stop.is_none() {
            self.start(reading, Scope::Spec(spec), Prover::Running);
        }
    }

    pub(super) fn change_settings(&mut self, reading: &mut Reading, change: impl FnOnce(&mut Settings)) {
        let mut settings = reading.workspace().settings().clone();
        change(&mut settings);
        self.workspace(reading).set_settings(settings);
    }

    /// Returns the edit that undoes this one.
    fn edit(&mut self, reading: &mut Reading, (id, presence): Edit) -> Edit {
        let before = reading.workspace()[id].presence;
        self.workspace(reading).set_presence(id, presence);
        (id, before)
    }

    fn record(&mut self, reading: &mut Reading, undo: Edit) {
        self.undo.push(undo);
        self.redo.clear();
        self.show_edits(reading);
    }

    fn show_edits(&self, reading: &mut Reading) {
        reading.note_edits(self.undo.iter().map(|&(id, _)| id));
    }

    /// Makes a move by hand, and selects what is left to do.
    pub(super) fn apply(&mut self, reading: &mut Reading, goal: GoalId, proposal: Proposal) -> Result<MoveId, String> {
        if let Some(rejection) = proposal.steps.iter().find_map(|step| step.verify().err()) {
            return Err(format!("The kernel refuses this step: {rejection}."));
        }
        let (id, before) = match reading.workspace().existing(goal, &proposal) {
            Some(id) => self.edit(reading, (id, Presence::Active)),
            None => {
                let made = self.workspace(reading).attach(goal, proposal, true);
                (made.map_err(|error| format!("This step cannot be made: {error}."))?, Presence::Retracted)
            }
        };
        self.record(reading, (id, before));
        reading.land(next_task(reading, id).unwrap_or_else(|| reading.outline().tail(id)));
        Ok(id)
    }

    /// Returns the presence that the selected move has now; nothing if no move is selected.
    pub(super) fn toggle_pruned(&mut self, reading: &mut Reading) -> Option<Presence> {
        let id = moves_to(reading.workspace(), reading.selection()).next()?;
        let presence =
            if reading.workspace()[id].presence == Presence::Pruned { Presence::Active } else { Presence::Pruned };
        let undo = self.edit(reading, (id, presence));
        self.record(reading, undo);
        reading.go(reading.outline().head(id));
        Some(presence)
    }

    /// Returns the move that it changed.
    pub(super) fn undo(&mut self, reading: &mut Reading) -> Option<MoveId> {
        let inverse = self.undo.pop().map(|edit| self.edit(reading, edit))?;
        self.redo.push(inverse);
        self.show_edits(reading);
        Some(inverse.0)
    }

    pub(super) fn redo(&mut self, reading: &mut Reading) -> Option<MoveId> {
        let inverse = self.redo.pop().map(|edit| self.edit(reading, edit))?;
        self.undo.push(inverse);
        self.show_edits(reading);
        Some(inverse.0)
    }
}

/// What is left to do nearest to a move: below it, in its lemmas' steps, or further up.
fn next_task(reading: &Reading, id: MoveId) -> Option<Place> {
    let workspace = reading.workspace();
    moves_to(workspace, Place::Step(id, 0)).find_map(|above| {
        let is_untouched = |goal: &GoalId| {
            let is_present = |&choice: &MoveId| workspace[choice].presence == Presence::Active;
            workspace[*goal].status != Status::Proved && (above == id || !workspace[*goal].moves.iter().any(is_present))
        };
        let lemma = workspace[above].lemmas.iter().find(|&&lemma| workspace.status(lemma) == Status::Open);
        let goal = workspace[above].subgoals.iter().copied().find(is_untouched).map(Place::Goal);
        goal.or_else(|| Some(reading.use_in(above, *lemma.filter(|_| workspace.is_waiting_for_lemmas(above))?)))
    })
}
