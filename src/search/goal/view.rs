//! A goal without metavariables, once facts and the induction hypothesis have been applied wherever they fit.

use std::sync::Arc;

use itertools::Itertools;

use super::Situation;
use super::rewriting::{Daring, Instance, Rewriter};
use crate::kernel::Context;
use crate::logic::pattern::is_proper_part;
use crate::logic::{Expr, Op, Role, Sort};
use crate::search::conjecture::{Bindings, Origin, Usage, matches};

/// How often the terms of new instances are looked at in turn, and the most instances of one fact in a turn.
const ROUNDS: usize = 3;
const MAX_MATCHES: usize = 8;

/// All its formulas are normal, and follow from the assumptions and the instances, or amount to the goal.
pub struct View {
    pub assumptions: Vec<Expr>,
    /// What the instances say that rewrote nothing, with where each comes from.
    pub consequences: Vec<(Origin, Expr)>,
    pub goal: Expr,
    /// The goal as the equations of the induction hypothesis rewrite it, one way or another.
    pub variants: Vec<Expr>,
    pub instances: Vec<Instance>,
    context: Context,
}

impl View {
    /// `given` is an equation to rewrite with, which the caller answers for.
    pub fn new(at: &Situation, goal: Expr, daring: Daring, given: Option<(Expr, Expr)>) -> Self {
        let mut rewriter = Rewriter::new(at, daring);
        let hypothesis = at.spec.is_fact().then(|| {
            let usage = Usage::new(at.sequent.definitions(), at.spec.clone(), Origin::Hypothesis);
            let (statement, mut scratch) = (usage.instance(&usage.variables), rewriter.clone());
            Arc::new(usage.reworded(Expr::new(Op::And, [scratch.simplify(statement), at.normalize(statement)])))
        });
        rewriter.local.extend(given);
        let assumptions = assume(&mut rewriter, at.assumed());
        rewriter.context = Some(Context::new(at.sequent.definitions(), &assumptions));
        let simplified = rewriter.simplify(goal);
        let mut builder =
            Builder { at, rewriter, hypothesis, consequences: Vec::new(), equations: Vec::new(), terms: Vec::new() };
        [simplified, at.normalize(goal)].iter().chain(&assumptions).for_each(|&formula| builder.enter(formula));
        builder.instantiate_universals(&assumptions);
        builder.saturate();
        let variants = builder.variants(simplified);
        if !variants.is_empty() {
            variants.iter().for_each(|&variant| builder.enter(variant));
            builder.saturate();
        }
        let Builder { rewriter, consequences, .. } = builder;
        // An equation of multisets says more than its rewriting does: it bears on orders and membership too.
        let is_of_bags = |formula: &Expr| formula.op() == Op::Eq && formula.arg(0).sort() == Sort::Bag;
        let bags = rewriter.instances.iter().map(Instance::formula).filter(is_of_bags);
        let known =
            assumptions.iter().copied().chain(consequences.iter().map(|&(_, each)| each)).chain(bags).collect_vec();
        let context = Context::new(at.sequent.definitions(), &known);
        let mut view =
            Self { assumptions, consequences, goal: simplified, variants, instances: rewriter.instances, context };
        let open =
            simplified.conjuncts().into_iter().filter(|&part| !at.entails_normal(part) && !view.context.entails(part));
        view.goal = view.settled(Expr::all(open));
        view.variants = view
            .variants
            .iter()
            .map(|&variant| view.settled(variant))
            .filter(|&variant| variant != view.goal)
            .unique()
            .collect();
        view
    }

    pub fn entails(&self, formula: Expr) -> bool {
        self.context.readily_entails(formula)
    }

    pub fn is_proved(&self) -> bool {
        self.variants.iter().chain([&self.goal]).any(|goal| goal.as_truth() == Some(true))
    }

    /// Without the parts that are known to be true or false.
    pub fn settled(&self, formula: Expr) -> Expr {
        match formula.op() {
            Op::And => Expr::all(formula.args().iter().map(|&part| self.settled(part))),
            _ if self.entails(formula) => Expr::truth(true),
            Op::Or => Expr::any(
                formula.args().iter().filter(|part| !self.entails(part.negated())).map(|&part| self.settled(part)),
            ),
            _ => formula,
        }
    }

    /// What a lemma may assume. Once the hypothesis has rewritten the goal, its equations only stand in the way.
    pub fn premises(&self, is_rewritten: bool) -> Vec<Expr> {
        let own = self.consequences.iter().filter(|(origin, _)| *origin >= Origin::Function);
        let own = own.flat_map(|&(origin, each)| {
            each.conjuncts()
                .into_iter()
                .filter(move |part| !is_rewritten || origin != Origin::Hypothesis || part.op() != Op::Eq)
        });
        let known = Expr::all(self.assumptions.iter().copied().chain(own));
        let open = |part: Expr| match part.op() {
            Op::Or => Expr::any(part.args().iter().copied().filter(|case| !self.entails(case.negated()))),
            _ => part,
        };
        Expr::all(known.conjuncts().into_iter().map(open)).conjuncts()
    }
}

/// Simplifies the assumptions, and has their equations rewrite all that comes after.
fn assume(rewriter: &mut Rewriter, assumed: Vec<Expr>) -> Vec<Expr> {
    let mut simplified = Vec::new();
    let is_equation = |part: &Expr| part.op() == Op::Eq && part.arg(0).sort() != Sort::Bag;
    // Twice, as a law may turn an assumption into an equation.
    let first = assumed.into_iter().flat_map(|each| rewriter.simplify(each).conjuncts()).collect_vec();
    for assumption in first.into_iter().sorted_by_key(|part| (!is_equation(part), part.weight())) {
        for part in rewriter.simplify(assumption).conjuncts() {
            if is_equation(&part) {
                let rank = |side: Expr| (side.is_opaque(), side.weight(), side);
                let (from, to) = if rank(part.arg(0)) > rank(part.arg(1)) {
                    (part.arg(0), part.arg(1))
                } else {
                    (part.arg(1), part.arg(0))
                };
                rewriter.local.extend((from.is_opaque() && !to.contains(from)).then_some((from, to)));
            }
            simplified.push(part);
        }
    }
    simplified
}

struct Builder<'a> {
    at: &'a Situation<'a>,
    rewriter: Rewriter<'a>,
    hypothesis: Option<Arc<Usage>>,
    consequences: Vec<(Origin, Expr)>,
    /// The sides of the equations of the hypothesis.
    equations: Vec<(Expr, Expr)>,
    /// The terms and atoms at which facts may be assumed.
    terms: Vec<Expr>,
}

impl Builder<'_> {
    fn enter(&mut self, formula: Expr) {
        for part in
            formula.subterms().filter(|part| (part.has_symbol() || part.has_call()) && !part.has_role(Role::Plain))
        {
            if !matches!(part.op(), Op::And | Op::Or | Op::Not) && !self.terms.contains(&part) {
                self.terms.push(part);
            }
        }
        // An equation between data is also one between their multisets, and so between their sizes.
        let equated = formula.subterms().filter(|part| part.op() == Op::Eq && part.arg(0).sort().is_collection());
        let sides = equated.flat_map(Expr::args).filter(|side| matches!(side.op(), Op::Apply(..)) && side.has_call());
        self.terms.extend(sides.filter(|side| !side.has_role(Role::Plain)).map(|side| side.bag()).unique());
        // An order or a membership under a `forall` still calls for the laws of its closed side.
        let bound = formula
            .subterms()
            .filter(|part| part.has_role(Role::Plain) && matches!(part.op(), Op::In | Op::Le | Op::Lt));
        self.terms.extend(
            bound.filter(|part| part.args().iter().any(|arg| arg.has_symbol() && !arg.has_role(Role::Plain))).unique(),
        );
    }

    /// The kernel does this itself, but facts must be assumed at the terms that it will come to.
    fn instantiate_universals(&mut self, assumptions: &[Expr]) {
        let elements = self.at.terms(Sort::Elem);
        let universals =
            assumptions.iter().copied().filter(|each| each.op() == Op::Forall && each.has_symbol()).collect_vec();
        for (universal, &element) in universals.into_iter().cartesian_product(&elements).take(3 * MAX_MATCHES) {
            let instance = self.rewriter.simplify(universal.arg(1).substitute(&[(universal.arg(0), element)]));
            self.enter(instance);
            self.consequences.push((Origin::Proved, instance));
        }
    }

    fn saturate(&mut self) {
        for round in 0..ROUNDS {
            let (terms, before) = (self.terms.clone(), self.consequences.len());
            let laws =
                terms.iter().flat_map(|&term| self.rewriter.laws(term).to_vec()).unique_by(Arc::as_ptr).collect_vec();
            let callees = terms.iter().filter_map(|term| Some(term.op().called()?.spec));
            let callees = callees
                .unique()
                .filter_map(|name| self.at.tree.lemma_named(name))
                .filter(|&lemma| self.at.tree.is_stated(lemma));
            let functions = callees
                .filter(|&lemma| lemma != self.at.tree[self.at.goal].lemma)
                .map(|lemma| self.at.catalog.usage(self.at.tree, lemma));
            let usages =
                functions.chain(self.hypothesis.clone()).chain(self.rewriter.facts.clone()).chain(laws).collect_vec();
            for usage in usages.iter().filter(|usage| round == 0 || usage.origin != Origin::Hypothesis) {
                for bindings in self.instances_of(usage, &terms) {
                    self.assume(usage, &bindings);
                }
            }
            if self.consequences.len() == before {
                return;
            }
        }
    }

    fn instances_of(&self, usage: &Usage, terms: &[Expr]) -> Vec<Bindings> {
        let is_hypothesis = usage.origin == Origin::Hypothesis;
        let found = |trigger: Expr, bindings: &Bindings| {
            let alike = terms.iter().filter(|term| term.op() == trigger.op());
            alike.flat_map(|&term| matches(trigger, term, bindings.clone())).take(2 * MAX_MATCHES).collect_vec()
        };
        let widest = usage.triggers.first().map_or(0, |trigger| trigger.variables().len());
        let seeds = usage.triggers.iter().filter(|trigger| is_hypothesis || trigger.variables().len() == widest);
        let mut all = seeds.flat_map(|&trigger| found(trigger, &Vec::new())).collect_vec();
        let is_bound = |bindings: &Bindings, variable: &Expr| bindings.iter().any(|(bound, _)| bound == variable);
        for &trigger in &usage.triggers {
            let extend = |bindings: Bindings| {
                let is_new = trigger.variables().iter().any(|variable| !is_bound(&bindings, variable));
                let further = if is_new { found(trigger, &bindings) } else { Vec::new() };
                if further.is_empty() { vec![bindings] } else { further }
            };
            all = all.into_iter().flat_map(extend).take(8 * MAX_MATCHES).collect();
        }
        all.extend(is_hypothesis.then(Vec::new));
        for (place, &variable) in usage.variables.iter().enumerate() {
            let guesses = match self.at.sequent.arguments().get(place).filter(|_| is_hypothesis) {
                Some(&argument) => [parts(argument), self.hinted(argument)].concat(),
                None => self.at.terms(variable.sort()).into_iter().take(4).collect(),
            };
            let extend = |bindings: Bindings| match is_bound(&bindings, &variable) {
                true => vec![bindings],
                false => guesses.iter().map(|&guess| [&bindings[..], &[(variable, guess)]].concat()).collect(),
            };
            all = all.into_iter().flat_map(extend).take(8 * MAX_MATCHES).collect();
        }
        let args =
            |bindings: &Bindings| usage.variables.iter().map(|variable| variable.substitute(bindings)).collect_vec();
        let falls = |bindings: &Bindings| !is_hypothesis || self.at.entails(self.at.sequent.descent(&args(bindings)));
        // An instance of the hypothesis is the likelier to help, the fewer terms it brings in.
        let strangers = |bindings: &Bindings| {
            let instance =
                Some(usage).filter(|_| is_hypothesis).map(|usage| self.at.normalize(usage.instance(&args(bindings))));
            instance
                .into_iter()
                .flat_map(Expr::subterms)
                .filter(|part| part.op().symbol().is_some() && !terms.contains(part))
                .unique()
                .count()
        };
        let ranked = all
            .into_iter()
            .unique_by(args)
            .filter(falls)
            .map(|each| (strangers(&each), each))
            .sorted_by_key(|pair| pair.0)
            .collect_vec();
        let fewest = ranked.first().map_or(0, |pair| pair.0);
        ranked
            .into_iter()
            .enumerate()
            .filter(|(place, pair)| pair.0 <= fewest + 1 || *place < 3)
            .map(|(_, pair)| pair.1)
            .take(MAX_MATCHES)
            .collect()
    }

    /// What the stated lemmas make of an argument. One about `Strike[a, Y]` hints that the hypothesis is wanted there.
    fn hinted(&self, argument: Expr) -> Vec<Expr> {
        let made = self.at.given_facts().flat_map(|usage| usage.triggers.clone());
        let choices = |input: Expr| match input.sort() {
            sort if sort == argument.sort() => vec![(input, argument)],
            sort => self.at.terms(sort).into_iter().take(2).map(|term| (input, term)).collect(),
        };
        let instances = |term: Expr| {
            let ways = term.variables().into_iter().map(choices).multi_cartesian_product();
            ways.map(move |bindings| term.substitute(&bindings))
        };
        let fitting = made.filter(|term| term.sort() == argument.sort() && term.depth() == 2).flat_map(instances);
        fitting.filter(|term| argument.role().is_some() && term.contains(argument)).unique().take(2).collect()
    }

    fn assume(&mut self, usage: &Arc<Usage>, bindings: &Bindings) {
        let args = usage.variables.iter().map(|variable| variable.substitute(bindings)).collect_vec();
        let is_made = self.at.sequent.calls().iter().any(|call| call.callee == usage.spec && *call.args == *args);
        if is_made || (usage.origin == Origin::Function && !self.at.entails(usage.spec.precondition(&args))) {
            return;
        }
        let Some(instance) = self.rewriter.note(usage, bindings) else { return };
        let consequence = self.rewriter.simplify(instance.formula());
        self.enter(consequence);
        self.consequences.push((usage.origin, consequence));
        for equation in usage.equations.iter().filter(|_| usage.origin == Origin::Hypothesis) {
            if self.rewriter.grants(equation.condition.substitute(bindings)) {
                let [left, right] =
                    [equation.left, equation.right].map(|side| self.rewriter.simplify(side.substitute(bindings)));
                self.equations.extend((left != right).then_some((left, right)));
            }
        }
    }

    /// The hypothesis is used on all of the goal, or on one side of it, in one direction or the other.
    fn variants(&mut self, goal: Expr) -> Vec<Expr> {
        let mut found = Vec::new();
        for is_forward in [true, false] {
            let directed =
                self.equations.iter().map(|&(left, right)| if is_forward { (left, right) } else { (right, left) });
            let pairs = directed
                .filter(|(from, _)| from.is_opaque() || matches!(from.op(), Op::Predicate(_) | Op::Size | Op::BagOf))
                .collect_vec();
            // Twice, for a hypothesis that is used inside another use of it.
            let rewritten = |part: Expr| {
                let once = part.substitute(&pairs);
                once.substitute(
                    &pairs
                        .iter()
                        .copied()
                        .filter(|&(from, _)| {
                            !part.contains(from)
                                || once.contains(from) && !pairs.iter().any(|pair| pair.1.contains(from))
                        })
                        .collect_vec(),
                )
            };
            if pairs.iter().all(|(from, _)| from.has_symbol() || from.has_call()) {
                found.push(rewritten(goal));
            }
            if let (Op::Eq, &[left, right]) = (goal.op(), goal.args()) {
                found.extend([rewritten(left).equals(right), left.equals(rewritten(right))]);
            }
        }
        found
            .into_iter()
            .filter(|&variant| variant != goal)
            .unique()
            .map(|variant| self.rewriter.simplify(variant))
            .unique()
            .collect()
    }
}

/// The proper parts of a pattern that have its sort, and then the pattern.
pub fn parts(pattern: Expr) -> Vec<Expr> {
    let inner = match pattern.offset() {
        (Some(rest), numeral) if pattern.sort() == Sort::Nat => {
            (0..numeral.min(4)).map(|less| rest.plus(less)).collect_vec()
        }
        _ => pattern
            .subterms()
            .filter(|part| part.sort() == pattern.sort() && !part.is_bare() && is_proper_part(*part, pattern))
            .collect(),
    };
    inner.into_iter().chain([pattern]).collect()
}
