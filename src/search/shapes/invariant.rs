//! Reads an invariant: what it measures of a value, and what it asks of the fields of each constructor.

use std::sync::Arc;

use itertools::Itertools;

use super::erase::{erased, is_about_elements};
use crate::kernel::{Context, Definitions};
use crate::logic::{Constructor, Expr, Name, Op, Role, Sort, Spec, Symbol, Theory};

/// A number in a field that no equation fixes is taken to be below this.
const SMALL_NUMBERS: u32 = 4;
const MAX_FORMS: usize = 40;

/// The recursive predicates that a spec asks of an output.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Invariant {
    pub sort: Sort,
    pub predicates: Vec<Name>,
    /// The numbers, and then the truths, about a value on which it depends where the value may stand.
    /// Each is said of `subject`.
    pub measures: Vec<Expr>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Slot {
    Part,
    Element,
    /// One of a few values, such as a colour.
    Tag,
    /// A number that equals this term of the other fields.
    Stored(Expr),
}

/// A constructor with values for its tags, and constants for its other fields.
#[derive(Clone)]
pub struct Form {
    pub head: Constructor,
    pub fields: Vec<Expr>,
    pub slots: Vec<Slot>,
    /// What the invariant asks of the fields, but for the equations of the stored ones.
    pub conditions: Vec<Expr>,
    /// The places of two fields whose elements must be in order, and whether strictly.
    pub orders: Vec<(usize, usize, bool)>,
}

impl Form {
    pub fn term(&self) -> Expr {
        Expr::construct(self.head, self.fields.iter().copied())
    }

    pub fn places(&self, slot: Slot) -> impl Iterator<Item = usize> {
        self.slots.iter().positions(move |&own| own == slot)
    }

    /// The places of its parts and elements.
    pub fn holders(&self) -> impl Iterator<Item = usize> {
        self.slots.iter().positions(|slot| matches!(slot, Slot::Part | Slot::Element))
    }

    /// Each stored field with its term.
    pub fn stored(&self) -> Vec<(Expr, Expr)> {
        let stored =
            |(&field, slot): (&Expr, &Slot)| if let &Slot::Stored(term) = slot { Some((field, term)) } else { None };
        self.fields.iter().zip(&self.slots).filter_map(stored).collect()
    }
}

pub(super) fn subject(sort: Sort) -> Expr {
    Expr::var(Name::new("%"), sort, Role::Constant)
}

fn is_recursive(symbol: &Symbol) -> bool {
    symbol.recursive_calls().next().is_some()
}

/// A formula or term with each application to a node unfolded once.
pub fn of_fields(theory: &Theory, expr: Expr, node: Expr) -> Expr {
    let unfolding = (expr.args() == [node]).then(|| theory.unfolded(expr)).flatten();
    unfolding.unwrap_or_else(|| expr.map_args(|arg| of_fields(theory, arg, node)))
}

impl Invariant {
    /// That of a spec's one output of a branching sort, if the spec says nothing else of it but what its elements
    /// and its measures are.
    pub fn of(definitions: &Definitions, spec: &Spec) -> Option<Self> {
        let theory = definitions.theory();
        let output =
            spec.outputs.iter().filter(|each| !matches!(each.sort(), Sort::Elem | Sort::Bool)).exactly_one().ok()?;
        let sort = Some(output.sort()).filter(|sort| sort.is_branching() && sort.is_collection())?;
        let asked = |part: Expr| {
            theory.symbol(part.op().symbol().filter(|_| part.args() == [*output])?).filter(|own| is_recursive(own))
        };
        let demands = definitions.normalize(spec.ensures).conjuncts();
        let predicates = demands.into_iter().filter_map(asked).map(|symbol| symbol.name).sorted().collect_vec();
        let used = theory.used_by([spec.requires, spec.ensures]);
        let others =
            used.iter().filter(|symbol| symbol.parameters.contains(&sort) && !predicates.contains(&symbol.name));
        let is_wrapper = |symbol: &Symbol| {
            symbol.clauses.len() == 1 && symbol.clauses[0].patterns.iter().all(|each| each.role().is_some())
        };
        let is_measure = |symbol: &Symbol| {
            symbol.parameters.len() == 1
                && (symbol.result == Sort::Nat || symbol.result.is_enumeration())
                && !symbol.clauses.iter().any(|each| is_about_elements(each.body))
        };
        let measures = others
            .filter(|symbol| !is_wrapper(symbol))
            .map(|symbol| is_measure(symbol).then_some(*symbol))
            .collect::<Option<Vec<_>>>()?;
        let measures =
            measures.into_iter().sorted_by_key(|symbol| (symbol.result != Sort::Nat, theory.place(symbol.name)));
        // A colour is as good as the truth of each of its values but one.
        let said = |symbol: &Symbol| match symbol.applied(&[subject(sort)]) {
            measure if matches!(symbol.result, Sort::Nat | Sort::Bool) => vec![measure],
            tag => values_of(symbol.result).into_iter().skip(1).map(|value| tag.equals(value)).collect(),
        };
        let mut invariant = Self { sort, predicates, measures: measures.flat_map(said).collect() };
        let conditions = invariant.unordered_forms(theory)?.into_iter().flat_map(|form| form.conditions);
        if conditions.flat_map(Expr::subterms).any(|part| part.op() == Op::Size) {
            invariant.measures.insert(0, subject(sort).size());
        }
        let has_shape =
            !invariant.measures.is_empty() || sort.constructors().iter().any(|head| head.fields().contains(&Sort::Nat));
        (has_shape && !invariant.predicates.is_empty() && spec.inputs.iter().any(|input| input.sort() == sort))
            .then_some(invariant)
    }

    pub fn holds_of(&self, term: Expr) -> Expr {
        Expr::all(self.predicates.iter().map(|&name| Expr::new(Op::Predicate(name), [term])))
    }

    pub fn measured(&self, term: Expr) -> impl Iterator<Item = Expr> {
        self.measures.iter().map(move |measure| measure.substitute(&[(subject(self.sort), term)]))
    }

    /// Nothing if a field is of a kind that cannot be filled in.
    pub(super) fn forms(&self, definitions: &Arc<Definitions>) -> Option<Vec<Form>> {
        let mut forms = self.unordered_forms(definitions.theory())?;
        for form in &mut forms {
            let about_elements = form.conditions.iter().copied().filter(|&each| erased(each) != each).collect_vec();
            let context = Context::new(definitions, &about_elements);
            for (low, high) in form.holders().permutations(2).map(|pair| (pair[0], pair[1])).collect_vec() {
                let (below, above) = (form.fields[low], form.fields[high]);
                if context.entails(below.at_most(above)) {
                    form.orders.push((low, high, context.entails(below.below(above))));
                }
            }
        }
        Some(forms)
    }

    fn unordered_forms(&self, theory: &Theory) -> Option<Vec<Form>> {
        let mut forms = Vec::new();
        for &head in self.sort.constructors() {
            let constant = |place: usize, sort: Sort| Expr::var(Name::new(&format!("%{place}")), sort, Role::Constant);
            let choices = head.fields().iter().enumerate().map(|(place, &sort)| match sort {
                _ if sort.is_enumeration() => Some(values_of(sort)),
                _ => (sort == self.sort || matches!(sort, Sort::Elem | Sort::Nat)).then(|| vec![constant(place, sort)]),
            });
            for fields in choices.collect::<Option<Vec<_>>>()?.into_iter().multi_cartesian_product().take(MAX_FORMS) {
                let open = self.form(theory, head, fields)?;
                let numbered = open.fields.iter().zip(&open.slots).map(|(&field, &slot)| match (field.sort(), slot) {
                    (Sort::Nat, Slot::Tag) => values_of(Sort::Nat),
                    _ => vec![field],
                });
                for fields in numbered.multi_cartesian_product().take(MAX_FORMS) {
                    forms.push(self.form(theory, head, fields)?);
                }
            }
        }
        (forms.len() < MAX_FORMS).then_some(forms)
    }

    fn form(&self, theory: &Theory, head: Constructor, fields: Vec<Expr>) -> Option<Form> {
        let node = Expr::construct(head, fields.iter().copied());
        let whole = self.holds_of(node).conjuncts();
        let mut conditions =
            Expr::all(whole.into_iter().map(|each| theory.unfolded(each)).collect::<Option<Vec<_>>>()?).conjuncts();
        // What is said of the node itself is said of its fields.
        conditions.iter_mut().for_each(|each| *each = of_fields(theory, *each, node));
        let mut slot = |field: Expr| {
            let defining = |equation: &Expr| {
                let other = equation.args().iter().copied().filter(|side| !side.contains(field)).exactly_one().ok()?;
                (equation.op() == Op::Eq && equation.args().contains(&field) && field.role().is_some()).then_some(other)
            };
            match field.sort() {
                Sort::Elem => Slot::Element,
                sort if sort == self.sort => Slot::Part,
                _ => conditions
                    .iter()
                    .position(|each| defining(each).is_some())
                    .and_then(|at| defining(&conditions.remove(at)))
                    .map_or(Slot::Tag, Slot::Stored),
            }
        };
        let slots = fields.iter().map(|&field| slot(field)).collect();
        Some(Form { head, fields, slots, conditions, orders: Vec::new() })
    }
}

/// Those that a tag of this sort can have.
pub fn values_of(sort: Sort) -> Vec<Expr> {
    match sort {
        Sort::Nat => (0..SMALL_NUMBERS).map(Expr::number).collect(),
        _ => sort.constructors().iter().map(|&head| Expr::construct(head, [])).collect(),
    }
}
