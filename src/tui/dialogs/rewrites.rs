//! Steps forward and back through the rewrites of a run, with the firing rule marked.

use itertools::Itertools;
use ratatui::text::Line;

use super::page::{Hints, Lines, Page};
use crate::tui::keys::Action;
use crate::tui::look::{Ink, count, grouped};
use crate::tui::panes::{rule_lines, tree_lines};
use crate::tui::state::{Navigator, Trace};

/// Of a definition with more rules, only the firing ones are shown.
const MOST_RULES: usize = 6;

impl Page for Trace {
    fn title(&self, _: &Navigator) -> String {
        match self.rewrites.len() as u64 {
            all if all == self.total => count(all, "rewrite"),
            first => format!("The first {} of {}", grouped(first), count(self.total, "rewrite")),
        }
    }

    fn entry(&self, navigator: &Navigator, index: usize, width: usize) -> Line<'static> {
        let (look, (rewrite, text)) = (&navigator.look, &self.rewrites[index]);
        let digits = self.rewrites.len().to_string().len();
        let margin =
            look.span(Ink::Faint, format!("{:digits$} {}", index + 1, " ".repeat(rewrite.depth.min(width / 6) + 1)));
        let text = look.clip(&text.replace('\n', "; "), width.saturating_sub(margin.width()));
        vec![margin, look.span(Ink::Text, text)].into()
    }

    fn preview_height(&self) -> u16 {
        let counts = self.algorithm.rules.iter().counts_by(|rule| rule.function.spec);
        let rules = counts.into_values().max().unwrap_or(0).min(MOST_RULES);
        let has_trees = self.algorithm.specs().flat_map(|spec| &spec.inputs).any(|input| input.sort().is_branching());
        4 + rules as u16 + if has_trees { 6 } else { 0 }
    }

    fn preview(&self, navigator: &Navigator, index: usize, width: usize) -> Lines {
        let (look, (rewrite, text)) = (&navigator.look, &self.rewrites[index]);
        let clipped =
            |line| look.formula(Vec::new(), Ink::Title, &look.clip(line, (2 * width).saturating_sub(16)), width);
        let mut lines: Lines = text.lines().flat_map(clipped).collect();
        lines.push(look.line(Ink::Faint, format!("{} so far", count(rewrite.counts.comparisons, "comparison"))));
        let rules = rewrite
            .candidates(&self.algorithm)
            .map(|rule| (rule, rule.branches.contains(&rewrite.branch)))
            .collect_vec();
        let near = rules.iter().filter(|&&(_, fires)| rules.len() <= MOST_RULES || fires);
        lines.extend(near.flat_map(|&(rule, fires)| rule_lines(look, rule, fires, width)));
        lines.extend(rewrite.args.iter().filter_map(|arg| tree_lines(look, arg, &self.words, width)).flatten());
        lines
    }

    fn hints(&self) -> Hints {
        &[(&[Action::Up, Action::Down], "step back and forward"), (&[Action::First, Action::Last], "first and last")]
    }
}
