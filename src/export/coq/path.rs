//! The way from the start of a proof to one of its ends, and why it is contradictory to get there.
//!
//! Each obligation is a lemma about the variables of its own sequent. At the end, all is restated with the
//! patterns and witnesses that are known by then, and the steps follow from each other by truth tables.

use std::cell::RefCell;
use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::forms;
use super::refutation::{Entailment, Found, Literal, Piece, Refutation};
use super::replay::equality::{bridge, leibniz};
use super::replay::propositional::combine;
use super::replay::retrace;
use super::text::Syntax;
use crate::kernel::{Action, Inference, Purpose};
use crate::logic::{Expr, Role, Sort, Spec};

type Entailments = Rc<[Found<Rc<Entailment>>]>;

/// What all the paths of a proof share.
pub struct Setting<'a> {
    pub syntax: &'a Syntax,
    /// The head of the induction hypothesis, which takes the present arguments.
    pub hypothesis: String,
    /// It says that the first variables are smaller than the spec's inputs.
    pub descent: (Vec<Expr>, Expr),
    /// Those of each inference, by its address.
    pub entailments: RefCell<FxHashMap<*const Inference, Entailments>>,
}

impl Setting<'_> {
    pub fn hypothesis(&self, arguments: &[Expr]) -> Expr {
        forms::verbatim(&self.hypothesis, Sort::Bool, arguments.iter().copied())
    }

    fn entailments(&self, inference: &Inference) -> Entailments {
        let sequent = inference.sequent();
        let retraced = |claim: Expr| {
            let proof = retrace(self.syntax, sequent.definitions(), sequent.assumptions(), claim)?;
            Ok(Rc::new(Entailment::of(proof)))
        };
        // The first guard that holds is taken, so it does not matter that no other does.
        let owed = inference.obligations().iter().filter(|each| !matches!(each.purpose, Purpose::Exclusion));
        let mut known = self.entailments.borrow_mut();
        known.entry(inference).or_insert_with(|| owed.map(|each| retraced(each.claim)).collect()).clone()
    }
}

#[derive(Clone)]
enum Entry<'a> {
    Step(&'a Inference),
    /// Coq has the first formula, which the sequent has as the second.
    Supposed(Expr, Expr),
    /// Coq has that a constant is identical to this pattern, which replaces it in the sequent.
    Matched(Expr, Expr),
}

#[derive(Clone, Default)]
pub struct Path<'a>(Vec<Entry<'a>>);

impl<'a> Path<'a> {
    fn with(&self, entry: Entry<'a>) -> Self {
        Self(self.0.iter().cloned().chain([entry]).collect())
    }

    pub fn through(&self, inference: &'a Inference) -> Self {
        self.with(Entry::Step(inference))
    }

    pub fn supposing(&self, formula: Expr) -> Self {
        self.reading(formula, formula)
    }

    pub fn reading(&self, stated: Expr, meant: Expr) -> Self {
        self.with(Entry::Supposed(stated, meant))
    }

    /// Into the case of a cover set.
    pub fn matching(&self, subject: Expr, pattern: Expr) -> Self {
        match subject.role() {
            Some(Role::Constant) => self.with(Entry::Matched(subject, pattern)),
            _ => self.reading(forms::identical(subject, pattern), subject.equals(pattern)),
        }
    }

    /// Into the case of a guard.
    pub fn guarded(&self, guard: Expr) -> Self {
        guard.emptied_constant().map_or_else(|| self.supposing(guard), |(constant, bare)| self.matching(constant, bare))
    }

    /// The same with one more formula supposed at its start.
    pub fn after(&self, stated: Expr, meant: Expr) -> Self {
        Self([Entry::Supposed(stated, meant)].into_iter().chain(self.0.iter().cloned()).collect())
    }

    /// What the steps from an entry on make of an expression.
    fn image(&self, at: usize, expr: Expr) -> Expr {
        self.0[at..].iter().fold(expr, |expr, entry| match entry {
            &Entry::Matched(constant, pattern) => expr.substitute(&[(constant, pattern)]),
            Entry::Step(inference) => match &inference.step().action {
                Action::Solve { bindings } => expr.substitute(bindings),
                _ => expr,
            },
            Entry::Supposed(..) => expr,
        })
    }

    /// Needs only what Coq has on the way.
    pub fn refuted(&self, setting: &Setting) -> Found {
        let (mut assumed, mut lemmas, mut failure) = (Vec::new(), Vec::new(), None);
        for (at, entry) in self.0.iter().enumerate() {
            match *entry {
                Entry::Matched(constant, pattern) => assumed.push(Literal::yes(forms::identical(constant, pattern))),
                Entry::Supposed(stated, meant) => {
                    assumed.push(Literal::yes(stated));
                    self.carry(at, stated, meant, &mut lemmas)?;
                }
                Entry::Step(inference) => {
                    for entailment in &*setting.entailments(inference) {
                        match entailment {
                            Ok(entailment) => self.instantiate(at, entailment, &mut lemmas)?,
                            // The proof may well do without it.
                            Err(error) => failure = Some(error.clone()),
                        }
                    }
                    if let Action::Call { callee, args } = &inference.step().action {
                        lemmas.extend(self.call(at, inference, (callee, args), setting)?);
                    }
                }
            }
        }
        combine(&assumed, &lemmas).map_err(|error| failure.unwrap_or(error))
    }

    /// Lemmas that take a formula through the equations of the later cases.
    fn carry(&self, at: usize, mut stated: Expr, meant: Expr, lemmas: &mut Vec<Refutation>) -> Found<()> {
        for entry in &self.0[at..] {
            if let Entry::Matched(constant, pattern) = *entry
                && stated.contains(constant)
            {
                let next = forms::exact(stated, &[(constant, pattern)]);
                lemmas.push(leibniz((constant, stated), (constant, pattern), (stated, next)));
                stated = next;
            }
        }
        lemmas.extend(bridge(stated, self.image(at, meant))?.lemma());
        Ok(())
    }

    fn instantiate(&self, at: usize, entailment: &Rc<Entailment>, lemmas: &mut Vec<Refutation>) -> Found<()> {
        let values = entailment.variables.iter().map(|&variable| self.image(at, variable)).collect_vec();
        let pairs = forms::paired(&entailment.variables, &values);
        let mut pieces = vec![Piece::Entailment(entailment.clone(), values)];
        for literal in entailment.proof.needs() {
            lemmas.extend(bridge(forms::exact(literal.formula, &pairs), self.image(at, literal.formula))?.lemma());
            pieces.push(Piece::Premise(forms::exact(literal.stated(), &pairs)));
        }
        lemmas.push(Refutation::rule(pieces));
        Ok(())
    }

    /// A lemma for each assumption that a call adds.
    fn call(
        &self,
        at: usize,
        inference: &Inference,
        (callee, args): (&Spec, &[Expr]),
        setting: &Setting,
    ) -> Found<Vec<Refutation>> {
        let sequent = inference.sequent();
        let images = |terms: &[Expr]| terms.iter().map(|&term| self.image(at, term)).collect_vec();
        let (values, mut lemmas) = (images(args), Vec::new());
        let owed = inference.obligations().iter().map(|each| Literal::yes(self.image(at, each.claim)));
        let (mut assumed, stated) = (owed.collect_vec(), forms::statement(callee, &values));
        let mut proof = vec![Piece::Text(setting.syntax.theorem(callee.name))];
        proof.extend(values.iter().copied().map(Piece::Term));
        if callee.name == sequent.spec().name {
            let (arguments, (smaller, descent)) = (images(sequent.arguments()), &setting.descent);
            let pairs = [forms::paired(smaller, &values), forms::paired(&forms::constants(&callee.inputs), &arguments)];
            let (descent, falls) = (forms::exact(*descent, &pairs.concat()), self.image(at, sequent.descent(args)));
            lemmas.push(Refutation::absurd("by'numbers", &[Literal::yes(falls), Literal::no(descent)]));
            assumed.push(Literal::yes(setting.hypothesis(&arguments)));
            proof[0] = Piece::Premise(setting.hypothesis(&arguments));
            proof.push(Piece::Premise(descent));
        }
        lemmas.push(Refutation::fact(stated, Piece::Applied(proof)));
        // Coq keeps a premise that the arguments turn into `true`.
        let (premise, ensured) = (callee.precondition(args), callee.postcondition(args));
        let meant = if callee.has_precondition() { forms::implies(premise, ensured) } else { ensured };
        lemmas.extend(bridge(stated, self.image(at, meant))?.lemma());
        let gained =
            inference.premises().iter().flat_map(|premise| &premise.assumptions()[sequent.assumptions().len()..]);
        gained.map(|&each| combine(&[&[Literal::no(self.image(at, each))], &assumed[..]].concat(), &lemmas)).collect()
    }
}
