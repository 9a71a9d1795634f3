//! Checked proofs.

use std::sync::Arc;

use super::{Inference, Rejection};

/// A tree of verified inferences without open premises. It may still rely on other specs.
#[derive(Clone, Debug)]
pub struct Proof(Arc<(Arc<Inference>, Vec<Proof>)>);

impl Proof {
    pub fn new(inference: Arc<Inference>, subproofs: Vec<Proof>) -> Result<Self, Rejection> {
        let proved = subproofs.iter().map(|subproof| Arc::as_ptr(subproof.inference().sequent()));
        if !proved.eq(inference.premises().iter().map(Arc::as_ptr)) {
            return Err(Rejection::WrongPremises);
        }
        inference.verify()?;
        Ok(Self(Arc::new((inference, subproofs))))
    }

    pub fn inference(&self) -> &Arc<Inference> {
        &self.0.0
    }

    pub fn subproofs(&self) -> &[Proof] {
        &self.0.1
    }

    /// Every inference, each before those of its subproofs.
    pub fn inferences(&self) -> impl Iterator<Item = &Arc<Inference>> {
        let mut stack = vec![self];
        std::iter::from_fn(move || {
            let next = stack.pop()?;
            stack.extend(next.subproofs().iter().rev());
            Some(next.inference())
        })
    }
}
