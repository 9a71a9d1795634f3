//! A new process takes the place of an old one, to free its formulas.

use std::fs;
use std::path::Path;

use rustix::process::Signal;
use tempfile::{TempDir, tempdir};

use crate::terminal::{BINARY, Terminal, command};

/// A home whose settings ask for a renewal at every chance.
fn renewing_home() -> TempDir {
    let home = tempdir().unwrap();
    let settings = home.path().join(".config/sortilege");
    fs::create_dir_all(&settings).and(fs::write(settings.join("settings.ron"), "(memory: 0)")).unwrap();
    name_spec(home.path(), "First");
    home
}

fn name_spec(home: &Path, name: &str) {
    fs::write(home.join("mine.spec"), format!("spec {name}[n: Nat] -> k: Nat ensures k = n")).unwrap()
}

#[test]
fn the_formulas_of_earlier_edits_are_freed_and_the_work_goes_on() {
    let home = renewing_home();
    // The shell makes the copy, as a file that a thread of this process writes may be busy when it is run.
    let mut command = command("sh", home.path());
    command.args(["-c", "cp \"$0\" sortilege && exec ./sortilege mine.spec", BINARY]);
    let mut terminal = Terminal::start(command, (160, 36));
    terminal.shows("First[n] = n").send("cmine\r").shows("Note: mine");
    name_spec(home.path(), "Second");
    terminal.shows("Not everything still applies").send("q").shows("earlier searches is freed").shows("Second[n] = n");
    terminal.send("u").shows("› First").shows("Note: mine").send("U").shows("Redone");

    if cfg!(target_os = "linux") {
        fs::remove_file(home.path().join("sortilege")).unwrap();
        terminal.send(":restart!\r").shows("earlier searches is freed").shows("Second[n] = n");
        let name = fs::read_to_string(format!("/proc/{}/comm", terminal.child.process_id().unwrap())).unwrap();
        assert_eq!(name, "sortilege\n");
    }
    assert_eq!(terminal.send(":q!\r").ends(), 0);
    assert_eq!(home.path().join(".local/state/sortilege").read_dir().unwrap().count(), 0);
}

#[test]
fn a_signal_at_any_moment_of_a_renewal_ends_the_program_and_loses_nothing() {
    for (round, signal) in [Signal::TERM, Signal::HUP].into_iter().cycle().take(12).enumerate() {
        let home = renewing_home();
        let mut terminal = Terminal::navigator(home.path(), &["mine.spec"], (100, 30));
        terminal.shows("First[n] = n").send("cmine\r:pose lemma L[n: Nat] ensures n = n\r").shows("is posed");
        name_spec(home.path(), "Second");
        terminal.shows("Not everything still applies").send("q");
        // Whichever moment this hits, the outcome must be the same.
        std::thread::sleep(std::time::Duration::from_millis(3 * round as u64));
        assert_eq!(terminal.signal(signal).ends(), 128 + signal.as_raw() as u32);
        let mut terminal = Terminal::navigator(home.path(), &[], (100, 30));
        terminal.shows("Spec: Second").send("y").shows("Note: mine").send("u").shows("› First");
    }
}

#[test]
fn no_key_is_lost_in_a_renewal() {
    let home = renewing_home();
    let mut terminal = Terminal::navigator(home.path(), &["mine.spec", "--manual"], (100, 30));
    terminal.shows("First");
    // Each restart brings a renewal, and the keys trickle in while that goes on. The letter only tells them apart.
    let lines: Vec<_> = ('a'..='t').map(|letter| format!(":restart {letter}")).collect();
    for key in (lines.join("\r") + "\r:").chars() {
        terminal.send(&key.to_string());
        std::thread::sleep(std::time::Duration::from_millis(5));
    }
    for line in lines.iter().rev() {
        let is_recalled = |row: String| row.trim() == line;
        terminal.send("\x1b[A").until(line, |output| output.parser.screen().rows(0, 100).any(is_recalled));
    }
    assert_eq!(terminal.send("\x15q!\r").ends(), 0);
}
