//! What a background thread does for a run: it evaluates a call, or records its rewrites.

use std::ops::ControlFlow;
use std::sync::Arc;

use itertools::Itertools;

use crate::algorithm::{Algorithm, Counts, Rewrite, RunError, Runner};
use crate::logic::{Name, Value};
use crate::syntax::{Call, Notation, Words};
use crate::tui::look::clip;

/// A trace stops after this many rewrites, or when their arguments hold this many constructors.
const MAX_REWRITES: usize = 20_000;
const MAX_TRACED_CELLS: usize = 1_000_000;

pub struct Outcome {
    pub call: Arc<Call>,
    pub call_text: String,
    /// Each function's name, with its result as a value and as text.
    pub results: Vec<(Name, Value, Arc<str>)>,
    pub counts: Counts,
    pub meets_spec: Option<bool>,
}

pub struct Trace {
    pub algorithm: Arc<Algorithm>,
    pub words: Words,
    pub rewrites: Vec<(Rewrite, String)>,
    /// How many the whole run made.
    pub total: u64,
}

pub fn evaluate(algorithm: &Algorithm, call: Call, notation: Notation) -> Result<Outcome, String> {
    let runner = Runner::new(algorithm);
    let run = runner.run(call.function, &call.args).map_err(|error| match error {
        RunError::Precondition { function, condition } => {
            format!("The input breaks the condition {} that {function} requires.", notation.expr(condition))
        }
        other => format!("The run failed: {other}."),
    })?;
    let meets_spec = runner.meets_spec(call.function, &call.args, &run.results);
    let text = |value: &Value| notation.value(value, &call.words);
    let spec = &algorithm.definitions[algorithm.position(call.function.spec).unwrap_or(0)].spec;
    let results =
        spec.functions.iter().zip(run.results).map(|(&name, value)| (name, value.clone(), text(&value).into()));
    let (results, args) = (results.collect(), call.args.iter().map(text).join(", "));
    let call_text = format!("{}[{args}]", spec.title());
    Ok(Outcome { call: Arc::new(call), call_text, results, counts: run.counts, meets_spec })
}

pub fn record(algorithm: Arc<Algorithm>, call: &Call, mut total: u64, notation: Notation) -> Trace {
    let (mut rewrites, mut cells) = (Vec::new(), 0);
    // The run is known to succeed, so an error only says that the trace was cut short.
    let _ = Runner::new(&algorithm).trace(call.function, &call.args, |rewrite| {
        cells += rewrite.args.iter().flat_map(Value::parts).filter(|part| !part.fields().is_empty()).count();
        let texts = rewrite.rules(&algorithm).map(|rule| rewrite.text(rule, notation, &call.words));
        let text = texts.map(|text| clip(&text, 600, notation.pick("...", "…"))).join("\n");
        // A helper that the rules do without is no step to the reader.
        if text.is_empty() {
            total -= 1
        } else {
            rewrites.push((rewrite, text))
        }
        let is_full = rewrites.len() >= MAX_REWRITES || cells >= MAX_TRACED_CELLS;
        if is_full { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    Trace { algorithm, words: call.words.clone(), rewrites, total }
}
