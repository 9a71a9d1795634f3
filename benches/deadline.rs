//! How closely `--timeout` is kept, on specs that strain each phase. Run with `cargo bench --bench deadline`.

#[path = "../tests/cli/endless.rs"]
mod endless;

use std::process::Command;
use std::time::Instant;

const LIMITS: [u32; 2] = [1, 10];

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("slow.spec");
    println!("{:18} seconds under --timeout {LIMITS:?}", "strained");
    for (name, source) in endless::specs() {
        std::fs::write(&path, source).unwrap();
        let seconds = LIMITS.map(|limit| {
            let (mut command, started) = (Command::new(env!("CARGO_BIN_EXE_sortilege")), Instant::now());
            command.arg("prove").arg(&path).args(["--best", "--review", "--timeout", &limit.to_string()]);
            command.output().unwrap();
            started.elapsed().as_secs_f64()
        });
        println!("{name:18} {seconds:.2?}");
    }
}
