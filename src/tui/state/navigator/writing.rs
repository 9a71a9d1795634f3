//! Writes the user's steps, or the algorithm on show, into the spec file as a `by`.

use itertools::Itertools;

use super::Navigator;
use crate::export::spec::{Edit, edited, edits};
use crate::search::LemmaId;
use crate::store::{self, Document, Loss, Overwrite};
use crate::tui::keys::Action;
use crate::tui::state::windows::{Answer, Question};

/// The lines that go and come, with those that stand between them.
fn changes(source: &str, edits: &[Edit]) -> String {
    let marked =
        |mark: &str, text: &str| text.trim_matches('\n').lines().map(|line| format!("{mark} {line}")).collect_vec();
    let mut lines = Vec::new();
    let mut done = edits.first().map_or(0, |(place, _)| source[..place.start].rfind("\n\n").unwrap_or(0));
    for (place, new) in edits {
        let kept =
            if lines.is_empty() && place.is_empty() && new.ends_with('\n') { "" } else { &source[done..place.start] };
        lines.extend([marked("|", kept), marked("-", &source[place.clone()]), marked("+", new)].concat());
        done = place.end;
    }
    lines.join("\n")
}

impl Navigator {
    /// Shows the change, and asks whether to make it.
    pub fn offer_plan(&mut self) -> Result<(), String> {
        let (workspace, shown) = (self.workspace(), self.reading.lemma());
        let is_written = |lemma: &LemmaId| workspace.file().places.contains_key(&workspace[*lemma].spec.name);
        let statement = workspace
            .specs()
            .skip(workspace[shown].knows)
            .find(is_written)
            .ok_or("There is no statement to write to.")?;
        let on_show = self.reading.proved().ok().filter(|_| shown == statement).map(|found| found.solution.clone());
        let (what, entries) = match on_show.or_else(|| workspace.best_solution(statement)) {
            Some(solution) => ("proof", workspace.new_entries(&solution.theorem)),
            None => ("steps", workspace.typed_entries(statement)),
        };
        let (name, source, edits) =
            (workspace[statement].spec.title(), &workspace.file().source, edits(workspace.file(), &entries));
        if edits.is_empty() {
            let lack = if entries.is_empty() {
                "has no proof and no step by hand to write"
            } else {
                "has just this `by` already"
            };
            return Err(format!("{name} {lack}."));
        }
        let question = Question::new("Write this into the spec?", changes(source, &edits)).answer(
            'n',
            "Leave the text as it is",
            Answer::Nothing,
        );
        let write = Answer::WritePlan { old: source.clone(), new: edited(source, &edits) };
        self.ask(question.answer('w', format!("Write the {what} of {name}"), write));
        Ok(())
    }

    /// Nothing is written unless the new text can be read, and the old one is still there.
    pub(super) fn write_plan(&mut self, old: &str, new: &str) -> Result<(), String> {
        let document = self.reading.document();
        if document.spec_has_changed() || self.files.draft_news().is_some() || self.workspace().file().source != old {
            return Err("The text of the spec has changed meanwhile, so nothing was written.".to_owned());
        }
        let read = Document::from_spec("the new text", new, self.workspace().settings().clone());
        let read = read.map_err(|error| {
            format!("Nothing was written: {}", error.to_string().lines().next().unwrap_or_default())
        })?;
        let path = self
            .files
            .path_of_text(document, self.recovery.as_ref())
            .map_err(|error| format!("Cannot make a file for the spec: {error}."))?;
        store::write_file(&path, new, Overwrite::Anything).map_err(|error| error.to_string())?;
        self.files.note_seen(self.reading.document());
        // The steps are not lost: the file has them now.
        self.revise(&read, |loss| !matches!(loss, Loss::Step(_, None)))?;
        self.files.note_taken_up(&path, true);
        if self.is_idle() {
            let next = if self.is_automatic {
                String::new()
            } else {
                format!(" {} has the prover follow it.", self.key(Action::Prove))
            };
            self.say(format!("The spec has its `by` now.{next}"));
        }
        Ok(())
    }
}
