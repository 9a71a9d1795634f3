//! The prover works on a copy of the workspace, and sends snapshots of it back. So no key ever waits
//! for a slice, and pausing takes effect at once. A change by the user makes the copy void.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use super::{Leash, Navigator, Prover, Session};
use crate::search::{MoveId, Scope, Status, Workspace};

/// Snapshots are this far apart at least, and take one part in this many of the prover's time.
const REPORT_GAP: Duration = Duration::from_millis(25);
const REPORT_SHARE: u32 = 12;

/// The prover's copy.
pub struct Shift {
    workspace: Workspace,
    is_void: Arc<AtomicBool>,
    /// When stepping, the number of moves before the step.
    stepping_from: Option<usize>,
    next_report: Instant,
}

pub struct Report {
    workspace: Workspace,
    is_void: Arc<AtomicBool>,
    is_finished: bool,
}

impl Shift {
    /// Does one slice of work, and reports if that is due.
    pub fn advance(&mut self) -> Option<Report> {
        let is_finished = !self.workspace.advance();
        let now = Instant::now();
        let is_due = self.stepping_from.map_or(now >= self.next_report, |moves| self.workspace.moves().len() > moves);
        (is_finished || is_due).then(|| {
            let workspace = self.workspace.snapshot();
            self.next_report = now + REPORT_GAP.max(now.elapsed() * REPORT_SHARE);
            Report { workspace, is_void: self.is_void.clone(), is_finished }
        })
    }
}

impl Session {
    /// The only way to change the workspace. What the prover has not yet reported, it will find again.
    pub(super) fn workspace_mut(&mut self) -> &mut Workspace {
        self.shift = None;
        &mut self.document.workspace
    }
}

impl Navigator {
    /// Gives the prover a new copy, unless its own is still good. The old one is returned, as it is slow to drop.
    #[must_use]
    pub fn renew(&mut self, shift: &mut Option<Shift>) -> Option<Shift> {
        let session = &mut self.session;
        let stepping_from = (session.prover == Prover::Stepping).then(|| session.workspace().moves().len());
        if let Some(shift) = shift.as_mut().filter(|shift| !shift.is_void.load(Ordering::Relaxed)) {
            shift.stepping_from = stepping_from;
            return None;
        }
        let is_void = session.shift.insert(Leash::default()).0.clone();
        shift.replace(Shift {
            workspace: session.workspace().clone(),
            is_void,
            stepping_from,
            next_report: Instant::now(),
        })
    }

    /// Shows what the prover has done. Returns the workspace that is no longer needed, as it is slow to drop.
    #[must_use]
    pub fn receive(&mut self, report: Report) -> Workspace {
        let session = &mut self.session;
        if report.is_void.load(Ordering::Relaxed) || !session.prover.is_busy() {
            return report.workspace;
        }
        let old = std::mem::replace(&mut session.document.workspace, report.workspace);
        let newest = MoveId(old.moves().len());
        // The prover's own work can be had again, unless it builds on the user's.
        session.unsaved |= !session.by_hand.is_empty() && session.workspace().moves().len() > newest.0;
        if report.is_finished {
            session.prover = Prover::Finished;
            self.report_subtree();
        } else if session.prover == Prover::Stepping && session.workspace().moves().len() > newest.0 {
            session.prover = Prover::Paused;
            session.land(session.outline().head(newest));
            self.say(format!("The prover tried: {}", self.workspace()[newest].tactic.summary()));
        }
        old
    }

    fn report_subtree(&mut self) {
        let Scope::Subtree(goal) = self.workspace().scope() else { return };
        match (self.workspace()[goal].status, self.workspace()[self.workspace()[goal].lemma].stop) {
            (Status::Proved, _) => self.say("The prover proved the subtree."),
            (_, stop) => {
                self.complain(format!("The subtree is not proved: {}.", stop.map_or("stopped", |stop| stop.reason())))
            }
        }
    }
}
