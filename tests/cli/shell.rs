//! What every command owes the shell: errors, pipes, encodings and help.

use crate::{Folder, Ran, SORT};

#[test]
fn an_error_has_file_line_column_and_caret() {
    let folder = Folder::empty().with("bad.spec", "spec F[X: List] -> V: List\n  ensures IsSortd[V]\n");
    let ran = folder.run("prove bad.spec").exits(2).tells("bad.spec:2:11");
    assert_eq!(ran.tells("2 |   ensures IsSortd[V]\n  |           ^^^^^^^").out, "");
}

#[test]
fn bad_usage_is_status_2_with_the_cause() {
    let folder = Folder::new().with("empty.spec", "");
    for (line, cause) in [
        ("", "needs a terminal"),
        ("prove", "<FILE>"),
        ("prov sort.spec", "did you mean `prove`"),
        ("sort.spec prove sort.spec", "the command comes first"),
        ("prove nope.spec", "no such file"),
        ("prove .", "folder"),
        ("prove empty.spec", "is empty"),
        ("prove sort.spec --max 0", "from 1 up"),
        ("prove sort.spec --timeout nan", "number of seconds"),
        ("prove sort.spec --best --all", "cannot be used with"),
        ("prove sort.spec --best --max 2", "cannot be used with"),
        ("export sort.spec --to cobol", "rust"),
    ] {
        assert_eq!(folder.run(line).exits(2).tells(cause).out, "");
    }
}

#[test]
fn piped_output_is_ascii_whatever_the_notation_of_the_spec() {
    let folder = Folder::empty().with("u.spec", "spec Sort[X: List] → V: List ensures ℳ[V] = ℳ[X] ∧ IsSorted[V]");
    for line in ["prove u.spec --save u.ron", "check u.ron", "run u.ron Sort[⟨2,1⟩] --trace"] {
        assert!(folder.run(line).exits(0).prints("Sort").out.is_ascii(), "{line}");
    }
}

#[test]
fn json_escapes_accented_names() {
    let folder = Folder::empty().with("e.spec", &SORT.replace("spec Sort", "spec Trié𝑥"));
    let ran = folder.run("prove e.spec --json").exits(0);
    assert!(ran.out.is_ascii());
    assert_eq!(ran.json()[0]["spec"], "Trié𝑥");
}

#[test]
fn a_closed_pipe_is_silent_and_changes_no_verdict() {
    let folder = Folder::new();
    for (line, status) in [
        ("prove sort.spec", 0),
        ("prove all.spec", 1),
        ("prove all.spec --save s.ron", 1),
        ("check s.ron", 1),
        ("run s.ron Sort[<2,1>] --trace", 0),
        ("export s.ron --to coq", 0),
        ("completions bash", 0),
        ("man", 0),
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        assert_eq!(Ran::from(folder.command(line).stdout(writer).output().unwrap()).exits(status).err, "", "{line}");
    }
}

#[cfg(unix)]
#[test]
fn control_characters_never_reach_the_terminal() {
    let odd = "a\u{1b}[2J\u{7}\r\u{9b}b";
    let folder = Folder::new().with(&format!("{odd}.spec"), "spec \u{1b}[2J").with(&format!("{odd}.ron"), "mine");
    for line in [
        format!("prove {odd}.spec"),
        format!("prove {odd}.missing"),
        format!("prove sort.spec --save {odd}.ron"),
        format!("prove sort.spec --spec {odd}"),
        format!("prove sort.spec --max {odd}"),
        format!("prove sort.spec {odd}"),
        format!("run sort.spec {odd}"),
    ] {
        let ran = folder.run(&line).exits(2).tells("error: ");
        assert!(!ran.err.contains(|c: char| c.is_control() && c != '\n'), "{ran:#?}");
    }
}

#[test]
fn completions_take_the_word_after_a_command_for_a_file() {
    let folder = Folder::empty();
    let zsh = folder.run("completions zsh").prints("case $line[1] in").prints("\n    _files\n");
    assert!(!zsh.out.contains("$line[2]") && !zsh.out.contains("'::file"));
    let script = folder.run("completions bash").out;
    let offers = |words: &str, current: &str, previous: &str| {
        let ask = format!(
            "{script}\nCOMP_WORDS=({words} '{current}'); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))\n\
             _sortilege sortilege '{current}' '{previous}'; echo -n ${{COMPREPLY[@]}}"
        );
        Ran::from(std::process::Command::new("bash").args(["-c", &ask]).output().unwrap()).out
    };
    assert_eq!(offers("sortilege prove", "", "prove"), "");
    assert_eq!(offers("sortilege prove", "--be", "prove"), "--best");
    assert_eq!(offers("sortilege export a.spec --to", "ru", "--to"), "rust");
}

#[test]
fn version_help_completions_and_man_need_no_files() {
    let folder = Folder::empty();
    assert_eq!(folder.run("--version").exits(0).out, format!("sortilege {}\n", env!("CARGO_PKG_VERSION")));
    for command in ["", "prove", "check", "run", "export", "completions", "man"] {
        folder.run(&format!("{command} --help")).exits(0).prints("Example");
    }
    folder.run("prove --help").prints("divide-and-conquer");
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        folder.run(&format!("completions {shell}")).exits(0).prints("max-nodes");
    }
    folder.run("man").exits(0).prints(".TH sortilege 1").prints("SORTILEGE EXPORT").prints("\\-\\-trace");
}

#[test]
fn a_place_that_cannot_be_saved_to_is_refused_before_the_search() {
    let folder = Folder::new();
    for place in ["/proc/s.ron".to_owned(), "n".repeat(300)] {
        assert_eq!(folder.run(&format!("prove sort.spec --save {place}")).exits(2).tells("cannot save").out, "");
    }
    folder.run(&format!("prove sort.spec --save {}.ron", "n".repeat(246))).exits(0);
}
