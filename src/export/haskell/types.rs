//! How sorts are written in Haskell, and the types that a module declares.

use std::cell::Cell;

use itertools::Itertools;

use crate::algorithm::Algorithm;
use crate::export::code::{holds_elements, tuple, with_field_sorts};
use crate::export::names::DataNames;
use crate::logic::{Constructor, Expr, Sort, Theory};

/// Those that a module writes itself, and those of the prelude, which its users are likely to import.
const RESERVED_TYPES: &str = "Tree Word64 Bool Maybe Either Ordering Char String Int Integer Float Double Rational Word IO \
    FilePath IOError ShowS ReadS Eq Ord Enum Bounded Num Real Integral Fractional Floating RealFrac RealFloat Semigroup \
    Monoid Functor Applicative Monad MonadFail Foldable Traversable Show Read";
/// The last few are no constructors, but a module imports them wherever their names occur.
const RESERVED_CONSTRUCTORS: &str = "Leaf Node True False Nothing Just Left Right LT EQ GT Word64 Bool Eq Ord Show";

pub fn data_names(theory: &Theory) -> DataNames {
    DataNames::new(theory, RESERVED_TYPES, RESERVED_CONSTRUCTORS)
}

/// The sorts for which Haskell has a type. Any other is declared from its constructors.
fn native(sort: Sort, element: &str) -> Option<String> {
    match sort {
        Sort::Elem => Some(element.to_owned()),
        Sort::List => Some(format!("[{element}]")),
        Sort::Bool => Some("Bool".to_owned()),
        Sort::Nat => Some("Word64".to_owned()),
        _ => None,
    }
}

fn written(sort: Sort, element: &str, data: &DataNames) -> String {
    let name = data.sort(sort);
    native(sort, element).unwrap_or_else(|| if sort.has_elements() { format!("{name} {element}") } else { name.into() })
}

/// The sorts that an algorithm's code uses and Haskell lacks.
pub fn declared_sorts(algorithm: &Algorithm) -> Vec<Sort> {
    let variables = algorithm.specs().flat_map(|spec| spec.inputs.iter().chain(&spec.outputs)).copied();
    let terms = algorithm.definitions.iter().flat_map(|definition| definition.body.expressions());
    let sorts = with_field_sorts(variables.chain(terms.flat_map(Expr::subterms)).map(Expr::sort));
    sorts.into_iter().filter(|&sort| native(sort, "a").is_none()).collect()
}

pub fn declaration(sort: Sort, data: &DataNames) -> String {
    let field = |&field: &Sort| match written(field, "a", data) {
        applied if applied.contains(' ') => format!(" ({applied})"),
        word => format!(" {word}"),
    };
    let alternative =
        |&each: &Constructor| data.constructor(each).to_owned() + &each.fields().iter().map(field).join("");
    let alternatives = sort.constructors().iter().map(alternative).join(" | ");
    format!("\ndata {} = {alternatives}\n  deriving (Eq, Show)\n", written(sort, "a", data))
}

/// The function that tests for a constructor without fields.
pub fn tester_code(name: &str, unit: Constructor, data: &DataNames) -> String {
    let (sort, shape) = (written(unit.sort(), "a", data), data.constructor(unit));
    let others = if unit.sort().constructors().len() > 1 { format!("{name} _ = False\n") } else { String::new() };
    format!("\n{name} :: {sort} -> Bool\n{name} {shape} = True\n{others}")
}

/// The type of the elements inside one function.
pub struct Element<'a> {
    data: &'a DataNames,
    /// If not, the function has only empty collections, for which any type will do.
    pub is_variable: bool,
    /// Whether an annotation has named it, so that the signature must bring it into scope.
    is_named: Cell<bool>,
}

impl<'a> Element<'a> {
    pub fn of(inputs: &[Expr], outputs: &[Expr], data: &'a DataNames) -> Self {
        Self { data, is_variable: holds_elements(inputs) || holds_elements(outputs), is_named: Cell::new(false) }
    }

    /// Some code, with the type of the terms that it computes.
    pub fn annotated(&self, code: &str, terms: &[Expr]) -> String {
        self.is_named.set(self.is_variable);
        let element = if self.is_variable { "a" } else { "()" };
        format!("({code} :: {})", tuple(terms.iter().map(|term| written(term.sort(), element, self.data))))
    }

    /// For a function whose equations are written.
    pub fn signature(&self, name: &str, inputs: &[Expr], outputs: &[Expr], is_ordered: bool) -> String {
        let kind = |variable: &Expr| written(variable.sort(), "a", self.data);
        let scope = if self.is_named.get() { "forall a. " } else { "" };
        let context = if self.is_variable && is_ordered { "Ord a => " } else { "" };
        let arrows = inputs.iter().map(kind).chain([tuple(outputs.iter().map(kind))]).join(" -> ");
        format!("{name} :: {scope}{context}{arrows}\n")
    }
}
