//! Makes a stuck claim more general, as far as samples allow: variables for its terms, and fewer premises.

use itertools::Itertools;

use super::{Catalog, Conjecture, Question, abstracted, matches, opaque_terms};
use crate::logic::{Expr, Op, Role, Sort};

const MAX_VARIABLES: usize = 8;
const MAX_PREMISES: usize = 16;
/// The most terms for which a variable is tried.
const MAX_TRIALS: usize = 14;

/// A ground implication, in which some constants stand for terms.
#[derive(Clone, PartialEq)]
pub struct Claim {
    premises: Vec<Expr>,
    conclusion: Expr,
    /// Each stand-in with its term.
    terms: Vec<(Expr, Expr)>,
}

impl Claim {
    pub fn new(premises: &[Expr], conclusion: Expr) -> Self {
        let mut claim = Self { premises: premises.to_vec(), conclusion, terms: Vec::new() };
        // Induction needs something to unfold, so of a contradiction the largest part is made the conclusion.
        if conclusion.as_truth().is_some()
            && let Some(index) = premises
                .iter()
                .positions(|each| each.has_symbol() && is_literal(*each))
                .max_by_key(|&at| premises[at].weight())
        {
            claim.conclusion = std::mem::replace(&mut claim.premises[index], conclusion.negated()).negated();
        }
        claim
    }

    fn formulas(&self) -> impl Iterator<Item = Expr> {
        [self.conclusion].into_iter().chain(self.premises.iter().copied())
    }

    fn map(&self, change: impl Fn(Expr) -> Expr) -> Self {
        Self {
            premises: self.premises.iter().map(|&each| change(each)).collect(),
            conclusion: change(self.conclusion),
            terms: self.terms.clone(),
        }
    }

    fn with_variable_for(&self, term: Expr) -> Self {
        let variable = Expr::unspellable(self.terms.len(), term.sort(), Role::Constant);
        let mut general = self.map(|formula| formula.substitute(&[(term, variable)]));
        general.terms.push((variable, term.substitute(&self.terms)));
        general
    }

    /// With `n` and `n + 1` for the `0` and `1` that definitions are applied to. A counter is general only if all move.
    fn shifted(&self) -> Option<Self> {
        let numeral = |term: &Expr| if let Op::Number(number) = term.op() { Some(number) } else { None };
        let applied = self.formulas().flat_map(Expr::subterms).filter(|part| part.op().symbol().is_some());
        let (least, _) =
            applied.flat_map(Expr::args).filter_map(numeral).minmax().into_option().filter(|(low, high)| low < high)?;
        let variable = Expr::unspellable(self.terms.len(), Sort::Nat, Role::Constant);
        let shift = |part: Expr| match part.op().symbol() {
            Some(_) => part.map_args(|arg| numeral(&arg).map_or(arg, |number| variable.plus(number - least))),
            None => part,
        };
        let mut general = self.map(|formula| formula.rewritten(&mut { shift }));
        general.terms.push((variable, Expr::number(least)));
        Some(general)
    }

    /// Uses up each premise that gives a variable its value.
    fn solved(mut self) -> Self {
        let definition = |premise: &Expr| {
            let &[left, right] = premise.args() else { return None };
            let defines = |&(variable, value): &(Expr, Expr)| variable.role().is_some() && !value.contains(variable);
            [(left, right), (right, left)].into_iter().find(defines).filter(|_| premise.op() == Op::Eq)
        };
        while let Some((index, pair)) =
            self.premises.iter().enumerate().find_map(|(at, each)| Some((at, definition(each)?)))
        {
            self.premises.remove(index);
            self = self.map(|formula| formula.substitute(&[pair]));
        }
        self
    }

    fn keeping(&self, keep: impl Fn(Expr) -> bool) -> Self {
        Self {
            premises: self.premises.iter().copied().filter(|&premise| keep(premise)).unique().collect(),
            ..self.clone()
        }
    }

    /// With the premises that speak of these variables alone. One that only restates what a variable stands for is left out.
    fn about(&self, variables: &[Expr]) -> Self {
        let restates = |premise: Expr| {
            premise.op() == Op::Eq
                && premise.args().iter().any(|side| self.terms.iter().any(|pair| pair.0 == *side && !pair.1.has_call()))
        };
        self.keeping(|each| {
            each.as_truth().is_none() && !restates(each) && each.variables().iter().all(|own| variables.contains(own))
        })
    }

    fn variables(&self) -> Vec<Expr> {
        self.formulas().flat_map(Expr::variables).unique().collect()
    }

    fn seems_true(&self, catalog: &Catalog) -> bool {
        self.premises.len() <= MAX_PREMISES
            && catalog.lab().seems_true(Expr::all(self.premises.iter().copied()), self.conclusion)
    }

    /// With as few variables besides those of the conclusion as samples allow; nothing if they break it even with all.
    fn focused(&self, catalog: &Catalog) -> Option<Self> {
        let own = self.conclusion.variables();
        if let Some(local) = Some(self.about(&own)).filter(|local| local.seems_true(catalog)) {
            return Some(local);
        }
        let linked = |known: &[Expr]| {
            let near = self
                .premises
                .iter()
                .map(|premise| premise.variables())
                .filter(|its| its.iter().any(|each| known.contains(each)));
            known.iter().copied().chain(near.flatten()).unique().collect_vec()
        };
        let mut variables = linked(&linked(&own));
        let mut best =
            Some(self.about(&variables)).filter(|all| variables.len() > own.len() && all.seems_true(catalog))?;
        for index in (own.len()..variables.len()).rev() {
            let fewer = [&variables[..index], &variables[index + 1..]].concat();
            if let Some(narrower) =
                Some(self.about(&fewer)).filter(|each| fewer.len() > own.len() && each.seems_true(catalog))
            {
                (variables, best) = (fewer, narrower);
            }
        }
        Some(best)
    }

    /// Without the premises that samples do not show to be needed. The longest go first.
    fn trimmed(mut self, catalog: &Catalog) -> Self {
        let bare = self.keeping(|_| false);
        if self.premises.is_empty() || bare.seems_true(catalog) {
            return bare;
        }
        for premise in self.premises.clone().into_iter().sorted_by_key(|premise| std::cmp::Reverse(premise.weight())) {
            let fewer = self.keeping(|other| other != premise);
            if !fewer.premises.is_empty() && fewer.seems_true(catalog) {
                self = fewer;
            }
        }
        self
    }

    /// With the relations among its numbers and the measures of its data that hold of the terms they stand for.
    fn related(&self, catalog: &Catalog, original: &Self) -> Self {
        let measures = |variable: Expr| match variable.sort() {
            Sort::Nat => vec![variable],
            sort if sort.is_collection() => vec![variable.size()],
            sort => {
                let own = catalog
                    .theory()
                    .symbols()
                    .iter()
                    .filter(|symbol| symbol.parameters == [sort] && symbol.result == Sort::Nat);
                own.take(2).map(|symbol| symbol.applied(&[variable])).collect()
            }
        };
        let is_new =
            |measure: &Expr| self.terms[original.terms.len()..].iter().any(|&(variable, _)| measure.contains(variable));
        let given = Expr::all(original.premises.iter().copied());
        let holds = |relation: &Expr| {
            catalog.lab().seems_true(
                given,
                relation.substitute(&self.terms).substitute(&original.terms.iter().map(|&(a, b)| (b, a)).collect_vec()),
            )
        };
        let pairs = self
            .conclusion
            .variables()
            .into_iter()
            .flat_map(measures)
            .take(5)
            .array_combinations()
            .filter(|pair| pair.iter().any(is_new));
        let relations = pairs.filter_map(|[a, b]| {
            [a.equals(b), a.below(b), b.below(a), a.at_most(b), b.at_most(a)].into_iter().find(holds)
        });
        Self { premises: self.premises.iter().copied().chain(relations).collect(), ..self.clone() }
    }

    /// The terms of the conclusion that a variable could stand for, the largest first.
    fn candidates(&self, needs_repeat: bool) -> Vec<Expr> {
        let parts = self.formulas().flat_map(Expr::subterms).collect_vec();
        // A side of the conclusion is what it is about.
        let sides = (if self.conclusion.op() == Op::Not { self.conclusion.arg(0) } else { self.conclusion }).args();
        let is_candidate = |term: &Expr| {
            let is_repeated = !term.args().is_empty() && parts.iter().filter(|&part| part == term).nth(1).is_some();
            (term.constructor().is_some() || matches!(term.op(), Op::Apply(..) | Op::Sum | Op::Size | Op::Number(_)))
                && !matches!(term.sort(), Sort::Bool | Sort::Bag)
                && !term.has_role(Role::Plain)
                && (is_repeated || !needs_repeat)
                && (!sides.contains(term)
                    || self.conclusion.op().symbol().is_some()
                    || (is_repeated && (term.sort() == Sort::Nat || self.conclusion.op() != Op::Eq)))
        };
        self.conclusion
            .subterms()
            .filter(is_candidate)
            .unique()
            .sorted_by_key(|term| std::cmp::Reverse(term.weight()))
            .collect()
    }

    /// Whether it still applies a definition, without which induction has nothing to unfold.
    fn is_inductive(&self) -> bool {
        self.formulas().any(Expr::has_symbol)
    }

    /// Whether it says more than the claim that it was made from.
    pub fn is_wider(&self, original: &Self) -> bool {
        !self.terms.is_empty() || self.premises.len() < original.premises.len()
    }

    /// What is said of the elements of a variable is said of a function's result that has the same.
    fn through(&self, catalog: &Catalog, term: Expr) -> Self {
        let laws = matches!(term.op(), Op::Apply(..))
            .then(|| catalog.laws(Question::Contents, abstracted(catalog.theory(), term, &[])));
        let source = laws.iter().flat_map(|laws| laws.iter()).find_map(|law| {
            let (Op::Eq, &[own, other]) = (law.spec.ensures.op(), law.spec.ensures.args()) else { return None };
            let bindings = matches(own.args().first()?.recast(Role::Plain, Role::Meta), term, Vec::new()).pop()?;
            (other.op() == Op::BagOf).then(|| other.arg(0).recast(Role::Plain, Role::Meta).substitute(&bindings))
        });
        let general = self.with_variable_for(term);
        match (source, general.terms.last()) {
            (Some(source), Some(&(variable, _))) => {
                general.map(|each| replace_elements(each, source, variable).unwrap_or(each))
            }
            _ => general,
        }
    }

    fn size(&self) -> usize {
        self.formulas().map(Expr::weight).sum()
    }

    /// How much more it costs as a lemma than a short one does.
    pub fn surcharge(&self) -> u32 {
        (self.size() / 16 + self.premises.len() / 3) as u32
    }

    /// As a fact, and the terms of which it is wanted.
    pub fn conjecture(&self) -> (Conjecture, Vec<Expr>) {
        let inputs = self.formulas().flat_map(opaque_terms).unique().collect_vec();
        let args = inputs.iter().map(|input| input.substitute(&self.terms)).collect();
        (Conjecture::fact(inputs, self.premises.clone(), self.conclusion), args)
    }
}

fn is_literal(formula: Expr) -> bool {
    !matches!(formula.op(), Op::And | Op::Or) && !formula.has_quantifier()
}

/// The most general form first, and then one that only has variables for repeated terms.
pub fn generalizations(catalog: &Catalog, mut claim: Claim) -> Vec<Claim> {
    // A lemma knows no more of a call than of a variable.
    while let Some(call) =
        { claim.formulas().flat_map(opaque_terms).find(|term| term.has_call() && !term.has_role(Role::Plain)) }
    {
        claim = claim.with_variable_for(call);
    }
    let Some(start) = claim.solved().focused(catalog) else { return Vec::new() };
    let mut current = start.shifted().filter(|general| general.seems_true(catalog)).unwrap_or(start);
    let (mut found, mut tried) = (Vec::new(), Vec::new());
    let narrowed = |general: &Claim, before: &Claim| {
        let foreign = before.variables().into_iter().filter(|variable| !before.conclusion.contains(*variable));
        general.about(&general.conclusion.variables().into_iter().chain(foreign).collect_vec())
    };
    for needs_repeat in [true, false] {
        while let Some(term) =
            current.candidates(needs_repeat).into_iter().find(|term| !tried.contains(term) && tried.len() < MAX_TRIALS)
        {
            tried.push(term);
            let general = narrowed(&current.through(catalog, term), &current);
            if general.is_inductive() && general.seems_true(catalog) {
                current = general;
            }
        }
        if needs_repeat {
            found.extend(jointly(catalog, &current));
        }
        found.push(current.clone());
    }
    found.dedup();
    let trimmed = found
        .into_iter()
        .rev()
        .map(|each| each.trimmed(catalog))
        .filter(|each| each.variables().len() <= MAX_VARIABLES);
    trimmed
        .sorted_by_key(|each| {
            each.formulas().flat_map(Expr::subterms).filter(|part| part.op().symbol().is_some()).count()
        })
        .collect()
}

/// Variables for all repeated applications at once, which may need premises on how those are related.
fn jointly(catalog: &Catalog, claim: &Claim) -> Option<Claim> {
    let mut general = claim.clone();
    let is_inner = |general: &Claim, term: &Expr| {
        term.is_opaque()
            && general.conclusion.subterms().filter(|part| part == term).nth(1).is_some()
            && !general.conclusion.args().contains(term)
    };
    while let Some(term) = general.candidates(true).into_iter().find(|term| is_inner(&general, term)) {
        general = general.with_variable_for(term);
    }
    let general = (general != *claim && general.is_inductive()).then(|| general.related(catalog, claim))?;
    Some(general.about(&general.conclusion.variables())).filter(|general| general.seems_true(catalog))
}

/// Puts a multiset or another collection for `whole`; nothing if the formula cares for more than its elements.
pub fn replace_elements(formula: Expr, whole: Expr, bag: Expr) -> Option<Expr> {
    match formula.op() {
        _ if matches!(formula.op(), Op::Var(..) | Op::Call(_)) || !formula.contains(whole) => Some(formula),
        Op::BagOf if formula.arg(0) == whole => Some(bag.bag()),
        Op::Eq if formula == whole.is_nil() => Some(bag.bag().equals(Expr::union([]))),
        Op::Le | Op::Lt | Op::In | Op::Size if formula.args().contains(&whole) => {
            Some(formula.map_args(|arg| if arg == whole { bag } else { arg }))
        }
        _ if formula.args().contains(&whole) => None,
        op => Some(Expr::new(
            op,
            formula.args().iter().map(|&arg| replace_elements(arg, whole, bag)).collect::<Option<Vec<_>>>()?,
        )),
    }
}
