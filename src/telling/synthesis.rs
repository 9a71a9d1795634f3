//! The proof of a spec as the paper tells one: each step by its rule, with the formulas that it rests on.

use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::block::{Write, series, series_of, spans};
use super::grounds::{Descent, debts, repayment, without_trivia};
use super::narrate::{assignments, assumed, heading, origin, rule_name, rules, sentence_with};
use super::page::{Citation, Detail, Page, Shown, cite};
use crate::kernel::{Action, Inference, Proof, Rule, Sequent};
use crate::logic::{Expr, Name, Role, Sort, Spec};

/// A call that is longer than this gets a letter, as does one in the middle of a nest of calls.
const LONGEST_CALL: usize = 24;

pub fn proof(page: &mut Page, proof: &Proof, detail: Detail) {
    let start = proof.inference().sequent();
    let (inputs, mut shown) = (start.arguments(), Shown::default());
    page.begin("Proof.");
    if !inputs.is_empty() {
        page.say(spans(|write| format!("We take {} arbitrary but fixed.", series_of(inputs, write))));
    }
    if !start.assumptions().is_empty() {
        page.say(spans(|_| "We assume".to_owned()));
        let number = page.number(Expr::all(start.assumptions().iter().copied()));
        shown.assumptions = vec![Some(number); start.assumptions().len()];
    }
    page.say(spans(|_| "The goal is".to_owned()));
    let goal = (page.number(start.goal()), start.goal());
    let branch = Branch { shown, goal, case: String::new(), rewrites: Vec::new(), used: Vec::new() };
    Teller { page, detail, taken: names_in(proof) }.tell(proof, branch);
}

fn names_in(proof: &Proof) -> FxHashSet<Name> {
    let sequents = proof.inferences().map(|inference| inference.sequent());
    let formulas = sequents.flat_map(|at| [at.assumptions(), at.declared(), &[at.goal()]].concat()).unique();
    let constructors = proof.inference().sequent().definitions().theory().constructors();
    let variables = formulas.flat_map(Expr::subterms).filter_map(Expr::name);
    variables.chain(constructors.map(|constructor| Name::new(constructor.name()))).collect()
}

#[derive(Clone)]
struct Branch {
    shown: Shown,
    /// The goal as it was last shown, with its number.
    goal: (usize, Expr),
    case: String,
    /// The rules that have rewritten it since, and what they used.
    rewrites: Vec<Rule>,
    used: Vec<Citation>,
}

impl Branch {
    /// As in `expand multiset (IR-5) with (7)`. It then forgets them.
    fn take_rewrites(&mut self, write: Write) -> Option<String> {
        let (rules, used) = (std::mem::take(&mut self.rewrites), std::mem::take(&mut self.used));
        let with = if used.is_empty() { String::new() } else { format!(", with {}", cite(&used, write)) };
        (!rules.is_empty()).then(|| series(rules.into_iter().unique().map(rule_name)) + &with)
    }
}

/// As in `follows from (7)`.
fn follows(support: &[Citation], write: Write) -> String {
    if support.is_empty() {
        "holds by the definitions".to_owned()
    } else {
        format!("follows from {}", cite(support, write))
    }
}

/// Whether all that is left of a case is to rephrase and conclude.
fn is_wrapping_up(proof: &Proof) -> bool {
    let rephrases =
        |action: &Action| matches!(action, Action::Restate { .. } | Action::Derive { .. } | Action::Conclude);
    proof.inference().sequent().is_settled() && proof.inferences().all(|step| rephrases(&step.step().action))
}

struct Teller<'a> {
    page: &'a mut Page,
    detail: Detail,
    /// The names that no letter may have.
    taken: FxHashSet<Name>,
}

impl Teller<'_> {
    fn say(&mut self, branch: &Branch, tell: impl FnOnce(Write) -> String) {
        self.page.say(branch.shown.spans(tell));
    }

    fn number(&mut self, branch: &Branch, formula: Expr) -> usize {
        self.page.number(branch.shown.abbreviated(formula))
    }

    fn tell(&mut self, proof: &Proof, mut branch: Branch) {
        let (inference, is_brief) = (proof.inference(), self.detail == Detail::Brief);
        let (sequent, rule) = (inference.sequent(), inference.step().rule);
        let mut gained = None;
        match &inference.step().action {
            _ if is_brief && is_wrapping_up(proof) => return self.conclude(proof, &branch),
            Action::Conclude => return self.conclude(proof, &branch),
            Action::Absurd => {
                let support = branch.shown.support(sequent, Expr::truth(false));
                return self.say(&branch, |write| match &support[..] {
                    [] => "This case cannot arise.".to_owned(),
                    _ => format!("This case cannot arise, by {}.", cite(&support, write)),
                });
            }
            Action::Cover { .. } | Action::Decide { .. } | Action::Split { .. } => return self.cases(proof, branch),
            Action::Restate { goal } => self.restate(inference, *goal, &mut branch),
            Action::Solve { bindings } => self.solve(proof, bindings, &mut branch),
            Action::Call { callee, args } => gained = Some(self.call(proof, callee, args, &mut branch)),
            Action::Derive { fact } => {
                let support = branch.shown.support(sequent, *fact);
                gained = Some(self.derive(rule, &support, *fact, &branch));
            }
            Action::Recall { .. } | Action::Fix { .. } => self.say(&branch, |write| sentence_with(inference, write)),
        }
        let rest = &proof.subproofs()[0];
        let next = rest.inference().sequent();
        branch.shown.assumptions.resize(next.assumptions().len(), gained);
        if !is_brief || (next.is_settled() && !is_wrapping_up(rest)) {
            self.show_goal(next, &mut branch);
        }
        self.tell(rest, branch);
    }

    /// Unless it is as it was last shown.
    fn show_goal(&mut self, sequent: &Sequent, branch: &mut Branch) {
        let (goal, (number, old)) = (without_trivia(sequent, sequent.goal()), branch.goal);
        if goal == old || goal.as_truth().is_some() {
            return;
        }
        let shown = branch.shown.clone();
        self.page.say(shown.spans(|write| match branch.take_rewrites(write) {
            Some(rules) => format!("By {rules}, the goal ({number}) reduces to"),
            None => format!("The goal ({number}) becomes"),
        }));
        branch.goal = (self.number(branch, goal), goal);
    }

    fn cases(&mut self, proof: &Proof, mut branch: Branch) {
        let inference = proof.inference();
        if !branch.rewrites.is_empty() {
            self.show_goal(inference.sequent(), &mut branch);
        }
        self.say(&branch, |write| sentence_with(inference, write));
        let is_split = matches!(inference.step().action, Action::Split { .. });
        for (index, subproof) in proof.subproofs().iter().enumerate() {
            let (mut branch, premise) = (branch.clone(), subproof.inference().sequent());
            branch.case += &format!("{}.", index + 1);
            branch.shown.assumptions.resize(premise.assumptions().len(), None);
            self.page.begin(format!("{} {}", if is_split { "Part" } else { "Case" }, branch.case));
            if is_split {
                self.say(&branch, |_| "The goal is".to_owned());
                branch.goal = (self.number(&branch, premise.goal()), premise.goal());
            } else {
                self.say(&branch, |write| format!("{}.", assumed(inference, index, write).unwrap_or_default()));
            }
            if self.detail == Detail::Full {
                self.show_goal(premise, &mut branch);
            }
            self.tell(subproof, branch);
        }
    }

    fn restate(&mut self, inference: &Inference, goal: Expr, branch: &mut Branch) {
        let sequent = inference.sequent();
        let pays = debts(sequent).iter().any(|debt| !goal.conjuncts().contains(debt));
        if pays {
            self.show_goal(sequent, branch);
        }
        branch.rewrites.push(inference.step().rule);
        branch.used.extend(branch.shown.support(sequent, goal.implies(sequent.goal())));
        if pays {
            self.show_goal(&inference.premises()[0], branch);
            self.say(branch, |write| repayment(sequent, goal, write).unwrap_or_default());
        }
    }

    fn solve(&mut self, proof: &Proof, bindings: &[(Expr, Expr)], branch: &mut Branch) {
        let (inference, shown) = (proof.inference(), branch.shown.clone());
        let next = &inference.premises()[0];
        if !next.is_settled() {
            if !branch.rewrites.is_empty() {
                self.show_goal(inference.sequent(), branch);
            }
            return self.say(branch, |write| sentence_with(inference, write));
        }
        // Without a call there is only one way to put the pieces together, and it needs no words.
        let is_plain = self.detail == Detail::Brief && next.calls().is_empty();
        self.page.say(shown.spans(|write| match branch.take_rewrites(write).filter(|_| !is_plain) {
            Some(rules) => format!("By {rules}, we can take {} (IR-4),", assignments(bindings, write)),
            None => format!("We take {} (IR-4),", assignments(bindings, write)),
        }));
        self.page.say(spans(|write| format!("which gives {}.", rules(next, write))));
    }

    fn derive(&mut self, rule: Rule, support: &[Citation], fact: Expr, branch: &Branch) -> usize {
        self.say(branch, |write| match support {
            [] => format!("{} By the definitions,", heading(rule)),
            _ => format!("{} From {} we obtain", heading(rule), cite(support, write)),
        });
        self.number(branch, fact)
    }

    /// Shows its conditions, and then what it gives. Returns the number of that.
    fn call(&mut self, proof: &Proof, callee: &Arc<Spec>, args: &[Expr], branch: &mut Branch) -> usize {
        let (sequent, rule) = (proof.inference().sequent(), proof.inference().step().rule);
        let (is_ground, is_recursive) = (args.iter().all(|arg| arg.is_ground()), rule == Rule::Induction);
        // A conjecture is made for the goal as it stands.
        if !is_ground || !(is_recursive || callee.is_fact()) {
            self.show_goal(sequent, branch);
        }
        let required = without_trivia(sequent, callee.precondition(args));
        let checked = if callee.is_fact() || !is_ground { Expr::truth(true) } else { required };
        let (mut grounds, derived) = branch.shown.look_up(sequent, checked);
        let support = derived.as_truth().is_none().then(|| branch.shown.support(sequent, derived));
        if let Some(support) = support.as_ref().filter(|_| !is_recursive) {
            grounds.push(Citation::Number(self.derive(Rule::Forward, support, derived, branch)));
        }
        self.say(branch, |_| heading(rule));
        if is_recursive && is_ground {
            let descent = Descent::of(sequent, args);
            let support = branch.shown.support(sequent, descent.claim);
            self.say(branch, |write| match &support[..] {
                [] => format!("{}.", descent.words(write)),
                _ => format!("By {}, {}.", cite(&support, write), descent.words(write)),
            });
        }
        let source = match rule {
            Rule::Induction => String::new(),
            _ if self.page.introduced.insert(callee.name) => origin(rule, callee) + " ",
            _ => format!("We use {} again. ", callee.title()),
        };
        self.say(branch, |write| {
            let support = [grounds, support.filter(|_| is_recursive).unwrap_or_default()].concat();
            let condition = match checked.as_truth() {
                None if is_recursive => format!("The precondition {} {}. ", write(checked), follows(&support, write)),
                None => format!("Its precondition holds by {}. ", cite(&support, write)),
                Some(_) => String::new(),
            };
            let owed = Expr::all([required, if is_recursive { sequent.descent(args) } else { Expr::truth(true) }]);
            let lead = match is_ground || owed.as_truth().is_some() {
                false => format!("Provided that {}, which the goal now owes, we may assume", write(owed)),
                true if is_recursive => "So we may assume".to_owned(),
                true => "It gives".to_owned(),
            };
            format!("{source}{condition}{lead}")
        });
        self.give_letters(callee.results(args), proof, branch);
        let premise = if callee.is_fact() { required } else { Expr::truth(true) };
        self.number(branch, premise.implies(callee.postcondition(args)))
    }

    /// Ends the sentence that leads to a formula with the letters for some long terms in it.
    fn give_letters(&mut self, terms: Vec<Expr>, proof: &Proof, branch: &mut Branch) {
        let mut new = Vec::new();
        for term in terms.into_iter().filter(|term| term.is_ground() && self.detail == Detail::Brief) {
            let short = branch.shown.abbreviated(term);
            let alphabet =
                if matches!(term.sort(), Sort::Elem | Sort::Nat | Sort::Bool) { "pqrstuvw" } else { "ABCDEFGHJK" };
            let is_free = |name: &Name| {
                !self.taken.contains(name) && branch.shown.letters.iter().all(|pair| pair.1.name() != Some(*name))
            };
            let name = alphabet.chars().map(|letter| Name::new(&letter.to_string())).find(is_free);
            let is_passed_on = |step: &Arc<Inference>| matches!(&step.step().action, Action::Call { args, .. } if args.iter().any(|arg| arg.contains(term)));
            let is_nested = short.args().iter().any(|arg| arg.has_call()) && proof.inferences().any(is_passed_on);
            let is_long = is_nested || short.to_string().len() > LONGEST_CALL;
            if let Some(letter) = name.filter(|_| is_long).map(|name| Expr::var(name, term.sort(), Role::Plain)) {
                branch.shown.letters.push((term, letter));
                new.push((letter, short));
            }
        }
        if !new.is_empty() {
            let meaning = |write: Write| {
                series(new.iter().map(|&(letter, term)| format!("{} for {}", write(letter), write(term))))
            };
            self.page.say(spans(|write| format!("the following, where we write {}:", meaning(write))));
        }
    }

    /// Says why the goal holds, in the form that the last of the routine steps leaves it in.
    fn conclude(&mut self, proof: &Proof, branch: &Branch) {
        let sequent = proof.inference().sequent();
        let last = proof.inferences().last().map_or(sequent.goal(), |end| end.sequent().goal());
        // What the hypothesis gave rests on these, so they come first.
        let owed = Expr::all(debts(sequent));
        if owed.as_truth().is_none() {
            let support = branch.shown.support(sequent, owed);
            self.say(branch, |write| {
                format!("The recursion terminates: {} {}.", write(owed), follows(&support, write))
            });
        }
        let last = Expr::all(last.conjuncts().into_iter().filter(|part| !owed.conjuncts().contains(part)));
        let (stated, rest) = branch.shown.look_up(sequent, without_trivia(sequent, last));
        let support = rest.as_truth().is_none().then(|| branch.shown.support(sequent, rest));
        self.say(branch, |write| {
            let known =
                if stated.is_empty() { String::new() } else { format!("We already have {}. ", cite(&stated, write)) };
            match &support {
                None if stated.is_empty() => "The goal then holds by the definitions.".to_owned(),
                None => format!("The goal then holds by {}.", cite(&stated, write)),
                Some(support) if rest == branch.goal.1 => {
                    format!("The goal ({}) {}.", branch.goal.0, follows(support, write))
                }
                Some(support) => {
                    format!("{known}It remains to show {}, which {}.", write(rest), follows(support, write))
                }
            }
        });
    }
}
