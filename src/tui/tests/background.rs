//! A large state is saved, opened and searched while keys go on working, and nothing is lost to the overlap.

use std::fs;
use std::path::PathBuf;
use std::sync::LazyLock;
use std::time::Duration;

use crossterm::event::{Event, KeyCode};
use tempfile::{TempDir, tempdir};

use super::Driver;
use super::keeping::Run;
use crate::search::Settings;
use crate::store::Document;
use crate::tui::state::Effect;

static LARGE: LazyLock<String> = LazyLock::new(|| {
    let settings = Settings { max_nodes: 3000, timeout: Duration::MAX, ..Settings::default() };
    let mut document = Document::from_spec("", include_str!("../../../benches/endless.spec"), settings).unwrap();
    document.workspace.run();
    document.to_text(None)
});

fn large_file() -> (TempDir, PathBuf) {
    let folder = tempdir().unwrap();
    let file = folder.path().join("large.ron");
    fs::write(&file, &*LARGE).unwrap();
    (folder, file)
}

impl Driver {
    /// Types with no background work in between. A line break is Enter, and an escape is Esc.
    fn hurry(&mut self, text: &str) -> &mut Self {
        for character in text.chars() {
            let code = match character {
                '\n' => KeyCode::Enter,
                '\x1b' => KeyCode::Esc,
                _ => KeyCode::Char(character),
            };
            self.handle(Event::Key(code.into()));
        }
        self
    }

    fn wait(&mut self) -> &mut Self {
        self.settle();
        self
    }
}

#[test]
fn a_save_holds_the_work_as_it_was_and_is_not_cut_off() {
    let (folder, file) = large_file();
    let mut driver = Driver::open(&file);
    driver.hurry("*:w\nj*").shows("saving…").wait().lacks("saving…").shows("[+]");
    let bookmarks = || fs::read_to_string(&file).unwrap().split("bookmarks: [").nth(1).unwrap().lines().count();
    let before = bookmarks();
    driver.hurry(":w\n:q\n").lacks("Unsaved work");
    assert!(!driver.navigator.effects.iter().any(|effect| matches!(effect, Effect::Quit)));
    assert!(driver.wait().has_quit() && bookmarks() == before + 1);

    driver.effects.clear();
    assert!(!driver.hurry(":wq\n*").wait().shows("Unsaved work").press("n").has_quit());
    let nowhere = folder.path().join("no/such.ron");
    assert!(!driver.hurry(&format!(":w {}\n:q!\n", nowhere.display())).wait().shows("does not exist").has_quit());
}

#[test]
fn an_opened_file_waits_for_a_prompt_and_asks_about_what_was_done_meanwhile() {
    let (folder, file) = large_file();
    let (mut driver, open) = (Driver::sorted(), format!(":e! {}\n", file.display()));
    driver.hurry(&open).shows("opening…").hurry("\x1b").lacks("opening…").wait().shows("sort.ron › Sort");
    driver.hurry(&open).hurry("ca note").wait().shows("Note: a note").press("enter").shows("Unsaved work");
    driver.press("y").shows("large.ron › Low").lacks("opening…");

    fs::rename(&file, folder.path().join("recovery-1.ron")).unwrap();
    let mut run = Run::offering(folder.path());
    run.driver.hurry("y*").wait().shows("Unsaved work").press("n");
    assert_eq!(run.tend().navigator.recovery.as_ref().unwrap().left_behind().len(), 1);
}

#[test]
fn leaving_waits_for_every_export_and_is_dropped_if_one_fails() {
    let folder = tempdir().unwrap();
    let export = |name: &str| format!(":export rust {}/{name}\n", folder.path().display());
    let has = |name: &str| folder.path().join(name).exists();
    let mut driver = Driver::sorted();
    driver.hurry(&(export("a.rs") + &export("b.rs") + ":example merge\n")).shows("exporting…").shows("› Sort");
    assert!(!driver.wait().shows("› Merge").has_quit() && has("a.rs") && has("b.rs"));
    for (first, complaint, second) in [("a.rs", "Replace the file?", "c.rs"), ("no/a.rs", "does not exist", "d.rs")] {
        let mut driver = Driver::sorted();
        driver.hurry(&(export(first) + &export(second) + ":q!\n")).wait().shows(complaint);
        assert!(!driver.has_quit() && has(second));
    }
}

#[test]
fn a_search_lands_unless_the_reader_has_turned_to_something_else() {
    let mut driver = Driver::open(&large_file().1);
    driver.hurry("/nothing like it\n").shows("searching…").wait().shows("No `nothing like it`").lacks("searching…");
    driver.hurry("/cover set\n\x1b").lacks("searching…").wait().at("Low, High");
    driver.hurry("n?").wait().press("esc").at("Low, High");
    driver.hurry("n").at("Low, High").wait().at("cover set");
}

#[test]
fn keys_wait_for_the_window_that_they_are_meant_for() {
    let mut driver = Driver::example("sort");
    driver.hurry("m\nm\n").shows("thinking…").lacks("Apply a rule").wait().lacks("thinking…").at("case X₀ = a₀ :: U₀");
    driver.hurry("m\x1b").lacks("thinking…").wait().lacks("Apply a rule");
    driver.hurry("Lj\x1b*").shows("thinking…").wait().lacks("Which lemma uses which").shows("★");
    driver.hurry("m\n").press("ctrl-c").lacks("Apply a rule").at("case X₀ = a₀ :: U₀");
    assert!(!driver.has_quit());
    driver.hurry("L").handle(Event::Paste("3".to_owned()));
    assert_eq!(driver.wait().shows("Which lemma uses which").typed(), None);
}

#[test]
fn a_large_tree_unfolds_before_the_keys_that_follow() {
    let file = large_file();
    let (mut hurried, mut patient) = (Driver::open(&file.1), Driver::open(&file.1));
    hurried.hurry("v>G").shows("thinking…").at("Low, High").wait();
    let folded = patient.press("v G").navigator.reading.selection();
    let last = patient.press("g > G").navigator.reading.selection();
    assert!(last != folded && last == hurried.navigator.reading.selection());
}
