//! The last run: its call, its results, what it cost, and whether it meets the spec.

use itertools::Itertools;
use ratatui::text::Line;

use super::content::Content;
use super::value::tree_lines;
use crate::tui::keys::Action;
use crate::tui::look::{Ink, count};
use crate::tui::state::{Focus, Navigator, Outcome};

pub fn content(navigator: &Navigator, width: usize) -> Option<Content> {
    let (job, look) = (navigator.running.job()?, &navigator.look);
    let mut content = Content { is_urgent: true, ..Content::new(format!("Run{}{}", look.dot(), job.name), Vec::new()) };
    match &job.outcome {
        None => {
            content.lines =
                look.prose(Ink::Open, &format!("Running; {} cancels.", navigator.key(Action::Cancel)), width)
        }
        Some(Err(problem)) => content.lines = look.prose(Ink::Error, problem, width),
        Some(Ok(outcome)) => {
            content.lines = report(navigator, outcome, width);
            content.legend = look.line(Ink::Faint, format!("{} steps through it", navigator.key(Action::Trace)));
            content.clipboard =
                outcome.results.iter().map(|result| result.2.clone()).reduce(|a, b| format!("{a}\n{b}").into());
        }
    }
    Some(content)
}

fn report(navigator: &Navigator, outcome: &Outcome, width: usize) -> Vec<Line<'static>> {
    let (look, words) = (&navigator.look, &outcome.call.words);
    let is_zoomed = navigator.panes.is_zoomed() && navigator.panes.focus() != Focus::Tree;
    let most = |lines: usize| if is_zoomed { 20_000 } else { width.saturating_sub(8) * lines };
    let mut lines = look.formula(Vec::new(), Ink::Text, &look.clip(&outcome.call_text, most(1) + 8), width);
    if is_zoomed {
        lines.extend(outcome.call.args.iter().filter_map(|arg| tree_lines(look, arg, words, width)).flatten());
    }
    for (name, value, text) in &outcome.results {
        let lead = if outcome.results.len() > 1 { format!("{name} = ") } else { "= ".to_owned() };
        let drawn = tree_lines(look, value, words, width);
        let text = look.clip(text, most(if drawn.is_some() { 1 } else { 2 }));
        lines.extend(look.formula(vec![look.span(Ink::Faint, lead)], Ink::Title, &text, width));
        lines.extend(drawn.into_iter().flatten());
    }
    let verdict = match outcome.meets_spec {
        Some(true) => look.span(Ink::Proved, "meets the spec"),
        Some(false) => look.span(Ink::Error, "breaks the spec"),
        None => look.span(Ink::Open, "not checked"),
    };
    let counts = [count(outcome.counts.comparisons, "comparison"), count(outcome.counts.rewrites, "rewrite")];
    let counts = counts.iter().join(look.dot());
    let whole = Line::from(vec![look.span(Ink::Faint, format!("{counts}{}", look.dot())), verdict.clone()]);
    lines.extend(if whole.width() <= width {
        vec![whole]
    } else {
        vec![look.line(Ink::Faint, counts), verdict.into()]
    });
    lines
}
