//! What belongs to one open file, and goes when another is opened.

use std::collections::BTreeSet;
use std::sync::Arc;
use std::time::Instant;

use rustc_hash::FxHashMap;

use super::{Catalog, Found, Job, Leash, Origin, Outline, Prover, Shown, costs, moves_to, reading, steering, usage};
use crate::search::{LemmaId, MoveId, Status, Workspace};
use crate::store::Document;

pub struct Session {
    pub document: Document,
    pub origin: Origin,
    pub reading: reading::Reading,
    pub prover: Prover,
    pub shown: Option<Shown>,
    pub run: Option<Job>,
    pub costs: costs::Costs,
    pub usage: usage::Usage,
    /// Whether there are steps, notes or bookmarks that no file holds.
    pub unsaved: bool,
    /// Whether no small input meets `requires`, for the specs looked at so far.
    pub vacuous: FxHashMap<LemmaId, bool>,
    pub(super) catalogs: FxHashMap<LemmaId, Catalog>,
    no_catalog: Catalog,
    /// While the prover runs, catalogs are not made anew before this.
    next_catalog: Instant,
    pub(super) edits: steering::Edits,
    /// Held for as long as the prover's copy of the workspace is good.
    pub(super) shift: Option<Leash>,
    /// The moves made by hand, and those that lead to them.
    pub(super) by_hand: BTreeSet<MoveId>,
    /// The file that a spec without one of its own is edited in.
    pub(super) draft: Option<tempfile::TempPath>,
    pub(super) export: Option<Leash>,
}

/// Catalogs may take one part in this many of the time, so that keys seldom wait for one.
const CATALOG_SHARE: u32 = 100;

impl Session {
    pub fn new(document: Document, origin: Origin) -> Self {
        let mut session = Self {
            reading: reading::Reading::new(&document),
            document,
            origin,
            prover: Prover::Off,
            shown: None,
            run: None,
            costs: costs::Costs::default(),
            usage: usage::Usage::default(),
            unsaved: false,
            vacuous: FxHashMap::default(),
            catalogs: FxHashMap::default(),
            no_catalog: Catalog::default(),
            next_catalog: Instant::now(),
            edits: steering::Edits::default(),
            shift: None,
            by_hand: BTreeSet::new(),
            draft: None,
            export: None,
        };
        session.note_hand_steps();
        if let Some(saved) = session.document.marks.selection {
            session.land(saved);
        }
        session
    }

    pub fn workspace(&self) -> &Workspace {
        &self.document.workspace
    }

    /// The lemma whose tree is on screen.
    pub fn lemma(&self) -> LemmaId {
        self.lemma_of(self.reading.selection)
    }

    pub fn catalog(&self) -> &Catalog {
        self.catalogs.get(&self.lemma()).unwrap_or(&self.no_catalog)
    }

    pub fn outline(&self) -> Outline<'_> {
        Outline {
            workspace: self.workspace(),
            view: self.reading.view,
            routine: self.reading.routine,
            folds: &self.document.marks.folds,
            pinned: [&self.reading.path, &self.by_hand],
            route: self.shown.as_ref().map_or(&[], |shown| &shown.found.solution.moves),
            standing: &self.catalog().standing,
            is_crowded: self.catalog().listed.len() > 1,
        }
    }

    pub(super) fn refresh_catalog(&mut self) {
        let (lemma, started) = (self.lemma(), Instant::now());
        let may_wait =
            |known: &Catalog| self.prover.is_busy() && started < self.next_catalog && !known.listed.is_empty();
        if self
            .catalogs
            .get(&lemma)
            .is_none_or(|known| known.revision != self.workspace().revision() && !may_wait(known))
        {
            self.catalogs.insert(lemma, Catalog::of(self.workspace(), lemma));
            self.next_catalog = started + started.elapsed() * CATALOG_SHARE;
        }
    }

    /// The algorithm of the selected alternative: the one the user picked, or else the most notable.
    pub(super) fn refresh_shown(&mut self) {
        let (workspace, catalog) = (self.workspace(), self.catalog());
        let nearest = moves_to(workspace, self.reading.selection).next();
        let fits = |found: &&Arc<Found>| {
            let moves = &found.solution.moves;
            workspace[workspace[moves[0]].parent].lemma == self.lemma()
                && nearest.is_none_or(|id| moves.contains(&id))
                && moves.iter().all(|&id| workspace[id].status == Status::Proved)
        };
        let notable = nearest.map_or(catalog.notable.first(), |id| catalog.through(id));
        let known = [self.reading.picked.as_ref(), notable, self.shown.as_ref().map(|shown| &shown.found)];
        let found = known.into_iter().flatten().find(fits).cloned();
        let found = found.or_else(|| Some(catalog.identify(workspace.solution_through(nearest?)?)));
        if found.as_ref().map(Arc::as_ptr) != self.shown.as_ref().map(|shown| Arc::as_ptr(&shown.found)) {
            self.shown = found.map(Shown::new);
        }
    }
}
