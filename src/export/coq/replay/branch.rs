//! Follows the branches of a recorded refutation.

use itertools::Itertools;

use super::counting;
use super::equality::{Equal, bridge};
use super::facts::{Facts, memberless, nobody_in};
use super::normal::Normals;
use super::propositional::combine;
use crate::export::coq::forms;
use crate::export::coq::refutation::{Found, Literal, Refutation, lost};
use crate::export::coq::text::Syntax;
use crate::kernel::Definitions;
use crate::kernel::record::{Count, Equality, Event, Reason};
use crate::logic::{Expr, Op, Sort};

/// Refutes some of the assumptions together with the denial of a claim.
pub fn retrace(syntax: &Syntax, definitions: &Definitions, assumptions: &[Expr], claim: Expr) -> Found {
    let events = definitions.derivation(assumptions, claim).ok_or_else(|| lost(claim))?;
    let normals = Normals::new(syntax, definitions, &events);
    let mut replay = Replay { events: &events, normals, facts: Facts::default(), claim };
    let mut refutation = replay.branch(0)?;
    // What the claim supposes, and the denial of what it concludes, are among the assumptions so far.
    let assumed = assumptions.iter().map(|&assumption| Literal::yes(assumption)).collect_vec();
    for literal in refutation.needs().to_vec().into_iter().filter(|literal| !assumed.contains(literal)) {
        if literal != Literal::no(claim) {
            refutation = refutation.given(literal, combine(&[literal.opposite(), Literal::no(claim)], &[])?);
        }
    }
    Ok(refutation)
}

struct Replay<'a> {
    events: &'a [Event],
    normals: Normals<'a>,
    facts: Facts,
    claim: Expr,
}

/// The `forall` that a witness refutes, for a literal that is denied.
fn universal_of(denied: Expr) -> Expr {
    if forms::is_universal(denied) { denied } else { nobody_in(denied.arg(0)) }
}

impl Replay<'_> {
    /// Refutes the branch whose events begin at `start`.
    fn branch(&mut self, start: usize) -> Found {
        let (mut passed, mut depth, mut end) = (Vec::new(), 0, start);
        while let Some(event) = self.events.get(end).filter(|event| depth > 0 || !matches!(event, Event::Closed)) {
            if let Some(literal) = if depth == 0 { self.conclusion(end)? } else { None } {
                passed.push((end, self.facts.all().len()));
                self.facts.learn(literal);
            }
            depth += i32::from(matches!(event, Event::Opened(..))) - i32::from(matches!(event, Event::Closed));
            end += 1;
        }
        let mut refutation = self.contradiction(end)?;
        for (at, kept) in passed.into_iter().rev() {
            let learnt;
            (learnt, refutation) = self.facts.forget(kept, refutation)?;
            if let Some(literal) = learnt.filter(|literal| refutation.needs().contains(literal)) {
                refutation = self.justified(at, literal, refutation)?;
            }
        }
        Ok(refutation)
    }

    /// What the branch has from an event.
    fn conclusion(&self, at: usize) -> Found<Option<Literal>> {
        Ok(Some(match self.events[at] {
            Event::Held(formula, positive) => Literal::yes(self.normals.recorded(formula, positive, at)?.1),
            Event::Follows(formula, _) => Literal::yes(formula),
            Event::Equal(left, right, _) => Literal::yes(forms::equal(left, right)),
            Event::Witness { denied, witness } => Literal::no(forms::opened(universal_of(denied), witness)),
            Event::Opened(formula, positive) => Literal::new(formula, !positive),
            _ => return Ok(None),
        }))
    }

    /// That of the branch whose events stop before `end`.
    fn contradiction(&mut self, end: usize) -> Found {
        match end.checked_sub(1).map(|last| &self.events[last]) {
            Some(&Event::Impossible(formula, positive)) => self.facts.deny(Literal::new(formula, positive)),
            Some(Event::Miscounted(Count::Sizes, tally)) => counting::sizes(&self.facts, tally, None),
            Some(&Event::Miscounted(Count::Multiplicities(element), _)) => {
                counting::multiplicities(&self.facts, element)
            }
            Some(&Event::Shown(claim)) => {
                let normal = self.normals.formula(claim, true, end)?;
                let parts = if normal.form.op() == Op::And { normal.form.args() } else { &[normal.form] };
                let assumed = [Literal::no(claim)].into_iter().chain(parts.iter().map(|&part| Literal::yes(part)));
                combine(&assumed.collect_vec(), &normal.lemmas)
            }
            _ => self.facts.disorder(None)?.ok_or_else(|| lost(self.claim)),
        }
    }

    /// `rest`, needing the facts before an event in place of the literal that the event gives.
    fn justified(&mut self, at: usize, literal: Literal, rest: Refutation) -> Found {
        let proof = match &self.events[at] {
            Event::Follows(_, Reason::Assumption) => return Ok(rest),
            Event::Follows(formula, reason) => self.consequence(*formula, reason, at)?,
            Event::Equal(left, right, reason) => self.equality(*left, *right, reason)?.proof()?,
            &Event::Held(formula, positive) => {
                let lemmas = self.normals.formula(formula, positive, at)?.lemmas;
                combine(&[literal.opposite(), Literal::new(formula, positive)], &lemmas)?
            }
            &Event::Witness { denied, witness } => {
                let universal = Literal::no(universal_of(denied));
                let witnessed = rest.witnessed(universal.formula, witness);
                if universal.formula == denied {
                    return Ok(witnessed);
                }
                let inhabited = combine(&[universal.opposite(), Literal::no(denied)], &memberless(denied))?;
                return Ok(witnessed.given(universal, inhabited));
            }
            _ => {
                let kept = self.facts.all().len();
                self.facts.learn(literal.opposite());
                let inner = self.branch(at + 1)?;
                self.facts.forget(kept, inner)?.1
            }
        };
        Ok(rest.given(literal, proof))
    }

    /// Refutes the denial of a formula.
    fn consequence(&mut self, formula: Expr, reason: &Reason, at: usize) -> Found {
        let (denial, yes) = (Literal::no(formula), Literal::yes);
        let by = |premise: Literal, lemmas: &[Refutation]| self.facts.refute(&[denial, premise], lemmas);
        match *reason {
            Reason::Assumption => Err(lost(formula)),
            Reason::Instance { universal, element, positive } => {
                let opened = forms::opened(universal, element);
                let mut lemmas = match universal.op() {
                    Op::Forall => bridge(opened, if positive { formula } else { formula.arg(0) })?.lemma(),
                    _ => Some(Refutation::absurd("by'sums", &[yes(opened), denial])),
                }
                .into_iter()
                .collect_vec();
                lemmas.extend(positive.then(|| Refutation::instance(universal, element)));
                by(if positive { yes(universal) } else { Literal::no(opened) }, &lemmas)
            }
            Reason::Difference { equation, witness } => {
                Ok(Refutation::absurd("by'sums", &[Literal::no(forms::opened(equation, witness)), denial]))
            }
            Reason::SameElements(equation) => {
                by(yes(equation), &[Refutation::law("by'same'data", forms::implies(equation, formula))])
            }
            Reason::LastCase(disjunction) => {
                let others = disjunction.args().iter().filter(|&&part| part != formula);
                by(yes(disjunction), &others.map(|&part| self.facts.deny(yes(part))).collect::<Found<Vec<_>>>()?)
            }
            Reason::Rewritten(original) => combine(&[denial, yes(original), yes(original.equals(formula))], &[]),
            Reason::Congruence => self.congruence(formula.arg(0), formula.arg(1))?.proof(),
            Reason::FiniteCases if formula.op() == Op::Or || formula.arg(1).is_bare() => {
                Ok(Refutation::law("by'enumeration", formula))
            }
            Reason::FiniteCases => bridge(formula.arg(0), formula.arg(1))?.proof(),
            Reason::Question(atom) => {
                let [affirmed, denied] = [atom, atom.negated()].map(|case| self.normals.formula(case, true, at));
                combine(&[denial], &[affirmed?.lemmas, denied?.lemmas].concat())
            }
        }
    }

    fn equality(&self, left: Expr, right: Expr, reason: &Equality) -> Found<Equal> {
        let known = |a: Expr, b: Expr| self.facts.equal(a, b);
        match reason {
            Equality::Arguments(args) => {
                let args: Vec<_> = left.args().iter().zip(args).map(|(&a, &b)| known(a, b)).try_collect()?;
                Equal::inside(left, &args)?.tidied(right)
            }
            &Equality::Through(first, second) => {
                known(left, first)?.then(known(first, second)?)?.then(known(second, right)?)
            }
            Equality::Arithmetic(tally) => {
                Ok(Equal::new(left, right, counting::sizes(&self.facts, tally, Some(Literal::no(left.equals(right))))?))
            }
        }
    }

    fn congruence(&self, left: Expr, right: Expr) -> Found<Equal> {
        let argument = |(&a, &b): (&Expr, &Expr)| match a == b || a.sort() == Sort::Nat {
            true => self.facts.equal(a, b),
            false => self.congruence(a, b),
        };
        Equal::inside(left, &left.args().iter().zip(right.args()).map(argument).collect::<Found<Vec<_>>>()?)
    }
}
