//! Times the real binary in a pseudo-terminal: `cargo bench --bench navigator`.

#[expect(dead_code, reason = "the tests use the rest")]
#[path = "../tests/navigator/terminal.rs"]
mod terminal;

use std::path::Path;
use std::time::{Duration, Instant};

use terminal::{Output, Terminal};

const SIZE: (u16, u16) = (120, 36);
const NODES: usize = 100_000;
/// It has no solution, but no small counterexample either, so the search goes on and on.
const ENDLESS: &str = "spec Low, High[X: List, Y: List, Z: List] -> V: List, W: List
  ensures M[V] + M[W] = M[X] + M[Y] + M[Z] and IsSorted[V] and V <= W and Size[V] <= 40 and Size[W] <= 40";

fn main() {
    let home = tempfile::tempdir().unwrap();
    report("start to first frame", (0..30).map(|_| first_frame(home.path())).collect());

    std::fs::write(home.path().join("endless.spec"), ENDLESS).unwrap();
    let mut terminal =
        Terminal::navigator(home.path(), &["endless.spec", "--timeout", "600", "--max-nodes", "500000"], SIZE);
    let started = Instant::now();
    terminal.shows("proving").send("v").until("a large tree", |output| nodes(output) >= NODES);
    println!(
        "{:32}{:.1} kB/s",
        "output while proving",
        terminal.bytes().len() as f64 / 1000.0 / started.elapsed().as_secs_f64()
    );

    terminal.send(">jjjjj*").shows("★");
    let keys = ["j", "k"].into_iter().cycle().take(1000);
    report("key to frame, while proving", keys.clone().map(|key| key_to_frame(&mut terminal, key)).collect());
    report("pause to frame", (0..30).map(|_| pause(&mut terminal)).collect());
    println!("{:32}{}", "nodes at the end", nodes(&terminal.shows("proving").output.0.lock().unwrap()));
    terminal.send(" ").shows("paused");
    report("key to frame, paused", keys.map(|key| key_to_frame(&mut terminal, key)).collect());
    terminal.send(":q!\r").ends();
}

fn report(what: &str, mut times: Vec<Duration>) {
    times.sort();
    let at = |percent: usize| times[(times.len() * percent / 100).min(times.len() - 1)].as_secs_f64() * 1000.0;
    println!("{what:32}median {:.2} ms, 99th percentile {:.2} ms, worst {:.2} ms", at(50), at(99), at(100));
}

fn first_frame(home: &Path) -> Duration {
    let started = Instant::now();
    let mut terminal = Terminal::navigator(home, &[], SIZE);
    terminal.shows("q quit");
    let time = started.elapsed();
    terminal.send("q").ends();
    time
}

/// As the status line counts them.
fn nodes(output: &Output) -> usize {
    let status = output.parser.screen().rows(0, SIZE.0).next().unwrap_or_default();
    status.split(" · ").find_map(|figure| figure.strip_suffix(" nodes")?.replace(',', "").parse().ok()).unwrap_or(0)
}

fn selected_line(output: &Output) -> Option<u16> {
    (0..SIZE.1).find(|&line| output.parser.screen().cell(line, 1).is_some_and(vt100::Cell::inverse))
}

fn key_to_frame(terminal: &mut Terminal, key: &str) -> Duration {
    // So that the key meets the prover in the middle of a slice.
    std::thread::sleep(Duration::from_millis(2));
    let (before, started) = (selected_line(&terminal.output.0.lock().unwrap()), Instant::now());
    terminal
        .send(key)
        .until("the selection to move", |output| selected_line(output).is_some_and(|line| Some(line) != before));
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
