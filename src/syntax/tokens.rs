//! A cursor over the tokens of a text.

use std::ops::Range;

use super::foreign::Meant;
use super::lexer::{KEYWORDS, Token, is_same, next_token};
use super::log::Log;
use super::looks::{appearance, oddity};
use super::{Diagnostic, lacking};

pub type Parsed<T> = Result<T, Diagnostic>;

#[derive(Clone)]
pub struct Tokens<'a> {
    pub text: &'a str,
    pub current: Token<'a>,
    pub span: Range<usize>,
    /// Where the token before the current one ends.
    pub consumed: usize,
    /// If there is one, mistakes go there and the reading goes on.
    pub log: Option<&'a Log>,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Parsed<Self> {
        Self::logging(text, None)
    }

    pub fn logging(text: &'a str, log: Option<&'a Log>) -> Parsed<Self> {
        let mut tokens = Self { text, current: Token::End, span: 0..0, consumed: 0, log };
        log.inspect(|log| log.resumed.set(None));
        tokens.advance().map(|()| tokens)
    }

    pub fn advance(&mut self) -> Parsed<()> {
        self.resume_at(self.span.end)
    }

    pub fn resume_at(&mut self, offset: usize) -> Parsed<()> {
        self.consumed = offset;
        (self.current, self.span) = self.token_from(offset)?;
        Ok(())
    }

    fn token_from(&self, mut from: usize) -> Parsed<(Token<'a>, Range<usize>)> {
        loop {
            let misprint = match next_token(self.text, from) {
                Ok(found) => return Ok(found),
                Err(misprint) => misprint,
            };
            let span = misprint.error.span.start..misprint.end;
            match misprint.meant {
                // It is told once the parser meets it, since text that is skipped may hold anything.
                Meant::Unclear if self.log.is_some() => return Ok((Token::Stray, span)),
                Meant::Symbol(symbol) => return self.note(misprint.error).map(|()| (Token::Symbol(symbol), span)),
                Meant::Space | Meant::Unclear => self.note(misprint.error)?,
            }
            from = span.end;
        }
    }

    /// The token after the current one.
    pub fn following(&self) -> Token<'a> {
        self.token_from(self.span.end).map_or(Token::End, |(token, _)| token)
    }

    /// For a mistake after which it is clear how to read on. Without a log, it gives the error back.
    pub fn note(&self, error: Diagnostic) -> Parsed<()> {
        let Some(log) = self.log else { return Err(error) };
        log.push(error);
        Ok(())
    }

    /// Says that the declaration of a name is at fault.
    pub fn doubt(&self, name: &str) {
        self.log.inspect(|log| log.doubt(name));
    }

    pub fn doubts(&self, name: &str) -> bool {
        self.log.is_some_and(|log| log.doubts(name))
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

    /// Reads the `[` after a name, and gives the bracket that will close it.
    pub fn open_after(&mut self, name: &str) -> Parsed<&'static str> {
        if !self.at("(") {
            return self.expect("[").map(|()| "]");
        }
        self.note(self.expected("`[`").with_help(format!("write square brackets: `{name}[...]`")))?;
        self.advance().map(|()| ")")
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
        let help = match self.current {
            Token::Stray => match next_token(self.text, self.span.start) {
                Err(misprint) => return misprint.error,
                Ok(_) => None,
            },
            Token::Word(word) => instead_of(word),
            Token::Symbol("(") if what == "`[`" => Some("arguments go in square brackets".to_owned()),
            Token::End => None,
            _ => lacking::operator(&self.text[self.span.start..]).map(str::to_owned),
        };
        Diagnostic { help, ..Diagnostic::new(self.span.clone(), format!("expected {what}, found {found}")) }
    }

    /// The span from `start` to the last token read.
    pub fn since(&self, start: usize) -> Range<usize> {
        start..self.consumed.max(start)
    }
}

/// What to write for a word that is nearly a keyword, or is one in other languages.
pub fn instead_of(word: &str) -> Option<String> {
    if let Some(keyword) = KEYWORDS.iter().find(|keyword| keyword.eq_ignore_ascii_case(word)) {
        return Some(format!("did you mean `{keyword}`?"));
    }
    if word.is_ascii() {
        return lacking::word(word).map(str::to_owned);
    }
    let looks = appearance(word);
    let keyword = KEYWORDS.iter().find(|keyword| appearance(keyword) == looks)?;
    Some(format!("it looks like `{keyword}`, but has {}", oddity(word, keyword)?))
}
