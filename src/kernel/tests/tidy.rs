//! What the rules do without, and what they keep.

use itertools::Itertools;

use super::{Bench, rules};
use crate::algorithm::Runner;
use crate::kernel::Theorem;
use crate::logic::{Bound, Value};
use crate::syntax::Notation;

const SPECS: &str = "
    spec Aid[n: Nat, i: Nat] -> k: Nat ensures true
    spec Uses[n: Nat] -> k: Nat ensures true
    spec Tests[n: Nat] -> k: Nat ensures true";

const USES: &str = "call Aid: n0 | 7; solve k* := Aid[n0, 7]; conclude";
const TESTS: &str =
    "call Aid: n0 | 7; decide Aid[n0, 7] = 3 | Aid[n0, 7] != 3; solve k* := 0; conclude; solve k* := 1; conclude";

#[test]
fn an_auxiliary_is_as_short_as_its_values_allow() {
    let bench = Bench::new(SPECS);
    let table: [(&str, &[&str]); 5] = [
        ("solve k* := i0; conclude", &["Uses[n] = 7"]),
        ("cover n0: 0 | j0 + 1; solve k* := 0; conclude; solve k* := j0 + 1; conclude", &["Uses[n] = n"]),
        // Inlined, each call would double its argument.
        ("solve k* := n0 + n0; conclude", &["Uses[n] = Aid[n]", "Aid[n] = n + n"]),
        (
            "cover n0: 0 | j0 + 1; solve k* := 0; conclude; solve k* := j0; conclude",
            &["Uses[n] = Aid[n]", "Aid[0] = 0", "Aid[j + 1] = j"],
        ),
        (
            "cover n0 by 0: 0 | j0 + 1; solve k* := 1; conclude; call Aid: j0 | i0 + 1; solve k* := Aid[j0, i0 + 1] + 2; conclude",
            &["Uses[n] = Aid[n]", "Aid[0] = 1", "Aid[j + 1] = Aid[j] + 2"],
        ),
    ];
    for (script, expected) in table {
        let aid = bench.theorem("Aid", script, &[]).unwrap();
        assert_eq!(rules(&bench.theorem("Uses", USES, &[&aid]).unwrap()), expected, "{script}");
    }
}

#[test]
fn theorems_that_share_an_auxiliary_are_tidied_as_one() {
    let bench = Bench::new(SPECS);
    let aid = bench.theorem("Aid", "solve k* := n0; conclude", &[]).unwrap();
    let [uses, tests] =
        [("Uses", USES), ("Tests", TESTS)].map(|(spec, script)| bench.theorem(spec, script, &[&aid]).unwrap());
    assert_eq!(rules(&uses), ["Uses[n] = n"]);
    assert_eq!(
        Theorem::rules_of(&[&uses, &tests]).iter().map(|rule| rule.text(Notation::Ascii)).collect_vec(),
        ["Uses[n] = Aid[n]", "Tests[n] = 0 if Aid[n] = 3", "Tests[n] = 1 if Aid[n] != 3", "Aid[n] = n"]
    );
}

/// The bound leaves such a call out, so the algorithm that is run and exported must too.
#[test]
fn a_call_that_nothing_reads_is_not_made() {
    let bench = Bench::new(SPECS);
    let aid = bench.theorem("Aid", "solve k* := n0 + n0; conclude", &[]).unwrap();
    let script = "cover n0: 0 | j0 + 1; solve k* := 0; conclude;
        call Uses: j0; call Aid: j0 | Uses[j0]; solve k* := Aid[j0, Uses[j0]]; conclude";
    let uses = bench.theorem("Uses", script, &[&aid]).unwrap();
    assert_eq!(rules(&uses), ["Uses[0] = 0", "Uses[j + 1] = Aid[j]", "Aid[n] = n + n"]);
    let run = Runner::new(&uses.algorithm()).run(uses.spec().function(0), &[Value::Nat(1000)]).unwrap();
    assert_eq!((uses.bound(), run.results, run.counts.rewrites), (Some(Bound::Constant), vec![Value::Nat(1998)], 2));
}
