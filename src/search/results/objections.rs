//! Why the `by` of a statement leads to no proof, where that is known.

use itertools::Itertools;

use crate::deadline;
use crate::logic::{Expr, Name, Value};
use crate::search::tree::{Fault, Flaw, LemmaId, Move, Tactic, Tree};
use crate::syntax::{Notation, Words};

/// More would bury the first.
const MAX_REFUSALS: usize = 2;

impl Tree {
    /// A sentence for each: the flaw that running its rules has shown, or else the steps that the kernel refuses.
    pub fn objections(&self, spec: LemmaId, notation: Notation) -> Vec<String> {
        if let Some(flaw) = &self[spec].flaw {
            return self.flaw_text(spec, flaw, notation);
        }
        let planned = self.moves().iter().filter(|this| this.tactic == Tactic::Plan && self[this.parent].lemma == spec);
        let refusal = |this: &Move| {
            let refused = || this.steps.iter().find_map(|step| step.verify().err());
            let known = this.rejection.clone().or_else(|| self.excess(&this.steps)).map(|(_, rejection)| rejection);
            let rejection = known.or_else(|| deadline::attempt(refused).ok()?)?;
            Some(format!("The rule for {} is refused: {rejection}.", self.case_text(this.parent, notation)))
        };
        planned.filter_map(refusal).unique().take(MAX_REFUSALS).collect()
    }

    fn flaw_text(&self, spec: LemmaId, Flaw { input, fault }: &Flaw, notation: Notation) -> Vec<String> {
        let text = |value: &Value| notation.value(value, &Words::default());
        let call = |function: Name, args: &[Value]| {
            let name = self.file().auxiliary(function).map_or(function, |auxiliary| auxiliary.name);
            format!("{name}[{}]", args.iter().map(text).join(", "))
        };
        let (start, shown) = (call(self[spec].spec.name, input), |part: &Expr| notation.expr(*part));
        match fault {
            Fault::Wrong { outputs, part } => {
                let results = self[spec].spec.functions.iter().zip(outputs);
                let results = results.map(|(&function, value)| format!("{} = {}", call(function, input), text(value)));
                vec![
                    format!("The rules after `by` give {}.", results.format(" and ")),
                    format!("That breaks this part of `ensures`: {}", shown(part)),
                ]
            }
            Fault::Endless { function, args } => {
                vec![format!("By the rules after `by`, {start} never ends: {} leads to itself.", call(*function, args))]
            }
            Fault::Unmatched { value, rule } => {
                vec![format!(
                    "By the rules after `by`, {start} comes to {}, which a `let` does not match in: {rule}",
                    text(value)
                )]
            }
            Fault::Invalid { function, args, part } => vec![
                format!("By the rules after `by`, {start} calls {}.", call(*function, args)),
                format!("That breaks this part of its `requires`: {}", shown(part)),
            ],
        }
    }
}
