use std::fs;
use std::path::PathBuf;

use tempfile::tempdir;

use super::Driver;
use super::keeping::Run;
use crate::store::{Place, Recovery};
use crate::testing::files;
use crate::tui::examples::{EXAMPLES, Example};

pub const ONE: &str = "spec One[a: Elem] -> V: List ensures M[V] = {a}\n";

#[test]
fn a_reopened_state_looks_as_it_did() {
    let (mut driver, folder) = (Driver::sorted(), tempdir().unwrap());
    let file = folder.path().join("work.ron");
    driver
        .press("j j right *")
        .enter("/lemma Insert")
        .press("enter j c")
        .enter("a note")
        .press("r")
        .enter("2 1 3")
        .press("esc");
    driver.shows("[+]").enter(&format!(":w {}", file.display())).shows("Saved to").lacks("[+]").press("esc");
    let mut reopened = Driver::open(&file);
    assert_eq!(reopened.navigator.reading.marks(), driver.navigator.reading.marks());
    assert_eq!(reopened.press("esc").screen(), driver.screen());
    reopened.press("b").shows("V* := ⟨⟩").press("r up").shows("2 1 3");
}

#[test]
fn unsaved_work_is_not_lost_unasked() {
    assert!(Driver::sorted().press("j q").has_quit());
    for leave in [":q", ":example merge", ":restart"] {
        let mut driver = Driver::sorted();
        assert!(!driver.press("*").enter(leave).shows("Unsaved work").press("n").shows("★").has_quit());
    }
    assert!(Driver::sorted().press("* q y").has_quit());
    assert!(Driver::sorted().press("*").enter(":q!").has_quit());

    let (mut driver, folder) = (Driver::sorted(), tempdir().unwrap());
    driver.press("* q enter").shows("Save as: sort.ron").press("ctrl-u");
    assert!(!driver.enter(&folder.path().join("no/such.ron").to_string_lossy()).shows("does not exist").has_quit());
    assert!(driver.press("ctrl-u").enter(&folder.path().join("kept").to_string_lossy()).has_quit());
    Driver::open(&folder.path().join("kept.ron")).shows("★");
}

#[test]
fn saving_asks_before_it_replaces() {
    let (mut driver, folder) = (Driver::sorted(), tempdir().unwrap());
    let (file, spec) = (folder.path().join("other.ron"), folder.path().join("mine.spec"));
    fs::write(&file, "theirs").and(fs::write(&spec, ONE)).unwrap();
    driver.enter(&format!(":w {}", file.display())).shows("Replace the file?").press("enter");
    driver.enter(&format!(":w! {}", spec.display())).shows("spec file");
    assert_eq!([&file, &spec].map(|path| fs::read_to_string(path).unwrap()), ["theirs", ONE]);
    driver.enter(&format!(":w {}", file.display())).press("y").shows("Saved to").press("ctrl-s").shows("Saved to");
    fs::write(&file, "changed").unwrap();
    driver.press("ctrl-s").shows("Replace the file?");
}

#[test]
fn a_changed_spec_is_offered_for_proof() {
    let folder = tempdir().unwrap();
    let (spec, state) = (folder.path().join("one.spec"), folder.path().join("one.ron"));
    fs::write(&spec, ONE).unwrap();
    Driver::open(&spec).press("space").prove().press("ctrl-s enter");
    fs::write(&spec, ONE.replace("One", "Uno")).unwrap();
    Driver::open(&state).shows("The spec has changed").press("enter").at("✓ One");
    Driver::open(&state).press("p").at("Uno");

    let mut driver = Driver::open(&state);
    Recovery::in_folder(folder.path()).save(driver.navigator.reading.document()).unwrap();
    driver.navigator.recovery = Some(Recovery::in_folder(folder.path()));
    driver.navigator.offer_recovery(0);
    driver.shows("Resume?").press("X").shows("The spec has changed");
    assert!(Recovery::in_folder(folder.path()).left_behind().is_empty());
}

pub fn edit(driver: &mut Driver, text: &str) -> PathBuf {
    let path = driver.press("e").edited_file();
    fs::write(&path, text).unwrap();
    driver.navigator.edited(&path);
    driver.settle();
    path
}

#[test]
fn an_edit_is_proved_or_its_error_shown() {
    let mut driver = Driver::example("sort");
    let first = edit(&mut driver, "spec One[a: Elem] -> V: List\n  ensures M[V] = {b}\n");
    driver.shows("The spec has an error").shows(":2:19").shows("ensures M[V] = {b}").shows("^");
    assert_eq!(edit(&mut driver, ONE), first);
    driver.at("One").press("q").shows("an edited spec");
}

#[test]
fn a_bad_file_leaves_the_work_open() {
    let (mut driver, folder) = (Driver::sorted(), tempdir().unwrap());
    fs::write(folder.path().join("bad.spec"), "spec \u{1b}[31m").unwrap();
    driver.enter(":e /no/such.spec").shows("no such file").enter(&format!(":e {}/bad.spec", folder.path().display()));
    assert!(!driver.shows("Cannot open it").screen().contains('\u{1b}'));
    driver.press("esc").shows("Insert-Sort");
}

#[test]
fn control_characters_are_spelled_out() {
    let mut driver = Driver::sorted();
    let root: Place = driver.navigator.reading.selection();
    driver.navigator.set_note(root, "bell\u{7}\u{1b}]0;title\u{202e}");
    driver.navigator.reading.remember_run("1\u{1b}[2J");
    for keys in ["g", "'", "esc c", "esc r up"] {
        assert!(!driver.press(keys).screen().contains(['\u{7}', '\u{1b}', '\u{202e}']));
    }
    driver.shows(r"bell\u{7}\u{1b}]0;title");
}

#[test]
fn work_left_behind_is_offered_once() {
    let folder = tempdir().unwrap();
    Recovery::in_folder(folder.path()).save(Driver::sorted().press("j *").navigator.reading.document()).unwrap();
    let mut run = Run::offering(folder.path());
    run.driver.shows("Resume?").press("n").at("One").navigator.offer_recovery(0);
    run.driver.press("enter").at("★").shows("[+]");
    assert!(run.tend().navigator.recovery.as_ref().unwrap().left_behind().is_empty());
}

#[test]
fn every_spec_under_proofs_is_bundled() {
    let specs = files("proofs", "spec");
    for path in &specs {
        assert!(
            EXAMPLES.iter().any(|example| path.ends_with(format!("{}.spec", example.name))),
            "{path:?} is not bundled"
        );
    }
    assert_eq!(specs.len(), EXAMPLES.len());
    assert_eq!(Example::named("sort").unwrap().name, "paper/sort");
}
