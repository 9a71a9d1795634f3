//! Writes what a plan says as steps: its hints, the contracts of its auxiliaries, its calls and its witnesses.

use itertools::Itertools;

use super::course::{Course, Purpose};
use crate::kernel::{Action, Rule};
use crate::logic::{Expr, Hint, Op, Role, Sort, Treatment};
use crate::search::goal::{Offers, Script, Situation};

pub struct Writer<'w, 's, 'a> {
    pub at: &'w Situation<'s>,
    pub offers: &'w mut Offers<'a>,
    pub course: &'w Course<'s>,
    /// Whether it cites the contracts of recursive auxiliaries, which are only guesses.
    pub is_trusting: bool,
}

impl<'a> Writer<'_, '_, 'a> {
    /// Cites the instances, and assumes the formulas that follow. Also gives the others.
    pub fn hints(&mut self, mut script: Script<'a>, hints: &[Hint]) -> Option<(Script<'a>, Vec<Expr>)> {
        let (at, mut claims) = (self.at, Vec::new());
        // An auxiliary that is followed on the spot is no term of the logic.
        let is_speakable = |hint: &&Hint| hint.expressions().iter().all(|&each| at.theory().is_well_sorted(each));
        for hint in hints.iter().filter(is_speakable).unique() {
            script = match *hint {
                Hint::Instance(name, ref args) => {
                    let callee = if self.course.heads.contains(&name) {
                        at.spec.clone()
                    } else {
                        self.offers.spec_named(name)?
                    };
                    let call = Action::Call { callee: callee.clone(), args: args.clone() };
                    match () {
                        _ if script.has_called(callee.name, args) => script,
                        _ if !callee.is_fact() && !at.sequent.is_settled() => {
                            self.computed(script, callee.results(args)[0], true)?.0
                        }
                        _ if callee == *at.spec => self.with_descent(script, args).step(Rule::Induction, call),
                        _ => script.step(if callee.is_fact() { Rule::Lemma } else { Rule::KnownFunction }, call),
                    }
                }
                Hint::Formula(fact) if script.sequent().context().entails(fact) => {
                    script.step(Rule::Forward, Action::Derive { fact })
                }
                Hint::Formula(claim) => {
                    claims.push(claim);
                    script
                }
            };
        }
        Some((script, claims))
    }

    fn with_descent(&mut self, script: Script<'a>, args: &[Expr]) -> Script<'a> {
        let descent = script.sequent().descent(args);
        let known = self.offers.establish(self.at, script.clone(), descent);
        known.or_else(|| self.offers.conjecture(self.at, script.clone(), descent)).unwrap_or(script)
    }

    /// Makes the calls of a term, each after the contract of what it computes.
    pub fn computed(&mut self, mut script: Script<'a>, term: Expr, may_promise: bool) -> Option<(Script<'a>, Expr)> {
        let mut args = Vec::new();
        for &arg in term.args() {
            let is_value = !arg.has_role(Role::Plain) && arg.sort() != Sort::Bag && term.op() != Op::Forall;
            let (further, computed) = if is_value { self.computed(script, arg, may_promise)? } else { (script, arg) };
            script = further;
            args.push(computed);
        }
        let term = Expr::new(term.op(), args);
        let script = self.contract(script, term);
        self.offers.compute(self.at, script, term, may_promise)
    }

    /// Cites what is known of each auxiliary in some terms, innermost first.
    pub fn contracts(&mut self, script: Script<'a>, terms: &[Expr]) -> Script<'a> {
        let parts =
            terms.iter().flat_map(|term| term.subterms()).filter(|part| !part.has_role(Role::Plain)).collect_vec();
        parts.into_iter().rev().unique().fold(script, |script, part| self.contract(script, part))
    }

    /// That is the hypothesis, for an auxiliary that the lemma itself is about.
    fn contract(&mut self, script: Script<'a>, term: Expr) -> Script<'a> {
        let (at, course) = (self.at, self.course);
        if course.purpose == Purpose::Computing || !term.is_ground() {
            return script;
        }
        if course.purpose == Purpose::Induction && course.own_output(term).is_some() {
            let args = course.inputs_for(term.args(), at.sequent.arguments());
            let is_due = !script.has_called(at.spec.name, &args)
                && script.sequent().context().entails(at.sequent.descent(&args));
            return if is_due {
                script.step(Rule::Induction, Action::Call { callee: at.spec.clone(), args })
            } else {
                script
            };
        }
        let auxiliary = course.applied(term).filter(|each| {
            each.treatment == Treatment::Defined
                && if each.is_recursive { self.is_trusting } else { at.theory().unfolded(term).is_none() }
        });
        let Some((auxiliary, contract)) = auxiliary.and_then(|each| Some((each, course.contracts?.of(each)?))) else {
            return script;
        };
        if !contract.is_fact() {
            self.offers.introduce(contract.clone());
            let rule = if contract.name == at.spec.name { Rule::Induction } else { Rule::KnownFunction };
            let callee = self.offers.spec_named(contract.name).unwrap_or(contract);
            let conditions = Expr::all(
                (rule == Rule::Induction)
                    .then(|| at.sequent.descent(term.args()))
                    .into_iter()
                    .chain([callee.precondition(term.args())]),
            );
            let called = script
                .sequent()
                .context()
                .entails(conditions)
                .then(|| self.offers.call(at, script.clone(), rule, &callee, term.args(), false));
            return called.flatten().unwrap_or(script);
        }
        match self.offers.pose_fact(&contract, &[format!("{}Contract", auxiliary.name)], term.args()) {
            Some((callee, args)) if !script.has_called(callee.name, &args) => {
                script.step(Rule::Lemma, Action::Call { callee, args })
            }
            _ => script,
        }
    }

    /// Shows that the case cannot arise, by the contracts of the auxiliaries that have been called or by other facts.
    pub fn contradiction(&mut self) -> Option<Script<'a>> {
        let (at, absurdity) = (self.at, Expr::truth(false));
        let script = self.contracts(self.offers.script(), at.sequent.assumptions());
        let is_plain = script.sequent().context().entails(absurdity);
        let is_empty = || at.catalog.lab().models(&at.sequent.constants(), at.constraints(), 1).is_empty();
        let script =
            if is_plain { script } else { is_empty().then(|| self.offers.conjecture(at, script, absurdity))?? };
        let is_absurd = is_plain || script.sequent().context().entails(absurdity);
        is_absurd.then(|| script.step(Rule::Contradiction, Action::Absurd))
    }

    /// Gives the witnesses, and ends the proof if that is all. Else each claim is a goal, and serves those after it.
    pub fn finish(
        &mut self,
        mut script: Script<'a>,
        witnesses: &[(Expr, Expr)],
        claims: &[Expr],
    ) -> Option<Script<'a>> {
        let mut bindings = Vec::new();
        for &(meta, term) in witnesses {
            let (further, computed) = self.computed(script, term, true)?;
            script = further;
            bindings.push((meta, computed));
        }
        let solved = match bindings.is_empty() {
            true => script.clone(),
            false => script.clone().step(Rule::SolveMetavariable, Action::Solve { bindings: bindings.clone() }),
        };
        Some(match solved.sequent().clone() {
            open if !open.is_settled() => solved,
            settled if settled.context().entails(settled.goal()) => match self.at.sequent.is_settled() {
                true => solved.step(Rule::Conclude, Action::Conclude),
                false => script.solve(bindings),
            },
            _ if claims.is_empty() => solved,
            settled => {
                let goals = claims.iter().copied().chain([settled.goal()]).enumerate();
                let goals =
                    goals.map(|(place, goal)| Expr::all(claims[..place].iter().copied()).implies(goal)).collect();
                solved.step(Rule::Conjunction, Action::Split { goals })
            }
        })
    }
}
