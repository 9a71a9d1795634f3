//! `sortilege [FILE]`, which opens the navigator.

use std::path::PathBuf;

use clap::ValueHint;

use super::search::SearchArgs;
use super::{Failure, Verdict};

#[derive(clap::Args, PartialEq)]
#[group(id = "navigate")]
pub struct Args {
    /// A spec file or a saved state to open in the navigator [default: the built-in Sort spec]
    #[arg(value_hint = ValueHint::FilePath)]
    file: Option<PathBuf>,
    #[command(flatten)]
    search: SearchArgs,
}

pub fn run(args: &Args, _ascii: bool) -> Result<Verdict, Failure> {
    if let Some(file) = &args.file {
        crate::store::open(file, args.search.settings(true))?;
    }
    Err(Failure::Usage("the navigator is not built yet; use `sortilege prove FILE`".to_owned()))
}
