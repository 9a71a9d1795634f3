//! Parses and sort-checks terms and formulas in one pass.

mod local;
mod mending;
mod names;
mod quantifier;

pub use self::local::{LET, check_patterns};
use super::lexer::Token;
use super::mistakes::{MAX_NESTING, Placed, too_deep};
use super::readings::{Guess, Readings, conjunct_at};
use super::recovery::Until;
use super::tokens::{Parsed, Tokens};
use super::{Diagnostic, Scope, lacking, unread};
use crate::logic::{Constructor, Expr, Op, Sort};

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
    let expr = Expressions::new(&mut tokens, scope).any()?;
    tokens.expect_end()?;
    Ok(expr)
}

pub struct Expressions<'p, 't, 's> {
    tokens: &'p mut Tokens<'t>,
    scope: &'p mut Scope<'s>,
    /// Bound variables as written, which may differ from their names; see `quantified`.
    bound: Vec<(&'t str, Expr)>,
    nesting: usize,
    readings: Option<&'p mut Readings<'t>>,
    /// An atom that is already read, with which the next expression begins.
    ahead: Option<Expr>,
    /// See `vaguely`.
    is_vague: bool,
    /// Where the `in` stands that ends the value of a `let`, and so is no relation.
    value_ends_at: Option<usize>,
}

/// Loosest first.
const CONNECTIVES: [(&str, Op); 4] = [("iff", Op::Iff), ("implies", Op::Implies), ("or", Op::Or), ("and", Op::And)];
const RELATIONS: [&str; 8] = ["=", "!=", "<=", "<", ">=", ">", "in", "not in"];

impl<'p, 't, 's> Expressions<'p, 't, 's> {
    pub fn new(tokens: &'p mut Tokens<'t>, scope: &'p mut Scope<'s>) -> Self {
        Self {
            tokens,
            scope,
            bound: Vec::new(),
            nesting: 0,
            readings: None,
            ahead: None,
            is_vague: false,
            value_ends_at: None,
        }
    }

    pub fn of_sort(&mut self, sort: Sort) -> Parsed<Expr> {
        let is_vague = self.tokens.log.is_some() && unread::is_sort(sort);
        let parse = |this: &mut Self| match sort == Sort::Bool || is_vague {
            true => this.vaguely(is_vague, |this| this.formula(0, Some(sort))),
            false => this.sum(Some(sort)),
        };
        let placed = self.placed(parse)?;
        self.demand(placed, sort)
    }

    /// A term or formula of whatever sort.
    pub fn any(&mut self) -> Parsed<Expr> {
        self.placed(|this| this.formula(0, None)).map(|(expr, _)| expr)
    }

    fn placed(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<Expr>) -> Parsed<Placed> {
        let start = self.tokens.span.start;
        let expr = parse(self)?;
        if expr.depth() > self.scope.max_nesting() {
            return Err(too_deep(self.tokens.since(start)));
        }
        Ok((expr, self.tokens.since(start)))
    }

    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.nesting += 1;
        if self.nesting > self.scope.max_nesting() {
            return Err(too_deep(self.tokens.span.clone()));
        }
        let parsed = parse(self);
        self.nesting -= 1;
        parsed
    }

    /// `hint` is the sort for a new variable that turns out to be the whole expression.
    fn formula(&mut self, level: usize, hint: Option<Sort>) -> Parsed<Expr> {
        let Some(&(word, op)) = CONNECTIVES.get(level) else {
            let literal = |this: &mut Self| this.recovering(Until::Operand, |this| this.literal(hint));
            return self.remembered(self.tokens.span.start, conjunct_at, literal);
        };
        let first = self.placed(|this| this.formula(level + 1, hint))?;
        let at_arrow = |tokens: &Tokens| op == Op::Implies && tokens.at("->");
        if !self.tokens.at(word) && !at_arrow(self.tokens) {
            return Ok(first.0);
        }
        let mut parts = vec![self.demand(first, Sort::Bool)?];
        let rest = if matches!(op, Op::And | Op::Or) { level + 1 } else { level };
        while self.tokens.at(word) || at_arrow(self.tokens) {
            if at_arrow(self.tokens) {
                let arrow = &self.tokens.text[self.tokens.span.clone()];
                let error = Diagnostic::new(self.tokens.span.clone(), format!("`{arrow}` stands only in a heading"));
                self.tokens.note(error.with_help("between formulas, write `implies`"))?;
            }
            self.tokens.advance()?;
            let part = self.nested(|this| this.placed(|this| this.formula(rest, this.for_hole(Sort::Bool))))?;
            parts.push(self.demand(part, Sort::Bool)?);
        }
        Ok(Expr::new(op, parts))
    }

    fn literal(&mut self, hint: Option<Sort>) -> Parsed<Expr> {
        if self.ahead.is_none() && self.tokens.eat("not")? {
            return Ok(Expr::new(Op::Not, [self.operand()?]));
        }
        let left = self.placed(|this| this.sum(hint))?;
        let Some(relation) = self.relation()? else { return Ok(left.0) };
        let is_vague = self.tokens.log.is_some() && unread::is_sort(left.0.sort());
        let right = self.vaguely(is_vague, |this| this.placed(|this| this.sum(this.for_hole(left.0.sort()))))?;
        if let Token::Symbol(next) = self.tokens.current
            && RELATIONS.contains(&next)
        {
            return Err(self.tokens.expected("`and`").with_help("relations do not chain: write `a <= b and b <= c`"));
        }
        self.relate(relation, left, right)
    }

    fn operand(&mut self) -> Parsed<Expr> {
        let placed = self.nested(|this| this.placed(|this| this.literal(this.for_hole(Sort::Bool))))?;
        self.demand(placed, Sort::Bool)
    }

    /// `if` is an ordinary name where something is so called, and in a pattern.
    fn at_conditional(&self) -> bool {
        self.tokens.at_word("if")
            && self.scope.introduces.is_none()
            && self.variable("if", self.tokens.following() == Token::Symbol("*")).is_none()
            && self.scope.signatures.bare("if").is_none()
            && (self.tokens.following() != Token::Symbol("[") || self.scope.signatures.get("if").is_none())
    }

    fn conditional(&mut self, hint: Option<Sort>) -> Parsed<Expr> {
        self.tokens.advance()?;
        let condition = self.of_sort(Sort::Bool)?;
        self.tokens.expect_word("then")?;
        let yes = self.formula(0, hint.filter(|_| self.scope.holes.is_some()))?;
        self.tokens.expect_word("else").map_err(|error| error.or_help("every `if` has an `else`"))?;
        Ok(Expr::conditional(condition, yes, self.of_sort(yes.sort())?))
    }

    fn relation(&mut self) -> Parsed<Option<&'static str>> {
        let relation = match self.tokens.current {
            _ if self.value_ends_at == Some(self.tokens.span.start) => return Ok(None),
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
        let (mut first, span) = self.placed(|this| this.term(hint))?;
        let mut rest = Vec::new();
        loop {
            if self.lacking_operator(first)? {
                first = unread::expr();
            } else if self.tokens.eat("+")? {
                if !matches!(first.sort(), Sort::Bag | Sort::Nat) {
                    self.misfit((first, span.clone()), "a multiset or a number", Sort::Bag)?;
                    first = unread::expr();
                }
            } else {
                break;
            }
            let part = self.vaguely(unread::is_sort(first.sort()), |this| {
                this.placed(|this| this.term(this.for_hole(first.sort())))
            })?;
            rest.push(self.demand(part, first.sort())?);
        }
        Ok(if rest.is_empty() { first } else { Expr::new(Op::Sum, [first].into_iter().chain(rest)) })
    }

    fn term(&mut self, hint: Option<Sort>) -> Parsed<Expr> {
        let head = self.nested(|this| this.placed(|this| this.atom(hint)))?;
        if self.tokens.current == Token::Stray {
            return Err(self.tokens.expected("an operator"));
        }
        if !self.tokens.eat("::")? {
            return Ok(head.0);
        }
        let tail = self.nested(|this| this.placed(|this| this.term(Some(Sort::List))))?;
        // It may be meant as a list of something other than elements.
        if self.tokens.log.is_some() && unread::is_sort(tail.0.sort()) {
            return Ok(tail.0);
        }
        Ok(Expr::construct(Constructor::Cons, [self.demand(head, Sort::Elem)?, self.demand(tail, Sort::List)?]))
    }

    fn atom(&mut self, hint: Option<Sort>) -> Parsed<Expr> {
        if let Some(read) = self.ahead.take() {
            return Ok(read);
        }
        let (token, span) = (self.tokens.current, self.tokens.span.clone());
        let symbol = match token {
            _ if self.tokens.log.is_some() && self.tokens.at_next_part() => {
                return Err(self.tokens.expected("a term or a formula"));
            }
            _ if self.at_quantifier() => {
                self.tokens.advance()?;
                return self.quantified(token == Token::Symbol("forall"));
            }
            _ if self.at_conditional() => return self.conditional(hint),
            Token::Word("let") if self.at_let() => return self.local(hint),
            Token::Symbol("?") => return self.hole(hint),
            Token::Word(word) => {
                self.tokens.advance()?;
                return self.named(word, span, hint);
            }
            Token::Number(digits) => {
                self.tokens.advance()?;
                return digits.parse().map(Expr::number).or_else(|_| {
                    let message = format!("this numeral is larger than the limit of {}", u32::MAX);
                    self.tokens.note(Diagnostic::new(span, message)).map(|()| unread::of_sort(Sort::Nat))
                });
            }
            Token::Symbol(symbol @ ("(" | "|" | "<" | "[" | "{" | "{}" | "<>" | "Leaf" | "true" | "false")) => symbol,
            _ => return Err(self.tokens.expected("a term or a formula")),
        };
        self.tokens.advance()?;
        Ok(match symbol {
            "(" => {
                let inner = self.formula(0, hint)?;
                if self.tokens.at(",") {
                    return Err(self.tokens.expected("`)`").with_help(lacking::NO_TUPLES));
                }
                self.tokens.expect(")")?;
                inner
            }
            "|" => {
                let inner = self.placed(|this| this.term(None))?;
                if !inner.0.sort().is_data() && !self.scope.is_verbatim {
                    self.misfit(inner.clone(), "a list, a tree or other data", Sort::List)?;
                }
                self.tokens.expect("|")?;
                inner.0.extent()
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

    fn relate(&self, relation: &str, left: Placed, right: Placed) -> Parsed<Expr> {
        let (a, b) = (left.0, right.0);
        match relation {
            _ if self.tokens.log.is_some() && [a, b].iter().any(|side| unread::is_sort(side.sort())) => {}
            "=" | "!=" => drop(self.demand(right, a.sort())?),
            "in" | "not in" => {
                self.demand(left, Sort::Elem)?;
                if !b.sort().is_data() && b.sort() != Sort::Bag {
                    self.misfit(right, "a list, a tree or a multiset", Sort::List)?;
                }
            }
            _ if a.sort() == Sort::Nat => drop(self.demand(right, Sort::Nat)?),
            _ => {
                if let Some(side) =
                    [left, right].into_iter().find(|(side, _)| matches!(side.sort(), Sort::Bool | Sort::Nat))
                {
                    self.misfit(side, "an element, a list, a tree or a multiset", Sort::Elem)?;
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
}
