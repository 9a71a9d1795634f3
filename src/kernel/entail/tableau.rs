//! Splits cases until every branch is contradictory.
//!
//! A branch suggests a model: whatever membership or equality is not known is taken to be false.
//! Only what that model violates is split on, which keeps irrelevant assumptions out of the way.

use super::branch::{Branch, impossible, is_pointwise, signed};
use super::normal::Normalizer;
use super::order::Clash;
use super::record::{Count, Event, Reason};
use super::{counting, equations, sums};
use crate::deadline::checkpoint;
use crate::logic::{Expr, Op};

/// The work allowed for one question, in formulas looked at; about ten milliseconds' worth.
pub const FUEL: i64 = 1_000_000;
const FUEL_PER_BRANCH: i64 = 100;
const MAX_SPLITS: usize = 120;

/// `branch` with more assumptions; nothing if that is plainly contradictory.
pub fn extend(mut branch: Branch, assumptions: &[Expr], normalizer: &mut Normalizer) -> Option<Branch> {
    for &assumption in assumptions {
        let assumption = normalizer.following(assumption, Reason::Assumption);
        branch.introduce(assumption);
        branch.assume(assumption, normalizer).ok()?;
    }
    branch.saturate(normalizer, &mut { FUEL }).ok().map(|()| branch)
}

/// Whether the normal formula `claim` holds in every model of `branch`.
pub fn proves(branch: &Branch, claim: Expr, normalizer: &mut Normalizer, fuel: i64) -> bool {
    let mut tableau = Tableau { normalizer, fuel };
    tableau.normalizer.record.note(|| Event::Opened(claim, false));
    if branch.value(claim, &mut tableau.fuel) == Some(true) {
        tableau.normalizer.record.note(|| Event::Impossible(claim, false));
    } else {
        let (mut branch, denial) = (branch.clone(), tableau.normalizer.held(claim, false));
        branch.introduce(denial);
        if branch.assume(denial, tableau.normalizer).and_then(|()| tableau.explore(branch, 0)).is_ok() {
            return false;
        }
    }
    tableau.normalizer.record.note(|| Event::Closed);
    true
}

struct Tableau<'a> {
    normalizer: &'a mut Normalizer,
    fuel: i64,
}

impl Tableau<'_> {
    /// A clash if the branch has no model; `Ok` if it may have one.
    fn explore(&mut self, mut branch: Branch, splits: usize) -> Result<(), Clash> {
        checkpoint();
        self.fuel -= FUEL_PER_BRANCH;
        branch.saturate(self.normalizer, &mut self.fuel)?;
        if self.fuel < 0 || splits > MAX_SPLITS {
            return Ok(());
        }
        counting::check(&branch, &mut self.fuel).map_err(|count| self.miscounted(&branch, count))?;
        // Before any split, so that all its cases share the work.
        if branch.carried.1 != branch.literals.len() {
            branch.carried.1 = branch.literals.len();
            let facts = equations::consequences(&branch, false, &mut self.fuel, &mut self.normalizer.record);
            if self.learn(&mut branch, facts)? {
                return self.explore(branch, splits + 1);
            }
        }
        let violated = branch.pending.iter().rposition(|&formula| !self.holds_by_default(&branch, formula));
        let cases = match violated {
            Some(index) => branch.pending.remove(index),
            None if self.apply_equalities(&mut branch)? => return self.explore(branch, splits + 1),
            None => match counting::open_question(&branch, &mut self.fuel) {
                Ok(Some(atom)) => self.answers(atom),
                Ok(None) => return Ok(()),
                Err(count) => return Err(self.miscounted(&branch, count)),
            },
        };
        for &case in cases.args() {
            if branch.value(case, &mut self.fuel) == Some(false) {
                continue;
            }
            let mut assumed = branch.clone();
            self.normalizer.record.note(|| Event::Opened(case, true));
            if assumed.assume(case, self.normalizer).and_then(|()| self.explore(assumed, splits + 1)).is_ok() {
                return Ok(());
            }
            self.normalizer.record.note(|| Event::Closed);
            if has_plain_denial(signed(case).0) {
                let denial = self.normalizer.held(case, false);
                branch.assume(denial, self.normalizer)?;
            }
        }
        Err(impossible(cases, self.normalizer))
    }

    fn answers(&mut self, atom: Expr) -> Expr {
        let cases = Expr::new(Op::Or, [atom, atom.negated()].map(|case| self.normalizer.normalize(case, true)));
        self.normalizer.record.note(|| Event::Follows(cases, Reason::Question(atom)));
        cases
    }

    fn miscounted(&mut self, branch: &Branch, count: Count) -> Clash {
        self.normalizer.record.note(|| Event::Miscounted(count, counting::tally(branch)));
        Clash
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
        let facts = equations::consequences(branch, true, &mut self.fuel, &mut self.normalizer.record);
        if self.learn(branch, facts)? {
            return Ok(true);
        }
        let facts = equations::numeric_congruences(branch, &mut self.fuel, &mut self.normalizer.record);
        if self.learn(branch, facts)? {
            return Ok(true);
        }
        let facts = equations::finite_cases(branch, &mut self.normalizer.record);
        self.learn(branch, facts)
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
            let fact = self.normalizer.held(fact, true);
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
