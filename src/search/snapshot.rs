//! A copy of a search, for one thread to read while another goes on searching.

use super::Workspace;

impl Workspace {
    /// It shares the steps and sequents, and leaves out the cache of entailments, so only the tables are copied.
    pub fn snapshot(&mut self) -> Self {
        let answers = std::mem::take(&mut self.agenda.answers);
        let copy = self.clone();
        self.agenda.answers = answers;
        copy
    }
}
