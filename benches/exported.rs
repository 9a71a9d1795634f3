//! Times exported Rust against the standard library: `cargo bench --bench exported`.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

const SORTILEGE: &str = env!("CARGO_BIN_EXE_sortilege");
const PROOFS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/proofs");

/// Gives a million random numbers to each contender in turn, so that a drift in the machine's speed hits all.
/// It prints the three times of each round, in milliseconds.
const RACE: &str = r#"mod exported;
fn main() {
    let numbers: Vec<u64> = std::iter::successors(Some(1_u64), |&x| {
        let x = x ^ x << 13;
        let x = x ^ x >> 7;
        Some(x ^ x << 17)
    }).take(1_000_000).collect();
    for _ in 0..ROUNDS {
        let ((ours, our_time), (standard, standard_time)) = (time(ours, &numbers), time(standard, &numbers));
        let (tuned, tuned_time) = time(tuned, &numbers);
        assert!(listed(ours).iter().eq(&standard) && tuned_listed(tuned).iter().eq(&standard));
        println!("{our_time} {standard_time} {tuned_time}");
    }
}

fn time<R>(work: fn(Vec<u64>) -> R, numbers: &[u64]) -> (R, f64) {
    let (input, started) = (numbers.to_vec(), std::time::Instant::now());
    (work(input), started.elapsed().as_secs_f64() * 1000.0)
}
"#;

struct Race {
    title: &'static str,
    rival: &'static str,
    spec: &'static str,
    flag: &'static str,
    /// The functions `ours`, `standard`, and `tuned`, which shows what the algorithm itself allows. `listed` and
    /// `tuned_listed` give the elements of a result in order.
    contenders: &'static str,
    processes: usize,
    /// In each process.
    rounds: usize,
}

const RACES: [Race; 2] = [
    Race {
        title: "Sort, a million elements",
        rival: "slice::sort",
        spec: "paper/sort.spec",
        flag: "--best",
        contenders: include_str!("races/sort.rs.txt"),
        processes: 1,
        rounds: 15,
    },
    Race {
        title: "AVL set, a million insertions",
        rival: "BTreeSet",
        spec: "balanced/avl-set.spec",
        flag: "--all-specs",
        contenders: include_str!("races/avl.rs.txt"),
        // A freed tree leaves the heap in pieces, which would slow the next round.
        processes: 5,
        rounds: 1,
    },
];

fn main() {
    let scratch = tempfile::tempdir().unwrap();
    for race in RACES {
        let [ours, standard, tuned] = best_times(&race, scratch.path());
        for (what, time) in [(race.title, ours), ("  the same algorithm, tuned", tuned)] {
            println!("{what:36}{time:.0} ms, {:.1} times {}", time / standard, race.rival);
        }
    }
}

fn best_times(race: &Race, folder: &Path) -> [f64; 3] {
    let output = |command: &mut Command| {
        let done = command.current_dir(folder).stderr(Stdio::inherit()).output().unwrap();
        assert!(done.status.success(), "{command:?}");
        String::from_utf8(done.stdout).unwrap()
    };
    let spec = format!("{PROOFS}/{}", race.spec);
    let module = output(Command::new(SORTILEGE).args(["export", &spec, "--to", "rust", race.flag]));
    fs::write(folder.join("exported.rs"), module).unwrap();
    let program = format!("{RACE}const ROUNDS: usize = {};\n{}", race.rounds, race.contenders);
    fs::write(folder.join("race.rs"), program).unwrap();
    output(Command::new("rustc").args(["-O", "--edition=2021", "--allow=dead_code", "race.rs"]));
    let printed: String = (0..race.processes).map(|_| output(&mut Command::new(folder.join("race")))).collect();
    [0, 1, 2].map(|column| {
        let times = printed.split_whitespace().skip(column).step_by(3);
        times.map(|time| time.parse().unwrap()).fold(f64::MAX, f64::min)
    })
}
