//! Takes a user's work along when the specs under it change, and accounts for what stays behind.

use itertools::Itertools;

use super::{Document, Marks, Place};
use crate::logic::Name;
use crate::search::{AttachError, Carried, GoalId, LemmaId, MoveId, Presence, Refusal, Workspace};
use crate::syntax::{Diagnostic, Notation, SpecFile, parse_spec};

/// What stands between notes that come to share a place.
const JOINT: &str = " // ";

/// The part of a document that belongs to one version of its specs.
#[derive(Clone)]
pub struct Work {
    pub workspace: Workspace,
    pub marks: Marks,
}

/// Something of the old work that the new lacks. Its nodes are those of the old tree.
pub enum Loss {
    /// A step by hand, with no refusal if its goal is gone.
    Step(MoveId, Option<Refusal>),
    /// It is now at the nearest place above.
    Note(Place),
    Bookmark(Place),
    Posed(LemmaId, Diagnostic),
}

impl Work {
    /// The text of a saved state with all that the user made. What the prover found by itself, it can find again.
    pub(super) fn own_part(&self) -> String {
        let whole = Document::new(self.workspace.clone(), self.marks.clone());
        match whole.carry_to(self.workspace.file().clone()) {
            Ok((Self { workspace, marks }, losses)) if losses.is_empty() => {
                Document::new(workspace, marks).to_text(None)
            }
            _ => whole.to_text(None),
        }
    }
}

impl Document {
    pub(super) fn into_work(self) -> Work {
        Work { workspace: self.workspace, marks: self.marks }
    }

    /// Puts other work in the place of its own, which it gives back.
    pub fn exchange(&mut self, Work { workspace, marks }: Work) -> Work {
        Work {
            workspace: std::mem::replace(&mut self.workspace, workspace),
            marks: std::mem::replace(&mut self.marks, marks),
        }
    }

    /// Poses its auxiliaries again in an edited file, but for those that the file now states itself.
    pub fn pose_again(&self, file: &mut SpecFile) -> Vec<Loss> {
        let (old, mut losses) = (&self.workspace, Vec::new());
        let place_of = |file: &SpecFile, name: Name| file.specs.iter().position(|spec| spec.name == name);
        for lemma in old.specs().filter(|&lemma| old.is_posed(lemma)) {
            if place_of(file, old[lemma].spec.name).is_some() {
                continue;
            }
            let next = old.file().specs[lemma.0..].iter().find_map(|below| place_of(file, below.name));
            let place = next.unwrap_or(file.specs.len().saturating_sub(1));
            let spec = parse_spec(&Notation::Ascii.spec(&old[lemma].spec), &file.signatures_above(place));
            losses.extend(spec.and_then(|spec| file.pose(place, spec)).err().map(|error| Loss::Posed(lemma, error)));
        }
        losses
    }

    /// Work on other specs, in which its steps by hand, its prunings and its marks are made again.
    pub fn carry_to(&self, file: SpecFile) -> Result<(Work, Vec<Loss>), AttachError> {
        let old = &self.workspace;
        let mut work = Work { workspace: Workspace::new(file, old.settings().clone())?, marks: Marks::default() };
        let is_present = |id: MoveId| {
            [id].into_iter().chain(old.path(old[id].parent)).all(|id| old[id].presence != Presence::Retracted)
        };
        let is_steered = |&id: &MoveId| (old[id].by_hand || old[id].presence == Presence::Pruned) && is_present(id);
        let steered = (0..old.moves().len()).map(MoveId).filter(is_steered).collect_vec();
        let (mut carried, marks) = self.carry(&steered, &mut work);
        let lost = steered.into_iter().filter(|id| old[*id].by_hand && !carried.moves.contains_key(id));
        let losses = lost.map(|id| Loss::Step(id, carried.refused.remove(&id))).chain(marks).collect();
        Ok((work, losses))
    }

    /// Only its marks, for work that has the steps.
    pub fn carry_marks_into(&self, work: &mut Work) {
        self.carry(&[], work);
    }

    fn carry(&self, steered: &[MoveId], work: &mut Work) -> (Carried, Vec<Loss>) {
        let (old, marks, mut losses) = (&self.workspace, &self.marks, Vec::new());
        let (mut moves, mut goals) = (steered.to_vec(), Vec::new());
        for &place in marks.notes.keys().chain(&marks.bookmarks) {
            match place {
                Place::Goal(goal) => goals.push(goal),
                Place::Step(id, _) => moves.push(id),
            }
        }
        goals.extend(marks.selection.map(|place| goal_at(old, place)));
        let carried = work.workspace.carry_from(old, &moves, &goals);
        let new = &work.workspace;
        let exact = |place: Place| match place {
            Place::Goal(goal) => carried.goals.get(&goal).copied().map(Place::Goal),
            Place::Step(id, index) => {
                let (&moved, rule) = (carried.moves.get(&id)?, old[id].steps[index].step().rule);
                // Steps before it may have been dropped.
                let same = new[moved].steps.iter().take(index + 1).rposition(|step| step.step().rule == rule);
                Some(Place::Step(moved, same.unwrap_or(0)))
            }
        };
        let nearest = |place: Place| {
            let goal = goal_at(old, place);
            let mut above = [goal].into_iter().chain(old.path(goal).map(|id| old[id].parent));
            let last = || Place::Goal(new[LemmaId(new.specs().count() - 1)].root);
            exact(place).or_else(|| above.find_map(|goal| exact(Place::Goal(goal)))).unwrap_or_else(last)
        };
        let known = work.marks.notes.values().flat_map(|note| note.split(JOINT)).map(str::to_owned).collect_vec();
        for (&place, note) in &marks.notes {
            losses.extend(exact(place).is_none().then_some(Loss::Note(place)));
            let news = note.split(JOINT).filter(|part| !known.iter().any(|known| known == part)).join(JOINT);
            if !news.is_empty() {
                let joined = work.marks.notes.entry(nearest(place)).or_default();
                joined.extend([if joined.is_empty() { "" } else { JOINT }, &news]);
            }
        }
        for &place in &marks.bookmarks {
            work.marks.bookmarks.extend(exact(place));
            losses.extend(exact(place).is_none().then_some(Loss::Bookmark(place)));
        }
        work.marks.folds.extend(marks.folds.iter().filter_map(|(&place, &is_open)| Some((exact(place)?, is_open))));
        work.marks.selection = work.marks.selection.or(marks.selection.map(nearest));
        work.marks.history.clone_from(&marks.history);
        (carried, losses)
    }
}

fn goal_at(workspace: &Workspace, place: Place) -> GoalId {
    match place {
        Place::Goal(goal) => goal,
        Place::Step(id, _) => workspace[id].parent,
    }
}
