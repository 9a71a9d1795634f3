//! One proof text for some theorems: what they speak of, then each proof once, then the algorithms.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::code::with_field_sorts;
use super::program::Program;
use crate::kernel::Theorem;
use crate::logic::{Constructor, Expr, Name, Role, Sort, Spec, Symbol};
use crate::telling::{Block, Detail, Span, blocks};

pub fn of(theorems: &[&Theorem], program: &Program, detail: Detail) -> Vec<Block> {
    let names = theorems.iter().map(|theorem| theorem.spec().title()).join("; ");
    let kind = if program.public == 0 { "Proof" } else { "Synthesis" };
    let (mut opening, mut proofs, mut specs) = (None, Vec::new(), Vec::<&Spec>::new());
    for theorem in theorems {
        let mut sections = sections(blocks(theorem, detail));
        let own = sections.remove(0);
        // Only the opening of a synthesis explains metavariables.
        if opening.is_none()
            || theorem.lemmas().iter().map(|lemma| &**lemma).chain([*theorem]).any(|each| !each.spec().is_fact())
        {
            opening = Some(own);
        }
        for spec in theorem.lemmas().iter().map(|lemma| lemma.spec()).chain([theorem.spec()]).rev() {
            let ending = format!(": {}", spec.title());
            let is_own =
                |section: &Vec<Block>| matches!(&section[0], Block::Section(title) if title.ends_with(&ending));
            if let Some(place) = sections.iter().position(is_own).filter(|_| !specs.contains(&&**spec)) {
                proofs.push(sections.remove(place));
                specs.push(spec);
            }
        }
    }
    let mut text = vec![Block::Title(format!("{kind} of {names}"))];
    text.extend(opening.into_iter().flatten().filter(|block| !matches!(block, Block::Title(_))));
    let mut numbers = 0;
    for section in [definitions(&specs, program)].into_iter().chain(proofs) {
        text.extend(renumbered(section, &mut numbers));
    }
    text.extend(algorithms(program));
    text
}

/// What stands before the first heading, and then each heading with what follows it.
fn sections(blocks: Vec<Block>) -> Vec<Vec<Block>> {
    let mut sections = vec![Vec::new()];
    for block in blocks {
        match sections.last_mut() {
            Some(last) if !matches!(block, Block::Section(_)) => last.push(block),
            _ => sections.push(vec![block]),
        }
    }
    sections
}

/// A section cites only its own formulas, so it can go on from any number.
fn renumbered(mut section: Vec<Block>, last: &mut usize) -> Vec<Block> {
    let mut new = FxHashMap::default();
    for block in &mut section {
        match block {
            Block::Numbered(number, _) => {
                *last += 1;
                new.insert(std::mem::replace(number, *last), *last);
            }
            Block::Paragraph(spans) => spans.iter_mut().for_each(|span| {
                if let Span::Text(text) = span {
                    *text = text.split('(').map(|part| cited(part, &new).unwrap_or(part.to_owned())).join("(");
                }
            }),
            _ => {}
        }
    }
    section
}

/// What follows an opening bracket, if that is a citation, with its new number.
fn cited(text: &str, new: &FxHashMap<usize, usize>) -> Option<String> {
    let (number, rest) = text.split_once(')')?;
    Some(format!("{}){rest}", new.get(&number.parse().ok()?)?))
}

fn definitions(specs: &[&Spec], program: &Program) -> Vec<Block> {
    let theory = &program.algorithm.theory;
    let symbols = theory.used_by(specs.iter().flat_map(|spec| [spec.requires, spec.ensures]));
    let clauses = symbols.iter().flat_map(|symbol| clauses(symbol)).collect_vec();
    let stated = specs.iter().flat_map(|spec| spec.subterms().chain(spec.inputs.iter().chain(&spec.outputs).copied()));
    let used = with_field_sorts(stated.chain(clauses.iter().flat_map(|clause| clause.subterms())).map(Expr::sort));
    let sorts = theory.declared().iter().filter(|sort| used.contains(sort)).map(|&sort| declaration(sort));
    let body = sorts.chain(clauses.iter().map(|&clause| Block::Numbered(0, clause))).collect_vec();
    (!body.is_empty()).then(|| Block::Section("Definitions".to_owned())).into_iter().chain(body).collect()
}

fn clauses(symbol: &Symbol) -> impl Iterator<Item = Expr> {
    symbol.clauses.iter().map(|clause| match symbol.applied(&clause.patterns) {
        head if clause.body.as_truth() == Some(true) => head,
        head => head.equals(clause.body),
    })
}

fn declaration(sort: Sort) -> Block {
    let named = |sort: Sort| Expr::var(Name::new(sort.name()), sort, Role::Plain);
    let shape = |&each: &Constructor| Span::Math(Expr::construct(each, each.fields().iter().copied().map(named)));
    let text = |text: &str| Span::Text(text.to_owned());
    let shapes = Itertools::intersperse_with(sort.constructors().iter().map(shape), || text(" or "));
    let opening = [text("A value of the sort "), Span::Math(named(sort)), text(" is ")];
    Block::Paragraph(opening.into_iter().chain(shapes).chain([text(".")]).collect())
}

fn algorithms(program: &Program) -> Vec<Block> {
    let title = match program.public {
        0 => return Vec::new(),
        1 => "The algorithm",
        _ => "The algorithms",
    };
    let mut blocks = vec![Block::Section(title.to_owned())];
    let mut rules = Vec::new();
    // A remark stands just above the rules that it speaks of.
    for (index, definition) in program.definitions().enumerate() {
        if let Some(remark) = program.remark(index) {
            blocks.extend((!rules.is_empty()).then(|| Block::Rules(std::mem::take(&mut rules))));
            blocks.push(Block::Paragraph(vec![Span::Text(remark)]));
        }
        rules.extend(program.algorithm.rules.iter().filter(|rule| rule.function.spec == definition.spec.name).cloned());
    }
    blocks.push(Block::Rules(rules));
    blocks
}
