//! Steers the search: the prover's state, steps made by hand, pruning, undo and limits.

use std::time::Duration;

use super::{Navigator, Session, goal_of, moves_to};
use crate::search::{GoalId, LemmaId, MoveId, Presence, Proposal, Scope, Settings, Status, Tactic};
use crate::store::Place;
use crate::telling::title;
use crate::tui::keys::Action;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prover {
    /// Not started, or stopped. It starts on the whole file with its limits anew.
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

/// Each entry is a move with the presence that it is to get back.
#[derive(Default)]
pub struct Edits {
    undo: Vec<(MoveId, Presence)>,
    redo: Vec<(MoveId, Presence)>,
}

impl Session {
    pub(super) fn note_hand_steps(&mut self) {
        let workspace = &self.document.workspace;
        let moves = (0..workspace.moves().len()).map(MoveId);
        let by_hand = moves.filter(|&id| workspace[id].by_hand).chain(self.edits.undo.iter().map(|edit| edit.0));
        let present = by_hand.filter(|&id| workspace[id].presence != Presence::Retracted);
        self.by_hand = present.flat_map(|id| moves_to(workspace, Place::Step(id, 0))).collect();
    }

    /// Returns the edit that undoes this one.
    fn edit(&mut self, id: MoveId, presence: Presence) -> (MoveId, Presence) {
        let before = self.workspace()[id].presence;
        self.workspace_mut().set_presence(id, presence);
        (id, before)
    }

    fn record(&mut self, undo: (MoveId, Presence)) {
        self.edits.undo.push(undo);
        self.edits.redo.clear();
        self.changed_by_hand();
    }

    fn changed_by_hand(&mut self) {
        self.unsaved = true;
        self.catalogs.clear();
        self.note_hand_steps();
    }

    /// The goal that rules are applied to: that of a goal's row, or the one that a step's move works on.
    pub fn working_goal(&self) -> GoalId {
        goal_of(self.workspace(), self.reading.selection)
    }

    /// What is left to do nearest to a move: below it, in its lemmas' steps, or further up.
    fn next_task(&self, id: MoveId) -> Option<Place> {
        let workspace = self.workspace();
        moves_to(workspace, Place::Step(id, 0)).find_map(|above| {
            let is_untouched = |goal: &GoalId| {
                let is_present = |&choice: &MoveId| workspace[choice].presence == Presence::Active;
                workspace[*goal].status != Status::Proved
                    && (above == id || !workspace[*goal].moves.iter().any(is_present))
            };
            let lemma = workspace[above].lemmas.iter().find(|&&lemma| workspace.status(lemma) == Status::Open);
            let goal = workspace[above].subgoals.iter().copied().find(is_untouched).map(Place::Goal);
            goal.or_else(|| Some(self.use_in(above, *lemma.filter(|_| workspace.is_waiting_for_lemmas(above))?)))
        })
    }
}

impl Navigator {
    pub fn start(&mut self, scope: Scope, prover: Prover) {
        self.session.workspace_mut().set_scope(scope);
        self.session.prover = prover;
    }

    /// `prover` is `Running` or `Stepping`.
    pub fn resume(&mut self, prover: Prover) {
        match self.session.prover {
            Prover::Off | Prover::Finished => self.start(Scope::File, prover),
            _ => self.session.prover = prover,
        }
        if prover == Prover::Stepping {
            // The prover's copy may be many moves ahead of the screen.
            self.session.shift = None;
        }
    }

    pub fn toggle_pause(&mut self) {
        if self.session.prover.is_busy() {
            self.session.prover = Prover::Paused;
        } else {
            self.resume(Prover::Running);
        }
    }

    pub fn stop(&mut self) {
        self.session.prover = Prover::Off;
        self.say(format!("The prover is stopped; {} starts it again.", self.key(Action::Pause)));
    }

    /// Hands over what is still open at the selection: a step's lemma or next goal, or a goal.
    pub fn prove_selection(&mut self) {
        let (session, workspace, row) = (&self.session, self.workspace(), self.session.reading.selection);
        let lemma = session.lemma_used_at(row).map(|lemma| workspace[lemma].root);
        let (below, own) = match row {
            Place::Step(id, _) if workspace[id].subgoals.len() == 1 => (Some(workspace[id].subgoals[0]), None),
            _ => (None, Some(session.working_goal())),
        };
        match [lemma, below, own].into_iter().flatten().find(|&goal| workspace[goal].status != Status::Proved) {
            Some(goal) => self.start(Scope::Subtree(goal), Prover::Running),
            None if super::status_of(workspace, row) == Status::Proved => self.say("This is proved already."),
            None => self.start(Scope::Subtree(session.working_goal()), Prover::Running),
        }
    }

    /// Shows a spec of the file, and lets a running prover turn to it.
    pub fn open_spec(&mut self, spec: LemmaId) {
        self.open_lemma(spec);
        self.session.reading.trail.clear();
        if self.workspace()[spec].stop.is_none() && matches!(self.session.prover, Prover::Running | Prover::Finished) {
            self.start(Scope::Spec(spec), Prover::Running);
        }
    }

    pub fn apply(&mut self, goal: GoalId, proposal: Proposal) {
        if let Some(rejection) = proposal.steps.iter().find_map(|step| step.verify().err()) {
            return self.complain(format!("The kernel refuses this step: {rejection}."));
        }
        let session = &mut self.session;
        let undo = match session.workspace().existing(goal, &proposal) {
            Some(id) => session.edit(id, Presence::Active),
            None => match session.workspace_mut().attach(goal, proposal, true) {
                Ok(id) => (id, Presence::Retracted),
                Err(error) => return self.complain(format!("This step cannot be made: {error}.")),
            },
        };
        session.record(undo);
        session.land(session.next_task(undo.0).unwrap_or_else(|| session.outline().tail(undo.0)));
        let (lemma, row) = (session.lemma(), session.reading.selection);
        if self.workspace().status(lemma) == Status::Proved && self.workspace()[undo.0].status == Status::Proved {
            self.say(format!("The kernel accepts the proof of {}.", self.workspace()[lemma].spec.name));
        } else if self.session.lemma_used_at(row).is_some() {
            let (open, prove) = (self.key(Action::Open), self.key(Action::Prove));
            self.say(format!("This lemma is left: {open} opens it, {prove} hands it to the prover."));
        }
    }

    pub fn toggle_pruned(&mut self) {
        let session = &mut self.session;
        let Some(id) = moves_to(session.workspace(), session.reading.selection).next() else {
            return self.say("Select a step to prune.");
        };
        let is_pruned = session.workspace()[id].presence == Presence::Pruned;
        let undo = session.edit(id, if is_pruned { Presence::Active } else { Presence::Pruned });
        session.record(undo);
        session.go(session.outline().head(id));
        self.say(if is_pruned {
            "Brought back.".to_owned()
        } else {
            format!("Pruned; {} undoes it.", self.key(Action::Undo))
        });
    }

    pub fn undo(&mut self) {
        let Some(edit) = self.session.edits.undo.pop() else { return self.say("There is nothing to undo.") };
        let inverse = self.session.edit(edit.0, edit.1);
        self.session.edits.redo.push(inverse);
        self.show_edit("Undone", edit.0);
    }

    pub fn redo(&mut self) {
        let Some(edit) = self.session.edits.redo.pop() else { return self.say("There is nothing to redo.") };
        let inverse = self.session.edit(edit.0, edit.1);
        self.session.edits.undo.push(inverse);
        self.show_edit("Redone", edit.0);
    }

    fn show_edit(&mut self, verb: &str, id: MoveId) {
        self.session.changed_by_hand();
        let head = self.session.outline().head(id);
        self.session.land(head);
        if let Place::Step(_, index) = head {
            self.say(format!("{verb}: {}", title(&self.workspace()[id].steps[index], self.look.notation)));
        }
    }

    fn change_settings(&mut self, change: impl FnOnce(&mut Settings)) {
        let mut settings = self.workspace().settings().clone();
        change(&mut settings);
        self.session.workspace_mut().set_settings(settings);
    }

    pub fn switch_tactic(&mut self, tactic: Tactic, on: bool) {
        self.change_settings(|settings| {
            settings.disabled = if on { settings.disabled.without(tactic) } else { settings.disabled.with(tactic) };
        });
        self.say(format!("`{}` is {}; :restart proves afresh.", tactic.key(), if on { "on" } else { "off" }));
    }

    pub fn set_timeout(&mut self, seconds: &str) -> Result<(), String> {
        let timeout = seconds.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
        let timeout =
            timeout.filter(|timeout| !timeout.is_zero()).ok_or("Give the time limit in seconds, as in 30 or 0.5.")?;
        self.change_settings(|settings| settings.timeout = timeout);
        self.say(format!("The time limit is {seconds} s for each spec."));
        Ok(())
    }

    pub fn set_max_nodes(&mut self, nodes: &str) -> Result<(), String> {
        let limit =
            nodes.replace([',', '_'], "").parse().ok().filter(|limit| (1..=Settings::MOST_NODES).contains(limit));
        let limit = limit.ok_or_else(|| format!("Give a number of nodes up to {}.", Settings::MOST_NODES))?;
        self.change_settings(|settings| settings.max_nodes = limit);
        self.say(format!("The limit is {nodes} nodes for each spec."));
        Ok(())
    }
}
