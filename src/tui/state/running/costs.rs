//! Measures the algorithms of the lemma on screen, a few at a time in the background.

use std::cmp::{Ordering, Reverse};
use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::algorithm::{Algorithm, Cost, Definition, Sample, measure};
use crate::tui::state::reading::Found;
use crate::tui::state::task::{Leash, Task};

const BATCH: usize = 12;

pub type Batch = Vec<(Cost, Vec<Arc<Definition>>)>;

#[derive(Default)]
pub struct Costs {
    rows: Vec<Measured>,
    known: FxHashMap<Vec<Arc<Definition>>, Cost>,
    work: Option<Leash>,
}

pub struct Measured {
    pub found: Arc<Found>,
    pub algorithm: Algorithm,
    /// Nothing until it is measured.
    pub cost: Option<Cost>,
}

impl Measured {
    pub fn largest(&self) -> Option<Sample> {
        self.cost.as_ref()?.samples.last().copied()
    }

    pub fn functions(&self) -> usize {
        self.algorithm.specs().map(|spec| spec.functions.len()).sum()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SortKey {
    Number,
    Bound,
    Growth,
    Comparisons,
    Rewrites,
    Depth,
    Constructors,
    Functions,
}

impl SortKey {
    /// Goes round, in the order of the table's columns.
    pub fn turned(self, offset: isize) -> Self {
        use SortKey::*;
        let keys = [Number, Bound, Growth, Comparisons, Rewrites, Depth, Constructors, Functions];
        keys[(self as usize + keys.len()).saturating_add_signed(offset) % keys.len()]
    }

    fn order(self, a: &Measured, b: &Measured) -> Ordering {
        // A count from a smaller size than the others is a lower bound, and ranks after them.
        let by_count = |count: fn(Sample) -> u64| {
            let key = |row: &Measured| (Reverse(row.largest().map(|sample| sample.size)), row.largest().map(count));
            key(a).cmp(&key(b))
        };
        match self {
            Self::Number => a.found.number.cmp(&b.found.number),
            Self::Bound => {
                let bound = |row: &Measured| (row.algorithm.bound.is_none(), row.algorithm.bound);
                bound(a).cmp(&bound(b)).then_with(|| Self::Growth.order(a, b))
            }
            Self::Growth => (a.cost.is_none(), &a.cost).cmp(&(b.cost.is_none(), &b.cost)),
            Self::Comparisons => by_count(|sample| sample.comparisons),
            Self::Rewrites => by_count(|sample| sample.rewrites),
            Self::Depth => by_count(|sample| sample.space.depth as u64),
            Self::Constructors => by_count(|sample| sample.space.constructors),
            Self::Functions => a.functions().cmp(&b.functions()),
        }
    }
}

impl Costs {
    pub fn rows(&self) -> &[Measured] {
        &self.rows
    }

    pub fn sorted(&self, key: SortKey) -> impl Iterator<Item = &Measured> {
        self.rows.iter().sorted_by(|a, b| key.order(a, b))
    }

    pub fn row(&self, key: SortKey, index: usize) -> Option<&Measured> {
        self.sorted(key).nth(index)
    }

    pub(super) fn refresh(&mut self, listed: Option<&[Arc<Found>]>) -> Option<Task<Batch>> {
        let Some(listed) = listed else {
            self.work = None;
            return None;
        };
        if !self.rows.iter().map(|row| Arc::as_ptr(&row.found)).eq(listed.iter().map(Arc::as_ptr)) {
            let row = |found: Arc<Found>| {
                let algorithm = found.solution.theorem.algorithm();
                Measured { cost: self.known.get(&algorithm.definitions).cloned(), found, algorithm }
            };
            self.rows = listed.iter().cloned().map(row).collect();
        }
        let waiting = self.rows.iter().filter(|row| row.cost.is_none() && self.work.is_none());
        let batch = waiting.take(BATCH).map(|row| row.algorithm.clone()).collect_vec();
        (!batch.is_empty()).then(|| {
            Task::new(&mut self.work, || {
                batch.into_iter().map(|algorithm| (measure(&algorithm), algorithm.definitions)).collect()
            })
        })
    }

    pub(super) fn learn(&mut self, measured: Batch) {
        self.work = None;
        self.known.extend(measured.into_iter().map(|(cost, definitions)| (definitions, cost)));
        for row in self.rows.iter_mut().filter(|row| row.cost.is_none()) {
            row.cost = self.known.get(&row.algorithm.definitions).cloned();
        }
    }
}
