//! The sorts, and the table of constructors that builds their values.

use std::fmt;

/// The type of an expression. Formulas have the sort `Bool`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Sort {
    /// Any inhabited, totally ordered type.
    Elem,
    List,
    Tree,
    Bool,
    /// Multisets of elements, which only formulas mention.
    Bag,
    /// Sizes, which only formulas mention.
    Nat,
}

impl Sort {
    /// The sorts that inputs and outputs may have.
    pub const OF_VALUES: [Self; 4] = [Self::Elem, Self::List, Self::Tree, Self::Bool];

    pub fn is_collection(self) -> bool {
        matches!(self, Self::List | Self::Tree)
    }

    /// Whether `<=` reads this sort as a multiset of elements.
    pub fn has_elements(self) -> bool {
        !matches!(self, Self::Bool | Self::Nat)
    }

    /// This sort's constructors; the one without fields comes first.
    pub fn constructors(self) -> &'static [Constructor] {
        match self {
            Self::List => &[Constructor::Nil, Constructor::Cons],
            Self::Tree => &[Constructor::Leaf, Constructor::Node],
            Self::Bool => &[Constructor::True, Constructor::False],
            Self::Elem | Self::Bag | Self::Nat => &[],
        }
    }
}

impl fmt::Display for Sort {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Constructor {
    Nil,
    Cons,
    Leaf,
    Node,
    True,
    False,
}

impl Constructor {
    pub fn sort(self) -> Sort {
        match self {
            Self::Nil | Self::Cons => Sort::List,
            Self::Leaf | Self::Node => Sort::Tree,
            Self::True | Self::False => Sort::Bool,
        }
    }

    pub fn fields(self) -> &'static [Sort] {
        match self {
            Self::Cons => &[Sort::Elem, Sort::List],
            Self::Node => &[Sort::Tree, Sort::Elem, Sort::Tree],
            Self::Nil | Self::Leaf | Self::True | Self::False => &[],
        }
    }

    pub fn of_bool(truth: bool) -> Self {
        if truth { Self::True } else { Self::False }
    }
}
