//! Grows values that meet a recursive invariant, such as that of a balanced tree, from smaller ones that meet it.
//!
//! Only the order among elements matters, so one value of each size serves in every place. A few of each size are
//! kept, which differ in what the invariant can ask about them: their heights or colours, say.

use fastrand::Rng;
use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::invariants::{Indexed, invariants, variable};
use super::shape::{Layout, Share, Spread, can_grow, fitting};
use crate::algorithm::Runner;
use crate::logic::{Constructor, Environment, Expr, Sort, Symbol, Value};

/// The values kept of each size.
const VARIETY: usize = 8;
/// The most combinations of fields that are tried for one constructor.
const COMBINATIONS: usize = 1100;
/// Larger parts are split evenly, so that few sizes are needed.
const LARGEST_UNEVEN: usize = 64;
/// Work is counted in the units of the values that are tested or copied.
const BASE_WORK: usize = 3_000_000;
const WORK_PER_UNIT: usize = 1500;
const WORK_OF_COPYING: usize = 8;

/// A sort, and a number of units.
type Wanted = (Sort, usize);
type Plan = (Constructor, Vec<Share>);

pub struct Grower<'a> {
    runner: &'a Runner<'a>,
    /// The predicates of one argument that hold of a value's parts if they hold of it.
    invariants: Vec<&'a Symbol>,
    indexed: Indexed<'a>,
    /// The other predicates and numeric functions of one argument that they use.
    properties: Vec<&'a Symbol>,
    layout: Layout,
    /// An element is its place, or minus its place if they are to fall.
    sign: i64,
    known: FxHashMap<Wanted, Vec<Value>>,
    work_left: usize,
}

impl<'a> Grower<'a> {
    /// Nothing if the condition holds no invariant.
    pub fn new(runner: &'a Runner<'a>, condition: Expr, layout: Layout, falls: bool, size: usize) -> Option<Self> {
        let (theory, sign) = (runner.theory(), if falls { -1 } else { 1 });
        let (mut invariants, indexed) = (invariants(theory, condition), Indexed::new(runner, condition, size));
        invariants.retain(|symbol| symbol.parameters.len() == 1);
        if invariants.is_empty() && indexed.is_empty() {
            return None;
        }
        let mut properties = theory.used_by([condition]);
        properties.retain(|symbol| {
            symbol.parameters.len() == 1
                && matches!(symbol.result, Sort::Nat | Sort::Bool)
                && !invariants.contains(symbol)
        });
        let work_left = BASE_WORK + WORK_PER_UNIT * size;
        Some(Self { runner, invariants, indexed, properties, layout, sign, known: FxHashMap::default(), work_left })
    }

    /// Values of the largest size, from `units` down to half of that, that has any. Their elements are places.
    pub fn values(&mut self, sort: Sort, units: usize, rng: &mut Rng) -> Vec<Value> {
        for wanted in (units / 2..=units).rev().map(|units| (sort, units)) {
            if self.grow(wanted, rng).is_none() {
                break;
            }
            if !self.known[&wanted].is_empty() {
                return self.known[&wanted].iter().map(|value| value.map_elements(i64::abs)).collect();
            }
        }
        Vec::new()
    }

    fn has_invariant(&self, sort: Sort) -> bool {
        self.invariants.iter().any(|symbol| symbol.parameters == [sort]) || self.indexed.speaks_of(sort)
    }

    fn spend(&mut self, units: usize) -> Option<()> {
        self.work_left = self.work_left.saturating_sub(units + 1);
        (self.work_left > 0 && !self.runner.is_exhausted()).then_some(())
    }

    /// Nothing if the work runs out.
    fn grow(&mut self, wanted: Wanted, rng: &mut Rng) -> Option<()> {
        let mut stack: Vec<(Wanted, Option<Vec<Plan>>)> = vec![(wanted, None)];
        while let Some((wanted @ (sort, units), plans)) = stack.pop() {
            if self.known.contains_key(&wanted) {
                continue;
            }
            self.spend(units)?;
            if let Some(plans) = plans {
                let values = self.combine(&plans, units, rng)?;
                self.known.insert(wanted, values);
            } else if sort.is_recursive() && !self.has_invariant(sort) {
                let places = (0..units as i64).map(|place| place * self.sign).collect_vec();
                self.known.insert(wanted, self.layout.build(sort, &places, 0, rng).into_iter().collect());
            } else {
                let plans = self.plans(wanted, rng);
                let parts = plans.iter().flat_map(|(constructor, shares)| constructor.fields().iter().zip(shares));
                let parts = parts.filter(|(field, _)| !field.constructors().is_empty());
                let needs = parts.map(|(&field, share)| ((field, share.units), None)).collect_vec();
                stack.push((wanted, Some(plans)));
                stack.extend(needs);
            }
        }
        Some(())
    }

    fn plans(&self, (sort, units): Wanted, rng: &mut Rng) -> Vec<Plan> {
        let mut constructors = fitting(sort, units);
        rng.shuffle(&mut constructors);
        let is_uneven = self.layout.spread != Spread::Even && units <= LARGEST_UNEVEN && can_grow(sort);
        let spreads = is_uneven.then_some(Spread::Random).into_iter().chain([Spread::Even]);
        let layouts = spreads.map(|spread| Layout { spread, ..self.layout });
        layouts.cartesian_product(constructors).map(|(layout, each)| (each, layout.shares(each, units, rng))).collect()
    }

    /// The first value found for each combination of properties.
    fn combine(&mut self, plans: &[Plan], units: usize, rng: &mut Rng) -> Option<Vec<Value>> {
        let mut found = Vec::new();
        for (constructor, shares) in plans {
            let options = constructor.fields().iter().zip(shares).map(|(&field, &share)| self.options(field, share));
            let (mut options, (variables, condition)) =
                (options.collect::<Option<Vec<_>>>()?, self.condition(*constructor));
            options.iter_mut().for_each(|options| rng.shuffle(options));
            for fields in options.into_iter().multi_cartesian_product().take(COMBINATIONS) {
                for fields in self.with_numbers(*constructor, fields, rng) {
                    self.spend(units)?;
                    let env: Environment = variables.iter().copied().zip(fields.iter().cloned()).collect();
                    if self.runner.holds(condition, &env) == Some(true) {
                        let value = Value::construct(*constructor, fields);
                        let Some(indices) = self.indexed.indices(&value) else { continue };
                        found.push((self.signature(&value, indices), value));
                        break;
                    }
                }
            }
        }
        // Neighbouring sizes keep the same few, so that they can stand side by side.
        let distinct = found.into_iter().sorted_by(|a, b| a.0.cmp(&b.0)).dedup_by(|a, b| a.0 == b.0);
        Some(distinct.take(VARIETY).map(|(_, value)| value).collect())
    }

    /// What can stand in a field. A number is only chosen once the other fields are.
    fn options(&mut self, field: Sort, share: Share) -> Option<Vec<Value>> {
        let offset = share.start as i64 * self.sign;
        Some(match field {
            Sort::Elem => vec![Value::Elem(offset)],
            Sort::Nat => vec![Value::Nat(0)],
            _ => {
                self.spend(WORK_OF_COPYING * share.units * self.known[&(field, share.units)].len())?;
                self.known[&(field, share.units)].iter().map(|value| value.map_elements(|own| own + offset)).collect()
            }
        })
    }

    /// Variables for the fields, and what the invariants ask of them beyond holding of each.
    fn condition(&self, constructor: Constructor) -> (Vec<Expr>, Expr) {
        let variables =
            constructor.fields().iter().enumerate().map(|(index, &sort)| variable(index, sort)).collect_vec();
        let whole = [Expr::construct(constructor, variables.iter().copied())];
        let own = self.invariants.iter().filter(|symbol| symbol.parameters == [constructor.sort()]);
        let unfolded = own.map(|symbol| {
            symbol.clauses.iter().find_map(|clause| clause.apply(&whole)).unwrap_or_else(|| symbol.applied(&whole))
        });
        let is_known = |part: &Expr| {
            self.invariants.iter().any(|symbol| symbol.head() == part.op())
                && part.arg(0).sort().is_data()
                && variables.contains(&part.arg(0))
        };
        let condition = Expr::all(unfolded.flat_map(Expr::conjuncts).filter(|part| !is_known(part)));
        (variables, condition)
    }

    /// A stored number is likely to be a property of the whole, or to follow one of a part.
    fn with_numbers(&self, constructor: Constructor, fields: Vec<Value>, rng: &mut Rng) -> Vec<Vec<Value>> {
        if !constructor.fields().contains(&Sort::Nat) {
            return vec![fields];
        }
        let whole = Value::construct(constructor, fields.iter().cloned());
        let of_parts = fields.iter().flat_map(|field| self.numbers(field)).flat_map(|n| [n.saturating_add(1), n]);
        let mut small = [0, 1, 2, 3];
        rng.shuffle(&mut small);
        let likely = self.numbers(&whole).into_iter().chain(of_parts).chain(small);
        let numbers = likely.unique().map(Value::Nat).collect_vec();
        let options =
            fields.into_iter().map(|field| if field.sort() == Sort::Nat { numbers.clone() } else { vec![field] });
        options.multi_cartesian_product().take(COMBINATIONS).collect()
    }

    fn properties_of(&self, value: &Value) -> impl Iterator<Item = Value> {
        let subject = variable(0, value.sort());
        let env: Environment = smallvec::smallvec![(subject, value.clone())];
        let own = self.properties.iter().filter(move |symbol| symbol.parameters == [subject.sort()]);
        own.filter_map(move |symbol| self.runner.value(symbol.applied(&[subject]), &env))
    }

    /// Its numeric properties, and its size.
    fn numbers(&self, value: &Value) -> Vec<u64> {
        self.properties_of(value)
            .filter_map(|each| if let Value::Nat(number) = each { Some(number) } else { None })
            .chain([value.size() as u64])
            .collect()
    }

    /// Its indices and properties, numbers first, and then the constructors at its top.
    fn signature(&self, value: &Value, indices: Vec<Value>) -> Vec<(Option<Constructor>, i64)> {
        let properties = indices
            .into_iter()
            .chain(self.properties_of(value))
            .map(|each| each.identity())
            .sorted_by_key(|each| each.0.is_some());
        let tags = value.fields().iter().filter(|field| field.sort().is_enumeration()).chain([value]);
        properties.chain(tags.map(|part| (part.constructor(), 0))).collect()
    }
}
