//! Writes a tree and its marks down as a `State`.

use itertools::Itertools;

use super::format::{Fold, GoalRow, LemmaRow, MoveRow, MoveState, Node, State, VERSION};
use super::steps::Printer;
use super::{Marks, Place};
use crate::logic::{Spec, Value};
use crate::search::{LemmaId, Move, Presence, Status, Tactic, TacticSet, Tree};
use crate::syntax::Notation;

pub fn record(tree: &Tree, marks: &Marks, spec_file: Option<String>) -> State<'static> {
    let mut printer = Printer::default();
    let goals = tree.goals().iter().enumerate().filter(|(_, goal)| !goal.tried.is_empty());
    let move_row = |(id, this): (usize, &Move)| MoveRow {
        id,
        goal: this.parent.0,
        subgoals: this.subgoals.iter().map(|goal| goal.0).collect(),
        tactic: this.tactic.key().into(),
        cost: this.cost,
        by_hand: this.by_hand,
        state: state(tree, this),
        metavariables: printer.declarations(&this.steps),
        steps: this.steps.iter().map(|step| (step.step().rule, printer.row(&step.step().action))).collect(),
    };
    let fold = |(&place, &is_open)| (node(place), if is_open { Fold::Open } else { Fold::Closed });
    State {
        version: VERSION,
        spec_file,
        source: tree.file().source.split('\n').map(str::to_owned).collect(),
        tactics: Tactic::all().map(|tactic| tactic.key().to_owned()).collect(),
        lemmas: (0..tree.lemmas().len()).map(|index| lemma_row(tree, LemmaId(index))).collect(),
        goals: goals.map(|(id, goal)| GoalRow { id, tried: ranges(goal.tried).into() }).collect(),
        moves: tree.moves().iter().enumerate().map(move_row).collect(),
        notes: marks.notes.iter().map(|(&place, note)| (node(place), note.clone())).collect(),
        bookmarks: marks.bookmarks.iter().copied().map(node).collect(),
        folds: marks.folds.iter().map(fold).collect(),
        selection: marks.selection.map(node),
        history: marks.history.clone(),
    }
}

fn lemma_row(tree: &Tree, id: LemmaId) -> LemmaRow {
    let lemma = &tree[id];
    let values = |input: &[Value]| input.iter().map(Value::to_string).collect();
    LemmaRow {
        name: lemma.spec.name.to_string(),
        root: lemma.root.0,
        proved: is_proved(tree, id),
        posed: tree.is_posed(id),
        statement: (!tree.is_stated(id) || tree.is_posed(id)).then(|| statement(&lemma.spec)),
        counterexample: lemma.refutation.as_ref().map(|refutation| values(refutation.input())),
        doubt: lemma.doubt.as_deref().map(values),
        flaw: lemma.flaw.as_ref().map(|flaw| values(&flaw.input)),
        sampled: lemma.sampled,
        effort: lemma.effort,
        evaluations: lemma.evaluations,
    }
}

/// On one line. The format writes `spec` for a fact too.
fn statement(spec: &Spec) -> String {
    let text = Notation::Ascii.spec(spec).replace("\n  ", " ");
    text.strip_prefix("lemma").map(|rest| format!("spec{rest}")).unwrap_or(text)
}

/// A spec of the file must have a theorem, which takes in all the lemmas of its proof.
pub fn is_proved(tree: &Tree, id: LemmaId) -> bool {
    tree.status(id) == Status::Proved && (!tree.is_stated(id) || tree.best_solution(id).is_some())
}

/// The kernel judges a move only when all below it is proved, so an older verdict is not recorded.
pub fn state(tree: &Tree, this: &Move) -> MoveState {
    let roots = this.lemmas.iter().map(|&lemma| tree[lemma].root);
    let mut needs = this.subgoals.iter().copied().chain(roots);
    match this.presence {
        Presence::Pruned => MoveState::Pruned,
        Presence::Retracted => MoveState::Retracted,
        _ if this.rejection.is_some() && needs.all(|goal| tree[goal].status == Status::Proved) => MoveState::Refused,
        Presence::Active => MoveState::Active,
    }
}

fn ranges(tried: TacticSet) -> String {
    let places = Tactic::all().positions(|tactic| tried.contains(tactic)).map(|place| (place, place));
    let runs = places.coalesce(|a, b| if a.1 + 1 == b.0 { Ok((a.0, b.1)) } else { Err((a, b)) });
    runs.map(|(first, last)| if first == last { first.to_string() } else { format!("{first}-{last}") }).join(" ")
}

fn node(place: Place) -> Node {
    match place {
        Place::Goal(goal) => Node::Goal(goal.0),
        Place::Step(id, step) => Node::Step(id.0, step),
    }
}
