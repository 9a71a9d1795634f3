//! `sortilege man`: one page, made from the definition of the command line.

use std::io;

use clap::CommandFactory;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, bold, roman};

use super::{Cli, EXAMPLES, EXIT_STATUS, Failure, Output, Verdict};
use crate::search::Tactic;

const DESCRIPTION: &str = "A spec says what a function must return. sortilege finds a constructive proof that this \
    can be done, inventing and proving helper functions on the way, and extracts the algorithm from the proof. \
    Without a command it opens the navigator, where ? lists the keys.";

const ENVIRONMENT: [(&str, &str); 4] = [
    ("VISUAL, EDITOR", "The editor that the navigator opens a spec in."),
    ("NO_COLOR, COLORTERM, TERM", "Which colours are used."),
    ("LC_ALL, LC_CTYPE, LANG", "Symbols are ASCII unless the first of these that is set names UTF-8."),
    ("XDG_CONFIG_HOME, XDG_STATE_HOME", "Stand in for ~/.config and ~/.local/state."),
];

const FILES: [(&str, &str); 3] = [
    ("~/.config/sortilege/settings.ron", "The theme, the mouse and the keys."),
    ("~/.config/sortilege/themes/", "Your own themes."),
    ("~/.local/state/sortilege/", "Work that was cut off, which the next start offers to resume."),
];

pub fn run(output: &mut Output) -> Result<Verdict, Failure> {
    let mut command = Cli::command().disable_help_subcommand(true);
    command.build();
    let (man, mut page) = (Man::new(command.clone()), Vec::new());
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    section("DESCRIPTION").text([roman(DESCRIPTION)]).to_writer(&mut page)?;
    man.render_options_section(&mut page)?;
    for subcommand in command.get_subcommands() {
        page.extend(command_section(subcommand)?.bytes());
    }
    list("TACTICS", Tactic::all().map(|tactic| (tactic.key(), tactic.summary()))).to_writer(&mut page)?;
    section("EXIT STATUS").text([roman(EXIT_STATUS)]).to_writer(&mut page)?;
    list("ENVIRONMENT", ENVIRONMENT).to_writer(&mut page)?;
    list("FILES", FILES).to_writer(&mut page)?;
    list("EXAMPLES", EXAMPLES).to_writer(&mut page)?;
    output.raw(&page)?;
    Ok(Verdict::Success)
}

/// What would be a command's own page, with its sections made subsections.
fn command_section(command: &clap::Command) -> io::Result<String> {
    let (man, mut parts) = (Man::new(command.clone()), Vec::new());
    man.render_synopsis_section(&mut parts)?;
    man.render_options_section(&mut parts)?;
    let mut heading = section(&format!("SORTILEGE {}", command.get_name().to_uppercase()));
    heading.text([roman(command.get_about().map(|about| format!("{about}.")).unwrap_or_default())]);
    Ok(heading.to_roff() + &String::from_utf8_lossy(&parts).replace("\n.SH ", "\n.SS "))
}

fn section(title: &str) -> Roff {
    let mut roff = Roff::new();
    roff.control("SH", [title]);
    roff
}

fn list<'a>(title: &str, entries: impl IntoIterator<Item = (&'a str, &'a str)>) -> Roff {
    let mut roff = section(title);
    for (term, meaning) in entries {
        roff.control("TP", []).text([bold(term)]).text([roman(meaning)]);
    }
    roff
}
