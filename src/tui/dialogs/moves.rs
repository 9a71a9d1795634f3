//! The rules that apply at a goal, each with a preview of what it would leave to prove.

use std::sync::Arc;

use itertools::Itertools;
use ratatui::text::Line;

use super::page::{Hints, Lines, Page};
use crate::kernel::{self, Inference, Rule};
use crate::search::{Presence, Proposal, Verb};
use crate::telling::{case_label, is_routine, sentence, title};
use crate::tui::commands::step_command;
use crate::tui::keys::Action;
use crate::tui::look::Ink;
use crate::tui::panes::statement;
use crate::tui::state::{Moves, Navigator, splits_goal};

fn forms(verb: Option<Verb>) -> &'static [&'static str] {
    match verb {
        Some(Verb::Take) => &[":take V* := a0 :: Sort[U0]", ":take y* := a0, V* := <>", ":take V* := a* :: Sort[W*]"],
        Some(Verb::Cases) => &[":cases X0", ":cases X0 = <>, <a>, a :: b :: U", ":cases a0 <= b0"],
        Some(Verb::Use) => &[":use Sort[U0]"],
        Some(Verb::Have) => &[":have a0 <= U0"],
        None => &[
            ":pose spec Join[X: List, Y: List] -> V: List ensures M[V] = M[X] + M[Y]",
            ":pose lemma Tail[a: Elem, U: List] requires IsSorted[a :: U] ensures IsSorted[U]",
        ],
    }
}

impl Page for Moves {
    fn title(&self, _: &Navigator) -> String {
        "Apply a rule".to_owned()
    }

    fn preamble(&self, navigator: &Navigator, width: usize) -> Lines {
        let (look, goal) = (&navigator.look, navigator.workspace()[self.goal].sequent.goal());
        [look.formula(vec![look.span(Ink::Faint, "Goal: ")], Ink::Text, &look.expr(goal), width), vec![Line::default()]]
            .concat()
    }

    fn entry(&self, navigator: &Navigator, index: usize, width: usize) -> Line<'static> {
        let (look, workspace) = (&navigator.look, navigator.workspace());
        let Some(proposal) = self.proposals.get(index) else {
            let command = step_command(self.typed[index - self.proposals.len()]);
            let help = look.clip(&format!("type it: {}", command.help), width.saturating_sub(21));
            return vec![look.span(Ink::Key, format!("  :{:18}", command.name)), look.span(Ink::Text, help)].into();
        };
        let made = workspace.existing(self.goal, proposal).filter(|&id| workspace[id].presence != Presence::Retracted);
        let telling = proposal.steps.iter().filter(|step| !is_routine(step)).collect_vec();
        let steps = if telling.is_empty() { proposal.steps.iter().collect() } else { telling };
        // One lemma may apply in several ways, which only its arguments tell apart.
        let told = |step: &&Arc<Inference>| match &step.step().action {
            kernel::Action::Call { args, .. } if step.step().rule != Rule::Induction => {
                format!("{} on {}", title(step, look.notation), args.iter().map(|&arg| look.expr(arg)).join(", "))
            }
            _ => title(step, look.notation),
        };
        let text = steps.iter().map(told).join("; ");
        let mut line = Line::from(made.map_or_else(|| "  ".into(), |id| look.status(workspace[id].status)));
        line.push_span(look.span(Ink::Faint, format!("{:19}", proposal.tactic.key())));
        line.extend(look.mathematics(Ink::Text, &look.clip(&text, width.saturating_sub(21))));
        line
    }

    fn preview_height(&self) -> u16 {
        14
    }

    /// What would be left comes first, as the sentences may not all fit.
    fn preview(&self, navigator: &Navigator, index: usize, width: usize) -> Lines {
        let (look, mut lines) = (&navigator.look, Vec::new());
        let Some(Proposal { steps, .. }) = self.proposals.get(index) else {
            let forms = forms(self.typed[index - self.proposals.len()]).iter();
            let lines = forms.flat_map(|form| look.formula(Vec::new(), Ink::Text, form, width));
            return [look.line(Ink::Faint, "For example, with tab to complete names:")]
                .into_iter()
                .chain(lines)
                .collect();
        };
        let Some(last) = steps.last() else { return lines };
        for (case, premise) in last.premises().iter().enumerate() {
            let label = case_label(last, case, look.notation).map_or("Leaves".to_owned(), |label| {
                format!("{} {label}", if splits_goal(last) { "For" } else { "If" })
            });
            let margin = vec![look.span(Ink::Changed, format!("{}: ", look.clip(&label, width / 3)))];
            lines.extend(look.formula(margin, Ink::Text, &look.expr(premise.goal()), width));
        }
        if last.premises().is_empty() {
            lines.push(look.line(Ink::Proved, "Closes this goal."));
        }
        let own = navigator.workspace()[self.goal].sequent.spec().name;
        for lemma in
            steps.iter().filter_map(|step| step.step().action.callee()).filter(|callee| callee.name != own).unique()
        {
            let mut statement = statement(look, lemma, width.saturating_sub(6));
            statement[0].spans.insert(0, look.span(Ink::Lemma, "Needs "));
            lines.extend(statement);
        }
        lines.push(Line::default());
        lines.extend(steps.iter().flat_map(|step| look.prose(Ink::Text, &sentence(step, look.notation), width)));
        lines
    }

    fn hints(&self) -> Hints {
        &[(&[Action::Up, Action::Down], "move"), (&[Action::Open], "apply"), (&[Action::Last], "type a step")]
    }
}
