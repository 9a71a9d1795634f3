//! Pasted text, which is never read as keys.

use crossterm::event::Event;

use super::prompt::submit;
use crate::tui::look::count;
use crate::tui::state::{Navigator, Purpose};

/// Lines that begin with a colon are commands. Other text goes to the open prompt, or else is input for a run.
pub fn paste(navigator: &mut Navigator, text: &str) -> Result<(), String> {
    let start = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
    let is_at_colon =
        navigator.prompts.open().is_some_and(|at| at.purpose() == Purpose::Command && at.text().is_empty());
    let has_break = start.contains(['\n', '\r']);
    let has_commands = lines(start).any(|line| line.starts_with(':') && !line.starts_with("::"));
    if (navigator.is_idle() && start.starts_with(':')) || (is_at_colon && has_break && has_commands) {
        navigator.prompts.take();
        navigator.touch();
        return run(navigator, &commands(start));
    }
    if navigator.is_idle() {
        navigator.prompts.ask(Purpose::Run, "");
    }
    let mut prompt = navigator.prompts.take().ok_or("Nothing was pasted, as a window is open.")?;
    prompt.paste(if is_at_colon { start.strip_prefix(':').unwrap_or(text) } else { text });
    navigator.prompts.put_back(prompt);
    Ok(())
}

fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'))
}

/// Without their colons. A line that has none, or begins with the operator `::`, goes on with the command before it.
fn commands(text: &str) -> Vec<String> {
    let mut commands: Vec<String> = Vec::new();
    for line in lines(text).map(|line| line.replace(char::is_control, " ")) {
        match (line.strip_prefix(':').filter(|rest| !rest.starts_with(':')), commands.last_mut()) {
            (None, Some(last)) => last.extend([" ", &line]),
            (command, _) => commands.push(command.unwrap_or(&line).to_owned()),
        }
    }
    commands
}

/// Stops at the first that is refused, which is left on the command line, or that needs the user.
fn run(navigator: &mut Navigator, mut commands: &[String]) -> Result<(), String> {
    while let [command, rest @ ..] = commands {
        commands = rest;
        let not_run =
            (!rest.is_empty()).then(|| format!("The paste stops here, with {} left.", count(rest.len(), "line")));
        navigator.touch();
        let goal = navigator.goal_for_typing();
        if let Err(why) = submit(navigator, Purpose::Command, command) {
            if navigator.goal_for_typing() == goal {
                navigator.prompts.ask(Purpose::Command, command);
            }
            return Err(not_run.map_or(why.clone(), |not_run| format!("{why} {not_run}")));
        }
        navigator.settle();
        let Some(not_run) = not_run else { break };
        if navigator.wait.is_on() {
            navigator.wait.hold_first(Event::Paste(rest.iter().flat_map(|line| [":", line, "\n"]).collect()));
            break;
        }
        if !navigator.is_idle() || navigator.files.is_opening() {
            return Err(not_run);
        }
    }
    Ok(())
}
