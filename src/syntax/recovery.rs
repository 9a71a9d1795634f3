//! Skips what cannot be read, up to a place from which the reading can go on.

use super::diagnostic::Kind;
use super::lexer::Token;
use super::looks::starts_line;
use super::tokens::{Parsed, Tokens};
use super::{Diagnostic, Signatures};

/// Where skipping ends. Each also ends at the next declaration.
#[derive(Clone, Copy, PartialEq)]
pub enum Until {
    /// A connective, the end of the brackets or `if` around, or the next part.
    Operand,
    /// A connective outside brackets, or the next part.
    Connective,
    /// The `:=` of a clause, or the next part.
    Body,
    /// A clause, or the `requires`, `ensures` or `cost` of a statement.
    Part,
    Declaration,
}

/// The words of a text that was skipped. It may have declared any of them.
#[derive(Default)]
pub struct Skipped<'t> {
    pub words: Vec<&'t str>,
    pub outside_brackets: Vec<&'t str>,
}

impl Skipped<'_> {
    /// For text that was meant to declare something in the whole file.
    pub fn doubt_new_names(&self, tokens: &Tokens, signatures: &Signatures) {
        self.outside_brackets.iter().filter(|word| !signatures.knows(word)).for_each(|word| tokens.doubt(word));
    }
}

impl<'t> Tokens<'t> {
    /// Notes an error in what began at `start`, and skips the rest of that. Without a log, it gives the error back.
    pub fn recover(&mut self, error: Diagnostic, start: Self, until: Until) -> Parsed<Skipped<'t>> {
        // Past a limit, the rest of a declaration would only meet it again.
        let Some(log) = self.log.filter(|_| error.kind != Kind::Limit || until == Until::Declaration) else {
            return Err(error);
        };
        if log.resumed.get() != Some(error.span.start) {
            log.push(self.at_cause(error));
        }
        self.skip(start, until)
    }

    /// If the next part of the file is met too early, what is lacking belongs at the end of the one before.
    pub fn at_cause(&self, error: Diagnostic) -> Diagnostic {
        let is_early = error.span == self.span && starts_line(self.text, self.span.start) && self.at_next_part();
        if is_early { Diagnostic { span: self.consumed..self.consumed, ..error } } else { error }
    }

    /// Goes over the text from `start` again, to know which brackets are open here, and then on.
    pub fn skip(&mut self, start: Self, until: Until) -> Parsed<Skipped<'t>> {
        let reached = std::mem::replace(self, start).consumed;
        let (mut skipped, mut open) = (Skipped::default(), Vec::new());
        loop {
            let closes = matches!(self.current, Token::Symbol(")" | "]" | "}"));
            while closes && open.last() == Some(&Token::Word("if")) {
                open.pop();
            }
            if self.current == Token::End || (self.consumed >= reached && self.ends_skipping(until, open.is_empty())) {
                self.log.inspect(|log| log.resumed.set(Some(self.span.start)));
                return Ok(skipped);
            }
            match self.current {
                Token::Symbol("(" | "[" | "{") | Token::Word("if") => open.push(self.current),
                Token::Word("else") => drop(open.pop_if(|opener| *opener == Token::Word("if"))),
                Token::Word(word) => {
                    skipped.words.push(word);
                    skipped.outside_brackets.extend(open.is_empty().then_some(word));
                }
                _ if closes => drop(open.pop()),
                _ => {}
            }
            self.advance()?;
        }
    }

    fn ends_skipping(&self, until: Until, is_outermost: bool) -> bool {
        let ends_operand = matches!(self.current, Token::Symbol(")" | "]" | "}") | Token::Word("then" | "else"));
        match until {
            Until::Declaration => self.at_declaration() || self.at_strange_declaration(),
            Until::Operand if is_outermost && ends_operand => true,
            Until::Operand | Until::Connective if is_outermost && self.at_connective() => true,
            Until::Body if self.at(":=") => true,
            _ => self.at_boundary(),
        }
    }

    pub fn at_connective(&self) -> bool {
        matches!(self.current, Token::Symbol("and" | "or" | "implies" | "iff" | "->"))
    }
}
