//! The proof of a fact as a textbook has it: the induction, its cases, the hypothesis, and the chains.

use itertools::Itertools;

use super::block::{Block, Link, Span, Write, series_of, spans};
use super::conclusion::{argument, closes};
use super::given::gain;
use super::narrate::{account, assumed};
use super::page::Page;
use crate::kernel::{Action, Proof, Rule, descent};
use crate::logic::{Expr, Op, Role};

pub fn proof(proof: &Proof) -> Vec<Block> {
    let start = proof.inference().sequent();
    let mut writer = Writer(Page::default());
    writer.0.begin("Proof.");
    let is_marked = needs_marks(proof);
    if is_marked && !start.arguments().is_empty() {
        writer.0.say(spans(|write| format!("We take {} arbitrary but fixed.", series_of(start.arguments(), write))));
    }
    if !start.assumptions().is_empty() {
        writer.0.say(spans(|write| format!("Assume {}.", series_of(start.assumptions(), write))));
    }
    let induction = induction(proof);
    if let Some(groups) = &induction {
        let group = |group: &[Expr], write: Write| match group {
            [only] => write(*only),
            _ => format!("the total size of {}", series_of(group, write)),
        };
        let order = if groups.len() > 1 { "lexicographic " } else { "" };
        writer.0.say(spans(|write| {
            format!("By {order}induction on {}.", groups.iter().map(|each| group(each, write)).join(", then on "))
        }));
    }
    let is_announced = matches!((&proof.inference().step().action, induction.as_deref()),
        (Action::Cover { constant, .. }, Some([first, ..])) if first[..] == [*constant]);
    if is_announced {
        writer.cases(proof, "");
    } else {
        writer.step(proof, "");
    }
    if is_marked { writer.0.blocks } else { writer.0.blocks.into_iter().map(unmarked).collect() }
}

/// What falls at every use of the hypothesis, in lexicographic order: one variable if that will do. Nothing without a use.
fn induction(proof: &Proof) -> Option<Vec<Vec<Expr>>> {
    let uses = proof.inferences().filter_map(|inference| match &inference.step().action {
        Action::Call { args, .. } if inference.step().rule == Rule::Induction => Some((inference.sequent(), args)),
        _ => None,
    });
    let uses = uses.collect_vec();
    let (measure, inputs) = (uses.first()?.0.measure(), proof.inference().sequent().arguments());
    let always_falls = |&&index: &&usize| {
        uses.iter().all(|(at, args)| at.context().readily_entails(descent(&[vec![index]], args, at.arguments())))
    };
    let covered = |&&index: &&usize| matches!(proof.inference().step().action, Action::Cover { constant, .. } if constant == inputs[index]);
    Some(match measure.iter().flatten().sorted_by_key(|index| !covered(index)).find(always_falls) {
        Some(&index) => vec![vec![inputs[index]]],
        None => (measure.iter().filter(|group| !group.is_empty()))
            .map(|group| group.iter().map(|&index| inputs[index]).collect())
            .collect(),
    })
}

/// Whether a constant without its mark could be taken for a bound variable.
fn needs_marks(proof: &Proof) -> bool {
    let sequents = || proof.inferences().map(|inference| inference.sequent());
    let formulas = sequents().flat_map(|at| at.assumptions().iter().copied().chain([at.goal()])).unique().collect_vec();
    let symbols = proof.inference().sequent().definitions().theory().used_by(formulas.iter().copied());
    let bodies = symbols.iter().flat_map(|symbol| &symbol.clauses).map(|clause| clause.body);
    let parts = formulas.into_iter().chain(bodies).filter(|formula| formula.has_quantifier()).flat_map(Expr::subterms);
    let bound = parts.filter(|part| part.op() == Op::Forall).map(|part| part.arg(0).name()).collect_vec();
    sequents().flat_map(|at| at.declared()).any(|constant| bound.contains(&constant.name()))
}

/// A fact has no metavariables to tell its constants from, so they are written as its statement has them.
fn unmarked(block: Block) -> Block {
    let plain = |expr: Expr| expr.recast(Role::Constant, Role::Plain);
    let span = |span: Span| if let Span::Math(expr) = span { Span::Math(plain(expr)) } else { span };
    let link = |Link { term, reason }| Link { term: plain(term), reason: reason.into_iter().map(span).collect() };
    match block {
        Block::Paragraph(spans) => Block::Paragraph(spans.into_iter().map(span).collect()),
        Block::Chain(start, links) => Block::Chain(plain(start), links.into_iter().map(link).collect()),
        other => other,
    }
}

/// Whether nothing but instances of facts stands between here and the end of the case.
fn is_about_to_close(proof: &Proof) -> bool {
    let mut steps = proof.inferences().skip_while(|step| matches!(step.step().action, Action::Call { .. }));
    steps.next().is_some_and(|step| closes(step))
}

struct Writer(Page);

impl Writer {
    fn step(&mut self, proof: &Proof, case: &str) {
        let (inference, step) = (proof.inference(), proof.inference().step());
        match &step.action {
            Action::Conclude | Action::Absurd => return self.close(argument(inference)),
            Action::Cover { constant, .. } => {
                self.0.say(spans(|write| format!("We take cases on {}.", write(*constant))));
                return self.cases(proof, case);
            }
            Action::Decide { .. } | Action::Split { .. } => {
                self.0.say(spans(|write| account(inference, write)));
                return self.cases(proof, case);
            }
            Action::Call { callee, args } if step.rule == Rule::Induction => {
                self.0.say(spans(|write| format!("The induction hypothesis gives {}.", write(gain(callee, args)))));
            }
            // The argument cites it where it is used.
            Action::Call { .. } if is_about_to_close(proof) => {}
            _ => self.0.say(spans(|write| account(inference, write))),
        }
        proof.subproofs().iter().for_each(|rest| self.step(rest, case));
    }

    fn cases(&mut self, proof: &Proof, case: &str) {
        let inference = proof.inference();
        let is_split = matches!(inference.step().action, Action::Split { .. });
        for (index, subproof) in proof.subproofs().iter().enumerate() {
            let (case, goal) = (format!("{case}{}.", index + 1), subproof.inference().sequent().goal());
            self.0.begin(format!("{} {case}", if is_split { "Part" } else { "Case" }));
            let verb = if is_split { "We show " } else { "" };
            self.0.say(spans(|write| format!("{verb}{}.", assumed(inference, index, write).unwrap_or_default())));
            if !is_split && goal != inference.sequent().goal() && !is_about_to_close(subproof) {
                self.0.say(spans(|write| format!("We must show {}.", write(goal))));
            }
            self.step(subproof, &case);
        }
    }

    fn close(&mut self, argument: Vec<Block>) {
        for (index, block) in argument.into_iter().enumerate() {
            match block {
                Block::Paragraph(sentence) => self.0.say(sentence),
                Block::Chain(..) if index == 0 => {
                    self.0.say(vec![Span::Text("We have".to_owned())]);
                    self.0.blocks.push(block);
                }
                _ => self.0.blocks.push(block),
            }
        }
    }
}
