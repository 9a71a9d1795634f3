//! The command line: a file for each command.

mod check;
mod choice;
mod completions;
mod diagnosis;
mod export;
mod failure;
mod interrupt;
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

use clap::{CommandFactory, Parser, Subcommand};

use self::failure::{Failure, Verdict};
use self::output::Output;
use crate::search::Settings;
use crate::store::{self, Document};

const EXAMPLES: [(&str, &str); 6] = [
    ("sortilege", "Watch the built-in Sort spec being proved"),
    ("sortilege prove sort.spec", "Print an algorithm for each spec"),
    ("sortilege prove sort.spec --save sort.ron", "Keep the proof"),
    ("sortilege check sort.ron", "Replay it through the kernel"),
    ("sortilege run sort.ron 'Sort[<3, 1, 2>]'", "Run its algorithm"),
    ("sortilege export sort.ron --to rust", "Take it away as code"),
];

const EXIT_STATUS: &str = "0 when all is proved or valid, 1 when something is refuted, unproved or fails\nits check, 2 for bad input or usage.";

fn after_help() -> String {
    let examples = EXAMPLES.map(|(line, meaning)| format!("  {line:43}{meaning}\n")).concat();
    let spec = "  spec Sort[X: List] -> V: List\n    ensures M[V] = M[X] and IsSorted[V]";
    format!("Examples:\n{examples}\nA spec file:\n{spec}\n\nExit status: {EXIT_STATUS}")
}

#[derive(Parser)]
#[command(version, about, after_help = after_help())]
#[command(override_usage = "sortilege [OPTIONS] [FILE]\n       sortilege <COMMAND> [OPTIONS] <FILE>")]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    navigate: navigate::Args,
    /// Print ASCII symbols only, as when the output is not a terminal
    #[arg(long, global = true, help_heading = None)]
    ascii: bool,
}

#[derive(Subcommand)]
enum Command {
    Prove(prove::Args),
    Check(check::Args),
    Run(run::Args),
    Export(export::Args),
    Completions(completions::Args),
    /// Print the manual page, in roff
    #[command(after_help = "Example:\n  sortilege man > ~/.local/share/man/man1/sortilege.1")]
    Man,
}

pub fn main() -> ExitCode {
    let cli = match Cli::try_parse() {
        Ok(cli) => cli,
        Err(error) => match mistyped_command(&error) {
            Some(failure) => return failure.report(),
            None => without_control_characters(error).exit(),
        },
    };
    let is_command_first =
        std::env::args_os().nth(1).is_some_and(|word| word.to_str().is_some_and(Command::has_subcommand));
    if cli.command.is_some() && !is_command_first && cli.navigate != Cli::parse_from(["sortilege"]).navigate {
        return Failure::Usage("the command comes first, then its file and options".to_owned()).report();
    }
    let output = &mut Output::new(cli.ascii);
    let verdict = match cli.command {
        None => navigate::run(&cli.navigate, cli.ascii),
        Some(Command::Prove(args)) => prove::run(&args, output),
        Some(Command::Check(args)) => check::run(&args, output),
        Some(Command::Run(args)) => run::run(&args, output),
        Some(Command::Export(args)) => export::run(&args, output),
        Some(Command::Completions(args)) => completions::run(&args, output),
        Some(Command::Man) => manual::run(output),
    };
    let flushed = output.flush().or_else(Failure::unless_closed_pipe);
    verdict.and_then(|verdict| flushed.map(|()| verdict)).map_or_else(Failure::report, Verdict::status)
}

/// Clap quotes an argument as it came, so the error is made again from arguments that are safe to show.
fn without_control_characters(error: clap::Error) -> clap::Error {
    let safe = std::env::args_os().map(|argument| store::sanitize(&argument.to_string_lossy()).into_owned());
    Cli::try_parse_from(safe).err().unwrap_or(error)
}

/// The first word may be a file, so clap takes a mistyped command for one and blames the word after it.
fn mistyped_command(error: &clap::Error) -> Option<Failure> {
    let word = std::env::args_os().nth(1)?.into_string().ok()?;
    let likeness = |name: &String| strsim::jaro(name, &word);
    let names = Cli::command().get_subcommands().map(|command| command.get_name().to_owned()).collect::<Vec<_>>();
    let nearest = names.into_iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b)))?;
    let is_typo = error.use_stderr() && nearest != word && likeness(&nearest) > 0.8 && !Path::new(&word).exists();
    let word = store::sanitize(&word);
    is_typo.then(|| Failure::Usage(format!("there is no command `{word}`; did you mean `{nearest}`?")))
}

/// Opens a command's file. The process ends with the command, and need not free a large tree first.
fn open(path: &Path, settings: Settings) -> Result<ManuallyDrop<Document>, Failure> {
    let document = ManuallyDrop::new(store::open(path, settings)?);
    document.workspace.file().warnings.iter().for_each(|warning| output::warn(warning));
    if let Some(spec) = document.spec_path.as_ref().filter(|_| document.state_path().is_some())
        && document.spec_has_changed()
    {
        let spec = output::shown(spec);
        output::warn(&format!(
            "{spec} has changed since this state was saved; the saved text is used.\n\
             To prove the new text: sortilege prove '{spec}'"
        ));
    }
    Ok(document)
}
