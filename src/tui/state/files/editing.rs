//! The text of the spec outside the navigator: the file that an editor gets, and whether that has changed.

use std::io;
use std::path::{Path, PathBuf};

use super::draft::Draft;
use super::{Files, Origin, Stamp};
use crate::store::{Document, Recovery};

fn stamp(document: &Document) -> Stamp {
    let metadata = document.spec_path.as_ref()?.metadata().ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}

impl Files {
    /// As `path_of_text`. It is editing until `end_editing`.
    pub(in crate::tui::state) fn begin_editing(
        &mut self,
        document: &Document,
        recovery: Option<&Recovery>,
    ) -> io::Result<PathBuf> {
        self.path_of_text(document, recovery).inspect(|_| self.is_editing = true)
    }

    /// The spec file, or the draft of a spec that has none.
    pub(in crate::tui::state) fn path_of_text(
        &mut self,
        document: &Document,
        recovery: Option<&Recovery>,
    ) -> io::Result<PathBuf> {
        let source = &document.workspace.file().source;
        match (&self.draft, &document.spec_path) {
            (Some(draft), _) if draft.news().is_some() => Ok(draft.path().to_owned()),
            (_, Some(own)) if own.is_file() => Ok(own.clone()),
            (Some(draft), _) if draft.known() == source && draft.path().is_file() => Ok(draft.path().to_owned()),
            _ => self.make_draft(source, document, recovery),
        }
    }

    pub(in crate::tui::state) fn is_editing(&self) -> bool {
        self.is_editing
    }

    pub fn end_editing(&mut self) {
        self.is_editing = false;
    }

    /// Puts a text in the draft, in place of any other.
    pub(in crate::tui::state) fn make_draft(
        &mut self,
        text: &str,
        of: &Document,
        recovery: Option<&Recovery>,
    ) -> io::Result<PathBuf> {
        let draft = Draft::new(text, &of.workspace.file().source, recovery)?;
        self.note_edit();
        Ok(self.draft.insert(draft).path().to_owned())
    }

    pub(in crate::tui::state) fn is_draft(&self, path: &Path) -> bool {
        self.draft.as_ref().is_some_and(|draft| draft.path() == path)
    }

    pub(in crate::tui::state) fn draft_known(&self) -> Option<&str> {
        self.draft.as_ref().map(Draft::known)
    }

    pub(in crate::tui::state) fn draft_news(&self) -> Option<String> {
        self.draft.as_ref()?.news()
    }

    /// The draft's file, if it holds work.
    pub fn draft_at_risk(&self) -> Option<&Path> {
        self.draft.as_ref().filter(|draft| draft.news().is_some()).map(Draft::path)
    }

    /// The text of a file is now on screen. If that `is_new` and from the draft, no file of the user's holds it.
    pub(in crate::tui::state) fn note_taken_up(&mut self, path: &Path, is_new: bool) {
        self.standing.flaw = None;
        if let Some(draft) = self.draft.as_mut().filter(|draft| draft.path() == path) {
            draft.note_taken_up();
            if is_new {
                self.standing.origin = Origin::Draft;
            }
            self.note_edit();
        }
    }

    pub fn flaw(&self) -> Option<&str> {
        self.standing.flaw.as_deref()
    }

    pub(in crate::tui::state) fn note_flaw(&mut self, flaw: String) {
        self.standing.flaw = Some(flaw);
    }

    pub(in crate::tui::state) fn note_seen(&mut self, document: &Document) {
        self.standing.seen = [stamp(document); 2];
    }

    /// The spec file, once for each change. That must last from one look to the next, as it may be half written.
    pub(in crate::tui::state) fn changed_spec(&mut self, document: &Document) -> Option<PathBuf> {
        let ([read, looked], now) = (self.standing.seen, stamp(document));
        let is_due = now.is_some() && now != read && now == looked;
        self.standing.seen = [if is_due { now } else { read }, now];
        document.spec_path.clone().filter(|_| is_due)
    }

    /// Removes the temporary file of an edit, as the process is about to end without dropping anything.
    pub fn discard_draft(&mut self) {
        self.draft = None;
    }
}
