//! The bottom line: the keys that matter most just now, as many as fit.

use itertools::Itertools;
use ratatui::text::{Line, Span};

use crate::search::Status;
use crate::tui::dialogs::page;
use crate::tui::keys::Action;
use crate::tui::look::Ink;
use crate::tui::state::{Focus, Navigator, PanesLayout, Prover, status_of};

pub fn line(navigator: &Navigator, panes: &PanesLayout, width: usize) -> Line<'static> {
    use Action::*;
    let (reading, look) = (&navigator.reading, &navigator.look);
    let (row, in_tree) = (reading.selection(), panes.focus == Focus::Tree);
    let (is_proved, is_busy) = (reading.shown().is_some(), navigator.steering.prover().is_busy());
    let is_open = status_of(navigator.workspace(), row) == Status::Open;
    let main: [(bool, &[Action], &str); 21] = [
        (true, &[Up, Down], "move"),
        (in_tree, &[Fold, Unfold], "fold"),
        (in_tree && reading.lemma_used_at(row).is_some(), &[Open], "open lemma"),
        (panes.has_items(), &[Open], "its proof"),
        (!reading.trail().is_empty(), &[Back], "back"),
        (is_proved, &[Run], "run"),
        (is_busy, &[Pause], "pause"),
        (navigator.steering.prover() == Prover::Paused, &[Pause], "resume"),
        (navigator.steering.prover() == Prover::Off && is_open, &[Pause], "prove"),
        (is_open && !is_busy, &[Moves], "apply a rule"),
        (reading.is_at_unknown(), &[Open], "diagnosis"),
        (!is_proved && !is_busy, &[Values], "values"),
        (is_proved && in_tree, &[Algorithms], "algorithms"),
        (!in_tree || navigator.panes.is_zoomed(), &[Zoom], if navigator.panes.is_zoomed() { "unzoom" } else { "zoom" }),
        (!in_tree, &[Copy], "copy"),
        (navigator.workspace().specs().count() > 1, &[Specs], "specs"),
        (true, &[NextPane], "pane"),
        (in_tree, &[View], "view"),
        (in_tree, &[Routine], "detail"),
        (in_tree, &[Search], "search"),
        (true, &[Command], "command"),
    ];
    let hint = |(actions, meaning): (&[Action], &str)| {
        let keys = actions.iter().map(|&action| navigator.key(action)).collect_vec();
        let keys = keys.join(if keys.iter().any(|key| key.is_ascii()) { "/" } else { "" });
        [look.span(Ink::Key, format!(" {keys}")), look.span(Ink::Faint, format!(" {meaning} "))]
    };
    let (optional, always): (Vec<_>, Vec<_>) = match navigator.windows.top() {
        Some(window) => {
            (page(&window.dialog).hints().iter().copied().map(hint).collect(), hint((&[Cancel], "close")).into())
        }
        None => {
            let wanted = main.into_iter().filter(|entry| entry.0).map(|(_, actions, meaning)| hint((actions, meaning)));
            (wanted.collect(), [hint((&[Help], "help")), hint((&[Quit], "quit"))].concat())
        }
    };
    let mut used: usize = always.iter().map(Span::width).sum();
    let fitting = optional.into_iter().take_while(|spans| {
        used += spans.iter().map(Span::width).sum::<usize>();
        used <= width
    });
    fitting.flatten().chain(always).collect()
}
