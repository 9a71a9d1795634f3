//! Parses what begins with a name: a variable, a constructor, or something applied to arguments.

use std::ops::Range;

use super::Expressions;
use super::RELATIONS;
use crate::logic::{Constructor, Expr, Name, Op, Role, Sort};
use crate::syntax::declarations::within_limit;
use crate::syntax::diagnostic::Kind;
use crate::syntax::lexer::Token;
use crate::syntax::mistakes::unknown;
use crate::syntax::readings::application_at;
use crate::syntax::scope::{BUILT_IN, MAX_VARIABLES, Wanted, looks_constant};
use crate::syntax::tokens::{Parsed, instead_of};
use crate::syntax::{Diagnostic, lacking, unread};

impl<'t> Expressions<'_, 't, '_> {
    pub(super) fn variable(&self, word: &str, starred: bool) -> Option<Expr> {
        let bound = self.bound.iter().rfind(|(written, _)| *written == word && !starred);
        bound.map(|&(_, variable)| variable).or_else(|| self.scope.variable(word, starred))
    }

    pub(super) fn named(&mut self, word: &'t str, span: Range<usize>, hint: Option<Sort>) -> Parsed<Expr> {
        if self.tokens.at("[") {
            return self.remembered(span.start, application_at, |this| this.application(word, span, hint));
        }
        if self.tokens.at("(") && self.variable(word, false).is_none() {
            return self.application(word, span, hint);
        }
        // A file has no metavariables, so there it is a product.
        let starred = self.tokens.at("*")
            && self.tokens.log.is_none()
            && (self.variable(word, true).is_some() || self.variable(word, false).is_none());
        if starred {
            self.tokens.advance()?;
        }
        let sort = match self.is_vague {
            true => Some(unread::sort()),
            false => self.tokens.at("::").then_some(Sort::Elem).or(hint),
        };
        // A pattern of a proof marks its constants, and a constructor that looks like one has brackets.
        let may_be_bare = !starred && (self.scope.introduces != Some(Role::Constant) || !looks_constant(word));
        let found = (self.variable(word, starred))
            .or_else(|| self.tokens.doubts(word).then(unread::expr))
            .or_else(|| self.scope.signatures.bare(word).filter(|_| may_be_bare))
            .or_else(|| self.scope.introduce(word, starred, sort?));
        if self.scope.introduces.is_some() {
            within_limit(self.tokens, self.scope.variables.len(), MAX_VARIABLES, "variables")?;
        }
        found.map_or_else(|| self.not_a_variable(word, span), Ok)
    }

    fn not_a_variable(&mut self, word: &str, span: Range<usize>) -> Parsed<Expr> {
        // It may be the first half of a name.
        if self.tokens.current == Token::Stray {
            return Err(self.tokens.expected("an operator"));
        }
        let is_whole_term = self.tokens.may_end_term();
        if is_whole_term && (self.scope.is_open || !self.scope.excused.insert(Name::new(word))) {
            return Ok(unread::expr());
        }
        let error = if self.scope.signatures.get(word).is_some() || BUILT_IN.contains(&word) {
            Diagnostic::new(span, format!("`{word}` needs its arguments"))
                .with_help(format!("they go in square brackets: `{word}[...]`"))
        } else {
            self.unknown_variable(word, span)
        };
        // With another term after it, as in `let x`, it begins something that the language lacks.
        if is_whole_term { self.tokens.note(error).map(|()| unread::expr()) } else { Err(error.of_kind(Kind::Plain)) }
    }

    fn unknown_variable(&self, word: &str, span: Range<usize>) -> Diagnostic {
        let declared = || self.scope.variables.iter().map(|variable| Name::new(&variable.to_string()));
        let names = || declared().chain(self.bound.iter().map(|(written, _)| Name::new(written)));
        let constructors =
            self.scope.signatures.names().filter(|name| self.scope.signatures.bare(name.as_str()).is_some());
        let error = unknown(self.tokens, "variable", span, names().chain(constructors));
        match (instead_of(word), itertools::join(names().take(20), "`, `")) {
            (Some(help), _) => error.or_help(help),
            (None, listed) if listed.is_empty() => error,
            (None, listed) => error.or_help(format!("the variables here are `{listed}`")),
        }
    }

    fn application(&mut self, word: &str, span: Range<usize>, hint: Option<Sort>) -> Parsed<Expr> {
        let (op, sorts) = match (word, self.scope.signatures.get(word)) {
            _ if self.tokens.doubts(word) => return self.any_arguments(word),
            ("M" | "Size", _) => return self.measure(word),
            ("Node", _) => (Op::Construct(Constructor::Node), Constructor::Node.fields()),
            (_, Some((op, sorts))) => (*op, &sorts[..]),
            (_, None) if self.scope.wanted.is_some() => return self.want(word, span, hint),
            (_, None) => return self.not_a_function(word, span),
        };
        Ok(Expr::new(op, self.arguments(word, sorts)?))
    }

    /// Notes a call of what may be an auxiliary, and ends the reading. One among its arguments is noted instead.
    fn want(&mut self, word: &str, span: Range<usize>, hint: Option<Sort>) -> Parsed<Expr> {
        let (close, mut parameters) = (self.tokens.open_after(word)?, Vec::new());
        while parameters.is_empty() || self.tokens.more(close)? {
            parameters.push(self.any()?.sort());
        }
        let result = match self.tokens.current {
            Token::Symbol("::") => Some(Sort::Elem),
            Token::Symbol("+") => Some(Sort::Nat),
            Token::Symbol(next) if RELATIONS.contains(&next) => None,
            _ => hint,
        };
        self.scope.wanted = Some(Some(Wanted { name: Name::new(word), parameters, result }));
        Err(Diagnostic::new(span, "the sort of its result is still to be found"))
    }

    /// What follows `M` or `Size`.
    fn measure(&mut self, word: &str) -> Parsed<Expr> {
        let close = self.tokens.open_after(word)?;
        let inner = self.placed(|this| this.sum(None))?;
        let (term, sort) = (inner.0, inner.0.sort());
        let fits = sort.is_data() || (word == "Size" && sort == Sort::Bag);
        if !fits {
            self.misfit(inner, "a list, a tree or other data", Sort::List)?;
        }
        self.tokens.expect(close)?;
        Ok(match word {
            "Size" => term.size(),
            _ if !fits || unread::is_sort(sort) => unread::expr(),
            _ => term.bag(),
        })
    }

    fn not_a_function(&mut self, word: &str, span: Range<usize>) -> Parsed<Expr> {
        if self.variable(word, false).is_some() {
            let error = Diagnostic::new(span, format!("`{word}` is a variable, and the language has no indexing"));
            self.tokens.note(error.with_help(lacking::INDEXING))?;
        } else if self.scope.excused.insert(Name::new(word)) {
            let known = self.scope.signatures.names().chain(BUILT_IN.map(Name::new));
            let error = unknown(self.tokens, "predicate or function", span, known);
            if let Some(help) = instead_of(word) {
                return Err(error.with_help(help));
            }
            self.tokens.note(error.or_help(format!(
                "define it with `predicate {word}[...]` or `function {word}[...]`, or as a spec above this one"
            )))?;
        }
        self.any_arguments(word)
    }

    /// Reads `[t, ...]` with one term for each of `sorts`.
    pub fn arguments(&mut self, callee: &str, sorts: &[Sort]) -> Parsed<Vec<Expr>> {
        let with_signature = |error: Diagnostic| match sorts.iter().copied().any(unread::is_sort) {
            true => error.or_help(format!("it takes {} in its brackets", sorts.len())),
            false => error.or_help(format!("it is applied as `{callee}[{}]`", itertools::join(sorts, ", "))),
        };
        let close = self.tokens.open_after(callee)?;
        let mut args = Vec::new();
        for &sort in sorts {
            if !args.is_empty() {
                self.tokens.expect(",").map_err(with_signature)?;
            }
            args.push(self.of_sort(sort)?);
        }
        self.tokens.expect(close).map_err(with_signature)?;
        Ok(args)
    }

    /// Looks for mistakes in the arguments of something whose parameters are not known.
    pub fn any_arguments(&mut self, callee: &str) -> Parsed<Expr> {
        let close = self.tokens.open_after(callee)?;
        let mut more = !self.tokens.eat(close)?;
        while more {
            self.of_sort(unread::sort())?;
            more = self.tokens.more(close)?;
        }
        Ok(unread::expr())
    }
}
