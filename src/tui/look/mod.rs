//! How things look: themes, symbols, and the wrapping of formulas.

mod theme;
mod wrap;

use ratatui::style::Style;
use ratatui::symbols::border;
use ratatui::text::{Line, Span};
pub use theme::{Ink, Theme, ThemeFile};
pub use wrap::{Flow, clip, wrap};

use crate::logic::Expr;
use crate::search::Status;
use crate::syntax::Notation;

#[derive(Clone, Debug)]
pub struct Look {
    pub theme: Theme,
    pub notation: Notation,
}

const ASCII_BORDER: border::Set = border::Set {
    top_left: "+",
    top_right: "+",
    bottom_left: "+",
    bottom_right: "+",
    vertical_left: "|",
    vertical_right: "|",
    horizontal_top: "-",
    horizontal_bottom: "-",
};

impl Look {
    pub fn style(&self, ink: Ink) -> Style {
        self.theme.style(ink)
    }

    pub fn span(&self, ink: Ink, text: impl Into<String>) -> Span<'static> {
        Span::styled(text.into(), self.style(ink))
    }

    pub fn line(&self, ink: Ink, text: impl Into<String>) -> Line<'static> {
        self.span(ink, text).into()
    }

    pub fn pick<T>(&self, ascii: T, unicode: T) -> T {
        self.notation.pick(ascii, unicode)
    }

    pub fn expr(&self, expr: Expr) -> String {
        self.notation.expr(expr)
    }

    /// What stands between the items of a status line.
    pub fn dot(&self) -> &'static str {
        self.pick(" - ", " · ")
    }

    pub fn ellipsis(&self) -> &'static str {
        self.pick("...", "…")
    }

    pub fn clip(&self, text: &str, width: usize) -> String {
        clip(text, width, self.ellipsis())
    }

    pub fn border(&self) -> border::Set<'static> {
        self.pick(ASCII_BORDER, border::PLAIN)
    }

    pub fn status(&self, status: Status) -> Span<'static> {
        match status {
            Status::Proved => self.span(Ink::Proved, self.pick("+ ", "✓ ")),
            Status::Open => self.span(Ink::Open, self.pick("? ", "… ")),
            Status::Failed => self.span(Ink::Failed, self.pick("x ", "✗ ")),
        }
    }

    /// Text in one ink, but for its metavariables.
    pub fn mathematics(&self, ink: Ink, text: &str) -> Vec<Span<'static>> {
        let mut spans = Vec::new();
        for piece in text.split_inclusive('*') {
            let name =
                piece.strip_suffix('*').map(|stem| stem.trim_end_matches(|c: char| c.is_alphanumeric() || c == '\''));
            let (before, meta) = piece.split_at(name.map_or(piece.len(), str::len));
            spans.push(self.span(ink, before));
            spans.push(self.span(if meta.len() > 1 { Ink::Metavariable } else { ink }, meta));
        }
        spans
    }

    pub fn prose(&self, ink: Ink, text: &str, width: usize) -> Vec<Line<'static>> {
        wrap(text, width, Flow::Prose).iter().map(|line| self.mathematics(ink, line).into()).collect()
    }

    /// A wrapped formula, with `margin` before its first line and as much blank before the others.
    pub fn formula(&self, margin: Vec<Span<'static>>, ink: Ink, text: &str, width: usize) -> Vec<Line<'static>> {
        self.beside(margin, ink, text, width, Flow::Formula)
    }

    /// Puts a faint remark after the last of some lines, `gap` columns on, or else under it.
    pub fn remark(&self, lines: &mut Vec<Line<'static>>, gap: usize, text: &str, width: usize, flow: Flow) {
        let beside = self.span(Ink::Faint, format!("{:gap$}{text}", ""));
        match lines.last_mut().filter(|line| line.width() + beside.width() <= width) {
            Some(line) => line.push_span(beside),
            None => lines.extend(self.beside(vec!["    ".into()], Ink::Faint, text, width, flow)),
        }
    }

    pub fn beside(
        &self,
        margin: Vec<Span<'static>>,
        ink: Ink,
        text: &str,
        width: usize,
        flow: Flow,
    ) -> Vec<Line<'static>> {
        let indent: usize = margin.iter().map(Span::width).sum();
        let margins = std::iter::once(margin).chain(std::iter::repeat(vec![Span::raw(" ".repeat(indent))]));
        let lines = wrap(text, width.saturating_sub(indent), flow);
        margins.zip(lines).map(|(margin, line)| [margin, self.mathematics(ink, &line)].concat().into()).collect()
    }
}

/// A number with its noun, as in `1 lemma` and `12,000 nodes`.
pub fn count(number: impl TryInto<u64>, noun: &str) -> String {
    let number = number.try_into().unwrap_or(u64::MAX);
    format!("{} {noun}{}", grouped(number), if number == 1 { "" } else { "s" })
}

pub fn grouped(number: u64) -> String {
    let digits = number.to_string();
    let groups = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy);
    itertools::join(groups, ",")
}
