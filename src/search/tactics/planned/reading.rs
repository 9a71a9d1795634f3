//! What a plan says at one goal.
//!
//! Its rules are tried in order against the goal's arguments. Whatever that cannot settle is the next step: a
//! term that a pattern looks into, or a test that the assumptions leave open. So a plan needs no memory.

use std::sync::Arc;

use itertools::Itertools;

use super::course::{Course, Purpose, clauses};
use super::guards;
use crate::logic::pattern::{Match, match_terms};
use crate::logic::{Auxiliary, Expr, Hint, Name, Op, PlanRule, Role, Sort, Spec, Symbol, Treatment};
use crate::search::goal::Situation;
use crate::search::tactics::guided::conditions;

/// What has to be settled before a rule can be chosen.
#[derive(Clone, Copy)]
pub enum Obstacle {
    Shape(Expr),
    Test(Expr),
}

type Read<T> = Result<T, Obstacle>;

pub struct Reader<'r, 'a> {
    at: &'r Situation<'a>,
    course: &'r Course<'a>,
    /// Each call that an assumption equates with a function of the file, and that function on its arguments.
    meanings: Vec<(Expr, Expr)>,
    /// Those of the rules that have applied, and of one whose guard is in the way.
    pub hints: Vec<Hint>,
    /// The specs of the auxiliaries that were met, where they are not yet lemmas.
    pub introduced: Vec<Arc<Spec>>,
    /// The tests that were settled on the way.
    pub tested: Vec<Expr>,
    /// Whether an auxiliary that is followed on the spot had no rule for its arguments.
    pub is_incomplete: bool,
    /// What the terms of the goal have come to by their tables, each as an equation.
    pub outcomes: Vec<Expr>,
    holes: usize,
}

impl<'r, 'a> Reader<'r, 'a> {
    pub fn new(at: &'r Situation<'a>, course: &'r Course<'a>) -> Self {
        let is_meaning = |each: &&Expr| {
            matches!(each.op(), Op::Eq | Op::Iff)
                && each.arg(0).op().called().is_some()
                && each.arg(1).op().symbol().is_some()
        };
        let mut meanings = Vec::new();
        for equation in at.sequent.assumptions().iter().filter(is_meaning) {
            meanings.push((equation.arg(0), equation.arg(1).substitute(&meanings)));
        }
        let (hints, introduced, tested, outcomes) = Default::default();
        Self { at, course, meanings, hints, introduced, tested, outcomes, is_incomplete: false, holes: 0 }
    }

    /// With the functions of the file in place of the calls that compute them.
    fn spoken(&self, expr: Expr) -> Expr {
        expr.substitute(&self.meanings)
    }

    /// What the first rule for `head` that applies gives. Nothing if none does, or if it is a lemma's.
    pub fn follow(&mut self, rules: &[PlanRule], head: Name, args: &[Expr]) -> Read<Option<Expr>> {
        for (place, rule) in rules.iter().enumerate().filter(|(_, rule)| rule.head == head) {
            let mut bindings = match self.matching(&rule.patterns, args) {
                Ok(Some(bindings)) => bindings,
                Err(obstacle) if self.may_pass(rule, args)? => return Err(obstacle),
                _ => continue,
            };
            // Each use of a rule has holes of its own.
            for hole in rule.result.iter().flat_map(|result| result.variables()).filter(|each| !each.is_ground()) {
                self.holes += 1;
                bindings.push((hole, Expr::var(Name::new(&format!("hole{}", self.holes)), hole.sort(), Role::Meta)));
            }
            let (before, guard) =
                (self.hints.len(), guards::filled(self.at, self.course, rules, place, &mut self.introduced));
            let hints = rule
                .hints
                .iter()
                .map(|hint| hint.map(|part| part.substitute(&bindings).rewritten(&mut |each| self.called(each))));
            let hints = hints.collect_vec();
            self.hints.extend(hints);
            if self.truth(guard.substitute(&bindings))? {
                return rule.result.map(|result| self.value(result.substitute(&bindings))).transpose();
            }
            self.hints.truncate(before);
        }
        Ok(None)
    }

    /// Whether the guard of a rule may hold, as far as it can be tested before the patterns are looked into.
    /// A guard that speaks of a whole pattern, as `Height[Node[L, a, R]]` does, was meant to come before that.
    fn may_pass(&mut self, rule: &PlanRule, args: &[Expr]) -> Read<bool> {
        fn pair(pattern: Expr, term: Expr, found: &mut Vec<(Expr, Expr)>) {
            found.extend((!pattern.variables().is_empty() && pattern.op() != Op::Sum).then_some((pattern, term)));
            let fields = pattern
                .args()
                .iter()
                .zip(term.args())
                .filter(|_| pattern.constructor().is_some() && pattern.op() == term.op());
            fields.for_each(|(&pattern, &term)| pair(pattern, term, found));
        }
        let mut wholes = Vec::new();
        rule.patterns.iter().zip(args).for_each(|(&pattern, &term)| pair(pattern, term, &mut wholes));
        if !wholes.iter().any(|&(pattern, _)| pattern.role().is_none() && rule.guard.contains(pattern)) {
            return Ok(true);
        }
        let is_testable = |part: &Expr| {
            part.is_ground() && !part.has_role(Role::Plain) && self.at.entails(conditions(self.at, *part))
        };
        let leading = rule.guard.conjuncts().into_iter().map(|part| part.substitute(&wholes)).take_while(is_testable);
        self.truth(Expr::all(leading.collect_vec()))
    }

    /// Matches also where only the assumptions say how a term is built.
    fn matching(&mut self, patterns: &[Expr], args: &[Expr]) -> Read<Option<Vec<(Expr, Expr)>>> {
        let (mut args, mut opened) = (args.to_vec(), Vec::new());
        loop {
            match match_terms(patterns, &args) {
                Match::Fails => return Ok(None),
                Match::Binds(bindings) => {
                    let closed = |term: Expr| {
                        opened.iter().rfold(term, |term, &(whole, shape)| outside_calls(term, shape, whole))
                    };
                    return Ok(Some(bindings.into_iter().map(|(variable, term)| (variable, closed(term))).collect()));
                }
                Match::Stuck(whole) => {
                    let shape = self.shape(whole)?;
                    args.iter_mut().for_each(|arg| *arg = outside_calls(*arg, whole, shape));
                    opened.extend((!shape.args().is_empty()).then_some((whole, shape)));
                }
            }
        }
    }

    fn shape(&mut self, whole: Expr) -> Read<Expr> {
        let (at, meant) = (self.at, self.spoken(whole));
        if whole.sort() == Sort::Bool && whole.role().is_none() {
            return self.truth(whole).map(Expr::truth);
        }
        let is_settled = at.sequent.is_settled();
        let fields = self
            .course
            .contracts
            .filter(|_| !is_settled && whole.role().is_none())
            .map(|own| own.words().fields(whole));
        if let (&[only], Some(fields)) = (whole.sort().constructors(), fields.filter(|fields| fields[..] != [whole])) {
            return Ok(Expr::construct(only, fields));
        }
        let is_shape = |side: Expr| match side.offset() {
            (Some(rest), 1..) => {
                matches!(rest.op(), Op::Var(..) | Op::Call(_)) && !rest.contains(whole) || rest.args() == [whole]
            }
            (None, _) => true,
            _ => side.constructor().is_some(),
        };
        let equations = at.sequent.assumptions().iter().flat_map(|&each| match each.op() {
            Op::If => each.subterms().collect(),
            _ => vec![each],
        });
        let mut shapes =
            equations.filter(|each| each.op() == Op::Eq && is_shape(each.arg(1)) && self.spoken(each.arg(0)) == meant);
        // Entailment cannot unfold anything on a shape that holds the term itself, so a proof names the fields anew.
        let is_usable = |each: Expr| !is_settled || !each.arg(1).contains(each.arg(0));
        let known =
            shapes.find(|&each| is_usable(each) && (at.sequent.assumptions().contains(&each) || at.entails(each)));
        known.filter(|_| whole.role().is_none()).map(|equation| equation.arg(1)).ok_or(Obstacle::Shape(whole))
    }

    /// From left to right, and no further than is needed, since a later test may rest on an earlier.
    pub fn truth(&mut self, formula: Expr) -> Read<bool> {
        let mut some_is = |wanted: bool| {
            formula.args().iter().try_fold(false, |found, &part| Ok(found || self.truth(part)? == wanted))
        };
        Ok(match (formula.op(), formula.args()) {
            (Op::And, _) => !some_is(false)?,
            (Op::Or, _) => some_is(true)?,
            (Op::Not, &[inner]) => !self.truth(inner)?,
            (Op::Implies, &[premise, conclusion]) => !self.truth(premise)? || self.truth(conclusion)?,
            (Op::Iff, &[left, right]) => self.truth(left)? == self.truth(right)?,
            (Op::If, &[condition, yes, no]) => {
                let branch = if self.truth(condition)? { yes } else { no };
                self.truth(branch)?
            }
            (Op::Forall, _) => self.settled(formula)?,
            _ => {
                let atom = self.applying(formula)?;
                self.settled(atom)?
            }
        })
    }

    fn settled(&mut self, atom: Expr) -> Read<bool> {
        self.tested.push(atom);
        let meant = self.spoken(atom);
        let is_known = |&holds: &bool| {
            let is_assumed = |claim: Expr| self.at.sequent.assumptions().iter().any(|&each| self.spoken(each) == claim);
            if holds {
                is_assumed(meant) || self.at.entails(atom)
            } else {
                is_assumed(meant.opposite()) || self.at.entails(atom.negated())
            }
        };
        atom.as_truth().or_else(|| [true, false].into_iter().find(is_known)).ok_or(Obstacle::Test(atom))
    }

    /// The term with each `if`, and each formula that stands for a value, settled.
    fn value(&mut self, term: Expr) -> Read<Expr> {
        match (term.op(), term.args()) {
            (Op::If, &[condition, yes, no]) => {
                let branch = if self.truth(condition)? { yes } else { no };
                self.value(branch)
            }
            (Op::Var(..) | Op::Call(_) | Op::Predicate(_) | Op::Construct(_), _) => self.applying(term),
            _ if term.sort() == Sort::Bool => self.truth(term).map(Expr::truth),
            _ => self.applying(term),
        }
    }

    /// Its head on the values of its arguments. The rules of some heads are followed on the spot.
    fn applying(&mut self, term: Expr) -> Read<Expr> {
        let term = term.try_map_args(|arg| self.value(arg))?;
        match (self.course.applied(term), self.course.contracts) {
            (Some(Auxiliary { treatment: Treatment::Inlined, symbol, .. }), Some(own)) => {
                self.holes += 1;
                // A case that it lacks is the prover's.
                let hole = Expr::var(Name::new(&format!("hole{}", self.holes)), term.sort(), Role::Meta);
                let result = self.follow(&own.plan.rules, *symbol, term.args())?;
                self.is_incomplete |= result.is_none();
                Ok(result.unwrap_or(hole))
            }
            _ if self.at.sequent.is_settled() => self.unfolded(term),
            _ => Ok(self.called(term)),
        }
    }

    /// With the function of a lemma for the head of a rule.
    fn called(&mut self, term: Expr) -> Expr {
        let (at, course) = (self.at, self.course);
        if let Some(output) =
            course.own_output(term).filter(|_| course.purpose != Purpose::Induction && !at.spec.is_fact())
        {
            return Expr::new(
                Op::Call(at.spec.function(output)),
                course.inputs_for(term.args(), at.sequent.arguments()),
            );
        }
        let Some((auxiliary, contracts)) = course.applied(term).filter(|each| each.has_spec()).zip(course.contracts)
        else {
            return term;
        };
        let known = at.tree.lemma_named(auxiliary.name).map(|lemma| at.tree[lemma].spec.clone());
        let introduced = || self.introduced.iter().find(|spec| spec.functions.contains(&auxiliary.name)).cloned();
        let Some(spec) = known.or_else(introduced).or_else(|| contracts.of(auxiliary)) else { return term };
        let output = spec.functions.iter().position(|&name| name == auxiliary.name).unwrap_or(0);
        let call = term.with_head(Op::Call(spec.function(output)));
        self.introduced.push(spec);
        call
    }

    /// Whether a definition is only a table of cases, which a proof has to go through. One that a contract sums up is not.
    fn is_table(&self, symbol: &Symbol) -> bool {
        let auxiliary = self.course.contracts.and_then(|own| Some((own, own.plan.auxiliary(symbol.name)?)));
        let is_selector = || self.course.contracts.is_some_and(|own| own.plan.words.contains(&symbol.name));
        symbol.recursive_calls().next().is_none()
            && match auxiliary {
                Some((contracts, auxiliary)) => !auxiliary.is_recursive && contracts.of(auxiliary).is_none(),
                None => symbol.result.is_data() || (symbol.result != Sort::Bool && is_selector()),
            }
    }

    /// For a proof: what a table gives, and so also what a recursion gives that leads to a table.
    fn unfolded(&mut self, term: Expr) -> Read<Expr> {
        let theory = self.at.theory();
        let Some(symbol) = term.op().symbol().and_then(|name| theory.symbol(name)) else { return Ok(term) };
        if self.is_table(symbol) {
            return Ok(self.follow(&clauses(symbol, None), symbol.name, term.args())?.unwrap_or(term));
        }
        match theory.unfolded(term).filter(|_| self.leads_to_table(term)) {
            Some(body) => self.value(body),
            None => Ok(term),
        }
    }

    /// Whether it applies a structural recursion on data that has a table in some clause.
    pub fn leads_to_table(&self, term: Expr) -> bool {
        let symbol_of = |term: Expr| self.at.theory().symbol(term.op().symbol()?);
        let own = symbol_of(term).filter(|symbol| symbol.result.is_data() && symbol.measure.is_none());
        let parts = own.into_iter().flat_map(|symbol| &symbol.clauses).flat_map(|clause| clause.body.subterms());
        parts.filter_map(symbol_of).any(|each| self.is_table(each))
    }

    /// Goes through the tables that a settled goal and its assumptions apply. Gives what each comes to.
    pub fn tables(&mut self) -> Read<Vec<Expr>> {
        let sequent = self.at.sequent;
        let opened = sequent
            .assumptions()
            .iter()
            .flat_map(|each| each.subterms())
            .filter(|each| each.op() == Op::Eq && each.arg(1).constructor().is_some());
        for equation in opened.filter(|each| each.arg(1).contains(each.arg(0)) && each.arg(0).has_call()) {
            self.shape(equation.arg(0))?;
        }
        let formulas = [sequent.goal()].into_iter().chain(sequent.assumptions().iter().copied());
        let is_applied =
            |part: &Expr| part.op().symbol().is_some() && !part.has_role(Role::Plain) && !part.has_conditional();
        let applied =
            formulas.flat_map(|formula| self.spoken(formula).subterms()).filter(is_applied).unique().collect_vec();
        let is_open = |part: &Expr| {
            part.op()
                .symbol()
                .and_then(|name| self.at.theory().symbol(name))
                .is_some_and(|symbol| symbol.result.is_data() || self.is_table(symbol))
        };
        let open = applied.into_iter().filter(is_open).collect_vec();
        let values = open.iter().map(|&term| self.applying(term)).collect::<Read<Vec<_>>>()?;
        let outcome = |part: Expr| {
            let value = values[open.iter().position(|&term| term == self.spoken(part))?];
            let is_nested = part.args().iter().any(|&arg| open.contains(&self.spoken(arg)));
            (is_nested && value.constructor().is_some()).then(|| part.equals(value))
        };
        self.outcomes = sequent.goal().subterms().unique().filter_map(outcome).collect();
        Ok(values)
    }
}

/// Replaces a term where only constructors and sums stand above it. Inside a call it has to stay as it was justified.
fn outside_calls(term: Expr, old: Expr, new: Expr) -> Expr {
    match term.op() {
        _ if term == old => new,
        Op::Sum if term.offset().0 == Some(old) => new.plus(term.offset().1),
        Op::Construct(_) | Op::Sum => term.map_args(|arg| outside_calls(arg, old, new)),
        _ => term,
    }
}
