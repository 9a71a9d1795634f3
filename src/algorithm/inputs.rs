//! Makes valid inputs of any size for a spec, by laying elements out in a few plain ways and
//! keeping whichever its `requires` accepts.

use fastrand::Rng;
use itertools::Itertools;

use crate::logic::{Constructor, Environment, Expr, Meaning, Op, Sort, Spec, Theory, Value};

const ATTEMPTS: usize = 200;

/// How the elements of an input run, as far as `requires` allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InputKind {
    Rising,
    Falling,
    Random,
    Equal,
}

impl InputKind {
    pub const ALL: [Self; 4] = [Self::Rising, Self::Falling, Self::Random, Self::Equal];
}

/// Random arguments that meet `requires`, with about `size` elements in each list and tree.
pub fn random_input(theory: &Theory, spec: &Spec, size: usize, seed: u64) -> Option<Vec<Value>> {
    Generator { theory, spec, kind: InputKind::Random, even_trees: false, rng: Rng::with_seed(seed) }.input(size)
}

/// The same for measuring: always the same input, with trees as shallow as can be.
pub fn standard_input(theory: &Theory, spec: &Spec, size: usize, kind: InputKind) -> Option<Vec<Value>> {
    Generator { theory, spec, kind, even_trees: true, rng: Rng::with_seed(size as u64) }.input(size)
}

struct Generator<'a> {
    theory: &'a Theory,
    spec: &'a Spec,
    kind: InputKind,
    even_trees: bool,
    rng: Rng,
}

impl Generator<'_> {
    fn input(&mut self, size: usize) -> Option<Vec<Value>> {
        let mut meaning = Meaning::new(self.theory);
        // A large input takes long to test, so it gets fewer tries.
        (0..ATTEMPTS.min(8 + 200_000 / (size + 1))).find_map(|attempt| {
            let values = self.attempt(size, attempt, &mut meaning)?;
            let env = self.spec.inputs.iter().copied().zip(values.iter().cloned()).collect();
            (meaning.holds(self.spec.requires, &env) == Ok(true)).then_some(values)
        })
    }

    /// Later attempts give each input a range of its own, reuse and repeat elements, and vary the sizes.
    fn attempt(&mut self, size: usize, attempt: usize, meaning: &mut Meaning) -> Option<Vec<Value>> {
        let inputs = &self.spec.inputs;
        let width = if self.even_trees { 4 * size as i64 + 4 } else { (3 * size as i64).max(10) };
        let mut bands =
            (0..inputs.len() as i64).map(|band| if attempt % 2 == 1 { band * width } else { 0 }).collect_vec();
        self.rng.shuffle(&mut bands);
        let mut values = vec![Value::truth(false); inputs.len()];
        let mut seen: Vec<i64> = Vec::new();
        // Lists and trees come first, so that an element can be one of theirs.
        for index in (0..inputs.len()).sorted_by_key(|&index| !inputs[index].sort().is_collection()) {
            let reuses = attempt > 0 && !seen.is_empty() && self.rng.u8(..3) == 0;
            let (low, variable) = (bands[index], inputs[index]);
            values[index] = match (variable.sort(), self.kind) {
                (Sort::Bool, _) => Value::truth(self.rng.bool()),
                (Sort::Nat, _) => Value::Nat(if attempt == 0 { size } else { self.rng.usize(..=size) } as u64),
                (Sort::Elem, _) if reuses => Value::Elem(seen[self.rng.usize(..seen.len())]),
                (Sort::Elem, InputKind::Rising) if attempt < 8 => Value::Elem(low + width - 1),
                (Sort::Elem, InputKind::Falling | InputKind::Equal) if attempt < 8 => Value::Elem(low),
                (Sort::Elem, _) => Value::Elem(low + self.rng.i64(0..width)),
                _ => {
                    let length = if attempt < 16 { size } else { (size + self.rng.usize(..5)).saturating_sub(2) };
                    let mut elements = if reuses {
                        seen.iter().copied().take(length).collect()
                    } else {
                        self.elements(length, low, width)
                    };
                    if attempt % 5 == 4 {
                        elements = (0..elements.len()).map(|place| elements[place / 2]).collect();
                    }
                    seen.extend(&elements);
                    self.arrange(variable, elements, meaning)?
                }
            };
        }
        Some(values)
    }

    fn elements(&mut self, length: usize, low: i64, width: i64) -> Vec<i64> {
        let mut pool = (low + 1..low + width - 1).collect_vec();
        self.rng.shuffle(&mut pool);
        pool.truncate(length);
        match self.kind {
            InputKind::Rising => pool.sort_unstable(),
            InputKind::Falling => pool.sort_unstable_by(|a, b| b.cmp(a)),
            InputKind::Random => {}
            InputKind::Equal => pool.fill(low),
        }
        pool
    }

    /// The first layout that meets the conditions on this variable alone.
    fn arrange(&mut self, variable: Expr, elements: Vec<i64>, meaning: &mut Meaning) -> Option<Value> {
        let own = Expr::all(self.spec.requires.conjuncts().into_iter().filter(|part| part.variables() == [variable]));
        let rising = elements.iter().copied().sorted().collect_vec();
        let falling = rising.iter().rev().copied().collect_vec();
        let sort = variable.sort();
        let layouts = if branches(sort) { &LAYOUTS[2 * usize::from(self.even_trees)..] } else { &LAYOUTS[..1] };
        let mut candidates = layouts.iter().cartesian_product([&elements, &rising, &falling]);
        let mut fallback = None;
        let accepted = candidates.find_map(|(layout, elements)| {
            let value = layout.build(sort, elements, &mut self.rng);
            let env: Environment = smallvec::smallvec![(variable, value.clone())];
            let is_accepted = meaning.holds(own, &env) == Ok(true);
            // Where only a condition shared with other inputs decides, each layout gets its turn.
            fallback = fallback.take().or(is_accepted.then(|| value.clone()));
            (is_accepted && !(self.is_shared(variable) && self.rng.bool())).then_some(value)
        });
        accepted.or(fallback)
    }

    fn is_shared(&self, variable: Expr) -> bool {
        let mut predicates = self.spec.requires.subterms().filter(|part| matches!(part.op(), Op::Predicate(_)));
        predicates.any(|part| part.args().len() > 1 && part.contains(variable))
    }
}

/// For a sort that branches: the root is the first element or one in the middle, and the sides are even or of random size.
#[derive(Clone, Copy)]
struct Layout {
    root_first: bool,
    even: bool,
}

const LAYOUTS: [Layout; 4] = [
    Layout { root_first: false, even: false },
    Layout { root_first: true, even: false },
    Layout { root_first: false, even: true },
    Layout { root_first: true, even: true },
];

impl Layout {
    /// A tree is cut at random or in the middle, so its depth, and this recursion's, is logarithmic.
    fn build(self, sort: Sort, elements: &[i64], rng: &mut Rng) -> Value {
        if !branches(sort) || elements.is_empty() {
            return elements.iter().rfold(smallest(sort, 0), |rest, &element| grown(sort, element, [rest]));
        }
        let cut = if self.even { elements.len() / 2 } else { rng.usize(..elements.len()) };
        let (left, root) =
            if self.root_first { (&elements[1..=cut], elements[0]) } else { (&elements[..cut], elements[cut]) };
        grown(sort, root, [self.build(sort, left, rng), self.build(sort, &elements[cut + 1..], rng)])
    }
}

fn recursions(constructor: Constructor) -> usize {
    constructor.fields().iter().filter(|&&field| field == constructor.sort()).count()
}

fn branches(sort: Sort) -> bool {
    sort.constructors().iter().any(|&constructor| recursions(constructor) > 1)
}

/// A value without recursive parts, whose elements, if it must have any, are `element`.
fn smallest(sort: Sort, element: i64) -> Value {
    let base =
        sort.constructors().iter().min_by_key(|&&constructor| (recursions(constructor), constructor.fields().len()));
    base.map_or(if sort == Sort::Nat { Value::Nat(0) } else { Value::Elem(element) }, |&base| filled(base, element, []))
}

/// An element above some parts, by the constructor that takes the most of them.
fn grown(sort: Sort, element: i64, parts: impl IntoIterator<Item = Value>) -> Value {
    let widest =
        sort.constructors().iter().max_by_key(|&&constructor| (recursions(constructor), constructor.fields().len()));
    widest.map_or(Value::Elem(element), |&widest| filled(widest, element, parts))
}

fn filled(constructor: Constructor, element: i64, parts: impl IntoIterator<Item = Value>) -> Value {
    let mut parts = parts.into_iter();
    let field = |&sort: &Sort| {
        let part = if sort == constructor.sort() { parts.next() } else { None };
        part.unwrap_or_else(|| smallest(sort, element))
    };
    Value::construct(constructor, constructor.fields().iter().map(field))
}
