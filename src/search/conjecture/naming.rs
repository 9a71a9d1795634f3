//! Names for a new lemma. Where the plain ones are taken, mostly by conjectures that led nowhere, they say more.

use std::cell::LazyCell;

use itertools::Itertools;

use crate::logic::{Expr, Name, Op, Spec};

/// The first names for `labels` that are all free. `served` is the spec of the file that the lemma is posed for.
pub fn free_names(spec: &Spec, labels: &[String], served: Name, is_taken: impl Fn(Name) -> bool) -> Vec<Name> {
    // Two labels may differ in nothing but primes.
    let mut distinct: Vec<String> = Vec::new();
    for mut label in labels.iter().map(|label| unprimed(label)) {
        while distinct.contains(&label) {
            label = format!("Other{label}");
        }
        distinct.push(label);
    }
    let qualifiers = LazyCell::new(|| qualifiers(spec, served, &distinct[0]));
    let given = LazyCell::new(|| {
        property(spec.requires).filter(|word| !distinct[0].contains(word)).map(|word| format!("Of{word}"))
    });
    // A label such as `InsertA` is the first of a family, which goes on with `InsertB`.
    let nth = |label: &str, turn: usize| match label.strip_suffix('A').filter(|family| !family.is_empty()) {
        _ if turn == 0 => label.to_owned(),
        _ if spec.is_fact() => format!("{label}{}", turn + 1),
        Some(family) => match &*given {
            Some(given) if turn == 1 => format!("{family}{given}"),
            Some(given) => format!("{family}{given}{}", letters(turn - 1)),
            None => format!("{family}{}", letters(turn)),
        },
        None => match qualifiers.get(turn - 1) {
            Some(qualifier) => format!("{label}{qualifier}"),
            None => format!("{label}{}", letters(turn - qualifiers.len())),
        },
    };
    let names = (0..).map(|turn| distinct.iter().map(|label| Name::new(&nth(label, turn))).collect_vec());
    let is_free = |names: &Vec<Name>| names.iter().all_unique() && names.iter().all(|&name| !is_taken(name));
    names.into_iter().find(is_free).unwrap_or_default()
}

/// What it makes, what it takes, and what it is for: `BuildHeap`, `MemberOfSorted`, `InsertForUnion`.
fn qualifiers(spec: &Spec, served: Name, label: &str) -> Vec<String> {
    let sort = spec.inputs.iter().rev().map(|input| input.sort()).find(|sort| sort.is_data());
    let words = [
        ("", property(spec.ensures)),
        ("Of", property(spec.requires)),
        ("Of", sort.map(|sort| unprimed(sort.name()))),
        ("For", Some(unprimed(served.as_str()))),
    ];
    let words = words.into_iter().filter_map(|(link, word)| Some((link, word?)));
    let is_news = |(_, word): &(&str, String)| !label.contains(word.as_str()) && !word.starts_with(label);
    words.unique_by(|(_, word)| word.clone()).filter(is_news).map(|(link, word)| format!("{link}{word}")).collect()
}

/// The first predicate of a formula as part of a name: `Sorted` for `IsSorted`.
fn property(formula: Expr) -> Option<String> {
    let name = formula
        .subterms()
        .find_map(|part| if let Op::Predicate(name) = part.op() { Some(name.as_str()) } else { None })?;
    Some(unprimed(name.strip_prefix("Is").filter(|rest| rest.starts_with(char::is_uppercase)).unwrap_or(name)))
}

/// A prime ends a name, so nothing could follow it.
fn unprimed(name: &str) -> String {
    name.replace('\'', "")
}

/// `A` for 0, `Z` for 25, and then `AA`.
fn letters(number: usize) -> String {
    let before = (number / 26).checked_sub(1).map(letters).unwrap_or_default();
    format!("{before}{}", char::from(b'A' + (number % 26) as u8))
}
