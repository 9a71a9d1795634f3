//! Tests of the kernel. A proof is a script of steps with `;` between them, each applied to the
//! first open case. An expected rejection is written as its `Debug` text.

mod calls;
mod cases;
mod cost;
mod data;
mod entailment;
mod goals;
mod limits;
mod refutations;
mod termination;
mod theorems;
mod tidy;

use std::sync::Arc;

use itertools::Itertools;

use super::{Action, Definitions, Inference, Proof, Rejection, Rule, Sequent, Step, Theorem};
use crate::logic::tests::Language;
use crate::syntax::Notation;

const SPECS: &str = "
    spec Copy[X: List] -> V: List ensures M[V] = M[X]
    spec Insert[a: Elem, X: List] -> V: List requires IsSorted[X] ensures M[V] = {a} + M[X] and IsSorted[V]
    spec Sort[X: List] -> V: List ensures M[V] = M[X] and IsSorted[V]
    spec min, Trim[X: List] -> m: Elem, W: List requires X != <> ensures M[m :: W] = M[X] and m <= W
    spec Merge[X: List, Y: List] -> Z: List
      requires IsSorted[X] and IsSorted[Y] ensures M[Z] = M[X] + M[Y] and IsSorted[Z]
    spec Any[a: Elem, X: List, Y: List, T: Tree, p: Bool] -> V: List ensures true";

const COPY: &str = "solve V* := X0; conclude";
const INSERT: &str = "cover X0: <> | b0 :: U0; solve V* := <a0>; conclude; decide a0 <= b0 | b0 < a0;
    solve V* := a0 :: b0 :: U0; conclude; call Insert: a0 | U0; solve V* := b0 :: Insert[a0, U0]; conclude";
const SORT: &str = "cover X0: <> | a0 :: U0; solve V* := <>; conclude;
    call Sort: U0; call Insert: a0 | Sort[U0]; solve V* := Insert[a0, Sort[U0]]; conclude";

struct Bench {
    language: Language,
    definitions: Arc<Definitions>,
}

impl Bench {
    fn new(source: &str) -> Self {
        Self::over(Language::new(source))
    }

    fn over(language: Language) -> Self {
        Self { definitions: Definitions::new(language.theory.clone()), language }
    }

    fn start(&self, spec: &str) -> Arc<Sequent> {
        Sequent::initial(&self.definitions, &self.language.spec(spec)).unwrap()
    }

    /// A measure follows `by`, as in `cover X0 by 0+1 2: <> | a0 :: U0`.
    fn step(&self, sequent: &Sequent, text: &str) -> Step {
        let language = &self.language;
        let (verb, rest) = text.split_once(' ').unwrap_or((text, ""));
        let (rule, action) = match (verb, rest.split_once(": ")) {
            ("cover", Some((head, patterns))) => {
                let (constant, measure) = head.split_once(" by ").map_or((head, None), |(c, m)| (c, Some(m)));
                let group = |group: &str| group.split('+').map(|index| index.parse().unwrap()).collect();
                let measure = measure.map(|measure| measure.split_whitespace().map(group).collect());
                let (constant, patterns) = (language.expr(constant), language.exprs(patterns));
                (Rule::CoverSet, Action::Cover { constant, patterns, measure })
            }
            ("call", Some((name, args))) => {
                let rule = if name == sequent.spec().name.as_str() { Rule::Induction } else { Rule::Cascading };
                (rule, Action::Call { callee: language.spec(name), args: language.exprs(args) })
            }
            ("solve", _) => {
                let bindings = language.exprs(&rest.replace(":=", "|")).into_iter().tuples().collect();
                (Rule::SolveMetavariable, Action::Solve { bindings })
            }
            ("decide", _) => (Rule::Test, Action::Decide { guards: language.exprs(rest) }),
            ("recall", _) => (Rule::Lemma, Action::Recall { fact: language.spec(rest) }),
            ("derive", _) => (Rule::Forward, Action::Derive { fact: language.expr(rest) }),
            ("restate", _) => (Rule::Backward, Action::Restate { goal: language.expr(rest) }),
            ("split", _) => (Rule::Conjunction, Action::Split { goals: language.exprs(rest) }),
            ("fix", _) => (Rule::Arbitrary, Action::Fix { constant: language.expr(rest) }),
            ("conclude", _) => (Rule::Conclude, Action::Conclude),
            ("absurd", _) => (Rule::Contradiction, Action::Absurd),
            _ => panic!("not a step: {text}"),
        };
        Step { rule, action }
    }

    /// The verified inferences of a script, which may leave cases open. `skip` leaves one.
    fn run(&self, spec: &str, script: &str) -> Result<Vec<Arc<Inference>>, Rejection> {
        let (mut open, mut inferences) = (vec![self.start(spec)], Vec::new());
        for text in script.split(';').map(str::trim) {
            let sequent = open.pop().unwrap_or_else(|| panic!("no case is left for `{text}`"));
            if text != "skip" {
                let inference = Inference::new(&sequent, self.step(&sequent, text))?;
                inference.verify()?;
                open.extend(inference.premises().iter().rev().cloned());
                inferences.push(inference);
            }
        }
        Ok(inferences)
    }

    fn proof(&self, spec: &str, script: &str) -> Proof {
        let mut proofs = Vec::new();
        for inference in self.run(spec, script).unwrap().into_iter().rev() {
            let subproofs = proofs.drain(proofs.len() - inference.premises().len()..).rev().collect();
            proofs.push(Proof::new(inference, subproofs).unwrap());
        }
        proofs.pop().unwrap()
    }

    fn theorem(&self, spec: &str, script: &str, known: &[&Arc<Theorem>]) -> Result<Arc<Theorem>, Rejection> {
        let named = |name| known.iter().copied().find(|theorem| theorem.spec().name == name).cloned();
        Theorem::new(self.proof(spec, script), named)
    }

    /// Each row is a spec, a script, and what its last step leaves.
    fn accepts(&self, table: &[(&str, &str, &[&str])]) {
        for (spec, script, expected) in table {
            let inferences = self.run(spec, script).unwrap_or_else(|rejection| panic!("{script}: {rejection:?}"));
            let show = |case: &Arc<Sequent>| format!("{:?} |- {}", case.assumptions(), case.goal());
            assert_eq!(inferences.last().unwrap().premises().iter().map(show).collect_vec(), *expected, "{script}");
        }
    }

    /// Each row is a spec, a script, and why its last step, and no earlier one, is rejected.
    fn rejects(&self, table: &[(&str, &str, &str)]) {
        for (spec, script, expected) in table {
            if let Some((before, _)) = script.rsplit_once(';') {
                assert_eq!(verdict(self.run(spec, before)), "accepted", "{before}");
            }
            assert_eq!(verdict(self.run(spec, script)), *expected, "{script}");
        }
    }
}

fn verdict<T>(result: Result<T, Rejection>) -> String {
    result.map_or_else(|rejection| format!("{rejection:?}"), |_| "accepted".to_owned())
}

fn rules(theorem: &Theorem) -> Vec<String> {
    theorem.algorithm().rules.iter().map(|rule| rule.text(Notation::Ascii)).collect()
}
