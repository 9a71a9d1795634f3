//! Where the reader is: the selection, folds, the trail of cascades, and the way back.

use std::collections::BTreeSet;
use std::sync::Arc;

use itertools::Itertools;

use super::{Found, Navigator, Session, View, goal_of, moves_to};
use crate::kernel::Inference;
use crate::search::{LemmaId, MoveId, Status};
use crate::store::{Document, Place};
use crate::tui::panes::Focus;

pub struct Reading {
    pub selection: Place,
    /// The line of the pane that the selection is on. It stays there while rows come and go; nothing after a far jump.
    pub line: Option<usize>,
    pub view: View,
    pub routine: bool,
    pub instantiated: bool,
    /// The steps at which each lemma on the way here was opened, outermost first.
    pub trail: Vec<Place>,
    /// The algorithm that the user chose, where several share the selection.
    pub picked: Option<Arc<Found>>,
    pub query: String,
    /// The moves that lead to the selection.
    pub(super) path: BTreeSet<MoveId>,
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
    pub fn new(document: &Document) -> Self {
        Self {
            selection: Place::Goal(document.workspace[LemmaId(0)].root),
            line: None,
            view: View::Successful,
            routine: false,
            instantiated: false,
            trail: Vec::new(),
            picked: None,
            query: String::new(),
            path: BTreeSet::new(),
            back: Vec::new(),
            forward: Vec::new(),
        }
    }
}

impl Session {
    pub fn lemma_of(&self, place: Place) -> LemmaId {
        self.workspace()[goal_of(self.workspace(), place)].lemma
    }

    /// The lemma that a row's step relies on.
    pub fn lemma_used_at(&self, place: Place) -> Option<LemmaId> {
        let Place::Step(id, index) = place else { return None };
        let callee = self.workspace()[id].steps[index].step().action.callee()?;
        self.workspace().lemma_named(callee.name).filter(|&lemma| lemma != self.lemma_of(place))
    }

    /// The step of a move that relies on a lemma.
    pub fn use_in(&self, id: MoveId, lemma: LemmaId) -> Place {
        let mut places = (0..self.workspace()[id].steps.len()).map(|index| Place::Step(id, index));
        places.find(|&place| self.lemma_used_at(place) == Some(lemma)).unwrap_or(Place::Step(id, 0))
    }

    /// The step that gave rise to a conjecture.
    pub fn origin_of(&self, lemma: LemmaId) -> Option<Place> {
        let first = self.workspace()[lemma].users.first().filter(|_| !self.workspace().is_stated(lemma))?;
        Some(self.use_in(*first, lemma))
    }

    /// The place whose note and bookmark a row bears. An open goal hands its own to the step that takes its row.
    pub fn marked(&self, row: Place) -> Place {
        let (marks, goal) = (&self.document.marks, Place::Goal(goal_of(self.workspace(), row)));
        let has_marks = |place| marks.notes.contains_key(&place) || marks.bookmarks.contains(&place);
        if has_marks(goal) && !has_marks(row) && self.outline().row_for(goal) == row { goal } else { row }
    }

    /// Selects the row for a place in the lemma on screen, and unfolds what hides it.
    pub fn select(&mut self, place: Place) {
        self.reading.path = moves_to(self.workspace(), place).collect();
        let outline = self.outline();
        let row = outline.row_for(place);
        let closed = outline.ancestors(row).filter(|&above| !outline.is_open(above)).collect_vec();
        self.document.marks.folds.extend(closed.into_iter().map(|above| (above, true)));
        self.reading.path = moves_to(self.workspace(), row).collect();
        self.reading.selection = row;
        self.document.marks.selection = Some(row);
    }

    /// Selects a place in any lemma, with a trail that leads there.
    pub fn land(&mut self, place: Place) {
        let lemma = self.lemma_of(place);
        if let Some(depth) = self.reading.trail.iter().position(|&step| self.lemma_of(step) == lemma) {
            self.reading.trail.truncate(depth);
        } else if self.lemma_used_at(self.reading.selection) == Some(lemma) {
            self.reading.trail.push(self.reading.selection);
        } else if lemma != self.lemma() {
            let origins = std::iter::successors(self.origin_of(lemma), |&step| self.origin_of(self.lemma_of(step)));
            self.reading.trail = origins.collect();
            self.reading.trail.reverse();
        }
        if let Place::Step(id, index) = place {
            let is_hidden = |step: &Arc<Inference>| crate::search::is_routine(step);
            let steps = &self.document.workspace[id].steps;
            self.reading.routine |= is_hidden(&steps[index]) && !steps.iter().all(is_hidden);
        }
        self.reading.selection = place;
        self.refresh_catalog();
        self.refresh_shown();
        self.go(place);
    }

    /// Selects a row, and keeps the rows still on screen if it is among them.
    pub fn go(&mut self, place: Place) {
        const FAR: usize = 200;
        let from = self.document.marks.selection.filter(|&from| self.lemma_of(from) == self.lemma_of(place));
        self.select(place);
        let (outline, to, line) = (self.outline(), self.reading.selection, self.reading.line);
        let moved = from.map(|from| outline.row_for(from)).zip(line).and_then(|(from, line)| {
            let up =
                || outline.above(from).take(FAR).position(|row| row == to).map(|rows| line.saturating_sub(rows + 1));
            let down =
                || outline.below(from).take(FAR).position(|row| row == to).map(|rows| line.saturating_add(rows + 1));
            (from == to).then_some(line).or_else(up).or_else(down)
        });
        self.reading.line = moved;
    }

    pub fn move_by(&mut self, rows: isize) {
        let (outline, from) = (self.outline(), self.reading.selection);
        let to = match rows {
            ..0 => outline.above(from).take(rows.unsigned_abs()).enumerate().last(),
            _ => outline.below(from).take(rows.unsigned_abs()).enumerate().last(),
        };
        if let Some((passed, to)) = to {
            self.select(to);
            self.reading.line =
                self.reading.line.map(|line| line.saturating_add_signed(rows.signum() * (passed as isize + 1)));
        }
    }

    /// Folds or unfolds the selection; if it is so already, moves out of it or into it.
    pub fn fold(&mut self, open: bool) {
        let (outline, row) = (self.outline(), self.reading.selection);
        let child = outline.children(row).first().copied();
        if child.is_some() && outline.is_open(row) != open {
            self.document.marks.folds.insert(row, open);
        } else if let Some(next) = if open { child } else { outline.parent(row) } {
            self.go(next);
        }
    }

    /// A root stays open, as folding it would leave nothing to see.
    pub fn fold_subtree(&mut self, top: Place, open: bool) {
        let outline = self.outline();
        let wanted = |row: Place| open || row == outline.root(row);
        let changed = outline.subtree(top).filter(|&row| outline.is_open(row) != wanted(row));
        let changed =
            changed.filter(|&row| !outline.children(row).is_empty()).map(|row| (row, wanted(row))).collect_vec();
        self.document.marks.folds.extend(changed);
        let outline = self.outline();
        if let Some(closed) = outline.ancestors(self.reading.selection).filter(|&row| !outline.is_open(row)).last() {
            self.select(closed);
        }
    }

    pub fn set_view(&mut self, view: View) {
        self.reading.view = view;
        if view == View::Single {
            self.reading.picked = self.shown.as_ref().map(|shown| shown.found.clone());
        }
        self.reading.path.clear();
        self.select(self.outline().row_for(self.reading.selection));
    }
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

    /// Opens the lemma of a step, or the goal where a spec is stuck; otherwise folds or unfolds.
    pub fn open_selection(&mut self) {
        let (session, row) = (&self.session, self.session.reading.selection);
        match (session.lemma_used_at(row), session.stuck_goal()) {
            (Some(lemma), _) => self.open_lemma(lemma),
            (_, Some(stuck)) if stuck != goal_of(session.workspace(), row) => self.jump(Place::Goal(stuck)),
            _ if session.outline().children(row).is_empty() => {}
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

    pub fn toggle_bookmark(&mut self) {
        let (row, bookmarks) =
            (self.session.marked(self.session.reading.selection), &mut self.session.document.marks.bookmarks);
        let is_set = !bookmarks.remove(&row) && bookmarks.insert(row);
        self.session.unsaved = true;
        self.say(if is_set { "Bookmark set." } else { "Bookmark cleared." });
    }

    /// An empty note is no note.
    pub fn set_note(&mut self, place: Place, text: &str) {
        let notes = &mut self.session.document.marks.notes;
        let before = if text.is_empty() { notes.remove(&place) } else { notes.insert(place, text.to_owned()) };
        self.session.unsaved |= before.unwrap_or_default() != text;
    }
}
