//! The open document, and where its reader is: the selection, the view, and the trail of cascades.

mod catalog;
mod finding;
mod jumps;
mod marks;
mod moving;
mod outline;
mod perspective;
mod rows;
mod usage;

use std::collections::BTreeSet;
use std::sync::Arc;

use catalog::{Catalog, Catalogs, Shown};
pub use catalog::{Found, MAX_LISTED};
pub use finding::{Direction, Sought};
pub use outline::{Outline, View, goal_of, lemma_of, moves_to, status_of};
pub use perspective::Perspective;
pub use rows::splits_goal;
use rustc_hash::FxHashMap;

use super::task::Leash;
use crate::logic::Spec;
use crate::search::{GoalId, LemmaId, MoveId, Presence, Status, Workspace};
use crate::store::{Document, Place, StateFile, Work};

pub struct Reading {
    document: Document,
    selection: Place,
    /// The line of the pane that the selection is on. It stays there while rows come and go; nothing after a far jump.
    line: Option<usize>,
    view: View,
    routine: bool,
    instantiated: bool,
    /// The steps at which each lemma on the way here was opened, outermost first.
    trail: Vec<Place>,
    /// The moves that lead to the selection.
    path: BTreeSet<MoveId>,
    /// The moves made by hand, and those that lead to them.
    by_hand: BTreeSet<MoveId>,
    /// A goal that the user was sent to, and that has a row however much was tried on it.
    aimed: Option<GoalId>,
    history: jumps::History,
    query: String,
    seeking: Option<Leash>,
    catalogs: Catalogs,
    /// The algorithm that the user chose, where several share the selection.
    picked: Option<Arc<Found>>,
    shown: Option<Shown>,
    usage: usage::Usage,
    /// Whether no small input meets `requires`, for the specs looked at so far.
    vacuous: FxHashMap<LemmaId, bool>,
}

impl Reading {
    pub fn new(document: Document) -> Self {
        let mut reading = Self {
            selection: Place::Goal(document.workspace[LemmaId(0)].root),
            document,
            line: None,
            view: View::Successful,
            routine: false,
            instantiated: false,
            trail: Vec::new(),
            path: BTreeSet::new(),
            by_hand: BTreeSet::new(),
            aimed: None,
            history: jumps::History::default(),
            query: String::new(),
            seeking: None,
            catalogs: Catalogs::default(),
            picked: None,
            shown: None,
            usage: usage::Usage::default(),
            vacuous: FxHashMap::default(),
        };
        reading.begin();
        reading
    }

    fn begin(&mut self) {
        self.note_edits(std::iter::empty());
        if let Some(saved) = self.document.marks.selection {
            self.land(saved);
        }
    }

    /// For `Steering` alone. Forgets all that speaks of the old tree, and gives that back.
    pub(super) fn exchange(&mut self, work: Work) -> Work {
        let old = self.document.exchange(work);
        self.selection = Place::Goal(self.workspace()[LemmaId(0)].root);
        (self.trail, self.path, self.history, self.picked, self.shown, self.usage, self.vacuous) = Default::default();
        self.seeking = None;
        self.begin();
        old
    }

    /// Until the next change by hand.
    pub(super) fn aim_at(&mut self, goal: GoalId) {
        self.aimed = Some(goal);
    }

    pub fn document(&self) -> &Document {
        &self.document
    }

    pub(super) fn into_document(self) -> Document {
        self.document
    }

    pub fn workspace(&self) -> &Workspace {
        &self.document.workspace
    }

    /// For `Steering` alone, which keeps the prover's copy in step.
    pub(super) fn workspace_mut(&mut self) -> &mut Workspace {
        &mut self.document.workspace
    }

    pub(super) fn note_saved(&mut self, file: StateFile) {
        self.document.note_saved(file);
    }

    pub fn selection(&self) -> Place {
        self.selection
    }

    pub fn line(&self) -> Option<usize> {
        self.line
    }

    pub fn trail(&self) -> &[Place] {
        &self.trail
    }

    /// The lemma whose tree is on screen.
    pub fn lemma(&self) -> LemmaId {
        self.lemma_of(self.selection)
    }

    /// The goal that rules are applied to: that of a goal's row, or the one that a step's move works on.
    pub fn working_goal(&self) -> GoalId {
        goal_of(self.workspace(), self.selection)
    }

    pub fn catalog(&self) -> &Catalog {
        self.catalogs.of(self.lemma())
    }

    pub fn shown(&self) -> Option<&Shown> {
        self.shown.as_ref()
    }

    /// The algorithm on show, or else the most notable one of this lemma.
    pub fn proved(&self) -> Result<Arc<Found>, String> {
        let found = self.shown().map(|shown| &shown.found).or(self.catalog().notable.first());
        let name = self.workspace()[self.lemma()].spec.name;
        let lack = if self.workspace()[self.lemma()].spec.is_fact() { "proof" } else { "algorithm" };
        found.cloned().ok_or_else(|| format!("{name} is not proved, so it has no {lack} yet."))
    }

    /// The same, unless it is of a lemma without outputs.
    pub fn runnable(&self) -> Result<Arc<Found>, String> {
        with_algorithm(&self.workspace()[self.lemma()].spec).and_then(|_| self.proved())
    }

    /// Whether the root of a spec is selected that the prover has given up on.
    pub fn is_at_unknown(&self) -> bool {
        let lemma = &self.workspace()[self.lemma()];
        let is_unknown = lemma.stop.is_some()
            && lemma.counterexample().is_none()
            && self.workspace()[lemma.root].status != Status::Proved;
        is_unknown && self.selection == Place::Goal(lemma.root)
    }

    pub fn seems_vacuous(&self, spec: LemmaId) -> bool {
        self.vacuous.get(&spec) == Some(&true)
    }

    pub(super) fn has_hand_steps(&self) -> bool {
        !self.by_hand.is_empty()
    }

    pub fn outline(&self) -> Outline<'_> {
        Outline {
            tree: self.workspace(),
            view: self.view,
            routine: self.routine,
            folds: &self.document.marks.folds,
            pinned: [&self.path, &self.by_hand],
            aimed: self.aimed.filter(|&goal| self.workspace()[goal].status != Status::Proved),
            route: self.shown.as_ref().map_or(&[], |shown| &shown.found.solution.moves),
            standing: &self.catalog().standing,
            is_crowded: self.catalog().listed.len() > 1,
        }
    }

    /// Keeps in sight the steps made by hand, and these moves that the user has changed.
    pub(super) fn note_edits(&mut self, edited: impl Iterator<Item = MoveId>) {
        let workspace = &self.document.workspace;
        let by_hand = (0..workspace.moves().len()).map(MoveId).filter(|&id| workspace[id].by_hand).chain(edited);
        let present = by_hand.filter(|&id| workspace[id].presence != Presence::Retracted);
        self.by_hand = present.flat_map(|id| moves_to(workspace, Place::Step(id, 0))).collect();
        self.aimed = None;
        self.catalogs.clear();
    }

    /// Brings all that is derived from the tree up to date.
    pub(super) fn refresh(&mut self, is_growing: bool) {
        self.catalogs.set_growing(is_growing);
        self.refresh_shown();
        self.select(self.selection);
        let (lemma, workspace) = (self.lemma(), &self.document.workspace);
        if workspace.is_stated(lemma) {
            self.vacuous.entry(lemma).or_insert_with(|| workspace.seems_vacuous(lemma));
        }
    }

    /// The algorithm of the selected alternative: the one the user picked, or else the most notable.
    fn refresh_shown(&mut self) {
        self.catalogs.refresh(&self.document.workspace, self.lemma());
        let (workspace, catalog) = (self.workspace(), self.catalog());
        let nearest = moves_to(workspace, self.selection).next();
        let fits = |found: &&Arc<Found>| {
            let moves = &found.solution.moves;
            workspace[workspace[moves[0]].parent].lemma == self.lemma()
                && nearest.is_none_or(|id| moves.contains(&id))
                && moves.iter().all(|&id| workspace[id].status == Status::Proved)
        };
        let notable = nearest.map_or(catalog.notable.first(), |id| catalog.through(id));
        let known = [self.picked.as_ref(), notable, self.shown.as_ref().map(|shown| &shown.found)];
        let found = known.into_iter().flatten().find(fits).cloned();
        let found = found.or_else(|| Some(catalog.identify(workspace.solution_through(nearest?)?)));
        if found.as_ref().map(Arc::as_ptr) != self.shown.as_ref().map(|shown| Arc::as_ptr(&shown.found)) {
            self.shown = found.map(Shown::new);
        }
    }
}

pub fn with_algorithm(spec: &Spec) -> Result<&Spec, String> {
    if spec.is_fact() {
        Err(format!("{} is a lemma without outputs, so it has no algorithm.", spec.name))
    } else {
        Ok(spec)
    }
}
