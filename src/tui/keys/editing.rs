//! What a key does to a line of text.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};
use tui_input::InputRequest;
use tui_input::backend::crossterm::to_input_request;

/// The keys with Alt are those of readline. `tui-input` expects them with a modifier that terminals do not send.
pub fn edit_for(key: KeyEvent) -> Option<InputRequest> {
    if !key.modifiers.contains(KeyModifiers::ALT) {
        return to_input_request(&Event::Key(key));
    }
    match (key.code, key.modifiers.contains(KeyModifiers::CONTROL)) {
        (KeyCode::Left, _) | (KeyCode::Char('b'), false) => Some(InputRequest::GoToPrevWord),
        (KeyCode::Right, _) | (KeyCode::Char('f'), false) => Some(InputRequest::GoToNextWord),
        (KeyCode::Backspace, _) | (KeyCode::Char('h'), true) => Some(InputRequest::DeletePrevWord),
        (KeyCode::Delete, _) | (KeyCode::Char('d'), false) => Some(InputRequest::DeleteNextWord),
        _ => None,
    }
}
