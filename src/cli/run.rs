//! `sortilege run`.

use std::ops::ControlFlow;
use std::path::PathBuf;

use clap::ValueHint;

use super::choice::{self, Choice};
use super::{Failure, Output, Verdict};
use crate::algorithm::{Algorithm, Runner};
use crate::algorithm::{DefinedError, called_definition, evaluate_defined};
use crate::logic::{Name, Spec, Symbol, Theory};
use crate::search::Workspace;
use crate::store::{read_from, tidy};
use crate::syntax::{Call, Signatures, called_name, parse_call};

/// The longest call on standard input, in bytes.
const MAX_CALL: u64 = 32 << 20;
/// A trace is indented by the depth of the call, up to this.
const MAX_INDENT: usize = 20;

const EXAMPLES: &str = "\
Examples:
  sortilege run sort.spec 'Sort[<3, 1, 2>]'
  sortilege run sort.spec 'Sort[<pear, apple, fig>]' --trace
  echo \"Sort[<$(seq -s, 1000 -1 1)>]\" | sortilege run sort.spec - --best";

/// Evaluate a call of a proved algorithm, a function or a predicate
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A spec file or a saved state
    #[arg(value_hint = ValueHint::FilePath)]
    file: PathBuf,
    /// A call such as 'Sort[<3, 1, 2>]', or - to read one from standard input
    call: String,
    /// Show each rewrite before the result
    #[arg(long)]
    trace: bool,
    /// For a call of an auxiliary: the spec whose algorithm defines it
    #[arg(long, value_name = "NAME", value_hint = ValueHint::Other)]
    spec: Option<String>,
    #[command(flatten)]
    choice: Choice,
}

pub fn run(args: &Args, output: &mut Output) -> Result<Verdict, Failure> {
    let mut document = super::open(&args.file, args.choice.settings())?;
    let text = match args.call.as_str() {
        "-" => tidy(&read_from(std::io::stdin(), "standard input", MAX_CALL)?),
        call => tidy(call),
    };
    let theory = &document.workspace.file().theory;
    if let Some(symbol) = called_definition(theory, &text) {
        return evaluate(args, theory, symbol, &text, output);
    }
    let (algorithm, Call { function, args: input, words }) = find(args, &mut document.workspace, &text)?;
    let (runner, notation) = (Runner::new(&algorithm), output.notation);
    let mut printed = Ok(());
    let run = if args.trace {
        runner.trace(function, &input, |rewrite| {
            let indent = "  ".repeat(rewrite.depth.min(MAX_INDENT));
            let mut lines = rewrite.rules(&algorithm).map(|rule| rewrite.text(rule, notation, &words));
            printed = lines.try_for_each(|line| output.line(&format!("{indent}{line}")));
            if printed.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        })
    } else {
        runner.run(function, &input)
    };
    printed?;
    let run = run.map_err(|error| Failure::Usage(error.to_string()))?;
    output.line(&notation.value(&run.results[usize::from(function.output)], &words))?;
    // Freeing a long list cell by cell would take as long as some runs do.
    std::mem::forget((input, run));
    Ok(Verdict::Success)
}

fn evaluate(
    args: &Args,
    theory: &Theory,
    symbol: &Symbol,
    text: &str,
    output: &mut Output,
) -> Result<Verdict, Failure> {
    let name = symbol.name;
    if args.trace {
        return Err(Failure::Usage(format!("`{name}` is a definition, and only an algorithm has rewrites to trace")));
    }
    let value = evaluate_defined(theory, symbol, text, output.notation).map_err(|error| match error {
        DefinedError::Unreadable(mistake) => Failure::Usage(mistake.render("the call", text)),
        other => Failure::Usage(other.to_string()),
    })?;
    output.line(&value).map(|()| Verdict::Success)
}

fn parse<'a>(text: &str, specs: impl Iterator<Item = &'a Spec>) -> Result<Call, Failure> {
    parse_call(text, &Signatures::of_specs(specs)).map_err(|error| Failure::Usage(error.render("the call", text)))
}

/// The call, with an algorithm that defines its function: a spec's own, or one that has it as an auxiliary.
fn find(args: &Args, workspace: &mut Workspace, text: &str) -> Result<(Algorithm, Call), Failure> {
    let specs = choice::specs(workspace, args.spec.as_deref())?;
    let mut chooser = args.choice.chooser(workspace);
    let stated = workspace.file().specs.clone();
    let name = called_name(text).map(Name::new);
    let owner = |workspace: &Workspace| name.and_then(|name| workspace.lemma_named(name));
    if let Some(lemma) = owner(workspace).map(|lemma| &workspace[lemma].spec).filter(|spec| spec.is_fact()) {
        return Err(Failure::Usage(format!("`{}` is a lemma, and a lemma has no algorithm to run", lemma.name)));
    }
    // A mistake in the call is reported before any search, where that can be.
    let mistake = match parse(text, stated.iter().map(|spec| &**spec)) {
        Ok(call) => {
            let spec = owner(workspace).expect("a call that parses is of a spec");
            return Ok((chooser.solution(workspace, spec)?.theorem.algorithm(), call));
        }
        Err(mistake) if name.is_none() || owner(workspace).is_some_and(|lemma| workspace.is_stated(lemma)) => {
            return Err(mistake);
        }
        Err(mistake) => mistake,
    };
    for spec in specs.into_iter().filter(|spec| !stated[spec.0].is_fact()) {
        let Ok(solution) = chooser.solution(workspace, spec) else { continue };
        let algorithm = solution.theorem.algorithm();
        if owner(workspace).is_some_and(|lemma| algorithm.position(workspace[lemma].spec.name).is_some()) {
            let call = parse(text, algorithm.specs())?;
            return Ok((algorithm, call));
        }
    }
    // Another alternative may have it.
    let auxiliary =
        owner(workspace).and_then(|lemma| chooser.auxiliary(workspace, lemma)).filter(|_| args.spec.is_none());
    let Some(algorithm) = auxiliary.map(|solution| solution.theorem.algorithm()) else { return Err(mistake) };
    let call = parse(text, algorithm.specs())?;
    Ok((algorithm, call))
}
