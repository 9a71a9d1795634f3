//! The exports that were asked for. They are made one at a time, so that two to the same place end in their order.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::Outgoing;
use crate::deadline;
use crate::export::{self, Target};
use crate::kernel::Theorem;
use crate::store::{self, Overwrite, SaveError};
use crate::syntax::SpecFile;
use crate::telling::Detail;
use crate::tui::state::task::{Leash, Task};

#[derive(Clone)]
pub struct Export {
    pub target: Target,
    pub theorem: Arc<Theorem>,
    pub source: Arc<SpecFile>,
    /// What messages call it.
    pub what: String,
    /// Nothing for the clipboard.
    pub file: Option<(PathBuf, Overwrite)>,
}

pub enum Exported {
    Refused(String),
    ToCopy(Target, Outgoing),
    ToFile(PathBuf, Outgoing, Result<(), SaveError>),
}

impl Export {
    fn make(self) -> Exported {
        let outgoing = match export::render(self.target, &self.source, &[&self.theorem], Detail::Brief) {
            Ok(text) => Outgoing { what: self.what, text },
            Err(error) => return Exported::Refused(error.to_string()),
        };
        let Some((path, overwrite)) = self.file else { return Exported::ToCopy(self.target, outgoing) };
        let written = store::write_file(&path, &outgoing.text, overwrite);
        Exported::ToFile(path, outgoing, written)
    }
}

#[derive(Default)]
pub struct ExportQueue {
    waiting: VecDeque<Export>,
    /// Held while the first is being made.
    making: Option<Leash>,
}

impl ExportQueue {
    pub fn is_empty(&self) -> bool {
        self.waiting.is_empty()
    }

    pub fn push(&mut self, export: Export) {
        self.waiting.push_back(export);
    }

    /// The next one, unless one is being made. That lasts until `end_first`.
    pub fn start_first(&mut self) -> Option<Task<Exported>> {
        let export = self.waiting.front().filter(|_| self.making.is_none())?.clone();
        Some(Task::new(&mut self.making, || deadline::whole(|| export.make())))
    }

    pub fn end_first(&mut self) {
        self.making = None;
        self.waiting.pop_front();
    }

    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.waiting.iter().filter_map(|export| Some(export.file.as_ref()?.0.as_path()))
    }
}
