//! Proofs as a spec file: the user's own text, with a `by` for each statement and with the lemmas that those use.

mod rules;

use std::ops::Range;
use std::sync::Arc;

use itertools::Itertools;

pub use self::rules::Outline;
use crate::kernel::Theorem;
use crate::logic::{Expr, Name, Spec};
use crate::syntax::{Notation, SpecFile};

/// A statement, with as much of its proof as is to be written down.
#[derive(Clone)]
pub struct Entry {
    pub spec: Arc<Spec>,
    pub outline: Option<Outline>,
}

impl Entry {
    pub fn of(theorem: &Theorem) -> Self {
        Self { spec: theorem.spec().clone(), outline: Some(Outline::of(theorem.proof())) }
    }

    /// Those of all that a theorem rests on, each after those that it uses, and then its own.
    pub fn with_lemmas(theorem: &Theorem) -> Vec<Self> {
        theorem.lemmas().iter().map(|lemma| Self::of(lemma)).chain([Self::of(theorem)]).collect()
    }

    fn formulas(&self) -> impl Iterator<Item = Expr> {
        [self.spec.requires, self.spec.ensures].into_iter().chain(self.outline.iter().flat_map(Outline::formulas))
    }

    /// The other statements that it names.
    fn uses(&self) -> impl Iterator<Item = Name> {
        let nodes = self.outline.iter().flat_map(Outline::nodes);
        let called = nodes.filter_map(|node| Some(node.inference.step().action.callee()?.name));
        called
            .chain(self.spec.mentioned_functions().map(|function| function.spec))
            .filter(|&name| name != self.spec.name)
    }
}

/// Some of the source of a file, and what takes its place.
pub type Edit = (Range<usize>, String);

pub fn render(file: &SpecFile, theorems: &[&Theorem]) -> String {
    let entries = theorems.iter().flat_map(|theorem| Entry::with_lemmas(theorem)).collect_vec();
    edited(&file.source, &edits(file, &entries)).trim_end().to_owned()
}

pub fn edited(source: &str, edits: &[Edit]) -> String {
    let mut text = source.to_owned();
    edits.iter().rev().for_each(|(place, new)| text.replace_range(place.clone(), new));
    text
}

/// What gives the statements of a file their `by`, and puts each other entry above the first that needs it.
/// They come in the order of the text.
pub fn edits(file: &SpecFile, entries: &[Entry]) -> Vec<Edit> {
    let mut writer = Writer { file, entries, written: Vec::new(), text: String::new() };
    let own = entries
        .iter()
        .unique_by(|entry| entry.spec.name)
        .filter_map(|entry| Some((entry, file.places.get(&entry.spec.name)?)));
    let mut edits = Vec::new();
    for (entry, place) in own.sorted_by_key(|(_, place)| place.whole.start) {
        writer.prepare(entry);
        let start = above_comments(&file.source, place.whole.start);
        edits.push((start..start, std::mem::take(&mut writer.text)));
        // A statement without a `by` may have taken its measure from a definition.
        let is_said = file.source[place.whole.clone()].contains("decreases");
        let measure = Notation::Ascii.decreases(if is_said { &[] } else { &entry.spec.decreases });
        edits.extend(entry.outline.as_ref().map(|outline| (place.plan.clone(), measure + &outline.text())));
    }
    entries.iter().for_each(|entry| writer.state(entry));
    let end = file.source.len();
    edits.push((end..end, if writer.text.is_empty() { String::new() } else { format!("\n\n{}", writer.text) }));
    edits.retain(|(place, new)| file.source[place.clone()] != *new);
    edits
}

/// Where the comment begins that stands right above a declaration, unless that is the file's own at its top.
fn above_comments(source: &str, start: usize) -> usize {
    let before = source[..start].trim_end_matches([' ', '\t']);
    let lines = before
        .split_inclusive('\n')
        .rev()
        .take_while(|line| line.ends_with('\n') && line.trim_start().starts_with('#'));
    let top = before.len() - lines.map(str::len).sum::<usize>();
    if top == 0 || top == before.len() { start } else { top }
}

struct Writer<'a> {
    file: &'a SpecFile,
    entries: &'a [Entry],
    /// The statements and definitions that the source lacked, and now has.
    written: Vec<Name>,
    text: String,
}

impl Writer<'_> {
    /// Writes what an entry needs and the source lacks.
    fn prepare(&mut self, entry: &Entry) {
        let entries = self.entries;
        entry
            .uses()
            .filter_map(|name| entries.iter().find(|other| other.spec.name == name))
            .for_each(|used| self.state(used));
        for symbol in self.file.hidden_in(entry.formulas()) {
            if !self.written.contains(&symbol.name) {
                self.written.push(symbol.name);
                self.text += &format!("{}\n\n", Notation::Ascii.symbol(symbol));
            }
        }
    }

    fn state(&mut self, entry: &Entry) {
        if !self.file.places.contains_key(&entry.spec.name) && !self.written.contains(&entry.spec.name) {
            self.written.push(entry.spec.name);
            self.prepare(entry);
            let plan = entry.outline.as_ref().map(Outline::text).unwrap_or_default();
            self.text += &format!("{}{plan}\n\n", Notation::Ascii.spec(&entry.spec));
        }
    }
}
