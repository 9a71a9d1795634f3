//! The rewrites of the examples' algorithms grow no faster than the kernel says.

use std::fs;
use std::path::PathBuf;
use std::time::Duration;

use super::seeds;
use crate::algorithm::{Algorithm, RunError, Runner};
use crate::logic::{Bound, Value};
use crate::search::{Settings, Workspace};
use crate::syntax::parse_file;
use crate::testing::{is_in, plain_examples, rich_examples};

/// How much the rewrites for each unit of the bound may rise from small inputs to large ones.
const TOLERANCE: f64 = 2.0;

/// The work of a run, and the `n` and `h` of its input.
pub type Sample = [f64; 3];

/// Its size and its height.
fn dimensions(value: &Value) -> [f64; 2] {
    if let Value::Nat(number) = *value {
        return [number as f64; 2];
    }
    let fields = value.fields().iter().filter(|field| field.sort().is_data()).map(dimensions);
    fields.fold([1.0, 1.0], |[n, h], [size, height]| [n + size, f64::max(h, height + 1.0)])
}

pub fn sample(work: u64, input: &[Value]) -> Sample {
    let [n, h] = input.iter().map(dimensions).fold([1.0, 1.0], |[n, h], [size, height]| [n + size, h + height]);
    [work as f64, n, h]
}

fn samples(algorithm: &Algorithm, sizes: &[usize]) -> Vec<Sample> {
    let (runner, spec) = (Runner::new(algorithm), algorithm.spec());
    let inputs = sizes.iter().flat_map(|&size| seeds(6).map(move |seed| (size, seed)));
    let counted = |input: Vec<Value>| match runner.run(spec.function(0), &input) {
        // The 128th Fibonacci number does not fit a word.
        Err(RunError::Overflow) => None,
        run => Some(sample(run.unwrap().counts.rewrites, &input)),
    };
    inputs.filter_map(|(size, seed)| runner.random_input(size, seed)).filter_map(counted).collect()
}

pub fn worst_ratio(samples: &[Sample], bound: Bound) -> f64 {
    let ratio = |&[rewrites, n, h]: &Sample| rewrites / [1.0, h, n, n * n.log2(), n * n, n * n * n][bound as usize];
    samples.iter().map(ratio).fold(0.0, f64::max)
}

/// How many bounds were tested, and how many of the quadratic ones the test would not take for linear.
fn assert_within_bounds(paths: Vec<PathBuf>) -> (usize, usize) {
    let (mut checked, mut told_apart) = (0, 0);
    for path in paths.into_iter().filter(|path| !is_in(path, "impossible")) {
        let file = parse_file(&fs::read_to_string(&path).unwrap()).unwrap();
        let mut workspace = Workspace::new(file, Settings { timeout: Duration::MAX, ..Settings::default() }).unwrap();
        workspace.run();
        for solution in workspace.specs().flat_map(|spec| workspace.solutions(spec, 1)) {
            let (algorithm, name) = (solution.theorem.algorithm(), solution.theorem.spec().name);
            if algorithm.spec().is_fact() {
                continue;
            }
            let Some(bound) = solution.theorem.bound() else { continue };
            let (small, large) = (samples(&algorithm, &[0, 1, 2, 4, 8]), samples(&algorithm, &[128]));
            let outgrows = |bound| worst_ratio(&large, bound) > TOLERANCE * worst_ratio(&small, bound);
            assert!(!outgrows(bound), "{path:?}: {name} outgrows {bound}");
            checked += usize::from(!large.is_empty());
            told_apart += usize::from(bound == Bound::Quadratic && outgrows(Bound::Linear));
        }
    }
    (checked, told_apart)
}

#[test]
fn measured_rewrites_stay_within_the_checked_bound() {
    let (checked, told_apart) = assert_within_bounds(plain_examples());
    assert!(checked >= 40 && told_apart >= 8, "too little was checked: {checked} bounds, {told_apart} quadratic");
}

#[test]
#[ignore = "slow"]
fn so_they_do_with_numbers_data_and_stated_bounds() {
    let (checked, _) = assert_within_bounds(rich_examples());
    assert!(checked >= 25, "only {checked} bounds were checked");
}

#[test]
fn the_first_sort_is_quadratic_and_the_best_is_n_log_n() {
    let file = parse_file(include_str!("../../proofs/paper/sort.spec")).unwrap();
    let settings = Settings { all: true, timeout: Duration::MAX, ..Settings::default() };
    let mut workspace = Workspace::new(file, settings).unwrap();
    workspace.run();
    let sorts = workspace.solutions(workspace.specs().next().unwrap(), 200);
    let bounds: Vec<_> = sorts.iter().map(|sort| sort.theorem.bound().unwrap()).collect();
    assert_eq!((bounds[0], bounds.iter().min()), (Bound::Quadratic, Some(&Bound::Linearithmic)));
}
