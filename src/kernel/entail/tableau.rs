//! Splits cases until every branch is contradictory.
//!
//! A branch suggests a model: whatever membership or equality is not known is taken to be false.
//! Only what that model violates is split on, which keeps irrelevant assumptions out of the way.

use super::branch::{Branch, is_pointwise, signed};
use super::normal::Normalizer;
use super::order::Clash;
use super::{counting, equations, sums};
use crate::logic::{Expr, Op};

/// The work allowed for one question, in formulas looked at; about ten milliseconds' worth.
const FUEL: i64 = 1_000_000;
const FUEL_PER_BRANCH: i64 = 100;
const MAX_SPLITS: usize = 120;

/// `branch` with more assumptions; nothing if that is plainly contradictory.
pub fn extend(mut branch: Branch, assumptions: &[Expr], normalizer: &mut Normalizer) -> Option<Branch> {
    for &assumption in assumptions {
        let assumption = normalizer.normalize(assumption, true);
        branch.introduce(assumption);
        branch.assume(assumption, normalizer).ok()?;
    }
    branch.saturate(normalizer, &mut { FUEL }).ok().map(|()| branch)
}

/// Whether the normal formula `claim` holds in every model of `branch`.
pub fn proves(branch: &Branch, claim: Expr, normalizer: &mut Normalizer) -> bool {
    let mut tableau = Tableau { normalizer, fuel: FUEL };
    if branch.value(claim, &mut tableau.fuel) == Some(true) {
        return true;
    }
    let (mut branch, denial) = (branch.clone(), tableau.normalizer.normalize(claim, false));
    branch.introduce(denial);
    branch.assume(denial, tableau.normalizer).and_then(|()| tableau.explore(branch, 0)).is_err()
}

struct Tableau<'a> {
    normalizer: &'a mut Normalizer,
    fuel: i64,
}

impl Tableau<'_> {
    /// A clash if the branch has no model; `Ok` if it may have one.
    fn explore(&mut self, mut branch: Branch, splits: usize) -> Result<(), Clash> {
        self.fuel -= FUEL_PER_BRANCH;
        branch.saturate(self.normalizer, &mut self.fuel)?;
        if self.fuel < 0 || splits > MAX_SPLITS {
            return Ok(());
        }
        counting::check(&branch, &mut self.fuel)?;
        // Before any split, so that all its cases share the work.
        if branch.carried.1 != branch.literals.len() {
            branch.carried.1 = branch.literals.len();
            let facts = equations::consequences(&branch, false, &mut self.fuel);
            if self.learn(&mut branch, facts)? {
                return self.explore(branch, splits + 1);
            }
        }
        let violated = branch.pending.iter().rposition(|&formula| !self.holds_by_default(&branch, formula));
        let cases = match violated {
            Some(index) => branch.pending.remove(index),
            None if self.apply_equalities(&mut branch)? => return self.explore(branch, splits + 1),
            None => match counting::open_question(&branch, &mut self.fuel)? {
                Some(atom) => {
                    Expr::new(Op::Or, [atom, atom.negated()].map(|case| self.normalizer.normalize(case, true)))
                }
                None => return Ok(()),
            },
        };
        for &case in cases.args() {
            if branch.value(case, &mut self.fuel) == Some(false) {
                continue;
            }
            let mut assumed = branch.clone();
            if assumed.assume(case, self.normalizer).and_then(|()| self.explore(assumed, splits + 1)).is_ok() {
                return Ok(());
            }
            if has_plain_denial(signed(case).0) {
                let denial = self.normalizer.normalize(case, false);
                branch.assume(denial, self.normalizer)?;
            }
        }
        Err(Clash)
    }

    fn holds_by_default(&mut self, branch: &Branch, formula: Expr) -> bool {
        match formula.op() {
            _ if self.fuel < 0 => true,
            Op::And => formula.args().iter().all(|&part| self.holds_by_default(branch, part)),
            Op::Or => formula.args().iter().any(|&part| self.holds_by_default(branch, part)),
            op => {
                branch.value(formula, &mut self.fuel).unwrap_or_else(|| op == Op::Not && is_pointwise(formula.arg(0)))
            }
        }
    }

    /// Draws the next kind of consequence that equality has. Says if that was news.
    fn apply_equalities(&mut self, branch: &mut Branch) -> Result<bool, Clash> {
        let facts = equations::consequences(branch, true, &mut self.fuel);
        if self.learn(branch, facts)? {
            return Ok(true);
        }
        let facts = equations::numeric_congruences(branch, &mut self.fuel);
        Ok(self.learn(branch, facts)? || self.learn(branch, equations::finite_cases(branch))?)
    }

    /// Assumes consequences of the branch. Says if one was news.
    fn learn(&mut self, branch: &mut Branch, facts: Vec<Expr>) -> Result<bool, Clash> {
        let mut learnt = false;
        for fact in facts {
            if self.fuel < 0 || branch.carried.0.contains(&fact) {
                continue;
            }
            self.fuel -= FUEL_PER_BRANCH;
            branch.carried.0.push(fact);
            let fact = self.normalizer.normalize(fact, true);
            if branch.value(fact, &mut self.fuel) != Some(true) {
                branch.introduce(fact);
                branch.assume(fact, self.normalizer)?;
                learnt = true;
            }
        }
        Ok(learnt)
    }
}

/// Whether its negation is a literal that brings in no new element.
fn has_plain_denial(atom: Expr) -> bool {
    is_pointwise(atom) || matches!(atom.op(), Op::Predicate(_)) || (atom.op() == Op::Le && sums::is_numeric(atom))
}
