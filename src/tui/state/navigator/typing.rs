//! Steps and auxiliaries that the user types.

use super::Navigator;
use super::revising::loss_lines;
use crate::search::{GoalId, LemmaId, Refusal, Status, Verb};
use crate::store::{self, Place};
use crate::syntax::parse_statement;
use crate::tui::keys::Action;
use crate::tui::state::prompt::{Prompt, Purpose};
use crate::tui::state::reading::moves_to;

/// Whether a command makes a step or poses a statement, and has more than its name.
pub fn is_step(line: &str) -> bool {
    let words = line.trim_start_matches([':', ' ']).trim_end().split_once(char::is_whitespace);
    words.is_some_and(|(name, _)| name == "pose" || Verb::from_key(name).is_some())
}

impl Navigator {
    /// The goal that the panes show: what the selected row leaves to prove, or else the one that it works on.
    pub fn goal_for_typing(&self) -> GoalId {
        match self.reading.selection() {
            row @ Place::Step(id, _) if self.reading.outline().tail(id) == row => {
                match self.workspace()[id].subgoals[..] {
                    [only] => only,
                    _ => self.reading.working_goal(),
                }
            }
            _ => self.reading.working_goal(),
        }
    }

    /// The selection, or else the goal that a step is being typed for.
    pub fn place_in_view(&self) -> Place {
        let command = self.prompts.open().filter(|prompt| prompt.purpose() == Purpose::Command);
        match command.and_then(|prompt| Verb::from_key(prompt.text().split_once(' ')?.0)) {
            Some(_) => Place::Goal(self.goal_for_typing()),
            None => self.reading.selection(),
        }
    }

    /// The command line, if a step or a statement is being typed on it.
    pub fn typed_step(&self) -> Option<&str> {
        let command = self.prompts.open().filter(|prompt| prompt.purpose() == Purpose::Command);
        command.map(Prompt::text).filter(|line| is_step(line))
    }

    /// Opens the command line on a step at a goal, or on `:pose`.
    pub fn begin_typing(&mut self, goal: GoalId, verb: Option<Verb>) {
        let metas = self.workspace()[goal].sequent.metavariables();
        let start = match (verb, metas.first()) {
            (Some(Verb::Take), Some(meta)) => format!("take {meta} := "),
            _ => format!("{} ", verb.map_or("pose", Verb::key)),
        };
        self.reading.aim_at(goal);
        self.reading.land(Place::Goal(goal));
        self.prompts.ask(Purpose::Command, &start);
    }

    pub fn type_step(&mut self, verb: Verb, text: &str) -> Result<(), String> {
        let (goal, notation) = (self.goal_for_typing(), self.look.notation);
        let proposal = self.workspace().typed(goal, verb, &store::tidy(text));
        let id = self.steering.apply_typed(&mut self.reading, goal, proposal.map_err(|why| why.text(notation))?)?;
        self.files.note_change();
        let (workspace, next) = (self.workspace(), self.reading.working_goal());
        let name = |lemma: LemmaId| workspace[lemma].spec.title();
        let (own, now, prove) = (workspace[goal].lemma, workspace[next].lemma, self.key(Action::Prove));
        let is_accepted = |lemma: LemmaId| workspace.status(lemma) == Status::Proved;
        // A lemma that is proved at last may show the step that uses it to be too costly.
        let selected = moves_to(workspace, self.reading.selection()).take(1);
        let refused = [id].into_iter().chain(selected).find(|&id| workspace[id].rejection.is_some());
        let message = match refused.and_then(|id| workspace.why_move_failed(id, notation)) {
            Some(why) => return Err(why),
            None if workspace[next].status == Status::Proved && is_accepted(now) => {
                format!("The kernel accepts the proof of {}.", name(now))
            }
            None if now != own => {
                let done = if is_accepted(own) { format!("{} is proved. ", name(own)) } else { String::new() };
                format!("{done}Next is {}: type its steps, or {prove} hands it to the prover.", name(now))
            }
            None if verb == Verb::Take && workspace[id].subgoals == [next] && workspace[next].sequent.is_settled() => {
                format!("No small example breaks this witness, but it is still to be proved; {prove} tries.")
            }
            None => return Ok(()),
        };
        self.say(message);
        Ok(())
    }

    /// States a spec or a lemma just above the one that is being proved.
    pub fn pose(&mut self, text: &str) -> Result<(), String> {
        let (notation, mut file) = (self.look.notation, self.workspace().file().clone());
        let place = self.workspace()[self.reading.lemma()].knows;
        let spec = parse_statement(&store::tidy(text), &file.signatures_above(place));
        spec.and_then(|spec| file.pose(place, spec)).map_err(|error| Refusal::from(error).text(notation))?;
        let (title, carried) = (file.specs[place].title(), self.reading.document().carry_to(file));
        let (mut work, losses) = carried.map_err(|error| Refusal::Rejected(error).text(notation))?;
        work.workspace.test_on_samples(LemmaId(place));
        let posed = &work.workspace[LemmaId(place)];
        if posed.refutation.is_some() {
            let why = work.workspace.why_goal_failed(posed.root, notation).unwrap_or_default();
            return Err(format!("{title} is not posed. {why}"));
        }
        if let Some(first) = loss_lines(&self.reading, &losses, notation).first() {
            return Err(format!("Your work uses another lemma of that name, so choose a new one. {first}"));
        }
        self.change_specs(work, format!("posing {title}"));
        let prove = self.key(Action::Prove);
        self.files.note_change();
        self.say(format!("{title} is posed, and steps can use it. {prove} hands it and this goal to the prover."));
        Ok(())
    }
}
