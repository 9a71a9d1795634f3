//! A goal as a problem of shape: the pieces that its output is to be made of, and what each small case allows.

use itertools::Itertools;

use crate::logic::{Expr, Op, Sort};
use crate::search::conjecture::{Bindings, opaque_terms, placeholder, replace_elements};
use crate::search::goal::Situation;
use crate::search::shapes::{Class, Classes, Form, Ordering, Shapes, Slot, erased, is_about_elements};

pub struct Site {
    /// Valid parts and elements, in their order as far as it is known.
    pub pieces: Vec<Expr>,
    pub ordering: Ordering,
    /// The terms at hand that have one of a few values.
    pub tags: Vec<Expr>,
    pub output: Expr,
    /// A Boolean that is to be found beside it.
    pub flag: Option<Expr>,
    /// The elements that are to be found, each with its term.
    elements: Bindings,
    pub cases: Vec<Case>,
}

pub struct Case {
    /// One for each piece.
    pub classes: Vec<Class>,
    /// For each tag, the place of its value.
    pub tags: Vec<usize>,
    /// The outputs that meet the goal, for the place of each value of the flag.
    pub wanted: [Classes; 2],
}

impl Case {
    pub fn any_wanted(&self) -> Classes {
        self.wanted[0] | self.wanted[1]
    }
}

impl Site {
    pub fn find(at: &Situation, shapes: &mut Shapes) -> Option<Self> {
        let metas = at.sequent.metavariables();
        let of_sort = |sort: Sort| metas.iter().copied().filter(move |meta| meta.sort() == sort);
        let (output, flag) =
            (of_sort(shapes.invariant.sort).exactly_one().ok()?, of_sort(Sort::Bool).at_most_one().ok()?);
        let (pieces, elements) = contents(at, shapes, output)?;
        let is_strict = shapes.is_strict();
        let order = |low: Expr, high: Expr| {
            let is_asked = low != high && (low.sort() == Sort::Elem || high.sort() == Sort::Elem);
            (is_asked && at.entails(low.at_most(high))).then(|| is_strict && at.entails(low.below(high)))
        };
        let rank = |&piece: &Expr| {
            let is_before = |other: &&Expr| order(**other, piece).is_some();
            2 * pieces.iter().filter(is_before).filter(|other| other.sort() == Sort::Elem).count()
                + usize::from(piece.sort() == Sort::Elem)
        };
        let pieces = pieces.iter().copied().sorted_by_key(rank).collect_vec();
        let is_element = pieces.iter().map(|piece| piece.sort() == Sort::Elem).collect_vec();
        let ordering = Ordering::new(&is_element, |low, high| order(pieces[low], pieces[high]))?;
        (!shapes.skeletons(&ordering).is_empty()).then_some(())?;
        let mut site = Self { pieces, ordering, tags: tags(at, shapes), output, flag, elements, cases: Vec::new() };
        site.cases = site.small_cases(at, shapes).filter(|cases| !cases.is_empty())?;
        // What a lone part must become shows in the part itself.
        if site.flag.is_none()
            && site.pieces.len() == 1
            && site
                .cases
                .iter()
                .all(|case| site.cases.iter().all(|other| other.classes != case.classes || other.wanted == case.wanted))
        {
            site.tags.clear();
            site.cases.iter_mut().for_each(|case| case.tags.clear());
        }
        Some(site)
    }

    pub fn bindings(&self, output: Expr, flag: Expr) -> Vec<(Expr, Expr)> {
        [(self.output, output)]
            .into_iter()
            .chain(self.flag.map(|meta| (meta, flag)))
            .chain(self.elements.clone())
            .collect()
    }

    /// The places of the pieces that are not elements.
    pub fn parts(&self) -> Vec<usize> {
        self.pieces.iter().positions(|piece| piece.sort() != Sort::Elem).collect()
    }

    fn small_cases(&self, at: &Situation, shapes: &mut Shapes) -> Option<Vec<Case>> {
        let meanings = meanings(at);
        let names = at.results().into_iter().zip(0..).map(|(result, n)| (result, placeholder(n, result.sort())));
        let names = names.collect_vec();
        let plain = |formula: Expr| at.normalize(formula.substitute(&meanings)).substitute(&names);
        let assumptions = erased(plain(Expr::all(at.sequent.assumptions().iter().copied()))).conjuncts();
        let goal = erased(plain(at.sequent.goal().substitute(&self.elements)));
        let seen = self.pieces.iter().chain(&self.tags).map(|term| term.substitute(&names)).collect_vec();
        let outputs = [self.output].into_iter().chain(self.flag).collect_vec();
        let kept = seen
            .iter()
            .copied()
            .chain(opaque_terms(goal))
            .filter(|each| !outputs.contains(each))
            .unique()
            .collect_vec();
        let table = shapes.table(&kept, &assumptions, at.sequent.arguments())?;
        let variables = [&kept[..], &outputs].concat();
        let columns = seen.iter().map(|term| kept.iter().position(|own| own == term)).collect::<Option<Vec<_>>>()?;
        let mut cases: Vec<Case> = Vec::new();
        for row in table {
            let wanted = [0, 1].map(|flag| {
                let classes = shapes.all().filter(|_| flag == 0 || self.flag.is_some());
                let meets = |&class: &Class| shapes.holds(goal, &variables, &[&row[..], &[class, flag]].concat());
                classes.filter(meets).fold(0, |all, class| all | 1 << class)
            });
            let mut classes = columns.iter().map(|&column| row[column]).collect_vec();
            let tags = classes.split_off(self.pieces.len());
            // What cannot be told apart must get one answer.
            match cases.iter_mut().find(|case| case.classes == classes && case.tags == tags) {
                Some(case) => case.wanted = [0, 1].map(|flag| case.wanted[flag] & wanted[flag]),
                None => cases.push(Case { classes, tags, wanted }),
            }
        }
        Some(cases)
    }
}

/// The results of the calls that only compute a measure, each with that measure.
fn meanings(at: &Situation) -> Vec<(Expr, Expr)> {
    let equations = at
        .sequent
        .calls()
        .iter()
        .filter(|call| !call.callee.is_fact())
        .map(|call| call.callee.postcondition(&call.args));
    let defines = |each: &Expr| {
        matches!(each.op(), Op::Eq | Op::Iff)
            && matches!(each.arg(0).op(), Op::Call(own) if matches!(own.sort, Sort::Nat | Sort::Bool))
    };
    equations.filter(defines).map(|each| (each.arg(0), each.arg(1))).collect()
}

fn tags(at: &Situation, shapes: &Shapes) -> Vec<Expr> {
    let is_tag = |&term: &Expr| {
        let sort = term.sort();
        let holder = at
            .sequent
            .arguments()
            .iter()
            .flat_map(|argument| argument.subterms())
            .find(|whole| whole.args().contains(&term));
        let fits = |form: &Form| {
            form.places(Slot::Tag).any(|place| {
                form.fields[place].sort() == sort
                    && holder.is_none_or(|whole| whole.constructor() == Some(form.head) && whole.arg(place) == term)
            })
        };
        sort == Sort::Bool || shapes.forms.iter().any(fits)
    };
    let meanings = meanings(at);
    let terms = at
        .results()
        .into_iter()
        .filter(|result| meanings.iter().all(|pair| pair.0 != *result))
        .chain(at.sequent.constants());
    terms.filter(is_tag).collect()
}

/// The parts at hand and those of the elements with which they make up the output, and the outputs that are elements.
fn contents(at: &Situation, shapes: &Shapes, output: Expr) -> Option<(Vec<Expr>, Bindings)> {
    let parts = at.pieces.live.iter().copied().filter(|piece| piece.sort() != Sort::Elem).collect_vec();
    let is_valid = |&part: &Expr| part.sort() == output.sort() && at.entails(shapes.invariant.holds_of(part));
    parts.iter().all(is_valid).then_some(())?;
    let elements = at.terms(Sort::Elem).into_iter().rev().take(6).collect_vec();
    let wanted = at.sequent.metavariables().into_iter().filter(|meta| meta.sort() == Sort::Elem).collect_vec();
    let demands = Expr::all(at.sequent.goal().conjuncts().into_iter().filter(|&part| is_about_elements(part)));
    // A part needs an element between it and the next.
    let counts = parts.len().saturating_sub(1)..=elements.len();
    let choices = counts.flat_map(|count| elements.iter().copied().combinations(count));
    let answers =
        wanted.iter().map(|&meta| elements.iter().map(move |&element| (meta, element))).multi_cartesian_product();
    choices.cartesian_product(answers).map(|(chosen, answers)| ([&parts[..], &chosen].concat(), answers)).find(
        |(pieces, answers)| {
            let made = replace_elements(demands.substitute(answers), output, Expr::union(pieces.iter().copied()));
            made.is_some_and(|claim| at.entails(claim))
        },
    )
}
