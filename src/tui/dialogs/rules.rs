//! Switches rules and strategies on and off, and sets the limits of the search.

use ratatui::text::Line;

use super::page::{Hints, Page};
use crate::tui::keys::Action;
use crate::tui::look::{Ink, count};
use crate::tui::state::{Navigator, RuleEntry};

pub struct Rules;

impl Page for Rules {
    fn title(&self, _: &Navigator) -> String {
        "Rules and limits".to_owned()
    }

    fn entry(&self, navigator: &Navigator, index: usize, width: usize) -> Line<'static> {
        let (look, settings) = (&navigator.look, navigator.workspace().settings());
        let (switch, name, summary) = match RuleEntry::all().nth(index) {
            Some(RuleEntry::Switch(tactic)) if settings.disabled.contains(tactic) => {
                ("[ ]", tactic.key(), tactic.summary().to_owned())
            }
            Some(RuleEntry::Switch(tactic)) => ("[x]", tactic.key(), tactic.summary().to_owned()),
            Some(RuleEntry::Timeout) => ("", "timeout", format!("{} s for each spec", settings.timeout.as_secs_f64())),
            Some(RuleEntry::Nodes) => ("", "nodes", format!("{} for each spec", count(settings.max_nodes, "node"))),
            Some(RuleEntry::Restart) | None => ("", "restart", "prove afresh with these settings".to_owned()),
        };
        let ink = if switch == "[ ]" { Ink::Faint } else { Ink::Text };
        let summary = look.span(ink, look.clip(&summary, width.saturating_sub(23)));
        vec![look.span(Ink::Proved, format!("{switch:4}")), look.span(Ink::Key, format!("{name:19}")), summary].into()
    }

    fn hints(&self) -> Hints {
        &[(&[Action::Up, Action::Down], "move"), (&[Action::Open], "switch or set")]
    }

    fn max_width(&self) -> u16 {
        92
    }
}
