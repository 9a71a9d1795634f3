//! Measures the algorithms of the lemma on screen, a few at a time in the background.

use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::{Found, Leash, Navigator};
use crate::algorithm::{Algorithm, Cost, Definition, measure};

const BATCH: usize = 12;

#[derive(Default)]
pub struct Costs {
    /// Whether a window shows them.
    pub is_wanted: bool,
    pub rows: Vec<Measured>,
    known: FxHashMap<Vec<Arc<Definition>>, Cost>,
    work: Option<Leash>,
}

pub struct Measured {
    pub found: Arc<Found>,
    pub algorithm: Algorithm,
    /// Nothing until it is measured.
    pub cost: Option<Cost>,
}

impl Navigator {
    pub(super) fn refresh_costs(&mut self) {
        self.session.costs.is_wanted &= self.window.is_some();
        if !self.session.costs.is_wanted {
            self.session.costs.work = None;
            return;
        }
        let (listed, costs) = (self.session.catalog().listed.clone(), &mut self.session.costs);
        if !costs.rows.iter().map(|row| Arc::as_ptr(&row.found)).eq(listed.iter().map(Arc::as_ptr)) {
            let row = |found: Arc<Found>| {
                let algorithm = found.solution.theorem.algorithm();
                Measured { cost: costs.known.get(&algorithm.definitions).cloned(), found, algorithm }
            };
            costs.rows = listed.into_iter().map(row).collect();
        }
        let waiting = costs.rows.iter().filter(|row| row.cost.is_none() && costs.work.is_none());
        let batch = waiting.take(BATCH).map(|row| row.algorithm.clone()).collect_vec();
        if !batch.is_empty() {
            let work = |cancelled: &dyn Fn() -> bool| {
                batch.into_iter().map(|algorithm| (measure(&algorithm, cancelled), algorithm.definitions)).collect_vec()
            };
            self.session.costs.work =
                Some(self.spawn(work, |navigator, measured| navigator.session.costs.learn(measured)));
        }
    }
}

impl Costs {
    fn learn(&mut self, measured: Vec<(Cost, Vec<Arc<Definition>>)>) {
        self.work = None;
        self.known.extend(measured.into_iter().map(|(cost, definitions)| (definitions, cost)));
        for row in self.rows.iter_mut().filter(|row| row.cost.is_none()) {
            row.cost = self.known.get(&row.algorithm.definitions).cloned();
        }
    }
}
