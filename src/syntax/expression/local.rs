//! Parses `let`, and the holes of a plan.

use std::ops::Range;

use super::Expressions;
use crate::logic::{Expr, Name, Role, Sort};
use crate::logic::{Op, pattern};
use crate::syntax::Scope;
use crate::syntax::lexer::Token;
use crate::syntax::tokens::Parsed;
use crate::syntax::{Diagnostic, lacking};

/// The symbol of a `let` with a pattern, until the plan makes an auxiliary of it. No text can spell it.
pub const LET: &str = "#let";
/// A value is written out wherever its name stands, so names that each use the last twice could double without end.
const MAX_WRITTEN_OUT: usize = 50_000;

impl Expressions<'_, '_, '_> {
    /// `let` is an ordinary name unless a name and `:=` follow, or in a rule a pattern and `:=`.
    pub(super) fn at_let(&self) -> bool {
        self.tokens.at_word("let")
            && (self.binds_name() || (self.scope.holes.is_some() && self.past_pattern().is_some()))
    }

    fn binds_name(&self) -> bool {
        let mut ahead = self.tokens.clone();
        ahead.advance().is_ok() && ahead.word("").is_ok() && ahead.at(":=")
    }

    /// Where the `:=` after a pattern ends.
    fn past_pattern(&self) -> Option<usize> {
        let mut ahead = self.tokens.clone();
        loop {
            ahead.advance().ok()?;
            match ahead.current {
                Token::Symbol(":=") => return Some(ahead.span.end),
                Token::Word("let") | Token::Symbol("=" | "spec" | "predicate") | Token::End => return None,
                _ => {}
            }
        }
    }

    pub(super) fn local(&mut self, hint: Option<Sort>) -> Parsed<Expr> {
        let start = self.tokens.span.start;
        let body = if self.binds_name() { self.named_value(hint)? } else { self.matched_value(hint)? };
        if body.weight() > MAX_WRITTEN_OUT {
            let message = format!("written out, this is past the limit of {MAX_WRITTEN_OUT} symbols");
            return Err(Diagnostic::new(self.tokens.since(start), message).with_help("define a `function` for it"));
        }
        Ok(body)
    }

    fn named_value(&mut self, hint: Option<Sort>) -> Parsed<Expr> {
        self.tokens.advance()?;
        let (word, span) = self.tokens.word("a name")?;
        if self.scope.signatures.bare(word).is_some() {
            self.tokens.note(lacking::constructor_as_variable(word, span))?;
        }
        self.tokens.advance()?;
        let value = self.value()?;
        self.bound.push((word, value));
        let body = self.formula(0, hint)?;
        self.bound.pop();
        Ok(body)
    }

    /// Gives `LET[pattern, value, body]`. The value is read first, since the pattern takes its sort from it.
    fn matched_value(&mut self, hint: Option<Sort>) -> Parsed<Expr> {
        let (mut behind, outer) = (self.tokens.clone(), self.bound.len());
        self.tokens.resume_at(self.past_pattern().unwrap_or(self.tokens.span.end))?;
        let value = self.value()?;
        behind.advance()?;
        let (start, mut scope) =
            (behind.span.start, Scope::new(self.scope.signatures, Vec::new()).introducing(Role::Plain));
        let pattern = Expressions::new(&mut behind, &mut scope).of_sort(value.sort())?.tidied();
        check_patterns(&[pattern], behind.since(start))?;
        behind.expect(":=")?;
        // They may hide variables of the rule, so they get names of their own.
        let mut renaming = Vec::new();
        for (variable, name) in pattern.variables().into_iter().filter_map(|each| Some((each, each.name()?))) {
            let own = Expr::var(Name::new(&format!("{name}#{start}")), variable.sort(), Role::Plain);
            self.bound.push((name.as_str(), own));
            renaming.push((variable, own));
        }
        let body = self.formula(0, hint)?;
        self.bound.truncate(outer);
        Ok(Expr::new(Op::applying(Name::new(LET), body.sort()), [pattern.substitute(&renaming), value, body]))
    }

    /// Reads `t in`.
    fn value(&mut self) -> Parsed<Expr> {
        let own_end = self.first_in();
        let outer_end = std::mem::replace(&mut self.value_ends_at, own_end);
        let value = self.any();
        self.value_ends_at = outer_end;
        let value = value?;
        self.tokens.expect("in").map_err(|error| error.or_help("write `let x := t in ...`"))?;
        Ok(value)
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

    /// The sort as a hint, where there may be holes. Elsewhere a hint would give a sort to a new variable.
    pub(super) fn for_hole(&self, sort: Sort) -> Option<Sort> {
        self.scope.holes.map(|_| sort)
    }

    /// A bare `?` is a metavariable, and `?Name[...]` applies the symbol `?Name`. Its place gives either its sort.
    pub(super) fn hole(&mut self, hint: Option<Sort>) -> Parsed<Expr> {
        let span = self.tokens.span.clone();
        let refusal = |message: &str, help: &str| Err(Diagnostic::new(span.clone(), message).with_help(help));
        self.tokens.advance()?;
        let Some(count) = self.scope.holes else {
            return refusal(
                "a hole cannot stand here",
                "`?` stands only in the result or the guard of a rule, after `by`",
            );
        };
        self.scope.holes = Some(count + 1);
        let mut call = None;
        if let (true, Token::Word(word)) = (self.tokens.span.start == span.end, self.tokens.current) {
            if self.scope.signatures.knows(word) {
                return refusal(&format!("`{word}` is already defined"), "call it without `?`, or choose another name");
            }
            self.tokens.advance()?;
            let (close, mut args) = (self.tokens.open_after(word)?, Vec::new());
            while args.is_empty() || self.tokens.more(close)? {
                args.push(self.any()?);
            }
            call = Some((Name::new(&format!("?{word}")), args));
        }
        let sort = self.tokens.at("::").then_some(Sort::Elem).or(hint);
        match (sort, call) {
            (None, _) => refusal(
                "the sort of this hole is not known",
                "put it where its sort shows, as in an argument of a spec",
            ),
            (Some(sort), call)
                if call
                    .iter()
                    .flat_map(|own| &own.1)
                    .map(|arg| arg.sort())
                    .chain([sort])
                    .any(|own| own == Sort::Bag) =>
            {
                refusal("a hole neither takes nor gives a multiset", "an algorithm has only values")
            }
            (Some(sort), Some((symbol, args))) => Ok(Expr::new(Op::applying(symbol, sort), args)),
            (Some(sort), None) => Ok(Expr::var(Name::new(&format!("hole{}", count + 1)), sort, Role::Meta)),
        }
    }
}

/// `place` is where they stand.
pub fn check_patterns(patterns: &[Expr], place: Range<usize>) -> Parsed<()> {
    let Some(part) = pattern::first_impurity(patterns) else { return Ok(()) };
    let error = Diagnostic::new(place, format!("`{part}` cannot stand in these patterns"));
    Err(error.with_help("patterns hold constructors, numerals, `n + 1` and variables, each variable once"))
}
