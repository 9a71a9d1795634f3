//! Finds witnesses that meet a goal on samples of its assumptions, and the tests that tell which fits when.

use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::Situation;
use crate::logic::{Constructor, Expr, Op, Sort};
use crate::search::samples::{Bank, Lab, Val};

/// A set of rows, one bit each.
pub type Rows = u64;

/// The greatest cost of the witnesses together, besides one for each.
const MAX_COST: usize = 17;
/// How many different witnesses one goal may need.
const MAX_CASES: usize = 7;

/// A term for each metavariable, with the rows on which they meet the goal.
#[derive(Clone)]
pub struct Witness {
    pub terms: Vec<Expr>,
    pub cost: usize,
    pub fits: Rows,
}

#[derive(Clone, Copy)]
enum Fill {
    Term(usize),
    /// With the first of the slots of its fields.
    Built(Constructor, usize),
}

/// Fills holes with terms of a bank and with constructors, as the goal asks for them on a few rows.
pub struct Finder<'a> {
    lab: &'a mut Lab,
    bank: &'a Bank,
    goal: Expr,
    metas: &'a [Expr],
    slots: Vec<(Sort, Option<Fill>)>,
    probes: Vec<usize>,
    /// For each sort, its constructors and one term for each row of values on the probes.
    choices: FxHashMap<Sort, Rc<[(Fill, usize)]>>,
    /// Whether a choice was too costly, so that a greater budget could find more.
    is_cut: bool,
    /// The evaluations left for this search, and for all.
    fuel: usize,
    reserve: usize,
}

impl<'a> Finder<'a> {
    pub fn new(lab: &'a mut Lab, bank: &'a Bank, goal: Expr, metas: &'a [Expr], reserve: usize) -> Self {
        let (slots, probes, choices) = Default::default();
        Self { lab, bank, goal, metas, slots, probes, choices, is_cut: false, fuel: 0, reserve }
    }

    /// Witnesses that between them fit every row, each as many as it can; nothing if some row has none.
    pub fn cover(&mut self) -> Option<Vec<Witness>> {
        let bulk = |row: &usize| self.bank.rows[*row].iter().map(|&(_, value)| self.lab.bulk(value)).sum::<u32>();
        // The largest rows allow the fewest coincidences.
        let order = (0..self.bank.rows.len()).sorted_by_key(|row| std::cmp::Reverse(bulk(row))).collect_vec();
        let (mut found, mut covered, share): (Vec<Witness>, Rows, _) = (Vec::new(), 0, self.reserve / 5);
        for _ in 0..MAX_CASES {
            let Some(&seed) = order.iter().find(|&&row| covered >> row & 1 == 0) else { return Some(found) };
            let mut probes = vec![seed];
            let mut best = self.cheapest(&probes, 0..=MAX_COST + self.metas.len(), share)?;
            let (mut refused, first) = (Vec::new(), best.cost);
            found.push(best.clone());
            // A row that no witness has yet is the likelier to belong with this one.
            while let Some(&row) = (order.iter().sorted_by_key(|&&row| covered >> row & 1))
                .find(|&row| best.fits >> row & 1 == 0 && !refused.contains(row) && refused.len() < 3)
            {
                probes.push(row);
                match self.cheapest(&probes, best.cost..=(first + 8).min(MAX_COST + self.metas.len()), share / 2) {
                    Some(wider) => {
                        found.push(wider.clone());
                        best = wider;
                    }
                    None => refused.extend(probes.pop()),
                }
            }
            covered |= found.iter().fold(0, |all, witness| all | witness.fits);
        }
        order.iter().all(|&row| covered >> row & 1 == 1).then_some(found)
    }

    fn cheapest(&mut self, probes: &[usize], costs: std::ops::RangeInclusive<usize>, fuel: usize) -> Option<Witness> {
        (self.probes, self.fuel) = (probes.iter().rev().copied().collect(), fuel.min(self.reserve));
        self.choices.clear();
        let granted = self.fuel;
        let mut found = None;
        for cost in costs {
            (self.slots, self.is_cut) = (self.metas.iter().map(|meta| (meta.sort(), None)).collect(), false);
            if let Some(spare) = cost.checked_sub(self.metas.len())
                && self.fill(spare)
            {
                let terms = (0..self.metas.len()).map(|slot| self.term(slot)).collect();
                let fits = (0..self.bank.rows.len())
                    .fold(0, |fits, row| fits | Rows::from(self.verdict(row, true) == Val::TRUE) << row);
                found = Some(Witness { terms, cost, fits });
                break;
            }
            if self.fuel == 0 || (!self.is_cut && cost >= self.metas.len()) {
                break;
            }
        }
        self.reserve -= granted - self.fuel;
        found.filter(|witness| probes.iter().all(|row| witness.fits >> row & 1 == 1))
    }

    fn term(&self, slot: usize) -> Expr {
        match self.slots[slot].1 {
            Some(Fill::Built(head, first)) => {
                Expr::construct(head, (first..first + head.fields().len()).map(|field| self.term(field)))
            }
            Some(Fill::Term(term)) => self.bank.expr(term),
            None => unreachable!("a witness has no holes"),
        }
    }

    fn value(&mut self, slot: usize, row: usize) -> Val {
        match self.slots[slot].1 {
            None => Val::Hole(slot as u16),
            Some(Fill::Term(term)) => self.bank.terms[term].values[row],
            Some(Fill::Built(head, first)) => {
                let mut fields = SmallVec::<[Val; 4]>::new();
                (first..first + head.fields().len()).for_each(|field| fields.push(self.value(field, row)));
                self.lab.operate(Op::Construct(head), &fields)
            }
        }
    }

    fn verdict(&mut self, row: usize, is_free: bool) -> Val {
        self.fuel = self.fuel.saturating_sub(usize::from(!is_free));
        let (mark, mut values) = (self.lab.mark(), SmallVec::<[_; 16]>::new());
        self.bank.rows[row].iter().for_each(|&pair| values.push(pair));
        (0..self.metas.len()).for_each(|slot| values.push((self.metas[slot], self.value(slot, row))));
        let is_defined = values.iter().all(|(_, value)| *value != Val::Undefined);
        let verdict = if is_defined { self.lab.evaluate(self.goal, &values) } else { Val::Undefined };
        self.lab.release(mark);
        verdict
    }

    /// `spare` is what may be spent besides one for each open slot.
    fn fill(&mut self, spare: usize) -> bool {
        let mut wanted = None;
        for index in 0..self.probes.len() {
            match self.verdict(self.probes[index], false) {
                Val::TRUE => {}
                Val::Hole(slot) | Val::Waiting(slot, _) => wanted = wanted.or(Some(usize::from(slot))),
                _ => return false,
            }
        }
        let Some(slot) = wanted.or_else(|| self.slots.iter().position(|(_, fill)| fill.is_none())) else { return true };
        let (sort, made) = (self.slots[slot].0, self.slots.len());
        for &(fill, cost) in &*self.choices(sort) {
            let fill = if let Fill::Built(head, _) = fill { Fill::Built(head, made) } else { fill };
            if cost > spare || self.fuel == 0 {
                self.is_cut = true;
                break;
            }
            self.slots[slot].1 = Some(fill);
            if let Fill::Built(head, _) = fill {
                self.slots.extend(head.fields().iter().map(|&field| (field, None)));
            }
            if self.fill(spare - cost) {
                return true;
            }
            self.slots.truncate(made);
        }
        self.slots[slot].1 = None;
        false
    }

    /// With what each costs, cheapest first.
    fn choices(&mut self, sort: Sort) -> Rc<[(Fill, usize)]> {
        let (bank, probes) = (self.bank, &self.probes);
        let distinct = || {
            let values = |term: &usize| probes.iter().map(|&row| bank.terms[*term].values[row]).collect_vec();
            let fitting = (0..bank.terms.len()).filter(|&term| bank.terms[term].sort == sort && !bank.is_built(term));
            let defined = fitting.filter(|&term| probes.iter().all(|&row| bank.terms[term].values[row].is_known()));
            let terms = defined.sorted_by_key(|&term| bank.terms[term].cost).unique_by(values);
            let terms = terms.map(|term| (Fill::Term(term), bank.terms[term].cost - 1));
            let built = sort.constructors().iter().map(|&head| (Fill::Built(head, 0), head.fields().len()));
            // `true` and `<>` say more than a term that happens to equal them.
            built.chain(terms).sorted_by_key(|&(_, cost)| cost).collect()
        };
        self.choices.entry(sort).or_insert_with(distinct).clone()
    }
}

/// A condition that an algorithm can test, with the rows on which it holds and those on which it can be tested.
pub struct Guard {
    pub formula: Expr,
    pub cost: usize,
    pub holds: Rows,
    pub is_defined: Rows,
}

impl Guard {
    pub fn new(at: &Situation, bank: &Bank, formula: Expr, cost: usize) -> Self {
        let verdicts = bank.rows.iter().map(|row| at.catalog.lab().evaluate(formula, row)).collect_vec();
        let mask = |is_in: fn(Val) -> bool| {
            verdicts.iter().rev().fold(0, |mask, &verdict| mask << 1 | Rows::from(is_in(verdict)))
        };
        Self { formula, cost, holds: mask(|verdict| verdict == Val::TRUE), is_defined: mask(Val::is_known) }
    }
}

/// The cheapest way to tell by guards which witness fits each row.
pub struct Decision<'a> {
    pub witnesses: &'a [Witness],
    pub guards: &'a [Guard],
    pub known: FxHashMap<(Rows, usize), Option<usize>>,
}

impl Decision<'_> {
    fn leaf(&self, rows: Rows) -> Option<usize> {
        let cheapest =
            self.witnesses.iter().filter(|witness| rows & !witness.fits == 0).map(|witness| witness.cost).min()?;
        // A case with hardly a sample is likely to be an accident.
        Some(cheapest + 6_usize.saturating_sub(2 * rows.count_ones() as usize))
    }

    /// What it costs to begin with a guard, with at most `depth` more on each path.
    pub fn through(&mut self, guard: &Guard, rows: Rows, depth: usize) -> Option<usize> {
        let sides = [rows & guard.holds, rows & !guard.holds];
        if rows & !guard.is_defined != 0 || sides.contains(&0) {
            return None;
        }
        // Only near the leaves may both sides need a further guard.
        let depth =
            if sides.iter().any(|&side| self.leaf(side).is_some()) { depth } else { depth.saturating_sub(2).min(1) };
        Some(guard.cost + self.best(sides[0], depth)? + self.best(sides[1], depth)?)
    }

    /// That the witness which the cheapest tests lead to, after this one, meets `claim`.
    pub fn formula(
        &mut self,
        guard: &Guard,
        rows: Rows,
        depth: usize,
        claim: &dyn Fn(&Witness) -> Expr,
    ) -> Option<Expr> {
        let mut side =
            |rows: Rows| match self.witnesses.iter().filter(|each| rows & !each.fits == 0).min_by_key(|each| each.cost)
            {
                Some(witness) => Some(claim(witness)),
                None => {
                    let (guards, depth) = (self.guards, depth.checked_sub(1)?);
                    let (_, next) = guards
                        .iter()
                        .filter_map(|next| Some((self.through(next, rows, depth)?, next)))
                        .min_by_key(|pair| pair.0)?;
                    self.formula(next, rows, depth, claim)
                }
            };
        Some(Expr::conditional(guard.formula, side(rows & guard.holds)?, side(rows & !guard.holds)?))
    }

    fn best(&mut self, rows: Rows, depth: usize) -> Option<usize> {
        if let Some(&known) = self.known.get(&(rows, depth)) {
            return known;
        }
        let is_affordable = depth > 0 && self.known.len() < 4000;
        let best = self.leaf(rows).or_else(|| {
            self.guards.iter().filter(|_| is_affordable).filter_map(|guard| self.through(guard, rows, depth - 1)).min()
        });
        self.known.insert((rows, depth), best);
        best
    }
}
