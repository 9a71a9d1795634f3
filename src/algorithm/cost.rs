//! Measures an algorithm by counting its work on inputs of growing size. Counts, not clocks, so
//! the result is the same everywhere. The growth class is a fit to those counts, not a theorem.

use std::{fmt, thread};

use super::inputs::{InputKind, standard_input};
use super::{Algorithm, Counts, RunError, Runner};

/// The elements in each list and tree.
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

/// Stops early, with what it has, once `cancelled` says so.
pub fn measure(algorithm: &Algorithm, cancelled: &dyn Fn() -> bool) -> Cost {
    let (runner, spec) = (Runner::new(algorithm), algorithm.spec());
    let mut cost = Cost { growth: Growth::Unknown, total: 0, samples: Vec::new() };
    for size in SIZES.into_iter().take_while(|_| !cancelled()) {
        let inputs = InputKind::ALL.into_iter().filter_map(|kind| standard_input(&algorithm.theory, spec, size, kind));
        let Ok(counts) = inputs.map(|input| runner.count(&input, BUDGET)).collect::<Result<Vec<Counts>, RunError>>()
        else {
            return Cost { growth: Growth::Steeper, total: u64::MAX - size as u64, ..cost };
        };
        if let Some(worst) = counts.iter().max_by_key(|counts| counts.comparisons + counts.rewrites) {
            cost.samples.push(Sample { size, comparisons: worst.comparisons, rewrites: worst.rewrites });
            cost.total = counts.iter().map(|counts| counts.comparisons + counts.rewrites).sum();
        }
    }
    Cost { growth: fit(&cost.samples), ..cost }
}

/// The place of the first of the cheapest. A second thread measures every other one.
pub fn cheapest(algorithms: &[Algorithm]) -> Option<usize> {
    let least = |first: usize| {
        algorithms.iter().zip(0..).skip(first).step_by(2).map(|(each, place)| (measure(each, &|| false), place)).min()
    };
    thread::scope(|scope| {
        let helper = thread::Builder::new().stack_size(STACK).spawn_scoped(scope, || least(1));
        let own = least(0);
        let other = helper.ok().and_then(|helper| helper.join().ok()).unwrap_or_else(|| least(1));
        own.into_iter().chain(other).min().map(|(_, place)| place)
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
    let curves: [(Growth, Curve); 5] = [
        (Growth::Logarithmic, f64::log2),
        (Growth::Linear, |n| n),
        (Growth::Linearithmic, |n| n * n.log2()),
        (Growth::Quadratic, |n| n * n),
        (Growth::Cubic, |n| n * n * n),
    ];
    let error = |curve: Curve| (ratio(&|sample| curve(sample.size as f64)) / measured).ln().abs();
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
