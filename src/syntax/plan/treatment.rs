//! Decides how each auxiliary of a plan gets into a proof, and makes definitions of those that can be one.

use std::ops::Range;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::logic::{Auxiliary, Clause, Expr, Name, Plan, PlanRule, Spec, Symbol, Treatment};
use crate::syntax::definitions::Written;
use crate::syntax::first_match::{self, Case, Guarded};
use crate::syntax::tokens::Parsed;
use crate::syntax::{Diagnostic, Signatures};

/// The most auxiliaries that share a contract.
const MAX_GROUP: usize = 3;

/// Who calls whom, among the auxiliaries and the statement. That goes by its first name.
struct Calls(FxHashMap<Name, Vec<Name>>);

impl Calls {
    fn of(spec: &Spec, plan: &Plan) -> Self {
        let callee = |part: Expr| {
            let own = part.op().called().map(|function| function.spec).filter(|&name| name == spec.name);
            own.or(plan.applied(part).map(|auxiliary| auxiliary.symbol))
        };
        let edges = plan.rules.iter().flat_map(|rule| {
            let caller = plan.auxiliary(rule.head).map_or(spec.name, |auxiliary| auxiliary.symbol);
            rule.computed().flat_map(Expr::subterms).filter_map(callee).map(move |callee| (caller, callee))
        });
        Self(edges.unique().into_group_map().into_iter().collect())
    }

    fn callees(&self, caller: Name) -> &[Name] {
        self.0.get(&caller).map_or(&[], Vec::as_slice)
    }

    /// Whether one or more calls lead from one to the other, without passing through `avoided`.
    fn leads(&self, from: Name, to: Name, avoided: Option<Name>) -> bool {
        let (mut seen, mut work) = (FxHashSet::from_iter(avoided), vec![from]);
        while let Some(caller) = work.pop() {
            if self.callees(caller).contains(&to) {
                return true;
            }
            work.extend(self.callees(caller).iter().filter(|&&callee| seen.insert(callee)));
        }
        false
    }
}

/// Gives the definitions. `places` are those of the plan's rules.
pub fn treat(spec: &Spec, plan: &mut Plan, places: &[Range<usize>], signatures: &Signatures) -> Parsed<Vec<Written>> {
    let calls = Calls::of(spec, plan);
    let with_rules = plan.auxiliaries.iter().filter(|each| each.treatment != Treatment::Hole).map(|each| each.symbol);
    let all = [spec.name].into_iter().chain(with_rules).collect_vec();
    let place_of =
        |plan: &Plan, head: Name| places[plan.rules.iter().position(|rule| rule.head == head).unwrap_or(0)].clone();
    let (mut done, mut written) = (FxHashSet::default(), Vec::new());
    // Callees come first, and those that call each other come together.
    for first in all
        .iter()
        .copied()
        .sorted_by_cached_key(|&one| all.iter().filter(|&&other| other == one || calls.leads(one, other, None)).count())
    {
        let is_with =
            |&other: &Name| other == first || (calls.leads(first, other, None) && calls.leads(other, first, None));
        let circle = all.iter().copied().filter(is_with).filter(|&each| done.insert(each)).collect_vec();
        let Some(&outermost) = circle.first() else { continue };
        // One of a circle recurses, and the others are followed within it.
        let breaks = |&kept: &Name| circle.iter().all(|&other| other == kept || !calls.leads(other, other, Some(kept)));
        let kept = circle.iter().copied().filter(|&each| outermost != spec.name || each == spec.name).find(breaks);
        let Some(kept) = kept else { return Err(tangle(plan, &circle, place_of(plan, circle[1]))) };
        let others = circle.iter().copied().filter(|&each| each != kept).collect_vec();
        let definitions =
            (circle.iter().map(|&each| define(plan, each, if each == kept { &others } else { &[] }, signatures)))
                .collect::<Option<Vec<_>>>()
                .filter(|_| circle.iter().all(|&each| calls_only_definitions(plan, each, &circle)));
        let is_recursive = calls.leads(kept, kept, None);
        for auxiliary in plan.auxiliaries.iter_mut().filter(|each| circle.contains(&each.symbol)) {
            auxiliary.treatment = match definitions {
                Some(_) => Treatment::Defined,
                None if is_recursive && auxiliary.symbol == kept => Treatment::Posed,
                None => Treatment::Inlined,
            };
            auxiliary.is_recursive = is_recursive && auxiliary.treatment != Treatment::Inlined;
        }
        for symbol in definitions.into_iter().flatten() {
            let name = place_of(plan, symbol.name);
            written.push(Written { clauses: vec![name.clone(); symbol.clauses.len()], name, symbol, is_whole: true });
        }
    }
    form_groups(plan, &calls);
    Ok(written)
}

fn tangle(plan: &Plan, circle: &[Name], place: Range<usize>) -> Diagnostic {
    let names = circle.iter().map(|&each| plan.auxiliary(each).map_or(each, |own| own.name)).unique().join("`, `");
    let error = Diagnostic::new(place, format!("`{names}` call each other in more than one circle"));
    error.with_help("all circles must pass through one function, which is the spec's own if it is in any")
}

fn calls_only_definitions(plan: &Plan, symbol: Name, circle: &[Name]) -> bool {
    let is_defined = |callee: &Auxiliary| circle.contains(&callee.symbol) || callee.treatment == Treatment::Defined;
    let mut computed = plan.rules_for(symbol).flat_map(PlanRule::computed);
    computed.all(|expr| {
        expr.is_ground() && !expr.has_call() && expr.subterms().filter_map(|part| plan.applied(part)).all(is_defined)
    })
}

/// Nothing unless its rules recurse on parts of their patterns, once the calls of its `partners` are written out.
fn define(plan: &Plan, symbol: Name, partners: &[Name], signatures: &Signatures) -> Option<Symbol> {
    let guarded = |head: Name| {
        let clause =
            |rule: &PlanRule| Clause { patterns: rule.patterns.clone(), body: rule.result.unwrap_or(rule.guard) };
        plan.rules_for(head).map(|rule| Guarded { clause: clause(rule), guard: rule.guard }).collect_vec()
    };
    let Auxiliary { parameters, result, .. } = plan.auxiliary(symbol)?;
    let partners = partners.iter().map(|&partner| (partner, guarded(partner))).collect_vec();
    // Where no rule applies, any result will do.
    let clause = |Case { patterns, body }| {
        let body = body.map(|(body, _)| body).or_else(|| Expr::any_value(*result, &patterns))?;
        Some(Clause { patterns, body })
    };
    let clauses = first_match::cases(parameters, &guarded(symbol), &partners, signatures)?.into_iter().map(clause);
    let symbol = Symbol::new(symbol, parameters.clone(), *result, clauses.collect::<Option<_>>()?);
    symbol.descent().is_ok().then_some(symbol)
}

/// Auxiliaries that one rule calls on the same arguments mostly divide those up, and what matters is true only of
/// all their results together.
fn form_groups(plan: &mut Plan, calls: &Calls) {
    let together = |rule: &PlanRule| {
        let applied = rule.result.into_iter().flat_map(Expr::subterms).unique();
        let applied = applied
            .filter(|&part| plan.applied(part).is_some_and(|each| each.is_recursive && each.result.has_elements()));
        let pairs = applied.array_combinations().filter(|[first, second]| first.args() == second.args());
        pairs.filter_map(|pair| pair[0].op().symbol().zip(pair[1].op().symbol())).collect_vec()
    };
    for (first, second) in plan.rules.iter().flat_map(together).collect_vec() {
        let Some((first, second)) = plan.auxiliary(first).zip(plan.auxiliary(second)) else { continue };
        let are_defined = [first, second].iter().all(|each| each.treatment == Treatment::Defined);
        let are_apart =
            !calls.leads(first.symbol, second.symbol, None) && !calls.leads(second.symbol, first.symbol, None);
        let (leader, joining) = (first.leader, second.leader);
        if (are_defined || are_apart) && plan.group(first).len() + plan.group(second).len() <= MAX_GROUP {
            plan.auxiliaries.iter_mut().filter(|each| each.leader == joining).for_each(|each| each.leader = leader);
        }
    }
}
