//! `sortilege completions`, made from the definition of the command line.

use clap::CommandFactory;
use clap_complete::Shell;

use super::{Cli, Failure, Output, Verdict};

/// Print the completion script for a shell
#[derive(clap::Args)]
#[command(after_help = "Example:\n  sortilege completions bash > ~/.local/share/bash-completion/completions/sortilege")]
pub struct Args {
    shell: Shell,
}

pub fn run(args: &Args, output: &mut Output) -> Result<Verdict, Failure> {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "sortilege", &mut script);
    let script = String::from_utf8_lossy(&script);
    let script = match args.shell {
        Shell::Bash => for_bash(&script),
        Shell::Zsh => for_zsh(&script),
        _ => script.into_owned(),
    };
    output.raw(script.as_bytes())?;
    Ok(Verdict::Success)
}

/// Where a file may come, clap offers the options instead. Given nothing, bash offers files.
fn for_bash(script: &str) -> String {
    let files_first = r#"    if [[ ${cmd} =~ ^sortilege__subcmd__(prove|check|run|export)$ && ${cur} != -* && ${prev} != -* ]]; then
        return 0
    fi
    case "${cmd}" in
        sortilege)"#;
    script.replacen("    case \"${cmd}\" in\n        sortilege)", files_first, 1)
}

/// The first word is a file or a command. Clap expects one and then the other, and so never sees a command.
fn for_zsh(script: &str) -> String {
    let describe = r#"_describe -t commands 'sortilege commands' commands "$@""#;
    let script: String = script.split_inclusive('\n').filter(|line| !line.starts_with("'::file")).collect();
    script.replace("$line[2]", "$line[1]").replace(describe, &format!("{describe}\n    _files"))
}
