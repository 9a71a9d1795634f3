//! Signs that a statement does not say what its author meant. They cost next to nothing unless they are there.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::loose::Loose;
use super::{Probe, Valuation};
use crate::algorithm::RewriteRule;
use crate::deadline;
use crate::kernel::Theorem;
use crate::logic::{Expr, Function, Op, Sort, Spec, Theory, Value};
use crate::search::schedule::Workspace;
use crate::search::tree::LemmaId;
use crate::syntax::Notation;

/// With more inputs, there are too many small values to look through unasked.
const MAX_INPUTS: usize = 12;

impl Workspace {
    /// Warnings on a statement of the file, and on the theorem that proves it.
    pub fn suspicions(&self, lemma: LemmaId, theorem: Option<&Theorem>) -> Vec<String> {
        if !self.is_stated(lemma) {
            return Vec::new();
        }
        let trivial = theorem.and_then(|theorem| trivial_result(theorem, || self.probe()));
        blind_uses(&self.file().theory, &self[lemma].spec).into_iter().chain(trivial).collect()
    }
}

/// For each sort without elements, the first place where a statement or its definitions look for some in it.
fn blind_uses(theory: &Theory, spec: &Spec) -> Vec<String> {
    let definitions = theory.used_by([spec.requires, spec.ensures]);
    let bodies = definitions.iter().flat_map(|symbol| &symbol.clauses).flat_map(|clause| clause.body.subterms());
    let blind = |part: Expr| {
        let outcome = match part.op() {
            Op::BagOf => "is always `{}`",
            Op::Size => "is always 0",
            Op::In => "never holds",
            Op::Le | Op::Lt => "always holds",
            _ => return None,
        };
        let sort = part.args().iter().map(|arg| arg.sort()).find(|sort| sort.is_data() && !sort.has_elements())?;
        Some((sort, part, outcome))
    };
    let warning = |(sort, part, outcome): (Sort, Expr, &str)| {
        format!(
            "in {}, `{part}` {outcome}: `M`, `Size`, `in` and the orders see only `Elem` fields, and `{sort}` has none; \
             define a `function` for what you mean",
            spec.name
        )
    };
    spec.subterms().chain(bodies).filter_map(blind).unique_by(|&(sort, ..)| sort).map(warning).collect()
}

/// A result that ignores the input is suspect only if the spec leaves a choice.
fn trivial_result(theorem: &Theorem, probe: impl FnOnce() -> Probe) -> Option<String> {
    let spec = theorem.spec();
    if spec.is_fact() || !(1..=MAX_INPUTS).contains(&spec.inputs.len()) {
        return None;
    }
    let rules = theorem.algorithm().rules;
    let symptom = constant_result(spec, &rules).or_else(|| unread_input(spec, &rules))?;
    let Loose { input, outputs } = deadline::optional("looking for a second valid output", || probe().loose(spec))??;
    let text = |variables: &[Expr], values: &[Value]| {
        Valuation(variables.iter().copied().zip(values.iter().cloned()).collect()).equations(Notation::Ascii).join(", ")
    };
    let [one, other] = outputs.map(|output| text(&spec.outputs, &output));
    let input = text(&spec.inputs, &input);
    Some(format!("{symptom}, and `ensures` may say too little: for `{input}` it allows both `{one}` and `{other}`"))
}

/// What is known of the values of a term, from less to more varied.
#[derive(Clone, Copy, PartialEq)]
enum Values {
    NoneYet,
    Only(Expr),
    Several,
}

impl Values {
    fn or(self, other: Self) -> Self {
        match (self, other) {
            (Self::NoneYet, any) | (any, Self::NoneYet) => any,
            _ if self == other => self,
            _ => Self::Several,
        }
    }

    fn of(term: Expr, results: &FxHashMap<Function, Self>) -> Self {
        match term.op() {
            Op::Var(..) => Self::Several,
            Op::Call(function) => results.get(&function).copied().unwrap_or(Self::NoneYet),
            op => {
                let only = |&arg: &Expr| match Self::of(arg, results) {
                    Self::Only(value) => Ok(value),
                    other => Err(other),
                };
                let args: Result<Vec<Expr>, Self> = term.args().iter().map(only).collect();
                args.map_or_else(|other| other, |args| Self::Only(Expr::new(op, args)))
            }
        }
    }
}

/// It sees through recursion and auxiliaries, by going over the rules until nothing more is learnt.
fn constant_result(spec: &Spec, rules: &[RewriteRule]) -> Option<String> {
    let (mut results, mut has_grown) = (FxHashMap::default(), true);
    while std::mem::take(&mut has_grown) {
        for rule in rules {
            let new = Values::of(rule.result, &results);
            let known = results.entry(rule.function).or_insert(Values::NoneYet);
            has_grown |= std::mem::replace(known, known.or(new)) != *known;
        }
    }
    (0..spec.outputs.len()).map(|output| spec.function(output)).find_map(|function| match results.get(&function)? {
        Values::Only(value) => Some(format!("{} gives `{value}` whatever its input", function.name)),
        _ => None,
    })
}

/// An element or a number that `requires` speaks of may be a bound, which only the proof needs.
fn unread_input(spec: &Spec, rules: &[RewriteRule]) -> Option<String> {
    let own = || rules.iter().filter(|rule| rule.function.spec == spec.name);
    let reads = |rule: &RewriteRule, place: usize| {
        let Some(pattern) = rule.places.iter().position(|&at| at == place).map(|at| rule.patterns[at]) else {
            return false;
        };
        pattern.role().is_none() || rule.guards.iter().chain([&rule.result]).any(|term| term.contains(pattern))
    };
    let is_bound = |input: Expr| !input.sort().is_data() && spec.requires.contains(input);
    let is_unread = |place: usize| own().next().is_some() && !own().any(|rule| reads(rule, place));
    let (_, input) = spec.inputs.iter().enumerate().find(|&(place, &input)| !is_bound(input) && is_unread(place))?;
    Some(format!("{} never reads its input `{input}`", spec.name))
}
