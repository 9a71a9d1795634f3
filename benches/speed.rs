//! Times whole runs of the real binary: `cargo bench --bench speed`.

use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use itertools::Itertools;

const SORTILEGE: &str = env!("CARGO_BIN_EXE_sortilege");
const PROOFS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/proofs");

/// It has no solution, but no small counterexample either, so the search runs into any limit.
const ENDLESS: &str = "spec Low, High[X: List, Y: List, Z: List] -> V: List, W: List
  ensures M[V] + M[W] = M[X] + M[Y] + M[Z] and IsSorted[V] and V <= W and Size[V] <= 40 and Size[W] <= 40";

/// Sorts a million random numbers both ways in turn, so that a drift in the machine's speed hits both,
/// and prints the best time of each.
const RACE: &str = r#"mod exported;
fn main() {
    let numbers: Vec<u64> = std::iter::successors(Some(1_u64), |&x| {
        let x = x ^ x << 13;
        let x = x ^ x >> 7;
        Some(x ^ x << 17)
    }).take(1_000_000).collect();
    let time = |sort: fn(Vec<u64>) -> Vec<u64>| {
        let (input, started) = (numbers.clone(), std::time::Instant::now());
        let (sorted, elapsed) = (sort(input), started.elapsed());
        assert!(sorted.len() == numbers.len() && sorted.is_sorted());
        elapsed.as_secs_f64() * 1000.0
    };
    let rounds = (0..9).map(|_| (time(exported::sort), time(|mut list| { list.sort(); list })));
    let (ours, standard) = rounds.fold((f64::MAX, f64::MAX), |best, next| (best.0.min(next.0), best.1.min(next.1)));
    print!("{ours:.0} ms, {:.1} times slice::sort", ours / standard);
}"#;

fn main() {
    let scratch = tempfile::tempdir().unwrap();
    let (folder, sort) = (scratch.path(), format!("{PROOFS}/paper/sort.spec"));
    report("prove sort.spec", median(21, || time(folder, &["prove", &sort], None)));
    report(
        "prove sort.spec --all --max 200",
        median(21, || time(folder, &["prove", &sort, "--all", "--max", "200"], None)),
    );

    let entries =
        |folder: &Path| fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path()).collect_vec();
    // The search for what is unprovable takes all the time that it is given.
    let topics = entries(Path::new(PROOFS)).into_iter().filter(|topic| !topic.ends_with("unprovable"));
    let files = topics.flat_map(|topic| entries(&topic));
    let files = files.filter(|path| path.extension().is_some_and(|extension| extension == "spec"));
    let times =
        files.map(|path| median(3, || time(folder, &["prove", path.to_str().unwrap()], None))).sorted().collect_vec();
    report(&format!("all {} files of proofs/", times.len()), times.iter().sum());
    report("  the median file", times[times.len() / 2]);
    report("  the slowest file", times[times.len() - 1]);

    let insertion =
        |name: &str| median(5, || time(folder, &["prove", &format!("{PROOFS}/balanced/{name}-insert.spec")], None));
    report("AVL and red-black insertion", insertion("avl") + insertion("red-black"));

    for length in [100_000, 1_000_000] {
        let mut numbers = (0..length).collect_vec();
        fastrand::Rng::with_seed(1).shuffle(&mut numbers);
        fs::write(folder.join("call"), format!("Sort[<{}>]", numbers.iter().join(", "))).unwrap();
        report(
            &format!("run --best, {length} elements"),
            median(3, || time(folder, &["run", &sort, "-", "--best"], Some("call"))),
        );
    }

    fs::write(folder.join("endless.spec"), ENDLESS).unwrap();
    for nodes in ["10000", "100000"] {
        time(
            folder,
            &["prove", "endless.spec", "--max-nodes", nodes, "--timeout", "600", "--save", "big.ron", "--force"],
            None,
        );
        let load = median(3, || time(folder, &["check", "big.ron"], None));
        let both =
            median(3, || time(folder, &["prove", "big.ron", "--timeout", "0", "--save", "copy.ron", "--force"], None));
        report(&format!("load and check, {nodes} nodes"), load);
        report(&format!("save, {nodes} nodes"), both.saturating_sub(load));
    }

    let output = |command: &mut Command| command.current_dir(folder).stderr(Stdio::inherit()).output().unwrap().stdout;
    fs::write(
        folder.join("exported.rs"),
        output(Command::new(SORTILEGE).args(["export", &sort, "--to", "rust", "--best"])),
    )
    .unwrap();
    fs::write(folder.join("race.rs"), RACE).unwrap();
    output(Command::new("rustc").args(["-O", "--edition=2021", "race.rs"]));
    println!(
        "{:36}{}",
        "exported Sort, a million elements",
        String::from_utf8_lossy(&output(&mut Command::new(folder.join("race"))))
    );
}

fn time(folder: &Path, args: &[&str], input: Option<&str>) -> Duration {
    let stdin = input.map_or(Stdio::null(), |name| File::open(folder.join(name)).unwrap().into());
    let started = Instant::now();
    let status = Command::new(SORTILEGE)
        .args(args)
        .current_dir(folder)
        .stdin(stdin)
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .status();
    // Status 1 is an answer too: refuted or unknown.
    assert!(matches!(status.unwrap().code(), Some(0 | 1)), "{args:?}");
    started.elapsed()
}

fn median(runs: usize, run: impl Fn() -> Duration) -> Duration {
    (0..runs).map(|_| run()).sorted().nth(runs / 2).unwrap()
}

fn report(what: &str, time: Duration) {
    println!("{what:36}{:.1} ms", time.as_secs_f64() * 1000.0);
}
