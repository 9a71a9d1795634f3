//! From keys and the mouse to changes of the state.

mod actions;
mod mouse;
mod paste;
mod prompt;
mod window;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};

use super::keys::{Action, is_ctrl_c};
use super::look::Ink;
use super::state::Navigator;

/// Sends an event to the prompt, the window or the panes.
pub fn handle(navigator: &mut Navigator, event: Event) {
    let outcome = match event {
        Event::Key(key) => press(navigator, key),
        Event::Mouse(mouse) if navigator.prompts.open().is_none() && !navigator.wait.is_on() => {
            mouse::point(navigator, mouse)
        }
        Event::Paste(_) if navigator.wait.is_on() => {
            navigator.wait.hold(event);
            Ok(())
        }
        Event::Paste(text) => paste::paste(navigator, &text),
        _ => Ok(()),
    };
    outcome.unwrap_or_else(|problem| navigator.complain(problem));
    navigator.settle();
}

/// Handles the keys that were held, as far as what they waited for has come.
pub fn catch_up(navigator: &mut Navigator) {
    while let Some(event) = navigator.wait.release() {
        handle(navigator, event);
    }
}

fn closes_prompt(key: KeyEvent) -> bool {
    matches!(key.code, KeyCode::Enter | KeyCode::Esc) || is_ctrl_c(key)
}

fn press(navigator: &mut Navigator, key: KeyEvent) -> Result<(), String> {
    // Why a step was refused stays in view while it is mended.
    if navigator.typed_step().is_none() || !matches!(navigator.message(), Some((Ink::Error, _))) || closes_prompt(key) {
        navigator.touch();
    }
    let action = navigator.preferences.keymap.action(key.into());
    if let Some(action @ (Action::Suspend | Action::Redraw)) = action.filter(|_| !key.modifiers.is_empty()) {
        actions::act(navigator, action)
    } else if navigator.wait.is_on() {
        match action {
            Some(Action::Interrupt) => navigator.wait.call_off(),
            // After other keys, it is meant for what those open.
            Some(Action::Cancel) if !navigator.wait.holds_keys() => navigator.wait.call_off(),
            _ => navigator.wait.hold(Event::Key(key)),
        }
        Ok(())
    } else if let Some(prompt) = navigator.prompts.take() {
        prompt::press(navigator, prompt, key)
    } else if key.modifiers.contains(KeyModifiers::ALT) && action.is_none() {
        // Esc and a key in quick succession arrive as that key with Alt.
        press(navigator, KeyCode::Esc.into())?;
        press(navigator, KeyEvent::new(key.code, key.modifiers - KeyModifiers::ALT))
    } else if let Some(window) = navigator.windows.take() {
        window::press(navigator, window, key.code.as_char(), action)
    } else {
        action.map_or(Ok(()), |action| actions::act(navigator, action))
    }
}
