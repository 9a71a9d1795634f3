//! A proof in the paper's natural style, as blocks of text that a markup language then dresses.

use itertools::Itertools;

use super::block::{Block, Span, spans};
use super::lemma;
use super::narrate::sentence_with;
use crate::kernel::{Action, Context, Proof, Sequent, Theorem};
use crate::logic::{Constructor, Expr, Name, Op, Role, Sort};

/// The notation, and a section for the theorem and for each lemma. An export adds the definitions and the algorithm.
pub fn blocks(theorem: &Theorem) -> Vec<Block> {
    let kind = if theorem.spec().is_fact() { "Proof" } else { "Synthesis" };
    let mut writer = Writer { blocks: vec![Block::Title(format!("{kind} of {}", theorem.spec().title()))], numbers: 0 };
    let theorems = [theorem].into_iter().chain(theorem.lemmas().iter().rev().map(|lemma| &**lemma)).collect_vec();
    writer.notation(theorems.iter().any(|each| !each.spec().is_fact()));
    for (index, each) in theorems.into_iter().enumerate() {
        writer.blocks.push(Block::Section(format!(
            "{}: {}",
            if index == 0 { "Theorem" } else { "Lemma" },
            each.spec().title()
        )));
        writer.theorem(each);
    }
    writer.blocks
}

fn text(words: impl Into<String>) -> Span {
    Span::Text(words.into())
}

fn listed(variables: &[Expr]) -> impl Iterator<Item = Span> {
    let separated = variables
        .iter()
        .enumerate()
        .map(|(index, &variable)| [text(if index > 0 { ", " } else { "" }), Span::Math(variable)]);
    separated.flatten()
}

struct Writer {
    blocks: Vec<Block>,
    numbers: usize,
}

/// The number under which the goal and each assumption were shown.
#[derive(Clone)]
struct Cited {
    goal: usize,
    assumptions: Vec<usize>,
}

impl Writer {
    fn number(&mut self, formula: Expr) -> usize {
        self.numbers += 1;
        self.blocks.push(Block::Numbered(self.numbers, formula));
        self.numbers
    }

    fn say(&mut self, spans: impl IntoIterator<Item = Span>) {
        self.blocks.push(Block::Paragraph(spans.into_iter().collect()));
    }

    fn notation(&mut self, has_synthesis: bool) {
        let variable = |name: &str, sort, role| Expr::var(Name::new(name), sort, role);
        let (head, tail) = (variable("a", Sort::Elem, Role::Plain), variable("U", Sort::List, Role::Plain));
        let of_data = [
            text("The list "),
            Span::Math(Expr::construct(Constructor::Cons, [head, tail])),
            text(" has the head "),
            Span::Math(head),
            text(" and the tail "),
            Span::Math(tail),
            text(", and "),
            Span::Math(tail.bag()),
            text(" is a multiset of elements. An order between collections holds of every pair of their elements."),
        ];
        let of_synthesis = [
            text(" "),
            Span::Math(variable("X", Sort::List, Role::Constant)),
            text(" is arbitrary but fixed, and "),
            Span::Math(variable("V", Sort::List, Role::Meta)),
            text(
                " is still to be found. IR and ST number the inference rules and strategies as Dramnesc and Jebelean do in EPTCS 303.",
            ),
        ];
        self.say(of_data.into_iter().chain(of_synthesis.into_iter().filter(|_| has_synthesis)));
    }

    fn theorem(&mut self, theorem: &Theorem) {
        let spec = theorem.spec();
        let mut statement = vec![text(if spec.inputs.is_empty() { "Without any input" } else { "For all " })];
        statement.extend(listed(&spec.inputs));
        if spec.has_precondition() {
            statement.extend([text(" with "), Span::Math(spec.requires)]);
        }
        if !spec.is_fact() {
            statement.push(text(if spec.outputs.len() > 1 { " there are " } else { " there is " }));
            statement.extend(listed(&spec.outputs).chain([text(" such that")]));
        }
        self.say(statement);
        self.number(spec.ensures);
        if spec.is_fact() {
            self.blocks.extend(lemma::proof(theorem.proof()));
        } else {
            self.synthesis(theorem);
        }
        match self.blocks.last_mut() {
            Some(Block::Paragraph(spans)) => spans.extend([text(" "), Span::Strong("QED.".to_owned())]),
            _ => self.say([Span::Strong("QED.".to_owned())]),
        }
    }

    fn synthesis(&mut self, theorem: &Theorem) {
        let (spec, start) = (theorem.spec(), theorem.proof().inference().sequent());
        let mut opening = vec![Span::Strong("Proof.".to_owned()), text(" We take ")];
        opening.extend(
            listed(start.arguments())
                .chain([text(if spec.inputs.is_empty() { "nothing as" } else { "" }), text(" arbitrary but fixed")]),
        );
        let mut assumed = 0;
        if !start.assumptions().is_empty() {
            self.say(opening.drain(..).chain([text(" and assume")]));
            assumed = self.number(Expr::all(start.assumptions().iter().copied()));
        }
        let lead = text(if opening.is_empty() { "The goal is" } else { ". The goal is" });
        self.say(opening.into_iter().chain([lead]));
        let cited = Cited { goal: self.number(start.goal()), assumptions: vec![assumed; start.assumptions().len()] };
        self.proof(theorem.proof(), cited, "");
    }

    fn proof(&mut self, proof: &Proof, mut cited: Cited, case: &str) {
        let inference = proof.inference();
        let mut spans = spans(|write| sentence_with(inference, write));
        let action = &inference.step().action;
        let is_new = matches!(action, Action::Call { .. } | Action::Derive { .. } | Action::Restate { .. });
        // The formula that a step adds ends its sentence, and is set apart to be cited.
        let shown = match spans[..] {
            [.., Span::Math(formula), _] if is_new && formula.sort() == Sort::Bool => Some(formula),
            _ => None,
        };
        spans.truncate(spans.len() - if shown.is_some() { 2 } else { 0 });
        if matches!(action, Action::Conclude | Action::Absurd) {
            spans.push(text(citation(inference.sequent(), action, &cited)));
        }
        self.say(spans);
        let number = shown.map(|formula| self.number(formula));
        if let (Action::Restate { .. }, Some(number)) = (action, number) {
            cited.goal = number;
        }
        for (index, subproof) in proof.subproofs().iter().enumerate() {
            let (premise, mut cited, mut case) = (subproof.inference().sequent(), cited.clone(), case.to_owned());
            let mut number = number.unwrap_or_default();
            let label = match action {
                Action::Cover { constant, patterns, .. } => Some(Expr::new(Op::Eq, [*constant, patterns[index]])),
                Action::Decide { guards } => Some(guards[index]),
                _ => None,
            };
            if let Some(label) = label {
                case += &format!("{}.", index + 1);
                self.say([Span::Strong(format!("Case {case}"))]);
                number = self.number(label);
            }
            cited.assumptions.resize(premise.assumptions().len(), number);
            if !matches!(action, Action::Restate { .. }) && premise.goal() != inference.sequent().goal() {
                self.say([text(format!("The goal ({}) becomes", cited.goal))]);
                cited.goal = self.number(premise.goal());
            }
            self.proof(subproof, cited, &case);
        }
    }
}

/// Names the assumptions that a closing step cannot do without.
fn citation(sequent: &Sequent, action: &Action, cited: &Cited) -> String {
    let claim = if *action == Action::Absurd { Expr::truth(false) } else { sequent.goal() };
    let mut needed = sequent.assumptions().iter().copied().zip(cited.assumptions.iter().copied()).collect_vec();
    for number in cited.assumptions.iter().dedup() {
        let others = needed.iter().filter(|(_, other)| other != number).map(|&(formula, _)| formula).collect_vec();
        if Context::new(sequent.definitions(), &others).entails(claim) {
            needed.retain(|(_, other)| other != number);
        }
    }
    let numbers = needed.iter().map(|(_, number)| format!("({number})")).dedup().join(", ");
    if numbers.is_empty() { String::new() } else { format!(" This uses {numbers}.") }
}
