//! Cascading (ST-3) a repair: the goal in terms of its pieces alone.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;

use super::site::{Case, Site};
use crate::logic::Expr;
use crate::search::conjecture::Conjecture;
use crate::search::goal::{Offers, Script, Situation};
use crate::search::shapes::{Class, Classes, Point, Shapes, each_of, values_of};

/// How far a lemma looks into its inputs in cases that its caller does not have.
const SPARE_OPENINGS: usize = 2;

/// The points that a formula is to admit, and those that it is to reject.
#[derive(Default)]
struct Sides {
    meant: BTreeSet<Point>,
    others: BTreeSet<Point>,
}

impl Sides {
    fn describe(self, shapes: &Shapes, values: &[Expr], tags: &[Expr], subjects: &[Expr]) -> Option<Expr> {
        shapes.chart(values, tags).describe(&Vec::from_iter(self.meant), &Vec::from_iter(self.others), subjects)
    }
}

pub fn call<'a>(at: &Situation, offers: &mut Offers<'a>, shapes: &mut Shapes, site: &Site) -> Option<Script<'a>> {
    let parts = site.parts().into_iter().map(|place| site.pieces[place]).collect_vec();
    let (mut inputs, mut outputs) = (Sides::default(), Sides::default());
    for case in &site.cases {
        inputs.meant.insert(shapes.point(&part_classes(site, case), &case.tags));
        for (class, flag) in shapes.all().cartesian_product(0..=usize::from(site.flag.is_some())) {
            let side = if case.wanted[flag] >> class & 1 == 1 { &mut outputs.meant } else { &mut outputs.others };
            side.insert(outcome(shapes, site, case, class, flag));
        }
    }
    outputs.meant.retain(|point| !outputs.others.contains(point));
    if site.tags.is_empty() && site.flag.is_none() && parts.len() > 1 && !outputs.others.is_empty() {
        widen(shapes, site, &mut inputs, &mut outputs);
    }
    let tags = site.tags.iter().map(|tag| 0..values_of(tag.sort()).len()).multi_cartesian_product();
    let points = shapes
        .neighbours(parts.len())
        .into_iter()
        .cartesian_product(tags)
        .map(|(classes, tags)| shapes.point(&classes, &tags));
    inputs.others = points.filter(|point| !inputs.meant.contains(point)).collect();

    let made = [site.output].into_iter().chain(site.flag).collect_vec();
    let bounds = outputs.describe(
        shapes,
        &[&parts[..], &[site.output]].concat(),
        &[&site.tags[..], site.flag.as_slice()].concat(),
        &made,
    )?;
    let valid = parts.iter().map(|&part| shapes.invariant.holds_of(part));
    let conjecture = Conjecture {
        inputs: [&site.tags[..], &site.pieces].concat(),
        requires: valid.chain(orders(site)).chain(inputs.describe(shapes, &parts, &site.tags, &[])).collect(),
        ensures: Expr::all([
            site.output.bag().equals(Expr::union(site.pieces.clone())),
            shapes.invariant.holds_of(site.output),
            bounds,
        ]),
        stems: ["", "Changes"][..made.len()].iter().map(|end| format!("{}{end}", name(at, site, &parts))).collect(),
        outputs: made,
    };
    let posed = offers.pose(&conjecture)?;
    let script = offers.call(at, offers.script(), posed.rule, &posed.callee, &posed.args, false)?;
    Some(script.settle(site.bindings(posed.results[0], *posed.results.last()?)))
}

/// A repair that is told of a change is named after the node and the part that has changed.
fn name(at: &Situation, site: &Site, parts: &[Expr]) -> String {
    let nodes = site.output.sort().constructors().iter().filter(|head| !head.fields().is_empty()).count();
    let node = at
        .compounds()
        .first()
        .and_then(|whole| whole.constructor())
        .filter(|_| nodes > 1)
        .map_or("", |head| head.name());
    match parts.iter().position(|part| part.has_call()) {
        _ if parts.len() == 1 => "RepairRoot".to_owned(),
        _ if site.tags.is_empty() => "Repair".to_owned(),
        Some(0) => format!("Repair{node}Left"),
        Some(place) if place + 1 < parts.len() => format!("Repair{node}Middle"),
        _ => format!("Repair{node}Right"),
    }
}

fn part_classes(site: &Site, case: &Case) -> Vec<Class> {
    site.parts().into_iter().map(|place| case.classes[place]).collect()
}

fn outcome(shapes: &Shapes, site: &Site, case: &Case, class: Class, flag: usize) -> Point {
    let tags = case.tags.iter().copied().chain(site.flag.map(|_| flag)).collect_vec();
    shapes.point(&[part_classes(site, case), vec![class]].concat(), &tags)
}

/// Makes the lemma serve other callers too: it takes all that can be repaired, and says just what comes of that.
fn widen(shapes: &mut Shapes, site: &Site, inputs: &mut Sides, outputs: &mut Sides) {
    let mut by_point: BTreeMap<Point, Vec<(Case, Classes)>> = BTreeMap::new();
    for parts in shapes.neighbours(site.parts().len()) {
        let mut case = Case { classes: vec![0; site.pieces.len()], tags: Vec::new(), wanted: [0; 2] };
        site.parts().into_iter().zip(&parts).for_each(|(place, &class)| case.classes[place] = class);
        let allowed = shapes.all().filter(|&class| !outputs.others.contains(&outcome(shapes, site, &case, class, 0)));
        let (allowed, point) = (allowed.fold(0, |all, class| all | 1 << class), shapes.point(&parts, &[]));
        let most = if inputs.meant.contains(&point) { super::choose::MAX_OPENINGS } else { SPARE_OPENINGS };
        let attained = (0..=most)
            .map(|openings| shapes.attained(&site.ordering, &case.classes, allowed, openings, None))
            .find(|&found| found != 0);
        by_point.entry(point).or_default().push((case, attained.unwrap_or(0)));
    }
    by_point.retain(|_, cases| cases.iter().all(|&(_, attained)| attained != 0));
    if inputs.meant.iter().all(|point| by_point.contains_key(point)) {
        let cases = by_point.values().flatten();
        let points = |classes: &dyn Fn(Classes) -> Vec<Class>| -> BTreeSet<Point> {
            cases
                .clone()
                .flat_map(|(case, attained)| {
                    classes(*attained).into_iter().map(|class| outcome(shapes, site, case, class, 0))
                })
                .collect()
        };
        outputs.meant = points(&|attained| each_of(attained).collect());
        outputs.others = &points(&|_| shapes.all().collect()) - &outputs.meant;
        inputs.meant = by_point.into_keys().collect();
    }
}

/// The orders among the pieces, but for those that pass through an element.
fn orders(site: &Site) -> Vec<Expr> {
    let (ordering, count) = (&site.ordering, site.pieces.len());
    let stated = |(low, high): (usize, usize)| {
        let is_between = |middle: usize| {
            ordering.is_element(middle) && ordering.order(low, middle).and(ordering.order(middle, high)).is_some()
        };
        let is_strict = ordering.order(low, high).filter(|_| !(low.min(high)..low.max(high)).any(is_between))?;
        Some(if is_strict {
            site.pieces[low].below(site.pieces[high])
        } else {
            site.pieces[low].at_most(site.pieces[high])
        })
    };
    (0..count).cartesian_product(0..count).filter_map(stated).collect()
}
