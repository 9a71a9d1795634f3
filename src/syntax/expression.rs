//! Parses and sort-checks terms and formulas in one pass.

use std::ops::Range;

use super::declarations::within_limit;
use super::lexer::Token;
use super::mistakes::{MAX_NESTING, Placed, demand, mismatch, too_deep, unknown};
use super::readings::{Guess, Readings, application_at, conjunct_at};
use super::scope::{BUILT_IN, MAX_VARIABLES, looks_constant};
use super::tokens::{Parsed, Tokens};
use super::{Diagnostic, Scope, lacking};
use crate::logic::{Constructor, Expr, Name, Op, Role, Sort};

/// The kernel lets a proof's formulas grow deeper than a spec's, and printing them adds brackets.
const MAX_VERBATIM_NESTING: usize = 5 * MAX_NESTING;

/// Parses a whole text as an expression of one sort. Texts that share `readings` must have the same signatures.
pub fn parse_expr<'t>(text: &'t str, sort: Sort, scope: &mut Scope, readings: &mut Readings<'t>) -> Parsed<Expr> {
    let mut tokens = Tokens::new(text)?;
    let expr = Expressions { readings: Some(readings), ..Expressions::new(&mut tokens, scope) }.of_sort(sort)?;
    tokens.expect_end()?;
    Ok(expr)
}

/// As `parse_expr`, for a term or formula of whatever sort.
pub fn parse_term(text: &str, scope: &mut Scope) -> Parsed<Expr> {
    let mut tokens = Tokens::new(text)?;
    let (expr, _) = Expressions::new(&mut tokens, scope).placed(|this| this.formula(0, None))?;
    tokens.expect_end()?;
    Ok(expr)
}

pub struct Expressions<'p, 't, 's> {
    tokens: &'p mut Tokens<'t>,
    scope: &'p mut Scope<'s>,
    /// Bound variables as written, which may differ from their names; see `forall`.
    bound: Vec<(&'t str, Expr)>,
    nesting: usize,
    readings: Option<&'p mut Readings<'t>>,
    /// An atom that is already read, with which the next expression begins.
    ahead: Option<Expr>,
}

/// Loosest first.
const CONNECTIVES: [(&str, Op); 4] = [("iff", Op::Iff), ("implies", Op::Implies), ("or", Op::Or), ("and", Op::And)];
const RELATIONS: [&str; 8] = ["=", "!=", "<=", "<", ">=", ">", "in", "not in"];

impl<'p, 't, 's> Expressions<'p, 't, 's> {
    pub fn new(tokens: &'p mut Tokens<'t>, scope: &'p mut Scope<'s>) -> Self {
        Self { tokens, scope, bound: Vec::new(), nesting: 0, readings: None, ahead: None }
    }

    pub fn of_sort(&mut self, sort: Sort) -> Parsed<Expr> {
        let placed =
            self.placed(|this| if sort == Sort::Bool { this.formula(0, Some(sort)) } else { this.sum(Some(sort)) })?;
        demand(placed, sort)
    }

    fn limit(&self) -> usize {
        if self.scope.is_verbatim { MAX_VERBATIM_NESTING } else { MAX_NESTING }
    }

    fn placed(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<Expr>) -> Parsed<Placed> {
        let start = self.tokens.span.start;
        let expr = parse(self)?;
        if expr.depth() > self.limit() {
            return Err(too_deep(self.tokens.since(start)));
        }
        Ok((expr, self.tokens.since(start)))
    }

    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.nesting += 1;
        if self.nesting > self.limit() {
            return Err(too_deep(self.tokens.span.clone()));
        }
        let parsed = parse(self);
        self.nesting -= 1;
        parsed
    }

    /// `hint` is the sort for a new variable that turns out to be the whole expression.
    fn formula(&mut self, level: usize, hint: Option<Sort>) -> Parsed<Expr> {
        let Some(&(word, op)) = CONNECTIVES.get(level) else {
            return self.remembered(self.tokens.span.start, conjunct_at, |this| this.literal(hint));
        };
        let first = self.placed(|this| this.formula(level + 1, hint))?;
        if !self.tokens.at(word) {
            return Ok(first.0);
        }
        let mut parts = vec![demand(first, Sort::Bool)?];
        let rest = if matches!(op, Op::And | Op::Or) { level + 1 } else { level };
        while self.tokens.eat(word)? {
            let part = self.nested(|this| this.placed(|this| this.formula(rest, None)))?;
            parts.push(demand(part, Sort::Bool)?);
        }
        Ok(Expr::new(op, parts))
    }

    fn literal(&mut self, hint: Option<Sort>) -> Parsed<Expr> {
        if self.ahead.is_none() && self.tokens.eat("not")? {
            return Ok(Expr::new(Op::Not, [self.operand()?]));
        }
        let left = self.placed(|this| this.sum(hint))?;
        let Some(relation) = self.relation()? else { return Ok(left.0) };
        let right = self.placed(|this| this.sum(None))?;
        if let Token::Symbol(next) = self.tokens.current
            && RELATIONS.contains(&next)
        {
            return Err(self.tokens.expected("`and`").with_help("relations do not chain: write `a <= b and b <= c`"));
        }
        relate(relation, left, right)
    }

    fn operand(&mut self) -> Parsed<Expr> {
        demand(self.nested(|this| this.placed(|this| this.literal(None)))?, Sort::Bool)
    }

    /// What follows `forall`, or else `exists`.
    fn quantified(&mut self, is_universal: bool) -> Parsed<Expr> {
        let not = |formula: Expr| if is_universal { formula } else { Expr::new(Op::Not, [formula]) };
        let (word, span) = self.tokens.word("the name of an element")?;
        if !self.scope.is_verbatim && self.scope.signatures.bare(word).is_some() {
            return Err(lacking::constructor_as_variable(word, span));
        }
        // It is renamed if it hides another name, or looks like a constant in a proof: `x0`.
        let mut name = word.to_owned();
        while !self.scope.is_verbatim && (looks_constant(&name) || self.is_taken(&name)) {
            name.insert(name.trim_end_matches('\'').len(), '_');
        }
        let bound = Expr::var(Name::new(&name), Sort::Elem, Role::Plain);
        self.bound.push((word, bound));
        let body = if self.tokens.eat(",")? {
            self.nested(|this| this.quantified(is_universal))?
        } else if self.tokens.at("(") || self.at_quantifier() {
            self.body()?
        } else {
            let quantifier = if is_universal { "forall" } else { "exists" };
            let help = match self.tokens.at(":") {
                true => format!("`{quantifier} x (formula)` ranges over elements; make anything else an input"),
                false => format!("write `{quantifier} x (formula)`"),
            };
            return Err(self.tokens.expected("`(`").with_help(help));
        };
        self.bound.pop();
        Ok(not(Expr::forall(bound, not(body))))
    }

    /// A body ends at its `)`, unless those brackets only hold the first term of a relation.
    fn body(&mut self) -> Parsed<Expr> {
        let (first, _) = self.nested(|this| this.placed(|this| this.atom(None)))?;
        if first.sort() == Sort::Bool {
            return Ok(first);
        }
        self.ahead = Some(first);
        self.operand()
    }

    /// `exists` is an ordinary name unless another name and then `(`, `,`, `:` or a quantifier follow.
    fn at_quantifier(&self) -> bool {
        let begins_one = || {
            let mut ahead = self.tokens.clone();
            let is_named = ahead.advance().is_ok()
                && ahead.word("").is_ok_and(|(name, _)| {
                    !["then", "else"].contains(&name) || self.variable("exists", false).is_none()
                });
            is_named
                && (["(", ",", ":", "forall", "exists"].iter().any(|next| ahead.at(next)) || ahead.at_word("exists"))
        };
        self.tokens.at("forall") || self.tokens.at("exists") || (self.tokens.at_word("exists") && begins_one())
    }

    /// `if` is an ordinary name where something is so called, and in a pattern.
    fn at_conditional(&self) -> bool {
        self.tokens.at_word("if")
            && self.scope.introduces.is_none()
            && self.variable("if", self.tokens.following() == Token::Symbol("*")).is_none()
            && self.scope.signatures.bare("if").is_none()
            && (self.tokens.following() != Token::Symbol("[") || self.scope.signatures.get("if").is_none())
    }

    fn conditional(&mut self) -> Parsed<Expr> {
        self.tokens.advance()?;
        let condition = self.of_sort(Sort::Bool)?;
        self.tokens.expect_word("then")?;
        let yes = self.formula(0, None)?;
        self.tokens.expect_word("else").map_err(|error| error.or_help("every `if` has an `else`"))?;
        Ok(Expr::conditional(condition, yes, self.of_sort(yes.sort())?))
    }

    fn is_taken(&self, name: &str) -> bool {
        self.scope.variable(name, false).is_some()
            || self.scope.signatures.bare(name).is_some()
            || self.bound.iter().any(|(_, x)| x.name() == Some(Name::new(name)))
    }

    fn relation(&mut self) -> Parsed<Option<&'static str>> {
        let relation = match self.tokens.current {
            Token::Symbol("not") if self.tokens.following() == Token::Symbol("in") => {
                self.tokens.advance()?;
                "not in"
            }
            Token::Symbol(symbol) if RELATIONS.contains(&symbol) => symbol,
            _ => return Ok(None),
        };
        self.tokens.advance()?;
        Ok(Some(relation))
    }

    pub fn sum(&mut self, hint: Option<Sort>) -> Parsed<Expr> {
        let (first, span) = self.placed(|this| this.term(hint))?;
        let mut parts = vec![first];
        while self.tokens.at("+") {
            if self.tokens.text[self.tokens.span.end..].starts_with('+') {
                return Err(self.tokens.expected("something else").lacking("`++`"));
            }
            if !matches!(first.sort(), Sort::Bag | Sort::Nat) {
                return Err(mismatch((first, span), "a multiset or a number", Sort::Bag));
            }
            self.tokens.advance()?;
            parts.push(demand(self.placed(|this| this.term(None))?, first.sort())?);
        }
        if let Token::Symbol(operator @ ("-" | "*")) = self.tokens.current {
            let error = self.tokens.expected("something else").lacking(&format!("`{operator}`"));
            return Err(if first.sort() == Sort::Bag { error.with_help(lacking::DIFFERENCE) } else { error });
        }
        Ok(if parts.len() == 1 { first } else { Expr::new(Op::Sum, parts) })
    }

    fn term(&mut self, hint: Option<Sort>) -> Parsed<Expr> {
        let head = self.nested(|this| this.placed(|this| this.atom(hint)))?;
        if !self.tokens.eat("::")? {
            return Ok(head.0);
        }
        let head = demand(head, Sort::Elem)?;
        let tail = self.nested(|this| this.placed(|this| this.term(Some(Sort::List))))?;
        Ok(Expr::construct(Constructor::Cons, [head, demand(tail, Sort::List)?]))
    }

    fn atom(&mut self, hint: Option<Sort>) -> Parsed<Expr> {
        if let Some(read) = self.ahead.take() {
            return Ok(read);
        }
        let (token, span) = (self.tokens.current, self.tokens.span.clone());
        let symbol = match token {
            _ if self.at_quantifier() => {
                self.tokens.advance()?;
                return self.quantified(token == Token::Symbol("forall"));
            }
            _ if self.at_conditional() => return self.conditional(),
            Token::Symbol("|") if self.scope.is_verbatim => "|",
            Token::Word(word) => {
                self.tokens.advance()?;
                return self.named(word, span, hint);
            }
            Token::Number(digits) => {
                self.tokens.advance()?;
                return digits.parse().map(Expr::number).map_err(|_| {
                    Diagnostic::new(span, format!("this numeral is larger than the limit of {}", u32::MAX))
                });
            }
            Token::Symbol(symbol @ ("(" | "<" | "[" | "{" | "{}" | "<>" | "Leaf" | "true" | "false")) => symbol,
            _ => return Err(self.tokens.expected("a term or a formula")),
        };
        self.tokens.advance()?;
        Ok(match symbol {
            "(" => {
                let inner = self.formula(0, hint)?;
                self.tokens.expect(")")?;
                inner
            }
            "|" => {
                let inner = self.term(None)?;
                self.tokens.expect("|")?;
                inner.extent()
            }
            "<" | "[" => {
                let elements = self.elements(if symbol == "<" { ">" } else { "]" })?;
                if elements.len() >= MAX_NESTING {
                    return Err(too_deep(self.tokens.since(span.start)));
                }
                elements.into_iter().rfold(Expr::construct(Constructor::Nil, []), |tail, head| {
                    Expr::construct(Constructor::Cons, [head, tail])
                })
            }
            "{" => Expr::new(Op::Bag, self.elements("}")?),
            "{}" => Expr::union([]),
            "<>" => Expr::construct(Constructor::Nil, []),
            "Leaf" => Expr::construct(Constructor::Leaf, []),
            truth => Expr::truth(truth == "true"),
        })
    }

    fn elements(&mut self, close: &str) -> Parsed<Vec<Expr>> {
        let mut elements = Vec::new();
        let mut more = !self.tokens.eat(close)?;
        while more {
            elements.push(self.of_sort(Sort::Elem)?);
            more = self.tokens.more(close)?;
        }
        Ok(elements)
    }

    fn variable(&self, word: &str, starred: bool) -> Option<Expr> {
        let bound = self.bound.iter().rfind(|(written, _)| *written == word && !starred);
        bound.map(|&(_, variable)| variable).or_else(|| self.scope.variable(word, starred))
    }

    fn named(&mut self, word: &'t str, span: Range<usize>, hint: Option<Sort>) -> Parsed<Expr> {
        if self.tokens.at("[") {
            return self.remembered(span.start, application_at, |this| this.application(word, span));
        }
        if self.tokens.at("(") && self.variable(word, false).is_none() {
            return Err(self
                .tokens
                .expected("`[`")
                .with_help(format!("arguments go in square brackets: `{word}[...]`")));
        }
        let starred =
            self.tokens.at("*") && (self.variable(word, true).is_some() || self.variable(word, false).is_none());
        if starred {
            self.tokens.advance()?;
        }
        let sort = if self.tokens.at("::") { Some(Sort::Elem) } else { hint };
        // A pattern of a proof marks its constants, and a constructor that looks like one has brackets.
        let may_be_bare = !starred && (self.scope.introduces != Some(Role::Constant) || !looks_constant(word));
        let found = (self.variable(word, starred))
            .or_else(|| self.scope.signatures.bare(word).filter(|_| may_be_bare))
            .or_else(|| self.scope.introduce(word, starred, sort?));
        if self.scope.introduces.is_some() {
            within_limit(self.tokens, self.scope.variables.len(), MAX_VARIABLES, "variables")?;
        }
        found.ok_or_else(|| self.not_a_variable(word, span))
    }

    fn not_a_variable(&self, word: &str, span: Range<usize>) -> Diagnostic {
        if self.scope.signatures.get(word).is_some() {
            return Diagnostic::new(span, format!("`{word}` needs its arguments"))
                .with_help(format!("they go in square brackets: `{word}[...]`"));
        }
        let names = || self.scope.variables.iter().map(|variable| Name::new(&variable.to_string()));
        let constructors =
            self.scope.signatures.names().filter(|name| self.scope.signatures.bare(name.as_str()).is_some());
        let error = unknown("variable", word, span, names().chain(constructors));
        match itertools::join(names().take(20), "`, `") {
            listed if listed.is_empty() => error,
            listed => error.or_help(format!("the variables here are `{listed}`")),
        }
    }

    /// Parses what begins at `start`, unless the same text was read before.
    fn remembered(
        &mut self,
        start: usize,
        guess: fn(&'t str) -> Option<Guess<'t>>,
        parse: impl FnOnce(&mut Self) -> Parsed<Expr>,
    ) -> Parsed<Expr> {
        // Under a `forall`, or where variables are introduced, the same text may mean something else.
        let readings = self.readings.as_ref().filter(|_| self.bound.is_empty() && self.scope.introduces.is_none());
        let whole = self.tokens.text;
        let Some((readings, Guess { piece, text, length })) =
            readings.and_then(|own| Some((own, guess(&whole[start..])?)))
        else {
            return parse(self);
        };
        if let Some(known) = readings.recall(piece, text, |variable| self.scope.variables.contains(variable)) {
            return self.tokens.resume_at(start + length).map(|()| known);
        }
        let expr = parse(self)?;
        if self.tokens.consumed == start + length {
            self.readings.iter_mut().for_each(|readings| readings.note(piece, text, expr));
        }
        Ok(expr)
    }

    fn application(&mut self, word: &str, span: Range<usize>) -> Parsed<Expr> {
        let signatures = self.scope.signatures;
        let (op, sorts) = match word {
            "M" | "Size" => {
                self.tokens.expect("[")?;
                let inner = self.placed(|this| this.sum(None))?;
                if !(inner.0.sort().is_data() || (word == "Size" && inner.0.sort() == Sort::Bag)) {
                    return Err(mismatch(inner, "a list, a tree or other data", Sort::List));
                }
                self.tokens.expect("]")?;
                return Ok(if word == "M" { inner.0.bag() } else { inner.0.size() });
            }
            "Node" => (Op::Construct(Constructor::Node), Constructor::Node.fields()),
            _ => match signatures.get(word) {
                Some((op, sorts)) => (*op, &sorts[..]),
                None if self.variable(word, false).is_some() => {
                    let error =
                        Diagnostic::new(span, format!("`{word}` is a variable, and the language has no indexing"));
                    return Err(error.with_help(lacking::INDEXING));
                }
                None => {
                    let known = signatures.names().chain(BUILT_IN.map(Name::new));
                    let help = format!(
                        "define it with `predicate {word}[...]` or `function {word}[...]`, or as a spec above this one"
                    );
                    return Err(unknown("predicate or function", word, span, known).or_help(help));
                }
            },
        };
        Ok(Expr::new(op, self.arguments(word, sorts)?))
    }

    /// Reads `[t, ...]` with one term for each of `sorts`.
    pub fn arguments(&mut self, callee: &str, sorts: &[Sort]) -> Parsed<Vec<Expr>> {
        let signature = || format!("it is applied as `{callee}[{}]`", itertools::join(sorts, ", "));
        self.tokens.expect("[")?;
        let mut args = Vec::new();
        for &sort in sorts {
            if !args.is_empty() {
                self.tokens.expect(",").map_err(|error| error.with_help(signature()))?;
            }
            args.push(self.of_sort(sort)?);
        }
        self.tokens.expect("]").map_err(|error| error.with_help(signature()))?;
        Ok(args)
    }
}

fn relate(relation: &str, left: Placed, right: Placed) -> Parsed<Expr> {
    let (a, b) = (left.0, right.0);
    match relation {
        "=" | "!=" => drop(demand(right, a.sort())?),
        "in" | "not in" => {
            demand(left, Sort::Elem)?;
            if !b.sort().is_data() && b.sort() != Sort::Bag {
                return Err(mismatch(right, "a list, a tree or a multiset", Sort::List));
            }
        }
        _ if a.sort() == Sort::Nat => drop(demand(right, Sort::Nat)?),
        _ => {
            if let Some(side) =
                [left, right].into_iter().find(|(side, _)| matches!(side.sort(), Sort::Bool | Sort::Nat))
            {
                return Err(mismatch(side, "an element, a list, a tree or a multiset", Sort::Elem));
            }
        }
    }
    Ok(match relation {
        "=" => a.equals(b),
        "!=" => a.equals(b).negated(),
        "<=" => a.at_most(b),
        "<" => a.below(b),
        ">=" => b.at_most(a),
        ">" => b.below(a),
        "in" => a.within(b),
        _ => a.within(b).negated(),
    })
}
