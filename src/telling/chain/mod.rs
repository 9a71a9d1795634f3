//! Finds again, as a chain of equalities, what the kernel's entailment saw all at once.
//!
//! A small search proposes the chain, and the kernel confirms each link from the reason given for it.
//! Every limit here counts work and not time, so that a proof is told alike on every machine.

mod equations;
mod meet;
mod reasons;
mod unfold;

use std::sync::Arc;

use self::meet::Rewrite;
pub use self::reasons::Reason;
use self::unfold::{Licence, Unfolder};
use super::given::{self, Given};
use crate::kernel::{Context, Definitions};
use crate::logic::{Expr, Op, Theory};

/// How many conditions of `if` a conclusion may be split on, one within another.
const MAX_SPLITS: usize = 3;

pub struct Chain {
    /// What it supposes beyond the givens.
    pub guards: Vec<Expr>,
    pub start: Expr,
    pub links: Vec<(Expr, Reason)>,
}

/// The two readings under which the kernel is asked.
pub struct Judge {
    /// With no recalled fact, so that what is put down to the definitions is theirs alone.
    pub defined: Arc<Definitions>,
    /// Without any definition: only logic, constructors and arithmetic.
    pub bare: Arc<Definitions>,
}

impl Judge {
    pub fn new(theory: &Arc<Theory>) -> Self {
        Self { defined: Definitions::new(theory.clone()), bare: Definitions::new(Arc::default()) }
    }

    /// Chains from the left side of a goal to its right side, under guards that cover all cases.
    pub fn chains(&self, givens: &[Given], goal: Expr) -> Option<Vec<Chain>> {
        let [left, right] = *goal.args() else { return None };
        matches!(goal.op(), Op::Eq | Op::Iff).then(|| self.by_cases(givens, &[], [left, right]))?
    }

    fn by_cases(&self, givens: &[Given], guards: &[Expr], sides: [Expr; 2]) -> Option<Vec<Chain>> {
        let supposed = guards.iter().copied().map(Given::assumed);
        let known: Vec<Given> = givens.iter().copied().chain(supposed).collect();
        let context = given::context(&self.defined, &known);
        let mut unfolder = Unfolder::new(self, Licence::Context(&context));
        // The goal's own conditions are the first to be split on.
        for side in sides {
            unfolder.unfolded(side);
        }
        let equations = equations::of(&known, &mut unfolder);
        let links =
            meet::path(sides, &equations, &mut unfolder).and_then(|path| self.links(sides, &path, &mut unfolder));
        if let Some(links) = links {
            return Some(vec![Chain { guards: guards.to_vec(), start: sides[0], links }]);
        }
        let condition = unfolder.first_undecided().filter(|_| guards.len() < MAX_SPLITS)?;
        let mut chains = Vec::new();
        for guard in [condition, condition.opposite()] {
            chains.extend(self.by_cases(givens, &[guards, &[guard]].concat(), sides)?);
        }
        Some(chains)
    }

    /// The rewrites of a path, with the unfolding between them. Nothing if the kernel doubts a link.
    fn links(
        &self,
        [left, right]: [Expr; 2],
        path: &[Rewrite],
        unfolder: &mut Unfolder,
    ) -> Option<Vec<(Expr, Reason)>> {
        let (mut links, mut reached) = (Vec::new(), left);
        for rewrite in path.iter().map(Some).chain([None]) {
            let next = rewrite.map_or(right, |rewrite| rewrite.before);
            if reached != next {
                links.push((next, self.routine_reason(reached, next, unfolder)?));
            }
            if let Some(rewrite) = rewrite {
                links.push((rewrite.after, self.cited_reason(rewrite)?));
                reached = rewrite.after;
            }
        }
        Some(links)
    }

    /// A goal with its definitions unfolded, and why that is the same. Nothing if none unfolds.
    pub fn opened(&self, context: &Context, goal: Expr) -> Option<(Expr, Reason)> {
        let mut unfolder = Unfolder::new(self, Licence::Context(context));
        let opened = Some(unfolder.unfolded(goal).form).filter(|&opened| opened != goal)?;
        Some((opened, self.routine_reason(goal, opened, &mut unfolder)?))
    }
}
