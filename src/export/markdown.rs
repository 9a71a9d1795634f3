//! The proof text in Markdown, with formulas as code so that any viewer shows them as they are.

use itertools::Itertools;

use crate::syntax::Notation;
use crate::telling::{Block, Span};

pub fn render(blocks: &[Block]) -> String {
    let block = |block: &Block| match block {
        Block::Title(title) => format!("# {}", escaped(title)),
        Block::Section(title) => format!("## {}", escaped(title)),
        Block::Paragraph(spans) => spans.iter().map(span).join("").trim_end().to_owned(),
        Block::Numbered(number, formula) => format!("> ({number}) `{formula}`"),
        Block::Rules(rules) => format!("```\n{}\n```", rules.iter().map(|rule| rule.text(Notation::Ascii)).join("\n")),
    };
    blocks.iter().map(block).join("\n\n") + "\n"
}

fn span(span: &Span) -> String {
    match span {
        Span::Text(text) => escaped(text),
        Span::Strong(text) => format!("**{}**", escaped(text)),
        Span::Math(expr) => format!("`{expr}`"),
    }
}

/// The underscore is the one character of a name that Markdown reads.
fn escaped(text: &str) -> String {
    text.replace('_', "\\_")
}
