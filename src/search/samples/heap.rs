//! Small values, shared so that equal ones are one word, and values with holes in them.

use std::hash::{Hash, Hasher};

use hashbrown::HashTable;
use rustc_hash::FxHasher;
use smallvec::SmallVec;

use crate::logic::{Constructor, Value};

/// Elements lie below this. Samples take even ones, which leaves a gap between any two.
pub const ELEMENTS: u8 = 32;
/// Past these a value counts as undefined, which keeps every evaluation short.
const MAX_NUMBER: u32 = 1 << 30;
/// No clause counts a greater number down.
pub const MAX_COUNTDOWN: u32 = 300;
const MAX_WEIGHT: u32 = 200;

pub type Hole = u16;
pub type Fields = SmallVec<[Val; 4]>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Val {
    Elem(u8),
    Nat(u32),
    /// A constructor whose fields are all known.
    Whole(u32),
    /// A constructor with something open inside. It lasts for one evaluation.
    Partial(u32),
    /// A part that is still to be chosen.
    Hole(Hole),
    /// It depends on that hole. As a number, it is at least this.
    Waiting(Hole, u32),
    /// It is too large, or a call's precondition fails.
    Undefined,
}

/// Only known values are ever looked up, and those of one sort.
impl Hash for Val {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u32(match *self {
            Self::Elem(element) => element.into(),
            Self::Nat(word) | Self::Whole(word) => word,
            _ => 0,
        });
    }
}

/// Of a head on known values. It needs no key to be put together, which would cost more than the look-up.
#[inline]
pub fn hash_of(head: impl Hash, args: &[Val]) -> u64 {
    let mut hasher = FxHasher::default();
    head.hash(&mut hasher);
    args.iter().for_each(|arg| arg.hash(&mut hasher));
    hasher.finish()
}

impl Val {
    pub const TRUE: Self = Self::Whole(0);
    pub const FALSE: Self = Self::Whole(1);

    #[inline]
    pub fn truth(truth: bool) -> Self {
        if truth { Self::TRUE } else { Self::FALSE }
    }

    #[inline]
    pub fn number(number: u32) -> Self {
        if number > MAX_NUMBER { Self::Undefined } else { Self::Nat(number) }
    }

    #[inline]
    pub fn is_known(self) -> bool {
        matches!(self, Self::Elem(_) | Self::Nat(_) | Self::Whole(_))
    }

    /// The result of something that had to look at it, and could not.
    #[inline]
    pub fn blocked(self) -> Self {
        match self {
            Self::Hole(hole) | Self::Waiting(hole, _) => Self::Waiting(hole, 0),
            _ => Self::Undefined,
        }
    }
}

/// The elements of a value, as far as they are known.
#[derive(Clone, Copy, Default)]
pub struct Contents {
    /// Four bits for each element. A count that overflows only makes a sample less telling.
    pub counts: u128,
    pub members: u32,
    pub size: u32,
    /// What would have to be known to know the rest.
    pub open: Option<Val>,
}

impl Contents {
    pub fn plus(self, other: Self) -> Self {
        Self {
            counts: self.counts.wrapping_add(other.counts),
            members: self.members | other.members,
            size: self.size + other.size,
            open: self.open.or(other.open),
        }
    }

    pub fn is_within(self, other: Self) -> bool {
        let count = |contents: Self, element: u8| contents.counts >> (4 * element) & 15;
        self.members & !other.members == 0
            && self.size <= other.size
            && members(self.members).all(|element| count(self, element) <= count(other, element))
    }
}

pub fn members(mut set: u32) -> impl Iterator<Item = u8> {
    std::iter::from_fn(move || {
        let lowest = (set != 0).then(|| set.trailing_zeros() as u8);
        set &= set.wrapping_sub(1);
        lowest
    })
}

pub struct Cell {
    pub constructor: Constructor,
    pub fields: Fields,
    pub contents: Contents,
    /// Its constructors with fields, at any depth.
    pub weight: u32,
    /// Its first part that is not known.
    pub open: Option<Val>,
    /// The same for equal values in every run, unlike their places.
    pub seed: u64,
}

pub struct Heap {
    whole: Vec<Cell>,
    pub partial: Vec<Cell>,
    /// Of the whole cells.
    places: HashTable<u32>,
}

impl Heap {
    pub fn new() -> Self {
        let mut heap = Self { whole: Vec::new(), partial: Vec::new(), places: HashTable::new() };
        for truth in [true, false] {
            heap.build(Constructor::of_bool(truth), &[]);
        }
        heap
    }

    pub fn len(&self) -> usize {
        self.whole.len()
    }

    #[inline]
    pub fn cell(&self, value: Val) -> Option<&Cell> {
        match value {
            Val::Whole(place) => Some(&self.whole[place as usize]),
            Val::Partial(place) => Some(&self.partial[place as usize]),
            _ => None,
        }
    }

    pub fn build(&mut self, constructor: Constructor, fields: &[Val]) -> Val {
        let is_whole = fields.iter().all(|field| field.is_known());
        let hash = is_whole.then(|| hash_of(constructor, fields));
        let is_it = |&place: &u32| {
            let cell = &self.whole[place as usize];
            *cell.fields == *fields && cell.constructor == constructor
        };
        if let Some(&place) = hash.and_then(|hash| self.places.find(hash, is_it)) {
            return Val::Whole(place);
        }
        let (mut contents, mut weight, mut open) = (Contents::default(), u32::from(!fields.is_empty()), None);
        for (index, &field) in fields.iter().enumerate() {
            match (field, self.cell(field)) {
                (_, Some(cell)) => {
                    (contents, weight, open) = (contents.plus(cell.contents), weight + cell.weight, open.or(cell.open))
                }
                (Val::Nat(_), _) => {}
                (Val::Elem(_), _) => contents = contents.plus(self.contents(field)),
                _ => {
                    open = open.or(Some(field.blocked()));
                    contents.open =
                        contents.open.or_else(|| constructor.fields()[index].has_elements().then(|| field.blocked()));
                }
            }
        }
        if weight > MAX_WEIGHT || (!is_whole && fields.contains(&Val::Undefined)) {
            return Val::Undefined;
        }
        let seed = if is_whole { self.seed(constructor.index() as u64, fields) } else { 0 };
        let cells = if is_whole { &mut self.whole } else { &mut self.partial };
        let place = cells.len() as u32;
        cells.push(Cell { constructor, fields: Fields::new(), contents, weight, open, seed });
        fields.iter().for_each(|&field| cells[place as usize].fields.push(field));
        let Some(hash) = hash else { return Val::Partial(place) };
        let rehash = |&place: &u32| hash_of(cells[place as usize].constructor, &cells[place as usize].fields);
        self.places.insert_unique(hash, place, rehash);
        Val::Whole(place)
    }

    /// What waits for the first part of a value that is not known.
    pub fn open(&self, value: Val) -> Option<Val> {
        match value {
            _ if value.is_known() => None,
            Val::Partial(place) => self.partial[place as usize].open,
            _ => Some(value.blocked()),
        }
    }

    pub fn contents(&self, value: Val) -> Contents {
        match (value, self.cell(value)) {
            (_, Some(cell)) => cell.contents,
            (Val::Elem(element), _) => {
                Contents { counts: 1 << (4 * element), members: 1 << element, size: 1, open: None }
            }
            _ => Contents { open: self.open(value), ..Contents::default() },
        }
    }

    /// How much there is of a value: its constructors with fields, and its numbers.
    pub fn bulk(&self, value: Val) -> u32 {
        match (value, self.cell(value)) {
            (Val::Nat(number), _) => number,
            (_, Some(cell)) => {
                u32::from(!cell.fields.is_empty()) + cell.fields.iter().map(|&f| self.bulk(f)).sum::<u32>()
            }
            _ => 0,
        }
    }

    /// The numbers in a known value.
    pub fn numbers(&self, value: Val) -> Vec<u32> {
        match (value, self.cell(value)) {
            (Val::Nat(number), _) => vec![number],
            (_, cell) => {
                cell.into_iter().flat_map(|cell| &cell.fields).flat_map(|&field| self.numbers(field)).collect()
            }
        }
    }

    pub fn seed(&self, start: u64, values: &[Val]) -> u64 {
        values.iter().fold(start, |seed, &value| {
            let own = match value {
                Val::Elem(element) => element.into(),
                Val::Nat(number) => number.into(),
                _ => self.cell(value).map_or(0, |cell| cell.seed),
            };
            (seed.rotate_left(23) ^ own).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15)
        })
    }

    /// Its elements must be ranks: 0, 1, 2 and so on.
    pub fn store(&mut self, value: &Value) -> Val {
        match (value, value.constructor()) {
            _ if value.parts().nth(4 * MAX_WEIGHT as usize).is_some() => Val::Undefined,
            (_, Some(constructor)) => {
                let fields: Fields = value.fields().iter().map(|field| self.store(field)).collect();
                self.build(constructor, &fields)
            }
            (&Value::Nat(number), _) => u32::try_from(number).map_or(Val::Undefined, Val::number),
            (&Value::Elem(rank @ 0..14), _) => Val::Elem(2 * rank as u8 + 2),
            _ => Val::Undefined,
        }
    }

    /// A known value, with each element as its rank among `members`.
    pub fn load(&self, value: Val, members: u32) -> Value {
        match (value, self.cell(value)) {
            (_, Some(cell)) => Value::construct(cell.constructor, cell.fields.iter().map(|&f| self.load(f, members))),
            (Val::Elem(element), _) => Value::Elem((members & ((1 << element) - 1)).count_ones().into()),
            (Val::Nat(number), _) => Value::Nat(number.into()),
            _ => Value::Nat(0),
        }
    }
}
