//! Times the real binary in a pseudo-terminal: `cargo bench --bench navigator`.

#[expect(dead_code, reason = "the tests use the rest")]
#[path = "../tests/navigator/terminal.rs"]
mod terminal;

use std::path::Path;
use std::time::{Duration, Instant};

use terminal::{Output, Terminal};

const SIZE: (u16, u16) = (120, 36);
const NODES: usize = 100_000;
const ENDLESS: &str = include_str!("endless.spec");

fn main() {
    let home = tempfile::tempdir().unwrap();
    report("start to first frame", (0..30).map(|_| first_frame(home.path())).collect());

    std::fs::write(home.path().join("endless.spec"), ENDLESS).unwrap();
    let mut terminal =
        Terminal::navigator(home.path(), &["endless.spec", "--timeout", "600", "--max-nodes", "500000"], SIZE);
    let started = Instant::now();
    terminal.shows("proving").send("v").until("a large tree", |output| nodes(output) >= NODES);
    println!(
        "{:34}{:.1} kB/s",
        "output while proving",
        terminal.bytes().len() as f64 / 1000.0 / started.elapsed().as_secs_f64()
    );

    terminal.send(">jjjjj*").shows("★");
    let keys = ["j", "k"].into_iter().cycle().take(1000);
    report("key to frame, while proving", keys.clone().map(|key| key_to_frame(&mut terminal, key)).collect());
    report("pause to frame", (0..30).map(|_| pause(&mut terminal)).collect());
    println!("{:34}{}", "nodes at the end", nodes(&terminal.shows("proving").output.0.lock().unwrap()));
    terminal.send(" ").shows("paused");
    report("key to frame, paused", keys.map(|key| key_to_frame(&mut terminal, key)).collect());
    for (key, title) in [("m", "Apply a rule"), ("D", "lacks"), ("L", "Which lemma"), ("V", "On values"), ("?", "Help")]
    {
        let (frames, windows) = (0..10).map(|_| window(&mut terminal, key, title)).unzip();
        report(&format!("{key} to frame"), frames);
        report("  to its window", windows);
    }
    report(
        "< and > to frame",
        ["<", ">"].into_iter().cycle().take(20).map(|key| folding(&mut terminal, key)).collect(),
    );
    terminal.send("jjjjj");
    report(
        "x and u to frame",
        ["x", "u"].into_iter().cycle().take(20).map(|key| any_frame(&mut terminal, key)).collect(),
    );
    for (activity, line) in [("searching", "/no such text"), ("saving", ":w! big.ron"), ("opening", ":e! big.ron")] {
        let (starts, keys): (Vec<_>, Vec<_>) = (0..10).map(|_| meanwhile(&mut terminal, line, activity)).unzip();
        report(&format!("enter to frame, {activity}"), starts);
        report(&format!("key to frame, while {activity}"), keys.concat());
    }
    report("key to frame, as proving resumes", (0..10).flat_map(|_| resume(&mut terminal)).collect());
    terminal.send(":q!\r").ends();
}

/// Enters a line that starts some long work. Times that key, and those that are pressed until the work is done.
fn meanwhile(terminal: &mut Terminal, line: &str, activity: &str) -> (Duration, Vec<Duration>) {
    let is_busy = |output: &Output| status(output).contains(activity);
    terminal.send(line).shows(line);
    let started = Instant::now();
    terminal.send("\r").until(activity, is_busy);
    let (start, mut times) = (started.elapsed(), Vec::new());
    while is_busy(&terminal.output.0.lock().unwrap()) {
        times.extend(["j", "k"].map(|key| key_to_frame_or(terminal, key, |output| !is_busy(output))));
    }
    (start, times)
}

fn any_frame(terminal: &mut Terminal, key: &str) -> Duration {
    std::thread::sleep(Duration::from_millis(100));
    let (before, started) = (terminal.output.0.lock().unwrap().bytes.len(), Instant::now());
    terminal.send(key).until("a frame", |output| output.bytes.len() > before);
    started.elapsed()
}

/// Times the first frame after a key, and the one that has its window.
fn window(terminal: &mut Terminal, key: &str, title: &str) -> (Duration, Duration) {
    let (frame, started) = (any_frame(terminal, key), Instant::now());
    terminal.shows(title);
    let window = frame + started.elapsed();
    terminal.send("q").shows("q quit");
    (frame, window)
}

fn folding(terminal: &mut Terminal, key: &str) -> Duration {
    let frame = any_frame(terminal, key);
    terminal.until("the folds", |output| !status(output).contains("thinking"));
    frame
}

/// The prover begins by taking a copy of the search.
fn resume(terminal: &mut Terminal) -> Vec<Duration> {
    terminal.send(" ").shows("proving");
    let times = ["j", "k"].into_iter().cycle().take(20).map(|key| key_to_frame(terminal, key)).collect();
    terminal.send("S").shows("prover off");
    times
}

fn report(what: &str, mut times: Vec<Duration>) {
    times.sort();
    let at = |percent: usize| times[(times.len() * percent / 100).min(times.len() - 1)].as_secs_f64() * 1000.0;
    println!("{what:34}median {:.2} ms, 99th percentile {:.2} ms, worst {:.2} ms", at(50), at(99), at(100));
}

fn first_frame(home: &Path) -> Duration {
    let started = Instant::now();
    let mut terminal = Terminal::navigator(home, &[], SIZE);
    terminal.shows("q quit");
    let time = started.elapsed();
    terminal.send("q").ends();
    time
}

fn status(output: &Output) -> String {
    output.parser.screen().rows(0, SIZE.0).next().unwrap_or_default()
}

/// As the status line counts them.
fn nodes(output: &Output) -> usize {
    let count = |figure: &str| figure.trim_end().strip_suffix(" nodes")?.replace(',', "").parse().ok();
    status(output).split(" · ").find_map(count).unwrap_or(0)
}

fn selected_line(output: &Output) -> Option<u16> {
    (0..SIZE.1).find(|&line| output.parser.screen().cell(line, 1).is_some_and(vt100::Cell::inverse))
}

fn key_to_frame(terminal: &mut Terminal, key: &str) -> Duration {
    key_to_frame_or(terminal, key, |_| false)
}

/// A newly opened file has a selection of its own, so a frame that `is_final` counts too.
fn key_to_frame_or(terminal: &mut Terminal, key: &str, is_final: impl Fn(&Output) -> bool) -> Duration {
    // So that the key meets the prover in the middle of a slice.
    std::thread::sleep(Duration::from_millis(2));
    let (before, started) = (selected_line(&terminal.output.0.lock().unwrap()), Instant::now());
    let has_moved = |output: &Output| selected_line(output).is_some_and(|line| Some(line) != before);
    terminal.send(key).until("the selection to move", |output| has_moved(output) || is_final(output));
    started.elapsed()
}

fn pause(terminal: &mut Terminal) -> Duration {
    std::thread::sleep(Duration::from_millis(10));
    let started = Instant::now();
    terminal.send(" ").shows("paused");
    let time = started.elapsed();
    terminal.send(" ").shows("proving");
    time
}
