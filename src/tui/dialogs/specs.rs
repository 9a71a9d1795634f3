//! The specs of the open file, then the bundled examples.

use ratatui::text::Line;

use super::page::{Lines, Page};
use crate::tui::look::Ink;
use crate::tui::panes::statement;
use crate::tui::state::{Navigator, SpecEntry};

pub struct Specs;

impl Page for Specs {
    fn title(&self, _: &Navigator) -> String {
        "Specs and examples".to_owned()
    }

    fn entry(&self, navigator: &Navigator, index: usize, width: usize) -> Line<'static> {
        let (look, workspace) = (&navigator.look, navigator.workspace());
        let (mark, name, summary) = match SpecEntry::at(navigator.workspace(), index) {
            SpecEntry::Spec(spec) => {
                let source = if workspace.is_posed(spec) { "posed" } else { "this file" };
                let signature = look.notation.signature(&workspace[spec].spec);
                (look.status(workspace.status(spec)), look.span(Ink::Title, format!("{source:29}")), signature)
            }
            SpecEntry::Example(example) => {
                let last = example
                    .source
                    .lines()
                    .rev()
                    .find_map(|line| line.strip_prefix("spec ").or(line.strip_prefix("lemma ")))
                    .unwrap_or_default();
                (
                    "  ".into(),
                    look.span(Ink::Lemma, format!("{:29}", example.name)),
                    last.replace("->", look.pick("->", "→")),
                )
            }
        };
        vec![mark, name, look.span(Ink::Text, look.clip(&summary, width.saturating_sub(30)))].into()
    }

    fn preview_height(&self) -> u16 {
        9
    }

    fn preview(&self, navigator: &Navigator, index: usize, width: usize) -> Lines {
        let look = &navigator.look;
        let line = |text: &str| {
            look.formula(Vec::new(), if text.starts_with('#') { Ink::Faint } else { Ink::Text }, text, width)
        };
        match SpecEntry::at(navigator.workspace(), index) {
            SpecEntry::Spec(spec) => statement(look, &navigator.workspace()[spec].spec, width),
            SpecEntry::Example(example) => example.source.lines().flat_map(line).collect(),
        }
    }
}
