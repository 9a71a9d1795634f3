//! A printed spec reads back as the same spec, in either notation.

use fastrand::Rng;

use super::formulas::{PREDICATES, Writer};
use super::seeds;
use crate::logic::Sort::{Bool, Elem, List, Tree};
use crate::syntax::{Notation, Signatures, parse_file, parse_spec};

#[test]
fn printed_specs_read_back() {
    for seed in seeds(500) {
        let terms = [("a", Elem), ("b'", Elem), ("X", List), ("É", List), ("T", Tree), ("p", Bool)];
        let terms = terms.map(|(name, sort)| (name.to_owned(), sort)).to_vec();
        let mut writer = Writer { rng: Rng::with_seed(seed), terms };
        let (requires, ensures) = (writer.formula(1), writer.formula(3));
        let heading = "spec F[a: Elem, b': Elem, X: List, É: List, T: Tree, p: Bool] -> V: List";
        let file = parse_file(&format!("{PREDICATES} {heading} requires {requires} ensures {ensures}")).unwrap();
        for notation in [Notation::Ascii, Notation::Unicode] {
            let text = notation.spec(&file.specs[0]);
            assert_eq!(parse_spec(&text, &Signatures::of(&file.theory)).as_ref(), Ok(&*file.specs[0]), "{text}");
            assert_eq!(parse_file(&format!("{PREDICATES} {text}")).unwrap().specs, file.specs, "{text}");
        }
    }
}

#[test]
fn several_conditions_mean_all_of_them_and_read_back() {
    for seed in seeds(300) {
        let terms = [("a", Elem), ("X", List), ("T", Tree), ("p", Bool)];
        let terms = terms.map(|(name, sort)| (name.to_owned(), sort)).to_vec();
        let mut writer = Writer { rng: Rng::with_seed(seed), terms };
        let read = |conditions: &str| {
            let source = format!("{PREDICATES} lemma L[a: Elem, X: List, T: Tree, p: Bool] {conditions}");
            parse_file(&source).unwrap_or_else(|error| panic!("{source}: {error}")).specs.remove(0)
        };
        // Printed, a formula has no brackets around it that would keep it whole.
        let [one, two, three, four] = [0; 4].map(|_| read(&format!("ensures {}", writer.formula(2))).ensures);
        let spec = read(&format!("requires {one} ensures {two} requires {three} ensures {four}"));
        assert_eq!(spec.requires.conjuncts(), [one.conjuncts(), three.conjuncts()].concat());
        assert_eq!(spec.ensures.conjuncts(), [two.conjuncts(), four.conjuncts()].concat());
        for notation in [Notation::Ascii, Notation::Unicode] {
            assert_eq!(parse_file(&format!("{PREDICATES} {}", notation.spec(&spec))).unwrap().specs[0], spec);
        }
    }
}
