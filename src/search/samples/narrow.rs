//! Finds values that meet a formula, by choosing only the parts that its evaluation waits for.

use std::sync::Arc;

use fastrand::Rng;
use itertools::Itertools;
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

use super::heap::{Fields, Hole, Val, members};
use super::{Lab, Row};
use crate::logic::{Constructor, Expr, Op, Sort, Spec};

/// What came of looking for values.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Solved {
    Found(Fields),
    /// There are none, of any size, that are made of the elements allowed.
    None,
    /// There are none that are small.
    NoneSmall,
    GaveUp,
}

/// How to look.
#[derive(Default)]
pub struct Plan {
    pub rng: Rng,
    /// The elements to choose from.
    pub elements: u32,
    /// The most recursive constructors, and the greatest number.
    pub budget: u32,
    pub greatest: u32,
    /// How large to make each variable, at most, where that is free.
    pub wish: u32,
    /// The most evaluations.
    pub fuel: usize,
    /// Whole values to try before any is built.
    pub stock: Vec<Val>,
    /// If there are any, the only numbers to try in a field.
    pub numbers: Vec<u32>,
    /// Whether to try elements in rising order rather than at random.
    pub is_orderly: bool,
}

#[derive(Clone, Copy)]
enum Fill {
    Value(Val),
    /// With the first of the slots of its fields.
    Built(Constructor, usize),
}

struct Slot {
    sort: Sort,
    wish: u32,
    fill: Option<Fill>,
}

struct Narrowing<'a> {
    lab: &'a mut Lab,
    plan: &'a mut Plan,
    formula: Expr,
    /// The given values, and then one for each variable.
    row: Row,
    given: usize,
    slots: Vec<Slot>,
    /// Whether some choice was left out for its size, or some evaluation for its length.
    is_cut: bool,
    is_unsure: bool,
    /// The effort at which to give up.
    patience: usize,
}

const MAX_SLOTS: usize = 400;
const MAX_STOCK: usize = 24;
/// An evaluation that unfolds more counts as several.
const UNFOLDINGS_PER_EVALUATION: usize = 12;
/// The most effort that the calls in a formula may take in one search.
const PATIENCE: usize = 8000;

impl Lab {
    /// Values of `variables` that meet a formula, beside those `given`.
    pub fn solve(&mut self, variables: &[Expr], formula: Expr, given: &[(Expr, Val)], plan: &mut Plan) -> Solved {
        let mut wish = |each: &Expr| {
            if plan.is_orderly && each.sort() != Sort::Nat { plan.wish } else { plan.rng.u32(..=plan.wish) }
        };
        let slots = variables.iter().map(|each| Slot { sort: each.sort(), wish: wish(each), fill: None }).collect();
        let row = given.iter().copied().chain(variables.iter().map(|&each| (each, Val::Undefined))).collect();
        let (hints, budget) = (std::mem::take(&mut self.hints), plan.budget);
        let patience = self.effort + PATIENCE;
        let mut search = Narrowing {
            patience,
            lab: self,
            plan,
            formula,
            row,
            given: given.len(),
            slots,
            is_cut: false,
            is_unsure: false,
        };
        let solved = match variables.len() < MAX_SLOTS && search.descend(budget) {
            true => Solved::Found((0..variables.len()).map(|slot| search.value(slot)).collect()),
            false if search.plan.fuel == 0 || search.is_unsure || variables.len() >= MAX_SLOTS => Solved::GaveUp,
            false if search.is_cut => Solved::NoneSmall,
            false => Solved::None,
        };
        self.hints = hints;
        solved
    }

    /// Some valid outputs for an input, always the same. An invalid input gives up.
    pub fn outputs(&mut self, spec: &Arc<Spec>, input: &[Val]) -> Solved {
        let known = self.solved.get(&**spec).and_then(|known| known.get(input)).cloned();
        let (solved, effort) = known.unwrap_or_else(|| {
            let before = (self.effort, self.unfoldings);
            let found = self.search_outputs(spec, input);
            self.solved.entry(Spec::clone(spec)).or_default().insert(input.into(), found.clone());
            (self.effort, self.unfoldings) = before;
            found
        });
        self.effort += effort;
        solved
    }

    /// Also gives the evaluations that it took.
    fn search_outputs(&mut self, spec: &Arc<Spec>, input: &[Val]) -> (Solved, usize) {
        let given: Row = spec.inputs.iter().copied().zip(input.iter().copied()).collect();
        if !self.holds(spec.requires, &given) {
            return (Solved::GaveUp, 1);
        }
        let numerals = spec.subterms().map(|part| if let Op::Number(numeral) = part.op() { numeral.min(8) } else { 0 });
        let bulk = input.iter().map(|&value| self.heap.bulk(value)).sum::<u32>().min(40) + numerals.max().unwrap_or(0);
        let room = bulk + input.iter().filter(|value| matches!(value, Val::Elem(_))).count() as u32 + 1;
        let elements = input.iter().fold(0, |all, &value| all | self.heap.contents(value).members);
        let rng = Rng::with_seed(self.heap.seed(0, input));
        let mut plan = Plan { rng, elements, greatest: room * room.min(5), wish: bulk.min(4), ..Plan::default() };
        let own = input.iter().flat_map(|&value| self.heap.numbers(value)).collect_vec();
        plan.numbers =
            own.iter().copied().chain([0, 1, 2]).chain(own.iter().map(|number| number + 1)).sorted().dedup().collect();
        let (mut solved, mut effort) = (Solved::GaveUp, 0);
        // At random first, so that samples vary where the spec lets them. Then with few new cells around
        // what is at hand, and at last with many.
        for (turn, (budget, fuel)) in
            [(room, 80), (1, 100), (2, 200), (4, 300), (2 * room + 1, 600)].into_iter().enumerate()
        {
            match turn {
                1 => (plan.stock, plan.wish) = (self.stock(spec, input), 0),
                3 => plan.numbers.clear(),
                4 => (plan.stock, plan.wish, plan.is_orderly) = (Vec::new(), bulk, true),
                _ => {}
            }
            (plan.budget, plan.fuel) = (budget, fuel);
            let before = self.unfoldings;
            solved = self.solve(&spec.outputs, spec.ensures, &given, &mut plan);
            // Trying a number builds nothing, and takes a fraction of the time.
            let share = if spec.outputs.iter().any(|output| output.sort().is_recursive() && output.sort().is_data()) {
                1
            } else {
                6
            };
            effort += (fuel - plan.fuel).div_ceil(share).max((self.unfoldings - before) / UNFOLDINGS_PER_EVALUATION);
            if matches!(solved, Solved::Found(_) | Solved::None) {
                break;
            }
        }
        (solved, effort)
    }

    /// The parts of an input, and of the outputs for its parts: an output is often those, put together anew.
    fn stock(&mut self, spec: &Arc<Spec>, input: &[Val]) -> Vec<Val> {
        let mut wholes = Vec::new();
        for (place, &value) in input.iter().enumerate() {
            let smaller: Fields = match (value, self.heap.cell(value)) {
                (Val::Nat(number @ 1..20), _) => [Val::Nat(number - 1)].into_iter().collect(),
                (_, Some(cell)) if cell.weight < 20 => {
                    cell.constructor.recursive_fields().map(|field| cell.fields[field]).collect()
                }
                _ => Fields::new(),
            };
            for part in smaller.into_iter().filter(|_| input.len() <= 4) {
                if let Solved::Found(outputs) =
                    self.outputs(spec, &[&input[..place], &[part], &input[place + 1..]].concat())
                {
                    wholes.extend(outputs);
                }
            }
        }
        wholes.extend(input);
        let mut next = 0;
        while let Some(&whole) = wholes.get(next).filter(|_| next < MAX_STOCK) {
            wholes.extend(
                self.heap
                    .cell(whole)
                    .into_iter()
                    .flat_map(|cell| cell.fields.clone())
                    .filter(|part| matches!(part, Val::Whole(_))),
            );
            next += 1;
        }
        wholes
            .into_iter()
            .filter(|&whole| self.heap.cell(whole).is_some_and(|cell| !cell.fields.is_empty()))
            .unique_with_hasher(FxBuildHasher)
            .take(MAX_STOCK)
            .collect()
    }
}

impl Narrowing<'_> {
    fn value(&mut self, slot: usize) -> Val {
        match self.slots[slot].fill {
            None => Val::Hole(slot as Hole),
            Some(Fill::Value(value)) => value,
            Some(Fill::Built(constructor, first)) => {
                let mut fields = Fields::new();
                (first..first + constructor.fields().len()).for_each(|field| fields.push(self.value(field)));
                self.lab.heap.build(constructor, &fields)
            }
        }
    }

    fn descend(&mut self, budget: u32) -> bool {
        let Some(fuel) = self.plan.fuel.checked_sub(1) else { return false };
        self.plan.fuel = if self.lab.effort > self.patience { 0 } else { fuel };
        let before = self.lab.heap.partial.len();
        for index in self.given..self.row.len() {
            self.row[index].1 = self.value(index - self.given);
        }
        self.lab.hints.clear();
        let verdict = self.lab.evaluate(self.formula, &self.row);
        self.lab.heap.partial.truncate(before);
        match verdict {
            Val::TRUE => self.complete(),
            Val::Hole(hole) | Val::Waiting(hole, _) => {
                let hint = self.lab.hints.iter().find(|(own, _)| *own == hole).map(|&(_, value)| value);
                self.branch(hole.into(), hint, budget)
            }
            _ => {
                self.is_unsure |= verdict == Val::Undefined;
                false
            }
        }
    }

    fn branch(&mut self, slot: usize, hint: Option<Val>, budget: u32) -> bool {
        let made = self.slots.len();
        let mut choices = self.choices(slot);
        // A hint is what a formula often needs, and what a random sample should not always have.
        if let Some(hint) = hint.filter(|_| self.given > 0 || self.is_stored(slot) || self.plan.rng.bool()) {
            choices.retain(|choice| !matches!(*choice, Fill::Value(value) if value == hint));
            choices.insert(0, Fill::Value(hint));
        }
        self.is_cut |= self.slots[slot].sort == Sort::Nat;
        for choice in choices {
            let is_recursive = matches!(choice, Fill::Built(head, _) if head.recursive_fields().next().is_some());
            match budget.checked_sub(is_recursive.into()).filter(|_| made < MAX_SLOTS) {
                Some(left) if self.plan.fuel > 0 => {
                    self.fill(slot, choice);
                    if self.descend(left) {
                        return true;
                    }
                    self.slots.truncate(made);
                }
                _ => self.is_cut = true,
            }
        }
        self.slots[slot].fill = None;
        false
    }

    /// Whether it is a number in a field, which an equation mostly leaves no choice in.
    fn is_stored(&self, slot: usize) -> bool {
        self.slots[slot].sort == Sort::Nat && slot >= self.row.len() - self.given
    }

    /// In the order to try them.
    fn choices(&mut self, slot: usize) -> SmallVec<[Fill; 8]> {
        let Slot { sort, wish, .. } = self.slots[slot];
        let mut choices: SmallVec<[Fill; 8]> = match sort {
            Sort::Elem => members(self.plan.elements).map(|element| Fill::Value(Val::Elem(element))).collect(),
            Sort::Nat if slot >= self.row.len() - self.given && !self.plan.numbers.is_empty() => {
                self.plan.numbers.iter().map(|&number| Fill::Value(Val::Nat(number))).collect()
            }
            Sort::Nat => {
                let others = (0..=self.plan.greatest).filter(|&number| number != wish);
                return [wish].into_iter().chain(others).map(|number| Fill::Value(Val::Nat(number))).collect();
            }
            _ => sort.constructors().iter().map(|&constructor| Fill::Built(constructor, self.slots.len())).collect(),
        };
        if !self.plan.is_orderly {
            self.plan.rng.shuffle(&mut choices);
        }
        choices.sort_by_key(
            |choice| matches!(choice, Fill::Built(head, _) if head.recursive_fields().next().is_some() != (wish > 0)),
        );
        let stocked = self
            .plan
            .stock
            .iter()
            .filter(|&&whole| self.lab.heap.cell(whole).is_some_and(|cell| cell.constructor.sort() == sort));
        choices.insert_many(0, stocked.map(|&whole| Fill::Value(whole)));
        choices
    }

    fn fill(&mut self, slot: usize, choice: Fill) {
        self.slots[slot].fill = Some(choice);
        let Fill::Built(constructor, _) = choice else { return };
        let (mut left, mut sharers) = (self.slots[slot].wish.saturating_sub(1), constructor.recursive_fields().count());
        for &sort in constructor.fields() {
            let wish = if sort == constructor.sort() {
                sharers -= 1;
                let share = if sharers == 0 { left } else { self.plan.rng.u32(..=left) };
                left -= share;
                share
            } else {
                self.plan.rng.u32(..=self.plan.wish.min(if sort == Sort::Nat { 4 } else { 2 }))
            };
            self.slots.push(Slot { sort, wish, fill: None });
        }
    }

    /// Fills the slots that the formula does not care about. That fails for want of an element.
    fn complete(&mut self) -> bool {
        let (made, mut filled, mut slot) = (self.slots.len(), Vec::new(), 0);
        while slot < self.slots.len() {
            if self.slots[slot].fill.is_none() {
                let has_elements = self.plan.elements != 0;
                let needs_element = |head: Constructor| head.fields().iter().any(|field| field.least_size() > 0);
                let is_free =
                    |choice: &Fill| has_elements || !matches!(choice, &Fill::Built(head, _) if needs_element(head));
                let Some(choice) = self.choices(slot).into_iter().find(is_free).filter(|_| slot < 2 * MAX_SLOTS) else {
                    filled.into_iter().for_each(|slot: usize| self.slots[slot].fill = None);
                    self.slots.truncate(made);
                    return false;
                };
                self.fill(slot, choice);
                filled.push(slot);
            }
            slot += 1;
        }
        true
    }
}
