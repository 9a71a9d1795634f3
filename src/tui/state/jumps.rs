//! Jumps to lemmas, algorithms and rules, and the way back and forward.

use std::sync::Arc;

use super::reading::Reading;
use super::{Found, Navigator, View, goal_of, status_of};
use crate::kernel::Inference;
use crate::search::{LemmaId, MoveId, Status};
use crate::store::Place;
use crate::tui::keys::Action;
use crate::tui::panes::Focus;

pub struct Visit {
    selection: Place,
    line: Option<usize>,
    trail: Vec<Place>,
    picked: Option<Arc<Found>>,
    focus: Focus,
}

impl Navigator {
    fn visit(&self) -> Visit {
        let Reading { selection, line, ref trail, ref picked, .. } = self.session.reading;
        Visit { selection, line, trail: trail.clone(), picked: picked.clone(), focus: self.panes.focus }
    }

    fn revisit(&mut self, visit: Visit) {
        let reading = &mut self.session.reading;
        (reading.selection, reading.line, reading.trail) = (visit.selection, visit.line, visit.trail);
        (reading.picked, self.panes.focus) = (visit.picked, visit.focus);
    }

    /// Goes to any place, and remembers the way back.
    pub fn jump(&mut self, place: Place) {
        let here = self.visit();
        self.session.reading.back.push(here);
        self.session.reading.forward.clear();
        self.session.land(place);
        self.panes.focus = Focus::default();
    }

    /// With nowhere left to go back to, it leaves the lemma for its point of use.
    pub fn go_back(&mut self) {
        let here = self.visit();
        match (self.session.reading.back.pop(), self.session.reading.trail.last()) {
            (Some(earlier), _) => self.revisit(earlier),
            (None, Some(&step)) => self.session.land(step),
            (None, None) => return self.say("This is where you started."),
        }
        self.session.reading.forward.push(here);
    }

    pub fn go_forward(&mut self) {
        let Some(later) = self.session.reading.forward.pop() else { return self.say("There is nothing ahead.") };
        let here = self.visit();
        self.session.reading.back.push(here);
        self.revisit(later);
    }

    pub fn open_lemma(&mut self, lemma: LemmaId) {
        self.jump(Place::Goal(self.workspace()[lemma].root));
    }

    /// Opens the lemma of a step, or the goal where a spec is stuck, or the rules for an open goal; otherwise folds or unfolds.
    pub fn open_selection(&mut self) {
        let (session, row) = (&self.session, self.session.reading.selection);
        let is_leaf = session.outline().children(row).is_empty();
        match (session.lemma_used_at(row), session.stuck_goal()) {
            (Some(lemma), _) => self.open_lemma(lemma),
            (_, Some(stuck)) if stuck != goal_of(session.workspace(), row) => self.jump(Place::Goal(stuck)),
            _ if matches!(row, Place::Goal(_)) && is_leaf && status_of(session.workspace(), row) == Status::Open => {
                self.act(Action::Moves)
            }
            _ if is_leaf => {}
            _ => self.session.fold(!self.session.outline().is_open(row)),
        }
    }

    pub fn open_origin(&mut self) {
        match self.session.origin_of(self.session.lemma()) {
            Some(step) => self.jump(step),
            None => self.say("This spec is stated in the file; no goal gave rise to it."),
        }
    }

    pub fn open_algorithm(&mut self, found: Arc<Found>) {
        self.open_lemma(self.session.lemma());
        (self.session.reading.picked, self.session.reading.view) = (Some(found), View::Single);
    }

    /// Goes to the branch that proved a rule of the algorithm on show.
    pub fn open_rule(&mut self, index: usize) {
        let (workspace, Some(shown)) = (self.session.workspace(), &self.session.shown) else { return };
        let Some((_, end)) = shown.rules.get(index) else { return };
        let ends_so = |steps: &[Arc<Inference>]| steps.last().is_some_and(|last| Arc::ptr_eq(last, end));
        let proved = workspace.moves().iter().position(|this| this.status == Status::Proved && ends_so(&this.steps));
        let Some(id) = proved.map(MoveId) else { return };
        let row = self.session.outline().tail(id);
        let picked = Some(shown.found.clone()).filter(|found| found.solution.moves.contains(&id));
        self.session.reading.picked = Some(shown.found.clone());
        self.jump(row);
        self.session.reading.picked = picked;
    }
}
