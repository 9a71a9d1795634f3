//! Leads from the goals and lemmas of a search back to the rules of the `by` that they come of.

use itertools::Itertools;

use crate::deadline;
use crate::logic::pattern::{Match, match_terms};
use crate::logic::{Expr, PlanRule};
use crate::search::tree::{GoalId, LemmaId, Tree};
use crate::syntax::Notation;

impl Tree {
    /// A lemma as a spec file would state it, after the definitions that only the search has for it.
    /// That of an auxiliary has its rules.
    pub fn source_text(&self, lemma: LemmaId, notation: Notation) -> String {
        let spec = &self.worded_spec(lemma);
        let added =
            self.file().hidden_in([spec.requires, spec.ensures]).into_iter().map(|symbol| notation.symbol(symbol));
        let rules = self.file().plans.values().flat_map(|plan| {
            let own = plan.auxiliaries.iter().filter(|each| each.has_spec() && spec.functions.contains(&each.name));
            plan.reached_from(own.map(|each| each.symbol).collect()).into_iter().flat_map(|head| plan.rules_for(head))
        });
        let rules = rules.map(|rule| format!("\n    {}", rule.text)).unique().join("");
        added.chain([notation.spec(spec) + if rules.is_empty() { "" } else { "\n  by" } + &rules]).join("\n")
    }

    /// The rule of a `by` that a goal comes of, as it was written.
    pub fn rule_text(&self, goal: GoalId) -> Option<&str> {
        self.rule_at(goal).map(|(rule, _)| &*rule.text)
    }

    /// The arguments of a recursive call of that rule, if they are known to be no smaller than those of the goal.
    pub fn rising_call(&self, goal: GoalId) -> Option<Vec<Expr>> {
        let (sequent, (rule, bindings)) = (&self[goal].sequent, self.rule_at(goal)?);
        let is_own = |part: &Expr| part.is_call_of(rule.head) || part.op().symbol() == Some(rule.head);
        let calls = rule.computed().flat_map(Expr::subterms).filter(is_own).map(|call| call.substitute(&bindings));
        let rises = |args: &Vec<Expr>| {
            let descent = sequent.descent(args);
            !sequent.is_settled()
                && descent.is_ground()
                && self.file().theory.is_well_sorted(descent)
                && self.readily_denies(goal, descent) == Some(true)
        };
        calls.map(|call| call.args().to_vec()).find(rises)
    }

    /// The first that may apply, with what the variables of its patterns stand for.
    fn rule_at(&self, goal: GoalId) -> Option<(&PlanRule, Vec<(Expr, Expr)>)> {
        let (sequent, statement) = (&self[goal].sequent, self.file().specs.get(self[self[goal].lemma].knows)?.name);
        let (plan, name) = (self.file().plans.get(&statement)?, sequent.spec().name);
        let head = match plan.auxiliaries.iter().find(|each| each.has_spec() && each.name == name) {
            Some(auxiliary) => auxiliary.symbol,
            None if plan.stronger.contains(&name) => statement,
            None => name,
        };
        plan.rules_for(head).find_map(|rule| {
            let Match::Binds(bindings) = match_terms(&rule.patterns, sequent.arguments()) else { return None };
            (!self.readily_denies(goal, rule.guard.substitute(&bindings))?).then_some((rule, bindings))
        })
    }

    /// Nothing once the time is up.
    fn readily_denies(&self, goal: GoalId, formula: Expr) -> Option<bool> {
        deadline::attempt(|| self[goal].sequent.context().readily_entails(formula.negated())).ok()
    }
}
