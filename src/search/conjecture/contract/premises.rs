//! Finds what an auxiliary requires, by running it on arguments that the rules did not give it.

use itertools::Itertools;

use super::{Contracts, Subject};
use crate::logic::Expr;
use crate::search::conjecture::Rehearsal;
use crate::search::conjecture::rehearsal::Observation;
use crate::search::samples::{Row, Val};

/// How many other arguments are tried, of each of two kinds, for each guess at what a function requires.
const OTHER_INPUTS: usize = 30;
const MAX_PREMISES: usize = 8;

/// A call that goes wrong, with the claims that its results break. If it has no results, its row has only inputs.
type Failure = (Row, Vec<Expr>);

impl Contracts<'_> {
    /// Those of the `premises` without which it goes wrong. A conclusion that none of them can save is dropped,
    /// and the calls that break it are given too.
    pub(super) fn needed(
        &self,
        runs: &Rehearsal,
        subject: &Subject,
        premises: &[Expr],
        conclusions: &mut Vec<Expr>,
    ) -> (Expr, Vec<Row>) {
        let mut chosen: Vec<Expr> = Vec::new();
        let (mut tolerated, mut telling) = (0, Vec::new());
        while chosen.len() < MAX_PREMISES {
            let failures = self.failures(runs, subject, &chosen, conclusions);
            let excluded =
                |&premise: &Expr| failures.iter().filter(|(row, _)| !self.catalog.lab().holds(premise, row)).count();
            match premises.iter().rev().map(|premise| (excluded(premise), *premise)).max_by_key(|pair| pair.0) {
                Some((1.., best)) => chosen.push(best),
                _ => {
                    conclusions.retain(|each| failures.iter().all(|(_, broken)| !broken.contains(each)));
                    tolerated = failures.iter().filter(|(_, broken)| broken.is_empty()).count();
                    telling =
                        failures.into_iter().filter(|(_, broken)| !broken.is_empty()).map(|(row, _)| row).collect();
                    break;
                }
            }
        }
        chosen.sort_by_key(|each| premises.iter().position(|other| other == each));
        for place in (0..chosen.len()).rev() {
            let fewer = [&chosen[..place], &chosen[place + 1..]].concat();
            if self.failures(runs, subject, &fewer, conclusions).len() <= tolerated {
                chosen = fewer;
            }
        }
        (Expr::all(chosen), telling)
    }

    /// The parts of `requires` that its own recursion does not keep up, and that no induction could therefore use.
    pub(super) fn unkept(
        &self,
        runs: &Rehearsal,
        Subject { heads, inputs, .. }: &Subject,
        requires: Expr,
    ) -> Vec<Expr> {
        if requires.as_truth().is_some() {
            return Vec::new();
        }
        let valid = self.catalog.lab().models(inputs, requires, OTHER_INPUTS);
        let calls = valid.iter().flat_map(|row| runs.observe(heads, &self.values(row)).1);
        let own = calls.filter(|call| heads.contains(&call.0));
        let rows = own.filter_map(|(_, args, _)| self.row(inputs.iter().copied(), &args)).collect_vec();
        let is_broken = |&part: &Expr| rows.iter().any(|row| self.catalog.lab().evaluate(part, row) == Val::FALSE);
        requires.conjuncts().into_iter().filter(is_broken).collect()
    }

    /// Among new arguments that meet the premises: some at random, and some that mix those of the calls seen.
    pub(super) fn failures(
        &self,
        runs: &Rehearsal,
        subject: &Subject,
        premises: &[Expr],
        conclusions: &[Expr],
    ) -> Vec<Failure> {
        let Subject { heads, inputs, outputs, rows, borrowed } = subject;
        let requires = Expr::all(premises.iter().copied());
        let mixed = |turn: usize| {
            (0..inputs.len()).map(|place| rows[(turn * (7 * place + 3) + place) % rows.len()][place]).collect_vec()
        };
        let mut tried = self.catalog.lab().models(inputs, requires, OTHER_INPUTS);
        let mixes =
            (0..4 * OTHER_INPUTS).map(mixed).filter(|row| inputs.len() > 1 && self.catalog.lab().holds(requires, row));
        tried.extend(mixes.take(OTHER_INPUTS));
        tried.extend(borrowed.iter().filter(|row| self.catalog.lab().holds(requires, row)).cloned());
        let is_valid = |(head, args, _): &Observation| {
            let callee = self.plan.auxiliary(*head).filter(|each| each.is_recursive && !heads.contains(head));
            let contract = callee.and_then(|callee| self.of(callee));
            let own = heads.contains(head).then_some((inputs, requires));
            let Some((variables, requires)) = own.or(contract.as_ref().map(|spec| (&spec.inputs, spec.requires)))
            else {
                return true;
            };
            requires.as_truth().is_some()
                || self.row(variables.iter().copied(), args).is_none_or(|row| self.catalog.lab().holds(requires, &row))
        };
        let failure = |given: Row| {
            let args = self.values(&given);
            let (Some(results), calls) = runs.observe(heads, &args) else { return Some((given, Vec::new())) };
            let row = self.row(inputs.iter().chain(outputs).copied(), &[args, results].concat())?;
            let broken = conclusions
                .iter()
                .copied()
                .filter(|&each| self.catalog.lab().evaluate(each, &row) == Val::FALSE)
                .collect_vec();
            (!broken.is_empty() || !calls.iter().all(is_valid)).then_some((row, broken))
        };
        tried.into_iter().filter_map(failure).collect()
    }
}
