//! Parses a spec file: its predicates and its specs.

use std::ops::Range;
use std::sync::Arc;

use super::expression::Expressions;
use super::lexer::Token;
use super::mistakes::unknown;
use super::scope::BUILT_IN;
use super::tokens::{Parsed, Tokens};
use super::{Diagnostic, Scope, Signatures};
use crate::logic::pattern::Gap;
use crate::logic::{Clause, DefinitionError, Expr, Name, Op, Predicate, Role, Sort, Spec, Theory};

const PRELUDE: &str = include_str!("../../assets/prelude.spec");

/// The most specs and predicates in a file, and the most variables or parameters of one. Work on them is quadratic.
const MAX_DEFINITIONS: usize = 1000;
const MAX_VARIABLES: usize = 5000;
const MAX_PARAMETERS: usize = 200;

#[derive(Clone, Debug)]
pub struct SpecFile {
    pub source: String,
    /// The prelude's predicates and the file's own.
    pub theory: Arc<Theory>,
    pub specs: Vec<Arc<Spec>>,
}

pub fn parse_file(source: &str) -> Parsed<SpecFile> {
    let mut reader = Reader::default();
    reader.read(PRELUDE)?;
    reader.read(source)?;
    Ok(SpecFile { source: source.to_owned(), theory: Arc::new(reader.theory), specs: reader.specs })
}

/// Whether every file has this predicate.
pub fn is_in_prelude(name: Name) -> bool {
    parse_file("").is_ok_and(|file| file.theory.predicate(name).is_some())
}

/// Parses one conjecture as `Notation::spec` prints it. Without outputs it is a plain fact.
pub fn parse_spec(text: &str, signatures: &Signatures) -> Parsed<Spec> {
    let mut tokens = Tokens::new(text)?;
    tokens.expect("spec")?;
    let spec = spec(&mut tokens, signatures, true)?;
    tokens.expect_end()?;
    Ok(spec)
}

#[derive(Default)]
struct Reader {
    signatures: Signatures,
    theory: Theory,
    specs: Vec<Arc<Spec>>,
}

/// A predicate with the places of its name and of its clauses.
struct Written {
    predicate: Predicate,
    name: Range<usize>,
    clauses: Vec<Range<usize>>,
}

impl Reader {
    fn read(&mut self, text: &str) -> Parsed<()> {
        self.declare_predicates(text)?;
        let mut tokens = Tokens::new(text)?;
        let mut written = Vec::new();
        while tokens.current != Token::End {
            if tokens.eat("predicate")? {
                written.push(predicate(&mut tokens, &self.signatures)?);
            } else if tokens.eat("spec")? {
                let spec = spec(&mut tokens, &self.signatures, false)?;
                self.signatures.add_spec(&spec);
                self.specs.push(Arc::new(spec));
            } else {
                let error = tokens.expected("`spec` or `predicate`");
                return Err(if tokens.at("requires") || tokens.at("ensures") {
                    error
                        .with_help("a spec has at most one `requires`, before its one `ensures`; join parts with `and`")
                } else {
                    error
                });
            }
        }
        self.define(written)
    }

    /// A predicate may be used above its definition, so all headings are read first.
    fn declare_predicates(&mut self, text: &str) -> Parsed<()> {
        let mut tokens = Tokens::new(text)?;
        let mut definitions = 0;
        while tokens.current != Token::End {
            definitions += usize::from(tokens.at("predicate") || tokens.at("spec"));
            within_limit(&tokens, definitions, MAX_DEFINITIONS, "specs and predicates")?;
            if tokens.eat("predicate")? {
                let name = new_name(&mut tokens, &self.signatures)?;
                self.signatures.add_predicate(name, parameters(&mut tokens)?);
            } else {
                tokens.advance()?;
            }
        }
        Ok(())
    }

    /// Admits each predicate after those that it uses.
    fn define(&mut self, mut waiting: Vec<Written>) -> Parsed<()> {
        while !waiting.is_empty() {
            let before = waiting.len();
            for written in std::mem::take(&mut waiting) {
                if self.first_undefined(&written.predicate).is_some() {
                    waiting.push(written);
                } else {
                    self.theory.define(written.predicate.clone()).map_err(|error| explain(&written, error))?;
                }
            }
            if waiting.len() == before
                && let Some(other) = self.first_undefined(&waiting[0].predicate)
            {
                let message = format!(
                    "`{}` needs `{other}`, and the definitions go round in a circle",
                    waiting[0].predicate.name
                );
                return Err(Diagnostic::new(waiting[0].name.clone(), message)
                    .with_help("a predicate may call itself, but not through another; nest the patterns instead"));
            }
        }
        Ok(())
    }

    fn first_undefined(&self, predicate: &Predicate) -> Option<Name> {
        predicate.clauses.iter().flat_map(|clause| clause.body.subterms()).find_map(|part| match part.op() {
            Op::Predicate(name) if name != predicate.name && self.theory.predicate(name).is_none() => Some(name),
            _ => None,
        })
    }
}

fn explain(written: &Written, error: DefinitionError) -> Diagnostic {
    let name = written.predicate.name;
    let at = |clause: usize, message: String| Diagnostic::new(written.clauses[clause].clone(), message);
    let head = |patterns: &[Expr]| Expr::new(Op::Predicate(name), patterns.iter().copied());
    match error {
        DefinitionError::Duplicate => Diagnostic::new(written.name.clone(), format!("`{name}` is already defined")),
        DefinitionError::IllFormed(clause) => at(clause, "a predicate cannot call the function of a spec".to_owned()),
        DefinitionError::NotAPattern(clause, part) => at(clause, format!("`{part}` cannot stand in these patterns"))
            .with_help("patterns hold constructors and variables, each variable once; state an equality after `:=`"),
        DefinitionError::Cover(Gap::Missing(shape)) => {
            Diagnostic::new(written.name.clone(), format!("no clause covers `{}`", head(&shape)))
                .with_help("add one: the clauses must cover every value exactly once")
        }
        DefinitionError::Cover(Gap::Overlap(first, second)) => {
            at(second, format!("this clause overlaps `{}`", head(&written.predicate.clauses[first].patterns)))
                .with_help("make one pattern more specific: the clauses must cover every value exactly once")
        }
        DefinitionError::NotStructural(clause, call) => at(clause, format!("the recursion `{call}` may not terminate"))
            .with_help("every recursive call must pass a proper part of the pattern, always in the same argument"),
    }
}

fn within_limit(tokens: &Tokens, count: usize, limit: usize, what: &str) -> Parsed<()> {
    if count <= limit {
        return Ok(());
    }
    Err(Diagnostic::new(tokens.span.clone(), format!("this is past the limit of {limit} {what}")))
}

fn new_name(tokens: &mut Tokens, signatures: &Signatures) -> Parsed<Name> {
    let (word, span) = tokens.word("a name")?;
    if BUILT_IN.contains(&word) || signatures.get(word).is_some() {
        return Err(Diagnostic::new(span, format!("`{word}` is already defined"))
            .with_help("choose another name; the prelude and the language define some too"));
    }
    Ok(Name::new(word))
}

fn sort(tokens: &mut Tokens) -> Parsed<Sort> {
    let (word, span) = tokens.word("a sort: `Elem`, `List`, `Tree` or `Bool`")?;
    let names = Sort::OF_VALUES.map(|sort| Name::new(&sort.to_string()));
    match names.iter().position(|name| name.as_str() == word) {
        Some(index) => Ok(Sort::OF_VALUES[index]),
        None => {
            Err(unknown("sort", word, span, names.into_iter())
                .or_help("the sorts are `Elem`, `List`, `Tree` and `Bool`"))
        }
    }
}

fn parameters(tokens: &mut Tokens) -> Parsed<Vec<Sort>> {
    tokens.expect("[")?;
    let mut sorts = vec![sort(tokens)?];
    while tokens.more("]")? {
        within_limit(tokens, sorts.len() + 1, MAX_PARAMETERS, "parameters")?;
        sorts.push(sort(tokens)?);
    }
    Ok(sorts)
}

fn predicate(tokens: &mut Tokens, signatures: &Signatures) -> Parsed<Written> {
    let (word, name) = tokens.word("a name")?;
    let predicate = Predicate { name: Name::new(word), parameters: parameters(tokens)?, clauses: Vec::new() };
    let mut written = Written { predicate, name, clauses: Vec::new() };
    while let Token::Word(head) = tokens.current {
        if head != word {
            return Err(tokens.expected(&format!("a clause of `{word}`")));
        }
        let start = tokens.span.start;
        tokens.advance()?;
        let mut scope = Scope::new(signatures, Vec::new()).introducing(Role::Plain);
        let patterns = Expressions::new(tokens, &mut scope).arguments(word, &written.predicate.parameters)?;
        tokens.expect(":=")?;
        scope.introduces = None;
        let body = Expressions::new(tokens, &mut scope).of_sort(Sort::Bool)?;
        written.predicate.clauses.push(Clause { patterns, body });
        written.clauses.push(tokens.since(start));
    }
    Ok(written)
}

fn binder(tokens: &mut Tokens, declared: &mut Vec<Expr>) -> Parsed<()> {
    within_limit(tokens, declared.len() + 1, MAX_VARIABLES, "variables")?;
    let (word, span) = tokens.word("a variable, as in `X: List`")?;
    let name = Name::new(word);
    if declared.iter().any(|variable| variable.name() == Some(name)) {
        return Err(Diagnostic::new(span, format!("`{word}` is declared twice")).with_help("choose another name"));
    }
    tokens.expect(":")?;
    declared.push(Expr::var(name, sort(tokens)?, Role::Plain));
    Ok(())
}

fn spec(tokens: &mut Tokens, signatures: &Signatures, is_conjecture: bool) -> Parsed<Spec> {
    let start = tokens.span.start;
    let mut functions = Vec::new();
    while functions.is_empty() || tokens.eat(",")? {
        let span = tokens.span.clone();
        let name = new_name(tokens, signatures)?;
        if functions.contains(&name) {
            return Err(Diagnostic::new(span, format!("`{name}` is already defined")).with_help("choose another name"));
        }
        functions.push(name);
    }
    let (name, names) = (functions[0], tokens.since(start));
    tokens.expect("[")?;
    let mut declared = Vec::new();
    let mut more = !tokens.eat("]")?;
    while more {
        binder(tokens, &mut declared)?;
        more = tokens.more("]")?;
    }
    let inputs = declared.clone();
    if is_conjecture && functions.len() == 1 && !tokens.at("->") {
        functions.clear();
    } else {
        tokens.expect("->")?;
        while declared.len() == inputs.len() || tokens.eat(",")? {
            binder(tokens, &mut declared)?;
        }
    }
    let outputs = declared[inputs.len()..].to_vec();
    if outputs.len() != functions.len() {
        let message =
            format!("expected one function name for each output: {} here, not {}", outputs.len(), functions.len());
        return Err(Diagnostic::new(names, message).with_help("as in `spec min, Trim[X: List] -> a: Elem, U: List`"));
    }
    let mut scope =
        if is_conjecture { Scope::verbatim(signatures, declared) } else { Scope::new(signatures, declared) };
    let requires =
        if tokens.eat("requires")? { precondition(tokens, &mut scope, &outputs)? } else { Expr::truth(true) };
    tokens
        .expect("ensures")
        .map_err(|error| error.or_help("every spec says what its outputs must meet, after any `requires`"))?;
    let ensures = Expressions::new(tokens, &mut scope).of_sort(Sort::Bool)?;
    Ok(Spec { name, functions, inputs, outputs, requires, ensures })
}

fn precondition(tokens: &mut Tokens, scope: &mut Scope, outputs: &[Expr]) -> Parsed<Expr> {
    let start = tokens.span.start;
    let requires = Expressions::new(tokens, scope).of_sort(Sort::Bool)?;
    match outputs.iter().find(|&&output| requires.contains(output)) {
        Some(output) => Err(Diagnostic::new(tokens.since(start), format!("`requires` mentions the output `{output}`"))
            .with_help("it may speak of the inputs only; move that part to `ensures`")),
        None => Ok(requires),
    }
}
