//! The valid values, in classes by their measures. A value's class decides where it may stand, so one specimen
//! speaks for each.

use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::arrange::Arranger;
use super::drift::{Direction, Drift};
use super::erase::blind;
use super::invariant::{Form, Invariant, Slot, subject};
use crate::kernel::Definitions;
use crate::logic::{Expr, Op, Sort};
use crate::search::samples::{Lab, Row, Val};

pub type Class = usize;
/// A set of classes, one bit each.
pub type Classes = u128;
pub(super) type Parts = SmallVec<[Class; 4]>;

/// No specimen has a greater measure.
const GREATEST: i32 = 9;
/// Any element will do, as nothing here compares them.
pub(super) const ELEMENT: Val = Val::Elem(2);

pub fn each_of(mut set: Classes) -> impl Iterator<Item = Class> + Clone {
    std::iter::from_fn(move || {
        let lowest = (set != 0).then(|| set.trailing_zeros() as Class);
        set &= set.wrapping_sub(1);
        lowest
    })
}

#[derive(Clone)]
pub(super) struct Specimen {
    pub value: Val,
    /// A truth is 0 or 1.
    pub measures: Vec<i32>,
    pub is_bare: bool,
    /// The ways to make one: a form, with the classes of its parts.
    pub cells: Vec<(usize, Parts)>,
}

pub struct Shapes {
    pub invariant: Invariant,
    pub forms: Vec<Form>,
    /// For each measure, whether it can be had without walking through a value.
    pub is_at_hand: Vec<bool>,
    /// The greatest difference of two measures that matters: one more than a change can make of what is allowed.
    pub reach: i32,
    pub(super) specimens: Vec<Specimen>,
    pub(super) made: FxHashMap<(usize, Parts), Option<Class>>,
    /// It evaluates with the predicates erased.
    pub(super) lab: Lab,
    pub(super) arranger: Arranger,
    pub(super) drifts: FxHashMap<(Direction, bool), Option<Drift>>,
}

impl Shapes {
    pub fn new(definitions: &Arc<Definitions>, invariant: Invariant) -> Option<Self> {
        let (forms, lab) = (invariant.forms(definitions)?, Lab::new(Arc::new(blind(definitions.theory())?)));
        let (specimens, made, arranger, drifts, is_at_hand) = Default::default();
        let parts = forms.iter().flat_map(|form| &form.conditions).flat_map(|each| each.subterms());
        // By how much the invariant lets measures differ, as the 1 in `Height[L] <= Height[R] + 1`.
        let slack = parts.filter(|part| part.op() == Op::Sum).map(|sum| sum.offset().1).max();
        let reach = slack.unwrap_or(0).clamp(1, 3) as i32 + 2;
        let mut shapes = Self { reach, invariant, forms, is_at_hand, specimens, made, lab, arranger, drifts };
        let mut roots = Vec::new();
        while shapes.grow(&mut roots) {}
        let at_hand = |(place, measure): (usize, &Expr)| {
            let symbol = measure
                .subterms()
                .find_map(|part| part.op().symbol())
                .and_then(|name| definitions.theory().symbol(name));
            let seen = roots.iter().map(|(root, class)| (root, shapes.specimens[*class].measures[place])).unique();
            symbol.is_some_and(|own| own.recursive_calls().next().is_none()) || seen.map(|(root, _)| root).all_unique()
        };
        shapes.is_at_hand = shapes.invariant.measures.iter().enumerate().map(at_hand).collect();
        Some(shapes)
    }

    /// Tries each form on the classes so far, and says if that gave a new one. `roots` gets what can be seen at the
    /// top of each valid value, with its class.
    fn grow(&mut self, roots: &mut Vec<((usize, Vec<Val>), Class)>) -> bool {
        let known = self.specimens.len();
        for form in 0..self.forms.len() {
            let choices = self.forms[form].places(Slot::Part).map(|_| 0..known).multi_cartesian_product();
            for parts in choices.take(5000).map(Parts::from_vec).collect_vec() {
                if !self.made.contains_key(&(form, parts.clone())) {
                    let built = self
                        .specimen(form, &parts)
                        .and_then(|(value, stored)| Some((self.enter(form, value)?, stored)));
                    self.made.insert((form, parts.clone()), built.as_ref().map(|pair| pair.0));
                    if let Some((class, stored)) = built {
                        self.specimens[class].cells.push((form, parts));
                        roots.push(((form, stored), class));
                    }
                }
            }
        }
        self.specimens.len() > known
    }

    /// Also gives its stored numbers.
    fn specimen(&mut self, form: usize, parts: &[Class]) -> Option<(Val, Vec<Val>)> {
        let form = &self.forms[form];
        let parts =
            form.places(Slot::Part).zip(parts).map(|(place, &part)| (form.fields[place], self.specimens[part].value));
        let mut row: Row = parts.chain(form.places(Slot::Element).map(|place| (form.fields[place], ELEMENT))).collect();
        let stored =
            form.stored().into_iter().map(|(field, term)| (field, self.lab.evaluate(term, &row))).collect_vec();
        row.extend(&stored);
        let is_valid = self.lab.holds(self.invariant.holds_of(form.term()), &row);
        is_valid.then(|| (self.lab.evaluate(form.term(), &row), stored.into_iter().map(|pair| pair.1).collect()))
    }

    fn enter(&mut self, form: usize, value: Val) -> Option<Class> {
        let variable = subject(self.invariant.sort);
        let number = |term: Expr| match self.lab.evaluate(term, &[(variable, value)]) {
            Val::Nat(number) => i32::try_from(number).ok().filter(|&number| number <= GREATEST),
            truth => truth.is_known().then_some((truth == Val::TRUE).into()),
        };
        let measures = self.invariant.measured(variable).map(number).collect::<Option<Vec<_>>>()?;
        let is_bare = self.forms[form].places(Slot::Part).next().is_none();
        let known = self.specimens.iter().position(|own| own.measures == measures && own.is_bare == is_bare);
        known.or_else(|| {
            (self.specimens.len() < Classes::BITS as usize).then(|| {
                self.specimens.push(Specimen { value, measures, is_bare, cells: Vec::new() });
                self.specimens.len() - 1
            })
        })
    }

    /// The class of a form on parts of some classes, if that is valid.
    pub fn joined(&self, form: usize, parts: &[Class]) -> Option<Class> {
        *self.made.get(&(form, Parts::from_slice(parts)))?
    }

    /// The classes whose measures are all this small.
    pub fn up_to(&self, most: i32) -> Vec<Class> {
        self.specimens.iter().positions(|own| own.measures.iter().all(|&measure| measure <= most)).collect()
    }

    pub fn all(&self) -> std::ops::Range<Class> {
        0..self.specimens.len()
    }

    pub fn measures(&self, class: Class) -> &[i32] {
        &self.specimens[class].measures
    }

    pub(super) fn is_number(&self, measure: usize) -> bool {
        self.invariant.measures[measure].sort() == Sort::Nat
    }

    /// Whether the invariant asks for strict orders.
    pub fn is_strict(&self) -> bool {
        self.forms.iter().flat_map(|form| &form.orders).any(|&(.., is_strict)| is_strict)
    }
}
