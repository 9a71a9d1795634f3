//! A cursor over the tokens of a text.

use std::ops::Range;

use super::lexer::{KEYWORDS, Token, is_same, next_token};
use super::{Diagnostic, lacking};

pub type Parsed<T> = Result<T, Diagnostic>;

#[derive(Clone)]
pub struct Tokens<'a> {
    pub text: &'a str,
    pub current: Token<'a>,
    pub span: Range<usize>,
    /// Where the token before the current one ends.
    pub consumed: usize,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Parsed<Self> {
        let (current, span) = next_token(text, 0)?;
        Ok(Self { text, current, span, consumed: 0 })
    }

    pub fn advance(&mut self) -> Parsed<()> {
        self.resume_at(self.span.end)
    }

    pub fn resume_at(&mut self, offset: usize) -> Parsed<()> {
        self.consumed = offset;
        (self.current, self.span) = next_token(self.text, offset)?;
        Ok(())
    }

    /// The token after the current one.
    pub fn following(&self) -> Token<'a> {
        next_token(self.text, self.span.end).map_or(Token::End, |(token, _)| token)
    }

    #[inline]
    pub fn at(&self, symbol: &str) -> bool {
        matches!(self.current, Token::Symbol(found) if is_same(found, symbol))
    }

    /// Whether it is at a word that is a keyword only in its place, and a name elsewhere.
    pub fn at_word(&self, word: &str) -> bool {
        self.current == Token::Word(word)
    }

    pub fn expect_word(&mut self, word: &str) -> Parsed<()> {
        if self.at_word(word) { self.advance() } else { Err(self.expected(&format!("`{word}`"))) }
    }

    #[inline]
    pub fn eat(&mut self, symbol: &str) -> Parsed<bool> {
        // In `<a>=V` the bracket and the relation run together.
        if symbol == ">" && self.text[self.span.clone()] == *">=" {
            self.resume_at(self.span.start + 1)?;
            return Ok(true);
        }
        let found = self.at(symbol);
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    pub fn expect(&mut self, symbol: &str) -> Parsed<()> {
        if self.eat(symbol)? { Ok(()) } else { Err(self.expected(&format!("`{symbol}`"))) }
    }

    pub fn expect_end(&self) -> Parsed<()> {
        if self.current == Token::End { Ok(()) } else { Err(self.expected("nothing more")) }
    }

    pub fn word(&mut self, what: &str) -> Parsed<(&'a str, Range<usize>)> {
        let Token::Word(word) = self.current else { return Err(self.expected(what)) };
        let span = self.span.clone();
        self.advance()?;
        Ok((word, span))
    }

    /// After an item of a list that ends in `close`: whether another follows.
    pub fn more(&mut self, close: &str) -> Parsed<bool> {
        if self.eat(",")? {
            Ok(true)
        } else if self.eat(close)? {
            Ok(false)
        } else {
            Err(self.expected(&format!("`,` or `{close}`")))
        }
    }

    pub fn expected(&self, what: &str) -> Diagnostic {
        let found = match self.current {
            Token::End => "the end of the text".to_owned(),
            _ => format!("`{}`", self.text[self.span.clone()].chars().take(40).collect::<String>()),
        };
        let error = Diagnostic::new(self.span.clone(), format!("expected {what}, found {found}"));
        match self.current {
            Token::Word(word) => match KEYWORDS.iter().find(|keyword| keyword.eq_ignore_ascii_case(word)) {
                Some(keyword) => error.with_help(format!("did you mean `{keyword}`?")),
                None => error,
            },
            Token::Symbol("(") if what == "`[`" => error.with_help("arguments go in square brackets"),
            _ => Diagnostic { help: lacking::operator(&self.text[self.span.start..]).map(str::to_owned), ..error },
        }
    }

    /// The span from `start` to the last token read.
    pub fn since(&self, start: usize) -> Range<usize> {
        start..self.consumed.max(start)
    }
}
