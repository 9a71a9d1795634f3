//! Calls of functions that need no conjecture: induction (ST-2), and the earlier specs of the file.

use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxBuildHasher;

use crate::kernel::Rule;
use crate::logic::{Expr, Role, Sort, Spec};
use crate::search::conjecture::{Balance, matches};
use crate::search::goal::{Offers, Script, Situation};
use crate::search::tree::{LemmaId, Tactic};

const MAX_CALLS: usize = 6;
/// How many of the earlier specs are tried, nearest first. The others serve where a conjecture equals one.
pub const MAX_KNOWN: usize = 12;
const MAX_REARRANGEMENTS: usize = 8;
/// The most argument lists looked at for one function.
const MAX_CANDIDATES: usize = 600;

pub fn is_timely(at: &Situation) -> bool {
    at.sequent.calls().len() < MAX_CALLS
}

pub fn knows_specs(at: &Situation) -> bool {
    is_timely(at) && at.tree[at.tree[at.goal].lemma].knows > 0
}

/// Each list or tree is a part of the same input, or the result of a call.
fn natural_choices(at: &Situation, position: usize) -> Vec<Expr> {
    let argument = at.sequent.arguments()[position];
    let others = match argument.sort() {
        // An element that the outputs must hold may well be exchanged; a mere parameter seldom is.
        Sort::Elem if at.balance.as_ref().is_some_and(|balance| balance.inputs[position] > 0) => at.elements(),
        Sort::Elem => Vec::new(),
        Sort::Bool => at.terms(Sort::Bool),
        _ => at.collections().into_iter().filter(|piece| piece.has_call()).collect(),
    };
    let tails = others.iter().copied().chain([argument]).filter(|_| at.accumulator() == Some(position));
    let grown = tails.cartesian_product(at.elements()).filter_map(|(tail, head)| Expr::link(head, tail)).collect_vec();
    let parts = argument.subterms().filter(|&part| part == argument || !part.is_empty_collection());
    parts
        .chain(others)
        .chain(grown)
        .filter(|term| term.sort() == argument.sort())
        .unique_with_hasher(FxBuildHasher)
        .collect()
}

/// Any term at hand, or one more constructor on them.
fn free_choices(at: &Situation, sort: Sort) -> Vec<Expr> {
    let mut choices = match sort {
        Sort::Elem => at.elements(),
        Sort::Bool => [at.terms(sort), vec![Expr::truth(true), Expr::truth(false)]].concat(),
        _ => [at.compounds(), if at.pieces.exact { at.collections() } else { at.terms(sort) }].concat(),
    };
    choices.retain(|term| term.sort() == sort);
    if let Some(empty) = Expr::empty(sort) {
        let tails = choices.iter().copied().chain([empty]).collect_vec();
        choices.push(empty);
        for element in at.elements() {
            choices.extend(tails.iter().filter_map(|&tail| Expr::link(element, tail)).chain(singleton(element, sort)));
        }
    }
    choices.into_iter().unique_with_hasher(FxBuildHasher).collect()
}

/// The value that has just one element, where constructors alone make that.
fn singleton(element: Expr, sort: Sort) -> Option<Expr> {
    let filled = sort.filled()?;
    let fields =
        filled.fields().iter().map(|&field| if field == Sort::Elem { Some(element) } else { Expr::empty(field) });
    Some(Expr::construct(filled, fields.collect::<Option<Vec<_>>>()?))
}

pub fn propose_induction(at: &Situation, offers: &mut Offers) {
    let choices = (0..at.spec.inputs.len()).map(|position| natural_choices(at, position));
    let follows_parting =
        matches!(at.history.first(), Some(Tactic::Split | Tactic::Halve | Tactic::Halves | Tactic::TakeOut));
    let follows_sibling = at.history.first() == Some(&Tactic::Induction) && at.count(&[Tactic::Induction]) == 1;
    for args in choices.multi_cartesian_product().take(MAX_CANDIDATES) {
        let changed =
            args.iter().zip(at.sequent.arguments()).filter(|(new, old)| !new.sort().is_collection() && new != old);
        // After a comparison, the other element is as likely a choice.
        let extra = if at.history.first() == Some(&Tactic::Compare) { 0 } else { changed.count() as u32 };
        let extra = extra + u32::from(args.iter().any(|&arg| has_lower_sibling(at, arg)));
        match recursion(at, offers, &args) {
            Some(script) if extra == 0 && (follows_parting || follows_sibling) => offers.offer_follow_up(script),
            Some(script) => offers.offer(extra, script),
            None => {}
        }
    }
    for args in asked_for(at) {
        if let Some(script) = recursion(at, offers, &args) {
            offers.offer(0, script);
        }
    }
}

/// The arguments at which the goal, once unfolded, says again what the spec ensures, unless they are natural anyway.
/// If that is `Turns[X, Y, V]` and the goal comes to `Turns[U, a :: Y, V*]`, they are `U` and `a :: Y`.
fn asked_for(at: &Situation) -> Vec<Vec<Expr>> {
    let open = |each: Expr| each.recast(Role::Plain, Role::Meta);
    let is_about_inputs =
        |part: &Expr| part.op().symbol().is_some() && at.spec.inputs.iter().any(|&input| part.contains(input));
    let arguments = |bindings: Vec<(Expr, Expr)>| {
        let bound = |input| bindings.iter().find(|&&(variable, _)| variable == open(input)).map(|&(_, term)| term);
        at.spec
            .inputs
            .iter()
            .zip(at.sequent.arguments())
            .map(|(&input, &old)| bound(input).unwrap_or(old))
            .collect_vec()
    };
    let is_natural =
        |args: &[Expr]| args.iter().enumerate().all(|(place, arg)| natural_choices(at, place).contains(arg));
    let mut found = Vec::new();
    for stated in at.spec.ensures.subterms().filter(is_about_inputs).map(open) {
        let restated = at.normalize(at.sequent.goal()).subterms().flat_map(|part| matches(stated, part, Vec::new()));
        found
            .extend(restated.map(arguments).filter(|args| args.iter().all(|arg| arg.is_ground()) && !is_natural(args)));
    }
    found
}

/// Whether an invariant keeps another part of the same node the lower, which is then the shorter way down.
fn has_lower_sibling(at: &Situation, part: Expr) -> bool {
    let Some(invariant) = at.vocabulary.invariant.as_ref().filter(|own| own.sort == part.sort()) else { return false };
    let height = |term: Expr| invariant.measured(term).next().filter(|measure| measure.sort() == Sort::Nat);
    let siblings = at.compounds().into_iter().filter(|node| node.args().contains(&part)).flat_map(Expr::args);
    let mut heights =
        siblings.filter(|other| other.sort() == part.sort()).filter_map(|&other| height(other).zip(height(part)));
    heights.any(|(other, own)| at.entails(other.at_most(own)) && !at.entails(own.at_most(other)))
}

pub fn may_rearrange(at: &Situation) -> bool {
    is_timely(at) && at.count(&[Tactic::FreeInduction]) < if at.pieces.exact { 2 } else { 1 }
}

pub fn propose_free_induction(at: &Situation, offers: &mut Offers) {
    let natural = (0..at.spec.inputs.len()).map(|position| natural_choices(at, position)).collect_vec();
    let choices = at.spec.inputs.iter().map(|input| {
        free_choices(at, input.sort()).into_iter().filter(|choice| !choice.is_empty_collection()).collect_vec()
    });
    let extra = |args: &[Expr]| {
        let unnatural = args.iter().zip(&natural).filter(|(arg, natural)| !natural.contains(arg)).count() as u32;
        Some(unnatural.checked_sub(1)? + built(at, args))
    };
    let candidates =
        choices.multi_cartesian_product().take(MAX_CANDIDATES).filter_map(|args| Some((extra(&args)?, args)));
    let mut offered = 0;
    for (extra, args) in candidates.sorted_by_key(|&(extra, _)| extra) {
        if offered < MAX_REARRANGEMENTS
            && let Some(script) = recursion(at, offers, &args)
        {
            offers.offer(extra, script);
            offered += 1;
        }
    }
}

fn recursion<'a>(at: &Situation, offers: &Offers<'a>, args: &[Expr]) -> Option<Script<'a>> {
    let mut collections = args.iter().flat_map(|arg| arg.pieces()).filter(|piece| piece.sort().is_collection());
    let takes_out_debts = || {
        at.balance.as_ref().is_none_or(|balance| balance.flow(args).1.iter().all(|debt| at.pieces.owed.contains(debt)))
    };
    // Recursion on what is already finished only goes round in circles.
    let is_progress = collections.any(|piece| !at.is_finished(piece)) || at.collections().is_empty();
    let is_justified = is_progress
        && takes_out_debts()
        && is_available(at, at.spec, at.balance.as_deref(), args)
        && offers.is_new_call(at.spec, args)
        && at.entails(at.sequent.descent(args))
        && at.entails(at.spec.precondition(args));
    is_justified.then(|| offers.script().call(None, Rule::Induction, at.spec, args))
}

/// How many of the arguments are put together just for the call.
fn built(at: &Situation, args: &[Expr]) -> u32 {
    let compounds = at.compounds();
    args.iter().filter(|arg| arg.sort().is_collection() && !arg.is_opaque() && !compounds.contains(arg)).count() as u32
}

/// Whether the pieces that a call would consume are there to be had.
fn is_available(at: &Situation, callee: &Spec, balance: Option<&Balance>, args: &[Expr]) -> bool {
    if at.pieces.exact {
        return at.pieces.has(&at.pieces.consumed(callee, balance, args));
    }
    // With no equation to keep to, an input may be passed on whole any number of times.
    let is_parameter = |arg: &Expr| at.spec.inputs.len() > 1 && at.sequent.arguments().contains(arg);
    let all = args.iter().filter(|arg| arg.sort().is_collection());
    let used = all
        .clone()
        .filter(|arg| !is_parameter(arg))
        .flat_map(|arg| arg.pieces())
        .filter(|piece| piece.sort().is_collection());
    at.pieces.has(&used.collect_vec()) && all.flat_map(|arg| arg.pieces()).all_unique_with_hasher(FxBuildHasher)
}

pub fn propose_known(at: &Situation, offers: &mut Offers) {
    let tree = at.tree;
    let known = (0..tree[tree[at.goal].lemma].knows).rev().map(LemmaId);
    for lemma in known.filter(|&lemma| tree.can_build_on(lemma) && !tree[lemma].spec.is_fact()).take(MAX_KNOWN) {
        offer_known(at, offers, &tree[lemma].spec);
    }
}

fn offer_known(at: &Situation, offers: &mut Offers, callee: &Arc<Spec>) {
    let balance = at.catalog.balance(callee);
    let choices = callee.inputs.iter().map(|input| free_choices(at, input.sort()));
    for args in choices.multi_cartesian_product().take(MAX_CANDIDATES) {
        let is_idle = args.iter().all(|arg| arg.pieces().is_empty()) && !args.is_empty();
        let repeats_itself =
            matches!(args[..], [only] if only.subterms().any(|part| callee.results(part.args()).contains(&part)));
        if !is_idle
            && !repeats_itself
            && is_available(at, callee, balance.as_deref(), &args)
            && offers.is_new_call(callee, &args)
            && at.entails(callee.precondition(&args))
        {
            offers.offer(3 * built(at, &args), offers.script().call(None, Rule::KnownFunction, callee, &args));
        }
    }
}
