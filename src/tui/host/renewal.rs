//! Puts a new process in the place of this one, with the same command line and the navigator's legacy.

use std::convert::Infallible;
use std::error::Error;
use std::io::Write;
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::Command;

use tempfile::NamedTempFile;

use super::terminal;
use crate::store::Recovery;
use crate::tui::state::{Legacy, Navigator};

/// Names the file that holds the legacy.
const VARIABLE: &str = "SORTILEGE_LEGACY";

/// Returns only if it fails, with the work untouched. The terminal must then be taken again.
pub fn renew(navigator: &mut Navigator, recovery: Option<&Recovery>) -> Result<Infallible, Box<dyn Error>> {
    let recovery = recovery.ok_or("there is no home folder to pass the work through")?;
    let legacy = navigator.bequeath(recovery)?;
    let mut file = NamedTempFile::new_in(recovery.path().parent().unwrap_or(Path::new(".")))?;
    file.write_all(ron::to_string(&legacy)?.as_bytes())?;
    let (mut command, mut arguments) = (Command::new(std::env::current_exe()?), std::env::args_os());
    command.arg0(arguments.next().unwrap_or_default()).args(arguments).env(VARIABLE, file.path());
    navigator.files.discard_draft();
    terminal::restore();
    Err(command.exec().into())
}

/// What the process before this one has left. The file goes, since an editor passes the variable on to its own children.
pub fn legacy() -> Option<Legacy> {
    let path = std::env::var_os(VARIABLE)?;
    let legacy = ron::from_str(&std::fs::read_to_string(&path).ok()?).ok()?;
    let _ = std::fs::remove_file(path);
    Some(legacy)
}
