//! All that the navigator knows, and how it changes. Nothing here touches the terminal or starts a
//! thread: it leaves an `Effect` for the host, so tests drive it as they would any value.

mod catalog;
mod costs;
mod editing;
mod exporting;
mod files;
mod finding;
mod jumps;
mod marking;
mod outline;
mod proving;
mod reading;
mod running;
mod saving;
mod session;
mod steering;
mod usage;

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

pub use catalog::{Catalog, Found, MAX_LISTED, Shown};
pub use costs::Measured;
pub use files::Origin;
pub use finding::Direction;
pub use outline::{Outline, View, goal_of, moves_to, status_of};
pub use proving::Shift;
pub use running::{Job, Outcome, Trace};
pub use session::Session;
pub use steering::Prover;

use super::dialogs::{Dialog, Window};
use super::input::Prompts;
use super::keys::Action;
use super::look::{Ink, Look};
use super::panes::Panes;
use super::settings::Preferences;
use crate::search::Workspace;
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
