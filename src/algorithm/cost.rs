//! Measures an algorithm by counting its work on inputs of growing size. Counts, not clocks, so
//! the result is the same everywhere. The growth class is a fit to those counts, not a theorem.

use std::{fmt, panic, thread};

use itertools::Itertools;

use super::inputs::InputKind;
use super::{Algorithm, RunError, Runner, Space};
use crate::deadline;
use crate::logic::Value;

/// The elements in each collection, and the value of each number.
const SIZES: [usize; 6] = [4, 8, 16, 32, 64, 128];
/// A run that takes more rewrites than this ends the measuring.
const BUDGET: u64 = 400_000;
/// As much as a main thread has, which is what the bounds on formulas allow for.
const STACK: usize = 8 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Growth {
    Constant,
    Logarithmic,
    Linear,
    Linearithmic,
    Quadratic,
    Cubic,
    /// It ran out of its budget.
    Steeper,
    /// Too few valid inputs could be made.
    Unknown,
}

/// The worst counts at one size, over the kinds of input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Sample {
    pub size: usize,
    pub comparisons: u64,
    pub rewrites: u64,
    pub space: Space,
}

/// Ordered cheapest first.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cost {
    /// Of the worst case.
    pub growth: Growth,
    /// Comparisons and rewrites at the largest size, over all kinds of input.
    pub total: u64,
    pub samples: Vec<Sample>,
}

impl Sample {
    pub fn work(self) -> u64 {
        self.comparisons + self.rewrites
    }
}

/// The inputs of each kind at one size.
fn inputs(runner: &Runner, size: usize) -> Vec<Vec<Value>> {
    InputKind::ALL.into_iter().filter_map(|kind| runner.standard_input(size, kind)).collect()
}

pub fn measure(algorithm: &Algorithm) -> Cost {
    let runner = Runner::new(algorithm);
    measure_on(&runner, SIZES.into_iter().map(|size| inputs(&runner, size)))
}

fn measure_on(runner: &Runner, inputs: impl Iterator<Item = impl AsRef<[Vec<Value>]>>) -> Cost {
    let mut cost = Cost { growth: Growth::Unknown, total: 0, samples: Vec::new() };
    for (size, inputs) in SIZES.into_iter().zip(inputs) {
        let runs: Vec<_> = match inputs.as_ref().iter().map(|input| runner.count(input, BUDGET)).try_collect() {
            Ok(runs) => runs,
            // Large results say nothing about the work.
            Err(RunError::Overflow) => break,
            // Of two that run out, the one that got to the larger size ranks first.
            Err(_) => return Cost { growth: Growth::Steeper, total: u64::MAX - size as u64, ..cost },
        };
        let space = runs.iter().fold(Space::default(), |most, (_, space)| Space {
            depth: most.depth.max(space.depth),
            constructors: most.constructors.max(space.constructors),
        });
        if let Some((worst, _)) = runs.iter().max_by_key(|(counts, _)| counts.comparisons + counts.rewrites) {
            cost.samples.push(Sample { size, comparisons: worst.comparisons, rewrites: worst.rewrites, space });
            cost.total = runs.iter().map(|(counts, _)| counts.comparisons + counts.rewrites).sum();
        }
    }
    Cost { growth: fit(&cost.samples), ..cost }
}

/// Of some algorithms of one spec, the place of the first that measures least among those with the least
/// checked bound. Without the time to measure, it is the first with that bound.
pub fn cheapest(algorithms: &[Algorithm]) -> Option<usize> {
    let rivals = algorithms.iter().zip(0..).min_set_by_key(|(each, _)| (each.bound.is_none(), each.bound));
    let &[(first, place), ref others @ ..] = &rivals[..] else { return None };
    if others.is_empty() || first.spec().is_fact() {
        return Some(place);
    }
    Some(deadline::optional("measuring the alternatives", || least_measured(&rivals)).flatten().unwrap_or(place))
}

/// A second thread measures every other one.
fn least_measured(rivals: &[(&Algorithm, usize)]) -> Option<usize> {
    let runner = Runner::new(rivals.first()?.0);
    let inputs = SIZES.map(|size| inputs(&runner, size));
    let least = |parity: usize| {
        let share = rivals.iter().skip(parity).step_by(2);
        share.map(|&(each, place)| (measure_on(&Runner::new(each), inputs.iter()), place)).min()
    };
    thread::scope(|scope| {
        let helper = thread::Builder::new().stack_size(STACK).spawn_scoped(scope, deadline::inherited(|| least(1)));
        // The helper is joined even if this thread is stopped, or the scope would take its stop for a fault.
        let own = panic::catch_unwind(panic::AssertUnwindSafe(|| least(0)));
        let other = helper.map_or_else(|_| Ok(least(1)), |helper| helper.join());
        let shares = [own, other].map(|share| share.unwrap_or_else(|cause| panic::resume_unwind(cause)));
        shares.into_iter().flatten().min().map(|(_, place)| place)
    })
}

type Curve = fn(f64) -> f64;

/// The class whose curve best predicts how the work's increments grow as the size doubles.
/// Increments leave out the constant term, which would flatter every class at small sizes.
fn fit(samples: &[Sample]) -> Growth {
    let [.., first, middle, _, last] = *samples else { return Growth::Unknown };
    if last.work() <= first.work() + 1 {
        return Growth::Constant;
    }
    let ratio = |at: &dyn Fn(Sample) -> f64| (at(last) - at(first)) / (at(middle) - at(first)).max(0.5);
    let measured = ratio(&|sample| sample.work() as f64);
    // The sizes are powers of two. A real logarithm would have every run load the C library of mathematics.
    fn log(n: f64) -> f64 {
        (n as u64).ilog2().into()
    }
    let curves: [(Growth, Curve); 5] = [
        (Growth::Logarithmic, log),
        (Growth::Linear, |n| n),
        (Growth::Linearithmic, |n| n * log(n)),
        (Growth::Quadratic, |n| n * n),
        (Growth::Cubic, |n| n * n * n),
    ];
    let error = |curve: Curve| {
        let factor = ratio(&|sample| curve(sample.size as f64)) / measured;
        factor.max(factor.recip())
    };
    curves.into_iter().min_by(|a, b| error(a.1).total_cmp(&error(b.1))).map_or(Growth::Unknown, |(growth, _)| growth)
}

impl fmt::Display for Growth {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Constant => "1",
            Self::Logarithmic => "log n",
            Self::Linear => "n",
            Self::Linearithmic => "n log n",
            Self::Quadratic => "n^2",
            Self::Cubic => "n^3",
            Self::Steeper => "steeper",
            Self::Unknown => "unknown",
        })
    }
}
