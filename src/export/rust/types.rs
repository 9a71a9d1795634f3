//! How sorts are written in Rust.

use itertools::Itertools;

use crate::export::names::DataNames;
use crate::logic::{Constructor, Expr, Role, Sort, Theory};

/// Those that a module writes itself, and the types and traits of the prelude.
const RESERVED_TYPES: &str = "T List Tree Frame Self Box Vec Option Result String Some None Ok Err Clone Copy Debug \
    Default Drop Eq PartialEq Ord PartialOrd From Into TryFrom TryInto AsRef AsMut Fn FnMut FnOnce AsyncFn AsyncFnMut \
    AsyncFnOnce Send Sized Sync Unpin ToOwned ToString Iterator IntoIterator DoubleEndedIterator ExactSizeIterator \
    Extend FromIterator Future IntoFuture";

pub fn data_names(theory: &Theory) -> DataNames {
    DataNames::new(theory, RESERVED_TYPES, "Self")
}

/// What holds the values of a sort.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// The type parameter.
    Element,
    /// A type of Rust's own that is `Copy`.
    Copied(&'static str),
    /// A vector with the head at its end.
    Stack,
    /// An enum that is derived from the sort's constructors.
    Declared,
}

pub fn form(sort: Sort) -> Form {
    match sort {
        Sort::Elem => Form::Element,
        Sort::Bool => Form::Copied("bool"),
        Sort::Nat => Form::Copied("u64"),
        Sort::List => Form::Stack,
        _ => Form::Declared,
    }
}

pub fn is_copied(sort: Sort) -> bool {
    matches!(form(sort), Form::Copied(_)) || sort.is_enumeration()
}

/// Whether making a value of this sort takes over its parts.
pub fn is_built(sort: Sort) -> bool {
    sort.is_data() && !is_copied(sort)
}

/// Whether Rust's own drop would recurse as deep as the value is.
pub fn needs_disposal(sort: Sort) -> bool {
    let mut fields = sort.constructors().iter().flat_map(|constructor| constructor.fields());
    form(sort) == Form::Declared && fields.any(|&field| field == sort || needs_disposal(field))
}

/// Whether the private functions keep a value in a box, so that a part goes from node to node as a pointer.
pub fn is_boxed(sort: Sort) -> bool {
    form(sort) == Form::Declared && sort.is_recursive()
}

/// The variable of the same name that only refers to the value, or itself if that is `Copy`.
/// An algorithm has no metavariables, so their role is free to be the mark.
pub fn reference(variable: Expr) -> Expr {
    if is_copied(variable.sort()) { variable } else { variable.recast(Role::Constant, Role::Meta) }
}

pub fn is_reference(term: Expr) -> bool {
    term.role() == Some(Role::Meta)
}

/// How a value is held.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Passing {
    /// By the public function, whose lists are `Vec`s.
    Public,
    /// The same for one that only looks, and so leaves the caller its trees.
    PublicQuery,
    /// In a constructor of another sort.
    Field,
    Moved,
    Borrowed,
}

impl Passing {
    pub fn of(variable: Expr) -> Self {
        if is_reference(variable) { Self::Borrowed } else { Self::Moved }
    }

    /// `lifetime` is empty, or ends in a space.
    pub fn written(self, sort: Sort, lifetime: &str, data: &DataNames) -> String {
        let name = data.sort(sort);
        let owned = match (form(sort), self) {
            (Form::Copied(name), _) => return name.to_owned(),
            _ if is_copied(sort) => return name.to_owned(),
            (Form::Element, _) => "T".to_owned(),
            (Form::Stack, Self::Public | Self::PublicQuery) => "Vec<T>".to_owned(),
            (Form::Stack, Self::Field | Self::Moved) => "List<T>".to_owned(),
            (Form::Stack, Self::Borrowed) => "[T]".to_owned(),
            (Form::Declared, Self::PublicQuery) => format!("&{name}{}", generics(sort)),
            (Form::Declared, Self::Moved) if is_boxed(sort) => format!("Box<{name}{}>", generics(sort)),
            (Form::Declared, _) => format!("{name}{}", generics(sort)),
        };
        if self == Self::Borrowed { format!("&{lifetime}{owned}") } else { owned }
    }
}

pub fn generics(sort: Sort) -> &'static str {
    if sort.has_elements() { "<T>" } else { "" }
}

/// A variant, as it is declared, built or matched.
pub fn variant(constructor: Constructor, fields: impl IntoIterator<Item = String>, data: &DataNames) -> String {
    let (name, fields) = (data.constructor(constructor), fields.into_iter().join(", "));
    if fields.is_empty() { name.to_owned() } else { format!("{name}({fields})") }
}
