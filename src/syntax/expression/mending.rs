//! Checks sorts, and goes on after a mistake in an expression with something that stands in for it.

use super::Expressions;
use crate::logic::{Expr, Name, Sort};
use crate::syntax::lexer::Token;
use crate::syntax::mistakes::{Placed, mismatch, noun};
use crate::syntax::recovery::Until;
use crate::syntax::tokens::{Parsed, Tokens};
use crate::syntax::{Diagnostic, lacking, unread};

impl<'t> Expressions<'_, 't, '_> {
    /// All of a `requires` or an `ensures`, or the body of a clause of the definition `within`.
    pub fn whole(&mut self, sort: Sort, within: Option<&str>) -> Parsed<Expr> {
        let mut expr = self.recovering(Until::Connective, |this| this.of_sort(sort))?;
        while self.tokens.log.is_some() && !self.at_end_of_whole(within) {
            if self.tokens.at_connective() && unread::is_within(expr) {
                self.tokens.advance()?;
                expr = self.recovering(Until::Connective, |this| this.of_sort(Sort::Bool).map(|_| unread::expr()))?;
                continue;
            }
            let (start, error) = (self.tokens.clone(), self.leftover(sort));
            let is_foreign = matches!(start.current, Token::Word(word) if lacking::word(word).is_some());
            self.tokens.advance()?;
            self.skip_past(error, start, if is_foreign { Until::Part } else { Until::Connective })?;
            expr = unread::expr();
        }
        Ok(if expr.sort() == sort { expr } else { unread::of_sort(sort) })
    }

    fn at_end_of_whole(&self, within: Option<&str>) -> bool {
        self.tokens.at_boundary()
            || within.map_or(self.tokens.misspelt_section().is_some(), |name| self.tokens.at_word(name))
    }

    fn leftover(&self, sort: Sort) -> Diagnostic {
        match self.tokens.current {
            Token::Symbol(")" | "]" | "}") => self.tokens.expected("nothing more").with_help("no bracket is open here"),
            _ if sort == Sort::Bool => {
                let error = self.tokens.expected("a connective or the end of the formula");
                error.or_help("formulas are joined by `and`, `or`, `implies` and `iff`")
            }
            _ => self.tokens.expected("the end of the clause"),
        }
    }

    pub(super) fn recovering(&mut self, until: Until, parse: impl FnOnce(&mut Self) -> Parsed<Expr>) -> Parsed<Expr> {
        if self.tokens.log.is_none() {
            return parse(self);
        }
        let (start, bound) = (self.tokens.clone(), self.bound.len());
        parse(self).or_else(|error| {
            self.bound.truncate(bound);
            self.skip_past(error, start, until).map(|()| unread::expr())
        })
    }

    fn skip_past(&mut self, error: Diagnostic, start: Tokens<'t>, until: Until) -> Parsed<()> {
        let skipped = self.tokens.recover(error, start, until)?;
        self.scope.excused.extend(skipped.words.into_iter().map(Name::new));
        Ok(())
    }

    /// If `is_vague`, the text stands where the sort that is wanted is not known, and so no sort in it is wrong.
    pub(super) fn vaguely<T>(&mut self, is_vague: bool, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let outer = self.is_vague;
        self.is_vague |= is_vague;
        let parsed = parse(self);
        self.is_vague = outer;
        parsed
    }

    #[inline]
    pub(super) fn demand(&self, placed: Placed, sort: Sort) -> Parsed<Expr> {
        if placed.0.sort() == sort {
            return Ok(placed.0);
        }
        self.misfit(placed, &noun(sort), sort).map(|()| unread::of_sort(sort))
    }

    /// Notes an expression of the wrong sort, unless that is due to another mistake.
    pub(super) fn misfit(&self, placed: Placed, expected: &str, wanted: Sort) -> Parsed<()> {
        if self.is_vague || unread::is_sort(wanted) || unread::is_sort(placed.0.sort()) {
            return Ok(());
        }
        if self.tokens.log.is_some() && placed.1.end == self.tokens.consumed && !self.tokens.may_end_term() {
            return Err(self.tokens.expected("an operator, such as `=` or `in`"));
        }
        self.tokens.note(mismatch(placed, expected, wanted))
    }

    /// Notes an operator that the language lacks, if one is next, and reads past it.
    pub(super) fn lacking_operator(&mut self, left: Expr) -> Parsed<bool> {
        let operator = match self.tokens.current {
            Token::Symbol("+") if self.tokens.text[self.tokens.span.end..].starts_with('+') => "++",
            Token::Symbol(operator @ ("-" | "*" | "^")) => operator,
            _ => return Ok(false),
        };
        let error = self.tokens.expected("something else").lacking(&format!("`{operator}`"));
        let is_difference = operator == "-" && left.sort() == Sort::Bag;
        self.tokens.note(if is_difference { error.with_help(lacking::DIFFERENCE) } else { error })?;
        self.tokens.advance()?;
        self.tokens.eat(&operator[..1]).map(|_| true)
    }
}
