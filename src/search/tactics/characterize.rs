//! Conjectures what a predicate amounts to, where unfolding it would get stuck.
//!
//! Sortedness stated on neighbours cannot unfold on `a :: U` until `U` is known. Sampling finds the
//! simple atoms that are together equivalent to it, and that equivalence is then proved as a lemma.

use std::ops::ControlFlow;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::kernel::{Action, Rule};
use crate::logic::{Environment, Expr, Meaning, Name, Op, Role, Sort, Spec, Symbol, Theory};
use crate::search::conjecture::{Fresh, any_element, environment, rows_of};
use crate::search::goal::{Offers, Situation};

/// The most elements in a sample, and the most samples.
const SAMPLE_SIZE: usize = 4;
const MAX_SAMPLES: usize = 2000;
const MAX_PARAMETERS: usize = 4;
const MAX_PROPERTIES: usize = 4;

pub fn is_timely(at: &Situation) -> bool {
    at.tree[at.goal].parent.is_none()
}

pub fn propose(at: &Situation, offers: &mut Offers) {
    let theory = at.theory();
    let mut predicates = theory.used_by([at.spec.requires, at.spec.ensures]);
    let is_about_elements = |sort: &Sort| sort.has_elements() || *sort == Sort::Bool;
    predicates.retain(|symbol| symbol.result == Sort::Bool && symbol.parameters.iter().all(is_about_elements));
    // A fact is about the last of its predicates, and may only rely on those before.
    if at.spec.is_fact() && !at.tree.is_stated(at.tree[at.goal].lemma) {
        predicates.pop();
    }
    let (mut script, mut simple, mut recalled) = (offers.script(), Vec::new(), false);
    for predicate in predicates {
        let is_simple = unfolds_freely(predicate, &simple);
        let mut known = at.catalog.characterizations.borrow_mut();
        let fact = known
            .entry(predicate.name)
            .or_insert_with(|| if is_simple { None } else { characterize(theory, predicate) });
        let fact = fact.clone().and_then(|fact| offers.lemma_for(fact, &[format!("{}Law", predicate.name)]));
        simple.extend((is_simple || fact.is_some()).then_some(predicate.name));
        if let Some((fact, ..)) = fact {
            (script, recalled) = (script.step(Rule::Lemma, Action::Recall { fact }), true);
        }
    }
    if recalled {
        offers.offer(0, script);
    }
}

/// Whether it is a mere abbreviation, or a property that one constructor is enough to unfold.
fn unfolds_freely(predicate: &Symbol, simple: &[Name]) -> bool {
    let depth = predicate.clauses.iter().flat_map(|clause| &clause.patterns).map(|pattern| pattern.depth()).max();
    let is_abbreviation = predicate.clauses.len() == 1;
    let is_recursive = predicate.recursive_calls().next().is_some();
    let helpers_are_simple =
        predicate.clauses.iter().flat_map(|clause| clause.body.subterms()).all(|part| match part.op() {
            Op::Predicate(name) => name == predicate.name || simple.contains(&name),
            _ => true,
        });
    is_abbreviation || (predicate.parameters.len() == 1 && is_recursive && depth <= Some(2) && helpers_are_simple)
}

/// An equivalence for the predicate on any arguments, or else on any non-empty one.
fn characterize(theory: &Theory, predicate: &Symbol) -> Option<Spec> {
    let variables = |sorts: &[Sort]| {
        let mut fresh = Fresh::avoiding(theory, []);
        sorts.iter().map(|&sort| fresh.variable(sort, Role::Plain)).collect_vec()
    };
    let apply = |args: &[Expr]| Expr::new(Op::Predicate(predicate.name), args.iter().copied());
    if predicate.parameters.len() > MAX_PARAMETERS || theory.quantifier_depth(apply(&[])) > 1 {
        return None;
    }
    let whole = variables(&predicate.parameters);
    // Only those defined before it, whose own laws cannot rest on this one.
    let earlier = theory.predicates().take_while(|other| other.name != predicate.name);
    let properties =
        earlier.cartesian_product(&whole).filter(|(other, variable)| other.parameters == [variable.sort()]);
    let properties = properties.map(|(other, &variable)| Expr::new(Op::Predicate(other.name), [variable]));
    let properties = properties.filter(|_| whole.len() > 1).take(MAX_PROPERTIES).collect_vec();
    equivalence(theory, apply(&whole), &whole, &[], &properties).or_else(|| {
        let [sort] = predicate.parameters[..] else { return None };
        let constructor = sort.filled()?;
        let fields = variables(constructor.fields());
        let on_parts = fields.iter().filter(|field| field.sort() == sort).map(|&field| apply(&[field])).collect_vec();
        equivalence(theory, apply(&[Expr::construct(constructor, fields.clone())]), &fields, &on_parts, &[])
    })
}

/// Weaker and plainer atoms come first, as the later ones are dropped first.
fn atoms(variables: &[Expr]) -> Vec<Expr> {
    let (x, mut atoms) = (any_element(), Vec::new());
    let variables = variables.iter().copied().filter(|variable| variable.sort().has_elements()).collect_vec();
    for (&a, &b) in variables.iter().cartesian_product(&variables).filter(|(a, b)| a != b) {
        match (a.sort() == Sort::Elem, b.sort() == Sort::Elem) {
            (true, true) => atoms.extend([a.equals(b), a.equals(b).negated()]),
            (true, false) => atoms.extend([a.within(b), a.within(b).negated()]),
            (false, true) => {}
            (false, false) => atoms.extend([
                a.size().at_most(b.size()),
                a.size().below(b.size()),
                a.size().at_most(b.size().plus(1)),
                a.bag().equals(b.bag()),
                Expr::forall(x, x.within(a).implies(x.within(b))),
                Expr::forall(x, x.within(a).implies(x.within(b).negated())),
            ]),
        }
    }
    let orders = variables.iter().permutations(2).sorted_by_key(|pair| pair.iter().all(|v| v.sort().is_collection()));
    let orders = orders.flat_map(|pair| [pair[0].at_most(*pair[1]), pair[0].below(*pair[1])]);
    let emptiness =
        variables.iter().filter(|v| v.sort().is_collection()).flat_map(|v| [v.is_nil(), v.is_nil().negated()]);
    orders.chain(emptiness).chain(atoms).collect()
}

/// `on_parts` are kept wherever they hold; `properties` only where plain atoms are not enough.
fn equivalence(
    theory: &Theory,
    head: Expr,
    variables: &[Expr],
    on_parts: &[Expr],
    properties: &[Expr],
) -> Option<Spec> {
    let mut meaning = Meaning::new(theory);
    let mut samples: Vec<Environment> = Vec::new();
    let elements = variables.iter().filter(|variable| variable.sort() == Sort::Elem).count();
    let _ = (0..=SAMPLE_SIZE.saturating_sub(elements)).try_for_each(|extra| {
        rows_of(variables, extra, &mut |row| {
            samples.push(environment(variables, row));
            if samples.len() < MAX_SAMPLES { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        })
    });
    let mut holds = |formula: Expr, env: &Environment| meaning.holds(formula, env) == Ok(true);
    let (examples, counterexamples): (Vec<_>, Vec<_>) = samples.iter().partition(|env| holds(head, env));
    let mut implied = [&atoms(variables), on_parts, properties].concat();
    implied.retain(|&atom| examples.iter().all(|env| holds(atom, env)));
    // For each atom, the counterexamples that it lets through.
    let passing: FxHashMap<Expr, Vec<bool>> =
        implied.iter().map(|&atom| (atom, counterexamples.iter().map(|env| holds(atom, env)).collect())).collect();
    let suffices =
        |atoms: &[Expr]| (0..counterexamples.len()).all(|index| atoms.iter().any(|atom| !passing[atom][index]));
    if examples.is_empty() || !suffices(&implied) {
        return None;
    }
    for index in (0..implied.len()).rev() {
        let others = [&implied[..index], &implied[index + 1..]].concat();
        if !on_parts.contains(&implied[index]) && suffices(&others) {
            implied = others;
        }
    }
    let (requires, ensures) = (Expr::truth(true), head.equals(Expr::all(implied)));
    survives_larger_samples(theory, ensures, variables)
        .then(|| Spec::unnamed(variables.to_vec(), Vec::new(), requires, ensures))
}

/// Several lists share few elements among them in the samples, so a false law may fit those.
fn survives_larger_samples(theory: &Theory, law: Expr, variables: &[Expr]) -> bool {
    let mut meaning = Meaning::new(theory);
    let collections = variables.iter().filter(|variable| variable.sort().is_collection()).count();
    (SAMPLE_SIZE..=SAMPLE_SIZE + 1).filter(|_| collections > 1).all(|extra| {
        let (mut holds, mut tried) = (true, 0);
        let _ = rows_of(variables, extra, &mut |row| {
            (holds, tried) = (meaning.holds(law, &environment(variables, row)) != Ok(false), tried + 1);
            if holds && tried < MAX_SAMPLES / 2 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        holds
    })
}
