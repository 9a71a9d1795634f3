//! Which lemma uses which, from the spec down.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::search::{LemmaId, MoveId, Presence, Status};
use crate::tui::state::reading::{Reading, View};

pub struct Lemmas {
    /// Each with its depth, and whether its own lemmas are listed further up.
    pub rows: Vec<(LemmaId, usize, bool)>,
    uses: FxHashMap<LemmaId, Vec<LemmaId>>,
}

impl Lemmas {
    /// It follows the view: the lemmas of every try, of successful branches, or of one algorithm.
    pub fn of(reading: &Reading) -> Self {
        let (outline, workspace) = (reading.outline(), reading.workspace());
        let counts = |id: MoveId, owner: LemmaId| match outline.view {
            View::Whole => workspace[id].presence != Presence::Retracted,
            _ if workspace.status(owner) != Status::Proved => {
                workspace[id].status == Status::Proved || workspace.is_waiting_for_lemmas(id)
            }
            View::Single if owner == reading.lemma() => outline.is_in_view(id),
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

    pub fn users(&self, lemma: LemmaId) -> impl Iterator<Item = LemmaId> {
        self.rows.iter().map(|row| row.0).unique().filter(move |user| self.uses[user].contains(&lemma))
    }
}
