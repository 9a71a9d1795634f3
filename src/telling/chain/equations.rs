//! The equations that the givens hold, to rewrite by.

use itertools::Itertools;

use super::unfold::{Ground, Unfolder};
use crate::logic::{Expr, Op};
use crate::telling::given::Given;

pub struct Equation {
    pub sides: [Expr; 2],
    pub given: Given,
    /// What it takes to get the equation from the given.
    pub grounds: Vec<Ground>,
}

/// Those that stand written come before those that show only once a given is unfolded and cancelled.
pub fn of(givens: &[Given], unfolder: &mut Unfolder) -> Vec<Equation> {
    let (mut written, mut derived) = (Vec::new(), Vec::new());
    for &given in givens {
        let Some((body, premises)) = discharged(given.formula, unfolder) else { continue };
        written.extend(stated_by(body).map(|sides| Equation { sides, given, grounds: premises.clone() }));
        let opened = unfolder.unfolded(body);
        let grounds = [premises, opened.grounds].concat();
        for formula in [opened.form, unfolder.arranged(opened.form)] {
            derived.extend(stated_by(formula).map(|sides| Equation { sides, given, grounds: grounds.clone() }));
        }
    }
    let keyed = written.into_iter().chain(derived).map(|each| (each.sides.map(|side| unfolder.key(side)), each));
    let telling = keyed.filter(|([left, right], _)| left != right);
    telling.unique_by(|&([left, right], _)| (left.min(right), left.max(right))).map(|(_, each)| each).collect()
}

/// What a formula says once its premises are met; nothing if they are not.
fn discharged(mut formula: Expr, unfolder: &mut Unfolder) -> Option<(Expr, Vec<Ground>)> {
    let mut premises = Vec::new();
    while let (Op::Implies, &[premise, conclusion]) = (formula.op(), formula.args()) {
        unfolder.decide(premise).filter(|&holds| holds)?;
        premises.extend(premise.conjuncts().into_iter().map(Ground::Condition));
        formula = conclusion;
    }
    Some((formula, premises))
}

/// Any formula that holds is equal to `true`, which lets it rewrite inside an `iff`.
fn stated_by(formula: Expr) -> impl Iterator<Item = [Expr; 2]> {
    formula.conjuncts().into_iter().flat_map(|part| match (part.op(), part.args()) {
        (Op::Iff, &[left, right]) => vec![[left, right]],
        (Op::Eq, &[left, right]) => vec![[left, right], [part, Expr::truth(true)]],
        (Op::Not, &[denied]) => vec![[denied, Expr::truth(false)]],
        _ => vec![[part, Expr::truth(true)]],
    })
}
