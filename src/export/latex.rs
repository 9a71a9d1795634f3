//! The proof text as a LaTeX article that needs only the base packages.

use itertools::Itertools;

use super::spelling::{Spelling, names_in};
use crate::algorithm::RewriteRule;
use crate::logic::Expr;
use crate::syntax::Notation;
use crate::telling::{Block, Link, Span};

/// A numbered formula is a paragraph, not an equation, so that a long one breaks across lines. The penalty
/// before a link's reason makes that the best place for a break, but is too small to pay for a further line.
const PREAMBLE: &str = r"\documentclass[11pt]{article}
\usepackage[margin=2.5cm]{geometry}
\usepackage{amsmath,amssymb}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.5em}
\sloppy
\newcommand{\numbered}[2]{\par\nopagebreak\hspace*{2em}%
  \parbox[t]{\dimexpr\linewidth-5em}{\raggedright\hangindent=1.5em$#2$}\hfill(#1)\par}
\newcommand{\rewrite}[1]{\par{\parskip=0.1em\raggedright\hangindent=4em\hspace*{2em}$#1$\par}}
\newcommand{\link}[2]{\par{\parskip=0.1em\raggedright\hangindent=4em\hspace*{2em}$#1$%
  \hspace{2em}\penalty-5\hspace*{\fill}{\small #2}\par}}
";

pub fn render(blocks: &[Block]) -> String {
    let setter = Setter(Spelling::new(blocks.iter().flat_map(words), is_in_base_fonts));
    let body = blocks.iter().map(|block| setter.block(block)).join("\n\n");
    format!("{PREAMBLE}\\begin{{document}}\n\n{body}\n\n\\end{{document}}\n")
}

fn is_in_base_fonts(c: char) -> bool {
    c.is_ascii() || (('À'..='ÿ').contains(&c) && !"Ð×Þð÷þ".contains(c))
}

/// A block's text, and the names in its formulas.
fn words(block: &Block) -> Vec<&str> {
    let names = |expr: Expr| names_in(expr).collect_vec();
    match block {
        Block::Title(text) | Block::Section(text) => vec![text],
        Block::Paragraph(spans) => words_of(spans),
        Block::Chain(start, links) => {
            let of_links = links.iter().flat_map(|link| [names(link.term), words_of(&link.reason)].concat());
            names(*start).into_iter().chain(of_links).collect()
        }
        Block::Numbered(_, formula) => names(*formula),
        Block::Rules(rules) => {
            let parts = rules.iter().flat_map(|rule| [rule.head(), rule.result].into_iter().chain(rule.guards.clone()));
            parts.flat_map(names).collect()
        }
    }
}

fn words_of(spans: &[Span]) -> Vec<&str> {
    (spans.iter())
        .flat_map(|span| match span {
            Span::Text(text) | Span::Strong(text) => vec![text.as_str()],
            Span::Math(expr) => names_in(*expr).collect_vec(),
        })
        .collect()
}

struct Setter(Spelling);

impl Setter {
    fn block(&self, block: &Block) -> String {
        match block {
            Block::Title(title) => format!("\\begin{{center}}\\LARGE {}\\end{{center}}", self.text(title)),
            Block::Section(title) => format!("\\section{{{}}}", self.text(title)),
            Block::Paragraph(spans) => spans.iter().map(|span| self.span(span)).join(""),
            Block::Numbered(number, formula) => format!("\\numbered{{{number}}}{{{}}}", self.formula(*formula)),
            Block::Chain(start, links) => {
                format!(
                    "\\rewrite{{{}}}\n{}",
                    self.formula(*start),
                    links.iter().map(|link| self.link(link)).join("\n")
                )
            }
            Block::Rules(rules) => rules.iter().map(|rule| format!("\\rewrite{{{}}}", self.rule(rule))).join("\n"),
        }
    }

    fn span(&self, span: &Span) -> String {
        match span {
            Span::Text(text) => self.text(text),
            Span::Strong(text) => format!("\\textbf{{{}}}", self.text(text)),
            Span::Math(expr) => format!("${}$", self.formula(*expr)),
        }
    }

    fn link(&self, link: &Link) -> String {
        let (sign, reason) =
            (symbol(link.sign(Notation::Unicode)), link.reason.iter().map(|span| self.span(span)).join(""));
        format!("\\link{{{{}}{sign}\\nobreak {}}}{{{reason}}}", self.formula(link.term))
    }

    fn rule(&self, rule: &RewriteRule) -> String {
        let equation = format!("{} = {}", self.formula(rule.head()), self.formula(rule.result));
        match &rule.guards[..] {
            [] => equation,
            guards => format!("{equation} \\quad\\text{{if }} {}", self.formula(Expr::all(guards.iter().copied()))),
        }
    }

    fn text(&self, text: &str) -> String {
        escaped(&self.0.text(text))
    }

    fn formula(&self, expr: Expr) -> String {
        math(&Notation::Unicode.expr(self.0.expr(expr)), expr.has_conditional())
    }
}

fn escaped(text: &str) -> String {
    text.replace('_', "\\_").replace("^2", "${}^2$").replace("^3", "${}^3$")
}

/// Sets a formula that was printed in Unicode notation. Without a conditional, `if` is a name like any other.
fn math(formula: &str, has_conditional: bool) -> String {
    let (mut text, mut rest) = (String::new(), formula);
    while let Some(first) = rest.chars().next() {
        let is_letter = |c: char| (c.is_alphanumeric() && c != '₀') || c == '_';
        let length =
            if is_letter(first) { rest.find(|c| !is_letter(c)).unwrap_or(rest.len()) } else { first.len_utf8() };
        let (token, after) = rest.split_at(if rest.starts_with("::") { 2 } else { length });
        text += &match token {
            "M" if after.starts_with('[') => "\\mathcal{M}".to_owned(),
            "if" if has_conditional => "\\textbf{if }".to_owned(),
            "then" | "else" if has_conditional => format!("\\penalty100\\textbf{{ {token} }}"),
            _ if token.bytes().all(|byte| byte.is_ascii_digit()) || (token.len() == 1 && first.is_alphabetic()) => {
                token.to_owned()
            }
            _ if is_letter(first) => format!("\\textit{{{}}}", escaped(token)),
            _ => symbol(token).to_owned(),
        };
        rest = after;
    }
    text
}

fn symbol(token: &str) -> &str {
    match token {
        "::" => "\\smallsmile\\penalty2000 ",
        "{" => "\\{\\!\\!\\{",
        "}" => "\\}\\!\\!\\}",
        "," => ",\\penalty1000 ",
        "₀" => "{}_0",
        "*" => "{}^*",
        "'" => "{}'",
        "⟨" => "\\langle ",
        "⟩" => "\\rangle ",
        "∅" => "\\emptyset ",
        "⊎" => "\\uplus ",
        "≤" => "\\leq ",
        "≠" => "\\neq ",
        "∈" => "\\in ",
        "∉" => "\\notin ",
        "¬" => "\\neg ",
        "∧" => "\\;\\wedge\\penalty50\\;",
        "∨" => "\\;\\vee\\;",
        "⇒" => "\\Longrightarrow ",
        "⇔" => "\\Longleftrightarrow ",
        "∀" => "\\forall ",
        "∃" => "\\exists ",
        other => other,
    }
}
