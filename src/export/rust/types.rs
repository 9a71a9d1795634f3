//! How sorts are written in Rust, and the list and tree types that a module carries with it.

use itertools::Itertools;

use crate::logic::Sort;

/// How a function takes its lists, trees and elements.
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
        let owned = match (sort, self) {
            (Sort::Bool, _) => return "bool".to_owned(),
            (Sort::List, Self::Public | Self::PublicQuery) => "Vec<T>",
            (Sort::List, Self::Moved) => "List<T>",
            (Sort::List, Self::Borrowed) => "[T]",
            (Sort::Tree, Self::PublicQuery) => "&Tree<T>",
            (Sort::Tree, _) => "Tree<T>",
            _ => "T",
        };
        if self == Self::Borrowed { format!("&{lifetime}{owned}") } else { owned.to_owned() }
    }
}

const TREE: &str = "
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Tree<T> {
    Leaf,
    Node(Box<Tree<T>>, T, Box<Tree<T>>),
}
";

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

/// The type, the name and the text of each method.
#[rustfmt::skip]
const METHODS: [(Sort, &str, &str); 10] = [
    (Sort::List, "new", "
    fn new() -> Self {
        Self(Vec::new())
    }"),
    (Sort::List, "cons", "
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
    (Sort::List, "prefixed", "
    /// `heads`, first to last, and then this list. Only the shorter of the two is copied.
    fn prefixed(mut self, mut heads: Vec<T>) -> Self {
        if heads.len() < self.0.len() {
            self.0.extend(heads.into_iter().rev());
            return self;
        }
        heads.extend(self.0.into_iter().rev());
        heads.into()
    }"),
    (Sort::List, "split", "
    /// The head and the tail; or else the empty list, whose memory can be used again.
    fn split(mut self) -> Result<(T, Self), Self> {
        match self.0.pop() {
            Some(head) => Ok((head, self)),
            None => Err(self),
        }
    }"),
    (Sort::List, "len", "
    fn len(&self) -> usize {
        self.0.len()
    }"),
    (Sort::List, "is_empty", "
    fn is_empty(&self) -> bool {
        self.0.is_empty()
    }"),
    (Sort::Tree, "node", "
    fn node(left: Self, element: T, right: Self) -> Self {
        Self::Node(Box::new(left), element, Box::new(right))
    }"),
    (Sort::Tree, "into_parts", "
    fn into_parts(self) -> Option<(Self, T, Self)> {
        match self {
            Self::Leaf => None,
            Self::Node(left, element, right) => Some((*left, element, *right)),
        }
    }"),
    (Sort::Tree, "parts", "
    fn parts(&self) -> Option<(&Self, &T, &Self)> {
        match self {
            Self::Leaf => None,
            Self::Node(left, element, right) => Some((left, element, right)),
        }
    }"),
    (Sort::Tree, "is_empty", "
    fn is_empty(&self) -> bool {
        matches!(self, Self::Leaf)
    }"),
];

/// The types and methods that the code uses. No other is written, since it would draw a warning.
#[derive(Default)]
pub struct Support {
    sorts: Vec<Sort>,
    methods: Vec<(Sort, &'static str)>,
}

impl Support {
    pub fn include(&mut self, sorts: impl Iterator<Item = Sort>) {
        self.sorts.extend(sorts);
    }

    pub fn method(&mut self, sort: Sort, name: &'static str) -> &'static str {
        self.sorts.push(sort);
        self.methods.push((sort, name));
        name
    }

    pub fn text(&self) -> String {
        let mut text = String::new();
        for (sort, declaration) in [(Sort::Tree, TREE), (Sort::List, LIST)] {
            if self.sorts.contains(&sort) {
                text += declaration;
            }
            let used =
                METHODS.iter().filter(|&&(owner, name, _)| owner == sort && self.methods.contains(&(sort, name)));
            let methods = used.map(|(.., code)| code).join("\n");
            if !methods.is_empty() {
                text += &format!("\nimpl<T> {sort}<T> {{{methods}\n}}\n");
            }
        }
        text
    }
}
