//! Which arrangement fits which case, and the fewest tests that tell them apart.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::site::{Case, Site};
use crate::logic::{Bound, Constructor, Expr, Sort};
use crate::search::goal::Situation;
use crate::search::shapes::{Class, Shapes, Skeleton, Slot, is, values_of, within};

pub const MAX_OPENINGS: usize = 3;
const MAX_TESTS: usize = 5;
const MAX_ARRANGEMENTS: usize = 600;
/// What a rule costs, beside the one to four of a test.
const RULE: usize = 10;

#[derive(Clone, Copy)]
pub enum Next {
    /// Its stored numbers are still to be computed. The second is the value of the flag.
    Witness(Expr, Expr),
    /// A cover set on a constant.
    Open(Expr),
    /// A guard and its denial.
    Test(Expr, Expr),
}

/// A step with its cost, and the cases that it fits or in which its guard holds.
struct Choice {
    next: Next,
    cost: usize,
    cases: Vec<bool>,
}

/// A term, with its class in each case in which it is valid.
type Arrangement = (Expr, Vec<Option<Class>>);

/// A set of kinds, one bit each. Cases that no choice tells apart are of one kind.
type Kinds = u128;

pub fn next(at: &Situation, shapes: &mut Shapes, site: &Site) -> Option<Next> {
    let needs =
        site.cases.iter().map(|case| shapes.openings(&site.ordering, &case.classes, case.any_wanted(), MAX_OPENINGS));
    let needs = needs.collect::<Option<Vec<_>>>()?;
    let mut ends = witnesses(shapes, site);
    for part in site.parts() {
        let fits = |(case, &need): (&Case, &usize)| {
            need > 0 && shapes.attained(&site.ordering, &case.classes, case.any_wanted(), need, Some(part)) != 0
        };
        let cases = site.cases.iter().zip(&needs).map(fits).collect();
        ends.push(Choice { next: Next::Open(site.pieces[part]), cost: 3 * RULE, cases });
    }
    let ends = ends.into_iter().sorted_by_key(|end| end.cost).unique_by(|end| end.cases.clone()).collect_vec();
    if let Some(end) = ends.iter().find(|end| !end.cases.contains(&false)) {
        return Some(end.next);
    }
    let tests = tests(at, shapes, site);
    let kind = |case: usize| ends.iter().chain(&tests).map(|choice| choice.cases[case]).collect_vec();
    let kinds = (0..site.cases.len()).unique_by(|&case| kind(case)).take(Kinds::BITS as usize).collect_vec();
    let mask = |choice: &Choice| {
        (kinds.iter().rev().fold(0, |mask, &case| mask << 1 | Kinds::from(choice.cases[case])), choice.cost)
    };
    let mut tree = Decisions {
        ends: ends.iter().map(mask).collect(),
        tests: tests.iter().map(mask).collect(),
        known: FxHashMap::default(),
    };
    let all = Kinds::MAX >> (Kinds::BITS as usize - kinds.len());
    let (_, best) = (1..=MAX_TESTS).find_map(|depth| tree.best_test(all, depth))?;
    Some(tests[best].next)
}

/// The search for the cheapest tree of tests. An end or a test is the kinds that it fits or holds in, with its cost.
struct Decisions {
    ends: Vec<(Kinds, usize)>,
    tests: Vec<(Kinds, usize)>,
    known: FxHashMap<(Kinds, usize), Option<(usize, usize)>>,
}

impl Decisions {
    fn cost(&mut self, kinds: Kinds, depth: usize) -> Option<usize> {
        let end = self.ends.iter().find(|&&(fits, _)| kinds & !fits == 0).map(|&(_, cost)| cost);
        end.or_else(|| Some(self.best_test(kinds, depth)?.0))
    }

    /// The least cost with at most so many tests on a path, and the first of them.
    fn best_test(&mut self, kinds: Kinds, depth: usize) -> Option<(usize, usize)> {
        if let Some(&known) = self.known.get(&(kinds, depth)) {
            return known;
        }
        let depth_below = depth.checked_sub(1).filter(|_| self.known.len() < 50_000)?;
        let count = self.tests.len();
        let through = |test: usize| {
            let (holds, cost) = self.tests[test];
            let sides = Some([kinds & holds, kinds & !holds]).filter(|sides| !sides.contains(&0))?;
            Some((cost + self.cost(sides[0], depth_below)? + self.cost(sides[1], depth_below)?, test))
        };
        let best = (0..count).filter_map(through).min();
        *self.known.entry((kinds, depth)).or_insert(best)
    }
}

fn witnesses(shapes: &mut Shapes, site: &Site) -> Vec<Choice> {
    let constant = |truth: bool| (Expr::truth(truth), vec![Constructor::of_bool(truth).index(); site.cases.len()]);
    let passed_on = site.tags.iter().positions(|tag| tag.sort() == Sort::Bool);
    let passed_on = passed_on.map(|tag| (site.tags[tag], site.cases.iter().map(|case| case.tags[tag]).collect()));
    let flags = [false, true].into_iter().map(constant).chain(passed_on).collect_vec();
    let skeletons = shapes.skeletons(&site.ordering);
    let arranged = skeletons.iter().flat_map(|skeleton| arrangements(shapes, site, skeleton)).collect_vec();
    let choice = |((term, classes), (flag, places)): (&Arrangement, &(Expr, Vec<usize>))| {
        let wanted = |case: usize| site.cases[case].wanted[if site.flag.is_some() { places[case] } else { 0 }];
        let cases =
            classes.iter().enumerate().map(|(case, class)| class.is_some_and(|class| wanted(case) >> class & 1 == 1));
        Choice { next: Next::Witness(*term, *flag), cost: RULE, cases: cases.collect() }
    };
    arranged.iter().cartesian_product(&flags).map(choice).filter(|choice| choice.cases.contains(&true)).collect()
}

/// The terms of a skeleton that are valid in some case.
fn arrangements(shapes: &Shapes, site: &Site, skeleton: &Skeleton) -> Vec<Arrangement> {
    let (first, fields) = match skeleton {
        Skeleton::Piece(piece) => {
            return vec![(site.pieces[*piece], site.cases.iter().map(|case| Some(case.classes[*piece])).collect())];
        }
        Skeleton::Node(first, fields) => (*first, fields),
    };
    let form = &shapes.forms[first];
    // Each choice has the values of the tags, and the form in each case. A tag at hand may be kept as it is.
    let mut tagged =
        shapes.variants(first).map(|own| (shapes.forms[own].fields.clone(), vec![own; site.cases.len()])).collect_vec();
    if let (Ok(place), []) = (form.places(Slot::Tag).exactly_one(), &form.stored()[..]) {
        for tag in site
            .tags
            .iter()
            .positions(|tag| tag.sort() == form.fields[place].sort())
            .filter(|_| site.pieces.len() == fields.len())
        {
            let mut fields = form.fields.clone();
            fields[place] = site.tags[tag];
            tagged.push((fields, site.cases.iter().map(|case| first + case.tags[tag]).collect()));
        }
    }
    let places = form.holders().collect_vec();
    let mut found = Vec::new();
    for fillings in fields
        .iter()
        .map(|field| arrangements(shapes, site, field))
        .collect_vec()
        .iter()
        .map(|own| own.iter())
        .multi_cartesian_product()
    {
        let parts = fillings.iter().filter(|(term, _)| term.sort() != Sort::Elem).collect_vec();
        for (fields, forms) in tagged.iter().take(MAX_ARRANGEMENTS.saturating_sub(found.len())) {
            let class = |case: usize| {
                shapes.joined(forms[case], &parts.iter().map(|part| part.1[case]).collect::<Option<Vec<_>>>()?)
            };
            let (classes, mut fields) = ((0..site.cases.len()).map(class).collect_vec(), fields.clone());
            places.iter().zip(&fillings).for_each(|(&place, filling)| fields[place] = filling.0);
            found.extend(classes.iter().any(Option::is_some).then(|| (Expr::construct(form.head, fields), classes)));
        }
    }
    found
}

fn tests(at: &Situation, shapes: &Shapes, site: &Site) -> Vec<Choice> {
    let mut found = Vec::new();
    let mut add = |next: Next, cost: usize, holds: &dyn Fn(&Case) -> bool| {
        found.push(Choice { next, cost, cases: site.cases.iter().map(holds).collect() })
    };
    for (place, &tag) in site.tags.iter().enumerate() {
        for (index, value) in values_of(tag.sort()).into_iter().enumerate() {
            let is_matched = tag.role().is_some() && tag.sort() != Sort::Nat;
            let next = if is_matched { Next::Open(tag) } else { Next::Test(is(tag, value), is(tag, value).negated()) };
            add(next, 1, &|case| case.tags[place] == index);
        }
    }
    let may_walk = at.spec.cost.is_none_or(|bound| bound >= Bound::Linear);
    let measured = site.parts().into_iter().flat_map(|part| {
        shapes.invariant.measured(site.pieces[part]).enumerate().map(move |(measure, term)| (part, measure, term))
    });
    let measured = measured.filter(|&(_, measure, _)| may_walk || shapes.is_at_hand[measure]).collect_vec();
    let value = |case: &Case, (part, measure, _): (usize, usize, Expr)| shapes.measures(case.classes[part])[measure];
    let price = |(_, measure, _): (usize, usize, Expr)| if shapes.is_at_hand[measure] { 1 } else { 4 * RULE };
    let (numbers, truths): (Vec<_>, Vec<_>) = measured.into_iter().partition(|own| own.2.sort() == Sort::Nat);
    for truth in truths {
        add(Next::Test(truth.2, truth.2.negated()), 1 + price(truth), &|case| value(case, truth) == 1);
    }
    for (slack, [low, high]) in (0..shapes.reach)
        .flat_map(|slack| [slack, -slack - 1])
        .cartesian_product(numbers.into_iter().array_combinations().collect_vec())
    {
        let next = Next::Test(within(low.2, high.2, slack), within(high.2, low.2, -slack - 1));
        add(next, price(low) + price(high), &|case| value(case, low) <= value(case, high) + slack);
    }
    found.retain(|test| !test.cases.iter().all_equal());
    let side = |test: &Choice| test.cases.iter().map(|&holds| holds == test.cases[0]).collect_vec();
    found.into_iter().sorted_by_key(|test| test.cost).unique_by(side).take(40).collect()
}
