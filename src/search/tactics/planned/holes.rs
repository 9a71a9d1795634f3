//! Gives each named hole a spec, from what its results have to be for the rule to meet the goal.
//!
//! Holes on the same arguments share one. The innermost come first, so that those around them can rely on it.

use std::sync::Arc;

use itertools::Itertools;

use super::course::Course;
use crate::logic::{Auxiliary, Expr, Op, Role, Sort, Spec, Treatment};
use crate::search::conjecture::{Survey, Words, placeholder, without_redundant};
use crate::search::goal::{Offers, Situation};
use crate::search::samples::{Row, Solved};
use crate::search::tactics::guided::conditions;

const ROWS: usize = 60;
/// The most tests in an equation for a number, an element or a truth.
const MAX_TESTS: usize = 3;

/// The witnesses, with a call of a new lemma for each auxiliary that has no spec yet.
pub fn filled(
    at: &Situation,
    offers: &mut Offers,
    course: &Course,
    mut bindings: Vec<(Expr, Expr)>,
) -> Option<Vec<(Expr, Expr)>> {
    let open = |term: Expr| term.subterms().filter(|&part| course.applied(part).is_some_and(Auxiliary::has_spec));
    loop {
        let all = bindings.iter().flat_map(|&(_, term)| open(term)).unique().collect_vec();
        let Some(first) = all.iter().find(|&&term| open(term).count() == 1) else { return Some(bindings) };
        let group = all.iter().copied().filter(|term| term.args() == first.args()).collect_vec();
        let site = Site { at, course, bindings: &bindings, all: &all, group: &group };
        let spec = Arc::new(Spec { cost: offers.budget(), ..site.spec(offers)? });
        let mut call = |term: Expr| match group.iter().position(|own| own.op() == term.op()) {
            Some(output) => term.with_head(Op::Call(spec.function(output))),
            None => term,
        };
        bindings.iter_mut().for_each(|(_, term)| *term = term.rewritten(&mut call));
        offers.introduce(spec);
    }
}

/// Some holes on the same arguments, among all those of the witnesses.
struct Site<'s, 'a> {
    at: &'s Situation<'a>,
    course: &'s Course<'a>,
    bindings: &'s [(Expr, Expr)],
    all: &'s [Expr],
    group: &'s [Expr],
}

impl Site<'_, '_> {
    fn spec(&self, offers: &Offers) -> Option<Spec> {
        let (at, contracts, args) = (self.at, self.course.contracts?, self.group[0].args());
        let functions =
            self.group.iter().map(|&term| Some(self.course.applied(term)?.name)).collect::<Option<Vec<_>>>()?;
        let sorts = args.iter().map(|arg| arg.sort()).collect_vec();
        let ((inputs, outputs), words) =
            (contracts.variables(&sorts, self.group.iter().map(|term| term.sort())), contracts.words());
        let unknowns =
            self.all.iter().zip(0..).map(|(&term, index)| (term, placeholder(index, term.sort()))).collect_vec();
        let own = self.group.iter().map(|term| term.substitute(&unknowns)).collect_vec();
        let witnesses = self.bindings.iter().map(|&(meta, term)| (meta, term.substitute(&unknowns))).collect_vec();
        let owed = witnesses.iter().map(|&(_, term)| conditions(at, term));
        let goal = Expr::all([at.sequent.goal().substitute(&witnesses)].into_iter().chain(owed));
        let is_nested = own.iter().any(|&unknown| !goal.contains(unknown));
        let rest = self.rest(&own).filter(|_| is_nested);
        let (goal, is_nested) = rest.map_or((goal, is_nested), |rest| (rest, false));
        let rows = self.rows(&inputs, (!is_nested).then_some((goal, &own[..], &outputs[..])));

        // What the calls around the holes ensure.
        let calls = witnesses.iter().map(|pair| pair.1).chain(args.iter().copied()).flat_map(Expr::subterms);
        let ensured =
            calls.filter_map(|call| Some(offers.spec_named(call.op().called()?.spec)?.postcondition(call.args())));
        let known = args.iter().flat_map(|arg| arg.subterms()).filter_map(|term| {
            let fact = contracts.of(self.course.applied(term)?).filter(|contract| contract.is_fact())?;
            Some(fact.precondition(term.args()).implies(fact.postcondition(term.args())))
        });
        let ensured = ensured.chain(known).collect_vec().into_iter();
        let fixed = own.iter().map(|&unknown| (unknown, unknown.recast(Role::Meta, Role::Constant))).collect_vec();
        let context = at.sequent.context().clone().assuming(&ensured.map(|each| each.substitute(&fixed)).collect_vec());
        let here = inputs
            .iter()
            .copied()
            .zip(args.iter().copied())
            .chain(outputs.iter().copied().zip(fixed.iter().map(|pair| pair.1)));
        let here = here.collect_vec();

        let mut lab = at.catalog.lab();
        let mut survey = Survey::new(&mut lab, &words, &inputs, rows);
        survey.tests = MAX_TESTS;
        // An argument such as `<>` starts an accumulator off, and only its invariants will hold later too.
        let is_lasting = |each: &Expr| {
            each.op().symbol().is_some()
                || inputs.iter().zip(args).all(|(&input, arg)| !each.contains(input) || !arg.variables().is_empty())
        };
        let premises = survey
            .premises()
            .into_iter()
            .filter(|each| is_lasting(each) && context.entails(each.substitute(&here)))
            .collect();
        let premises = without_redundant(at.sequent.definitions(), &[], premises);
        let worded =
            args.iter().copied().zip(inputs.iter().copied()).chain(own.iter().copied().zip(outputs.iter().copied()));
        let worded = goal.substitute(&worded.collect_vec());
        let ensures = if is_nested {
            self.division(&words, &inputs, &outputs)?
        } else if rest.is_some() {
            let pivots = inputs.iter().filter(|input| input.sort() == Sort::Elem);
            let mut orders = pivots.flat_map(|&pivot| {
                outputs.iter().flat_map(move |&output| {
                    [pivot.below(output), output.below(pivot), pivot.at_most(output), output.at_most(pivot)]
                })
            });
            Expr::all([worded].into_iter().chain(orders.find(|&each| survey.always(each))))
        } else if args.iter().all(|arg| !arg.variables().is_empty())
            && worded.is_ground()
            && !worded.has_role(Role::Constant)
            && !worded.has_call()
        {
            worded
        } else {
            let mut claims = without_redundant(
                at.sequent.definitions(),
                &premises,
                survey
                    .conclusions(&outputs)
                    .into_iter()
                    .filter(|each| each.op() == Op::Eq || is_lasting(each))
                    .collect(),
            );
            let suffice = |claims: &[Expr]| {
                context.entails(Expr::all(claims.iter().copied()).substitute(&here).implies(goal.substitute(&fixed)))
            };
            for place in (0..if suffice(&claims) { claims.len() } else { 0 }).rev() {
                let fewer = [&claims[..place], &claims[place + 1..]].concat();
                claims = if suffice(&fewer) { fewer } else { claims };
            }
            Expr::all(claims)
        };
        Some(Spec { name: functions[0], functions, ..Spec::unnamed(inputs, outputs, Expr::all(premises), ensures) })
    }

    /// Samples of the arguments. Given the goal, and the unknowns in it that some outputs stand for, they also have
    /// values of those that meet it.
    fn rows(&self, inputs: &[Expr], wanted: Option<(Expr, &[Expr], &[Expr])>) -> Vec<Row> {
        let (constants, mut lab) = (self.at.sequent.constants(), self.at.catalog.lab());
        let (goal, own, outputs) = wanted.unwrap_or((Expr::truth(true), &[], &[]));
        let unknowns =
            own.iter().copied().chain(goal.variables().into_iter().filter(|each| !each.is_ground())).unique();
        let problem = Arc::new(Spec::unnamed(constants.clone(), unknowns.collect(), Expr::truth(true), goal));
        let samples = lab.models(&constants, self.at.constraints(), ROWS);
        let row = |sample: Row| {
            let Solved::Found(found) = lab.outputs(&problem, &sample.iter().map(|pair| pair.1).collect_vec()) else {
                return None;
            };
            let given =
                inputs.iter().zip(self.group[0].args()).map(|(&input, &arg)| (input, lab.evaluate(arg, &sample)));
            let row: Row = given.chain(outputs.iter().copied().zip(found)).collect();
            row.iter().all(|pair| pair.1.is_known()).then_some(row)
        };
        samples.into_iter().filter_map(row).collect()
    }

    /// That the holes, as `unknowns`, get what the user's own auxiliaries on the same arguments leave over.
    fn rest(&self, unknowns: &[Expr]) -> Option<Expr> {
        let args = self.group[0].args();
        let is_beside = |term: &Expr| {
            let auxiliary = self.course.applied(*term).filter(|each| each.treatment == Treatment::Defined);
            auxiliary.is_some() && term.args() == args && term.sort().has_elements()
        };
        let beside =
            self.bindings.iter().flat_map(|(_, term)| term.subterms()).filter(is_beside).unique().collect_vec();
        let divided = args.iter().copied().filter(|arg| arg.sort().is_collection()).collect_vec();
        let fits = !beside.is_empty() && !divided.is_empty() && unknowns.iter().all(|each| each.sort().has_elements());
        fits.then(|| Expr::union(divided).equals(Expr::union(beside.into_iter().chain(unknowns.iter().copied()))))
    }

    /// For holes whose results only reach another hole, which could mend whatever they do. They lose nothing, and
    /// leave that one as little to do as they can: they come in order, or else are of even sizes.
    fn division(&self, words: &Words, inputs: &[Expr], outputs: &[Expr]) -> Option<Expr> {
        let blank = self.group.iter().map(|&term| (term, placeholder(0, term.sort()))).collect_vec();
        let is_passed_on = |arg: &Expr| self.bindings.iter().any(|(_, term)| term.substitute(&blank).contains(*arg));
        let holders = self.group[0].args().iter().zip(inputs).filter(|(arg, _)| arg.sort().has_elements());
        let (passed, shared): (Vec<_>, Vec<_>) = holders.partition(|(arg, _)| is_passed_on(arg));
        let pivot =
            passed.iter().map(|pair| *pair.1).find(|input| input.sort() == Sort::Elem && words.vocabulary.order);
        let relation = match (outputs, pivot) {
            _ if !outputs.iter().all(|output| output.sort().has_elements()) => return None,
            (&[low, high], _) if low.sort() == Sort::Elem || high.sort() == Sort::Elem => low.at_most(high),
            (&[low, high], Some(pivot)) => Expr::all([low.at_most(pivot), pivot.below(high)]),
            (&[more, less], None) => {
                Expr::all([less.size().at_most(more.size()), more.size().at_most(less.size().plus(1))])
            }
            _ => Expr::truth(true),
        };
        Some(Expr::all([
            Expr::union(shared.iter().map(|pair| *pair.1)).equals(Expr::union(outputs.iter().copied())),
            relation,
        ]))
    }
}
