//! Which lemma uses which, from the spec down.

use itertools::Itertools;
use ratatui::text::Line;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Dialog, Lines, Then};
use crate::search::{LemmaId, MoveId, Presence, Status};
use crate::tui::keys::Action;
use crate::tui::look::Ink;
use crate::tui::panes::statement;
use crate::tui::state::{Navigator, View};

pub struct Lemmas {
    /// Each with its depth, and whether its own lemmas are listed further up.
    rows: Vec<(LemmaId, usize, bool)>,
    uses: FxHashMap<LemmaId, Vec<LemmaId>>,
}

impl Lemmas {
    /// It follows the view: the lemmas of every try, of successful branches, or of one algorithm.
    pub fn of(navigator: &Navigator) -> Self {
        let (session, workspace) = (&navigator.session, navigator.workspace());
        let outline = session.outline();
        let counts = |id: MoveId, owner: LemmaId| match outline.view {
            View::Whole => workspace[id].presence != Presence::Retracted,
            _ if workspace.status(owner) != Status::Proved => {
                workspace[id].status == Status::Proved || workspace.is_waiting_for_lemmas(id)
            }
            View::Single if owner == session.lemma() => outline.is_in_view(id),
            _ => [id]
                .into_iter()
                .chain(workspace.path(workspace[id].parent))
                .all(|id| workspace[id].status == Status::Proved),
        };
        let mut uses: FxHashMap<LemmaId, Vec<LemmaId>> = FxHashMap::default();
        for (id, this) in workspace.moves().iter().enumerate().filter(|(_, this)| !this.lemmas.is_empty()) {
            let owner = workspace[this.parent].lemma;
            if workspace.is_stated(owner) || outline.view == View::Whole || workspace.status(owner) != Status::Proved {
                uses.entry(owner).or_default().extend(this.lemmas.iter().filter(|_| counts(MoveId(id), owner)));
            }
        }
        let (mut rows, mut seen) = (Vec::new(), FxHashSet::default());
        let mut stack = workspace.specs().rev().map(|spec| (spec, 0)).collect_vec();
        while let Some((lemma, depth)) = stack.pop() {
            // Of a proved conjecture, only the proof that others call matters.
            let in_best = || workspace.best_solution(lemma).into_iter().flat_map(|best| best.moves);
            let used =
                uses.entry(lemma).or_insert_with(|| in_best().flat_map(|id| workspace[id].lemmas.clone()).collect());
            *used = used.iter().copied().sorted().dedup().collect();
            let is_new = (depth == 0 || !workspace.is_stated(lemma)) && seen.insert(lemma);
            rows.push((lemma, depth, !is_new && !used.is_empty()));
            stack.extend(used.iter().rev().filter(|_| is_new).map(|&used| (used, depth + 1)));
        }
        Self { rows, uses }
    }
}

impl Dialog for Lemmas {
    fn title(&self, _: &Navigator) -> String {
        "Which lemma uses which".to_owned()
    }

    fn count(&self, _: &Navigator) -> usize {
        self.rows.len()
    }

    fn start(&self, navigator: &Navigator) -> usize {
        self.rows.iter().position(|row| row.0 == navigator.session.lemma()).unwrap_or(0)
    }

    fn entry(&self, navigator: &Navigator, index: usize, width: usize) -> Line<'static> {
        let (look, workspace, (lemma, depth, is_repeat)) = (&navigator.look, navigator.workspace(), self.rows[index]);
        let name = navigator.session.goal_label(workspace[lemma].root, look.notation);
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
        let (look, workspace, lemma) = (&navigator.look, navigator.workspace(), self.rows[index].0);
        let users = self.rows.iter().map(|row| row.0).unique().filter(|user| self.uses[user].contains(&lemma));
        let users = users.map(|user| workspace[user].spec.name).join(", ");
        let mut lines = statement(look, &workspace[lemma].spec, width);
        if !users.is_empty() {
            lines.extend(look.prose(Ink::Faint, &format!("Used by {users}."), width));
        }
        lines
    }

    fn act(&mut self, navigator: &mut Navigator, index: usize, action: Action) -> Then {
        match action {
            Action::Open => navigator.open_lemma(self.rows[index].0),
            Action::Lemmas => {}
            _ => return Then::Stay,
        }
        Then::Close
    }
}
