//! Parses one rule of a plan.

use std::sync::Arc;

use itertools::Itertools;

use crate::logic::{Auxiliary, Expr, Hint, Name, Op, PlanRule, Role, Sort, Spec, pattern};
use crate::syntax::expression::Expressions;
use crate::syntax::lexer::Token;
use crate::syntax::tokens::{Parsed, Tokens};
use crate::syntax::{Diagnostic, Scope, Signatures};

/// What the rules of one statement may name.
pub struct Rules<'a> {
    /// With the auxiliaries whose sorts are known.
    pub signatures: Signatures,
    pub spec: &'a Spec,
    pub above: &'a [Arc<Spec>],
    /// Whether a definition of the file, or an auxiliary of an earlier plan, has this symbol.
    pub is_defined: &'a dyn Fn(Name) -> bool,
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
        let (word, _) = tokens.word("a rule")?;
        let (head, parameters, sort, may_have_holes) = match self.signatures.get(word) {
            Some((Op::Call(function), parameters)) => (function.name, parameters.clone(), Some(function.sort), true),
            Some(&(Op::Apply(symbol, sort), ref parameters)) => (symbol, parameters.clone(), Some(sort), false),
            Some(&(Op::Predicate(symbol), ref parameters)) => (symbol, parameters.clone(), Some(Sort::Bool), false),
            _ => (self.spec.name, self.spec.inputs.iter().map(|input| input.sort()).collect(), None, false),
        };
        let patterns = patterns(tokens, scope, word, &parameters)?;
        let result = sort.map(|sort| self.result(tokens, scope, sort, may_have_holes)).transpose()?;
        let (mut guard, mut hints) = (Expr::truth(true), Vec::new());
        if tokens.at_word("if") {
            tokens.advance()?;
            guard = Expressions::new(tokens, scope).of_sort(Sort::Bool)?;
        }
        if tokens.at_word("using") {
            tokens.advance()?;
            while hints.is_empty() || tokens.eat(",")? {
                hints.push(self.hint(tokens, scope)?);
            }
        }
        Ok(PlanRule { head, patterns, result, guard, hints })
    }

    fn result(&self, tokens: &mut Tokens, scope: &mut Scope, sort: Sort, may_have_holes: bool) -> Parsed<Expr> {
        tokens.expect("=").map_err(|error| error.with_help(self.form()))?;
        let start = tokens.span.start;
        scope.holes = may_have_holes.then_some(0);
        let result = Expressions::new(tokens, scope).of_sort(sort)?;
        scope.holes = None;
        let tests_a_hole = |part: Expr| match part.op() {
            Op::If => !part.arg(0).is_ground(),
            _ => part.sort() == Sort::Bool && !part.is_opaque() && !part.is_ground(),
        };
        if result.subterms().any(tests_a_hole) {
            let error = Diagnostic::new(tokens.since(start), "a hole cannot be part of a test");
            return Err(error.with_help("put `?` for the whole term, and the prover finds its tests too"));
        }
        Ok(result)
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
    let Some(part) = pattern::first_impurity(&patterns) else { return Ok(patterns) };
    let error = Diagnostic::new(tokens.since(start), format!("`{part}` cannot stand in these patterns"));
    Err(error.with_help("patterns hold constructors, numerals, `n + 1` and variables, each variable once"))
}
