//! What the most advanced attempt at an unknown spec lacks, as a few lines of text. JSON has all of it.

use itertools::Itertools;

use crate::search::{GoalId, LemmaId, Workspace};
use crate::syntax::Notation;

/// More than this many lines would bury the first.
const MAX_LINES: usize = 20;
/// The newest are shown, as they tell the case from the others.
const MAX_ASSUMPTIONS: usize = 5;
/// In characters, less the margin of the report.
const WIDTH: usize = 98;
/// The most lines of a formula or a case. A lemma gets more, since it is there to be pasted.
const FORMULA_LINES: usize = 2;
const LEMMA_LINES: usize = 4;

pub fn lines(workspace: &Workspace, spec: LemmaId, notation: Notation) -> Vec<String> {
    let attempt = workspace.diagnosis(workspace[spec].root);
    let mut page = Page { workspace, notation, lines: vec![attempt.summary()], is_cut: false };
    attempt.open.iter().for_each(|&goal| page.add(|page| page.stuck(goal)));
    attempt.missing.iter().for_each(|&(lemma, user)| page.add(|page| page.needs(lemma, user)));
    let Page { mut lines, is_cut, .. } = page;
    if is_cut {
        lines.push("Some of this is left out; --json has each goal and lemma in full.".to_owned());
    }
    if attempt.missing.iter().any(|&(lemma, _)| !workspace.is_stated(lemma)) {
        lines.push(format!("Paste a lemma above {} to give it a search of its own.", workspace[spec].spec.name));
    }
    lines.push("In the navigator, D leads to these goals, and :take, :cases, :use and :pose go on by hand.".to_owned());
    lines
}

struct Page<'a> {
    workspace: &'a Workspace,
    notation: Notation,
    lines: Vec<String>,
    is_cut: bool,
}

impl Page<'_> {
    /// Adds a block of lines if it is the first, or if there is room for all of it.
    fn add(&mut self, write: impl FnOnce(&mut Self)) {
        let before = self.lines.len();
        if before + 2 <= MAX_LINES {
            write(self);
        }
        if self.lines.len() == before || (before > 1 && self.lines.len() > MAX_LINES) {
            self.lines.truncate(before);
            self.is_cut = true;
        }
    }

    fn stuck(&mut self, goal: GoalId) {
        let (wording, notation) = (self.workspace.worded_goal(goal), self.notation);
        self.write("Stuck at the case ", &self.workspace.case_text(goal, notation), FORMULA_LINES);
        self.workspace.rule_text(goal).into_iter().for_each(|rule| self.write("  of the rule ", rule, FORMULA_LINES));
        if let Some(args) = self.workspace.rising_call(goal) {
            let (name, args) = (self.workspace[goal].sequent.spec().name, args.iter().map(|&arg| notation.expr(arg)));
            let text =
                format!("{name}[{}] is no smaller, so the recursion may not end", args.collect::<Vec<_>>().join(", "));
            self.write("  its call  ", &text, FORMULA_LINES);
        }
        let (older, newest) = wording.assumptions.split_at(wording.assumptions.len().saturating_sub(MAX_ASSUMPTIONS));
        if !older.is_empty() {
            self.lines.push(format!("  assuming  ... ({} more)", older.len()));
            self.is_cut = true;
        }
        newest.iter().for_each(|&each| self.write("  assuming  ", &notation.expr(each), FORMULA_LINES));
        self.write("  to prove  ", &notation.expr(wording.goal), FORMULA_LINES);
    }

    fn needs(&mut self, lemma: LemmaId, user: GoalId) {
        let (workspace, root) = (self.workspace, self.workspace[lemma].root);
        let case = workspace.case_text(user, self.notation);
        let (case, is_cut) = wrapped(&case, WIDTH - 20, 1);
        self.is_cut |= is_cut;
        if workspace.is_stated(lemma) {
            let text = format!("{} needs {}, which is not proved.", case[0], workspace[lemma].spec.name);
            return self.write("The case ", &text, FORMULA_LINES);
        }
        match workspace.rule_text(user) {
            Some(rule) => self.write("The rule ", &format!("{rule} needs"), FORMULA_LINES),
            None => self.lines.push(format!("The case {} needs", case[0])),
        }
        for line in workspace.source_text(lemma, self.notation).lines() {
            let text = line.trim_start();
            self.write(&" ".repeat(2 + line.len() - text.len()), text, LEMMA_LINES);
        }
        if let Some(goal) = workspace.diagnosis(root).frontier().next().filter(|&goal| goal != root) {
            self.add(|page| page.stuck(goal));
        }
    }

    fn write(&mut self, label: &str, text: &str, most: usize) {
        let margin = " ".repeat(label.len() + 2);
        let (lines, is_cut) = wrapped(text, WIDTH - margin.len(), most);
        let margins = [label].into_iter().chain(std::iter::repeat(&*margin));
        self.lines.extend(margins.zip(lines).map(|(margin, line)| format!("{margin}{line}")));
        self.is_cut |= is_cut;
    }
}

/// At most `most` lines, and whether that has cut the text short.
fn wrapped(mut text: &str, width: usize, most: usize) -> (Vec<String>, bool) {
    /// What a line is best broken before, loosest first.
    const BREAKS: [&[&str]; 2] = [
        &[" iff ", " ⇔ ", " implies ", " ⇒ ", " or ", " ∨ ", " and ", " ∧ ", " if ", " after ", " -> ", " → "],
        &[" = ", " != ", " ≠ ", " <= ", " ≤ ", " < ", " in ", " ∈ "],
    ];
    const MORE: &str = " ...";
    let mut lines = Vec::new();
    while text.chars().nth(width).is_some() {
        let is_last = lines.len() + 1 == most;
        let room = if is_last { width - MORE.len() } else { width };
        let fitting = &text[..text.char_indices().nth(room).map_or(text.len(), |(end, _)| end)];
        let last = |words: &&[&str]| words.iter().filter_map(|word| fitting.rfind(word)).max();
        let end = BREAKS.iter().filter_map(last).find(|&end| end > fitting.len() / 4).or_else(|| fitting.rfind(' '));
        let (line, rest) = text.split_at(end.filter(|&end| end > 0).unwrap_or(fitting.len()));
        if is_last {
            return (lines.into_iter().chain([format!("{line}{MORE}")]).collect_vec(), true);
        }
        lines.push(line.to_owned());
        text = rest.trim_start();
    }
    lines.push(text.to_owned());
    (lines, false)
}
