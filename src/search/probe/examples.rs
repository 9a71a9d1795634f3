//! Small values that meet the assumptions of a goal, and those that break a claim there.

use std::sync::Arc;

use itertools::Itertools;

use super::{Probe, premise};
use crate::kernel::Sequent;
use crate::logic::{Expr, Name, Op, Role, Sort, Spec, Value};
use crate::search::samples::{Row, Solved, Val};
use crate::syntax::{Notation, Words};

/// How many examples of one goal are kept.
const EXAMPLES: usize = 9;
/// How many rows with larger numbers a claim is tried on.
const LARGER_ROWS: usize = 400;

/// The values of some terms, each after those inside it.
#[derive(Clone, Debug, Default)]
pub struct Valuation(pub Vec<(Expr, Value)>);

impl Valuation {
    /// As in `a0 = 1`, for each term.
    pub fn equations(&self, notation: Notation) -> impl Iterator<Item = String> {
        let words = Words::default();
        self.0.iter().map(move |(term, value)| format!("{} = {}", notation.expr(*term), notation.value(value, &words)))
    }

    /// An expression with values in the place of its terms.
    pub fn filled(&self, expr: Expr, notation: Notation) -> String {
        // No expression holds an element, so each value is printed as the name of a variable.
        let literal = |(term, value): &(Expr, Value)| {
            (*term, Expr::var(Name::new(&notation.value(value, &Words::default())), term.sort(), Role::Plain))
        };
        notation.expr(expr.substitute(&self.0.iter().map(literal).collect_vec()))
    }

    /// Lower is clearer: an empty list or a tie hides what a formula says.
    fn obscurity(&self) -> impl Ord + use<> {
        let empty = self.0.iter().filter(|(term, value)| term.sort().is_recursive() && value.fields().is_empty());
        let given = || self.0.iter().filter(|(term, _)| term.role() == Some(Role::Constant)).map(|(_, value)| value);
        let ties = given().flat_map(Value::elements).count() - given().flat_map(Value::elements).unique().count();
        let zeros = given().filter(|value| matches!(value, Value::Nat(0))).count();
        let parts: usize = given().map(|value| value.parts().count().abs_diff(5)).sum();
        4 * (empty.count() + zeros) + 3 * ties + parts
    }
}

/// A goal on values that meet its assumptions. Its metavariables have values that meet it, if any were found.
pub struct Example {
    pub values: Valuation,
    /// Each part of the goal, with its truth if it has one.
    pub verdicts: Vec<(Expr, Option<bool>)>,
}

impl Example {
    pub fn breaks_goal(&self) -> bool {
        self.verdicts.iter().any(|&(_, verdict)| verdict == Some(false))
    }
}

impl Probe {
    /// Values that meet the assumptions and break a claim without metavariables; the smallest, if that is small.
    pub fn counterexample(&mut self, sequent: &Sequent, claim: Expr) -> Option<Valuation> {
        let row = self.breaking(sequent, claim)?;
        Some(self.valuation(&row, &[claim]))
    }

    fn breaking(&mut self, sequent: &Sequent, claim: Expr) -> Option<Row> {
        let premise = claim.is_ground().then(|| premise(sequent))?;
        self.smallest(&sequent.constants(), premise, |lab, row| {
            (lab.evaluate(claim, &row) == Val::FALSE).then_some(row)
        })
        .or_else(|| self.breaking_at_random(sequent, claim))
    }

    /// The search's samples go only just past a claim's numerals. These go up to twice as far.
    pub(super) fn breaking_at_random(&mut self, sequent: &Sequent, claim: Expr) -> Option<Row> {
        let (premise, mut rng) = (premise(sequent), fastrand::Rng::with_seed(0));
        let numeral = |part: Expr| if let Op::Number(numeral) = part.op() { Some(numeral) } else { None };
        let greatest = premise.subterms().chain(claim.subterms()).filter_map(numeral).max().unwrap_or(0).min(100);
        let (rows, patience) = (self.lab.random(&sequent.constants()), self.lab.effort + 30_000);
        let has_numbers = |row: &&Row| row.iter().any(|(variable, _)| variable.sort() == Sort::Nat);
        let with_larger_numbers = rows.iter().filter(has_numbers).cycle().take(LARGER_ROWS).map(|row| {
            let larger = |&(variable, value): &(Expr, Val)| match variable.sort() == Sort::Nat && rng.bool() {
                true => (variable, Val::number(rng.u32(..2 * greatest + 12))),
                false => (variable, value),
            };
            row.iter().map(larger).collect_vec()
        });
        let (lab, mut rows) = (&mut self.lab, with_larger_numbers);
        let broken =
            rows.find(|row| lab.effort < patience && lab.holds(premise, row) && lab.evaluate(claim, row) == Val::FALSE);
        broken.or_else(|| lab.counterexample(premise, claim, 1))
    }

    /// The clearest first, after one that breaks the goal if there is one.
    pub fn examples(&mut self, sequent: &Sequent) -> Vec<Example> {
        let (constants, premise) = (sequent.constants(), premise(sequent));
        let mut rows = self.lab.models(&constants, premise, 5 * EXAMPLES);
        rows.extend(self.smallest(&constants, premise, |_, row| Some(row)));
        let broken = self.breaking(sequent, sequent.goal()).map(|row| self.example(sequent, row));
        let examples = rows.into_iter().map(|row| self.example(sequent, row));
        let clearest = examples.sorted_by_cached_key(|example| example.values.obscurity());
        let text = |example: &Example| example.values.equations(Notation::Ascii).collect_vec();
        broken.into_iter().chain(clearest).unique_by(text).take(EXAMPLES).collect()
    }

    fn example(&mut self, sequent: &Sequent, mut row: Row) -> Example {
        let (metas, goal) = (sequent.metavariables(), sequent.goal());
        let (constants, input): (Vec<Expr>, Vec<Val>) = row.iter().copied().unzip();
        let wanted = Arc::new(Spec::unnamed(constants, metas.clone(), Expr::truth(true), goal));
        if !metas.is_empty()
            && let Solved::Found(witnesses) = self.lab.outputs(&wanted, &input)
        {
            row.extend(metas.iter().copied().zip(witnesses));
        }
        let verdict = |part: Expr| {
            let value = self.lab.evaluate(part, &row);
            (part, value.is_known().then_some(value == Val::TRUE))
        };
        let verdicts = goal.conjuncts().into_iter().map(verdict).collect();
        let formulas = [&sequent.constants(), sequent.assumptions(), &[goal], sequent.witnesses()].concat();
        Example { values: self.valuation(&row, &formulas), verdicts }
    }

    /// Of the variables, calls, functions and sizes in some expressions.
    fn valuation(&mut self, row: &Row, within: &[Expr]) -> Valuation {
        let is_shown = |term: &Expr| {
            (term.is_opaque() || matches!(term.op(), Op::Size | Op::Extent))
                && term.sort() != Sort::Bag
                && !term.has_role(Role::Plain)
        };
        let terms = within.iter().flat_map(|expr| expr.subterms()).filter(is_shown).unique();
        let terms = terms.sorted_by_key(|term| (!term.is_ground(), term.depth()));
        let known = terms.map(|term| (term, self.lab.evaluate(term, row))).filter(|(_, value)| value.is_known());
        let (terms, values): (Vec<Expr>, Vec<Val>) = known.unzip();
        Valuation(terms.into_iter().zip(self.lab.ranked(&values)).collect())
    }
}
