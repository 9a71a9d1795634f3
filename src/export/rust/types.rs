//! How sorts are written in Rust, and the types that a module carries with it.

use itertools::Itertools;

use crate::export::code::{constructor_name, with_field_sorts};
use crate::logic::{Constructor, Sort};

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
        Sort::List => Form::Stack,
        _ => Form::Declared,
    }
}

pub fn is_copied(sort: Sort) -> bool {
    matches!(form(sort), Form::Copied(_))
}

/// Whether Rust's own drop would recurse as deep as the value is.
pub fn needs_disposal(sort: Sort) -> bool {
    let mut fields = sort.constructors().iter().flat_map(|constructor| constructor.fields());
    form(sort) == Form::Declared && fields.any(|&field| field == sort || needs_disposal(field))
}

/// How a function takes its values.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Passing {
    /// The public function, whose lists are `Vec`s.
    Public,
    /// The same for one that only looks, and so leaves the caller its trees.
    PublicQuery,
    Moved,
    /// It only looks at them, so a guard need not copy what it asks about.
    Borrowed,
}

impl Passing {
    /// `lifetime` is empty, or ends in a space.
    pub fn written(self, sort: Sort, lifetime: &str) -> String {
        let owned = match (form(sort), self) {
            (Form::Copied(name), _) => return name.to_owned(),
            (Form::Element, _) => "T".to_owned(),
            (Form::Stack, Self::Public | Self::PublicQuery) => "Vec<T>".to_owned(),
            (Form::Stack, Self::Moved) => "List<T>".to_owned(),
            (Form::Stack, Self::Borrowed) => "[T]".to_owned(),
            (Form::Declared, Self::PublicQuery) => format!("&{sort}{}", generics(sort)),
            (Form::Declared, _) => format!("{sort}{}", generics(sort)),
        };
        if self == Self::Borrowed { format!("&{lifetime}{owned}") } else { owned }
    }
}

fn generics(sort: Sort) -> &'static str {
    if sort.has_elements() { "<T>" } else { "" }
}

/// A variant, as it is declared, built or matched.
pub fn variant(constructor: Constructor, fields: impl IntoIterator<Item = String>) -> String {
    let (name, fields) = (constructor_name(constructor), fields.into_iter().join(", "));
    if fields.is_empty() { name } else { format!("{name}({fields})") }
}

fn declaration(sort: Sort) -> String {
    let field = |&field: &Sort| match Passing::Public.written(field, "") {
        recursive if field == sort => format!("Box<{recursive}>"),
        other => other,
    };
    let variants = sort.constructors().iter().map(|&each| variant(each, each.fields().iter().map(field))).join(",\n");
    let declaration =
        format!("#[derive(Clone, Debug, PartialEq, Eq)]\npub enum {sort}{} {{\n{variants},\n}}\n", generics(sort));
    if needs_disposal(sort) {
        format!("\n{DEPTH_CAVEAT}{declaration}{}", disposal(sort))
    } else {
        format!("\n{declaration}")
    }
}

const DEPTH_CAVEAT: &str = "\
/// Dropping, cloning, comparing and printing recurse as deep as the value is.
/// Free one that may be deep with `dispose`.
";

/// A method, since a type with a `Drop` cannot be taken apart by its users' patterns.
fn disposal(sort: Sort) -> String {
    let arm = |&constructor: &Constructor| {
        let fields = constructor.fields().iter().zip(0..);
        let binders =
            fields.clone().map(|(&field, n)| if needs_disposal(field) { format!("part{n}") } else { "_".to_owned() });
        let steps = fields.filter(|&(&field, _)| needs_disposal(field)).map(|(&field, n)| {
            if field == sort { format!("\nwaiting.push(*part{n});") } else { format!("\npart{n}.dispose();") }
        });
        let steps: String = steps.collect();
        format!("Self::{} => {{{steps}{}}}", variant(constructor, binders), if steps.is_empty() { "" } else { "\n" })
    };
    format!(
        "
        impl{generics} {sort}{generics} {{
            /// Frees it in a loop, whatever its depth.
            #[allow(dead_code)]
            pub fn dispose(self) {{
                let mut waiting = vec![self];
                while let Some(next) = waiting.pop() {{
                    match next {{
                        {}
                    }}
                }}
            }}
        }}\n",
        sort.constructors().iter().map(arm).join("\n"),
        generics = generics(sort),
    )
}

const LIST: &str = "
/// A list with its head at the end, where it is cheap to add and to take.
#[derive(Clone)]
struct List<T>(Vec<T>);

impl<T> From<Vec<T>> for List<T> {
    fn from(mut elements: Vec<T>) -> Self {
        elements.reverse();
        Self(elements)
    }
}

impl<T> From<List<T>> for Vec<T> {
    fn from(mut list: List<T>) -> Self {
        list.0.reverse();
        list.0
    }
}
";

/// The name and the text of each method of the list.
#[rustfmt::skip]
const METHODS: [(&str, &str); 6] = [
    ("new", "
    fn new() -> Self {
        Self(Vec::new())
    }"),
    ("cons", "
    fn cons(head: T, mut tail: Self) -> Self {
        if tail.0.len() == tail.0.capacity() {
            return Self::grown(head, tail);
        }
        tail.0.push(head);
        tail
    }

    /// Apart from `cons`, so that a loop can keep its lists in registers.
    #[cold]
    #[inline(never)]
    fn grown(head: T, mut tail: Self) -> Self {
        tail.0.push(head);
        tail
    }"),
    ("prefixed", "
    /// `heads`, first to last, and then this list. Only the shorter of the two is copied.
    fn prefixed(mut self, mut heads: Vec<T>) -> Self {
        if heads.len() < self.0.len() {
            self.0.extend(heads.into_iter().rev());
            return self;
        }
        heads.extend(self.0.into_iter().rev());
        heads.into()
    }"),
    ("split", "
    /// The head and the tail; or else the empty list, whose memory can be used again.
    fn split(mut self) -> Result<(T, Self), Self> {
        match self.0.pop() {
            Some(head) => Ok((head, self)),
            None => Err(self),
        }
    }"),
    ("len", "
    fn len(&self) -> usize {
        self.0.len()
    }"),
    ("is_empty", "
    fn is_empty(&self) -> bool {
        self.0.is_empty()
    }"),
];

/// The types and methods that the code uses. No other is written, since it would draw a warning.
#[derive(Default)]
pub struct Support {
    sorts: Vec<Sort>,
    methods: Vec<&'static str>,
}

impl Support {
    pub fn include(&mut self, sorts: impl IntoIterator<Item = Sort>) {
        self.sorts.extend(sorts);
    }

    pub fn list_method(&mut self, name: &'static str) -> &'static str {
        self.methods.push(name);
        name
    }

    pub fn text(&self) -> String {
        let sorts = with_field_sorts(self.sorts.iter().copied());
        let mut text: String =
            sorts.iter().filter(|&&sort| form(sort) == Form::Declared).map(|&sort| declaration(sort)).collect();
        if sorts.iter().any(|&sort| form(sort) == Form::Stack) {
            text += LIST;
        }
        let methods = METHODS.iter().filter(|(name, _)| self.methods.contains(name)).map(|(_, code)| code).join("\n");
        if !methods.is_empty() {
            text += &format!("\nimpl<T> List<T> {{{methods}\n}}\n");
        }
        text
    }
}
