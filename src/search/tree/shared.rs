//! A tree that other threads can read while its owner goes on.

use std::ops::{Deref, DerefMut};
use std::sync::Arc;

use super::Tree;

/// Cloning takes constant time. The tables are copied by the first change that a clone would see.
#[derive(Clone)]
pub struct SharedTree(Arc<Tree>);

impl From<Tree> for SharedTree {
    fn from(tree: Tree) -> Self {
        Self(Arc::new(tree))
    }
}

impl Deref for SharedTree {
    type Target = Tree;

    fn deref(&self) -> &Tree {
        &self.0
    }
}

impl DerefMut for SharedTree {
    fn deref_mut(&mut self) -> &mut Tree {
        Arc::make_mut(&mut self.0)
    }
}
