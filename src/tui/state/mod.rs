//! All that the navigator knows, and how it changes. Nothing here touches the terminal or starts a
//! thread: it leaves an `Effect` for the host, so tests drive it as they would any value.

mod catalog;
mod costs;
mod exporting;
mod files;
mod finding;
mod outline;
mod proving;
mod reading;
mod running;
mod steering;
mod usage;

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use rustc_hash::FxHashMap;

pub use catalog::{Catalog, Found, MAX_LISTED, Shown, auxiliaries};
pub use costs::Measured;
pub use files::Origin;
pub use finding::Direction;
pub use outline::{Outline, View, goal_of, moves_to, status_of};
pub use proving::Shift;
pub use running::{Job, Outcome, Trace};
pub use steering::Prover;

use super::dialogs::{Dialog, Window};
use super::input::{Action, Prompts};
use super::look::{Ink, Look};
use super::panes::Panes;
use super::settings::Preferences;
use crate::search::{LemmaId, MoveId, Workspace};
use crate::store::Document;
use crate::syntax::Notation;

/// What a background task does to the state when it is done.
pub type Delivery = Box<dyn FnOnce(&mut Navigator) + Send>;

/// What only the host can do.
pub enum Effect {
    Quit,
    Suspend,
    Redraw,
    Copy(String),
    /// Open a file in the user's editor, then call `Navigator::edited`.
    Edit(PathBuf),
    Spawn(Box<dyn FnOnce() -> Delivery + Send>),
}

/// Tells a background task to give up, once it is dropped.
#[derive(Default)]
pub struct Leash(Arc<AtomicBool>);

impl Drop for Leash {
    fn drop(&mut self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

pub struct Navigator {
    pub session: Session,
    pub preferences: Preferences,
    pub look: Look,
    pub panes: Panes,
    pub window: Option<Window>,
    pub prompts: Prompts,
    /// Shown in place of the hints, until the next key.
    pub message: Option<(Ink, String)>,
    pub effects: Vec<Effect>,
    /// Whether the prover starts by itself on a spec.
    pub automatic: bool,
    /// Whether an offer to resume is still waiting for its first key, so that there is nothing new to recover.
    pub is_untouched: bool,
    /// What the user asked for, while being asked about unsaved work.
    pending: Option<files::Request>,
    /// Windows that another has opened over; each comes back in turn.
    covered: Vec<Window>,
}

/// What belongs to one open file, and goes when another is opened.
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
    catalogs: FxHashMap<LemmaId, Catalog>,
    no_catalog: Catalog,
    /// While the prover runs, catalogs are not made anew before this.
    next_catalog: Instant,
    edits: steering::Edits,
    /// Held for as long as the prover's copy of the workspace is good.
    shift: Option<Leash>,
    /// The moves made by hand, and those that lead to them.
    by_hand: BTreeSet<MoveId>,
    /// The file that a spec without one of its own is edited in.
    draft: Option<tempfile::TempPath>,
    export: Option<Leash>,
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

    fn refresh_catalog(&mut self) {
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
    fn refresh_shown(&mut self) {
        let (workspace, catalog) = (self.workspace(), self.catalog());
        let nearest = moves_to(workspace, self.reading.selection).next();
        let fits = |found: &&Arc<Found>| {
            let moves = &found.solution.moves;
            workspace[workspace[moves[0]].parent].lemma == self.lemma()
                && nearest.is_none_or(|id| moves.contains(&id))
                && moves.iter().all(|&id| workspace[id].status == crate::search::Status::Proved)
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

impl Navigator {
    pub fn new(session: Session, preferences: Preferences, notation: Notation, automatic: bool) -> Self {
        let look = Look { theme: preferences.themes[preferences.theme].clone(), notation };
        let (panes, prompts) = (Panes::default(), Prompts::default());
        let mut navigator = Self {
            session,
            preferences,
            look,
            panes,
            window: None,
            prompts,
            message: None,
            effects: Vec::new(),
            automatic,
            is_untouched: false,
            pending: None,
            covered: Vec::new(),
        };
        navigator.greet();
        navigator
    }

    /// Brings all that is derived from the tree up to date. Call it before drawing.
    pub fn settle(&mut self) {
        self.window = self.window.take().or_else(|| self.covered.pop());
        let session = &mut self.session;
        session.refresh_catalog();
        session.refresh_shown();
        session.select(session.reading.selection);
        let (lemma, workspace) = (session.lemma(), &session.document.workspace);
        if workspace.is_stated(lemma) {
            session.vacuous.entry(lemma).or_insert_with(|| workspace.seems_vacuous(lemma));
        }
        self.panes.follow(session.reading.selection);
        self.refresh_usage();
        self.refresh_costs();
    }

    pub fn workspace(&self) -> &Workspace {
        self.session.workspace()
    }

    pub fn say(&mut self, message: impl Into<String>) {
        self.message = Some((Ink::Text, message.into()));
    }

    pub fn complain(&mut self, message: impl Into<String>) {
        self.message = Some((Ink::Error, message.into()));
    }

    pub fn show(&mut self, dialog: impl Dialog + 'static) {
        let window = Window::new(Box::new(dialog), self);
        self.covered.extend(self.window.replace(window));
    }

    /// The first key of an action, to name in a message.
    pub fn key(&self, action: Action) -> String {
        self.preferences.keymap.keys(action, self.look.notation).next().unwrap_or_else(|| "(no key)".to_owned())
    }

    pub fn set_theme(&mut self, index: usize) {
        self.preferences.theme = index % self.preferences.themes.len();
        self.look.theme = self.preferences.themes[self.preferences.theme].clone();
        self.say(format!("Theme: {}", self.look.theme.name));
    }

    /// Does `work` in the background, and hands its result to `deliver` unless the leash is gone by then.
    fn spawn<T: Send + 'static>(
        &mut self,
        work: impl FnOnce(&dyn Fn() -> bool) -> T + Send + 'static,
        deliver: impl FnOnce(&mut Self, T) + Send + 'static,
    ) -> Leash {
        let leash = Leash::default();
        let dropped = leash.0.clone();
        self.effects.push(Effect::Spawn(Box::new(move || {
            let result = work(&|| dropped.load(Ordering::Relaxed));
            Box::new(move |navigator| {
                if !dropped.load(Ordering::Relaxed) {
                    deliver(navigator, result);
                }
            })
        })));
        leash
    }
}
