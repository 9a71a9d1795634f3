//! What an unproved spec lacks, and the ways to help.

use ratatui::text::Line;

use super::page::{Hints, Lines, Page};
use crate::search::Stop;
use crate::tui::keys::Action;
use crate::tui::look::Ink;
use crate::tui::panes::statement;
use crate::tui::state::{Diagnosis, Lack, Navigator};

impl Page for Diagnosis {
    fn title(&self, navigator: &Navigator) -> String {
        format!("What {} lacks", navigator.workspace()[self.lemma].spec.name)
    }

    fn preamble(&self, navigator: &Navigator, width: usize) -> Lines {
        let (look, key) = (&navigator.look, |action| navigator.key(action));
        let mut ways = format!(
            "At a goal, {} shows it on values; :take, :cases, :use and :pose make steps; {} gives it alone to the prover.",
            key(Action::Values),
            key(Action::Prove)
        );
        if !self.attempt.missing.is_empty() {
            ways += &format!(" {} copies a lemma, to paste into the file.", key(Action::Copy));
        }
        match navigator.workspace()[self.lemma].stop {
            Some(Stop::TimeLimit) => ways += " :timeout gives more time.",
            Some(Stop::MemoryLimit) => ways += " :nodes gives more memory.",
            _ => {}
        }
        [
            look.prose(Ink::Text, &self.attempt.summary(), width),
            look.prose(Ink::Faint, &ways, width),
            vec![Line::default()],
        ]
        .concat()
    }

    fn entry(&self, navigator: &Navigator, index: usize, width: usize) -> Line<'static> {
        let (look, workspace, lack) = (&navigator.look, navigator.workspace(), self.entries[index]);
        let kind = match lack {
            Lack::Goal(_) => "open goal",
            Lack::Afresh(_) => "  afresh at",
            Lack::Lemma(_) => "lemma",
            Lack::Within(_) => "  stuck at",
            Lack::Instead(_) => "  needed at",
        };
        let (ink, text) = match lack {
            Lack::Lemma(lemma) => (Ink::Lemma, look.notation.signature(&workspace[lemma].spec)),
            _ => (Ink::Text, workspace.case_text(lack.goal(workspace), look.notation)),
        };
        let mut line = Line::from(look.span(Ink::Faint, format!("{kind:13}")));
        line.extend(look.mathematics(ink, &look.clip(&text, width.saturating_sub(13))));
        line
    }

    fn preview_height(&self) -> u16 {
        12
    }

    /// The goal comes first, and then the newest assumptions, as they may not all fit.
    fn preview(&self, navigator: &Navigator, index: usize, width: usize) -> Lines {
        let (look, workspace) = (&navigator.look, navigator.workspace());
        if let Lack::Lemma(lemma) = self.entries[index] {
            return statement(look, &workspace[lemma].spec, width);
        }
        let sequent = &workspace[self.entries[index].goal(workspace)].sequent;
        let assumed = sequent.assumptions().iter().rev().map(|&assumption| ("assuming  ", assumption));
        let lines = |(margin, formula)| {
            look.formula(vec![look.span(Ink::Faint, margin)], Ink::Text, &look.expr(formula), width)
        };
        [("to prove  ", sequent.goal())].into_iter().chain(assumed).flat_map(lines).collect()
    }

    fn hints(&self) -> Hints {
        &[
            (&[Action::Up, Action::Down], "move"),
            (&[Action::Open], "go there"),
            (&[Action::Prove], "prove it"),
            (&[Action::Copy], "copy"),
        ]
    }
}
