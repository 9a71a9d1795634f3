//! Reads the arguments of a run as people type them: `3 1 2`, `3, 1, 2`, `[3,1,2]`, or `1 3; 2 4`.

use itertools::Itertools;

use crate::logic::{Sort, Spec};
use crate::syntax::{Call, Signatures, parse_call};

/// As in `Insert[a: Elem, X: List]`.
pub fn signature(spec: &Spec) -> String {
    let inputs = spec.inputs.iter().map(|input| format!("{input}: {}", input.sort()));
    format!("{}[{}]", spec.title(), inputs.format(", "))
}

pub fn read_call(text: &str, spec: &Spec, is_whole: bool) -> Result<Call, String> {
    let signatures = Signatures::of_specs([spec]);
    let parse = |text: &str| {
        parse_call(text, &signatures)
            .map_err(|error| [Some(error.message), error.help].into_iter().flatten().join("; "))
    };
    if is_whole {
        return parse(text);
    }
    parse(&format!("{}[{text}]", spec.name)).or_else(|_| parse(&format!("{}[{}]", spec.name, arguments(text, spec)?)))
}

/// Words, semicolons, and bracketed groups whole.
fn pieces(text: &str) -> Vec<&str> {
    let (mut pieces, mut start, mut depth) = (Vec::new(), 0, 0_usize);
    for (offset, character) in text.char_indices() {
        match character {
            '[' | '<' | '⟨' | '(' => depth += 1,
            ']' | '>' | '⟩' | ')' => depth = depth.saturating_sub(1),
            _ if depth == 0 && (character.is_whitespace() || matches!(character, ',' | ';')) => {
                pieces.extend([&text[start..offset], if character == ';' { ";" } else { "" }]);
                start = offset + character.len_utf8();
            }
            _ => {}
        }
    }
    pieces.into_iter().chain([&text[start..]]).filter(|piece| !piece.is_empty()).collect()
}

/// The elements of a bracketed list, with or without commas.
fn inside(piece: &str) -> Option<Vec<&str>> {
    Some(pieces(piece.strip_prefix(['[', '<', '⟨', '('])?.strip_suffix([']', '>', '⟩', ')'])?))
}

/// Whether it begins with a constructor of this sort.
fn is_of(sort: Sort, piece: &str) -> bool {
    sort != Sort::List && sort.constructors().iter().any(|each| piece.split('[').next() == Some(each.name()))
}

/// Whether a row of elements can stand for a value.
fn is_row(sort: Sort) -> bool {
    sort == Sort::Tree || sort.is_sequence()
}

fn arguments(text: &str, spec: &Spec) -> Result<String, String> {
    let pieces = pieces(text);
    let (mut rest, mut args) = (&pieces[..], Vec::new());
    for (index, input) in spec.inputs.iter().enumerate() {
        let (sort, later) = (input.sort(), &spec.inputs[index + 1..]);
        let collection = |elements: &[&str]| match sort {
            Sort::List => format!("<{}>", elements.join(", ")),
            Sort::Tree => balanced(elements),
            _ => chained(sort, elements),
        };
        let is_written_out =
            |piece: &str| spec.inputs.iter().any(|input| input.sort().is_data() && is_of(input.sort(), piece));
        let (arg, taken) = match (rest.first(), rest.first().and_then(|first| inside(first))) {
            (None, _) if index > 0 || !is_row(sort) => {
                return Err(format!("{input}: {sort} is missing; separate lists with `;`, or bracket them"));
            }
            (Some(&first), _) if !is_row(sort) || is_of(sort, first) => (first.to_owned(), 1),
            (_, Some(elements)) => (collection(&elements), 1),
            _ => {
                let end =
                    rest.iter().position(|&piece| piece == ";" || is_written_out(piece) || inside(piece).is_some());
                let spared = later.iter().take_while(|input| !is_row(input.sort())).count();
                let end = end.unwrap_or(rest.len().saturating_sub(spared));
                (collection(&rest[..end]), end)
            }
        };
        args.push(arg);
        rest = rest[taken..].strip_prefix(&[";"]).unwrap_or(&rest[taken..]);
    }
    match rest.first() {
        Some(extra) => Err(format!("`{extra}` is one argument too many for {}", signature(spec))),
        None => Ok(args.join(", ")),
    }
}

/// A tree with these elements from left to right. Its depth is their logarithm.
fn balanced(elements: &[&str]) -> String {
    match elements.split_at(elements.len() / 2) {
        (left, [middle, right @ ..]) => format!("Node[{}, {middle}, {}]", balanced(left), balanced(right)),
        _ => "Leaf".to_owned(),
    }
}

/// The same for a user's sort that is shaped like a list.
fn chained(sort: Sort, elements: &[&str]) -> String {
    let (Some(link), Some(end)) = (sort.filled(), sort.empty()) else { return String::new() };
    let (name, end) = (link.name(), end.name());
    if link.fields()[0] == Sort::Elem {
        elements.iter().map(|element| format!("{name}[{element}, ")).join("") + end + &"]".repeat(elements.len())
    } else {
        format!("{name}[").repeat(elements.len())
            + end
            + &elements.iter().map(|element| format!(", {element}]")).join("")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::{Notation, parse_file};

    fn read(inputs: &str, text: &str) -> Result<String, String> {
        let file = parse_file(&format!("data Chain = Stop | Link[Elem, Chain] data Pair = Both[Nat, Elem] spec F[{inputs}] -> V: List ensures V = V")).unwrap();
        let call = read_call(text, &file.specs[0], text.starts_with("F["))?;
        Ok(call.args.iter().map(|arg| Notation::Ascii.value(arg, &call.words)).join(" | "))
    }

    #[test]
    fn arguments_are_read_as_people_type_them() {
        for text in ["3 1 2", "3, 1, 2", "[3,1,2]", "<3, 1, 2>", "⟨3 1 2⟩", "(3 1 2)", "F[<3, 1, 2>]", "3\u{a0}1\t2"]
        {
            assert_eq!(read("X: List", text).as_deref(), Ok("<3, 1, 2>"), "{text}");
        }
        for (inputs, text, expected) in [
            ("X: List", "", "<>"),
            ("X: List", "-4 7", "<-4, 7>"),
            ("X: List", "pear apple", "<pear, apple>"),
            ("a: Elem, X: List", "2 1 3", "2 | <1, 3>"),
            ("a: Elem, X: List", "2 []", "2 | <>"),
            ("X: List, a: Elem", "1 3 2", "<1, 3> | 2"),
            ("X: List, Y: List", "1 3; 2 4", "<1, 3> | <2, 4>"),
            ("X: List, Y: List", "[1 3] [2]", "<1, 3> | <2>"),
            ("a: Elem, T: Tree", "5 Node[Leaf, 1, Leaf]", "5 | Node[Leaf, 1, Leaf]"),
            ("C: Chain, n: Nat", "1 2 7", "Link[1, Link[2, Stop]] | 7"),
            ("X: List, P: Pair", "1 2 Both[3, 4]", "<1, 2> | Both[3, 4]"),
            ("T: Tree", "1 2 3", "Node[Node[Leaf, 1, Leaf], 2, Node[Leaf, 3, Leaf]]"),
        ] {
            assert_eq!(read(inputs, text).as_deref(), Ok(expected), "{text}");
        }
    }

    #[test]
    fn wrong_arguments_are_explained() {
        assert!(read("X: List, Y: List", "1 2 3").unwrap_err().contains("Y: List is missing"));
        assert!(read("a: Elem", "1 2").unwrap_err().contains("one argument too many"));
        assert!(read("X: List", "1 two").unwrap_err().contains("all integers or all words"));
    }
}
