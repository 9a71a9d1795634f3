//! Writes a move out as the paper's steps: the search takes strides, the reader gets each one.

use std::sync::Arc;

use itertools::Itertools;

use super::Situation;
use super::pieces::take;
use crate::kernel::{Action, Inference, Rule, Sequent, Step};
use crate::logic::{Expr, Name, Op, Sort, Spec};

/// A normal form is shown only if it is this small; a larger one explains nothing.
const READABLE: usize = 120;

#[derive(Clone)]
pub struct Script<'a> {
    at: &'a Situation<'a>,
    /// Nothing once the kernel has refused a step.
    steps: Option<Vec<Arc<Inference>>>,
}

impl<'a> Script<'a> {
    pub fn new(at: &'a Situation<'a>) -> Self {
        Self { at, steps: Some(Vec::new()) }
    }

    pub fn finish(self) -> Option<Vec<Arc<Inference>>> {
        self.steps
    }

    /// Where the steps so far have led.
    pub fn sequent(&self) -> &Arc<Sequent> {
        self.steps.iter().flatten().last().and_then(|step| step.premises().first()).unwrap_or(self.at.sequent)
    }

    /// How many steps it has; none once the kernel has refused one.
    pub fn len(&self) -> usize {
        self.steps.as_ref().map_or(0, Vec::len)
    }

    pub fn has_steps(&self) -> bool {
        self.len() > 0
    }

    /// Whether it leaves nothing to prove.
    pub fn is_closed(&self) -> bool {
        self.steps.iter().flatten().last().is_some_and(|step| step.premises().is_empty())
    }

    /// With a last step, if the kernel accepts that the goal follows. It then need not check that again.
    pub fn concluded_if_it_follows(self) -> Self {
        let concluded = self.clone().step(Rule::Conclude, Action::Conclude);
        if concluded.steps.iter().flatten().last().is_some_and(|last| last.verify().is_ok()) { concluded } else { self }
    }

    /// Whether it cites a fact that is not yet proved.
    pub fn has_lemma(&self) -> bool {
        let is_open =
            |spec: &Spec| self.at.tree.lemma_named(spec.name).is_none_or(|lemma| !self.at.tree.can_build_on(lemma));
        let mut callees = self.steps.iter().flatten().filter_map(|step| step.step().action.callee());
        callees.any(|callee| callee.is_fact() && callee != self.at.spec && is_open(callee))
    }

    pub fn has_called(&self, spec: Name, args: &[Expr]) -> bool {
        self.sequent().calls().iter().any(|call| call.callee.name == spec && *call.args == *args)
    }

    pub fn step(mut self, rule: Rule, action: Action) -> Self {
        match (Inference::new(self.sequent(), Step { rule, action }), &mut self.steps) {
            (Ok(inference), Some(steps)) => steps.push(inference),
            _ => self.steps = None,
        }
        self
    }

    pub fn restate(self, rule: Rule, goal: Expr) -> Self {
        if goal == self.sequent().goal() { self } else { self.step(rule, Action::Restate { goal }) }
    }

    /// The goal's multiset equation, if it has just one and that accounts for the pieces.
    pub fn equation(&self) -> Option<Expr> {
        let is_equation = |part: &Expr| part.op() == Op::Eq && part.arg(0).sort() == Sort::Bag;
        let equation = self.sequent().goal().conjuncts().into_iter().filter(is_equation).exactly_one().ok()?;
        let bound =
            self.at.balance.as_ref().filter(|_| self.at.pieces.exact)?.outputs.iter().filter(|&&bound| bound).count();
        let open = equation.pieces().iter().filter(|piece| !piece.is_ground()).count();
        // Beside a hole, a witness has pieces that the others no longer account for.
        let has_holes = self.at.has_plan() && self.at.sequent.witnesses().iter().any(|each| each.role().is_none());
        (open == bound && !has_holes && equation.args().iter().any(|side| side.is_ground())).then_some(equation)
    }

    fn replace_equation(self, rule: Rule, replacement: impl FnOnce(Expr) -> Expr) -> Self {
        let Some(equation) = self.equation() else { return self };
        let replacement = replacement(equation);
        let parts =
            self.sequent().goal().conjuncts().into_iter().map(|part| if part == equation { replacement } else { part });
        self.restate(rule, Expr::all(parts))
    }

    /// Restates the equation with these terms on its ground side, and `owed` beside the unknowns.
    pub fn regroup(self, rule: Rule, terms: &[Expr], owed: &[Expr]) -> Self {
        self.replace_equation(rule, |equation| {
            let open = usize::from(equation.arg(0).is_ground());
            let (ground, unknown): (Vec<Expr>, Vec<Expr>) =
                equation.arg(open).pieces().into_iter().partition(|p| p.is_ground());
            let mut sides = [Expr::union(terms.iter().copied()); 2];
            sides[open] =
                if ground == owed { equation.arg(open) } else { Expr::union(owed.iter().copied().chain(unknown)) };
            sides[0].equals(sides[1])
        })
    }

    /// The terms under `M` or in braces on the ground side of the equation.
    fn ground_terms(&self) -> Vec<Expr> {
        let side = self.equation().and_then(|equation| equation.args().iter().copied().find(|side| side.is_ground()));
        let wrappers =
            side.into_iter().flat_map(Expr::subterms).filter(|part| matches!(part.op(), Op::Bag | Op::BagOf));
        wrappers.flat_map(|wrapper| wrapper.args()).copied().collect()
    }

    /// Takes the ground side apart into the pieces, unless its only compound terms are among `kept`.
    fn expand(self, kept: &[Expr]) -> Self {
        let pieces = &self.at.pieces;
        let is_tidy = self.ground_terms().iter().all(|term| term.is_opaque() || kept.contains(term));
        if is_tidy { self } else { self.regroup(Rule::ExpandMultiset, &pieces.live, &pieces.owed) }
    }

    /// Uses a spec on ground arguments, and rewrites the equation by what it ensures.
    pub fn call(self, strategy: Option<Rule>, rule: Rule, callee: &Arc<Spec>, args: &[Expr]) -> Self {
        let (at, action) = (self.at, Action::Call { callee: callee.clone(), args: args.to_vec() });
        let balance = at.catalog.balance(callee);
        let Some(balance) = balance.filter(|_| self.equation().is_some()) else {
            return self.step(strategy.filter(|_| rule == Rule::Cascading).unwrap_or(rule), action);
        };
        let mut script = self.expand(args);
        let used = args.iter().zip(&balance.inputs).filter(|&(_, &count)| count > 0).map(|(&arg, _)| arg).collect_vec();
        let mut others = at.pieces.live.clone();
        let place = others.iter().position(|&piece| used.iter().any(|arg| arg.pieces().contains(&piece))).unwrap_or(0);
        if used.iter().flat_map(|arg| arg.pieces()).all(|piece| take(&mut others, piece)) {
            let around = |middle: &[Expr]| [&others[..place], middle, &others[place..]].concat();
            if used.iter().any(|arg| !script.ground_terms().contains(arg)) {
                script = script.regroup(Rule::CompressMultiset, &around(&used), &at.pieces.owed);
            }
            if strategy == Some(Rule::PairMultisets) && !others.is_empty() {
                script = script.regroup(Rule::PairMultisets, &around(&[Expr::union(used)]), &at.pieces.owed);
            }
        }
        // A strategy that has no step of its own lends its name to the call.
        let is_shown = script.steps.iter().flatten().any(|step| Some(step.step().rule) == strategy);
        let label = strategy.filter(|_| !is_shown && rule == Rule::Cascading).unwrap_or(rule);
        let mut after = at.pieces.clone();
        after.record(callee, Some(&balance), args);
        script.step(label, action).regroup(Rule::UseEquivalence, &after.live, &after.owed)
    }

    /// Shows how the pieces make up the witnesses, and closes the goal with them.
    pub fn assemble(self, bindings: Vec<(Expr, Expr)>) -> Self {
        let Some(equation) = self.equation() else { return self.solve(bindings) };
        let bound = bindings.iter().copied().filter(|&(meta, _)| equation.contains(meta)).collect_vec();
        let each =
            |side: &dyn Fn(Expr) -> Expr| Expr::all(bound.iter().map(|&(meta, term)| meta.bag().equals(side(term))));
        let (apart, together) = (each(&|term| Expr::union(term.pieces())), each(&Expr::bag));
        let mut script = self.expand(&bound.iter().map(|&(_, term)| term).collect_vec());
        let mut current = script.equation().unwrap_or(equation);
        let is_plain = matches!(bound[..], [(_, term)] if script.ground_terms() == [term]);
        let stages = [(Rule::SplitGoalEquation, apart, bound.len() > 1), (Rule::CompressMultiset, together, !is_plain)];
        for (rule, replacement, _) in stages.into_iter().filter(|&(.., is_needed)| is_needed) {
            let kept =
                script.sequent().goal().conjuncts().into_iter().filter(|part| !current.conjuncts().contains(part));
            script = script.restate(rule, Expr::all([replacement].into_iter().chain(kept)));
            current = replacement;
        }
        script.solve(bindings)
    }

    /// Solves the metavariables, and proves what is left if that needs no more facts.
    pub fn settle(self, bindings: Vec<(Expr, Expr)>) -> Self {
        let sequent = self.sequent();
        if sequent.context().entails(sequent.goal().substitute(&bindings)) {
            self.solve(bindings)
        } else {
            self.step(Rule::SolveMetavariable, Action::Solve { bindings })
        }
    }

    /// Solves the metavariables, and proves what is left.
    pub fn solve(self, bindings: Vec<(Expr, Expr)>) -> Self {
        let script =
            if bindings.is_empty() { self } else { self.step(Rule::SolveMetavariable, Action::Solve { bindings }) };
        let sequent = script.sequent().clone();
        let is_readable = |form: Expr| {
            form.weight() < READABLE && form.subterms().all(|part| !matches!(part.op(), Op::Or | Op::Forall))
        };
        let is_composite = |atom: Expr| {
            matches!(atom.op(), Op::Predicate(_) | Op::Le | Op::Lt)
                && atom.args().iter().any(|arg| arg.constructor().is_some())
        };
        let reduce = |atom: Expr| {
            Some(sequent.definitions().normalize(atom)).filter(|&form| is_composite(atom) && is_readable(form))
        };
        let goal = Expr::all(sequent.goal().conjuncts().into_iter().map(|part| reduce(part).unwrap_or(part)));
        let is_news = |known: &[Expr], part: &Expr| !known.contains(part);
        let unfolded =
            sequent.assumptions().iter().filter_map(|&assumption| reduce(assumption)).flat_map(Expr::conjuncts);
        let unfolded = unfolded.filter(|part| is_news(sequent.assumptions(), part)).collect_vec();
        let orders = goal.conjuncts().into_iter().filter(|part| matches!(part.op(), Op::Le | Op::Lt));
        let orders = orders.filter(|&part| sequent.definitions().normalize(part).as_truth().is_none());
        let orders =
            orders.filter(|part| is_news(sequent.assumptions(), part) && is_news(&unfolded, part)).collect_vec();
        let mut script = script.restate(Rule::ReduceComposite, goal);
        for (rule, facts) in [(Rule::ReduceComposite, unfolded), (Rule::Forward, orders)] {
            if !facts.is_empty() {
                script = script.step(rule, Action::Derive { fact: Expr::all(facts) });
            }
        }
        script.step(Rule::Conclude, Action::Conclude)
    }
}
