//! Drives the search one spec at a time, with a line on a terminal that shows a long one going on.

use std::cell::OnceCell;
use std::io::{self, IsTerminal, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crossterm::terminal::{Clear, ClearType};

use super::interrupt;
use crate::deadline::Deadline;
use crate::search::{LemmaId, Status, Workspace};

const FIRST_SHOWN: Duration = Duration::from_millis(400);
const REFRESH: Duration = Duration::from_millis(100);
/// After Ctrl-C, all the reports together get this long to say where the search stood.
const LAST_WORDS: Duration = Duration::from_millis(300);

#[derive(Default)]
pub struct Progress {
    interrupted: Arc<AtomicBool>,
    last_words: OnceCell<Deadline>,
}

impl Progress {
    /// From now on a signal ends the search instead of the process.
    pub fn catch_signals(&self) -> io::Result<()> {
        interrupt::catch(&self.interrupted)
    }

    /// For all that is done for a spec after its search.
    pub fn deadline(&self, workspace: &Workspace, spec: LemmaId) -> Deadline {
        if self.is_interrupted() {
            return self.last_words.get_or_init(|| Deadline::after(LAST_WORDS)).clone();
        }
        let left = workspace.settings().total_time().saturating_sub(workspace[spec].elapsed);
        Deadline::after(left).or_cancelled(&self.interrupted)
    }

    pub fn is_interrupted(&self) -> bool {
        self.interrupted.load(Ordering::Relaxed)
    }

    /// Searches until a spec and those above it are settled. The file is always taken in the same
    /// order, so every command numbers a spec's algorithms alike.
    pub fn settle(&self, workspace: &mut Workspace, spec: LemmaId) {
        let is_shown = io::stderr().is_terminal() && std::env::var_os("TERM").is_some_and(|term| term != "dumb");
        let (started, mut due) = (Instant::now(), FIRST_SHOWN);
        let until_interrupted = Deadline::default().or_cancelled(&self.interrupted);
        while let Some(current) = workspace.target().map(|goal| workspace[goal].lemma).filter(|&lemma| lemma <= spec) {
            if self.is_interrupted() || !until_interrupted.govern(|| workspace.advance()) {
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
