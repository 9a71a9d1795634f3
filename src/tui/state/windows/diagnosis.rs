//! What the most advanced attempt at a lemma lacks, as a list of places to go to.

use crate::search::{Attempt, GoalId, LemmaId, Workspace};

#[derive(Clone, Copy)]
pub enum Lack {
    Goal(GoalId),
    /// The case of the goal above it, before any call was made there.
    Afresh(GoalId),
    Lemma(LemmaId),
    /// Where the search for the lemma above it stopped.
    Within(GoalId),
    /// The case that needs the lemma above it, and might be proved another way.
    Instead(GoalId),
}

pub struct Diagnosis {
    pub lemma: LemmaId,
    pub attempt: Attempt,
    pub entries: Vec<Lack>,
}

impl Diagnosis {
    pub fn of(workspace: &Workspace, lemma: LemmaId) -> Self {
        let attempt = workspace.diagnosis(workspace[lemma].root);
        let mut entries = Vec::new();
        for &goal in &attempt.open {
            let case = Some(workspace.case_of(goal)).filter(|&case| case != goal);
            entries.extend([Lack::Goal(goal)].into_iter().chain(case.map(Lack::Afresh)));
        }
        for (index, &(missing, user)) in attempt.missing.iter().enumerate() {
            let root = workspace[missing].root;
            entries.push(Lack::Lemma(missing));
            entries.extend(workspace.diagnosis(root).frontier().filter(|&goal| goal != root).map(Lack::Within));
            let is_last = attempt.missing.get(index + 1).is_none_or(|next| next.1 != user);
            entries.extend(is_last.then_some(Lack::Instead(user)));
        }
        Self { lemma, attempt, entries }
    }
}

impl Lack {
    pub fn goal(self, workspace: &Workspace) -> GoalId {
        match self {
            Self::Lemma(lemma) => workspace[lemma].root,
            Self::Goal(goal) | Self::Afresh(goal) | Self::Within(goal) | Self::Instead(goal) => goal,
        }
    }
}
