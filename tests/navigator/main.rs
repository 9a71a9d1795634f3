//! The real binary in a pseudo-terminal.

mod picture;
mod recovery;
mod renewal;
mod signals;
mod ssh;
mod terminal;

use std::process::{Command, Stdio};
use std::time::Duration;

use tempfile::tempdir;
use terminal::{BINARY, Terminal, command, recoveries};

const SORT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/navigator/sort.ron");

#[test]
fn a_new_user_proves_reads_runs_saves_and_reopens() {
    for size in [(120, 36), (80, 24)] {
        let home = tempdir().unwrap();
        let mut terminal = Terminal::navigator(home.path(), &[], size);
        terminal.shows("sort.spec › Sort").shows("Sort[a :: U] = Insert[a, Sort[U]]").send("S").shows("stopped");
        terminal.send("r3 1 2\r").shows("= ⟨1, 2, 3⟩").shows("meets the spec");
        terminal.send("/lemma Insert\r\r").shows("Sort › Insert").send("r2 1 3\r").shows("Insert[2, ⟨1, 3⟩]");
        terminal.send("?").shows("[Help]").send("q:w walk.ron\r").shows("Saved to walk.ron");
        assert_eq!(terminal.send("q").ends(), 0);

        let mut terminal = Terminal::navigator(home.path(), &["walk.ron"], size);
        terminal.shows("walk.ron › Sort › Insert").send("b:run Sort[<9, 8>]\r").shows("= ⟨8, 9⟩");
        assert_eq!(terminal.send(":q\r").ends(), 0);
        assert!(recoveries(home.path()).is_empty());
    }
}

#[test]
fn without_a_terminal_it_points_to_prove() {
    let output = Command::new(BINARY).stdin(Stdio::null()).output().unwrap();
    assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0));
    assert!(String::from_utf8_lossy(&output.stderr).contains("sortilege prove"));

    let home = tempdir().unwrap();
    let mut redirected = command("sh", home.path());
    redirected.args(["-c", "\"$0\" > out", BINARY]);
    assert_eq!(Terminal::start(redirected, (80, 24)).shows("sortilege prove").ends(), 2);
}

#[test]
fn idle_it_writes_nothing_and_it_never_asks_the_terminal() {
    let home = tempdir().unwrap();
    let mut terminal = Terminal::navigator(home.path(), &[SORT], (80, 24));
    let before = terminal.shows("Insert-Sort").send("\x1b[<35;9;9M~").shows("q quit").bytes();
    std::thread::sleep(Duration::from_millis(1300));
    assert_eq!(terminal.bytes(), before);
    assert!(
        ["\x1b[6n", "\x1b[c", "\x1b[?u", "\x1b]"].iter().all(|query| !String::from_utf8_lossy(&before).contains(query))
    );
}

/// All that is written for a look at the tree and the help, in a theme of RGB colours.
fn written(variable: &str, value: &str) -> String {
    let home = tempdir().unwrap();
    let mut command = command(BINARY, home.path());
    command.args([SORT, "--theme", "dark"]);
    command.env(variable, value);
    let mut terminal = Terminal::start(command, (80, 24));
    terminal.shows("Insert-Sort").send("?").shows("[Help]").send("qq").ends();
    String::from_utf8(terminal.bytes()).unwrap()
}

#[test]
fn output_keeps_to_what_the_terminal_has() {
    assert!(written("LC_ALL", "C").is_ascii());
    assert!(written("COLORTERM", "truecolor").contains(";38;2;"));
    let sixteen = written("TERM", "xterm");
    assert!(sixteen.contains(";92;40m") && !sixteen.contains(";38;5;") && !sixteen.contains(";38;2;"));
    let plain = written("NO_COLOR", "1");
    let styles = plain.split("\x1b[0;").skip(1).map(|rest| rest.split('m').next().unwrap());
    let codes: Vec<&str> = styles.flat_map(|style| style.split(';')).collect();
    assert!(codes.contains(&"7") && codes.contains(&"1") && codes.iter().all(|code| code.len() == 1));
}

#[test]
fn it_takes_paste_mouse_and_a_new_size_and_copies() {
    let home = tempdir().unwrap();
    let mut terminal = Terminal::navigator(home.path(), &[SORT], (80, 24));
    terminal.shows("Insert-Sort").send("\x1b[200~q\nx\x1b[201~\r").shows("= ⟨q, x⟩");
    terminal.send("\x1b[<0;20;4M\x1b[<0;20;4m").shows("Cover set (ST-1)");
    terminal
        .send("\ty")
        .until("OSC 52", |output| String::from_utf8_lossy(&output.bytes).contains("\x1b]52;c;TVtWKl0gPSBNW1jigoBd"));
    terminal
        .resize(130, 40)
        .until("the new size", |output| output.parser.screen().cell(38, 129).unwrap().contents() == "┘");
}

#[test]
fn all_of_a_large_burst_arrives() {
    let home = tempdir().unwrap();
    let mut terminal = Terminal::navigator(home.path(), &[SORT], (80, 24));
    terminal.shows("Insert-Sort").send(&("\x1b[<64;5;5M".repeat(500) + "j")).shows("Cover set (ST-1)");
    terminal.send(&format!("\x1b[200~{}end\x1b[201~", "word ".repeat(3000))).shows("word end");
}

#[test]
fn the_keypad_sends_characters_whatever_mode_it_was_left_in() {
    let home = tempdir().unwrap();
    let mut shell = command("sh", home.path());
    shell.args(["-c", "printf '\\033='; exec \"$0\" \"$1\"", BINARY, SORT]);
    let mut terminal = Terminal::start(shell, (80, 24));
    terminal.shows("Insert-Sort").until("a plain keypad", |output| !output.parser.screen().application_keypad());
}

#[test]
fn the_editor_gets_the_keys_and_its_spec_is_proved() {
    let home = tempdir().unwrap();
    std::fs::write(home.path().join("my file.spec"), "spec One[a: Elem] -> V: List ensures M[V] = {a}").unwrap();
    std::fs::write(home.path().join("editor"), "echo editing; read -r line; echo \"$line\" > \"$1\"").unwrap();
    let mut command = command(BINARY, home.path());
    command.arg("my file.spec");
    command.env("EDITOR", "sh editor");
    let mut terminal = Terminal::start(command, (80, 24));
    terminal
        .shows("One[a] = a :: ⟨⟩")
        .send("e")
        .shows("editing")
        .send("spec Two[a: Elem]\n")
        .shows("The spec has an error");
    terminal.send("e").until("the editor", |output| !output.parser.screen().alternate_screen());
    terminal.send("spec Two[a: Elem] -> V: List ensures M[V] = {a, a}\n").shows("Two[a] = a :: a :: ⟨⟩");
}
