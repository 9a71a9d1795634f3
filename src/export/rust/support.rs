//! The types and helpers that a module carries with it.

use itertools::Itertools;

use super::types::{Form, Passing, form, generics, is_copied, needs_disposal, variant};
use crate::export::code::{OVERFLOW, with_field_sorts};
use crate::export::names::DataNames;
use crate::logic::{Constructor, Sort};

/// Enough for a path through a balanced tree. What has room for that from the start seldom has to grow.
pub const USUAL_DEPTH: usize = 32;

fn declaration(sort: Sort, data: &DataNames) -> String {
    let field = |&field: &Sort| match Passing::Field.written(field, "", data) {
        recursive if field == sort => format!("Box<{recursive}>"),
        other => other,
    };
    let variants = sort.constructors().iter().map(|&each| variant(each, each.fields().iter().map(field), data));
    let declaration = format!(
        "{}#[derive(Clone, {}Debug, PartialEq, Eq)]\npub enum {}{} {{\n{},\n}}\n",
        // A program may well have no use for some constructor.
        if sort == Sort::Tree { "" } else { "#[allow(dead_code)]\n" },
        if is_copied(sort) { "Copy, " } else { "" },
        data.sort(sort),
        generics(sort),
        variants.format(",\n"),
    );
    if needs_disposal(sort) {
        format!("\n{DEPTH_CAVEAT}{declaration}{}", disposal(sort, data))
    } else {
        format!("\n{declaration}")
    }
}

const DEPTH_CAVEAT: &str = "\
/// Dropping, cloning, comparing and printing recurse as deep as the value is.
/// Free one that may be deep with `dispose`.
";

/// A method, since a type with a `Drop` cannot be taken apart by its users' patterns.
fn disposal(sort: Sort, data: &DataNames) -> String {
    let arm = |&constructor: &Constructor| {
        let fields = constructor.fields().iter().zip(0..);
        let binders =
            fields.clone().map(|(&field, n)| if needs_disposal(field) { format!("part{n}") } else { "_".to_owned() });
        let steps = fields.filter(|&(&field, _)| needs_disposal(field)).map(|(&field, n)| {
            if field == sort { format!("\nwaiting.push(*part{n});") } else { format!("\npart{n}.dispose();") }
        });
        let steps: String = steps.collect();
        format!(
            "Self::{} => {{{steps}{}}}",
            variant(constructor, binders, data),
            if steps.is_empty() { "" } else { "\n" }
        )
    };
    format!(
        "
        impl{generics} {name}{generics} {{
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
        name = data.sort(sort),
        generics = generics(sort),
    )
}

/// The methods by which the boxes that matches empty serve the constructors that follow.
#[derive(Clone, Copy, PartialEq)]
pub enum BoxMethod {
    Unboxed,
    Boxed,
}

impl BoxMethod {
    fn name(self) -> &'static str {
        match self {
            Self::Unboxed => "unboxed",
            Self::Boxed => "boxed",
        }
    }

    fn text(self, sort: Sort, data: &DataNames) -> String {
        let bare = sort.constructors().iter().find(|constructor| constructor.fields().is_empty());
        let bare = bare.map_or("", |&constructor| data.constructor(constructor));
        match self {
            Self::Unboxed => format!(
                "
                /// Keeps the box for a later node, if `spare` has room. Inlined, so that the node stays in registers.
                #[inline(always)]
                fn unboxed(mut self: Box<Self>, spare: &mut Vec<Box<Self>>) -> Self {{
                    let node = std::mem::replace(&mut *self, Self::{bare});
                    if spare.len() < spare.capacity() {{
                        spare.push(self);
                    }}{}
                    node
                }}",
                fetching(sort, data)
            ),
            Self::Boxed => format!(
                "
                #[inline(always)]
                fn boxed(self, spare: &mut Vec<Box<Self>>) -> Box<Self> {{
                    let Some(mut used) = spare.pop() else {{ return Box::new(self) }};
                    // It holds `{bare}`, which has nothing to drop.
                    std::mem::forget(std::mem::replace(&mut *used, self));
                    used
                }}"
            ),
        }
    }
}

/// Statements that read the parts of a `node` that has several.
fn fetching(sort: Sort, data: &DataNames) -> String {
    let reading = |&constructor: &Constructor| {
        let parts = constructor.recursive_fields().collect_vec();
        let binder = |n| if parts.contains(&n) { format!("part{n}") } else { "_".to_owned() };
        let pattern = variant(constructor, (0..constructor.fields().len()).map(binder), data);
        let mut reads = parts.iter().map(|n| format!("std::hint::black_box(std::mem::discriminant(&**part{n}));"));
        (parts.len() > 1).then(|| format!("\nif let Self::{pattern} = &node {{\n{}\n}}", reads.join("\n")))
    };
    match sort.constructors().iter().filter_map(reading).collect::<String>() {
        none if none.is_empty() => none,
        some => format!("\n// Has the parts fetched from memory together, before it is known which is needed.{some}"),
    }
}

const PRIVATE_LIST: &str = "
/// A list with its head at the end, where it is cheap to add and to take.
#[derive(Clone)]
struct List<T>(Vec<T>);
";

/// A field keeps this form, since turning a `Vec` round at each match would cost its whole length.
const PUBLIC_LIST: &str = "
/// A list with its head at the end, where it is cheap to add and to take.
/// `into` makes one from a `Vec` that has its head first, and turns it back.
#[derive(Clone, PartialEq, Eq)]
pub struct List<T>(Vec<T>);

impl<T: std::fmt::Debug> std::fmt::Debug for List<T> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_list().entries(self.0.iter().rev()).finish()
    }
}
";

const CONVERSIONS: &str = "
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
const METHODS: [(&str, &str); 8] = [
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
    ("head", "
    fn head(&self) -> &T {
        &self.0[self.0.len() - 1]
    }"),
    ("split_either", "
    /// The head of `yes` or of `no`, and what is left of both. There is no branch for the processor to guess.
    fn split_either(test: bool, mut yes: Self, mut no: Self) -> (T, Self, Self) {
        let head = std::hint::select_unpredictable(test, &mut yes, &mut no).0.pop();
        (head.expect(\"neither list is empty\"), yes, no)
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
pub struct Support<'a> {
    pub data: &'a DataNames,
    sorts: Vec<Sort>,
    methods: Vec<&'static str>,
    box_methods: Vec<(Sort, BoxMethod)>,
    /// The name of the function that adds two numbers.
    plus: String,
    adds: bool,
}

impl<'a> Support<'a> {
    pub fn new(data: &'a DataNames, plus: String) -> Self {
        Self { data, sorts: Vec::new(), methods: Vec::new(), box_methods: Vec::new(), plus, adds: false }
    }

    /// Rust's own `+` would wrap round in a release build.
    pub fn sum(&mut self, left: &str, right: &str) -> String {
        self.adds = true;
        format!("{}({left}, {right})", self.plus)
    }

    pub fn include(&mut self, sorts: impl IntoIterator<Item = Sort>) {
        self.sorts.extend(sorts);
    }

    pub fn list_method(&mut self, name: &'static str) -> &'static str {
        self.methods.push(name);
        name
    }

    pub fn box_method(&mut self, sort: Sort, method: BoxMethod) -> &'static str {
        self.box_methods.push((sort, method));
        method.name()
    }

    fn box_methods(&self, sort: Sort) -> String {
        let used =
            [BoxMethod::Unboxed, BoxMethod::Boxed].into_iter().filter(|&m| self.box_methods.contains(&(sort, m)));
        match used.map(|method| method.text(sort, self.data)).join("\n") {
            none if none.is_empty() => none,
            some => format!("\nimpl{0} {1}{0} {{{some}\n}}\n", generics(sort), self.data.sort(sort)),
        }
    }

    pub fn text(&self) -> String {
        let sorts = with_field_sorts(self.sorts.iter().copied());
        let declared = sorts.iter().filter(|&&sort| form(sort) == Form::Declared);
        let mut text: String =
            declared.clone().map(|&sort| declaration(sort, self.data) + &self.box_methods(sort)).collect();
        if self.adds {
            let body = format!("m.checked_add(n).expect(\"{OVERFLOW}\")");
            text += &format!("\nfn {}(m: u64, n: u64) -> u64 {{\n{body}\n}}\n", self.plus);
        }
        if sorts.contains(&Sort::List) {
            let is_field =
                declared.flat_map(|sort| sort.constructors()).any(|each| each.fields().contains(&Sort::List));
            text.extend([if is_field { PUBLIC_LIST } else { PRIVATE_LIST }, CONVERSIONS]);
        }
        let methods = METHODS.iter().filter(|(name, _)| self.methods.contains(name)).map(|(_, code)| code).join("\n");
        if !methods.is_empty() {
            text += &format!("\nimpl<T> List<T> {{{methods}\n}}\n");
        }
        text
    }
}
