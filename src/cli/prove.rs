//! `sortilege prove`.

use std::path::{Path, PathBuf};

use clap::ValueHint;

use super::choice::{self, ALTERNATIVES, Chooser};
use super::output::{shown, tell, warn};
use super::progress::Progress;
use super::report::Report;
use super::search::{SearchArgs, tactics_help};
use super::{Failure, Output, Verdict};
use crate::search::{LemmaId, Pick, Workspace};
use crate::store::{Document, Overwrite, Recovery};

const EXAMPLES: &str = "\
Examples:
  sortilege prove sort.spec                  The first algorithm found
  sortilege prove sort.spec --all --max 10   The ten simplest
  sortilege prove sort.spec --best           The cheapest
  sortilege prove hard.spec --save hard.ron  Keep the search, finished or not
  sortilege prove hard.ron --save hard.ron   Go on with it";

/// Prove each spec of a file and print its algorithm
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, after_long_help = format!("{}\n\n{EXAMPLES}", tactics_help()))]
pub struct Args {
    /// A spec file, or a saved state to go on from
    #[arg(value_hint = ValueHint::FilePath)]
    file: PathBuf,
    /// Report on this spec, lemma or auxiliary only
    #[arg(long, value_name = "NAME", value_hint = ValueHint::Other)]
    spec: Option<String>,
    /// List the alternatives, simplest first
    #[arg(long)]
    all: bool,
    /// The most alternatives to list; implies --all [default: 200]
    #[arg(long, value_name = "N", value_hint = ValueHint::Other, value_parser = choice::positive_number)]
    max: Option<usize>,
    /// Print the cheapest algorithm, by its checked bound and then by its counts on sample inputs
    #[arg(long, conflicts_with_all = ["all", "max"])]
    best: bool,
    /// Also show an input with two valid outputs, and the parts of `requires` that the proof does not need
    #[arg(long)]
    review: bool,
    /// Print one line of JSON for each spec
    #[arg(long)]
    json: bool,
    /// Save the proof state, even after a time-out or Ctrl-C
    #[arg(long, value_name = "OUT.ron", value_hint = ValueHint::FilePath)]
    save: Option<PathBuf>,
    /// Let --save replace a file that holds other work
    #[arg(long, requires = "save")]
    force: bool,
    #[command(flatten)]
    search: SearchArgs,
}

pub fn run(args: &Args, output: &mut Output) -> Result<Verdict, Failure> {
    let mut document = super::open(&args.file, args.search.settings(args.all || args.best || args.max.is_some()))?;
    let overwrite = if args.force { Overwrite::Anything } else { Overwrite::SearchResult };
    let progress = Progress::default();
    let mut replaces = false;
    if let Some(path) = &args.save {
        replaces = document.check_destination(path, overwrite)?;
        progress.catch_signals()?;
    }
    let (mut verdict, mut printed) = (Verdict::Success, Ok(()));
    let mut chooser =
        Chooser::new(&document.workspace, if args.best { Pick::Cheapest } else { Pick::Place(0) }, args.max);
    let specs = choice::specs(&document.workspace, args.spec.as_deref()).or_else(|unknown| {
        let found = args.spec.as_deref().and_then(|name| chooser.seek(&mut document.workspace, name, &progress));
        found.map(|(auxiliary, _)| vec![auxiliary]).ok_or(unknown)
    })?;
    for (index, &spec) in specs.iter().enumerate() {
        if document.workspace.is_stated(spec) {
            chooser.settle(&mut document.workspace, spec, &progress);
        }
        chooser.deadline().govern(|| {
            let report = report(args, &chooser, &document.workspace, spec);
            if !report.is_proved() {
                verdict = Verdict::Unproved;
            }
            // The exit status speaks of every spec, so a closed pipe does not end the search.
            if printed.is_ok() {
                printed = print(&report, args.json, index == 0, output).or_else(Failure::unless_closed_pipe);
            }
        });
        // The saved state is still wanted when the output cannot be written.
        if printed.is_err() && args.save.is_none() {
            break;
        }
    }
    if let Some(path) = &args.save {
        save(&mut document, path, overwrite)?;
        if replaces || progress.is_interrupted() {
            let verb = if replaces { "Replaced" } else { "Saved the search so far in" };
            tell(&format!("{verb} {}", shown(path)));
        }
    }
    printed.map(|()| verdict)
}

fn report<'a>(args: &Args, chooser: &Chooser, workspace: &'a Workspace, spec: LemmaId) -> Report<'a> {
    let report = Report::new(workspace, spec, chooser.outcome(workspace, spec));
    let report = if args.review { report.reviewed() } else { report };
    if workspace.settings().all && !args.best {
        report.listing(chooser.alternatives(workspace, spec, args.max.unwrap_or(ALTERNATIVES)))
    } else {
        report
    }
}

fn print(report: &Report, json: bool, is_first: bool, output: &mut Output) -> Result<(), Failure> {
    let gap = if is_first { "" } else { "\n" };
    output.line(&if json { report.json() } else { format!("{gap}{}", report.text(output.notation)) })?;
    output.flush()?;
    report.warnings().iter().for_each(|warning| warn(warning));
    Ok(())
}

/// The process is about to end, so work that cannot go where it was meant to goes to a recovery file.
fn save(document: &mut Document, path: &Path, overwrite: Overwrite) -> Result<(), Failure> {
    document.save(path, overwrite).map_err(|error| {
        if let Some(recovery) = Recovery::new().filter(|recovery| recovery.save(document).is_ok()) {
            tell(&format!("The work is kept in {}", shown(recovery.path())));
        }
        error.into()
    })
}
