//! Puts a new process in the place of this one, with the same command line and the navigator's legacy.
//!
//! There is no gap between the two. The work stays in the recovery file, the terminal stays raw and keeps the keys
//! that neither has read, and a signal waits until the new process is ready for it.

use std::error::Error;
use std::io;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Arc;
use std::sync::atomic::Ordering;

use serde::{Deserialize, Serialize};
use signal_hook::consts::SIGPIPE;

use super::keeper::Keeper;
use super::shared::{ENDING_SIGNALS, Shared};
use super::terminal::{self, Modes};
use crate::signals::{held_back, preserved};
use crate::store::Recovery;
use crate::tui::state::{Legacy, Navigator};

/// Names the file that holds the will.
const VARIABLE: &str = "SORTILEGE_LEGACY";
/// On Linux, the running program even if its file was replaced, and the name that `ps` shows for the process.
const OWN_PROGRAM: &str = "/proc/self/exe";
const OWN_NAME: &str = "/proc/self/comm";

#[derive(Serialize, Deserialize)]
struct Will {
    legacy: Legacy,
    recovery: PathBuf,
    /// Those that the terminal is to get back in the end.
    modes: Option<Modes>,
    name: Option<String>,
}

/// Returns only if the process is still the same, and says whether the screen has changed.
pub fn renew_if_due(shared: &Arc<Shared>) -> bool {
    if !shared.navigator.lock().wants_renewal() {
        return false;
    }
    // A key that is half read, or a write that is under way, puts it off.
    let (Some(_keyboard), Some(mut keeper)) = (shared.keyboard.try_lock(), shared.keeper.try_lock()) else {
        return false;
    };
    let mut navigator = shared.navigator.lock();
    if !navigator.wants_renewal() || !shared.input.lock().is_empty() {
        return false;
    }
    let outcome = renew(shared, &mut keeper, &mut navigator);
    outcome.map_err(|why| navigator.renewal_failed(&why.to_string())).is_err()
}

/// Returns without an error if the process is to end instead.
fn renew(shared: &Shared, keeper: &mut Keeper, navigator: &mut Navigator) -> Result<(), Box<dyn Error>> {
    let recovery = keeper.recovery().cloned().ok_or("there is no home folder to pass the work through")?;
    let parcel = keeper.pack(navigator);
    keeper.write(&recovery, parcel)?;
    let will = Will {
        legacy: navigator.bequeath(),
        recovery: recovery.path().to_owned(),
        modes: terminal::lent_modes(),
        name: std::fs::read_to_string(OWN_NAME).ok(),
    };
    let file = recovery.write_legacy(&ron::to_string(&will)?)?;
    let outcome = held_back(&ENDING_SIGNALS, || {
        let is_ending = shared.is_signalled.load(Ordering::SeqCst) || shared.is_ending();
        if is_ending { Ok(()) } else { Err(exec(&file)) }
    });
    let _ = std::fs::remove_file(file);
    Ok(outcome?)
}

fn exec(will: &Path) -> io::Error {
    let program = if Path::new(OWN_PROGRAM).exists() { Ok(OWN_PROGRAM.into()) } else { std::env::current_exe() };
    let (mut command, mut arguments) = match program {
        Ok(program) => (Command::new(program), std::env::args_os()),
        Err(error) => return error,
    };
    command.arg0(arguments.next().unwrap_or_default()).args(arguments).env(VARIABLE, will);
    // `exec` gives this signal its default action, even if it then fails.
    preserved(SIGPIPE, || command.exec())
}

/// What the process before this one has left. The file goes, since an editor passes the variable on to its own children.
pub fn inheritance() -> Option<(Legacy, Recovery)> {
    let path = std::env::var_os(VARIABLE)?;
    let will: Will = ron::from_str(&std::fs::read_to_string(&path).ok()?).ok()?;
    let _ = std::fs::remove_file(path);
    let _ = will.name.map(|name| std::fs::write(OWN_NAME, name.trim_end()));
    terminal::inherit(will.modes);
    Some((will.legacy, Recovery::inherited(&will.recovery)?))
}
