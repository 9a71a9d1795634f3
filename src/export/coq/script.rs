//! A spec's decision tree in Coq, and the proof that it is right, which follows the kernel's cases.

use itertools::Itertools;

use super::forms;
use super::path::{Path, Setting};
use super::refutation::{Found, Literal, Refutation, lost};
use super::terms::Terms;
use super::text::Syntax;
use super::text::matching::{self, Place};
use crate::algorithm::Body;
use crate::export::code::tuple;
use crate::kernel::{Action, Proof, Sequent};
use crate::logic::{Expr, Spec};

/// The type of some values together.
pub fn product(syntax: &Syntax, values: &[Expr]) -> String {
    if values.is_empty() { "unit".to_owned() } else { values.iter().map(|each| syntax.sort(each.sort())).join(" * ") }
}

pub fn packed(syntax: &Syntax, values: &[Expr]) -> String {
    if values.is_empty() { "tt".to_owned() } else { tuple(values.iter().map(|&value| syntax.term(value))) }
}

/// What a spec's functions give where no valid input gets.
pub fn some_results(syntax: &Syntax, spec: &Spec) -> String {
    packed(syntax, &spec.outputs.iter().map(|output| forms::some_value(output.sort())).collect_vec())
}

pub fn body(syntax: &Syntax, spec: &Spec, tree: &Body, depth: usize) -> String {
    match tree {
        Body::Match(subject, arms) => {
            let rows = arms.iter().map(|(pattern, _)| std::slice::from_ref(pattern)).collect_vec();
            matching::compile(syntax, &[*subject], &rows, depth, &|index, places: &[Place]| {
                let (pattern, arm) = &arms[index];
                let (variables, values) = (pattern.variables(), matching::values(*pattern, places));
                let arm = body(syntax, spec, arm, depth + 2);
                if variables == values { arm } else { syntax.lambda(&variables, &arm) + &syntax.arguments(&values) }
            })
        }
        Body::If(arms) => guarded(syntax, spec, arms, depth),
        Body::Return(results) => packed(syntax, results),
        Body::Unreachable => some_results(syntax, spec),
    }
}

fn guarded(syntax: &Syntax, spec: &Spec, arms: &[(Expr, Body)], depth: usize) -> String {
    match arms {
        [] => some_results(syntax, spec),
        [(_, last)] => body(syntax, spec, last, depth + 1),
        [(guard, arm), rest @ ..] => {
            let (arm, rest) = (body(syntax, spec, arm, depth + 1), guarded(syntax, spec, rest, depth));
            format!("if {} then ({arm})\n{}else {rest}", syntax.term(*guard), "  ".repeat(depth))
        }
    }
}

/// What is bound and supposed at a place in the proof term.
#[derive(Clone)]
pub struct Position<'a> {
    path: Path<'a>,
    variables: Vec<Expr>,
    /// The formulas that Coq has as `given'0`, `given'1` and so on.
    hypotheses: Vec<Expr>,
}

impl<'a> Position<'a> {
    pub fn start(inputs: &[Expr], hypotheses: Vec<Expr>) -> Self {
        let path = hypotheses.iter().fold(Path::default(), |path, &formula| path.supposing(formula));
        Self { path, variables: inputs.to_vec(), hypotheses }
    }

    fn with(&self, path: Path<'a>, hypothesis: Expr, variables: &[Expr]) -> Self {
        let hypotheses = [&self.hypotheses[..], &[hypothesis]].concat();
        Self { path, variables: [&self.variables, variables].concat(), hypotheses }
    }

    /// The name of the next hypothesis.
    fn next(&self) -> String {
        given(self.hypotheses.len())
    }
}

pub fn given(index: usize) -> String {
    format!("given'{index}")
}

pub struct Script<'a> {
    pub setting: Setting<'a>,
    pub terms: Terms<'a>,
    pub start: &'a Sequent,
    /// What is to be shown of the result.
    pub claim: String,
}

impl<'a> Script<'a> {
    /// A proof that the result of `tree`, which the kernel has read off `proof`, meets the claim.
    pub fn meets(&mut self, proof: &'a Proof, tree: &Body, at: &Position<'a>) -> Found<String> {
        let (syntax, spec, inference) = (self.setting.syntax, self.start.spec(), proof.inference());
        let further = Position { path: at.path.through(inference), ..at.clone() };
        match (&inference.step().action, tree) {
            (_, Body::Return(results)) => {
                let pairs = forms::paired(self.start.witnesses(), results);
                let goal = forms::exact(self.start.goal(), &pairs);
                let denied =
                    at.with(at.path.after(forms::not(goal), forms::not(self.start.goal())), forms::not(goal), &[]);
                let refutation = self.refutation(proof, &denied.path)?;
                let (goal, term) = (syntax.formula(goal), self.closed(refutation, &denied)?);
                Ok(format!("(ltac:(by'stability) : stable ({goal})) (fun {} =>\n{term})", at.next()))
            }
            (Action::Cover { .. }, Body::Match(subject, arms)) => {
                let patterns = arms.iter().map(|&(pattern, _)| pattern).collect_vec();
                let lemma = self.terms.laws.cover(syntax, subject.sort(), &patterns);
                let results =
                    arms.iter().map(|(pattern, arm)| syntax.lambda(&pattern.variables(), &body(syntax, spec, arm, 1)));
                let mut text = format!("{lemma} {}\n{} {}", self.motive(), results.format("\n"), syntax.term(*subject));
                for ((pattern, arm), subproof) in arms.iter().zip(proof.subproofs()) {
                    let (variables, equation) = (pattern.variables(), forms::identical(*subject, *pattern));
                    let inside = at.with(further.path.matching(*subject, *pattern), equation, &variables);
                    let case = self.meets(subproof, arm, &inside)?;
                    text += &format!("\n(fun{} {} =>\n{case})", syntax.binders(&variables), at.next());
                }
                Ok(text)
            }
            (Action::Decide { .. }, Body::If(arms)) => self.guards(proof.subproofs(), arms, &further),
            (Action::Absurd, _) => self.guards(&[], &[], &further),
            _ => self.meets(proof.subproofs().first().ok_or_else(|| lost(self.start.goal()))?, tree, &further),
        }
    }

    fn motive(&self) -> String {
        format!("({}) ({})", product(self.setting.syntax, &self.start.spec().outputs), self.claim)
    }

    /// Once all the guards have failed, the path is contradictory.
    fn guards(&mut self, proofs: &'a [Proof], arms: &[(Expr, Body)], at: &Position<'a>) -> Found<String> {
        let (syntax, spec, name) = (self.setting.syntax, self.start.spec(), at.next());
        let ([proof, proofs @ ..], [(guard, arm), rest @ ..]) = (proofs, arms) else {
            let refutation = at.path.refuted(&self.setting)?;
            return Ok(format!("use'false _ (\n{})", self.closed(refutation, at)?));
        };
        let holds = self.meets(proof, arm, &at.with(at.path.guarded(*guard), *guard, &[]))?;
        let denial = forms::not(*guard);
        let fails = self.guards(proofs, rest, &at.with(at.path.supposing(denial), denial, &[]))?;
        let (test, formula, result) = (syntax.atom(*guard), syntax.formula(*guard), body(syntax, spec, arm, 1));
        let head = match rest {
            [] => format!("on'last'guard ({} ({result})) ({formula}) ltac:(by'deciding)", self.claim),
            _ => {
                let otherwise = guarded(syntax, spec, rest, 1);
                format!("on'guard {} {test} ({formula})\n({result})\n({otherwise}) ltac:(by'testing)", self.motive())
            }
        };
        Ok(format!("{head}\n(fun {name} =>\n{holds})\n(fun {name} =>\n{fails})"))
    }

    fn closed(&mut self, refutation: Refutation, at: &Position) -> Found<String> {
        let hypotheses = at.hypotheses.iter().enumerate();
        let refutation = hypotheses.fold(refutation, |rest, (index, &formula)| rest.supposing(formula, &given(index)));
        match refutation.needs().first() {
            Some(literal) => Err(lost(literal.stated())),
            None => Ok(self.terms.closed(&refutation, &at.variables)),
        }
    }

    /// For the part of a proof that comes after the result is known.
    fn refutation(&self, proof: &'a Proof, path: &Path<'a>) -> Found {
        let (path, subproofs) = (path.through(proof.inference()), proof.subproofs());
        match &proof.inference().step().action {
            Action::Cover { constant, patterns, .. } => {
                let arm = |(&pattern, subproof)| {
                    Ok((pattern, self.refutation(subproof, &path.matching(*constant, pattern))?))
                };
                Ok(Refutation::cover(*constant, patterns.iter().zip(subproofs).map(arm).collect::<Found<_>>()?))
            }
            Action::Decide { guards } => self.alternatives(&path, subproofs, guards, Path::guarded),
            Action::Split { goals } => {
                let denials = goals.iter().map(|&goal| forms::not(goal)).collect_vec();
                self.alternatives(&path, subproofs, &denials, Path::supposing)
            }
            &Action::Fix { constant } => {
                let goal = proof.inference().sequent().goal();
                let (subproof, stated) = (&subproofs[0], forms::not(forms::opened(goal, constant)));
                let meant = forms::not(subproof.inference().sequent().goal());
                let fails = self.refutation(subproof, &path.reading(stated, meant))?.witnessed(goal, constant);
                fails.given_by(Literal::no(goal), || path.supposing(goal).refuted(&self.setting))
            }
            _ => subproofs.first().map_or_else(|| path.refuted(&self.setting), |next| self.refutation(next, &path)),
        }
    }

    /// One proof for each case. It is contradictory if none holds.
    fn alternatives(
        &self,
        path: &Path<'a>,
        proofs: &'a [Proof],
        cases: &[Expr],
        enter: fn(&Path<'a>, Expr) -> Path<'a>,
    ) -> Found {
        let none = cases.iter().fold(path.clone(), |path, &case| path.supposing(forms::not(case)));
        cases.iter().zip(proofs).try_fold(none.refuted(&self.setting)?, |rest, (&case, proof)| {
            rest.given_by(Literal::no(case), || self.refutation(proof, &enter(path, case)))
        })
    }
}
