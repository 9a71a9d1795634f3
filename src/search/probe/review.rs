//! What a proved spec may say too little of, and what it asks for in vain.

use std::sync::Arc;

use super::loose::Loose;
use super::unneeded::unneeded;
use super::{Probe, Valuation};
use crate::kernel::Theorem;
use crate::logic::{Expr, Spec, Value};
use crate::syntax::Notation;

pub struct Review {
    pub spec: Arc<Spec>,
    pub loose: Option<Loose>,
    /// Parts of `requires`.
    pub unneeded: Vec<Expr>,
}

impl Review {
    pub fn of(probe: &mut Probe, theorem: &Theorem) -> Self {
        Self { spec: theorem.spec().clone(), loose: probe.loose(theorem.spec()), unneeded: unneeded(theorem) }
    }

    pub fn lines(&self, notation: Notation) -> Vec<String> {
        let text = |variables: &[Expr], values: &[Value]| {
            let valuation = Valuation(variables.iter().copied().zip(values.iter().cloned()).collect());
            itertools::join(valuation.equations(notation), ", ")
        };
        let mut lines = match &self.loose {
            _ if self.spec.is_fact() => Vec::new(),
            None => vec!["No small input has two valid outputs.".to_owned()],
            Some(Loose { input, outputs }) => {
                let start =
                    if input.is_empty() { String::new() } else { format!(" for {}", text(&self.spec.inputs, input)) };
                let each = outputs.iter().map(|output| format!("  {}", text(&self.spec.outputs, output)));
                [format!("Two outputs are valid{start}:")].into_iter().chain(each).collect()
            }
        };
        match &self.unneeded[..] {
            [] if !self.spec.has_precondition() => lines.push("There is no `requires`.".to_owned()),
            [] => lines.push("The proof needs every part of `requires`.".to_owned()),
            parts => {
                lines.push("The proof does not need this of `requires`:".to_owned());
                lines.extend(parts.iter().map(|&part| format!("  {}", notation.expr(part))));
            }
        }
        lines
    }
}
