//! The keys as they are bound, the commands, and what the marks in the tree mean.

use itertools::Itertools;
use ratatui::text::Line;

use super::page::{Hints, Lines, Page};
use crate::search::Status;
use crate::tui::commands::COMMANDS;
use crate::tui::keys::{Action, BINDINGS};
use crate::tui::look::{Flow, Ink};
use crate::tui::state::Navigator;

pub struct Help;

const KEY_COLUMN: usize = 16;
/// Repeated at the top, so that the first page of a small screen is enough for a first proof.
const FIRST: [Action; 9] = {
    use Action::*;
    [Open, Back, Run, Algorithms, Moves, Pause, Specs, Save, Quit]
};

impl Page for Help {
    fn title(&self, _: &Navigator) -> String {
        "Help".to_owned()
    }

    fn preamble(&self, navigator: &Navigator, width: usize) -> Lines {
        let look = &navigator.look;
        let column = if width >= 100 { (width - 2) / 2 } else { width };
        let entry = |keys: String, help: &str, indent: usize, width| {
            look.beside(vec![look.span(Ink::Key, format!("{keys:indent$} "))], Ink::Text, help, width, Flow::Prose)
        };
        let mut groups = Vec::new();
        let first = FIRST.iter().map(|&action| ("To begin with", &BINDINGS[action as usize]));
        for (group, bindings) in
            &first.chain(BINDINGS.iter().map(|binding| (binding.group, binding))).chunk_by(|pair| pair.0)
        {
            let entries = bindings.flat_map(|(_, binding)| {
                let mut keys = navigator.preferences.keymap.keys(binding.action, look.notation).take(2);
                entry(keys.join(" "), binding.help, KEY_COLUMN, column)
            });
            groups
                .push([look.line(Ink::Title, group)].into_iter().chain(entries).chain([Line::default()]).collect_vec());
        }
        let mut lines = if column < width { side_by_side(groups, column + 2) } else { groups.concat() };
        lines.push(look.line(Ink::Title, "Commands"));
        for command in COMMANDS {
            lines.extend(entry(format!(":{} {}", command.name, command.argument), command.help, 22, width));
        }
        lines.extend([Line::default(), look.line(Ink::Title, "In the tree")]);
        let marks = [
            (look.status(Status::Proved), "proved: the kernel has checked every step below"),
            (look.status(Status::Open), "open"),
            (look.status(Status::Failed), "failed or pruned"),
            (look.span(Ink::Faint, "or"), "one of several alternatives, of which one is enough"),
            (look.span(Ink::Lemma, look.pick("=>", "↗ ")), "uses a lemma that has a proof of its own"),
            (look.span(Ink::Metavariable, "V*"), "a metavariable: a witness still to be found"),
            (look.span(Ink::Text, look.pick("X0", "X₀")), "a Skolem constant: arbitrary but fixed"),
        ];
        lines.extend(
            marks
                .into_iter()
                .flat_map(|(mark, help)| look.beside(vec![mark, "  ".into()], Ink::Text, help, width, Flow::Prose)),
        );
        lines
    }

    fn hints(&self) -> Hints {
        &[(&[Action::Up, Action::Down], "scroll"), (&[Action::PageDown], "next page")]
    }

    fn max_width(&self) -> u16 {
        140
    }
}

/// Each group goes under the shorter of two columns.
fn side_by_side(groups: Vec<Lines>, column: usize) -> Lines {
    let (mut left, mut right): (Lines, Lines) = Default::default();
    for group in groups {
        if left.len() <= right.len() { left.extend(group) } else { right.extend(group) }
    }
    let join = |(mut line, other): (Line<'static>, Line<'static>)| {
        line.push_span(" ".repeat(column.saturating_sub(line.width())));
        line.extend(other);
        line
    };
    left.into_iter().zip_longest(right).map(|pair| join(pair.or_default())).collect()
}
