//! `sortilege [FILE]`, which opens the navigator.

use std::path::PathBuf;

use clap::ValueHint;

use super::search::SearchArgs;
use super::{Failure, Verdict};
use crate::tui::{self, LaunchError, Options};

#[derive(clap::Args, PartialEq)]
#[group(id = "navigate")]
pub struct Args {
    /// A spec file or a saved state to open in the navigator [default: the built-in Sort spec]
    #[arg(value_hint = ValueHint::FilePath)]
    file: Option<PathBuf>,
    /// Start with the prover off, to derive a proof by hand
    #[arg(long)]
    manual: bool,
    /// terminal, dark, light, high-contrast, or one of your own
    #[arg(long, value_name = "NAME", value_hint = ValueHint::Other)]
    theme: Option<String>,
    #[command(flatten)]
    search: SearchArgs,
}

pub fn run(args: &Args, ascii: bool) -> Result<Verdict, Failure> {
    let (file, theme, settings) = (args.file.clone(), args.theme.clone(), args.search.settings(true));
    match tui::launch(Options { file, settings, ascii, theme, manual: args.manual }) {
        Ok(()) => Ok(Verdict::Success),
        Err(LaunchError::Open(error)) => Err(error.into()),
        Err(error) => Err(Failure::Usage(error.to_string())),
    }
}
