//! The ways to put parts and elements together in their order, and how far parts must be opened for a valid one.

use std::rc::Rc;
use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::classes::{Class, Classes, Parts, Shapes, each_of};
use super::invariant::{Form, Slot};

/// A set of pieces, one bit each.
type Set = u32;
const MAX_PIECES: usize = 20;
const MAX_SKELETONS: usize = 400;
/// Pieces in no order have exponentially many subsets, and one slice of the search must stay short.
const MAX_SUBSETS: usize = 1000;

/// Some pieces, and what is known of the order among their elements.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Ordering {
    /// The others are parts.
    elements: Set,
    /// For each piece, those that it is at most, and those that it is below.
    above: SmallVec<[[Set; 2]; 12]>,
}

/// An arrangement without its tags and stored numbers.
#[derive(Clone)]
pub enum Skeleton {
    Piece(usize),
    /// The first form of a constructor, with what goes into each of its fields that holds elements.
    Node(usize, Arc<[Skeleton]>),
}

/// An ordering that has been met, by its place among those.
type Known = usize;

#[derive(Default)]
pub(super) struct Arranger {
    places: FxHashMap<Ordering, Known>,
    orderings: Vec<(Ordering, Arc<[Skeleton]>)>,
    opened: FxHashMap<(Known, usize, usize), Known>,
    made: FxHashMap<(Known, Pieces), Classes>,
}

/// The class of each piece; that of an element does not count.
type Pieces = SmallVec<[u8; 16]>;

fn members(set: Set) -> impl Iterator<Item = usize> + Clone {
    each_of(set.into())
}

impl Ordering {
    /// `order` says if one piece is known to be at most another, and whether it is strictly below.
    pub fn new(is_element: &[bool], order: impl Fn(usize, usize) -> Option<bool>) -> Option<Self> {
        let count = Some(is_element.len()).filter(|&count| count <= MAX_PIECES)?;
        let mut new = Self { elements: 0, above: smallvec::smallvec![[0; 2]; count] };
        for (low, &is_element) in is_element.iter().enumerate() {
            new.elements |= Set::from(is_element) << low;
            (0..count).filter(|&high| high != low).for_each(|high| new.learn(low, high, order(low, high)));
        }
        Some(new)
    }

    fn learn(&mut self, low: usize, high: usize, order: Option<bool>) {
        self.above[low][0] |= Set::from(order.is_some()) << high;
        self.above[low][1] |= Set::from(order == Some(true)) << high;
    }

    pub fn order(&self, low: usize, high: usize) -> Option<bool> {
        let [weak, strict] = self.above[low].map(|set| set >> high & 1 == 1);
        weak.then_some(strict)
    }

    pub fn is_element(&self, piece: usize) -> bool {
        self.elements >> piece & 1 == 1
    }

    /// Whether each element is known to lie to one side of each other piece.
    fn is_total(&self) -> bool {
        let pairs = members(self.elements).cartesian_product(0..self.above.len());
        pairs.into_iter().all(|(element, other)| {
            element == other || self.order(element, other).or(self.order(other, element)).is_some()
        })
    }

    /// With the fields of a form in the place of a part.
    pub(super) fn opened(&self, part: usize, form: &Form) -> Option<Self> {
        let count = self.above.len();
        let sources = (0..part).map(|old| (old, None)).chain(form.holders().map(|field| (part, Some(field))));
        let sources = sources.chain((part + 1..count).map(|old| (old, None))).collect_vec();
        let is_element = |&(old, field): &(usize, Option<usize>)| {
            field.map_or(self.is_element(old), |at| form.slots[at] == Slot::Element)
        };
        let order = |low: usize, high: usize| match (sources[low], sources[high]) {
            ((_, Some(low)), (_, Some(high))) => {
                form.orders.iter().find(|own| (own.0, own.1) == (low, high)).map(|own| own.2)
            }
            ((low, _), (high, _)) => self.order(low, high),
        };
        let mut opened = Self::new(&sources.iter().map(is_element).collect_vec(), order)?;
        // An order passes through an element, but not through a part, which may be empty.
        for (middle, low, high) in itertools::iproduct!(members(opened.elements), 0..sources.len(), 0..sources.len()) {
            let through =
                opened.order(low, middle).zip(opened.order(middle, high)).map(|(first, second)| first || second);
            opened.learn(low, high, through.filter(|_| low != high));
        }
        Some(opened)
    }

    pub(super) fn without(&self, dropped: &[usize]) -> Option<Self> {
        let kept = (0..self.above.len()).filter(|piece| !dropped.contains(piece)).collect_vec();
        Self::new(&kept.iter().map(|&piece| self.is_element(piece)).collect_vec(), |low, high| {
            self.order(kept[low], kept[high])
        })
    }

    fn skeletons(&self, forms: &[Form], set: Set, known: &mut FxHashMap<Set, Rc<[Skeleton]>>) -> Rc<[Skeleton]> {
        if let Some(found) = known.get(&set) {
            return found.clone();
        }
        let mut found = Vec::new();
        if set.is_power_of_two() && set & self.elements == 0 {
            found.extend(members(set).map(Skeleton::Piece));
        }
        'forms: for (place, form) in forms.iter().enumerate().unique_by(|(_, form)| form.head) {
            let count = form.places(Slot::Element).count();
            // A constructor that takes no element could wrap the same pieces for ever.
            for chosen in members(set & self.elements)
                .permutations(count)
                .filter(|_| count > 0 || form.holders().next().is_none())
            {
                for shares in self.shares(form, set, &chosen) {
                    if found.len() >= MAX_SKELETONS || known.len() >= MAX_SUBSETS {
                        break 'forms;
                    }
                    let fillings = form.holders().map(|field| match form.slots[field] {
                        Slot::Element => members(shares[field]).map(Skeleton::Piece).collect_vec(),
                        _ => self.skeletons(forms, shares[field], known).to_vec(),
                    });
                    let nodes = fillings.collect_vec().into_iter().multi_cartesian_product();
                    found.extend(
                        nodes
                            .take(MAX_SKELETONS.saturating_sub(found.len()))
                            .map(|fields| Skeleton::Node(place, fields.into())),
                    );
                }
            }
        }
        known.entry(set).or_insert(found.into()).clone()
    }

    /// The ways to deal out a set among the fields of a form, with these elements in its own.
    fn shares(&self, form: &Form, set: Set, chosen: &[usize]) -> Vec<Vec<Set>> {
        let mut first = vec![0; form.slots.len()];
        form.places(Slot::Element).zip(chosen).for_each(|(field, &element)| first[field] = 1 << element);
        let is_ordered = |shares: &Vec<Set>| {
            let is_direct = |&&(low, high, _): &&(usize, usize, bool)| {
                [low, high].iter().any(|&at| form.slots[at] == Slot::Element)
            };
            form.orders.iter().filter(is_direct).all(|&(low, high, is_strict)| {
                members(shares[low]).all(|piece| shares[high] & !self.above[piece][usize::from(is_strict)] == 0)
            })
        };
        let mut all = Vec::from_iter(Some(first).filter(is_ordered));
        for piece in members(set).filter(|piece| !chosen.contains(piece)) {
            let dealt = all.iter().cartesian_product(form.places(Slot::Part).collect_vec()).map(|(shares, field)| {
                let mut shares = shares.clone();
                shares[field] |= 1 << piece;
                shares
            });
            all = dealt.filter(is_ordered).take(MAX_SKELETONS).collect();
        }
        all
    }
}

impl Shapes {
    fn known(&mut self, ordering: &Ordering) -> Known {
        if let Some(&place) = self.arranger.places.get(ordering) {
            return place;
        }
        let skeletons = ordering.skeletons(&self.forms, (1 << ordering.above.len()) - 1, &mut FxHashMap::default());
        self.arranger.orderings.push((ordering.clone(), skeletons.to_vec().into()));
        *self.arranger.places.entry(ordering.clone()).or_insert(self.arranger.orderings.len() - 1)
    }

    pub fn skeletons(&mut self, ordering: &Ordering) -> Arc<[Skeleton]> {
        let known = self.known(ordering);
        self.arranger.orderings[known].1.clone()
    }

    /// The forms of the constructor that has this first one.
    pub fn variants(&self, first: usize) -> impl Iterator<Item = usize> + Clone {
        (first..self.forms.len()).take_while(move |&form| self.forms[form].head == self.forms[first].head)
    }

    fn classes_of(&self, skeleton: &Skeleton, pieces: &[u8]) -> Classes {
        let (first, fields) = match skeleton {
            Skeleton::Piece(piece) => return 1 << pieces[*piece],
            Skeleton::Node(first, fields) => (*first, fields),
        };
        let mut choices: SmallVec<[Parts; 4]> = smallvec::smallvec![Parts::new()];
        for (_, inner) in
            self.forms[first].holders().zip(&**fields).filter(|(at, _)| self.forms[first].slots[*at] == Slot::Part)
        {
            let classes = if choices.is_empty() { 0 } else { self.classes_of(inner, pieces) };
            let longer = |parts: &Parts, class: Class| parts.iter().copied().chain([class]).collect();
            choices =
                choices.iter().flat_map(|parts| each_of(classes).map(move |class| longer(parts, class))).collect();
        }
        let joined =
            choices.iter().cartesian_product(self.variants(first)).filter_map(|(parts, form)| self.joined(form, parts));
        joined.fold(0, |all, class| all | 1 << class)
    }

    /// The wanted classes that come out if at most so many parts are opened, whatever is inside those. There are
    /// none if some inside leaves no way. If a part is named, it is opened first.
    pub fn attained(
        &mut self,
        ordering: &Ordering,
        pieces: &[Class],
        wanted: Classes,
        openings: usize,
        first: Option<usize>,
    ) -> Classes {
        let (known, pieces): (_, Pieces) = (self.known(ordering), pieces.iter().map(|&class| class as u8).collect());
        // Many pieces, or pieces that may go anywhere, have far more arrangements, and seldom need opening.
        let most = if ordering.is_total() { 4_usize.saturating_sub(pieces.len() / 2).max(1) } else { 1 };
        let openings = openings.min(most);
        match first {
            Some(part) => self.attained_inside(known, &pieces, wanted, openings, part).unwrap_or(0),
            None => self.attained_by(known, &pieces, wanted, openings),
        }
    }

    /// The fewest openings, up to `most`, that lead to a wanted class.
    pub fn openings(&mut self, ordering: &Ordering, pieces: &[Class], wanted: Classes, most: usize) -> Option<usize> {
        (0..=most).find(|&openings| self.attained(ordering, pieces, wanted, openings, None) != 0)
    }

    fn attained_by(&mut self, known: Known, pieces: &Pieces, wanted: Classes, openings: usize) -> Classes {
        let made = self.arranger.made.get(&(known, pieces.clone())).copied().unwrap_or_else(|| {
            let all = self.arranger.orderings[known].1.iter().fold(0, |all, each| all | self.classes_of(each, pieces));
            *self.arranger.made.entry((known, pieces.clone())).or_insert(all)
        });
        if made & wanted != 0 || openings == 0 {
            return made & wanted;
        }
        let elements = self.arranger.orderings[known].0.elements;
        let mut parts = (0..pieces.len()).filter(|piece| elements >> piece & 1 == 0);
        parts.find_map(|part| self.attained_inside(known, pieces, wanted, openings, part)).unwrap_or(0)
    }

    fn attained_inside(
        &mut self,
        known: Known,
        pieces: &Pieces,
        wanted: Classes,
        openings: usize,
        part: usize,
    ) -> Option<Classes> {
        let (mut all, class) = (0, usize::from(pieces[part]));
        for cell in 0..self.specimens[class].cells.len() {
            let (form, parts) = self.specimens[class].cells[cell].clone();
            let opened = match self.arranger.opened.get(&(known, part, form)) {
                Some(&opened) => opened,
                None => {
                    let ordering = self.arranger.orderings[known].0.opened(part, &self.forms[form])?;
                    let opened = self.known(&ordering);
                    *self.arranger.opened.entry((known, part, form)).or_insert(opened)
                }
            };
            let inner = self.fields_of(form, &parts).map(|class| class as u8);
            let pieces =
                pieces[..part].iter().copied().chain(inner).chain(pieces[part + 1..].iter().copied()).collect();
            all |= Some(self.attained_by(opened, &pieces, wanted, openings.checked_sub(1)?))
                .filter(|&found| found != 0)?;
        }
        Some(all)
    }

    /// The class of each field of a form that holds elements.
    pub(super) fn fields_of<'a>(&'a self, form: usize, parts: &'a [Class]) -> impl Iterator<Item = Class> + 'a {
        let (form, mut parts) = (&self.forms[form], parts.iter().copied());
        form.holders().map(move |field| if form.slots[field] == Slot::Part { parts.next().unwrap_or(0) } else { 0 })
    }
}
