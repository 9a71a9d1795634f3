//! An algorithm as the kernel extracts it: one decision tree for each spec that it uses.

use std::sync::Arc;

use super::RewriteRule;
use crate::logic::{Bound, Expr, Name, Role, Spec, Theory};

/// Variables are the proof's Skolem constants.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Body {
    /// Patterns for a variable, which cover each value once. An arm speaks of its pattern, not the variable.
    Match(Expr, Vec<(Expr, Body)>),
    /// Guards, exactly one of which holds.
    If(Vec<(Expr, Body)>),
    /// One term for each output.
    Return(Vec<Expr>),
    /// No valid input gets here.
    Unreachable,
}

impl Body {
    /// Every guard and result, in order.
    pub fn expressions(&self) -> Vec<Expr> {
        match self {
            Self::Match(_, arms) => arms.iter().flat_map(|(_, body)| body.expressions()).collect(),
            Self::If(arms) => {
                arms.iter().flat_map(|(guard, body)| [vec![*guard], body.expressions()].concat()).collect()
            }
            Self::Return(results) => results.clone(),
            Self::Unreachable => Vec::new(),
        }
    }

    /// The results of each branch that has any.
    pub fn returns(&self) -> Vec<&[Expr]> {
        match self {
            Self::Match(_, arms) | Self::If(arms) => arms.iter().flat_map(|(_, body)| body.returns()).collect(),
            Self::Return(results) => vec![results],
            Self::Unreachable => Vec::new(),
        }
    }
}

/// The functions of one spec, which are computed together.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Definition {
    pub spec: Arc<Spec>,
    pub body: Body,
}

impl Definition {
    pub fn parameters(&self) -> Vec<Expr> {
        self.spec.inputs.iter().map(|input| input.recast(Role::Plain, Role::Constant)).collect()
    }

    /// The specs whose functions it calls or its statement mentions, with repeats.
    pub fn callees(&self) -> impl Iterator<Item = Name> {
        let parts = self.body.expressions().into_iter().flat_map(Expr::subterms).chain(self.spec.subterms());
        parts.filter_map(|part| Some(part.op().called()?.spec))
    }
}

/// A spec's definition first, then every auxiliary that it needs.
#[derive(Clone, Debug)]
pub struct Algorithm {
    pub theory: Arc<Theory>,
    pub definitions: Vec<Arc<Definition>>,
    /// The least that the kernel has checked for the rewrites of the first definition.
    pub bound: Option<Bound>,
    /// As people are shown them: without the cases, parameters and functions that only the proof needed.
    pub rules: Arc<[RewriteRule]>,
}

impl Algorithm {
    pub fn spec(&self) -> &Arc<Spec> {
        &self.definitions[0].spec
    }

    pub fn specs(&self) -> impl Iterator<Item = &Spec> {
        self.definitions.iter().map(|definition| &*definition.spec)
    }

    /// The index of the definition of a spec.
    pub fn position(&self, spec: Name) -> Option<usize> {
        self.definitions.iter().position(|definition| definition.spec.name == spec)
    }
}
