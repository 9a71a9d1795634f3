//! Guesses where the parts of a faulty file begin. A file is never accepted on these guesses, so they may use layout.

use super::lexer::Token;
use super::looks::starts_line;
use super::tokens::Tokens;

/// The words that are keywords only in their place.
pub const CONTEXTUAL: [&str; 12] =
    ["data", "function", "lemma", "cost", "exists", "if", "then", "else", "let", "by", "using", "decreases"];

/// The most tokens in the head of a clause that is recognized by its looks.
const MAX_HEAD: usize = 64;

impl Tokens<'_> {
    fn starts_line(&self) -> bool {
        starts_line(self.text, self.span.start)
    }

    /// At `Name[...] :=`.
    pub fn at_clause(&self) -> bool {
        if !matches!(self.current, Token::Word(_)) || !matches!(self.following(), Token::Symbol("[" | "(")) {
            return false;
        }
        // A `let` with a pattern looks the same.
        if self.at_word("let") && self.following() == Token::Symbol("(") {
            return false;
        }
        let (mut ahead, mut depth) = (self.clone(), 0);
        for _ in 0..MAX_HEAD {
            match ahead.advance().map(|()| ahead.current) {
                Ok(Token::Symbol("[" | "(")) => depth += 1,
                Ok(Token::Symbol("]" | ")")) if depth == 1 => return ahead.following() == Token::Symbol(":="),
                Ok(Token::Symbol("]" | ")")) => depth -= 1,
                Ok(Token::Symbol(":=") | Token::End) | Err(_) => break,
                Ok(_) => {}
            }
        }
        false
    }

    /// Whether a name follows that is not itself the start of something.
    fn introduces_name(&self) -> bool {
        let mut ahead = self.clone();
        ahead.advance().is_ok()
            && matches!(ahead.current, Token::Word(name) if !CONTEXTUAL.contains(&name))
            && !ahead.at_clause()
    }

    pub fn at_declaration(&self) -> bool {
        match self.current {
            Token::Symbol("spec" | "predicate") => self.starts_line() || matches!(self.following(), Token::Word(_)),
            Token::Word("data" | "function" | "lemma") => self.introduces_name(),
            other => other == Token::End,
        }
    }

    /// At what begins a declaration in another language, as `theorem T` does in the first column.
    pub fn at_strange_declaration(&self) -> bool {
        matches!(self.current, Token::Word(word) if !CONTEXTUAL.contains(&word))
            && !self.text[..self.span.start].ends_with([' ', '\t'])
            && self.starts_line()
            && (self.introduces_name() || self.following() == Token::Stray)
            && self.misspelt_section().is_none()
    }

    /// The keyword that a word such as `ensure` or `Requires` stands for.
    pub fn misspelt_section(&self) -> Option<&'static str> {
        let Token::Word(word) = self.current else { return None };
        let word = Some(word).filter(|word| word.len() < 16)?.to_lowercase();
        match &*word {
            "pre" | "precondition" | "assume" | "assumes" => Some("requires"),
            "post" | "postcondition" | "shows" => Some("ensures"),
            _ => ["requires", "ensures"].into_iter().find(|keyword| strsim::osa_distance(keyword, &word) <= 2),
        }
    }

    /// At what cannot be part of a term, even where one is wanted.
    pub fn at_next_part(&self) -> bool {
        matches!(self.current, Token::Symbol("requires" | "ensures"))
            || (self.at_word("cost") && self.following() == Token::Word("O"))
            || self.at_declaration()
            || self.at_clause()
    }

    /// As `at_next_part`, where no term is wanted, so that a word is less likely to be a variable.
    pub fn at_boundary(&self) -> bool {
        self.at_next_part()
            || self.at_word("by")
            || self.at_word("decreases")
            || self.at_strange_declaration()
            || (self.at_word("cost") || self.misspelt_section().is_some()) && self.starts_line()
    }

    /// Whether a term may end before this token. If not, an operator is lacking or is none of ours.
    pub fn may_end_term(&self) -> bool {
        match self.current {
            Token::End => true,
            Token::Number(_) | Token::Stray => false,
            Token::Symbol(symbol) => {
                !["(", "[", "{", "{}", "<>", "|", ":", "?", "true", "false", "Leaf"].contains(&symbol)
            }
            Token::Word(word) => {
                (CONTEXTUAL.contains(&word) && word != "let") || self.starts_line() || self.at_clause()
            }
        }
    }
}
