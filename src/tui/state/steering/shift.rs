//! The prover works on a copy of the workspace, and sends snapshots of it back. So no key ever waits
//! for a slice, and pausing takes effect at once. A change by the user makes the copy void.

use std::time::{Duration, Instant};

use super::{Prover, Steering};
use crate::search::{MoveId, Workspace};
use crate::tui::state::reading::Reading;
use crate::tui::state::task::Tether;

/// Snapshots are this far apart at least, and take one part in this many of the prover's time.
const REPORT_GAP: Duration = Duration::from_millis(25);
const REPORT_SHARE: u32 = 12;

/// The prover's copy.
pub struct Shift {
    workspace: Workspace,
    tether: Tether,
    /// When stepping, the number of moves before the step.
    stepping_from: Option<usize>,
    next_report: Instant,
}

pub struct Report {
    workspace: Workspace,
    tether: Tether,
    is_finished: bool,
}

impl Shift {
    /// Does one slice of work, and reports if that is due.
    pub fn advance(&mut self) -> Option<Report> {
        let is_finished = !self.tether.deadline().govern(|| self.workspace.advance());
        let now = Instant::now();
        let is_due = self.stepping_from.map_or(now >= self.next_report, |moves| self.workspace.moves().len() > moves);
        (is_finished || is_due).then(|| {
            let workspace = self.workspace.snapshot();
            self.next_report = now + REPORT_GAP.max(now.elapsed() * REPORT_SHARE);
            Report { workspace, tether: self.tether.clone(), is_finished }
        })
    }
}

/// What a report has changed that the user should hear of.
#[derive(Clone, Copy)]
pub enum News {
    Finished,
    Stepped(MoveId),
}

impl Steering {
    /// Gives the prover a new copy, unless its own is still good. The old one is returned, as it is slow to drop.
    pub(in crate::tui::state) fn renew(&mut self, workspace: &Workspace, shift: &mut Option<Shift>) -> Option<Shift> {
        let stepping_from = (self.prover == Prover::Stepping).then(|| workspace.moves().len());
        if let Some(shift) = shift.as_mut().filter(|shift| !shift.tether.is_cut()) {
            shift.stepping_from = stepping_from;
            return None;
        }
        let tether = Tether::new(&mut self.shift);
        shift.replace(Shift { workspace: workspace.clone(), tether, stepping_from, next_report: Instant::now() })
    }

    /// Takes over what the prover has done, and returns the workspace that is no longer needed.
    pub(in crate::tui::state) fn receive(
        &mut self,
        reading: &mut Reading,
        report: Report,
    ) -> (Workspace, Option<News>) {
        if report.tether.is_cut() || !self.prover.is_busy() {
            return (report.workspace, None);
        }
        let old = std::mem::replace(reading.workspace_mut(), report.workspace);
        let newest = MoveId(old.moves().len());
        if report.is_finished && self.run_errand(reading) {
            (old, None)
        } else if report.is_finished {
            self.prover = Prover::Finished;
            (old, Some(News::Finished))
        } else if self.prover == Prover::Stepping && reading.workspace().moves().len() > newest.0 {
            self.prover = Prover::Paused;
            (old, Some(News::Stepped(newest)))
        } else {
            (old, None)
        }
    }
}
