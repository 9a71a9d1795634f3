//! Decides which parameters are lent: those that a function only looks at, and those that its recursion would clone.

use itertools::Itertools;

use super::block::Block;
use super::ownership::{Convention, Ownership, consumed};
use super::types::{is_built, is_copied, is_reference, reference};
use crate::logic::Expr;

/// A definition as it is lowered.
pub struct Lowered {
    pub parameters: Vec<Expr>,
    pub is_query: bool,
    pub block: Block,
}

/// The convention and the body of each. All is first taken to be lent, and that is given up as the bodies demand.
pub fn conventions(definitions: &[Lowered]) -> Vec<(Convention, Block)> {
    let lending_all = |definition: &Lowered| Convention {
        parameters: definition.parameters.iter().copied().map(reference).collect(),
        is_query: definition.is_query,
    };
    let mut conventions = definitions.iter().map(lending_all).collect_vec();
    loop {
        let (before, mut blocks) = (conventions.clone(), Vec::new());
        for (own, definition) in definitions.iter().enumerate() {
            let block = Ownership::assign(&definition.block, own, &definition.parameters, &before);
            for (index, &parameter) in definition.parameters.iter().enumerate() {
                let mut recursions = block.statements().into_iter().filter_map(|each| each.arguments_for(own));
                let passes_references = recursions.all(|args| is_reference(args[index]));
                let can_be_lent = if uses_up(&block, &[reference(parameter)], &before) {
                    passes_references && is_kept_across_recursion(&definition.block, own, index, parameter)
                } else {
                    // A loop cannot lend what one round owns to the next.
                    passes_references || block.calls_of(own) > 1
                };
                if !can_be_lent && !definition.is_query {
                    conventions[own].parameters[index] = parameter;
                }
            }
            blocks.push(block);
        }
        if conventions == before {
            return conventions.into_iter().zip(blocks).collect();
        }
    }
}

/// Whether some branch uses up one of these references, or a part of it.
fn uses_up(block: &Block, references: &[Expr], conventions: &[Convention]) -> bool {
    let mut used = consumed(block, conventions).into_iter().flat_map(Expr::leaves);
    used.any(|variable| is_reference(variable) && references.contains(&variable))
        || match block {
            Block::Match(subject, arms) if references.contains(subject) => {
                arms.iter().any(|(shape, arm)| uses_up(arm, &[references, shape.args()].concat(), conventions))
            }
            _ => block.branches().into_iter().any(|branch| uses_up(branch, references, conventions)),
        }
}

/// Whether the recursion would clone what it passes for a parameter. For data that must be so on every branch: what
/// is moved on any would else be cloned in full, to save a clone that may never be made.
fn is_kept_across_recursion(block: &Block, own: usize, index: usize, parameter: Expr) -> bool {
    let is_data = is_built(parameter.sort());
    let is_costly = |part: &Expr| if is_data { is_built(part.sort()) } else { !is_copied(part.sort()) };
    let mut kept = first_recursions(block, own).into_iter().map(|(args, rest)| {
        let later = rest.needs();
        args[index].leaves().iter().any(|part| is_costly(part) && later.contains(part))
    });
    if is_data { kept.all_equal_value().is_ok_and(|is_kept| is_kept) } else { kept.any(|is_kept| is_kept) }
}

/// The arguments of the first recursive call on each branch, and what follows it.
fn first_recursions(block: &Block, own: usize) -> Vec<(&[Expr], &Block)> {
    match block {
        Block::Call { definition, args, rest, .. } if *definition == own => vec![(args, rest)],
        _ => block.branches().into_iter().flat_map(|branch| first_recursions(branch, own)).collect(),
    }
}
