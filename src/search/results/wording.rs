//! Formulas of the search as a user would write them. The search unfolds definitions and pushes negations inward,
//! which can turn one line of a spec into a page. What is shown in their place is always equivalent.

use itertools::Itertools;

use crate::deadline;
use crate::kernel::{Action, Context, Sequent};
use crate::logic::{Expr, Op, Role, Sort, Spec};
use crate::search::tree::{GoalId, LemmaId, Tree};

/// A formula of more symbols than this is worth tracing back to the statement that it came from.
const LONG: usize = 24;
/// How many instances of statements the kernel is asked about, for one formula.
const MAX_TRIES: usize = 6;

/// The formulas of a goal, reworded.
pub struct Wording {
    pub assumptions: Vec<Expr>,
    pub goal: Expr,
}

/// A part of a statement, or an instance of one, in two equivalent forms.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Origin {
    searched: Expr,
    written: Expr,
}

impl Origin {
    fn substitute(self, pairs: &[(Expr, Expr)]) -> Self {
        Self { searched: self.searched.substitute(pairs), written: self.written.substitute(pairs) }
    }

    /// The bodies of two `forall` formulas at one element. They need not be equivalent.
    fn at(self, element: Expr) -> Option<Self> {
        let body = |all: Expr| (all.op() == Op::Forall).then(|| all.arg(1).substitute(&[(all.arg(0), element)]));
        Some(Self { searched: body(self.searched)?, written: body(self.written)? })
    }
}

impl Tree {
    pub fn worded_goal(&self, goal: GoalId) -> Wording {
        let sequent = &self[goal].sequent;
        let is_long = sequent.assumptions().iter().chain([&sequent.goal()]).any(|each| each.weight() > LONG);
        let origins = if is_long { self.instances(sequent, self[goal].lemma, self.lemmas().len()) } else { Vec::new() };
        let worded = |formula: Expr| natural(self.folded(formula, &origins));
        let assumptions = sequent.assumptions().iter().copied().map(worded).collect();
        Wording { assumptions, goal: worded(sequent.goal()) }
    }

    /// A statement of the file is in the user's words already.
    pub fn worded_spec(&self, lemma: LemmaId) -> Spec {
        let spec = Spec::clone(&self[lemma].spec);
        if self.is_stated(lemma) {
            return spec;
        }
        let origins = self.origins(lemma).unwrap_or_default();
        let worded = |formula: Expr| natural(self.folded(formula, &origins));
        Spec { requires: worded(spec.requires), ensures: worded(spec.ensures), ..spec }
    }

    /// For a long lemma, the instances of statements at the goal that it was invented for, in its own variables.
    fn origins(&self, lemma: LemmaId) -> Option<Vec<Origin>> {
        let (spec, user) = (&self[lemma].spec, &self[*self[lemma].users.first()?]);
        // Only older lemmas are looked at, so the tracing ends.
        let above = self[user.parent].lemma;
        if self.is_stated(lemma) || above.0 >= lemma.0 || spec.requires.weight().max(spec.ensures.weight()) <= LONG {
            return None;
        }
        let (sequent, args) = user.steps.iter().find_map(|step| match &step.step().action {
            Action::Call { callee, args } if callee.name == spec.name => Some((step.sequent(), args)),
            _ => None,
        })?;
        let given = args.iter().copied().zip(spec.inputs.iter().copied());
        let sought = sequent.metavariables().into_iter().zip(spec.outputs.iter().copied());
        let pairs = given.chain(sought).filter(|(old, new)| old.sort() == new.sort()).collect_vec();
        let instances = self.instances(sequent, above, lemma.0).into_iter().map(|each| each.substitute(&pairs));
        Some(instances.filter(|each| !each.written.has_role(Role::Constant) && each.written.is_ground()).collect())
    }

    /// What the statements of a sequent's lemma and calls say there, whole and in parts. Of the lemmas that it calls,
    /// only the first `traced` are traced back in turn.
    fn instances(&self, sequent: &Sequent, lemma: LemmaId, traced: usize) -> Vec<Origin> {
        let elements = sequent.constants().into_iter().filter(|constant| constant.sort() == Sort::Elem).collect_vec();
        let parts = |spec: &Spec, origins: &[Origin]| {
            let wholes = [spec.ensures, spec.requires].into_iter();
            let parts = wholes.flat_map(|whole| [whole].into_iter().chain(whole.conjuncts())).unique();
            let parts =
                parts.map(|searched| Origin { searched, written: self.folded(searched, origins) }).collect_vec();
            let holds = |body: Origin| self.are_equivalent(body.searched, body.written);
            let pointwise = parts.iter().filter(|part| part.at(unspellable(0, Sort::Elem)).is_some_and(holds));
            let fixed = pointwise.cartesian_product(&elements).filter_map(|(part, &element)| part.at(element));
            parts.iter().copied().chain(fixed).collect_vec()
        };
        let (spec, own) = (sequent.spec(), parts(sequent.spec(), &self.origins(lemma).unwrap_or_default()));
        let at = |parts: &[Origin], pairs: Vec<_>| parts.iter().map(|part| part.substitute(&pairs)).collect_vec();
        let promised = sequent.calls().iter().flat_map(|call| {
            let (callee, args) = (&call.callee, &call.args);
            let pairs = callee.bind(args, &callee.results(args));
            let origins = || self.origins(self.lemma_named(callee.name).filter(|callee| callee.0 < traced)?);
            if callee == spec { at(&own, pairs) } else { at(&parts(callee, &origins().unwrap_or_default()), pairs) }
        });
        at(&own, spec.bind(sequent.arguments(), sequent.witnesses())).into_iter().chain(promised).unique().collect()
    }

    /// A long formula, or else each long part of a conjunction, as a shorter one of `origins` that is equivalent.
    fn folded(&self, formula: Expr, origins: &[Origin]) -> Expr {
        if formula.weight() <= LONG {
            return formula;
        }
        let variables = formula.variables();
        let is_likely = |&&Origin { written, .. }: &&Origin| {
            written.weight() < formula.weight() && variables.iter().all(|&variable| written.contains(variable))
        };
        let likely = origins.iter().filter(is_likely);
        let likely = likely.sorted_by_key(|origin| (origin.searched != formula, origin.written.variables().len()));
        match likely.take(MAX_TRIES).find(|origin| self.are_equivalent(formula, origin.searched)) {
            Some(origin) => origin.written,
            None if formula.op() == Op::And => formula.map_args(|part| self.folded(part, origins)),
            None => formula,
        }
    }

    /// Without the time to find out, they are taken not to be, and a formula is shown as the search has it.
    fn are_equivalent(&self, one: Expr, other: Expr) -> bool {
        one == other || deadline::attempt(|| self.entail_each_other(one, other)) == Ok(true)
    }

    fn entail_each_other(&self, one: Expr, other: Expr) -> bool {
        let variables = Expr::new(Op::And, [one, other]).variables().into_iter().enumerate();
        let pairs = variables.map(|(at, variable)| (variable, unspellable(at, variable.sort()))).collect_vec();
        let [one, other] = [one, other].map(|formula| self.definitions().normalize(formula.substitute(&pairs)));
        let entails = |from: Expr, to: Expr| Context::new(self.definitions(), &[from]).readily_entails(to);
        one == other || (entails(one, other) && entails(other, one))
    }
}

/// A constant that differs from all those of a proof.
fn unspellable(index: usize, sort: Sort) -> Expr {
    Expr::unspellable(index, sort, Role::Constant)
}

/// With `exists` for a negated `forall`, and `implies` after the range of a `forall`.
fn natural(formula: Expr) -> Expr {
    let is_outside = |part: &Expr| part.op() == Op::Not && part.arg(0).op() == Op::In;
    match (formula.op(), formula.args()) {
        _ if !formula.has_quantifier() => formula,
        (Op::Not, &[inner]) if inner.op() == Op::Forall => {
            let body = Expr::new(Op::Not, [natural(denied(inner.arg(1)))]);
            Expr::new(Op::Not, [Expr::forall(inner.arg(0), body)])
        }
        (Op::Forall, &[bound, body]) if body.op() == Op::Or => {
            let (ranges, rest): (Vec<Expr>, Vec<Expr>) = body.args().iter().copied().map(natural).partition(is_outside);
            let claim = match rest.is_empty() {
                true => body.map_args(natural),
                false => Expr::all(ranges.into_iter().map(Expr::negated)).implies(Expr::any(rest)),
            };
            Expr::forall(bound, claim)
        }
        _ => formula.map_args(natural),
    }
}

/// The negation, pushed inward.
fn denied(formula: Expr) -> Expr {
    let parts = formula.args().iter().copied();
    match formula.op() {
        Op::And => Expr::any(parts.map(denied)),
        Op::Or => Expr::all(parts.map(denied)),
        Op::Implies => Expr::all([formula.arg(0), denied(formula.arg(1))]),
        _ => formula.opposite(),
    }
}
