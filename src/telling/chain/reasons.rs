//! The reason for a link, which the kernel must find to be enough.

use itertools::Itertools;

use super::Judge;
use super::meet::Rewrite;
use super::unfold::{Ground, Licence, Unfolder};
use crate::kernel::Context;
use crate::logic::{Expr, Sort};
use crate::telling::given::Given;
use crate::telling::pare::pared;

#[derive(Default)]
pub struct Reason {
    pub cited: Option<Given>,
    /// The names of what is unfolded or folded.
    pub definitions: Vec<&'static str>,
    /// The sort of what is rearranged.
    pub rearranged: Option<Sort>,
    /// Formulas that follow from the givens.
    pub conditions: Vec<Expr>,
}

impl Judge {
    /// For two terms that unfold alike: just the grounds without which they would not.
    pub(super) fn routine_reason(&self, from: Expr, to: Expr, unfolder: &mut Unfolder) -> Option<Reason> {
        let [first, second] = [from, to].map(|term| unfolder.unfolded(term));
        let is_rearranged = first.form != second.form;
        let forms = |grounds: &[Ground]| {
            let mut limited = Unfolder::new(self, Licence::Only(grounds));
            let [left, right] = [from, to].map(|term| limited.unfolded(term).form);
            let meet = left == right || (is_rearranged && limited.arranged(left) == limited.arranged(right));
            meet.then_some((left, right))
        };
        let used = first.grounds.into_iter().chain(second.grounds).unique().collect_vec();
        let grounds = pared(&used, used.iter().copied().rev(), |fewer| forms(fewer).is_some());
        let (left, right) = forms(&grounds)?;
        let rearranged = match left == right {
            true => grounds.is_empty().then(|| sort_of_difference(from, to)),
            false => Some(sort_of_difference(left, right)),
        };
        self.confirms(None, &grounds, from.equals(to)).then(|| Reason { rearranged, ..resting_on(&grounds) })
    }

    pub(super) fn cited_reason(&self, &Rewrite { before, after, by }: &Rewrite) -> Option<Reason> {
        let equation = by.sides[0].equals(by.sides[1]);
        let is_confirmed = self.confirms(Some(by.given.formula), &by.grounds, equation)
            && self.confirms(Some(equation), &[], before.equals(after));
        is_confirmed.then(|| Reason { cited: Some(by.given), ..resting_on(&by.grounds) })
    }

    fn confirms(&self, cited: Option<Expr>, grounds: &[Ground], claim: Expr) -> bool {
        let unfolds = grounds.iter().any(|ground| matches!(ground, Ground::Definition(_)));
        let assumptions = resting_on(grounds).conditions.into_iter().chain(cited).collect_vec();
        Context::new(if unfolds { &self.defined } else { &self.bare }, &assumptions).readily_entails(claim)
    }
}

fn resting_on(grounds: &[Ground]) -> Reason {
    let mut reason = Reason::default();
    for &ground in grounds.iter().unique() {
        match ground {
            Ground::Definition(name) => reason.definitions.push(name.as_str()),
            Ground::BuiltIn(name) => reason.definitions.push(name),
            Ground::Condition(condition) => reason.conditions.push(condition),
        }
    }
    reason
}

/// The sort of the smallest parts outside which two terms are the same.
fn sort_of_difference(left: Expr, right: Expr) -> Sort {
    let is_alike = left.op() == right.op() && left.args().len() == right.args().len();
    let differing = left.args().iter().zip(right.args()).filter(|(a, b)| is_alike && a != b);
    differing.map(|(&a, &b)| sort_of_difference(a, b)).all_equal_value().unwrap_or(left.sort())
}
