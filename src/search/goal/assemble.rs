//! Builds witnesses from the pieces with constructors, one hole at a time.
//!
//! Filling a hole unfolds the goal a little. Whatever part of it becomes ground is asked of the
//! assumptions at once, so a wrong beginning is abandoned before it is continued.

use itertools::Itertools;

use super::Situation;
use super::pieces::take;
use crate::logic::{Expr, Op, Sort};
use crate::search::conjecture::placeholder;
use crate::search::tree::Tactic;

/// The most holes filled in one attempt, and the most that are open along one line of it.
const FUEL: usize = 2500;
/// Enough for a list that is nested as deeply as the language allows.
const MAX_HOLES: usize = 256;

/// How freely to build.
#[derive(Clone, Copy)]
pub struct Allowance {
    /// The most constructors, where no equation decides that.
    pub constructors: usize,
    /// Whether to pass over comparisons of elements that the assumptions leave open.
    pub optimistic: bool,
}

pub struct Assembly {
    pub bindings: Vec<(Expr, Expr)>,
    /// The first open comparison that was passed over.
    pub hope: Option<Expr>,
}

pub fn assemble(at: &Situation, allowance: Allowance) -> Option<Assembly> {
    let metas = at.sequent.metavariables();
    let exact = at.pieces.exact;
    let is_counted =
        |meta: Expr| match (&at.balance, at.sequent.witnesses().iter().position(|&witness| witness == meta)) {
            _ if meta.sort().is_collection() => true,
            (Some(balance), Some(output)) => exact && balance.outputs[output],
            _ => false,
        };
    // Elements first: they settle the most conjuncts soonest.
    let holes = metas
        .iter()
        .rev()
        .sorted_by_key(|meta| !meta.sort().is_collection())
        .map(|&meta| (meta, is_counted(meta)))
        .collect_vec();
    let mut hope = None;
    let stock = if exact {
        cancel_debts(at, allowance.optimistic, &mut hope)?
    } else {
        [at.collections(), at.terms(Sort::Elem)].concat()
    };
    let required = if exact { stock.clone() } else { fresh_results(at) };
    if !can_place(&required, &holes, exact) {
        return None;
    }
    let goal = at.normalize(at.sequent.goal()).conjuncts();
    let (late, early): (Vec<Expr>, Vec<Expr>) = goal.into_iter().partition(|&part| !part.is_ground() && !unfolds(part));
    let mut assembler =
        Assembler { at, allowance, exact, required, metas: &metas, filled: Vec::new(), fuel: FUEL, hope };
    let open = Open { early: assembler.settle(early)?, late };
    let sizes = if exact { MAX_HOLES..=MAX_HOLES } else { 0..=allowance.constructors };
    sizes.into_iter().any(|constructors| assembler.fill(&holes, &open, &stock, constructors)).then(|| Assembly {
        bindings: metas.iter().map(|&meta| (meta, assembler.resolve(meta))).collect(),
        hope: assembler.hope,
    })
}

/// Whether a conjunct falls into ground parts as its holes are filled, rather than all at the end.
fn unfolds(part: Expr) -> bool {
    match part.op() {
        Op::Not => matches!(part.arg(0).op(), Op::In | Op::Eq) && part.arg(0).arg(0).sort() != Sort::Bag,
        Op::Eq | Op::Le | Op::Lt => !matches!(part.arg(0).sort(), Sort::Bag | Sort::Nat),
        op => matches!(op, Op::Predicate(_)),
    }
}

/// The lists and trees that calls were made for. A witness without one needed no such call.
fn fresh_results(at: &Situation) -> Vec<Expr> {
    let calls = at.sequent.calls().iter().filter(|call| call.callee.outputs.len() == 1);
    let results = calls.flat_map(|call| call.callee.results(&call.args)).filter(|result| result.sort().is_collection());
    let is_wanted = at.count(&[Tactic::Emptiness, Tactic::Branch]) == 0 || at.tree[at.goal].anchor != at.goal;
    let has_place = at.spec.outputs.iter().all(|output| output.sort().is_collection());
    results.filter(|result| is_wanted && has_place && at.pieces.live.contains(result)).collect()
}

/// The live pieces, less one that equals each piece owed.
fn cancel_debts(at: &Situation, optimistic: bool, hope: &mut Option<Expr>) -> Option<Vec<Expr>> {
    let mut stock = at.pieces.live.clone();
    for &debt in &at.pieces.owed {
        let alike = || stock.iter().copied().filter(|piece| piece.sort() == debt.sort());
        let hopeful =
            || alike().find(|&piece| optimistic && debt.sort() == Sort::Elem && at.is_undecided(debt.equals(piece)));
        let equal = alike().find(|&piece| at.entails(debt.bag().equals(piece.bag())));
        let payment = equal.or_else(|| hopeful().inspect(|&piece| *hope = hope.or(Some(debt.equals(piece)))))?;
        take(&mut stock, payment);
    }
    Some(stock)
}

/// A metavariable, and whether what fills it comes out of the stock.
type Hole = (Expr, bool);

/// Whether the holes have room for `pieces`, going by numbers alone. If `exact`, there is nothing else.
fn can_place(pieces: &[Expr], holes: &[Hole], exact: bool) -> bool {
    let holes = || holes.iter().filter(|&&(_, counted)| counted).map(|(hole, _)| hole.sort());
    if holes().any(|sort| sort.is_collection() && !is_plain(sort)) {
        return true;
    }
    let places = |sort: Sort| holes().filter(|&own| own == sort).count();
    let count = |sort: Sort| pieces.iter().filter(|piece| piece.sort() == sort).count();
    let spare = match count(Sort::Elem).checked_sub(places(Sort::Elem)) {
        _ if !exact => None,
        Some(spare) if spare == 0 || holes().any(Sort::is_collection) => Some(spare),
        _ => return false,
    };
    // Each element that is put into a tree makes room for one more subtree.
    let room = |sort: Sort| match places(sort) {
        own if own > 0 && sort.is_branching() => spare.map_or(usize::MAX, |spare| own + spare),
        own => own,
    };
    pieces.iter().map(|piece| piece.sort()).all(|sort| sort == Sort::Elem || count(sort) <= room(sort))
}

/// Whether a sort is shaped like a list or a binary tree, and holds no other data.
fn is_plain(sort: Sort) -> bool {
    sort.filled().is_some_and(|filled| {
        filled.recursive_fields().count() <= 2 && filled.fields().iter().all(|&f| f == sort || !f.is_collection())
    })
}

/// The conjuncts of the goal that still have holes.
struct Open {
    /// Refined with each hole that is filled.
    early: Vec<Expr>,
    /// Looked at again only when a whole witness is done.
    late: Vec<Expr>,
}

struct Assembler<'a> {
    at: &'a Situation<'a>,
    allowance: Allowance,
    exact: bool,
    /// The pieces that must be used.
    required: Vec<Expr>,
    metas: &'a [Expr],
    filled: Vec<(Expr, Expr)>,
    fuel: usize,
    hope: Option<Expr>,
}

impl Assembler<'_> {
    fn resolve(&self, expr: Expr) -> Expr {
        match self.filled.iter().find(|&&(hole, _)| hole == expr) {
            Some(&(_, term)) => self.resolve(term),
            None if expr.is_ground() => expr,
            None => expr.map_args(|part| self.resolve(part)),
        }
    }

    /// Checks the ground conjuncts, and returns the others.
    fn settle(&mut self, conjuncts: Vec<Expr>) -> Option<Vec<Expr>> {
        let (ground, open): (Vec<Expr>, Vec<Expr>) = conjuncts.into_iter().partition(|part| part.is_ground());
        ground.into_iter().sorted_by_key(|part| part.weight()).all(|part| self.accepts(part)).then_some(open)
    }

    fn accepts(&mut self, claim: Expr) -> bool {
        if self.at.entails_normal(claim) {
            return true;
        }
        let is_comparison = |atom: &Expr| {
            matches!(atom.op(), Op::Eq | Op::Le | Op::Lt) && atom.args().iter().all(|arg| arg.sort() == Sort::Elem)
        };
        if !self.allowance.optimistic || self.at.entails(claim.negated()) {
            return false;
        }
        let elements = self.at.terms(Sort::Elem);
        let mut open =
            claim.subterms().filter(is_comparison).filter(|atom| atom.args().iter().all(|arg| elements.contains(arg)));
        open.find(|&atom| self.at.is_undecided(atom)).map(|atom| self.hope.get_or_insert(atom)).is_some()
    }

    /// Fills the holes, last first.
    fn fill(&mut self, holes: &[Hole], open: &Open, stock: &[Expr], constructors: usize) -> bool {
        let Some((&(hole, counted), later)) = holes.split_last() else {
            return open.early.is_empty() && open.late.is_empty();
        };
        for term in self.choices(hole.sort(), counted, stock, constructors) {
            let (mut holes, mut stock) = (later.to_vec(), stock.to_vec());
            let is_compound = !term.is_ground();
            if is_compound {
                let fields = term.args().iter().rev().sorted_by_key(|field| field.sort() == Sort::Elem);
                holes.extend(fields.map(|&field| (field, field.sort().has_elements())));
            } else if counted {
                take(&mut stock, term);
            }
            let constructors = constructors - usize::from(is_compound);
            let hope = self.hope;
            self.filled.push((hole, term));
            if self.fuel > 0 && self.has_room(&holes, &stock, constructors) {
                self.fuel -= 1;
                if self.refine(open, &holes).is_some_and(|open| self.fill(&holes, &open, &stock, constructors)) {
                    return true;
                }
            }
            self.filled.pop();
            self.hope = hope;
        }
        false
    }

    fn has_room(&self, holes: &[Hole], stock: &[Expr], constructors: usize) -> bool {
        if self.exact {
            return can_place(stock, holes, true);
        }
        let is_unused = |piece: &&Expr| self.filled.iter().all(|(_, term)| term != *piece);
        let unused = self.required.iter().filter(is_unused).copied().collect_vec();
        // Witnesses with fewer constructors were tried before.
        can_place(&unused, holes, false)
            && (constructors == 0 || holes.iter().any(|(hole, _)| hole.sort().is_collection()))
    }

    /// What is left open once the last hole filled is put in; nothing if that is wrong.
    fn refine(&mut self, open: &Open, holes: &[Hole]) -> Option<Open> {
        let (at, last) = (self.at, &self.filled[self.filled.len() - 1..]);
        let refined = open.early.iter().flat_map(|part| at.normalize(part.substitute(last)).conjuncts()).collect();
        let (mut late, early): (Vec<Expr>, Vec<Expr>) =
            self.settle(refined)?.into_iter().partition(|&part| !unfolds(part));
        late.extend(&open.late);
        if holes.last().is_none_or(|(next, _)| self.metas.contains(next)) {
            let is_due = |part: &Expr| holes.iter().all(|&(hole, _)| !part.contains(hole));
            let due = late.extract_if(.., |part| is_due(part)).collect_vec();
            // The stock keeps to the equations, so they come last.
            for part in due.into_iter().sorted_by_key(|part| part.op() == Op::Eq) {
                self.settle(at.normalize(self.resolve(part)).conjuncts())?;
            }
        }
        Some(Open { early, late })
    }

    fn choices(&self, sort: Sort, counted: bool, stock: &[Expr], constructors: usize) -> Vec<Expr> {
        let mut choices: Vec<Expr> = Vec::new();
        for piece in if counted { stock.to_vec() } else { self.at.terms(sort) } {
            if piece.sort() == sort && !choices.contains(&piece) {
                choices.push(piece);
            }
        }
        let first_hole =
            self.filled.iter().filter(|(_, term)| !term.is_ground()).map(|(_, term)| term.args().len()).sum();
        for &constructor in sort.constructors() {
            let fields = constructor.fields();
            if fields.is_empty() || (constructors > 0 && first_hole + fields.len() <= MAX_HOLES) {
                choices.push(Expr::construct(
                    constructor,
                    fields.iter().zip(first_hole..).map(|(&field, n)| placeholder(n, field)),
                ));
            }
        }
        // `true` says more than a call that is known to be true.
        choices.sort_by_key(|choice| choice.as_truth().is_none());
        choices
    }
}
