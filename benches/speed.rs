//! Times whole runs of the real binary: `cargo bench --bench speed`.

use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use itertools::Itertools;

const SORTILEGE: &str = env!("CARGO_BIN_EXE_sortilege");
const PROOFS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/proofs");

const ENDLESS: &str = include_str!("endless.spec");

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
