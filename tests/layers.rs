//! The parts of `src`, and of its larger folders, depend one way: in the orders that the manual gives.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

/// The folders whose order is a table in the manual, under a heading that ends in the folder's name.
const ORDERED: [&str; 5] = ["src", "src/search", "src/tui", "src/tui/state", "src/export/rust"];
/// The folders in which any order will do, so long as there is one.
const UNORDERED: [&str; 3] = ["src/syntax", "src/tui/host", "src/tui/look"];
/// Tests may use anything.
const TESTS: [&str; 3] = ["tests", "testing", "properties"];
/// A folder's own `mod.rs`, which comes after all its parts.
const OWN: &str = "mod";

/// A file's path without its extension, and its text.
type Source = (String, String);
/// A part of a folder, another that it uses, and a file that does so.
type Use<'a> = (&'a str, &'a str, &'a str);

fn sources(folder: &str) -> Vec<Source> {
    let mut found = Vec::new();
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap() {
        let path = entry.unwrap().path();
        let stem = path.file_stem().unwrap().to_str().unwrap();
        let name = format!("{folder}/{}", if stem == "lib" { OWN } else { stem });
        if TESTS.contains(&stem) || name == "src/main" {
            continue;
        }
        if path.is_dir() {
            found.extend(sources(&name));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            found.push((name, fs::read_to_string(&path).unwrap()));
        }
    }
    found
}

/// The length of the comment, string or character that a text begins with.
fn quoted(text: &str) -> Option<usize> {
    let through = |from: usize, end: &str| Some(text[from..].find(end).map_or(text.len(), |at| from + at + end.len()));
    if let Some(raw) = text.strip_prefix("br").or(text.strip_prefix('r'))
        && let Some(inside) = raw.trim_start_matches('#').strip_prefix('"')
    {
        let hashes = &raw[..raw.len() - inside.len() - 1];
        return through(text.len() - inside.len(), &format!("\"{hashes}"));
    }
    let mut chars = text.char_indices();
    match (chars.next()?.1, chars.clone().next()?.1) {
        ('/', '/') => through(2, "\n"),
        ('/', '*') => through(2, "*/"),
        ('\'', '\\') => through(3, "'"),
        ('\'', _) => chars.nth(1).filter(|&(_, c)| c == '\'').map(|(at, _)| at + 1),
        ('"', _) => loop {
            match chars.next()? {
                (at, '"') => return Some(at + 1),
                (_, '\\') => _ = chars.next(),
                _ => {}
            }
        },
        _ => None,
    }
}

/// Words, `::`, and single marks.
fn tokens(mut text: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    while let Some(first) = text.chars().next() {
        let word = text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len());
        let (skipped, mark) = (quoted(text), if text.starts_with("::") { 2 } else { first.len_utf8() });
        let (token, rest) = text.split_at(skipped.unwrap_or(word.max(mark)));
        tokens.extend((skipped.is_none() && !first.is_whitespace()).then_some(token));
        text = rest;
    }
    tokens
}

/// Reads one path, or a tree of them in braces, that goes on from `path`. Gives the tokens after it.
fn read_tree<'t, 'a>(tokens: &'t [&'a str], mut path: Vec<&'a str>, found: &mut Vec<Vec<&'a str>>) -> &'t [&'a str] {
    let Some((&first, mut rest)) = tokens.split_first() else { return tokens };
    match first {
        "{" => {
            while rest[0] != "}" {
                rest = read_tree(rest, path.clone(), found);
                rest = &rest[rest.iter().position(|token| [",", "}"].contains(token)).unwrap()..];
                rest = rest.strip_prefix(&[","]).unwrap_or(rest);
            }
            return &rest[1..];
        }
        "crate" => path.truncate(1),
        "super" => _ = path.pop(),
        "self" => {}
        name => path.push(name),
    }
    if let Some(more) = rest.strip_prefix(&["::"]) {
        return read_tree(more, path, found);
    }
    found.push(path);
    rest
}

/// The full path of each import of a file, and of whatever else it names by `crate`, `super` or `self`.
fn paths((name, text): &Source) -> Vec<Vec<&str>> {
    let mut module: Vec<&str> = name.split('/').filter(|&part| part != OWN).collect();
    let (tokens, mut found, mut opens_module) = (tokens(text), Vec::new(), Vec::new());
    let mut rest = &tokens[..];
    loop {
        rest = match rest {
            [] => return found,
            // A visibility is not a use.
            ["pub", "(", "in", after @ ..] => &after[after.iter().position(|&token| token == ")").unwrap()..],
            ["mod", inner, "{", after @ ..] => {
                module.push(inner);
                opens_module.push(true);
                after
            }
            ["{", after @ ..] => {
                opens_module.push(false);
                after
            }
            ["}", after @ ..] => {
                module.truncate(module.len() - usize::from(opens_module.pop().unwrap()));
                after
            }
            _ if module.contains(&"tests") => &rest[1..],
            ["use", after @ ..] => read_tree(after, module.clone(), &mut found),
            ["crate" | "super" | "self", "::", ..] => read_tree(rest, module.clone(), &mut found),
            [_, after @ ..] => after,
        };
    }
}

fn part_of<'a>(folder: &str, name: &'a str) -> Option<&'a str> {
    name.strip_prefix(folder)?.strip_prefix('/')?.split('/').next()
}

fn parts<'a>(folder: &str, sources: &'a [Source]) -> BTreeSet<&'a str> {
    sources.iter().filter_map(|(name, _)| part_of(folder, name)).filter(|&part| part != OWN).collect()
}

/// What a folder's `mod.rs` only passes on counts for the part that it comes from.
fn uses<'a>(folder: &str, sources: &'a [Source]) -> BTreeSet<Use<'a>> {
    let (prefix, parts) = (folder.split('/').collect::<Vec<_>>(), parts(folder, sources));
    let inner = |source: &'a Source| -> Vec<Vec<&'a str>> {
        paths(source)
            .into_iter()
            .filter(|path| path.starts_with(&prefix))
            .map(|path| path[prefix.len()..].into())
            .collect()
    };
    let own = sources.iter().filter(|(name, _)| part_of(folder, name) == Some(OWN));
    let passed_on: Vec<_> = own.flat_map(inner).filter(|path| path.len() > 1 && parts.contains(path[0])).collect();
    let owner = |name: &'a str| match parts.contains(name) {
        true => name,
        false => passed_on.iter().find(|path| path.last() == Some(&name)).map_or(OWN, |path| path[0]),
    };
    let mut found = BTreeSet::new();
    for source in sources {
        let Some(part) = part_of(folder, &source.0) else { continue };
        let used = inner(source).into_iter().map(|path| path.first().map_or(OWN, |name| owner(name)));
        let is_other = |&used: &&str| used != part && !TESTS.contains(&used);
        found.extend(used.filter(is_other).map(|used| (part, used, source.0.as_str())));
    }
    found
}

/// The uses that go against an order.
fn breaches<'a>(folder: &str, order: &[&str], sources: &'a [Source]) -> Vec<Use<'a>> {
    let place = |part: &str| order.iter().position(|&listed| listed == part).unwrap_or(order.len());
    uses(folder, sources).into_iter().filter(|&(part, used, _)| place(used) > place(part)).collect()
}

/// The uses that lie on a circle, or lead from one to another.
fn circles<'a>(folder: &str, sources: &'a [Source]) -> BTreeSet<Use<'a>> {
    let mut left = uses(folder, sources);
    loop {
        let before = left.clone();
        left.retain(|(part, used, _)| {
            before.iter().any(|other| other.0 == *used) && before.iter().any(|other| other.1 == *part)
        });
        if left == before {
            return left;
        }
    }
}

/// The names in the first column of a folder's table.
fn order_in_manual(folder: &str) -> Vec<&'static str> {
    let is_its = |section: &&str| section.lines().next().is_some_and(|title| title.ends_with(&format!("`{folder}`")));
    let section = include_str!("../docs/architecture.md").split("\n#").find(is_its);
    let rows = section.unwrap_or_else(|| panic!("the manual has no heading for {folder}")).lines();
    let cells = rows.filter_map(|row| row.strip_prefix("| ")?.split('|').next());
    cells.flat_map(|cell| cell.split('`').skip(1).step_by(2)).collect()
}

#[test]
fn the_manual_lists_every_part_once() {
    for folder in ORDERED {
        let mut listed = order_in_manual(folder);
        listed.sort_unstable();
        assert_eq!(listed, Vec::from_iter(parts(folder, &sources(folder))), "in {folder}");
    }
}

#[test]
fn a_part_uses_only_those_before_it() {
    let sources = sources("src");
    let found: Vec<_> =
        ORDERED.iter().flat_map(|folder| breaches(folder, &order_in_manual(folder), &sources)).collect();
    assert!(found.is_empty(), "each of these is a part, a later one that it uses, and where: {found:#?}");
}

#[test]
fn no_parts_use_each_other_in_a_circle() {
    let sources = sources("src");
    let found: Vec<_> = UNORDERED.iter().flat_map(|folder| circles(folder, &sources)).collect();
    assert!(found.is_empty(), "each of these is a part, another that it uses, and where: {found:#?}");
    assert!(UNORDERED.iter().all(|folder| !uses(folder, &sources).is_empty()));
}

/// A folder with the parts `low` and `high`, and `code` in a file of the first.
fn house(code: &str) -> Vec<Source> {
    let files = [
        ("src/house/mod", "mod high; mod low; pub use high::Roof; pub use self::low::Floor; pub struct Door;"),
        ("src/house/high", "use super::low::Floor; pub struct Roof;"),
        ("src/house/low/room", code),
    ];
    files.map(|(name, text)| (name.to_owned(), text.to_owned())).into()
}

#[test]
fn a_use_of_a_later_part_is_found_however_it_is_written() {
    for (code, used) in [
        ("use crate::house::high::Roof;", "high"),
        ("use super::super::high;", "high"),
        ("use crate::house::{\n    low::{self as here, Floor},\n    high::*,\n};", "high"),
        ("use crate::{garden::Tree, house::{Floor, Roof as Top}};", "high"),
        ("use {std::fmt, crate::house::high};", "high"),
        ("fn f<'a>(x: &'a u8) { g('\"', '\\'', \"\\\"\", r#\"\"{\"#, crate::house::high::f::<u8>()) }", "high"),
        ("mod inner { use super::super::super::Roof; }", "high"),
        ("mod tests { fn f() {} } use super::super::Roof;", "high"),
        ("use crate::house::Door;", OWN),
        ("use super::super::*;", OWN),
    ] {
        let sources = house(code);
        let breach = ("low", used, "src/house/low/room");
        assert_eq!(breaches("src/house", &["low", "high"], &sources), [breach], "{code}");
        assert!(circles("src/house", &sources).contains(&breach), "{code}");
    }
}

#[test]
fn what_only_looks_like_one_is_not() {
    for code in [
        "use super::high; use crate::high::Roof; use crate::house::Floor;",
        "// crate::house::high\n/* crate::house::high */ const A: &str = \"crate::house::high\";",
        "pub(in crate::house) struct A; pub(super) struct B;",
        "mod inner { use super::super::high; }",
        "#[cfg(test)] mod tests { use crate::house::high; }",
    ] {
        let sources = house(code);
        assert_eq!(breaches("src/house", &["low", "high"], &sources), [], "{code}");
        assert!(circles("src/house", &sources).is_empty(), "{code}");
    }
}
