//! Which rules a lemma is to follow.

use std::borrow::Cow;

use itertools::Itertools;

use crate::logic::pattern::{Match, match_terms};
use crate::logic::{Auxiliary, Expr, Name, Op, Plan, PlanRule, Symbol, Treatment};
use crate::search::conjecture::Contracts;
use crate::search::goal::Situation;

pub struct Course<'a> {
    /// Nothing for a definition of the file.
    pub contracts: Option<Contracts<'a>>,
    pub rules: Cow<'a, [PlanRule]>,
    /// Whose rules are followed: one for each output, or those that a fact is about.
    pub heads: Vec<Name>,
    /// The inputs of the lemma that the patterns are for, by their places.
    pub places: Vec<usize>,
    pub purpose: Purpose,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    /// The user's rules, for a statement or for an auxiliary that has been given a spec.
    Given,
    /// The clauses of an auxiliary's definition, for the lemma that computes it.
    Computing,
    /// The clauses of a definition, as the cases and the induction of a fact about it. Other proofs will do too.
    Induction,
}

impl<'a> Course<'a> {
    pub fn of(at: &Situation<'a>) -> Option<Self> {
        let (tree, spec, file) = (at.tree, at.spec, at.tree.file());
        let contracts = |is_it: &dyn Fn(Name, &Plan) -> bool| {
            let (&name, plan) = file.plans.iter().find(|(name, plan)| is_it(**name, plan))?;
            Some(Contracts { tree, catalog: at.catalog, statement: tree.lemma_named(name)?, plan })
        };
        if let Some(own) = contracts(&|name, plan| name == spec.name || plan.reserves(spec.name)) {
            let posed = |name: &Name| {
                own.plan.auxiliaries.iter().find(|each| each.name == *name && each.treatment == Treatment::Posed)
            };
            let heads = match tree[own.statement].spec.name == spec.name || own.plan.stronger.contains(&spec.name) {
                true => tree[own.statement].spec.names().collect(),
                false => spec.functions.iter().map(|name| Some(posed(name)?.symbol)).collect::<Option<_>>()?,
            };
            let (rules, places) = (own.plan.rules[..].into(), (0..spec.inputs.len()).collect());
            return Some(Self { contracts: Some(own), rules, heads, places, purpose: Purpose::Given });
        }
        let is_followed = |term: &Expr| {
            let is_auxiliary = file.applied(*term).is_some() && !tree.is_stated(tree[at.goal].lemma);
            let is_on_inputs =
                || term.args().iter().all(|arg| spec.inputs.contains(arg)) && term.args().iter().all_unique();
            // No cover set suggests the induction for a definition with a `decreases`.
            let is_measured = spec.is_fact() && file.measured.iter().any(|(name, _)| term.op().symbol() == Some(*name));
            (is_auxiliary || is_measured) && is_on_inputs()
        };
        let computed = |(output, part): (&Expr, &Expr)| match (part.op(), part.args()) {
            (Op::Eq | Op::Iff, &[own, value]) if own == *output && is_followed(&value) => Some(value),
            _ => None,
        };
        let (terms, purpose): (Vec<Expr>, _) = match spec.is_fact() {
            _ if file.plans.is_empty() && file.measured.is_empty() => return None,
            true => (spec.ensures.subterms().filter(is_followed).unique().collect(), Purpose::Induction),
            false => (
                spec.outputs.iter().zip(&spec.ensures.conjuncts()).map(computed).collect::<Option<_>>()?,
                Purpose::Computing,
            ),
        };
        let first = *terms.iter().min_by_key(|term| file.applied(**term).is_some_and(|each| !each.is_recursive))?;
        let leader = |term: Expr| file.applied(term).map(|each| each.leader);
        let together = terms.iter().filter(|&&term| {
            term == first || (term.args() == first.args() && leader(first).is_some() && leader(term) == leader(first))
        });
        let symbols = together.filter_map(|term| at.theory().symbol(term.op().symbol()?)).collect_vec();
        let contracts = contracts(&|_, plan| plan.applied(first).is_some());
        let places = first.args().iter().filter_map(|arg| spec.inputs.iter().position(|input| input == arg)).collect();
        let written = contracts.filter(|_| purpose == Purpose::Induction).map(|own| own.plan);
        let rules = symbols.iter().flat_map(|symbol| clauses(symbol, written)).collect();
        let heads = symbols.iter().map(|symbol| symbol.name).collect_vec();
        (spec.is_fact() || heads.len() == spec.outputs.len()).then_some(Self {
            contracts,
            rules,
            heads,
            places,
            purpose,
        })
    }

    pub fn applied(&self, term: Expr) -> Option<&'a Auxiliary> {
        self.contracts?.plan.applied(term)
    }

    /// Those of the goal that the patterns are for.
    pub fn arguments(&self, at: &Situation) -> Vec<Expr> {
        self.places.iter().map(|&place| at.sequent.arguments()[place]).collect()
    }

    /// Which of the heads a term of the rules calls.
    pub fn own_output(&self, term: Expr) -> Option<usize> {
        let head = term.op().symbol().or(term.op().called().map(|function| function.name))?;
        self.heads.iter().position(|&own| own == head)
    }

    /// All the inputs of the lemma, for a call of the rules on `args`. The others stay as they are in `old`.
    pub fn inputs_for(&self, args: &[Expr], old: &[Expr]) -> Vec<Expr> {
        let mut inputs = old.to_vec();
        self.places.iter().zip(args).for_each(|(&place, &arg)| inputs[place] = arg);
        inputs
    }
}

/// The clauses of a definition as rules, each with the hints of the written rules that it is made of.
pub fn clauses(symbol: &Symbol, written: Option<&Plan>) -> Vec<PlanRule> {
    let hints = |patterns: &[Expr]| {
        let rules = written.into_iter().flat_map(|plan| plan.rules_for(symbol.name));
        let fitting = rules.flat_map(|rule| match match_terms(&rule.patterns, patterns) {
            Match::Binds(bindings) => {
                rule.hints.iter().map(|hint| hint.map(|part| part.substitute(&bindings))).collect()
            }
            _ => Vec::new(),
        });
        fitting.collect()
    };
    let rule = |patterns: &[Expr], body: Expr| PlanRule {
        head: symbol.name,
        patterns: patterns.to_vec(),
        result: Some(body),
        guard: Expr::truth(true),
        hints: hints(patterns),
        text: "".into(),
    };
    symbol
        .clauses
        .iter()
        .map(|clause| rule(&clause.patterns, symbol.without_guards(clause.body, &clause.patterns)))
        .collect()
}
