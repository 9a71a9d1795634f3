//! The command line.

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use clap::Parser;

use crate::search::{Outcome, Settings, Workspace};
use crate::syntax::{Notation, parse_file};

#[derive(Parser)]
enum Command {
    Prove {
        file: PathBuf,
        #[arg(long)]
        all: bool,
        #[arg(long)]
        json: bool,
        #[arg(long, default_value_t = 20)]
        max: usize,
        #[arg(long, default_value_t = 10)]
        timeout: u64,
    },
}

pub fn main() -> ExitCode {
    let Command::Prove { file, all, json, max, timeout } = Command::parse();
    let source = std::fs::read_to_string(&file).unwrap_or_default();
    let parsed = parse_file(&source).map_err(|error| error.render(&file.to_string_lossy(), &source));
    let settings = Settings { all, timeout: Duration::from_secs(timeout), ..Settings::default() };
    let mut workspace = match parsed.and_then(|file| Workspace::new(file, settings).map_err(|error| error.to_string()))
    {
        Ok(workspace) => workspace,
        Err(message) => {
            eprintln!("{message}");
            return ExitCode::from(2);
        }
    };
    workspace.run();
    let mut code = ExitCode::SUCCESS;
    for spec in workspace.specs() {
        let rules = |solution: &crate::search::Solution| -> Vec<String> {
            solution.theorem.algorithm().rules().iter().map(|rule| rule.text(Notation::Ascii)).collect()
        };
        let algorithms: Vec<_> = workspace.solutions(spec, if all { max } else { 1 }).iter().map(rules).collect();
        let mut line = serde_json::json!({"spec": workspace[spec].spec.name.as_str(), "status": "proved"});
        match workspace.outcome(spec) {
            Outcome::Proved(_) => {}
            Outcome::Refuted(input) => {
                let pairs = workspace[spec].spec.inputs.iter().zip(&input);
                line["counterexample"] = pairs.map(|(name, value)| (name.to_string(), value.to_string())).collect();
                (line["status"], code) = ("refuted".into(), ExitCode::FAILURE);
            }
            Outcome::Unknown { stop, .. } => {
                line["reason"] = stop.map(|stop| stop.reason()).into();
                (line["status"], code) = ("unknown".into(), ExitCode::FAILURE);
            }
        }
        if json {
            line["algorithms"] = algorithms.iter().map(|rules| serde_json::json!({"rules": rules})).collect();
            println!("{line}");
        } else {
            println!("{line}");
            algorithms.iter().for_each(|rules| println!("{}\n", rules.join("\n")));
        }
    }
    code
}
