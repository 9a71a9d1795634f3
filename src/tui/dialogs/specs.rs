//! The specs of the open file, then the bundled examples.

use ratatui::text::Line;

use super::{Dialog, Lines, Then};
use crate::search::LemmaId;
use crate::tui::examples::{EXAMPLES, Example};
use crate::tui::keys::Action;
use crate::tui::look::Ink;
use crate::tui::panes::statement;
use crate::tui::state::Navigator;

pub struct Specs;

enum Entry {
    Spec(LemmaId),
    Example(&'static Example),
}

fn entry_at(navigator: &Navigator, index: usize) -> Entry {
    match index.checked_sub(navigator.workspace().specs().count()) {
        Some(example) => Entry::Example(&EXAMPLES[example.min(EXAMPLES.len() - 1)]),
        None => Entry::Spec(LemmaId(index)),
    }
}

impl Dialog for Specs {
    fn title(&self, _: &Navigator) -> String {
        "Specs and examples".to_owned()
    }

    fn count(&self, navigator: &Navigator) -> usize {
        navigator.workspace().specs().count() + EXAMPLES.len()
    }

    fn start(&self, navigator: &Navigator) -> usize {
        navigator.workspace().specs().position(|spec| spec == navigator.session.lemma()).unwrap_or(0)
    }

    fn entry(&self, navigator: &Navigator, index: usize, width: usize) -> Line<'static> {
        let (look, workspace) = (&navigator.look, navigator.workspace());
        let (mark, name, summary) = match entry_at(navigator, index) {
            Entry::Spec(spec) => {
                let signature = look.notation.signature(&workspace[spec].spec);
                (look.status(workspace.status(spec)), look.span(Ink::Title, format!("{:28}", "this file")), signature)
            }
            Entry::Example(example) => {
                let last = example.source.lines().rev().find_map(|line| line.strip_prefix("spec ")).unwrap_or_default();
                (
                    "  ".into(),
                    look.span(Ink::Lemma, format!("{:28}", example.name)),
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
        match entry_at(navigator, index) {
            Entry::Spec(spec) => statement(look, &navigator.workspace()[spec].spec, width),
            Entry::Example(example) => example.source.lines().flat_map(line).collect(),
        }
    }

    fn act(&mut self, navigator: &mut Navigator, index: usize, action: Action) -> Then {
        match entry_at(navigator, index) {
            _ if action != Action::Open => return Then::Stay,
            Entry::Spec(spec) => navigator.open_spec(spec),
            Entry::Example(example) => {
                navigator.open_example(example, false).unwrap_or_else(|problem| navigator.complain(problem));
            }
        }
        Then::Close
    }
}
