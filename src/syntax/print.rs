//! Prints expressions and specs so that the parser reads them back.

use std::fmt;

use itertools::Itertools;

use crate::logic::{Constructor, Expr, Op, Role, Sort, Spec};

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
        self.write(expr, Binding::Iff, &mut text);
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
        format!("spec {}{requires}\n  ensures {}", self.signature(spec), self.expr(spec.ensures))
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

    fn write_prefixed(self, expr: Expr, context: Binding, text: &mut String) {
        let mut apply = |head: &str, open: &str, close: &str| {
            text.extend([head, open]);
            for (index, &arg) in expr.args().iter().enumerate() {
                text.push_str(if index > 0 { ", " } else { "" });
                self.write(arg, Binding::Iff, text);
            }
            text.push_str(close);
        };
        match expr.op() {
            Op::Var(name, _, Role::Plain) => text.push_str(name.as_str()),
            // A prime ends a word, so the mark of a constant goes before it.
            Op::Var(name, _, Role::Constant) => {
                let stem = name.as_str().trim_end_matches('\'');
                text.extend([stem, self.pick("0", "₀"), &name.as_str()[stem.len()..]]);
            }
            Op::Var(name, _, Role::Meta) => text.extend([name.as_str(), "*"]),
            Op::Number(number) => text.push_str(&number.to_string()),
            Op::Construct(Constructor::Node) => apply("Node", "[", "]"),
            Op::Construct(constructor) => text.push_str(self.unit(constructor)),
            Op::Call(function) => apply(function.name.as_str(), "[", "]"),
            Op::Predicate(name) => apply(name.as_str(), "[", "]"),
            Op::Bag if expr.args().is_empty() => text.push_str(self.pick("{}", "∅")),
            Op::Bag => apply("", "{", "}"),
            Op::BagOf => apply("M", "[", "]"),
            Op::Size => apply("Size", "[", "]"),
            Op::Forall => {
                text.extend([self.pick("forall ", "∀"), &self.expr(expr.arg(0)), " ("]);
                self.write(expr.arg(1), Binding::Iff, text);
                text.push(')');
            }
            _ => {
                let bracket = Binding::Not < context;
                text.extend([if bracket { "(" } else { "" }, self.pick("not ", "¬")]);
                self.write(expr.arg(0), Binding::Atom, text);
                text.push_str(if bracket { ")" } else { "" });
            }
        }
    }

    /// A constructor without fields.
    pub(super) fn unit(self, constructor: Constructor) -> &'static str {
        match constructor {
            Constructor::True => "true",
            Constructor::False => "false",
            Constructor::Leaf | Constructor::Node => "Leaf",
            Constructor::Nil | Constructor::Cons => self.pick("<>", "⟨⟩"),
        }
    }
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
