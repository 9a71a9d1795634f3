//! Follows changes to the spec file, and keeps the user's work as far as it still applies.

use std::path::{Path, PathBuf};

use itertools::Itertools;

use super::{Effect, Navigator};
use crate::search::LemmaId;
use crate::store::{self, Document, Loss, Place, Work};
use crate::syntax::Notation;
use crate::telling::{is_routine, title};
use crate::tui::keys::Action;
use crate::tui::look::count;
use crate::tui::state::reading::Reading;
use crate::tui::state::steering::Prover;
use crate::tui::state::windows::{Answer, Question};

/// A sentence for each, about the work that is still on screen.
pub(super) fn loss_lines(reading: &Reading, losses: &[Loss], notation: Notation) -> Vec<String> {
    let workspace = reading.workspace();
    let named = |place: Place| {
        let label = match place {
            Place::Goal(goal) if workspace[goal].parent.is_none() => {
                return reading.outline().goal_label(goal, notation);
            }
            Place::Goal(goal) => reading.outline().goal_label(goal, notation),
            Place::Step(id, index) => title(&workspace[id].steps[index], notation),
        };
        format!("`{label}` in {}", workspace[reading.lemma_of(place)].spec.name)
    };
    let line = |loss: &Loss| match loss {
        Loss::Step(id, refusal) => {
            let last = workspace[*id].steps.iter().rposition(|step| !is_routine(step)).unwrap_or(0);
            let why = refusal.as_ref().map_or("Its goal is gone.".to_owned(), |refusal| refusal.text(notation));
            format!("The step {} no longer applies. {why}", named(Place::Step(*id, last)))
        }
        Loss::Note(place) => {
            format!("The note at {} has moved up the tree: {}", named(*place), reading.marks().notes[place])
        }
        Loss::Bookmark(place) => format!("The bookmark at {} has lost its place.", named(*place)),
        Loss::Posed(lemma, error) => {
            format!("This cannot be posed any more, as {error}:\n{}", notation.spec(&workspace[*lemma].spec))
        }
    };
    losses.iter().map(line).collect()
}

impl Navigator {
    /// Hands the spec to the user's editor.
    pub fn edit(&mut self) -> Result<(), String> {
        let path = self.files.begin_editing(self.reading.document(), self.recovery.as_ref());
        self.effects.push(Effect::Edit(path.map_err(|error| format!("Cannot make a file to edit: {error}."))?));
        Ok(())
    }

    /// Makes a draft of the text that an editor saved for another process.
    pub(super) fn restore_draft(&mut self, text: &str) -> Result<PathBuf, String> {
        let path = self.files.make_draft(text, self.reading.document(), self.recovery.as_ref());
        path.map_err(|error| format!("Cannot make a file for the draft: {error}."))
    }

    /// Proves what the editor left in a file, or shows what is wrong with it.
    pub fn edited(&mut self, path: &Path) {
        self.files.end_editing();
        self.files.note_seen(self.reading.document());
        match self.take_up(path) {
            Ok(true) => {}
            Ok(false) => self.say("The spec is unchanged."),
            Err(error) => {
                let question = Question::new("The spec has an error", error);
                let question = question.answer('e', "Edit it again", Answer::Edit);
                self.ask(question.answer('k', "Keep the proof of the old text", Answer::Nothing));
            }
        }
    }

    /// Looks whether the spec file has changed on disk, and says whether the screen has. Call it about once a second.
    pub fn watch(&mut self) -> bool {
        // A prompt or a window refers to the tree as it is.
        if !self.is_idle() {
            return false;
        }
        let Some(path) = self.files.changed_spec(self.reading.document()) else { return false };
        let had_flaw = self.files.flaw().is_some();
        self.take_up(&path) != Ok(false) || had_flaw
    }

    /// Goes on with the text of a file, and says whether that is new. Its error stays in view until it is mended.
    fn take_up(&mut self, path: &Path) -> Result<bool, String> {
        let outcome = match store::open(path, self.workspace().settings().clone()) {
            Ok(document) if self.has_source_of(&document) => Ok(false),
            Ok(document) => self.revise(&document, |_| true).map(|()| true),
            Err(error) => Err(error.to_string()),
        };
        match &outcome {
            Ok(is_new) => self.files.note_taken_up(path, *is_new),
            Err(error) => self.files.note_flaw(self.flaw(path, error)),
        }
        outcome
    }

    /// The start of an error, which says what is wrong and where, in a sentence.
    fn flaw(&self, path: &Path, error: &str) -> String {
        let error = error.replace(&*path.to_string_lossy(), &path.file_name().unwrap_or_default().to_string_lossy());
        let mut lines = error.trim_start_matches("error: ").lines();
        let what = lines.next().unwrap_or_default();
        let start =
            [what].into_iter().chain(lines.next().and_then(|line| line.trim().strip_prefix("--> "))).join(", at ");
        let whose = if self.files.is_draft(path) { "Your draft" } else { "The spec file has changed, but" };
        format!("{whose} has an error: {start}. This is the old text; {} edits it.", self.key(Action::Edit))
    }

    fn has_source_of(&self, document: &Document) -> bool {
        document.workspace.file().source == self.workspace().file().source
    }

    pub(super) fn revise(&mut self, edited: &Document, is_news: fn(&Loss) -> bool) -> Result<(), String> {
        let (document, mut file) = (self.reading.document(), edited.workspace.file().clone());
        let mut losses = document.pose_again(&mut file);
        let carried = document.carry_to(file);
        let (work, left_behind) = carried.map_err(|error| format!("cannot take up the new text: {error}"))?;
        losses.extend(left_behind.into_iter().filter(is_news));
        let lost = loss_lines(&self.reading, &losses, self.look.notation);
        let steps = work.workspace.moves().iter().filter(|this| this.by_hand).count();
        let posed = work.workspace.specs().filter(|&spec: &LemmaId| work.workspace.is_posed(spec)).count();
        let (notes, bookmarks) = (work.marks.notes.len(), work.marks.bookmarks.len());
        let kept = [(steps, "hand step"), (posed, "posed statement"), (notes, "note"), (bookmarks, "bookmark")];
        let kept = kept.into_iter().filter(|&(number, _)| number > 0).map(|(n, noun)| count(n, noun)).join(", ");
        if !kept.is_empty() || !lost.is_empty() {
            self.files.note_change();
        }
        self.change_specs(work, "the change of the spec file".to_owned());
        self.consider_renewal();
        if self.is_automatic {
            self.steering.resume(&mut self.reading, Prover::Running);
        }
        let kept = if kept.is_empty() { kept } else { format!(" Carried over: {kept}.") };
        if lost.is_empty() {
            self.say(format!("The spec has changed.{kept}"));
        } else {
            self.message = None;
            let way_back = format!("{} brings back the old text with all of its work.", self.key(Action::Undo));
            let text = format!("The spec has changed.{kept} {way_back}\n\n{}", lost.join("\n"));
            self.ask(Question::new("Not everything still applies", text));
        }
        Ok(())
    }

    /// Goes on with the work on other specs, in a way that can be undone.
    pub(super) fn change_specs(&mut self, work: Work, change: String) {
        if self.files.is_saving() {
            self.files.note_change();
        }
        self.files.note_edit();
        self.steering.change_specs(&mut self.reading, work, change);
        self.forget_views();
    }

    /// These speak of nodes that are gone.
    pub(super) fn forget_views(&mut self) {
        (self.running, self.panes, self.windows, self.wait) = Default::default();
    }
}
