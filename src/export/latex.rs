//! The proof text as a LaTeX article that needs only the base packages.

use itertools::Itertools;

use crate::kernel::Theorem;
use crate::syntax::Notation;
use crate::telling::{Block, Span, blocks};

/// A numbered formula is a paragraph, not an equation, so that a long one breaks across lines.
const PREAMBLE: &str = r"\documentclass[11pt]{article}
\usepackage[margin=2.5cm]{geometry}
\usepackage{amsmath,amssymb}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.5em}
\sloppy
\newcommand{\numbered}[2]{\par\nopagebreak\hspace*{2em}%
  \parbox[t]{\dimexpr\linewidth-5em}{\raggedright\hangindent=1.5em$#2$}\hfill(#1)\par}
\newcommand{\rewrite}[1]{\par{\parskip=0.1em\raggedright\hangindent=4em\hspace*{2em}$#1$\par}}
";

pub fn render(theorem: &Theorem) -> String {
    let block = |block: &Block| match block {
        Block::Title(title) => format!("\\begin{{center}}\\LARGE {}\\end{{center}}", escaped(title)),
        Block::Section(title) => format!("\\section{{{}}}", escaped(title)),
        Block::Paragraph(spans) => spans.iter().map(span).join(""),
        Block::Numbered(number, formula) => {
            format!("\\numbered{{{number}}}{{{}}}", math(&Notation::Unicode.expr(*formula)))
        }
        Block::Rules(rules) => {
            rules.iter().map(|rule| format!("\\rewrite{{{}}}", math(&rule.text(Notation::Unicode)))).join("\n")
        }
    };
    format!(
        "{PREAMBLE}\\begin{{document}}\n\n{}\n\n\\end{{document}}\n",
        blocks(theorem).iter().map(block).join("\n\n")
    )
}

fn span(span: &Span) -> String {
    match span {
        Span::Text(text) => escaped(text),
        Span::Strong(text) => format!("\\textbf{{{}}}", escaped(text)),
        Span::Math(expr) => format!("${}$", math(&Notation::Unicode.expr(*expr))),
    }
}

/// Letters that the base fonts lack are spelt in ASCII.
fn escaped(text: &str) -> String {
    let character = |c: char| match c {
        '_' => "\\_".to_owned(),
        ' '..='~' => c.to_string(),
        'À'..='ÿ' if !"Ð×Þð÷þ".contains(c) => c.to_string(),
        _ => deunicode::deunicode_char(c).unwrap_or("x").replace(|c: char| !c.is_ascii_alphanumeric(), ""),
    };
    text.chars().map(character).collect()
}

/// Sets a formula that was printed in Unicode notation.
fn math(formula: &str) -> String {
    let (mut text, mut rest) = (String::new(), formula);
    while let Some(first) = rest.chars().next() {
        let is_letter = |c: char| (c.is_alphanumeric() && c != '₀') || c == '_';
        let length =
            if is_letter(first) { rest.find(|c| !is_letter(c)).unwrap_or(rest.len()) } else { first.len_utf8() };
        let (token, after) = rest.split_at(if rest.starts_with("::") { 2 } else { length });
        text += &match token {
            "M" if after.starts_with('[') => "\\mathcal{M}".to_owned(),
            "if" if after.starts_with(' ') && text.ends_with(' ') => "\\quad\\text{if }".to_owned(),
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
        other => other,
    }
}
