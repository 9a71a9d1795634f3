//! Joins the parts: carries out what involves several of them, and tells the user how it went.

mod background;
mod browsing;
mod exporting;
mod keeping;
mod opening;
mod probing;
mod proving;
mod recovering;
mod renewing;
mod revising;
mod running;
mod saving;
mod typing;
mod writing;

use std::collections::VecDeque;
use std::path::PathBuf;

pub use keeping::Fingerprint;
pub use renewing::Legacy;
pub use typing::is_step;

use super::files::{Files, Origin};
use super::focus::Panes;
use super::layout::Layout;
use super::prompt::{Prompts, Purpose};
use super::reading::Reading;
use super::running::Running;
use super::steering::Steering;
use super::wait::Wait;
use super::windows::{Answer, Dialog, Question, Windows};
use crate::search::Workspace;
use crate::store::{Claim, Document, Overwrite, Recovery};
use crate::syntax::Notation;
use crate::tui::keys::Action;
use crate::tui::look::{Ink, Look};
use crate::tui::settings::Preferences;

/// What a background task does to the state when it is done.
pub type Delivery = Box<dyn FnOnce(&mut Navigator) + Send>;

/// What only the host can do.
pub enum Effect {
    Quit,
    Suspend,
    Redraw,
    Copy(String),
    /// Open a file in the user's editor, then call `Navigator::edited`, or `Files::end_editing` if that fails.
    Edit(PathBuf),
    Spawn(Box<dyn FnOnce() -> Delivery + Send>),
}

pub struct Navigator {
    // These seven belong to one open file, and go when another is opened.
    pub reading: Reading,
    pub steering: Steering,
    pub running: Running,
    pub files: Files,
    pub panes: Panes,
    pub windows: Windows,
    pub wait: Wait,

    pub prompts: Prompts,
    pub preferences: Preferences,
    pub look: Look,
    pub effects: Vec<Effect>,
    /// Where this run's work is kept; nothing if the user has no home.
    pub recovery: Option<Recovery>,
    /// On the recoveries that were resumed. They stay on offer until this run's own holds their work.
    claims: Vec<Claim>,
    /// Says why the recovery file cannot be written.
    unkept: Option<String>,
    /// What is to be done once no save is under way and no prompt is open.
    postponed: VecDeque<Delivery>,
    /// Shown in place of the hints, until the next key.
    message: Option<(Ink, String)>,
    /// Whether the prover starts by itself on a spec.
    is_automatic: bool,
    /// Whether an offer to resume is still waiting for its first key, so that there is nothing new to recover.
    is_untouched: bool,
    is_renewal_due: bool,
    is_ending: bool,
}

impl Navigator {
    pub fn new(
        document: Document,
        origin: Origin,
        preferences: Preferences,
        notation: Notation,
        is_automatic: bool,
    ) -> Self {
        let mut navigator = Self {
            reading: Reading::new(document),
            steering: Steering::default(),
            running: Running::default(),
            files: Files::new(origin),
            panes: Panes::default(),
            windows: Windows::default(),
            wait: Wait::default(),
            prompts: Prompts::default(),
            look: Look { theme: preferences.themes[preferences.theme].clone(), notation },
            preferences,
            effects: Vec::new(),
            recovery: None,
            claims: Vec::new(),
            unkept: None,
            postponed: VecDeque::new(),
            message: None,
            is_automatic,
            is_untouched: false,
            is_renewal_due: false,
            is_ending: false,
        };
        navigator.greet();
        navigator
    }

    /// Brings all that is derived from the tree up to date. Call it before drawing.
    pub fn settle(&mut self) {
        self.catch_up();
        self.reading.refresh(self.is_proving());
        self.panes.follow(self.reading.selection());
        if let Some(task) = self.reading.refresh_usage() {
            self.spawn(task, |navigator, used| navigator.reading.learn_usage(used));
        }
        let listed = self.windows.want_costs().then(|| &self.reading.catalog().listed[..]);
        if let Some(task) = self.running.measure(listed) {
            self.spawn(task, |navigator, measured| navigator.running.learn_costs(measured));
        }
    }

    /// Takes note of the frame that the user now sees, so that clicks and scrolling refer to it.
    pub fn adopt(&mut self, layout: Layout) {
        layout.panes.tree.iter().for_each(|tree| self.reading.keep_on_line(tree.line));
        self.panes.adopt(layout.panes);
        self.windows.adopt(layout.window);
    }

    pub fn workspace(&self) -> &Workspace {
        self.reading.workspace()
    }

    pub fn is_proving(&self) -> bool {
        self.steering.prover().is_busy()
    }

    /// Whether the keys go to the panes, and not to a prompt or a window.
    pub fn is_idle(&self) -> bool {
        self.prompts.open().is_none() && self.windows.top().is_none() && !self.wait.is_on()
    }

    /// The user has pressed a key or used the mouse.
    pub fn touch(&mut self) {
        (self.message, self.is_untouched) = (None, false);
    }

    pub fn is_untouched(&self) -> bool {
        self.is_untouched
    }

    pub fn message(&self) -> Option<&(Ink, String)> {
        self.message.as_ref()
    }

    /// What stays in view for as long as it is so.
    pub fn alerts(&self) -> impl Iterator<Item = &str> {
        self.files.flaw().into_iter().chain(self.unkept.as_deref())
    }

    pub fn say(&mut self, message: impl Into<String>) {
        self.message = Some((Ink::Text, message.into()));
    }

    pub fn suggest(&mut self, message: impl Into<String>) {
        self.message = Some((Ink::Faint, message.into()));
    }

    pub fn complain(&mut self, message: impl Into<String>) {
        self.message = Some((Ink::Error, message.into()));
    }

    pub fn show(&mut self, dialog: Dialog) {
        self.windows.open(dialog, &self.reading);
    }

    pub fn entries_of(&self, dialog: &Dialog) -> usize {
        dialog.count(&self.reading, &self.running)
    }

    pub fn ask(&mut self, question: Question) {
        self.show(Dialog::Question(question));
    }

    pub fn answer(&mut self, answer: Answer) -> Result<(), String> {
        match answer {
            Answer::Nothing => {}
            Answer::Edit => self.edit()?,
            Answer::Revise(path) => self.edited(&path),
            Answer::WritePlan { old, new } => self.write_plan(&old, &new)?,
            Answer::SaveAndLeave => self.save("", false, true)?,
            Answer::Leave => self.resume_request(true)?,
            Answer::Offer(index) => self.offer_recovery(index),
            Answer::Resume(left) => self.resume_work(left)?,
            Answer::Delete(left, index) => {
                left.delete().map_err(|error| format!("Cannot delete it: {error}."))?;
                self.offer_recovery(index);
            }
            Answer::SaveOver { path, then_leave } => {
                self.when_free(move |navigator: &mut Self| navigator.save_to(path, Overwrite::Anything, then_leave))?
            }
            Answer::WriteOver(path, outgoing) => self.write(path, outgoing, Overwrite::Anything)?,
            Answer::Export(target) => self.ask_where_to_export(target),
            Answer::Write(outgoing) => {
                self.files.hold(outgoing);
                self.prompts.ask(Purpose::WriteTo, &self.files.name_for(&self.reading, "txt"));
            }
        }
        Ok(())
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
}
