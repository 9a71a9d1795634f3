//! Which lemma uses which, from the spec down.

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::search::{GoalId, LemmaId, MoveId, Presence, Status, Workspace};
use crate::tui::state::reading::{Perspective, View, lemma_of};

pub struct Lemmas {
    /// Each with its depth, and whether its own lemmas are listed further up.
    pub rows: Vec<(LemmaId, usize, bool)>,
    /// Those that were only tried, which one last entry stands for until it is opened.
    pub folded: Vec<LemmaId>,
    uses: FxHashMap<LemmaId, Vec<LemmaId>>,
}

impl Lemmas {
    /// In use are the lemmas of the proofs in view, of steps by hand, and of the most advanced attempts.
    pub fn of(workspace: &Workspace, perspective: &Perspective) -> Self {
        let (mut rows, mut seen, mut uses) = (Vec::new(), FxHashSet::default(), FxHashMap::default());
        let mut stack = workspace.specs().rev().map(|spec| (spec, 0)).collect_vec();
        while let Some((lemma, depth)) = stack.pop() {
            let used: &Vec<_> = uses.entry(lemma).or_insert_with(|| used_by(workspace, perspective, lemma));
            let is_new = (depth == 0 || !workspace.is_stated(lemma)) && seen.insert(lemma);
            rows.push((lemma, depth, !is_new && !used.is_empty()));
            stack.extend(used.iter().rev().filter(|_| is_new).map(|&used| (used, depth + 1)));
        }
        let is_tried = |lemma: &LemmaId| {
            !seen.contains(lemma)
                && workspace[*lemma].users.iter().any(|&id| workspace[id].presence != Presence::Retracted)
        };
        let standing =
            |&lemma: &LemmaId| (workspace.status(lemma) != Status::Proved, workspace.status(lemma) == Status::Failed);
        let folded = (0..workspace.lemmas().len()).map(LemmaId).filter(is_tried).sorted_by_key(standing).collect();
        Self { rows, folded, uses }
    }

    pub fn unfold(&mut self) {
        self.rows.extend(self.folded.drain(..).map(|lemma| (lemma, 1, false)));
    }

    pub fn users(&self, lemma: LemmaId) -> impl Iterator<Item = LemmaId> {
        let uses = move |user: &LemmaId| self.uses.get(user).is_some_and(|used| used.contains(&lemma));
        self.rows.iter().map(|row| row.0).unique().filter(uses)
    }
}

fn used_by(workspace: &Workspace, perspective: &Perspective, lemma: LemmaId) -> Vec<LemmaId> {
    let (outline, on_screen) = (perspective.outline(), lemma_of(workspace, perspective.selection));
    let mut moves = match workspace.status(lemma) {
        // Of a proved conjecture, only the proof that others call matters.
        Status::Proved if !workspace.is_stated(lemma) => {
            workspace.best_solution(lemma).map(|best| best.moves).unwrap_or_default()
        }
        Status::Proved if outline.view == View::Single && lemma == on_screen => outline.route.to_vec(),
        Status::Proved => proved_below(workspace, vec![workspace[lemma].root]),
        _ => {
            let attempt = workspace.diagnosis(workspace[lemma].root).moves;
            let cases = attempt.iter().flat_map(|&id| workspace[id].subgoals.iter().copied());
            [proved_below(workspace, cases.collect()), attempt].concat()
        }
    };
    moves.extend(outline.pinned[1].iter().filter(|&&id| workspace[workspace[id].parent].lemma == lemma));
    moves.into_iter().flat_map(|id| workspace[id].lemmas.iter().copied()).sorted().dedup().collect()
}

/// The moves of every proof of some goals.
fn proved_below(workspace: &Workspace, mut goals: Vec<GoalId>) -> Vec<MoveId> {
    let mut moves = Vec::new();
    while let Some(goal) = goals.pop() {
        for &id in workspace[goal].moves.iter().filter(|&&id| workspace[id].status == Status::Proved) {
            goals.extend(&workspace[id].subgoals);
            moves.push(id);
        }
    }
    moves
}
