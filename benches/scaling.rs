//! Runs the real binary on jobs of a usual size and of ten times that: `cargo bench --bench scaling [WORD]`.
//! Where the language has a limit, the larger job stands at it.

use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

use itertools::Itertools;

const SORTILEGE: &str = env!("CARGO_BIN_EXE_sortilege");
const RUNS: usize = 3;

const COPY: &str = "spec Copy[X: List] -> V: List ensures V = X\n";
const ENDLESS: &str = include_str!("endless.spec");

struct Job {
    what: &'static str,
    usual: usize,
    /// Writes the files for a size, and gives the arguments. The file `input` is the standard input.
    prepare: fn(&Path, usize) -> String,
    status: i32,
}

fn prove(folder: &Path, source: String) -> String {
    fs::write(folder.join("job.spec"), source).unwrap();
    "prove job.spec".to_owned()
}

fn each(size: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    (0..size).map(item).join(separator)
}

/// A function of a number with so many clauses.
fn table(size: usize) -> String {
    let last = size - 1;
    let rows = each(last, "\n", |n| format!("  Table[{n}] := {}", n * 7 % 10));
    format!("function Table[Nat] -> Nat\n{rows}\n  Table[n + {last}] := 0\n")
}

fn search(folder: &Path, nodes: usize) -> String {
    format!("{} --max-nodes {nodes} --timeout 600 --save job.ron --force", prove(folder, ENDLESS.to_owned()))
}

fn run(folder: &Path, source: &str, call: String) -> String {
    fs::write(folder.join("job.spec"), source).and(fs::write(folder.join("input"), call)).unwrap();
    "run job.spec -".to_owned()
}

const JOBS: &[Job] = &[
    Job {
        what: "constructors of a sort",
        usual: 20,
        prepare: |folder, size| {
            let (sort, rows) =
                (each(size, " | ", |n| format!("C{n}")), each(size, "\n", |n| format!("  Code[C{n}] := {}", n % 10)));
            let spec = "spec Encode[e: E] -> k: Nat ensures k = Code[e]";
            prove(folder, format!("data E = {sort}\nfunction Code[E] -> Nat\n{rows}\n{spec}"))
        },
        status: 0,
    },
    Job {
        what: "fields of a constructor",
        usual: 5,
        prepare: |folder, size| {
            let (sorts, fields) = (each(size, ", ", |_| "Nat".to_owned()), each(size, ", ", |n| format!("x{n}_")));
            let function = format!("function Total[R] -> Nat\n  Total[Row[{fields}]] := {}", fields.replace(',', " +"));
            prove(folder, format!("data R = Row[{sorts}]\n{function}\nspec Add[r: R] -> k: Nat ensures k = Total[r]"))
        },
        status: 0,
    },
    Job {
        what: "sorts of a file",
        usual: 10,
        prepare: |folder, size| {
            let sorts = each(size - 1, "\n", |n| format!("data S{} = End{n} | More{n}[S{n}, S{0}]", n + 1));
            prove(
                folder,
                format!("data S0 = Item[Elem]\n{sorts}\nspec Same[s: S{}] -> t: S{0} ensures t = s", size - 1),
            )
        },
        status: 0,
    },
    Job { what: "clauses, checked", usual: 500, prepare: |folder, size| prove(folder, table(size) + COPY), status: 0 },
    Job {
        what: "clauses, looked up",
        usual: 500,
        prepare: |folder, size| prove(folder, table(size) + &format!("lemma Last[] ensures Table[{size}] = 0")),
        status: 0,
    },
    Job {
        what: "parameters of a predicate",
        usual: 20,
        prepare: |folder, size| {
            let (sorts, names) = (each(size, ", ", |_| "Elem".to_owned()), each(size, ", ", |n| format!("x{n}_")));
            let predicate = format!("predicate P[{sorts}]\n  P[{names}] := x0_ <= x{}_", size - 1);
            let args = each(size - 1, ", ", |_| "a".to_owned());
            prove(folder, format!("{predicate}\nspec Above[a: Elem] -> b: Elem ensures P[{args}, b]"))
        },
        status: 0,
    },
    Job {
        what: "definitions, each on the next",
        usual: 100,
        prepare: |folder, size| {
            let define = |n: usize, body: String| format!("function F{n}[Nat] -> Nat\n  F{n}[n] := {body}\n");
            let chain = each(size - 2, "", |n| define(n, format!("F{}[n] + 1", n + 1)));
            prove(folder, chain + &define(size - 2, "n".to_owned()) + COPY)
        },
        status: 0,
    },
    Job {
        what: "specs of a file",
        usual: 100,
        prepare: |folder, size| {
            prove(folder, each(size, "\n", |n| format!("spec Add{n}[n: Nat] -> k: Nat ensures k = n + {n}")))
        },
        status: 0,
    },
    Job {
        what: "specs of a file, recursive",
        usual: 100,
        prepare: |folder, size| {
            let spec = |n| format!("spec Count{n}[X: List] -> k: Nat ensures k = Size[X] + {n}");
            prove(folder, each(size, "\n", spec))
        },
        status: 0,
    },
    Job {
        what: "lemmas of a file",
        usual: 100,
        prepare: |folder, size| {
            prove(folder, each(size, "\n", |n| format!("lemma Grows{n}[n: Nat] ensures n <= n + {n}")))
        },
        status: 0,
    },
    Job {
        what: "variables of a spec",
        usual: 500,
        prepare: |folder, size| {
            let inputs = each(size - 1, ", ", |n| format!("x{n}_: Elem"));
            prove(folder, format!("spec First[{inputs}] -> a: Elem ensures a = x0_"))
        },
        status: 0,
    },
    Job {
        what: "levels of nesting",
        usual: 10,
        prepare: |folder, size| {
            prove(folder, format!("spec Pad[a: Elem, X: List] -> V: List ensures V = {}X", "a :: ".repeat(size - 2)))
        },
        status: 0,
    },
    Job {
        what: "a numeral",
        usual: 429_496_729,
        prepare: |folder, size| prove(folder, format!("spec Add[n: Nat] -> k: Nat ensures k = n + {size}")),
        status: 0,
    },
    Job {
        what: "a numeral, matched",
        usual: 429_496_729,
        prepare: |folder, size| {
            let function = "function Less[Nat] -> Nat\n  Less[0] := 0\n  Less[n + 1] := n\n";
            prove(folder, format!("{function}lemma Back[] ensures Less[{size}] + 1 = {size}"))
        },
        status: 0,
    },
    Job { what: "nodes, searched and saved", usual: 10_000, prepare: search, status: 1 },
    Job {
        what: "nodes, loaded and checked",
        usual: 10_000,
        prepare: |folder, size| {
            measure(folder, &search(folder, size));
            "check job.ron".to_owned()
        },
        status: 1,
    },
    Job {
        what: "elements of a list to run on",
        usual: 100_000,
        prepare: |folder, size| {
            let spec = "spec Count[X: List] -> k: Nat ensures k = Size[X]";
            run(folder, spec, format!("Count[<{}>]", (0..size).join(",")))
        },
        status: 0,
    },
    Job {
        what: "depth of a tree to run on",
        usual: 100_000,
        prepare: |folder, size| {
            let spec = "spec Count[T: Tree] -> k: Nat ensures k = Size[T]";
            run(folder, spec, format!("Count[{}Leaf{}]", "Node[".repeat(size), ",7,Leaf]".repeat(size)))
        },
        status: 0,
    },
];

struct Usage {
    time: Duration,
    megabytes: f64,
    status: i32,
}

fn main() {
    let wanted = std::env::args().skip(1).find(|argument| !argument.starts_with('-')).unwrap_or_default();
    println!("{:32}{:>11}{:>30}{:>28}", "", "usual size", "processor time, ms", "peak memory, MB");
    for job in JOBS.iter().filter(|job| job.what.contains(&wanted)) {
        let [usual, large] = [job.usual, 10 * job.usual].map(|size| {
            let folder = tempfile::tempdir().unwrap();
            let arguments = (job.prepare)(folder.path(), size);
            (0..RUNS).map(|_| measure(folder.path(), &arguments)).min_by_key(|usage| usage.time).unwrap()
        });
        let growth = |from: f64, to: f64| format!("{from:.1} -> {to:.1} ({:.1}x)", to / from);
        let millis = |usage: &Usage| usage.time.as_secs_f64() * 1000.0;
        let (time, memory) = (growth(millis(&usual), millis(&large)), growth(usual.megabytes, large.megabytes));
        let failure = [&usual, &large].into_iter().find(|usage| usage.status != job.status);
        let remark = failure.map(|usage| format!("  FAILED with status {}", usage.status)).unwrap_or_default();
        println!("{:32}{:>11}{time:>30}{memory:>28}{remark}", job.what, job.usual);
    }
}

fn measure(folder: &Path, arguments: &str) -> Usage {
    let input = File::open(folder.join("input")).map_or(Stdio::null(), Stdio::from);
    let mut command = Command::new(SORTILEGE);
    command.args(arguments.split(' ')).current_dir(folder).stdin(input).stdout(Stdio::null()).stderr(Stdio::null());
    let child = command.spawn().unwrap().id() as libc::pid_t;
    let mut status = 0;
    // SAFETY: all zeros are a valid `rusage`, and both pointers outlive the call.
    let usage = unsafe {
        let mut usage: libc::rusage = std::mem::zeroed();
        assert_eq!(libc::wait4(child, &mut status, 0, &mut usage), child);
        usage
    };
    let duration = |time: libc::timeval| Duration::new(time.tv_sec as u64, time.tv_usec as u32 * 1000);
    let unit = if cfg!(target_os = "macos") { 1e6 } else { 1e3 };
    Usage {
        time: duration(usage.ru_utime) + duration(usage.ru_stime),
        megabytes: usage.ru_maxrss as f64 / unit,
        status: if libc::WIFEXITED(status) { libc::WEXITSTATUS(status) } else { 128 + libc::WTERMSIG(status) },
    }
}
