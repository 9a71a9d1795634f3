//! Hands the spec to the user's editor, and takes back the result.

use std::io::Write;
use std::path::Path;

use tempfile::NamedTempFile;

use super::{Effect, Navigator, Origin, Session};
use crate::store;
use crate::tui::dialogs::Question;

impl Session {
    /// Removes the temporary file of an edit, as the process is about to end without dropping anything.
    pub fn discard_draft(&mut self) {
        self.draft = None;
    }
}

impl Navigator {
    /// Edits the spec file, or a temporary copy of a spec that has none.
    pub fn edit(&mut self) -> Result<(), String> {
        let own = self.session.document.spec_path.clone().filter(|path| path.is_file());
        if own.is_none() && self.session.draft.is_none() {
            let draft = NamedTempFile::with_suffix(".spec");
            let draft =
                draft.and_then(|mut file| file.write_all(self.workspace().file().source.as_bytes()).map(|()| file));
            self.session.draft =
                Some(draft.map_err(|error| format!("Cannot make a file to edit: {error}."))?.into_temp_path());
        }
        self.effects.extend(own.or_else(|| Some(self.session.draft.as_ref()?.to_path_buf())).map(Effect::Edit));
        Ok(())
    }

    /// Proves what the editor left in a file, or shows what is wrong with it.
    pub fn edited(&mut self, path: &Path) -> Result<(), String> {
        match store::open(path, self.workspace().settings().clone()) {
            Ok(document) if document.workspace.file().source == self.workspace().file().source => {
                self.say("The spec is unchanged.")
            }
            Ok(mut document) if self.session.draft.as_deref() == Some(path) => {
                document.spec_path = None;
                self.switch(Ok(document), Origin::Draft, false)?;
            }
            Ok(document) => self.switch(Ok(document), Origin::File(path.to_owned()), false)?,
            Err(error) => {
                let question =
                    Question::new("The spec has an error", error.to_string()).answer('e', "Edit it again", Self::edit);
                self.show(question.answer('k', "Keep the proof of the old text", |_| Ok(())));
            }
        }
        Ok(())
    }
}
