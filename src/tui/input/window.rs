//! Keys and clicks in a window.

use ratatui::layout::Position;

use super::actions;
use crate::syntax::Notation;
use crate::tui::keys::Action;
use crate::tui::state::{Algorithms, Dialog, Exports, Lack, Navigator, Purpose, RuleEntry, SpecEntry, Window};

/// What becomes of a window.
enum Then {
    Stay,
    Select(usize),
    Close,
}

/// Puts the window back, unless it is done or has failed.
pub fn press(
    navigator: &mut Navigator,
    mut window: Window,
    letter: Option<char>,
    action: Option<Action>,
) -> Result<(), String> {
    let (selected, lettered) = match &window.dialog {
        Dialog::Question(question) => (window.selected(), letter.and_then(|letter| question.lettered(letter))),
        _ => (window.selected(), None),
    };
    let then = match (lettered, action) {
        (Some(index), _) => act(navigator, &mut window.dialog, index, Action::Open)?,
        (_, Some(Action::Cancel | Action::Quit | Action::Interrupt)) => Then::Close,
        (_, Some(action)) => match action.distance(window.page()) {
            Some(rows) => moved(navigator, &mut window, rows),
            None => act(navigator, &mut window.dialog, selected, action)?,
        },
        (None, None) => Then::Stay,
    };
    finish(navigator, window, then);
    Ok(())
}

/// A click, or a turn of the wheel.
pub fn point(navigator: &mut Navigator, mut window: Window, at: Position, turn: Option<isize>) -> Result<(), String> {
    let then = match (turn, window.line_at(at).filter(|&index| index < navigator.entries_of(&window.dialog))) {
        (Some(rows), _) => moved(navigator, &mut window, rows),
        (_, Some(index)) if index == window.selected() => act(navigator, &mut window.dialog, index, Action::Open)?,
        (_, Some(index)) => Then::Select(index),
        _ if window.contains(at) => Then::Stay,
        _ => Then::Close,
    };
    finish(navigator, window, then);
    Ok(())
}

fn moved(navigator: &Navigator, window: &mut Window, rows: isize) -> Then {
    if navigator.entries_of(&window.dialog) == 0 {
        window.scroll(rows);
    }
    Then::Select(window.selected().saturating_add_signed(rows))
}

fn finish(navigator: &mut Navigator, mut window: Window, then: Then) {
    match then {
        Then::Close => return,
        Then::Select(index) => window.select(index, navigator.entries_of(&window.dialog)),
        Then::Stay => {}
    }
    navigator.windows.put_back(window);
}

/// Any action that does not move in the list or close it. `Open` chooses the entry.
fn act(navigator: &mut Navigator, dialog: &mut Dialog, index: usize, action: Action) -> Result<Then, String> {
    use Action as A;
    match (dialog, action) {
        (Dialog::Algorithms(algorithms), _) => return act_on_algorithm(navigator, algorithms, index, action),
        (Dialog::Diagnosis(diagnosis), _) => return Ok(act_on_lack(navigator, diagnosis.entries.get(index), action)),
        (Dialog::Examples(examples), A::Fold | A::Unfold | A::Values) => {
            let count = examples.list.len();
            examples.shown = (examples.shown + if action == A::Fold { count - 1 } else { 1 }) % count;
            return Ok(Then::Stay);
        }
        (Dialog::Exports(_), A::Open) => match Exports::entries().nth(index) {
            Some((target, true)) => navigator.ask_where_to_export(target),
            Some((target, false)) => navigator.export(target, "", false)?,
            None => {}
        },
        (Dialog::Help, A::Help | A::Open) | (Dialog::Lemmas(_), A::Lemmas) | (Dialog::Rewrites(_), A::Trace) => {}
        (Dialog::Lemmas(lemmas), A::Open | A::Unfold) if index == lemmas.rows.len() => {
            lemmas.unfold();
            return Ok(Then::Stay);
        }
        (Dialog::Lemmas(lemmas), A::Open) => navigator.open_lemma(lemmas.rows[index].0),
        (Dialog::Marks(marks), A::Open) => navigator.jump(marks.0[index]),
        (Dialog::Moves(moves), A::Open) => match moves.proposals.get(index) {
            Some(proposal) => navigator.apply(moves.goal, proposal.clone())?,
            None => navigator.begin_typing(moves.goal, moves.typed[index - moves.proposals.len()]),
        },
        (Dialog::Question(question), A::Open) => {
            question.answers.drain(..).nth(index).map_or(Ok(()), |(_, _, answer)| navigator.answer(answer))?
        }
        (Dialog::Rewrites(_), A::Unfold | A::Open | A::Pause) => return Ok(Then::Select(index + 1)),
        (Dialog::Rewrites(_), A::Fold | A::Back) => return Ok(Then::Select(index.saturating_sub(1))),
        (Dialog::Rules, A::Open | A::Pause) => return act_on_rule(navigator, index),
        (Dialog::Specs, A::Open) => match SpecEntry::at(navigator.workspace(), index) {
            SpecEntry::Spec(spec) => navigator.open_spec(spec),
            SpecEntry::Example(example) => navigator.open_example(example, false)?,
        },
        _ => return Ok(Then::Stay),
    }
    Ok(Then::Close)
}

fn act_on_lack(navigator: &mut Navigator, lack: Option<&Lack>, action: Action) -> Then {
    let Some(goal) = lack.map(|lack| lack.goal(navigator.workspace())) else { return Then::Stay };
    match action {
        Action::Open => navigator.open_goal(goal),
        Action::Prove => {
            navigator.open_goal(goal);
            navigator.prove_selection();
        }
        Action::Copy => {
            let (workspace, lemma) = (navigator.workspace(), navigator.workspace()[goal].lemma);
            let what = format!("the statement of {}", workspace[lemma].spec.name);
            navigator.copy(&what, workspace.source_text(lemma, Notation::Ascii) + "\n");
            return Then::Stay;
        }
        Action::Diagnosis => {}
        _ => return Then::Stay,
    }
    Then::Close
}

fn act_on_algorithm(
    navigator: &mut Navigator,
    table: &mut Algorithms,
    index: usize,
    action: Action,
) -> Result<Then, String> {
    let Some(row) = navigator.running.costs().row(table.sorted_by, index) else { return Ok(Then::Stay) };
    match action {
        Action::Fold | Action::Unfold => {
            table.sorted_by = table.sorted_by.turned(if action == Action::Fold { -1 } else { 1 });
            return Ok(Then::Select(0));
        }
        Action::Open => navigator.open_algorithm(row.found.clone()),
        Action::Run | Action::Random | Action::Export => {
            navigator.open_algorithm(row.found.clone());
            navigator.settle();
            actions::act(navigator, action)?;
        }
        Action::Algorithms => {}
        _ => return Ok(Then::Stay),
    }
    Ok(Then::Close)
}

fn act_on_rule(navigator: &mut Navigator, index: usize) -> Result<Then, String> {
    match RuleEntry::all().nth(index) {
        Some(RuleEntry::Switch(tactic)) => {
            navigator.switch_tactic(tactic, navigator.workspace().settings().disabled.contains(tactic))
        }
        Some(RuleEntry::Timeout) => navigator.prompts.ask(Purpose::Command, "timeout "),
        Some(RuleEntry::Nodes) => navigator.prompts.ask(Purpose::Command, "nodes "),
        Some(RuleEntry::Restart) => return navigator.restart(false).map(|()| Then::Close),
        None => {}
    }
    Ok(Then::Stay)
}
