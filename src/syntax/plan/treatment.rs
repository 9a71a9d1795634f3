//! Decides how each auxiliary of a plan gets into a proof, and makes definitions of those that can be one.

use std::ops::Range;
use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::logic::pattern::is_proper_part;
use crate::logic::{Auxiliary, Clause, Expr, Name, Plan, PlanRule, Sort, Spec, Symbol, Treatment};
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
    fn leads(&self, from: Name, to: Name, avoided: &[Name]) -> bool {
        let (mut seen, mut work) = (FxHashSet::from_iter(avoided.iter().copied()), vec![from]);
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
        .sorted_by_cached_key(|&one| all.iter().filter(|&&other| other == one || calls.leads(one, other, &[])).count())
    {
        let is_with =
            |&other: &Name| other == first || (calls.leads(first, other, &[]) && calls.leads(other, first, &[]));
        let circle = all.iter().copied().filter(is_with).filter(|&each| done.insert(each)).collect_vec();
        let Some(&outermost) = circle.first() else { continue };
        let Some(kept) = recursing(plan, &calls, &circle, outermost == spec.name) else {
            return Err(tangle(plan, &circle, place_of(plan, circle[1])));
        };
        let others = circle.iter().copied().filter(|each| !kept.contains(each)).collect_vec();
        let define = |each: &Name| define(plan, *each, if kept.contains(each) { &others } else { &[] }, signatures);
        let may_define = kept.len() == 1 && circle.iter().all(|&each| calls_only_definitions(plan, each, &circle));
        let definitions = may_define.then(|| circle.iter().map(define).collect::<Option<Vec<_>>>()).flatten();
        let (is_recursive, parameters) =
            (calls.leads(outermost, outermost, &[]), plan.auxiliary(kept[0]).map(|each| each.parameters.clone()));
        for auxiliary in plan.auxiliaries.iter_mut().filter(|each| circle.contains(&each.symbol)) {
            auxiliary.treatment = match definitions {
                Some(_) => Treatment::Defined,
                None if is_recursive && kept.contains(&auxiliary.symbol) => Treatment::Posed,
                None => Treatment::Inlined,
            };
            // Those of a circle share a contract, and one on other sorts has none.
            auxiliary.is_recursive = is_recursive
                && auxiliary.treatment != Treatment::Inlined
                && Some(&auxiliary.parameters) == parameters.as_ref();
            auxiliary.leader = if auxiliary.is_recursive { kept[0] } else { auxiliary.symbol };
        }
        for symbol in definitions.into_iter().flatten() {
            let name = place_of(plan, symbol.name);
            written.push(Written { clauses: vec![name.clone(); symbol.clauses.len()], name, symbol, is_whole: true });
        }
    }
    form_groups(plan, &calls);
    Ok(written)
}

/// The functions of a circle that keep their recursion, while the others are followed within them. That is one, or
/// else several on the same sorts, as the outputs of one spec are. If the circle `has_spec`, it is its first.
fn recursing(plan: &Plan, calls: &Calls, circle: &[Name], has_spec: bool) -> Option<Vec<Name>> {
    let breaks =
        |kept: &Vec<Name>| circle.iter().all(|&other| kept.contains(&other) || !calls.leads(other, other, kept));
    let alone = circle.iter().take(if has_spec { 1 } else { circle.len() }).map(|&each| vec![each]);
    let parameters = |symbol: Name| plan.auxiliary(symbol).map(|auxiliary| &auxiliary.parameters);
    let alike =
        |&one: &Name| circle.iter().copied().filter(|&other| parameters(other) == parameters(one)).collect_vec();
    let together = circle.iter().filter(|_| !has_spec).map(alike).filter(|kept| kept.len() > 1);
    // Written out into each other, two that are called on the same arguments would do their work twice.
    let pairs = pairs_called_together(plan, circle);
    let (shared, apart): (Vec<_>, Vec<_>) =
        together.partition(|kept| pairs.iter().any(|pair| pair.iter().all(|each| kept.contains(each))));
    shared.into_iter().chain(alone).chain(apart).find(breaks)
}

/// The auxiliaries that some functions call on the same arguments, in one written rule or in rules with the same patterns.
fn pairs_called_together(plan: &Plan, callers: &[Name]) -> Vec<[Name; 2]> {
    let is_lifted = |rule: &&PlanRule| plan.auxiliary(rule.head).is_some_and(|own| own.must_match);
    let calls = plan.rules.iter().flat_map(|rule| {
        // What follows a `let` with a pattern has become a rule of its own.
        let parts = plan.rules.iter().filter(|other| Arc::ptr_eq(&other.text, &rule.text));
        let written = parts.min_by_key(is_lifted).unwrap_or(rule);
        let computed = rule.computed().filter(move |_| callers.contains(&written.head));
        computed.flat_map(Expr::subterms).filter_map(move |part| {
            let callee = plan.applied(part).filter(|each| each.treatment != Treatment::Hole)?;
            Some((&written.patterns, part.args(), callee.symbol))
        })
    });
    let mut earlier: FxHashMap<_, Vec<Name>> = FxHashMap::default();
    let paired = calls.unique().flat_map(|(patterns, args, symbol)| {
        let others = earlier.entry((patterns, args)).or_default();
        let pairs = others.iter().map(|&other| [other, symbol]).collect_vec();
        others.push(symbol);
        pairs
    });
    paired.unique().collect()
}

fn tangle(plan: &Plan, circle: &[Name], place: Range<usize>) -> Diagnostic {
    let names = circle.iter().map(|&each| plan.auxiliary(each).map_or(each, |own| own.name)).unique().join("`, `");
    let error = Diagnostic::new(place, format!("`{names}` call each other in more than one circle"));
    error.with_help("all circles must pass through one function, or through some that take the same sorts; if any passes through the spec's own, all must")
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

/// Auxiliaries that are called on the same arguments mostly divide those up, or need each other's results. What
/// matters is then true only of all their results together, and they are computed in one recursion.
fn form_groups(plan: &mut Plan, calls: &Calls) {
    // Callers come first, since those that have joined make their calls together too.
    let own =
        plan.rules.iter().map(|rule| rule.head).filter(|&head| plan.auxiliary(head).is_none()).unique().collect_vec();
    for head in plan.reached_from(own.clone()).into_iter().skip(own.len().saturating_sub(1)) {
        let group = plan.auxiliary(head).map(|each| plan.group(each).iter().map(|member| member.symbol).collect_vec());
        join_callees(plan, calls, group.as_ref().unwrap_or(&own));
    }
}

fn join_callees(plan: &mut Plan, calls: &Calls, callers: &[Name]) {
    for [first, second] in pairs_called_together(plan, callers) {
        let Some((first, second)) = plan.auxiliary(first).zip(plan.auxiliary(second)) else { continue };
        let members = [plan.group(first), plan.group(second)].concat();
        // One recursion cannot call itself on its own arguments, nor be called by what it calls.
        let falls = |rule: &PlanRule, call: Expr| {
            call.args().iter().zip(&rule.patterns).any(|(&arg, &whole)| is_proper_part(arg, whole))
        };
        let symbols = members.iter().map(|each| each.symbol).collect_vec();
        let fits = |rule: &PlanRule, call: Expr| match plan.applied(call) {
            Some(callee) if symbols.contains(&callee.symbol) => {
                plan.auxiliary(rule.head).is_some_and(|own| own.leader == callee.leader) || falls(rule, call)
            }
            Some(callee) => {
                calls.leads(callee.symbol, rule.head, &[])
                    || symbols.iter().all(|&each| !calls.leads(callee.symbol, each, &[]))
            }
            None => true,
        };
        let mut rules = plan.rules.iter().filter(|rule| symbols.contains(&rule.head));
        let is_sound = rules.all(|rule| rule.computed().flat_map(Expr::subterms).all(|call| fits(rule, call)));
        let is_worthwhile = (first.result.has_elements() && second.result.has_elements())
            || first.parameters.iter().all(|&sort| sort == Sort::Nat)
            || calls.leads(first.symbol, second.symbol, &[])
            || calls.leads(second.symbol, first.symbol, &[]);
        let (leader, joining) = (first.leader, second.leader);
        if leader != joining
            && first.is_recursive
            && second.is_recursive
            && is_sound
            && is_worthwhile
            && members.len() <= MAX_GROUP
        {
            plan.auxiliaries.iter_mut().filter(|each| each.leader == joining).for_each(|each| each.leader = leader);
        }
    }
}
