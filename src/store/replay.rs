//! Rebuilds a workspace from a `State`, by taking each of its steps through the kernel.

use std::fmt::Display;
use std::sync::Arc;
use std::thread;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::format::{Fold, LemmaRow, MoveRow, MoveState, Node, State};
use super::lookahead::{BATCH, Lookahead};
use super::steps::{Derived, Flaw, Reader, excerpt};
use super::{Marks, Place, record};
use crate::logic::{Spec, Value};
use crate::search::{GoalId, LemmaId, MoveId, Presence, Proposal, Tactic, TacticSet, Tree, Workspace, completed};
use crate::syntax::{Signatures, SpecFile, parse_spec, parse_value};

/// The node at which a file fails its check, and why.
#[derive(Debug, thiserror::Error)]
#[error("{node}: {reason}")]
pub struct Fault {
    node: String,
    reason: String,
}

type Replayed<T = ()> = Result<T, Fault>;

fn fault(node: impl Display, reason: impl Display) -> Fault {
    Fault { node: node.to_string(), reason: reason.to_string() }
}

fn lemma_fault(row: &LemmaRow, reason: impl Display) -> Fault {
    fault(format!("lemma `{}`", excerpt(&row.name)), reason)
}

/// Adds the specs that the user posed to the file of the state's source.
pub fn pose(state: &State, mut file: SpecFile) -> Replayed<SpecFile> {
    if state.lemmas.iter().any(|row| row.posed) {
        // They may speak of a function that the search has added.
        file = completed(file);
    }
    for (place, row) in state.lemmas.iter().enumerate().filter(|(_, row)| row.posed) {
        let text = row.statement.as_ref().ok_or_else(|| lemma_fault(row, "it is posed, but has no statement"))?;
        let spec = parse_spec(text, &file.signatures_above(place));
        spec.and_then(|spec| file.pose(place, spec)).map_err(|error| lemma_fault(row, error))?;
    }
    Ok(file)
}

/// `workspace` must be new, and made from that file.
pub fn replay(state: &State, workspace: &mut Workspace) -> Replayed<Marks> {
    let (signatures, statements) = statements(state, workspace)?;
    attach_all(&state.moves, || Reader::new(&signatures, &statements), workspace)?;
    for (row, this) in state.moves.iter().zip(workspace.moves()) {
        if let Some((step, rejection)) = &this.rejection
            && record::state(workspace, this) == MoveState::Refused
            && row.state != MoveState::Refused
        {
            return Err(fault(step_name(row, *step, workspace), rejection));
        }
    }
    for (index, row) in state.lemmas.iter().enumerate() {
        restore_lemma(LemmaId(index), row, workspace)?;
    }
    restore_tried(state, workspace)?;
    marks(state, workspace)
}

fn statements<'a>(state: &'a State, workspace: &Workspace) -> Replayed<(Signatures, FxHashMap<&'a str, Arc<Spec>>)> {
    let file = workspace.file();
    if let Some(missing) = file.specs.get(state.lemmas.len()) {
        return Err(fault(format!("spec `{}`", missing.name), "it has no row among the lemmas"));
    }
    let (mut signatures, mut statements) = (Signatures::of(&file.theory), FxHashMap::default());
    for (index, row) in state.lemmas.iter().enumerate() {
        let spec = match (file.specs.get(index), &row.statement) {
            (Some(spec), text) if text.is_some() == row.posed => spec.clone(),
            (None, Some(text)) => Arc::new(parse_spec(text, &signatures).map_err(|error| lemma_fault(row, error))?),
            (Some(_), _) => return Err(lemma_fault(row, "a spec of the file takes its statement from `source`")),
            (None, None) => return Err(lemma_fault(row, "it has no statement, and is not a spec of the file")),
        };
        if spec.name.as_str() != row.name {
            return Err(lemma_fault(row, format!("its statement is that of `{}`", spec.name)));
        }
        signatures.add_spec(&spec);
        if statements.insert(row.name.as_str(), spec).is_some() {
            return Err(lemma_fault(row, "it is stated twice"));
        }
    }
    Ok((signatures, statements))
}

fn step_name(row: &MoveRow, step: usize, workspace: &Workspace) -> String {
    let lemma = workspace[workspace[GoalId(row.goal)].lemma].spec.name;
    format!("move {}, step {step} ({:?}) in the proof of `{lemma}`", row.id, row.steps[step].0)
}

fn attach_all<'a>(rows: &'a [MoveRow<'a>], new_reader: impl Fn() -> Reader<'a>, workspace: &mut Workspace) -> Replayed {
    thread::scope(|scope| {
        let lookahead = Lookahead::start(scope, (rows.len() > 2 * BATCH).then(&new_reader));
        let (mut reader, mut batches) = (new_reader(), rows.chunks(BATCH));
        let mut post = |tree: &Tree| batches.next().map(|rows| lookahead.post(rows, tree));
        let mut next = post(workspace);
        while let Some(batch) = next {
            next = post(workspace);
            batch.take().try_for_each(|(row, derived)| attach(row, derived, &mut reader, workspace))?;
        }
        Ok(())
    })
}

/// The tree takes only steps that start from the goal, whichever thread has derived them.
fn attach<'a>(
    row: &'a MoveRow,
    derived: Option<Derived>,
    reader: &mut Reader<'a>,
    workspace: &mut Workspace,
) -> Replayed {
    let refuse = |reason: String| fault(format!("move {}", row.id), reason);
    if row.id != workspace.moves().len() {
        return Err(refuse(format!("it stands where move {} belongs", workspace.moves().len())));
    }
    let Some(goal) = workspace.goals().get(row.goal) else {
        return Err(refuse(format!("goal {} is out of range: no move before this one makes it", row.goal)));
    };
    let steps = derived.unwrap_or_else(|| reader.derive(row, &goal.sequent)).map_err(|Flaw { step, reason }| {
        step.map_or_else(|| refuse(reason.clone()), |step| fault(step_name(row, step, workspace), &reason))
    })?;
    // A tactic is only a hint, and may since have been renamed: the most general one stands in.
    let tactic = Tactic::from_key(&row.tactic.0).or_else(|| Tactic::all().last()).expect("there are tactics");
    let proposal = Proposal { tactic, cost: row.cost, steps };
    let id = workspace.attach(GoalId(row.goal), proposal, row.by_hand).map_err(|error| refuse(error.to_string()))?;
    let subgoals = workspace[id].subgoals.iter().map(|goal| goal.0);
    if !subgoals.clone().eq(row.subgoals.iter().copied()) {
        return Err(refuse(format!("its steps make the subgoals [{}], not those listed", subgoals.format(", "))));
    }
    match row.state {
        MoveState::Pruned => workspace.set_presence(id, Presence::Pruned),
        MoveState::Retracted => workspace.set_presence(id, Presence::Retracted),
        MoveState::Active | MoveState::Refused => {}
    }
    Ok(())
}

fn restore_lemma(id: LemmaId, row: &LemmaRow, workspace: &mut Workspace) -> Replayed {
    let Some(lemma) = workspace.lemmas().get(id.0).filter(|lemma| lemma.spec.name.as_str() == row.name) else {
        return Err(lemma_fault(row, "lemmas are listed in the order of their first use, and no move uses it there"));
    };
    if lemma.root.0 != row.root {
        return Err(lemma_fault(row, format!("its root is goal {}, not {}", lemma.root.0, row.root)));
    }
    let spec = lemma.spec.clone();
    let input = |texts: &Vec<String>| -> Replayed<Vec<Value>> {
        if texts.len() != spec.inputs.len() {
            return Err(lemma_fault(row, "its counterexample does not have one value for each input"));
        }
        let values = texts.iter().zip(&spec.inputs).map(|(text, input)| parse_value(text, input.sort()));
        values.try_collect().map_err(|error| lemma_fault(row, format!("in its counterexample: {error}")))
    };
    if let Some(texts) = &row.counterexample {
        workspace.refute(id, input(texts)?).map_err(|rejection| lemma_fault(row, rejection))?;
    }
    if let Some(texts) = &row.flaw {
        workspace.restore_flaw(id, &input(texts)?);
    }
    workspace.restore_samples(id, row.sampled, row.doubt.as_ref().map(input).transpose()?);
    // Far above any real count, and low enough to add to.
    let bounded = |count: usize| count.min(u32::MAX as usize / 4);
    workspace.restore_effort(id, bounded(row.effort), bounded(row.evaluations));
    if row.proved && !record::is_proved(workspace, id) {
        let stuck = workspace.stuck_goal(workspace[id].root);
        return Err(lemma_fault(
            row,
            format!("it is claimed to be proved, but the replay leaves goal {} open", stuck.0),
        ));
    }
    Ok(())
}

fn restore_tried(state: &State, workspace: &mut Workspace) -> Replayed {
    let known = state.tactics.iter().enumerate().filter_map(|(place, key)| Some((place, Tactic::from_key(key)?)));
    let known = known.unique_by(|&(_, tactic)| tactic).collect_vec();
    for row in &state.goals {
        let refuse = |reason: &str| fault(format!("goal {}", row.id), reason);
        if row.id >= workspace.goals().len() {
            return Err(refuse("it is out of range: no move makes it"));
        }
        let mut tried = TacticSet::default();
        for run in row.tried.0.split_whitespace() {
            let (first, last) = run.split_once('-').unwrap_or((run, run));
            let (Ok(first), Ok(last)) = (first.parse::<usize>(), last.parse::<usize>()) else {
                return Err(refuse("`tried` must hold numbers and ranges, as in `0-4 7`"));
            };
            let within = known.iter().filter(|(place, _)| (first..=last).contains(place));
            tried = tried.union(within.map(|&(_, tactic)| tactic).collect());
        }
        workspace.restore_tried(GoalId(row.id), tried);
    }
    Ok(())
}

fn marks(state: &State, workspace: &Workspace) -> Replayed<Marks> {
    let place = |node: Node, mark: &str| match node {
        Node::Goal(id) if id < workspace.goals().len() => Ok(Place::Goal(GoalId(id))),
        Node::Step(id, step) if workspace.moves().get(id).is_some_and(|this| step < this.steps.len()) => {
            Ok(Place::Step(MoveId(id), step))
        }
        Node::Goal(id) => Err(fault(format!("the {mark} at goal {id}"), "it is out of range")),
        Node::Step(id, step) => Err(fault(format!("the {mark} at move {id}, step {step}"), "it is out of range")),
    };
    let notes = state.notes.iter().map(|(node, note)| Ok((place(*node, "note")?, note.clone())));
    let folds = state.folds.iter().map(|&(node, fold)| Ok((place(node, "fold")?, fold == Fold::Open)));
    Ok(Marks {
        notes: notes.collect::<Replayed<_>>()?,
        bookmarks: state.bookmarks.iter().map(|&node| place(node, "bookmark")).try_collect()?,
        folds: folds.collect::<Replayed<_>>()?,
        selection: state.selection.map(|node| place(node, "selection")).transpose()?,
        history: state.history.clone(),
    })
}
