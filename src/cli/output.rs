//! Standard output and standard error. Nothing reaches them with a control character in it.

use std::io::{self, BufWriter, IsTerminal, Stdout, Write};
use std::path::Path;

use super::Failure;
use crate::store::{sanitize, sanitize_lines};
use crate::syntax::Notation;

pub struct Output {
    stream: BufWriter<Stdout>,
    pub notation: Notation,
}

impl Output {
    pub fn new(ascii: bool) -> Self {
        let is_unicode = !ascii && io::stdout().is_terminal() && locale_is_utf8();
        let notation = if is_unicode { Notation::Unicode } else { Notation::Ascii };
        Self { stream: BufWriter::new(io::stdout()), notation }
    }

    /// Prints a text, ending its last line.
    pub fn line(&mut self, text: &str) -> Result<(), Failure> {
        Ok(writeln!(self.stream, "{}", sanitize_lines(text.strip_suffix('\n').unwrap_or(text)))?)
    }

    /// Prints what holds nothing of the user's.
    pub fn raw(&mut self, bytes: &[u8]) -> Result<(), Failure> {
        Ok(self.stream.write_all(bytes)?)
    }

    pub fn flush(&mut self) -> Result<(), Failure> {
        Ok(self.stream.flush()?)
    }
}

fn locale_is_utf8() -> bool {
    let set = |name| std::env::var(name).ok().filter(|value| !value.is_empty());
    let locale = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(set);
    locale.is_some_and(|locale| locale.to_lowercase().replace('-', "").contains("utf8"))
}

/// A path for a message. Not even a line break stays in it.
pub fn shown(path: &Path) -> String {
    sanitize(&path.to_string_lossy()).into_owned()
}

/// If standard error is gone too, there is nobody left to tell.
pub fn tell(message: &str) {
    let _ = writeln!(io::stderr(), "{}", sanitize_lines(message));
}

pub fn warn(message: &str) {
    tell(&format!("warning: {message}"));
}
