//! Sends each event to the prompt, the window or the panes, and carries out actions.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};

use super::Purpose;
use crate::tui::dialogs::{Algorithms, Exports, Help, Lemmas, Marks, Moves, Rules, Specs};
use crate::tui::keys::Action;
use crate::tui::panes::Focus;
use crate::tui::state::{Direction, Effect, Navigator, Prover, View};

impl Navigator {
    pub fn handle(&mut self, event: Event) {
        match event {
            Event::Key(key) => self.press(key),
            Event::Paste(text) => self.paste(&text),
            Event::Mouse(mouse) if self.prompts.open.is_none() => self.point(mouse),
            _ => {}
        }
        self.settle();
    }

    fn press(&mut self, key: KeyEvent) {
        (self.message, self.is_untouched) = (None, false);
        let action = self.preferences.keymap.action(key.into());
        // Esc and a key in quick succession arrive as that key with Alt.
        if key.modifiers.contains(KeyModifiers::ALT) && action.is_none() && self.prompts.open.is_none() {
            self.press(KeyCode::Esc.into());
            return self.press(KeyEvent::new(key.code, key.modifiers - KeyModifiers::ALT));
        }
        let is_global = matches!(action, Some(Action::Suspend | Action::Redraw)) && !key.modifiers.is_empty();
        if let Some(prompt) = self.prompts.open.take_if(|_| !is_global) {
            self.type_key(prompt, key);
        } else if let Some(window) = self.window.take_if(|_| !is_global) {
            window.press(self, key.code.as_char(), action);
        } else if let Some(action) = action {
            self.act(action);
        }
    }

    pub fn act(&mut self, action: Action) {
        if let Err(problem) = self.try_to(action) {
            self.complain(problem);
        }
    }

    fn try_to(&mut self, action: Action) -> Result<(), String> {
        use Action::*;
        let session = &mut self.session;
        let row = session.reading.selection;
        let root = session.outline().root(row);
        match action {
            Up | Down | PageUp | PageDown | First | Last if self.panes.focus != Focus::Tree => {
                self.panes.scroll_focused(action)
            }
            First => session.go(root),
            Last => session.go(session.outline().bottom(root)),
            Up | Down | PageUp | PageDown => session.move_by(action.distance(self.panes.tree_height()).unwrap_or(0)),
            Fold | Unfold => session.fold(action == Unfold),
            FoldSubtree | UnfoldSubtree => session.fold_subtree(row, action == UnfoldSubtree),
            FoldAll | UnfoldAll => session.fold_subtree(root, action == UnfoldAll),
            Parent => session.go(session.outline().parent(row).unwrap_or(row)),
            NextSibling => session.go(session.outline().sibling(row, 1).ok_or("This is the last of its siblings.")?),
            PreviousSibling => {
                session.go(session.outline().sibling(row, -1).ok_or("This is the first of its siblings.")?)
            }
            NextOpen => self.find_open_goal(),
            NextFailure => self.find_failure(),
            Search => self.ask(Purpose::Search, ""),
            NextMatch => self.find_match(Direction::Forward),
            PreviousMatch => self.find_match(Direction::Backward),
            Open => self.open_focused(),
            Back => self.go_back(),
            Forward => self.go_forward(),
            Origin => self.open_origin(),
            Action::Lemmas => self.show(self::Lemmas::of(self)),
            Action::Algorithms => self::Algorithms::open(self)?,
            Action::View => self.next_view(),
            Routine => session.reading.routine ^= true,
            Instantiate => session.reading.instantiated ^= true,
            NextPane => self.turn_focus(1),
            PreviousPane => self.turn_focus(-1),
            Zoom => self.panes.zoomed ^= true,
            Bookmark => self.toggle_bookmark(),
            Note => {
                let place = session.marked(row);
                let note = session.document.marks.notes.get(&place).cloned().unwrap_or_default();
                self.ask(Purpose::Note(place), &note);
            }
            Action::Marks => self.show(self::Marks::of(self)?),
            Pause => self.toggle_pause(),
            Step => self.resume(Prover::Stepping),
            Stop => self.stop(),
            Action::Moves => self.show(self::Moves::of(self)?),
            Prove => self.prove_selection(),
            Prune => self.toggle_pruned(),
            Undo => self.undo(),
            Redo => self.redo(),
            Action::Rules => self.show(self::Rules),
            Action::Specs => self.show(self::Specs),
            Edit => self.edit()?,
            Run => self.runnable().map(|_| self.ask(Purpose::Run, ""))?,
            Random => self.runnable().map(|_| self.ask(Purpose::Random, ""))?,
            Trace => self.open_trace(),
            Export => self.show(Exports(self.runnable()?)),
            Copy => self.copy_focused(),
            Command => self.ask(Purpose::Command, ""),
            Save => self.save("", false, false)?,
            Theme => self.set_theme(self.preferences.theme + 1),
            Action::Help => self.show(self::Help),
            Cancel if self.cancel_run() => {}
            Cancel if self.panes.zoomed => self.panes.zoomed = false,
            Cancel if self.panes.focus != Focus::Tree => self.panes.focus = Focus::Tree,
            Cancel => self.session.run = None,
            Interrupt if self.cancel_run() => {}
            Interrupt if self.session.prover.is_busy() => self.stop(),
            Interrupt | Quit => self.quit(false),
            Redraw => self.effects.push(Effect::Redraw),
            Suspend => self.effects.push(Effect::Suspend),
        }
        Ok(())
    }

    fn next_view(&mut self) {
        let (view, message) = match self.session.reading.view {
            View::Successful => (View::Whole, "Showing the whole search, dead ends included."),
            View::Whole if self.session.shown.is_some() => (View::Single, "Showing the proof of one algorithm."),
            View::Whole | View::Single => (View::Successful, "Showing the successful branches."),
        };
        self.session.set_view(view);
        self.say(message);
    }
}
