//! A `State` as RON text and back. Each row and each step has a line, so that files diff well.

use ron::ser::PrettyConfig;
use serde::Serialize;

use super::format::{State, VERSION, has_too_many_entries};
use super::ron_text::{Entries, Ron};
use crate::syntax::Diagnostic;

const HEADING: &str = "// A proof state of sortilege. `sortilege check FILE` replays it; `sortilege FILE` opens it.\n";

pub fn write(state: &State) -> String {
    let config = PrettyConfig::new().depth_limit(0).new_line("").indentor("");
    let mut page = Page { text: format!("{HEADING}(\n"), config };
    page.field("version", &state.version);
    page.field("spec_file", &state.spec_file);
    page.table("source", &state.source, Page::value);
    page.field("tactics", &state.tactics);
    page.table("lemmas", &state.lemmas, Page::value);
    page.table("moves", &state.moves, |page, row| {
        page.value(row);
        page.text.pop();
        page.text.push_str(", steps: [\n");
        for step in &row.steps {
            page.text.push_str("      ");
            page.value(step);
            page.text.push_str(",\n");
        }
        page.text.push_str("    ])");
    });
    page.table("goals", &state.goals, Page::value);
    page.table("notes", &state.notes, Page::value);
    page.table("bookmarks", &state.bookmarks, Page::value);
    page.table("folds", &state.folds, Page::value);
    page.field("selection", &state.selection);
    page.table("history", &state.history, Page::value);
    page.text + ")\n"
}

struct Page {
    text: String,
    config: PrettyConfig,
}

impl Page {
    fn value<T: Serialize>(&mut self, value: &T) {
        ron::ser::to_writer_pretty(&mut self.text, value, self.config.clone()).expect("rows are flat, plain data");
    }

    fn field(&mut self, name: &str, value: &impl Serialize) {
        self.text.extend(["  ", name, ": "]);
        self.value(value);
        self.text.push_str(",\n");
    }

    fn table<T>(&mut self, name: &str, rows: &[T], write_row: impl Fn(&mut Self, &T)) {
        self.text.extend(["  ", name, ": ["]);
        for row in rows {
            self.text.push_str("\n    ");
            write_row(self, row);
            self.text.push(',');
        }
        self.text.push_str(if rows.is_empty() { "],\n" } else { "\n  ],\n" });
    }
}

/// Whether a text begins as a saved state does. `(*` begins a comment of another language.
pub fn is_state(text: &str) -> bool {
    let is_struct = |entries: &Entries| entries.bracket == "(" && matches!(entries.name, None | Some("State"));
    let is_comment = Ron::new(text).tokens().take(2).map(|token| token.text()).eq(["(", "*"]);
    !is_comment && Ron::new(text).entries().as_ref().is_some_and(is_struct)
}

pub fn read(text: &str) -> Result<State<'_>, Diagnostic> {
    // The rest of a newer file may be anything, so its version is looked at first.
    if let Some(entry) =
        Ron::new(text).entries().and_then(|mut entries| entries.find(|entry| entry.key.name() == "version"))
    {
        entry.value.read().map_or(Ok(()), |version| check_version(version, entry.key.offset()))?;
    }
    if has_too_many_entries(text) {
        return Err(Diagnostic::new(0..0, "this has more entries than the limit for a saved state"));
    }
    let state: State = ron::from_str(text).map_err(|error| {
        let line_start: usize = text.split_inclusive('\n').take(error.span.end.line - 1).map(str::len).sum();
        let column = text[line_start..].char_indices().nth(error.span.end.col - 1).map(|(offset, _)| offset);
        let at = column.map_or(text.len(), |column| line_start + column);
        let is_cut = Ron::new(text).tokens().last().is_none_or(|token| token.text() != ")");
        let reason: String = error.code.to_string().chars().take(300).collect();
        Diagnostic::new(at..at, format!("this is not a well-formed saved state: {reason}")).with_help(if is_cut {
            "the file seems to be cut short"
        } else {
            "mend it, or prove the spec again"
        })
    })?;
    check_version(state.version, 0)?;
    Ok(state)
}

fn check_version(version: u32, at: usize) -> Result<(), Diagnostic> {
    match version {
        1..=VERSION => Ok(()),
        0 => Err(Diagnostic::new(at..at, "there is no format version 0")),
        _ => Err(Diagnostic::new(
            at..at,
            format!("this was saved by a newer version of sortilege: its format is {version}, and this one reads up to {VERSION}"),
        )
        .with_help("update sortilege to open it")),
    }
}
