//! Signals, hang-ups and job control.

use std::fs::File;
use std::io::{Read, Write};
use std::path::Path;

use portable_pty::{PtySize, native_pty_system};
use rustix::fs::{FlockOperation, flock};
use rustix::process::{Pid, Signal, kill_process};
use tempfile::tempdir;

use crate::SORT;
use crate::terminal::{BINARY, Terminal, command, eventually, recoveries};

#[test]
fn a_signal_saves_the_work_and_the_next_start_offers_it() {
    for signal in [Signal::TERM, Signal::HUP, Signal::INT] {
        let home = tempdir().unwrap();
        let mut terminal = Terminal::navigator(home.path(), &[], (80, 24));
        terminal.shows("Sort").send("chalf a thought").shows("half a thought");
        terminal.signal(signal);
        assert_eq!(terminal.ends(), 128 + signal.as_raw() as u32);
        terminal.shows("Your work is in");

        let mut terminal = Terminal::navigator(home.path(), &["--manual"], (80, 24));
        terminal.shows("Resume?").send("y").shows("Note: half a thought").send("q").shows("Unsaved work");
        assert_eq!(terminal.send("y").ends(), 0);
        assert!(recoveries(home.path()).is_empty());
    }
}

#[test]
fn a_hang_up_lets_a_save_in_the_background_finish() {
    let home = tempdir().unwrap();
    let endless = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/endless.spec");
    let mut terminal =
        Terminal::navigator(home.path(), &[endless, "--max-nodes", "3000", "--timeout", "600"], (120, 24));
    let has_begun = |text: &str| text.contains("saving…") || text.contains("Saved to");
    terminal.shows("unknown ·").send(":w large.ron\r");
    terminal.until("the save to begin", |output| has_begun(&output.parser.screen().contents()));
    terminal.signal(Signal::HUP);
    assert_eq!(terminal.ends(), 129);
    assert!(std::fs::read_to_string(home.path().join("large.ron")).unwrap().ends_with("history: [],\n)\n"));
}

/// A navigator with a note, whose export hangs until the returned file is closed.
fn with_hanging_export(home: &Path) -> (Terminal, File) {
    let locked = File::create(home.join("a.rs")).unwrap();
    flock(&locked, FlockOperation::LockExclusive).unwrap();
    let mut terminal = Terminal::navigator(home, &[SORT], (120, 24));
    terminal.shows("Insert-Sort").send("cmine\r:export rust a.rs\r").shows("exporting…");
    (terminal, locked)
}

#[test]
fn one_signal_lets_exports_finish() {
    let home = tempdir().unwrap();
    let (mut terminal, locked) = with_hanging_export(home.path());
    terminal.send(":export haskell A.hs\r").shows("as haskell").signal(Signal::TERM);
    flock(&locked, FlockOperation::Unlock).unwrap();
    assert_eq!(terminal.ends(), 143);
    assert!(["a.rs", "A.hs"].iter().all(|name| home.path().join(name).metadata().unwrap().len() > 0));
}

#[test]
fn a_second_interrupt_ends_the_program_whatever_hangs() {
    let interrupts: [fn(&mut Terminal) -> &mut Terminal; 3] = [
        |terminal| terminal.signal(Signal::TERM).signal(Signal::INT),
        |terminal| terminal.send("\x03\x03"),
        |terminal| terminal.signal(Signal::TERM).send("\x03\x03"),
    ];
    for interrupt in interrupts {
        let home = tempdir().unwrap();
        let (mut terminal, _locked) = with_hanging_export(home.path());
        assert!([130, 143].contains(&interrupt(&mut terminal).shows("could not finish writing a.rs").ends()));
        assert_eq!(home.path().read_dir().unwrap().count(), 2, "only a.rs and .local are there");
        let mut terminal = Terminal::navigator(home.path(), &[], (120, 24));
        terminal.shows("Resume?").send("y").shows("Note: mine").shows("may not have finished writing a.rs");
    }
}

#[test]
fn a_second_ctrl_c_is_heard_while_the_screen_is_stuck() {
    let home = tempdir().unwrap();
    let mut terminal = Terminal::navigator(home.path(), &[SORT], (80, 24));
    terminal.shows("Insert-Sort").freeze().send("*");
    eventually("the bookmark to be kept", || recoveries(home.path()).pop());
    assert_eq!(terminal.send("\x03\x03").dies(), 130);
    Terminal::navigator(home.path(), &[], (80, 24)).shows("Resume?").send("y").shows("★");
}

#[test]
fn a_closed_terminal_ends_the_process_with_or_without_a_signal() {
    for is_controlling in [true, false] {
        let (home, pair) = (tempdir().unwrap(), native_pty_system().openpty(PtySize::default()).unwrap());
        let mut command = command(BINARY, home.path());
        command.arg(SORT);
        command.set_controlling_tty(is_controlling);
        let mut child = pair.slave.spawn_command(command).unwrap();
        let (mut reader, mut keys) = (pair.master.try_clone_reader().unwrap(), pair.master.take_writer().unwrap());
        let mut wait_for = |text: &str| {
            let (mut seen, mut byte) = (Vec::new(), [0]);
            while !seen.ends_with(text.as_bytes()) {
                reader.read_exact(&mut byte).unwrap();
                seen.push(byte[0]);
            }
        };
        wait_for("Insert-Sort");
        keys.write_all(b"*").unwrap();
        wait_for("★");
        drop((reader, keys, pair));
        assert_eq!(eventually("the orphan to end", || child.try_wait().unwrap()).exit_code(), 129);
        Terminal::navigator(home.path(), &[], (80, 24)).shows("Resume?").send("\r").shows("★");
    }
}

/// An interactive shell, which has job control.
fn shell(home: &Path) -> Terminal {
    let mut shell = command("sh", home);
    shell.arg("-i");
    shell.env("SORTILEGE", BINARY);
    shell.env("SORT", SORT);
    Terminal::start(shell, (80, 24))
}

#[test]
fn ctrl_z_gives_the_terminal_to_the_shell_and_fg_takes_it_back() {
    let home = tempdir().unwrap();
    let mut terminal = shell(home.path());
    terminal.send("\"$SORTILEGE\" \"$SORT\"\n").shows("Insert-Sort").send("\x1a").shows("Stopped");
    terminal
        .send("echo $((6 * 7))\n")
        .shows("42")
        .send("fg\n")
        .shows("Insert-Sort")
        .send("j")
        .shows("Cover set (ST-1)");
    terminal.send("q").until("the shell", |output| !output.parser.screen().alternate_screen());
    assert_eq!(terminal.send("exit\n").ends(), 0);
}

#[test]
fn a_stop_from_outside_gives_the_terminal_back_too() {
    let home = tempdir().unwrap();
    let mut terminal = shell(home.path());
    terminal.send("sh -c 'echo $$ > pid; exec \"$SORTILEGE\" \"$SORT\"'\n").shows("Insert-Sort");
    let pid = std::fs::read_to_string(home.path().join("pid")).unwrap().trim().parse().unwrap();
    for _ in 0..2 {
        kill_process(Pid::from_raw(pid).unwrap(), Signal::TSTP).unwrap();
        terminal.shows("Stopped").until("the mouse to be off", |output| {
            output.parser.screen().mouse_protocol_mode() == vt100::MouseProtocolMode::None
        });
        terminal.send("printf '\\033[2J'; fg\n").shows("Insert-Sort");
    }
    terminal.send("q").until("the shell", |output| !output.parser.screen().alternate_screen());
    assert_eq!(terminal.send("exit\n").ends(), 0);
}

#[test]
fn an_ignored_signal_stays_ignored_and_ctrl_z_needs_a_shell() {
    let home = tempdir().unwrap();
    let mut ignoring = command("sh", home.path());
    ignoring.args(["-c", "trap '' HUP; exec \"$0\" \"$1\"", BINARY, SORT]);
    let mut terminal = Terminal::start(ignoring, (80, 24));
    terminal.shows("Insert-Sort");
    terminal.signal(Signal::HUP);
    assert_eq!(terminal.send("\x1aj").shows("Cover set (ST-1)").send("q").ends(), 0);
}
