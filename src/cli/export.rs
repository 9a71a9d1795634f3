//! `sortilege export`.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Instant;

use clap::ValueHint;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use itertools::Itertools;

use super::choice::{self, Choice, Chooser};
use super::output::warn;
use super::progress::Progress;
use super::{Failure, Output, Verdict};
use crate::deadline::{Deadline, Stopped};
use crate::export::{Target, Unsupported, render};
use crate::kernel::Theorem;
use crate::search::{LemmaId, Outcome, Workspace};
use crate::telling::Detail;

const EXAMPLES: &str = "\
Examples:
  sortilege export sort.spec --to rust --best > sort.rs
  sortilege export queue.spec --to haskell --all-specs > Synthesized.hs
  sortilege export sort.spec --to spec > sort-proved.spec
  sortilege export sort.ron --to coq > Sort.v && coqc Sort.v";

/// Print a proved algorithm as code, as a certificate for Coq, as a proof text, or as a spec file
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A spec file or a saved state
    #[arg(value_hint = ValueHint::FilePath)]
    file: PathBuf,
    /// What to write
    #[arg(long, value_name = "FORMAT", value_parser = target())]
    to: Target,
    /// The spec, lemma or auxiliary to export [default: the last in the file]
    #[arg(long, value_name = "NAME", value_hint = ValueHint::Other)]
    spec: Option<String>,
    /// Put every proved spec of the file into the one output
    #[arg(long, conflicts_with = "spec")]
    all_specs: bool,
    /// Keep the routine steps in a proof text
    #[arg(long)]
    detail: bool,
    #[command(flatten)]
    choice: Choice,
}

fn target() -> impl TypedValueParser<Value = Target> {
    let find = |key: String| Target::all().find(|target| target.key() == key).ok_or("there is no such format");
    PossibleValuesParser::new(Target::all().map(Target::key)).try_map(find)
}

pub fn run(args: &Args, output: &mut Output) -> Result<Verdict, Failure> {
    let mut document = super::open(&args.file, args.choice.settings())?;
    let (workspace, mut verdict) = (&mut document.workspace, Verdict::Success);
    let (started, mut chooser) = (Instant::now(), args.choice.chooser(workspace));
    let theorems = match (args.spec.as_deref(), choice::specs(workspace, args.spec.as_deref())) {
        (Some(name), Err(unknown)) => {
            vec![chooser.seek(workspace, name, &Progress::default()).ok_or(unknown)?.1.theorem]
        }
        (_, specs) => match &args.exportable(workspace, specs?)?[..] {
            [.., last] if !args.all_specs && (args.spec.is_some() || !args.to.is_source()) => {
                vec![chooser.solution(workspace, *last)?.theorem]
            }
            specs => {
                let proved =
                    specs.iter().filter_map(|&spec| proved(&mut chooser, workspace, spec, args.to)).collect_vec();
                if proved.len() < specs.len() {
                    verdict = Verdict::Unproved;
                }
                proved
            }
        },
    };
    let detail = if args.detail { Detail::Full } else { Detail::Brief };
    // An export may hold every spec of the file, so it has the time that they have left over.
    let time = workspace.settings().total_time().saturating_mul(workspace.specs().count() as u32);
    let write = || render(args.to, workspace.file(), &theorems.iter().map(Arc::as_ref).collect_vec(), detail);
    let late = |Stopped| Failure::Unproved("the export was not finished in time; --timeout gives more".to_owned());
    let text = Deadline::after(time.saturating_sub(started.elapsed())).attempt(write).map_err(late)?;
    output.line(&text.map_err(|error| args.refusal(error))?)?;
    Ok(verdict)
}

impl Args {
    /// Those that the target has a use for, of which there must be one.
    fn exportable(&self, workspace: &Workspace, specs: Vec<LemmaId>) -> Result<Vec<LemmaId>, Failure> {
        let check = |spec: LemmaId| self.to.check_statement(&workspace[spec].spec).map(|()| spec);
        let (taken, mut refused): (Vec<_>, Vec<_>) = specs.into_iter().map(check).partition_result();
        match refused.pop() {
            _ if !taken.is_empty() => Ok(taken),
            Some(error) => Err(self.refusal(error)),
            None => Err(Failure::Usage("the file holds no spec".to_owned())),
        }
    }

    fn refusal(&self, error: Unsupported) -> Failure {
        Failure::Unproved(format!("cannot export to {}: {error}", self.to.key()))
    }
}

/// Warns of a spec that has to be left out.
fn proved(chooser: &mut Chooser, workspace: &mut Workspace, spec: LemmaId, target: Target) -> Option<Arc<Theorem>> {
    match chooser.searched(workspace, spec) {
        Outcome::Proved(solution) => Some(solution.theorem),
        outcome => {
            let report = chooser.explain(workspace, spec, outcome);
            let lack = if target.is_source() { "wrote no proof of" } else { "left out" };
            warn(&format!("{lack} {}", report.lines().next().unwrap_or_default()));
            None
        }
    }
}
