//! Keys in a prompt: editing, history, completion, and what becomes of the text.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use crate::tui::commands;
use crate::tui::keys::edit_for;
use crate::tui::state::{Direction, Navigator, Prompt, Purpose};

/// Puts the prompt back, unless it is done.
pub fn press(navigator: &mut Navigator, mut prompt: Prompt, key: KeyEvent) -> Result<(), String> {
    let (purpose, mut outcome) = (prompt.purpose(), Ok(()));
    match key.code {
        KeyCode::Esc => {
            navigator.prompts.abandon(prompt);
            return Ok(());
        }
        KeyCode::Char('c') if key.modifiers.contains(KeyModifiers::CONTROL) => return Ok(()),
        KeyCode::Backspace if prompt.text().is_empty() && purpose == Purpose::Command => return Ok(()),
        // This may be an Esc that was meant to cancel, and the key after it.
        KeyCode::Enter if key.modifiers.contains(KeyModifiers::ALT) => {}
        KeyCode::Enter => {
            outcome = submit(navigator, purpose, prompt.text().trim());
            if outcome.is_ok() || purpose == Purpose::Command {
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

/// Pasted text is never read as keys. With no prompt open, it is input for a run.
pub fn paste(navigator: &mut Navigator, text: &str) {
    if navigator.is_idle() {
        navigator.prompts.ask(Purpose::Run, "");
    }
    if let Some(mut prompt) = navigator.prompts.take() {
        prompt.paste(text);
        navigator.prompts.put_back(prompt);
    }
}

fn submit(navigator: &mut Navigator, purpose: Purpose, text: &str) -> Result<(), String> {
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
