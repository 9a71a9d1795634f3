//! The flags that steer the search, for every command that searches.

use std::time::Duration;

use clap::ValueHint;
use clap::builder::{PossibleValue, PossibleValuesParser, RangedU64ValueParser};

use crate::search::{Settings, Tactic};

#[derive(clap::Args, Clone, Debug, PartialEq)]
#[command(next_help_heading = "Search")]
pub struct SearchArgs {
    /// The time for each spec [default: 10]
    #[arg(long, value_name = "SECONDS", value_hint = ValueHint::Other, value_parser = seconds)]
    timeout: Option<Duration>,
    /// The most goals and moves for each spec, which bounds memory
    #[arg(long, value_name = "N", value_hint = ValueHint::Other, default_value_t = Settings::default().max_nodes)]
    #[arg(value_parser = RangedU64ValueParser::<usize>::new().range(1..=Settings::MOST_NODES as u64))]
    max_nodes: usize,
    /// Switch off some of the tactics that `sortilege prove --help` lists
    #[arg(long, value_name = "TACTIC,...", value_delimiter = ',', value_parser = tactic())]
    #[arg(hide_possible_values = true)]
    disable: Vec<String>,
}

impl SearchArgs {
    pub fn settings(&self, all: bool) -> Settings {
        let timeout = self.timeout.unwrap_or(Settings::default().timeout);
        let disabled = self.disable.iter().filter_map(|key| Tactic::from_key(key)).collect();
        Settings { all, timeout, max_nodes: self.max_nodes, disabled }
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.ok_or("expected a number of seconds, such as 10 or 0.5")
}

fn tactic() -> PossibleValuesParser {
    let retired = Tactic::RETIRED.map(|key| PossibleValue::new(key).hide(true));
    PossibleValuesParser::new(Tactic::all().map(|tactic| PossibleValue::new(tactic.key())).chain(retired))
}

pub fn tactics_help() -> String {
    let rows = Tactic::all().map(|tactic| format!("\n  {:<20}{}", tactic.key(), tactic.summary()));
    format!("Tactics, for --disable:{}", rows.collect::<String>())
}
