//! Jumps between lemmas, the trail that they leave, and the way back and forward.

use std::sync::Arc;

use super::{Found, Reading, View, lemma_of, moves_to};
use crate::kernel::Inference;
use crate::search::{LemmaId, MoveId, Presence, Status};
use crate::store::Place;
use crate::telling::is_routine;
use crate::tui::state::layout::Focus;

#[derive(Default)]
pub struct History {
    back: Vec<Visit>,
    forward: Vec<Visit>,
}

struct Visit {
    selection: Place,
    line: Option<usize>,
    trail: Vec<Place>,
    picked: Option<Arc<Found>>,
    focus: Focus,
}

impl Reading {
    pub fn lemma_of(&self, place: Place) -> LemmaId {
        lemma_of(self.workspace(), place)
    }

    pub fn lemma_used_at(&self, place: Place) -> Option<LemmaId> {
        self.outline().lemma_used_at(place)
    }

    /// The step of a move that relies on a lemma.
    pub fn use_in(&self, id: MoveId, lemma: LemmaId) -> Place {
        let mut places = (0..self.workspace()[id].steps.len()).map(|index| Place::Step(id, index));
        places.find(|&place| self.lemma_used_at(place) == Some(lemma)).unwrap_or(Place::Step(id, 0))
    }

    /// The use of a lemma that the reader came from. Failing that, of the steps that pose a conjecture,
    /// the one in the algorithm on show, or else the first in a proof, or else the first that has not failed.
    pub fn origin_of(&self, lemma: LemmaId) -> Option<Place> {
        let (workspace, route) = (self.workspace(), self.outline().route);
        let standing = |&&id: &&MoveId| {
            let meets = |status| moves_to(workspace, Place::Step(id, 0)).any(|above| workspace[above].status == status);
            (!route.contains(&id), meets(Status::Failed), meets(Status::Open))
        };
        let is_auxiliary = !workspace.is_stated(lemma) || workspace.is_posed(lemma);
        let is_present = |&&id: &&MoveId| !workspace.is_posed(lemma) || workspace[id].presence == Presence::Active;
        let user = || workspace[lemma].users.iter().filter(|id| is_auxiliary && is_present(id)).min_by_key(standing);
        let taken = self.trail.iter().copied().find(|&step| self.lemma_used_at(step) == Some(lemma));
        taken.or_else(|| Some(self.use_in(*user()?, lemma)))
    }

    /// Selects a place in any lemma, with a trail that leads there.
    pub fn land(&mut self, place: Place) {
        let lemma = self.lemma_of(place);
        if let Some(depth) = self.trail.iter().position(|&step| self.lemma_of(step) == lemma) {
            self.trail.truncate(depth);
        } else if self.lemma_used_at(self.selection) == Some(lemma) {
            self.trail.push(self.selection);
        } else if lemma != self.lemma() {
            let origins = std::iter::successors(self.origin_of(lemma), |&step| self.origin_of(self.lemma_of(step)));
            self.trail = origins.collect();
            self.trail.reverse();
        }
        if let Place::Step(id, index) = place {
            let is_hidden = |step: &Arc<Inference>| is_routine(step);
            let steps = &self.document.workspace[id].steps;
            self.routine |= is_hidden(&steps[index]) && !steps.iter().all(is_hidden);
        }
        self.selection = place;
        self.refresh_shown();
        self.go(place);
    }

    fn visit(&self, focus: Focus) -> Visit {
        Visit {
            selection: self.selection,
            line: self.line,
            trail: self.trail.clone(),
            picked: self.picked.clone(),
            focus,
        }
    }

    fn revisit(&mut self, visit: Visit) -> Focus {
        (self.selection, self.line, self.trail, self.picked) = (visit.selection, visit.line, visit.trail, visit.picked);
        visit.focus
    }

    /// Goes to any place, and remembers the way back to here and to the pane that has the focus.
    pub fn jump(&mut self, place: Place, focus: Focus) {
        self.history.back.push(self.visit(focus));
        self.history.forward.clear();
        self.land(place);
    }

    /// With nowhere left to go back to, it leaves the lemma for its point of use. Returns the focus to restore.
    pub fn go_back(&mut self, focus: Focus) -> Option<Focus> {
        let here = self.visit(focus);
        let focus = match self.history.back.pop() {
            Some(earlier) => self.revisit(earlier),
            None => {
                self.land(*self.trail.last()?);
                focus
            }
        };
        self.history.forward.push(here);
        Some(focus)
    }

    pub fn go_forward(&mut self, focus: Focus) -> Option<Focus> {
        let later = self.history.forward.pop()?;
        self.history.back.push(self.visit(focus));
        Some(self.revisit(later))
    }

    pub fn forget_trail(&mut self) {
        self.trail.clear();
    }

    /// Shows the proof of one algorithm alone.
    pub fn pick(&mut self, found: Arc<Found>) {
        (self.picked, self.view) = (Some(found), View::Single);
    }

    /// Jumps to the branch that proved a rule of the algorithm on show, if there is such a rule.
    pub fn jump_to_rule(&mut self, index: usize, focus: Focus) -> Option<Place> {
        let shown = self.shown.as_ref()?;
        let end = shown.rules.get(index)?.1.first()?;
        let ends_so = |steps: &[Arc<Inference>]| steps.last().is_some_and(|last| Arc::ptr_eq(last, end));
        let proved =
            self.workspace().moves().iter().position(|this| this.status == Status::Proved && ends_so(&this.steps));
        let (id, found) = (MoveId(proved?), shown.found.clone());
        let row = self.outline().tail(id);
        self.picked = Some(found);
        self.jump(row, focus);
        self.picked.take_if(|found| !found.solution.moves.contains(&id));
        Some(row)
    }
}
