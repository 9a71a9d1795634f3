//! What the recovery file is to hold. The host asks, and does the writing.

use super::Navigator;
use crate::store::{Claim, Details, Place, Snapshot};
use crate::tui::state::prompt::Purpose;
use crate::tui::state::windows::Question;

/// Differs whenever the user's own work does.
#[derive(PartialEq)]
pub struct Fingerprint {
    edits: u64,
    note: Option<(Place, String)>,
    step: Option<String>,
    draft: Option<String>,
    unwritten: Vec<String>,
}

impl Navigator {
    pub fn fingerprint(&self) -> Fingerprint {
        let (edits, draft, unwritten) = (self.files.edits(), self.files.draft_news(), self.files.unwritten());
        Fingerprint { edits, note: self.typed_note(), step: self.typed_step().map(str::to_owned), draft, unwritten }
    }

    fn typed_note(&self) -> Option<(Place, String)> {
        let prompt = self.prompts.open().filter(|prompt| !prompt.text().is_empty())?;
        if let Purpose::Note(place) = prompt.purpose() { Some((place, prompt.text().to_owned())) } else { None }
    }

    /// Whether the end of the process would lose something that the prover cannot find again.
    pub fn has_work_at_risk(&self) -> bool {
        let is_typing = self.typed_note().is_some() || self.typed_step().is_some();
        is_typing || self.files.has_work_at_risk() || self.steering.has_versions()
    }

    /// All the work as it now stands, for any thread to write.
    pub fn keepsake(&self) -> (Snapshot, Details) {
        let (document, [earlier, later]) = (self.reading.document(), self.steering.versions());
        let snapshot = match self.typed_note() {
            Some((place, text)) => document.snapshot().with_note(place, text),
            None => document.snapshot(),
        };
        // A path that is not text cannot be written down. The next save then asks for a name.
        let is_text = document.state_path().is_some_and(|path| path.to_str().is_some());
        let details = Details {
            state_file: document.state_file().filter(|_| is_text).cloned(),
            earlier,
            later,
            draft: self.files.draft_known().map(str::to_owned),
            typed: self.typed_step().map(str::to_owned),
            unwritten: self.files.unwritten(),
        };
        (snapshot, details)
    }

    /// For the recoveries that were resumed since the last call.
    pub fn take_claims(&mut self) -> Vec<Claim> {
        std::mem::take(&mut self.claims)
    }

    /// Takes note of why the recovery file could not be written, or that it could. Says whether that is news.
    pub fn note_unkept(&mut self, why: Option<String>) -> bool {
        let alert = why.map(|why| format!("Your work is in no recovery file: {why}."));
        std::mem::replace(&mut self.unkept, alert) != self.unkept
    }

    pub fn note_taken_over(&mut self) {
        self.steering.pause();
        let text = "Another navigator has taken this work over, and you can quit this one. \
                    If you change the work here too, it is kept as a separate copy.";
        self.ask(Question::new("Taken over", text));
    }

    /// The process is about to end. Saves and exports go on, whatever they were waiting for, and nothing else does.
    pub fn wind_up(&mut self) {
        self.steering.pause();
        self.files.stop_opening();
        self.is_ending = true;
        self.catch_up();
    }
}
