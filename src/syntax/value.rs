//! Reads and prints concrete values and calls on them, without recursion on their size.

use std::fmt;

use super::lexer::Token;
use super::mistakes::{noun, unknown};
use super::tokens::{Parsed, Tokens};
use super::{Diagnostic, Notation, Signatures};
use crate::logic::{Constructor, Function, Op, Sort, Value};

/// A function with concrete arguments.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Call {
    pub function: Function,
    pub args: Vec<Value>,
    pub words: Words,
}

/// The words among a call's elements, in order: each stands as its rank. Empty for integers.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Words(Vec<String>);

/// Parses `Name[value, ...]`.
pub fn parse_call(text: &str, signatures: &Signatures) -> Parsed<Call> {
    let mut tokens = Tokens::new(text)?;
    let (word, span) = tokens.word("a call, such as `Sort[<3, 1, 2>]`")?;
    let Some(&(Op::Call(function), ref sorts)) = signatures.get(word) else {
        return Err(unknown("function", word, span, signatures.names()));
    };
    let signature =
        |error: Diagnostic| error.with_help(format!("it is called as `{word}[{}]`", itertools::join(sorts, ", ")));
    tokens.expect("[").map_err(signature)?;
    let words = Words::among(tokens.clone())?;
    let mut args = Vec::new();
    for &sort in sorts {
        if !args.is_empty() {
            tokens.expect(",").map_err(signature)?;
        }
        args.push(words.read(&mut tokens, sort)?);
    }
    tokens.expect("]").map_err(signature)?;
    tokens.expect_end()?;
    Ok(Call { function, args, words })
}

/// The name that a call begins with.
pub fn called_name(text: &str) -> Option<&str> {
    Some(Tokens::new(text).ok()?.word("a name").ok()?.0)
}

/// Parses one value whose elements are integers.
pub fn parse_value(text: &str, sort: Sort) -> Parsed<Value> {
    let mut tokens = Tokens::new(text)?;
    let value = Words::default().read(&mut tokens, sort)?;
    tokens.expect_end()?;
    Ok(value)
}

impl Words {
    fn among(mut tokens: Tokens) -> Parsed<Self> {
        let mut words = Vec::new();
        while tokens.current != Token::End {
            match tokens.current {
                Token::Word(word) if tokens.following() != Token::Symbol("[") => words.push(word.to_owned()),
                _ => {}
            }
            tokens.advance()?;
        }
        words.sort_unstable();
        words.dedup();
        Ok(Self(words))
    }

    fn read(&self, tokens: &mut Tokens, sort: Sort) -> Parsed<Value> {
        match sort {
            Sort::List => self.list(tokens),
            Sort::Tree => self.tree(tokens),
            Sort::Bool if tokens.eat("true")? => Ok(Value::truth(true)),
            Sort::Bool if tokens.eat("false")? => Ok(Value::truth(false)),
            Sort::Bool => Err(tokens.expected("`true` or `false`")),
            _ => self.element(tokens).map(Value::Elem),
        }
    }

    fn element(&self, tokens: &mut Tokens) -> Parsed<i64> {
        let start = tokens.span.start;
        let negative = tokens.eat("-")?;
        let element =
            match tokens.current {
                Token::Number(_) if !self.0.is_empty() => {
                    return Err(tokens.expected("a word").with_help("elements are all integers or all words"));
                }
                Token::Number(digits) => {
                    let magnitude = digits.parse::<i128>().ok();
                    let value = magnitude.and_then(|m| i64::try_from(if negative { -m } else { m }).ok());
                    Some(value.ok_or_else(|| {
                        Diagnostic::new(start..tokens.span.end, "this integer does not fit in 64 bits")
                    })?)
                }
                Token::Word(word) if !negative => {
                    self.0.binary_search_by(|known| known.as_str().cmp(word)).ok().map(|rank| rank as i64)
                }
                _ => None,
            };
        let element = element.ok_or_else(|| tokens.expected("an element: an integer or a word"))?;
        tokens.advance()?;
        Ok(element)
    }

    fn list(&self, tokens: &mut Tokens) -> Parsed<Value> {
        let mut elements = Vec::new();
        while matches!(tokens.current, Token::Number(_) | Token::Word(_) | Token::Symbol("-")) {
            let mismatch = tokens.expected(noun(Sort::List)).with_help("write a list as `<3, 1, 2>`");
            elements.push(self.element(tokens).map_err(|_| mismatch.clone())?);
            tokens.expect("::").map_err(|_| mismatch)?;
        }
        let close = match tokens.current {
            Token::Symbol("<>") => None,
            Token::Symbol("<") => Some(">"),
            Token::Symbol("[") => Some("]"),
            _ => return Err(tokens.expected(noun(Sort::List))),
        };
        tokens.advance()?;
        if let Some(close) = close {
            let mut more = !tokens.eat(close)?;
            while more {
                elements.push(self.element(tokens)?);
                more = tokens.more(close)?;
            }
        }
        Ok(Value::list(elements))
    }

    fn tree(&self, tokens: &mut Tokens) -> Parsed<Value> {
        // One entry for each open node: its left subtree and element, once they are read.
        let mut open: Vec<Option<(Value, i64)>> = Vec::new();
        loop {
            while tokens.current == Token::Word("Node") {
                tokens.advance()?;
                tokens.expect("[")?;
                open.push(None);
            }
            if !tokens.eat("Leaf")? {
                return Err(tokens.expected("a tree: `Leaf` or `Node[L, a, R]`"));
            }
            let mut tree = Value::Unit(Constructor::Leaf);
            loop {
                match open.pop() {
                    None => return Ok(tree),
                    Some(Some((left, element))) => {
                        tokens.expect("]")?;
                        tree = Value::construct(Constructor::Node, [left, Value::Elem(element), tree]);
                    }
                    Some(None) => break,
                }
            }
            tokens.expect(",")?;
            open.push(Some((tree, self.element(tokens)?)));
            tokens.expect(",")?;
        }
    }

    pub fn element_text(&self, element: i64) -> String {
        let word = usize::try_from(element).ok().and_then(|rank| self.0.get(rank));
        word.cloned().unwrap_or_else(|| element.to_string())
    }
}

impl Notation {
    pub fn value(self, value: &Value, words: &Words) -> String {
        let mut text = String::new();
        let mut work: Vec<Result<&Value, &str>> = vec![Ok(value)];
        while let Some(next) = work.pop() {
            match next {
                Err(punctuation) => text.push_str(punctuation),
                Ok(Value::Elem(element)) => text.push_str(&words.element_text(*element)),
                Ok(Value::Unit(constructor)) => text.push_str(self.unit(*constructor)),
                Ok(value) => match value.fields() {
                    [left, element, right] => {
                        work.extend([Err("]"), Ok(right), Err(", "), Ok(element), Err(", "), Ok(left), Err("Node[")]);
                    }
                    _ => {
                        let elements = itertools::join(value.elements().map(|e| words.element_text(e)), ", ");
                        text.extend([self.pick("<", "⟨"), &elements, self.pick(">", "⟩")]);
                    }
                },
            }
        }
        text
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&Notation::Ascii.value(self, &Words::default()))
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
