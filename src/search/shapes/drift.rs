//! How the measures of a value may change when it gains or loses an element.
//!
//! A hypothesis must say this, or the caller cannot repair its node. A relation will do if every node can be
//! repaired after a part has changed by it, and has then changed by it as well.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::arrange::Ordering;
use super::classes::{Class, Classes, Shapes};
use super::describe::Point;
use super::invariant::Slot;
use crate::logic::{Constructor, Expr, Name, Role, Sort};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Direction {
    Growing,
    Shrinking,
}

/// The points of an old value and a new one.
pub(super) type Drift = FxHashSet<Point>;

/// Pieces that must be put together in the place of an old value.
struct Repair {
    old: Class,
    ordering: Ordering,
    pieces: Vec<Class>,
    /// The change in a part that calls for it; nothing where the recursion ends.
    cause: Option<Point>,
}

impl Shapes {
    /// The least relation between `old` and `new` that will do; nothing if there is none, or no need for one.
    /// Where a caller cannot see if the first measure has changed, it comes with a new variable that says so.
    pub fn drift(
        &mut self,
        direction: Direction,
        may_stay: bool,
        old: Expr,
        new: Expr,
    ) -> Option<(Expr, Option<Expr>)> {
        if !self.drifts.contains_key(&(direction, may_stay)) {
            let found = self.least_drift(direction, may_stay);
            self.drifts.insert((direction, may_stay), found);
        }
        let drift = self.drifts[&(direction, may_stay)].as_ref()?;
        let change = |point: &Point| point[self.invariant.measures.len()];
        let is_hidden =
            !self.is_at_hand[0] && drift.iter().map(change).unique().count() > 1 && self.forms_show_differences();
        let flag = is_hidden.then(|| Expr::var(Name::new("?changed"), Sort::Bool, Role::Meta));
        let (mut meant, mut others) = (Vec::new(), Vec::new());
        for (pair, says_changed) in self.neighbours(2).into_iter().cartesian_product([true, false]) {
            let point = self.point(&pair, &[]);
            let is_meant = drift.contains(&point) && (flag.is_none() || says_changed == (change(&point) != 0));
            let tags = Vec::from_iter(flag.map(|_| Constructor::of_bool(says_changed).index()));
            if is_meant { &mut meant } else { &mut others }.push(self.point(&pair, &tags));
        }
        Some((self.chart(&[old, new], flag.as_slice()).describe(&meant, &others, &[new])?, flag))
    }

    /// Whether the form of a node tells how the first measures of its parts differ.
    fn forms_show_differences(&self) -> bool {
        let cells = self.specimens.iter().flat_map(|specimen| &specimen.cells);
        let differences = |parts: &[Class]| {
            parts.iter().map(|&part| self.measures(part)[0] - self.measures(parts[0])[0]).collect_vec()
        };
        cells.map(|(form, parts)| (form, differences(parts))).unique().map(|(form, _)| form).all_unique()
    }

    fn least_drift(&mut self, direction: Direction, may_stay: bool) -> Option<Drift> {
        (!self.invariant.measures.is_empty() && self.is_number(0)).then_some(())?;
        let repairs = self.repairs(direction, may_stay)?;
        if repairs.iter().all(|each| self.attained(&each.ordering, &each.pieces, Classes::MAX, 0, None) != 0) {
            return None;
        }
        let (step, width) = (if direction == Direction::Growing { 1 } else { -1 }, self.invariant.measures.len());
        let causes = repairs.iter().filter_map(|each| each.cause.clone());
        let widest: Drift = causes.filter(|point| [0, step].contains(&point[width])).collect();
        let (mut drift, openings) =
            (2..=3).find_map(|most| Some((self.closed(&repairs, widest.clone(), most)?, most)))?;
        let unchanged = |point: &Point| may_stay && point[..width] == point[width..];
        for point in drift
            .iter()
            .filter(|point| !unchanged(point))
            .cloned()
            .sorted_by_key(|point| (point[width] == 0, point.clone()))
            .collect_vec()
        {
            let mut fewer = drift.clone();
            if fewer.remove(&point) {
                drift = self.closed(&repairs, fewer, openings).unwrap_or(drift);
            }
        }
        Some(drift)
    }

    /// The greatest part of a relation that will do.
    fn closed(&mut self, repairs: &[Repair], mut drift: Drift, openings: usize) -> Option<Drift> {
        loop {
            let before = drift.len();
            let allowed = |old: Class| {
                self.all()
                    .filter(|&new| drift.contains(&self.point(&[old, new], &[])))
                    .fold(0, |all, new| all | 1 << new)
            };
            let wanted: Vec<Classes> = self.all().map(allowed).collect();
            for Repair { old, ordering, pieces, cause } in repairs {
                if cause.as_ref().is_none_or(|cause| drift.contains(cause))
                    && self.openings(ordering, pieces, wanted[*old], openings).is_none()
                {
                    drift.remove(cause.as_ref()?);
                }
            }
            if drift.len() == before {
                return Some(drift);
            }
        }
    }

    /// Those that end a recursion come first.
    fn repairs(&self, direction: Direction, may_stay: bool) -> Option<Vec<Repair>> {
        let (mut ends, mut steps) = (Vec::new(), Vec::new());
        let (whole, element) = (Ordering::new(&[false], |_, _| None)?, Ordering::new(&[true], |_, _| None)?);
        for old in self.up_to(self.reach) {
            let mut end =
                |ordering: Ordering, pieces: Vec<Class>| ends.push(Repair { old, ordering, pieces, cause: None });
            if may_stay {
                end(whole.clone(), vec![old]);
            }
            if direction == Direction::Growing && self.specimens[old].is_bare {
                end(element.clone(), vec![0]);
            }
            for (form, parts) in &self.specimens[old].cells {
                let (ordering, pieces) =
                    (whole.opened(0, &self.forms[*form])?, self.fields_of(*form, parts).collect_vec());
                let has_element = self.forms[*form].places(Slot::Element).next().is_some();
                for part in (0..pieces.len()).filter(|&piece| !ordering.is_element(piece)) {
                    // An element goes with an empty part that is next to it.
                    let neighbour =
                        (0..pieces.len()).filter(|&piece| ordering.is_element(piece)).min_by_key(|&piece| {
                            let is_between = |other: usize| {
                                [(part, piece), (piece, part)].iter().any(|&(low, high)| {
                                    ordering.order(low, other).and(ordering.order(other, high)).is_some()
                                })
                            };
                            (0..pieces.len()).filter(|&other| is_between(other)).count()
                        });
                    if let Some(neighbour) = neighbour.filter(|_| {
                        direction == Direction::Shrinking && has_element && self.specimens[pieces[part]].is_bare
                    }) {
                        let kept = (0..pieces.len())
                            .filter(|piece| ![part, neighbour].contains(piece))
                            .map(|piece| pieces[piece]);
                        end(ordering.without(&[part, neighbour])?, kept.collect());
                    }
                    for new in self.up_to(self.reach + 1) {
                        let (cause, mut pieces) = (Some(self.point(&[pieces[part], new], &[])), pieces.clone());
                        pieces[part] = new;
                        steps.push(Repair { old, ordering: ordering.clone(), pieces, cause });
                    }
                }
            }
        }
        Some(ends.into_iter().chain(steps).collect())
    }
}
