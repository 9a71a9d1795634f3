//! The selection in words: a step's sentence, a lemma's statement, why something failed, and notes.

use itertools::Itertools;
use ratatui::text::Line;

use super::content::Content;
use crate::logic::{Expr, Op, Spec};
use crate::search::{GoalId, Status, Tactic};
use crate::store::{self, Place};
use crate::telling::{Block, case_label, detail, plain, sentence};
use crate::tui::keys::Action;
use crate::tui::look::{Flow, Ink, Look, count};
use crate::tui::state::{Navigator, goal_of, splits_goal};

pub fn content(navigator: &Navigator, width: usize) -> Option<Content> {
    let (reading, look, workspace) = (&navigator.reading, &navigator.look, navigator.workspace());
    let row = reading.selection();
    let mut text = Text { navigator, width, lines: Vec::new(), has_chain: false };
    if let Some(note) = reading.marks().notes.get(&reading.marked(row)) {
        text.add(Ink::Note, &format!("Note: {}", store::sanitize(note)));
    }
    let goal = goal_of(workspace, row);
    let title = match row {
        Place::Goal(_) if workspace[goal].parent.is_none() => text.root(goal),
        Place::Goal(_) => text.goal(goal),
        Place::Step(id, index) => {
            text.failure(workspace.why_move_failed(id, look.notation));
            let sentence = sentence(&workspace[id].steps[index], look.notation);
            match detail(&workspace[id].steps[index]) {
                Some(argument) => argument.iter().for_each(|block| text.block(block)),
                None => text.add(Ink::Text, &sentence),
            }
            if let Some(lemma) = reading.lemma_used_at(row) {
                let name = workspace[lemma].spec.name;
                text.add(Ink::Faint, &format!("Press {} for the proof of {name}.", navigator.key(Action::Open)));
            }
            match &workspace[id] {
                this if this.by_hand => "Step, made by hand",
                this if this.tactic == Tactic::Plan => "Step, from the `by`",
                _ => "Step",
            }
        }
    };
    let is_urgent = text.has_chain || (matches!(row, Place::Goal(_)) && workspace[goal].status != Status::Proved);
    let mut content = Content { is_urgent, ..Content::new(title, text.lines) };
    if let hidden @ 1.. = reading.outline().hidden_alternatives(goal) {
        content.legend = look.line(Ink::Faint, format!("{} hidden", count(hidden, "alternative")));
    }
    Some(content)
}

/// A spec as it is written in a file.
pub fn statement(look: &Look, spec: &Spec, width: usize) -> Vec<Line<'static>> {
    let mut lines = look.beside(Vec::new(), Ink::Title, &look.notation.signature(spec), width, Flow::Formula);
    for (keyword, formula) in [("  requires ", spec.requires), ("  ensures  ", spec.ensures)] {
        if formula.as_truth() != Some(true) {
            lines.extend(look.formula(vec![look.span(Ink::Faint, keyword)], Ink::Text, &look.expr(formula), width));
        }
    }
    let cost = spec.cost.map(|bound| [look.span(Ink::Faint, "  cost     "), look.span(Ink::Text, bound.to_string())]);
    lines.extend(cost.map(Line::from_iter));
    lines
}

struct Text<'a> {
    navigator: &'a Navigator,
    width: usize,
    lines: Vec<Line<'static>>,
    has_chain: bool,
}

impl Text<'_> {
    fn add(&mut self, ink: Ink, paragraph: &str) {
        self.lines.extend(self.navigator.look.prose(ink, paragraph, self.width));
    }

    fn block(&mut self, block: &Block) {
        let (look, width) = (&self.navigator.look, self.width);
        match block {
            Block::Paragraph(spans) => self.add(Ink::Text, &plain(spans, look.notation)),
            Block::Chain(start, links) => {
                self.has_chain = true;
                self.lines.extend(look.formula(Vec::new(), Ink::Text, &look.expr(*start), width));
                for link in links {
                    let sign = look.span(Ink::Faint, format!("{} ", link.sign(look.notation)));
                    self.lines.extend(look.formula(vec![sign], Ink::Text, &look.expr(link.term), width));
                    look.remark(&mut self.lines, 3, &plain(&link.reason, look.notation), width, Flow::Prose);
                }
            }
            _ => {}
        }
    }

    fn failure(&mut self, why: Option<String>) {
        why.iter().for_each(|why| self.add(Ink::Failed, why));
    }

    fn quote(&mut self, goal: GoalId) {
        let (look, goal) = (&self.navigator.look, self.navigator.workspace()[goal].sequent.goal());
        self.lines.extend(look.formula(vec!["  ".into()], Ink::Text, &look.expr(goal), self.width));
    }

    fn root(&mut self, goal: GoalId) -> &'static str {
        let (navigator, workspace) = (self.navigator, self.navigator.workspace());
        let (reading, id) = (&navigator.reading, workspace[goal].lemma);
        let lemma = &workspace[id];
        if reading.seems_vacuous(id) {
            let upshot = if lemma.spec.is_fact() { "the lemma says nothing" } else { "any algorithm would do" };
            self.add(Ink::Error, &format!("Warning: `requires` seems never to hold, so {upshot}."));
        }
        if let Some(stop) = lemma.stop.filter(|_| reading.is_at_unknown()) {
            self.add(Ink::Error, &format!("Unknown: {}.", stop.reason()));
            workspace.shortfall(id).iter().for_each(|shortfall| self.add(Ink::Text, shortfall));
            if let Some(input) = &lemma.doubt {
                let input = workspace.input_text(id, input, navigator.look.notation);
                self.add(Ink::Text, &format!("The spec may be at fault: sampling found no output for {input}."));
            }
            let key = navigator.key(Action::Open);
            self.add(
                Ink::Text,
                &format!("Press {key} for what the most advanced attempt lacks, and the ways to help."),
            );
        } else {
            self.failure(workspace.why_goal_failed(goal, navigator.look.notation));
        }
        self.lines.extend(statement(&navigator.look, &lemma.spec, self.width));
        if workspace.posed_by(id) == Some(Tactic::Tighten) {
            self.tightening(&lemma.spec);
        }
        if let Some(origin) = reading.origin_of(id).filter(|_| !workspace.is_stated(id) || workspace.is_posed(id)) {
            let (source, key) = (goal_of(workspace, origin), navigator.key(Action::Origin));
            let owner = workspace[workspace[source].lemma].spec.name;
            let (verb, link) = if workspace.is_posed(id) { ("Used", "for") } else { ("Conjectured", "from") };
            self.add(Ink::Faint, &format!("{verb} in {owner} ({key} goes there), {link} the goal:"));
            self.quote(source);
        }
        self.advice(goal);
        match workspace.is_stated(id) && !lemma.spec.is_fact() {
            _ if workspace.is_posed(id) => "Posed by hand",
            true => "Spec",
            false => "Lemma",
        }
    }

    /// What a stronger hypothesis says of the measures of an invariant.
    fn tightening(&mut self, spec: &Spec) {
        let look = &self.navigator.look;
        let is_added = |part: &Expr| part.has_symbol() && !matches!(part.op(), Op::Predicate(_));
        let added = Expr::all(spec.ensures.conjuncts().into_iter().filter(is_added));
        if added.as_truth().is_none() {
            self.add(
                Ink::Text,
                "Added to the hypothesis, since a node can be repaired only if its part has changed this little:",
            );
            self.lines.extend(look.formula(vec!["  ".into()], Ink::Text, &look.expr(added), self.width));
        }
    }

    fn goal(&mut self, goal: GoalId) -> &'static str {
        let (workspace, notation) = (self.navigator.workspace(), self.navigator.look.notation);
        self.failure(workspace.why_goal_failed(goal, notation));
        let case = workspace[goal].parent.map(|above| &workspace[above]).and_then(|above| {
            let (index, _) = above.subgoals.iter().find_position(|&&case| case == goal)?;
            let label = case_label(above.steps.last()?, index, notation)?;
            let (kind, verb) = if splits_goal(above.steps.last()?) { ("Part", "prove") } else { ("Case", "assume") };
            Some((kind, format!("{kind} {} of {}: we {verb} {label}.", index + 1, above.subgoals.len())))
        });
        let (kind, text) = case.unwrap_or(("Step", "This goal is what the steps above leave to prove.".to_owned()));
        self.add(Ink::Text, &text);
        self.advice(goal);
        kind
    }

    fn advice(&mut self, goal: GoalId) {
        let navigator = self.navigator;
        let (this, is_lost) = (&navigator.workspace()[goal], navigator.reading.is_at_unknown());
        let lemma = &navigator.workspace()[this.lemma];
        let is_false = lemma.counterexample().is_some() || lemma.doubt.is_some();
        if this.status != Status::Proved && !is_false && !is_lost && !navigator.is_proving() {
            let (moves, prove) = (navigator.key(Action::Moves), navigator.key(Action::Prove));
            self.add(
                Ink::Faint,
                &format!("Still open: {moves} lists the rules and the steps to type, {prove} hands it to the prover."),
            );
        }
    }
}
