//! Where the selection goes after a step by hand.

use itertools::Itertools;

use crate::search::{GoalId, MoveId, Presence, Status, Workspace};
use crate::store::Place;
use crate::tui::state::reading::{Reading, goal_of, moves_to};

/// What is left to do nearest to a move: below it, in its lemmas' steps, or further up.
pub fn next_task(reading: &Reading, id: MoveId) -> Option<Place> {
    let workspace = reading.workspace();
    moves_to(workspace, Place::Step(id, 0)).find_map(|above| {
        let is_untouched = |goal: &GoalId| {
            let is_present = |&choice: &MoveId| workspace[choice].presence == Presence::Active;
            workspace[*goal].status != Status::Proved && (above == id || !workspace[*goal].moves.iter().any(is_present))
        };
        let lemma = workspace[above].lemmas.iter().find(|&&lemma| workspace.status(lemma) == Status::Open);
        let goal = workspace[above].subgoals.iter().copied().find(is_untouched).map(Place::Goal);
        goal.or_else(|| Some(reading.use_in(above, *lemma.filter(|_| workspace.is_waiting_for_lemmas(above))?)))
    })
}

/// The open goal nearest to a move: in its own proof, then in that proof's lemmas, then in those along the trail.
pub fn next_goal(reading: &Reading, id: MoveId) -> Option<GoalId> {
    let workspace = reading.workspace();
    [Place::Step(id, 0)].into_iter().chain(reading.trail().iter().rev().copied()).find_map(|place| {
        let is_needed = |&above: &MoveId| workspace[workspace[above].parent].status != Status::Proved;
        let is_done = workspace.status(workspace[goal_of(workspace, place)].lemma) == Status::Proved;
        let way = moves_to(workspace, place).filter(|above| if is_done { *above == id } else { is_needed(above) });
        open_below(workspace, way.collect())
    })
}

/// Follows the latest steps by hand below some moves to a goal that has none, and then their lemmas.
fn open_below(workspace: &Workspace, moves: Vec<MoveId>) -> Option<GoalId> {
    let subgoals = |id: MoveId| workspace[id].subgoals.iter().rev().copied();
    let roots = |id: MoveId| workspace[id].lemmas.iter().map(|&lemma| workspace[lemma].root);
    let mut goals = moves.iter().rev().flat_map(|&id| subgoals(id)).collect_vec();
    let mut lemmas = moves.iter().rev().flat_map(|&id| roots(id).rev()).collect_vec();
    while let Some(goal) = goals.pop().or_else(|| lemmas.pop()) {
        let own = &workspace[goal].moves;
        if workspace[goal].status == Status::Proved || own.iter().any(|id| moves.contains(id)) {
            continue;
        }
        let is_taken = |&&id: &&MoveId| workspace[id].by_hand && workspace[id].presence == Presence::Active;
        let Some(&id) = own.iter().rfind(is_taken) else { return Some(goal) };
        goals.extend(subgoals(id));
        lemmas.extend(roots(id).rev());
    }
    None
}
