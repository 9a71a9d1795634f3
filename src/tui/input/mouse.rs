//! The mouse: a click selects, a click on the selection opens it, and the wheel scrolls.

use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use crate::tui::keys::Action;
use crate::tui::panes::Focus;
use crate::tui::state::Navigator;

const WHEEL: isize = 3;

impl Navigator {
    pub(super) fn point(&mut self, mouse: MouseEvent) {
        let at = Position::new(mouse.column, mouse.row);
        let turn = match mouse.kind {
            MouseEventKind::ScrollUp => Some(-WHEEL),
            MouseEventKind::ScrollDown => Some(WHEEL),
            MouseEventKind::Down(MouseButton::Left) => None,
            MouseEventKind::Down(MouseButton::Right) if self.window.is_none() => return self.act(Action::Back),
            _ => return,
        };
        (self.message, self.is_untouched) = (None, false);
        if let Some(window) = self.window.take() {
            return window.point(self, at, turn);
        }
        match (self.panes.at(at), turn) {
            (Some(Focus::Tree), Some(rows)) => self.session.move_by(rows),
            (Some(Focus::Side(pane)), Some(rows)) => self.panes.scroll(pane, rows),
            (Some(Focus::Tree), None) => self.click_tree(at),
            (Some(Focus::Side(pane)), None) if self.panes.click(pane, at) => self.open_focused(),
            _ => {}
        }
    }

    fn click_tree(&mut self, at: Position) {
        self.panes.focus = Focus::Tree;
        let Some((row, is_on_fold)) = self.panes.row_at(at) else { return };
        let was_selected = row == self.session.reading.selection;
        self.session.go(row);
        if is_on_fold {
            self.session.fold(!self.session.outline().is_open(row));
        } else if was_selected {
            self.open_selection();
        }
    }
}
