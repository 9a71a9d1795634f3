//! `sortilege completions` and `sortilege man`, both made from the definition of the command line.

use clap::CommandFactory;
use clap_complete::Shell;
use clap_mangen::Man;

use super::{Cli, Failure, Output, Verdict};

/// Print the completion script for a shell
#[derive(clap::Args)]
#[command(after_help = "Example:\n  sortilege completions bash > ~/.local/share/bash-completion/completions/sortilege")]
pub struct Completions {
    shell: Shell,
}

pub fn completions(args: &Completions, output: &mut Output) -> Result<Verdict, Failure> {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "sortilege", &mut script);
    output.raw(&script)?;
    Ok(Verdict::Success)
}

/// One page, with a section for each command in place of a page for each.
pub fn man(output: &mut Output) -> Result<Verdict, Failure> {
    let mut command = Cli::command().disable_help_subcommand(true);
    command.build();
    let (man, mut page) = (Man::new(command.clone()), Vec::new());
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    man.render_options_section(&mut page)?;
    let verbatim = |title: &str, text: String| {
        let lines = text
            .lines()
            .map(|line| format!("\\&{}\n", line.replace('\\', "\\e").replace('-', "\\-").replace('\'', "\\(aq")));
        format!(".SH \"{}\"\n.nf\n{}.fi\n", title.to_uppercase(), lines.collect::<String>())
    };
    for subcommand in command.get_subcommands_mut() {
        let help = subcommand.render_long_help().to_string();
        page.extend(verbatim(&format!("sortilege {}", subcommand.get_name()), help).bytes());
    }
    page.extend(verbatim("examples", super::EXAMPLES.trim_start_matches("Examples:\n").to_owned()).bytes());
    output.raw(&page)?;
    Ok(Verdict::Success)
}
