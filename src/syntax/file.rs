//! Parses a spec file: its sorts, its definitions, and its specs and lemmas.

use std::ops::Range;
use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::Diagnostic;
use super::Signatures;
use super::declarations::{self, at_data, at_function, new_name, within_limit};
use super::definitions::{admit, definition};
use super::lexer::Token;
use super::statement::statement;
use super::tokens::{Parsed, Tokens};
use crate::logic::{Constructor, Name, Spec, Theory};

const PRELUDE: &str = include_str!("../../assets/prelude.spec");

/// The most statements and definitions in a file, and the most sorts. The search looks through them at each goal.
const MAX_DEFINITIONS: usize = 1000;
const MAX_SORTS: usize = 100;
const ITEMS: &str = "specs, lemmas, predicates and functions";

#[derive(Clone, Debug)]
pub struct SpecFile {
    pub source: String,
    /// The prelude's definitions and the file's own.
    pub theory: Arc<Theory>,
    /// A lemma is a spec without outputs.
    pub specs: Vec<Arc<Spec>>,
    /// Those of `specs` that a user stated in the course of a proof, and that `source` lacks.
    pub posed: Vec<Name>,
}

impl SpecFile {
    /// What a spec at this place may name.
    pub fn signatures_above(&self, place: usize) -> Signatures {
        let mut signatures = Signatures::of(&self.theory);
        self.specs.iter().take(place).for_each(|spec| signatures.add_spec(spec));
        signatures
    }

    /// Puts a spec above the one at this place.
    pub fn pose(&mut self, place: usize, spec: Spec) -> Parsed<()> {
        if let Some(name) = self.specs.iter().flat_map(|other| other.names()).find(|&n| spec.names().contains(&n)) {
            return Err(Diagnostic::new(0..0, format!("`{name}` is already defined")).with_help("choose another name"));
        }
        if place >= self.specs.len() || self.specs.len() >= MAX_DEFINITIONS {
            return Err(Diagnostic::new(0..0, "the file has no place for it"));
        }
        self.posed.push(spec.name);
        self.specs.insert(place, Arc::new(spec));
        Ok(())
    }

    /// The names of its constructors, predicates and functions, each with a bracket if it takes arguments.
    pub fn words(&self) -> impl Iterator<Item = String> {
        let named = [Constructor::Leaf, Constructor::Node].into_iter();
        let constructors = named.chain(self.theory.declared().iter().flat_map(|sort| sort.constructors()).copied());
        let symbols = self.theory.symbols().iter().map(|symbol| symbol.name.as_str()).chain(["M", "Size"]);
        let word = |each: Constructor| format!("{}{}", each.name(), if each.fields().is_empty() { "" } else { "[" });
        symbols.map(|name| format!("{name}[")).chain(constructors.map(word))
    }
}

pub fn parse_file(source: &str) -> Parsed<SpecFile> {
    let mut reader = Reader::default();
    reader.read(PRELUDE)?;
    reader.read(source)?;
    Ok(SpecFile { source: source.to_owned(), theory: Arc::new(reader.theory), specs: reader.specs, posed: Vec::new() })
}

/// Whether every file has this predicate.
pub fn is_in_prelude(name: Name) -> bool {
    parse_file("").is_ok_and(|file| file.theory.symbol(name).is_some())
}

#[derive(Default)]
struct Reader {
    signatures: Signatures,
    theory: Theory,
    specs: Vec<Arc<Spec>>,
    stated: FxHashSet<Name>,
    /// Where each `data` stands.
    sorts: Vec<Range<usize>>,
}

impl Reader {
    fn read(&mut self, text: &str) -> Parsed<()> {
        self.declare_sorts(text)?;
        self.declare_symbols(text)?;
        let mut tokens = Tokens::new(text)?;
        let mut written = Vec::new();
        while tokens.current != Token::End {
            if tokens.at("predicate") || tokens.at("spec") || tokens.at_word("function") || tokens.at_word("lemma") {
                within_limit(&tokens, written.len() + self.specs.len() + 1, MAX_DEFINITIONS, ITEMS)?;
            }
            if tokens.at("predicate") || tokens.at_word("function") {
                written.push(definition(&mut tokens, &self.signatures)?);
            } else if tokens.at_word("data") {
                self.pass_over_data(&mut tokens)?;
            } else if tokens.at("spec") || tokens.at_word("lemma") {
                self.state(&mut tokens)?;
            } else {
                let error = tokens.expected("`spec`, `lemma`, `predicate`, `function` or `data`");
                return Err(if tokens.at("requires") || tokens.at("ensures") {
                    error
                        .with_help("a spec has at most one `requires`, before its one `ensures`; join parts with `and`")
                } else {
                    error
                });
            }
        }
        admit(&mut self.theory, &written)
    }

    fn state(&mut self, tokens: &mut Tokens) -> Parsed<()> {
        let start = tokens.span.clone();
        let spec = statement(tokens, &self.signatures, false)?;
        // A lemma cannot be applied, so the signatures do not know its name.
        if let Some(lemma) = spec.names().find(|&name| !self.stated.insert(name)) {
            let message = format!("`{lemma}` is already defined");
            return Err(Diagnostic::new(start, message).with_help("choose another name"));
        }
        self.signatures.add_spec(&spec);
        self.specs.push(Arc::new(spec));
        Ok(())
    }

    /// It was read with the other sorts, unless it is too malformed to have been recognized.
    fn pass_over_data(&self, tokens: &mut Tokens) -> Parsed<()> {
        match self.sorts.iter().find(|place| place.start == tokens.span.start) {
            Some(place) => tokens.resume_at(place.end),
            None => declarations::data(tokens, &self.signatures).map(drop),
        }
    }

    fn declare_sorts(&mut self, text: &str) -> Parsed<()> {
        let mut tokens = Tokens::new(if text.contains("data") { text } else { "" })?;
        while tokens.current != Token::End {
            if !at_data(&tokens) {
                tokens.advance()?;
                continue;
            }
            within_limit(&tokens, self.sorts.len() + 1, MAX_SORTS, "sorts")?;
            let start = tokens.span.start;
            let sort = declarations::data(&mut tokens, &self.signatures)?;
            self.signatures.add_sort(sort);
            self.theory.declare(sort);
            self.sorts.push(tokens.since(start));
        }
        Ok(())
    }

    /// A predicate or function may be used above its definition, so all headings are read first.
    fn declare_symbols(&mut self, text: &str) -> Parsed<()> {
        let mut tokens = Tokens::new(text)?;
        let mut definitions = 0;
        while tokens.current != Token::End {
            let is_heading = tokens.at("predicate") || at_function(&tokens);
            definitions += usize::from(is_heading);
            within_limit(&tokens, definitions, MAX_DEFINITIONS, ITEMS)?;
            let mut start = tokens.clone();
            tokens.advance()?;
            if is_heading {
                new_name(&mut tokens, &self.signatures)?;
                self.signatures.add_symbol(&declarations::heading(&mut start, &self.signatures)?);
            }
        }
        Ok(())
    }
}
