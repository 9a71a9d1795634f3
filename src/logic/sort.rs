//! The sorts, and the table of constructors that builds their values.
//!
//! `List`, `Tree` and `Bool` are the first rows of the table, and `data` adds more. Code asks a row
//! about its shape; only notation knows a row by name.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{LazyLock, OnceLock};

use internment::Intern;

use super::Name;

/// The type of an expression. Formulas have the sort `Bool`.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Sort {
    /// Any inhabited, totally ordered type.
    Elem,
    List,
    Tree,
    Bool,
    /// Multisets of elements, which only formulas mention.
    Bag,
    Nat,
    Declared(Data),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Constructor {
    Nil,
    Cons,
    Leaf,
    Node,
    True,
    False,
    /// With its place among the constructors of its sort.
    Declared(Data, u16),
}

/// A constructor as declared. A field without a sort has the one being declared.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Variant {
    pub name: Name,
    pub fields: Vec<Option<Sort>>,
}

/// A sort that a file declares. It carries its row, so equal declarations are one sort in every file.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Data(Intern<Declaration>);

struct Declaration {
    name: Name,
    variants: Vec<Variant>,
    /// Filled on first use, since it speaks of the sort itself.
    row: OnceLock<Row>,
}

/// The constructors of one sort, and what follows from their fields.
struct Row {
    constructors: Vec<Constructor>,
    fields: Vec<Vec<Sort>>,
    has_elements: bool,
    is_recursive: bool,
    /// Whether `Size` falls from every value to each part of it that has the same sort.
    is_measured_by_size: bool,
    /// Whether there is more to a value's bulk than its elements.
    has_spare: bool,
    least_size: usize,
    empty: Option<Constructor>,
    /// A constructor of a smallest value, and how many symbols that value has.
    smallest: (Constructor, usize),
}

impl Row {
    fn new(sort: Sort, table: Vec<(Constructor, Vec<Sort>)>) -> Self {
        let shapes = || table.iter().map(|(_, fields)| fields);
        let others = || shapes().flatten().filter(|&&field| field != sort);
        let has_elements = others().any(|field| field.has_elements());
        let mut bare = table.iter().filter(|(_, fields)| !fields.contains(&Sort::Elem));
        let empty = match (bare.next(), bare.next()) {
            (Some((only, fields)), None) if fields.is_empty() && has_elements => Some(*only),
            _ => None,
        };
        let weight = |fields: &[Sort]| fields.iter().map(|field| field.least_weight()).fold(1, usize::saturating_add);
        let finite = table.iter().filter(|(_, fields)| !fields.contains(&sort));
        let size = |fields: &[Sort]| fields.iter().map(|field| field.least_size()).fold(0, usize::saturating_add);
        let least_size = finite.clone().map(|(_, fields)| size(fields)).min().unwrap_or(0);
        let each_holds_one = shapes().all(|fields| fields.is_empty() || fields.contains(&Sort::Elem));
        let smallest = finite.map(|(constructor, fields)| (*constructor, weight(fields))).min_by_key(|pair| pair.1);
        Self {
            has_elements,
            is_recursive: shapes().any(|fields| fields.contains(&sort)),
            is_measured_by_size: has_elements && each_holds_one,
            has_spare: !each_holds_one || others().any(|field| field.has_spare()),
            least_size,
            empty,
            smallest: smallest.unwrap_or_else(|| unreachable!("a sort is only declared if it has a finite value")),
            constructors: table.iter().map(|&(constructor, _)| constructor).collect(),
            fields: table.into_iter().map(|(_, fields)| fields).collect(),
        }
    }
}

impl Sort {
    /// The sorts that inputs and outputs may have in every file.
    pub const BUILT_IN: [Self; 5] = [Self::Elem, Self::List, Self::Tree, Self::Bool, Self::Nat];

    /// Nothing if it would have no finite value, or a field that is no value.
    pub fn declare(name: Name, variants: Vec<Variant>) -> Option<Self> {
        let is_sound = variants.iter().any(|variant| !variant.fields.contains(&None))
            && variants.iter().all(|variant| !variant.fields.contains(&Some(Self::Bag)))
            && variants.len() <= usize::from(u16::MAX);
        let sort = is_sound
            .then(|| Self::Declared(Data(Intern::new(Declaration { name, variants, row: OnceLock::new() }))))?;
        // Made now, while the rows of its fields are at hand, so that a long chain of sorts never recurses.
        sort.row().map(|_| sort)
    }

    #[inline]
    fn row(self) -> Option<&'static Row> {
        use Constructor::{Cons, False, Leaf, Nil, Node, True};
        use Sort::{Bool, Elem, List, Tree};
        static ROWS: LazyLock<[Row; 3]> = LazyLock::new(|| {
            [
                Row::new(List, vec![(Nil, vec![]), (Cons, vec![Elem, List])]),
                Row::new(Tree, vec![(Leaf, vec![]), (Node, vec![Tree, Elem, Tree])]),
                Row::new(Bool, vec![(True, vec![]), (False, vec![])]),
            ]
        });
        match self {
            List => Some(&ROWS[0]),
            Tree => Some(&ROWS[1]),
            Bool => Some(&ROWS[2]),
            Elem | Self::Bag | Self::Nat => None,
            Self::Declared(data) => Some(data.0.as_ref().row.get_or_init(|| {
                let fields = |variant: &Variant| variant.fields.iter().map(|field| field.unwrap_or(self)).collect();
                let variants = data.0.variants.iter().zip(0..);
                Row::new(self, variants.map(|(each, at)| (Constructor::Declared(data, at), fields(each))).collect())
            })),
        }
    }

    /// Whether constructors build its values, and it is not that of formulas.
    pub fn is_data(self) -> bool {
        matches!(self, Self::List | Self::Tree | Self::Declared(_))
    }

    /// Whether it is data that can hold elements.
    pub fn is_collection(self) -> bool {
        self.is_data() && self.has_elements()
    }

    /// Whether `<=` reads this sort as a multiset of elements, and one that need not be empty.
    pub fn has_elements(self) -> bool {
        match self {
            Self::Declared(_) => self.row().is_some_and(|row| row.has_elements),
            _ => !matches!(self, Self::Bool | Self::Nat),
        }
    }

    /// Whether a value can have a part of its own sort. A number can.
    pub fn is_recursive(self) -> bool {
        self == Self::Nat || self.row().is_some_and(|row| row.is_recursive)
    }

    /// Whether no constructor has a field, as for `Bool`.
    pub fn is_enumeration(self) -> bool {
        self.row().is_some_and(|row| row.fields.iter().all(Vec::is_empty))
    }

    /// Whether every constructor with fields holds an element, so that `Size` can measure a descent.
    pub fn is_measured_by_size(self) -> bool {
        self.row().is_some_and(|row| row.is_measured_by_size)
    }

    /// Whether a value can hold a number, or a constructor that has fields but no element.
    pub fn has_spare(self) -> bool {
        self == Self::Nat || self.row().is_some_and(|row| row.has_spare)
    }

    /// The fewest elements that a value has.
    pub fn least_size(self) -> usize {
        self.row().map_or(usize::from(self == Self::Elem), |row| row.least_size)
    }

    /// In the order declared.
    pub fn constructors(self) -> &'static [Constructor] {
        self.row().map_or(&[], |row| &row.constructors)
    }

    /// The one value without elements, where it is a bare constructor such as `<>` and all others hold one.
    pub fn empty(self) -> Option<Constructor> {
        self.row()?.empty
    }

    /// The one constructor besides `empty`, for a sort shaped like a list or a tree.
    pub fn filled(self) -> Option<Constructor> {
        let (empty, &[first, second]) = (self.empty()?, self.constructors()) else { return None };
        Some(if first == empty { second } else { first })
    }

    /// Whether it is shaped like `List`: empty, or one element and one rest, in either order.
    pub fn is_sequence(self) -> bool {
        self.filled().is_some_and(|link| link.fields().len() == 2 && link.fields().contains(&self))
    }

    /// Whether a value can have two parts of its own sort.
    pub fn is_branching(self) -> bool {
        self.constructors().iter().any(|constructor| constructor.recursive_fields().nth(1).is_some())
    }

    /// The constructor of a smallest value, whose fields have other sorts.
    pub fn smallest(self) -> Option<Constructor> {
        Some(self.row()?.smallest.0)
    }

    /// How many symbols a smallest value has.
    pub fn least_weight(self) -> usize {
        self.row().map_or(1, |row| row.smallest.1)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Elem => "Elem",
            Self::List => "List",
            Self::Tree => "Tree",
            Self::Bool => "Bool",
            Self::Bag => "Bag",
            Self::Nat => "Nat",
            Self::Declared(data) => data.0.name.as_str(),
        }
    }
}

impl Constructor {
    pub fn sort(self) -> Sort {
        match self {
            Self::Nil | Self::Cons => Sort::List,
            Self::Leaf | Self::Node => Sort::Tree,
            Self::True | Self::False => Sort::Bool,
            Self::Declared(data, _) => Sort::Declared(data),
        }
    }

    /// Its place in `Sort::constructors`.
    pub fn index(self) -> usize {
        match self {
            Self::Nil | Self::Leaf | Self::True => 0,
            Self::Cons | Self::Node | Self::False => 1,
            Self::Declared(_, index) => index.into(),
        }
    }

    pub fn fields(self) -> &'static [Sort] {
        self.sort().row().map_or(&[], |row| &row.fields[self.index()])
    }

    /// The places of the fields that have its own sort.
    pub fn recursive_fields(self) -> impl Iterator<Item = usize> {
        (0..self.fields().len()).filter(move |&index| self.fields()[index] == self.sort())
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Nil => "Nil",
            Self::Cons => "Cons",
            Self::Leaf => "Leaf",
            Self::Node => "Node",
            Self::True => "True",
            Self::False => "False",
            Self::Declared(data, _) => data.0.variants[self.index()].name.as_str(),
        }
    }

    pub fn of_bool(truth: bool) -> Self {
        if truth { Self::True } else { Self::False }
    }
}

impl fmt::Display for Sort {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl fmt::Debug for Sort {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl fmt::Debug for Constructor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl PartialEq for Declaration {
    fn eq(&self, other: &Self) -> bool {
        (self.name, &self.variants) == (other.name, &other.variants)
    }
}

impl Eq for Declaration {}

impl Hash for Declaration {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.name, &self.variants).hash(state);
    }
}

/// By what was declared, never by address.
impl Ord for Data {
    fn cmp(&self, other: &Self) -> Ordering {
        if self == other {
            Ordering::Equal
        } else {
            (self.0.name, &self.0.variants).cmp(&(other.0.name, &other.0.variants))
        }
    }
}

impl PartialOrd for Data {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
