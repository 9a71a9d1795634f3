//! The spec files that are built into the binary.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

pub struct Example {
    /// Its path under `proofs`, without the extension.
    pub name: &'static str,
    pub source: &'static str,
}

macro_rules! examples {
    ($($name:literal)*) => {
        /// The first is the one that opens when no file is given.
        pub const EXAMPLES: &[Example] =
            &[$(Example { name: $name, source: include_str!(concat!("../../proofs/", $name, ".spec")) }),*];
    };
}

examples! {
    "paper/sort" "paper/conc" "paper/halves" "paper/insert" "paper/merge" "paper/min-trim-aux" "paper/min-trim"
    "paper/split" "lists/append" "lists/bag-intersection" "lists/chain" "lists/delete-sorted" "lists/delete"
    "lists/is-permutation" "lists/max-trim" "lists/member" "lists/merge-three" "lists/min-max" "lists/minimum"
    "lists/sort-descending" "lists/sort-three" "lists/sort-two" "lists/sort-unique" "lists/split-sorted"
    "lists/three-way" "lists/turn-around" "sets/difference" "sets/insert" "sets/intersection" "sets/nub"
    "sets/remove-all" "sets/tree-insert" "sets/union" "trees/bst-range" "trees/build" "trees/delete"
    "trees/elements" "trees/flatten" "trees/heap-merge" "trees/heap-sort" "trees/insert" "trees/member"
    "trees/merge" "trees/min-trim" "trees/sort" "trees/split" "trees/tree-sort-chain" "predicates/balanced-build"
    "predicates/bounded-insert" "predicates/compress" "predicates/is-search-tree" "predicates/leftist-meld"
    "predicates/neighbour-sort" "predicates/root-heap-meld" "numbers/binary-increment" "numbers/count"
    "numbers/halve" "numbers/height" "numbers/index" "numbers/replicate" "numbers/k-smallest" "numbers/rank"
    "functions/common-prefix" "functions/init-last" "functions/rotate-root" "functions/sorted-prefix"
    "functions/split-at-first" "functions/take-drop" "functions/unweave" "functions/balanced-from-list"
    "data/look-up" "data/merge-all" "data/negation-normal-form" "data/queue-pop" "data/rising-runs"
    "data/run-length" "data/stable-sort" "data/table-update" "data/zip-unzip" "reported/keep-above"
    "reported/keep-firsts" "reported/long-witness" "reported/max-of-ten" "reported/rolling-max"
    "reported/stable-partition" "reported/stutter" "laws/bubble-sort" "laws/compiler" "laws/insertion-sort"
    "laws/merge-sort" "laws/mirror" "laws/reverse" "laws/rotate" "laws/sort-twice" "laws/tree-sort" "cost/flatten"
    "cost/is-sorted" "cost/reverse" "cost/sort" "cost/tree-delete" "cost/union" "cost/duplicates" "cost/fibonacci"
    "balanced/avl-delete" "balanced/avl-extract-min" "balanced/avl-insert" "balanced/avl-rebalance"
    "balanced/avl-set" "balanced/leftist-merge" "balanced/red-black-insert" "balanced/sized-select"
    "balanced/two-three-insert" "impossible/even-halves" "impossible/exact-half" "impossible/full-tree"
    "impossible/long-strict" "impossible/min-of-anything" "impossible/reverse-in-order" "impossible/rising-is-short"
    "impossible/strict-sort" "impossible/strict-split" "unprovable/linear-duplicates" "unprovable/linear-sort"
    "unprovable/unordered-member" "stuck/cut-ranges" "stuck/gauss" "stuck/pigeonhole" "stuck/same-elements"
    "stuck/twice-is-even" "stuck/weaker-spec"
}

impl Example {
    /// By its whole name, or by the part after the folder.
    pub fn named(name: &str) -> Option<&'static Self> {
        let name = name.trim_end_matches(".spec");
        EXAMPLES.iter().find(|example| example.name == name || example.stem() == name)
    }

    pub fn stem(&self) -> &'static str {
        self.name.rsplit('/').next().unwrap_or(self.name)
    }
}

impl Serialize for Example {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.name.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for &'static Example {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Example::named(&String::deserialize(deserializer)?).ok_or_else(|| de::Error::custom("there is no such example"))
    }
}
