//! Says of each variable of a `Block` whether it owns its value or refers to it, and where deep values are freed.
//!
//! Using up a reference clones it, so the clone is made on the branch that needs it, and no sooner.

use itertools::Itertools;

use super::block::{Block, temporary};
use super::types::{is_built, is_copied, is_reference, needs_disposal, reference};
use crate::logic::Expr;

/// How a definition is called.
#[derive(Clone, PartialEq)]
pub struct Convention {
    /// The inputs that it reads, as references where they are lent.
    pub parameters: Vec<Expr>,
    /// Whether it is lent everything, and gives only what is `Copy`, or a reference to one element.
    pub is_query: bool,
}

/// The terms that the first statement of a block uses up, in a function that is no query.
pub fn consumed(block: &Block, conventions: &[Convention]) -> Vec<Expr> {
    match block {
        Block::Call { definition, args, .. } => {
            let passed = args.iter().zip(&conventions[*definition].parameters);
            passed.filter(|&(_, &parameter)| !is_reference(parameter)).map(|(&arg, _)| arg).collect()
        }
        Block::Let(_, value, _) => vec![*value],
        Block::Return(results) => results.clone(),
        _ => Vec::new(),
    }
}

/// An element that a query has found, for as long as a reference to it will do.
#[derive(Clone)]
struct Loan {
    element: Expr,
    /// The owned values that it may lie in.
    lenders: Vec<Expr>,
}

/// What is known of the variables on the current branch.
#[derive(Clone)]
pub struct Ownership<'a> {
    conventions: &'a [Convention],
    own: usize,
    is_loop: bool,
    owned: Vec<Expr>,
    /// The variables that are references, and the shapes that matches found for them, each with its reference.
    lent: Vec<(Expr, Expr)>,
    loans: Vec<Loan>,
    made: usize,
}

impl<'a> Ownership<'a> {
    /// The body of the definition `own`, whose `parameters` are as the lowering has them.
    pub fn assign(block: &Block, own: usize, parameters: &[Expr], conventions: &'a [Convention]) -> Block {
        let pairs = parameters.iter().copied().zip(conventions[own].parameters.iter().copied());
        let (lent, owned): (Vec<_>, Vec<_>) = pairs.partition(|&(_, held)| is_reference(held));
        let (owned, is_loop) = (owned.into_iter().map(|pair| pair.0).collect(), block.calls_of(own) == 1);
        Self { conventions, own, is_loop, owned, lent, loans: Vec::new(), made: 0 }.block(block)
    }

    fn held(&self, term: Expr) -> Expr {
        term.substitute(&self.lent)
    }

    fn all_held(&self, terms: &[Expr]) -> Vec<Expr> {
        terms.iter().map(|&term| self.held(term)).collect()
    }

    fn block(mut self, block: &Block) -> Block {
        let needed = block.needs();
        self.loans.retain(|loan| needed.contains(&loan.element));
        let is_kept = |variable| needed.contains(variable) || self.loans.iter().any(|l| l.lenders.contains(variable));
        let spent = self.owned.iter().position(|variable| needs_disposal(variable.sort()) && !is_kept(variable));
        if let Some(index) = spent.filter(|_| *block != Block::Unreachable) {
            return Block::Dispose(self.owned.remove(index), Box::new(self.block(block)));
        }
        if let Some(index) = self.loans.iter().position(|loan| self.ends(loan, block)) {
            let element = self.loans.remove(index).element;
            self.lent.retain(|&(variable, _)| variable != element);
            return Block::Let(element, reference(element), Box::new(self.block(block)));
        }
        match block {
            Block::Call { definition, args, results, rest } => match self.with_named_argument(block) {
                Some(named) => self.block(&named),
                None => self.call(*definition, args, results, rest),
            },
            Block::Match(subject, arms) => {
                let arms = arms.iter().map(|(shape, arm)| self.clone().arm(*subject, *shape, arm));
                Block::Match(self.held(*subject), arms.collect())
            }
            Block::If(test, yes, no) => {
                Block::If(self.held(*test), Box::new(self.clone().block(yes)), Box::new(self.block(no)))
            }
            Block::Let(variable, value, rest) => {
                let (held, later) = (self.held(*value), rest.needs());
                self.owned.retain(|part| !value.contains(*part) || later.contains(part));
                self.owned.push(*variable);
                Block::Let(*variable, held, Box::new(self.block(rest)))
            }
            Block::Return(results) => Block::Return(self.all_held(results)),
            Block::SplitEither { .. } | Block::Dispose(..) | Block::Unreachable => block.clone(),
        }
    }

    /// Whether the first statement uses up the element, or moves what it lies in, as a loop does when it goes round.
    fn ends(&self, loan: &Loan, block: &Block) -> bool {
        let mut moved = consumed(block, self.conventions).iter().flat_map(|term| term.leaves()).collect_vec();
        match block {
            Block::Match(subject, _) => moved.push(*subject),
            _ if self.is_loop && block.arguments_for(self.own).is_some() => moved.extend(&loan.lenders),
            _ => {}
        }
        moved.iter().any(|variable| *variable == loan.element || loan.lenders.contains(variable))
    }

    fn arm(mut self, subject: Expr, shape: Expr, arm: &Block) -> (Expr, Block) {
        let whole = self.held(subject);
        let shapes = self.lent.iter_mut().filter(|(term, _)| !term.is_opaque());
        shapes.for_each(|(term, _)| *term = term.substitute(&[(subject, shape)]));
        if !is_reference(whole) {
            self.owned.retain(|&variable| variable != subject);
            self.owned.extend(shape.args());
            return (shape, self.block(arm));
        }
        self.lent.extend(shape.args().iter().map(|&part| (part, reference(part))));
        self.lent.extend((!shape.is_bare()).then_some((shape, whole)));
        (shape.map_args(reference), self.block(arm))
    }

    fn call(mut self, definition: usize, args: &[Expr], results: &[Expr], rest: &Block) -> Block {
        let (callee, later) = (&self.conventions[definition], rest.needs());
        let passed = args.iter().zip(&callee.parameters);
        let shown = passed.filter(|&(_, &parameter)| is_reference(parameter)).map(|(&arg, _)| arg).collect_vec();
        let is_passed = |variable: Expr| args.iter().any(|arg| arg.contains(variable));
        self.owned.retain(|variable| !is_passed(*variable) || shown.contains(variable) || later.contains(variable));
        let args = self.all_held(args);
        let element = match *results {
            [element] if callee.is_query && !is_copied(element.sort()) => element,
            _ => {
                self.owned.extend(results);
                return Block::Call { definition, args, results: results.to_vec(), rest: Box::new(self.block(rest)) };
            }
        };
        if !self.conventions[self.own].is_query {
            let earlier = self.loans.iter().filter(|loan| shown.contains(&loan.element)).flat_map(|loan| &loan.lenders);
            let lenders = shown.iter().filter(|&&arg| !is_reference(self.held(arg))).chain(earlier).copied().collect();
            self.loans.push(Loan { element, lenders });
        }
        self.lent.push((element, reference(element)));
        match self.block(rest) {
            Block::Let(copy, _, rest) if copy == element => Block::Call { definition, args, results: vec![copy], rest },
            rest => Block::Call { definition, args, results: vec![reference(element)], rest: Box::new(rest) },
        }
    }

    /// A call that is lent a value that has yet to be built. The value is built of the parts themselves, and those that
    /// are needed again are taken out of it afterwards.
    fn with_named_argument(&mut self, call: &Block) -> Option<Block> {
        let Block::Call { definition, mut args, results, rest } = call.clone() else { return None };
        let index = args.iter().zip(&self.conventions[definition].parameters).position(|(&arg, &parameter)| {
            is_reference(parameter) && is_built(arg.sort()) && !self.held(arg).is_opaque()
        })?;
        let whole = self.variable("whole", args[index]);
        let value = std::mem::replace(&mut args[index], whole);
        let mut wanted = rest.needs();
        wanted.retain(|&part| {
            !is_copied(part.sort()) && !is_reference(self.held(part)) && !args.iter().any(|arg| arg.contains(part))
        });
        wanted.retain(|part| !results.contains(part));
        let rest = Box::new(self.taking_back(whole, value, &mut wanted, *rest));
        Some(Block::Let(whole, value, Box::new(Block::Call { definition, args, results, rest })))
    }

    /// Takes the `wanted` variables out of `whole`, which was built as `value`.
    fn taking_back(&mut self, whole: Expr, value: Expr, wanted: &mut Vec<Expr>, mut rest: Block) -> Block {
        if !wanted.iter().any(|&part| value.contains(part)) {
            return rest;
        }
        let mut fields = Vec::new();
        for &field in value.args() {
            if let Some(index) = wanted.iter().position(|&part| part == field) {
                fields.push(wanted.remove(index));
            } else {
                let part = self.variable("part", field);
                rest = self.taking_back(part, field, wanted, rest);
                fields.push(part);
            }
        }
        Block::Match(whole, vec![(Expr::new(value.op(), fields), rest)])
    }

    /// A new one for that value, apart from those of the lowering.
    fn variable(&mut self, stem: &str, value: Expr) -> Expr {
        self.made += 1;
        temporary(&format!("{stem} lent"), self.made, value.sort())
    }
}
