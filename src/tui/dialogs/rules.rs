//! Switches rules and strategies on and off, and sets the limits of the search.

use ratatui::text::Line;

use super::{Dialog, Hints, Then};
use crate::search::Tactic;
use crate::tui::input::Purpose;
use crate::tui::keys::Action;
use crate::tui::look::{Ink, count};
use crate::tui::state::Navigator;

pub struct Rules;

enum Entry {
    Restart,
    Timeout,
    Nodes,
    Switch(Tactic),
}

fn entries() -> impl Iterator<Item = Entry> {
    [Entry::Restart, Entry::Timeout, Entry::Nodes].into_iter().chain(Tactic::all().map(Entry::Switch))
}

impl Dialog for Rules {
    fn title(&self, _: &Navigator) -> String {
        "Rules and limits".to_owned()
    }

    fn count(&self, _: &Navigator) -> usize {
        entries().count()
    }

    fn start(&self, _: &Navigator) -> usize {
        1
    }

    fn entry(&self, navigator: &Navigator, index: usize, width: usize) -> Line<'static> {
        let (look, settings) = (&navigator.look, navigator.workspace().settings());
        let (switch, name, summary) = match entries().nth(index) {
            Some(Entry::Switch(tactic)) if settings.disabled.contains(tactic) => {
                ("[ ]", tactic.key(), tactic.summary().to_owned())
            }
            Some(Entry::Switch(tactic)) => ("[x]", tactic.key(), tactic.summary().to_owned()),
            Some(Entry::Timeout) => ("", "timeout", format!("{} s for each spec", settings.timeout.as_secs_f64())),
            Some(Entry::Nodes) => ("", "nodes", format!("{} for each spec", count(settings.max_nodes, "node"))),
            Some(Entry::Restart) | None => ("", "restart", "prove afresh with these settings".to_owned()),
        };
        let ink = if switch == "[ ]" { Ink::Faint } else { Ink::Text };
        let summary = look.span(ink, look.clip(&summary, width.saturating_sub(23)));
        vec![look.span(Ink::Proved, format!("{switch:4}")), look.span(Ink::Key, format!("{name:19}")), summary].into()
    }

    fn act(&mut self, navigator: &mut Navigator, index: usize, action: Action) -> Then {
        match entries().nth(index).filter(|_| matches!(action, Action::Open | Action::Pause)) {
            Some(Entry::Switch(tactic)) => {
                navigator.switch_tactic(tactic, navigator.workspace().settings().disabled.contains(tactic))
            }
            Some(Entry::Timeout) => navigator.ask(Purpose::Command, "timeout "),
            Some(Entry::Nodes) => navigator.ask(Purpose::Command, "nodes "),
            Some(Entry::Restart) => {
                navigator.restart(false).unwrap_or_else(|problem| navigator.complain(problem));
                return Then::Close;
            }
            None => {}
        }
        Then::Stay
    }

    fn hints(&self) -> Hints {
        &[(&[Action::Up, Action::Down], "move"), (&[Action::Open], "switch or set")]
    }

    fn max_width(&self) -> u16 {
        92
    }
}
