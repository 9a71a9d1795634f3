//! Follows the manual. Each page gets an empty folder. A `spec` block that starts with `# NAME.spec` is
//! written to that file, and any other must be proved. Each `$` line of a `console` block is run by the
//! shell, and must print the lines below it, where `...` stands for any number of lines.
#![cfg(unix)]

use std::path::Path;

use crate::{BINARY, Folder, Ran};

fn fits(expected: &[&str], found: &[&str]) -> bool {
    match expected {
        [] => found.is_empty(),
        [gap, rest @ ..] if gap.trim() == "..." => (0..=found.len()).any(|skip| fits(rest, &found[skip..])),
        [line, rest @ ..] => found.first() == Some(line) && fits(rest, &found[1..]),
    }
}

fn read(page: &str) -> String {
    std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(page)).unwrap()
}

/// The fenced blocks, each with its language.
fn blocks(text: &str) -> impl Iterator<Item = (&str, &str)> {
    text.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'))
}

fn follow(page: &str) {
    let text = read(page);
    let path = format!("{}:{}", Path::new(BINARY).parent().unwrap().display(), std::env::var("PATH").unwrap());
    let (folder, mut examples, mut faults) = (Folder::empty(), 0, Vec::new());
    for (kind, block) in blocks(&text) {
        let name = block.lines().next().and_then(|line| line.strip_prefix("# ")).filter(|name| name.ends_with(".spec"));
        match (kind, name) {
            ("spec", Some(name)) => folder.write(name, block),
            ("spec", None) => {
                folder.write("block.spec", block);
                folder.run("prove block.spec").exits(0);
                examples += 1;
            }
            ("console", _) => {
                for example in format!("\n{block}").split("\n$ ").skip(1) {
                    let lines: Vec<_> = example.lines().collect();
                    let mut shell = folder.program("sh");
                    shell.env("PATH", &path).args(["-c", &format!("exec 2>&1; {}", lines[0])]);
                    let ran = Ran::from(shell.output().unwrap());
                    if !fits(&lines[1..], &ran.out.lines().collect::<Vec<_>>()) {
                        faults.push(format!("$ {}\n{}", lines[0], ran.out));
                    }
                    examples += 1;
                }
            }
            _ => {}
        }
    }
    assert!(examples > 0, "{page} has no examples");
    assert!(faults.is_empty(), "{page} is out of date; these now print:\n{}", faults.concat());
}

#[test]
fn a_gap_hides_no_difference_around_it() {
    assert!(fits(&["a", "  ...", "d"], &["a", "b", "c", "d"]));
    assert!(!fits(&["a", "...", "c"], &["a", "b", "c", "d"]));
    assert!(!fits(&["a"], &["a", "b"]));
}

#[test]
fn the_tutorial() {
    follow("docs/tutorial.md");
}

#[test]
fn stating_a_problem() {
    follow("docs/stating.md");
}

#[test]
fn the_language() {
    follow("docs/language.md");
}

#[test]
fn giving_an_algorithm() {
    follow("docs/by.md");
}

#[test]
fn the_command_line() {
    follow("docs/command-line.md");
}

#[test]
fn cost() {
    follow("docs/cost.md");
}

#[test]
fn balanced_trees() {
    follow("docs/balanced.md");
}

#[test]
fn the_readme() {
    follow("README.md");
    let readme = read("README.md");
    let (_, excerpt) = blocks(&readme).find(|(_, block)| block.contains("IsAvl")).unwrap();
    assert!(read("docs/balanced.md").contains(excerpt), "the README quotes the spec of that page");
}
