//! The one table of keys. It feeds key handling, hints, help, the settings file and the manual.

pub struct Binding {
    pub action: Action,
    pub group: &'static str,
    /// Its name in the settings file.
    pub name: &'static str,
    /// Separated by spaces.
    pub keys: &'static str,
    pub help: &'static str,
}

macro_rules! actions {
    ($($group:literal { $($action:ident: $name:literal, $keys:literal, $help:literal;)* })*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Action { $($($action,)*)* }

        pub const BINDINGS: &[Binding] =
            &[$($(Binding { action: Action::$action, group: $group, name: $name, keys: $keys, help: $help },)*)*];
    };
}

// A stalled link may deliver an arrow key as Esc, `[` and a capital, so those have no action that loses work.
actions! {
    "Moving" {
        Up: "up", "up k", "one row up";
        Down: "down", "down j", "one row down";
        PageUp: "page-up", "pageup ctrl-b ctrl-u", "one page up";
        PageDown: "page-down", "pagedown ctrl-f ctrl-d", "one page down";
        First: "first", "home g", "the first row";
        Last: "last", "end G", "the last row";
        Fold: "fold", "left h", "fold, or go to the parent";
        Unfold: "unfold", "right l", "unfold, or go to the first child";
        FoldSubtree: "fold-subtree", "-", "fold the whole subtree";
        UnfoldSubtree: "unfold-subtree", "+ =", "unfold the whole subtree";
        FoldAll: "fold-all", "<", "fold everything";
        UnfoldAll: "unfold-all", ">", "unfold everything";
        Parent: "parent", "^", "the parent";
        NextSibling: "next-sibling", "J", "the next sibling";
        PreviousSibling: "previous-sibling", "K", "the previous sibling";
        NextOpen: "next-open", "o", "the next open goal";
        NextFailure: "next-failure", "f", "the next failure";
        Search: "search", "/", "search the rules, formulas and notes";
        NextMatch: "next-match", "n", "the next match";
        PreviousMatch: "previous-match", "N", "the previous match";
    }
    "Reading" {
        Open: "open", "enter", "open a lemma, or the branch that proved a rewrite rule";
        Back: "back", "b backspace", "back to where you came from";
        Forward: "forward", "F", "forward again";
        Origin: "origin", "w", "the goal that gave rise to this lemma";
        Lemmas: "lemmas", "L", "which lemma uses which";
        Algorithms: "algorithms", "a", "the algorithms found, with their costs";
        View: "view", "v", "show the successful branches, the whole search, or one proof";
        Routine: "routine", "d", "show or hide routine steps";
        Instantiate: "instantiate", "i", "show metavariables before or after instantiation";
        Values: "values", "V", "the goal and its assumptions on small values";
        Diagnosis: "diagnosis", "D", "what the most advanced attempt lacks";
        Review: "review", "W", "where the spec is loose, and what of `requires` is not needed";
        NextPane: "next-pane", "tab", "the next pane";
        PreviousPane: "previous-pane", "backtab", "the previous pane";
        Zoom: "zoom", "z", "zoom the pane";
        Bookmark: "bookmark", "*", "set or clear a bookmark";
        Note: "note", "c", "write a note";
        Marks: "marks", "'", "the bookmarks and notes";
    }
    "Steering" {
        Pause: "pause", "space", "pause or resume the prover";
        Step: "step", "s", "let the prover make one move";
        Stop: "stop", "S", "stop the prover";
        Moves: "moves", "m", "the rules that apply here, to apply one by hand";
        Prove: "prove", "p", "hand this subtree to the prover";
        Prune: "prune", "x", "prune this alternative, or bring it back";
        Undo: "undo", "u", "undo a step, a pruning or a change of the spec";
        Redo: "redo", "U ctrl-r", "redo it";
        Rules: "rules", "R", "switch rules on and off, and set limits";
        Specs: "specs", "E", "the specs of this file, and the examples";
        Edit: "edit", "e", "edit the spec in $EDITOR, and prove it again";
    }
    "Running" {
        Run: "run", "r", "run the algorithm on typed input";
        Random: "random", "%", "run it on random input of a chosen size";
        Trace: "trace", "t", "step through the rewrites of the last run";
        Export: "export", "X", "export code, a certificate or the proof";
        Copy: "copy", "y", "copy the pane's text to the clipboard";
    }
    "General" {
        Command: "command", ":", "type a command";
        Save: "save", "ctrl-s", "save the proof state";
        Theme: "theme", "T", "the next theme";
        Help: "help", "? f1", "this list of keys";
        Cancel: "cancel", "esc", "close a window, or cancel or close a run";
        Interrupt: "interrupt", "ctrl-c", "cancel a run, or stop the prover, or quit";
        Redraw: "redraw", "ctrl-l", "draw the screen afresh";
        Suspend: "suspend", "ctrl-z", "suspend to the shell";
        Quit: "quit", "q", "quit";
    }
}

impl Action {
    /// How many rows it moves in a list with pages of this size.
    pub fn distance(self, page: usize) -> Option<isize> {
        let page = page.saturating_sub(1).max(1) as isize;
        match self {
            Self::Up => Some(-1),
            Self::Down => Some(1),
            Self::PageUp => Some(-page),
            Self::PageDown => Some(page),
            Self::First => Some(isize::MIN),
            Self::Last => Some(isize::MAX),
            _ => None,
        }
    }
}
