//! Rows of values: at random, made to meet a formula, or made to break one.

use std::sync::Arc;

use fastrand::Rng;
use itertools::Itertools;

use super::heap::Fields;
use super::narrow::{Plan, Solved};
use super::{Lab, Row, Val};
use crate::logic::{Expr, Op, Sort, Value};

const RANDOM_ROWS: usize = 64;

/// The plans go round from tiny values with many ties to larger ones with few. Many variables are each smaller.
fn plan(turn: usize, variables: &[Expr], fuel: usize) -> Plan {
    let count = variables.iter().filter(|each| each.sort().is_recursive() && each.sort() != Sort::Nat).count() as u32;
    let wish = [2, 3, 1, 4, 3, 5, 2, 4][turn % 8].min(if count > 2 { 3 + u32::from(turn % 16 == 5) } else { 5 });
    // Numbers alone can afford to be larger.
    let wish = if count == 0 && turn % 3 == 2 { 3 * wish + turn as u32 % 5 } else { wish };
    let distinct = [3, 6, 2, 4, 8, 3, 5][turn % 7];
    let elements = (1..=distinct).fold(0, |all, rank| all | 1 << (2 * rank));
    let rng = Rng::with_seed(turn as u64);
    Plan { rng, elements, budget: wish * count + 4, greatest: wish + 5, wish, fuel, ..Plan::default() }
}

fn row(variables: &[Expr], values: &[Val]) -> Row {
    variables.iter().copied().zip(values.iter().copied()).collect()
}

impl Lab {
    /// The same rows for all variables of these sorts.
    pub fn random(&mut self, variables: &[Expr]) -> Vec<Row> {
        let sorts = variables.iter().map(|variable| variable.sort()).collect_vec();
        if !self.random_rows.contains_key(&sorts) {
            let rows: Arc<[Fields]> =
                self.fitting(variables, Expr::truth(true), 0..3 * RANDOM_ROWS, RANDOM_ROWS).into();
            self.random_rows.insert(sorts.clone(), rows);
        }
        self.random_rows[&sorts].iter().map(|values| row(variables, values)).collect()
    }

    /// Up to `wanted` different rows that meet a formula.
    pub fn models(&mut self, variables: &[Expr], formula: Expr, wanted: usize) -> Vec<Row> {
        self.fitting(variables, formula, 0..2 * wanted, wanted).iter().map(|values| row(variables, values)).collect()
    }

    /// A few rows beyond those of `models` that meet `premise` and break `claim`.
    pub fn breaking(&mut self, variables: &[Expr], premise: Expr, claim: Expr) -> Vec<Row> {
        let (mut found, patience) = (Vec::new(), self.effort + 10_000);
        for values in self.fitting(variables, premise, 1000..1000 + 2 * RANDOM_ROWS, 2 * RANDOM_ROWS) {
            if found.len() < 4 && self.effort < patience && self.evaluate(claim, &row(variables, &values)) == Val::FALSE
            {
                found.push(row(variables, &values));
            }
        }
        found
    }

    fn fitting(
        &mut self,
        variables: &[Expr],
        formula: Expr,
        turns: std::ops::Range<usize>,
        wanted: usize,
    ) -> Vec<Fields> {
        let key = (variables.to_vec(), formula, turns.start, wanted);
        if let Some((found, effort)) = self.fitted.get(&key) {
            self.effort += effort;
            return found.clone();
        }
        let (mut found, mut misses, before) = (Vec::new(), 0, self.effort);
        for turn in turns {
            match self.solve(variables, formula, &[], &mut plan(turn, variables, 120 + 20 * variables.len())) {
                Solved::Found(values) if values.iter().all(|value| value.is_known()) => {
                    if !found.contains(&values) {
                        found.push(values);
                    }
                }
                _ => misses += 1,
            }
            if found.len() == wanted || misses > 10 + found.len() || self.effort > before + 20_000 {
                break;
            }
        }
        self.fitted.insert(key, (found.clone(), self.effort - before));
        found
    }

    /// A row that meets `premise` and breaks `claim`. A greater `effort` looks at further and larger ones.
    pub fn counterexample(&mut self, premise: Expr, claim: Expr, effort: usize) -> Option<Row> {
        let broken = Expr::all([premise, claim.negated()]);
        let variables = broken.variables();
        let (mut telling, random) = (0, self.random(&variables));
        // A claim may hold just up to a numeral of its own, which random numbers stay below.
        let large = broken
            .subterms()
            .filter_map(|part| if let Op::Number(numeral @ 8..) = part.op() { Some(numeral) } else { None })
            .max();
        let raised = |(row, by): (&Row, u32)| {
            row.iter()
                .map(|&(variable, value)| {
                    (
                        variable,
                        if let Val::Nat(number) = value { Val::number(number.saturating_add(by)) } else { value },
                    )
                })
                .collect()
        };
        let beyond: Vec<Row> = random.iter().take(RANDOM_ROWS / 4).cartesian_product(large).map(raised).collect();
        for row in random.into_iter().chain(beyond) {
            if self.holds(premise, &row) {
                match self.evaluate(claim, &row) {
                    Val::FALSE => return Some(row),
                    verdict => telling += usize::from(verdict == Val::TRUE),
                }
            }
        }
        // Rare premises need rows that are made for them: tiny ones for the corners, and then some of every size.
        let scarcity = RANDOM_ROWS.saturating_sub(2 * telling) / 8;
        let turns = 2 + (scarcity * variables.len().clamp(2, 6)) / 2 + 40 * effort;
        (0..turns).find_map(|turn| {
            let mut plan = plan(3 * RANDOM_ROWS + turn, &variables, 25 + 6 * variables.len());
            if turn % 2 == 0 {
                let wish = (turn as u32 / 2) % 3;
                plan = Plan { elements: 0b101_0100, budget: 2 + 2 * wish, greatest: 3, wish, ..plan };
            }
            let Solved::Found(values) = self.solve(&variables, broken, &[], &mut plan) else { return None };
            Some(row(&variables, &values))
        })
    }

    /// Whether no sample breaks a claim.
    pub fn seems_true(&mut self, premise: Expr, claim: Expr) -> bool {
        self.counterexample(premise, claim, 0).is_none()
    }

    /// Values whose elements are ranks, as small ones have.
    pub fn store(&mut self, values: &[Value]) -> Vec<Val> {
        values.iter().map(|value| self.heap.store(value)).collect()
    }

    /// The values of some variables, with ranks for their elements. One that the row lacks gets any value.
    pub fn load(&mut self, variables: &[Expr], known: &Row) -> Option<Vec<Value>> {
        let any = self.random(variables).into_iter().next()?;
        let values = any.iter().map(|pair| known.iter().find(|own| own.0 == pair.0).unwrap_or(pair).1).collect_vec();
        Some(self.ranked(&values))
    }

    /// Known values, with each element as its rank among all of theirs.
    pub fn ranked(&self, values: &[Val]) -> Vec<Value> {
        let members = values.iter().fold(0, |all, &value| all | self.heap.contents(value).members);
        values.iter().map(|&value| self.heap.load(value, members)).collect()
    }
}
