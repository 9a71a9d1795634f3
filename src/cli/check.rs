//! `sortilege check`. What it prints comes from the kernel's theorems, never from the file.

use std::path::PathBuf;

use clap::ValueHint;
use itertools::Itertools;

use super::output::{shown, warn};
use super::report::Report;
use super::{Failure, Output, Verdict, choice};
use crate::kernel::Theorem;
use crate::search::{Outcome, Settings};
use crate::syntax::{Notation, is_in_prelude};

/// Replay a saved state through the kernel, with no search, and print the statements proved
#[derive(clap::Args)]
#[command(after_help = "Example:\n  sortilege prove sort.spec --save sort.ron\n  sortilege check sort.ron")]
pub struct Args {
    /// A saved state
    #[arg(value_name = "FILE.ron", value_hint = ValueHint::FilePath)]
    file: PathBuf,
    /// Report on this spec, lemma or auxiliary only
    #[arg(long, value_name = "NAME", value_hint = ValueHint::Other)]
    spec: Option<String>,
    /// Print one line of JSON for each spec, as `prove` does
    #[arg(long)]
    json: bool,
}

pub fn run(args: &Args, output: &mut Output) -> Result<Verdict, Failure> {
    let document = super::open(&args.file, Settings::default())?;
    if document.spec_path.is_some() && document.state_path().is_none() && args.file.is_file() {
        let file = shown(&args.file);
        return Err(Failure::Usage(format!(
            "{file} is a spec file, and holds no proof to check; make one with `sortilege prove {file} --save OUT.ron`"
        )));
    }
    let (workspace, notation) = (&document.workspace, output.notation);
    let named = args.spec.as_deref().and_then(|name| choice::named(workspace, name));
    let specs = named.map_or_else(|| choice::specs(workspace, args.spec.as_deref()), |lemma| Ok(vec![lemma]))?;
    // A statement means nothing without the definitions that it was proved under.
    let formulas = specs.iter().flat_map(|&spec| [workspace[spec].spec.requires, workspace[spec].spec.ensures]);
    let theory = &workspace.file().theory;
    let own = theory.used_by(formulas).into_iter().filter(|symbol| !is_in_prelude(symbol.name));
    let definitions =
        theory.declared().iter().map(|&sort| Notation::data(sort)).chain(own.map(|each| notation.symbol(each)));
    let mut blocks = definitions.filter(|_| !args.json).collect_vec();
    let mut verdict = Verdict::Success;
    for spec in specs {
        let (name, outcome) = (workspace[spec].spec.name, workspace.outcome(spec));
        let statement = indented(&notation.spec(&workspace[spec].spec));
        let report = Report::new(workspace, spec, outcome.clone());
        blocks.push(match &outcome {
            _ if args.json => report.json(),
            Outcome::Proved(solution) => proved(&solution.theorem, notation),
            Outcome::Refuted(_) => format!("{}\n{statement}", report.text(notation)),
            Outcome::Unknown { .. } => format!("{name}: unknown (the saved search is unfinished)\n{statement}"),
        });
        if !report.is_proved() {
            verdict = Verdict::Unproved;
        }
        report.warnings().iter().for_each(|warning| warn(warning));
    }
    output.line(&blocks.join(if args.json { "\n" } else { "\n\n" })).or_else(Failure::unless_closed_pipe)?;
    Ok(verdict)
}

fn indented(text: &str) -> String {
    format!("  {}", text.replace('\n', "\n  "))
}

fn proved(theorem: &Theorem, notation: Notation) -> String {
    let statement = |theorem: &Theorem| indented(&notation.spec(theorem.spec()));
    let mut text = format!("{}: proved\n{}", theorem.spec().name, statement(theorem));
    if !theorem.lemmas().is_empty() {
        let lemmas = theorem.lemmas().iter().rev().map(|lemma| statement(lemma)).join("\n");
        text += &format!("\n  with these, also proved:\n{}", indented(&lemmas));
    }
    text
}
