//! A proof in the paper's natural style, as blocks of text that a markup language then dresses.

use itertools::Itertools;

use super::block::{Block, Span};
use super::page::{Detail, Page};
use super::{lemma, synthesis};
use crate::kernel::Theorem;
use crate::logic::{Bound, Constructor, Expr, Name, Role, Sort};

/// The notation, and a section for the theorem and for each lemma. An export adds the definitions and the algorithm.
pub fn blocks(theorem: &Theorem, detail: Detail) -> Vec<Block> {
    let kind = if theorem.spec().is_fact() { "Proof" } else { "Synthesis" };
    let mut page = Page::default();
    page.blocks.push(Block::Title(format!("{kind} of {}", theorem.spec().title())));
    let theorems = [theorem].into_iter().chain(theorem.lemmas().iter().rev().map(|lemma| &**lemma)).collect_vec();
    page.blocks.push(notation(theorems.iter().any(|each| !each.spec().is_fact())));
    for (index, each) in theorems.into_iter().enumerate() {
        page.blocks.push(Block::Section(format!(
            "{}: {}",
            if index == 0 { "Theorem" } else { "Lemma" },
            each.spec().title()
        )));
        state_and_prove(&mut page, each, detail);
    }
    page.blocks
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

fn notation(has_synthesis: bool) -> Block {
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
    Block::Paragraph(of_data.into_iter().chain(of_synthesis.into_iter().filter(|_| has_synthesis)).collect())
}

/// Without it, a lemma that only asks for what a definition computes would seem to say nothing.
fn cost(bound: Bound) -> String {
    let measure = match bound {
        Bound::Constant => "",
        Bound::Height => ", where h is the height of the input",
        _ => ", where n is the size of the input",
    };
    format!("The algorithm must take {bound} steps{measure}. That is checked of the finished rules.")
}

fn state_and_prove(page: &mut Page, theorem: &Theorem, detail: Detail) {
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
    page.say(statement);
    page.number(spec.ensures);
    if let Some(bound) = spec.cost {
        page.say(vec![text(cost(bound))]);
    }
    if spec.is_fact() {
        page.blocks.extend(lemma::proof(theorem.proof()));
    } else {
        synthesis::proof(page, theorem.proof(), detail);
    }
    page.say(vec![Span::Strong("QED.".to_owned())]);
}
