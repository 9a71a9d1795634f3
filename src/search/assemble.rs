//! Builds witnesses from the pieces with constructors, one hole at a time.
//!
//! Filling a hole unfolds the goal a little. Whatever part of it becomes ground is asked of the
//! assumptions at once, so a wrong beginning is abandoned before it is continued.

use std::sync::LazyLock;

use itertools::Itertools;

use super::balance::take;
use super::conjecture::placeholder;
use super::situation::Situation;
use crate::logic::{Expr, Op, Sort};

/// The most holes filled in one attempt, and the most that are open along one line of it.
const FUEL: usize = 2500;
const MAX_HOLES: usize = 64;

static HOLES: LazyLock<Vec<[Expr; 3]>> = LazyLock::new(|| {
    (0..MAX_HOLES).map(|n| [Sort::Elem, Sort::List, Sort::Tree].map(|sort| placeholder(n, sort))).collect()
});

/// How freely to build.
#[derive(Clone, Copy)]
pub struct Allowance {
    /// The most constructors, and copies of each piece, where no equation decides that.
    pub constructors: usize,
    pub copies: usize,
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
    let stock =
        if exact { cancel_debts(at, allowance.optimistic, &mut hope)? } else { loose_stock(at, allowance.copies) };
    if exact && !can_place(&stock, &holes) {
        return None;
    }
    let is_equation = |part: &Expr| part.op() == Op::Eq && part.arg(0).sort() == Sort::Bag && !part.is_ground();
    let (equations, others): (Vec<Expr>, Vec<Expr>) =
        at.normalize(at.sequent.goal()).conjuncts().into_iter().partition(is_equation);
    let mut assembler = Assembler { at, allowance, exact, equations, filled: Vec::new(), fuel: FUEL, hope };
    let open = assembler.settle(others)?;
    let sizes = if exact { MAX_HOLES..=MAX_HOLES } else { 0..=allowance.constructors };
    sizes.into_iter().any(|constructors| assembler.fill(&holes, &open, &stock, constructors)).then(|| Assembly {
        bindings: metas.iter().map(|&meta| (meta, assembler.resolve(meta))).collect(),
        hope: assembler.hope,
    })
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

fn loose_stock(at: &Situation, copies: usize) -> Vec<Expr> {
    [at.collections(), at.terms(Sort::Elem)].concat().repeat(copies)
}

/// A metavariable, and whether what fills it comes out of the stock.
type Hole = (Expr, bool);

/// Whether the holes have room for the whole stock, going by numbers alone.
fn can_place(stock: &[Expr], holes: &[Hole]) -> bool {
    let pieces = |sort: Sort| stock.iter().filter(|piece| piece.sort() == sort).count();
    let places = |sort: Sort| holes.iter().filter(|&&(hole, counted)| counted && hole.sort() == sort).count();
    let Some(spare) = pieces(Sort::Elem).checked_sub(places(Sort::Elem)) else { return false };
    let branches = if places(Sort::Tree) > 0 { places(Sort::Tree) + spare } else { 0 };
    pieces(Sort::List) <= places(Sort::List)
        && pieces(Sort::Tree) <= branches
        && (spare == 0 || places(Sort::List) + branches > 0)
}

struct Assembler<'a> {
    at: &'a Situation<'a>,
    allowance: Allowance,
    exact: bool,
    /// Left to the end: they only become ground then, and the stock keeps to them anyway.
    equations: Vec<Expr>,
    filled: Vec<(Expr, Expr)>,
    fuel: usize,
    hope: Option<Expr>,
}

impl Assembler<'_> {
    fn resolve(&self, expr: Expr) -> Expr {
        self.filled.iter().fold(expr, |expr, &pair| expr.substitute(&[pair]))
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
    fn fill(&mut self, holes: &[Hole], open: &[Expr], stock: &[Expr], constructors: usize) -> bool {
        let Some((&(hole, counted), later)) = holes.split_last() else {
            let equations = self.at.normalize(self.resolve(Expr::all(self.equations.clone())));
            return (self.exact || constructors == 0) && self.settle(equations.conjuncts()).is_some();
        };
        for term in self.choices(hole.sort(), counted, stock, constructors) {
            let (mut holes, mut stock) = (later.to_vec(), stock.to_vec());
            let is_compound = !term.is_ground();
            if is_compound {
                holes.extend(
                    term.args()
                        .iter()
                        .rev()
                        .sorted_by_key(|field| field.sort() == Sort::Elem)
                        .map(|&field| (field, true)),
                );
            } else if counted {
                take(&mut stock, term);
            }
            let constructors = constructors - usize::from(is_compound);
            let has_room = if self.exact {
                can_place(&stock, &holes)
            } else {
                constructors == 0 || holes.iter().any(|(h, _)| h.sort().is_collection())
            };
            if !has_room || self.fuel == 0 {
                continue;
            }
            self.fuel -= 1;
            let hope = self.hope;
            self.filled.push((hole, term));
            let refined =
                open.iter().flat_map(|part| self.at.normalize(part.substitute(&[(hole, term)])).conjuncts()).collect();
            if self.settle(refined).is_some_and(|open| self.fill(&holes, &open, &stock, constructors)) {
                return true;
            }
            self.filled.pop();
            self.hope = hope;
        }
        false
    }

    fn choices(&self, sort: Sort, counted: bool, stock: &[Expr], constructors: usize) -> Vec<Expr> {
        let mut choices: Vec<Expr> = Vec::new();
        for piece in if counted { stock.to_vec() } else { self.at.terms(sort) } {
            if piece.sort() == sort && !choices.contains(&piece) {
                choices.push(piece);
            }
        }
        let first_hole = 3 * self.filled.iter().filter(|(_, term)| !term.is_ground()).count();
        for &constructor in sort.constructors() {
            let fields = constructor.fields();
            if fields.is_empty() || (constructors > 0 && first_hole + fields.len() <= MAX_HOLES) {
                choices.push(Expr::construct(
                    constructor,
                    fields.iter().zip(first_hole..).map(|(&field, n)| HOLES[n][field as usize]),
                ));
            }
        }
        choices
    }
}
