//! The mouse: a click selects, a click on the selection opens it, and the wheel scrolls.

use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use super::actions::{act, scroll};
use super::window;
use crate::tui::keys::Action;
use crate::tui::state::{Focus, Navigator};

const WHEEL: isize = 3;

pub fn point(navigator: &mut Navigator, mouse: MouseEvent) -> Result<(), String> {
    let at = Position::new(mouse.column, mouse.row);
    let turn = match mouse.kind {
        MouseEventKind::ScrollUp => Some(-WHEEL),
        MouseEventKind::ScrollDown => Some(WHEEL),
        MouseEventKind::Down(MouseButton::Left) => None,
        MouseEventKind::Down(MouseButton::Right) if navigator.windows.top().is_none() => {
            return act(navigator, Action::Back);
        }
        _ => return Ok(()),
    };
    navigator.touch();
    if let Some(window) = navigator.windows.take() {
        return window::point(navigator, window, at, turn);
    }
    match (navigator.panes.at(at), turn) {
        (Some(pane), Some(rows)) => scroll(navigator, pane, rows),
        (Some(Focus::Tree), None) => click_tree(navigator, at)?,
        (Some(Focus::Side(pane)), None) if navigator.panes.click(pane, at) => act(navigator, Action::Open)?,
        _ => {}
    }
    Ok(())
}

fn click_tree(navigator: &mut Navigator, at: Position) -> Result<(), String> {
    navigator.panes.set_focus(Focus::Tree);
    let (reading, Some((row, is_on_fold))) = (&mut navigator.reading, navigator.panes.row_at(at)) else {
        return Ok(());
    };
    let was_selected = row == reading.selection();
    reading.go(row);
    if is_on_fold {
        reading.fold(!reading.outline().is_open(row));
    } else if was_selected {
        navigator.open_selection()?;
    }
    Ok(())
}
