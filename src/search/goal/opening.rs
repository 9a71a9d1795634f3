//! Takes the result of a call apart. An algorithm has patterns only for its inputs, so it tests the result against
//! each constructor without fields, and has a lemma give it the fields of the others.

use itertools::Itertools;

use super::{Offers, Script, Situation};
use crate::kernel::{Action, Rule};
use crate::logic::{Constructor, Expr, Sort, pattern};
use crate::search::conjecture::{Conjecture, placeholder};

/// The values of a sort that a guard can test against.
pub fn bare_values(sort: Sort) -> impl Iterator<Item = Expr> {
    pattern::cases(sort, |field| placeholder(0, field)).into_iter().filter(|case| case.is_ground())
}

fn field_name(shape: Expr, place: usize) -> String {
    match shape.constructor() {
        None => "Before".to_owned(),
        Some(Constructor::Cons) => ["Head", "Tail"][place].to_owned(),
        Some(Constructor::Node) => ["Left", "Key", "Right"][place].to_owned(),
        Some(other) => format!("{}Field{}", other.name(), place + 1),
    }
}

impl<'a> Offers<'a> {
    /// Assumes that a computed term, which is none of the bare values, is built of the results of a new call.
    /// Where it could be built in several ways, the script ends with a case for each.
    pub fn open(&mut self, at: &Situation, script: Script<'a>, term: Expr) -> Option<Script<'a>> {
        let mut count = 0;
        let mut fresh = |sort: Sort| {
            count += 1;
            placeholder(count, sort)
        };
        let shapes = pattern::cases(term.sort(), &mut fresh).into_iter().filter(|case| !case.is_ground()).collect_vec();
        let (&last, earlier) = shapes.split_last()?;
        let (whole, flags) = (placeholder(0, term.sort()), earlier.iter().map(|_| fresh(Sort::Bool)).collect_vec());
        let built = |otherwise, (&flag, &shape)| Expr::conditional(flag, whole.equals(shape), otherwise);
        let tests = earlier.iter().filter_map(|shape| shape.constructor()).map(|head| format!("Is{}", head.name()));
        let fields =
            shapes.iter().flat_map(|&shape| (0..shape.variables().len()).map(move |place| field_name(shape, place)));
        let conjecture = Conjecture {
            inputs: vec![whole],
            outputs: flags.iter().copied().chain(shapes.iter().flat_map(|shape| shape.variables())).collect(),
            requires: bare_values(term.sort()).map(|bare| whole.equals(bare).negated()).collect(),
            ensures: flags.iter().zip(earlier).rfold(whole.equals(last), built),
            stems: tests.chain(fields).collect(),
        };
        let posed = self.pose_within(None, &conjecture)?;
        let script = self.call(at, script, posed.rule, &posed.callee, &[term], false)?;
        let flags = posed.results[..flags.len()].iter().map(|flag| flag.substitute(&[(whole, term)])).collect_vec();
        let case =
            |place: usize| Expr::all(flags[..place].iter().map(|flag| flag.negated()).chain(flags.get(place).copied()));
        let guards = (0..=flags.len()).map(case).collect();
        Some(if flags.is_empty() { script } else { script.step(Rule::Test, Action::Decide { guards }) })
    }
}
