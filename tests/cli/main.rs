//! The real binary, run as a user would run it, from a folder of its own.

mod check;
mod docs;
mod endless;
mod export;
mod lemmas;
mod messages;
mod planned;
mod prove;
mod run;
mod shell;
mod stopping;

use std::io::Write;
use std::os::unix::process::CommandExt;
use std::process::{Command, Output, Stdio};

use serde_json::Value;
use tempfile::TempDir;

const BINARY: &str = env!("CARGO_BIN_EXE_sortilege");

const SORT: &str = "spec Sort[X: List] -> V: List\n  ensures M[V] = M[X] and IsSorted[V]\n";
/// Refuted by the empty list.
const PICK: &str = "spec Pick[X: List] -> a: Elem\n  ensures a in X\n";
const MIN: &str =
    "spec min, Trim[X: List] -> a: Elem, U: List\n  requires X != <>\n  ensures M[a :: U] = M[X] and a <= U\n";

/// Proofs by hand of `Double`, `Before`, the lemma `Total`, `Always` and `Join`.
const NUMBERS: &str = include_str!("../exports/numbers-and-data.ron");

/// A folder that holds `sort.spec`, `pick.spec`, `min.spec`, and all three as `all.spec`.
struct Folder(TempDir);

#[derive(Debug)]
struct Ran {
    status: Option<i32>,
    out: String,
    err: String,
}

impl Folder {
    fn empty() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn new() -> Self {
        let all = [SORT, PICK, MIN].concat();
        Self::empty().with("sort.spec", SORT).with("pick.spec", PICK).with("min.spec", MIN).with("all.spec", &all)
    }

    fn with(self, name: &str, text: &str) -> Self {
        self.write(name, text);
        self
    }

    fn write(&self, name: &str, text: &str) {
        std::fs::write(self.0.path().join(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn program(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.0.path()).env("LC_ALL", "C.UTF-8").env_remove("CLICOLOR_FORCE");
        command.env("XDG_STATE_HOME", self.0.path()).env("XDG_CONFIG_HOME", self.0.path());
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        // A shell script starts a background job with Ctrl-C ignored, and its children would inherit that.
        let heed_signals = || {
            for signal in [libc::SIGINT, libc::SIGTERM, libc::SIGHUP] {
                // SAFETY: it only restores the default action.
                unsafe { libc::signal(signal, libc::SIG_DFL) };
            }
            Ok(())
        };
        // SAFETY: `signal` may be called between `fork` and `exec`.
        unsafe { command.pre_exec(heed_signals) };
        command
    }

    /// The arguments are split at spaces, so calls are written without any.
    fn command(&self, line: &str) -> Command {
        let mut command = self.program(BINARY);
        command.args(line.split(' ').filter(|word| !word.is_empty()));
        command
    }

    fn run(&self, line: &str) -> Ran {
        self.command(line).output().unwrap().into()
    }

    fn feed(&self, line: &str, input: &str) -> Ran {
        let mut child = self.command(line).stdin(Stdio::piped()).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        child.wait_with_output().unwrap().into()
    }
}

impl From<Output> for Ran {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self { status: output.status.code(), out: text(output.stdout), err: text(output.stderr) }
    }
}

impl Ran {
    #[track_caller]
    fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, Some(status), "{self:#?}");
        self
    }

    #[track_caller]
    fn prints(self, part: &str) -> Self {
        assert!(self.out.contains(part), "no {part:?} in {self:#?}");
        self
    }

    #[track_caller]
    fn tells(self, part: &str) -> Self {
        assert!(self.err.contains(part), "no {part:?} in {self:#?}");
        self
    }

    fn json(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// The rules of each algorithm of the first spec.
    fn algorithms(&self) -> Vec<Vec<String>> {
        let rules = |algorithm: &Value| serde_json::from_value(algorithm["rules"].clone()).unwrap();
        self.json()[0]["algorithms"].as_array().unwrap().iter().map(rules).collect()
    }
}
