//! The proof text in Markdown, with formulas as code so that any viewer shows them as they are.

use itertools::Itertools;

use crate::logic::Expr;
use crate::syntax::Notation;
use crate::telling::{Block, Link, Span, plain};

pub fn render(blocks: &[Block]) -> String {
    let block = |block: &Block| match block {
        Block::Title(title) => format!("# {}", escaped(title)),
        Block::Section(title) => format!("## {}", escaped(title)),
        Block::Paragraph(spans) => spans.iter().map(span).join("").trim_end().to_owned(),
        Block::Numbered(number, formula) => format!("> ({number}) `{formula}`"),
        Block::Chain(start, links) => chain(*start, links),
        Block::Rules(rules) => format!("```\n{}\n```", rules.iter().map(|rule| rule.text(Notation::Ascii)).join("\n")),
    };
    blocks.iter().map(block).join("\n\n") + "\n"
}

/// The reasons stand in a column, but for those of very long terms.
fn chain(start: Expr, links: &[Link]) -> String {
    let terms = links.iter().map(|link| format!("{} {}", link.sign(Notation::Ascii), link.term)).collect_vec();
    let width = terms.iter().map(|term| term.chars().count()).filter(|&width| width <= 72).max().unwrap_or(0);
    let line = |(term, link): (&String, &Link)| format!("{term:width$}   {}", plain(&link.reason, Notation::Ascii));
    format!("```\n{start}\n{}\n```", terms.iter().zip(links).map(line).join("\n"))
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
