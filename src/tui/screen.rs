//! Draws the whole screen: the status line, the panes, any window, and the line of hints.

use std::time::Duration;

use itertools::Itertools;
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Clear, Widget};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::input::{Action, Prompt};
use super::look::{Ink, count};
use super::panes::{self, Focus, put_lines};
use super::state::{MAX_LISTED, Navigator, Prover, status_of};
use crate::search::Status;
use crate::store;
use crate::syntax::Notation;

/// Returns where the cursor is, if it shows.
pub fn draw(navigator: &mut Navigator, buffer: &mut Buffer) -> Option<Position> {
    let area = buffer.area;
    buffer.set_style(area, navigator.look.style(Ink::Text));
    let bottom = area.rows().next_back()?;
    let body = Rect { y: area.y + 1, height: area.height.saturating_sub(2), ..area }.intersection(area);
    if let Some(top) = area.rows().next().filter(|&top| top != bottom) {
        status_line(navigator, top, buffer);
    }
    panes::draw(navigator, body, buffer);
    if let Some(mut window) = navigator.window.take() {
        window.draw(navigator, body, buffer);
        navigator.window = Some(window);
    }
    let cursor = navigator.prompts.open.as_ref().map(|prompt| prompt_line(navigator, prompt, bottom, buffer));
    match &navigator.message {
        Some((ink, text)) => message(navigator, *ink, text, area.height - u16::from(cursor.is_some()), buffer),
        None if cursor.is_none() => hints(navigator, bottom.width.into()).render(bottom, buffer),
        None => {}
    }
    if navigator.look.notation == Notation::Ascii {
        // What is left is in the user's own names and notes.
        buffer.content.iter_mut().filter(|cell| !cell.symbol().is_ascii()).for_each(|cell| _ = cell.set_char('?'));
    }
    cursor
}

/// A long message covers the last lines of the panes.
fn message(navigator: &Navigator, ink: Ink, text: &str, bottom: u16, buffer: &mut Buffer) {
    let (look, width) = (&navigator.look, buffer.area.width);
    let lines = look.beside(vec![" ".into()], ink, &store::sanitize(text), width.into(), super::look::Flow::Prose);
    let height = lines.len().min(6).min(bottom.into()) as u16;
    let area = Rect::new(0, bottom - height, width, height);
    Clear.render(area, buffer);
    buffer.set_style(area, look.style(Ink::Text));
    put_lines(&lines, area, buffer);
}

fn status_line(navigator: &Navigator, area: Rect, buffer: &mut Buffer) {
    let (session, look, width) = (&navigator.session, &navigator.look, usize::from(area.width));
    let lemmas = session.reading.trail.iter().map(|&step| session.lemma_of(step)).chain([session.lemma()]);
    let names = lemmas.map(|lemma| navigator.workspace()[lemma].spec.name.to_string());
    let file = format!("{}{}", store::sanitize(&session.origin.name()), if session.unsaved { " [+]" } else { "" });
    let (mut crumbs, arrow) = ([file].into_iter().chain(names).collect_vec(), look.pick(" > ", " › "));
    let (state, mut figures) = progress(navigator);

    let crumbs_width = |crumbs: &[String]| crumbs.join(arrow).width() + 4;
    while !figures.is_empty() && crumbs_width(&crumbs) + state.width() + figures.concat().width() > width {
        figures.pop();
    }
    let mut dropped = false;
    while crumbs.len() > 1 && crumbs_width(&crumbs) + state.width() + 6 * usize::from(dropped) > width {
        crumbs.remove(0);
        dropped = true;
    }
    let last = crumbs.pop().unwrap_or_default();
    let earlier =
        dropped.then(|| look.ellipsis().to_owned()).into_iter().chain(crumbs).map(|crumb| crumb + arrow).join("");
    Line::from(vec![state, look.span(Ink::Faint, figures.concat() + " ")]).right_aligned().render(area, buffer);
    Line::from(vec![look.span(Ink::Text, format!(" {earlier}")), look.span(Ink::Title, last + " ")])
        .render(area, buffer);
}

/// The state of the prover, and figures, of which the last are dropped first.
fn progress(navigator: &Navigator) -> (Span<'static>, Vec<String>) {
    let (session, look, workspace) = (&navigator.session, &navigator.look, navigator.workspace());
    let spec = session.reading.trail.first().map_or(session.lemma(), |&step| session.lemma_of(step));
    let other = workspace.target().map(|goal| workspace[goal].lemma).filter(|&lemma| lemma != spec);
    let state = match (session.prover, workspace.status(spec), workspace[spec].stop) {
        (Prover::Running | Prover::Stepping, ..) => look.span(
            Ink::Open,
            other.map_or("proving".to_owned(), |lemma| format!("proving {}", workspace[lemma].spec.name)),
        ),
        _ if workspace[spec].refutation.is_some() => look.span(Ink::Error, "refuted"),
        (Prover::Paused, ..) => look.span(Ink::Open, "paused"),
        (_, Status::Proved, _) => look.span(Ink::Proved, "proved"),
        (Prover::Finished, _, Some(stop)) if stop != crate::search::Stop::Done => look.span(Ink::Error, "unknown"),
        _ => look.span(Ink::Open, "prover off"),
    };
    let found = session.catalog().listed.len();
    let cascaded = workspace.lemmas().iter().skip(workspace.specs().count());
    let proved = cascaded.filter(|lemma| workspace[lemma.root].status == Status::Proved).count();
    let elapsed: Duration = workspace.specs().map(|spec| workspace[spec].elapsed).sum();
    let figures = [
        Some(if found < MAX_LISTED { count(found, "algorithm") } else { format!("{found}+ algorithms") }),
        Some(count(proved, "lemma")),
        Some(count(workspace.goals().len() + workspace.moves().len(), "node")),
        match elapsed.as_millis() {
            0 => None,
            millis @ ..1000 => Some(format!("{millis} ms")),
            _ => Some(format!("{:.1} s", elapsed.as_secs_f64())),
        },
    ];
    (state, figures.into_iter().flatten().map(|figure| format!("{}{figure}", look.dot())).collect())
}

/// Shows the end of a long text, or the part that has the cursor.
fn prompt_line(navigator: &Navigator, prompt: &Prompt, area: Rect, buffer: &mut Buffer) -> Position {
    let (look, width, text) = (&navigator.look, usize::from(area.width), prompt.input.value());
    let label = look.span(Ink::Key, format!(" {}", look.clip(&prompt.label, width / 2)));
    let split = text.char_indices().nth(prompt.input.cursor()).map_or(text.len(), |(offset, _)| offset);
    let mut column = label.width();
    let fits = |&(_, character): &(usize, char)| {
        let next = column + character.width().unwrap_or(0);
        column = if next < width { next } else { column };
        next < width
    };
    let start = text[..split].char_indices().rev().take_while(fits).last().map_or(split, |(offset, _)| offset);
    let visible: String = text[start..].chars().take(width).collect();
    Line::from(vec![label, look.span(Ink::Text, store::sanitize(&visible))]).render(area, buffer);
    Position::new(column.min(width.saturating_sub(1)) as u16, area.y)
}

/// The keys that matter most just now, as many as fit.
fn hints(navigator: &Navigator, width: usize) -> Line<'static> {
    use Action::*;
    let (session, look) = (&navigator.session, &navigator.look);
    let (row, in_tree) = (session.reading.selection, navigator.panes.focus == Focus::Tree);
    let (is_proved, is_busy) = (session.shown.is_some(), session.prover.is_busy());
    let is_open = status_of(navigator.workspace(), row) == Status::Open;
    let main: [(bool, &[Action], &str); 19] = [
        (true, &[Up, Down], "move"),
        (in_tree, &[Fold, Unfold], "fold"),
        (in_tree && session.lemma_used_at(row).is_some(), &[Open], "open lemma"),
        (navigator.panes.has_items(), &[Open], "its proof"),
        (!session.reading.trail.is_empty(), &[Back], "back"),
        (is_proved, &[Run], "run"),
        (is_busy, &[Pause], "pause"),
        (session.prover == Prover::Paused, &[Pause], "resume"),
        (session.prover == Prover::Off && is_open, &[Pause], "prove"),
        (is_open && !is_busy, &[Moves], "apply a rule"),
        (is_proved && in_tree, &[Algorithms], "algorithms"),
        (!in_tree || navigator.panes.zoomed, &[Zoom], if navigator.panes.zoomed { "unzoom" } else { "zoom" }),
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
    let (optional, always): (Vec<_>, Vec<_>) = match &navigator.window {
        Some(window) => (window.hints().iter().copied().map(hint).collect(), hint((&[Cancel], "close")).into()),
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
