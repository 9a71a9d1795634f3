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
