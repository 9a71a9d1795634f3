//! Joins two branches that differ only in which of two lists gives up its head.
//!
//! A processor guesses a comparison of elements wrong half of the time, and choosing a list takes no guess.

use super::block::{Block, temporary};
use super::types::{Form, form, is_reference, reference};
use crate::logic::Expr;

pub fn joined(block: Block) -> Block {
    let inside = |rest: Box<Block>| Box::new(joined(*rest));
    match as_choice_of_lists(&block).unwrap_or(block) {
        Block::Call { definition, args, results, rest } => {
            Block::Call { definition, args, results, rest: inside(rest) }
        }
        Block::Match(subject, arms) => {
            Block::Match(subject, arms.into_iter().map(|(shape, arm)| (shape, joined(arm))).collect())
        }
        Block::If(test, yes, no) => Block::If(test, inside(yes), inside(no)),
        other => other,
    }
}

/// A match on a list that the function owns.
struct Split<'a> {
    list: Expr,
    /// The test that it is empty, and what is done then.
    is_empty: Expr,
    if_empty: &'a Block,
    cons: Expr,
    otherwise: &'a Block,
}

fn as_split(block: &Block) -> Option<Split<'_>> {
    let &Block::Match(list, ref arms) = block else { return None };
    let [(empty, if_empty), (cons, otherwise)] = &arms[..] else { return None };
    let is_owned_list = form(list.sort()) == Form::Stack && !is_reference(list);
    is_owned_list.then(|| Split { list, is_empty: list.equals(*empty), if_empty, cons: *cons, otherwise })
}

fn as_choice_of_lists(block: &Block) -> Option<Block> {
    let outer = as_split(block)?;
    let inner = as_split(outer.otherwise).filter(|inner| !outer.cons.contains(inner.list))?;
    let Block::If(test, yes, no) = inner.otherwise else { return None };
    let taken = temporary("head taken", 0, outer.cons.arg(0).sort());
    let after = |branch: &Block, split: &Split, whole: &Split| {
        substituted(branch, &[(whole.cons, whole.list), (split.cons.arg(0), taken), (split.cons.arg(1), split.list)])
    };
    // The one has no part of the first list left in it, and the other none of the second. So if they agree, neither has.
    let (first, second, rest) = [(&outer, &inner), (&inner, &outer)].into_iter().find_map(|(first, second)| {
        let rest = after(yes, first, second)?;
        (rest == after(no, second, first)?).then_some((first, second, Box::new(rest)))
    })?;
    let if_inner_empty = substituted(inner.if_empty, &[(outer.cons, outer.list)])?;
    let needs_part = if_inner_empty.needs().iter().any(|&variable| outer.cons.contains(variable));
    if needs_part || [first, second].iter().any(|split| test.contains(split.cons.arg(1))) {
        return None;
    }
    let heads = [first, second].map(|split| (split.cons.arg(0), reference(split.cons.arg(0))));
    let (test, lists) = (test.substitute(&heads), [first.list, second.list]);
    let choice = Block::SplitEither { test, lists, heads: heads.map(|pair| pair.1), taken, rest };
    let otherwise = Block::If(inner.is_empty, Box::new(if_inner_empty), Box::new(choice));
    Some(Block::If(outer.is_empty, Box::new(outer.if_empty.clone()), Box::new(otherwise)))
}

/// Only of a block that does nothing but call and return.
fn substituted(block: &Block, pairs: &[(Expr, Expr)]) -> Option<Block> {
    let all = |terms: &[Expr]| terms.iter().map(|term| term.substitute(pairs)).collect();
    Some(match block {
        Block::Call { definition, args, results, rest } => {
            let rest = Box::new(substituted(rest, pairs)?);
            Block::Call { definition: *definition, args: all(args), results: results.clone(), rest }
        }
        Block::Return(results) => Block::Return(all(results)),
        Block::Unreachable => Block::Unreachable,
        _ => return None,
    })
}
