//! Parses a spec file: its sorts, its definitions, and its specs and lemmas.

use std::ops::Range;
use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::admission::admit;
use super::declarations::{self, at_data, at_heading, new_name, within_limit};
use super::definitions::{Written, definition};
use super::lexer::Token;
use super::log::Log;
use super::recovery::Until;
use super::tokens::{Parsed, Tokens};
use super::{Diagnostic, Diagnostics, Signatures, disguises, lacking, plan, statement, unread};
use crate::logic::{Auxiliary, Constructor, Expr, Name, Plan, Spec, Symbol, Theory};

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
    /// What follows the `by` of a statement, by the statement's name.
    pub plans: FxHashMap<Name, Arc<Plan>>,
    /// Where each statement stands in `source`, by its name.
    pub places: FxHashMap<Name, Place>,
    /// The definitions of `theory` that `source` lacks, such as those of auxiliaries.
    pub hidden: Vec<Name>,
    /// Where the clauses of each definition with a `decreases` stand.
    pub measured: Vec<(Name, Vec<Range<usize>>)>,
    /// Those of `specs` that a user stated in the course of a proof, and that `source` lacks.
    pub posed: Vec<Name>,
    /// Where `source` may look other than it reads.
    pub warnings: Vec<String>,
}

/// The text of a statement, and that of its `by`, which is empty and at the end if it has none.
#[derive(Clone, Debug)]
pub struct Place {
    pub whole: Range<usize>,
    pub plan: Range<usize>,
}

impl SpecFile {
    /// The auxiliary of a plan that the rules apply this symbol for.
    pub fn auxiliary(&self, symbol: Name) -> Option<&Auxiliary> {
        self.plans.values().find_map(|plan| plan.auxiliary(symbol))
    }

    /// The auxiliary that a term calls.
    pub fn applied(&self, term: Expr) -> Option<&Auxiliary> {
        self.auxiliary(term.op().symbol()?)
    }

    /// Whether a name is kept for a lemma that a plan may come to pose.
    pub fn reserves(&self, name: Name) -> bool {
        self.plans.values().any(|plan| plan.reserves(name))
    }

    /// The definitions that some formulas need and `source` lacks.
    pub fn hidden_in(&self, formulas: impl IntoIterator<Item = Expr>) -> Vec<&Symbol> {
        self.theory.used_by(formulas).into_iter().filter(|symbol| self.hidden.contains(&symbol.name)).collect()
    }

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
        if let Some(name) = spec.names().find(|&name| self.reserves(name)) {
            return Err(Diagnostic::new(0..0, format!("`{name}` belongs to a `by`")).with_help("choose another name"));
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
        let symbols = self.theory.symbols().iter().map(|symbol| symbol.name).filter(|name| !self.hidden.contains(name));
        let symbols = symbols.map(Name::as_str).chain(["M", "Size"]);
        let word = |each: Constructor| format!("{}{}", each.name(), if each.fields().is_empty() { "" } else { "[" });
        symbols.map(|name| format!("{name}[")).chain(constructors.map(word))
    }
}

/// The first mistake ends the reading that decides. Only then is the file read again, past its mistakes, to list them.
pub fn parse_file(source: &str) -> Result<SpecFile, Diagnostics> {
    let read = |log| {
        let mut reader = Reader::default();
        reader.read(PRELUDE, None)?;
        reader.read(source, log).map(|()| reader)
    };
    let log = Log::default();
    let first = match read(None) {
        Ok(reader) => return Ok(reader.finish(source)),
        Err(error) => error,
    };
    let is_complete = read(Some(&log)).map_err(|past_limit| log.push(past_limit)).is_ok();
    Err(Diagnostics::of(log.finish(is_complete)).unwrap_or_else(|| first.into()))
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
    plans: FxHashMap<Name, Plan>,
    places: FxHashMap<Name, Place>,
    /// The definitions of the plans' auxiliaries, and their names once they are admitted.
    auxiliaries: Vec<Written>,
    hidden: Vec<Name>,
    measured: Vec<(Name, Vec<Range<usize>>)>,
    stated: FxHashSet<Name>,
    /// Where each `data` stands.
    sorts: Vec<Range<usize>>,
}

impl Reader {
    fn finish(self, source: &str) -> SpecFile {
        let Self { mut theory, mut specs, mut plans, places, mut hidden, measured, .. } = self;
        let (warnings, admitted) = (disguises::warnings(source, &theory), theory.symbols().len());
        for spec in specs.iter_mut().filter(|spec| !measured.is_empty() && !plans.contains_key(&spec.name)) {
            *spec = Arc::new(Spec::clone(spec).inheriting_measure(&theory));
        }
        plan::complete(&mut theory, &specs, &mut plans);
        hidden.extend(theory.symbols()[admitted..].iter().map(|symbol| symbol.name));
        let plans = plans.into_iter().map(|(name, plan)| (name, Arc::new(plan))).collect();
        let (source, theory, posed) = (source.to_owned(), Arc::new(theory), Vec::new());
        SpecFile { source, theory, specs, plans, places, hidden, measured, posed, warnings }
    }

    /// With a log, the only error is a file past its limits.
    fn read(&mut self, text: &str, log: Option<&Log>) -> Parsed<()> {
        if text.contains("data") {
            self.declare_sorts(Tokens::logging(text, log)?)?;
        }
        self.declare_symbols(Tokens::logging(text, log)?)?;
        let (mut tokens, mut written) = (Tokens::logging(text, log)?, Vec::new());
        while tokens.current != Token::End {
            if tokens.at("predicate") || tokens.at("spec") || tokens.at_word("function") || tokens.at_word("lemma") {
                within_limit(&tokens, written.len() + self.specs.len() + 1, MAX_DEFINITIONS, ITEMS)?;
            }
            self.declaration(&mut tokens, |this, tokens| match tokens.current {
                Token::Symbol("predicate") | Token::Word("function") => {
                    definition(tokens, &this.signatures).map(|read| written.extend(read))
                }
                Token::Symbol("spec") | Token::Word("lemma") => this.state(tokens),
                Token::Word("data") => this.pass_over_data(tokens),
                _ => Err(no_declaration(tokens)),
            })?;
        }
        match plan::without_pasted(std::mem::take(&mut self.auxiliaries), &written) {
            Ok(auxiliaries) => {
                self.hidden.extend(auxiliaries.iter().map(|each| each.symbol.name));
                written.extend(auxiliaries);
            }
            Err(error) => tokens.note(error)?,
        }
        let measured = written.iter().filter(|each| each.symbol.measure.is_some());
        self.measured.extend(measured.map(|each| (each.symbol.name, each.clauses.clone())));
        admit(&mut self.theory, &written, &tokens)
    }

    /// Reads one declaration, or else skips it.
    fn declaration<'t>(
        &mut self,
        tokens: &mut Tokens<'t>,
        read: impl FnOnce(&mut Self, &mut Tokens<'t>) -> Parsed<()>,
    ) -> Parsed<()> {
        let start = tokens.clone();
        let Err(error) = read(self, tokens) else { return Ok(()) };
        tokens.note(error)?;
        if tokens.consumed == start.consumed {
            tokens.advance()?;
        }
        tokens.skip(start, Until::Declaration)?.doubt_new_names(tokens, &self.signatures);
        Ok(())
    }

    fn state(&mut self, tokens: &mut Tokens) -> Parsed<()> {
        let start = tokens.clone();
        let heading = match statement::heading(tokens, &self.signatures, false) {
            Ok(heading) => heading,
            Err(error) => {
                tokens.recover(error, start, Until::Part)?.doubt_new_names(tokens, &self.signatures);
                statement::check_conditions(tokens, &self.signatures)?;
                // Its rules cannot be read without its sorts.
                return if tokens.at_word("by") {
                    tokens.skip(tokens.clone(), Until::Declaration).map(drop)
                } else {
                    Ok(())
                };
            }
        };
        // A lemma cannot be applied, so the signatures do not know its name.
        if let Some(lemma) = heading.names().find(|&name| !self.stated.insert(name) && !tokens.doubts(name.as_str())) {
            let message = format!("`{lemma}` is already defined");
            tokens.note(Diagnostic::new(start.span.clone(), message).with_help("choose another name"))?;
        }
        let spec = statement::conditions(tokens, &self.signatures, heading, false)?;
        self.signatures.add_spec(&spec);
        let end = tokens.consumed;
        if tokens.at_word("by") {
            self.read_plan(tokens, &spec)?;
        }
        self.places.insert(spec.name, Place { whole: tokens.since(start.span.start), plan: end..tokens.consumed });
        self.specs.push(Arc::new(spec));
        Ok(())
    }

    /// The sorts of its auxiliaries are found from all its rules together, so only its first mistake is told.
    fn read_plan(&mut self, tokens: &mut Tokens, spec: &Spec) -> Parsed<()> {
        let mut strict = Tokens { log: None, ..tokens.clone() };
        // Two statements may each have an auxiliary of one name.
        let is_taken = |name: Name| self.plans.values().any(|plan| plan.auxiliary(name).is_some());
        match plan::plan(&mut strict, &self.signatures, spec, &self.specs, &is_taken) {
            Ok((plan, definitions)) => {
                self.plans.insert(spec.name, plan);
                self.auxiliaries.extend(definitions);
                tokens.resume_at(strict.consumed)
            }
            Err(error) => {
                let is_doubtful = spec.names().any(|name| tokens.doubts(name.as_str())) || unread::is_in_heading(spec);
                if !is_doubtful {
                    tokens.note(error)?;
                }
                // Nothing inside a plan begins a declaration.
                while !tokens.at_declaration() {
                    tokens.advance()?;
                }
                Ok(())
            }
        }
    }

    /// It was read with the other sorts, unless it is too malformed to have been recognized.
    fn pass_over_data(&self, tokens: &mut Tokens) -> Parsed<()> {
        match self.sorts.iter().find(|place| place.start == tokens.span.start) {
            Some(place) => tokens.resume_at(place.end),
            None => declarations::data(tokens, &self.signatures).map(drop),
        }
    }

    fn declare_sorts(&mut self, mut tokens: Tokens) -> Parsed<()> {
        while tokens.current != Token::End {
            if !at_data(&tokens) {
                tokens.advance()?;
                continue;
            }
            within_limit(&tokens, self.sorts.len() + 1, MAX_SORTS, "sorts")?;
            let start = tokens.span.start;
            self.declaration(&mut tokens, |this, tokens| {
                let sort = declarations::data(tokens, &this.signatures)?;
                this.signatures.add_sort(sort);
                this.theory.declare(sort);
                Ok(())
            })?;
            self.sorts.push(tokens.since(start));
        }
        Ok(())
    }

    /// A predicate or function may be used above its definition, so all headings are read first.
    fn declare_symbols(&mut self, mut tokens: Tokens) -> Parsed<()> {
        let mut definitions = 0;
        while tokens.current != Token::End {
            let is_heading = at_heading(&tokens);
            definitions += usize::from(is_heading);
            within_limit(&tokens, definitions, MAX_DEFINITIONS, ITEMS)?;
            let mut start = tokens.clone();
            tokens.advance()?;
            if is_heading {
                let name = new_name(&mut tokens, &self.signatures);
                match name.and_then(|_| declarations::heading(&mut start, &self.signatures)) {
                    Ok(symbol) => self.signatures.add_symbol(&symbol),
                    Err(error) if tokens.log.is_none() => return Err(error),
                    // It is noted when the definition is read.
                    Err(_) => {}
                }
            }
        }
        Ok(())
    }
}

fn no_declaration(tokens: &Tokens) -> Diagnostic {
    let error = tokens.expected("`spec`, `lemma`, `predicate`, `function` or `data`");
    match tokens.current {
        Token::Symbol("requires" | "ensures") => error.with_help("it belongs under the heading of a spec or a lemma"),
        Token::Word(word) => match lacking::declaration(word) {
            Some(help) => error.with_help(help),
            None if tokens.at_clause() => error.with_help(format!(
                "clauses stand under a heading, such as `predicate {word}[List]` or `function {word}[List] -> Nat`"
            )),
            None => error,
        },
        _ => error,
    }
}
