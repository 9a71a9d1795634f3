//! Says why a step closes a case of a fact: by a chain of equalities, or else by what it follows from.

use std::sync::Arc;

use itertools::Itertools;
use parking_lot::Mutex;

use super::block::{Block, Link, Write, series, series_of, spans};
use super::chain::{Chain, Judge, Reason};
use super::given::{self, Given, Source};
use crate::kernel::{Action, Inference, Sequent};
use crate::logic::{Expr, Sort};

/// The argument of a step that closes a case of a fact. Nothing for other steps, or if the kernel refuses it.
pub fn detail(inference: &Arc<Inference>) -> Option<Vec<Block>> {
    // The navigator asks for the selected step on every frame.
    static LAST: Mutex<Option<(Arc<Inference>, Vec<Block>)>> = Mutex::new(None);
    if !inference.sequent().spec().is_fact() || !closes(inference) || inference.verify().is_err() {
        return None;
    }
    let mut last = LAST.lock();
    last.take_if(|(told, _)| !Arc::ptr_eq(told, inference));
    Some(last.get_or_insert_with(|| (inference.clone(), argument(inference))).1.clone())
}

pub fn closes(inference: &Inference) -> bool {
    matches!(inference.step().action, Action::Conclude | Action::Absurd)
}

/// The kernel must have accepted the step.
pub fn argument(inference: &Inference) -> Vec<Block> {
    let sequent = &**inference.sequent();
    let teller = Teller { sequent, judge: Judge::new(sequent.definitions().theory()), givens: given::givens(sequent) };
    if inference.step().action == Action::Absurd || sequent.context().readily_entails(Expr::truth(false)) {
        return vec![paragraph(|write| teller.contradiction(write))];
    }
    match teller.judge.chains(&teller.givens, sequent.goal()) {
        Some(chains) => chains.iter().flat_map(|chain| teller.chain(chain)).collect(),
        None => vec![paragraph(|write| teller.summary(write))],
    }
}

fn paragraph(tell: impl FnOnce(Write) -> String) -> Block {
    Block::Paragraph(spans(tell))
}

struct Teller<'a> {
    sequent: &'a Sequent,
    judge: Judge,
    givens: Vec<Given>,
}

impl Teller<'_> {
    fn chain(&self, Chain { guards, start, links }: &Chain) -> Vec<Block> {
        if links.is_empty() {
            return vec![paragraph(|write| format!("Both sides are {}.", write(*start)))];
        }
        let supposing = |write: Write| format!("If {}, then", series_of(guards, write));
        let link = |(term, reason): &(Expr, Reason)| Link {
            term: *term,
            reason: spans(|write| format!("by {}", self.reason(reason, guards, write))),
        };
        let chain = Block::Chain(*start, links.iter().map(link).collect());
        (!guards.is_empty()).then(|| paragraph(supposing)).into_iter().chain([chain]).collect()
    }

    fn reason(&self, reason: &Reason, guards: &[Expr], write: Write) -> String {
        let definitions = match &reason.definitions[..] {
            [] => None,
            [only] => Some(format!("the definition of {only}")),
            names => Some(format!("the definitions of {}", series(names.iter().sorted().map(|&name| name.to_owned())))),
        };
        let laws = reason.rearranged.map(|sort| match sort {
            Sort::Nat => "arithmetic".to_owned(),
            Sort::Bag => "the laws of multisets".to_owned(),
            _ => "simplification".to_owned(),
        });
        let joint = if reason.definitions.len() > 1 { ", and " } else { " and " };
        let means = reason.cited.map(|given| name(given, write)).into_iter().chain(definitions).chain(laws).join(joint);
        let conditions = series(reason.conditions.iter().map(|&each| self.condition(each, guards, write)));
        match (means.is_empty(), conditions.is_empty()) {
            (_, true) => means,
            (true, false) => format!("the condition {conditions}"),
            (false, false) => format!("{means}, since {conditions}"),
        }
    }

    /// With the facts that it rests on, which the chain may cite nowhere else.
    fn condition(&self, condition: Expr, guards: &[Expr], write: Write) -> String {
        let supposed = guards.iter().copied().map(Given::assumed);
        let (assumed, cited): (Vec<_>, Vec<_>) = self.givens.iter().partition(|given| given.source == Source::Assumed);
        let known = assumed.into_iter().chain(supposed).chain(cited).collect_vec();
        let needed = given::needed(&self.judge.defined, &known, condition);
        match needed.iter().all(|given| given.source == Source::Assumed) {
            true => write(condition),
            false => {
                let sources = needed.iter().unique_by(|given| given.source).map(|&given| match given.source {
                    Source::Assumed => "the assumptions".to_owned(),
                    _ => name(given, write),
                });
                format!("{} (by {})", write(condition), series(sources))
            }
        }
    }

    fn contradiction(&self, write: Write) -> String {
        match self.support(Expr::truth(false), write) {
            Some(support) => format!("This case cannot arise: a contradiction follows {support}."),
            None => "This case cannot arise.".to_owned(),
        }
    }

    /// For a goal that has no chain: what it unfolds to, and what that follows from.
    fn summary(&self, write: Write) -> String {
        let goal = self.sequent.goal();
        let opened = self.judge.opened(&given::context(&self.judge.defined, &self.givens), goal);
        let follows = |claim: Expr| match self.support(claim, write) {
            Some(support) => format!("follows {support}"),
            None => "always holds".to_owned(),
        };
        match opened {
            Some((form, reason)) if form.as_truth() == Some(true) => {
                format!("The goal {} holds by {}.", write(goal), self.reason(&reason, &[], write))
            }
            Some((form, reason)) if self.sequent.context().readily_entails(form) => {
                let how = self.reason(&reason, &[], write);
                format!("By {how}, the goal {} comes to {}. That {}.", write(goal), write(form), follows(form))
            }
            _ => format!("The goal {} {}.", write(goal), follows(goal)),
        }
    }

    /// What a claim that follows from the assumptions needs, as in `from A; and from B`. Nothing if it needs nothing.
    fn support(&self, claim: Expr, write: Write) -> Option<String> {
        let definitions = self.sequent.definitions();
        let needed = given::needed(definitions, &self.givens, claim);
        let suffice = |definitions| given::context(definitions, &needed).readily_entails(claim);
        let instance = |&given: &Given| match given.source {
            Source::Assumed => name(given, write),
            _ => format!("{}, which gives {}", name(given, write), write(given.formula)),
        };
        let mut sources = needed.iter().map(instance).collect_vec();
        if !suffice(&self.judge.bare) {
            let recalled = definitions.recalled().iter().filter(|_| !suffice(&self.judge.defined));
            sources.extend(recalled.map(|fact| format!("the lemma {}", fact.name)));
            sources.push("the definitions".to_owned());
        }
        let (last, before) = sources.split_last()?;
        let before = before.iter().map(|source| format!("from {source}; ")).join("");
        Some(format!("{before}{}from {last}", if before.is_empty() { "" } else { "and " }))
    }
}

fn name(given: Given, write: Write) -> String {
    match given.source {
        Source::Hypothesis => "the induction hypothesis".to_owned(),
        Source::Lemma(name) => format!("the lemma {name}"),
        Source::Spec(name) => format!("the spec of {name}"),
        Source::Assumed => format!("the assumption {}", write(given.formula)),
    }
}
