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
    /// Whose rules are followed: one for each output, or one for a fact.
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
            is_auxiliary && is_on_inputs()
        };
        let (term, purpose) = match (spec.ensures.op(), spec.ensures.args()) {
            _ if file.plans.is_empty() => return None,
            _ if spec.is_fact() => (spec.ensures.subterms().find(is_followed)?, Purpose::Induction),
            (Op::Eq | Op::Iff, &[output, value]) if spec.outputs == [output] && is_followed(&value) => {
                (value, Purpose::Computing)
            }
            _ => return None,
        };
        let symbol = at.theory().symbol(term.op().symbol()?)?;
        let contracts = contracts(&|_, plan| plan.applied(term).is_some());
        let places = term.args().iter().filter_map(|arg| spec.inputs.iter().position(|input| input == arg)).collect();
        let written = contracts.filter(|_| purpose == Purpose::Induction).map(|own| own.plan);
        Some(Self { contracts, rules: clauses(symbol, written).into(), heads: vec![symbol.name], places, purpose })
    }

    pub fn applied(&self, term: Expr) -> Option<&'a Auxiliary> {
        self.contracts?.plan.applied(term)
    }

    /// Those of the goal that the patterns are for.
    pub fn arguments(&self, at: &Situation) -> Vec<Expr> {
        self.places.iter().map(|&place| at.sequent.arguments()[place]).collect()
    }

    /// The output of the lemma itself that a term of the rules stands for; for a fact, the first.
    pub fn own_output(&self, term: Expr) -> Option<usize> {
        let head = term.op().symbol().or(term.op().called().map(|function| function.name))?;
        let is_companion = |auxiliary: &Auxiliary| {
            self.contracts.is_some_and(|own| own.plan.group(auxiliary).iter().any(|each| each.symbol == self.heads[0]))
        };
        let together =
            (self.purpose == Purpose::Induction && self.applied(term).is_some_and(is_companion)).then_some(0);
        self.heads.iter().position(|&own| own == head).or(together)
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
    symbol.clauses.iter().map(|clause| rule(&clause.patterns, clause.body)).collect()
}
