//! What each action does while no window or prompt is open.

use crate::tui::keys::Action;
use crate::tui::panes::{self, Opens};
use crate::tui::state::{
    Algorithms, Dialog, Direction, Effect, Exports, Focus, Navigator, Prover, Purpose, SortKey, Way,
};

pub fn act(navigator: &mut Navigator, action: Action) -> Result<(), String> {
    use Action as A;
    let Navigator { reading, steering, running, files, panes, prompts, .. } = navigator;
    let row = reading.selection();
    let root = reading.outline().root(row);
    match action {
        A::First if panes.focus() == Focus::Tree => reading.go(root),
        A::Last if panes.focus() == Focus::Tree => reading.go(reading.outline().bottom(root)),
        A::Up | A::Down | A::PageUp | A::PageDown | A::First | A::Last => {
            let (focus, rows) = (panes.focus(), action.distance(panes.page()).unwrap_or(0));
            scroll(navigator, focus, rows);
        }
        A::Fold | A::Unfold => reading.fold(action == A::Unfold),
        A::FoldSubtree | A::UnfoldSubtree => navigator.fold_subtree(row, action == A::UnfoldSubtree)?,
        A::FoldAll | A::UnfoldAll => navigator.fold_subtree(root, action == A::UnfoldAll)?,
        A::Parent => reading.go(reading.outline().parent(row).unwrap_or(row)),
        A::NextSibling => reading.go(reading.outline().sibling(row, 1).ok_or("This is the last of its siblings.")?),
        A::PreviousSibling => {
            reading.go(reading.outline().sibling(row, -1).ok_or("This is the first of its siblings.")?)
        }
        A::NextOpen => navigator.find_open_goal()?,
        A::NextFailure => navigator.find_failure()?,
        A::Search => prompts.ask(Purpose::Search, ""),
        A::NextMatch => navigator.find_match(Direction::Forward)?,
        A::PreviousMatch => navigator.find_match(Direction::Backward)?,
        A::Open => match panes::opens(navigator) {
            Some(Opens::Selection) => navigator.open_selection()?,
            Some(Opens::Rule(index)) => navigator.open_rule(index),
            Some(Opens::Trace) => navigator.open_trace(),
            None => {}
        },
        A::Back => navigator.go_back(),
        A::Forward => navigator.go_forward(),
        A::Origin => navigator.open_origin(),
        A::Lemmas => navigator.show_lemmas()?,
        A::Algorithms => {
            reading.runnable()?;
            navigator.show(Dialog::Algorithms(Algorithms { sorted_by: SortKey::Number }));
        }
        A::View => navigator.next_view(),
        A::Routine => reading.toggle_routine(),
        A::Instantiate => reading.toggle_instantiated(),
        A::Values => navigator.show_values()?,
        A::Diagnosis => navigator.diagnose()?,
        A::Review => navigator.review()?,
        A::NextPane => turn_focus(navigator, 1),
        A::PreviousPane => turn_focus(navigator, -1),
        A::Zoom => panes.toggle_zoom(),
        A::Bookmark => navigator.toggle_bookmark(),
        A::Note => navigator.ask_for_note(),
        A::Marks => navigator.open_marks()?,
        A::Pause => steering.toggle_pause(reading),
        A::Step => steering.resume(reading, Prover::Stepping),
        A::Stop => navigator.stop(),
        A::Moves => navigator.show_moves()?,
        A::Prove => navigator.prove_selection(),
        A::Prune => navigator.toggle_pruned(),
        A::Undo => navigator.travel(Way::Back),
        A::Redo => navigator.travel(Way::Forward),
        A::Rules => navigator.show(Dialog::Rules),
        A::Specs => navigator.show(Dialog::Specs),
        A::Edit => navigator.edit()?,
        A::Run => reading.runnable().map(|_| prompts.ask(Purpose::Run, ""))?,
        A::Random => reading.runnable().map(|_| prompts.ask(Purpose::Random, ""))?,
        A::Trace => navigator.open_trace(),
        A::Export => navigator.show(Dialog::Exports(Exports(navigator.reading.proved()?))),
        A::Copy => {
            let (what, text) = panes::text(navigator);
            navigator.copy(what, text);
        }
        A::Command => prompts.ask(Purpose::Command, ""),
        A::Save => navigator.save("", false, false)?,
        A::Theme => navigator.set_theme(navigator.preferences.theme + 1),
        A::Help => navigator.show(Dialog::Help),
        A::Cancel | A::Interrupt if files.stop_opening() || reading.stop_seeking() || running.cancel() => {}
        A::Cancel if panes.is_zoomed() => panes.toggle_zoom(),
        A::Cancel if panes.focus() != Focus::Tree => panes.set_focus(Focus::Tree),
        A::Cancel => running.close(),
        A::Interrupt if steering.prover().is_busy() => navigator.stop(),
        A::Interrupt | A::Quit => navigator.quit(false)?,
        A::Redraw => navigator.effects.push(Effect::Redraw),
        A::Suspend => navigator.effects.push(Effect::Suspend),
    }
    Ok(())
}

pub fn scroll(navigator: &mut Navigator, pane: Focus, rows: isize) {
    match pane {
        Focus::Tree => navigator.reading.move_by(rows),
        Focus::Side(pane) => navigator.panes.scroll(pane, rows),
    }
}

fn turn_focus(navigator: &mut Navigator, offset: isize) {
    let order = panes::visible(navigator);
    let here = order.iter().position(|&focus| focus == navigator.panes.focus()).unwrap_or(0);
    navigator.panes.enter(order[(here + order.len()).saturating_add_signed(offset) % order.len()]);
}
