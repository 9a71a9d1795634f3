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
        return Err(unknown(&tokens, "function", span, signatures.names()));
    };
    let signature =
        |error: Diagnostic| error.with_help(format!("it is called as `{word}[{}]`", itertools::join(sorts, ", ")));
    tokens.expect("[").map_err(signature)?;
    let mut reader = Reader::default();
    for (index, &sort) in sorts.iter().enumerate() {
        if index > 0 {
            tokens.expect(",").map_err(signature)?;
        }
        reader.value(&mut tokens, sort)?;
    }
    tokens.expect("]").map_err(signature)?;
    tokens.expect_end()?;
    let (args, words) = reader.finish();
    Ok(Call { function, args, words })
}

/// The name that a call begins with.
pub fn called_name(text: &str) -> Option<&str> {
    Some(Tokens::new(text).ok()?.word("a name").ok()?.0)
}

/// Parses one value whose elements are integers.
pub fn parse_value(text: &str, sort: Sort) -> Parsed<Value> {
    let mut tokens = Tokens::new(text)?;
    let mut reader = Reader { has_integers: true, ..Reader::default() };
    reader.value(&mut tokens, sort)?;
    tokens.expect_end()?;
    Ok(reader.finish().0.swap_remove(0))
}

/// The words have their ranks only once all are read, so values are first noted part by part, in prefix order.
#[derive(Default)]
struct Reader<'t> {
    parts: Vec<Part<'t>>,
    has_integers: bool,
    words: Vec<&'t str>,
}

enum Part<'t> {
    Integer(i64),
    Word(&'t str),
    Number(u64),
    Constructor(Constructor),
}

impl<'t> Reader<'t> {
    fn value(&mut self, tokens: &mut Tokens<'t>, sort: Sort) -> Parsed<()> {
        let mut wanted: Vec<Result<Sort, &str>> = vec![Ok(sort)];
        while let Some(next) = wanted.pop() {
            match next {
                Err(punctuation) => tokens.expect(punctuation)?,
                Ok(Sort::Elem) => self.element(tokens)?,
                Ok(Sort::Nat) => self.number(tokens)?,
                Ok(Sort::List) => self.list(tokens)?,
                Ok(sort) => {
                    let constructor = constructor(tokens, sort)?;
                    self.parts.push(Part::Constructor(constructor));
                    wanted.extend(bracketed(constructor.fields().iter().copied(), ","));
                }
            }
        }
        Ok(())
    }

    fn number(&mut self, tokens: &mut Tokens) -> Parsed<()> {
        let Token::Number(digits) = tokens.current else { return Err(tokens.expected("a number: 0, 1, 2 and so on")) };
        let too_large = |_| Diagnostic::new(tokens.span.clone(), "this number does not fit in 64 bits");
        self.parts.push(Part::Number(digits.parse().map_err(too_large)?));
        tokens.advance()
    }

    fn element(&mut self, tokens: &mut Tokens<'t>) -> Parsed<()> {
        let start = tokens.span.start;
        let negative = tokens.eat("-")?;
        let mixed = |wanted: &str| Err(tokens.expected(wanted).with_help("elements are all integers or all words"));
        match tokens.current {
            Token::Number(_) if !self.words.is_empty() => return mixed("a word"),
            Token::Number(digits) => {
                let magnitude = digits.parse::<i128>().ok();
                let value = magnitude.and_then(|m| i64::try_from(if negative { -m } else { m }).ok());
                let too_large = || Diagnostic::new(start..tokens.span.end, "this integer does not fit in 64 bits");
                self.parts.push(Part::Integer(value.ok_or_else(too_large)?));
                self.has_integers = true;
            }
            Token::Word(word) if !negative && tokens.following() != Token::Symbol("[") => {
                if self.has_integers {
                    return mixed("an integer");
                }
                self.parts.push(Part::Word(word));
                self.words.push(word);
            }
            _ => return Err(tokens.expected("an element: an integer or a word")),
        }
        tokens.advance()
    }

    fn list(&mut self, tokens: &mut Tokens<'t>) -> Parsed<()> {
        while matches!(tokens.current, Token::Number(_) | Token::Word(_) | Token::Symbol("-")) {
            let start = tokens.clone();
            let mismatch = |_| start.expected(&noun(Sort::List)).with_help("write a list as `<3, 1, 2>`");
            self.parts.push(Part::Constructor(Constructor::Cons));
            self.element(tokens).and_then(|()| tokens.expect("::")).map_err(mismatch)?;
        }
        let close = match tokens.current {
            Token::Symbol("<>") => None,
            Token::Symbol("<") => Some(">"),
            Token::Symbol("[") => Some("]"),
            _ => return Err(tokens.expected(&noun(Sort::List))),
        };
        tokens.advance()?;
        if let Some(close) = close {
            let mut more = !tokens.eat(close)?;
            while more {
                self.parts.push(Part::Constructor(Constructor::Cons));
                self.element(tokens)?;
                more = tokens.more(close)?;
            }
        }
        self.parts.push(Part::Constructor(Constructor::Nil));
        Ok(())
    }

    fn finish(mut self) -> (Vec<Value>, Words) {
        self.words.sort_unstable();
        self.words.dedup();
        let mut done: Vec<Value> = Vec::new();
        for part in self.parts.into_iter().rev() {
            let value = match part {
                Part::Integer(integer) => Value::Elem(integer),
                Part::Word(word) => Value::Elem(self.words.partition_point(|&other| other < word) as i64),
                Part::Number(number) => Value::Nat(number),
                Part::Constructor(head) => Value::construct(head, done.drain(done.len() - head.fields().len()..).rev()),
            };
            done.push(value);
        }
        done.reverse();
        (done, Words(self.words.into_iter().map(str::to_owned).collect()))
    }
}

fn constructor(tokens: &mut Tokens, sort: Sort) -> Parsed<Constructor> {
    let is_next = |&constructor: &Constructor| {
        let name = Notation::Ascii.unit(constructor);
        tokens.at(name) || tokens.at_word(name)
    };
    let Some(found) = sort.constructors().iter().copied().find(is_next) else {
        let shape = |&each: &Constructor| format!("`{}`", Notation::Ascii.constructor(each));
        let shapes = itertools::join(sort.constructors().iter().take(20).map(shape), " or ");
        return Err(tokens.expected(&if sort == Sort::Bool { shapes } else { format!("{}: {shapes}", noun(sort)) }));
    };
    tokens.advance().map(|()| found)
}

/// Fields with their punctuation, last first, as a stack takes them. None need no brackets.
fn bracketed<T>(
    fields: impl DoubleEndedIterator<Item = T> + ExactSizeIterator,
    comma: &str,
) -> impl Iterator<Item = Result<T, &str>> {
    let close = (fields.len() > 0).then_some(Err("]"));
    let each =
        fields.enumerate().rev().flat_map(move |(at, field)| [Ok(field), Err(if at == 0 { "[" } else { comma })]);
    close.into_iter().chain(each)
}

impl Words {
    fn element_text(&self, element: i64) -> String {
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
                Ok(Value::Nat(number)) => text.push_str(&number.to_string()),
                Ok(list) if list.constructor() == Some(Constructor::Cons) => {
                    let elements = itertools::join(list.elements().map(|e| words.element_text(e)), ", ");
                    text.extend([self.pick("<", "⟨"), &elements, self.pick(">", "⟩")]);
                }
                Ok(value) => {
                    text.extend(value.constructor().map(|constructor| self.unit(constructor)));
                    work.extend(bracketed(value.fields().iter(), ", "));
                }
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
