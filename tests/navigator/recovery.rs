//! Work is on disk before anything goes wrong.

use std::fs;
use std::path::Path;

use rustix::process::Signal;
use tempfile::tempdir;

use crate::SORT;
use crate::terminal::{BINARY, Terminal, command, eventually, recoveries};

fn await_recovery_with(home: &Path, text: &str) {
    let has_it = |path: &_| fs::read_to_string(path).is_ok_and(|kept| kept.contains(text));
    eventually("the recovery file to have the work", || recoveries(home).into_iter().find(|path| has_it(path)));
}

/// A navigator on the built-in spec, whose editor is a shell script.
fn with_editor(home: &Path, script: &str) -> Terminal {
    fs::write(home.join("editor"), script).unwrap();
    let mut command = command(BINARY, home);
    command.arg("--manual");
    command.env("EDITOR", "sh editor");
    Terminal::start(command, (100, 30))
}

#[test]
fn a_kill_loses_nothing_even_with_the_editor_open() {
    let home = tempdir().unwrap();
    let mut terminal = with_editor(home.path(), "echo 'spec Half[' >> \"$1\"; echo editing; read -r line");
    terminal.shows("Sort").send(":cases X0\r:take <>\rcbefore the edit\re").shows("editing");
    await_recovery_with(home.path(), "before the edit");
    terminal.signal(Signal::KILL).dies();

    let mut terminal = Terminal::navigator(home.path(), &[], (100, 30));
    terminal.shows("Its navigator has ended").shows("Spec: Sort").shows(" ago").send("y").shows("spec Half[");
    terminal.send("k").shows("✓ V* := ⟨⟩").shows("Note: before the edit").shows("Your draft has an error");
    assert_eq!(terminal.send("q").shows("a draft of the spec").send("y").ends(), 0);
    assert_eq!(home.path().join(".local/state/sortilege").read_dir().unwrap().count(), 0);
}

#[test]
fn a_draft_outlasts_a_signal_in_the_editor() {
    for signal in [Signal::HUP, Signal::INT] {
        let home = tempdir().unwrap();
        let script = "echo 'spec Same[n: Nat] -> k: Nat ensures k = n' > \"$1\"; echo editing; read -r line";
        let mut terminal = with_editor(home.path(), script);
        terminal.shows("Sort").send("e").shows("editing");
        assert_eq!(terminal.signal(signal).ends(), 128 + signal.as_raw() as u32);
        Terminal::navigator(home.path(), &[], (100, 30)).shows("Resume?").send("y").shows("Same[n] = n");
    }
}

#[test]
fn work_behind_a_silent_link_is_taken_over() {
    let home = tempdir().unwrap();
    let mut old = Terminal::navigator(home.path(), &[SORT], (100, 30));
    old.shows("Insert-Sort").freeze().send("cfirst\r");
    await_recovery_with(home.path(), "first");
    // The frame for that note is never taken, so the thread that draws is stuck by now.
    old.send("jcsecond\r:export rust sort.rs\r");
    await_recovery_with(home.path(), "second");
    eventually("the export", || home.path().join("sort.rs").exists().then_some(()));
    let first = recoveries(home.path()).remove(0);
    let details = first.with_file_name(first.file_stem().unwrap().to_str().unwrap().replace("recovery", "work"));
    let is_at_rest = || fs::read_to_string(details.join("details.ron")).is_ok_and(|text| text.contains("unwritten:[]"));
    eventually("the recovery file to know of that", || is_at_rest().then_some(()));

    let mut new = Terminal::navigator(home.path(), &[], (100, 30));
    new.shows("A navigator that still runs").send("y").shows("Note: second");
    eventually("the old navigator to let go", || (!first.exists()).then_some(()));
    assert_eq!(old.signal(Signal::HUP).dies(), 129);
    assert_eq!(recoveries(home.path()).len(), 1);
    new.signal(Signal::KILL).dies();
    Terminal::navigator(home.path(), &[], (100, 30)).shows("has ended").send("y").shows("Note: second");
}

#[test]
fn exports_are_written_before_the_program_ends() {
    let home = tempdir().unwrap();
    let mut terminal = Terminal::navigator(home.path(), &[SORT], (100, 30));
    terminal.shows("Insert-Sort").send(":export rust a.rs\r:export haskell A.hs\r:q\r");
    assert_eq!(terminal.ends(), 0);
    assert!(["a.rs", "A.hs"].iter().all(|name| fs::read_to_string(home.path().join(name)).unwrap().contains("sort")));
}

#[test]
fn a_save_beyond_the_limit_on_file_size_fails_and_leaves_nothing() {
    let home = tempdir().unwrap();
    fs::write(home.path().join("s.spec"), "spec Sort[X: List] -> V: List ensures M[V] = M[X] and IsSorted[V]").unwrap();
    let mut limited = command("sh", home.path());
    limited.args(["-c", "ulimit -f 1; exec \"$0\" prove s.spec --save s.ron", BINARY]);
    assert_eq!(Terminal::start(limited, (160, 30)).shows("limit on file size").ends(), 2);
    let names = |folder: &str| {
        let entries = home.path().join(folder).read_dir().unwrap();
        entries.map(|entry| entry.unwrap().file_name()).filter(|name| name != ".local").collect::<Vec<_>>()
    };
    assert_eq!((names("."), names(".local/state/sortilege")), (vec!["s.spec".into()], vec![]));
}
