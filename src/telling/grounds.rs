//! Why a step of a synthesis may be taken: what it rests on, what falls in a recursion, and what the goal owes.

use itertools::Itertools;

use super::block::{Write, series, series_of};
use super::pare::pared;
use crate::kernel::{Context, Invocation, Sequent};
use crate::logic::{Expr, Op};

/// A claim without parts such as `t = t`, and those that unfold to `true`.
pub fn without_trivia(sequent: &Sequent, claim: Expr) -> Expr {
    let is_trivial = |&part: &Expr| {
        (matches!(part.op(), Op::Eq | Op::Iff) && part.arg(0) == part.arg(1))
            || sequent.definitions().normalize(part).as_truth() == Some(true)
    };
    Expr::all(claim.conjuncts().into_iter().filter(|part| !is_trivial(part)))
}

/// Of some groups of formulas from which a claim follows, the keys of those that it cannot do without.
pub fn needed_keys<K: Copy + PartialEq>(sequent: &Sequent, known: &[(K, Expr)], claim: Expr) -> Vec<K> {
    let keys = known.iter().map(|&(key, _)| key).dedup().collect_vec();
    let context = |kept: &[K]| {
        let formulas = known.iter().filter(|(key, _)| kept.contains(key)).map(|&(_, formula)| formula);
        Context::new(sequent.definitions(), &formulas.collect_vec())
    };
    // A "no" may use up all its fuel, so only a claim that needs the full amount gets it.
    let entails = if context(&keys).readily_entails(claim) { Context::readily_entails } else { Context::entails };
    pared(&keys, keys.iter().copied(), |fewer| entails(&context(fewer), claim)).into_iter().dedup().collect()
}

/// How the arguments of a recursive call stand to those of its caller.
pub struct Descent {
    /// Each group of the measure up to the one that falls, as the new arguments and the old.
    groups: Vec<[Vec<Expr>; 2]>,
    pub claim: Expr,
}

impl Descent {
    pub fn of(sequent: &Sequent, args: &[Expr]) -> Self {
        let (mut groups, mut claims) = (Vec::new(), Vec::new());
        for group in sequent.measure().iter().filter(|group| !group.is_empty()) {
            let sides = [args, sequent.arguments()].map(|terms| group.iter().map(|&index| terms[index]).collect_vec());
            let [new, old] = sides.each_ref().map(|terms| Expr::total(terms.iter().map(|term| term.extent())));
            groups.push(sides);
            if sequent.context().entails(new.below(old)) {
                return Self { groups, claim: Expr::all(claims.into_iter().chain([new.below(old)])) };
            }
            claims.push(new.at_most(old));
        }
        // Which group falls depends on the values.
        Self { groups: Vec::new(), claim: sequent.descent(args) }
    }

    /// As in `U0 is smaller than a0 :: U0`.
    pub fn words(&self, write: Write) -> String {
        let clause = |(index, [new, old]): (usize, &[Vec<Expr>; 2])| {
            let (verb, joint_verb) = if new.len() > 1 { ("are", "together are") } else { ("is", "is") };
            let comparison = if index + 1 == self.groups.len() { "smaller" } else { "no larger" };
            match new == old {
                true => format!("{} {verb} unchanged", series_of(new, write)),
                false => format!("{} {joint_verb} {comparison} than {}", series_of(new, write), series_of(old, write)),
            }
        };
        if self.groups.is_empty() {
            write(self.claim)
        } else {
            self.groups.iter().enumerate().map(clause).join(" and ")
        }
    }
}

/// The parts of the goal that say that a recursive call on metavariables is smaller.
pub fn debts(sequent: &Sequent) -> Vec<Expr> {
    let recursive = sequent.calls().iter().filter(|call| call.callee == *sequent.spec());
    let owed = recursive.flat_map(|Invocation { args, .. }| sequent.descent(args).conjuncts()).collect_vec();
    sequent.goal().conjuncts().into_iter().filter(|part| owed.contains(part)).collect()
}

/// Says which debts a new goal no longer shows, and the parts of it from which they follow. Nothing if there are none.
pub fn repayment(sequent: &Sequent, goal: Expr, write: Write) -> Option<String> {
    let paid = Expr::all(debts(sequent).into_iter().filter(|debt| !goal.conjuncts().contains(debt)));
    if paid.as_truth().is_some() {
        return None;
    }
    let assumed = sequent.assumptions().iter().map(|&assumption| (None, assumption));
    let known = goal.conjuncts().into_iter().map(|part| (Some(part), part)).chain(assumed).collect_vec();
    let parts = series(needed_keys(sequent, &known, paid).into_iter().flatten().map(write));
    let source = if parts.is_empty() { "the assumptions" } else { &parts };
    Some(format!("The recursion still terminates: {} follows from {source}.", write(paid)))
}
