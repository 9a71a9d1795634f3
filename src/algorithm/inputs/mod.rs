//! Makes valid inputs of any size for a spec. It lays elements out in a few plain ways, or else grows
//! values under the invariants of `requires`, and keeps whichever that accepts.

mod grower;
mod invariants;
mod shape;
#[cfg(test)]
mod tests;

use fastrand::Rng;
use itertools::Itertools;
use rustc_hash::FxHashMap;

use self::grower::Grower;
use self::invariants::{Indexed, heights};
pub use self::shape::Spread;
use self::shape::{LAYOUTS, Layout};
use super::Runner;
use crate::logic::{Environment, Expr, Op, Sort, Spec, Value};

const ATTEMPTS: usize = 200;

/// How the elements of an input run, as far as `requires` allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InputKind {
    Rising,
    Falling,
    Random,
    Equal,
}

impl InputKind {
    pub const ALL: [Self; 4] = [Self::Rising, Self::Falling, Self::Random, Self::Equal];
}

impl Runner<'_> {
    /// Random arguments that meet `requires`. Each has about `size` elements, or constructors if it holds none.
    pub fn random_input(&self, size: usize, seed: u64) -> Option<Vec<Value>> {
        self.input_of_kind(size, InputKind::Random, Spread::Random, seed)
    }

    /// Its trees are spread as asked, or more evenly where `requires` does not allow that.
    pub fn input_of_kind(&self, size: usize, kind: InputKind, spread: Spread, seed: u64) -> Option<Vec<Value>> {
        Generator { spread, ..Generator::new(self, kind, false, seed) }.input(size)
    }

    /// The same for measuring: always the same input, with trees as shallow as can be.
    pub(super) fn standard_input(&self, size: usize, kind: InputKind) -> Option<Vec<Value>> {
        Generator::new(self, kind, true, size as u64).input(size)
    }
}

/// Whether an attempt builds each value with an eye to the invariants that it shares with other inputs.
fn looks_ahead(attempt: usize) -> bool {
    attempt % 4 >= 2
}

/// A few ways to move each input that is an element below or above all the others.
fn with_bounds(env: &Environment) -> Vec<Environment> {
    let places = env.iter().positions(|(input, _)| input.sort() == Sort::Elem).collect_vec();
    let ranges = env.iter().filter_map(|(_, value)| value.range()).filter(|_| !places.is_empty());
    let Some((low, high)) = ranges.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))) else { return Vec::new() };
    let moved = |bounds: Vec<i64>| {
        let mut env = env.clone();
        places.iter().zip(bounds).for_each(|(&place, bound)| env[place].1 = Value::Elem(bound));
        env
    };
    places.iter().map(|_| [low - 1, high + 1]).multi_cartesian_product().take(8).map(moved).collect()
}

struct Generator<'a> {
    runner: &'a Runner<'a>,
    spec: &'a Spec,
    kind: InputKind,
    /// The first that is tried.
    spread: Spread,
    /// A number is then first tried at the full size.
    is_for_measuring: bool,
    rng: Rng,
    /// For an input, a condition, a layout, and whether the elements fall.
    growers: FxHashMap<(Expr, Expr, Layout, bool), Option<Grower<'a>>>,
}

impl<'a> Generator<'a> {
    fn new(runner: &'a Runner<'a>, kind: InputKind, is_for_measuring: bool, seed: u64) -> Self {
        let (spec, rng) = (runner.spec(0), Rng::with_seed(seed));
        Self { runner, spec, kind, spread: Spread::Even, is_for_measuring, rng, growers: FxHashMap::default() }
    }

    fn input(&mut self, size: usize) -> Option<Vec<Value>> {
        // Enough for a `requires` that compares every two parts. One that counts down from `Factorial[n]` is given up.
        let applications = size.saturating_pow(2).saturating_mul(8).saturating_add(50_000);
        self.runner.sparingly(applications, || self.first_valid(size))
    }

    fn first_valid(&mut self, size: usize) -> Option<Vec<Value>> {
        let runner = self.runner;
        // A large input takes long to test, so it gets fewer tries.
        (0..ATTEMPTS.min(8 + 200_000 / (size + 1))).take_while(|_| !runner.is_exhausted()).find_map(|attempt| {
            let mut env = self.attempt(size, attempt)?;
            self.solve_equations(&mut env);
            self.choose_numbers(&mut env, size);
            let is_valid = |env: &Environment| runner.holds(self.spec.requires, env) == Some(true);
            let bounded = looks_ahead(attempt).then(|| with_bounds(&env)).into_iter().flatten();
            let valid = [env].into_iter().chain(bounded).find(is_valid)?;
            Some(valid.into_iter().map(|(_, value)| value).collect())
        })
    }

    /// Later attempts give each input a range of its own, reuse and repeat elements, and vary the sizes.
    fn attempt(&mut self, size: usize, attempt: usize) -> Option<Environment> {
        let inputs = &self.spec.inputs;
        let width = if self.is_for_measuring { 4 * size as i64 + 4 } else { (3 * size as i64).max(10) };
        let mut bands =
            (0..inputs.len() as i64).map(|band| if attempt % 2 == 1 { band * width } else { 0 }).collect_vec();
        self.rng.shuffle(&mut bands);
        let mut values = vec![Value::truth(false); inputs.len()];
        let mut seen: Vec<i64> = Vec::new();
        // Lists and trees come first, so that an element can be one of theirs.
        for index in (0..inputs.len()).sorted_by_key(|&index| !inputs[index].sort().is_collection()) {
            let reuses = attempt > 0 && !seen.is_empty() && self.rng.u8(..3) == 0;
            let (low, variable) = (bands[index], inputs[index]);
            values[index] = match (variable.sort(), self.kind) {
                (Sort::Bool, _) => Value::truth(self.rng.bool()),
                (Sort::Nat, _) if attempt == 0 && self.is_for_measuring => Value::Nat(size as u64),
                (Sort::Nat, _) => Value::Nat(self.rng.usize(if attempt < 8 { size / 2 } else { 0 }..=size) as u64),
                (Sort::Elem, _) if reuses => Value::Elem(seen[self.rng.usize(..seen.len())]),
                (Sort::Elem, InputKind::Rising) if attempt < 8 => Value::Elem(low + width - 1),
                (Sort::Elem, InputKind::Falling | InputKind::Equal) if attempt < 8 => Value::Elem(low),
                (Sort::Elem, _) => Value::Elem(low + self.rng.i64(0..width)),
                _ => {
                    let length = match attempt {
                        0..16 => size,
                        16..100 => (size + self.rng.usize(..5)).saturating_sub(2),
                        _ => [size / 2, size.div_ceil(2), size][self.rng.usize(..3)],
                    };
                    let mut elements = if reuses {
                        seen.iter().copied().take(length).collect()
                    } else {
                        self.elements(length, low, width)
                    };
                    if attempt % 5 == 4 {
                        elements = (0..elements.len()).map(|place| elements[place / 2]).collect();
                    }
                    seen.extend(&elements);
                    self.arrange(variable, elements, 1 - attempt as u64 % 2, looks_ahead(attempt))?
                }
            };
        }
        Some(inputs.iter().copied().zip(values).collect())
    }

    /// Computes each input that `requires` equates with a term, as in `Y = Sort[X]`.
    fn solve_equations(&self, env: &mut Environment) {
        for equation in self.spec.requires.conjuncts().into_iter().filter(|part| part.op() == Op::Eq) {
            let sides = [(equation.arg(0), equation.arg(1)), (equation.arg(1), equation.arg(0))];
            let solved = sides.into_iter().filter(|&(input, term)| !term.contains(input)).find_map(|(input, term)| {
                Some((env.iter().position(|entry| entry.0 == input)?, self.runner.value(term, env)?))
            });
            solved.into_iter().for_each(|(place, value)| env[place].1 = value);
        }
    }

    /// Moves each number that breaks a condition to the neighbourhood of what it is compared with.
    fn choose_numbers(&self, env: &mut Environment, size: usize) {
        for (place, &input) in self.spec.inputs.iter().enumerate().filter(|(_, input)| input.sort() == Sort::Nat) {
            let own = Expr::all(self.spec.requires.conjuncts().into_iter().filter(|part| part.contains(input)));
            if self.runner.holds(own, env) == Some(true) {
                continue;
            }
            let others = own.subterms().filter(|part| part.sort() == Sort::Nat && !part.contains(input));
            let values = others.filter_map(|part| self.runner.value(part, env));
            let marks = values.filter_map(|value| if let Value::Nat(number) = value { Some(number) } else { None });
            let depth = (size + 1).ilog2().into();
            let near = |mark: u64| [mark, mark.saturating_sub(1), mark.saturating_add(1), mark / 2];
            let sizes = env.iter().map(|(_, value)| value.size() as u64);
            let old = env[place].1.clone();
            let candidates =
                marks.chain([depth, 0]).flat_map(near).chain(heights(size)).chain(sizes).unique().collect_vec();
            let is_met = candidates.into_iter().any(|number| {
                env[place].1 = Value::Nat(number);
                self.runner.holds(own, env) == Some(true)
            });
            if !is_met {
                env[place].1 = old;
            }
        }
    }

    fn elements(&mut self, length: usize, low: i64, width: i64) -> Vec<i64> {
        let mut pool = (low + 1..low + width - 1).collect_vec();
        self.rng.shuffle(&mut pool);
        pool.truncate(length);
        match self.kind {
            InputKind::Rising => pool.sort_unstable(),
            InputKind::Falling => pool.sort_unstable_by(|a, b| b.cmp(a)),
            InputKind::Random => {}
            InputKind::Equal => pool.fill(low),
        }
        pool
    }

    /// The first layout that meets the conditions on this variable alone, and perhaps those that it shares.
    /// Numbers in its fields are small, from `least` up.
    fn arrange(&mut self, variable: Expr, elements: Vec<i64>, least: u64, looks_ahead: bool) -> Option<Value> {
        let parts = || self.spec.requires.conjuncts().into_iter();
        let own = Expr::all(parts().filter(|part| part.variables() == [variable]));
        let condition = if looks_ahead { Expr::all(parts().filter(|part| part.contains(variable))) } else { own };
        let indexed =
            Indexed::new(self.runner, if looks_ahead { condition } else { Expr::truth(true) }, elements.len());
        let rising = elements.iter().copied().sorted().collect_vec();
        let falling = rising.iter().rev().copied().collect_vec();
        let (sort, runner, rows) = (variable.sort(), self.runner, [&elements, &rising, &falling]);
        let accepts = |value: &Value| {
            runner.holds(own, &smallvec::smallvec![(variable, value.clone())]) == Some(true)
                && indexed.indices(value).is_some()
        };
        let layouts = &LAYOUTS[2 * self.spread as usize..];
        let layouts = if matches!(sort, Sort::List) { &layouts[..1] } else { layouts };
        let mut fallback = None;
        let accepted = layouts.iter().cartesian_product(rows).find_map(|(layout, row)| {
            let value = layout.build(sort, row, least, &mut self.rng).filter(accepts)?;
            // Where only a condition shared with other inputs decides, each layout gets its turn.
            fallback.get_or_insert_with(|| value.clone());
            (!(self.is_shared(variable) && self.rng.bool())).then_some(value)
        });
        accepted.or(fallback).or_else(|| {
            layouts.iter().take(2).cartesian_product([false, true]).find_map(|(&layout, falls)| {
                let fresh = || Grower::new(runner, condition, layout, falls, elements.len());
                let grower = self.growers.entry((variable, condition, layout, falls)).or_insert_with(fresh).as_mut()?;
                let mut shapes = grower.values(sort, elements.len(), &mut self.rng);
                self.rng.shuffle(&mut shapes);
                let filled = |(shape, row): (&Value, &Vec<i64>)| {
                    shape.map_elements(|place| row.get(place as usize).or(row.last()).copied().unwrap_or(place))
                };
                shapes.iter().cartesian_product(rows).map(filled).find(accepts)
            })
        })
    }

    fn is_shared(&self, variable: Expr) -> bool {
        let mut applications = self.spec.requires.subterms().filter(|part| part.op().symbol().is_some());
        applications.any(|part| part.args().len() > 1 && part.contains(variable))
    }
}
