//! Times exported Rust against the standard library: `cargo bench --bench exported`.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

const SORTILEGE: &str = env!("CARGO_BIN_EXE_sortilege");
const PROOFS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/proofs");

/// Gives a million random numbers to `ours` and `standard` in turn, so that a drift in the machine's speed hits both.
/// It prints the two times of each round, in milliseconds.
const RACE: &str = r#"mod exported;
fn main() {
    let numbers: Vec<u64> = std::iter::successors(Some(1_u64), |&x| {
        let x = x ^ x << 13;
        let x = x ^ x >> 7;
        Some(x ^ x << 17)
    }).take(1_000_000).collect();
    for _ in 0..ROUNDS {
        let ((ours, our_time), (standard, standard_time)) = (time(ours, &numbers), time(standard, &numbers));
        assert!(listed(ours).iter().eq(&standard));
        println!("{our_time} {standard_time}");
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
    /// The functions `ours` and `standard`, and `listed`, which gives the elements of our result in order.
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
        contenders: "
            use {exported::sort as ours, std::convert::identity as listed};
            fn standard(mut numbers: Vec<u64>) -> Vec<u64> {
                numbers.sort();
                numbers
            }",
        processes: 1,
        rounds: 15,
    },
    Race {
        title: "AVL set, a million insertions",
        rival: "BTreeSet",
        spec: "balanced/avl-set.spec",
        flag: "--all-specs",
        contenders: "
            use {exported::{Avl, insert, to_list as listed}, std::collections::BTreeSet};
            fn ours(numbers: Vec<u64>) -> Avl<u64> {
                numbers.into_iter().fold(Avl::Tip, |set, number| insert(number, set))
            }
            fn standard(numbers: Vec<u64>) -> BTreeSet<u64> {
                let mut set = BTreeSet::new();
                numbers.into_iter().for_each(|number| _ = set.insert(number));
                set
            }",
        // A freed tree leaves the heap in pieces, which would slow the next round.
        processes: 5,
        rounds: 1,
    },
];

fn main() {
    let scratch = tempfile::tempdir().unwrap();
    for race in RACES {
        let [ours, standard] = best_times(&race, scratch.path());
        println!("{:36}{ours:.0} ms, {:.1} times {}", race.title, ours / standard, race.rival);
    }
}

fn best_times(race: &Race, folder: &Path) -> [f64; 2] {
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
    [0, 1].map(|column| {
        let times = printed.split_whitespace().skip(column).step_by(2);
        times.map(|time| time.parse().unwrap()).fold(f64::MAX, f64::min)
    })
}
