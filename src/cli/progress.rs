//! Drives the search one spec at a time, with a line on a terminal that shows a long one going on.

use std::io::{self, IsTerminal, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crossterm::terminal::{Clear, ClearType};
use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};

use crate::search::{LemmaId, Status, Workspace};
use crate::signals;

const FIRST_SHOWN: Duration = Duration::from_millis(400);
const REFRESH: Duration = Duration::from_millis(100);

#[derive(Default)]
pub struct Progress {
    interrupted: Arc<AtomicBool>,
}

impl Progress {
    /// From now on Ctrl-C, a hang-up or SIGTERM ends the search instead of the process, unless it is ignored.
    pub fn catch_signals(&self) -> io::Result<()> {
        for signal in [SIGINT, SIGTERM, SIGHUP].into_iter().filter(|&signal| !signals::is_ignored(signal)) {
            signal_hook::flag::register(signal, self.interrupted.clone())?;
        }
        Ok(())
    }

    pub fn is_interrupted(&self) -> bool {
        self.interrupted.load(Ordering::Relaxed)
    }

    /// Searches until a spec and those above it are settled. The file is always taken in the same
    /// order, so every command numbers a spec's algorithms alike.
    pub fn settle(&self, workspace: &mut Workspace, spec: LemmaId) {
        let is_shown = io::stderr().is_terminal() && std::env::var_os("TERM").is_some_and(|term| term != "dumb");
        let (started, mut due) = (Instant::now(), FIRST_SHOWN);
        while let Some(current) = workspace.target().map(|goal| workspace[goal].lemma).filter(|&lemma| lemma <= spec) {
            if self.is_interrupted() || !workspace.advance() {
                break;
            }
            if is_shown && started.elapsed() >= due {
                due = started.elapsed() + REFRESH;
                show(&status(workspace, current));
            }
        }
        if due != FIRST_SHOWN {
            show("");
        }
    }
}

fn status(workspace: &Workspace, spec: LemmaId) -> String {
    let work = if workspace.status(spec) == Status::Proved { "Seeking alternatives for" } else { "Proving" };
    format!(
        "{work} {}: {:.1} s of {}, {} goals, {} lemmas",
        workspace[spec].spec.name,
        workspace[spec].elapsed.as_secs_f64(),
        workspace.settings().timeout.as_secs_f64(),
        workspace.goals().len(),
        workspace.lemmas().len() - workspace.specs().count(),
    )
}

fn show(line: &str) {
    let width = crossterm::terminal::size().ok().filter(|&(columns, _)| columns > 0).map_or(80, |(columns, _)| columns);
    let line: String = line.chars().take(usize::from(width) - 1).collect();
    let _ = write!(io::stderr(), "\r{line}{}", Clear(ClearType::UntilNewLine));
}
