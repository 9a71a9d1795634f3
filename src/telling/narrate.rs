//! Tells each step in the paper's natural style.

use itertools::Itertools;

use super::block::Write;
use super::given::gain;
use super::grounds::{Descent, repayment, without_trivia};
use crate::kernel::{Action, Inference, Rule, Sequent};
use crate::logic::{Expr, Op, Sort, Spec};
use crate::syntax::Notation;

/// A rule's name, and its number in the paper.
fn label(rule: Rule) -> (&'static str, Option<&'static str>) {
    match rule {
        Rule::Forward => ("forward inference", Some("IR-1")),
        Rule::Backward => ("backward inference", Some("IR-2")),
        Rule::ReduceComposite => ("reduce composite argument", Some("IR-3")),
        Rule::SolveMetavariable => ("solve metavariable", Some("IR-4")),
        Rule::ExpandMultiset => ("expand multiset", Some("IR-5")),
        Rule::CompressMultiset => ("compress multiset", Some("IR-6")),
        Rule::UseEquivalence => ("use equivalence", Some("IR-7")),
        Rule::TwoConstants => ("two constants", Some("IR-8")),
        Rule::CoverSet | Rule::CoverMetavariable => ("cover set", Some("ST-1")),
        Rule::DivideAndConquer => ("divide and conquer", Some("ST-1")),
        Rule::Induction => ("induction", Some("ST-2")),
        Rule::Cascading => ("cascading", Some("ST-3")),
        Rule::PairMultisets => ("pair multisets", Some("ST-4")),
        Rule::Split => ("split", Some("ST-5")),
        Rule::SplitGoalEquation => ("split goal equation", Some("ST-6")),
        Rule::KnownFunction => ("known function", None),
        Rule::Test => ("test", None),
        Rule::Lemma => ("lemma", None),
        Rule::Conclude => ("conclusion", None),
        Rule::Contradiction => ("contradiction", None),
        Rule::Conjunction => ("parts of the goal", None),
        Rule::Arbitrary => ("arbitrary element", None),
    }
}

/// Whether a step only rewrites or confirms, and leaves no mark on the algorithm.
pub fn is_routine(inference: &Inference) -> bool {
    let step = inference.step();
    matches!(step.action, Action::Restate { .. } | Action::Derive { .. } | Action::Conclude)
        && step.rule != Rule::PairMultisets
}

/// Whether it is the first cover set of a fact, on a variable that the hypothesis may then take smaller.
fn begins_induction(inference: &Inference) -> bool {
    let (sequent, Action::Cover { constant, .. }) = (inference.sequent(), &inference.step().action) else {
        return false;
    };
    let measured_first = inference.premises().first().and_then(|case| case.measure().first());
    let is_measured = measured_first.is_some_and(|group| group.iter().any(|&at| sequent.arguments()[at] == *constant));
    let has_parts = constant.sort() == Sort::Nat || constant.sort().is_recursive();
    sequent.spec().is_fact() && !sequent.is_committed() && is_measured && has_parts
}

/// A few words for a row of the tree.
pub fn title(inference: &Inference, notation: Notation) -> String {
    let (step, show) = (inference.step(), |expr: &Expr| notation.expr(*expr));
    let (name, is_of_fact) = (label(step.rule).0, inference.sequent().spec().is_fact());
    match &step.action {
        Action::Cover { constant, .. } if begins_induction(inference) => format!("induction on {}", show(constant)),
        Action::Cover { constant, .. } if is_of_fact => format!("cases on {}", show(constant)),
        Action::Call { args, .. } if is_of_fact && step.rule == Rule::Induction => {
            format!("hypothesis for {}", args.iter().map(show).join(", "))
        }
        Action::Cover { constant, .. } => format!("{name} on {}", show(constant)),
        Action::Decide { .. } if step.rule == Rule::CoverMetavariable => {
            format!("{name} on {}", inference.sequent().witnesses().iter().map(show).join(", "))
        }
        Action::Decide { guards } if step.rule == Rule::TwoConstants => {
            format!("{name} {}", guards.iter().take(1).flat_map(|guard| guard.args()).map(show).join(", "))
        }
        Action::Decide { guards } => format!("{name} {}", guards.iter().take(1).map(show).join("")),
        Action::Call { args, .. } if step.rule == Rule::Induction => {
            format!("{name} on {}", args.iter().map(show).join(", "))
        }
        Action::Call { callee, .. } if step.rule == Rule::KnownFunction => format!("use {}", callee.title()),
        Action::Call { callee, .. } if matches!(step.rule, Rule::Cascading | Rule::Lemma) => {
            format!("lemma {}", callee.title())
        }
        Action::Call { callee, .. } => format!("{name}: lemma {}", callee.title()),
        Action::Recall { fact } => format!("lemma {}", fact.name),
        Action::Solve { bindings } => assignments(bindings, &|expr| notation.expr(expr)),
        _ => name.to_owned(),
    }
}

/// What one case of a split assumes, as in `X0 = a0 :: U0`.
pub fn case_label(inference: &Inference, case: usize, notation: Notation) -> Option<String> {
    assumed(inference, case, &|expr| notation.expr(expr))
}

pub fn assumed(inference: &Inference, case: usize, write: Write) -> Option<String> {
    match &inference.step().action {
        Action::Cover { constant, patterns, .. } => {
            Some(format!("{} = {}", write(*constant), write(*patterns.get(case)?)))
        }
        Action::Decide { guards } => Some(write(*guards.get(case)?)),
        Action::Split { goals } => Some(write(*goals.get(case)?)),
        _ => None,
    }
}

/// The rule's name and number, then what the step does.
pub fn sentence(inference: &Inference, notation: Notation) -> String {
    sentence_with(inference, &|expr| notation.expr(expr))
}

pub fn sentence_with(inference: &Inference, write: Write) -> String {
    format!("{} {}", heading(inference.step().rule), account(inference, write))
}

/// As in `cover set (ST-1)`.
pub fn rule_name(rule: Rule) -> String {
    let (name, number) = label(rule);
    number.map_or_else(|| name.to_owned(), |number| format!("{name} ({number})"))
}

/// The same, to stand before a sentence.
pub fn heading(rule: Rule) -> String {
    let name = rule_name(rule);
    format!("{}{}.", name[..1].to_uppercase(), &name[1..])
}

/// The rewrite rules of a case whose witnesses are found.
pub fn rules(sequent: &Sequent, write: Write) -> String {
    let heads = sequent.spec().results(sequent.arguments());
    heads
        .iter()
        .zip(sequent.witnesses())
        .map(|(&head, &witness)| format!("{} = {}", write(head), write(witness)))
        .join(" and ")
}

/// A sentence on where a lemma comes from, other than the hypothesis.
pub fn origin(rule: Rule, callee: &Spec) -> String {
    let names = callee.title();
    let cascading = format!("by cascading (ST-3) we conjecture the lemma {names}, which is proved separately.");
    match rule {
        _ if callee.is_fact() => format!("We use {names}, which is proved separately."),
        Rule::KnownFunction | Rule::Lemma => format!("We use {names}, which has a spec of its own."),
        Rule::PairMultisets => format!("One term must hold both, so {cascading}"),
        Rule::Split | Rule::DivideAndConquer => format!("For the parts, {cascading}"),
        _ => format!("We conjecture the lemma {names}, which is proved separately."),
    }
}

/// What a formula rests on besides the assumptions, going by what it compares.
fn means(fact: Expr) -> &'static str {
    let relations = || fact.subterms().filter(|part| matches!(part.op(), Op::Eq | Op::Le | Op::Lt));
    let is_numeric = |relation: Expr| relation.arg(0).sort() == Sort::Nat;
    let orders = relations().any(|relation| relation.op() != Op::Eq && !is_numeric(relation));
    match (orders, relations().any(is_numeric)) {
        (true, true) => ", the properties of the order and arithmetic",
        (true, false) => " and the properties of the order",
        (false, true) => " and arithmetic",
        (false, false) => "",
    }
}

pub fn account(inference: &Inference, write: Write) -> String {
    let (sequent, step, show) = (inference.sequent(), inference.step(), |expr: &Expr| write(*expr));
    let cases = || (0..inference.premises().len()).filter_map(|case| assumed(inference, case, write)).join(", or ");
    match (&step.action, step.rule) {
        (Action::Cover { constant, .. }, _) if begins_induction(inference) => {
            format!("By induction on {}. Either {}; we prove each case.", show(constant), cases())
        }
        (Action::Cover { .. }, Rule::DivideAndConquer) => {
            format!("Either {}. In the last case there is enough to divide into two smaller parts.", cases())
        }
        (Action::Decide { .. }, Rule::CoverMetavariable) => {
            format!("The output is either empty or not, and it is empty just when the input is. So either {}.", cases())
        }
        (Action::Decide { .. }, Rule::TwoConstants) => format!("The order is total, so either {}.", cases()),
        (Action::Cover { .. } | Action::Decide { .. }, _) => format!("Either {}; we prove each case.", cases()),
        (Action::Call { callee, args }, rule) => call_account(inference, rule, callee, args, write),
        (Action::Recall { fact }, _) => format!(
            "Samples suggest that {}. We prove it separately by induction, as {}, and use it from here on.",
            show(&fact.ensures),
            fact.name
        ),
        (Action::Derive { fact }, Rule::ReduceComposite) => {
            format!("By the definitions, the assumptions give {}.", show(fact))
        }
        (Action::Derive { fact }, _) => format!("From the assumptions{} we obtain {}.", means(*fact), show(fact)),
        (Action::Restate { goal }, rule) => {
            let how = match rule {
                Rule::ExpandMultiset => "We take the multiset of each composite term apart",
                Rule::CompressMultiset => "We gather multisets into that of one term",
                Rule::UseEquivalence => "We replace terms by others with the same elements",
                Rule::PairMultisets => "We group two multisets, to find one term for both",
                Rule::SplitGoalEquation => "We share the multisets out, one equation to each metavariable",
                Rule::ReduceComposite => "We unfold the definitions on composite arguments",
                _ => "We use the assumptions",
            };
            let repaid = repayment(sequent, *goal, write).map(|sentence| format!(" {sentence}")).unwrap_or_default();
            format!("{how}. It suffices to prove {}.{repaid}", show(goal))
        }
        (Action::Solve { bindings }, Rule::CoverMetavariable) => {
            format!("The output is not empty, so we put {}.", assignments(bindings, write))
        }
        (Action::Solve { bindings }, Rule::Backward) => {
            format!("It is enough to find a witness of a special form: {}.", assignments(bindings, write))
        }
        (Action::Solve { bindings }, _) => format!("We take {}.", assignments(bindings, write)),
        (Action::Conclude, _) if sequent.spec().is_fact() => "The goal follows from the assumptions.".to_owned(),
        (Action::Conclude, _) => {
            format!("The goal follows from the assumptions, so in this case {}.", rules(sequent, write))
        }
        (Action::Split { goals }, _) => format!("We prove in turn {}.", goals.iter().map(show).join(", and ")),
        (Action::Fix { constant }, _) => format!("Let {} be any element.", show(constant)),
        (Action::Absurd, _) => "The assumptions contradict each other, so this case cannot arise.".to_owned(),
    }
}

fn call_account(inference: &Inference, rule: Rule, callee: &Spec, args: &[Expr], write: Write) -> String {
    let (sequent, required) = (inference.sequent(), without_trivia(inference.sequent(), callee.precondition(args)));
    let gained = write(gain(callee, args));
    let is_ground = args.iter().all(|arg| arg.is_ground());
    let precondition = match required.as_truth().is_some() || callee.is_fact() {
        true => String::new(),
        false if is_ground => format!(" Its precondition {} holds.", write(required)),
        false => format!(" The goal owes its precondition {}.", write(required)),
    };
    match rule {
        Rule::Induction if is_ground => {
            format!("{}, so we may assume {gained}.{precondition}", Descent::of(sequent, args).words(write))
        }
        Rule::Induction => {
            let owed = write(sequent.descent(args));
            format!("Provided that {owed}, which the goal now owes, we may assume {gained}.{precondition}")
        }
        _ if callee.is_fact() => format!("The lemma {}, which is proved separately, gives {gained}.", callee.name),
        _ => format!("{} It gives {gained}.{precondition}", origin(rule, callee)),
    }
}

pub fn assignments(bindings: &[(Expr, Expr)], write: Write) -> String {
    bindings.iter().map(|&(meta, term)| format!("{} := {}", write(meta), write(term))).join(", ")
}
