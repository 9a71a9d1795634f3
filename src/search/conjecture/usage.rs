//! How a fact is put to use: as rules that rewrite, or at each term that it speaks of.

use std::sync::Arc;

use itertools::Itertools;
use parking_lot::Mutex;
use rustc_hash::FxHashMap;

use super::order::{is_permutation, is_simpler};
use crate::kernel::Definitions;
use crate::logic::{Expr, Op, Role, Sort, Spec};

/// The value of each variable of a pattern. Those are metavariables, so that they are told from bound ones.
pub type Bindings = Vec<(Expr, Expr)>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    /// Samples suggest it, and it is still to be proved.
    Conjectured,
    Proved,
    /// The spec of a function that a goal calls.
    Function,
    /// The fact being proved, on smaller arguments.
    Hypothesis,
}

#[derive(Clone, Copy)]
pub struct Equation {
    pub condition: Expr,
    pub left: Expr,
    pub right: Expr,
}

pub struct Usage {
    pub spec: Arc<Spec>,
    pub origin: Origin,
    /// The inputs, as pattern variables.
    pub variables: Vec<Expr>,
    /// Its equations, as written.
    pub equations: Vec<Equation>,
    /// Those that can rewrite from left to right, and whether each only permutes its variables.
    pub rules: Vec<(Equation, bool)>,
    /// Where the rules do not say it all: the terms at which to assume it, those that bind the most first.
    pub triggers: Vec<Expr>,
    /// What it says of the terms that it was asked about.
    instances: Mutex<FxHashMap<Vec<Expr>, Expr>>,
}

impl Usage {
    pub fn new(definitions: &Definitions, spec: Arc<Spec>, origin: Origin) -> Self {
        let variables = spec.inputs.iter().map(|input| input.recast(Role::Plain, Role::Meta)).collect_vec();
        let (requires, ensures) = (spec.precondition(&variables), spec.postcondition(&variables));
        let (mut equations, mut is_equational) = (Vec::new(), true);
        collect(requires, ensures, &mut equations, &mut is_equational);
        let orient = |&Equation { condition, left, right }: &Equation| {
            let [left, right] =
                [left, right].map(|side| if side.sort() == Sort::Bool { side } else { definitions.evaluate(side) });
            let can_rewrite = |from: Expr| {
                is_application(from) && !from.has_conditional() && variables.iter().all(|&each| from.contains(each))
            };
            let theory = definitions.theory();
            let is_forward = can_rewrite(left)
                && (origin == Origin::Conjectured || is_simpler(theory, right, left) || is_permutation(left, right));
            let (left, right) = match is_forward {
                true => (left, right),
                false if can_rewrite(right) && is_simpler(theory, left, right) => (right, left),
                false => return None,
            };
            Some((Equation { condition, left, right }, is_permutation(left, right)))
        };
        let is_rewriting = matches!(origin, Origin::Conjectured | Origin::Proved);
        let rules = equations.iter().filter(|_| is_rewriting).filter_map(orient).collect_vec();
        let is_said = is_equational
            && rules.len() == equations.len()
            && rules.iter().all(|(rule, _)| rule.condition.as_truth() == Some(true));
        let triggers = match origin {
            Origin::Function => spec.results(&variables),
            _ if is_said => Vec::new(),
            _ => triggers(definitions.normalize(requires.implies(ensures))),
        };
        Self { spec, origin, variables, equations, rules, triggers, instances: Mutex::default() }
    }

    /// What it says of some terms.
    pub fn instance(&self, args: &[Expr]) -> Expr {
        let mut instances = self.instances.lock();
        if let Some(&known) = instances.get(args) {
            return known;
        }
        *instances.entry(args.to_vec()).or_insert(self.spec.precondition(args).implies(self.spec.postcondition(args)))
    }

    /// Takes its triggers from another wording of it.
    pub fn reworded(self, statement: Expr) -> Self {
        Self { triggers: triggers(statement), ..self }
    }
}

fn collect(condition: Expr, formula: Expr, found: &mut Vec<Equation>, is_equational: &mut bool) {
    match (formula.op(), formula.args()) {
        (Op::And, parts) => parts.iter().for_each(|&part| collect(condition, part, found, is_equational)),
        (Op::Implies, &[premise, rest]) => collect(Expr::all([condition, premise]), rest, found, is_equational),
        (Op::Eq | Op::Iff, &[left, right]) => {
            found.push(Equation { condition, left, right });
            // A multiset also counts in orders and sizes, where no rule would rewrite it.
            *is_equational &= left.sort() != Sort::Bag;
        }
        _ => *is_equational = false,
    }
}

fn is_application(term: Expr) -> bool {
    match term.op() {
        Op::Size | Op::BagOf => is_application(term.arg(0)),
        op => matches!(op, Op::Apply(..) | Op::Predicate(_) | Op::Call(_)),
    }
}

/// The applications in a statement that have no smaller one with the same variables inside.
fn triggers(statement: Expr) -> Vec<Expr> {
    let is_usable = |term: &Expr| {
        is_application(*term)
            && !matches!(term.op(), Op::Size | Op::BagOf)
            && !term.is_ground()
            && !term.has_role(Role::Plain)
    };
    let all = statement.subterms().filter(is_usable).unique().collect_vec();
    let is_least = |term: &&Expr| {
        !all.iter()
            .any(|inner| inner != *term && term.contains(*inner) && inner.variables().len() == term.variables().len())
    };
    all.iter().filter(is_least).copied().sorted_by_key(|term| std::cmp::Reverse(term.variables().len())).collect()
}

/// The ways in which a term is an instance of a pattern, given some bindings.
pub fn matches(pattern: Expr, term: Expr, bindings: Bindings) -> Vec<Bindings> {
    match pattern.op() {
        _ if pattern.sort() != term.sort() => Vec::new(),
        Op::Var(_, _, Role::Meta) => match bindings.iter().find(|(variable, _)| *variable == pattern) {
            Some(&(_, value)) if value != term => Vec::new(),
            Some(_) => vec![bindings],
            None => vec![[&bindings[..], &[(pattern, term)]].concat()],
        },
        Op::Sum if pattern.sort() == Sort::Nat => matches_sum(pattern, term, bindings),
        op if op == term.op() && pattern.args().len() == term.args().len() => {
            pattern.args().iter().zip(term.args()).fold(vec![bindings], |all, (&pattern, &term)| {
                all.into_iter().flat_map(|bindings| matches(pattern, term, bindings)).collect()
            })
        }
        _ => Vec::new(),
    }
}

fn summands(sum: Expr) -> (Vec<Expr>, u32) {
    let (rest, numeral) = sum.offset();
    (rest.map_or_else(Vec::new, |rest| if rest.op() == Op::Sum { rest.args().to_vec() } else { vec![rest] }), numeral)
}

/// Each part of the pattern takes one summand, but its last variable takes all that are left.
fn matches_sum(pattern: Expr, term: Expr, bindings: Bindings) -> Vec<Bindings> {
    let ((mut parts, wanted), (mut terms, numeral)) = (summands(pattern), summands(term));
    let Some(numeral) = numeral.checked_sub(wanted) else { return Vec::new() };
    parts.sort_by_key(|part| part.role().is_some());
    let Some(&first) = parts.first() else {
        return Vec::from_iter((terms.is_empty() && numeral == 0).then_some(bindings));
    };
    if first.role().is_some() && parts.iter().all_equal() {
        // As `n + n`, which takes half of each kind of summand.
        terms.sort();
        let copies = parts.len();
        let is_even = (numeral as usize).is_multiple_of(copies)
            && terms.chunks(copies).all(|same| same.len() == copies && same.iter().all_equal());
        let share = Expr::total(terms.iter().copied().step_by(copies).chain([Expr::number(numeral / copies as u32)]));
        return if is_even { matches(first, share, bindings) } else { Vec::new() };
    }
    // Each part must get a summand, or `m + n` would match every number.
    let options = (0..terms.len()).filter(|_| terms.len() >= parts.len()).take(4);
    let with = |index: usize| {
        let others = terms.iter().enumerate().filter(|&(at, _)| at != index).map(|(_, &other)| other);
        let (rest, left) =
            (Expr::total(parts[1..].iter().copied()), Expr::total(others.chain([Expr::number(numeral)])));
        let found = matches(first, terms[index], bindings.clone()).into_iter();
        found.flat_map(|bindings| matches(rest, left, bindings)).collect_vec()
    };
    options.flat_map(with).collect()
}
