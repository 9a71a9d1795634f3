//! What the recovery file holds and when, and how another navigator takes it over.

use std::fs;
use std::path::Path;

use parking_lot::Mutex;
use tempfile::tempdir;

use super::Driver;
use super::files::{ONE, edit};
use super::revising::{Desk, INSERT};
use crate::store::Recovery;
use crate::tui::host::Keeper;

/// A navigator with the keeper of its recovery file.
pub struct Run {
    pub driver: Driver,
    keeper: Keeper,
}

impl Run {
    pub fn new(mut driver: Driver, home: &Path) -> Self {
        driver.navigator.recovery = Some(Recovery::in_folder(home));
        Self { keeper: Keeper::new(driver.navigator.recovery.clone()), driver }
    }

    /// One that has just started, and offers what it finds.
    pub fn offering(home: &Path) -> Self {
        let mut run = Self::new(Driver::on(ONE), home);
        run.driver.navigator.offer_recovery(0);
        run
    }

    /// Lets the keeper have a look, later than its least gap between two writes.
    pub fn tend(&mut self) -> &mut Driver {
        std::thread::sleep(Keeper::SHORT_GAP);
        let navigator = Mutex::new(std::mem::replace(&mut self.driver.navigator, Driver::on(ONE).navigator));
        self.keeper.tend(&navigator);
        self.driver.navigator = navigator.into_inner();
        &mut self.driver
    }

    fn quit(mut self) {
        self.keeper.close(&mut self.driver.navigator);
    }
}

fn on_offer(home: &Path) -> usize {
    Recovery::in_folder(home).left_behind().len()
}

#[test]
fn the_file_is_there_for_as_long_as_work_is_unsaved() {
    let (home, folder) = (tempdir().unwrap(), tempdir().unwrap());
    let mut run = Run::new(Driver::sorted(), home.path());
    run.driver.press("j j");
    run.tend().press("*");
    assert_eq!(home.path().read_dir().unwrap().count(), 0);
    run.tend().enter(&format!(":w {}/sort.ron", folder.path().display()));
    assert_eq!(on_offer(home.path()), 1);
    run.tend().press("c a b");
    assert_eq!(on_offer(home.path()), 0);
    run.tend();
    Run::offering(home.path()).driver.press("y").shows("Note: ab").press("ctrl-s").says("sort.ron");
    run.quit();
    assert_eq!(home.path().read_dir().unwrap().count(), 0);
}

#[test]
fn earlier_and_later_texts_come_back_with_their_steps() {
    let (home, mut desk) = (tempdir().unwrap(), Desk::with_insert());
    desk.change(&INSERT.replace("Insert", "Put")).press("esc");
    desk.change(&INSERT.replace("Insert", "Place")).press("esc u");
    let mut run = Run::new(desk.driver, home.path());
    run.tend();
    drop(run);
    let mut driver = Run::offering(home.path()).driver;
    driver.shows("Spec: Put, in ").shows("mine.spec").press("y").shows("The spec has changed").press("k g").at("Put");
    assert!(driver.press("u").shows("★").shows("¶").is_all_proved());
    driver.press("U U g").at("Place");
}

#[test]
fn a_draft_comes_back_whether_or_not_it_has_an_error() {
    for (text, seen) in [("spec Two[a: Elem]", "The spec has an error"), (ONE, "› One")] {
        let home = tempdir().unwrap();
        let mut run = Run::new(Driver::example("sort"), home.path());
        run.driver.press("e");
        // The editor is still open.
        fs::write(run.tend().edited_file(), text).unwrap();
        drop(run);
        let mut run = Run::offering(home.path());
        run.driver.press("y").shows(seen).press("esc");
        assert_eq!(fs::read_to_string(run.tend().press("e").edited_file()).unwrap(), text);
        assert_eq!(on_offer(home.path()), 1);
    }
}

#[test]
fn a_draft_with_an_error_is_not_left_unasked() {
    for leave in [":q", ":example merge", ":restart"] {
        let mut driver = Driver::example("sort");
        let draft = edit(&mut driver, "spec Two[a: Elem]");
        assert!(!driver.press("k").enter(leave).shows("a draft of the spec").press("enter").has_quit());
        assert_eq!(fs::read_to_string(driver.edited_file()).unwrap(), "spec Two[a: Elem]");
        fs::write(&draft, &driver.navigator.workspace().file().source).unwrap();
        driver.navigator.edited(&draft);
        assert!(driver.lacks("old text").press("q").has_quit());
    }
}

#[test]
fn a_step_that_is_being_typed_comes_back() {
    let home = tempdir().unwrap();
    let mut run = Run::new(Driver::example("sort"), home.path());
    run.driver.steps(&[":cases X0"]).enter(":take zz");
    run.tend();
    let mut driver = Run::offering(home.path()).driver;
    assert_eq!(driver.press("y").typed(), Some("take zz"));
    driver.press("backspace backspace").steps(&["<>"]).shows("✓ V* := ⟨⟩");
}

#[test]
fn work_that_is_taken_over_is_neither_offered_again_nor_harmed() {
    let home = tempdir().unwrap();
    let mut old = Run::new(Driver::sorted(), home.path());
    old.driver.press("c").enter("first");
    old.tend();
    let mut new = Run::offering(home.path());
    new.driver.shows("still runs").shows("Spec: Sort").shows("ago").lacks("Delete it").press("y");
    new.tend().shows("Note: first");
    old.tend().shows("Taken over").press("esc");
    old.tend().lacks("Taken over");
    assert_eq!(on_offer(home.path()), 1);

    old.driver.press("*");
    old.tend();
    assert_eq!(on_offer(home.path()), 2);
    old.quit();
    drop(new);
    Run::offering(home.path()).driver.press("y").shows("Note: first").lacks("★");
}

#[test]
fn what_is_added_during_a_takeover_stays_on_offer() {
    let home = tempdir().unwrap();
    let mut old = Run::new(Driver::sorted(), home.path());
    old.driver.press("c").enter("first");
    old.tend().press("*");
    let mut new = Run::offering(home.path());
    new.driver.press("y").lacks("★");
    old.tend();
    new.tend();
    old.tend().lacks("Taken over");
    drop(old);
    Run::offering(home.path()).driver.shows("1 of 2").press("o").shows("has ended").press("y").shows("★");
}

#[test]
fn resumed_work_stays_on_offer_until_it_is_safe_and_a_failure_stays_in_view() {
    let home = tempdir().unwrap();
    let left = home.path().join("recovery-1.ron");
    fs::write(&left, include_str!("../../../tests/navigator/recovery-4c38591.ron")).unwrap();
    let mut run = Run::offering(home.path());
    let own = run.driver.navigator.recovery.as_ref().unwrap().path().to_owned();
    run.driver.shows("Spec: Sort").press("y").shows("[+]").shows("✓ V* := ⟨⟩").shows("★");
    run.driver.shows("Note: from the last release").press("E").shows("posed").press("esc");
    fs::create_dir(&own).unwrap();
    run.tend().press("j").shows("Your work is in no recovery file").press("*");
    assert!(left.exists());
    fs::remove_dir(&own).unwrap();
    run.tend().lacks("no recovery file");
    assert!(!left.exists() && own.is_file());
}
