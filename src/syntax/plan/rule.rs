//! Parses one rule of a plan.

use std::sync::Arc;

use itertools::Itertools;

use crate::logic::{Auxiliary, Expr, Hint, Name, Op, PlanRule, Role, Sort, Spec, Treatment};
use crate::syntax::expression::{Expressions, check_patterns};
use crate::syntax::lexer::Token;
use crate::syntax::tokens::{Parsed, Tokens};
use crate::syntax::{Diagnostic, Scope, Signatures, is_line_break};

/// What the rules of one statement may name.
pub struct Rules<'a> {
    /// With the auxiliaries whose sorts are known.
    pub signatures: Signatures,
    pub spec: &'a Spec,
    pub above: &'a [Arc<Spec>],
    /// Whether an auxiliary of an earlier plan has this symbol.
    pub is_taken: &'a dyn Fn(Name) -> bool,
    pub auxiliaries: Vec<Auxiliary>,
}

impl Rules<'_> {
    pub fn is_head(&self, word: &str) -> bool {
        let above = self.above.iter().flat_map(|spec| spec.functions.iter().copied());
        self.spec
            .names()
            .chain(above)
            .chain(self.auxiliaries.iter().map(|each| each.name))
            .any(|name| name.as_str() == word)
    }

    /// Enters an auxiliary. Its symbol is its name with a prime. If the file defines just that, with these sorts, it
    /// is meant to be the same: so the definition in a diagnosis can be pasted with the lemma about it.
    pub fn enter(&mut self, name: Name, parameters: Vec<Sort>, result: Sort, text: &str) -> &mut Auxiliary {
        let is_free = |&symbol: &Name| {
            let is_pasted =
                self.signatures.get(symbol.as_str()) == Some(&(Op::applying(symbol, result), parameters.clone()));
            let is_own = self.auxiliaries.iter().any(|other| other.symbol == symbol);
            !is_own && !(self.is_taken)(symbol) && (is_pasted || !text.contains(symbol.as_str()))
        };
        let symbol = primed(name.as_str()).find(is_free).unwrap_or(name);
        let place = self.auxiliaries.len();
        self.auxiliaries.push(Auxiliary::new(name, symbol, parameters, result, Treatment::Defined));
        &mut self.auxiliaries[place]
    }

    /// How a rule of this statement is written.
    pub fn form(&self) -> String {
        let result = if self.spec.is_fact() { "" } else { " = term" };
        format!("a rule is `{}[patterns]{result}`, and then perhaps `if guard` and `using ...`", self.spec.name)
    }

    /// Reads a rule whose head `is_head`.
    pub fn rule(&self, tokens: &mut Tokens) -> Parsed<PlanRule> {
        self.rule_in(tokens, &mut Scope::new(&self.signatures, Vec::new()))
    }

    /// The same with a scope that the caller can look at afterwards.
    pub fn rule_in(&self, tokens: &mut Tokens, scope: &mut Scope) -> Parsed<PlanRule> {
        let (word, name) = tokens.word("a rule")?;
        let (head, parameters, sort) = match self.signatures.get(word) {
            Some((Op::Call(function), parameters)) => (function.name, parameters.clone(), Some(function.sort)),
            Some(&(Op::Apply(symbol, sort), ref parameters)) => (symbol, parameters.clone(), Some(sort)),
            Some(&(Op::Predicate(symbol), ref parameters)) => (symbol, parameters.clone(), Some(Sort::Bool)),
            _ => (self.spec.name, self.spec.inputs.iter().map(|input| input.sort()).collect(), None),
        };
        let patterns = patterns(tokens, scope, word, &parameters)?;
        let (mut result, mut guard, mut hints) = (None, Expr::truth(true), Vec::new());
        if let Some(sort) = sort {
            tokens.expect("=").map_err(|error| error.with_help(self.form()))?;
            scope.holes = Some(0);
            result = Some(Expressions::new(tokens, scope).of_sort(sort)?);
        }
        if tokens.at_word("if") {
            tokens.advance()?;
            guard = Expressions::new(tokens, scope).of_sort(Sort::Bool)?;
        }
        scope.holes = None;
        if tokens.at_word("using") {
            tokens.advance()?;
            while hints.is_empty() || tokens.eat(",")? {
                hints.push(self.hint(tokens, scope)?);
            }
        }
        let lines = tokens.text[tokens.since(name.start)].split(is_line_break).flat_map(|line| line.split('#').take(1));
        let text = lines.flat_map(str::split_whitespace).join(" ").into();
        Ok(PlanRule { head, patterns, result, guard, hints, text })
    }

    fn hint(&self, tokens: &mut Tokens, scope: &mut Scope) -> Parsed<Hint> {
        let mut lemmas = self.above.iter().map(Arc::as_ref).chain([self.spec]).filter(|each| each.is_fact());
        let named = lemmas.find(|lemma| tokens.current == Token::Word(lemma.name.as_str()));
        if let Some(lemma) = named.filter(|_| tokens.following() == Token::Symbol("[")) {
            tokens.advance()?;
            let sorts = lemma.inputs.iter().map(|input| input.sort()).collect_vec();
            return Ok(Hint::Instance(
                lemma.name,
                Expressions::new(tokens, scope).arguments(lemma.name.as_str(), &sorts)?,
            ));
        }
        let start = tokens.span.start;
        let item = Expressions::new(tokens, scope).any()?;
        match item.op() {
            Op::Call(function) => Ok(Hint::Instance(function.spec, item.args().to_vec())),
            _ if item.sort() == Sort::Bool => Ok(Hint::Formula(item)),
            _ => Err(Diagnostic::new(tokens.since(start), "expected a formula, or an instance of a lemma or a spec")),
        }
    }
}

/// Reads `[pattern, ...]`, and leaves their variables in the scope.
pub fn patterns(tokens: &mut Tokens, scope: &mut Scope, head: &str, parameters: &[Sort]) -> Parsed<Vec<Expr>> {
    let start = tokens.span.start;
    scope.introduces = Some(Role::Plain);
    let patterns =
        Expressions::new(tokens, scope).arguments(head, parameters)?.into_iter().map(Expr::tidied).collect_vec();
    scope.introduces = None;
    check_patterns(&patterns, tokens.since(start)).map(|()| patterns)
}

/// A name with one prime, with two, and so on.
pub fn primed(name: &str) -> impl Iterator<Item = Name> {
    (1..).map(move |primes| Name::new(&format!("{name}{}", "'".repeat(primes))))
}
