//! An error at a place in some text.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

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

    /// The message with file, line, column, the source line and a caret.
    pub fn render(&self, path: &str, source: &str) -> String {
        let snippet = Snippet::source(source).path(path).annotation(AnnotationKind::Primary.span(self.span.clone()));
        let report = Level::ERROR.primary_title(&self.message).element(snippet);
        let report = report.elements(self.help.iter().map(|help| Level::HELP.message(help)));
        Renderer::plain().render(&[report])
    }
}
