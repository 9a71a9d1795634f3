//! Time limits and signals. No test here reads a clock: each input would take minutes, or all memory, if its limit
//! did not reach it. `benches/deadline.rs` measures how closely the limit is kept.

use std::io::{BufRead, BufReader};
use std::os::unix::process::ExitStatusExt;
use std::time::Duration;

use rustix::process::{Pid, Signal, kill_process};

use crate::{BINARY, Folder, PICK, Ran, SORT, endless};

#[test]
fn the_time_limit_reaches_every_phase() {
    for (name, source) in endless::specs() {
        let ran =
            Folder::empty().with("slow.spec", &source).run("prove slow.spec --best --review --json --timeout 0.3");
        let is_late = ran.status == Some(2) && ran.err.contains("cannot be read within the time limit");
        let is_answered = |line: &serde_json::Value| line["status"] == "proved" || line["reason"] == "time limit";
        assert!(is_late || (!ran.out.is_empty() && ran.json().iter().all(is_answered)), "{name}: {ran:#?}");
    }
}

#[test]
fn work_that_is_cut_short_is_warned_of() {
    let folder = Folder::empty().with("slow.spec", endless::HUGE_MULTISETS);
    let ran = folder.run("prove slow.spec --best --timeout 2").exits(0).prints("F[a, n] = n");
    ran.tells("was cut short for F");
}

#[test]
fn ctrl_c_saves_the_search_so_far() {
    // With `solve` off, nothing is ever proved, and these searches go on to their limits.
    let endless: String = (0..20).map(|n| SORT.replace("spec Sort", &format!("spec Sort{n}x"))).collect();
    let folder = Folder::empty().with("long.spec", &format!("{PICK}{endless}"));
    let mut child = folder.command("prove long.spec --disable solve --json --save s.ron").spawn().unwrap();
    // The first report shows that the search, and so the signal handler, has started.
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    assert!(lines.next().unwrap().unwrap().contains("Pick"));
    kill_process(Pid::from_child(&child), Signal::INT).unwrap();
    assert!(lines.last().unwrap().unwrap().contains(r#""reason":"interrupted""#));
    Ran::from(child.wait_with_output().unwrap()).exits(1).tells("Saved the search so far in s.ron");
    folder.run("check s.ron").exits(1).prints("Sort19x: unknown");
}

#[test]
fn a_signal_stops_what_comes_after_the_search_too() {
    let folder = Folder::empty().with("slow.spec", &format!("{PICK}{}", endless::HUGE_MULTISETS));
    for signal in [Signal::INT, Signal::TERM, Signal::HUP] {
        let mut child = folder.command("prove slow.spec --best --json --timeout 9000 --save s.ron").spawn().unwrap();
        let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
        assert!(lines.next().unwrap().unwrap().contains("Pick"));
        std::thread::sleep(Duration::from_millis(300));
        kill_process(Pid::from_child(&child), signal).unwrap();
        assert_eq!(lines.count(), 1);
        Ran::from(child.wait_with_output().unwrap()).exits(1).tells("s.ron");
    }
}

#[test]
fn a_second_ctrl_c_ends_a_command_that_cannot_go_on() {
    // The reports fill the pipe, which nobody reads.
    let long = |n| PICK.replace("Pick", &format!("P{n}{}", "x".repeat(900)));
    let folder = Folder::empty().with("many.spec", &(0..400).map(long).collect::<String>());
    let mut child = folder.command("prove many.spec --json --save s.ron --timeout 300").spawn().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    assert!(lines.next().unwrap().unwrap().contains("refuted"));
    for _ in 0..300 {
        kill_process(Pid::from_child(&child), Signal::INT).unwrap();
        std::thread::sleep(Duration::from_millis(200));
        if let Some(status) = child.try_wait().unwrap() {
            return assert_eq!(status.signal(), Some(libc::SIGINT));
        }
    }
    child.kill().unwrap();
    panic!("it outlived Ctrl-C, and ended with {:?}", child.wait());
}

#[test]
fn an_ignored_hang_up_does_not_end_the_search() {
    // With `solve` off, the searches after the first go on for a while.
    let sorts: String = (0..8).map(|n| SORT.replace("spec Sort", &format!("spec Sort{n}x"))).collect();
    let folder = Folder::empty().with("long.spec", &[PICK, &sorts].concat());
    let line = "trap '' HUP; exec \"$0\" prove long.spec --disable solve --timeout 0.1 --json --save s.ron";
    let mut child = folder.program("sh").args(["-c", line, BINARY]).spawn().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    assert!(lines.next().unwrap().contains("Pick"));
    kill_process(Pid::from_child(&child), Signal::HUP).unwrap();
    let last = lines.last().unwrap();
    assert!(last.contains("Sort") && !last.contains("interrupted"), "{last}");
    assert_eq!(Ran::from(child.wait_with_output().unwrap()).exits(1).err, "");
}
