//! A goal and its assumptions on small values.

use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use super::page::{Hints, Lines, Page};
use crate::logic::Expr;
use crate::search::Status;
use crate::tui::keys::Action;
use crate::tui::look::{Flow, Ink};
use crate::tui::state::{Examples, Navigator};

impl Page for Examples {
    fn title(&self, _: &Navigator) -> String {
        format!("On values: example {} of {}", self.shown + 1, self.list.len())
    }

    fn preamble(&self, navigator: &Navigator, width: usize) -> Lines {
        let (look, example) = (&navigator.look, &self.list[self.shown]);
        let (values, notation) = (&example.values, look.notation);
        let has_value = |meta: &Expr| values.0.iter().any(|(term, _)| term == meta);
        let mut lines = match &self.sequent.metavariables()[..] {
            _ if example.breaks_goal() => look.prose(Ink::Error, "These values break the goal.", width),
            metas if !metas.iter().all(has_value) => look.prose(Ink::Error, "No small witness was found here.", width),
            _ => Vec::new(),
        };
        let indent = || vec!["  ".into()];
        lines.extend(values.equations(notation).flat_map(|text| look.formula(indent(), Ink::Text, &text, width)));
        // The values stand in a column, but for those of long formulas.
        let formulas = example.verdicts.iter().map(|pair| pair.0).chain(self.sequent.assumptions().iter().copied());
        let widths = formulas.map(|formula| look.expr(formula).width() + 2);
        let column = widths.filter(|&own| own < width * 3 / 5).max().unwrap_or(0);
        let judged = |formula: Expr, verdict: Option<bool>| {
            let status = verdict.map_or(Status::Open, |holds| if holds { Status::Proved } else { Status::Failed });
            let mut lines = look.formula(vec![look.status(status)], Ink::Text, &look.expr(formula), width);
            let gap = 4 + column.saturating_sub(lines.last().map_or(0, Line::width));
            look.remark(&mut lines, gap, &values.filled(formula, notation), width, Flow::Formula);
            lines
        };
        lines.extend([Line::default(), look.line(Ink::Title, "Goal")]);
        lines.extend(example.verdicts.iter().flat_map(|&(part, verdict)| judged(part, verdict)));
        if !self.sequent.assumptions().is_empty() {
            lines.extend([Line::default(), look.line(Ink::Title, "Assumptions")]);
        }
        let assumed = self.sequent.assumptions().iter().rev();
        lines.extend(assumed.flat_map(|&assumption| judged(assumption, assumption.is_ground().then_some(true))));
        lines
    }

    fn hints(&self) -> Hints {
        &[(&[Action::Fold, Action::Unfold], "another example"), (&[Action::Up, Action::Down], "scroll")]
    }
}
