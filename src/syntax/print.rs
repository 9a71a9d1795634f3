//! Prints expressions and specs so that the parser reads them back.

use std::fmt;

use itertools::Itertools;

use super::scope::{WILDCARD, looks_constant};
use crate::logic::{Clause, Constructor, Expr, Op, Role, Sort, Spec, Symbol};

/// The symbols to print with. `Unicode` keeps to those that common terminal fonts have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    Ascii,
    Unicode,
}

/// How tightly an expression binds, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Iff,
    Implies,
    Or,
    And,
    Not,
    Relation,
    Sum,
    Cons,
    Atom,
}

impl Notation {
    pub fn pick<T>(self, ascii: T, unicode: T) -> T {
        if self == Self::Ascii { ascii } else { unicode }
    }

    pub fn expr(self, expr: Expr) -> String {
        let mut text = String::new();
        Printer { notation: self, is_verbatim: false }.write(expr, Binding::Iff, &mut text);
        text
    }

    /// As `expr` in ASCII, so that it reads back in any proof: a constructor spelt like a constant gets brackets.
    pub fn verbatim(expr: Expr) -> String {
        let mut text = String::new();
        Printer { notation: Self::Ascii, is_verbatim: true }.write(expr, Binding::Iff, &mut text);
        text
    }

    /// The first line of a spec, without the keyword.
    pub fn signature(self, spec: &Spec) -> String {
        let binders = |variables: &[Expr]| variables.iter().map(|v| format!("{v}: {}", v.sort())).join(", ");
        if spec.is_fact() {
            return format!("{}[{}]", spec.name, binders(&spec.inputs));
        }
        let names = spec.title();
        format!("{names}[{}] {} {}", binders(&spec.inputs), self.pick("->", "→"), binders(&spec.outputs))
    }

    pub fn spec(self, spec: &Spec) -> String {
        let requires = match spec.requires.as_truth() {
            Some(true) => String::new(),
            _ => format!("\n  requires {}", self.expr(spec.requires)),
        };
        let cost = spec.cost.map(|bound| format!("\n  cost {bound}")).unwrap_or_default();
        let keyword = if spec.is_fact() { "lemma" } else { "spec" };
        let (ensures, decreases) = (self.expr(spec.ensures), self.decreases(&spec.decreases));
        format!("{keyword} {}{requires}\n  ensures {ensures}{cost}{decreases}", self.signature(spec))
    }

    /// A further line of a declaration, unless there are no terms.
    pub fn decreases(self, terms: &[Expr]) -> String {
        let listed = terms.iter().map(|&term| self.expr(term)).join(", ");
        if terms.is_empty() { listed } else { format!("\n  decreases {listed}") }
    }

    /// A predicate or function with its clauses.
    pub fn symbol(self, symbol: &Symbol) -> String {
        let named = symbol
            .measure
            .as_ref()
            .map(|own| own.parameters.iter().map(|each| format!("{each}: {}", each.sort())).join(", "));
        let heading = format!("{}[{}]", symbol.name, named.unwrap_or_else(|| symbol.parameters.iter().join(", ")));
        let heading = match symbol.result {
            Sort::Bool => format!("predicate {heading}"),
            result => format!("function {heading} {} {result}", self.pick("->", "→")),
        };
        let clause = |each: &Clause| {
            format!(
                "\n  {} := {}",
                self.expr(symbol.applied(&each.patterns)),
                self.expr(symbol.without_guards(each.body, &each.patterns))
            )
        };
        heading
            + &self.decreases(symbol.measure.as_ref().map_or(&[], |own| &own.terms))
            + &symbol.clauses.iter().map(clause).join("")
    }

    /// The declaration of a sort.
    pub fn data(sort: Sort) -> String {
        format!("data {sort} = {}", sort.constructors().iter().map(|&each| Self::Ascii.constructor(each)).join(" | "))
    }

    /// A constructor with the sorts of its fields.
    pub fn constructor(self, constructor: Constructor) -> String {
        match constructor.fields() {
            [] => self.unit(constructor).to_owned(),
            fields => format!("{}[{}]", constructor.name(), fields.iter().join(", ")),
        }
    }

    /// A constructor without fields.
    pub(super) fn unit(self, constructor: Constructor) -> &'static str {
        match constructor {
            Constructor::True => "true",
            Constructor::False => "false",
            Constructor::Nil => self.pick("<>", "⟨⟩"),
            _ => constructor.name(),
        }
    }
}

#[derive(Clone, Copy)]
struct Printer {
    notation: Notation,
    is_verbatim: bool,
}

impl Printer {
    fn pick<T>(self, ascii: T, unicode: T) -> T {
        self.notation.pick(ascii, unicode)
    }

    fn write(self, expr: Expr, context: Binding, text: &mut String) {
        let Some((symbol, binding, operands)) = self.operator(expr) else {
            return self.write_prefixed(expr, context, text);
        };
        text.push_str(if binding < context { "(" } else { "" });
        for (index, &operand) in operands.iter().enumerate() {
            if index > 0 {
                text.extend([" ", symbol, " "]);
            }
            let context = match binding {
                Binding::Iff | Binding::Implies | Binding::Cons if index > 0 => binding,
                Binding::Iff => Binding::Implies,
                Binding::Implies => Binding::Or,
                Binding::Or => Binding::And,
                Binding::And => Binding::Not,
                Binding::Relation => Binding::Sum,
                _ => Binding::Cons,
            };
            self.write(operand, context, text);
        }
        text.push_str(if binding < context { ")" } else { "" });
    }

    fn operator(self, expr: Expr) -> Option<(&'static str, Binding, &'static [Expr])> {
        let (ascii, unicode, binding) = match expr.op() {
            Op::Iff => ("iff", "⇔", Binding::Iff),
            Op::Implies => ("implies", "⇒", Binding::Implies),
            Op::Or => ("or", "∨", Binding::Or),
            Op::And => ("and", "∧", Binding::And),
            Op::Eq => ("=", "=", Binding::Relation),
            Op::Le => ("<=", "≤", Binding::Relation),
            Op::Lt => ("<", "<", Binding::Relation),
            Op::In => ("in", "∈", Binding::Relation),
            Op::Sum if expr.sort() == Sort::Bag => ("+", "⊎", Binding::Sum),
            Op::Sum => ("+", "+", Binding::Sum),
            Op::Construct(Constructor::Cons) => ("::", "::", Binding::Cons),
            Op::Not => {
                let symbol = match expr.arg(0).op() {
                    Op::Eq => self.pick("!=", "≠"),
                    Op::In => self.pick("not in", "∉"),
                    _ => return None,
                };
                return Some((symbol, Binding::Relation, expr.arg(0).args()));
            }
            _ => return None,
        };
        Some((self.pick(ascii, unicode), binding, expr.args()))
    }

    fn write_quantified(self, quantifier: &str, bound: Expr, body: Expr, text: &mut String) {
        text.extend([quantifier, &self.notation.expr(bound), " ("]);
        self.write(body, Binding::Iff, text);
        text.push(')');
    }

    fn write_prefixed(self, expr: Expr, context: Binding, text: &mut String) {
        if let Some((bound, body)) = existential(expr) {
            return self.write_quantified(self.pick("exists ", "∃"), bound, body, text);
        }
        let mut apply = |head: &str, open: &str, close: &str| {
            text.extend([head, open]);
            for (index, &arg) in expr.args().iter().enumerate() {
                text.push_str(if index > 0 { ", " } else { "" });
                self.write(arg, Binding::Iff, text);
            }
            text.push_str(close);
        };
        match expr.op() {
            Op::Var(name, _, Role::Plain) if name.as_str().starts_with(WILDCARD) => text.push('_'),
            Op::Var(name, _, Role::Plain) => text.push_str(name.as_str()),
            // A prime ends a word, so the mark of a constant goes before it.
            Op::Var(name, _, Role::Constant) => {
                let stem = name.as_str().trim_end_matches('\'');
                text.extend([stem, self.pick("0", "₀"), &name.as_str()[stem.len()..]]);
            }
            Op::Var(name, _, Role::Meta) => text.extend([name.as_str(), "*"]),
            Op::Number(number) => text.push_str(&number.to_string()),
            Op::Construct(constructor)
                if !expr.args().is_empty() || (self.is_verbatim && looks_constant(constructor.name())) =>
            {
                apply(constructor.name(), "[", "]")
            }
            Op::Construct(constructor) => text.push_str(self.notation.unit(constructor)),
            Op::Call(function) => apply(function.name.as_str(), "[", "]"),
            Op::Predicate(name) | Op::Apply(name, _) => apply(name.as_str(), "[", "]"),
            Op::Bag if expr.args().is_empty() => text.push_str(self.pick("{}", "∅")),
            Op::Bag => apply("", "{", "}"),
            Op::BagOf => apply("M", "[", "]"),
            Op::Size => apply("Size", "[", "]"),
            Op::Extent => apply("", "|", "|"),
            // Its `else` would take in whatever follows.
            Op::If => {
                let bracket = Binding::Iff < context;
                text.push_str(if bracket { "(" } else { "" });
                for (word, &part) in ["if ", " then ", " else "].into_iter().zip(expr.args()) {
                    text.push_str(word);
                    self.write(
                        part,
                        if part.op() == Op::If && word != " else " { Binding::Atom } else { Binding::Iff },
                        text,
                    );
                }
                text.push_str(if bracket { ")" } else { "" });
            }
            Op::Forall => self.write_quantified(self.pick("forall ", "∀"), expr.arg(0), expr.arg(1), text),
            _ => {
                let bracket = Binding::Not < context;
                text.extend([if bracket { "(" } else { "" }, self.pick("not ", "¬")]);
                self.write(expr.arg(0), Binding::Atom, text);
                text.push_str(if bracket { ")" } else { "" });
            }
        }
    }
}

/// The variable and body of what `exists` is read as. Before `then` or `else`, that word could be a variable.
fn existential(expr: Expr) -> Option<(Expr, Expr)> {
    let negated = |expr: Expr| (expr.op() == Op::Not).then(|| expr.arg(0));
    let universal = negated(expr).filter(|inner| inner.op() == Op::Forall)?;
    let bound = Some(universal.arg(0)).filter(|x| x.name().is_some_and(|x| !["then", "else"].contains(&x.as_str())))?;
    Some((bound, negated(universal.arg(1))?))
}

impl fmt::Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&Notation::Ascii.expr(*self))
    }
}

impl fmt::Debug for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
