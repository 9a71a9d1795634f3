//! An error at a place in some text.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

const MAX_EXCERPTED: usize = 2 << 20;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Diagnostic {
    pub message: String,
    /// Byte offsets.
    pub span: Range<usize>,
    /// How to mend it.
    pub help: Option<String>,
}

impl Diagnostic {
    pub fn new(span: Range<usize>, message: impl Into<String>) -> Self {
        Self { message: message.into(), span, help: None }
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
            let line = 1 + source.bytes().take(self.span.start).filter(|&byte| byte == b'\n').count();
            let help = self.help.as_ref().map(|help| format!("\n  = help: {help}")).unwrap_or_default();
            return format!("error: {}\n --> {path}:{line}{help}", self.message);
        }
        let snippet = Snippet::source(source).path(path).annotation(AnnotationKind::Primary.span(self.span.clone()));
        let report = Level::ERROR.primary_title(&self.message).element(snippet);
        let report = report.elements(self.help.iter().map(|help| Level::HELP.message(help)));
        Renderer::plain().render(&[report])
    }
}
