//! Follows a proof's cases and calls in Coq. Steps that only rewrite the goal need no counterpart.

use itertools::Itertools;

use super::predicates::shape;
use super::tableau::{Hypothesis, Tableau, Unfolding};
use crate::export::Unsupported;
use crate::kernel::{Action, Invocation, Proof};
use crate::logic::{Expr, Name, Op};

pub struct Script<'a> {
    pub tableau: Tableau<'a>,
    /// The name of the theorem for each spec.
    pub theorems: &'a dyn Fn(Name) -> String,
    /// States that the first variables are smaller than the spec's own inputs.
    pub descent: (Vec<Expr>, Expr),
}

type Text = Result<String, Unsupported>;

fn substitute(hypotheses: &mut [Hypothesis], pair: (Expr, Expr)) {
    hypotheses.iter_mut().for_each(|each| each.formula = each.formula.substitute(&[pair]));
}

impl Script<'_> {
    /// `postponed` are the calls that were made on metavariables, by their place among all calls.
    pub fn follow(&mut self, proof: &Proof, mut known: Vec<Hypothesis>, mut postponed: Vec<usize>) -> Text {
        let (sequent, syntax) = (proof.inference().sequent(), self.tableau.syntax);
        self.tableau.definitions = sequent.definitions().clone();
        let mut text = String::new();
        match &proof.inference().step().action {
            Action::Cover { constant, patterns, .. } => return self.cover(proof, *constant, patterns, &known),
            Action::Decide { guards } => return self.decide(proof, guards, known),
            Action::Absurd => return Ok(format!("exfalso. {}", self.tableau.refute(&known)?)),
            Action::Conclude => {
                for index in postponed {
                    text += &self.call(proof, &sequent.calls()[index], &mut known)?;
                }
                let goal =
                    sequent.spec().ensures.substitute(&sequent.spec().bind(sequent.arguments(), sequent.witnesses()));
                let name = syntax.global(sequent.spec().name);
                return Ok(format!(
                    "{text}unfold {name}'ensures; cbn [fst snd].\n{}",
                    self.tableau.prove(&known, goal)?
                ));
            }
            Action::Call { args, .. } if args.iter().any(|arg| !arg.is_ground()) => {
                postponed.push(sequent.calls().len())
            }
            Action::Call { callee, args } => {
                text = self.call(proof, &Invocation { callee: callee.clone(), args: args[..].into() }, &mut known)?
            }
            Action::Recall { fact } => {
                let (lemma, variables) = ((self.theorems)(fact.name), fact.inputs.clone());
                let place = sequent.definitions().recalled().len();
                self.tableau.unfoldings.insert(
                    place,
                    Unfolding { lemma, variables, head: fact.ensures.arg(0), body: fact.ensures.arg(1) },
                );
                let rest = self.follow(&proof.subproofs()[0], known, postponed);
                self.tableau.unfoldings.remove(place);
                return rest;
            }
            Action::Split { .. } | Action::Fix { .. } => {
                return Err(Unsupported("this proof has a step that Coq cannot follow".to_owned()));
            }
            Action::Derive { .. } | Action::Restate { .. } | Action::Solve { .. } => {}
        }
        Ok(text + &self.follow(&proof.subproofs()[0], known, postponed)?)
    }

    fn assert(&mut self, claim: Expr, known: &[Hypothesis]) -> Result<(String, String), Unsupported> {
        let name = self.tableau.hypothesis(claim).name;
        Ok((
            format!(
                "assert ({name} : {}).\n{{ {} }}\n",
                self.tableau.syntax.formula(claim),
                self.tableau.prove(known, claim)?
            ),
            name,
        ))
    }

    fn call(&mut self, proof: &Proof, Invocation { callee, args }: &Invocation, known: &mut Vec<Hypothesis>) -> Text {
        let (sequent, syntax) = (proof.inference().sequent(), self.tableau.syntax);
        let is_recursive = callee.name == sequent.spec().name;
        let smaller = self.descent.0.iter().copied().zip(args.iter().copied());
        let descent = is_recursive
            .then(|| self.descent.1.substitute(&smaller.chain(callee.bind(sequent.arguments(), &[])).collect_vec()));
        let theorem = if is_recursive { "H'smaller".to_owned() } else { (self.theorems)(callee.name) };
        let (mut text, mut term) = (String::new(), theorem + &syntax.arguments(args));
        for claim in descent.into_iter().chain(callee.has_precondition().then(|| callee.precondition(args))) {
            let (tactics, name) = self.assert(claim, known)?;
            text += &tactics;
            term += &format!(" {name}");
        }
        let gained = self.tableau.hypothesis(callee.postcondition(args));
        text += &format!("pose proof ({term}) as {}.\n", gained.name);
        known.push(gained);
        Ok(text)
    }

    fn cover(&mut self, proof: &Proof, constant: Expr, patterns: &[Expr], known: &[Hypothesis]) -> Text {
        let syntax = self.tableau.syntax;
        let subject = syntax.term(constant);
        let case = |pattern: &Expr| match &pattern.variables()[..] {
            [] => format!("{subject} = {}", syntax.term(*pattern)),
            parts => format!("(exists{}, {subject} = {})", syntax.binders(parts), syntax.term(*pattern)),
        };
        let intro = |pattern: &Expr| {
            pattern
                .variables()
                .into_iter()
                .rfold("->".to_owned(), |rest, part| format!("[{} {rest}]", syntax.term(part)))
        };
        let intros =
            patterns.iter().map(intro).rev().reduce(|rest, first| format!("[{first} | {rest}]")).unwrap_or_default();
        let mut text = format!(
            "assert ({}) as {intros}.\n{{ clear. revert {subject}. intros {}; some_case. }}\n",
            patterns.iter().map(case).join(" \\/ "),
            shape(constant.sort(), patterns),
        );
        for (&pattern, subproof) in patterns.iter().zip(proof.subproofs()) {
            let mut known = known.to_vec();
            substitute(&mut known, (constant, pattern));
            text += &format!("{{ cbv beta iota.\n{} }}\n", self.follow(subproof, known, Vec::new())?);
        }
        Ok(text)
    }

    fn decide(&mut self, proof: &Proof, guards: &[Expr], mut known: Vec<Hypothesis>) -> Text {
        let (syntax, mut text) = (self.tableau.syntax, String::new());
        let is_function = !proof.inference().sequent().spec().is_fact();
        for (index, (&guard, subproof)) in guards.iter().zip(proof.subproofs()).enumerate() {
            let (mut assumed, denied) =
                (self.tableau.hypothesis(guard), self.tableau.hypothesis(Expr::new(Op::Not, [guard])));
            let outcome = |each: &Hypothesis| {
                format!(
                    "intro H'test. assert ({} : {}) by outcome H'test. clear H'test.\n",
                    each.name,
                    syntax.formula(each.formula)
                )
            };
            let (is_last, mut inside) = (index + 1 == guards.len(), known.clone());
            let mut case = if is_last {
                let (tactics, name) = self.assert(guard, &known)?;
                assumed.name = name;
                tactics
            } else {
                text += &if is_function {
                    "apply if_cases.\n".to_owned()
                } else {
                    format!("case_eq {}.\n", syntax.atom(guard))
                };
                outcome(&assumed)
            };
            match guard.emptied_constant() {
                Some(pair) => {
                    case += &format!("rewrite {} in *.\n", assumed.name);
                    substitute(&mut inside, pair);
                }
                None => inside.push(assumed),
            }
            case += &self.follow(subproof, inside, Vec::new())?;
            text += &if is_last { case } else { format!("{{ {case} }}\n{}", outcome(&denied)) };
            known.push(denied);
        }
        if guards.is_empty() { Ok(format!("exfalso. {}", self.tableau.refute(&known)?)) } else { Ok(text) }
    }
}
