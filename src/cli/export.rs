//! `sortilege export`.

use std::path::PathBuf;

use clap::ValueHint;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::choice::{self, Choice};
use super::{Failure, Output, Verdict};
use crate::export::{Target, render};

const EXAMPLES: &str = "\
Examples:
  sortilege export sort.spec --to rust --best > sort.rs
  sortilege export sort.ron --to coq > Sort.v && coqc Sort.v";

/// Print a proved algorithm as code, as a certificate for Coq, or as a proof text
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A spec file or a saved state
    #[arg(value_hint = ValueHint::FilePath)]
    file: PathBuf,
    /// What to write
    #[arg(long, value_name = "FORMAT", value_parser = target())]
    to: Target,
    /// The spec to export [default: the last in the file]
    #[arg(long, value_name = "NAME", value_hint = ValueHint::Other)]
    spec: Option<String>,
    #[command(flatten)]
    choice: Choice,
}

fn target() -> impl TypedValueParser<Value = Target> {
    let find = |key: String| Target::all().find(|target| target.key() == key).ok_or("there is no such format");
    PossibleValuesParser::new(Target::all().map(Target::key)).try_map(find)
}

pub fn run(args: &Args, output: &mut Output) -> Result<Verdict, Failure> {
    let mut document = super::open(&args.file, args.choice.settings())?;
    let last = choice::specs(&document.workspace, args.spec.as_deref())?.pop();
    let spec = last.ok_or_else(|| Failure::Usage("the file holds no spec".to_owned()))?;
    let solution = args.choice.chooser(&document.workspace).solution(&mut document.workspace, spec)?;
    let text = render(args.to, &solution.theorem);
    output.line(&text.map_err(|error| Failure::Unproved(format!("cannot export to {}: {error}", args.to.key())))?)?;
    Ok(Verdict::Success)
}
