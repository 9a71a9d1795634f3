//! Parses `forall` and `exists`.

use super::Expressions;
use crate::logic::{Expr, Name, Op, Role, Sort};
use crate::syntax::lexer::Token;
use crate::syntax::scope::looks_constant;
use crate::syntax::tokens::{Parsed, Tokens};
use crate::syntax::{Diagnostic, lacking};

impl Expressions<'_, '_, '_> {
    /// What follows `forall`, or else `exists`.
    pub(super) fn quantified(&mut self, is_universal: bool) -> Parsed<Expr> {
        let not = |formula: Expr| if is_universal { formula } else { Expr::new(Op::Not, [formula]) };
        let quantifier = if is_universal { "forall" } else { "exists" };
        let named = self.tokens.word("the name of an element");
        let (word, span) = named.map_err(|error| error.with_help(format!("write `{quantifier} x (formula)`")))?;
        if !self.scope.is_verbatim && self.scope.signatures.bare(word).is_some() {
            self.tokens.note(lacking::constructor_as_variable(word, span))?;
        }
        // It is renamed if it hides another name, or looks like a constant in a proof: `x0`.
        let mut name = word.to_owned();
        while !self.scope.is_verbatim && (looks_constant(&name) || self.is_taken(&name)) {
            name.insert(name.trim_end_matches('\'').len(), '_');
        }
        let bound = Expr::var(Name::new(&name), Sort::Elem, Role::Plain);
        self.bound.push((word, bound));
        let body = if self.tokens.at(",") && !self.comma_begins_body(word) {
            self.tokens.advance()?;
            self.nested(|this| this.quantified(is_universal))?
        } else if self.tokens.at("(") || self.at_quantifier() {
            self.body()?
        } else {
            return Err(without_brackets(self.tokens, quantifier, word));
        };
        self.bound.pop();
        Ok(not(Expr::forall(bound, not(body))))
    }

    /// As in `forall x, x in V`, which is how some provers write it.
    fn comma_begins_body(&self, bound: &str) -> bool {
        let mut ahead = self.tokens.clone();
        let Ok((word, _)) = ahead.advance().and_then(|()| ahead.word("")) else { return true };
        match ahead.current {
            Token::Symbol("in") => word == bound || self.variable(word, false).is_some(),
            Token::Symbol("(" | "," | ":" | "::" | "forall" | "exists") | Token::Word(_) | Token::Stray => false,
            _ => true,
        }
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

    /// `exists` is an ordinary name where something is so called, unless another name and then `(`, `,`, `:` or a
    /// quantifier follow.
    pub(super) fn at_quantifier(&self) -> bool {
        let begins_one = || {
            let (mut ahead, is_variable) = (self.tokens.clone(), self.variable("exists", false).is_some());
            let is_named = ahead.advance().is_ok()
                && matches!(ahead.current, Token::Word(name) if !["then", "else"].contains(&name) || !is_variable);
            let is_free = !is_variable && self.scope.signatures.bare("exists").is_none();
            let is_sure = matches!(
                ahead.following(),
                Token::Symbol("(" | "," | ":" | "forall" | "exists") | Token::Word("exists")
            );
            is_named && (is_free || is_sure)
        };
        self.tokens.at("forall") || self.tokens.at("exists") || (self.tokens.at_word("exists") && begins_one())
    }

    fn is_taken(&self, name: &str) -> bool {
        self.scope.variable(name, false).is_some()
            || self.scope.signatures.bare(name).is_some()
            || self.bound.iter().any(|(_, x)| x.name() == Some(Name::new(name)))
    }
}

/// For what follows the variable, if that is no `(`.
fn without_brackets(tokens: &Tokens, quantifier: &str, variable: &str) -> Diagnostic {
    let found = &tokens.text[tokens.span.clone()];
    let is_elem = tokens.following() == Token::Word("Elem");
    let help = match tokens.current {
        Token::Symbol("in" | "<" | "<=" | ">" | ">=" | "!=") => {
            let connective = if quantifier == "forall" { "implies" } else { "and" };
            let written = format!("{quantifier} {variable} ({variable} {found} {} {connective} ...)", range(tokens));
            let error = Diagnostic::new(tokens.span.clone(), format!("`{quantifier}` takes no range"));
            return error.with_help(format!("put it into the formula, in brackets: `{written}`"));
        }
        Token::Symbol(":") if !is_elem => {
            format!("`{quantifier} {variable} (formula)` ranges over elements; make anything else an input")
        }
        Token::Word(other)
            if other != variable && matches!(tokens.following(), Token::Symbol("(" | ",") | Token::Stray) =>
        {
            format!("write `{quantifier} {variable}, {other} (formula)`")
        }
        _ => format!("write `{quantifier} {variable} (formula)`"),
    };
    let error = tokens.expected("`(`");
    if tokens.current == Token::Stray {
        Diagnostic::new(error.span, format!("expected `(`, found `{found}`"))
    } else {
        error
    }
    .with_help(help)
}

/// The name or the short application after the current token, to quote in a message.
fn range<'t>(tokens: &Tokens<'t>) -> &'t str {
    let rest = tokens.text[tokens.span.end..].trim_start();
    let mut open = 0;
    let end = rest.char_indices().take(60).find(|&(_, c)| {
        let is_past = open == 0 && !c.is_alphanumeric() && !"_'[".contains(c);
        open += i32::from(c == '[') - i32::from(c == ']');
        is_past || c.is_control()
    });
    end.map(|(end, _)| &rest[..end]).filter(|range| !range.is_empty()).unwrap_or("X")
}
