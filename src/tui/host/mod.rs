//! Runs the navigator in a real terminal.
//!
//! Input, signals, the prover, the recovery file, the ending and background tasks each have a thread. The main one
//! draws, and no work waits for it, as a terminal may take no output. The state is behind one lock, which nobody
//! holds while searching or drawing on the terminal.

mod ending;
mod environment;
mod events;
mod keeper;
mod keyboard;
mod paint;
mod palette;
mod renewal;
mod shared;
mod terminal;
mod workers;

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use environment::{locale_is_utf8, variable};
pub use events::run;
#[cfg(test)]
pub use {keeper::Keeper, keyboard::next_events};

use super::examples::EXAMPLES;
use super::settings::Preferences;
use super::state::{Navigator, Origin, Question};
use crate::search::Settings;
use crate::store::{self, Document, OpenError, Recovery};
use crate::syntax::Notation;

pub struct Options {
    /// Nothing for the first bundled example.
    pub file: Option<PathBuf>,
    pub settings: Settings,
    pub ascii: bool,
    pub theme: Option<String>,
    /// Whether the prover waits to be started.
    pub manual: bool,
}

#[derive(Debug, thiserror::Error)]
pub enum LaunchError {
    #[error(transparent)]
    Open(#[from] OpenError),
    #[error("the navigator needs a terminal; without one, use `sortilege prove FILE`")]
    NoTerminal,
    #[error("{0}")]
    Theme(String),
    #[error("cannot go on after freeing memory: {0}; start again to resume your work")]
    Renewal(String),
    #[error("cannot use the terminal: {0}")]
    Terminal(#[from] io::Error),
}

pub fn launch(options: Options) -> Result<(), LaunchError> {
    prepare(options).and_then(|navigator| Ok(run(navigator)?)).inspect_err(|_| terminal::restore_for_good())
}

fn prepare(options: Options) -> Result<Navigator, LaunchError> {
    let (legacy, inherited) = renewal::inheritance().unzip();
    let (document, origin) = match options.file.filter(|_| legacy.is_none()) {
        Some(path) => (store::open(&path, options.settings)?, Origin::File(path)),
        None => {
            let example = &EXAMPLES[0];
            (Document::from_spec(example.name, example.source, options.settings)?, Origin::Example(example))
        }
    };
    if !io::stdin().is_terminal() || !io::stdout().is_terminal() || variable("TERM").as_deref() == Some("dumb") {
        return Err(LaunchError::NoTerminal);
    }
    let mut preferences = Preferences::default();
    let problems = Preferences::folder().map(|folder| preferences.load(&folder)).unwrap_or_default();
    let theme = options.theme.filter(|_| legacy.is_none());
    theme.map_or(Ok(()), |name| preferences.choose_theme(&name)).map_err(LaunchError::Theme)?;
    let notation = if options.ascii || !locale_is_utf8() { Notation::Ascii } else { Notation::Unicode };
    let mut navigator = Navigator::new(document, origin, preferences, notation, !options.manual);
    navigator.recovery = inherited.or_else(Recovery::new);
    if let Some(legacy) = legacy {
        navigator.inherit(legacy).map_err(LaunchError::Renewal)?;
    } else {
        if !problems.is_empty() {
            navigator.ask(Question::new("Some settings were left out", problems.join("\n")));
        }
        navigator.offer_recovery(0);
    }
    Ok(navigator)
}
