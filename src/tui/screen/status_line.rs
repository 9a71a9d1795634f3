//! The top line: where the reader is, and how the search stands.

use std::time::Duration;

use itertools::Itertools;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;
use unicode_width::UnicodeWidthStr;

use crate::search::{LemmaId, Status, Stop};
use crate::store;
use crate::tui::look::{Ink, count};
use crate::tui::state::{MAX_LISTED, Navigator, Prover};

pub fn draw(navigator: &Navigator, area: Rect, buffer: &mut Buffer) {
    let (reading, look, width) = (&navigator.reading, &navigator.look, usize::from(area.width));
    let lemmas = reading.trail().iter().map(|&step| reading.lemma_of(step)).chain([reading.lemma()]);
    let names = lemmas.map(|lemma| navigator.workspace()[lemma].spec.name.to_string());
    let file = format!(
        "{}{}",
        store::sanitize(&navigator.files.origin().name()),
        if navigator.files.is_unsaved() { " [+]" } else { "" }
    );
    let (mut crumbs, arrow) = ([file].into_iter().chain(names).collect_vec(), look.pick(" > ", " › "));
    let (state, mut figures) = progress(navigator);
    let stale = navigator.files.flaw().map(|_| look.span(Ink::Error, "old text: "));
    let mut state: Line = stale.into_iter().chain([state]).collect();
    state.extend(verdicts(navigator, width));

    let crumbs_width = |crumbs: &[String]| crumbs.join(arrow).width() + 4;
    while !figures.is_empty() && crumbs_width(&crumbs) + state.width() + figures.concat().width() > width {
        figures.pop();
    }
    let mut dropped = false;
    while crumbs.len() > 1 && crumbs_width(&crumbs) + state.width() + 6 * usize::from(dropped) > width {
        crumbs.remove(0);
        dropped = true;
    }
    dropped &= crumbs_width(&crumbs) + state.width() + 2 * arrow.width() <= width + 2;
    let last = crumbs.pop().unwrap_or_default();
    let earlier =
        dropped.then(|| look.ellipsis().to_owned()).into_iter().chain(crumbs).map(|crumb| crumb + arrow).join("");
    let last = look.clip(&last, width.saturating_sub(state.width() + earlier.width() + 3).max(width / 4));
    state.push_span(look.span(Ink::Faint, figures.concat() + " "));
    state.right_aligned().render(area, buffer);
    Line::from(vec![look.span(Ink::Text, format!(" {earlier}")), look.span(Ink::Title, last + " ")])
        .render(area, buffer);
}

/// How many specs of the file have each verdict, if it has several. A narrow line has only the worst.
fn verdicts(navigator: &Navigator, width: usize) -> Vec<Span<'static>> {
    const WORST_FIRST: [(&str, Ink); 4] =
        [("refuted", Ink::Error), ("unknown", Ink::Error), ("open", Ink::Open), ("proved", Ink::Proved)];
    let (look, workspace) = (&navigator.look, navigator.workspace());
    let verdict = |spec: LemmaId| match (workspace.status(spec), workspace[spec].stop) {
        _ if workspace[spec].counterexample().is_some() => "refuted",
        (Status::Proved, _) => "proved",
        (_, Some(stop)) if stop != Stop::Done => "unknown",
        _ => "open",
    };
    let tally = workspace.specs().filter(|&spec| !workspace.is_posed(spec)).map(verdict).counts();
    if tally.values().sum::<usize>() < 2 {
        return Vec::new();
    }
    let counted = |&(word, ink): &(&str, Ink)| Some(look.span(ink, format!("{} {word}", tally.get(word)?)));
    let counts = WORST_FIRST.iter().filter_map(counted).take(if width < 80 { 1 } else { WORST_FIRST.len() });
    let heading = look.span(Ink::Faint, format!("{}file: ", look.dot()));
    [heading].into_iter().chain(Itertools::intersperse(counts, look.span(Ink::Faint, ", "))).collect()
}

/// The state of the prover, and figures, of which the last are dropped first.
fn progress(navigator: &Navigator) -> (Span<'static>, Vec<String>) {
    let (reading, look, workspace) = (&navigator.reading, &navigator.look, navigator.workspace());
    let spec = reading.trail().first().map_or(reading.lemma(), |&step| reading.lemma_of(step));
    let other = workspace.target().map(|goal| workspace[goal].lemma).filter(|&lemma| lemma != spec);
    let state = match (navigator.steering.prover(), workspace.status(spec), workspace[spec].stop) {
        (Prover::Running | Prover::Stepping, ..) => look.span(
            Ink::Open,
            other.map_or("proving".to_owned(), |lemma| format!("proving {}", workspace[lemma].spec.name)),
        ),
        _ if workspace[spec].counterexample().is_some() => look.span(Ink::Error, "refuted"),
        (Prover::Paused, ..) => look.span(Ink::Open, "paused"),
        (_, Status::Proved, _) => look.span(Ink::Proved, "proved"),
        (Prover::Finished, _, Some(stop)) if stop != Stop::Done => look.span(Ink::Error, "unknown"),
        _ => look.span(Ink::Open, "prover off"),
    };
    let found = reading.catalog().listed.len();
    let cascaded = (workspace.specs().count()..workspace.lemmas().len()).map(LemmaId);
    let auxiliaries = workspace.specs().filter(|&spec| workspace.is_posed(spec)).chain(cascaded);
    let proved = auxiliaries.filter(|&lemma| workspace.status(lemma) == Status::Proved).count();
    let elapsed: Duration = workspace.specs().map(|spec| workspace[spec].elapsed).sum();
    let noun = if workspace[navigator.reading.lemma()].spec.is_fact() { "proof" } else { "algorithm" };
    let figures = [
        navigator.activity().map(|word| format!("{word}{}", look.ellipsis())),
        Some(if found < MAX_LISTED { count(found, noun) } else { format!("{found}+ {noun}s") }),
        Some(count(proved, "lemma")),
        Some(count(workspace.nodes(), "node")),
        match elapsed.as_millis() {
            0 => None,
            millis @ ..1000 => Some(format!("{millis} ms")),
            _ => Some(format!("{:.1} s", elapsed.as_secs_f64())),
        },
    ];
    (state, figures.into_iter().flatten().map(|figure| format!("{}{figure}", look.dot())).collect())
}
