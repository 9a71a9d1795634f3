//! The usual names of well-known conjectures. They only label a lemma that the search has already posed.

use std::cell::{LazyCell, OnceCell};

use itertools::Itertools;

use super::canonical::{Arrangement, arrangements};
use crate::kernel::Definitions;
use crate::logic::{Expr, Name, Op, Sort, Spec};
use crate::syntax::{Signatures, parse_file, parse_statement};

const TABLE: &str = include_str!("../../../assets/names.spec");

#[derive(Clone)]
pub struct Familiar {
    signatures: Signatures,
    entries: Vec<Entry>,
}

#[derive(Clone)]
struct Entry {
    text: String,
    sorts: Sorts,
    /// Read only once a conjecture has the same sorts: the whole table would take a tenth of a short search.
    reading: OnceCell<Option<(Vec<Name>, Arrangement)>>,
}

/// How many inputs, and how many outputs, have each built-in sort.
type Sorts = [[usize; Sort::BUILT_IN.len()]; 2];

impl Entry {
    fn new(text: &str) -> Option<Self> {
        let (inputs, outputs) = text.lines().next()?.split_once("->")?;
        let sorts = [inputs, outputs].map(|side| {
            Sort::BUILT_IN.map(|sort| side.split(": ").skip(1).filter(|binder| binder.starts_with(sort.name())).count())
        });
        Some(Self { text: format!("spec {text}"), sorts, reading: OnceCell::new() })
    }
}

impl Familiar {
    pub fn new() -> Self {
        let mut items = TABLE.split("\nspec ");
        let predicates = items.next().and_then(|text| parse_file(text).ok());
        let signatures = predicates.map(|file| file.signatures_above(0)).unwrap_or_default();
        Self { signatures, entries: items.filter_map(Entry::new).collect() }
    }

    /// A name for each function of a conjecture, if the table has one like it.
    pub fn labels(&self, definitions: &Definitions, spec: &Spec) -> Option<Vec<String>> {
        let spec = outline(spec);
        let (own, signature) = (LazyCell::new(|| arrangements(definitions, &spec).collect_vec()), sorts(&spec));
        let is_built_in = signature.as_flattened().iter().sum::<usize>() == spec.inputs.len() + spec.outputs.len();
        self.entries.iter().filter(|entry| is_built_in && entry.sorts == signature).find_map(|entry| {
            let read = || {
                let spec = parse_statement(&entry.text, &self.signatures).ok()?;
                let arrangement = arrangements(definitions, &outline(&spec)).next()?;
                Some((spec.functions, arrangement))
            };
            let (functions, theirs) = entry.reading.get_or_init(read).as_ref()?;
            let own = own.iter().find(|own| {
                own.form.ensures == theirs.form.ensures
                    && theirs.form.requires.iter().all(|condition| own.form.requires.contains(condition))
            })?;
            let places = own.outputs.iter().zip(&theirs.outputs).sorted();
            Some(places.map(|(_, &place)| functions[place].to_string()).collect())
        })
    }
}

fn sorts(spec: &Spec) -> Sorts {
    [&spec.inputs, &spec.outputs]
        .map(|side| Sort::BUILT_IN.map(|sort| side.iter().filter(|each| each.sort() == sort).count()))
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
    if Sort::BUILT_IN.contains(&sort) {
        return sort;
    }
    let shape = |sort: Sort| Some(sort.filled()?.fields().iter().map(|&f| (f != sort).then_some(f)).collect_vec());
    Sort::BUILT_IN.into_iter().find(|&own| shape(own).is_some() && shape(own) == shape(sort)).unwrap_or(sort)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_entry_is_read_as_in_the_whole_table() {
        let (file, familiar) = (parse_file(TABLE).unwrap(), Familiar::new());
        for (entry, spec) in familiar.entries.iter().zip_eq(&file.specs) {
            assert_eq!(
                (parse_statement(&entry.text, &familiar.signatures).unwrap(), entry.sorts),
                (Spec::clone(spec), sorts(spec))
            );
        }
    }
}
