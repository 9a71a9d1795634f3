//! A self-contained Rust module: one public function on `Vec`s, over private ones on a stack-like list.

mod function;
mod lower;

use itertools::Itertools;

use self::function::Writer;
use self::lower::Lowering;
use super::Unsupported;
use super::names::{Kind, Names, commented, indented};
use crate::algorithm::Algorithm;
use crate::logic::{Expr, Sort, Spec};
use crate::syntax::Notation;

const RESERVED: &str = "abstract as async await become box break const continue crate do dyn else enum extern false \
    final fn for gen if impl in let loop macro match mod move mut override priv pub ref return self static struct \
    super trait true try type typeof unsafe unsized use virtual where while yield main args waiting result frame \
    saved empty";

const TREE: &str = "
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Tree<T> {
Leaf,
Node(Box<Tree<T>>, T, Box<Tree<T>>),
}

impl<T> Tree<T> {
pub fn node(left: Self, element: T, right: Self) -> Self {
Self::Node(Box::new(left), element, Box::new(right))
}

pub fn is_empty(&self) -> bool {
matches!(self, Self::Leaf)
}

/// The left subtree, the root and the right subtree; or else the leaf.
pub fn split(self) -> Result<(Self, T, Self), Self> {
match self {
Self::Leaf => Err(self),
Self::Node(left, element, right) => Ok((*left, element, *right)),
}
}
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

/// Each is written only if it is used, since an unused one would be a warning.
const LIST_METHODS: [(&str, &str); 5] = [
    ("new", "fn new() -> Self {\nSelf(Vec::new())\n}"),
    ("cons", "fn cons(head: T, mut tail: Self) -> Self {\ntail.0.push(head);\ntail\n}"),
    (
        "split",
        "/// The head and the tail; or else the empty list, whose memory can be used again.\nfn split(mut self) -> Result<(T, Self), Self> {\nmatch self.0.pop() {\nSome(head) => Ok((head, self)),\nNone => Err(self),\n}\n}",
    ),
    ("len", "fn len(&self) -> usize {\nself.0.len()\n}"),
    ("is_empty", "fn is_empty(&self) -> bool {\nself.0.is_empty()\n}"),
];

pub fn render(algorithm: &Algorithm) -> Result<String, Unsupported> {
    let mut names = Names::new(snake_case, RESERVED);
    let wish = |spec: &Spec| spec.functions.iter().join("_");
    let public = names.fresh(&wish(algorithm.spec()));
    let functions = algorithm
        .definitions
        .iter()
        .enumerate()
        .map(|(index, each)| names.fresh(&(wish(&each.spec) + if index == 0 { "_rules" } else { "" })));
    let functions = functions.collect_vec();

    let (mut private, mut used, mut wanted) = (String::new(), Vec::new(), vec![0]);
    // A function that only the statement mentions is not called, and is left out.
    for (index, definition) in algorithm.definitions.iter().enumerate() {
        let block = Lowering::new(algorithm).body(&definition.body)?;
        if wanted.contains(&index) {
            wanted.extend((0..functions.len()).filter(|&other| block.calls_of(other) > 0));
            let (parameters, body) =
                Writer::new(&functions, names.clone(), &mut used).function(index, &definition.parameters(), &block);
            let rules = commented(&definition.rules().iter().map(|rule| rule.text(Notation::Ascii)).join("\n"), "//");
            private += &format!(
                "\n{rules}{} {{\n{body}\n}}\n",
                signature(&functions[index], &parameters, &definition.spec, "List")
            );
        }
    }

    let has = |sort: Sort| {
        wanted
            .iter()
            .map(|&index| &algorithm.definitions[index].spec)
            .flat_map(|spec| spec.inputs.iter().chain(&spec.outputs))
            .any(|v| v.sort() == sort)
    };
    let methods = LIST_METHODS.iter().filter(|(name, _)| used.contains(name)).map(|(_, text)| text).join("\n\n");
    let methods = if methods.is_empty() { methods } else { format!("\nimpl<T> List<T> {{\n{methods}\n}}\n") };
    let types = [(has(Sort::Tree), TREE), (has(Sort::List), LIST), (true, &methods)]
        .into_iter()
        .filter_map(|(is_used, text)| is_used.then_some(text));
    let entry = entry(algorithm.spec(), &public, &functions[0], names);
    Ok(indented(
        &format!("//! Extracted by sortilege from a checked proof.\n\n{entry}{private}{}", types.format("")),
        0,
        "    ",
    ))
}

/// The public function, which converts lists on the way in and out.
fn entry(spec: &Spec, name: &str, inner: &str, mut names: Names) -> String {
    let mut named = |variables: &[Expr]| {
        variables.iter().filter_map(|v| Some((names.of(Kind::Local, v.name()?), v.sort()))).collect_vec()
    };
    let (inputs, outputs) = (named(&spec.inputs), named(&spec.outputs));
    let converted =
        |(name, sort): &(String, Sort)| format!("{name}{}", if *sort == Sort::List { ".into()" } else { "" });
    let call = format!("{inner}({})", inputs.iter().map(converted).join(", "));
    let body = match &outputs[..] {
        [(_, sort)] => converted(&(call, *sort)),
        _ => format!(
            "let {} = {call};\n{}",
            tuple(outputs.iter().map(|(name, _)| name.clone())),
            tuple(outputs.iter().map(converted))
        ),
    };
    let parameters = inputs.iter().map(|(name, sort)| format!("{name}: {}", kind(*sort, "Vec"))).join(", ");
    let caveat = if spec.requires.as_truth() == Some(true) {
        ""
    } else {
        "\n\n`requires` is not checked: other input may panic, or give any result."
    };
    let comment = commented(&format!("```text\n{}\n```{caveat}", Notation::Ascii.spec(spec)), "///");
    format!("{comment}pub {} {{\n{body}\n}}\n", signature(name, &parameters, spec, "Vec"))
}

fn signature(name: &str, parameters: &str, spec: &Spec, list: &str) -> String {
    let is_generic = spec.inputs.iter().chain(&spec.outputs).any(|variable| variable.sort().has_elements());
    let results = tuple(spec.outputs.iter().map(|output| kind(output.sort(), list)));
    format!("fn {name}{}({parameters}) -> {results}", if is_generic { "<T: Ord + Clone>" } else { "" })
}

fn kind(sort: Sort, list: &str) -> String {
    match sort {
        Sort::List => format!("{list}<T>"),
        Sort::Tree => "Tree<T>".to_owned(),
        Sort::Bool => "bool".to_owned(),
        _ => "T".to_owned(),
    }
}

fn tuple(parts: impl IntoIterator<Item = String>) -> String {
    match &parts.into_iter().collect_vec()[..] {
        [only] => only.clone(),
        parts => format!("({})", parts.join(", ")),
    }
}

fn snake_case(name: &str) -> String {
    let mut snake = String::new();
    for (before, letter) in std::iter::once('_').chain(name.chars()).tuple_windows() {
        if letter.is_ascii_uppercase() && (before.is_ascii_lowercase() || before.is_ascii_digit()) {
            snake.push('_');
        }
        snake.push(letter.to_ascii_lowercase());
    }
    snake
}
