//! The usual names of well-known conjectures. They only label a lemma that the search has already posed.

use std::cell::{LazyCell, OnceCell};
use std::sync::Arc;

use itertools::Itertools;

use super::canonical::{Arrangement, arrangements};
use crate::kernel::Definitions;
use crate::logic::{Expr, Name, Op, Sort, Spec};
use crate::syntax::parse_file;

const TABLE: &str = include_str!("../../../assets/names.spec");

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
        let spec = outline(spec);
        let (own, signature) = (LazyCell::new(|| arrangements(definitions, &spec).collect_vec()), sorts(&spec));
        self.0.iter().filter(|entry| sorts(&entry.spec) == signature).find_map(|entry| {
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

fn sorts(spec: &Spec) -> [Vec<Sort>; 2] {
    [&spec.inputs, &spec.outputs].map(|variables| variables.iter().map(|each| each.sort()).sorted().collect())
}

/// A spec with every predicate made the same, every order in `requires` weak, and the built-in sorts for those of their shape.
fn outline(spec: &Spec) -> Spec {
    fn blur(formula: Expr, order: Op) -> Expr {
        match formula.op() {
            Op::Predicate(_) => {
                Expr::new(Op::Predicate(Name::new("%")), formula.args().iter().map(|&part| blur(part, order)))
            }
            Op::Lt => Expr::new(order, formula.args().iter().map(|&part| blur(part, order))),
            Op::Var(name, sort, role) => Expr::var(name, likeness(sort), role),
            Op::Construct(each) if likeness(each.sort()) != each.sort() => {
                let fields = formula.args().iter().map(|&part| blur(part, order));
                Expr::new(
                    Op::Construct(likeness(each.sort()).constructors()[usize::from(!each.fields().is_empty())]),
                    fields,
                )
            }
            _ => formula.map_args(|part| blur(part, order)),
        }
    }
    let [inputs, outputs] = [&spec.inputs, &spec.outputs].map(|each| each.iter().map(|&v| blur(v, Op::Le)).collect());
    Spec::unnamed(inputs, outputs, blur(spec.requires, Op::Le), blur(spec.ensures, Op::Lt))
}

/// The built-in sort whose constructors have the same fields, or else the sort itself.
fn likeness(sort: Sort) -> Sort {
    let shape = |sort: Sort| Some(sort.filled()?.fields().iter().map(|&f| (f != sort).then_some(f)).collect_vec());
    Sort::BUILT_IN.into_iter().find(|&own| shape(own).is_some() && shape(own) == shape(sort)).unwrap_or(sort)
}
