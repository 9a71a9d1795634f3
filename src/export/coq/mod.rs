//! A certificate for Coq: the functions, the spec as a theorem about them, and its proof.

mod part;
mod predicates;
mod script;
mod syntax;
mod tableau;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use self::part::Part;
use self::syntax::Syntax;
use crate::export::Unsupported;
use crate::kernel::Theorem;
use crate::logic::{Expr, Name, Op, Sort};

const PRELUDE: &str = include_str!("../../../assets/prelude.v");

pub fn check_stem(stem: &str) -> Result<(), Unsupported> {
    if stem.starts_with(char::is_alphabetic) && stem.chars().all(|c| c.is_alphanumeric() || c == '_') {
        return Ok(());
    }
    let mend = "Coq takes the file's name for a module's: use letters, digits and _, and begin with a letter.";
    Err(Unsupported(mend.to_owned()))
}

pub fn render(theorem: &Theorem) -> Result<String, Unsupported> {
    let syntax = Syntax::new();
    let theorems = theorem.lemmas().iter().map(|lemma| &**lemma).chain([theorem]).collect_vec();
    let statements = theorems.iter().flat_map(|each| [each.spec().requires, each.spec().ensures]).collect_vec();
    let predicates = theorem.theory().used_by(statements.iter().copied());
    check_arguments(
        statements.into_iter().chain(predicates.iter().flat_map(|each| &each.clauses).map(|clause| clause.body)),
    )?;
    // The user's own names are given out first, so that they are the ones to stay as they are.
    let functions = theorems.iter().rev().flat_map(|each| &each.spec().functions).copied();
    functions.chain(predicates.iter().map(|each| each.name)).for_each(|name| drop(syntax.global(name)));
    let titles: FxHashMap<Name, String> = (theorems.iter().rev().map(|each| each.spec().name))
        .map(|name| (name, syntax.fresh(&format!("{}_correct", syntax.global(name)))))
        .collect();

    let mut text =
        format!("(* Extracted by sortilege from a checked proof. The last theorem states the spec. *)\n\n{PRELUDE}");
    for predicate in &predicates {
        text += &format!("\n(** * {} *)\n\n{}", syntax.global(predicate.name), predicates::render(&syntax, predicate));
    }
    for each in theorems {
        text += &Part::new(&syntax, each).render(&predicates, &|name| titles[&name].clone())?;
    }
    Ok(text + &format!("\nPrint Assumptions {}.\n", titles[&theorem.spec().name]))
}

fn check_arguments(mut formulas: impl Iterator<Item = Expr>) -> Result<(), Unsupported> {
    let is_formula = |arg: &Expr| arg.sort() == Sort::Bool && !arg.is_opaque() && arg.constructor().is_none();
    let passes_formula =
        |part: Expr| matches!(part.op(), Op::Predicate(_) | Op::Call(_)) && part.args().iter().any(is_formula);
    match formulas.find_map(|formula| formula.subterms().find(|&part| passes_formula(part))) {
        Some(part) => {
            Err(Unsupported(format!("`{part}` has a formula as an argument, which Coq cannot take as a `bool`")))
        }
        None => Ok(()),
    }
}
