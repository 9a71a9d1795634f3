//! Keys in a prompt: editing, history, completion, and what becomes of the text.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use crate::tui::commands;
use crate::tui::keys::{edit_for, is_ctrl_c};
use crate::tui::state::{Direction, Navigator, Prompt, Purpose, is_step};

/// Puts the prompt back, unless it is done.
pub fn press(navigator: &mut Navigator, mut prompt: Prompt, key: KeyEvent) -> Result<(), String> {
    let (purpose, mut outcome) = (prompt.purpose(), Ok(()));
    match key.code {
        KeyCode::Esc => {
            navigator.prompts.abandon(prompt);
            return Ok(());
        }
        _ if is_ctrl_c(key) => return Ok(()),
        KeyCode::Backspace if prompt.text().is_empty() && purpose == Purpose::Command => return Ok(()),
        // This may be an Esc that was meant to cancel, and the key after it.
        KeyCode::Enter if key.modifiers.contains(KeyModifiers::ALT) => {}
        KeyCode::Enter => {
            let goal = navigator.goal_for_typing();
            outcome = submit(navigator, purpose, prompt.text().trim());
            // A step that is made and then found too costly may have moved the selection, and cannot be mended there.
            let can_be_mended =
                purpose != Purpose::Command || (is_step(prompt.text()) && navigator.goal_for_typing() == goal);
            if outcome.is_ok() || !can_be_mended {
                return outcome;
            }
        }
        KeyCode::Up => prompt.recall(&history(navigator, purpose), 1),
        KeyCode::Down => prompt.recall(&history(navigator, purpose), -1),
        KeyCode::Tab if purpose == Purpose::Command => prompt.set_text(commands::complete(navigator, prompt.text())),
        _ => edit_for(key).into_iter().for_each(|edit| prompt.edit(edit)),
    }
    navigator.prompts.put_back(prompt);
    outcome
}

fn history(navigator: &Navigator, purpose: Purpose) -> Vec<&str> {
    match purpose {
        Purpose::Run => navigator.reading.marks().history.iter().map(String::as_str).collect(),
        _ => navigator.prompts.history(purpose),
    }
}

pub fn submit(navigator: &mut Navigator, purpose: Purpose, text: &str) -> Result<(), String> {
    navigator.prompts.remember(purpose, text);
    match purpose {
        Purpose::Command => commands::execute(navigator, text)?,
        Purpose::Run => navigator.run_text(text)?,
        Purpose::Random => navigator.run_random(text)?,
        Purpose::SaveAs { then_leave } => navigator.save(text, false, then_leave)?,
        Purpose::WriteTo => navigator.write_uncopied(text)?,
        Purpose::Note(place) => navigator.set_note(place, text),
        Purpose::Search => {
            if !text.is_empty() {
                navigator.reading.set_query(text);
            }
            navigator.find_match(Direction::Forward)?;
        }
    }
    Ok(())
}
