//! The command line: a file for each command.

mod check;
mod choice;
mod export;
mod failure;
mod manual;
mod navigate;
mod output;
mod progress;
mod prove;
mod report;
mod run;
mod search;

use std::mem::ManuallyDrop;
use std::path::Path;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use self::failure::{Failure, Verdict};
use self::output::Output;
use crate::search::Settings;
use crate::store::{self, Document};

const EXAMPLES: &str = "\
Examples:
  sortilege                                  Watch the built-in Sort spec being proved
  sortilege prove sort.spec                  Print an algorithm for each spec
  sortilege prove sort.spec --save sort.ron  Keep the proof
  sortilege check sort.ron                   Replay it through the kernel
  sortilege run sort.ron 'Sort[<3, 1, 2>]'   Run its algorithm
  sortilege export sort.ron --to rust        Take it away as code

A spec file:
  spec Sort[X: List] -> V: List
    ensures M[V] = M[X] and IsSorted[V]

Exit status: 0 when all is proved or valid, 1 when something is refuted, unproved or fails
its check, 2 for bad input or usage.";

#[derive(Parser)]
#[command(version, about, after_help = EXAMPLES)]
#[command(override_usage = "sortilege [OPTIONS] [FILE]\n       sortilege <COMMAND> [OPTIONS] <FILE>")]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    navigate: navigate::Args,
    /// Print ASCII symbols only, as when the output is not a terminal
    #[arg(long, global = true)]
    ascii: bool,
}

#[derive(Subcommand)]
enum Command {
    Prove(prove::Args),
    Check(check::Args),
    Run(run::Args),
    Export(export::Args),
    Completions(manual::Completions),
    /// Print the manual page, in roff
    #[command(after_help = "Example:\n  sortilege man > ~/.local/share/man/man1/sortilege.1")]
    Man,
}

pub fn main() -> ExitCode {
    let cli = Cli::parse();
    if cli.command.is_some() && cli.navigate != Cli::parse_from(["sortilege"]).navigate {
        return Failure::Usage("the command comes first, then its file and options".to_owned()).report();
    }
    let output = &mut Output::new(cli.ascii);
    let verdict = match cli.command {
        None => navigate::run(&cli.navigate, cli.ascii),
        Some(Command::Prove(args)) => prove::run(&args, output),
        Some(Command::Check(args)) => check::run(&args, output),
        Some(Command::Run(args)) => run::run(&args, output),
        Some(Command::Export(args)) => export::run(&args, output),
        Some(Command::Completions(args)) => manual::completions(&args, output),
        Some(Command::Man) => manual::man(output),
    };
    let flushed = output.flush();
    verdict.and_then(|verdict| flushed.map(|()| verdict)).map_or_else(Failure::report, Verdict::status)
}

/// Opens a command's file. The process ends with the command, and need not free a large tree first.
fn open(path: &Path, settings: Settings) -> Result<ManuallyDrop<Document>, Failure> {
    let document = ManuallyDrop::new(store::open(path, settings)?);
    if let Some(spec) = document.spec_path.as_ref().filter(|_| document.state_path().is_some())
        && document.spec_has_changed()
    {
        let spec = store::sanitize(&spec.to_string_lossy()).into_owned();
        output::warn(&format!(
            "{spec} has changed since this state was saved; the saved text is used.\n\
             To prove the new text: sortilege prove '{spec}'"
        ));
    }
    Ok(document)
}
