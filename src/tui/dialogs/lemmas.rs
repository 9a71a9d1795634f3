//! Which lemma uses which, from the spec down.

use itertools::Itertools;
use ratatui::text::Line;

use super::page::{Lines, Page};
use crate::tui::keys::Action;
use crate::tui::look::{Ink, count};
use crate::tui::panes::statement;
use crate::tui::state::{Lemmas, Navigator};

impl Page for Lemmas {
    fn title(&self, _: &Navigator) -> String {
        "Which lemma uses which".to_owned()
    }

    fn entry(&self, navigator: &Navigator, index: usize, width: usize) -> Line<'static> {
        let (look, workspace) = (&navigator.look, navigator.workspace());
        let Some(&(lemma, depth, is_repeat)) = self.rows.get(index) else {
            let (fold, lemmas) = (look.pick(">", "▸"), count(self.folded.len(), "more lemma"));
            return look.line(Ink::Faint, format!("{fold} {lemmas}, only tried"));
        };
        let name = navigator.reading.outline().goal_label(workspace[lemma].root, look.notation);
        let mut line = Line::from(vec!["  ".repeat(depth.min(10)).into(), look.status(workspace.status(lemma))]);
        line.extend([
            look.span(Ink::Lemma, name),
            look.span(Ink::Faint, if is_repeat { look.pick(" ^", " ↑") } else { "" }),
        ]);
        line.push_span(" ".repeat(26_usize.saturating_sub(line.width()) + 2));
        let ensures = look.clip(&look.expr(workspace[lemma].spec.ensures), width.saturating_sub(line.width()));
        line.push_span(look.span(Ink::Faint, ensures));
        line
    }

    fn preview_height(&self) -> u16 {
        6
    }

    fn preview(&self, navigator: &Navigator, index: usize, width: usize) -> Lines {
        let (look, workspace) = (&navigator.look, navigator.workspace());
        let Some(&(lemma, ..)) = self.rows.get(index) else {
            return look.prose(
                Ink::Faint,
                &format!("{} lists them, the proved ones first.", navigator.key(Action::Open)),
                width,
            );
        };
        let users = self.users(lemma).map(|user| workspace[user].spec.name).join(", ");
        let mut lines = statement(look, &workspace[lemma].spec, width);
        if !users.is_empty() {
            lines.extend(look.prose(Ink::Faint, &format!("Used by {users}."), width));
        }
        lines
    }
}
