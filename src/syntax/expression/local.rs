//! Parses `let`, and the holes of a plan.

use super::Expressions;
use crate::logic::{Expr, Name, Role, Sort};
use crate::syntax::lexer::Token;
use crate::syntax::tokens::Parsed;
use crate::syntax::{Diagnostic, lacking};

/// A value is written out wherever its name stands, so names that each use the last twice could double without end.
const MAX_WRITTEN_OUT: usize = 50_000;

impl Expressions<'_, '_, '_> {
    /// `let` is an ordinary name unless a name and `:=` follow.
    pub(super) fn at_let(&self) -> bool {
        let mut ahead = self.tokens.clone();
        self.tokens.at_word("let") && ahead.advance().is_ok() && ahead.word("").is_ok() && ahead.at(":=")
    }

    pub(super) fn local(&mut self, hint: Option<Sort>) -> Parsed<Expr> {
        let start = self.tokens.span.start;
        self.tokens.advance()?;
        let (word, span) = self.tokens.word("a name")?;
        if self.scope.signatures.bare(word).is_some() {
            self.tokens.note(lacking::constructor_as_variable(word, span))?;
        }
        self.tokens.advance()?;
        let own_end = self.first_in();
        let outer_end = std::mem::replace(&mut self.value_ends_at, own_end);
        let value = self.any();
        self.value_ends_at = outer_end;
        let value = value?;
        self.tokens.expect("in").map_err(|error| error.or_help("write `let x := t in ...`"))?;
        self.bound.push((word, value));
        let body = self.formula(0, hint)?;
        self.bound.pop();
        if body.weight() > MAX_WRITTEN_OUT {
            let message = format!("written out, this is past the limit of {MAX_WRITTEN_OUT} symbols");
            return Err(Diagnostic::new(self.tokens.since(start), message).with_help("define a `function` for it"));
        }
        Ok(body)
    }

    /// Where the first `in` outside brackets stands.
    fn first_in(&self) -> Option<usize> {
        let (mut ahead, mut open) = (self.tokens.clone(), 0_usize);
        loop {
            match ahead.current {
                Token::Symbol("in") if open == 0 => return Some(ahead.span.start),
                Token::Symbol("(" | "[" | "{") => open += 1,
                Token::Symbol(")" | "]" | "}") => open = open.checked_sub(1)?,
                Token::End | Token::Symbol("spec" | "predicate" | "requires" | "ensures") => return None,
                _ => {}
            }
            ahead.advance().ok()?;
        }
    }

    /// A `?` is a metavariable, of the sort that its place demands.
    pub(super) fn hole(&mut self, hint: Option<Sort>) -> Parsed<Expr> {
        let span = self.tokens.span.clone();
        let refusal = |message: &str, help: &str| Err(Diagnostic::new(span.clone(), message).with_help(help));
        self.tokens.advance()?;
        if self.tokens.span.start == span.end && matches!(self.tokens.current, Token::Word(_)) {
            return refusal(
                "a hole cannot have a name",
                "write `?` alone, or state the helper as a spec above this one",
            );
        }
        let Some(holes) = &mut self.scope.holes else {
            return refusal(
                "a hole cannot stand here",
                "`?` stands only in the result of a spec's own rule, after `by`",
            );
        };
        let Some(sort) = self.tokens.at("::").then_some(Sort::Elem).or(hint) else {
            return refusal("the sort of this hole is not known", "put `?` for the whole term around it");
        };
        *holes += 1;
        Ok(Expr::var(Name::new(&format!("hole{holes}")), sort, Role::Meta))
    }
}
