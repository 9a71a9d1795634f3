//! What the most advanced attempt at an unknown spec lacks, as lines of text.

use crate::search::{GoalId, LemmaId, Workspace};
use crate::syntax::Notation;

/// More than this many goals or lemmas would bury the first.
const MAX_SHOWN: usize = 3;

pub fn lines(workspace: &Workspace, spec: LemmaId, notation: Notation) -> Vec<String> {
    let attempt = workspace.diagnosis(workspace[spec].root);
    let stuck = |goal: GoalId| {
        let (sequent, case) = (&workspace[goal].sequent, workspace.case_text(goal, notation));
        let assumed = sequent.assumptions().iter().map(|&each| format!("  assuming  {}", notation.expr(each)));
        let wanted = format!("  to prove  {}", notation.expr(sequent.goal()));
        [format!("Stuck at the case {case}")].into_iter().chain(assumed).chain([wanted]).collect::<Vec<_>>()
    };
    let mut lines = vec![attempt.summary()];
    lines.extend(attempt.open.iter().take(MAX_SHOWN).flat_map(|&goal| stuck(goal)));
    for (index, &(lemma, user)) in attempt.missing.iter().enumerate() {
        let (case, root) = (workspace.case_text(user, notation), workspace[lemma].root);
        if workspace.is_stated(lemma) {
            lines.push(format!("The case {case} needs {}, which is not proved.", workspace[lemma].spec.name));
            continue;
        }
        lines.push(format!("The case {case} needs"));
        lines.extend(workspace.source_text(lemma, notation).lines().map(|line| format!("  {line}")));
        let within = workspace.diagnosis(root).frontier().next().filter(|&goal| goal != root && index < MAX_SHOWN);
        lines.extend(within.into_iter().flat_map(stuck));
    }
    if attempt.missing.iter().any(|&(lemma, _)| !workspace.is_stated(lemma)) {
        lines.push(format!("Paste a lemma above {} to give it a search of its own.", workspace[spec].spec.name));
    }
    lines.push("In the navigator, D leads to these goals, and :take, :cases, :use and :pose go on by hand.".to_owned());
    lines
}
