//! What the fuzz targets check. The modules under test are private, so they are compiled in again here.

#![allow(dead_code, unused_imports)]

#[path = "../../../src/algorithm/mod.rs"]
mod algorithm;
#[path = "../../../src/deadline.rs"]
mod deadline;
#[path = "../../../src/kernel/mod.rs"]
mod kernel;
#[path = "../../../src/logic/mod.rs"]
mod logic;
#[path = "../../../src/search/mod.rs"]
mod search;
#[path = "../../../src/export/spec/mod.rs"]
mod spec_file;
#[path = "../../../src/store/mod.rs"]
mod store;
#[path = "../../../src/syntax/mod.rs"]
mod syntax;

/// The one export that the search uses.
mod export {
    pub(crate) use crate::spec_file as spec;
}

use search::Settings;
use store::{Document, OpenError};
use syntax::{Notation, Signatures, parse_spec};

fn open(bytes: &[u8], from: fn(&str, &str, Settings) -> Result<Document, OpenError>) -> Option<Document> {
    let text = store::read_from(bytes, "input", 1 << 20).ok()?;
    from("input", &text, Settings::default())
        .inspect_err(|error| assert!(!error.to_string().contains(|c: char| c != '\n' && c.is_control())))
        .ok()
}

/// A spec file is refused with a safe message, or each of its specs reads back as it prints.
pub fn spec(bytes: &[u8]) {
    let Some(document) = open(bytes, Document::from_spec) else { return };
    let file = document.workspace.file();
    let mut signatures = Signatures::of(&file.theory);
    for spec in &file.specs {
        for notation in [Notation::Ascii, Notation::Unicode] {
            assert_eq!(parse_spec(&notation.spec(spec), &signatures).as_ref(), Ok(&**spec));
        }
        signatures.add_spec(spec);
    }
}

/// A saved state is refused with a safe message, or it can be saved and loaded again without change.
pub fn state(bytes: &[u8]) {
    let Some(document) = open(bytes, Document::from_state) else { return };
    let text = document.to_text(None);
    assert_eq!(Document::from_state("saved", &text, Settings::default()).unwrap().to_text(None), text);
}

/// A state means the same with so much space around it that two threads read it.
pub fn long_state(bytes: &[u8]) {
    let Ok(text) = store::read_from(bytes, "input", 1 << 20) else { return };
    let saved = |text: &str| Some(Document::from_state("input", text, Settings::default()).ok()?.to_text(None));
    let margin = " ".repeat(1 << 17);
    assert_eq!(saved(&format!("{margin}{text}{margin}")), saved(&text));
}
