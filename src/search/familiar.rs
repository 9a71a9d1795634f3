//! The usual names of well-known conjectures. They only label a lemma that the search has already posed.

use std::cell::{LazyCell, OnceCell};
use std::sync::Arc;

use itertools::Itertools;

use super::canonical::{Arrangement, arrangements};
use crate::kernel::Definitions;
use crate::logic::{Expr, Name, Op, Sort, Spec};
use crate::syntax::parse_file;

const TABLE: &str = include_str!("../../assets/names.spec");

#[derive(Clone)]
pub struct Familiar(Vec<Entry>);

#[derive(Clone)]
struct Entry {
    spec: Arc<Spec>,
    /// Made only once a conjecture has the same sorts.
    arrangement: OnceCell<Option<Arrangement>>,
}

impl Familiar {
    pub fn new() -> Self {
        let specs = parse_file(TABLE).map(|file| file.specs).unwrap_or_default();
        Self(specs.into_iter().map(|spec| Entry { spec, arrangement: OnceCell::new() }).collect())
    }

    /// A name for each function of a conjecture, if the table has one like it.
    pub fn labels(&self, definitions: &Definitions, spec: &Spec) -> Option<Vec<String>> {
        let own = LazyCell::new(|| arrangements(definitions, &outline(spec)).collect_vec());
        self.0.iter().filter(|entry| sorts(&entry.spec) == sorts(spec)).find_map(|entry| {
            let theirs = entry.arrangement.get_or_init(|| arrangements(definitions, &outline(&entry.spec)).next());
            let theirs = theirs.as_ref()?;
            let own = own.iter().find(|own| {
                own.form.ensures == theirs.form.ensures
                    && theirs.form.requires.iter().all(|condition| own.form.requires.contains(condition))
            })?;
            let places = own.outputs.iter().zip(&theirs.outputs).sorted();
            Some(places.map(|(_, &place)| entry.spec.functions[place].to_string()).collect())
        })
    }
}

/// How many inputs, and outputs, there are of each sort.
fn sorts(spec: &Spec) -> [[usize; 4]; 2] {
    [&spec.inputs, &spec.outputs]
        .map(|variables| Sort::OF_VALUES.map(|sort| variables.iter().filter(|each| each.sort() == sort).count()))
}

/// A spec with every predicate made the same, and every order in `requires` weak.
fn outline(spec: &Spec) -> Spec {
    fn blur(formula: Expr, order: Op) -> Expr {
        match formula.op() {
            Op::Predicate(_) => Expr::new(Op::Predicate(Name::new("%")), formula.args().iter().copied()),
            Op::Lt => Expr::new(order, formula.args().iter().copied()),
            _ => formula.map_args(|part| blur(part, order)),
        }
    }
    Spec { requires: blur(spec.requires, Op::Le), ensures: blur(spec.ensures, Op::Lt), ..spec.clone() }
}
