//! The prover's reports, steps by hand, and the limits of the search.

use std::time::Duration;

use super::Navigator;
use crate::search::{GoalId, LemmaId, MoveId, Presence, Proposal, Scope, Settings, Status, Stop, Tactic, Workspace};
use crate::store::Place;
use crate::telling::title;
use crate::tui::keys::Action;
use crate::tui::look::count;
use crate::tui::state::steering::{Changed, News, Report, Shift, Way};

impl Navigator {
    /// Keeps the prover's copy good. An old one is returned, as it is slow to drop.
    #[must_use]
    pub fn renew(&mut self, shift: &mut Option<Shift>) -> Option<Shift> {
        self.steering.renew(self.reading.workspace(), shift)
    }

    /// Shows what the prover has done. Returns the workspace that is no longer needed, as it is slow to drop.
    #[must_use]
    pub fn receive(&mut self, report: Report) -> Workspace {
        let before = self.workspace().moves().len();
        let (old, news) = self.steering.receive(&mut self.reading, report);
        // The prover's own work can be had again, unless it builds on the user's.
        if self.reading.has_hand_steps() && self.workspace().moves().len() > before {
            self.files.note_progress();
        }
        match (news, self.workspace().scope()) {
            (Some(News::Finished), Scope::Subtree(goal)) => self.report_subtree(goal),
            (Some(News::Stepped(id)), _) => {
                self.reading.land(self.reading.outline().head(id));
                self.say(format!("The prover tried: {}", self.workspace()[id].tactic.summary()));
            }
            _ => {}
        }
        old
    }

    fn report_subtree(&mut self, goal: GoalId) {
        let workspace = self.workspace();
        let reason = match (workspace[goal].status, workspace[workspace[goal].lemma].stop) {
            (Status::Proved, _) => return self.report_proof(workspace[goal].lemma),
            // The prover holds back moves that seldom help, and the user may still make those.
            (_, Some(Stop::MovesRanOut)) => {
                let left =
                    workspace.proposals(goal).into_iter().filter(|left| workspace.existing(goal, left).is_none());
                let advice = match left.count() {
                    0 => String::new(),
                    left => format!("; {} lists {} to try by hand", self.key(Action::Moves), count(left, "other")),
                };
                format!("the prover has made the moves that it tries by itself{advice}")
            }
            (_, stop) => stop.map_or("stopped", Stop::reason).to_owned(),
        };
        self.complain(format!("The subtree is not proved: {reason}."));
    }

    /// A lemma's proof may complete the one that it was opened from, or show that to be too costly.
    fn report_proof(&mut self, lemma: LemmaId) {
        let workspace = self.workspace();
        let refused = workspace[lemma].users.iter().find(|&&id| {
            workspace[id].by_hand && workspace[id].presence == Presence::Active && workspace[id].rejection.is_some()
        });
        let spec = self.reading.trail().first().map(|&step| self.reading.lemma_of(step));
        let name = |lemma: LemmaId| workspace[lemma].spec.name;
        match (refused, spec.filter(|&spec| workspace.status(spec) == Status::Proved)) {
            (_, Some(spec)) => self.say(format!("The prover proved the subtree, and {} is proved.", name(spec))),
            (Some(&id), _) => {
                let why = workspace.why_move_failed(id, self.look.notation).unwrap_or_default();
                self.complain(format!("{} is proved, but your step that uses it fails. {why}", name(lemma)));
            }
            _ => self.say("The prover proved the subtree."),
        }
    }

    pub fn stop(&mut self) {
        self.steering.stop();
        self.say(format!("The prover is stopped; {} starts it again.", self.key(Action::Pause)));
    }

    pub fn prove_selection(&mut self) {
        if !self.steering.prove_selection(&mut self.reading) {
            self.say("This is proved already.");
        }
    }

    /// Shows a spec of the file, and lets a running prover turn to it.
    pub fn open_spec(&mut self, spec: LemmaId) {
        self.open_lemma(spec);
        self.reading.forget_trail();
        self.steering.turn_to(&mut self.reading, spec, self.is_automatic);
    }

    pub fn apply(&mut self, goal: GoalId, proposal: Proposal) -> Result<(), String> {
        let id = self.steering.apply(&mut self.reading, goal, proposal)?;
        self.files.note_change();
        let (workspace, lemma) = (self.workspace(), self.reading.lemma());
        if workspace.status(lemma) == Status::Proved && workspace[id].status == Status::Proved {
            self.say(format!("The kernel accepts the proof of {}.", workspace[lemma].spec.name));
        } else if self.reading.lemma_used_at(self.reading.selection()).is_some() {
            let (open, prove) = (self.key(Action::Open), self.key(Action::Prove));
            self.say(format!("This lemma is left: {open} opens it, {prove} hands it to the prover."));
        }
        Ok(())
    }

    pub fn toggle_pruned(&mut self) {
        match self.steering.toggle_pruned(&mut self.reading) {
            None => return self.say("Select a step to prune."),
            Some(Presence::Pruned) => self.say(format!("Pruned; {} undoes it.", self.key(Action::Undo))),
            Some(_) => self.say("Brought back."),
        }
        self.files.note_change();
    }

    pub fn travel(&mut self, way: Way) {
        let (verb, done) = if way == Way::Back { ("undo", "Undone") } else { ("redo", "Redone") };
        match self.steering.travel(&mut self.reading, way) {
            Some(Changed::Move(id)) => self.show_edit(done, id),
            Some(Changed::Specs(change)) => {
                self.forget_views();
                self.files.note_change();
                self.say(format!("{done}: {change}."));
            }
            None => self.say(format!("There is nothing to {verb}.")),
        }
    }

    fn show_edit(&mut self, verb: &str, id: MoveId) {
        self.files.note_change();
        let head = self.reading.outline().head(id);
        self.reading.land(head);
        // A typed witness comes after the calls that it needs.
        let own = if self.workspace()[id].tactic == Tactic::Witness { self.reading.outline().tail(id) } else { head };
        if let Place::Step(_, index) = own {
            self.say(format!("{verb}: {}", title(&self.workspace()[id].steps[index], self.look.notation)));
        }
    }

    pub fn switch_tactic(&mut self, tactic: Tactic, on: bool) {
        self.steering.change_settings(&mut self.reading, |settings| {
            settings.disabled = if on { settings.disabled.without(tactic) } else { settings.disabled.with(tactic) };
        });
        self.say(format!("`{}` is {}; :restart proves afresh.", tactic.key(), if on { "on" } else { "off" }));
    }

    pub fn set_timeout(&mut self, seconds: &str) -> Result<(), String> {
        let timeout = seconds.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
        let timeout =
            timeout.filter(|timeout| !timeout.is_zero()).ok_or("Give the time limit in seconds, as in 30 or 0.5.")?;
        self.steering.change_settings(&mut self.reading, |settings| settings.timeout = timeout);
        self.say(format!("The time limit is {seconds} s for each spec."));
        Ok(())
    }

    pub fn set_max_nodes(&mut self, nodes: &str) -> Result<(), String> {
        let limit =
            nodes.replace([',', '_'], "").parse().ok().filter(|limit| (1..=Settings::MOST_NODES).contains(limit));
        let limit = limit.ok_or_else(|| format!("Give a number of nodes up to {}.", Settings::MOST_NODES))?;
        self.steering.change_settings(&mut self.reading, |settings| settings.max_nodes = limit);
        self.say(format!("The limit is {nodes} nodes for each spec."));
        Ok(())
    }
}
