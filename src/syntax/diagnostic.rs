//! An error at a place in some text.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use itertools::Itertools;

use super::looks::is_line_break;
use crate::logic::Name;

const MAX_EXCERPTED: usize = 2 << 20;
/// Past this many errors, a text is hardly a spec.
pub const MAX_SHOWN: usize = 100;

/// What an error means for the search for more.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Plain,
    /// Reading on would meet it again and again.
    Limit,
    /// It is no mistake if a faulty declaration turns out to have this name.
    Unknown(Name),
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Diagnostic {
    pub message: String,
    /// Byte offsets.
    pub span: Range<usize>,
    /// How to mend it.
    pub help: Option<String>,
    pub(super) kind: Kind,
}

impl Diagnostic {
    pub fn new(span: Range<usize>, message: impl Into<String>) -> Self {
        Self { message: message.into(), span, help: None, kind: Kind::Plain }
    }

    pub(super) fn of_kind(self, kind: Kind) -> Self {
        Self { kind, ..self }
    }

    pub fn with_help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// Says instead that the language has no such thing.
    pub fn lacking(self, what: &str) -> Self {
        Self { message: format!("the language has no {what}"), ..self }
    }

    /// Keeps a help that is already there.
    pub fn or_help(self, help: impl Into<String>) -> Self {
        if self.help.is_some() { self } else { self.with_help(help) }
    }

    /// The message with file, line, column, the source line and a caret.
    pub fn render(&self, path: &str, source: &str) -> String {
        // Laying out an excerpt takes time in proportion to the whole text.
        if source.len() > MAX_EXCERPTED {
            let line = 1 + source.get(..self.span.start).unwrap_or(source).matches(is_line_break).count();
            let help = self.help.as_ref().map(|help| format!("\n  = help: {help}")).unwrap_or_default();
            return format!("error: {}\n --> {path}:{line}{help}", self.message);
        }
        let snippet = Snippet::source(source).path(path).annotation(AnnotationKind::Primary.span(self.span.clone()));
        let report = Level::ERROR.primary_title(&self.message).element(snippet);
        let report = report.elements(self.help.iter().map(|help| Level::HELP.message(help)));
        Renderer::plain().render(&[report])
    }
}

/// The errors of a text, in its order. There is at least one, and it displays as the first.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", .0[0])]
pub struct Diagnostics(pub(super) Vec<Diagnostic>);

impl From<Diagnostic> for Diagnostics {
    fn from(error: Diagnostic) -> Self {
        Self(vec![error])
    }
}

impl Diagnostics {
    pub(super) fn of(errors: Vec<Diagnostic>) -> Option<Self> {
        (!errors.is_empty()).then_some(Self(errors))
    }

    /// As `Diagnostic::render`, with a blank line between them.
    pub fn render(&self, path: &str, source: &str) -> String {
        let more = (self.0.len() > MAX_SHOWN).then(|| format!("... and {} more", self.0.len() - MAX_SHOWN));
        self.0.iter().take(MAX_SHOWN).map(|error| error.render(path, source)).chain(more).join("\n\n")
    }
}
