//! Has a second thread take the steps of a long saved state through the kernel, ahead of the replay.
//!
//! The replay posts the next batch of moves before it begins on one. The helper works through a batch from its end
//! until it meets the replay, so each does as much as it has time for, and neither waits for more than one move.

use std::sync::Arc;
use std::sync::mpsc::{self, Sender};
use std::thread::{Builder, Scope};

use parking_lot::Mutex;

use super::format::MoveRow;
use super::steps::{Derived, Reader};
use crate::kernel::Sequent;
use crate::search::Tree;

/// Few moves of a batch start from goals that the batch before it makes, as a search turns to old goals first.
pub const BATCH: usize = 256;
/// No less than a main thread has, which is what the kernel's bounds allow for.
const STACK: usize = 16 << 20;

enum Progress {
    /// Its goal was not yet made when the batch was posted.
    Unready,
    Ready(Arc<Sequent>),
    Done(Derived),
    Taken,
}

pub struct Batch<'a> {
    rows: &'a [MoveRow<'a>],
    progress: Vec<Mutex<Progress>>,
}

impl<'a> Batch<'a> {
    /// Each move, with its steps if the helper has got to it.
    pub fn take(&self) -> impl Iterator<Item = (&'a MoveRow<'a>, Option<Derived>)> {
        let take = |progress: &Mutex<Progress>| match std::mem::replace(&mut *progress.lock(), Progress::Taken) {
            Progress::Done(derived) => Some(derived),
            _ => None,
        };
        self.rows.iter().zip(self.progress.iter().map(take))
    }

    fn help(&self, reader: &mut Reader<'a>) {
        for (row, progress) in self.rows.iter().zip(&self.progress).rev() {
            let mut progress = progress.lock();
            match &*progress {
                Progress::Ready(sequent) => *progress = Progress::Done(reader.derive(row, sequent)),
                Progress::Taken => return,
                Progress::Unready | Progress::Done(_) => {}
            }
        }
    }
}

/// The helper ends when this is dropped.
pub struct Lookahead<'a>(Sender<Arc<Batch<'a>>>);

impl<'a> Lookahead<'a> {
    /// Without a reader, or if no thread can be had, the replay does it all.
    pub fn start<'scope>(scope: &'scope Scope<'scope, '_>, reader: Option<Reader<'a>>) -> Self
    where
        'a: 'scope,
    {
        let (sender, batches) = mpsc::channel::<Arc<Batch>>();
        if let Some(mut reader) = reader {
            let help = move || batches.iter().for_each(|batch| batch.help(&mut reader));
            let _ = Builder::new().stack_size(STACK).spawn_scoped(scope, help);
        }
        Self(sender)
    }

    pub fn post(&self, rows: &'a [MoveRow<'a>], tree: &Tree) -> Arc<Batch<'a>> {
        let progress = |row: &MoveRow| {
            tree.goals().get(row.goal).map_or(Progress::Unready, |goal| Progress::Ready(goal.sequent.clone())).into()
        };
        let batch = Arc::new(Batch { rows, progress: rows.iter().map(progress).collect() });
        let _ = self.0.send(batch.clone());
        batch
    }
}
