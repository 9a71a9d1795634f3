//! What the reader has before them at one moment, for any thread to work on.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::catalog::Catalog;
use super::{Outline, Reading, View};
use crate::search::{GoalId, MoveId, SharedTree};
use crate::store::Place;

pub struct Perspective {
    pub selection: Place,
    pub(super) catalog: Arc<Catalog>,
    tree: SharedTree,
    view: View,
    routine: bool,
    pinned: [BTreeSet<MoveId>; 2],
    aimed: Option<GoalId>,
    route: Vec<MoveId>,
    is_crowded: bool,
}

impl Reading {
    pub fn perspective(&self) -> Perspective {
        let Outline { view, routine, pinned, aimed, route, is_crowded, .. } = self.outline();
        Perspective {
            selection: self.selection,
            catalog: self.catalogs.of(self.lemma()).clone(),
            tree: self.workspace().shared_tree(),
            view,
            routine,
            pinned: pinned.map(BTreeSet::clone),
            aimed,
            route: route.to_vec(),
            is_crowded,
        }
    }
}

impl Perspective {
    /// Without the reader's folds, which may be many.
    pub fn outline(&self) -> Outline<'_> {
        Outline {
            tree: &self.tree,
            view: self.view,
            routine: self.routine,
            folds: const { &BTreeMap::new() },
            pinned: self.pinned.each_ref(),
            aimed: self.aimed,
            route: &self.route,
            standing: &self.catalog.standing,
            is_crowded: self.is_crowded,
        }
    }
}
