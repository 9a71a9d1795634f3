//! Proves that a formula or term means the same as its recorded normal form.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::equality::{Equal, bridge};
use super::propositional::combine;
use crate::export::Unsupported;
use crate::export::coq::forms::{self, equal, identical};
use crate::export::coq::refutation::{Found, Literal, Piece, Refutation, lost, text};
use crate::export::coq::text::{MAX_WEIGHT, Syntax, TOO_LARGE, symbols};
use crate::kernel::Definitions;
use crate::kernel::record::Event;
use crate::logic::pattern::{self, Match};
use crate::logic::{Expr, Name, Op, Role, Sort};

/// A normal form, with a lemma for each direction of the equivalence.
#[derive(Clone)]
pub struct Normal {
    pub form: Expr,
    pub lemmas: Vec<Refutation>,
}

/// Each question is asked at an event, and answered from those before it.
pub struct Normals<'a> {
    syntax: &'a Syntax,
    definitions: &'a Definitions,
    events: &'a [Event],
    /// Where each formula, with its sign, and each term got a normal form, and which.
    places: FxHashMap<(Expr, bool), Vec<(usize, Expr)>>,
    formulas: FxHashMap<usize, Normal>,
    terms: FxHashMap<usize, Equal>,
}

impl<'a> Normals<'a> {
    pub fn new(syntax: &'a Syntax, definitions: &'a Definitions, events: &'a [Event]) -> Self {
        let entries = events.iter().enumerate().filter_map(|(at, event)| match *event {
            Event::Normalized { formula, positive, form } => Some(((formula, positive), (at, form))),
            Event::Evaluated { term, form } => Some(((term, true), (at, form))),
            _ => None,
        });
        let places = entries.into_group_map().into_iter().collect();
        Self { syntax, definitions, events, places, formulas: FxHashMap::default(), terms: FxHashMap::default() }
    }

    /// The latest event that normalized it, and its form.
    pub fn recorded(&self, expr: Expr, positive: bool, before: usize) -> Found<(usize, Expr)> {
        let mut places = self.places.get(&(expr, positive)).into_iter().flatten();
        places.rfind(|(at, _)| *at < before).copied().ok_or_else(|| lost(expr))
    }

    pub fn formula(&mut self, formula: Expr, positive: bool, before: usize) -> Found<Normal> {
        let (at, form) = self.recorded(formula, positive, before)?;
        let (own, normal) = (Literal::new(formula, positive), Literal::yes(form));
        if own == normal {
            return Ok(Normal { form, lemmas: Vec::new() });
        }
        if let Some(known) = self.formulas.get(&at) {
            return Ok(known.clone());
        }
        let steps = self.steps(formula, positive, form, at)?;
        let lemmas = [combine(&[own, normal.opposite()], &steps)?, combine(&[own.opposite(), normal], &steps)?];
        let lemmas = lemmas.map(Refutation::shortened).into();
        Ok(self.formulas.entry(at).or_insert(Normal { form, lemmas }).clone())
    }

    /// Lemmas from which the equivalence follows by truth tables.
    fn steps(&mut self, formula: Expr, positive: bool, form: Expr, at: usize) -> Found<Vec<Refutation>> {
        let reduct = match at.checked_sub(1).map(|previous| &self.events[previous]) {
            Some(&Event::Reduced(reduct)) => Some((reduct, None)),
            Some(&Event::Branched { condition, cases }) => Some((cases, Some(condition))),
            _ => None,
        };
        let mut steps = match reduct {
            Some((reduct, _)) => self.formula(reduct, positive, at)?.lemmas,
            None => Vec::new(),
        };
        match (formula.op(), formula.args()) {
            (Op::Not | Op::And | Op::Or, parts) => {
                let (positive, is_or) = (positive != (formula.op() == Op::Not), formula.op() == Op::Or);
                for &part in parts {
                    let normal = self.formula(part, positive, at)?;
                    steps.extend(normal.lemmas);
                    // The kernel does not look past a part that decides the whole.
                    if normal.form.as_truth() == Some(positive == is_or) {
                        break;
                    }
                }
            }
            (Op::Implies | Op::Iff | Op::If, _) => {}
            (Op::Forall, &[bound, body]) => {
                let (body, normal) = (self.formula(body, true, at)?, Literal::new(form, positive));
                // A body that would grow too large stays as it is.
                if normal != Literal::yes(formula) {
                    let within = Expr::forall(bound, body.form);
                    steps.extend(Equal::throughout(formula, within, bound, &body.lemmas)?.lemma());
                    steps.extend(
                        body.form.as_truth().and_then(|_| Equal::law("by'inhabitant", within, body.form).lemma()),
                    );
                }
            }
            _ => {
                let evaluated = Equal::mapped(formula, |arg| self.term(arg, at))?;
                let atom = evaluated.right;
                steps.extend(evaluated.lemma());
                match reduct {
                    Some((reduct, None)) => steps.extend(self.reduction(atom, reduct)?.lemma()),
                    Some((_, Some(condition))) => {
                        for truth in [true, false] {
                            steps.extend(chosen(atom, condition, truth)?.lemma());
                        }
                    }
                    // It stays, perhaps as the condition of an `if` because it has too many cases.
                    None if Literal::new(form, positive) == Literal::yes(atom)
                        || atom.has_conditional() && Literal::yes(form).formula.op() == Op::If => {}
                    None => {
                        let signed = Literal::new(atom, positive).stated();
                        steps.extend(Equal::law("by'numbers", signed, form).lemma());
                    }
                }
            }
        }
        Ok(steps)
    }

    fn term(&mut self, term: Expr, before: usize) -> Found<Equal> {
        if term.args().is_empty() {
            return Ok(Equal::itself(term));
        }
        let (at, form) = self.recorded(term, true, before)?;
        if form == term {
            return Ok(Equal::itself(term));
        }
        // All that follows would walk it as it is written out.
        if form.weight() > MAX_WEIGHT {
            return Err(Unsupported(TOO_LARGE.to_owned()));
        }
        if let Some(known) = self.terms.get(&at) {
            return Ok(known.clone());
        }
        let proved = match term.sort() {
            Sort::Bool => Equal::logically(term, form, &self.formula(term, true, before)?.lemmas)?,
            _ => self.evaluation(term, form, at)?,
        };
        if proved.right != form {
            return Err(lost(equal(term, form)));
        }
        Ok(self.terms.entry(at).or_insert(proved.shortened()).clone())
    }

    fn evaluation(&mut self, term: Expr, form: Expr, at: usize) -> Found<Equal> {
        if let (Op::If, &[condition, yes, no]) = (term.op(), term.args()) {
            let normal = self.formula(condition, true, at)?;
            let Some(truth) = normal.form.as_truth() else {
                let condition = Equal::logically(condition, normal.form, &normal.lemmas)?;
                return Equal::inside(term, &[condition, Equal::itself(yes), Equal::itself(no)]);
            };
            let (taken, decided) = (branch(term, truth)?, Literal::new(condition, truth));
            let proof = taken.proof()?.given(decided, combine(&[decided.opposite()], &normal.lemmas)?);
            return Equal::new(term, taken.right, proof).then(self.term(taken.right, at)?);
        }
        let evaluated = Equal::mapped(term, |arg| self.term(arg, at))?;
        let inner = evaluated.right;
        match inner.op() {
            _ if inner == form => Ok(evaluated),
            Op::Apply(name, _) => {
                let unfolded = self.unfolding(name, inner)?;
                let body = self.term(unfolded.right, at)?;
                evaluated.then(unfolded)?.then(body)
            }
            _ => evaluated.then(Equal::law("by'numbers", inner, form)),
        }
    }

    /// By the first recalled fact or clause that applies, as the kernel does.
    fn unfolding(&self, name: Name, application: Expr) -> Found<Equal> {
        let by = |head: Expr, body: Expr, lemma: &dyn Fn() -> (String, Vec<Expr>, Expr)| {
            let Match::Binds(bindings) = pattern::match_terms(head.args(), application.args()) else { return None };
            let (lemma, variables, statement) = lemma();
            let (patterns, values): (Vec<_>, Vec<_>) = bindings.iter().copied().unzip();
            let pairs = forms::paired(&forms::constants(&patterns), &values);
            let args = variables.iter().map(|&variable| Piece::Term(forms::exact(variable, &pairs)));
            let instance = forms::exact(statement, &pairs);
            let proof =
                Refutation::fact(instance, Piece::Applied([Piece::Text(lemma)].into_iter().chain(args).collect()));
            Some((Equal::new(instance.arg(0), instance.arg(1), proof), body.substitute(&bindings)))
        };
        let recalled = self.definitions.recalled().iter().filter(|fact| fact.ensures.arg(0).op() == application.op());
        let recalled = recalled.filter_map(|fact| {
            let inputs = forms::constants(&fact.inputs);
            let lemma = || (self.syntax.theorem(fact.name), inputs.clone(), forms::statement(fact, &inputs));
            by(fact.ensures.arg(0), fact.ensures.arg(1), &lemma)
        });
        let symbol = self.definitions.theory().symbol(name).ok_or_else(|| lost(application))?;
        let clauses = symbol.clauses.iter().enumerate().filter_map(|(index, clause)| {
            by(symbol.applied(&clause.patterns), clause.body, &|| {
                let (variables, statement) = symbols::clause_lemma(symbol, clause);
                (format!("{}'clause{}", self.syntax.symbol(name), index + 1), variables, statement)
            })
        });
        let (instance, body) = recalled.chain(clauses).next().ok_or_else(|| lost(application))?;
        bridge(application, instance.left)?.then(instance)?.tidied(body)
    }

    /// Unfolds a predicate, or takes constructors out of a relation.
    fn reduction(&self, atom: Expr, reduct: Expr) -> Found<Equal> {
        if let Op::Predicate(name) = atom.op() {
            return self.unfolding(name, atom);
        }
        let (left, right) = (atom.arg(0), atom.arg(1));
        let tactic = match atom.op() {
            Op::In => "by'membership",
            Op::Le | Op::Lt if forms::is_bound(atom) => "by'bounds",
            Op::Le | Op::Lt => "by'order",
            _ if left.sort() == Sort::Bag => return multisets(atom, reduct),
            _ if left.constructor().is_some() && left.constructor() == right.constructor() && left != right => {
                let fields = left.args().iter().zip(right.args());
                let same = Expr::new(Op::And, fields.clone().map(|(&a, &b)| identical(a, b)));
                let mut parts: Vec<_> = fields.map(|(&a, &b)| bridge(identical(a, b), a.equals(b))).try_collect()?;
                parts.push(Equal::law("by'equality", atom, same));
                return Equal::by_parts(atom, reduct, &parts);
            }
            _ if left.is_opaque() && reduct.as_truth() == Some(false) => {
                let whole = forms::variable("w", left.sort(), Role::Constant);
                let extent = format!("(fun{} => {})", self.syntax.binders(&[whole]), self.syntax.term(whole.extent()));
                let law = Refutation::law(&format!("by'extent {extent}"), forms::not(atom));
                return Equal::logically(atom, reduct, &[law]);
            }
            _ => "by'equality",
        };
        Ok(Equal::law(tactic, atom, reduct))
    }
}

pub fn has_no_size(collection: Expr) -> Expr {
    collection.size().equals(Expr::number(0))
}

/// From `t = <>`, its like or `t < t`, to that `t` has no size.
pub fn emptiness(void: Expr) -> Equal {
    Equal::law("by'emptiness", void, has_no_size(void.arg(0)))
}

fn multisets(equation: Expr, reduct: Expr) -> Found<Equal> {
    let is_void = |part: &Expr| part.args().first().is_some_and(|side| side.sort().is_data());
    let mut parts = reduct.conjuncts().into_iter().filter(is_void).map(emptiness).collect_vec();
    if parts.is_empty() {
        return Ok(Equal::law("by'cancelling", equation, reduct));
    }
    parts.push(Equal::law("by'cancelling", equation, Expr::new(Op::And, parts.iter().map(|part| part.right))));
    Equal::by_parts(equation, reduct, &parts)
}

/// Takes one branch of an `if` that is a term. The proof needs the condition or its denial.
fn branch(conditional: Expr, truth: bool) -> Found<Equal> {
    let (condition, taken) = (conditional.arg(0), conditional.arg(if truth { 1 } else { 2 }));
    let (tested, claim) = (Literal::new(forms::holds(condition), truth), equal(conditional, taken));
    let head = [text(if truth { "use'then" } else { "use'else" }), Piece::SortOf(taken)];
    let premises = [tested.stated(), forms::not(claim)].map(Piece::Premise);
    let terms = conditional.args().iter().copied().map(Piece::Term);
    let rule = Refutation::rule(head.into_iter().chain(terms).chain(premises).collect());
    let agrees = bridge(tested.formula, condition)?.lemma();
    let is_tested = combine(&[tested.opposite(), Literal::new(condition, truth)], agrees.as_slice())?;
    Ok(Equal::new(conditional, taken, rule.given(tested, is_tested)))
}

/// Takes one branch of each `if` on a condition, outside any `forall`. The proof needs the condition or its denial.
fn chosen(expr: Expr, condition: Expr, truth: bool) -> Found<Equal> {
    match expr.op() {
        _ if !expr.has_conditional() => Ok(Equal::itself(expr)),
        Op::Forall => Ok(Equal::itself(expr)),
        Op::If if expr.arg(0) == condition => {
            let taken = expr.arg(if truth { 1 } else { 2 });
            let first = if expr.sort() == Sort::Bool {
                let assumed = [Literal::no(equal(expr, taken)), Literal::new(condition, truth)];
                Equal::new(expr, taken, combine(&assumed, &[])?)
            } else {
                branch(expr, truth)?
            };
            first.then(chosen(taken, condition, truth)?)
        }
        _ => Equal::mapped(expr, |arg| chosen(arg, condition, truth)),
    }
}
