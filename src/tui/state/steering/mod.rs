//! Steers the search: the prover's state, steps made by hand, pruning, undo and limits.

mod history;
mod onward;
mod shift;

pub use history::Way;
use history::{Edit, History};
pub use shift::{News, Report, Shift};

use super::reading::{Reading, moves_to, status_of};
use super::task::Leash;
use crate::search::{GoalId, LemmaId, MoveId, Presence, Proposal, Scope, Settings, Status, Workspace};
use crate::store::{Place, Version, Work};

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

/// What an undo or a redo has changed.
pub enum Changed {
    Move(MoveId),
    /// With what messages call that change.
    Specs(String),
}

#[derive(Default)]
pub struct Steering {
    prover: Prover,
    /// Whether the prover was given the whole file since it was last off, and not just a goal or a step.
    has_file: bool,
    /// Held for as long as the prover's copy of the workspace is good.
    shift: Option<Leash>,
    /// The goals that the prover turns to when it has finished, the next one last.
    errands: Vec<GoalId>,
    history: History,
}

impl Steering {
    pub fn prover(&self) -> Prover {
        self.prover
    }

    /// Whether the prover was given the whole file, and has not been held back since.
    pub(super) fn is_on_file(&self) -> bool {
        self.has_file && self.prover != Prover::Paused
    }

    /// The versions of the specs that undoing goes back to, and those that redoing goes on to.
    pub(super) fn versions(&self) -> [Vec<Version>; 2] {
        [Way::Back, Way::Forward].map(|way| self.history.versions(way).cloned().collect())
    }

    pub(super) fn has_versions(&self) -> bool {
        [Way::Back, Way::Forward].into_iter().any(|way| self.history.versions(way).next().is_some())
    }

    /// With the prover off, and as `History::between`.
    pub(super) fn between(earlier: Vec<(Work, Version)>, later: Vec<(Work, Version)>) -> Self {
        Self { history: History::between(earlier, later), ..Self::default() }
    }

    pub(super) fn into_history(self) -> History {
        self.history
    }

    /// The only way to change the workspace. What the prover has not yet reported, it will find again.
    fn workspace<'a>(&mut self, reading: &'a mut Reading) -> &'a mut Workspace {
        self.shift = None;
        reading.workspace_mut()
    }

    fn start(&mut self, reading: &mut Reading, scope: Scope, prover: Prover) {
        self.workspace(reading).set_scope(scope);
        (self.prover, self.errands) = (prover, Vec::new());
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

    pub(super) fn pause(&mut self) {
        if self.prover.is_busy() {
            self.prover = Prover::Paused;
        }
    }

    pub(super) fn stop(&mut self) {
        (self.prover, self.has_file, self.errands) = (Prover::Off, false, Vec::new());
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
        // The search builds only on the specs that are proved, so those that were posed come first.
        let user = workspace[goal].lemma;
        let may_help = |&posed: &LemmaId| {
            let is_above = posed.0 < workspace[user].knows && !workspace.is_posed(user);
            posed != user && (is_above || workspace.reaches(user, posed)) && workspace.status(posed) == Status::Open
        };
        let posed = workspace.specs().rev().filter(|&spec| workspace.is_posed(spec)).filter(may_help);
        self.errands = [goal].into_iter().chain(posed.map(|posed| workspace[posed].root)).collect();
        self.run_errand(reading)
    }

    /// False if none is left.
    fn run_errand(&mut self, reading: &mut Reading) -> bool {
        let Some(goal) = self.errands.pop() else { return false };
        self.workspace(reading).set_scope(Scope::Subtree(goal));
        self.prover = Prover::Running;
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

    /// Returns the edit that undoes it.
    fn set_presence(&mut self, reading: &mut Reading, id: MoveId, presence: Presence) -> Edit {
        let before = reading.workspace()[id].presence;
        self.workspace(reading).set_presence(id, presence);
        Edit::Presence(id, before)
    }

    fn record(&mut self, reading: &mut Reading, undo: Edit) {
        self.history.record(undo);
        reading.note_edits(self.history.edited());
    }

    fn make(&mut self, reading: &mut Reading, goal: GoalId, proposal: Proposal) -> Result<MoveId, String> {
        if let Some(rejection) = proposal.steps.iter().find_map(|step| step.verify().err()) {
            return Err(format!("The kernel refuses this step: {rejection}."));
        }
        let (id, undo) = match reading.workspace().existing(goal, &proposal) {
            Some(id) => {
                self.workspace(reading).adopt(id);
                (id, self.set_presence(reading, id, Presence::Active))
            }
            None => {
                let made = self.workspace(reading).attach(goal, proposal, true);
                let id = made.map_err(|error| format!("This step cannot be made: {error}."))?;
                (id, Edit::Presence(id, Presence::Retracted))
            }
        };
        self.record(reading, undo);
        Ok(id)
    }

    /// Makes a move by hand, and selects what is left to do.
    pub(super) fn apply(&mut self, reading: &mut Reading, goal: GoalId, proposal: Proposal) -> Result<MoveId, String> {
        let id = self.make(reading, goal, proposal)?;
        reading.land(onward::next_task(reading, id).unwrap_or_else(|| reading.outline().tail(id)));
        Ok(id)
    }

    /// The same for a typed step, after which only a goal is of use: the next step will be typed too.
    pub(super) fn apply_typed(&mut self, reading: &mut Reading, at: GoalId, step: Proposal) -> Result<MoveId, String> {
        let id = self.make(reading, at, step)?;
        self.workspace(reading).close_plain_cases(id);
        let next = onward::next_goal(reading, id);
        next.into_iter().for_each(|goal| reading.aim_at(goal));
        let outermost = if let Some(&Place::Step(user, _)) = reading.trail().first() { user } else { id };
        reading.land(next.map_or_else(|| reading.outline().tail(outermost), Place::Goal));
        Ok(id)
    }

    /// Returns the presence that the selected move has now; nothing if no move is selected.
    pub(super) fn toggle_pruned(&mut self, reading: &mut Reading) -> Option<Presence> {
        let id = moves_to(reading.workspace(), reading.selection()).next()?;
        let presence =
            if reading.workspace()[id].presence == Presence::Pruned { Presence::Active } else { Presence::Pruned };
        let undo = self.set_presence(reading, id, presence);
        self.record(reading, undo);
        reading.go(reading.outline().head(id));
        Some(presence)
    }

    pub(super) fn change_specs(&mut self, reading: &mut Reading, work: Work, change: String) {
        let undo = self.exchange(reading, work, change);
        self.record(reading, undo);
    }

    /// A prover that was busy starts on the whole file. Returns the edit that undoes it.
    fn exchange(&mut self, reading: &mut Reading, work: Work, change: String) -> Edit {
        let (old, was_running) = (reading.exchange(work), self.prover == Prover::Running);
        self.stop();
        self.shift = None;
        if was_running {
            self.resume(reading, Prover::Running);
        }
        let version = Version::of(&old, change);
        Edit::Specs(Box::new(old), version)
    }

    /// Undoes or redoes one change.
    pub(super) fn travel(&mut self, reading: &mut Reading, way: Way) -> Option<Changed> {
        let (inverse, changed) = match self.history.take(way)? {
            Edit::Presence(id, presence) => (self.set_presence(reading, id, presence), Changed::Move(id)),
            Edit::Specs(mut work, Version { change, .. }) => {
                work.workspace.set_settings(reading.workspace().settings().clone());
                reading.document().carry_marks_into(&mut work);
                (self.exchange(reading, *work, change.clone()), Changed::Specs(change))
            }
        };
        self.history.put(way, inverse);
        reading.note_edits(self.history.edited());
        Some(changed)
    }
}
